"""The tables of the arrêté of 30 May 1996, as amended on 23 July 2013."""

import json
from pathlib import Path

import pytest

from bimcheck.rules.loader import load_rule_set
from bimcheck.rules.methods.classed_roads import tables as france
from bimcheck.rules.methods.classed_roads.working import Angles, closing_steps
from bimcheck.rules.shipped import FOLDER

CASES = Path(__file__).parents[3] / "shared" / "methods" / "cases" / "acoustics" / "french_facade_rule.json"


def corrected(angle, barrier):
    screened = {"none": (0, 0), "light": (angle, 0), "heavy": (angle, angle)}[barrier]
    return Angles(angle, angle, *screened, angle).correction


def required(sources, zone):
    values = [
        base + corrected(angle, barrier)
        for category, distance, angle, barrier in sources
        if (base := france.base_value(category, distance)) is not None
    ]
    (row,) = (row for row in load_rule_set(FOLDER / "france.toml").rows if row.quantity == "dnt_a_tr")
    return closing_steps(values, zone, row)[0]


def test_corrections_in_figures_5_to_7_of_the_paper_on_the_revision():
    points = [(180, "none"), (180, "light"), (73, "light"), (38, "light"), (38, "heavy")]
    assert [corrected(*point) for point in points] == [0, -3, -6, -7, -9]


@pytest.mark.parametrize(
    ("sources", "zone", "expected"),
    [
        ([(2, 35, 180, "none")], None, 38),
        ([(1, 22, 90, "none")], None, 43 - 3),
        ([(3, 45, 0, "none")], None, 30),  # 33 - 9, then the minimum
        ([(4, 31, 180, "none")], None, 30),  # outside its sector
        ([(3, 12, 180, "none"), (3, 70, 80, "none"), (4, 22, 180, "none")], None, 39),  # 28 and 31 make 33; with 38
        ([(3, 28, 180, "none")], "C", 35 + 3),
        ([(4, 12, 0, "none")], "D", 33),  # 24 and 32; with the minimum first it would be 34
        ([], "A", 45),
        ([], None, 30),
    ],
)
def test_requirements_worked_by_hand(sources, zone, expected):
    assert required(sources, zone) == expected


def test_every_reference_case():
    if not CASES.exists():
        pytest.skip(f"the reference cases are not part of the repository, and {CASES} is absent")
    cases = json.loads(CASES.read_text(encoding="utf-8"))["cases"]
    assert cases
    for case in cases:
        inputs = case["inputs"]
        if "points" in inputs:
            result = {"correction": [corrected(**point) for point in inputs["points"]]}
        else:
            sources = [(s["category"], s["distance"], s["angle"], s["barrier"]) for s in inputs["infrastructures"]]
            result = {"DnTAtr": required(sources, inputs["airport_zone"])}
        assert result == case["expected"], case["id"]


def test_a_boundary_belongs_to_the_nearer_distance_and_the_narrower_angle():
    assert [france.base_value(1, distance) for distance in (0, 15, 15.01, 300, 300.01)] == [45, 45, 44, 32, None]
    angles = (0, 0.1, 15, 15.1, 30, 60, 90, 90.1, 110, 135, 135.1)
    assert [france.angle_correction(angle) for angle in angles] == [-9, -6, -6, -5, -5, -4, -3, -2, -2, -1, 0]


def test_sectors_end_where_the_arrete_says():
    assert [france.sector_width(category) for category in france.CATEGORIES] == [300, 250, 100, 30, 10]


def test_what_a_second_source_adds():
    assert [france.combine(40, 40 - gap) - 40 for gap in range(11)] == [3, 3, 2, 2, 1, 1, 1, 1, 1, 1, 0]


@pytest.mark.parametrize(
    ("day", "night", "kind", "category"),
    [
        (81, 76, "road", 2),
        (81.1, None, "road", 1),
        (66, 66, "road", 3),
        (60, 55, "road", None),
        (84, 79, "railway", 2),
        (84, 79, "high_speed", 1),
    ],
)
def test_category_from_levels(day, night, kind, category):
    assert france.category_of(day, night, kind) == category
