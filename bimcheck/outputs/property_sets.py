"""What the annotated model says of each space."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from bimcheck.model.building import ENVELOPE
from bimcheck.outputs.summaries.quantities import MJ_PER_KWH, deciding, energy_status, yearly_kwh
from bimcheck.results import Dwelling, SpaceResult, Verdict, WorstPair

Measure = Literal[
    "IfcVolumeMeasure", "IfcAreaMeasure", "IfcRatioMeasure", "IfcReal", "IfcBoolean", "IfcLabel", "IfcText"
]


class ResultProperty(NamedTuple):
    """Volumes and areas are in m³ and m². IFC has no fitting measure for the reals, so their names hold the unit."""

    name: str
    measure: Measure
    value: float | bool | str | None


_STATUS: dict[Verdict, str] = {"pass": "Pass", "fail": "Fail", "not_checked": "NotChecked"}
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def property_sets(space: SpaceResult, dwelling: Dwelling | None = None) -> dict[str, list[ResultProperty]]:
    """The sets by name, without unknown values. `dwelling` holds the space. An excluded space has only its status."""
    found = {name: list(own(space)) for name, own in _SETS.items() if space.excluded is None or own is _status}
    if dwelling:
        found["Bimcheck_Energy"] += _dwelling(dwelling)
        found["Bimcheck_Status"] += _energy_status(dwelling)
    sets = {name: [each for each in own if each.value is not None and each.value != ""] for name, own in found.items()}
    return {name: properties for name, properties in sets.items() if properties}


def _geometry(space: SpaceResult) -> Iterator[ResultProperty]:
    envelope_area = sum(surface.outer_area for surface in space.surfaces if surface.beyond in ENVELOPE)
    yield ResultProperty("InnerVolume", "IfcVolumeMeasure", space.inner_volume)
    yield ResultProperty("OuterVolume", "IfcVolumeMeasure", space.outer_volume)
    yield ResultProperty("FloorArea", "IfcAreaMeasure", space.floor_area)
    yield ResultProperty("EnvelopeArea", "IfcAreaMeasure", float(envelope_area))
    yield ResultProperty("ShapeSource", "IfcLabel", space.shell)


def _energy(space: SpaceResult) -> Iterator[ResultProperty]:
    thermal = space.thermal
    yield ResultProperty("Heated", "IfcBoolean", thermal is not None)
    if air := space.ventilation:
        yield ResultProperty("VentilationSystem", "IfcLabel", air.system)
        yield ResultProperty(f"{air.direction.title()}Flow_m3_h", "IfcReal", air.flow)
        yield ResultProperty("Vents", "IfcReal", air.vents)
    if thermal is None:
        return
    yield ResultProperty("Method", "IfcLabel", "EPB-style estimate")
    yield ResultProperty("HTransmission_W_K", "IfcReal", thermal.h_transmission)
    yield ResultProperty("HVentilation_W_K", "IfcReal", thermal.h_ventilation)
    yield ResultProperty("AssumedShare", "IfcRatioMeasure", thermal.assumed_share)
    yield ResultProperty("HeatingNeed_kWh", "IfcReal", yearly_kwh(thermal))
    for number, (month, need) in enumerate(zip(_MONTHS, thermal.heating_need, strict=True), start=1):
        yield ResultProperty(f"HeatingNeed{number:02}{month}_kWh", "IfcReal", need / MJ_PER_KWH)
    if space.summer:
        yield ResultProperty("Overheating_Kh", "IfcReal", space.summer.overheating)
        yield ResultProperty("CoolingNeed_kWh", "IfcReal", sum(space.summer.cooling_need) / MJ_PER_KWH)
    if space.heat_load:
        yield ResultProperty("HeatLoad_W", "IfcReal", space.heat_load.total)
        yield ResultProperty("DesignIndoor_C", "IfcReal", space.heat_load.indoor)
        yield ResultProperty("DesignOutdoor_C", "IfcReal", space.heat_load.outdoor)


def _dwelling(dwelling: Dwelling) -> Iterator[ResultProperty]:
    yield ResultProperty("DwellingHeatingNeed_kWh", "IfcReal", yearly_kwh(dwelling.thermal))
    if dwelling.summer:
        yield ResultProperty("DwellingOverheating_Kh", "IfcReal", dwelling.summer.overheating)
        yield ResultProperty("DwellingCoolingNeed_kWh", "IfcReal", sum(dwelling.summer.cooling_need) / MJ_PER_KWH)
    if dwelling.heat_load:
        yield ResultProperty("DwellingHeatLoad_W", "IfcReal", dwelling.heat_load.total)
    if dwelling.energy_use:
        yield ResultProperty("DwellingPrimaryEnergy_kWh", "IfcReal", dwelling.energy_use.primary / MJ_PER_KWH)
    for letter, level in vars(dwelling.levels).items() if dwelling.levels else ():
        yield ResultProperty(f"Dwelling{letter.upper()}Level", "IfcReal", level)
    yield ResultProperty("Rule", "IfcLabel", dwelling.rule)
    for one in dwelling.requirements:
        figures = f"{one.value:.5g} against {one.limit:.4g} {one.unit}".strip() if one.margin is not None else ""
        margin = f"margin {round(one.margin, 2):+g}" if one.margin is not None else ""
        text = ", ".join(filter(None, [_STATUS[one.verdict], figures, margin]))
        yield ResultProperty(f"Limit_{one.code}", "IfcText", f"{text}. {one.reason or ''}".strip())


def _energy_status(dwelling: Dwelling) -> Iterator[ResultProperty]:
    yield ResultProperty("DwellingEnergyStatus", "IfcLabel", _STATUS[energy_status(dwelling)])
    missed = (one.name for one in dwelling.requirements if one.verdict == "fail")
    yield ResultProperty("DwellingMissedLimits", "IfcText", ", ".join(missed))


def _acoustics(space: SpaceResult) -> Iterator[ResultProperty]:
    yield from _facade(space)
    yield from _worst_pair("WorstIn", space.worst_in)
    yield from _worst_pair("WorstOut", space.worst_out)


def _facade(space: SpaceResult) -> Iterator[ResultProperty]:
    facade = space.facade
    yield ResultProperty("HasFacade", "IfcBoolean", facade is not None)
    if facade is None:
        return
    yield ResultProperty("FacadeArea", "IfcAreaMeasure", facade.area)
    yield ResultProperty("RAtr_dB", "IfcReal", facade.r_atr)
    yield ResultProperty("DAtr_dB", "IfcReal", facade.d_atr)
    if worst := deciding(space):
        yield ResultProperty("Rule", "IfcLabel", facade.rule)
        yield ResultProperty("WorstPlane", "IfcLabel", worst.name)
        yield ResultProperty("WorstPlaneDAtr_dB", "IfcReal", worst.d_atr)
        yield ResultProperty("OutdoorLevel_dBA", "IfcReal", worst.plane.level_day)
        yield ResultProperty("Required_dB", "IfcReal", worst.required)
        yield ResultProperty("GalleryDA_dB", "IfcReal", worst.plane.d_a)
        yield ResultProperty("GalleryRequired_dB", "IfcReal", worst.plane.required_a)
        yield ResultProperty("Margin_dB", "IfcReal", worst.margin)
        yield ResultProperty("LoudestPart", "IfcText", worst.loudest.name)
        yield ResultProperty("LoudestPartShare", "IfcRatioMeasure", worst.share)
        yield ResultProperty("RestsOnAssumptions", "IfcBoolean", worst.plane.rests_on_assumptions)
    if facade.fix:
        yield ResultProperty("Fix", "IfcText", facade.fix.advice)


def _worst_pair(name: str, worst: WorstPair | None) -> Iterator[ResultProperty]:
    if worst is None:
        return
    yield ResultProperty(f"{name}Room", "IfcLabel", worst.other)
    yield ResultProperty(f"{name}DnTw_dB", "IfcReal", worst.dnt_w)
    yield ResultProperty(f"{name}LnTw_dB", "IfcReal", worst.lnt_w)
    yield ResultProperty(f"{name}Margin_dB", "IfcReal", worst.margin)
    yield ResultProperty(f"{name}Status", "IfcLabel", _STATUS[worst.status])
    yield ResultProperty(f"{name}Reason", "IfcText", worst.status_reason)
    yield ResultProperty(f"{name}RestsOnAssumptions", "IfcBoolean", worst.rests_on_assumptions)
    yield ResultProperty(f"{name}Fix", "IfcText", worst.advice)


def _status(space: SpaceResult) -> Iterator[ResultProperty]:
    yield ResultProperty("Status", "IfcLabel", _STATUS[space.status])
    yield ResultProperty("Reason", "IfcText", space.status_reason or space.excluded)
    if space.excluded is None:
        yield ResultProperty("FacadeStatus", "IfcLabel", _STATUS[space.facade_status])
        yield ResultProperty("PairsStatus", "IfcLabel", _STATUS[space.pairs_status])
    yield ResultProperty("Use", "IfcLabel", space.use)
    yield ResultProperty("UseBasis", "IfcText", space.use_basis.note if space.use_basis else None)
    yield ResultProperty("Dwelling", "IfcLabel", space.dwelling)


_SETS = {
    "Bimcheck_Geometry": _geometry,
    "Bimcheck_Energy": _energy,
    "Bimcheck_Acoustics": _acoustics,
    "Bimcheck_Status": _status,
}
SET_NAMES = frozenset(_SETS)
