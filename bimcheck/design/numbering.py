"""The order in which dwellings without a name are numbered. It depends on no id and on no axis of the model."""

import re
from collections.abc import Sequence
from itertools import pairwise
from math import cos, hypot, isfinite, radians, sin

from bimcheck.design.access import Access
from bimcheck.design.measures import lowest_level
from bimcheck.library.uses import is_found

_SAME_LEVEL = 1.07
_SAME_PLACE = 0.27
"""m. Dwellings that are nearer than these tie, and the next measure decides."""
_ONE_SIDED = 0.07
"""The share of the windows and doors that must face one way, on balance, for the building to have a front."""


def in_order(access: Access, homes: Sequence[Sequence[str]], north: float) -> list[int]:
    """Their indices: from the lowest up, then by their rooms' numbers, then from left to right and front to back.

    `north` is in degrees clockwise from the Y axis.
    """
    x, y = _front(access, north)
    middles = [_middle(access, ids) for ids in homes]
    keys = zip(
        _ranks([min(lowest_level(access.shapes[id]) for id in ids) for ids in homes], _SAME_LEVEL),
        [_first_number(access, ids) for ids in homes],
        _ranks([x * middle[1] - y * middle[0] for middle in middles], _SAME_PLACE),
        _ranks([-x * middle[0] - y * middle[1] for middle in middles], _SAME_PLACE),
        range(len(homes)),
        strict=True,
    )
    return [key[-1] for key in sorted(keys)]


def _front(access: Access, north: float) -> tuple[float, float]:
    """The way that the windows and doors face on balance; south, where they face all ways alike."""
    surfaces = (surface for shape in access.shapes.values() for surface in shape.surfaces)
    open_ = [surface for surface in surfaces if surface.kind in ("window", "door") and surface.beyond == "outside"]
    x, y = (sum(surface.inner_area * surface.normal[axis] for surface in open_) for axis in (0, 1))
    if (length := hypot(x, y)) > _ONE_SIDED * sum(surface.inner_area for surface in open_):
        return x / length, y / length
    return (-sin(radians(north)), -cos(radians(north))) if isfinite(north) else (0.0, -1.0)


def _middle(access: Access, ids: Sequence[str]) -> tuple[float, float]:
    """The centroid of the rooms' volumes, on plan."""
    weight = x = y = 0.0
    for mesh in (access.shapes[id].inner for id in ids):
        for a, b, c in (map(mesh.vertices.__getitem__, triangle) for triangle in mesh.triangles):
            volume = sum(a[n] * (b[n - 2] * c[n - 1] - b[n - 1] * c[n - 2]) for n in range(3))
            weight, x, y = weight + volume, x + volume * (a[0] + b[0] + c[0]), y + volume * (a[1] + b[1] + c[1])
    return (x / weight / 4, y / weight / 4) if weight else (0.0, 0.0)


def _first_number(access: Access, ids: Sequence[str]) -> str:
    """The lowest of the rooms' numbers, padded so that 9 comes before 10."""
    numbers = (space.number for id in ids if not is_found(space := access.spaces[id]))
    return min((re.sub(r"\d+", lambda digits: digits[0].zfill(12), one) for one in numbers if one), default="")


def _ranks(values: Sequence[float], tolerance: float) -> list[int]:
    """Values that follow each other within the tolerance share a rank."""
    steps = [high for low, high in pairwise(sorted(values)) if high - low > tolerance]
    return [sum(value >= step for step in steps) for value in values]
