"""The monthly balance, from hand-made buildings."""

from dataclasses import replace
from math import exp

import pytest

from bimcheck.evaluation import evaluate
from bimcheck.model.building import Sourced
from bimcheck.project import Project
from bimcheck.project.site import Site
from tests.boxes import Side, box, building, element, project

# A detached house of 10 x 8 x 6 m, worked from the formulas of the Belgian EPB method apart from this code.
# It is not a published example: it shows that the formulas are followed, not that they are the official ones.
# fmt: off
HOUSE = {
    "h_transmission": 117.132,
    "h_ventilation": 41.917,
    "transmission": [4643.151, 3995.457, 3796.089, 2671.734, 1474.514, 546.491, 125.491, 125.491, 850.097, 2133.339,
                     3552.192, 4549.033],
    "ventilation": [1661.586, 1429.804, 1358.459, 956.1, 527.666, 195.566, 44.908, 44.908, 304.214, 763.431, 1271.179,
                    1627.905],
    "internal_gains": [1450.621, 1310.239, 1450.621, 1403.827, 1450.621, 1403.827, 1450.621, 1450.621, 1403.827,
                       1450.621, 1403.827, 1450.621],
    "solar_gains": [377.727, 582.167, 925.276, 1173.535, 1428.611, 1413.206, 1410.636, 1357.373, 1159.917, 846.063,
                    468.383, 303.683],
    "utilisation": [1.0, 1.0, 0.998, 0.977, 0.681, 0.263, 0.06, 0.061, 0.45, 0.958, 1.0, 1.0],
    "heating_need": [4476.503, 3533.295, 2782.385, 1110.41, 41.285, 0.0, 0.0, 0.0, 1.55, 695.974, 2952.075, 4422.729],
}
# fmt: on
PROJECT = project(
    'ventilation = { system = "D", heat_recovery = 0.8, installation_factor = 1.3 }',
    'energy = { airtightness = 3, thermal_bridges = "B" }',
    "systems = { heating_efficiency = 0.95, sliding_temperature = true, hot_water_storage = false }",
)
ELEMENTS = (
    element("wall", u=0.22, layers=[("Timber", 0.35)]),
    element("roof", "roof", u=0.18, layers=[("Concrete", 0.2)]),
    element("slab", "slab", u=1 / 4, u_value_is_bare=True, layers=[("Concrete", 0.2)]),
    element("window", "window", u=1.4, g_value=Sourced(0.6, "model")),
    element("door", "door", u=2.0),
)
SLAB, ROOF = Side("slab", "ground", thickness=0.2, depth=0.2), Side("roof")


def wall(window: float, door: float = 0) -> Side:
    return Side("wall", thickness=0.35, openings=(("window", "window", window), ("door", "door", door)))


def house():
    sides = {"south": wall(12), "east": wall(4), "west": wall(4), "north": wall(3, door=2)}
    return building([box("Living", (10, 8, 6), floor=SLAB, top=ROOF, **sides)], ELEMENTS)


def halved_house():
    common = {"floor": SLAB, "top": ROOF, "east": wall(2), "west": wall(2)}
    front = box("Living", (10, 4, 6), south=wall(12), north=Side("wall", "space", "Bedroom"), **common)
    back = box("Bedroom", (10, 4, 6), north=wall(3, door=2), south=Side("wall", "space", "Living"), **common)
    return building([front, back], ELEMENTS)


@pytest.mark.parametrize("make", [house, halved_house])
@pytest.mark.parametrize("quantity", HOUSE)
def test_epb_house(make, quantity):
    (dwelling,) = evaluate(make(), PROJECT).dwellings
    assert getattr(dwelling.thermal, quantity) == pytest.approx(HOUSE[quantity], rel=0.003, abs=0.002)


def test_epb_house_totals():
    results = evaluate(house(), PROJECT)
    (dwelling,), (room,) = results.dwellings, results.spaces
    assert (dwelling.volume, dwelling.loss_area, dwelling.floor_area) == pytest.approx((480, 376, 80))
    assert (results.building.outer_volume, results.building.envelope_area) == pytest.approx((480, 376))
    assert sum(dwelling.thermal.heating_need) == pytest.approx(20016.207, rel=0.003)
    assert room.surfaces[4].u_value == pytest.approx(0.185, abs=0.002)
    assert room.thermal == dwelling.thermal
    assert dwelling.thermal.assumed_share == 0


@pytest.mark.parametrize("make", [house, halved_house])
def test_epb_house_in_summer_its_systems_and_its_levels(make):
    (dwelling,) = evaluate(make(), PROJECT).dwellings
    summer, use, levels = dwelling.summer, dwelling.energy_use, dwelling.levels
    cooling = [0, 0, 0, 4.54, 49.616, 219.684, 410.387, 384.925, 80.388, 3.87, 0, 0]
    assert summer.cooling_need == pytest.approx(cooling, rel=0.003, abs=0.002)
    assert (summer.overheating, summer.cooling_probability) == pytest.approx((3403.895, 0.437), rel=0.003)
    assert (use.heating, use.hot_water, use.primary) == pytest.approx((23673.811, 19524.288, 51668.146), rel=0.003)
    assert (use.cooling / 3.6, use.auxiliaries / 3.6) == pytest.approx((142.396, 798.72), rel=0.003)
    assert (levels.e, levels.k, levels.s) == pytest.approx((48.545, 28.522, 23.614), rel=0.003)


def test_a_heat_pump_and_panels_count_as_electricity():
    told = project(
        'ventilation = { system = "D", heat_recovery = 0.8, installation_factor = 1.3 }',
        'energy = { airtightness = 3, thermal_bridges = "B" }',
        'systems = { heating = "heat pump", heating_efficiency = 4, photovoltaics = 2, panel_tilt = 0 }',
    )
    heating, water = 20016.207 / (0.87 * 4), 19524.288 * 0.5 / 1.4
    panels = 2 * 0.75 * 3496.7  # Uccle's year on the horizontal, in MJ/m²
    primary = 2.5 * (heating + water + 3.6 * (142.396 + 798.72) - panels)
    assert evaluate(house(), told).dwellings[0].energy_use.primary == pytest.approx(primary, rel=0.003)


def test_defaults_that_are_safe_in_winter_do_not_flatter_the_summer():
    def overheating(*lines):
        return evaluate(house(), project(*lines)).dwellings[0].summer.overheating

    sealed = ("energy.airtightness = 0", 'ventilation.system = "D"', "ventilation.installation_factor = 1")
    assert overheating() == pytest.approx(overheating(*sealed))
    assert overheating("ventilation.summer_airing = 1") < overheating("energy.airtightness = 8") < overheating()
    assert overheating("energy.airtightness = 12", "ventilation.installation_factor = 1.5") == overheating()


def test_the_sunny_room_overheats():
    front, back = (space.summer.overheating for space in evaluate(halved_house(), PROJECT).spaces)
    assert front > 3403.895 > back


def test_rooms_add_up_to_the_dwelling_except_in_their_need():
    results = evaluate(halved_house(), PROJECT)
    front, back = (space.thermal for space in results.spaces)
    whole = results.dwellings[0].thermal
    for term in ("transmission", "ventilation", "internal_gains", "solar_gains"):
        added = [a + b for a, b in zip(getattr(front, term), getattr(back, term), strict=True)]
        assert added == pytest.approx(getattr(whole, term))
    assert sum(front.heating_need) + sum(back.heating_need) > sum(whole.heating_need)


def test_defaults_give_a_leaky_house_with_unknown_junctions():
    thermal = evaluate(house(), Project()).dwellings[0].thermal
    assert thermal.h_ventilation == pytest.approx(0.34 * (0.04 * 12 * 376 + (0.2 + 0.5 * exp(-0.96)) * 1.5 * 480))
    assert thermal.h_transmission == pytest.approx(117.132 + 9.699 * 7 / 3, abs=0.005)


def test_north_from_the_project_turns_the_sun():
    # With north along +X, the 12 m² that faced south face east, and 4 m² each face north and south.
    (room,) = evaluate(house(), replace(PROJECT, site=Site(true_north=90))).spaces
    assert [surface.azimuth for surface in room.surfaces[:4]] == [90, 270, 180, 0]
    january = 0.95 * 0.9 * 0.6 * 0.7 * 0.6 * (15 * 48.3 + 4 * 105.7 + 4 * 32.8)
    assert room.thermal.solar_gains[0] == pytest.approx(january, rel=0.001)


def test_a_light_building_uses_less_of_its_gains():
    # April: gains 2577.362 MJ, losses 3627.834 MJ; a = 1 + 27 000 x 480 / 159.049 / 54 000.
    ratio, a = 2577.362 / 3627.834, 2.50897
    thermal = (
        evaluate(house(), replace(PROJECT, energy=replace(PROJECT.energy, thermal_mass="light"))).dwellings[0].thermal
    )
    assert thermal.utilisation[3] == pytest.approx((1 - ratio**a) / (1 - ratio ** (a + 1)), abs=1e-4)


def test_a_room_that_loses_nothing_by_transmission_still_has_a_balance():
    thermal = evaluate(building([box("Bedroom", (4, 3, 2.5))]), Project()).spaces[0].thermal
    assert thermal.h_transmission == 0
    assert thermal.internal_gains[0] == pytest.approx((1.41 * 30 + 78) * 2.6784)


def test_each_dwelling_and_the_shared_hall_have_a_balance_of_their_own():
    def towards(name):
        return Side("wall", "space", name)

    spaces = [
        box("Living 1", (5, 4, 2.5), south=Side("wall"), east=towards("Hall")),
        box("Hall", (2, 4, 2.5), south=Side("wall"), west=towards("Living 1"), east=towards("Living 2")),
        box("Living 2", (10, 4, 2.5), south=Side("wall"), west=towards("Hall")),
    ]
    told = project(
        "[rooms]", '"Living 1".dwelling = "Flat 9"', '"Living 2".dwelling = "Flat 10"', "Hall.dwelling = false"
    )
    results = evaluate(building(spaces, ELEMENTS), told)
    assert [space.dwelling for space in results.spaces] == ["Flat 9", None, "Flat 10"]
    sectors = [(one.name, one.volume, one.loss_area) for one in results.dwellings]
    assert sectors == [("Flat 9", 50, 12.5), ("Flat 10", 100, 25), ("Shared rooms", 20, 5)]
    # Only the south wall loses heat: at a compactness of 4 m, option C adds 0.20 W/m²K to its 0.22.
    assert [one.thermal.h_transmission for one in results.dwellings] == pytest.approx(
        [12.5 * 0.42, 25 * 0.42, 5 * 0.42]
    )
    # EPB gives a dwelling of up to 192 m³ (1.41 + 78 / V) W for each m³; January lasts 2.6784 Ms.
    january = [one.thermal.internal_gains[0] for one in results.dwellings[:2]]
    assert january == pytest.approx([148.5 * 2.6784, 219 * 2.6784])
