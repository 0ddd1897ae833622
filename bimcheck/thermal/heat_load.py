"""The design heat load (EN 12831:2003, recalled)."""

from typing import Literal

Shielding = Literal["open", "moderate", "sheltered"]

LEAST_AIR_CHANGES = 0.5
"""n_min, per hour."""
_SHIELDING: dict[Shielding, tuple[float, float, float]] = {  # with no exposed opening, one, and several
    "open": (0.0, 0.03, 0.05),
    "moderate": (0.0, 0.02, 0.03),
    "sheltered": (0.0, 0.01, 0.02),
}


def infiltration(volume: float, n50: float, shielding: Shielding, openings: int, height: float) -> float:
    """V_inf of a room, in m³/h (EN 12831:2003).

    `volume` is measured inside, in m³; `n50` is per hour; `height` is that of its middle above the ground, in m.

    >>> round(infiltration(50, 4, "moderate", openings=2, height=12), 1)
    14.4
    """
    wind = 1.0 if height <= 10 else 1.2 if height <= 30 else 1.5
    return 2 * volume * n50 * _SHIELDING[shielding][min(openings, 2)] * wind


def ground_loss(conductance: float, indoor: float, yearly_mean: float, groundwater: bool) -> float:
    """The flow into the ground in W, from ΣA·U in W/K and the temperatures in °C (EN 12831:2003).

    `groundwater` is whether that lies within 1 m.
    """
    return 1.45 * (1.15 if groundwater else 1.0) * conductance * (indoor - yearly_mean)
