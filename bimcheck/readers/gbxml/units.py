"""gbXML's units. Lengths, areas and volumes have one for the file; any value may name its own."""

import math
from collections.abc import Mapping

from bimcheck.common.errors import InputError
from bimcheck.readers.gbxml.document import Node

Scales = Mapping[str, float]
"""What one of each unit is in SI, by gbXML's name for it."""

_FOOT, _INCH, _POUND, _BTU, _FAHRENHEIT = 0.3048, 0.0254, 0.45359237, 1055.05585262, 5 / 9
_BTU_PER_HOUR_F = _BTU / 3600 / _FAHRENHEIT

LENGTH: Scales = {
    "Kilometers": 1000,
    "Meters": 1,
    "Centimeters": 0.01,
    "Millimeters": 0.001,
    "Miles": 5280 * _FOOT,
    "Yards": 3 * _FOOT,
    "Feet": _FOOT,
    "Inches": _INCH,
}
AREA: Scales = {f"Square{name}": scale**2 for name, scale in LENGTH.items()}
VOLUME: Scales = {f"Cubic{name}": scale**3 for name, scale in LENGTH.items()}
TRANSMITTANCE: Scales = {"WPerSquareMeterK": 1, "BtuPerHourSquareFtF": _BTU_PER_HOUR_F / _FOOT**2}
RESISTANCE: Scales = {"SquareMeterKPerW": 1, "HrSquareFtFPerBTU": _FOOT**2 / _BTU_PER_HOUR_F}
CONDUCTIVITY: Scales = {"WPerMeterK": 1, "WPerCmC": 100, "BtuPerHourFtF": _BTU_PER_HOUR_F / _FOOT}
DENSITY: Scales = {
    "KgPerCubicM": 1,
    "GramsPerCubicCm": 1000,
    "KgPerCubicCm": 1e6,
    "LbsPerCubicFt": _POUND / _FOOT**3,
    "LbsPerCubicIn": _POUND / _INCH**3,
}
SPECIFIC_HEAT: Scales = {"JPerKgK": 1, "BTUPerLbF": _BTU / _POUND / _FAHRENHEIT}
FRACTION: Scales = {"Fraction": 1, "Percent": 0.01}


def number(text: str | None) -> float:
    """NaN for what is no finite number. A decimal comma is read as a point."""
    try:
        value = float((text or "").replace(",", "."))
    except ValueError:
        return math.nan
    return value if math.isfinite(value) else math.nan


def scale_of(unit: str, scales: Scales) -> float:
    """NaN for a unit that gbXML does not have."""
    return next((scale for name, scale in scales.items() if name.casefold() == unit.strip().casefold()), math.nan)


def quantity(node: Node | None, scales: Scales, default: float = 1.0) -> float | None:
    """A value in SI: None where it is absent or empty, NaN where it or its unit cannot be read."""
    if node is None or not (node.text or "").strip():
        return None
    return number(node.text) * (scale_of(node.get("unit"), scales) if node.get("unit") else default)


def length_unit(root: Node, name: str) -> float:
    """Metres to the file's unit of length. It is never guessed: every result depends on it."""
    unit = root.get("lengthUnit", "")
    if math.isnan(scale := scale_of(unit, LENGTH)):
        stated = f'the unknown length unit "{unit}"' if unit else "no length unit"
        raise InputError(f"{name} has {stated}. Set lengthUnit on <gbXML> to one of {', '.join(LENGTH)}.")
    return scale
