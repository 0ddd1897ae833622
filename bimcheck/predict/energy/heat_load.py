"""The design heat load of each room, of each dwelling and of the building (EN 12831)."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from bimcheck.design import Design
from bimcheck.design.rooms import Room, Rooms, room_beyond
from bimcheck.design.ventilation import is_bathroom, room_ventilation
from bimcheck.predict.envelope.paths import Envelope
from bimcheck.project import Project
from bimcheck.results import HeatLoad
from bimcheck.thermal import heat_load
from bimcheck.thermal.airflow import SYSTEMS
from bimcheck.thermal.climate import UCCLE
from bimcheck.thermal.ventilation import air_transfer

_BELGIAN_WINTER = -8.0  # °C, in Flanders and Brussels (recalled)
_COLDER_HOURS = 35  # 0.4 % of a year
_WINDWARD = 0.5  # of the rooms take in leaking air at one time


@dataclass(frozen=True)
class Winter:
    """The design temperature and the year's mean, in °C, and the height of the ground among the rooms' points."""

    outdoor: float
    yearly_mean: float
    ground: float


@dataclass(frozen=True)
class RoomLoad:
    """What a room needs, and what it adds to the building's load, in which rooms do not warm each other."""

    alone: HeatLoad
    together: HeatLoad


def design_winter(design: Design) -> Winter:
    """From the project file, else from the weather file, else Belgium's."""
    building, weather, outdoor = design.building, design.weather, design.project.heat_load.outdoor
    if outdoor is None and weather:
        outdoor = weather.design_temperature
    if outdoor is None:
        outdoor = float(sorted(weather.air.tolist())[_COLDER_HOURS]) if weather else _BELGIAN_WINTER
    return Winter(outdoor, sum((weather or UCCLE).temperature) / 12, building.ground_level.value - building.origin[2])


def room_loads(
    own: Sequence[Room],
    rooms: Rooms,
    envelopes: Mapping[str, Envelope],
    bridges: Mapping[str, float],
    winter: Winter,
    project: Project,
) -> dict[str, RoomLoad]:
    """The loads of the rooms of one dwelling, by id. `bridges` has each room's term for them, in W/K."""
    settings, efficiency = project.heat_load, project.ventilation.heat_recovery
    volume = sum(room.shape.inner_volume for room in own)
    n50 = project.energy.airtightness * sum(envelopes[room.id].loss_area for room in own) / volume
    supplied, drawn_in, extracted = _fan_flows(own, rooms, project)

    def indoor(room: Room) -> float:
        return settings.bathroom if is_bathroom(room, rooms) else settings.indoor

    def load(room: Room) -> RoomLoad:
        paths, inside = envelopes[room.id].paths, indoor(room)
        difference = inside - winter.outdoor
        to_air = sum(path.loss for path in paths if path.surface.beyond != "ground") + bridges[room.id]
        to_ground = sum(path.loss for path in paths if path.surface.beyond == "ground")
        outwards = to_air * difference
        outwards += heat_load.ground_loss(to_ground, inside, winter.yearly_mean, settings.groundwater)
        to_rooms = sum(
            path.conductance * (inside - indoor(other))
            for path in paths
            if path.transmittance and (other := room_beyond(path.surface, rooms)) and other.heated
        )
        leakage = heat_load.infiltration(
            room.shape.inner_volume, n50, settings.shielding, _openings(room), _height(room) - winter.ground
        )
        by_fans = supplied.get(room.id, 0.0) * (1 - efficiency) + drawn_in.get(room.id, 0.0)
        least = heat_load.LEAST_AIR_CHANGES * room.shape.inner_volume * (1 - efficiency)
        from_rooms = air_transfer(extracted.get(room.id, 0.0)) * max(0.0, inside - settings.indoor)

        def summed(transmission: float, leaking: float, transfer: float) -> HeatLoad:
            ventilation = air_transfer(max(least, leaking + by_fans)) * difference + transfer
            reheating = settings.reheating * room.floor_area
            total = max(0.0, transmission + ventilation + reheating)
            return HeatLoad(total, transmission, ventilation, reheating, inside, winter.outdoor)

        return RoomLoad(summed(outwards + to_rooms, leakage, from_rooms), summed(outwards, _WINDWARD * leakage, 0.0))

    return {room.id: load(room) for room in own}


def total_load(loads: Iterable[HeatLoad], outdoor: float) -> HeatLoad:
    """The sum of some loads."""
    terms = [(load.total, load.transmission, load.ventilation, load.reheating) for load in loads]
    total, transmission, ventilation, reheating = map(sum, zip(*terms, strict=True))
    return HeatLoad(total, transmission, ventilation, reheating, None, outdoor)


def _fan_flows(own: Sequence[Room], rooms: Rooms, project: Project) -> tuple[dict[str, float], ...]:
    """By room, in m³/h: what a fan supplies, what surplus extract draws in from outdoors, and what a fan extracts."""
    natural = SYSTEMS[project.ventilation.system].natural
    needs = {room.id: air for room in own if room.dwelling and (air := room_ventilation(room, rooms, project))}
    supply = {key: air.flow for key, air in needs.items() if air.direction == "supply"}
    supplied = {} if "supply" in natural else supply
    extracted = {} if "exhaust" in natural else {key: air.flow for key, air in needs.items() if key not in supply}
    surplus = max(0.0, sum(extracted.values()) - sum(supplied.values()))
    inlets = supply if supply and not supplied else {room.id: room.shape.inner_volume for room in own}
    return supplied, {key: surplus * size / sum(inlets.values()) for key, size in inlets.items()}, extracted


def _openings(room: Room) -> int:
    outer = (s for s in room.shape.surfaces if s.beyond == "outside" and s.inner_area > 0)
    return len({s.element for s in outer if s.kind in ("window", "door", "virtual")})


def _height(room: Room) -> float:
    heights = [point[2] for point in room.shape.inner.vertices] or [0.0]
    return (min(heights) + max(heights)) / 2
