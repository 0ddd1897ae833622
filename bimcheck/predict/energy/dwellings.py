"""The energy figures of each heated room, and of each dwelling as one sector."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple, Self, get_args

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.design import Design
from bimcheck.design.incremental import Incremental, kept_unless
from bimcheck.design.rooms import SLIVER, is_floor, unheated_beyond
from bimcheck.predict.energy.heat_load import Winter, design_winter, room_loads, total_load
from bimcheck.predict.energy.indicators import Indicators, indicator_quantities, indicators
from bimcheck.predict.energy.sector import (
    Sector,
    joined,
    mass_class,
    massive_areas,
    room_sectors,
    summer_balance,
    winter_balance,
)
from bimcheck.predict.energy.sunlight import SolarGains, Sunlight
from bimcheck.predict.energy.u_values import u_quantities
from bimcheck.predict.energy.weather_balance import Terms, weather_balance
from bimcheck.predict.envelope.bridges import thermal_bridges
from bimcheck.predict.envelope.paths import Envelope, EnvelopePredictor
from bimcheck.predict.quantity import Quantity, Subject
from bimcheck.results import HeatLoad, Summer, Thermal
from bimcheck.thermal.capacity import MassClass

Occupancy = Literal["dwelling", "shared", "other"]


class HeatedGroup(NamedTuple):
    """The heated rooms of a dwelling, those that dwellings share, or the rest."""

    kind: Occupancy
    name: str
    spaces: tuple[str, ...]


@dataclass(frozen=True)
class DwellingEnergy:
    """A group of rooms as one energy sector. `sectors` and `loads` are by room."""

    group: HeatedGroup
    whole: Sector
    floor_area: float
    thermal: Thermal
    summer: Summer
    indicators: Indicators | None
    """Only of a dwelling, in the EPB climate."""
    heat_load: HeatLoad
    sectors: Mapping[str, Sector]
    loads: Mapping[str, HeatLoad]
    mass_class: MassClass | None
    """None where the capacity is summed from the layers."""
    quantities: tuple[Quantity, ...]
    findings: tuple[Notice, ...]


class RoomEnergy(NamedTuple):
    """A heated room as a sector of its own."""

    thermal: Thermal
    summer: Summer
    heat_load: HeatLoad


class EnergyPredictor(Incremental):
    """Gives each group of heated rooms its figures."""

    UNAFFECTED = frozenset({"noise", "rules", "facade", "acoustics", "services"})

    def __init__(self, design: Design, envelopes: EnvelopePredictor, earlier: Self | None = None) -> None:
        super().__init__(design, earlier)
        self._envelopes = envelopes

    @cached_property
    def groups(self) -> tuple[HeatedGroup, ...]:
        """The dwellings in the natural order of their names, then the shared rooms, then the rest."""
        if self.earlier:
            return self.earlier.groups
        rooms = self.design.rooms.values()
        rest = "Other heated rooms" if any(room.dwelling or room.shared for room in rooms) else "Heated rooms"
        groups: dict[tuple[int, str], list[str]] = defaultdict(list)
        for room in (room for room in rooms if room.heated):
            groups[(0, room.dwelling) if room.dwelling else (1, "Shared rooms") if room.shared else (2, rest)].append(
                room.id
            )
        order = sorted(groups, key=lambda key: (key[0], re.sub(r"\d+", lambda n: n[0].zfill(9), key[1])))
        return tuple(HeatedGroup(get_args(Occupancy)[rank], name, tuple(groups[rank, name])) for rank, name in order)

    @cached_property
    def dwellings(self) -> tuple[DwellingEnergy, ...]:
        """Of each of the `groups`."""
        return tuple(map(self._of, self.groups))

    @cached_property
    def sunlight(self) -> Sunlight:
        return Sunlight(self.design, self.earlier.sunlight if self.earlier else None)

    @cached_property
    def winter(self) -> Winter:
        return design_winter(self.design)

    @property
    def heated(self) -> dict[str, Envelope]:
        """The envelopes of the heated rooms, group by group."""
        return {key: self._envelopes.all[key] for group in self.groups for key in group.spaces}

    def findings(self) -> Iterator[Notice]:
        """On the envelope of the heated rooms, their thermal bridges and their sun."""
        for key, envelope in self.heated.items():
            for path in envelope.paths:
                if path.transmittance:
                    yield from path.transmittance.findings
                elif unheated_beyond(path.surface, self.design.rooms) and path.loss_area >= SLIVER:
                    yield codes.OPEN_TO_UNHEATED(key)
        if self.groups:
            yield from (finding for one in self.dwellings for finding in one.findings)
            yield from self.sunlight.findings(self.heated)

    def of_room(self, key: str) -> RoomEnergy:
        """Of a heated room."""
        dwelling = self._by_room[key]
        return RoomEnergy(*self._balances(dwelling.sectors[key], [key]), dwelling.loads[key])

    @cached_property
    def _by_room(self) -> Mapping[str, DwellingEnergy]:
        return {key: dwelling for dwelling in self.dwellings for key in dwelling.group.spaces}

    def _balances(self, sector: Sector, spaces: Sequence[str]) -> tuple[Thermal, Summer]:
        """Of one room or several, given their sector."""
        weather, project, own = self.design.weather, self.design.project, [self.design.rooms[key] for key in spaces]
        if weather is None:
            return winter_balance(sector), summer_balance(sector, project.systems.cooling)
        terms = Terms(
            h_transmission=sector.h_transmission,
            h_damped=sum(path.loss - path.periodic_loss for key in spaces for path in self._envelopes.all[key].paths),
            capacity=sector.capacity,
            inner_volume=sum(room.shape.inner_volume for room in own),
            floor_area=sum(room.floor_area for room in own),
            loss_area=sector.loss_area,
            solar=SolarGains(sector.winter_sun, sector.summer_sun),
            assumed_share=sector.assumed_share,
        )
        return weather_balance(terms, weather, project)

    def _is_touched(self, group: HeatedGroup) -> bool:
        """An edit elsewhere reaches a dwelling if it makes an unheated space beside it warmer or colder."""
        now, before = self._envelopes.all, self.earlier._envelopes.all if self.earlier else {}
        return not self.touched.rooms.isdisjoint(group.spaces) or any(now[key] != before[key] for key in group.spaces)

    @kept_unless(_is_touched)
    def _of(self, group: HeatedGroup) -> DwellingEnergy:
        design, project, envelopes = self.design, self.design.project, self._envelopes.all
        own, subject = [design.rooms[key] for key in group.spaces], Subject(group.spaces, dwelling=group.name)
        junctions = thermal_bridges(own, envelopes, project)
        bridges = {key: one.loss for key, one in junctions.items()}
        construction = self._mass_class(group)
        sectors = room_sectors(own, bridges, construction, design, envelopes, self.sunlight)
        loads = room_loads(own, design.rooms, envelopes, bridges, self.winter, project)
        whole = joined(sectors.values())
        floors = (path for key in group.spaces for path in envelopes[key].paths if is_floor(path.surface))
        floor_area = sum((path.area * -path.surface.normal[2] for path in floors), 0.0)
        found = indicators(whole, project) if group.kind == "dwelling" and not design.weather else None
        thermal, summer = (found.thermal, found.summer) if found else self._balances(whole, group.spaces)
        levels = () if group.kind == "shared" else indicator_quantities(subject, whole, found, floor_area, project)
        return DwellingEnergy(
            group,
            whole,
            floor_area,
            thermal,
            summer,
            found,
            heat_load=total_load((one.together for one in loads.values()), self.winter.outdoor),
            sectors=sectors,
            loads={key: one.alone for key, one in loads.items()},
            mass_class=construction,
            quantities=(*levels, *u_quantities(subject, design, envelopes)),
            findings=tuple(finding for one in junctions.values() for finding in one.findings),
        )

    def _mass_class(self, group: HeatedGroup) -> MassClass | None:
        """None where the layers are summed: if asked, or with a weather file."""
        given = self.design.project.energy.thermal_mass
        if given == "layers" or (given is None and self.design.weather):
            return None
        return given or mass_class(area for key in group.spaces for area in self._massive_areas(key))

    def _massive_areas(self, key: str) -> list[tuple[bool, float, bool]]:
        if self.earlier and key not in self.touched.rooms:
            return self.earlier._massive_areas(key)
        if (question := ("massive", key)) not in self._answers:
            self._answers[question] = massive_areas(self.design.rooms[key], self.design.elements)
        return list(self._answers[question])
