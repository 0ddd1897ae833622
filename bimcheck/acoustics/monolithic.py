"""R and Ln of a monolithic wall or floor, per third-octave.

Frequencies are nominal band centres. `loss` is the total loss factor, in the laboratory or on site, and has no unit.
"""

from math import log10, pi, sqrt
from typing import Literal

from bimcheck.acoustics.bands import EXTENDED_THIRDS
from bimcheck.acoustics.plate import (
    SPEED_OF_SOUND,
    Plate,
    critical_frequency,
    forced_radiation,
    free_radiation,
    laboratory_loss,
    structural_reverberation_time,
)

Edition = Literal[2000, 2017]

_IMPEDANCE_2017 = 1.29 * SPEED_OF_SOUND  # ρ0 c0 in Pa s/m; the standard's example needs this density of air
_IMPEDANCE_2000 = 400.0
_HALF_A_BAND = 2 ** (1 / 6)


def index_2017(frequency: float, plate: Plate, loss: float) -> float:
    """R at `frequency` Hz, in dB (ISO 12354-1:2017, annex B)."""
    critical, radiation = critical_frequency(plate), free_radiation(frequency, plate)
    resonant = pi * radiation**2 / (2 * loss)
    if frequency / _HALF_A_BAND <= critical <= frequency * _HALF_A_BAND:
        factor = resonant
    elif frequency > critical:
        factor = resonant * critical / frequency
    else:
        forced = 2 * forced_radiation(frequency, plate.sides) / (1 - (frequency / critical) ** 2) ** 2
        factor = forced + resonant * critical / frequency
    density = plate.mass / plate.thickness
    plateau = (4 * _IMPEDANCE_2017 / (1.1 * density * plate.wave_speed)) ** 2 * 0.02 / loss
    return -10 * log10(max(_mass_term(frequency, plate, _IMPEDANCE_2017) * factor, plateau))


def index_2000(frequency: float, plate: Plate, loss: float) -> float:
    """R at `frequency` Hz, in dB (EN 12354-1:2000, annex B).

    It is as BBRI's TIATAB report (2011) has it, with Gerretsen's (2002) wider coincidence range.
    """
    critical, radiation = critical_frequency(plate), free_radiation(frequency, plate)
    if frequency >= 1.4 * critical:
        factor = pi * effective_critical_frequency(frequency, plate) * radiation**2 / (2 * frequency * loss)
    elif frequency > 0.9 * critical:
        factor = pi * 1.2**2 / (2 * loss)
    else:
        shape = sum(plate.sides) ** 2 / sum(side**2 for side in plate.sides)
        factor = 2 * forced_radiation(frequency, plate.sides) + shape * sqrt(critical / frequency) * radiation**2 / loss
    return -10 * log10(_mass_term(frequency, plate, _IMPEDANCE_2000) * factor)


def effective_critical_frequency(frequency: float, plate: Plate) -> float:
    """fc,eff at `frequency`, both in Hz, which allows for shear in a thick plate (EN 12354-1:2000, annex B)."""
    critical, plateau = critical_frequency(plate), plate.wave_speed / (5.5 * plate.thickness)
    if frequency >= plateau:
        return 2 * critical * (frequency / plateau) ** 3
    shear = 4.05 * plate.thickness * frequency / plate.wave_speed
    return critical * (shear + sqrt(1 + shear**2))


def impact_level(frequency: float, mass: float, loss: float, radiation: float) -> float:
    """Ln in dB at `frequency` Hz, of a bare floor of `mass` kg/m² with the radiation factor σ (EN 12354-2, annex B).

    Both editions have this formula.
    """
    time = structural_reverberation_time(frequency, loss)
    return 155 - 30 * log10(mass) + 10 * log10(time * radiation * frequency / 1000)


def laboratory_indices(plate: Plate, edition: Edition = 2017) -> tuple[float, ...]:
    """R in the laboratory, in dB, in the 21 third-octaves from 50 Hz (EN 12354-1, annex B)."""
    index = index_2017 if edition == 2017 else index_2000
    return tuple(index(band, plate, laboratory_loss(band, plate.mass, plate.internal_loss)) for band in EXTENDED_THIRDS)


def laboratory_impact_levels(plate: Plate) -> tuple[float, ...]:
    """Ln in the laboratory, in dB, in the 21 third-octaves from 50 Hz (EN 12354-2, annex B)."""
    return tuple(
        impact_level(
            band, plate.mass, laboratory_loss(band, plate.mass, plate.internal_loss), free_radiation(band, plate)
        )
        for band in EXTENDED_THIRDS
    )


def _mass_term(frequency: float, plate: Plate, impedance: float) -> float:
    return (impedance / (pi * frequency * plate.mass)) ** 2
