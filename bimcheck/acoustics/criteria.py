"""The noise criterion (NC) of a steady sound, and the FSTC of a quick test on site."""

from collections.abc import Sequence
from math import log10

NC_BANDS = (63, 125, 250, 500, 1000, 2000, 4000, 8000)
_CURVES = {
    15: (47, 36, 29, 22, 17, 14, 12, 11),
    20: (51, 40, 33, 26, 22, 19, 17, 16),
    25: (54, 44, 37, 31, 27, 24, 22, 21),
    30: (57, 48, 41, 35, 31, 29, 28, 27),
    35: (60, 52, 45, 40, 36, 34, 33, 32),
    40: (64, 56, 50, 45, 41, 39, 38, 37),
}
"""As in acoustic-toolbox 0.2.2. Those of ANSI S12.2-2019 differ by 1 dB in places."""
NC_RANGE = (min(_CURVES), max(_CURVES))
_STEP = 5


def noise_criterion(levels: Sequence[float]) -> float:
    """The highest NC curve touched by the levels, in dB in the octaves from 63 to 8000 Hz (after ANSI S12.2).

    It is interpolated between the curves, and outside `NC_RANGE` continued from the nearest two.

    >>> noise_criterion([40, 42, 30, 20, 15, 10, 10, 10])
    22.5
    """
    if len(levels) != len(NC_BANDS):
        raise ValueError(f"Expected {len(NC_BANDS)} octaves (63 to 8000 Hz), got {len(levels)}.")
    return max(_band_criterion(level, band) for band, level in enumerate(levels))


def quick_fstc(nic: float, area: float, volume: float, reverberation: float, weighted_decay: bool) -> float:
    """FSTC from the noise isolation class, both on the scale of dB (MJM Acoustical Consultants for the CMHC, 2002).

    `area` is the partition's, in m². `volume`, in m³, and `reverberation`, in s, are the receiving room's.
    `weighted_decay` says that the decay was read in dB(A).

    >>> quick_fstc(55, area=16, volume=50, reverberation=0.5, weighted_decay=False)
    54.0
    """
    absorption = 0.16 * volume / reverberation
    return nic + 10 * log10(area / absorption) - (1.5 if weighted_decay else 1.0)


def _band_criterion(level: float, band: int) -> float:
    lowest, highest = NC_RANGE
    below = max((nc for nc in range(lowest, highest, _STEP) if _CURVES[nc][band] <= level), default=lowest)
    low, high = _CURVES[below][band], _CURVES[below + _STEP][band]
    return below + _STEP * (level - low) / (high - low)
