"""Ratings of homogeneous walls and floors from their mass, in kg/m² (ISO 12354:2017 and DIN 4109:2016)."""

from math import log10
from typing import Literal

Family = Literal["masonry", "lightweight concrete", "aerated concrete", "solid timber"]
"""`masonry` is concrete, sand-lime and brick."""

LOWEST_MASS = 150.0
"""The ISO law for Rw holds above this."""
IMPACT_RANGE = (100.0, 600.0)
"""Where the law for Ln,w,eq holds."""
DIN_RANGES: dict[Family, tuple[float, float]] = {
    "masonry": (65.0, 720.0),
    "lightweight concrete": (140.0, 480.0),
    "aerated concrete": (50.0, 300.0),
    "solid timber": (35.0, 160.0),
}
"""Where each line of DIN 4109 holds (recalled)."""


def weighted_index(mass: float) -> float:
    """Rw of a homogeneous element of `mass` kg/m², in dB (ISO 12354-1:2017).

    >>> round(weighted_index(400), 1)
    55.6
    """
    if not mass > LOWEST_MASS:
        raise ValueError(f"The mass law holds above {LOWEST_MASS:g} kg/m², not at {mass:g}.")
    return 37.5 * log10(mass) - 42


def traffic_term(mass: float) -> float:
    """Ctr of a homogeneous element of `mass` kg/m², in dB (ISO 12354-1:2017)."""
    return min(-1.0, max(-7.0, 16 - 9 * log10(mass)))


def pink_term(mass: float) -> float:
    """C of a homogeneous element of `mass` kg/m², in dB (ISO 12354-1:2017). The step at 400 kg/m² is our choice."""
    return -2.0 if mass > 400 else -1.0


def equivalent_impact_level(mass: float) -> float:
    """Ln,w,eq of a bare homogeneous floor of `mass` kg/m², in dB (ISO 12354-2:2017).

    >>> equivalent_impact_level(100)
    94.0
    """
    return 164 - 35 * log10(mass)


def din_index(mass: float, family: Family) -> float:
    """Rw of a homogeneous element of `mass` kg/m², in dB (DIN 4109:2016)."""
    slope, offset = {
        "masonry": (30.9, -22.2),
        "lightweight concrete": (30.9, -20.2),
        "aerated concrete": (32.6, -22.5) if mass < 150 else (26.1, -8.4),
        "solid timber": (25.0, -7.0),
    }[family]
    return slope * log10(mass) + offset


def limp_sheet_index(mass: float) -> float:
    """Rw of a sheet of `mass` kg/m² without stiffness, in dB, as VBAcoustic has it."""
    return 20 * log10(mass) + 12
