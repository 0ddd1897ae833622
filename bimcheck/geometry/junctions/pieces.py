"""Name the surface that each side of a junction is, and join the pieces that are one junction."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.junctions.corners import CornerSide
from bimcheck.geometry.junctions.plates import VIRTUAL, PlatePatch, RoomPlate
from bimcheck.geometry.junctions.walk import Flank, Round, hub_of
from bimcheck.model.survey import Array

STRIP = 1.5
"""In m: a side is named after what covers most of a strip this wide along the junction."""
MINOR = 0.02
"""What the area of a window, a door or a wall's end weighs in that choice."""
ELSEWHERE = 0.1
"""Likewise, for area outside the strip, and for a surface that has something else beyond it than the junction has."""


@dataclass(frozen=True, eq=False)
class DraftArm:
    """An arm in the making. `foot` is where its first side leaves the middle of the piece."""

    direction: Array
    foot: Array
    sides: tuple[tuple[RoomPlate, PlatePatch], ...]

    @property
    def normal(self) -> Array:
        """From its first side into it."""
        return self.sides[0][0].normal

    @property
    def patch(self) -> PlatePatch:
        """The surface of its first side."""
        return self.sides[0][1]


@dataclass(frozen=True, eq=False)
class JunctionPiece:
    """A straight stretch of a junction."""

    start: Array
    end: Array
    axis: Array
    length: float
    found: Round
    arms: list[list[Flank]]
    """The one or two sides of each wall or floor; open air is none."""

    @cached_property
    def limbs(self) -> tuple[DraftArm, ...]:
        """The arms with their surfaces named, which only the longest piece of a junction needs."""
        return tuple(_limb(self.found, arm) for arm in self.arms)


def piece_of(found: Round) -> JunctionPiece | None:
    """None where fewer than two rooms, or fewer than two walls and floors, meet."""
    arms = [real for arm in found.arms if (real := [f for f in arm if f[1].plate.main.construction != VIRTUAL])]
    arms = _paired(arms)
    if len(arms) < 2 or len({side.plate.room for arm in arms for _, side in arm}) < 2:
        return None
    hubs = [hub_of(corner, found.axis, found.middle) for corner in found.corners]
    middle, length = sum(hubs[1:], hubs[0]) / len(hubs), found.stretch[1] - found.stretch[0]
    half = found.axis * (length / 2)
    return JunctionPiece(middle - half, middle + half, found.axis, length, found, arms)


def _paired(arms: list[list[Flank]]) -> list[list[Flank]]:
    """Two sides that leave the junction back to back are one arm, even where the walk found no way between them."""

    def are_backed(one: CornerSide, other: CornerSide) -> bool:
        is_parallel = one.direction @ other.direction > tol.PARALLEL
        return bool(is_parallel and one.plate.normal @ other.plate.normal < -tol.PARALLEL)

    paired: list[list[Flank]] = []
    for arm in arms:
        lone = (other for other in paired if len(other) == len(arm) == 1 and are_backed(other[0][1], arm[0][1]))
        if partner := next(lone, None):
            partner += arm
        else:
            paired.append(list(arm))
    return paired


def _limb(found: Round, arm: list[Flank]) -> DraftArm:
    rooms = [side.plate.room for _, side in arm]
    beyond = rooms[::-1] if len(arm) == 2 else [None]
    sides = [(flank, _main_patch(found, flank, room)) for flank, room in zip(arm, beyond, strict=True)]
    sides.sort(key=lambda entry: (not entry[1].is_telling, entry[0][1].plate.rank))
    (corner, first), _ = sides[0]
    foot = corner.at(found.axis, found.middle)
    foot = foot + first.plate.normal * float(first.plate.face.plane.offset - foot @ first.plate.normal)
    return DraftArm(first.direction, foot, tuple((side.plate, patch) for (_, side), patch in sides))


def _main_patch(found: Round, flank: Flank, beyond: str | None) -> PlatePatch:
    corner, side = flank
    patches = side.plate.patches
    fitting = [patch for patch in patches if patch.is_telling and patch.surface.neighbour == beyond]
    if len(patches) == 1 or (len(fitting) == 1 and fitting[0].surface.inner_area > tol.NARROW):
        return (fitting or patches)[0]
    regions = np.array([patch.region for patch in patches])
    factors = [(1 if p.is_telling else MINOR) * (1 if p.surface.neighbour == beyond else ELSEWHERE) for p in patches]
    sizes = shapely.area(regions)
    # Many could not win even if they lay wholly in the strip.
    rivals = np.flatnonzero(sizes * factors * (1 + ELSEWHERE) + 2 * tol.SPECK > (sizes * factors).max() * ELSEWHERE)
    if len(rivals) == 1:
        return patches[int(rivals[0])]
    start, end = (corner.at(found.axis, station) for station in found.stretch)
    out = side.direction * STRIP
    strip = shapely.polygons(side.plate.face.plane.local(np.array([start, end, end + out, start + out]))[:, :2])
    areas = shapely.area(shapely.intersection(strip, regions[rivals])) + ELSEWHERE * sizes[rivals]
    weights = {patches[n]: round(area * factors[n], 4) for n, area in zip(rivals, areas.tolist(), strict=True)}
    return max(weights, key=lambda patch: (weights[patch], patch.is_telling, patch.surface.inner_area))


def runs_of(pieces: Iterable[JunctionPiece]) -> Iterator[list[JunctionPiece]]:
    """The pieces among the same rooms and constructions that lie in one line or follow one curve, the longest first."""
    alike: dict[Hashable, list[JunctionPiece]] = defaultdict(list)
    for piece in sorted(pieces, key=lambda piece: -round(piece.length, 3)):
        arms = Counter(
            frozenset((side.plate.room, side.plate.main.construction) for _, side in arm) for arm in piece.arms
        )
        alike[frozenset(arms.items())].append(piece)
    for left in alike.values():
        while left:
            run = [left.pop(0)]
            for piece in run:  # it grows as it is read
                following = [other for other in left if _continues(piece, other)]
                run += following
                left = [other for other in left if other not in following]
            yield run


def _continues(one: JunctionPiece, other: JunctionPiece) -> bool:
    cosine = abs(one.axis @ other.axis)
    if cosine < tol.PARALLEL:
        return False
    if cosine > tol.SAME_DIRECTION:
        across = other.start - one.start
        return bool(np.linalg.norm(across - one.axis * (across @ one.axis)) < tol.CAVITY)
    return any(np.linalg.norm(a - b) < tol.NOTCH for a in (one.start, one.end) for b in (other.start, other.end))
