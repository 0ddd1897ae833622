"""NBN S 01-400-1, worked by hand from its tables."""

import pytest

from tests.rules.corner_room import required_of_south


@pytest.mark.parametrize(
    ("name", "street", "bedroom", "weak", "other_weak", "required"),
    [
        ("C", 1, False, True, False, 28),  # 60 - 34 is under the minimum
        ("C", 1, True, True, True, 28),  # too quiet for the second plane to count
        ("C", 2, False, True, False, 31),
        ("C", 2, True, True, False, 32),
        ("C", 2, False, True, True, 34),
        ("C", 2, True, False, True, 35),
        ("C", 4, True, True, False, 44),
        ("B", 1, False, True, False, 32),
        ("A", 3, False, True, False, 40),
        ("A", 3, True, True, True, 43),
        ("normal", 3, False, True, False, 36),
        ("normal", 2, True, True, False, 31),  # no night line in 2008
        ("normal", 1, False, True, True, 29),
        ("normal", 1, False, False, True, 26),  # in 2008 both planes must be weak
        ("enhanced", 2, False, True, False, 35),
    ],
)
def test_required(name, street, bedroom, weak, other_weak, required):
    noise = f"street_class = {street}"
    assert required_of_south(name, noise, bedroom=bedroom, weak=weak, other_weak=other_weak) == required


@pytest.mark.parametrize(
    ("name", "other_level", "bedroom", "required"),
    [
        ("normal", 60, True, 37),  # 34 + m
        ("normal", 59, True, 34),  # in 2008 both planes must be loud
        ("normal", 60, False, 31),
        ("C", 50, True, 34),  # no m on the peaks in 2022
        ("C", 50, False, 31),
    ],
)
def test_night_peaks_and_a_quiet_second_plane(name, other_level, bedroom, required):
    levels = f'levels = [{{ day = 62, night = 50 }}, {{ facing = "east", day = {other_level}, night = 45 }}]'
    assert required_of_south(name, levels, "night_peaks = 70", bedroom=bedroom, other_weak=True) == required
