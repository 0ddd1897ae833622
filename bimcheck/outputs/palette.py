"""The colours of the GLB, the annotated IFC and the BCF. Blue and orange stay apart for colour-blind readers."""

from bimcheck.results import Verdict

Colour = tuple[int, int, int]
"""Red, green and blue in sRGB, from 0 to 255."""

STATUS: dict[Verdict, Colour] = {"pass": (89, 179, 218), "fail": (237, 124, 63), "not_checked": (196, 196, 196)}
DOUBT: Colour = (240, 210, 80)
"""A room that a finding is about."""
MARKED: Colour = (140, 30, 100)
"""An element to change, or that a finding is about."""
FABRIC: Colour = (231, 231, 231)


def linear(colour: Colour) -> tuple[float, ...]:
    """In proportion to the light, from 0 to 1 (IEC 61966-2-1).

    >>> linear((0, 188, 255))
    (0.0, 0.503, 1.0)
    """
    shares = (part / 255 for part in colour)
    return tuple(round(one / 12.92 if one <= 0.04045 else ((one + 0.055) / 1.055) ** 2.4, 3) for one in shares)
