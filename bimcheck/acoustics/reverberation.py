"""The total loss factor η of a wall or floor, from which its structural reverberation time follows.

η and the absorption coefficients αk have no unit. Guigou-Carter et al. is their paper at Forum Acusticum, 2020. The
short laboratory form is `plate.laboratory_loss`.
"""

from collections.abc import Iterable
from dataclasses import replace
from math import log10, pi, sqrt

from bimcheck.acoustics.plate import LABORATORY_OPENING, SPEED_OF_SOUND, Plate, critical_frequency, free_radiation

USUAL_INTERNAL_LOSS = 0.01
ACOUBAT_HEAVY = 200.0
"""The mass from which Acoubat takes an element as heavy."""

_AIR_DENSITY = 1.29  # kg/m³, as the standard's example needs


def total_loss(frequency: float, plate: Plate, edges: float) -> float:
    """η at `frequency` Hz, in the general form (ISO 12354-1:2017, annex C).

    `edges` is the sum of each edge's length times its αk, in m.
    """
    radiated = 2 * _AIR_DENSITY * SPEED_OF_SOUND * free_radiation(frequency, plate) / (2 * pi * frequency * plate.mass)
    area = plate.sides[0] * plate.sides[1]
    conducted = SPEED_OF_SOUND * edges / (pi**2 * area * sqrt(frequency * critical_frequency(plate)))
    return plate.internal_loss + radiated + conducted


def edge_absorption(joined: Iterable[tuple[float, float]]) -> float:
    """αk of an edge, from fc in Hz and Kij in dB of each other element there (ISO 12354-1:2017, annex C).

    Where a plate runs on, Kij is about -5 dB and the sum can pass 1. No edge takes more than all that reaches it.
    """
    return min(1.0, sum(sqrt(critical / 1000) * 10 ** (-kij / 10) for critical, kij in joined))


def tabulated_absorption(elements: int) -> float:
    """αk of an edge where so many structural elements of similar mass meet (Guigou-Carter et al., table 1)."""
    return 0.12 if elements >= 4 else 0.18


def short_site_loss(frequency: float) -> float:
    """η on site at `frequency` Hz, for masonry and concrete over 150 kg/m² (ISO 12354-1:2017, annex C)."""
    return USUAL_INTERNAL_LOSS + 0.5 / sqrt(frequency)


def acoubat_site_loss(frequency: float) -> float:
    """Acoubat's η of a heavy element on site, at `frequency` Hz (Guigou-Carter et al.)."""
    return float(10 ** ((-12 - 3.3 * log10(frequency / 100)) / 10))


def acoubat_laboratory_loss(frequency: float, mass: float) -> float:
    """Acoubat's η of a heavy element of `mass` kg/m² in the laboratory, at `frequency` Hz (Guigou-Carter et al.)."""
    return float(10 ** (-19.6 / 10) * (1 + mass / (4 * sqrt(frequency))))


def acoubat_hollow_brick_loss(frequency: float) -> float:
    """Acoubat's η of hollow brick, on site and in the laboratory, at `frequency` Hz (Guigou-Carter et al.)."""
    return float(acoubat_site_loss(frequency) * 10 ** (-3 / 10))


def acoubat_light_loss(frequency: float) -> float:
    """Acoubat's η of a light element, on site and in the laboratory, at `frequency` Hz (Guigou-Carter et al.).

    With it the absorption length equals the area.
    """
    return SPEED_OF_SOUND / (pi**2 * sqrt(1000 * frequency))


def frame_absorption(plate: Plate) -> float:
    """αk of an element in the heavy frame of a test opening (ISO 12354-1:2017, annex C)."""
    critical = critical_frequency(plate)
    chi, psi = sqrt(31.1 / critical), 44.3 * critical / plate.mass
    alpha = (2 * sqrt(chi * psi) * (1 + chi) * (1 + psi) / (chi * (1 + psi) ** 2 + 2 * psi * (1 + chi**2))) ** 2 / 3
    return alpha * (1 - 0.9999 * alpha)


def full_laboratory_loss(frequency: float, plate: Plate) -> float:
    """η in a test opening at `frequency` Hz, in the general form (ISO 12354-1:2017, annex C)."""
    tested = replace(plate, sides=LABORATORY_OPENING)
    return total_loss(frequency, tested, 2 * sum(LABORATORY_OPENING) * frame_absorption(plate))


def least_laboratory_loss(frequency: float) -> float:
    """The least η allowed in a laboratory at `frequency` Hz, for 150 kg/m² and more (ISO 10140-5)."""
    return USUAL_INTERNAL_LOSS + 0.3 / sqrt(frequency)
