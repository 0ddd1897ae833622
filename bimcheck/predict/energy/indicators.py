"""From a dwelling's balance to the energy that it buys, and its K, S and E levels."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from bimcheck.common.messages import Message
from bimcheck.model.provenance import Provenance
from bimcheck.predict.energy.sector import NOTHING, Flows, Sector, summer_balance, winter_balance
from bimcheck.predict.quantity import Descriptor, Quantity, Subject
from bimcheck.project import Project
from bimcheck.project.systems import Systems
from bimcheck.results import EnergyUse, Levels, Summer, Thermal
from bimcheck.thermal import levels, systems
from bimcheck.thermal.airflow import SYSTEMS
from bimcheck.thermal.climate import UCCLE
from bimcheck.thermal.sun import irradiation

_UNITS = {
    "e_level": "",
    "ew_level": "",
    "s_level": "",
    "k_level": "",
    "heating_need": "kWh/m²",
    "primary_energy": "kWh/m²",
    "overheating": "Kh",
    "time_above_25": "%",
}
DESCRIPTORS = tuple(Descriptor(code, "energy", "dwelling", unit, "at_most") for code, unit in _UNITS.items())


@dataclass(frozen=True)
class Indicators:
    """All that the Belgian method says of a dwelling."""

    thermal: Thermal
    summer: Summer
    use: EnergyUse
    levels: Levels


def indicators(sector: Sector, project: Project) -> Indicators:
    """In Uccle's climate. A dwelling with no loss area has no K-level."""
    thermal, summer = winter_balance(sector), summer_balance(sector, project.systems.cooling)
    use = _energy_use(sum(thermal.heating_need), sum(summer.cooling_need), sector.volume, project)
    size = (sector.volume, sector.loss_area)
    found = Levels(
        k=levels.k_level(sector.h_transmission, *size) if sector.loss_area > 0 else None,
        s=levels.s_level(_envelope_need(sector), sector.volume),
        e=levels.e_level(use.primary, *size),
    )
    return Indicators(thermal, summer, use, found)


def indicator_quantities(
    subject: Subject, sector: Sector, found: Indicators | None, floor_area: float, project: Project
) -> Iterator[Quantity]:
    """Unrounded, with the sector as their `detail`. `found` is None in another climate than the method's.

    Their `worst` has the assumed U-values at their poorest, or at nothing, whichever is worse.
    """
    values = _values(found, floor_area) if found else {}
    changes = (sector.doubt, -sector.assumed) if found and sector.assumed > 0 else ()
    others = (replace(sector, elements=max(0.0, sector.elements + change)) for change in changes)
    extremes = [_values(indicators(other, project), floor_area) for other in others]
    basis = Provenance("assumption" if sector.assumed else "model", "EPB")
    for one in DESCRIPTORS:
        value = values.get(one.code)
        worst = max((other.get(one.code) or 0.0 for other in extremes), default=None)
        gap = _why_unknown(one.code, found) if value is None else None
        yield Quantity(one, subject, value, basis, gap, worst=worst, detail=sector)


def generation_efficiency(settings: Systems) -> float:
    """η_gen of the heating: as given, from a boiler's test, or the method's default."""
    if settings.boiler_test is not None:
        condensing = settings.heating == "condensing boiler"
        return systems.boiler_efficiency(
            settings.boiler_test, settings.fuel, condensing, settings.emitters, settings.boiler_outside
        )
    return settings.heating_efficiency or systems.DEFAULT_EFFICIENCY[settings.heating]


def water_efficiency(settings: Systems) -> float:
    """η_gen of the water heater: as given, or the method's default."""
    default = systems.water_heater_efficiency(settings.water_heater, settings.hot_water_storage)
    return settings.hot_water_efficiency or default


def fan_count(project: Project) -> int:
    """One for supply and one for exhaust, where they are not natural."""
    return 2 - len(SYSTEMS[project.ventilation.system].natural)


def has_pump(settings: Systems) -> bool:
    """Whether water carries the heat to the rooms."""
    return settings.heating not in ("electric", "air-to-air heat pump")


def _values(found: Indicators, floor_area: float) -> dict[str, float | None]:
    def per_area(energy: float) -> float | None:
        return energy / systems.MJ_PER_KWH / floor_area if floor_area > 0 else None

    above = found.summer.time_above_25
    return {
        "e_level": found.levels.e,
        "s_level": found.levels.s,
        "k_level": found.levels.k,
        "heating_need": per_area(sum(found.thermal.heating_need)),
        "primary_energy": per_area(found.use.primary),
        "overheating": found.summer.overheating,
        "time_above_25": None if above is None else 100 * above,
    }


def _why_unknown(code: str, found: Indicators | None) -> Message:
    if found is None:
        return Message("energy.other_climate")
    if code == "ew_level":
        return Message("energy.no_ew")
    return Message("energy.no_loss_area") if code == "k_level" else Message("energy.no_floor")


def _energy_use(heating_need: float, cooling_need: float, volume: float, project: Project) -> EnergyUse:
    own = project.systems
    delivery = systems.system_efficiency(
        own.room_control, own.sliding_temperature, own.pipes_outside, own.buffer_outside
    )
    heating = heating_need / (delivery * generation_efficiency(own))
    hot_water = systems.hot_water_energy(volume, water_efficiency(own))
    cooling = systems.cooling_energy(cooling_need)
    auxiliaries = systems.fan_energy(volume, fan_count(project), own.fans)
    if has_pump(own):
        auxiliaries += systems.pump_energy(volume, own.pump_control)
    sun = sum(irradiation(own.panel_tilt, own.panel_direction, UCCLE)) if own.photovoltaics else 0.0
    panels = systems.panel_energy(own.photovoltaics, sun)
    primary = (
        heating * (1.0 if own.heating in systems.BOILERS else systems.ELECTRICITY)
        + hot_water * (1.0 if own.water_heater == "combustion" else systems.ELECTRICITY)
        + (cooling + auxiliaries - panels) * systems.ELECTRICITY
    )
    return EnergyUse(heating, hot_water, cooling, auxiliaries, panels, primary)


def _envelope_need(sector: Sector) -> float:
    """The heating and cooling need of the empty, unventilated envelope, in MJ a year."""
    bare = replace(
        sector,
        internal_gains=NOTHING,
        winter_air=Flows(sector.winter_air.leakage, 0.0),
        summer_air=Flows(sector.summer_air.leakage, 0.0),
    )
    winter = replace(bare, elements=bare.elements + levels.PARTY_SHARE * bare.party)
    heating = sum(winter_balance(winter).heating_need) if winter.h_transmission > 0 else 0.0
    cooling = summer_balance(bare, cooled=True).cooling_need if bare.h_transmission > 0 else bare.summer_sun
    return heating + sum(cooling)
