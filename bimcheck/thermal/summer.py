"""Overheating and cooling in the Belgian method for dwellings."""

from bimcheck.thermal.balance import utilisation

_COOLED_TO = 23.0  # °C
_WARM_YEAR = 1.0  # K above the climate's mean
_NO_NEED_FROM = 2.5  # ratio of losses to gains
_THRESHOLD, _MAXIMUM = 1000.0, 6500.0  # Kh
_SHARE_AT_MAXIMUM = 0.05


def summer_loss(coefficient: float, outdoor: float, duration: float) -> float:
    """Q_L at 23 °C indoors in MJ, from H in W/K, the outdoor temperature in °C and the duration in Ms (EPB annex V)."""
    return coefficient * (_COOLED_TO - outdoor - _WARM_YEAR) * duration


def excess(gains: float, losses: float, coefficient: float, time_constant: float) -> float:
    """A month's part of the overheating indicator in Kh, from energies in MJ, H in W/K and τ in s (EPB annex V)."""
    return (1 - utilisation(gains, losses, time_constant)) * gains / coefficient * 1000 / 3.6


def cooling_probability(overheating: float) -> float:
    """p_cool, the chance that cooling will be fitted, from the indicator in Kh (EPB annex V).

    >>> cooling_probability(500), cooling_probability(3750), cooling_probability(9000)
    (0.0, 0.5, 1.0)
    """
    return min(1.0, max(0.0, (overheating - _THRESHOLD) / (_MAXIMUM - _THRESHOLD)))


def cooling_need(gains: float, losses: float, time_constant: float) -> float:
    """Q_cool,net of a month with cooling in MJ, from its gains and losses in MJ and τ in s (EPB annex V)."""
    if gains <= 0 or losses >= _NO_NEED_FROM * gains:
        return 0.0
    return max(0.0, gains - utilisation(losses, gains, time_constant) * losses)


def time_above_25(overheating: float) -> float:
    """The share of the year above 25 °C, from the indicator in Kh (EPB annex V)."""
    return min(1.0, _SHARE_AT_MAXIMUM * overheating / _MAXIMUM)
