"""From a model and a project file to solar gains, and to the needs in a weather file's climate."""

import json
from dataclasses import replace
from math import hypot

import pytest
from pytest import approx

from bimcheck.design import resolve
from bimcheck.outputs.building_xml import building_xml
from bimcheck.pipeline import run
from bimcheck.predict.energy.sunlight import Sunlight
from bimcheck.project import Project
from bimcheck.project.file import parse_project
from bimcheck.readers.building_xml import read_building
from bimcheck.thermal.climate import UCCLE
from bimcheck.thermal.sun import irradiation
from sample_ifc.generator import Construction, Design, Filling, Material, Options, outline, rectangle, to_ifc
from sample_ifc.generator.constructions import CAVITY_WALL, FLAT_ROOF, GROUND_FLOOR, WINDOW
from sample_ifc.generator.design import Slab
from tests.readers.gbxml import models
from tests.weather import epw_lines, shared

FLUSH = "format = 1\nsun.reveal_depth = 0\n"
SOUTH = irradiation(90, 180, UCCLE)


def cabin(plan=None):
    """The south wall's outer face is at y = -0.4, with a window of 2 m by 1.5 m from x = 1 and z = 0.8."""
    plan, design = plan or rectangle(0, 0, 4, 3), Design("Cabin")
    storey = design.storey("Ground floor", height=2.5, floor=GROUND_FLOOR)
    storey.enclose(plan, CAVITY_WALL)[0].open(WINDOW, at=1, width=2, height=1.5, sill=0.8)
    storey.room("Living room", plan)
    design.flat_roof(FLAT_ROOF)
    return design


def checked(folder, content, settings=FLUSH, name="model.ifc"):
    (folder / name).write_text(content, encoding="utf-8")
    (folder / "bimcheck.toml").write_text(settings, encoding="utf-8")
    return run(folder / name, folder / "bimcheck.toml", lambda *_: None)


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    """The cabin, as building.xml."""
    return building_xml(checked(tmp_path_factory.mktemp("cabin"), to_ifc(cabin())).building).decode()


def window_of(building):
    return next(s for space in building.spaces for s in space.shape.surfaces if s.kind == "window")


def sky_seen(building, settings=FLUSH):
    return Sunlight(resolve(building, parse_project(settings))).mask(window_of(building)).sky_seen


def gains(folder, plain, settings):
    results = checked(folder, plain, settings, "building.xml").results
    (dwelling,) = results.dwellings
    return dwelling.thermal.solar_gains, dwelling.summer.solar_gains, {f.code for f in results.findings}


def through_window(share):
    return approx([0.95 * 0.9 * 0.6 * 0.7 * 3 * share * month for month in SOUTH], rel=1e-4)


@pytest.mark.parametrize("options", [Options(), Options(turn=33, origin=(150_000, 210_000, 40))])
def test_a_long_canopy_in_the_model_hides_what_crossed_strings_say(tmp_path, options):
    design = cabin()
    design.storeys[0].slabs.append(Slab(rectangle(-20, -1.6, 24, -0.4), 2.5 + FLAT_ROOF.thickness, FLAT_ROOF, "roof"))
    building = checked(tmp_path, to_ifc(design, options)).building
    assert sky_seen(building) == approx((hypot(1.2, 1.7) - hypot(1.2, 0.2)) / 1.5, rel=0.02)
    assert len(building.shades) <= 7  # its underside, three edges, and its back in three parts
    (tmp_path / "building.xml").write_bytes(building_xml(building))
    assert read_building(tmp_path / "building.xml") == building


def test_a_gbxml_shade_is_a_canopy_too(tmp_path):
    surfaces = models.two_rooms() | {
        "canopy": models.Surface("Shade", (), models.box(-40, 40, -1.2, 0, 0, 2.3)["roof"])
    }
    building = checked(tmp_path, models.gbxml(surfaces), name="model.xml").building
    assert sky_seen(building) == approx(hypot(1, 1.3) - hypot(1, 0.3), rel=0.02)


def test_another_wing_shades_the_morning_sun(tmp_path):
    plan = outline((0, 0), (4, 0), (4, -8), (8, -8), (8, 3), (0, 3))
    building = checked(tmp_path, to_ifc(cabin(plan))).building
    mask = Sunlight(resolve(building, parse_project(FLUSH))).mask(window_of(building))
    assert mask.sunlit([(1, -1, 0.1), (-1, -1, 0.1)]) == approx([0, 1], abs=0.01)


def test_a_neighbour_is_a_facing_wall_in_world_coordinates(tmp_path):
    building = checked(tmp_path, to_ifc(cabin(), Options(origin=(5000, 7000, 30)))).building
    around = "surroundings.neighbours = [{ height = 9, level = 30, outline = %s }]"
    street = [[4500, 6980], [5500, 6980], [5500, 6989.6], [4500, 6989.6]]
    assert sky_seen(building, FLUSH + around % street) == approx(1 - (hypot(10, 8.2) - hypot(10, 6.7)) / 1.5, rel=0.02)


@pytest.mark.parametrize(
    ("corners", "code"),
    [
        ([[-1, -1], [5, -1], [5, 4], [-1, 4]], "neighbour-casts-no-shade"),
        ([[-30, -9], [30, -9], [30, -1], [-30, -1]], "window-in-the-dark"),
        ([[9000, 0], [9010, 0], [9010, 10]], "neighbours-too-far-to-shade"),
    ],
)
def test_a_misplaced_neighbour_is_named(tmp_path, plain, corners, code):
    assert (
        code in gains(tmp_path, plain, FLUSH + f"surroundings.neighbours = [{{height = 20, outline = {corners}}}]")[2]
    )


def test_a_free_flush_window_gets_all_the_sun_and_a_factor_replaces_the_survey(tmp_path, plain):
    assert gains(tmp_path, plain, FLUSH)[0] == through_window(1)
    assert gains(tmp_path, plain, "format = 1\nenergy.shading_factor = 0.5")[0] == through_window(0.5)


def test_the_assumed_reveal_is_used_and_stated(tmp_path, plain):
    assumed = gains(tmp_path, plain, "format = 1")[0]
    assert assumed == gains(tmp_path, plain, "format = 1\nsun.reveal_depth = 0.15")[0]
    assert assumed != gains(tmp_path, plain, FLUSH)[0]
    results = checked(tmp_path, plain, "format = 1", "building.xml").results
    assert "sun.reveal_depth" in {one.setting for one in results.assumptions}


@pytest.mark.parametrize(
    ("screens", "winter", "summer", "idle"),
    [
        ("{}", 1, 0.75, False),
        ('{ facing = "south", rooms = "Living*", control = "automatic", factor = 0.2 }', 1, 0.52, False),
        ('{}, { windows = "Double*", position = "inside", control = "fixed" }', 0.9, 0.9, True),
        ('{ facing = ["north", "roof"] }', 1, 1, True),
        ('{ rooms = "Attic" }', 1, 1, True),
    ],
)
def test_screens(tmp_path, plain, screens, winter, summer, idle):
    found = gains(tmp_path, plain, FLUSH + f"sun.screens = [{screens}]")
    assert found[:2] == (through_window(winter), through_window(summer))
    assert ("screen-on-no-window" in found[2]) == idle


def test_a_window_with_no_outline_gets_the_blanket_factors(tmp_path, plain):
    building = checked(tmp_path, plain, name="building.xml").building
    window, sunlight = replace(window_of(building), outer=()), Sunlight(resolve(building, Project()))
    assert [sunlight.irradiation(window, summer)[0] / SOUTH[0] for summer in (False, True)] == approx([0.6, 0.8])


def test_set_points_without_a_weather_file_are_named(tmp_path, plain):
    assert "climate-without-weather" in gains(tmp_path, plain, FLUSH + "climate.heating_set_point = 21")[2]


def test_set_point_gains_and_air_flows_in_made_up_weather(tmp_path, plain):
    (tmp_path / "site.epw").write_text("\n".join(epw_lines()), encoding="utf-8")
    settings = (
        '[climate]\nweather = "site.epw"\nheating_set_point = 21\ninternal_gains = 5\nair_changes = 0.5\n'
        "infiltration = 0.1\nabsorptance = 0\nsky_difference = 0\n[energy]\nshading_factor = 0"
    )
    thermal = checked(tmp_path, plain, FLUSH + settings, "building.xml").results.dwellings[0].thermal
    assert thermal.h_ventilation == approx(1200 * 0.6 * 30 / 3600)
    assert thermal.ventilation[0] == approx(6 * (21 - 1) * 2.6784)
    assert thermal.internal_gains[0] == approx(5 * 12 * 2.6784)
    assert thermal.solar_gains == (0,) * 12


def ashrae_140_box(case):
    given, monthly = case["inputs"], case["monthly_method_inputs"]

    def layer(one):
        if "R" in one:  # massless, and thin so that it adds little to the outer dimensions
            return Material(one["name"], 0.1 / one["R"], 1, 1000), 0.1
        return Material(one["name"], one["lambda"], one["rho"], one["c"]), one["d"]

    makes = {name: tuple(map(layer, layers)) for name, layers in given["constructions_outside_to_inside"].items()}
    design, plan = Design("Box"), rectangle(0, 0, given["length_EW_m"], given["width_NS_m"])
    storey = design.storey("Ground floor", given["height_m"], Construction("Floor", makes["floor"][::-1]))
    south, *_ = storey.enclose(plan, Construction("Wall", makes["wall"]))
    for one in given["windows"]:
        glass = Filling("Clear double glazing", "window", monthly["U_g"], monthly["g"], 1.0)
        south.open(glass, one["offset"], one["width"], one["height"], one["sill"])
    storey.room("Living room", plan)
    design.flat_roof(Construction("Roof", makes["roof"]))
    return design


def psi_of_bare_corners(design):
    """The cases conduct through their inner faces alone. On exterior dimensions that is a negative ψ at each edge.

    These are of the walls' corners, the floor's edge and the roof's. Under R = 25 m²K/W, soil differs little from air.
    """
    storey = design.storeys[0]
    wall, *slabs = (
        (1 / (0.17 + sum(depth / material.conductivity for material, depth in make.layers)), make.thickness)
        for make in (storey.walls[0].construction, *(slab.construction for slab in storey.slabs))
    )
    return [-wall[0] * thickness - u_value * wall[1] for u_value, thickness in (wall, *slabs)]


@pytest.mark.parametrize("number", [600, 900])
def test_ashrae_140_heating_from_an_ifc_model(tmp_path, number):
    """A monthly method is allowed 15 % beyond the hourly programs' range for heating. Cooling has no limit."""
    case = json.loads(shared("methods", "cases", "thermal", f"bestest_{number}.json").read_text(encoding="utf-8"))
    given, design = case["inputs"], ashrae_140_box(case)
    corner, foot, eaves = psi_of_bare_corners(design)
    settings = f"""
        energy.thermal_bridges = "A"
        envelope.psi = {{ wall_corner = {corner}, foundation = {foot}, outer_corner = {eaves}, opening = 0 }}
        [climate]
        weather = "{shared("weather", given["weather"]).as_posix()}"
        heating_set_point = {given["heating_setpoint"]}
        cooling_set_point = {given["cooling_setpoint"]}
        internal_gains = {given["internal_gain_W"] / 48}
        air_changes = 0
        infiltration = {given["air_changes_per_h"]}
    """
    (dwelling,) = checked(tmp_path, to_ifc(design), FLUSH + settings).results.dwellings
    assert dwelling.thermal.h_transmission == approx(case["recomputed_monthly_method"]["H_tr_W_K"], rel=0.01)
    low, high = case["expected"]["annual_heating_kWh_range"]
    assert 0.85 * low <= sum(dwelling.thermal.heating_need) / 3.6 <= 1.15 * high
