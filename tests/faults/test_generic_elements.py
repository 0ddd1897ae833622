"""Walls, floors and roofs in the wrong class count; other things in that class, and what is demolished, do not."""

import ifcopenshell.util.schema
import pytest

from bimcheck.readers.ifc.survey import read_survey
from sample_ifc.generator import Options
from sample_ifc.generator.constructions import CAVITY_WALL
from sample_ifc.generator.draft import Draft, Prism, box
from tests.faults.cottage import HEIGHT, assert_building, cottage, walls
from tests.figures import area, assert_same, named, near, rooms

UNBOUNDED = Options(boundaries=False)
PROXY = "IfcBuildingElementProxy"


def reclassed(draft, kind, bare=False):
    """All walls and slabs in another class. `bare` ones have no name, type or material either."""
    ids = set()
    for old in [*draft.file.by_type("IfcWall"), *draft.file.by_type("IfcSlab")]:
        old.PredefinedType = None
        new = ifcopenshell.util.schema.reassign_class(draft.file, old, kind)
        ids.add(new.GlobalId)
        if bare:
            new.Name = new.ObjectType = None
    if bare:
        for relation in [*draft.file.by_type("IfcRelAssociatesMaterial"), *draft.file.by_type("IfcRelDefinesByType")]:
            draft.file.remove(relation)
    return ids


def kinds(draft):
    return {element.id: element.kind for element in read_survey(draft.file, "model").elements}


def mark(draft, product, value, name="Status", group="Pset_WindowCommon"):
    single = draft.file.createIfcPropertySingleValue(name, None, draft.file.createIfcLabel(value))
    properties = draft.rooted("IfcPropertySet", Name=group, HasProperties=[single])
    if product.is_a("IfcTypeObject"):
        product.HasPropertySets = [*(product.HasPropertySets or ()), properties]
    else:
        draft.rooted("IfcRelDefinesByProperties", RelatedObjects=[product], RelatingPropertyDefinition=properties)


@pytest.mark.parametrize("kind", [PROXY, "IfcBuildingElementPart", "IfcPlate", "IfcMember"])
def test_a_building_in_the_wrong_class_has_the_same_results(check, sound, kind):
    draft = Draft(cottage(), UNBOUNDED)
    ids = reclassed(draft, kind)
    results = check(draft)
    assert_building(results)
    assert_same(results, sound())
    assert set(named(results, "generic-element")) == ids


@pytest.mark.parametrize("turn", [0, 37])
def test_the_shape_alone_tells_walls_floors_and_sloping_roofs(turn):
    draft = Draft(cottage(gable=True), Options(boundaries=False, turn=turn))
    expected = {id: kind for id, kind in kinds(draft).items() if kind in ("wall", "slab", "roof")}
    draft.file.remove(draft.file.by_type("IfcRoof")[0].IsDecomposedBy[0])
    reclassed(draft, PROXY, bare=True)
    assert {id: kind for id, kind in kinds(draft).items() if id in expected} == expected


def test_walls_round_a_corner_in_one_object():
    draft = Draft(cottage(), UNBOUNDED)
    plan = [(10, 0), (15, 0), (15, 4), (14.7, 4), (14.7, 0.3), (10, 0.3)]
    bent = draft.add(PROXY, Prism(plan, 0, HEIGHT))
    assert kinds(draft)[bent.GlobalId] == "wall"


THINGS = {
    "wardrobe": (None, box((1, 3), (4.4, 5), (0, 2.4))),
    "bookcase": (None, box((1, 3), (4.7, 5), (0, 2.1))),
    "named shelves": ("Wall shelving", box((1, 3), (4.7, 5), (0, 2.6))),
    "bed": (None, box((1, 3), (1, 3), (0, 0.4))),
    "rug": (None, box((1, 4), (1, 4), (0, 0.02))),
    "car": (None, box((10, 14.5), (0, 1.8), (0, 1.5))),
    "trunk": (None, box((10, 10.4), (0, 0.4), (0, 6))),
    "block of soil": (None, box((-3, 11), (-3, 8), (-3, -0.38))),
    "lawn": (None, box((-15, 25), (-15, 20), (-0.68, -0.38))),
    "named terrain": ("Toposolid:Generic:4711", box((-1, 9), (-1, 6), (-0.68, -0.38))),
    "solar panels": ("Roof PV", box((1, 7), (1, 4), (3, 3.1))),
    "fascia": ("Roof edge", box((-0.4, 8.4), (-0.45, -0.4), (2.7, 2.9))),
}


def test_other_things_are_no_elements():
    draft = Draft(cottage(), UNBOUNDED)
    things = {draft.add(PROXY, solid, Name=name).GlobalId: key for key, (name, solid) in THINGS.items()}
    assert [things[id] for id in kinds(draft) if id in things] == []


@pytest.mark.parametrize(
    ("group", "name", "value", "goes"),
    [
        ("Pset_WallCommon", "Status", "DEMOLISH", True),
        ("Pset_WallCommon", "Status", "TEMPORARY", True),
        ("Pset_WallCommon", "Status", "EXISTING", False),
        ("Phasing", "Phase Demolished", "New Construction", True),
        ("Phasing", "Phase Demolished", "None", False),
        ("Phasing", "Phase Created", "Demolition", False),
        ("Phasen", "Phase abgebrochen", "Phase 2", True),
        ("Phase de construction", "Phase de démolition", "Aucun(e)", False),
        ("AC_Pset_RenovationAndPhasing", "Renovation Status", "To Be Demolished", True),
        ("AC_Pset_RenovationAndPhasing", "Renovation Status", "Te slopen", True),
        ("AC_Pset_RenovationAndPhasing", "Renovation Status", "New", False),
        ("AllplanAttributes", "Umbaukategorie", "Abbruch", True),
    ],
)
def test_the_ways_to_mark_a_wall(group, name, value, goes):
    draft = Draft(cottage(), UNBOUNDED)
    (wall,) = walls(draft, "partition")
    mark(draft, wall, value, name, group)
    found = kinds(draft)
    assert (wall.GlobalId not in found, "door" not in found.values()) == (goes, goes)


def test_an_occurrence_overrides_the_status_of_its_type():
    draft = Draft(cottage(), UNBOUNDED)
    kept, other = draft.file.by_type("IfcWindow")
    mark(draft, kept.IsTypedBy[0].RelatingType, "DEMOLISH")
    mark(draft, kept, "NEW")
    found = kinds(draft)
    assert (kept.GlobalId in found, other.GlobalId in found) == (True, False)


def test_an_old_wall_and_an_old_window_in_the_same_opening_change_nothing(check, sound):
    draft = Draft(cottage())
    wall = draft.build(draft.add("IfcWall", box((2, 2.4), (0, 5), (0, HEIGHT))), CAVITY_WALL)
    window = draft.add("IfcWindow", box((1, 3.5), (-0.2, -0.1), (0.8, 2.2)))
    opening = draft.file.by_type("IfcWindow")[0].FillsVoids[0].RelatingOpeningElement
    draft.rooted("IfcRelFillsElement", RelatingOpeningElement=opening, RelatedBuildingElement=window)
    for old in (wall, window):
        mark(draft, old, "DEMOLISH")
    results = check(draft)
    assert_same(results, sound())
    assert set(named(results, "demolished")) == {wall.GlobalId, window.GlobalId}


@pytest.mark.parametrize("options", [Options(), UNBOUNDED], ids=["boundaries", "none"])
def test_the_opening_of_a_demolished_window_is_walled_up(check, options):
    draft = Draft(cottage(), options)
    mark(draft, draft.file.by_type("IfcWindow")[1], "DEMOLISH")
    results = check(draft)
    assert_building(results)
    assert area(rooms(results)["Bedroom"], facing=(0, -1, 0), kind="wall") == near(2.94 * HEIGHT)


def test_so_is_one_that_is_already_cut_out_of_the_wall(check):
    draft = Draft(cottage(), UNBOUNDED)
    (wall,), north = walls(draft, "north"), (5, 5.4)
    beside = [box(along, north, (0, HEIGHT)) for along in ((-0.4, 6), (7, 8.4))]
    draft.reshape(wall, *beside, box((6, 7), north, (0, 1)), box((6, 7), north, (2, HEIGHT)))
    window = draft.add("IfcWindow", box((6, 7), (5.1, 5.2), (1, 2)))
    draft.cut(wall, box((6, 7), (4.5, 6), (1, 2)), window)
    mark(draft, window, "DEMOLISH")
    results = check(draft)
    assert_building(results)
    assert area(rooms(results)["Bedroom"], facing=(0, 1, 0), kind="wall") == near(2.94 * HEIGHT)
