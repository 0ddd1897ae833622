"""Solar screens (Belgian EPB method; the numbers are recalled)."""

from typing import Literal

Position = Literal["outside", "between", "inside"]
Control = Literal["manual", "automatic", "fixed"]

REDUCTION: dict[Position, float] = {"outside": 0.5, "between": 0.6, "inside": 0.9}
"""F_c: the g-value with the screen over that without."""
_SUMMER_USE: dict[Control, float] = {"manual": 0.5, "automatic": 0.6, "fixed": 1.0}


def screen_factor(reduction: float, control: Control, summer: bool) -> float:
    """The factor a_c·F_c + 1 − a_c on the g-value, where `reduction` is F_c (EPB annex V).

    A screen that moves stays open for the heating need.

    >>> screen_factor(0.5, "manual", summer=True)
    0.75
    """
    use = _SUMMER_USE[control] if summer or control == "fixed" else 0.0
    return use * reduction + 1 - use
