"""The earlier check in the coordinates of the later, where the whole model was shifted, or turned with its north."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from math import atan2, cos, degrees, radians, sin
from statistics import median

from bimcheck.model.building import Point
from bimcheck.outputs.diff.likeness import SAME_PLACE, alone_with, is_twin, label, name, width
from bimcheck.outputs.diff.places import Places
from bimcheck.results import Results, SpaceResult

Rooms = Sequence[SpaceResult]

_UNMOVED = (0.0, 0.0, 0.0)
_LEAST_TURN = 0.05
"""In degrees."""


def aligned(old: Results, new: Results) -> Results:
    """A new north may also mean that the model stayed and the building turned; the rooms' places tell which."""
    before, after = _north(old.spaces), _north(new.spaces)
    turn = 0.0 if before is None or after is None else (before - after + 180) % 360 - 180
    places = Places(new.spaces)
    trials = []
    for angle in (turn, 0.0) if abs(turn) > _LEAST_TURN else (0.0,):
        turned = [_turned(room, angle) for room in old.spaces] if angle else old.spaces
        for shift in dict.fromkeys(_shifts(turned, new.spaces, places)):
            rooms = tuple(replace(room, centre=_moved(room.centre, shift)) for room in turned)
            trials.append((_hits(rooms, places, bool(angle)), angle, rooms))
    _, angle, rooms = max(trials, key=lambda trial: trial[0])
    site = replace(old.site, true_north=new.site.true_north) if angle and old.site and new.site else old.site
    return replace(old, spaces=rooms, site=site)


def _north(rooms: Rooms) -> float | None:
    """Clockwise from the Y axis, as the first upright surface shows it."""
    upright = (surface for room in rooms for surface in room.surfaces if abs(surface.normal[2]) < 0.5)
    return next((degrees(atan2(one.normal[0], one.normal[1])) - one.azimuth for one in upright), None)


def _turned(room: SpaceResult, angle: float) -> SpaceResult:
    along, across = cos(radians(angle)), sin(radians(angle))

    def turned(point: Point) -> Point:
        return along * point[0] - across * point[1], across * point[0] + along * point[1], point[2]

    surfaces = tuple(replace(surface, normal=turned(surface.normal)) for surface in room.surfaces)
    return replace(room, centre=room.centre and turned(room.centre), surfaces=surfaces)


def _shifts(old: Rooms, new: Rooms, places: Places) -> Iterator[Point]:
    """None first; then by the rooms that can be told by something else; then by the middle of them all."""
    yield _UNMOVED
    keys: tuple[Callable[[SpaceResult], Hashable], ...] = (
        lambda room: room.id,
        label,
        lambda room: (room.storey, round(room.inner_volume or 0, 1), round(room.outer_volume or 0, 1)),
    )
    for key in keys:
        pairs = alone_with(key, old, new)
        if steps := [_between(one.centre, other.centre) for one, other in pairs if one.centre and other.centre]:
            yield _middle(steps)
    before, after = ([room.centre for room in rooms if room.centre] for rooms in (old, new))
    if before and after:
        rough = _between(_middle(before), _middle(after))
        steps = [
            _between(room.centre, other.centre)
            for room in old
            for other in [one for _, one in places.near(_moved(room.centre, rough), width(room)) if is_twin(room, one)][
                :1
            ]
            if room.centre and other.centre
        ]
        yield _middle(steps) if steps else rough


def _hits(rooms: Rooms, places: Places, is_turned: bool) -> int:
    """One for a room that finds its like in its place, and one more if that has its id.

    A centre is that of a box along the axes, so in a room that is no rectangle it moves a little with a turn.
    """
    count = 0
    for room in rooms:
        near = places.near(room.centre, max(SAME_PLACE, width(room) / 3 * is_turned))
        count += any(is_twin(room, one) or (name(room) == name(one) and far < SAME_PLACE) for far, one in near)
        count += any(room.id == one.id for _, one in near)
    return count


def _middle(points: Sequence[Point]) -> Point:
    x, y, z = map(median, zip(*points, strict=True))
    return x, y, z


def _between(start: Point, end: Point) -> Point:
    return end[0] - start[0], end[1] - start[1], end[2] - start[2]


def _moved(point: Point | None, shift: Point) -> Point | None:
    return point and (point[0] + shift[0], point[1] + shift[1], point[2] + shift[2])
