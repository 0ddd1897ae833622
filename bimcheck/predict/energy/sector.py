"""Each heated room's terms in the heat balance, which add up over rooms, and the balances that follow from them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

from bimcheck.design import Design
from bimcheck.design.elements import Elements
from bimcheck.design.orientation import tilt_of
from bimcheck.design.plies import filling_of, per_construction, plies_of
from bimcheck.design.rooms import Room, is_party
from bimcheck.design.ventilation import flow_to_cool, flow_to_heat
from bimcheck.model.building import Surface
from bimcheck.predict.energy.sunlight import Sunlight
from bimcheck.predict.envelope.capacity import layer_capacity
from bimcheck.predict.envelope.paths import Envelope, HeatPath
from bimcheck.results import Monthly, Summer, Thermal
from bimcheck.thermal import balance, capacity, summer, ventilation
from bimcheck.thermal.climate import DURATIONS, UCCLE
from bimcheck.thermal.ventilation import air_transfer

NOTHING: Monthly = (0.0,) * 12
_MONTHS = tuple(zip(UCCLE.temperature, DURATIONS, strict=True))


@dataclass(frozen=True)
class Flows:
    """The outdoor air that counts in one season, in m³/h."""

    leakage: float
    deliberate: float


@dataclass(frozen=True)
class Sector:
    """One room or several. Conductances are in W/K, gains in MJ and the capacity in J/K."""

    volume: float
    loss_area: float
    elements: float
    assumed: float
    """The part of `elements` that rests on assumed U-values."""
    doubt: float
    """What `elements` would gain if those were not insulated at all."""
    bridges: float
    party: float
    """Towards heated rooms of others, and other buildings."""
    capacity: float
    winter_air: Flows
    summer_air: Flows
    airing: float
    """Through open windows, in m³/h."""
    internal_gains: Monthly
    winter_sun: Monthly
    summer_sun: Monthly

    @property
    def h_transmission(self) -> float:
        return self.elements + self.bridges

    @property
    def assumed_share(self) -> float:
        return self.assumed / self.elements if self.elements > 0 else 0.0


def joined(sectors: Iterable[Sector]) -> Sector:
    """Some sectors as one."""
    return Sector(**_sums(list(sectors)))


def monthly_sum(series: Iterable[Monthly]) -> Monthly:
    """Month by month."""
    return tuple(map(sum, zip(NOTHING, *series, strict=True)))


def winter_balance(sector: Sector) -> Thermal:
    """The heating need in Uccle's climate (EPB)."""
    h_ventilation = air_transfer(sector.winter_air.leakage + sector.winter_air.deliberate)
    tau = balance.time_constant(sector.capacity, sector.h_transmission + h_ventilation)
    transmitted = tuple(balance.heat_loss(sector.h_transmission, *month) for month in _MONTHS)
    ventilated = tuple(balance.heat_loss(h_ventilation, *month) for month in _MONTHS)
    gains, losses = monthly_sum([sector.internal_gains, sector.winter_sun]), monthly_sum([transmitted, ventilated])
    used = tuple(balance.utilisation(gain, loss, tau) for gain, loss in zip(gains, losses, strict=True))
    return Thermal(
        h_transmission=sector.h_transmission,
        h_ventilation=h_ventilation,
        transmission=transmitted,
        ventilation=ventilated,
        internal_gains=sector.internal_gains,
        solar_gains=sector.winter_sun,
        utilisation=used,
        heating_need=tuple(map(balance.heating_need, gains, losses, used)),
        assumed_share=sector.assumed_share,
    )


def summer_balance(sector: Sector, cooled: bool) -> Summer:
    """Overheating and the cooling need in Uccle's climate (EPB). Open windows count for the first only."""
    gains = monthly_sum([sector.internal_gains, sector.summer_sun])
    closed = sector.h_transmission + air_transfer(sector.summer_air.leakage + sector.summer_air.deliberate)
    aired = closed + air_transfer(sector.airing)
    tau = balance.time_constant(sector.capacity, aired)
    overheating = sum(
        summer.excess(gain, summer.summer_loss(aired, *month), aired, tau)
        for gain, month in zip(gains, _MONTHS, strict=True)
    )
    probability = 1.0 if cooled else summer.cooling_probability(overheating)
    tau = balance.time_constant(sector.capacity, closed)
    need = tuple(
        probability * summer.cooling_need(gain, summer.summer_loss(closed, *month), tau)
        for gain, month in zip(gains, _MONTHS, strict=True)
    )
    return Summer(overheating, summer.time_above_25(overheating), probability, sector.summer_sun, need)


def _sums(records: list[Any]) -> dict[str, Any]:
    def total(values: list[Any]) -> Any:
        if isinstance(values[0], Flows):
            return Flows(**_sums(values))
        return monthly_sum(values) if isinstance(values[0], tuple) else sum(values)

    return {one.name: total([getattr(record, one.name) for record in records]) for one in fields(records[0])}


_LEVEL = 4.93  # degrees; an element that slopes less is horizontal. Uneven, since roofs are drawn at 5°
_BARE_WALL, _SINGLE_GLASS = 2.5, 5.8  # W/(m²K)


def room_sectors(
    own: Sequence[Room],
    bridges: Mapping[str, float],
    construction: capacity.MassClass | None,
    design: Design,
    envelopes: Mapping[str, Envelope],
    sunlight: Sunlight,
) -> dict[str, Sector]:
    """The rooms of one dwelling, by id. With no class of `construction`, the capacity is that of the layers."""
    project = design.project
    whole = sum(envelopes[room.id].volume for room in own)

    def doubt(path: HeatPath) -> float:
        poorest = _SINGLE_GLASS if filling_of(path.surface, design.elements) else _BARE_WALL
        return path.reduction * max(0.0, poorest * path.area - path.conductance)

    def sector(room: Room) -> Sector:
        envelope = envelopes[room.id]
        volume, built = envelope.volume, [path for path in envelope.paths if path.transmittance]
        assumed = [path for path in built if path.transmittance and path.transmittance.basis.source == "assumption"]
        leakage = ventilation.infiltration(project.energy.airtightness, envelope.loss_area)
        summer_leakage = ventilation.infiltration(project.energy.summer_airtightness, envelope.loss_area)
        sun = sunlight.gains(room.id, envelope)
        return Sector(
            volume=volume,
            loss_area=envelope.loss_area,
            elements=sum((path.loss for path in envelope.paths), 0.0),
            assumed=sum(path.loss for path in assumed),
            doubt=sum(map(doubt, assumed)),
            bridges=bridges[room.id],
            party=sum(path.conductance for path in built if is_party(path.surface, room, design.rooms)),
            capacity=capacity.thermal_capacity(construction, volume)
            if construction
            else layer_capacity([room], design.elements).total,
            winter_air=Flows(leakage, flow_to_heat(project, volume, whole)),
            summer_air=Flows(summer_leakage, flow_to_cool(project, volume, whole)),
            airing=project.ventilation.summer_airing * room.shape.inner_volume,
            internal_gains=tuple(balance.internal_gains(volume, whole, duration) for duration in DURATIONS),
            winter_sun=sun.winter,
            summer_sun=sun.summer,
        )

    return {room.id: sector(room) for room in own}


def massive_areas(room: Room, elements: Elements) -> list[tuple[bool, float, bool]]:
    """For each opaque surface of a room: whether it is horizontal, its area in m², and whether it is massive."""
    return [
        (abs(tilt_of(one.normal) - 90) > 90 - _LEVEL, one.inner_area, _is_massive(one, elements))
        for one in room.shape.surfaces
        if one.build_up and one.kind != "virtual" and not filling_of(one, elements)
    ]


def mass_class(areas: Iterable[tuple[bool, float, bool]]) -> capacity.MassClass:
    """The class of a dwelling's construction, from the `massive_areas` of its rooms."""
    total, massive = {True: 0.0, False: 0.0}, {True: 0.0, False: 0.0}
    for horizontal, area, is_massive in areas:
        total[horizontal] += area
        massive[horizontal] += area if is_massive else 0.0
    return capacity.mass_class(*(massive[key] / total[key] if total[key] > 0 else 0.0 for key in (True, False)))


@per_construction
def _is_massive(surface: Surface, elements: Elements) -> bool:
    layers = ((ply.mass, ply.conductivity) for ply in plies_of(surface, elements))
    return capacity.accessible_mass(layers) >= capacity.MASSIVE
