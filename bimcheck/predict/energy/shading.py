"""What stands between each window and the sky: the building itself, and the project file's neighbours."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from math import isfinite

import shapely

from bimcheck.common.codes import NEIGHBOUR_CASTS_NO_SHADE, NEIGHBOURS_TOO_FAR
from bimcheck.common.messages import Notice
from bimcheck.design import Design
from bimcheck.design.orientation import flow_through
from bimcheck.model.building import Building, Outline, Surface
from bimcheck.predict.energy.sky_mask import Casters, SkyMask
from bimcheck.project import Project
from bimcheck.project.features import Line

DEEPEST_ASSUMED_REVEAL = 0.15
"""In m: behind a leaf of facing brick and its cavity."""
_FAR = 1000.0  # m
_OVERLAP = 0.5  # m that a neighbour from a map may reach into the building


class Shading:
    """The sky mask of any window, each worked out once."""

    def __init__(self, skins: Sequence[Outline], sheets: Sequence[Outline], north: float) -> None:
        self._casters = Casters(skins, sheets, north)
        self._masks: dict[tuple[tuple[Outline, ...], float], SkyMask] = {}

    def mask(self, window: Surface, reveal: float) -> SkyMask | None:
        """None for a window with no outline."""
        if (mask := self._masks.get((window.outer, reveal))) is None:
            if not window.outer or not all(map(_is_finite, window.outer)):
                return None
            mask = self._masks[window.outer, reveal] = self._casters.mask(window.outer, window.normal, reveal)
        return mask


def shading_of(design: Design) -> Shading:
    """The same object while the geometry is the same, so that other settings cost no new survey."""
    building = design.building
    skins = tuple(
        outline
        for surface in _surfaces(building)
        if surface.beyond in ("outside", "adjoining") and surface.kind != "virtual"
        for outline in surface.outer
    )
    sheets = (*((shade.ring,) for shade in building.shades), *surrounding_walls(design)[0])
    return _shading(skins, sheets, design.true_north.value)


@lru_cache(maxsize=2)
def _shading(skins: tuple[Outline, ...], sheets: tuple[Outline, ...], north: float) -> Shading:
    return Shading(list(filter(_is_finite, skins)), list(filter(_is_finite, sheets)), north)


def reveal_depth(window: Surface, is_curtain_wall: bool, project: Project) -> float:
    """From the outer face to the glass, in m. Roof windows and curtain walls lie flush."""
    if is_curtain_wall or flow_through(window) != "horizontal" or abs(window.normal[2]) > 0.2:
        return 0.0
    given = project.sun.reveal_depth
    return min(window.thickness / 2, DEEPEST_ASSUMED_REVEAL) if given is None else given


def surrounding_walls(design: Design) -> tuple[list[Outline], list[Notice]]:
    """The walls of the neighbours and barriers, in the building's coordinates, and what was left out."""
    building, around, (east, north, up) = design.building, design.surroundings, design.building.origin
    if not around.neighbours and not around.barriers:
        return [], []

    def walls(line: Line, level: float | None, height: float) -> Iterator[Outline]:
        foot = (building.ground_level.value if level is None else level) - up
        low, top = min(foot, building.ground_level.value - up), foot + height
        for (ax, ay), (bx, by) in pairwise((x - east, y - north) for x, y in line):
            yield (((ax, ay, low), (bx, by, low), (bx, by, top), (ax, ay, top)),)

    floors = (ring for s in _surfaces(building) if s.normal[2] < -0.5 for ring, *_ in filter(_is_finite, s.outer))
    plans = shapely.make_valid([shapely.Polygon([(x + east, y + north) for x, y, _ in ring]) for ring in floors])
    core = shapely.union_all(plans).buffer(-_OVERLAP)
    found = [wall for one in around.barriers for wall in walls(one.line, one.level, one.height)]
    findings = []
    for one in around.neighbours:
        if core.intersects(shapely.make_valid(shapely.Polygon(one.outline, one.yards))):
            findings.append(NEIGHBOUR_CASTS_NO_SHADE(name=one.name))
        else:
            found += [wall for line in (one.outline, *one.yards) for wall in walls(line, one.level, one.height)]
    distances = [core.distance(shapely.LineString(one.outline)) for one in around.neighbours]
    if distances and min(distances) > _FAR:
        findings.append(NEIGHBOURS_TOO_FAR(distance=min(distances)))
    return found, findings


def _surfaces(building: Building) -> Iterator[Surface]:
    return (surface for space in building.spaces if space.shape for surface in space.shape.surfaces)


def _is_finite(outline: Outline) -> bool:
    return bool(outline) and all(len(ring) > 2 and isfinite(sum(map(sum, ring))) for ring in outline)
