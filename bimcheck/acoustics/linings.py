"""What a lining or outside insulation adds to a heavy element."""

from itertools import pairwise
from math import log10, sqrt
from typing import Literal, NamedTuple

System = Literal["mineral wool", "foam", "studs"]

BARE_RANGE = (20.0, 60.0)
"""The Rw of the bare element for which `lining_improvement` holds."""
LOWEST_RESONANCE = 30.0
WORST_LINING = -10.0
USUAL_GLUED_SHARE = 40.0
"""In % of the area."""

_ABOVE_160_HZ = ((160, 0), (200, -1), (250, -3), (315, -5), (400, -7), (500, -9), (630, -10), (1600, -10))
_FITS: dict[System, tuple[tuple[float, float], ...]] = {
    "mineral wool": ((82.5, 36), (92.0, 42), (87.7, 39)),
    "foam": ((76, 33), (74, 33), (77, 36)),
    "studs": ((48, 20), (51, 22), (54, 24)),
}
_WORST: dict[System, float] = {"mineral wool": -4.0, "foam": -3.0, "studs": -4.0}


class Gain(NamedTuple):
    """ΔRw, Δ(Rw + C) and Δ(Rw + Ctr)."""

    rw: float
    ra: float
    ratr: float


def resonance(stiffness: float, base_mass: float, lining_mass: float) -> float:
    """f0 of a lining on a resilient layer in Hz, from s' in MN/m³ and masses in kg/m² (ISO 12354-1:2017, annex D).

    >>> round(resonance(10, 400, 10))
    162
    """
    return 160 * sqrt(stiffness * (1 / base_mass + 1 / lining_mass))


def cavity_stiffness(depth: float) -> float:
    """s' in MN/m³ of a porously filled cavity `depth` m deep, behind a free lining (ISO 12354-1:2017, annex D)."""
    return 0.111 / depth


def lining_improvement(frequency: float, bare_index: float) -> float:
    """ΔRw of a lining or floating floor in dB, from its f0 in Hz and the bare Rw in dB (ISO 12354-1:2017, annex D).

    The frequency is not rounded to a band, as in the standard's own example, so the table is interpolated.
    """
    if frequency <= _ABOVE_160_HZ[0][0]:
        return max(0.0, 74.4 - 20 * log10(max(frequency, LOWEST_RESONANCE)) - bare_index / 2)
    for (low, at_low), (high, at_high) in pairwise(_ABOVE_160_HZ):
        if frequency <= high:
            return at_low + (at_high - at_low) * (frequency - low) / (high - low)
    return -5.0


def outside_improvement(frequency: float, system: System) -> Gain:
    """The laboratory gain from outside insulation in dB, from its f0 in Hz (ISO 12354-1:2017, annex D).

    It holds on a wall of 350 kg/m², with 40 % glued and no anchors.
    """
    return Gain(*(max(_WORST[system], offset - slope * log10(frequency)) for offset, slope in _FITS[system]))


def worst_outside_improvement(system: System) -> Gain:
    """The least that `outside_improvement` gives at any frequency, in dB (ISO 12354-1:2017, annex D)."""
    return Gain(*[_WORST[system]] * 3)


def with_anchors(gain: Gain) -> Gain:
    """The gain from outside insulation that 4 to 10 anchors per m² also hold, in dB (ISO 12354-1:2017, annex D)."""
    return Gain(0.66 * gain.rw - 1.2, 0.62 * gain.ra - 1.3, 0.54 * gain.ratr - 1.6)


def with_glued_share(gain: Gain, share: float) -> Gain:
    """The gain from outside insulation of which `share` % of the area is glued, in dB (ISO 12354-1:2017, annex D)."""
    return Gain(*(value + 2 - 0.05 * share for value in gain))


def on_site(gain: Gain, frequency: float, bare_index: float) -> Gain:
    """A laboratory gain moved to a wall whose Rw is `bare_index`, in dB; f0 is in Hz (ISO 12354-1:2017, annex D)."""
    slope = min(0.0, 1.35 * log10(frequency) - 3.5)
    return Gain(*(value + slope * min(7.0, max(-10.0, bare_index - 53)) for value in gain))


def both_sides(one: float, other: float) -> float:
    """The improvement from a lining on each face, in dB (EN 12354-1, 4.4).

    The better counts in full and the other by half. Of two losses, the worse counts in full.

    >>> both_sides(10, 4), both_sides(-2, -6)
    (12.0, -7.0)
    """
    low, high = sorted((one, other))
    return high + low / 2 if high > 0 else low + high / 2
