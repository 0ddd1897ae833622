"""The paths of sound from one room to another (EN 12354-1 and EN 12354-2, clause 4).

Each function takes one band, or single numbers. A path leaves the source room by element i and enters the receiver by
element j.
"""

from math import log10, pi, sqrt

from bimcheck.acoustics.facade import REFERENCE_AREA
from bimcheck.acoustics.plate import SPEED_OF_SOUND

TESTED_WALL_JUNCTION = 2.5
TESTED_FLOOR_JUNCTION = 4.5
"""The lengths over which Dn,f is measured."""

_WALL_MASSES = (100, 150, 200, 250, 300, 350, 400, 450, 500)
_FLANKING_CORRECTIONS = {
    100: (1, 0, 0, 0, 0, 0, 0, 0, 0),
    150: (1, 1, 0, 0, 0, 0, 0, 0, 0),
    200: (2, 1, 1, 0, 0, 0, 0, 0, 0),
    250: (2, 1, 1, 1, 0, 0, 0, 0, 0),
    300: (3, 2, 1, 1, 1, 0, 0, 0, 0),
    350: (3, 2, 1, 1, 1, 1, 0, 0, 0),
    400: (4, 2, 2, 1, 1, 1, 1, 0, 0),
    450: (4, 3, 2, 2, 1, 1, 1, 1, 1),
    500: (4, 3, 2, 2, 1, 1, 1, 1, 1),
    600: (5, 4, 3, 2, 2, 1, 1, 1, 1),
    700: (5, 4, 3, 3, 2, 2, 1, 1, 1),
    800: (6, 4, 4, 3, 2, 2, 2, 1, 1),
    900: (6, 5, 4, 3, 3, 2, 2, 2, 2),
}


def standardized_difference(apparent_index: float, volume: float, area: float) -> float:
    """DnT in dB, from R' in dB, the receiver's volume in m³ and the separating area in m² (EN 12354-1, 3.1).

    >>> round(standardized_difference(52.2, volume=50, area=11.5), 1)
    53.6
    """
    return apparent_index + 10 * log10(0.32 * volume / area)


def standardized_impact_level(level: float, volume: float) -> float:
    """L'nT in dB, from L'n in dB and the receiver's volume in m³ (EN 12354-2, 3.1)."""
    return level - 10 * log10(0.032 * volume)


def part_index(index: float, area: float, separating_area: float) -> float:
    """The R of a part of the separating element as an index of the whole, in dB; areas in m² (EN 12354-1, 4.1)."""
    return index + 10 * log10(separating_area / area)


def small_element_index(level_difference: float, count: float, separating_area: float) -> float:
    """The Dn,e of `count` vents as an index of a separating element of so many m², in dB (EN 12354-1, 4.1)."""
    return part_index(level_difference, count * REFERENCE_AREA, separating_area)


def opening_difference(area: float) -> float:
    """Dn,e of a bare opening of `area` m², which lets through all that falls on it, in dB (EN 12354-3, annex D).

    >>> round(opening_difference(0.007), 1)
    31.5
    """
    return 10 * log10(REFERENCE_AREA / area)


def flanking_index(index_i: float, index_j: float, gain: float, junction: float, area: float, length: float) -> float:
    """Rij of the simplified model, in dB (EN 12354-1, 4.4).

    The indices, the linings' `gain` and `junction`, which is Kij, are in dB; `area` is the separating one, in m²;
    `length` is the junction's, in m. With Dv,ij,n for Kij it holds for frame buildings (ISO 12354-1:2017, 4.2).
    """
    return (index_i + index_j) / 2 + gain + junction + 10 * log10(area / length)


def lightweight_flanking_index(level_difference: float, area: float, length: float, tested_length: float) -> float:
    """RFf of a lightweight flanking element from its tested Dn,f, in dB (ISO 12354-1:2017, 4.4).

    `area` is the separating one, in m²; the lengths are the junction's on site and in the test, in m.
    """
    return level_difference + 10 * log10(area * tested_length / (REFERENCE_AREA * length))


def resonant_index(index: float, frequency: float, critical: float) -> float:
    """R* of a single light leaf from its R, in dB; frequencies in Hz (ISO 12354-1:2017, annex B).

    It leaves out forced transmission.
    """
    return index + 8 if frequency < critical else index


def flanking_impact_level(
    level: float, index_i: float, index_j: float, gain: float, junction: float, floor_area: float, length: float
) -> float:
    """Ln,ij of the simplified model, in dB (ISO 12354-2:2017, 4.3).

    `level` is the floor's, less what its covering gives; `gain` is the lining's on j; `junction` is Kij, or Dv,ij,n in
    a frame building. They and the indices are in dB, `floor_area` is in m² and the junction's `length` in m.
    """
    return level + (index_i - index_j) / 2 - gain - junction - 10 * log10(floor_area / length)


def gain_under_covering(gain: float, covered: bool) -> float:
    """What counts of a ceiling's or lining's gain, in dB: half, under a covered floor (ISO 12354-2:2017, 4.3)."""
    return gain / 2 if covered and gain > 0 else gain


def flanking_correction(floor_mass: float, wall_mass: float) -> int:
    """K for the room below, in dB (EN 12354-2:2000, table 1).

    The masses are the floor's and the mean of the unlined walls, in kg/m².

    >>> flanking_correction(322, 145)
    2
    """
    row = min(_FLANKING_CORRECTIONS, key=lambda mass: abs(mass - floor_mass))
    column = min(_WALL_MASSES, key=lambda mass: abs(mass - wall_mass))
    return _FLANKING_CORRECTIONS[row][_WALL_MASSES.index(column)]


def damping_correction(site_time: float, laboratory_time: float) -> float:
    """What R loses and Ln gains on site, in dB, from the two values of Ts in s (EN 12354-1 and -2, 4.2)."""
    return 10 * log10(site_time / laboratory_time)


def absorption_length(frequency: float, area: float, time: float) -> float:
    """The equivalent absorption length in m, from Hz, the element's area in m² and its Ts in s (EN 12354-1, 4.2)."""
    return 2.2 * pi**2 * area / (SPEED_OF_SOUND * time) * sqrt(1000 / frequency)


def velocity_difference(kij: float, length: float, absorption_i: float, absorption_j: float) -> float:
    """Dv,ij on site in dB, from Kij in dB, the junction's length and the absorption lengths in m (EN 12354-1, 4.2)."""
    return max(0.0, kij - 10 * log10(length / sqrt(absorption_i * absorption_j)))


def detailed_flanking_index(
    index_i: float, index_j: float, gain: float, difference: float, area: float, areas: tuple[float, float]
) -> float:
    """Rij of the detailed model, in dB (EN 12354-1, 4.2).

    The indices, the linings' `gain` and `difference`, which is Dv,ij, are in dB; `area` is the separating one and
    `areas` are those of i and j, in m².
    """
    return (index_i + index_j) / 2 + gain + difference + 10 * log10(area / sqrt(areas[0] * areas[1]))


def detailed_impact_level(
    level: float, index_i: float, index_j: float, gain: float, difference: float, areas: tuple[float, float]
) -> float:
    """Ln,ij of the detailed model, in dB (EN 12354-2, 4.2).

    `level` is the floor's, less what its covering gives; `gain` is the lining's on j; `difference` is Dv,ij. They and
    the indices are in dB; `areas` are those of i and j, in m².
    """
    return level + (index_i - index_j) / 2 - gain - difference - 10 * log10(sqrt(areas[0] / areas[1]))
