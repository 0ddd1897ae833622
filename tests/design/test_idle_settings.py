"""A setting either counts or is named as idle."""

import pytest

from bimcheck.evaluation import evaluate
from tests.boxes import Side, box, building, element, project
from tests.weather import epw_lines

HOUSE = building([box("Bedroom", (4, 3, 2.5), south=Side("wall"))], [element("wall", u=0.2)])
NEIGHBOUR = "surroundings.neighbours = [{ height = 9, outline = [[0, -4], [9, -4], [9, -9]] }]"


def messages(*lines):
    findings = evaluate(HOUSE, project(*lines), thermal_fixes=False).findings
    return [one.message for one in findings if one.code in ("idle-setting", "setting-not-used")]


@pytest.fixture
def weather(tmp_path):
    def setting(design="COMMENTS"):
        lines = epw_lines()
        (tmp_path / "site.epw").write_text("\n".join([lines[0], design, *lines[2:]]), encoding="utf-8")
        return f'climate.weather = "{(tmp_path / "site.epw").as_posix()}"'

    return setting


@pytest.mark.parametrize(
    ("line", "needs"),
    [
        ('systems.fuel = "oil"', ["systems.boiler_test = 1"]),
        ("systems.panel_tilt = 20", ["systems.photovoltaics = 2"]),
        ('ventilation.bypass = "none"', ['ventilation.system = "D"', "ventilation.heat_recovery = 0.8"]),
    ],
)
def test_a_setting_is_idle_until_it_has_what_it_needs(line, needs):
    (message,) = messages(line)
    assert line.partition(" ")[0] in message
    assert not messages(line, *needs)


def test_the_systems_are_idle_with_a_weather_file(weather):
    (message,) = messages(weather(), 'systems.heating = "heat pump"', "ventilation.summer_airing = 2")
    assert message.startswith("`systems.heating`, `ventilation.summer_airing` in the project file: no effect with a")


def test_neighbours_are_not_idle_under_the_belgian_rule_since_they_cast_shade():
    assert not messages(NEIGHBOUR)
    assert messages('surroundings.airport_zone = "D"')


@pytest.mark.parametrize(
    ("design", "outdoor"),
    [("DESIGN CONDITIONS,1,ASHRAE,,Heating,1,-5.7,-3.9,-10.5", -5.7), ("DESIGN CONDITIONS,1,,,Heating,x", 1.0)],
)
def test_the_heat_load_takes_the_design_value_of_the_weather_file_or_else_its_cold_hours(weather, design, outdoor):
    assert evaluate(HOUSE, project(weather(design)), thermal_fixes=False).building.heat_load.outdoor == outdoor
