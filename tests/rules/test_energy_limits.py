"""The energy verdicts, on the worked house: E 48.5, K 28.5, S 23.6, 3404 Kh, and 51 668 MJ on 80 m²."""

from dataclasses import replace

import pytest

from bimcheck.common.errors import InputError
from bimcheck.evaluation import evaluate
from bimcheck.outputs.property_sets import property_sets
from bimcheck.outputs.terminal.summary import summary_text
from tests.boxes import Side, box, building, element, project
from tests.predict.test_energy import ELEMENTS, house
from tests.weather import epw_lines

WORKED = (
    'ventilation = { system = "D", heat_recovery = 0.8, installation_factor = 1.3 }',
    'energy = { airtightness = 3, thermal_bridges = "B" }',
    "systems = { heating_efficiency = 0.95, sliding_temperature = true, hot_water_storage = false }",
)


def check(*lines, model=None):
    return evaluate(model or house(), project(*WORKED, *lines), thermal_fixes=False)


def held(*lines, model=None):
    return {one.code: one for one in check(*lines, model=model).dwellings[0].requirements}


def house_with(*changed):
    return replace(house(), elements=tuple({one.id: one for one in (*ELEMENTS, *changed)}.values()))


@pytest.mark.parametrize(
    ("year", "expected"),
    [
        (2016, {"e_level": (1, "pass"), "k_level": (11, "pass")}),
        (2018, {"e_level": (-9, "fail"), "s_level": (7, "pass")}),
        (2022, {"e_level": (-19, "fail"), "s_level": (4, "pass")}),
        (2005, {"e_level": (None, "not_checked"), "k_level": (None, "not_checked")}),
    ],
)
def test_flanders_by_year(year, expected):
    found = held(f"rules.permit_year = {year}")
    assert {code: (one.margin, one.verdict) for code, one in found.items() if "level" in code} == expected


def test_wallonia_s_own_level_is_not_guessed():
    found = held('rules.energy = "wallonia"')
    assert (found["ew_level"].value, found["ew_level"].verdict) == (None, "not_checked")
    assert "formula" in found["ew_level"].reason
    assert found["primary_energy"].margin == pytest.approx(85 - 51668.146 / 3.6 / 80, rel=0.003)
    assert (found["k_level"].margin, "e_level" in found) == (6, False)


def test_brussels_allows_for_the_form():
    found = held('rules.energy = "brussels"')
    assert found["primary_energy"].limit == pytest.approx(45 + 30 - 7.5 * 480 / 376)
    assert found["heating_need"].value == pytest.approx(20016.207 / 3.6 / 80, rel=0.003)
    assert found["time_above_25"].value == pytest.approx(5 * 3403.895 / 6500, rel=0.003)


def test_a_verdict_names_what_was_assumed_and_recalled_and_no_more():
    default, told = held(), held('rules = { energy = "flanders", permit_year = 2019 }')
    assert {"Energy limits", "Systems"} <= set(default["e_level"].assumptions)
    assert not {"Airtightness", "U-values", "Noise"} & set(default["e_level"].assumptions)
    assert "Systems" not in default["s_level"].assumptions
    assert "Energy limits" not in told["e_level"].assumptions
    assert ("the limit" in default["e_level"].recalled, "the limit" in told["e_level"].recalled) == (True, False)


def test_a_wall_over_its_limit_fails_the_room_and_leaves_the_facade_s_verdict(capsys):
    model = house_with(element("wall", u=0.25))
    results = check(model=model)
    wall, (room,) = held(model=model)["u_wall"], results.spaces
    assert (wall.verdict, wall.margin, wall.elements, wall.spaces) == ("fail", -0.01, ("wall",), ("Living",))
    assert (room.status, room.facade_status) == ("fail", "pass")
    found = {one.name: one.value for own in property_sets(room, results.dwellings[0]).values() for one in own}
    assert (found["Status"], found["FacadeStatus"], found["DwellingEnergyStatus"]) == ("Fail", "Pass", "Fail")
    assert found["Limit_u_wall"] == "Fail, 0.25 against 0.24 W/m²K, margin -0.01."
    print(summary_text(results, model, []))
    text = capsys.readouterr().out
    assert "(E-level, U of walls)" in text.splitlines()[1]
    assert "U of walls, W/m²K 0.25 0.24 -0.01 fail* wall" in " ".join(text.split())


def test_a_level_that_is_missed_fails_no_room():
    assert (held()["e_level"].verdict, check().spaces[0].status) == ("fail", "pass")


def test_u_is_compared_to_two_decimals():
    assert held(model=house_with(element("wall", u=0.244)))["u_wall"].verdict == "pass"


def test_a_small_area_may_be_over_the_limit():
    door = held(model=house_with(element("door", "door", u=3)))["u_door"]  # 2 m² of 376
    assert (door.verdict, door.margin, door.spaces) == ("pass", -1, ())
    assert "2.0 m²" in door.reason


def test_an_assumed_u_value_is_no_pass():
    found = held(model=house_with(element("wall")))
    assert [(found[code].verdict, found[code].margin >= 0) for code in ("u_wall", "s_level")] == [
        ("not_checked", True)
    ] * 2
    assert found["u_roof"].verdict == "pass"


def test_an_assumed_u_value_is_no_fail_and_a_small_one_spoils_no_level():
    found = held(model=house_with(element("door", "door")))
    assert (found["u_door"].verdict, found["s_level"].verdict) == ("not_checked", "pass")
    assert "U-values" in found["s_level"].assumptions


def test_windows_are_judged_by_their_mean():
    sides = {"south": Side("wall", openings=(("window", "window", 9), ("poor", "window", 1)))}
    model = building([box("Living", (5, 4, 3), **sides)], [*ELEMENTS, element("poor", "window", u=2.2)])
    mean = held(model=model)["u_window"]
    assert (mean.value, mean.verdict) == (1.48, "pass")


def test_a_wall_between_dwellings_has_its_own_limit_and_counts_in_the_s_level():
    def pair(u):
        one = box("Living 1", (5, 4, 2.5), south=Side("wall"), east=Side("party", "space", "Living 2"))
        two = box("Living 2", (5, 4, 2.5), south=Side("wall"), west=Side("party", "space", "Living 1"))
        return building([one, two], [*ELEMENTS, element("party", u=u)])

    flats = ("[rooms]", '"Living 1".dwelling = "A"', '"Living 2".dwelling = "B"')
    good, poor = (held(*flats, model=pair(u)) for u in (0.5, 2))
    assert (good["u_between_dwellings"].verdict, poor["u_between_dwellings"].verdict) == ("pass", "fail")
    assert poor["s_level"].value > good["s_level"].value


@pytest.mark.parametrize(
    ("line", "why"), [("building.dwelling = false", "no dwelling"), ('rules.facade = "france"', "not be in Belgium")]
)
def test_where_the_limits_do_not_hold_nothing_is_judged(line, why):
    found = held(line, model=house_with(element("wall", u=2)))
    assert {(one.verdict, why in one.reason, one.spaces) for one in found.values()} == {("not_checked", True, ())}


def test_no_region_means_no_limits():
    assert held('rules.energy = "none"') == {}


def test_a_boiler_cannot_have_a_heat_pump_s_factor():
    with pytest.raises(InputError, match="only a heat pump"):
        project("systems.heating_efficiency = 4")


def test_a_room_that_the_project_leaves_unheated_is_owned_up_to():
    model = building([box("Living", (5, 4, 3)), box("Hall", (2, 4, 3))])
    assumptions = check("[rooms]", "Hall.heated = false", model=model).assumptions
    assert "except 1 that the project file" in next(one.text for one in assumptions if one.topic == "Heating")


def test_another_climate_leaves_only_the_u_values_of_a_region_that_is_named(tmp_path):
    (tmp_path / "site.epw").write_text("\n".join(epw_lines()), encoding="utf-8")
    weather = f"climate.weather = '{tmp_path / 'site.epw'}'"
    assert {one.verdict for one in held(weather).values()} == {"not_checked"}
    named = held(weather, 'rules.energy = "flanders"')
    assert (named["u_wall"].verdict, named["e_level"].verdict, named["e_level"].value) == ("pass", "not_checked", None)
    assert check(weather).building.heat_load.outdoor == 1  # all of January
