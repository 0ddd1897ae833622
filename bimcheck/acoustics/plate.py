"""A homogeneous plate: its frequencies, its damping and how well it radiates.

Loss factors and radiation factors have no unit.
"""

from dataclasses import dataclass
from math import inf, log, pi, sqrt

SPEED_OF_SOUND = 340.0
"""c0, in m/s."""
LABORATORY_OPENING = (3.75, 2.65)
"""The sides of a wall or floor under test, in m."""
HEAVIEST = 800.0
"""The laboratory loss factor is stated up to this mass, in kg/m²."""

_MOST_RADIATION = 2.0


@dataclass(frozen=True)
class Plate:
    """Mass in kg/m², thickness and sides in m, the speed of longitudinal waves in m/s, and the internal loss factor."""

    mass: float
    thickness: float
    wave_speed: float
    internal_loss: float
    sides: tuple[float, float] = LABORATORY_OPENING


def longitudinal_speed(modulus: float, density: float, poisson: float = 0.0) -> float:
    """cL in m/s, from Young's modulus in Pa and the density in kg/m³ (ISO 12354-1:2017, annex B).

    >>> longitudinal_speed(20e9, 1250)
    4000.0
    """
    return sqrt(modulus / (density * (1 - poisson**2)))


def critical_frequency(plate: Plate) -> float:
    """fc in Hz, at which bending waves are as fast as sound in air (ISO 12354-1:2017, annex B).

    >>> round(critical_frequency(Plate(484, 0.22, 3800, 0.005)), 1)
    76.8
    """
    return SPEED_OF_SOUND**2 / (1.8 * plate.wave_speed * plate.thickness)


def first_mode(plate: Plate) -> float:
    """f11 in Hz, the lowest resonance of the plate on simple supports (ISO 12354-1:2017, annex B)."""
    return SPEED_OF_SOUND**2 / (4 * critical_frequency(plate)) * sum(1 / side**2 for side in plate.sides)


def laboratory_loss(frequency: float, mass: float, internal_loss: float) -> float:
    """The total loss factor in a test opening, at `frequency` Hz (ISO 12354-1:2017, annex C).

    `mass` is in kg/m². What lies above `HEAVIEST` adds nothing.
    """
    return internal_loss + min(mass, HEAVIEST) / (485 * sqrt(frequency))


def structural_reverberation_time(frequency: float, loss: float) -> float:
    """Ts in s at `frequency` Hz, from the total loss factor (ISO 12354-1:2017, annex C)."""
    return 2.2 / (frequency * loss)


def forced_radiation(frequency: float, sides: tuple[float, float]) -> float:
    """σf, the radiation factor of forced waves at `frequency` Hz; `sides` are in m (ISO 12354-1:2017, annex B)."""
    short, long = sorted(sides)
    wave_number = 2 * pi * frequency / SPEED_OF_SOUND
    aspect = short / long
    shape = -0.964 - (0.5 + aspect / pi) * log(aspect) + 5 * aspect / (2 * pi)
    shape -= 1 / (4 * pi * long * short * wave_number**2)
    return min(_MOST_RADIATION, max(0.0, 0.5 * (log(wave_number * sqrt(long * short)) - shape)))


def free_radiation(frequency: float, plate: Plate) -> float:
    """σ, the radiation factor of free bending waves at `frequency` Hz (ISO 12354-1:2017, annex B)."""
    critical, first = critical_frequency(plate), first_mode(plate)
    area, half_perimeter = plate.sides[0] * plate.sides[1], sum(plate.sides)
    infinite_plate = 1 / sqrt(1 - critical / frequency) if frequency > critical else inf
    piston = 4 * area * (frequency / SPEED_OF_SOUND) ** 2
    at_coincidence = sqrt(2 * pi * frequency * half_perimeter / (16 * SPEED_OF_SOUND))
    if first > critical / 2:
        factor = min(piston if frequency < critical else infinite_plate, at_coincidence)
    elif frequency >= critical:
        factor = infinite_plate
    else:
        factor = min(
            _edges_and_corners(frequency, critical, area, half_perimeter), piston if frequency < first else inf
        )
    return min(factor, _MOST_RADIATION)


def _edges_and_corners(frequency: float, critical: float, area: float, half_perimeter: float) -> float:
    ratio = sqrt(frequency / critical)
    rest = 1 - frequency / critical
    edges = (rest * log((1 + ratio) / (1 - ratio)) + 2 * ratio) / (4 * pi**2 * rest * sqrt(rest))
    corners = 8 * SPEED_OF_SOUND**2 * max(0.0, 1 - 2 * ratio**2) / (critical**2 * pi**4 * area * ratio * sqrt(rest))
    return 2 * half_perimeter / area * SPEED_OF_SOUND / critical * edges + corners
