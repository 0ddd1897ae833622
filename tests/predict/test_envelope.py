"""U-values, unheated spaces and the ground, each against a calculation by hand."""

from dataclasses import replace
from math import log, pi

import pytest

from bimcheck.evaluation import evaluate
from bimcheck.model.building import Border, Leaf, Surface
from bimcheck.project import Project
from tests.boxes import Side, box, building, element, room

THERMAL = set(
    """
    unusable-shape unknown-use no-dwelling unknown-material doubtful-material unknown-construction missing-element
    open-to-outside open-to-unheated ground-level-not-applied unknown-psi unused-psi contradicted-u-value
    impossible-u-value preset-u-value air-as-insulation solid-metal bare-sheet bridged-insulation idle-correction
    """.split()  # noqa: SIM905
)

SIZE = (4, 3, 2.5)
WALLS = ("south", "north", "west", "east")


def check(spaces, elements=()):
    """The results, without the findings on vents and sound, which have tests of their own."""
    results = evaluate(building(spaces, elements), Project())
    return replace(results, findings=tuple(finding for finding in results.findings if finding.code in THERMAL))


def surface(side, *elements, key="south"):
    results = check([box("Bedroom", SIZE, **{key: side})], elements)
    (found,) = (s for s in results.spaces[0].surfaces if s.beyond != "adjoining")
    return found, {finding.code: finding for finding in results.findings}


@pytest.mark.parametrize(
    ("layers", "total"),
    [
        ([("Kalksandstein", None)], 0.13 + 0.3 / 1.0 + 0.04),
        ([("Kalksandstein", 0.15), ("PIR", 0.1), ("Cavity", 0.03), ("Gevelsteen", 0.09)], 4.41 + 0.09 / 1.59),
        ([("Kalksandstein", 0.15), ("PIR", 0.1), ("Cavity", 0.03), ("Timber", 0.02)], 0.13 + 0.15 + 4 + 0.13),
        ([("Plasterboard", 0.01), ("Air", 0.05), ("PIR", 0.1)], 0.13 + 0.04 + 0.18 + 4 + 0.04),
        ([("Plasterboard", 0.01), ("Air", 0.05), ("Plywood", 0.013)], 0.13 + 0.04 + 0.18 + 0.1 + 0.04),
    ],
    ids=["measured thickness", "cavity behind brick", "cavity behind cladding", "service gap", "empty frame"],
)
def test_from_layers(layers, total):
    found, findings = surface(Side("e"), element("e", layers=layers))
    assert (found.u_value, found.u_basis.source, findings) == (pytest.approx(1 / total), "library", {})


def test_a_flipped_leaf_is_read_from_its_far_end():
    wall = element("e", layers=[("Timber", 0.02), ("Cavity", 0.03), ("PIR", 0.1)])
    found, _ = surface(Side("e", build_up=(Leaf("e", 0.15, flipped=True),)), wall)
    assert found.u_value == pytest.approx(1 / 4.26)


@pytest.mark.parametrize(("bare", "u_value"), [(False, 0.5), (True, 1 / 2.17)])
def test_a_declared_value_comes_before_layers(bare, u_value):
    found, _ = surface(Side("e"), element("e", u=0.5, u_value_is_bare=bare, layers=[("Concrete", 0.3)]))
    assert (found.u_value, found.u_basis.source) == (pytest.approx(u_value), "model")


def test_a_ceiling_and_its_plenum_add_to_the_roof():
    side = Side("roof", build_up=(Leaf("tiles", 0.025), Leaf(None, 0.6), Leaf("roof", 0.3)))
    elements = element("tiles", "covering", layers=[("Plasterboard", None)]), element("roof", "roof", u=0.25)
    assert surface(side, *elements, key="top")[0].u_value == pytest.approx(1 / (0.1 + 0.16 + 4))


def test_an_unknown_layer_is_named_and_counts_as_masonry():
    found, findings = surface(Side("e"), element("e", layers=[("Xyz 12", 0.102), ("PIR", 0.1)]))
    assert (found.u_value, found.u_basis.source) == (pytest.approx(1 / 4.37), "assumption")
    assert '"Xyz 12"' in findings["unknown-material"].message


@pytest.mark.parametrize(
    ("side", "layers", "code", "ids"),
    [
        (Side("e"), [("Default Wall", 0.2)], "unknown-material", ("e",)),
        (Side("e"), [], "unknown-construction", ("e",)),
        (Side(), [], "missing-element", ("Bedroom",)),
    ],
)
def test_an_envelope_of_unknown_make_is_that_of_a_new_building(side, layers, code, ids):
    found, findings = surface(side, element("e", layers=layers))
    assert (found.u_value, found.u_basis.source) == (0.24, "assumption")
    assert {key: finding.ids for key, finding in findings.items()} == {code: ids}


def test_the_end_of_a_wall_has_no_u_value():
    assert surface(Side("e", "solid"), element("e", u=1))[0].u_value is None


def test_an_empty_opening_to_outdoors_is_a_window():
    results = check([box("Bedroom", SIZE, south=Side("e", openings=((None, "virtual", 2),)))], [element("e", u=0.2)])
    assert results.spaces[0].surfaces[-1].u_value == 1.52
    assert [finding.code for finding in results.findings] == ["open-to-outside"]


def test_a_garage_shelters_and_its_wall_belongs_to_the_dwelling():
    living = box("Living", SIZE, east=Side("inner", "space", "Garage", 0.2), south=Side("outer"))
    garage = box("Garage", SIZE, west=Side("inner", "space", "Living", 0.2), south=Side("inner"))
    results = check([living, garage], [element("inner", u=2), element("outer", u=0.2)])
    (dwelling,) = results.dwellings
    assert (dwelling.volume, dwelling.loss_area) == pytest.approx((4.1 * 3 * 2.5, (4.1 + 3) * 2.5))
    b = (20 + 0.34 * 30) / (15 + 20 + 0.34 * 30)
    bridges = 0.1 * (30.75 / 17.75 + 2) / 3
    assert dwelling.thermal.h_transmission == pytest.approx((0.2 + bridges) * 10.25 + b * (2 + bridges) * 7.5)
    assert results.spaces[1].thermal is None


def test_a_shaft_among_heated_rooms_is_no_loss():
    living = box("Living", SIZE, east=Side("e", "space", "Shaft"))
    shaft = box("Shaft", (0.5, 3, 2.5), void=True, west=Side("e", "space", "Living"))
    (dwelling,) = check([living, shaft], [element("e", u=2)]).dwellings
    assert (dwelling.loss_area, dwelling.thermal.h_transmission) == (0, 0)


def test_a_room_open_to_a_void_carries_its_loss():
    def open_to(other):
        return Side("e", "space", other, thickness=0, openings=((None, "virtual", 12),))

    living = box("Living", SIZE, top=open_to("Void"))
    void = box("Void", SIZE, void=True, floor=open_to("Living"), top=Side("e"))
    results = check([void, living], [element("e", u=0.5)])
    assert [space.id for space in results.spaces] == ["Living", "Void"]
    assert results.spaces[0].surfaces[-1].u_value is None
    assert results.spaces[0].thermal.h_transmission == pytest.approx(1 / (1 / 600 + 1 / (6 + 10.2)))
    assert [finding.code for finding in results.findings] == ["open-to-unheated"]


def bare_slab_u_value(area, perimeter):
    dimension = 2 * area / perimeter
    return 4 / (pi * dimension + 0.92) * log(pi * dimension / 0.92 + 1)  # d_t = 0.3 + 2 x (0.21 + 0.1)


def on_slab(name, size, **sides):
    return box(name, size, **{"floor": Side("slab", "ground", thickness=0.2, depth=0.2), **sides})


SLAB_AND_WALL = element("slab", "slab", layers=[("Concrete", 0.2)]), element("wall", u=0.3)


def test_rooms_share_one_slab_and_party_walls_are_not_exposed():
    front = on_slab("Living", (6, 4, 3), south=Side("wall"), north=Side("wall", "space", "Hall"))
    back = on_slab("Hall", (6, 3, 3), south=Side("wall", "space", "Living"))
    apart = on_slab("Study", SIZE, **dict.fromkeys(WALLS, Side("wall")))
    floors = [space.surfaces[4].u_value for space in check([front, back, apart], SLAB_AND_WALL).spaces]
    assert floors == pytest.approx([bare_slab_u_value(42, 6)] * 2 + [bare_slab_u_value(12, 14)])


def test_the_edge_along_a_garage_is_exposed():
    living = on_slab("Living", SIZE, east=Side("wall", "space", "Garage"))
    garage = on_slab("Garage", SIZE, west=Side("wall", "space", "Living"), east=Side("wall"))
    floor = check([living, garage], SLAB_AND_WALL).spaces[0].surfaces[4]
    assert floor.u_value == pytest.approx(bare_slab_u_value(4.15 * 3, 3))


def test_a_step_under_the_slab_is_no_edge():
    *others, floor, top = on_slab("Living", SIZE, south=Side("wall")).shape.surfaces
    step = Surface("slab", "wall", "ground", None, 0, 0.3, (1, 0, 0), depth=0.3)
    floor = replace(floor, borders=(*floor.borders, Border(6, 3, 90)))
    surfaces = check([room("Living", 30, [*others, floor, top, step])], SLAB_AND_WALL).spaces[0].surfaces
    assert [surfaces[4].u_value, surfaces[6].u_value] == pytest.approx([bare_slab_u_value(12, 4)] * 2)


def test_without_borders_the_walls_give_the_perimeter():
    surfaces = on_slab("Living", SIZE, **dict.fromkeys(WALLS, Side("wall"))).shape.surfaces
    results = check([room("Living", 30, [replace(s, borders=()) for s in surfaces])], SLAB_AND_WALL)
    assert results.spaces[0].surfaces[4].u_value == pytest.approx(bare_slab_u_value(12, 14))


def test_heated_basement_of_iso_13370_annex_k():
    sides = dict.fromkeys(WALLS, Side("wall", "ground", depth=2.5))
    basement = box("Study", (10, 7.5, 2.5), floor=Side("slab", "ground", depth=2.5), **sides)
    results = check([basement], [element("wall", u=1 / 1.605, u_value_is_bare=True), element("slab", u=1 / 0.17)])
    assert results.spaces[0].thermal.h_transmission == pytest.approx(66.4, abs=0.1)
