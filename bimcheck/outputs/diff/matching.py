"""Which room or dwelling of one check is which of the next."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from math import dist, sqrt
from statistics import median

from bimcheck.model.building import Point
from bimcheck.outputs.diff.places import Places
from bimcheck.results import Dwelling, SpaceResult

Rooms = Sequence[SpaceResult]
Pair = tuple[SpaceResult, SpaceResult]

_SAME_PLACE = 0.3
"""In m, between centres."""
_SAME_VOLUME = 0.05
_MOST_PARTS = 8
_UNMOVED = (0.0, 0.0, 0.0)


@dataclass(frozen=True)
class Matching:
    """A room that was split or merged is also in `pairs` if one of the parts is taken to be the same room."""

    pairs: tuple[Pair, ...]
    removed: tuple[SpaceResult, ...]
    added: tuple[SpaceResult, ...]
    splits: tuple[tuple[SpaceResult, Rooms], ...]
    """An old room and its new parts."""
    merges: tuple[tuple[SpaceResult, Rooms], ...]
    """A new room and its old parts."""


def match_rooms(old: Rooms, new: Rooms) -> Matching:
    """By id; then by name and place; then by a name that only one room has; then by place and volume."""
    shift = _shift(old, new)
    old = [replace(room, centre=_moved(room.centre, shift)) for room in old]
    pairs: list[Pair] = []
    ways: tuple[Callable[[Rooms, Rooms], Iterable[Pair]], ...] = (
        lambda old, new: _alone_with(lambda room: room.id, old, new),
        _named_alike_nearby,
        lambda old, new: _alone_with(_label, old, new),
        lambda old, new: _alone_with(lambda room: (room.storey, _name(room)), old, new),
        _in_the_same_place,
    )
    for way in ways:
        taken: set[str] = set()
        takers: set[str] = set()
        for before, after in way(old, new):
            if before.id not in taken and after.id not in takers:
                pairs.append((before, after))
                taken.add(before.id)
                takers.add(after.id)
        old, new = [room for room in old if room.id not in taken], [room for room in new if room.id not in takers]
    splits = tuple(_divisions(pairs, old, new))
    merges = tuple(_divisions([(after, before) for before, after in pairs], new, old))
    return Matching(tuple(pairs), tuple(old), tuple(new), splits, merges)


def match_dwellings(old: Sequence[Dwelling], new: Sequence[Dwelling], new_ids: Mapping[str, str]) -> dict[int, int]:
    """For each new dwelling's index, that of the old one with which it shares most rooms."""
    homes = {room: index for index, home in enumerate(new) for room in home.spaces}
    shared = Counter(
        (index, homes[new_ids[room]])
        for index, home in enumerate(old)
        for room in home.spaces
        if new_ids.get(room) in homes
    )
    found: dict[int, int] = {}
    taken = set()
    for (before, after), _ in shared.most_common():
        if before not in taken and after not in found:
            found[after] = before
            taken.add(before)
    return found


def _name(room: SpaceResult) -> Hashable:
    return room.void, " ".join(room.name.casefold().split())


def _label(room: SpaceResult) -> Hashable:
    return room.storey, room.number, _name(room)


def _width(room: SpaceResult) -> float:
    return sqrt(max(room.floor_area or 0.0, 1.0))


def _alone_with(key: Callable[[SpaceResult], Hashable], old: Rooms, new: Rooms) -> list[Pair]:
    """The rooms that share a key which no other room has."""
    in_old, in_new = Counter(map(key, old)), Counter(map(key, new))
    alone = {key(room): room for room in old if in_old[key(room)] == in_new[key(room)] == 1}
    return [(alone[key(room)], room) for room in new if key(room) in alone]


def _named_alike_nearby(old: Rooms, new: Rooms) -> list[Pair]:
    places = Places(new)
    found = [
        (distance, before, after)
        for before in old
        for distance, after in places.near(before.centre, _width(before) / 2)
        if _name(before) == _name(after)
    ]
    return [(before, after) for _, before, after in sorted(found, key=lambda one: one[0])]


def _in_the_same_place(old: Rooms, new: Rooms) -> list[Pair]:
    places = Places(new)
    return [
        (before, after)
        for before in old
        for _, after in places.near(before.centre, _SAME_PLACE)
        if before.void == after.void and _fills(before, [after])
    ]


def _shift(old: Rooms, new: Rooms) -> Point:
    """How far the whole model has moved, as when it is exported from another base point."""
    before, after = [room.centre for room in old if room.centre], [room.centre for room in new if room.centre]
    if not before or not after:
        return _UNMOVED
    guesses = [_UNMOVED, _between(_middle(before), _middle(after))]
    named = _alone_with(_label, old, new)
    if steps := [_between(one.centre, other.centre) for one, other in named if one.centre and other.centre]:
        guesses.append(_middle(steps))
    places = Places(new)

    def hits(shift: Point) -> int:
        nearby = ((room, places.near(_moved(room.centre, shift), _SAME_PLACE)) for room in old)
        return sum(any(_name(room) == _name(other) for _, other in others) for room, others in nearby)

    return max(dict.fromkeys(guesses), key=hits)


def _middle(points: Sequence[Point]) -> Point:
    x, y, z = map(median, zip(*points, strict=True))
    return x, y, z


def _between(start: Point, end: Point) -> Point:
    return end[0] - start[0], end[1] - start[1], end[2] - start[2]


def _moved(point: Point | None, shift: Point) -> Point | None:
    return point and (point[0] + shift[0], point[1] + shift[1], point[2] + shift[2])


def _divisions(pairs: Sequence[Pair], gone: Rooms, come: Rooms) -> Iterator[tuple[SpaceResult, Rooms]]:
    """The rooms whose place is filled by several: some of `come`, and what is left of the room itself."""
    places, used = Places(room for room in come if not room.void), set[str]()
    shrunk = [(whole, [rest]) for whole, rest in pairs if not _fills(whole, [rest])]
    for whole, kept in [*shrunk, *((room, []) for room in gone)]:
        nearby = [room for _, room in places.near(whole.centre, 2 * _width(whole)) if room.id not in used]
        nearby = nearby[:_MOST_PARTS]
        choices = ([*kept, *some] for n in range(2 - len(kept), len(nearby) + 1) for some in combinations(nearby, n))
        if not whole.void and (parts := next((parts for parts in choices if _fills(whole, parts)), None)):
            used.update(part.id for part in parts)
            yield whole, parts


def _fills(whole: SpaceResult, parts: Rooms) -> bool:
    """Whether parts have a room's outer volume, which a new partition leaves as it was, and lie round its centre."""
    placed = [(part.centre, part.outer_volume) for part in parts if part.centre and part.outer_volume]
    volume = sum(own for _, own in placed)
    if not whole.centre or not whole.outer_volume or len(placed) < len(parts):
        return False
    if abs(volume - whole.outer_volume) > _SAME_VOLUME * abs(whole.outer_volume):
        return False
    middle = [sum(centre[axis] * own for centre, own in placed) / volume for axis in (0, 1)]
    return dist(middle, whole.centre[:2]) <= _width(whole) / 4
