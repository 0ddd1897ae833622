"""Which room or dwelling of one check is which of the next."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import combinations
from math import dist

from bimcheck.outputs.diff.likeness import SAME_PLACE, alone_with, is_found, is_twin, label, name, width
from bimcheck.outputs.diff.places import Places
from bimcheck.results import Dwelling, SpaceResult

Rooms = Sequence[SpaceResult]
Pair = tuple[SpaceResult, SpaceResult]

_SAME_VOLUME = 0.05
_MOST_OF_IT = 0.6
"""A room that keeps this share of its floor is the same room."""
_MOST_PARTS = 8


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
    """By id; then by size or name, and place; then by a name that only one room has; then by place and volume.

    Both are in one system of coordinates.
    """
    pairs: list[Pair] = []
    ways: tuple[Callable[[Rooms, Rooms], Iterable[Pair]], ...] = (
        partial(alone_with, lambda room: room.id),
        _nearby(is_twin),
        _nearby(lambda one, other: name(one) == name(other)),
        _by_names(label),
        _by_names(lambda room: (room.storey, name(room))),
        _in_the_same_place,
        _nearby(_is_redrawn),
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


def _by_names(key: Callable[[SpaceResult], Hashable]) -> Callable[[Rooms, Rooms], list[Pair]]:
    """The name of a found room only gives its size, which a room elsewhere may have too."""
    return lambda old, new: [pair for pair in alone_with(key, old, new) if not any(map(is_found, pair))]


def _nearby(is_alike: Callable[[SpaceResult, SpaceResult], bool]) -> Callable[[Rooms, Rooms], list[Pair]]:
    """The nearest first."""

    def pairs(old: Rooms, new: Rooms) -> list[Pair]:
        places = Places(new)
        near = ((far, one, other) for one in old for far, other in places.near(one.centre, width(one) / 2))
        return [(one, other) for _, one, other in sorted(near, key=lambda found: found[0]) if is_alike(one, other)]

    return pairs


def _in_the_same_place(old: Rooms, new: Rooms) -> list[Pair]:
    places = Places(new)
    return [
        (before, after)
        for before in old
        for _, after in places.near(before.centre, SAME_PLACE)
        if before.void == after.void and _fills(before, [after])
    ]


def _is_redrawn(one: SpaceResult, other: SpaceResult) -> bool:
    """Whether a found room may be the other, after a wall has moved or a space was drawn in it."""
    smaller, larger = sorted((one.floor_area or 0.0, other.floor_area or 0.0))
    return (is_found(one) or is_found(other)) and one.void == other.void and smaller > _MOST_OF_IT * larger


def _divisions(pairs: Sequence[Pair], gone: Rooms, come: Rooms) -> Iterator[tuple[SpaceResult, Rooms]]:
    """The rooms whose place is filled by several: some of `come`, and what is left of the room itself."""
    places, used = Places(room for room in come if not room.void), set[str]()
    shrunk = [(whole, [rest]) for whole, rest in pairs if not _fills(whole, [rest])]
    for whole, kept in [*shrunk, *((room, []) for room in gone)]:
        nearby = [room for _, room in places.near(whole.centre, 2 * width(whole)) if room.id not in used]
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
    return dist(middle, whole.centre[:2]) <= width(whole) / 4
