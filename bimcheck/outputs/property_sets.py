"""What the annotated model says of each space."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from bimcheck.model.building import ENVELOPE
from bimcheck.outputs.summaries.quantities import MJ_PER_KWH, deciding, energy_status, yearly_kwh
from bimcheck.results import Dwelling, SpaceResult, Verdict, WorstPair

Measure = Literal[
    "IfcVolumeMeasure", "IfcAreaMeasure", "IfcRatioMeasure", "IfcReal", "IfcBoolean", "IfcLabel", "IfcText"
]


class Property(NamedTuple):
    """Volumes and areas are in m³ and m². IFC has no fitting measure for the reals, so their names hold the unit."""

    name: str
    measure: Measure
    value: float | bool | str | None


_STATUS: dict[Verdict, str] = {"pass": "Pass", "fail": "Fail", "not_checked": "NotChecked"}
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def property_sets(space: SpaceResult, dwelling: Dwelling | None = None) -> dict[str, list[Property]]:
    """The sets by name, without unknown values. `dwelling` holds the space. An excluded space has only its status."""
    found = {name: list(own(space)) for name, own in _SETS.items() if space.excluded is None or own is _status}
    if dwelling:
        found["Bimcheck_Energy"] += _dwelling(dwelling)
        found["Bimcheck_Status"] += _energy_status(dwelling)
    sets = {name: [each for each in own if each.value is not None and each.value != ""] for name, own in found.items()}
    return {name: properties for name, properties in sets.items() if properties}


def _geometry(space: SpaceResult) -> Iterator[Property]:
    envelope_area = sum(surface.outer_area for surface in space.surfaces if surface.beyond in ENVELOPE)
    yield Property("InnerVolume", "IfcVolumeMeasure", space.inner_volume)
    yield Property("OuterVolume", "IfcVolumeMeasure", space.outer_volume)
    yield Property("FloorArea", "IfcAreaMeasure", space.floor_area)
    yield Property("EnvelopeArea", "IfcAreaMeasure", float(envelope_area))
    yield Property("ShapeSource", "IfcLabel", space.shell)


def _energy(space: SpaceResult) -> Iterator[Property]:
    thermal = space.thermal
    yield Property("Heated", "IfcBoolean", thermal is not None)
    if air := space.ventilation:
        yield Property("VentilationSystem", "IfcLabel", air.system)
        yield Property(f"{air.direction.title()}Flow_m3_h", "IfcReal", air.flow)
        yield Property("Vents", "IfcReal", air.vents)
    if thermal is None:
        return
    yield Property("Method", "IfcLabel", "EPB-style estimate")
    yield Property("HTransmission_W_K", "IfcReal", thermal.h_transmission)
    yield Property("HVentilation_W_K", "IfcReal", thermal.h_ventilation)
    yield Property("AssumedShare", "IfcRatioMeasure", thermal.assumed_share)
    yield Property("HeatingNeed_kWh", "IfcReal", yearly_kwh(thermal))
    for number, (month, need) in enumerate(zip(_MONTHS, thermal.heating_need, strict=True), start=1):
        yield Property(f"HeatingNeed{number:02}{month}_kWh", "IfcReal", need / MJ_PER_KWH)
    if space.summer:
        yield Property("Overheating_Kh", "IfcReal", space.summer.overheating)
        yield Property("CoolingNeed_kWh", "IfcReal", sum(space.summer.cooling_need) / MJ_PER_KWH)
    if space.heat_load:
        yield Property("HeatLoad_W", "IfcReal", space.heat_load.total)
        yield Property("DesignIndoor_C", "IfcReal", space.heat_load.indoor)
        yield Property("DesignOutdoor_C", "IfcReal", space.heat_load.outdoor)


def _dwelling(dwelling: Dwelling) -> Iterator[Property]:
    yield Property("DwellingHeatingNeed_kWh", "IfcReal", yearly_kwh(dwelling.thermal))
    if dwelling.summer:
        yield Property("DwellingOverheating_Kh", "IfcReal", dwelling.summer.overheating)
        yield Property("DwellingCoolingNeed_kWh", "IfcReal", sum(dwelling.summer.cooling_need) / MJ_PER_KWH)
    if dwelling.heat_load:
        yield Property("DwellingHeatLoad_W", "IfcReal", dwelling.heat_load.total)
    if dwelling.energy_use:
        yield Property("DwellingPrimaryEnergy_kWh", "IfcReal", dwelling.energy_use.primary / MJ_PER_KWH)
    for letter, level in vars(dwelling.levels).items() if dwelling.levels else ():
        yield Property(f"Dwelling{letter.upper()}Level", "IfcReal", level)
    yield Property("Rule", "IfcLabel", dwelling.rule)
    for one in dwelling.requirements:
        figures = f"{one.value:.5g} against {one.limit:.4g} {one.unit}".strip() if one.margin is not None else ""
        margin = f"margin {round(one.margin, 2):+g}" if one.margin is not None else ""
        text = ", ".join(filter(None, [_STATUS[one.verdict], figures, margin]))
        yield Property(f"Limit_{one.code}", "IfcText", f"{text}. {one.reason or ''}".strip())


def _energy_status(dwelling: Dwelling) -> Iterator[Property]:
    yield Property("DwellingEnergyStatus", "IfcLabel", _STATUS[energy_status(dwelling)])
    missed = (one.name for one in dwelling.requirements if one.verdict == "fail")
    yield Property("DwellingMissedLimits", "IfcText", ", ".join(missed))


def _acoustics(space: SpaceResult) -> Iterator[Property]:
    yield from _facade(space)
    yield from _worst_pair("WorstIn", space.worst_in)
    yield from _worst_pair("WorstOut", space.worst_out)


def _facade(space: SpaceResult) -> Iterator[Property]:
    facade = space.facade
    yield Property("HasFacade", "IfcBoolean", facade is not None)
    if facade is None:
        return
    yield Property("FacadeArea", "IfcAreaMeasure", facade.area)
    yield Property("RAtr_dB", "IfcReal", facade.r_atr)
    yield Property("DAtr_dB", "IfcReal", facade.d_atr)
    if worst := deciding(space):
        yield Property("Rule", "IfcLabel", facade.rule)
        yield Property("WorstPlane", "IfcLabel", worst.name)
        yield Property("WorstPlaneDAtr_dB", "IfcReal", worst.d_atr)
        yield Property("OutdoorLevel_dBA", "IfcReal", worst.plane.level_day)
        yield Property("Required_dB", "IfcReal", worst.required)
        yield Property("GalleryDA_dB", "IfcReal", worst.plane.d_a)
        yield Property("GalleryRequired_dB", "IfcReal", worst.plane.required_a)
        yield Property("Margin_dB", "IfcReal", worst.margin)
        yield Property("LoudestPart", "IfcText", worst.loudest.name)
        yield Property("LoudestPartShare", "IfcRatioMeasure", worst.share)
        yield Property("RestsOnAssumptions", "IfcBoolean", worst.plane.rests_on_assumptions)
    if facade.fix:
        yield Property("Fix", "IfcText", facade.fix.advice)


def _worst_pair(name: str, worst: WorstPair | None) -> Iterator[Property]:
    if worst is None:
        return
    yield Property(f"{name}Room", "IfcLabel", worst.other)
    yield Property(f"{name}DnTw_dB", "IfcReal", worst.dnt_w)
    yield Property(f"{name}LnTw_dB", "IfcReal", worst.lnt_w)
    yield Property(f"{name}Margin_dB", "IfcReal", worst.margin)
    yield Property(f"{name}Status", "IfcLabel", _STATUS[worst.status])
    yield Property(f"{name}Reason", "IfcText", worst.status_reason)
    yield Property(f"{name}RestsOnAssumptions", "IfcBoolean", worst.rests_on_assumptions)
    yield Property(f"{name}Fix", "IfcText", worst.advice)


def _status(space: SpaceResult) -> Iterator[Property]:
    yield Property("Status", "IfcLabel", _STATUS[space.status])
    yield Property("Reason", "IfcText", space.status_reason or space.excluded)
    if space.excluded is None:
        yield Property("FacadeStatus", "IfcLabel", _STATUS[space.facade_status])
        yield Property("PairsStatus", "IfcLabel", _STATUS[space.pairs_status])
    yield Property("Use", "IfcLabel", space.use)
    yield Property("UseBasis", "IfcText", space.use_basis.note if space.use_basis else None)
    yield Property("Dwelling", "IfcLabel", space.dwelling)


_SETS = {
    "Bimcheck_Geometry": _geometry,
    "Bimcheck_Energy": _energy,
    "Bimcheck_Acoustics": _acoustics,
    "Bimcheck_Status": _status,
}
SET_NAMES = frozenset(_SETS)
