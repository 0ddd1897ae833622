"""EN 12354-3."""

import pytest

from bimcheck.acoustics import rate_airborne
from bimcheck.acoustics.facade import (
    apparent_index,
    default_sizing,
    element_transmission,
    shape_term,
    small_element_transmission,
    standardized_level_difference,
)
from tests.rules.corner_room import required_of_south


def index(elements, vents=()):
    area = sum(area for _, area in elements)
    return apparent_index(
        [element_transmission(r, own, area) for r, own in elements]
        + [small_element_transmission(dne, 1, area) for dne in vents]
    )


def test_annex_f():
    """EN 12354-3:2000 annex F, as transcribed in phonometry (Requena Plens, 2026). Its S is 11.3 m²."""
    elements = [([41, 46, 52, 58, 64], 6.0), ([23, 22, 30, 36, 37], 4.5), ([24, 27, 30, 33, 30], 0.5)]
    apparent = [
        apparent_index(
            [element_transmission(r[band], area, 11.3) for r, area in elements]
            + [small_element_transmission(inlet, 1, 11.3)]
        )
        for band, inlet in enumerate([28, 23, 25, 38, 44])
    ]
    assert apparent[:3] == pytest.approx([24.4, 21.5, 24.9], abs=0.06)
    # The annex prints 35.4 and 37.5, which are not the sums of its own partial indices. These are.
    assert apparent[3:] == pytest.approx([35.8, 37.98], abs=0.1)
    rating = rate_airborne(apparent)
    assert (rating.rw, rating.ctr) == (31, -3)
    assert rate_airborne([standardized_level_difference(r, 50, 11.3) for r in apparent]).rw == 33


def test_tiatab_spreadsheet():
    """BBRI, TIATAB final report, 2011, 7.B."""
    front, side, roof = [(47, 7.8), (42, 3.0)], [(47, 7.2)], [(49, 13.5)]
    assert [index(front, [46]), index(side), index(roof)] == pytest.approx([42.6, 47.0, 49.0], abs=0.05)
    whole = index(front + side + roof, [46])
    assert whole == pytest.approx(45.4, abs=0.05)
    assert standardized_level_difference(whole, 32.4, 31.5) == pytest.approx(40.7, abs=0.05)
    assert standardized_level_difference(whole, 32.4, 31.5, edition=2017) == pytest.approx(40.6, abs=0.05)


def test_default_sizing():
    """Worked by hand from NBN S 01-400-1:2008: 36 + 3 + 10 lg(3 x 8 / 32.4)."""
    target = required_of_south("normal", "levels = [{ day = 70, night = 65 }]")
    assert target == 36
    assert default_sizing(target, volume=32.4, weak_area=3, vents=1) == pytest.approx((37.7, 40.7), abs=0.05)


@pytest.mark.parametrize(
    ("shape", "height", "absorption", "term"),
    [
        ("plane", 2, 0.9, 0),
        ("gallery 3", 1.4, 0.1, -1),
        ("gallery 4", 1.5, 0.9, 3),
        ("gallery 5", 2.6, 1, 6),
        ("balcony 6", 2.5, 0.45, 0),
        ("balcony 7", 3, 0.75, 3.5),
        ("open terrace", 2, 0.6, 4),
    ],
)
def test_shape_term(shape, height, absorption, term):
    """EN 12354-3 annex C, with a straight line between its absorptions."""
    assert shape_term(shape, height, absorption) == pytest.approx(term)
