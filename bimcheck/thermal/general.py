"""The general monthly method (ISO 13790, ISO 52016-1; recalled)."""

from math import cos, radians

from bimcheck.thermal.balance import utilisation

OBLIQUE_SUN = 0.9
"""F_W: the mean g-value of glass over that at normal incidence."""
_OUTER_RESISTANCE = 0.04  # m²K/W
_RADIATIVE_TRANSFER = 4.14  # W/(m²K), for an emissivity of 0.9
_REFERENCE_TIME = 15 * 3600.0  # s
_NO_NEED_ABOVE = 2.0
_WIND_SHIELDING = 0.07


def air_heat_capacity(altitude: float) -> float:
    """ρc of air at this height in m, in J/(m³K) (ISO 52016-1).

    >>> round(air_heat_capacity(1650))
    1021
    """
    return float(1200 * (1 - 0.00651 * altitude / 288) ** 4.255)


def infiltration(flow_at_50_pa: float) -> float:
    """The mean leakage under moderate shielding, in the unit of the pressure test's flow (ISO 13790)."""
    return _WIND_SHIELDING * flow_at_50_pa


def absorbing_area(absorptance: float, conductance: float) -> float:
    """The m² of clear opening that gain as much sun as an opaque element with this U·A in W/K (ISO 13790)."""
    return absorptance * _OUTER_RESISTANCE * conductance


def sky_loss(conductance: float, tilt: float, sky_difference: float) -> float:
    """What an element radiates to a sky `sky_difference` K colder than the air, in W (ISO 13790, ISO 52016-1).

    `conductance` is its U·A, in W/K; `tilt` is in degrees.
    """
    return (1 + cos(radians(tilt))) / 2 * _OUTER_RESISTANCE * conductance * _RADIATIVE_TRANSFER * sky_difference


def heating_need(gains: float, losses: float, time_constant: float) -> float:
    """Q_H of a month in MJ, from its gains and losses in MJ and τ in s (ISO 52016-1).

    Gains are negative where the sky takes more than the sun gives.
    """
    if gains <= 0:
        return max(0.0, losses - gains)
    if gains > _NO_NEED_ABOVE * losses:
        return 0.0
    return max(0.0, losses - utilisation(gains, losses, time_constant) * gains)


def cooling_need(gains: float, losses: float, time_constant: float) -> float:
    """Q_C of a month in MJ, from its gains and losses in MJ and τ in s (ISO 52016-1).

    The losses are those at the cooling set point, and are negative in a hot month.
    """
    return heating_need(losses, gains, time_constant)


def intermittency(gains: float, losses: float, time_constant: float, heated_share: float) -> float:
    """The factor on Q_H where the set point holds for this share of the week; energies in MJ, τ in s (ISO 13790)."""
    if losses <= 0 or time_constant <= 0:
        return 1.0
    factor = 1 - 3 * _REFERENCE_TIME / time_constant * gains / losses * (1 - heated_share)
    return min(1.0, max(heated_share, factor))
