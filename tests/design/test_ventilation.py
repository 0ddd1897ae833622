"""NBN D 50-001, worked by hand from its table."""

from math import exp

import pytest

from bimcheck.evaluation import evaluate
from tests.boxes import Side, box, building, element, project

ELEMENTS = (element("wall", u=0.2), element("window", "window"))
GLAZED = Side("wall", openings=(("window", "window", 1.0),))


def check(name, area, *lines, south=GLAZED, others=()):
    return evaluate(building([box(name, (area / 2, 2, 2.5), south=south), *others], ELEMENTS), project(*lines))


@pytest.mark.parametrize(
    ("name", "area", "direction", "flow", "transfer"),
    [
        ("Bedroom", 5, "supply", 25, 25),
        ("Study", 10, "supply", 36, 25),
        ("Bedroom", 30, "supply", 72, 25),
        ("Living", 15, "supply", 75, 25),
        ("Living", 30, "supply", 108, 25),
        ("Living", 60, "supply", 150, 25),
        ("Kitchen", 8, "exhaust", 50, 50),
        ("Kitchen", 30, "exhaust", 75, 50),
        ("Bad/WC", 15, "exhaust", 54, 25),
        ("Wasplaats", 4, "exhaust", 50, 25),
        ("WC", 9, "exhaust", 25, 25),
    ],
)
def test_the_flow_of_a_room(name, area, direction, flow, transfer):
    air = check(name, area).spaces[0].ventilation
    assert (air.direction, air.flow, air.transfer) == (direction, pytest.approx(flow), transfer)


def test_a_hall_needs_no_air_unless_the_user_says_so():
    assert check("Hall", 8).spaces[0].ventilation is None
    assert check("Hall", 8, 'rooms.Hall = { ventilated_as = "toilet" }').spaces[0].ventilation.flow == 25


@pytest.mark.parametrize(("gap", "flow"), [(2.0, 50), (6.0, 75)])
def test_a_kitchen_is_open_through_more_than_a_doorway(gap, flow):
    side = Side("wall", "space", "Living", openings=((None, "virtual", gap),))
    assert check("Kitchen", 8, south=side, others=[box("Living", (4, 4, 2.5))]).spaces[0].ventilation.flow == flow


@pytest.mark.parametrize(
    ("system", "supply", "exhaust"), [("A", True, True), ("B", False, True), ("C", True, False), ("D", False, False)]
)
def test_the_systems(system, supply, exhaust):
    lines = ["[ventilation]", f'system = "{system}"', "vent_capacity = 50"]
    living, bathroom = (check(name, 30, *lines).spaces[0].ventilation for name in ("Living", "Bathroom"))
    assert (living.natural, living.vents) == (supply, 3 if supply else 0)
    assert (bathroom.natural, bathroom.vents) == (exhaust, 0)


def test_the_system_feeds_the_heat_balance():
    def loss(*lines):
        return check("Living", 40, "[ventilation]", *lines).spaces[0].thermal.h_ventilation

    hygienic = 0.34 * (0.2 + 0.5 * exp(-100 / 500)) * 1.5 * 100
    assert loss() - loss('system = "D"', "heat_recovery = 0.8") == pytest.approx(0.85 * 0.8 * hygienic)


@pytest.mark.parametrize(
    ("lines", "south", "code"),
    [
        (["ventilation.vent_capacity = 36"], GLAZED, None),
        (["ventilation.vent_capacity = 73"], GLAZED, "too-much-air"),
        (["ventilation.vent_capacity = 30", "rooms.Bedroom = { vents = 1 }"], GLAZED, "too-little-air"),
        ([], Side("wall"), "no-place-for-vent"),
        (['rooms.Bedroom = { vent_facing = "south" }'], Side("wall"), None),
    ],
)
def test_findings(lines, south, code):
    codes = {finding.code for finding in check("Bedroom", 10, *lines, south=south).findings}
    assert codes & {"too-much-air", "too-little-air", "no-place-for-vent"} == {code} - {None}
