"""U-values of windows (ISO 10077-1, with the fixed proportions of NBN B 62-002)."""

from bimcheck.thermal.layers import INNER_SURFACE, OUTER_SURFACE

_GLASS_EDGE_PER_AREA = 3.0  # m/m²


def glazed_fraction(glazing: float, frame: float) -> float:
    """The share of glass in a window, on the safe side, from U_g and U_f in W/(m²K) (NBN B 62-002, recalled)."""
    return 0.7 if glazing <= frame else 0.8


def window_u_value(glazing: float, frame: float, spacer: float) -> float:
    """U_w from U_g and U_f, in W/(m²K), and the spacer's ψ_g in W/(mK) (NBN B 62-002, recalled).

    >>> round(window_u_value(1.1, 1.7, 0.08), 2)
    1.52
    """
    glass = glazed_fraction(glazing, frame)
    return glass * glazing + (1 - glass) * frame + _GLASS_EDGE_PER_AREA * spacer


def sheltered_u_value(u_value: float) -> float:
    """U of a window or door with still air on both sides, from its U towards outdoors, in W/(m²K) (ISO 6946)."""
    return 1 / (1 / u_value + INNER_SURFACE["horizontal"] - OUTER_SURFACE)
