"""How two rooms stand to each other, in the terms of the rules: their dwellings, their doors and their storeys."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cached_property
from typing import Literal, get_args

from bimcheck.design import Design
from bimcheck.design.access import Access
from bimcheck.design.orientation import flow_through
from bimcheck.design.rooms import Room, room_beyond
from bimcheck.library.uses import names_stair
from bimcheck.predict.quantity import Scope
from bimcheck.project.uses import WORK_USES

_LEAST_STACKED = 2.0  # m² of floor on a neighbour; less is a step in a party wall
_HALF_A_STOREY = 1.5  # m
_UNDER_A_HOUSE = ("cellar", "garage", "attic", None)
"""Rooms of these uses may be shared by a row of houses without making flats of them."""


Trait = Literal[
    "within",  # both rooms are of one dwelling
    "en_suite",  # and the source is a bathroom that opens on the receiver
    "one_bedroom",  # and that dwelling has a single bedroom
    "outside",  # the source is not of the receiver's dwelling
    "houses",  # and each is in a house: a dwelling with no other over or under it
    "activity",  # and the source is an office or other workplace, in no dwelling
    "corridor",  # and the source is a shared hall, corridor or stair
    "stair",
    "landing",  # that corridor is no stair, and lies on the receiver's storey
    "one_door",  # one door leads from that corridor to the receiver
    "lobby",  # two do
    "above",  # the source lies over the receiver
    "below",
    "from_bedroom",
]
_OF_A_ROOM = ("in_dwelling",)
TRAITS: Mapping[Scope, tuple[str, ...]] = {
    "pair": get_args(Trait),
    "plane": _OF_A_ROOM,
    "facade": _OF_A_ROOM,
    "room": _OF_A_ROOM,
    "dwelling": (),
}
"""What a row can ask for under `when` and `unless`."""


def room_traits(room: Room) -> frozenset[str]:
    return frozenset(_OF_A_ROOM if room.dwelling else ())


class Traits:
    """Tells the traits of any two rooms of a building."""

    def __init__(self, design: Design) -> None:
        rooms = self._rooms = design.rooms
        self._project = design.project
        self._bedrooms = Counter(room.dwelling for room in rooms.values() if room.use == "bedroom")
        self._unclear = {room.dwelling for room in rooms.values() if room.use == "unknown"}
        self._doors: dict[str, tuple[set[str], set[str]]] = {}

    def of(self, source: Room, receiver: Room) -> frozenset[Trait]:
        home, rise = receiver.dwelling, self._levels[source.id] - self._levels[receiver.id]
        holds: dict[Trait, bool] = {
            "above": rise > _HALF_A_STOREY,
            "below": rise < -_HALF_A_STOREY,
            "from_bedroom": source.use == "bedroom",
        }
        if home and source.dwelling == home:
            holds |= {
                "within": True,
                "en_suite": source.use == "bathroom" and receiver.id in self._access.ways[source.id],
                "one_bedroom": self._bedrooms[home] == 1 and home not in self._unclear,
            }
        elif home:
            holds |= {
                "outside": True,
                "houses": {source.dwelling, home} <= self.houses,
                "activity": source.dwelling is None and source.use in WORK_USES,
            }
        if source.dwelling is None and source.use == "circulation":
            first, second = self._behind_doors(source.id)
            holds |= {
                "corridor": True,
                "stair": names_stair(source.space),
                "landing": not (names_stair(source.space) or holds["above"] or holds["below"]),
                "one_door": receiver.id in first,
                "lobby": receiver.id in second,
            }
        return frozenset(trait for trait, is_so in holds.items() if is_so)

    @cached_property
    def houses(self) -> frozenset[str]:
        """The dwellings that are houses: nobody else lives, works or walks over or under them."""
        homes = frozenset(room.dwelling for room in self._rooms.values() if room.dwelling)
        if self._project.rules.houses is not None:
            return homes if self._project.rules.houses else frozenset()
        stacked: dict[str, float] = defaultdict(float)
        for room in self._rooms.values():
            for surface in room.shape.surfaces:
                other = room_beyond(surface, self._rooms)
                if not room.dwelling or not other or other.dwelling == room.dwelling:
                    continue
                if other.shared and surface.kind == "door" and other.use == "circulation":
                    stacked[room.dwelling] += _LEAST_STACKED  # entered from a common hall, it is a flat
                elif flow_through(surface) != "horizontal" and {room.use, other.use}.isdisjoint(_UNDER_A_HOUSE):
                    stacked[room.dwelling] += surface.inner_area
        return frozenset(home for home in homes if stacked[home] < _LEAST_STACKED)

    def _behind_doors(self, corridor: str) -> tuple[set[str], set[str]]:
        """The rooms of dwellings that one door parts from a corridor, and those that two do."""
        if corridor not in self._doors:
            level = self._levels[corridor]
            hall = self._open_to({corridor}, level)
            first = self._through_a_door(hall, level)
            self._doors[corridor] = first, self._through_a_door(first, level) - first
        return self._doors[corridor]

    def _through_a_door(self, rooms: set[str], level: float) -> set[str]:
        beyond = {other for key in rooms for other in self._access.doors[key] if self._rooms[other].dwelling}
        return self._open_to(beyond, level)

    def _open_to(self, rooms: set[str], level: float) -> set[str]:
        """These rooms, and all on that storey that no door parts from them."""
        found, waiting = set(rooms), list(rooms)
        while waiting:
            for other in self._access.openings[waiting.pop()] - found:
                if abs(self._levels[other] - level) <= _HALF_A_STOREY:
                    found.add(other)
                    waiting.append(other)
        return found

    @cached_property
    def _access(self) -> Access:
        return Access(
            (room.space for room in self._rooms.values()), {key: room.use for key, room in self._rooms.items()}
        )

    @cached_property
    def _levels(self) -> dict[str, float]:
        return {key: room.level for key, room in self._rooms.items()}
