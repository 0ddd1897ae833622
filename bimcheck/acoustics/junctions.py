"""The vibration reduction index Kij of a junction.

`ratio` is M, from `mass_ratio`, and has no unit. `straight` is true for a path that runs on in one plane, and false for
one that turns the corner.
"""

from math import log10
from statistics import fmean

SINGLE_NUMBER_FREQUENCY = 500.0
_AVERAGED_BANDS = (250, 315, 400, 500, 630, 800, 1000)


def mass_ratio(own: float, crossing: float) -> float:
    """M, from the masses in kg/m² of the path's first element and of that across it (EN 12354-1, annex E)."""
    return log10(crossing / own)


def rigid_cross(ratio: float, straight: bool) -> float:
    """Kij of four heavy elements, in dB (EN 12354-1, annex E).

    >>> round(rigid_cross(mass_ratio(287, 460), straight=True), 1)
    12.4
    """
    return 8.7 + (17.1 * ratio if straight else 0.0) + 5.7 * ratio**2


def rigid_t(ratio: float, straight: bool) -> float:
    """Kij of three heavy elements, in dB (EN 12354-1, annex E)."""
    return 5.7 + (14.1 * ratio if straight else 0.0) + 5.7 * ratio**2


def corner(ratio: float) -> float:
    """Kij of two heavy elements at an angle, in dB (EN 12354-1, annex E)."""
    return max(-2.0, 15 * abs(ratio) - 3)


def thickness_change(ratio: float) -> float:
    """Kij of two heavy elements in one plane, in dB (EN 12354-1, annex E)."""
    return 5 * ratio**2 - 5


def light_facade(ratio: float, straight: bool) -> float:
    """Kij of a lightweight facade that passes a heavy wall or floor, in dB (EN 12354-1, annex E)."""
    return max(5.0, 5 + 10 * ratio) if straight else 10 + 10 * abs(ratio)


def light_wall_on_heavy(ratio: float, straight: bool, frequency: float) -> float:
    """Kij of a lightweight double wall that meets a heavy element, in dB, at `frequency` Hz (EN 12354-1, annex E)."""
    return max(10.0, 10 + 20 * ratio - rise(frequency)) if straight else 10 + 10 * abs(ratio) + rise(frequency)


def two_light_walls(ratio: float, straight: bool, frequency: float) -> float:
    """Kij of lightweight double walls that meet each other, in dB, at `frequency` Hz (EN 12354-1, annex E)."""
    return max(10.0, 10 + 20 * ratio - rise(frequency)) if straight else 10 + 10 * abs(ratio) - rise(frequency)


def past_light_wall(ratio: float) -> float:
    """Kij along a heavy element past a lightweight double wall, in dB (EN 12354-1, annex E).

    The wall counts for at most a third of the heavy element's mass.
    """
    ratio = min(ratio, log10(1 / 3))
    return 3.0 + 14.1 * ratio + 5.7 * ratio**2


def past_flexible_joints(ratio: float) -> float:
    """Kij along a heavy element past walls that stand on flexible layers, in dB (EN 12354-1, annex E)."""
    return min(0.0, max(-4.0, 3.7 + 14.1 * ratio + 5.7 * ratio**2))


def flexible_joint_2000(frequency: float) -> float:
    """Δ1, which each flexible layer on a path adds to a rigid T at `frequency` Hz, in dB (EN 12354-1:2000, annex E)."""
    return 10 * log10(max(1.0, frequency / 125))


def flexible_joint_2017(frequency: float | None, load: float) -> float:
    """What each flexible layer under `load` kN/m² adds to the rigid Kij, in dB (ISO 12354-1:2017, annex E).

    `frequency` is in Hz. Without one it is the single number: the mean from 250 to 1000 Hz.
    """
    if frequency is None:
        return fmean(flexible_joint_2017(band, load) for band in _AVERAGED_BANDS)
    slope = 20 if load < 80 else 15 if load <= 750 else 10
    return max(5.0, slope * log10(frequency / 110))


def least_index(length: float, area: float, other_area: float) -> float:
    """Kij,min of the simplified model in dB, from the junction's length in m and the areas in m² (EN 12354-1, 4.4)."""
    return 10 * log10(length * (1 / area + 1 / other_area))


def rise(frequency: float) -> float:
    """How Kij of lightweight elements changes from 500 Hz to `frequency` Hz, in dB (EN 12354-1, annex E)."""
    return 3.3 * log10(frequency / SINGLE_NUMBER_FREQUENCY)
