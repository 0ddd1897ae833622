"""Snapping, cutting and sealing, on shapes whose areas are known."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from bimcheck.geometry.planes import PlanarFace
from bimcheck.outputs.simulation.faces import doubled_area, gross_faces, plane_of
from bimcheck.outputs.simulation.panels import sealed
from bimcheck.outputs.simulation.pieces import as_ring, panels_of, pieces_of
from bimcheck.outputs.simulation.records import FaceRole, Panel, SurfaceConstruction
from bimcheck.outputs.simulation.seals import seals
from bimcheck.outputs.simulation.snap import is_closed, snapped

WALL = FaceRole("room", "outside", None, "horizontal", SurfaceConstruction("wall", "opaque", 4.0, 0.24))
WINDOW = FaceRole("room", "outside", None, "horizontal", SurfaceConstruction("window", "window", 0.5, 1.5, g_value=0.4))


def box(x=4.0):
    """The outward faces of a box x by 3 by 2; the last is that at x."""
    corners = np.array([(a, b, c) for a in (0, x) for b in (0, 3) for c in (0, 2)], dtype=float)
    return [
        corners[list(n)] for n in ((0, 1, 3, 2), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3), (4, 6, 7, 5))
    ]


def area(rings):
    return sum(np.linalg.norm(doubled_area(np.array(ring))) / 2 for ring in rings)


def upright(*points):
    return tuple((x, 0.0, z) for x, z in points)


def panels(outlines):
    faces = gross_faces(outlines)
    return [
        p for f in faces for rings in PlanarFace(f.plane, f.region).rings() for p in panels_of(f, rings, convex=True)
    ]


def test_a_box_is_closed_only_with_all_its_faces():
    assert is_closed(box())
    assert not is_closed(box()[:-1])


def test_snapping_closes_a_gap_of_two_centimetres():
    rings = [*box()[:-1], box(4.02)[-1]]
    assert not is_closed(rings)
    assert is_closed(snapped(rings, 0.027))


def test_a_face_across_a_cavity_is_joined_by_a_band():
    rings = [*box()[:-1], box(4.1)[-1]]
    band = list(seals(rings))
    assert area(band) == pytest.approx(2 * (3 + 2) * 0.1)
    assert is_closed(rings + band)


@pytest.mark.parametrize("owner", ["room", "next"])
def test_a_sliver_that_stands_out_from_a_zone_is_left_to_its_neighbour(owner):
    """A triangle of 2 m by 3 cm hangs on an edge of the room's box, and is one face of the tetrahedron next to it."""
    a, b, c, d = np.array([(4, 3, 0), (4, 3, 2), (4.03, 3, 2), (4.03, 4, 2)])
    other = replace(WALL, zone="next")
    sliver = Panel(replace(other, beyond="space", neighbour="room"), as_ring(np.array([a, c, b])))
    if owner == "room":
        sliver = Panel(replace(WALL, beyond="space", neighbour="next"), sliver.ring[::-1])
    given = [Panel(WALL, as_ring(ring)) for ring in box()]
    given += [Panel(other, as_ring(np.array(ring))) for ring in ((a, b, d), (b, c, d), (c, a, d))]
    found, unclosed = sealed([*given, sliver])
    assert not unclosed
    (seal,) = set(found) - set(given)
    assert (seal.role.zone, seal.role.neighbour, seal.role.beyond) == ("next", None, "solid")
    assert doubled_area(np.array(seal.ring)) == pytest.approx([0, -2 * 0.03, 0])


def test_a_missing_wall_is_not_sealed():
    assert not list(seals(box()[:-1]))


def test_a_window_is_laid_back_into_its_wall():
    hole = upright((1, 1), (3, 1), (3, 2), (1, 2))
    (panel,) = panels([(WALL, (upright((0, 0), (5, 0), (5, 3), (0, 3)), hole[::-1])), (WINDOW, (hole,))])
    assert area([panel.ring]) == pytest.approx(15)
    assert [area([opening.ring]) for opening in panel.openings] == pytest.approx([2])


def test_a_wall_is_kept_whose_window_lies_on_an_edge_that_is_straight_but_for_rounding():
    def at(*points):
        return (tuple((5.8, y, z) for y, z in points),)

    low, high = (5.800202, -2.9), (5.800219, -0.7)
    jamb = (5.055, -2.9), (5.055, -0.7)
    wall = at((3.2475, -3.127), (5.8002, -3.127), low, *jamb, high, (5.800224, -0.043), (3.2475, -0.043))
    (panel,) = panels([(WALL, wall), (WINDOW, at(low, high, *jamb[::-1]))])
    assert area([panel.ring]) == pytest.approx(2.5527 * 3.084, abs=1e-3)
    assert len(panel.openings) == 1


def test_a_wall_with_a_hole_becomes_convex_pieces():
    found = panels([(WALL, (upright((0, 0), (5, 0), (5, 3), (0, 3)), upright((1, 1), (1, 2), (3, 2), (3, 1))))])
    flat = [shapely.Polygon([(x, z) for x, _, z in panel.ring]) for panel in found]
    assert sum(piece.convex_hull.area for piece in flat) == pytest.approx(13)
    assert shapely.union_all(flat).area == pytest.approx(13)


def test_a_gable_of_glass_gets_a_face_and_parts_of_three_or_four_corners():
    (panel,) = panels([(WINDOW, (upright((0, 0), (4, 0), (4, 2), (2, 3), (0, 2)),))])
    assert sorted(len(opening.ring) for opening in panel.openings) == [3, 4]
    assert 0.995 * 10 < area(opening.ring for opening in panel.openings) < 10


def test_a_door_a_hair_above_the_wall_s_foot_leaves_no_sliver_under_it():
    wall = np.array(upright((0, -0.01), (5, 0), (5, 3), (0, 3)))
    door = np.array(upright((3, 0), (3, 2), (4, 2), (4, 0)))
    rings = snapped([wall, door], 0.027)
    pieces = pieces_of(rings, plane_of(wall), convex=False)
    assert is_closed([*pieces, rings[1][::-1], rings[0][::-1]])


def test_no_seal_is_cut_along_an_edge_where_two_faces_meet():
    """A small tetrahedron lacks two faces. Of the two ways to cover the hole, the smaller folds onto those left."""
    a, b, c, d = np.array([(0, 0, 0), (0.04, 0, 0), (0.02, 0.1, 0.02), (0.02, -0.1, 0.02)])
    rings = [np.array([a, b, c]), np.array([b, a, d])]
    assert is_closed(rings + list(seals(rings)))
