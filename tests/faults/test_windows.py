"""A window counts whole, for the room behind it, however it and the walls round it are modelled."""

import numpy as np
import pytest

from sample_ifc.generator import Options
from sample_ifc.generator.constructions import PITCHED_ROOF
from sample_ifc.generator.draft import Draft, Prism, box
from tests.faults.cottage import DEPTH, HEIGHT, UPSTAIRS, WEST, body, cottage, walls
from tests.figures import area, assert_consistent, named, near, rooms, voids

UNBOUNDED = Options(boundaries=False)
THROUGH_NORTH = (4.9, 5.5)
"""Along Y: an opening that stands out on both sides of the north wall."""


def glaze(draft, host, solid):
    window = draft.add("IfcWindow")
    draft.cut(host, solid, window)
    return window


def assert_counted(results, window, expected):
    """By room, the window's area to outdoors, for heat and for sound alike."""
    for measure in ("outer_area", "inner_area"):
        areas = {
            name: area(room, measure, element=window.GlobalId, kind="window", beyond="outside")
            for name, room in rooms(results).items()
        }
        assert {name: found for name, found in areas.items() if found} == near(expected, rel=0.005), measure
    assert not named(results, "window-in-no-room")
    assert_consistent(results)


def test_a_window_across_a_partition_is_shared_at_its_middle(check):
    draft = Draft(cottage(), UNBOUNDED)
    window = glaze(draft, walls(draft, "north")[0], box((4, 5.5), THROUGH_NORTH, (1, 2)))
    assert_counted(check(draft), window, {"Living room": 1.0, "Bedroom": 0.5})


@pytest.mark.parametrize("host", [0, 1], ids=["lower wall", "upper wall"])
def test_a_window_across_a_floor_is_shared_at_its_middle(check, host):
    draft = Draft(cottage(2), UNBOUNDED)
    window = glaze(draft, walls(draft, "north")[host], box((1, 2), THROUGH_NORTH, (1.75, 4.75)))
    assert_counted(check(draft), window, {"Living room": 1.0, "Study": 2.0})


def test_a_window_in_the_edge_of_a_floor_counts_for_the_rooms_on_both_sides(check):
    draft = Draft(cottage(2), UNBOUNDED)
    window = glaze(draft, walls(draft, "north")[0], box((1, 3), THROUGH_NORTH, (HEIGHT, UPSTAIRS)))
    assert_counted(check(draft), window, {"Living room": 0.3, "Study": 0.3})


@pytest.mark.parametrize("sill", [1.5, 2.1], ids=["across the ceiling", "above it"])
def test_a_window_in_a_plenum_counts_for_the_room_below(check, sill):
    draft = Draft(cottage(), UNBOUNDED)
    draft.reshape(draft.space("Living room"), body("Living room", 2.0))
    draft.add("IfcCovering", box(WEST, DEPTH, (2.0, 2.03)), PredefinedType="CEILING")
    window = glaze(draft, walls(draft, "north")[0], box((1, 3), THROUGH_NORTH, (sill, 2.5)))
    assert_counted(check(draft), window, {"Living room": 2 * (2.5 - sill)})


@pytest.mark.parametrize("top", [1.9, 2.2])
def test_a_window_above_a_space_that_stops_short_counts_for_it(check, top):
    draft = Draft(cottage(), UNBOUNDED)
    draft.reshape(draft.space("Living room"), body("Living room", top))
    window = glaze(draft, walls(draft, "north")[0], box((1, 3), THROUGH_NORTH, (2.2, 2.5)))
    assert_counted(check(draft), window, {"Living room": 0.6})


def test_a_window_in_a_gable_counts_for_the_flat_topped_space_under_the_open_roof(check):
    draft = Draft(cottage(gable=True), UNBOUNDED)
    for name in ("Living room", "Bedroom"):
        draft.reshape(draft.space(name), body(name, 2.4))
    window = glaze(draft, walls(draft, "west")[0], box((-0.5, 0.1), (2, 3), (2.8, 3.6)))
    assert_counted(check(draft), window, {"Living room": 0.8})


def lined(cavity):
    """A lining of 0.1 m stands this far before the north wall of the living room. Also gives its extent along Y."""
    draft = Draft(cottage(), UNBOUNDED)
    across = (4.9 - cavity, 5 - cavity)
    draft.reshape(draft.space("Living room"), box(WEST, (0, across[0]), (0, HEIGHT)))
    return draft, draft.add("IfcWall", box(WEST, across, (0, HEIGHT))), across


@pytest.mark.parametrize("cavity", [0.0, 0.05, 0.3, 0.4, 0.5])
@pytest.mark.parametrize("hole", ["none", "opening", "larger", "in the body"])
def test_a_window_behind_a_lining_counts_for_the_room(check, cavity, hole):
    draft, lining, across = lined(cavity)
    window = glaze(draft, walls(draft, "north")[0], box((1, 3), (5, 5.4), (1, 2)))
    if hole == "opening":
        draft.cut(lining, box((1, 3), across, (1, 2)))
    elif hole == "larger":
        draft.cut(lining, box((0.5, 3.5), across, (0, 2.2)))
    elif hole == "in the body":
        parts = [((0, 1), (0, HEIGHT)), ((3, WEST[1]), (0, HEIGHT)), ((1, 3), (0, 1)), ((1, 3), (2, HEIGHT))]
        draft.reshape(lining, *(box(x, across, z) for x, z in parts))
    results = check(draft)
    assert_counted(results, window, {"Living room": 2.0})
    assert voids(results) == []
    assert area(rooms(results)["Living room"], kind="virtual") == 0


@pytest.mark.parametrize("cavity", [0.05, 0.5])
def test_a_window_in_a_lining_counts_through_the_wall_outside_it(check, cavity):
    draft, lining, across = lined(cavity)
    window = glaze(draft, lining, box((1, 3), across, (1, 2)))
    draft.cut(walls(draft, "north")[0], box((1, 3), (5, 5.4), (1, 2)))
    assert_counted(check(draft), window, {"Living room": 2.0})


@pytest.mark.parametrize("gap", [0.3, 0.5])
def test_a_window_counts_for_a_space_that_stops_short_of_its_wall(check, gap):
    draft = Draft(cottage(), UNBOUNDED)
    draft.reshape(draft.space("Living room"), box(WEST, (0, 5 - gap), (0, HEIGHT)))
    window = glaze(draft, walls(draft, "north")[0], box((1, 3), (5, 5.4), (1, 2)))
    assert_counted(check(draft), window, {"Living room": 2.0})


NORTH_LEAF, EAST_LEAF = box((7, 8.4), (5, 5.4), (1, 2)), box((8, 8.4), (3.5, 5.4), (1, 2))
CORNER = Prism([(7, 5), (8, 5), (8, 3.5), (8.4, 3.5), (8.4, 5.4), (7, 5.4)], 1, 2)


@pytest.mark.parametrize(
    ("own", "second", "is_filled"),
    [(NORTH_LEAF, EAST_LEAF, True), (NORTH_LEAF, EAST_LEAF, False), (CORNER, CORNER, False), (CORNER, None, False)],
    ids=["two openings", "one left empty", "bent, in both walls", "bent, in one wall"],
)
def test_a_corner_window_counts_on_both_walls(check, own, second, is_filled):
    draft = Draft(cottage(), UNBOUNDED)
    window = glaze(draft, walls(draft, "north")[0], own)
    if second:
        draft.cut(walls(draft, "east")[0], second, window if is_filled else None)
    assert_counted(check(draft), window, {"Bedroom": 1.4 + 1.9})


def test_a_doorway_beside_a_window_of_its_height_stays_open(check):
    draft = Draft(cottage(), UNBOUNDED)
    window = glaze(draft, walls(draft, "north")[0], box((3.9, 4.9), THROUGH_NORTH, (0, 2.1)))
    draft.cut(walls(draft, "partition")[0], box((4.9, 5.1), (4, 5), (0, 2.1)))
    results = check(draft)
    assert_counted(results, window, {"Living room": 2.1})
    assert area(rooms(results)["Bedroom"], kind="virtual") == near(2.1)


def test_a_window_whose_opening_misses_its_host_counts_in_the_wall_that_it_stands_in(check):
    draft = Draft(cottage(2), UNBOUNDED)
    window = glaze(draft, walls(draft, "north")[0], box((6, 6.5), (4, 6.4), (4, 5)))
    assert_counted(check(draft), window, {"Nursery": 0.5})


def test_a_window_between_thin_piers_of_a_wall_that_is_already_cut_faces_the_right_way(check):
    draft = Draft(cottage(), UNBOUNDED)
    north, across, whole = walls(draft, "north")[0], (5, 5.4), (0, HEIGHT)
    draft.reshape(north, box((-0.4, 1), across, whole), box((1.7, 8.4), across, whole))
    parts = [((1, 1.05), whole), ((1.65, 1.7), whole), ((1.05, 1.65), (0, 0.1)), ((1.05, 1.65), (2.5, HEIGHT))]
    frame = draft.add("IfcWall", *(box(x, across, z) for x, z in parts))
    window = glaze(draft, frame, box((1.05, 1.65), across, (0.1, 2.5)))
    assert_counted(check(draft), window, {"Living room": 0.6 * 2.4})


def test_a_pane_that_is_exported_as_a_window_within_a_window_is_not_missed_and_counts_once(check):
    draft = Draft(cottage(), UNBOUNDED)
    window = glaze(draft, walls(draft, "north")[0], box((1, 3), THROUGH_NORTH, (1, 2)))
    pane = draft.add("IfcWindow", box((1.1, 2), (5.2, 5.22), (1.1, 1.9)))
    results = check(draft)
    assert_counted(results, window, {"Living room": 2.0})
    assert area(rooms(results)["Living room"], "outer_area", element=pane.GlobalId) == 0


def test_a_roof_light_with_a_deep_frame_and_no_opening_faces_up(check):
    draft = Draft(cottage(), UNBOUNDED)
    bars = [box((x, x + 0.004), (1, 1.6), (2.8, 2.96)) for x in np.linspace(1, 1.596, 6)]
    window = draft.add("IfcWindow", *bars)
    assert_counted(check(draft), window, {"Living room": 0.36})


def test_windows_that_stand_in_for_a_wall_a_little_way_off_the_room_are_its_facade(check):
    draft = Draft(cottage(), UNBOUNDED)
    draft.cut(walls(draft, "north")[0], box((0, 4.94), THROUGH_NORTH, (0, HEIGHT)))
    draft.reshape(draft.space("Living room"), box(WEST, (0, 4.9), (0, HEIGHT)))
    window = draft.add("IfcWindow", box(WEST, (5.3, 5.34), (0, HEIGHT)))
    results = check(draft)
    assert area(rooms(results)["Living room"], element=window.GlobalId, beyond="outside") == near(4.94 * HEIGHT, 0.05)
    assert voids(results) == []


def test_a_window_as_wide_as_a_wall_that_is_shorter_than_it_is_thick_faces_outdoors(check):
    draft = Draft(cottage(), UNBOUNDED)
    across, whole = (5, 5.4), (0, HEIGHT)
    draft.reshape(walls(draft, "north")[0], box((-0.4, 1), across, whole), box((1.3, 8.4), across, whole))
    pier = draft.add("IfcWall", box((1, 1.3), across, whole))
    window = glaze(draft, pier, box((1, 1.3), THROUGH_NORTH, (0.2, 2.2)))
    assert_counted(check(draft), window, {"Living room": 0.6})


def test_an_upright_window_on_a_steep_roof_is_not_stretched_over_that_roof(check):
    """The window stands in a dormer's front, behind which the roof is not cut."""
    design = cottage()
    design.gable_roof(PITCHED_ROOF, 50, overhang=0.3)
    draft = Draft(design, UNBOUNDED)
    front = draft.add("IfcWall", box((1, 3), (0.2, 0.3), (3.1, 5)))
    window = glaze(draft, front, box((1.5, 2.5), (0.1, 0.4), (3.3, 4.3)))
    sloping = [one for one in rooms(check(draft))["Living room"].surfaces if 0.1 < one.normal[2] < 0.9]
    assert sloping
    assert window.GlobalId not in {one.element for one in sloping}
