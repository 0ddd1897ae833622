"""Shade against closed forms. The window faces south, at y = 0, from x = 0 to 2 and z = 0 to 1.5."""

from math import atan2, cos, hypot, radians, sin, tan

import numpy as np
import pytest
from pytest import approx

from bimcheck.predict.energy.sky_mask import Casters
from bimcheck.thermal.climate import UCCLE
from bimcheck.thermal.sun import sunshine

W, H, FAR = 2.0, 1.5, 2000.0
WINDOW = [(((0, 0, 0), (W, 0, 0), (W, 0, H), (0, 0, H)),)]
SOUTH = (0, -1, 0)


def overhang(depth, gap):
    return (((-FAR, 0.5, H + gap), (FAR, 0.5, H + gap), (FAR, -depth, H + gap), (-FAR, -depth, H + gap)),)


def fin(depth, gap):
    return (((W + gap, 0, -FAR), (W + gap, -depth, -FAR), (W + gap, -depth, FAR), (W + gap, 0, FAR)),)


def wall(distance, top):
    return (((-FAR, -distance, -1), (FAR, -distance, -1), (FAR, -distance, top), (-FAR, -distance, top)),)


def sunlit(shape, a, b, suns):
    """The share in the sun, by similar triangles."""
    across, up = suns[:, 0] / -suns[:, 1], suns[:, 2] / -suns[:, 1]
    shadow = {overhang: (a * up - b) / H, fin: (a * across - b) / W, wall: (b - a * up) / H}[shape]
    return 1 - np.clip(shadow, 0, 1)


def sky_seen(shape, a, b):
    """By Hottel's crossed strings, over the half of the view that is sky."""
    if shape is overhang:
        return 1 - (H + hypot(a, b) - hypot(a, b + H)) / H
    if shape is fin:
        return 1 - (W + hypot(a, b) - hypot(a, b + W)) / (2 * W)
    return 1 - (hypot(a, b) - hypot(a, b - H)) / H


CASES = [
    (overhang, 1, 0.3),
    (overhang, 0.5, 0),
    (overhang, 2, 0.5),
    (fin, 1, 0),
    (fin, 2, 0.5),
    (wall, 10, 6),
    (wall, 6, 9),
]


@pytest.mark.parametrize(("shape", "a", "b"), CASES)
@pytest.mark.parametrize("winding", [1, -1])
def test_overhang_fin_and_facing_wall_agree_with_closed_forms(shape, a, b, winding):
    mask = Casters([], [(shape(a, b)[0][::winding],)]).mask(WINDOW, SOUTH)
    sun = sunshine(90, 180, UCCLE)
    assert mask.sky_seen == approx(sky_seen(shape, a, b), rel=0.02)
    exact = sun.monthly(sunlit(shape, a, b, sun.directions), sky_seen(shape, a, b))
    assert sun.monthly(mask.sunlit(sun.directions), mask.sky_seen) == approx(exact, rel=0.02)


def test_a_reveal_leaves_the_overlap_of_two_rectangles():
    mask = Casters([], []).mask(WINDOW, SOUTH, reveal=0.2)
    for across, up in [(0, 20), (40, 35), (-60, 50)]:
        sun = np.array([[tan(radians(across)), -1, tan(radians(up))]])
        assert mask.sunlit(sun) == approx((1 - 0.2 * abs(sun[0, 0]) / W) * (1 - 0.2 * sun[0, 2] / H), rel=0.005)
    # The view factor between equal parallel rectangles (Hamilton and Morgan 1952).
    x, y = W / 0.2, H / 0.2
    terms = 0.5 * np.log((1 + x * x) * (1 + y * y) / (1 + x * x + y * y))
    terms += sum(p * hypot(1, q) * atan2(p, hypot(1, q)) - p * atan2(p, 1) for p, q in ((x, y), (y, x)))
    assert mask.sky_seen == approx(2 * terms / (np.pi * x * y), rel=0.005)


def test_a_roof_window_under_a_round_opening_sees_the_square_of_its_sine():
    rim = tuple((100 * cos(a), 100 * sin(a), 100) for a in np.linspace(2 * np.pi, 0, 90, endpoint=False))
    lid = ((-9e4, -9e4, 100), (9e4, -9e4, 100), (9e4, 9e4, 100), (-9e4, 9e4, 100))
    flat = [(((0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)),)]
    assert Casters([], [(lid, rim)]).mask(flat, (0, 0, 1)).sky_seen == approx(0.5, rel=0.02)


def test_what_is_behind_flush_or_already_hidden_adds_no_shade():
    alone = Casters([], [wall(6, 9)]).mask(WINDOW, SOUTH).sky_seen
    more = [wall(6, 9), wall(6, 9), wall(12, 9), wall(-3, 50), wall(0.01, 50)]
    assert Casters([], more).mask(WINDOW, SOUTH).sky_seen == approx(alone)


def test_north_turns_the_sun_and_not_the_building():
    """With north along +X the window faces east, and the fin stands north of it."""
    mask = Casters([], [fin(2, 0)], north=90).mask(WINDOW, SOUTH)
    assert mask.sunlit(np.array([(1, 0.5, 0.3), (1, -0.5, 0.3)])) == approx([0.5, 1], abs=0.02)
