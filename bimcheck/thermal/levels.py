"""The K, S and E levels of the Belgian regulations, before rounding. They are plain numbers."""

from math import pi

from bimcheck.thermal.bridges import compactness, reference_u_value
from bimcheck.thermal.systems import MJ_PER_KWH
from bimcheck.thermal.ventilation import hygienic_flow

PARTY_SHARE = 0.2
"""The part of U·A towards heated neighbours that counts in the S-level's heating need."""


def k_level(h_transmission: float, volume: float, loss_area: float) -> float:
    """K, from H_T in W/K, the protected volume in m³ and its loss area in m² (EPB-pedia).

    >>> k_level(150, volume=500, loss_area=500)
    30.0
    """
    return 100 * h_transmission / loss_area / reference_u_value(compactness(volume, loss_area))


def sphere_area(volume: float) -> float:
    """The area of a sphere of `volume` m³, in m²."""
    return float((36 * pi * volume**2) ** (1 / 3))


def s_level(need: float, volume: float) -> float:
    """S in Flanders, from the envelope's yearly heating and cooling need in MJ and its volume in m³ (EPB-pedia)."""
    return need / MJ_PER_KWH / sphere_area(volume)


def reference_energy(volume: float, loss_area: float) -> float:
    """The primary energy that gives level E100 in Flanders, in MJ a year, from m³ and m² (EPB annex V)."""
    return 115 * loss_area + 70 * max(volume, (volume + 192) / 2) + 105 * hygienic_flow(volume, volume, 1.5)


def e_level(primary: float, volume: float, loss_area: float) -> float:
    """E in Flanders, from the primary energy in MJ a year, the volume in m³ and the loss area in m² (EPB annex V)."""
    return 100 * primary / reference_energy(volume, loss_area)
