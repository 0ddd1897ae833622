"""Junctions of blocks whose kinds and lengths can be counted by hand."""

from collections import Counter
from itertools import permutations
from math import cos, hypot, pi, radians

import pytest

from bimcheck.geometry.junctions import build as stages
from sample_ifc.generator import Bend, Construction, Design, Material, Options, outline, rectangle
from sample_ifc.generator.constructions import AIR, CONCRETE, INNER_DOOR, PLASTERBOARD, SAND_LIME, WINDOW
from sample_ifc.generator.draft import Draft, box
from tests.blocks import DEPTH, FACADE, HEIGHT, SLAB, WALL, WIDTH, built, grid, semi_detached

PAIR = ("Room 0.0.0", "Room 0.0.1")
FOUR_TS = {("t", DEPTH): 2, ("t", HEIGHT): 2}


def rooms_of(building, junction):
    names = {space.id: space.name for space in building.spaces}
    return frozenset(names[facing.space] for arm in junction.arms for facing in arm.faces)


def among(building, *rooms):
    """The junctions that all these rooms lie round."""
    return [junction for junction in building.junctions if rooms_of(building, junction) >= set(rooms)]


def tally(junctions):
    return Counter((junction.kind, round(junction.length, 2)) for junction in junctions)


@pytest.mark.parametrize(("through", "turn"), [("x", 0), ("y", 0), ("neither", 0), ("x", 37), ("neither", 118)])
def test_a_grid_has_the_junctions_of_its_lattice(tmp_path, through, turn):
    building = built(grid(3, 2, 2, through=through), tmp_path, Options(turn=turn))
    # For each room along an axis: a cross at each inner node of the section across it, a T at each node on its rim.
    assert tally(building.junctions) == {
        ("cross", WIDTH): 3 * 1,
        ("t", WIDTH): 3 * 4,
        ("cross", DEPTH): 2 * 2,
        ("t", DEPTH): 2 * 6,
        ("cross", HEIGHT): 2 * 2,
        ("t", HEIGHT): 2 * 6,
    }
    pairs = {pair for junction in building.junctions for pair in permutations(rooms_of(building, junction), 2)}
    sharing_a_face, sharing_an_edge = 2 * 2 * 2 + 3 * 1 * 2 + 3 * 2 * 1, 2 * (3 + 4 + 4)
    assert len(pairs) == 2 * (sharing_a_face + sharing_an_edge)


@pytest.mark.parametrize(("slabs", "facades"), [(True, True), (True, False), (False, True)])
def test_a_double_wall_is_parted_where_nothing_crosses_its_cavity(tmp_path, slabs, facades):
    building = built(semi_detached(split_slabs=slabs, split_facades=facades), tmp_path)
    junctions = among(building, "West 0", "East 0")
    found = Counter((j.kind, round(j.length, 2), j.parted is not None) for j in junctions)
    assert found == {("t", HEIGHT, facades): 2, ("t", DEPTH, slabs): 1, ("cross", DEPTH, slabs): 1}
    for junction in junctions:
        if junction.parted is not None:
            assert [leaf.thickness for leaf in junction.arms[junction.parted].build_up] == [0.15, 0.04, 0.15]


def side_by_side():
    """`PAIR`, with the wall between them left to the test. Its centre line is x = 4.1."""
    design = grid(2, 1, 1)
    design.storeys[0].walls.pop()
    return design, design.storeys[0]


@pytest.mark.parametrize("gap", [AIR, Material("Trennfuge")])
def test_a_double_wall_may_be_one_element(tmp_path, gap):
    design = semi_detached(1)
    storey = design.storeys[0]
    storey.walls = [wall for wall in storey.walls if wall.external]
    storey.partition(
        (4.17, 0), (4.17, DEPTH), Construction("Double", ((SAND_LIME, 0.15), (gap, 0.04), (SAND_LIME, 0.15)))
    )
    assert [junction.parted is not None for junction in built(design, tmp_path).junctions] == [True] * 4


def test_a_common_foundation_wall_is_an_arm_and_joins_the_leaves(tmp_path):
    draft = Draft(semi_detached(1))
    foundation = draft.add("IfcWall", box((4, 4.34), (0, DEPTH), (-1.4, -0.2)))
    building = built(draft, tmp_path)
    (cross,) = [junction for junction in building.junctions if junction.kind == "cross"]
    (unseen,) = [arm for arm in cross.arms if not arm.faces]
    assert (unseen.direction, cross.parted) == ((0, 0, -1), None)
    assert [(leaf.element, leaf.thickness) for leaf in unseen.build_up] == [(foundation.GlobalId, 0.34)]
    assert foundation.GlobalId in {element.id for element in building.elements}


@pytest.mark.parametrize(("projection", "thickness", "crosses"), [(1.5, 0.2, 1), (0.3, 0.2, 0), (1.5, 0.08, 0)])
def test_a_balcony_makes_a_cross_and_a_cornice_or_canopy_does_not(tmp_path, projection, thickness, crosses):
    draft = Draft(grid(1, 1, 2))
    draft.add("IfcSlab", box((0, WIDTH), (-0.3 - projection, -0.3), (HEIGHT, HEIGHT + thickness)))
    expected = Counter({("t", DEPTH): 2, ("t", WIDTH): 2 - crosses, ("cross", WIDTH): crosses})
    assert tally(built(draft, tmp_path).junctions) == expected


def test_walls_staggered_by_more_than_half_a_metre_make_two_ts(tmp_path):
    building = built(grid(2, 1, 2, stagger=1.2), tmp_path)
    # The upper left room overlaps the lower right one by the stagger less one wall.
    assert tally(among(building, "Room 1.0.0", "Room 0.0.1")) == {("t", DEPTH): 2, ("t", 1.0): 2}
    assert tally(among(building, "Room 1.0.0", "Room 0.0.0")) == {("t", DEPTH): 2, ("t", WIDTH): 2}
    assert tally(among(building, "Room 1.0.1", "Room 0.0.1")) == {("t", DEPTH): 2, ("t", WIDTH - 1.2): 2}
    assert not among(building, "Room 1.0.1", "Room 0.0.0")


@pytest.mark.parametrize("stagger", [0.1, 0.45])
def test_walls_staggered_by_less_make_one_cross(tmp_path, stagger):
    building = built(grid(2, 1, 2, stagger=stagger), tmp_path)
    assert tally(among(building, "Room 1.0.1", "Room 0.0.0")) == {("cross", DEPTH): 1}
    assert tally(building.junctions)["t", DEPTH] == 4  # the gables, the ground floor and the roof


def test_one_room_over_two(tmp_path):
    design = grid(2, 1, 2)
    upper = design.storeys[1]
    upper.walls.pop()
    upper.rooms.clear()
    upper.room("Hall", upper.inside)
    building = built(design, tmp_path)
    assert tally(among(building, "Hall", PAIR[0])) == {("t", DEPTH): 2, ("t", WIDTH): 2}
    (over_the_wall,) = among(building, "Hall", *PAIR)
    assert [len(arm.faces) for arm in over_the_wall.arms] == [2, 2, 2]


def test_doors_windows_and_splits_break_nothing_and_are_no_arms(tmp_path):
    design, storey = side_by_side()
    storey.partition((4.1, 0), (4.1, 2), WALL).open(INNER_DOOR, 0, 1.9, HEIGHT)
    storey.partition((4.1, 2), (4.1, DEPTH), WALL)
    storey.walls[0].open(WINDOW, 0.6, 3.4, HEIGHT - 0.1)
    building = built(design, tmp_path)
    assert tally(building.junctions) == FOUR_TS
    surfaces = {space.id: space.shape.surfaces for space in building.spaces}
    faces = [surfaces[f.space][f.surface] for j in building.junctions for arm in j.arms for f in arm.faces]
    assert {surface.kind for surface in faces} == {"wall", "floor", "ceiling"}
    assert min(surface.inner_area for surface in faces) > 1


def test_a_change_of_construction_is_a_junction_in_line(tmp_path):
    design, storey = side_by_side()
    storey.partition((4.1, 0), (4.1, 2), WALL)
    storey.partition((4.1, 2), (4.1, DEPTH), Construction("Concrete", ((CONCRETE, 0.2),)))
    expected = {("in_line", HEIGHT): 1, ("t", HEIGHT): 2, ("t", 2): 2, ("t", 3): 2}
    assert tally(built(design, tmp_path).junctions) == expected


def test_a_room_wrapped_round_another_meets_it_in_a_corner(tmp_path):
    design = Design("Wrapped")
    storey = design.storey("Ground floor", HEIGHT, SLAB)
    storey.enclose(rectangle(0, 0, 6, 6), FACADE)
    storey.partition((2.1, 0), (2.1, 3.2), WALL)
    storey.partition((0, 3.1), (2, 3.1), WALL)
    storey.room("Inner", rectangle(0, 0, 2, 3))
    storey.room("Outer", outline((2.2, 0), (6, 0), (6, 6), (0, 6), (0, 3.2), (2.2, 3.2)))
    design.flat_roof(SLAB)
    expected = {("corner", HEIGHT): 1, ("t", HEIGHT): 2, ("t", 2): 2, ("t", 3): 2}
    assert tally(built(design, tmp_path).junctions) == expected


def test_rooms_that_touch_only_along_an_edge_share_a_cross(tmp_path):
    design = Design("Chequer")
    storey = design.storey("Ground floor", HEIGHT, SLAB)
    for name, low, high in (("South-west", 0, 4), ("North-east", 4.2, 8)):
        storey.enclose(rectangle(low, low, high, high), WALL)
        storey.room(name, rectangle(low, low, high, high))
        design.flat_roof(SLAB)
    (cross,) = built(design, tmp_path).junctions
    assert (cross.kind, cross.length, [len(arm.faces) for arm in cross.arms]) == ("cross", HEIGHT, [1, 1, 1, 1])


def test_an_opening_is_no_arm_and_nor_is_its_lintel(tmp_path):
    draft = Draft(side_by_side()[0], Options(boundaries=False))
    wall = draft.add("IfcWall", box((4, 4.2), (0, DEPTH), (0, HEIGHT)))
    draft.cut(wall, box((3.9, 4.3), (1, 4), (0, HEIGHT - 0.3)))
    assert tally(built(draft, tmp_path).junctions) == {("t", HEIGHT): 2, ("t", 2): 2}


def test_an_open_plan_has_no_junction(tmp_path):
    design, storey = side_by_side()
    storey.rooms.clear()
    storey.room("Kitchen", rectangle(0, 0, 4, DEPTH))
    storey.room("Living room", rectangle(4, 0, 8.2, DEPTH))
    assert built(design, tmp_path).junctions == ()


def test_a_wall_under_a_gable_roof_meets_each_slope(tmp_path):
    design = grid(2, 1, 1)
    design.storeys[0].slabs.pop()
    design.gable_roof(SLAB, pitch=35, overhang=1.2)
    slope = round(DEPTH / 2 / cos(radians(35)), 2)
    assert tally(built(design, tmp_path).junctions) == {("t", slope): 2, ("t", DEPTH): 1, ("t", HEIGHT): 2}


def test_a_curved_wall_is_one_junction_with_no_corners(tmp_path):
    design = Design("Bow")
    for name in ("Lower", "Upper"):
        storey = design.storey(name, HEIGHT, SLAB)
        plan = outline((0, 0), (5, 0), Bend(90), (5, 4), (0, 4))
        storey.enclose(plan, FACADE)
        storey.room(name, plan)
    design.flat_roof(SLAB)
    junctions = built(design, tmp_path).junctions
    assert {junction.kind for junction in junctions} == {"t"}
    assert sorted(j.length for j in junctions) == pytest.approx([4, hypot(2, 2) * pi / 2, 5, 5], rel=0.005)


@pytest.mark.parametrize("reaches_the_slab", [True, False])
def test_a_wall_may_stop_under_a_suspended_ceiling(tmp_path, reaches_the_slab):
    draft = Draft(side_by_side()[0], Options(boundaries=False))
    draft.build(draft.add("IfcWall", box((4, 4.2), (0, DEPTH), (0, HEIGHT if reaches_the_slab else 2.1))), WALL)
    ceiling = draft.add("IfcCovering", box((0, 8.2), (0, DEPTH), (2.1, 2.12)), PredefinedType="CEILING")
    draft.build(ceiling, Construction("Ceiling", ((PLASTERBOARD, 0.02),)))
    junctions = built(draft, tmp_path).junctions
    assert tally(junctions) == {("t", DEPTH): 2, ("t", 2.1): 2}
    short = [junction.arms[junction.short].direction for junction in junctions if junction.short is not None]
    assert short == ([] if reaches_the_slab else [(0, 0, -1)])


def test_a_floor_and_the_ceiling_hung_under_it_are_one_arm(tmp_path):
    draft = Draft(grid(2, 1, 2), Options(boundaries=False))
    for west in (0, 4.2):
        draft.add("IfcCovering", box((west, west + WIDTH), (0, DEPTH), (2.0, 2.02)), PredefinedType="CEILING")
    junctions = among(built(draft, tmp_path), "Room 0.0.0", "Room 1.0.0")
    assert tally(junctions) == {("cross", DEPTH): 1, ("t", DEPTH): 1, ("t", WIDTH): 2}
    assert sorted(len(junction.arms) for junction in junctions) == [3, 3, 3, 4]


def test_a_fault_in_one_room_is_a_finding_and_spares_the_rest(tmp_path, monkeypatch):
    whole = built(grid(3, 1, 1), tmp_path)
    (broken,) = [space.id for space in whole.spaces if space.name == "Room 0.0.2"]
    plates_of = stages.plates_of

    def failing(room, *rest):
        if room == broken:
            raise ValueError
        return plates_of(room, *rest)

    monkeypatch.setattr(stages, "plates_of", failing)
    building = stages.with_junctions(whole, whole.elements)
    assert [finding.ids for finding in building.findings if finding.code == "junctions-missing"] == [(broken,)]
    assert tally(building.junctions) == FOUR_TS
