"""The building's geometry as the page draws it: flat lists of whole millimetres, which the page triangulates."""

from bimcheck.model.building import Building, Mesh, Outline, Ring, Shape

_Face = tuple[int | None, list[list[int]]]
"""The index of its surface in the room, and its rings."""


def outlines(building: Building) -> dict[str, object]:
    """Each room's id with its inner and outer faces, and the rings of the shades."""
    return {
        "rooms": [(space.id, _shells(space.shape)) for space in building.spaces if space.shape],
        "shades": [_millimetres(shade.ring) for shade in building.shades],
    }


def storeys(building: Building) -> list[str]:
    """From the bottom up, by the middle one of their rooms' floors. Those with no geometry come last."""
    floors: dict[str, list[float]] = {space.storey: [] for space in building.spaces}
    for space in building.spaces:
        if space.shape and space.shape.inner.vertices:
            floors[space.storey].append(min(z for _, _, z in space.shape.inner.vertices))
    levels = {name: sorted(own)[len(own) // 2] for name, own in floors.items() if own}
    return [*sorted(levels, key=levels.__getitem__), *(name for name in floors if name not in levels)]


def _shells(shape: Shape) -> dict[str, list[_Face]]:
    return {
        "inner": _faces([surface.inner for surface in shape.surfaces], shape.inner),
        "outer": _faces([surface.outer for surface in shape.surfaces], shape.outer),
    }


def _faces(surfaces: list[tuple[Outline, ...]], mesh: Mesh) -> list[_Face]:
    """The mesh stands in where the surfaces have no outlines."""
    if any(surfaces):
        return [(index, list(map(_millimetres, one))) for index, own in enumerate(surfaces) for one in own]
    return [(None, [_millimetres(tuple(mesh.vertices[corner] for corner in corners))]) for corners in mesh.triangles]


def _millimetres(ring: Ring) -> list[int]:
    return [round(1000 * coordinate) for point in ring for coordinate in point]
