"""What a floating floor takes off the impact sound of a heavy floor."""

from collections.abc import Iterable
from math import log10, sqrt
from typing import Literal

Slab = Literal["screed", "dry"]
"""`screed` is of cement or anhydrite; `dry` is of boards, or of asphalt."""

MASS_RANGES: dict[Slab, tuple[float, float]] = {"screed": (60.0, 160.0), "dry": (15.0, 60.0)}
STIFFNESS_RANGES: dict[Slab, tuple[float, float]] = {"screed": (4.0, 50.0), "dry": (10.0, 50.0)}
"""With `MASS_RANGES`, where `weighted_reduction` was fitted."""


def resonance(stiffness: float, mass: float) -> float:
    """f0 of a floating floor in Hz, from s' in MN/m³ and its slab's mass in kg/m² (ISO 12354-2:2017, annex C).

    >>> resonance(25, 100)
    80.0
    """
    return 160 * sqrt(stiffness / mass)


def stacked_stiffness(stiffnesses: Iterable[float]) -> float:
    """s' of resilient layers on top of each other from that of each, in MN/m³ (ISO 12354-2:2017, annex C).

    >>> stacked_stiffness([20, 20])
    10.0
    """
    return 1 / sum(1 / stiffness for stiffness in stiffnesses)


def reduction(frequency: float, resonance: float, slab: Slab) -> float:
    """ΔL in dB, from the band and f0 in Hz (ISO 12354-2:2017, annex C). It serves as ΔR too."""
    return (30 if slab == "screed" else 40) * log10(max(1.0, frequency / resonance))


def weighted_reduction(stiffness: float, mass: float, slab: Slab) -> float:
    """ΔLw in dB, from s' in MN/m³ and the floating slab's mass in kg/m² (ISO 12354-2:2017, annex C)."""
    if slab == "screed":
        return 13 * log10(mass) - 14.2 * log10(stiffness) + 20.8
    return (-0.21 * mass - 5.45) * log10(stiffness) + 0.46 * mass + 23.8
