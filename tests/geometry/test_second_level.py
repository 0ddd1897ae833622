"""Surfaces that do not match, written out by hand."""

import math
from dataclasses import replace

import numpy as np
import pytest

from bimcheck.geometry.second_level import second_level
from bimcheck.model.building import Element, Space, Surface
from tests.records import BUILDING, ROOM, WALL

PANE = "pane"


def upright(start, end, low=0.0, high=2.0):
    """A ring whose normal points to the right of the way from start to end."""
    return ((*start, low), (*end, low), (*end, high), (*start, high))


def surface(*rings, element=WALL, kind="wall", beyond="space", neighbour=None):
    (x0, y0, _), (x1, y1, _) = rings[0][:2]
    length = math.hypot(x1 - x0, y1 - y0)
    normal = ((y1 - y0) / length, (x0 - x1) / length, 0.0)
    return Surface(element, kind, beyond, neighbour, 1.0, 1.0, normal, thickness=0.2, inner=(rings,))


def boundaries(**rooms):
    spaces = tuple(Space(id, id, shape=replace(ROOM, surfaces=tuple(found))) for id, found in rooms.items())
    return second_level(replace(BUILDING, spaces=spaces, elements=(*BUILDING.elements, Element(PANE, "", "window"))))


def area(boundary):
    return sum(np.cross(ring, np.roll(ring, -1, 0)).sum(0) @ boundary.normal / 2 for ring in boundary.outline)


def summary(found):
    return [(b.space, b.element, b.beyond, round(area(b), 3), b.parent, b.opposite) for b in found]


def test_one_side_is_split_to_match_two_and_what_is_left_has_no_opposite():
    long = surface(upright((0, 0), (5, 0)), neighbour="b")
    short = [surface(upright((x1, -0.2), (x0, -0.2)), neighbour="a") for x0, x1 in ((0, 1), (1, 3))]
    assert summary(boundaries(a=[long], b=short)) == [
        ("a", WALL, "space", 2, None, 1),
        ("b", WALL, "space", 2, None, 0),
        ("a", WALL, "space", 4, None, 3),
        ("b", WALL, "space", 4, None, 2),
        ("a", WALL, "solid", 4, None, None),
    ]


def test_the_sides_of_a_tapering_wall_get_one_area():
    here, there = (
        surface(upright((0, 0), (2, 0)), neighbour="b"),
        surface(upright((3, -0.4), (-1, -0.1)), neighbour="a"),
    )
    first, second, *_ = boundaries(a=[here], b=[there])
    assert (area(first), area(second), first.opposite) == (pytest.approx(4, abs=1e-4), pytest.approx(4, abs=1e-4), 1)


def test_faces_further_apart_than_their_wall_is_thick_are_no_pair():
    here, there = surface(upright((0, 0), (2, 0)), neighbour="b"), surface(upright((2, -3), (0, -3)), neighbour="a")
    assert [boundary.opposite for boundary in boundaries(a=[here], b=[there])] == [None, None]


def test_a_window_that_one_room_sees_is_given_to_both():
    pane = upright((1, 0), (2, 0), 0.5, 1.5)
    here = [surface(upright((0, 0), (3, 0)), pane[::-1], neighbour="b"), surface(pane, element=PANE, neighbour="b")]
    assert summary(boundaries(a=here, b=[surface(upright((3, -0.2), (0, -0.2)), neighbour="a")])) == [
        ("a", WALL, "space", 6, None, 1),
        ("b", WALL, "space", 6, None, 0),
        ("a", PANE, "space", 1, 0, 3),
        ("b", PANE, "space", 1, 1, 2),
    ]


def test_a_window_in_a_recess_has_a_parent_in_its_own_plane():
    wall = surface(upright((0, 0), (3, 0)), upright((1, 0), (2, 0), 0.5, 1.5)[::-1], beyond="outside")
    pane = surface(upright((1, -0.3), (2, -0.3), 0.5, 1.5), element=PANE, beyond="outside")
    _, parent, child = boundaries(a=[wall, pane])
    assert (parent.element, child.element, child.parent) == (WALL, PANE, 1)
    assert set(child.outline[0]) == set(parent.outline[0]) == set(pane.inner[0][0])


def test_a_window_in_a_buried_wall_has_a_parent_that_faces_outdoors():
    pane = upright((1, 0), (2, 0), 0.5, 1.5)
    cellar = [
        surface(upright((0, 0), (3, 0)), pane[::-1], beyond="ground"),
        surface(pane, element=PANE, beyond="outside"),
    ]
    assert summary(boundaries(a=cellar)) == [
        ("a", WALL, "ground", 5, None, None),
        ("a", WALL, "outside", 1, None, None),
        ("a", PANE, "outside", 1, 1, None),
    ]
