"""Where the model has no spaces, the rooms are those that its walls, slabs and roofs enclose."""

from itertools import count
from math import hypot, radians, tan

import numpy as np
import pytest
from shapely.errors import GEOSException

from bimcheck import InputError
from bimcheck.geometry.enclosure import search
from bimcheck.geometry.spaces import build as spaces_build
from bimcheck.geometry.spaces import fit
from sample_ifc.generator import Construction, Design, rectangle
from sample_ifc.generator.constructions import (
    CAVITY_WALL,
    FLAT_ROOF,
    FLOOR,
    GROUND_FLOOR,
    INNER_DOOR,
    PARTITION,
    PITCHED_ROOF,
    PLASTERBOARD,
    WINDOW,
)
from sample_ifc.generator.draft import Mesh, box
from tests.faults.cottage import (
    BASE,
    EXTENTS,
    HEIGHT,
    PITCH,
    ROOF,
    UPSTAIRS,
    assert_building,
    cottage,
    furnish,
    slab,
    walls,
)
from tests.faults.unspaced import codes, finding, found, unspaced, volumes
from tests.figures import area, assert_consistent, named, near, rooms, voids

LARGE, SMALL = 4.94 * 5 * HEIGHT, 2.94 * 5 * HEIGHT
RISE = tan(radians(PITCH))


def exactly(expected):
    return near(expected, rel=0.002)


@pytest.mark.parametrize(("storeys", "gable"), [(1, False), (2, False), (2, True)])
def test_the_rooms_are_those_that_were_deleted(check, sound, storeys, gable):
    results = check(unspaced(cottage(storeys, gable)))
    drawn = list(rooms(sound(storeys, gable)).values())
    assert len(found(results)) == len(drawn) == len(results.spaces)
    for room, space in zip(found(results), drawn, strict=True):
        assert room.storey == space.storey
        assert (room.inner_volume, room.outer_volume) == exactly((space.inner_volume, space.outer_volume))
        assert area(room, kind="window") == exactly(area(space, kind="window"))
        assert room.facade.d_atr == pytest.approx(space.facade.d_atr, abs=0.3)
    assert named(results, "rooms-from-walls") == {room.id for room in results.spaces}
    assert not codes(results) & {"gap-bridged", "part-unchecked"}


@pytest.mark.parametrize("keep", [("Living room", "Bedroom"), ("Study",)], ids=["one storey", "one room"])
def test_rooms_are_found_beside_the_spaces(check, keep):
    results = check(unspaced(cottage(2), keep))
    missing = [LARGE if name in ("Living room", "Study") else SMALL for name in EXTENTS if name not in keep]
    assert sorted(volumes(results)) == exactly(sorted(missing))
    assert_building(results, storeys=2)


def test_walls_that_enclose_nothing_are_refused_with_the_cause(check):
    draft = unspaced(cottage())
    for element in [*walls(draft, "north"), *walls(draft, "south"), *draft.file.by_type("IfcWindow")]:
        draft.remove(element)
    with pytest.raises(InputError, match=r"has no spaces .* enclose no room"):
        check(draft)


@pytest.mark.parametrize("gap", [0.1, 0.45])
def test_a_gap_at_the_eaves_is_bridged_and_shown(check, gap):
    draft = unspaced(cottage())
    (north,) = walls(draft, "north")
    draft.reshape(north, box((-0.4, 8.4), (5, 5.4), (0, HEIGHT - gap)))
    results = check(draft)

    assert volumes(results) == exactly([LARGE, SMALL])
    assert_building(results)
    assert [area(room, element=north.GlobalId) for room in found(results)] == exactly([4.94 * HEIGHT, 2.94 * HEIGHT])
    (note,) = [one for one in results.findings if one.code == "gap-bridged" and found(results)[0].id in one.ids]
    assert north.GlobalId in note.ids
    assert list(map(float, note.arguments["at"])) == pytest.approx([2.47, 5, HEIGHT - gap / 2], abs=0.006)
    assert note.arguments["area"] == pytest.approx(4.94 * gap, abs=0.01)


def test_a_partition_that_stops_short_still_divides(check):
    draft = unspaced(cottage())
    (partition,) = walls(draft, "partition")
    draft.reshape(partition, box((4.94, 5.06), (0, 4.7), (0, HEIGHT - 0.2)))
    results = check(draft)
    assert volumes(results) == near([LARGE, SMALL])
    assert area(found(results)[0], kind="virtual") == 0
    assert partition.GlobalId in named(results, "gap-bridged")


def test_a_low_wall_divides_nothing(check):
    design = Design("Counter")
    design.storey("Ground floor", HEIGHT, GROUND_FLOOR).enclose(rectangle(0, 0, 8, 5), CAVITY_WALL)
    design.flat_roof(FLAT_ROOF)
    draft = unspaced(design)
    draft.add("IfcWall", box((5, 5.1), (0, 5), (0, 1.1)))
    draft.add("IfcColumn", box((2, 2.3), (2, 2.3), (0, HEIGHT)))
    assert volumes(check(draft)) == exactly([40 * HEIGHT])


@pytest.mark.parametrize("top", [2.1, HEIGHT + 1], ids=["under a lintel", "from floor to roof"])
def test_an_opening_with_nothing_in_it_is_a_hole_in_a_room(check, top):
    draft = unspaced(cottage())
    draft.cut(walls(draft, "north")[0], box((1, 2.2), (4.9, 5.5), (-1, top)))
    results = check(draft)
    assert volumes(results) == near([LARGE, SMALL], rel=0.03)
    assert area(found(results)[0], kind="virtual", beyond="outside") == near(1.2 * min(top, HEIGHT))
    assert found(results)[0].id in named(results, "open-to-outside")


def test_a_room_that_lacks_a_wall_is_kept_if_it_has_a_window(check):
    draft = unspaced(cottage())
    draft.reshape(walls(draft, "north")[0], box((4.94, 8.4), (5, 5.4), (0, HEIGHT)))
    results = check(draft)
    assert volumes(results) == exactly([4.94 * 5.4 * HEIGHT, SMALL]), "it runs on to the end of the walls beside it"
    assert named(results, "room-not-enclosed") == {found(results)[0].id}


def test_a_stair_opening_does_not_join_the_storeys(check):
    draft = unspaced(cottage(2))
    draft.cut(slab(draft, "FLOOR"), box((0, 3), (4, 5), (HEIGHT, UPSTAIRS)))
    results = check(draft)
    below, _, above, _ = found(results)
    assert volumes(results) == exactly([LARGE, SMALL, LARGE, SMALL])
    assert area(below, kind="virtual", neighbour=above.id) == near(3)
    assert_building(results, storeys=2)


def with_well(width, depth, doors):
    """Two storeys, with a well through their floor in the south-west corner."""
    design, x, y = Design("Well"), width + 0.12, depth + 0.12
    for name, floor in (("Ground floor", GROUND_FLOOR), ("Upstairs", FLOOR)):
        storey = design.storey(name, HEIGHT, floor)
        storey.enclose(rectangle(0, 0, 8, 5), CAVITY_WALL)[1].open(WINDOW, at=1, width=2, height=1.2, sill=0.9)
        side = storey.partition((x - 0.06, 0), (x - 0.06, y), PARTITION)
        storey.partition((0, y - 0.06), (width, y - 0.06), PARTITION)
        if doors:
            side.open(INNER_DOOR, at=0.2, width=0.85, height=2.05)
    design.flat_roof(FLAT_ROOF)
    draft = unspaced(design)
    draft.cut(slab(draft, "FLOOR"), box((0, width), (0, depth), (HEIGHT - 0.1, UPSTAIRS + 0.1)))
    return draft


def test_a_stair_well_is_cut_at_the_floor(check):
    draft = with_well(2.2, 3.0, doors=True)
    draft.add("IfcStair", box((0.1, 1), (0.2, 2.8), (0, UPSTAIRS)))
    results = check(draft)
    wells = found(results)[1::2]
    assert [(room.storey, room.use) for room in wells] == [("Ground floor", "circulation"), ("Upstairs", "circulation")]
    assert [room.inner_volume for room in wells] == exactly([2.2 * 3 * HEIGHT] * 2)
    assert_building(results, storeys=2)


@pytest.mark.parametrize(("width", "depth", "doors"), [(0.9, 1.2, False), (1.6, 1.8, True)], ids=["duct", "lift"])
def test_a_shaft_is_no_room(check, width, depth, doors):
    results = check(with_well(width, depth, doors))
    assert len(found(results)) == 2
    assert [void.inner_volume for void in voids(results)] == near([width * depth * (UPSTAIRS + HEIGHT)])


def test_a_hall_two_storeys_high_is_one_room(check):
    draft = unspaced(cottage(2))
    draft.reshape(slab(draft, "FLOOR"), box((4.94, 8), (0, 5), (HEIGHT, UPSTAIRS)))
    draft.remove(draft.file.by_type("IfcDoor")[1])
    draft.remove(walls(draft, "partition")[1].HasOpenings[0].RelatedOpeningElement)
    results = check(draft)
    assert volumes(results) == exactly([4.94 * 5 * (UPSTAIRS + HEIGHT), SMALL, SMALL])
    assert_building(results, storeys=2)


def with_loft(knee=0.4, window=False):
    design = Design("Loft")
    furnish(design.storey("Ground floor", HEIGHT, GROUND_FLOOR))
    gable = design.storey("Loft", knee, FLOOR).enclose(rectangle(0, 0, 8, 5), CAVITY_WALL)[1]
    if window:
        gable.open(WINDOW, at=2, width=1, height=1, sill=0.9)
    design.gable_roof(PITCHED_ROOF, PITCH, overhang=0.3)
    return unspaced(design)


@pytest.mark.parametrize("leaks", [False, True], ids=["tight", "open at the eaves"])
def test_an_attic_with_no_way_in_is_a_void(check, leaks):
    draft = with_loft()
    if leaks:
        draft.reshape(draft.file.by_type("IfcWall")[5], box((-0.4, 8.4), (-0.4, 0), (UPSTAIRS, UPSTAIRS + 0.01)))
    results = check(draft)
    assert volumes(results) == exactly([LARGE, SMALL])
    assert [void.inner_volume for void in voids(results)] == near([8 * (5 * 0.4 + RISE * 2.5**2)])


def test_a_loft_with_headroom_and_a_window_is_a_room(check):
    results = check(with_loft(knee=1.0, window=True))
    assert volumes(results) == exactly([LARGE, SMALL, 8 * (5 * 1.0 + RISE * 2.5**2)])
    assert_consistent(results)


def along_x(section, x) -> Mesh:
    """A section in Y and Z of four corners, swept between two X."""
    sides = [(n, (n + 1) % 4, (n + 1) % 4 + 4, n + 4) for n in range(4)]
    quads = [(3, 2, 1, 0), (4, 5, 6, 7), *sides]
    triangles = [triangle for a, b, c, d in quads for triangle in ((a, b, c), (a, c, d))]
    return Mesh(np.array([(at, y, z) for at in x for y, z in section], dtype=float), triangles)


def test_a_room_reaches_a_wall_that_leans_out(check):
    draft = unspaced(cottage())
    (north,) = walls(draft, "north")
    draft.reshape(north, along_x([(5, 0), (5.4, 0), (6.2, HEIGHT), (5.8, HEIGHT)], (-0.4, 8.4)))
    draft.reshape(slab(draft, "ROOF"), box((-0.4, 8.4), (-0.4, 6.2), (HEIGHT, HEIGHT + ROOF)))
    for side, x in (("west", (-0.4, 0)), ("east", (8, 8.4)), ("partition", (4.94, 5.06))):
        draft.reshape(walls(draft, side)[0], along_x([(-0.4, 0), (5, 0), (5.8, HEIGHT), (-0.4, HEIGHT)], x))
    results = check(draft)
    assert volumes(results) == near([LARGE * 5.4 / 5, SMALL * 5.4 / 5])
    assert area(found(results)[0], element=north.GlobalId, beyond="outside") == near(4.94 * hypot(0.8, HEIGHT))
    assert voids(results) == []


def test_a_plenum_is_no_room(check):
    draft = unspaced(cottage(2))
    for (west, east), floor in EXTENTS.values():
        ceiling = box((west + 0.02, east - 0.02), (0.02, 4.98), (floor + 2.2, floor + 2.22))  # with a shadow gap
        draft.build(draft.add("IfcCovering", ceiling), Construction("Ceiling", ((PLASTERBOARD, 0.02),)))
    results = check(draft)
    assert volumes(results) == exactly([volume * 2.2 / HEIGHT for volume in (LARGE, SMALL) * 2])
    assert voids(results) == []
    assert_building(results, storeys=2)


def test_a_floor_finish_is_the_floor(check):
    draft = unspaced(cottage())
    for along, _ in list(EXTENTS.values())[:2]:
        draft.add("IfcCovering", box(along, (0, 5), (0, 0.3)))
    assert volumes(check(draft)) == exactly([volume * (HEIGHT - 0.3) / HEIGHT for volume in (LARGE, SMALL)])


def test_a_split_level_is_found_on_both_floors(check):
    draft = unspaced(cottage())
    draft.add("IfcSlab", box((0, 2), (0, 5), (0, 0.6)))
    results = check(draft)
    assert sum(volumes(results)) == near(LARGE + SMALL - 2 * 5 * 0.6)
    assert results.building.outer_volume == near(8.8 * 5.8 * (BASE + HEIGHT + ROOF))


def test_walls_that_are_generic_objects_enclose_rooms(check):
    draft = unspaced(cottage())
    (north,) = walls(draft, "north")
    draft.remove(north)
    draft.build(draft.add("IfcBuildingElementProxy", box((-0.4, 8.4), (5, 5.4), (0, HEIGHT))), CAVITY_WALL)
    results = check(draft)
    assert volumes(results) == exactly([LARGE, SMALL])
    assert_building(results)


@pytest.mark.parametrize("missing", ["ROOF", "BASESLAB"])
def test_a_room_that_lacks_its_roof_or_floor_is_checked_and_named(check, missing):
    draft = unspaced(cottage())
    draft.remove(slab(draft, missing))
    results = check(draft)
    assert volumes(results) == exactly([LARGE, SMALL])
    assert named(results, "room-not-enclosed") == {room.id for room in found(results)}


def court(draft):
    for x, y in (((-0.4, -0.2), (-4, -0.4)), ((8.2, 8.4), (-4, -0.4)), ((-0.4, 8.4), (-4.2, -4))):
        draft.add("IfcWall", box(x, y, (0, 2.2)))
    draft.add("IfcSlab", box((-0.4, 8.4), (-4.2, -0.4), (-0.2, 0)))


def loggia(draft):
    for x in ((-0.4, -0.2), (4.8, 5)):
        draft.add("IfcWall", box(x, (-2, -0.4), (0, HEIGHT)))
    front = draft.add("IfcWall", box((-0.4, 5), (-2.2, -2), (0, HEIGHT)))
    draft.cut(front, box((0.2, 4.4), (-2.3, -1.9), (1, 2.3)))
    for z in ((-0.2, 0), (HEIGHT, HEIGHT + 0.2)):
        draft.add("IfcSlab", box((-0.4, 5), (-2.2, -0.4), z))


def porch(draft):
    for x in ((3.6, 3.8), (5, 5.2)):
        draft.add("IfcWall", box(x, (5.4, 6.6), (0, HEIGHT)))
    for z in ((-0.2, 0), (HEIGHT, HEIGHT + 0.2)):
        draft.add("IfcSlab", box((3.6, 5.2), (5.4, 6.6), z))


def recess(draft):
    """Roofed and walled on three sides, before the large window."""
    for x in ((-0.4, -0.2), (3.8, 4)):
        draft.add("IfcWall", box(x, (-5, -0.4), (0, HEIGHT)))
    for z in ((-0.2, 0), (HEIGHT, HEIGHT + 0.2)):
        draft.add("IfcSlab", box((-0.4, 4), (-5, -0.4), z))


def foundations(draft):
    for x, y in (((-0.4, 0), (0, 5)), ((8, 8.4), (0, 5)), ((-0.4, 8.4), (-0.4, 0)), ((-0.4, 8.4), (5, 5.4))):
        draft.add("IfcWall", box(x, y, (-1.5, -BASE)))


@pytest.mark.parametrize("build", [court, loggia, porch, recess, foundations])
def test_what_is_outdoors_is_no_room(check, build):
    draft = unspaced(cottage())
    build(draft)
    results = check(draft)
    assert volumes(results) == exactly([LARGE, SMALL])
    assert voids(results) == []
    assert area(found(results)[0], kind="window", beyond="outside") == exactly(2.5 * 1.4)


@pytest.mark.parametrize("step", ["lids_over", "solid_under"])
@pytest.mark.parametrize(("faults", "expected"), [(1, [LARGE, SMALL]), (2, [SMALL])], ids=["once", "twice"])
def test_a_fault_of_the_geometry_is_tried_again_and_then_named(check, monkeypatch, step, faults, expected):
    real, calls = getattr(search, step), count()

    def failing(*arguments):
        if next(calls) < faults:
            raise GEOSException("TopologyException")
        return real(*arguments)

    monkeypatch.setattr(search, step, failing)
    results = check(unspaced(cottage()))
    assert volumes(results) == near(expected)
    assert ("rooms-not-sought" in codes(results)) == (faults == 2)


def test_a_fault_in_its_plenum_does_not_lose_a_room(check, monkeypatch):
    def failing(*_):
        raise GEOSException("TopologyException")

    monkeypatch.setattr(fit, "prism", failing)
    monkeypatch.setattr(spaces_build, "plenum_of", lambda room, _: [(room.faces[0], 0.3)])
    results = check(unspaced(cottage()))
    assert volumes(results) == near([LARGE, SMALL])
    assert "room-built-roughly" in codes(results)


def test_a_room_keeps_its_id_and_name_while_its_own_walls_stay(check):
    def labels(results):
        return [(room.id, room.number, room.name) for room in found(results)]

    draft = unspaced(cottage(2))
    before = labels(check(draft))
    assert len({id for id, _, _ in before}) == len({number for _, number, _ in before}) == 4
    assert [name for _, _, name in before[:2]] == [f"Room 5.0 \N{MULTIPLICATION SIGN} {w} m" for w in (4.9, 2.9)]

    draft.add("IfcWall", box((2, 2.1), (0, 5), (0, HEIGHT)))  # which divides the first
    after = labels(check(draft))
    assert len(after) == 5
    assert set(before) & set(after) == set(before[1:])


def test_the_project_file_names_a_found_room_by_its_number(check):
    draft = unspaced(cottage())
    number = found(check(draft))[1].number
    results = check(draft, f'[rooms]\n"{number}" = {{ use = "bathroom" }}')
    assert [room.use for room in found(results)] == ["unknown", "bathroom"]
    assert finding(results, "rooms-from-walls").severity == "warning"
