"""Walk round a junction: from a room's corner through a wall, round the corner of the room behind it, and so on."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.junctions.corners import Corner, CornerSide
from bimcheck.geometry.junctions.plates import RoomPlate
from bimcheck.geometry.junctions.stretches import Stretch, remaining, shared
from bimcheck.geometry.planes import cross
from bimcheck.model.building import ENVELOPE
from bimcheck.model.survey import Array

MOST_ROOMS = 6
"""Round one line. More are met only where a walk goes astray among narrow shafts."""
_RANK = {"convex": 0, "re_entrant": 0, "flat": 1, "loose": 2}

Flank = tuple[Corner, CornerSide]


@dataclass(frozen=True, eq=False)
class Round:
    """What lies round a stretch of `axis`: the rooms' corners, and the one or two sides of each wall or floor."""

    axis: Array
    stretch: Stretch
    corners: tuple[Corner, ...]
    arms: tuple[tuple[Flank, ...], ...] = ()

    @property
    def middle(self) -> float:
        """The station half way along it."""
        return (self.stretch[0] + self.stretch[1]) / 2


class Walker:
    """All the rooms' plates and corners, indexed for walking."""

    def __init__(self, plates: Mapping[str, Sequence[RoomPlate]], corners: Sequence[Corner]) -> None:
        self._plates = plates
        self._flanks: dict[RoomPlate, list[Flank]] = defaultdict(list)
        for corner in corners:
            for side in corner.sides:
                self._flanks[side.plate].append((corner, side))
        self._opposed: dict[RoomPlate, tuple[list[RoomPlate], Array]] = {}
        self._convex = [corner for corner in corners if corner.bend == "convex"]
        ends = np.array([(corner.start, corner.end) for corner in self._convex]).reshape(-1, 2, 3)
        self._lows, self._highs = ends.min(axis=1) - tol.NOTCH, ends.max(axis=1) + tol.NOTCH
        self._plans = shapely.STRtree(shapely.box(*self._lows[:, :2].T, *self._highs[:, :2].T))
        self._bisectors = np.array([_bisector(corner) for corner in self._convex]).reshape(-1, 3)

    def rounds(self, seed: Corner, stretch: Stretch) -> Iterator[Round]:
        """Divide a stretch of a corner, measured along it, by what lies round it."""
        first, second = seed.sides
        for found in self._onwards(Round(seed.along, stretch, (seed,)), (seed, second)):
            if any(side is first for _, side in found.arms[-1]):
                yield found
                continue
            for both in self._onwards(found, (seed, first)):
                yield from self._with_diagonal(both) if both.corners == (seed,) and seed.bend == "convex" else (both,)

    def _onwards(self, so_far: Round, flank: Flank) -> Iterator[Round]:
        """Cross the wall or floor of `flank`, and go on until the walk closes or comes to no room."""
        left = [so_far.stretch]
        used = {side for arm in so_far.arms for _, side in arm} | {flank[1]}
        for stretch, (corner, side) in self._behind(so_far, flank) if len(so_far.corners) < MOST_ROOMS else ():
            if side in used:
                continue
            for part in [common for free in left if (common := shared(free, stretch))]:
                left = remaining(left, [part])
                corners = so_far.corners if corner in so_far.corners else (*so_far.corners, corner)
                further = Round(so_far.axis, part, corners, (*so_far.arms, (flank, (corner, side))))
                following = [other for other in corner.sides if other is not side]
                if following and corner not in so_far.corners:
                    yield from self._onwards(further, (corner, following[0]))
                else:
                    yield further
            if not left:
                return
        for part in left:
            ended = replace(so_far, stretch=part, arms=(*so_far.arms, (flank,)))
            if not _is_wall_end(ended, flank):
                yield ended

    def _behind(self, so_far: Round, flank: Flank) -> Iterator[tuple[Stretch, Flank]]:
        """The other sides of a wall or floor: the corners that end them here, the nearest first, then what runs on."""
        (corner, side), axis = flank, so_far.axis
        plates = self._near(side.plate, corner.at(axis, so_far.stretch[0]), corner.at(axis, so_far.stretch[1]))
        found = []
        for plate in plates:
            for other, facing in self._flanks[plate]:
                if facing.direction @ side.direction < tol.PARALLEL or abs(other.along @ axis) < tol.ALONGSIDE:
                    continue
                if stretch := shared(so_far.stretch, other.stretch(axis)):
                    middle = (stretch[0] + stretch[1]) / 2
                    foot = corner.at(axis, middle)
                    ahead = float((other.at(axis, middle) - foot) @ side.direction)
                    stagger = abs(ahead - facing.setback + side.setback)
                    widest = max(tol.STAGGER, abs(facing.setback) + abs(side.setback) + tol.LEEWAY)
                    if stagger < widest and _depth(side.plate, foot, plate) is not None:
                        rank = (other not in so_far.corners, _RANK[other.bend], round(stagger, 3))
                        found.append((rank, stretch, (other, facing)))
        yield from ((stretch, behind) for _, stretch, behind in sorted(found, key=lambda entry: entry[0]))
        for plate in plates:
            yield from _running_on(so_far, flank, plate)

    def _near(self, plate: RoomPlate, start: Array, end: Array) -> list[RoomPlate]:
        """The plates that face this one from the rooms behind it, near a line on it."""
        if plate not in self._opposed:
            behind = (other for room in plate.depths for other in self._plates.get(room, ()))
            opposed = [other for other in behind if other.normal @ plate.normal < -tol.PARALLEL]
            self._opposed[plate] = opposed, np.array([other.box for other in opposed])
        opposed, boxes = self._opposed[plate]
        if len(opposed) <= 1:
            return opposed
        reach = max(plate.depths.values()) + (tol.PLENUM if plate.normal[2] < -tol.FLAT else tol.BUILD_UP)
        near = (boxes[:, 0] <= np.maximum(start, end) + reach) & (boxes[:, 1] >= np.minimum(start, end) - reach)
        return [opposed[n] for n in np.flatnonzero(near.all(axis=1))]

    def _with_diagonal(self, alone: Round) -> Iterator[Round]:
        """Add the room that touches a corner only along its edge, with no room between the two."""
        (seed,), axis, left = alone.corners, alone.axis, [alone.stretch]
        low, high = np.minimum(seed.start, seed.end), np.maximum(seed.start, seed.end)
        near = np.sort(self._plans.query(shapely.box(*low[:2], *high[:2])))
        near = near[(self._lows[near, 2] < high[2]) & (self._highs[near, 2] > low[2])]
        for other in (self._convex[n] for n in near[self._bisectors[near] @ _bisector(seed) < -tol.PARALLEL]):
            if abs(other.along @ axis) < tol.ALONGSIDE:
                continue
            for part in [common for free in left if (common := shared(free, other.stretch(axis)))]:
                middle = (part[0] + part[1]) / 2
                apart = hub_of(other, axis, middle) - hub_of(seed, axis, middle)
                if all(abs(apart @ side.direction) <= 2 * side.setback + tol.TOUCH for side in seed.sides):
                    left = remaining(left, [part])
                    yield Round(axis, part, (seed, other), (*alone.arms, *(((other, side),) for side in other.sides)))


def hub_of(corner: Corner, axis: Array, station: float) -> Array:
    """The middle of the junction, as this corner has it."""
    side = corner.sides[0]
    foot = corner.at(axis, station) - side.direction * side.setback
    return foot + side.plate.normal * (side.plate.main.surface.thickness / 2)


def _bisector(corner: Corner) -> Array:
    both = corner.sides[0].direction + corner.sides[1].direction
    return both / float(np.linalg.norm(both))


def _depth(plate: RoomPlate, point: Array, other: RoomPlate) -> float | None:
    """From a point of a plate to the plane of another; None unless that is the other side of its wall or floor."""
    depth = float((other.face.plane.offset - point @ other.normal) / (plate.normal @ other.normal))
    # A floor's build-up ends at the plenum under it, whereas the ceiling's includes that plenum.
    thickness = max(plate.depths[other.room], other.depths.get(plate.room, 0.0))
    return depth if -tol.FRAME < depth < thickness + tol.CAVITY else None


def _running_on(so_far: Round, flank: Flank, plate: RoomPlate) -> Iterator[tuple[Stretch, Flank]]:
    """Where a plate behind the wall or floor passes the junction unbroken, as the top of a T does."""
    (corner, side), axis = flank, so_far.axis
    if abs(plate.normal @ axis) ** 2 > 1 - tol.ALONGSIDE**2:
        return
    foot = corner.at(axis, so_far.middle)
    depth = _depth(side.plate, foot, plate)
    if depth is None:
        return
    foot = foot + side.plate.normal * depth
    along = axis - plate.normal * float(plate.normal @ axis)
    along = along / float(np.linalg.norm(along))
    direction = cross(plate.normal, along)
    direction = direction if direction @ side.direction > 0 else -direction
    heights = (plate.edges - foot) @ direction + side.setback
    cut = (heights[:, 0] > 0) != (heights[:, 1] > 0)
    heights, stations = heights[cut], plate.edges[cut] @ axis
    share = heights[:, 0] / (heights[:, 0] - heights[:, 1])
    crossings = np.sort(stations[:, 0] + share * (stations[:, 1] - stations[:, 0])).tolist()
    sides = (CornerSide(plate, direction, side.setback), CornerSide(plate, -direction, -side.setback))
    passing = Corner(foot, along, 0.0, sides, "flat")
    for stretch in zip(crossings[::2], crossings[1::2], strict=True):
        yield stretch, (passing, sides[0])


def _is_wall_end(ended: Round, flank: Flank) -> bool:
    """Whether no room lies behind a short stretch only because a wall or slab between two rooms ends there."""
    (corner, side), (low, high) = flank, ended.stretch
    plate = side.plate
    if high - low > tol.OPEN_GAP or not plate.depths.keys() - {plate.room}:
        return False
    point = corner.at(ended.axis, ended.middle) + side.direction * tol.NARROW / 2
    place = shapely.points(plate.face.plane.local(point)[:2])
    nearest = shapely.distance(place, [patch.region for patch in plate.patches]).argmin()
    return plate.patches[nearest].surface.beyond not in ENVELOPE
