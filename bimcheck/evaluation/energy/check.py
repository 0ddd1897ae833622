"""The energy figures of each heated room, and of each dwelling as one sector."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from bimcheck.common.messages import Notice
from bimcheck.evaluation.build_up import weakest
from bimcheck.evaluation.energy import limits
from bimcheck.evaluation.energy.heat_load import design_winter, room_loads, total_load
from bimcheck.evaluation.energy.indicators import indicators
from bimcheck.evaluation.energy.room_sectors import Context, mass_class, room_sectors
from bimcheck.evaluation.energy.sector import Sector, joined, summer_balance, winter_balance
from bimcheck.evaluation.energy.sunlight import SolarGains, Sunlight
from bimcheck.evaluation.energy.u_limits import u_requirements
from bimcheck.evaluation.energy.weather_balance import Terms, weather_balance
from bimcheck.evaluation.envelope.junctions import thermal_bridges
from bimcheck.evaluation.envelope.paths import Envelope
from bimcheck.evaluation.rooms import Room, Rooms, is_floor
from bimcheck.model.building import Building
from bimcheck.project import Project
from bimcheck.results import Basis, Dwelling, HeatLoad, Requirement, Summer, Thermal
from bimcheck.thermal.capacity import MassClass

_Kind = Literal["dwelling", "shared", "other"]
_KINDS: tuple[_Kind, ...] = ("dwelling", "shared", "other")


@dataclass(frozen=True)
class Energy:
    """The figures of some dwellings. `rooms`, `summers` and `loads` are by room."""

    dwellings: tuple[Dwelling, ...]
    rooms: Mapping[str, Thermal]
    summers: Mapping[str, Summer]
    loads: Mapping[str, HeatLoad]
    heat_load: HeatLoad
    mass_classes: tuple[MassClass, ...]
    """Those that were used; none where the capacity is summed from the layers."""
    findings: tuple[Notice, ...]
    sunlight: Sunlight


def building_energy(
    building: Building, rooms: Rooms, envelopes: Mapping[str, Envelope], project: Project, by_room: bool = True
) -> Energy | None:
    """A sector for each dwelling, one for the heated shared rooms and one for the rest. None if nothing is heated.

    Unless `by_room`, the rooms get no balances of their own.
    """
    sunlight = Sunlight(building, project)
    elements = {element.id: element for element in building.elements}
    context = Context(rooms, envelopes, elements, project, sunlight, design_winter(building, sunlight.weather, project))
    parts = [_dwelling_energy(kind, name, own, context, by_room) for kind, name, own in _groups(rooms)]
    if not parts:
        return None
    return Energy(
        tuple(dwelling for part in parts for dwelling in part.dwellings),
        {key: room for part in parts for key, room in part.rooms.items()},
        {key: summer for part in parts for key, summer in part.summers.items()},
        {key: load for part in parts for key, load in part.loads.items()},
        total_load((part.heat_load for part in parts), context.winter.outdoor),
        tuple(dict.fromkeys(one for part in parts for one in part.mass_classes)),
        tuple(finding for part in parts for finding in part.findings),
        sunlight,
    )


def _groups(rooms: Rooms) -> Iterator[tuple[_Kind, str, list[Room]]]:
    rest = "Other heated rooms" if any(room.dwelling or room.shared for room in rooms.values()) else "Heated rooms"
    groups: dict[tuple[int, str], list[Room]] = defaultdict(list)
    for room in (room for room in rooms.values() if room.heated):
        groups[(0, room.dwelling) if room.dwelling else (1, "Shared rooms") if room.shared else (2, rest)].append(room)
    for rank, name in sorted(groups, key=lambda key: (key[0], re.sub(r"\d+", lambda n: n[0].zfill(9), key[1]))):
        yield _KINDS[rank], name, groups[rank, name]


def _dwelling_energy(kind: _Kind, name: str, own: Sequence[Room], context: Context, by_room: bool) -> Energy:
    project, envelopes = context.project, context.envelopes
    junctions = thermal_bridges(own, envelopes, project)
    bridges = {key: one.loss for key, one in junctions.items()}
    construction = mass_class(own, context)
    sectors = room_sectors(own, bridges, construction, context)
    loads = room_loads(own, context.rooms, envelopes, bridges, context.winter, project)
    whole = joined(sectors.values())
    floors = (path for room in own for path in envelopes[room.id].paths if is_floor(path.surface))
    floor_area = sum((path.area * -path.surface.normal[2] for path in floors), 0.0)

    found = indicators(whole, project) if kind == "dwelling" and not context.sunlight.weather else None
    thermal, summer = (found.thermal, found.summer) if found else _balances(whole, own, context)
    levels = () if kind == "shared" else limits.level_requirements(whole, found, floor_area, project)
    dwelling = Dwelling(
        name,
        tuple(sectors),
        whole.volume,
        whole.loss_area,
        floor_area,
        thermal,
        basis=_basis(own),
        rule=limits.rule_name(project),
        summer=summer,
        heat_load=(load := total_load((one.together for one in loads.values()), context.winter.outdoor)),
        energy_use=found.use if found else None,
        levels=found.levels if found else None,
        requirements=_requirements(kind, list(levels), own, context),
    )
    balances = {room.id: _balances(sectors[room.id], [room], context) for room in own if by_room}
    return Energy(
        (dwelling,),
        {key: pair[0] for key, pair in balances.items()},
        {key: pair[1] for key, pair in balances.items()},
        {key: one.alone for key, one in loads.items()},
        load,
        (construction,) if construction else (),
        tuple(finding for one in junctions.values() for finding in one.findings),
        context.sunlight,
    )


def _balances(sector: Sector, own: Sequence[Room], context: Context) -> tuple[Thermal, Summer]:
    weather, project = context.sunlight.weather, context.project
    if weather is None:
        return winter_balance(sector), summer_balance(sector, project.systems.cooling)
    terms = Terms(
        h_transmission=sector.h_transmission,
        h_damped=sum(path.loss - path.periodic_loss for room in own for path in context.envelopes[room.id].paths),
        capacity=sector.capacity,
        inner_volume=sum(room.shape.inner_volume for room in own),
        floor_area=sum(room.floor_area for room in own),
        loss_area=sector.loss_area,
        solar=SolarGains(sector.winter_sun, sector.summer_sun),
        assumed_share=sector.assumed_share,
    )
    return weather_balance(terms, weather, project)


def _requirements(
    kind: _Kind, levels: Sequence[Requirement], own: Sequence[Room], context: Context
) -> tuple[Requirement, ...]:
    project = context.project
    if not (maxima := limits.limits_of(project)):
        return ()
    found = (*levels, *u_requirements(own, context.rooms, context.envelopes, context.elements, maxima))
    reason = limits.out_of_region(project, context.sunlight.weather is not None)
    if kind == "other":
        reason = "These rooms are no dwelling, and bimcheck has the limits for dwellings only."
    return tuple(limits.set_aside(found, reason)) if reason else found


def _basis(own: Sequence[Room]) -> Basis | None:
    """The weakest source of the rooms' bases, with their notes, the commonest first."""
    bases = [room.dwelling_basis for room in own if room.dwelling_basis]
    notes = Counter(basis.note for basis in bases).most_common()
    if len(notes) <= 1:
        return next(iter(bases), None)
    text = "; ".join(f"{count} {'room' if count == 1 else 'rooms'}: {note}" for note, count in notes)
    return Basis(weakest(basis.source for basis in bases), text)
