"""Edits mean what their lines in a project file mean, and trying them gives what a fresh check gives."""

import os
import re
from functools import cache
from random import Random

import pytest

from bimcheck.common.errors import InputError
from bimcheck.design import Edit, Target, resolve
from bimcheck.project.edits import edited
from bimcheck.project.file import parse_project
from bimcheck.project.settings import TABLES
from bimcheck.rules.assessment import Assessment
from bimcheck.wording import findings_of, project_lines
from tests.design.flats import ROOMS, flats

EXAMPLES = int(os.environ.get("BIMCHECK_TEST_EXAMPLES", "6"))
"""Of the random test, for each start. Raise it after a change to what counts as touched."""

STARTS = {
    "simplified": "",
    "detailed": '[acoustics]\nbetween_rooms = "detailed"\n',
    "french": '[rules]\nfacade = "france"\nenergy = "brussels"\n[surroundings]\nairport_zone = "C"\n',
    "lined": """[elements]
"Sand-lime 200" = { lining = { layers = [{ material = "plasterboard", thickness = 0.025 }] } }
"Concrete 200" = { covering = { delta_lw = 18 } }
""",
}


def layers(*rows):
    return [{"material": material, "thickness": thickness} for material, thickness in rows]


LINED = layers(("plasterboard", 0.025), ("mineral wool", 0.05))
SCREED = layers(("screed", 0.06), ("impact mineral wool", 0.02))
RATINGS = [{"rw": 28, "c": -1, "ctr": -4}, {"rw": 58, "c": -2, "ctr": -6}]
OF_ANY = {"u_value": [0.15, 2.5], "rating": RATINGS}
OF_SOLIDS = OF_ANY | {
    "layers": [layers(("concrete", 0.1)), layers(("concrete", 0.3), ("polyisocyanurate", 0.12)), [*LINED, LINED[0]]],
    "flexible_joints": ["bottom", ["bottom", "top", "sides"]],
}
OF_ELEMENTS = {
    "window": OF_ANY | {"product": ["acoustic window", "window 4-4", "triple low-e glazing"], "g_value": [0.2]},
    "door": OF_ANY | {"product": ["acoustic steel door"], "vents": [{"rating": {"dne_w": 45, "ctr": -2}}]},
    "wall": OF_SOLIDS | {"lining": [{"layers": LINED}, {"delta_rw": 9}], "party_wall": [True], "tied": [True]},
    "slab": OF_SOLIDS
    | {
        "floating_floor": [{"layers": SCREED}, {"delta_lw": 24, "delta_rw": 6}],
        "covering": [{"delta_lw": 25}],
        "ceiling": [{"layers": LINED}, {"delta_rw": 8}],
    },
}
OF_ROOMS = {
    "vent": ["acoustic window grille", {"dne_w": 30, "ctr": 0}],
    "shutter_box": ["shutter box"],
    "use": ["bedroom", "kitchen", "garage", "circulation"],
    "dwelling": ["D", False],
    "heated": [True, False],
    "levels": [[{"day": 75}]],
}
SETTINGS = {
    "noise": {"street_class": [1, 4], "street_direction": ["south"], "night_peaks": [75]},
    "rules": {
        "facade": ["belgium", "france"],
        "acoustic_class": ["A", "normal"],
        "houses": [True],
        "energy": ["wallonia", "none"],
        "permit_year": [2015],
    },
    "ventilation": {"system": ["A", "D"], "vent": ["deep window grille"], "vent_capacity": [30]},
    "facade": {
        "edition": [2017],
        "shape_term": [2],
        "shutter_box": ["shutter box"],
        "planes": [[{"facing": "south", "access_gallery": True}]],
    },
    "acoustics": {
        "element_model": ["din-4109", "spectral"],
        "edition": [2000],
        "between_rooms": ["simplified", "detailed"],
        "site_reverberation": ["iso-short"],
    },
    "concepts": {"slabs": ["split"]},
    "services": {"levels": [[{"room": "*", "continuous": 31}]]},
    "comfort": {"dwellings": [[{"present": ["lift"]}]]},
    "surroundings": {"airport_zone": ["A"], "neighbours": [[{"height": 9, "outline": [[0, -9], [9, -9], [9, -4]]}]]},
    "energy": {
        "airtightness": [2],
        "thermal_bridges": ["A", "B"],
        "shading_factor": [0.5],
        "thermal_mass": ["light", "layers"],
        "unheated": [["circulation"]],
    },
    "envelope": {"bridge_surcharge": [0.02], "edge_insulation": [{"extent": 0.8, "thickness": 0.1}]},
    "sun": {"reveal_depth": [0.4]},
    "climate": {"heating_set_point": [22]},
    "systems": {"heating": ["heat pump"], "cooling": [True], "photovoltaics": [3]},
    "heat_load": {"outdoor": [-15], "groundwater": [True]},
    "site": {"true_north": [90], "soil_conductivity": [3.5]},
    "building": {"dwelling": [True, False]},
}


def random_edit(random):
    def one_of(options):
        key = random.choice(list(options))
        return key, random.choice(options[key])

    building, draw = flats(), random.random()
    if draw < 0.3:
        table = random.choice(list(SETTINGS))
        key, value = one_of(SETTINGS[table])
        return Edit(Target(table), key, None if draw < 0.03 else value)
    if draw < 0.42:
        return Edit(Target("rooms", random.choice(building.spaces).name), *one_of(OF_ROOMS))
    if draw < 0.44:
        return Edit(Target("materials", "Sand-lime brick"), "density", 1200)
    kind = random.choice(list(OF_ELEMENTS))
    element = random.choice([one for one in building.elements if one.kind.replace("roof", "slab") == kind])
    key, value = one_of(OF_ELEMENTS[kind])
    if key in ("lining", "ceiling", "floating_floor", "covering") and random.random() < 0.6:
        rooms = [one.name for one in building.spaces if any(s.element == element.id for s in one.shape.surfaces)]
        value = {"facing": random.choice(rooms or ["Room*"]), **value}
    return Edit(Target("elements", random.choice([element.id, element.id, element.type_name])), key, value)


def outcome(assessment):
    """All that is judged or predicted, without the records behind each quantity."""
    energy = assessment.prediction.energy
    return {
        "checks": [one._replace(quantity=one.quantity._replace(detail=None)) for one in assessment.checks()],
        "pairs": [(pair.sound, pair.demand) for pair in assessment.pairs.all()],
        "energy": [(one.thermal, one.summer, one.heat_load) for one in energy.dwellings],
        "findings": findings_of(assessment.findings()),
        "assumptions": list(assessment.assumptions()),
    }


@cache
def start(name):
    return Assessment(resolve(flats(), parse_project(ROOMS + STARTS[name])))


def assert_as_fresh(assessment, *steps):
    project = assessment.design.project
    for edits in steps:
        assessment, project = assessment.after(edits), edited(project, edits)
    kept, fresh = outcome(assessment), outcome(Assessment(resolve(flats(), project)))
    assert [part for part in fresh if kept[part] != fresh[part]] == [], steps


def test_the_building_has_all_that_an_edit_can_reach():
    design = start("simplified").design
    assert {room.dwelling for room in design.rooms.values()} == {"A", "B", "C", None}
    assert design.building.junctions and not all(room.heated for room in design.rooms.values())
    assert {check.topic for check in start("simplified").checks()} == {"facade", "airborne", "impact", "energy"}
    assert SETTINGS.keys() == TABLES.keys()


@pytest.mark.parametrize("seed", range(EXAMPLES))
@pytest.mark.parametrize("name", STARTS)
def test_random_edits_give_what_a_fresh_assessment_gives(name, seed):
    random = Random(f"{name} {seed}")
    steps = [[random_edit(random) for _ in range(random.choice([1, 1, 2, 4]))] for _ in range(1 + seed % 2)]
    assert_as_fresh(start(name), *steps)


@pytest.mark.parametrize("table", SETTINGS)
def test_the_settings_of_a_table_reach_all_that_reads_them(table):
    edits = [Edit(Target(table), key, values[-1]) for key, values in SETTINGS[table].items() if key != "unheated"]
    assert_as_fresh(start("simplified"), edits)


@pytest.mark.parametrize("key", ["party_wall", "Party-Wall"])
def test_a_party_wall_counts_however_its_key_is_spelt(key):
    assert_as_fresh(start("simplified"), [Edit(Target("elements", "Sand-lime 300"), key, True)])


def test_edits_leave_the_assessment_that_they_start_from_as_it_was():
    first = Assessment(start("simplified").design)
    after = first.after([Edit(Target("elements", "Sand-lime 200"), "lining", {"layers": LINED})])
    assert outcome(after) != outcome(first) == outcome(start("simplified"))


@pytest.mark.parametrize("seed", range(10 * EXAMPLES))
def test_edits_give_the_project_that_their_lines_give(seed):
    random = Random(seed)
    edits = [random_edit(random) for _ in range(8)]
    assert edited(parse_project(ROOMS), edits) == parse_project(ROOMS + project_lines(edits))


WALL, NOISE = Target("elements", 'Wall "Süd"'), Target("noise")


@pytest.mark.parametrize(
    "edits",
    [
        [Edit(WALL, "u_value", 0.2, "a remark\non two lines"), Edit(WALL, "u_value", 0.3), Edit(WALL, "tied", True)],
        [Edit(WALL, "u_value", 0.2), Edit(NOISE, "street_class", 3), Edit(WALL, "tied", True)],
        [Edit(NOISE, "street_class", 3), Edit(NOISE, "street_class", 4)],
        [Edit(NOISE, "street_class", 3), Edit(NOISE, "street_class", None)],
    ],
    ids=["a key again", "a setting between", "a setting again", "a setting taken back"],
)
def test_edits_that_meet_give_the_project_that_their_lines_give(edits):
    assert edited(parse_project(ROOMS), edits) == parse_project(ROOMS + project_lines(edits))


def test_none_takes_a_setting_back_to_its_default():
    told = parse_project("format = 1\nnoise.street_class = 4")
    assert edited(told, [Edit(NOISE, "street_class", None)]) == parse_project("format = 1")


@pytest.mark.parametrize(
    ("edit", "named"),
    [
        (Edit(NOISE, "street_clas", 3), "`noise.street_clas` is no setting. The nearest is `street_class`"),
        (Edit(NOISE, "street_class", 9), "`noise.street_class` must be"),
        (Edit(Target("nois"), "street_class", 3), "`nois` is no setting. The nearest is `noise`"),
        (Edit(Target("elements", "Wall"), "u_valu", 1), "`elements.Wall.u_valu` is no setting"),
        (Edit(Target("elements", "Wall"), "u_value", -1), "`elements.Wall.u_value` must be"),
        (Edit(Target("elements", "Wall"), "u_value", None), "`elements.Wall.u_value` must be"),
        (Edit(Target("elements", "Wall"), "lining", {"facing": "Hall"}), "`elements.Wall.lining` needs `layers`"),
        (Edit(Target("rooms", "Hall"), "use", "dungeon"), "`rooms.Hall.use` must be one of"),
        (Edit(Target("rules"), "facade", "atlantis"), "`rules.facade` must be one of"),
        (Edit(Target("elements", "Wall"), "product", "acustic window"), '"acustic window"'),
        (Edit(Target("ventilation"), "vent", "acustic grille"), '"acustic grille"'),
    ],
)
def test_a_bad_edit_is_refused_by_its_key(edit, named):
    with pytest.raises(InputError, match=re.escape(named)):
        start("simplified").after([edit])
