"""Air flows and their heat loss in the Belgian method for dwellings (recalled)."""

from math import exp
from typing import Literal

Bypass = Literal["full", "partial", "none"]

_AIR_HEAT_CAPACITY = 0.34  # Wh/(m³K)
_BYPASSED: dict[Bypass, float] = {"full": 1.0, "partial": 0.5, "none": 0.0}


def infiltration(airtightness: float, loss_area: float) -> float:
    """The leakage flow in m³/h, from v50 in m³/(h·m²) and the loss area in m² (EPB annex V)."""
    return 0.04 * airtightness * loss_area


def hygienic_flow(volume: float, dwelling_volume: float, installation: float) -> float:
    """The deliberate flow through a part of a dwelling, in m³/h (EPB annex V).

    The volumes are in m³; `installation` is the factor m, from 1 to 1.5.
    """
    return (0.2 + 0.5 * exp(-dwelling_volume / 500)) * installation * volume


def unrecovered_share(efficiency: float, self_balancing: bool = False, bypass: Bypass = "none") -> float:
    """r_preh of one unit with equal flows, from its tested efficiency; a `bypass` counts in summer only (EPB annex V).

    >>> round(unrecovered_share(0.8), 2), round(unrecovered_share(0.8, True, "partial"), 2)
    (0.32, 0.62)
    """
    return 1 - (0.95 if self_balancing else 0.85) * efficiency * (1 - _BYPASSED[bypass])


def air_transfer(flow: float) -> float:
    """H_V in W/K, from a flow of outdoor air in m³/h (ISO 13789)."""
    return _AIR_HEAT_CAPACITY * flow
