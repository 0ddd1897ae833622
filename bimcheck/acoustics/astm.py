"""The North American ratings: STC (ASTM E413) and IIC (ASTM E989)."""

from collections.abc import Sequence

from bimcheck.acoustics.bands import ASTM_THIRDS, THIRDS, checked, highest_shift, round_half_up
from bimcheck.acoustics.impact import REFERENCE_THIRDS

_STC_CONTOUR = (-16, -13, -10, -7, -4, -1, 0, 1, 2, 3, 4, 4, 4, 4, 4, 4)
_IIC_CONTOUR = tuple(level - 60 for level in REFERENCE_THIRDS)
_ALL_DEFICIENCIES = 32  # dB
_ONE_DEFICIENCY = 8  # dB


def stc(values: Sequence[float]) -> int:
    """The sound transmission class, a whole number on the scale of dB (ASTM E413).

    `values` are in dB, in the 16 third-octaves from 125 to 4000 Hz: one band higher than for the ISO ratings.
    All else is a ValueError.

    >>> stc([40] * 16)
    40
    """
    losses = map(round_half_up, checked(values, ASTM_THIRDS))
    return _fit([loss - contour for loss, contour in zip(losses, _STC_CONTOUR, strict=True)])


def iic(values: Sequence[float]) -> int:
    """The impact insulation class, a whole number, from Ln in dB in the 16 thirds from 100 to 3150 Hz (ASTM E989)."""
    levels = map(round_half_up, checked(values, THIRDS))
    return 110 + _fit([contour - level for level, contour in zip(levels, _IIC_CONTOUR, strict=True)])


def _fit(leads: Sequence[int]) -> int:
    return min(highest_shift(leads, _ALL_DEFICIENCIES, step=1)[0], min(leads) + _ONE_DEFICIENCY)
