"""Thermal resistance of plane elements (ISO 6946)."""

from collections.abc import Iterable, Sequence
from itertools import product
from math import prod
from typing import Literal

import numpy as np

Flow = Literal["up", "horizontal", "down"]
FarSide = Literal["outside", "sheltered", "ground"]
"""`sheltered` is another room, an unheated space or a well-ventilated cavity."""
MixedLayer = Sequence[tuple[float, float]]
"""The parts of a layer, each as its fraction of the area and its resistance."""

INNER_SURFACE: dict[Flow, float] = {"up": 0.10, "horizontal": 0.13, "down": 0.17}
OUTER_SURFACE = 0.04

_AIR_THICKNESS = (0, 0.005, 0.007, 0.010, 0.015, 0.025, 0.050, 0.100, 0.300)
_AIR_RESISTANCE: dict[Flow, tuple[float, ...]] = {
    "up": (0, 0.11, 0.13, 0.15, 0.16, 0.16, 0.16, 0.16, 0.16),
    "horizontal": (0, 0.11, 0.13, 0.15, 0.17, 0.18, 0.18, 0.18, 0.18),
    "down": (0, 0.11, 0.13, 0.15, 0.17, 0.19, 0.21, 0.22, 0.23),
}


def heat_flow(tilt: float) -> Flow:
    """The direction of the heat that leaves through a face of this tilt, in degrees (ISO 6946)."""
    tilt = round(tilt, 3)  # a 60° roof is 60° whichever way the model is turned
    return "up" if tilt < 60 else "horizontal" if tilt <= 120 else "down"


def surface_resistances(flow: Flow, far_side: FarSide) -> float:
    """The resistances of both surfaces together, in m²K/W (ISO 6946)."""
    inner = INNER_SURFACE[flow]
    return inner + {"outside": OUTER_SURFACE, "sheltered": inner, "ground": 0.0}[far_side]


def layer_resistance(thickness: float, conductivity: float) -> float:
    """R of a solid layer, in m²K/W, from metres and W/(mK) (ISO 6946)."""
    return thickness / conductivity


def air_resistance(thickness: float, flow: Flow, slightly_ventilated: bool = False) -> float:
    """R of an air layer of `thickness` m, in m²K/W (ISO 6946). The table ends at 0.3 m, and its last value holds on.

    Slight ventilation halves it, as in the WTCB/CSTC catalogue of U-values.
    """
    still = float(np.interp(thickness, _AIR_THICKNESS, _AIR_RESISTANCE[flow]))
    return still / 2 if slightly_ventilated else still


def foil_faced_resistance(thickness: float, flow: Flow, emissivity: float) -> float:
    """R of `thickness` m of still air between a foil and an ordinary face, in m²K/W (ISO 6946, at 10 °C).

    >>> round(foil_faced_resistance(0.025, "horizontal", 0.9), 2)
    0.18
    """
    thickness = min(thickness, _AIR_THICKNESS[-1])
    convection = {"up": 1.95, "horizontal": 1.25, "down": 0.12 * thickness**-0.44}[flow]
    return float(1 / (max(0.025 / thickness, convection) + 5.1 / (1 / emissivity + 1 / 0.9 - 1)))


def ventilated_share(openings: float) -> float:
    """How far a cavity counts as well ventilated, from 0 to 1, by its openings in mm² per m or per m² (ISO 6946)."""
    return min(1.0, max(0.0, (openings - 500) / 1000))


def total_resistance(layers: Iterable[float], flow: Flow, far_side: FarSide) -> float:
    """R_T of an element from the resistances of its layers, all in m²K/W (ISO 6946). U is its inverse.

    >>> round(total_resistance([2.0, 0.5], "horizontal", "outside"), 2)
    2.67
    """
    return sum(layers) + surface_resistances(flow, far_side)


def mixed_resistance(layer: MixedLayer) -> float:
    """R of materials side by side from that of each, in m²K/W (ISO 6946)."""
    return 1 / sum(fraction / resistance for fraction, resistance in layer)


def resistance_bounds(layers: Sequence[MixedLayer], surfaces: float) -> tuple[float, float]:
    """The upper and lower bounds of R_T of a framed element; all resistances in m²K/W (ISO 6946). R_T is their mean."""
    paths = [(prod(f for f, _ in path), surfaces + sum(r for _, r in path)) for path in product(*layers)]
    return mixed_resistance(paths), surfaces + sum(map(mixed_resistance, layers))


def fastener_correction(
    insulation: float,
    thickness: float,
    total: float,
    count: float = 5,
    section: float = 1.3e-5,
    conductivity: float = 50,
) -> float:
    """ΔU_f for fasteners right through the insulation, in W/(m²K) (ISO 6946; the defaults are Belgian, recalled).

    `insulation` is that layer's R and `total` is R_T, in m²K/W; `thickness` is in m. There are `count` fasteners per
    m², each of `section` m² and `conductivity` W/(mK).
    """
    return 0.8 * conductivity * section * count / thickness * (insulation / total) ** 2


def u_with_workmanship(total: float) -> float:
    """U of an insulated element in W/(m²K), from its R_T in m²K/W less 0.10 (NBN B 62-002:2008, recalled)."""
    return 1 / (total - 0.10)


def gap_correction(level: int, insulation: float, total: float) -> float:
    """ΔU_g in W/(m²K), from the insulation's R and R_T in m²K/W (ISO 6946).

    Level 0 has no gaps through the insulation, 1 has, and at 2 air circulates too.
    """
    return (0.0, 0.01, 0.04)[level] * (insulation / total) ** 2


def rain_correction(rain: float, insulation: float, total: float) -> float:
    """ΔU_r of an inverted roof in W/(m²K), from the insulation's R and R_T in m²K/W (ISO 6946, recalled).

    `rain` is the mean of the heating season, in mm a day.
    """
    return 0.04 * rain * (insulation / total) ** 2
