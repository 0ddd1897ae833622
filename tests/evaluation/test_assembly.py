"""Statuses, assumptions and findings, and that odd input never spoils the results."""

import json
from dataclasses import asdict, replace
from math import inf, nan
from typing import get_args

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from bimcheck.evaluation import evaluate
from bimcheck.model.building import Beyond, Border, Leaf, Sourced, Space, Surface, SurfaceKind
from bimcheck.project import Project
from tests.boxes import NORMALS, Side, box, building, element, project, room

ELEMENTS = (element("wall", layers=[("Concrete", 0.2), ("EPS", 0.2)]), element("window", "window"))
FLAT_SHADE = "energy.shading_factor = 0.6"  # boxes have no outlines to survey the sun from


def rooms(*names):
    return [box(name, (5, 4, 2.5), south=Side("wall", openings=(("window", "window", 1),))) for name in names]


def check(spaces, *lines):
    return evaluate(building(spaces, ELEMENTS), project(FLAT_SHADE, *lines))


def test_use_decides_heating_and_requirement():
    results = check(rooms("Séjour", "Chambre", "Bureau", "Bad", "Garage"))
    assert [(s.use, s.thermal is not None, s.facade.planes[0].required, s.status) for s in results.spaces] == [
        ("living", True, 31, "pass"),
        ("bedroom", True, 32, "pass"),
        ("office", True, 31, "pass"),
        ("bathroom", True, None, "not_checked"),
        ("garage", False, None, "not_checked"),
    ]
    assert results.findings == ()


def test_a_room_of_unknown_use_is_checked_as_a_bedroom_and_says_so():
    results = check(rooms("Zone 1"))
    assert results.spaces[0].facade.planes[0].required == 32
    assert "unknown" in results.spaces[0].status_reason
    assert [(finding.code, finding.ids) for finding in results.findings] == [("unknown-use", ("Zone 1",))]


def test_offices_get_figures_but_no_verdicts():
    offices = rooms("Lounge", "Meeting", *(f"Office {n}" for n in range(5)))
    results = check(offices)
    assert all(space.status == "not_checked" and space.facade and space.thermal for space in results.spaces)
    assert [finding.code for finding in results.findings] == ["no-dwelling"]
    assert [space.status for space in check(offices, "building.dwelling = true").spaces[:3]] == [
        "pass",
        "not_checked",
        "pass",
    ]


def test_an_inner_room_is_not_checked():
    (space,) = check([box("Bedroom", (3, 3, 3))]).spaces
    assert (space.status, space.facade) == ("not_checked", None)


def test_assumptions_list_the_defaults_that_were_used():
    model = replace(building(rooms("Bedroom"), ELEMENTS), true_north=Sourced(0.0, "assumption"))
    listed = evaluate(model, Project()).assumptions
    keys = [assumption.setting for assumption in listed]
    assert keys[0] == "noise.street_class"
    assert {"ventilation.vent", "energy.airtightness", "site.true_north"} <= set(keys)
    assert "site.soil_conductivity" not in keys
    assert [one.topic for one in listed if "1.0 m² of windows" in one.text] == ["Sound insulation", "U-values"]
    told = evaluate(model, Project(given=frozenset({"noise.street_class"}))).assumptions
    assert told == listed[1:]


def test_a_ground_level_that_came_too_late_is_reported():
    assert [finding.code for finding in check(rooms("Hall"), "site.ground_level = -1").findings] == [
        "ground-level-not-applied"
    ]


def test_a_ground_level_that_the_project_no_longer_gives_is_reported():
    model = replace(building(rooms("Hall"), ELEMENTS), ground_level=Sourced(-1.0, "project"))
    assert [finding.code for finding in evaluate(model, project(FLAT_SHADE)).findings] == ["ground-level-not-applied"]
    assert evaluate(model, project(FLAT_SHADE, "site.ground_level = -1")).findings == ()


def test_the_project_file_says_what_a_room_is():
    results = check(
        rooms("Zone 1", "Zone 2", "Garage", "Hall"),
        "[rooms]",
        '"zone 2" = "bathroom"',
        '"Zone *" = { use = "living", heated = false }',
        "Garage = { heated = true }",
    )
    assert [(s.use, s.use_basis.source, s.thermal is not None) for s in results.spaces] == [
        ("living", "project", False),
        ("bathroom", "project", False),
        ("garage", "model", True),
        ("circulation", "model", True),
    ]
    assert results.findings == ()


def test_a_room_answers_to_its_type_unless_that_is_the_name_of_another():
    spaces = [replace(space, uses=("Room", "Type A")) for space in rooms("Room", "Hall")]
    assert [space.use for space in check(spaces, 'rooms."Type A" = "study"').spaces] == ["study", "study"]
    assert [space.use for space in check(spaces, 'rooms.Room = "study"').spaces] == ["study", "circulation"]


def test_an_override_that_reaches_no_room_is_a_finding():
    spaces = [*rooms("Hall"), Space("out", "Terrace", excluded="outdoors")]
    idle, unmatched = check(spaces, "[rooms]", 'Hal = "living"', 'Terrace = "living"').findings
    assert (idle.code, idle.ids) == ("override-of-no-room", ("out",))
    assert (unmatched.code, 'nearest name is "Hall"' in unmatched.message) == ("unmatched-override", True)


@pytest.mark.parametrize("volume", [0, -3, nan, inf])
def test_one_odd_room_is_a_finding(volume):
    results = check([room("Odd", volume, []), Space("out", "Terrace", excluded="outdoors"), *rooms("Bedroom")])
    assert [(s.excluded, s.status) for s in results.spaces] == [
        ("no usable geometry", "not_checked"),
        ("outdoors", "not_checked"),
        (None, "pass"),
    ]
    assert [(finding.code, finding.ids) for finding in results.findings] == [("unusable-shape", ("Odd",))]
    assert results.building.outer_volume == 50


def test_a_building_without_rooms():
    results = check([])
    assert (results.spaces, results.dwellings, results.building.envelope_area) == ((), (), 0)


NAMES = ("Bedroom", "Hall", "Garage", "Attic")
measures = st.sampled_from([0.0, 1e-12, 0.01, 0.3, 12.0, 1e6])
element_ids = st.sampled_from([None, "wall", "window", "door", "odd", "absent"])
surfaces = st.builds(
    Surface,
    element=element_ids,
    kind=st.sampled_from(get_args(SurfaceKind)),
    beyond=st.sampled_from(get_args(Beyond)),
    neighbour=st.sampled_from([None, "absent", *NAMES]),
    inner_area=measures,
    outer_area=measures,
    normal=st.sampled_from([*NORMALS.values(), (0.6, 0, 0.8), (0, 0, 0)]),
    build_up=st.lists(st.builds(Leaf, element_ids, measures, st.booleans()), max_size=3).map(tuple),
    thickness=measures,
    depth=measures,
    borders=st.lists(st.builds(Border, st.integers(0, 2), measures, st.integers(-180, 180)), max_size=3).map(tuple),
)


@settings(deadline=None, derandomize=True, phases=[Phase.generate])
@given(st.lists(st.lists(surfaces, min_size=3, max_size=6), min_size=len(NAMES), max_size=len(NAMES)))
def test_any_surfaces_give_finite_results(shells):
    odd = element("odd", u=nan, layers=[("Air", None), ("Steel", inf), ("", 0)])
    spaces = [room(name, 30, shell) for name, shell in zip(NAMES, shells, strict=True)]
    results = evaluate(building(spaces, [*ELEMENTS, odd, element("door", "door", u=99)]), Project())
    json.dumps(asdict(results), allow_nan=False)
    assert min(results.dwellings[0].thermal.heating_need) >= 0
    assert 0 <= results.dwellings[0].thermal.assumed_share <= 1
