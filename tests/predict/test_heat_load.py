"""EN 12831:2003 by hand, on a living room of 5 by 4 and a bathroom of 2 by 4, both 2.5 m high."""

import pytest

from bimcheck.evaluation import evaluate
from tests.boxes import Side, box, building, element, project
from tests.predict.test_energy import PROJECT, house

MODEL = building(
    [
        box(
            "Living",
            (5, 4, 2.5),
            south=Side("wall", openings=(("window", "window", 2.5),)),
            east=Side("partition", "space", "Bathroom"),
        ),
        box("Bathroom", (2, 4, 2.5), south=Side("wall"), west=Side("partition", "space", "Living")),
    ],
    [element("wall", u=0.2), element("window", "window", u=1.2), element("partition", u=2.0)],
)
# The compactness is 70 / 17.5 = 4 m, so option C adds 0.2 W/m²K. n50 = 12 x 17.5 / 70 = 3, and e = 0.02.
LIVING, BATHROOM = (10 * 0.4 + 2.5 * 1.4) * 28, 5 * 0.4 * 32
PARTITION = 10 * 2.0 * 4
LEAKS = 2 * 50 * 3 * 0.02


def loads(*lines):
    results = evaluate(MODEL, project(*lines))
    return [one.heat_load.total for one in (*results.spaces, results.building)]


def test_natural_ventilation_takes_half_an_air_change():
    living, bathroom = LIVING + 0.34 * 25 * 28, BATHROOM + 0.34 * 10 * 32
    expected = [living - PARTITION, bathroom + PARTITION, living + bathroom]
    assert loads('ventilation.system = "A"') == pytest.approx(expected)


def test_the_bathroom_s_extract_comes_in_through_the_living_room():
    bathroom = BATHROOM + 0.34 * 10 * 32
    assert loads() == pytest.approx(
        [
            LIVING - PARTITION + 0.34 * (50 + LEAKS) * 28,
            bathroom + PARTITION + 0.34 * 50 * 4,
            LIVING + 0.34 * (50 + LEAKS / 2) * 28 + bathroom,
        ]
    )


def test_heat_recovery_warms_the_supply_and_reheating_goes_by_the_floor():
    living, *_ = loads('ventilation = { system = "D", heat_recovery = 0.8 }', "heat_load.reheating = 11")
    assert living == pytest.approx(LIVING - PARTITION + 0.34 * (75 * 0.2 + LEAKS) * 28 + 11 * 20)


def test_the_ground_is_at_the_year_s_mean():
    """The worked house has an H_T of 117.132 W/K, with 80 m² at 0.185 on the ground. Uccle's mean is 10.26 °C."""
    expected = (117.132 - 80 * 0.185) * 28 + 1.45 * 80 * 0.185 * (20 - 10.26)
    assert evaluate(house(), PROJECT).building.heat_load.transmission == pytest.approx(expected, rel=0.001)
