"""Whether an open surface between two rooms is a way through, or a slit that a wall or floor leaves."""

from itertools import pairwise
from math import dist, sqrt

from bimcheck.model.building import Shape, Surface

SMALLEST_OPENING = 1.0
"""m². Anything less between two rooms is a gap in the model, not a way through."""
_LOWEST_OPENING = 1.23
"""m. Likewise for the strip over a wall that stops short."""
_LOWEST_DOORWAY = 1.87  # m
_LARGEST_DOORWAY = 2.87  # m²
_NARROWEST_WELL = 0.45
"""m. And for a strip along the edge of a floor: no stair or hatch is so narrow."""


def is_opening(surface: Surface) -> bool:
    """Whether a surface is open, and high or wide enough to pass."""
    if surface.kind != "virtual" or not surface.inner:
        return surface.kind == "virtual"
    if abs(surface.normal[2]) > 0.5:
        return _width(surface) > _NARROWEST_WELL
    heights = [z for outline in surface.inner for _, _, z in outline[0]]
    return max(heights) - min(heights) > _LOWEST_OPENING


def is_doorway(surface: Surface, shape: Shape) -> bool:
    """Whether it is a door. In a room that was found among the walls, so is an empty opening of a door's size."""
    if surface.kind != "virtual" or shape.shell != "walls" or abs(surface.normal[2]) > 0.5 or not surface.inner:
        return surface.kind == "door"
    heights = [z for outline in surface.inner for _, _, z in outline[0]]
    return SMALLEST_OPENING < surface.inner_area < _LARGEST_DOORWAY and max(heights) - min(heights) > _LOWEST_DOORWAY


def _width(surface: Surface) -> float:
    """The short side of the rectangle with the same area and perimeter, which is also the width of a bent strip."""
    half = sum(dist(a, b) for outline in surface.inner for ring in outline for a, b in pairwise((*ring, ring[0]))) / 2
    return (half - sqrt(max(half**2 - 4 * surface.inner_area, 0.0))) / 2
