"""However a model lists an element's layers, they are read in their order and at their thickness, or doubted."""

import pytest

from bimcheck import Results
from sample_ifc.generator import Construction, Material, Options
from sample_ifc.generator.constructions import (
    AIR,
    BRICK,
    CAVITY_WALL,
    CONCRETE,
    FLAT_ROOF,
    FLOOR,
    GROUND_FLOOR,
    MINERAL_WOOL,
    OSB,
    PIR,
    PITCHED_ROOF,
    PLASTER,
    PLASTERBOARD,
    SAND_LIME,
)
from sample_ifc.generator.draft import Draft, box
from tests.faults.cottage import HEIGHT, body, cottage, walls
from tests.figures import named, near, rooms

NORTH, EAST, WEST, UP, DOWN = (0, 1, 0), (1, 0, 0), (-1, 0, 0), (0, 0, 1), (0, 0, -1)
UNBOUNDED = Options(boundaries=False)
STEEL = Material("Steel sheet", 50, 7800, 450)
RENDERED = Construction("Rendered", ((Material("Cement render"), 0.01), (PIR, 0.19), (CONCRETE, 0.2)))
SANDWICH = Construction("Precast", ((CONCRETE, 0.08), (MINERAL_WOOL, 0.12), (CONCRETE, 0.2)))
LINED = Construction("Lined", ((CONCRETE, 0.28), (MINERAL_WOOL, 0.1), (PLASTERBOARD, 0.02)))
CAVITY_U = 1 / (0.13 + 0.01 / 0.52 + 0.14 / 0.9 + 0.16 / 0.035 + 0.09 / 1.1 + 0.04)


def face(results: Results, room: str, facing):
    surfaces = rooms(results)[room].surfaces
    own = (one for one in surfaces if sum(a * b for a, b in zip(one.normal, facing, strict=True)) > 0.7)
    return max(own, key=lambda one: one.inner_area)


def layers(results: Results, room: str, facing) -> list[tuple[str, float]]:
    """From the room outwards."""
    return [
        (one.material, one.thickness) for one in results.constructions[face(results, room, facing).construction].layers
    ]


def outwards(construction: Construction) -> list[tuple[str, float]]:
    return [(material.name, thickness) for material, thickness in reversed(construction.layers)]


def without_usages(draft: Draft, backwards: bool) -> None:
    for relation in draft.file.by_type("IfcRelAssociatesMaterial"):
        if relation.RelatingMaterial.is_a("IfcMaterialLayerSetUsage"):
            relation.RelatingMaterial = relation.RelatingMaterial.ForLayerSet
    for layer_set in draft.file.by_type("IfcMaterialLayerSet") if backwards else ():
        layer_set.MaterialLayers = layer_set.MaterialLayers[::-1]


def material(draft: Draft, name: str):
    known = (one for one in draft.file.by_type("IfcMaterial") if one.Name == name)
    return next(known, None) or draft.file.createIfcMaterial(name)


def made_of(draft: Draft, product, made):
    draft.rooted("IfcRelAssociatesMaterial", RelatedObjects=[product], RelatingMaterial=made)
    return product


def north_wall(*solids, name="North"):
    """The cottage with a north wall of these solids that has no material or type."""
    draft = Draft(cottage(), UNBOUNDED)
    draft.remove(walls(draft, "north")[0])
    return draft, draft.add("IfcWall", *solids, Name=name)


def sheet(inner=0.0, outer=0.4, along=(-0.4, 8.4)):
    return box(along, (5 + inner, 5 + outer), (0, HEIGHT))


def constituents(draft: Draft, names, fractions=None):
    shares = fractions or [None] * len(names)
    members = [
        draft.file.createIfcMaterialConstituent(name, None, material(draft, name), share)
        for name, share in zip(names, shares, strict=True)
    ]
    return draft.file.createIfcMaterialConstituentSet("Set", None, members)


def with_properties(draft: Draft, products, group: str, **values: float) -> None:
    singles = [
        draft.file.createIfcPropertySingleValue(name, None, draft.file.createIfcThermalTransmittanceMeasure(value))
        for name, value in values.items()
    ]
    properties = draft.rooted("IfcPropertySet", Name=group, HasProperties=singles)
    draft.rooted("IfcRelDefinesByProperties", RelatedObjects=products, RelatingPropertyDefinition=properties)


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize(("north", "gable"), [(RENDERED, False), (SANDWICH, True), (LINED, False)])
def test_the_materials_tell_the_order(check, north, gable, backwards):
    draft = Draft(cottage(2, gable, north))
    without_usages(draft, backwards)
    results = check(draft)
    assert layers(results, "Living room", NORTH) == outwards(north)
    assert layers(results, "Living room", WEST) == outwards(CAVITY_WALL)
    assert layers(results, "Living room", DOWN) == outwards(GROUND_FLOOR)[::-1]
    assert layers(results, "Living room", UP) == layers(results, "Study", DOWN)[::-1] == outwards(FLOOR)
    assert layers(results, "Study", UP) == outwards(PITCHED_ROOF if gable else FLAT_ROOF)
    assert face(results, "Living room", NORTH).element in named(results, "guessed-layer-order")
    assert face(results, "Living room", EAST).element not in named(results, "guessed-layer-order")  # symmetrical


def test_floors_listed_from_below_give_the_same_sound_between_rooms(check, sound):
    draft = Draft(cottage(2))
    without_usages(draft, backwards=True)
    found, expected = (
        {(one.source, one.receiver, key): getattr(one, key) or 0 for one in results.pairs for key in ("dnt_w", "lnt_w")}
        for results in (check(draft), sound(2))
    )
    assert len(expected) > 4
    assert found == pytest.approx(expected, abs=0.05)
    assert not named(sound(2), "guessed-layer-order")


def test_the_exporters_habit_outweighs_what_is_usual(check):
    inside_insulated = Construction("Old wall", ((CONCRETE, 0.3), (PIR, 0.1)))
    draft, wall = north_wall(sheet())
    draft.build(wall, inside_insulated)
    assert layers(check(draft), "Bedroom", NORTH) == outwards(inside_insulated)[::-1]
    draft.file.header.file_name.originating_system = "Autodesk Revit 2024"
    assert layers(check(draft), "Bedroom", NORTH) == outwards(inside_insulated)


def test_both_sides_of_an_inner_wall_see_one_build_up(check):
    draft = Draft(cottage(), UNBOUNDED)
    draft.remove(walls(draft, "partition")[0])
    wall = draft.add("IfcWall", box((4.94, 5.06), (0, 5), (0, HEIGHT)))
    draft.build(wall, Construction("Lined", ((SAND_LIME, 0.08), (MINERAL_WOOL, 0.03), (PLASTERBOARD, 0.01))))
    results = check(draft)
    assert layers(results, "Living room", EAST) == layers(results, "Bedroom", WEST)[::-1]
    assert named(results, "guessed-layer-order") == {wall.GlobalId}


# Unusual on purpose: the brick is indoors, so only the solids can tell.
SOLIDS = [(MINERAL_WOOL, sheet(0.09, 0.15)), (CONCRETE, sheet(0.2, 0.4)), (BRICK, sheet(0, 0.09))]
MEASURED = [(BRICK.name, 0.09), (MINERAL_WOOL.name, 0.06), ("air", 0.05), (CONCRETE.name, 0.2)]


def test_parts_give_thicknesses_order_and_gaps(check):
    draft, wall = north_wall()
    split = [*SOLIDS[:2], (BRICK, sheet(0, 0.09, (-0.4, 3))), (BRICK, sheet(0, 0.09, (3, 8.4)))]
    parts = [made_of(draft, draft.add("IfcBuildingElementPart", one), material(draft, m.name)) for m, one in split]
    draft.aggregate(wall, parts)
    results = check(draft)
    assert layers(results, "Living room", NORTH) == MEASURED
    assert not named(results, "guessed-layer-order")


def test_the_items_of_a_body_do_too(check):
    draft, wall = north_wall(*(solid for _, solid in SOLIDS))
    made_of(draft, wall, constituents(draft, [one.name for one, _ in SOLIDS]))
    assert layers(check(draft), "Living room", NORTH) == MEASURED


def test_parts_turn_a_layer_set(check):
    draft, wall = north_wall()
    draft.build(wall, Construction("Wall", ((BRICK, 0.09), (MINERAL_WOOL, 0.06), (AIR, 0.05), (CONCRETE, 0.2))))
    parts = [made_of(draft, draft.add("IfcBuildingElementPart", one), material(draft, m.name)) for m, one in SOLIDS]
    draft.aggregate(wall, parts)
    results = check(draft)
    assert layers(results, "Living room", NORTH)[0] == (BRICK.name, 0.09)
    assert not named(results, "guessed-layer-order")


@pytest.mark.parametrize("whole", [1, 100])
def test_fractions_share_out_the_thickness(check, whole):
    draft, wall = north_wall(sheet())
    names, shares = zip(*((one.name, whole * thickness / 0.4) for one, thickness in CAVITY_WALL.layers), strict=True)
    made_of(draft, wall, constituents(draft, names, shares))
    results = check(draft)
    assert layers(results, "Bedroom", NORTH) == outwards(CAVITY_WALL)
    assert face(results, "Bedroom", NORTH).u_value == near(CAVITY_U, 1e-3)


def test_two_constituents_of_one_name_have_their_own_widths(check):
    draft, wall = north_wall(sheet())
    made_of(draft, wall, constituents(draft, [one.name for one, _ in SANDWICH.layers]))
    length, group = draft.file.createIfcQuantityLength, draft.file.createIfcPhysicalComplexQuantity
    widths = [group(one.name, None, [length("Width", None, None, width)], "Layer") for one, width in SANDWICH.layers]
    quantities = draft.rooted("IfcElementQuantity", Name="Qto_WallBaseQuantities", Quantities=widths)
    draft.rooted("IfcRelDefinesByProperties", RelatedObjects=[wall], RelatingPropertyDefinition=quantities)
    assert layers(check(draft), "Bedroom", NORTH) == outwards(SANDWICH)


FLOOR_RESISTANCE = 0.10 + 0.07 / 1.3 + 0.02 / 0.035 + 0.2 / 2.2 + 0.01 / 0.52 + 0.10


def test_a_floor_has_one_u_value(sound):
    for room, facing in (("Living room", UP), ("Study", DOWN)):
        assert face(sound(2), room, facing).u_value == near(1 / FLOOR_RESISTANCE, 1e-3)


def test_a_suspended_ceiling_counts_from_above_too(check):
    draft = Draft(cottage(2), UNBOUNDED)
    draft.reshape(draft.space("Living room"), body("Living room", HEIGHT - 0.22))
    ceiling = draft.add("IfcCovering", box((0, 4.94), (0, 5), (HEIGHT - 0.22, HEIGHT - 0.2)), PredefinedType="CEILING")
    draft.build(ceiling, Construction("Ceiling", ((PLASTERBOARD, 0.02),)))
    results = check(draft)
    for room, facing in (("Living room", UP), ("Study", DOWN)):
        assert face(results, room, facing).u_value == near(1 / (FLOOR_RESISTANCE + 0.16 + 0.02 / 0.25), 1e-3)


@pytest.mark.parametrize("name", ["Mineral wool", "EPS", "Gypsum plaster", "Ceramic tile"])
def test_a_wall_of_insulation_or_finish_alone_is_unknown(check, name):
    draft, wall = north_wall(sheet())
    blank = face(check(draft), "Bedroom", NORTH)
    made_of(draft, wall, material(draft, name))
    results = check(draft)
    assert named(results, "impossible-build-up", "unknown-construction") == named(results, "impossible-build-up")
    assert named(results, "impossible-build-up") == {wall.GlobalId}
    assert face(results, "Bedroom", NORTH).u_value == blank.u_value
    assert layers(results, "Bedroom", NORTH) == [("unnamed material", 0.4)]


def test_so_is_a_coat_of_plaster_whose_wall_is_missing(check):
    draft, wall = north_wall(sheet(0, 0.015))
    draft.build(wall, Construction("Finish", ((PLASTER, 0.015),)))
    results = check(draft)
    assert named(results, "impossible-build-up") == {wall.GlobalId}
    assert face(results, "Bedroom", NORTH).u_basis.source == "assumption"


@pytest.mark.parametrize(
    ("name", "build_up"),
    [
        ("North", ((STEEL, 0.0005), (PIR, 0.399), (STEEL, 0.0005))),
        ("Sandwich panel 400", ((PIR, 0.4),)),
        ("North", ((OSB, 0.015), (MINERAL_WOOL, 0.37), (PLASTER, 0.015))),
        ("North", ((Material("Mineral wool between studs"), 0.4),)),
        ("North", ((Material("Straw bale"), 0.4),)),
        ("North", ((Material("Light aerated concrete"), 0.4),)),
    ],
)
def test_panels_and_frames_are_not_doubted(check, name, build_up):
    draft, wall = north_wall(sheet(), name=name)
    draft.build(wall, Construction(name, build_up))
    results = check(draft)
    assert not named(results, "impossible-build-up")
    assert face(results, "Bedroom", NORTH).u_basis.source != "assumption"


def test_insulation_that_is_an_element_of_its_own_is_not_doubted(check):
    draft, wall = north_wall(sheet(0.2, 0.4))
    made_of(draft, wall, material(draft, MINERAL_WOOL.name))
    made_of(draft, draft.add("IfcWall", sheet(0, 0.2, (0.5, 8.4))), material(draft, CONCRETE.name))
    results = check(draft)
    assert not named(results, "impossible-build-up")
    assert face(results, "Bedroom", NORTH).u_value == near(1 / (0.17 + 0.2 / 0.035 + 0.2 / 2.2), 1e-3)


def glazing(results: Results) -> tuple[float | None, str]:
    one = next(one for one in results.dwellings[0].requirements if one.code == "u_glazing")
    return one.value, one.verdict


@pytest.mark.parametrize(
    ("u_value", "windows", "verdict"), [(1.3, 4, "fail"), (1.3, 3, "fail"), (1.0, 4, "pass"), (1.0, 3, "not_checked")]
)
def test_the_glass_has_its_own_limit(check, u_value, windows, verdict):
    draft = Draft(cottage(2))  # on one storey, the glass is little enough to be exempt
    stated = draft.file.by_type("IfcWindow")[:windows]
    with_properties(draft, stated, "Pset_DoorWindowGlazingType", ThermalTransmittanceWinter=u_value)
    assert glazing(check(draft)) == (u_value, verdict)


def test_the_project_file_gives_the_glass(check):
    project = '[elements]\n"Double glazing 4-16-4" = { glazing_u_value = 1.2 }'
    assert glazing(check(Draft(cottage(2)), project)) == (1.2, "fail")
