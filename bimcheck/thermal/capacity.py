"""Thermal capacity: by construction class (Belgian EPB rules, after SPW's Guide PEB), or from layers (ISO 13786)."""

from collections.abc import Iterable
from typing import Literal

MassClass = Literal["heavy", "half-heavy", "moderately heavy", "light"]

MASSIVE = 100.0
"""An element is massive from this accessible mass, in kg/m²."""
ACTIVE_DEPTH = 0.10
"""How far into an element a day's swing of temperature reaches, in m."""
_INSULATING = 0.20  # W/(mK)
_CAPACITY: dict[MassClass, float] = {"heavy": 217e3, "half-heavy": 117e3, "moderately heavy": 67e3, "light": 27e3}


def accessible_mass(layers: Iterable[tuple[float, float]]) -> float:
    """The mass between a room and the first air or insulating layer, in kg/m² (EPB annex V).

    `layers` run from the room outwards, each as its mass in kg/m² and its conductivity in W/(mK), which is 0 for air.
    """
    total = 0.0
    for mass, conductivity in layers:
        if conductivity < _INSULATING:
            break
        total += mass
    return total


def mass_class(horizontal: float, upright: float) -> MassClass:
    """The class for these massive shares, from 0 to 1, of the horizontal and of all other elements (EPB annex V).

    They count in whole percent: a massive floor under a light roof of its own size is just half.
    """
    horizontal, upright = round(horizontal, 2), round(upright, 2)
    if min(horizontal, upright) >= 0.9:
        return "heavy"
    if max(horizontal, upright) >= 0.9:
        return "half-heavy"
    return "moderately heavy" if max(horizontal, upright) >= 0.5 else "light"


def thermal_capacity(construction: MassClass, volume: float) -> float:
    """C of `volume` m³, in J/K (EPB annex V, recalled)."""
    return _CAPACITY[construction] * volume


def areal_capacity(layers: Iterable[tuple[float, float]], depth: float = ACTIVE_DEPTH) -> float:
    """κ of the first `depth` m of an element, in J/(m²K) (ISO 13786, simplified method; recalled).

    `layers` run from the room to the first insulation, each as its thickness in m and its ρ·c in J/(m³K).

    >>> round(areal_capacity([(0.02, 1e6), (0.2, 2e6)]))
    180000
    """
    total = 0.0
    for thickness, volumetric in layers:
        total += volumetric * max(0.0, min(thickness, depth))
        depth -= thickness
    return total
