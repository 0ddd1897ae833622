"""The plain measures of a room's shape."""

from bimcheck.model.building import Shape


def plan_area(shape: Shape) -> float:
    """The floor area with its holes, such as a stair well, in m²."""
    return sum(surface.inner_area * max(-surface.normal[2], 0.0) for surface in shape.surfaces)


def lowest_level(shape: Shape) -> float:
    """The height of its lowest point."""
    return min((z for _, _, z in shape.inner.vertices), default=0.0)
