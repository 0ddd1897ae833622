"""What the chosen ventilation system means for each room's air, its facade and its heat (NBN D 50-001)."""

from collections.abc import Iterator
from functools import cache, lru_cache

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.design.rooms import Room, Rooms, room_beyond
from bimcheck.library.names import Vocabulary
from bimcheck.project import Project
from bimcheck.project.uses import WORK_USES, Use
from bimcheck.results import RoomVentilation
from bimcheck.thermal.airflow import MOST_OVERSUPPLY, NEEDS, SYSTEMS, vents_for
from bimcheck.thermal.ventilation import hygienic_flow, unrecovered_share

_KIND_OF: dict[Use | None, str] = {**dict.fromkeys(WORK_USES, "study"), "unknown": "bedroom"}
_OPEN_PLAN = 2.5  # m² of opening; more than a doorway
# The standard tells apart wet rooms that share a use.
_WORDS = {
    "toilet": ("wc", "toilet*", "lavatory", "powder room", "gästewc", "lavabo", "aseo", "toalet*", "туалет"),
    "bathroom": (
        *("bath*", "shower", "bad*", "douche*", "dusch*", "du", "bain", "sdb", "banho", "banheiro", "baño", "ducha"),
        *("bany", "bagno", "doccia", "łazienka", "dusj*", "kph", "suihku*", "ванная"),
    ),
    "laundry": (
        *("laundry", "wasplaats", "wasruimte", "buanderie", "waschküche", "lavanderia", "lavadero", "safareig"),
        *("pralnia", "tvätt*", "vaskerum", "vaskerom", "bryggers", "khh", "kodinhoito*", "постирочная"),
    ),
}
_FIXTURES = {"toilet": "toilet", "bath": "bathroom", "shower": "bathroom", "washing_machine": "laundry"}


def flow_to_heat(project: Project, volume: float, dwelling_volume: float) -> float:
    """The deliberate flow through `volume` m³ of a dwelling that the heating must warm, in m³/h (EPB).

    It allows for the system's workmanship and heat recovery, and leaves out leakage.
    """
    settings = project.ventilation
    hygienic = settings.demand_factor * hygienic_flow(volume, dwelling_volume, settings.installation_factor)
    return unrecovered_share(settings.heat_recovery, settings.flow_balancing) * hygienic


def flow_to_cool(project: Project, volume: float, dwelling_volume: float) -> float:
    """The summer form of `flow_to_heat`."""
    settings = project.ventilation
    hygienic = settings.demand_factor * hygienic_flow(volume, dwelling_volume, settings.summer_installation_factor)
    return unrecovered_share(settings.heat_recovery, settings.flow_balancing, settings.bypass) * hygienic


def is_bathroom(room: Room, rooms: Rooms) -> bool:
    """Whether people wash in a room; a toilet shares its use."""
    return _kind(room, rooms) == "bathroom"


def room_ventilation(room: Room, rooms: Rooms, project: Project) -> RoomVentilation | None:
    """The air that a room needs and the vents that this takes; None for a room that needs none, such as a hall."""
    kind = _kind(room, rooms)
    if kind is None:
        return None
    need, settings = NEEDS[kind], project.ventilation
    flow, natural = need.flow(room.floor_area), need.direction in SYSTEMS[settings.system].natural
    vents = 0
    if natural and need.direction == "supply":
        vents = vents_for(flow, settings.vent_capacity) if settings.vent_capacity else 1
    count = float(vents) if room.given.vents is None else room.given.vents
    return RoomVentilation(settings.system, need.direction, flow, natural, count, need.transfer)


def vent_count(room: Room, air: RoomVentilation | None) -> float:
    """How many vents a room's facade has. One that needs no `air` has only those that are given."""
    return air.vents if air else room.given.vents or 0.0


def supply_findings(room: Room, air: RoomVentilation, project: Project) -> Iterator[Notice]:
    """Whether the vents of a room with natural supply pass too little or too much, where that can be told."""
    capacity = project.ventilation.vent_capacity
    if air.natural and air.direction == "supply":
        if not air.vents or (capacity and round(air.vents * capacity - air.flow, 6) < 0):
            yield codes.TOO_LITTLE_AIR(room.id)
        elif capacity and air.vents * capacity > MOST_OVERSUPPLY * air.flow:
            yield codes.TOO_MUCH_AIR(room.id)


def _kind(room: Room, rooms: Rooms) -> str | None:
    if room.given.ventilated_as:
        return room.given.ventilated_as
    named = _kinds_named(room.space.name)
    if room.is_guessed:
        named = frozenset(_FIXTURES[kind] for kind in room.space.fixtures if kind in _FIXTURES)
    if room.use == "bathroom" and named == {"toilet"}:
        return "toilet"
    if room.use == "utility" and "laundry" in named:
        return "laundry"
    if room.use == "kitchen" and _open_to_living(room, rooms):
        return "open kitchen"
    kind = _KIND_OF.get(room.use, room.use)
    return kind if kind in NEEDS else None


def _open_to_living(room: Room, rooms: Rooms) -> bool:
    gaps = ((s.inner_area, room_beyond(s, rooms)) for s in room.shape.surfaces if s.kind == "virtual")
    return sum(area for area, other in gaps if other and other.use == "living") > _OPEN_PLAN


@lru_cache(maxsize=8192)
def _kinds_named(name: str) -> frozenset[str]:
    return frozenset(hit.meaning for hit in _vocabulary().find(name))


@cache
def _vocabulary() -> Vocabulary[str]:
    return Vocabulary((word, kind) for kind, words in _WORDS.items() for word in words)
