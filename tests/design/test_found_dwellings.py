"""Uses and dwellings of rooms that were found among the walls."""

import pytest

import bimcheck
from bimcheck.library.uses import match_use
from sample_ifc.generator import Design, rectangle
from sample_ifc.generator.constructions import (
    CAVITY_WALL,
    FLAT_ROOF,
    FRONT_DOOR,
    GROUND_FLOOR,
    INNER_DOOR,
    PARTITION,
    WINDOW,
)
from sample_ifc.generator.draft import Draft, box
from sample_ifc.generator.flats import flats
from tests.faults.cottage import cottage
from tests.faults.unspaced import codes, found, unspaced


@pytest.fixture
def check(tmp_path):
    return lambda draft: bimcheck.check(draft.write(tmp_path / "model.ifc"))


def with_garden_door():
    design = flats()
    design.storeys[0].walls[0].open(FRONT_DOOR, 8.3, 0.9, 2.1)
    return unspaced(design)


def with_stair_openings():
    draft = unspaced(flats())
    floors = [slab for slab in draft.file.by_type("IfcSlab") if slab.PredefinedType == "FLOOR"]
    for slab, height in zip(floors, (2.9, 5.8, 8.7), strict=True):
        draft.cut(slab, box((0, 2.28), (5.2, 8), (height - 0.4, height + 0.1)))
    return draft


def with_empty_doorways():
    draft = unspaced(flats())
    for door in draft.file.by_type("IfcDoor"):
        draft.remove(door)
    return draft


def with_one_storey_unspaced():
    draft = Draft(flats())
    for space in (space for space in draft.spaces if space.Name.startswith("2")):
        draft.remove(space)
    return draft


@pytest.mark.parametrize(
    "model", [with_garden_door, with_stair_openings, with_empty_doorways, with_one_storey_unspaced]
)
def test_each_storey_of_the_flats_is_a_dwelling(check, model):
    storeys = {}
    for room in check(model()).spaces:
        storeys.setdefault(room.dwelling, []).append(room.storey)
    assert len(storeys.pop(None)) == 4, "the stairs are shared"
    assert [(len(own), len(set(own))) for own in storeys.values()] == [(6, 1)] * 4


def test_a_shed_is_not_heated(check):
    draft = Draft(cottage())
    for x, y in (((12, 15), (0, 0.1)), ((12, 15), (2.9, 3)), ((12, 12.1), (0.1, 2.9)), ((14.9, 15), (0.1, 2.9))):
        wall = draft.add("IfcWall", box(x, y, (0, 2.2)))
    for z in ((-0.1, 0), (2.2, 2.25)):
        draft.add("IfcSlab", box((12, 15), (0, 3), z))
    draft.cut(wall, box((14.8, 15.1), (1, 1.9), (0, 2)), draft.add("IfcDoor"))
    results, alone = check(draft), check(Draft(cottage()))
    assert [room.thermal for room in found(results)] == [None]
    assert results.dwellings[0].thermal.h_transmission == pytest.approx(alone.dwellings[0].thermal.h_transmission)


@pytest.mark.parametrize("joined", [False, True])
def test_nameless_halves_with_an_entrance_each_get_a_warning(check, joined):
    design = Design("Bungalows")
    storey = design.storey("Ground floor", 2.6, GROUND_FLOOR)
    south, _, north, _ = storey.enclose(rectangle(0, 0, 16, 5), CAVITY_WALL)
    for x in (1, 5, 9, 13):
        south.open(WINDOW, x, 1.5, 1.2, 0.9)
    for x in (1, 14):
        north.open(FRONT_DOOR, x, 1, 2.1)
    for x in (4, 8, 12):
        wall = storey.partition((x, 0), (x, 5), PARTITION)
        if x != 8 or joined:
            wall.open(INNER_DOOR, 1, 0.85, 2.05)
    design.flat_roof(FLAT_ROOF)
    assert ("one-dwelling-assumed" in codes(check(unspaced(design)))) is not joined


@pytest.mark.parametrize(
    "name", ["Bedroom 2 (balcony)", "Bedroom balcony side", "Bedroom inc. wardrobe", "Bedroom (no closet)"]
)
def test_a_remark_on_a_bedroom_leaves_it_one(name):
    assert match_use(name, floor_area=12) == "bedroom"
