"""The general monthly balance of a room or dwelling, in the weather of the project's file."""

from dataclasses import dataclass

from bimcheck.predict.energy.sunlight import SolarGains
from bimcheck.project import Project
from bimcheck.results import Monthly, Summer, Thermal
from bimcheck.thermal import balance, general, ventilation
from bimcheck.thermal.climate import DURATIONS
from bimcheck.thermal.weather import Weather


@dataclass(frozen=True, kw_only=True)
class Terms:
    """What the balance needs of a room, or summed over the rooms of a dwelling."""

    h_transmission: float
    """In W/K, thermal bridges included."""
    h_damped: float = 0.0
    """The part of it that the ground shields from the seasons: the paths' `loss` less their `periodic_loss`."""
    capacity: float
    """In J/K, from the layers."""
    inner_volume: float
    floor_area: float
    """Between the walls."""
    loss_area: float
    solar: SolarGains
    assumed_share: float = 0.0


def air_flows(project: Project, inner_volume: float, loss_area: float) -> tuple[float, float]:
    """The ventilation, before any heat recovery, and the infiltration, both in m³/h."""
    climate = project.climate
    leaks = general.infiltration(project.energy.airtightness * loss_area)
    return (
        climate.air_changes * inner_volume,
        leaks if climate.infiltration is None else climate.infiltration * inner_volume,
    )


def weather_balance(terms: Terms, weather: Weather, project: Project) -> tuple[Thermal, Summer]:
    """The heating and the cooling need (ISO 13790, ISO 52016-1)."""
    climate, unit = project.climate, project.ventilation
    fresh, leaks = air_flows(project, terms.inner_volume, terms.loss_area)
    internal = tuple(climate.internal_gains * terms.floor_area * duration for duration in DURATIONS)
    mean = sum(air * duration for air, duration in zip(weather.temperature, DURATIONS, strict=True)) / sum(DURATIONS)

    def h_air(bypass: ventilation.Bypass) -> float:
        share = ventilation.unrecovered_share(unit.heat_recovery, unit.flow_balancing, bypass)
        return general.air_heat_capacity(weather.altitude) * (share * fresh + leaks) / 3600

    def lost(coefficient: float, indoor: float, damped: float = 0.0) -> Monthly:
        months = zip(weather.temperature, DURATIONS, strict=True)
        return tuple((coefficient * (indoor - air) - damped * (mean - air)) * duration for air, duration in months)

    def sides(solar: Monthly, h_ventilation: float, indoor: float) -> list[tuple[float, float, float]]:
        """Each month's gains, losses and time constant."""
        h = terms.h_transmission + h_ventilation
        tau = balance.time_constant(terms.capacity, h) if h > 0 else 0.0
        months = zip(solar, internal, lost(h, indoor, terms.h_damped), strict=True)
        return [(sun + own, loss, tau) for sun, own, loss in months]

    winter = sides(terms.solar.winter, h_air("none"), climate.heating_set_point)
    summer = sides(terms.solar.summer, h_air(unit.bypass), climate.cooling_set_point)
    thermal = Thermal(
        h_transmission=terms.h_transmission,
        h_ventilation=h_air("none"),
        transmission=lost(terms.h_transmission, climate.heating_set_point, terms.h_damped),
        ventilation=lost(h_air("none"), climate.heating_set_point),
        internal_gains=internal,
        solar_gains=terms.solar.winter,
        utilisation=tuple(balance.utilisation(*month) for month in winter),
        heating_need=tuple(general.heating_need(*m) * general.intermittency(*m, climate.heated_share) for m in winter),
        assumed_share=terms.assumed_share,
    )
    return thermal, Summer(None, None, None, terms.solar.summer, tuple(general.cooling_need(*m) for m in summer))
