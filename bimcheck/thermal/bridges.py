"""Thermal bridges by the options of the Belgian EPB rules (the formulas and limits are recalled)."""

from typing import Literal

BridgeOption = Literal["A", "B", "C"]
"""A: each junction has its own ψ. B: junctions are accepted details. C: nothing is known of them."""
JunctionKind = Literal[
    "wall_corner", "outer_corner", "inner_corner", "opening", "foundation", "inner_wall", "inner_floor", "wall_foot"
]

PSI_LIMITS: dict[JunctionKind, float] = {
    "wall_corner": -0.10,
    "outer_corner": 0.0,
    "inner_corner": 0.15,
    "opening": 0.10,
    "foundation": 0.05,
    "inner_wall": 0.05,
    "inner_floor": 0.05,
    "wall_foot": 0.05,
}
"""The highest ψ of an accepted detail, on exterior dimensions, in W/(mK)."""
UNKNOWN_EXCESS = 0.15
"""What a junction of unknown ψ is put above its limit in option A, in W/(mK)."""

_K_POINTS: dict[BridgeOption, int] = {"A": 0, "B": 3, "C": 10}


def compactness(volume: float, loss_area: float) -> float:
    """The protected volume in m³ over its loss area in m², in m (EPB-pedia)."""
    return volume / loss_area


def reference_u_value(compactness: float) -> float:
    """The mean U-value that gives level K100 at this compactness in m, in W/(m²K) (EPB-pedia)."""
    return min(2.0, max(1.0, (compactness + 2) / 3))


def bridge_surcharge(option: BridgeOption, compactness: float) -> float:
    """ΔU on all elements towards outdoors and unheated spaces, in W/(m²K); `compactness` is in m (EPB-pedia).

    >>> bridge_surcharge("B", compactness=4)
    0.06
    """
    return _K_POINTS[option] / 100 * reference_u_value(compactness)


def counted_psi(option: BridgeOption, kind: JunctionKind, psi: float | None) -> float:
    """What a metre of a junction adds to the surcharge, from its ψ if that is known, both in W/(mK) (EPB-pedia).

    >>> round(counted_psi("B", "opening", 0.25), 2)
    0.15
    """
    if option == "A":
        return PSI_LIMITS[kind] + UNKNOWN_EXCESS if psi is None else psi
    return psi - PSI_LIMITS[kind] if option == "B" and psi is not None else 0.0
