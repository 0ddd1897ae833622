"""The parts of the Belgian monthly method. `tests/predict/test_energy.py` runs them together on a house."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bimcheck.thermal import balance, bridges, capacity
from bimcheck.thermal.climate import UCCLE
from bimcheck.thermal.sun import irradiation
from bimcheck.thermal.unheated import reduction_factors


@pytest.mark.parametrize(("volume", "area", "printed"), [(1, 6, 0.167), (1000, 600, 1.67)])
def test_compactness_of_cubes(volume, area, printed):
    """VEKA, EPB-pedia."""
    assert bridges.compactness(volume, area) == pytest.approx(printed, abs=0.005)


def test_reference_u_value_runs_from_one_to_two():
    assert [bridges.reference_u_value(c) for c in (0.5, 2.5, 9)] == [1, 1.5, 2]


def test_massive_wall():
    """SPW, Guide PEB, 2019, 11.16: plaster on blocks. What lies behind insulation does not count."""
    wall = [(0.01 * 1300, 0.57), (0.19 * 1400, 0.57), (3, 0.035), (150, 1.0)]
    assert capacity.accessible_mass(wall) == pytest.approx(279, abs=0.5)


def test_mass_classes():
    shares = [(0.9, 1), (0.2, 0.95), (0.5, 0.1), (0.49, 0.49)]
    assert [capacity.mass_class(*pair) for pair in shares] == ["heavy", "half-heavy", "moderately heavy", "light"]


@pytest.mark.parametrize(
    ("tilt", "azimuth", "expected"),
    [
        (90, 180, [105.7, 155.8, 228.8, 266.0, 299.3, 284.2, 288.0, 296.2, 281.3, 222.9, 130.9, 86.2]),
        (90, 90, [48.3, 83.7, 155.3, 226.2, 301.3, 309.4, 303.5, 274.2, 204.3, 127.0, 60.7, 37.3]),
        (90, 270, [48.3, 83.7, 155.3, 226.2, 301.3, 309.4, 303.5, 274.2, 204.3, 127.0, 60.7, 37.3]),
        (90, 0, [32.8, 54.05, 102.1, 148.1, 209.6, 224.2, 221.2, 184.0, 124.4, 78.6, 39.2, 25.6]),
        (45, 180, [111.6, 177.6, 293.1, 389.3, 484.6, 483.3, 477.2, 455.6, 378.0, 262.4, 139.7, 89.0]),
        (0, 0, UCCLE.total),
    ],
)
def test_irradiation(tilt, azimuth, expected):
    """Worked from the same formulas apart from this code; not a published table."""
    assert irradiation(tilt, azimuth, UCCLE) == pytest.approx(expected, abs=0.05)


def test_linked_unheated_spaces_are_solved_together():
    # In series 10, 20 and 20 W/K take a half, a quarter and a quarter of the difference. The third space is alone.
    assert reduction_factors([10, 0, 0], [0, 20, 0], {(0, 1): 20}) == pytest.approx((0.5, 0.75, 0))


def test_no_heating_once_gains_reach_two_and_a_half_times_the_losses():
    assert balance.heating_need(250, 100, 0.3) == 0
    assert balance.heating_need(249, 100, 0.3) == pytest.approx(25.3)


@given(st.floats(0, 1e9), st.floats(0, 1e9), st.floats(0, 1e15))
def test_used_gains_exceed_neither_gains_nor_losses(gains, losses, time_constant):
    used = balance.utilisation(gains, losses, time_constant)
    assert 0 <= used <= 1 + 1e-9
    assert used * gains <= losses * (1 + 1e-6) + 1e-9
