"""From net needs to final and primary energy, in the Belgian method for dwellings.

The hot water need, the condensing boiler's formula, the cooling efficiency and the primary factors are checked. All
else is recalled.
"""

from typing import Literal

Generator = Literal["boiler", "condensing boiler", "heat pump", "air-to-air heat pump", "electric"]
Fuel = Literal["gas", "propane", "oil", "wood"]
Emitters = Literal["radiators", "floor"]
WaterHeater = Literal["combustion", "electric", "heat pump"]
Motor = Literal["DC", "AC"]

MJ_PER_KWH = 3.6
YEAR = 31.536
"""In Ms."""
ELECTRICITY = 2.5
"""Its primary factor. That of every fuel is 1."""
BOILERS: tuple[Generator, ...] = ("boiler", "condensing boiler")
DEFAULT_EFFICIENCY: dict[Generator, float] = {
    "boiler": 0.73,
    "condensing boiler": 0.73,
    "heat pump": 2.0,
    "air-to-air heat pump": 1.25,
    "electric": 1.0,
}
"""η_gen where there are no test data, on the gross calorific value."""

_NET_TO_GROSS: dict[Fuel, float] = {"gas": 0.90, "propane": 0.92, "oil": 0.94, "wood": 0.93}
_RETURN: dict[Emitters, float] = {"radiators": 70.0, "floor": 45.0}  # °C
_TEST_INLET = 30.0  # °C
_WATER_HEATERS: dict[WaterHeater, tuple[float, float]] = {  # instant, and with storage
    "combustion": (0.50, 0.45),
    "electric": (0.75, 0.70),
    "heat pump": (1.45, 1.40),
}
_BATH_PIPES, _SINK_PIPES = 0.72, 0.24
_FANS: dict[Motor, tuple[float, float, float]] = {"DC": (0.0, 0.085, 0.150), "AC": (0.0, 0.125, 0.235)}  # W/m³
_COOLING_EFFICIENCY = 0.9 * 2.5
_PANEL_YIELD = 0.75


def system_efficiency(room_control: bool, sliding: bool, pipes_outside: bool, buffer_outside: bool) -> float:
    """η_em·η_distr·η_stor of central heating; outside means outside the protected volume (EPB annex V)."""
    emission = 0.85 + 0.02 * room_control + 0.02 * sliding
    return emission * (0.95 if pipes_outside else 1.0) * (0.97 if buffer_outside else 1.0)


def boiler_efficiency(tested: float, fuel: Fuel, condensing: bool, emitters: Emitters, outside: bool) -> float:
    """η_gen on the gross calorific value, from the efficiency at 30 % load on the net one (EPB annex V).

    >>> round(boiler_efficiency(1.08, "gas", True, "floor", outside=False), 3)
    0.959
    """
    correction = 0.003 * (_TEST_INLET - 6.4 - 0.63 * _RETURN[emitters]) if condensing else 0.0
    return _NET_TO_GROSS[fuel] * (tested + correction) - (0.02 if outside else 0.0)


def hot_water_need(volume: float) -> tuple[float, float]:
    """The net need of the baths and showers, and of the sinks, in MJ a year for `volume` m³ (EPB annex V)."""
    beyond = max(0.0, volume - 192)
    return (64 + 0.220 * beyond) * YEAR, (16 + 0.055 * beyond) * YEAR


def water_heater_efficiency(heater: WaterHeater, storage: bool) -> float:
    """η_gen of a water heater with no product label (EPB annex V)."""
    return _WATER_HEATERS[heater][storage]


def hot_water_energy(volume: float, efficiency: float) -> float:
    """The final energy for hot water in MJ a year, for `volume` m³ with the default pipe losses (EPB annex V)."""
    baths, sinks = hot_water_need(volume)
    return (baths / _BATH_PIPES + sinks / _SINK_PIPES) / efficiency


def cooling_energy(need: float) -> float:
    """The electricity for a net cooling need, both in MJ (EPB annex V)."""
    return need / _COOLING_EFFICIENCY


def pump_energy(volume: float, controlled: bool) -> float:
    """The electricity for the heating's pump in a dwelling of `volume` m³, in MJ a year (EPB annex V)."""
    return (0.35 if controlled else 0.70) * volume * MJ_PER_KWH


def fan_energy(volume: float, fans: int, motor: Motor) -> float:
    """The electricity for no fan, one or two that always run in `volume` m³, in MJ a year (EPB annex V)."""
    return _FANS[motor][fans] * volume * YEAR


def panel_energy(peak: float, irradiation: float) -> float:
    """The electricity from `peak` kW of panels in MJ, from the irradiation in MJ/m² (EPB annex V)."""
    return peak * _PANEL_YIELD * irradiation
