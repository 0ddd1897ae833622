"""Double party walls against the robust concepts. Masses are thickness times density, by hand."""

from dataclasses import replace

import pytest

from bimcheck.design import resolve
from bimcheck.evaluation.whole import _party_wall
from bimcheck.model.building import Arm, Facing, Junction, Leaf
from bimcheck.outputs.terminal.comfort import party_walls
from bimcheck.rules.assessment import Assessment
from bimcheck.rules.concepts.matching import match_concepts
from bimcheck.wording import findings_of
from tests.boxes import Side, box, building, element, project
from tests.outputs.rendered import rendered

POINTS = 'confirmed = ["ties", "bearing", "partitions", "facade", "foundation", "roof"]'
SIZE = (4, 5, 2.5)
EAST, WEST, FLOOR, TOP = 3, 2, 4, 5


def layers(*rows):
    return (
        "layers = ["
        + ", ".join(f'{{ material = "{m}", thickness = {t}{"".join(f", {x}" for x in more)} }}' for m, t, *more in rows)
        + "]"
    )


def solid(mass):
    return ("concrete", mass / 2000, "density = 2000")


def block(parted, flats, upper):
    """Rooms A1 and B1 on the ground, and A2 and B2 over them."""
    spaces = []
    for home, other, side in (("A", "B", "east"), ("B", "A", "west")):
        for storey in (1, 2):
            sides = dict.fromkeys(("north", "south", "east", "west"), Side("facade"))
            sides[side] = Side("party", "space", f"{other}{storey}")
            sides["floor"] = Side("ground", "ground") if storey == 1 else Side("slab", "space", f"{home}1")
            sides["top"] = Side("slab", "space", f"{home}2") if storey == 1 else Side("roof")
            spaces.append(box(f"{home}{storey}", SIZE, **sides))
    arms = (
        Arm((0, 0, 1), (Facing("A2", EAST), Facing("B2", WEST)), (Leaf("party", 0.3),)),
        Arm((1, 0, 0), (Facing("B2", FLOOR), Facing("B1", TOP)), (Leaf("slab", 0.3),)),
        Arm((0, 0, -1), (Facing("A1", EAST), Facing("B1", WEST)), (Leaf("party", 0.3),)),
        Arm((-1, 0, 0), (Facing("A2", FLOOR), Facing("A1", TOP)), (Leaf("slab", 0.3),)),
    )
    junctions = () if parted is None else (Junction("cross", (0, 0, 0), (0, 5, 0), 5, arms, 0 if parted else None),)
    elements = [element("party"), element("facade"), element("slab", "slab"), element("ground", "slab")]
    model = replace(building(spaces, [*elements, element("roof", "roof")]), junctions=junctions)
    homes = {one.id: one.id if flats else one.id[0] for one in spaces}
    uses = {id: upper if id.endswith("2") else "bedroom" for id in homes}
    return model, ["[rooms]", *(f'{id} = {{ dwelling = "{homes[id]}", use = "{uses[id]}" }}' for id in homes)]


def checked(model, *lines):
    matches, notices = match_concepts(Assessment(resolve(model, project("building.dwelling = true", *lines))))
    return tuple(map(_party_wall, matches)), findings_of(notices)


def upper_wall(
    *lines, leaf=260, slab=410, floats=22, cavity=(("air", 0.04),), parted=True, flats=True, upper="bedroom", party=""
):
    model, rooms = block(parted, flats, upper)
    walls, _ = checked(
        model,
        *rooms,
        "[elements]",
        f"party = {{ {party}{layers(solid(leaf), *cavity, solid(leaf + 20))} }}",
        f"facade = {{ {layers(solid(300))} }}",
        f"slab = {{ {layers(solid(slab))}, floating_floor = {{ delta_lw = {floats} }} }}",
        f"ground = {{ {layers(solid(400))}, floating_floor = {{ delta_lw = 24 }} }}",
        *(lines if any(line == "[rules]" for line in lines) else (*lines, "[rules]", 'acoustic_class = "normal"')),
    )
    return walls[-1] if walls else None


def missed(wall):
    return {one.subject: one.text for one in wall.conditions if one.verdict == "fail"}


@pytest.mark.parametrize(
    ("concept", "design", "strips", "horizontal", "vertical"),
    [
        ("1.1", {"slab": 350, "floats": 24}, "none", (62, 50), (54, 58)),
        ("1.2", {}, "none", (62, 50), (54, 58)),
        ("1.3", {"slab": 500, "floats": 24}, "none", (62, 50), (58, 50)),
        ("2", {"leaf": 150, "floats": 20}, "none", (62, 50), (None, 58)),
        ("3.1", {"leaf": 125, "floats": 21}, "under", (58, 50), (54, 58)),
        ("3.2", {"leaf": 150, "slab": 350, "floats": 21}, "under", (62, 50), (54, 58)),
        ("3.3", {"leaf": 150, "slab": 500, "floats": 25}, "under", (62, 50), (58, 50)),
        ("4.1", {"parted": False}, "none", (54, 54), (54, 54)),
        ("4.2", {"parted": False, "slab": 500, "floats": 24}, "none", (54, 50), (58, 50)),
        ("5.1", {"parted": False, "leaf": 125, "floats": 21}, "under_and_over", (54, 58), (54, 58)),
        ("5.2", {"parted": False, "leaf": 125, "slab": 500, "floats": 24}, "under_and_over", (58, 50), (58, 50)),
    ],
)
def test_a_design_at_a_concepts_minima_meets_it(concept, design, strips, horizontal, vertical):
    wall = upper_wall("[concepts]", POINTS, f'strips = "{strips}"', **design)
    assert (wall.dwellings, wall.area, wall.concept, wall.status) == (("A2", "B2"), 12.5, concept, "pass")
    assert [(one.dnt_w, one.lnt_w) for one in wall.guarantees] == [horizontal, vertical]


def test_nothing_is_met_until_the_points_are_confirmed():
    wall = upper_wall("[concepts]", 'confirmed = ["ties"]')
    assert (wall.concept, wall.status) == ("1.2", "not_checked")
    open_points = [one.subject for one in wall.conditions if one.verdict == "not_checked"]
    assert open_points == ["bearing", "partitions", "facade", "foundation", "roof"]
    assert "meets concept 1.2 as far as the model shows" in rendered(party_walls([wall], False))


def test_the_nearest_concept_says_what_is_missing():
    wall = upper_wall(cavity=[("air", 0.03)], slab=390)
    assert (wall.concept, wall.status) == ("1.2", "fail")
    assert missed(wall) == {"cavity": "Cavity: 30 mm, needs 40 mm.", "slab": "Slabs: 390 kg/m², needs 400 kg/m²."}
    shown = rendered(party_walls([wall], False))
    assert "Cavity: 30 mm" in shown
    assert "Guarantees" not in shown


@pytest.mark.parametrize(
    ("design", "subject"),
    [
        ({"leaf": 249}, "leaves"),
        ({"floats": 21}, "floating_floor"),
        ({"cavity": [("air", 0.02), ("expanded polystyrene", 0.03)]}, "filling"),
        ({"parted": False}, "slabs"),
        ({"party": "tied = true, "}, "ties"),
    ],
)
def test_each_shortfall_is_named_alone(design, subject):
    assert list(missed(upper_wall("[concepts]", 'aim = "1.2"', **design))) == [subject]


def test_wool_may_fill_the_cavity():
    assert not missed(upper_wall("[concepts]", 'aim = "1.2"', cavity=[("mineral wool", 0.04)]))


def test_a_living_room_over_a_bedroom_needs_a_better_floor():
    assert list(missed(upper_wall("[concepts]", 'aim = "2"', upper="living"))) == ["over_bedroom"]


def test_the_project_file_tells_of_the_slabs_where_the_model_does_not():
    assert upper_wall("[concepts]", POINTS, parted=None).status == "not_checked"
    assert upper_wall("[concepts]", POINTS, 'slabs = "split"', parted=False).concept == "1.2"


def test_strips_under_elements_count():
    wall = upper_wall("[concepts]", POINTS, leaf=125, party='flexible_joints = "bottom", ')
    assert (wall.concept, wall.status) == ("3.1", "pass")


def test_terraced_houses_need_more_and_cannot_use_concept_4():
    wall = upper_wall("[concepts]", 'aim = "4.1"', parted=False, flats=False)
    assert list(missed(wall)) == ["houses"]
    assert [(one.direction, one.verdict) for one in wall.guarantees] == [("horizontal", "fail")]
    assert "needs 58" in wall.guarantees[0].text


def test_the_2022_limit_takes_c_off_the_guarantee():
    wall = upper_wall("[rules]", 'acoustic_class = "C"')
    assert [one.verdict for one in wall.guarantees] == ["pass", "fail"]  # 62 - 2 and 54 - 2, against 54


def test_no_concept_reaches_the_2022_limit_between_houses():
    (guarantee,) = upper_wall("[rules]", flats=False).guarantees  # L'nT,w 50, against 48
    assert "No concept guarantees that much" in guarantee.text


def test_concept_6_needs_two_slabs_and_no_floating_floor():
    model, rooms = block(True, True, "bedroom")
    party = f"party = {{ {layers(solid(125), ('air', 0.04), solid(125))} }}"
    slab = f"slab = {{ {layers(solid(260), ('air', 0.03), solid(300))} }}"
    wall = checked(model, *rooms, "[elements]", party, slab)[0][-1]
    assert (wall.concept, missed(wall)) == ("6", {})
    assert list(missed(upper_wall("[concepts]", 'aim = "6"'))) == ["slab"]


def test_a_floating_floor_is_rated_from_its_layers():
    """13 lg 100 - 14.2 lg 10 + 20.8 = 32.6 dB."""
    model, rooms = block(True, True, "bedroom")
    floor = layers(("screed", 0.05, "density = 2000"), ("mineral wool", 0.02, "dynamic_stiffness = 10"), solid(400))
    party = f"party = {{ {layers(solid(250), ('air', 0.04), solid(250))} }}"
    wall = checked(model, *rooms, "[elements]", party, f"slab = {{ {floor} }}")[0][-1]
    assert any(one.text.startswith("Floating floors, ΔLw: 33 dB") for one in wall.conditions)


def test_leaves_of_unknown_make_neither_pass_nor_fail():
    wall = Side("one", "space", "B", build_up=(Leaf("one", 0.15), Leaf(None, 0.04), Leaf("one", 0.15)))
    sides = dict.fromkeys(("north", "south"), Side())
    spaces = [box("A", SIZE, east=wall, **sides), box("B", SIZE, west=replace(wall, neighbour="A"), **sides)]
    (found,), _ = checked(building(spaces, [element("one")]), "[rooms]", 'A.dwelling = "A"', 'B.dwelling = "B"')
    assert [one.verdict for one in found.conditions if one.subject == "leaves"] == ["not_checked"]


def test_a_wall_against_an_adjoining_building_leaves_the_other_leaf_to_confirm():
    outer = dict.fromkeys(("north", "south", "west"), Side())
    model = building([box("Living", SIZE, east=Side("party", "adjoining"), **outer)], [element("party")])
    (wall,), _ = checked(model, "[elements]", f"party = {{ {layers(solid(260))} }}")
    verdicts = {one.subject: one.verdict for one in wall.conditions}
    assert (wall.dwellings, verdicts["leaves"], verdicts["neighbour"]) == (("Dwelling",), "pass", "not_checked")


def test_a_single_wall_is_no_concept_and_idle_settings_are_said():
    model, rooms = block(False, True, "bedroom")
    lines = [*rooms, "[elements]", f"party = {{ {layers(solid(500))} }}"]
    assert checked(model, *lines) == ((), ())
    assert [one.code for one in checked(model, *lines, "[concepts]", POINTS)[1]] == ["no-double-party-wall"]
