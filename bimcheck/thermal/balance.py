"""The monthly heat balance of the Belgian method for dwellings."""

INDOOR_TEMPERATURE = 18.0
"""The mean over all rooms and hours, in °C."""
_NO_NEED_FROM = 2.5  # ratio of gains to losses


def heat_loss(coefficient: float, outdoor: float, duration: float) -> float:
    """Q_t or Q_v in MJ, from H in W/K, the outdoor temperature in °C and the duration in Ms (EPB annex V)."""
    return coefficient * (INDOOR_TEMPERATURE - outdoor) * duration


def internal_gains(volume: float, dwelling_volume: float, duration: float) -> float:
    """Q_i in MJ, in `volume` m³ of a dwelling of `dwelling_volume` m³, over `duration` Ms (EPB annex V)."""
    power = 1.41 * dwelling_volume + 78 if dwelling_volume <= 192 else 0.67 * dwelling_volume + 220
    return power * volume / dwelling_volume * duration


def solar_gains(g_value: float, glass_area: float, irradiation: float) -> float:
    """Q_s through unscreened glass in MJ, from its area in m² and the shaded irradiation in MJ/m² (EPB annex V).

    0.9 allows for oblique sun and 0.95, which is recalled, for dirt.
    """
    return 0.95 * 0.9 * g_value * glass_area * irradiation


def time_constant(capacity: float, coefficient: float) -> float:
    """τ in s, from C in J/K and H_T + H_V in W/K (EPB annex V)."""
    return capacity / coefficient


def utilisation(gains: float, losses: float, time_constant: float) -> float:
    """η, the share of a month's gains that replaces heating; energies in MJ, τ in s (EPB annex V, ISO 13790).

    >>> utilisation(100, 100, time_constant=54000 * 2)
    0.75
    """
    if gains <= 0:
        return 1.0
    if losses <= 0:
        return 0.0
    ratio, a = gains / losses, 1 + time_constant / 54000
    if abs(ratio - 1) < 1e-9:
        return a / (a + 1)
    if ratio < 1:
        return float((1 - ratio**a) / (1 - ratio ** (a + 1)))
    return float((ratio**-a - 1) / (ratio**-a - ratio))  # the same, in a form that cannot overflow


def heating_need(gains: float, losses: float, utilisation: float) -> float:
    """Q_heat,net of a month in MJ, from its gains and losses in MJ and η (EPB annex V)."""
    if losses <= 0 or gains >= _NO_NEED_FROM * losses:
        return 0.0
    return max(0.0, losses - utilisation * gains)
