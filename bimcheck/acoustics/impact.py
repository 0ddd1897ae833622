"""Single-number ratings of impact sound and of floor coverings (ISO 717-2)."""

from collections.abc import Sequence
from dataclasses import dataclass

from bimcheck.acoustics.bands import (
    EXTENDED_THIRDS,
    OCTAVES,
    THIRDS,
    checked,
    highest_shift,
    level_sum,
    levels_to_octaves,
    rating_bands,
    round_half_up,
    tenths,
)

REFERENCE_THIRDS = (62, 62, 62, 62, 62, 62, 61, 60, 59, 58, 57, 54, 51, 48, 45, 42)
_REFERENCE_OCTAVES = (67, 67, 65, 62, 49)
_UNSHIFTED_RATING = 60
_REFERENCE_FLOOR = (67, 67.5, 68, 68.5, 69, 69.5, 70, 70.5, 71, 71.5, 72, 72, 72, 72, 72, 72)
_REFERENCE_FLOOR_LNW = 78
_REFERENCE_FLOOR_CI = -11


@dataclass(frozen=True)
class ImpactRating:
    """Ln,w (CI), and the sum of the unfavourable deviations from the shifted reference curve, in dB."""

    lnw: int
    ci: int
    unfavourable_sum: float


@dataclass(frozen=True)
class CoveringRating:
    """ΔLw (CI,Δ), in dB. Their sum is ΔLlin."""

    delta_lw: int
    ci_delta: int


def rate_impact(values: Sequence[float]) -> ImpactRating:
    """Rate Ln, L'n or L'nT, in dB (ISO 717-2).

    `values` are in dB, in 16 third-octaves (100 to 3150 Hz) or 5 octaves (125 to 2000 Hz). All else is a ValueError.

    >>> rate_impact([73, 78, 78, 78, 78])
    ImpactRating(lnw=79, ci=-10, unfavourable_sum=10.0)
    """
    return _rated(checked(values, THIRDS, OCTAVES))


def rate_covering(values: Sequence[float]) -> CoveringRating:
    """Rate the reduction ΔL that a covering or a floating floor gives on a heavy floor, in dB (ISO 717-2).

    Bands as for `rate_impact`. The reference floor (2020, table 4) is in thirds; for octaves, it is summed.

    >>> rate_covering([10] * 16)
    CoveringRating(delta_lw=10, ci_delta=0)
    """
    values = checked(values, THIRDS, OCTAVES)
    floor = _REFERENCE_FLOOR if len(values) == len(THIRDS) else levels_to_octaves(_REFERENCE_FLOOR)
    covered = _rated([bare - tenths(reduction) / 10 for bare, reduction in zip(floor, values, strict=True)])
    return CoveringRating(_REFERENCE_FLOOR_LNW - covered.lnw, _REFERENCE_FLOOR_CI - covered.ci)


def low_frequency_term(values: Sequence[float]) -> int:
    """CI,50-2500 in dB, from levels in dB in the 21 third-octaves from 50 Hz (ISO 717-2, annex A)."""
    values = checked(values, EXTENDED_THIRDS)
    return _term(values[: EXTENDED_THIRDS.index(2500) + 1], _rated(rating_bands(values)).lnw)


def _rated(levels: Sequence[float]) -> ImpactRating:
    in_thirds = len(levels) == len(THIRDS)
    curve, allowance = (REFERENCE_THIRDS, 32) if in_thirds else (_REFERENCE_OCTAVES, 10)
    leads = [10 * reference - tenths(level) for level, reference in zip(levels, curve, strict=True)]
    shift, deviations = highest_shift(leads, 10 * allowance, step=10)
    lnw = _UNSHIFTED_RATING - shift // 10
    return ImpactRating(lnw, _term(levels[:-1] if in_thirds else levels, lnw), deviations / 10)


def _term(levels: Sequence[float], lnw: int) -> int:
    return round_half_up(level_sum(tenths(level) / 10 for level in levels)) - 15 - lnw
