"""What a room of one check may have in common with a room of the next."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from math import isclose, sqrt

from bimcheck.results import SpaceResult

SAME_PLACE = 0.3
"""In m, between centres."""
_SAME_SIZE = 0.005


def is_found(room: SpaceResult) -> bool:
    """Whether it was found among the walls, so that its id, number and name are ours and follow from its shape."""
    return room.shell == "walls"


def name(room: SpaceResult) -> Hashable:
    """Voids are numbered in their order, so they all count as having one name."""
    return room.void, "" if room.void else " ".join(room.name.casefold().split())


def label(room: SpaceResult) -> Hashable:
    return room.storey, room.number, name(room)


def width(room: SpaceResult) -> float:
    return sqrt(max(room.floor_area or 0.0, 1.0))


def is_twin(one: SpaceResult, other: SpaceResult) -> bool:
    """Whether two rooms have one size, and no names that differ."""
    sizes = ((one.inner_volume, other.inner_volume), (one.outer_volume, other.outer_volume))
    is_named_alike = name(one) == name(other) or (one.void == other.void and (is_found(one) or is_found(other)))
    return is_named_alike and all(a and b and isclose(a, b, rel_tol=_SAME_SIZE) for a, b in sizes)


def alone_with(
    key: Callable[[SpaceResult], Hashable], old: Sequence[SpaceResult], new: Sequence[SpaceResult]
) -> list[tuple[SpaceResult, SpaceResult]]:
    """The rooms that share a key which no other room has."""
    in_old, in_new = Counter(map(key, old)), Counter(map(key, new))
    alone = {key(room): room for room in old if in_old[key(room)] == in_new[key(room)] == 1}
    return [(alone[key(room)], room) for room in new if key(room) in alone]
