"""Step 5, on the shapes that defeat moving vertices."""

import math

import numpy as np
import pytest
import shapely
from manifold3d import CrossSection

from bimcheck.geometry.inflate import inflate
from bimcheck.geometry.planes import PlanarFace, faces_of
from bimcheck.geometry.solids import corners_of, hull


def upright(plan, height=3.0):
    return CrossSection([np.array(plan, dtype=float)]).extrude(height)


def inflated(solid, offset):
    return inflate(solid, [(face, offset(face.plane.normal)) for face in faces_of(corners_of(solid))])


@pytest.mark.parametrize("turn", [0, 37])
def test_a_re_entrant_corner(turn):
    room = upright([(0, 0), (6, 0), (6, 2), (3, 2), (3, 5), (0, 5)]).rotate((0, 0, turn))
    outer = inflated(room, lambda normal: 0.2 if abs(normal[2]) > 0.5 else 0.3)
    plan = 6.6 * 5.6 - 3 * 3
    assert outer.volume() == pytest.approx(plan * 3.4, rel=1e-4)
    assert outer.surface_area() == pytest.approx(2 * plan + 2 * (6.6 + 5.6) * 3.4, rel=1e-3)


def test_two_offsets_in_one_plane():
    room = upright([(0, 0), (4, 0), (4, 3), (0, 3)])
    moves = []
    for face in faces_of(corners_of(room)):
        if face.plane.normal[2] > 0.5:
            moves += [(PlanarFace(face.plane, shapely.box(x, 0, x + 2, 3)), d) for x, d in ((0, 0.1), (2, 0.4))]
        else:
            moves.append((face, 0.2))
    assert inflate(room, moves).volume() == pytest.approx(3.4 * 2.2 * (3.3 + 3.6), rel=1e-4)


def test_a_short_edge_vanishes():
    """A 5 cm chamfer in a re-entrant corner is swallowed by the walls on both sides."""
    room = upright([(0, 0), (6, 0), (6, 2), (3.05, 2), (3, 2.05), (3, 5), (0, 5)])
    assert inflated(room, lambda _: 0.3).volume() == pytest.approx((6.6 * 5.6 - 9) * 3.6, rel=1e-4)


def test_four_planes_in_one_vertex():
    """A pyramid with faces at 45°, moved out evenly, is the same pyramid about a larger inscribed sphere."""
    pyramid = hull(np.array([(-3, -3, 0), (3, -3, 0), (3, 3, 0), (-3, 3, 0), (0, 0, 3)], dtype=float))
    radius = 3 * math.tan(math.radians(22.5))
    assert inflated(pyramid, lambda _: 0.2).volume() == pytest.approx(36 * (1 + 0.2 / radius) ** 3, rel=1e-3)


def test_a_thick_roof_does_not_pass_a_thin_wall():
    section = [(0, 0), (6, 0), (6, 2), (3, 5), (0, 2)]
    notch = upright([(2, -1), (4, -1), (4, 1), (2, 1)], 1)  # so that the room is not convex
    room = (upright(section, 4) - notch).rotate((90, 0, 0))
    low, high = np.reshape(inflated(room, lambda normal: 0.4 if normal[2] > 0.5 else 0.05).bounding_box(), (2, 3))
    assert (low[0], high[0], high[2]) == pytest.approx((-0.05, 6.05, 5 + 0.4 * math.sqrt(2)), abs=1e-3)
