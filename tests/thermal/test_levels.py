"""The geometry behind the S-level, and the terms of the worked house in `tests/predict/test_energy.py`."""

import pytest

from bimcheck.thermal import levels, systems


@pytest.mark.parametrize(("volume", "area", "form"), [(1, 6, 0.81), (1000, 600, 0.81), (250, 250, 0.77)])
def test_form_efficiency(volume, area, form):
    """VEKA, EPB-pedia."""
    assert levels.sphere_area(volume) / area == pytest.approx(form, abs=0.005)


@pytest.mark.parametrize(("volume", "printed", "tolerance"), [(1, 4.84, 0.005), (1000, 484, 0.5)])
def test_the_sphere_of_a_cube(volume, printed, tolerance):
    """VEKA, EPB-pedia."""
    assert levels.sphere_area(volume) == pytest.approx(printed, abs=tolerance)


def test_the_worked_house_s_reference_and_hot_water():
    assert levels.reference_energy(480, 376) == pytest.approx(106433.351, rel=0.003)
    assert sum(systems.hot_water_need(480)) == pytest.approx(5020.531, rel=0.003)


def test_a_small_dwelling_needs_the_least_hot_water():
    assert systems.hot_water_need(100) == pytest.approx((64 * 31.536, 16 * 31.536))
