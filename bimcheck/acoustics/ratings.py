"""Single-number ratings of airborne sound insulation (ISO 717-1)."""

from collections.abc import Sequence
from dataclasses import dataclass

from bimcheck.acoustics.bands import (
    EXTENDED_THIRDS,
    OCTAVES,
    THIRDS,
    checked,
    highest_shift,
    index_sum,
    round_half_up,
    tenths,
)

_REFERENCE_AT_500_HZ = 52


@dataclass(frozen=True)
class _Curves:
    reference: tuple[int, ...]
    pink: tuple[int, ...]
    traffic: tuple[int, ...]
    allowance: int
    """The largest sum of unfavourable deviations, in dB."""


_PINK_TO_3150: tuple[int, ...] = (-40, -36, -33, -29, -26, -23, -21, -19, -17, -15, -13, -12, -11, -10, *[-9] * 5)
_PINK_TO_5000: tuple[int, ...] = (-41, -37, -34, -30, -27, -24, -22, -20, -18, -16, -14, -13, -12, -11, *[-10] * 7)
_TRAFFIC: tuple[int, ...] = (
    -25, -23, -21, -20, -20, -18, -16, -15, -14, -13, -12, -11, -9, -8, -9, -10, -11, -13, -15, -16, -18
)  # fmt: skip
_CURVES = {
    len(THIRDS): _Curves(
        reference=(33, 36, 39, 42, 45, 48, 51, 52, 53, 54, 55, 56, 56, 56, 56, 56),
        pink=_PINK_TO_3150[3:],
        traffic=_TRAFFIC[3:19],
        allowance=32,
    ),
    len(OCTAVES): _Curves(
        reference=(36, 45, 52, 55, 56), pink=(-21, -14, -8, -5, -4), traffic=(-14, -10, -7, -4, -6), allowance=10
    ),
}


@dataclass(frozen=True)
class AirborneRating:
    """Rw (C; Ctr), and the sum of the unfavourable deviations from the shifted reference curve, in dB."""

    rw: int
    c: int
    ctr: int
    unfavourable_sum: float


def rate_airborne(values: Sequence[float]) -> AirborneRating:
    """Rate R, R', DnT, Dn,e or D2m,nT, in dB (ISO 717-1).

    `values` are in dB, in 16 third-octaves (100 to 3150 Hz) or 5 octaves (125 to 2000 Hz). All else is a ValueError.

    >>> rate_airborne([23, 22, 30, 36, 37])
    AirborneRating(rw=33, c=-1, ctr=-4, unfavourable_sum=7.0)
    """
    values = checked(values, THIRDS, OCTAVES)
    curves = _CURVES[len(values)]
    shift, deviations = _fit(values, step=10)
    rw = _REFERENCE_AT_500_HZ + shift // 10
    c = round_half_up(_against(values, curves.pink)) - rw
    ctr = round_half_up(_against(values, curves.traffic)) - rw
    return AirborneRating(rw, c, ctr, deviations / 10)


def reference_curve(rw: int, bands: int) -> tuple[int, ...]:
    """The reference curve in 16 or 5 `bands`, shifted to the rating `rw`, in dB (ISO 717-1).

    >>> reference_curve(33, 5)
    (17, 26, 33, 36, 37)
    """
    return tuple(value + rw - _REFERENCE_AT_500_HZ for value in _CURVES[bands].reference)


def decimal_rating(values: Sequence[float]) -> float:
    """Rw in dB, with the reference curve shifted in steps of 0.1 dB (ISO 717-1). Bands as for `rate_airborne`."""
    return _REFERENCE_AT_500_HZ + _fit(checked(values, THIRDS, OCTAVES), step=1)[0] / 10


def traffic_index(values: Sequence[float]) -> float:
    """Rw + Ctr before rounding, in dB (ISO 717-1, spectrum 2). Bands as for `rate_airborne`."""
    values = checked(values, THIRDS, OCTAVES)
    return _against(values, _CURVES[len(values)].traffic)


def extended_indices(values: Sequence[float], lowest: int = 50, highest: int = 5000) -> tuple[float, float]:
    """Rw + C and Rw + Ctr over a wider range, before rounding, in dB (ISO 717-1, annex B).

    `values` are the 21 third-octaves from 50 Hz. The range starts at 50 or 100 Hz, and ends at 3150 or 5000 Hz.
    """
    values = checked(values, EXTENDED_THIRDS)
    span = slice(EXTENDED_THIRDS.index(lowest), EXTENDED_THIRDS.index(highest) + 1)
    pink = _PINK_TO_3150 if highest == 3150 else _PINK_TO_5000
    return _against(values[span], pink[span]), _against(values[span], _TRAFFIC[span])


def _fit(values: Sequence[float], step: int) -> tuple[int, int]:
    curves = _CURVES[len(values)]
    leads = [tenths(value) - 10 * reference for value, reference in zip(values, curves.reference, strict=True)]
    return highest_shift(leads, 10 * curves.allowance, step)


def _against(values: Sequence[float], source: Sequence[int]) -> float:
    return index_sum(tenths(value) / 10 - level for value, level in zip(values, source, strict=True))
