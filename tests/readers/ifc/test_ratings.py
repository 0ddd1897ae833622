"""Acoustic ratings as people write them."""

import pytest

from bimcheck.model.building import Rating
from bimcheck.readers.ifc.ratings import is_blank, parse_rating


@pytest.mark.parametrize(
    ("text", "rating"),
    [
        ("Rw 57 (-2;-6) dB", Rating(57, -2, -6)),
        ("Rw (C; Ctr) = 35 (−1; −4) dB", Rating(35, -1, -4)),
        ("Rw(C;Ctr)=40(0,-3)", Rating(40, 0, -3)),
        ("38 (-1/-5) dB", Rating(38, -1, -5)),
        ("Rw=45dB, C=-1dB, Ctr=-4dB", Rating(45, -1, -4)),
        ("Rw 45 Ctr -5", Rating(45, None, -5)),
        ("Rw 45 dB, Rw+Ctr 39 dB", Rating(45, None, -6)),
        ("RA,tr = 30 dB; RA = 33 dB; Rw = 35 dB", Rating(35, -2, -5)),
        ("29dB Rw", Rating(29)),
        ("R'w ≥ 53 dB", Rating(53)),
        ("Rw,P 42,5 dB", Rating(42.5)),
        ("EI 30, Rw 37", Rating(37)),
        ("Ln,w 48 dB / Rw 60 dB", Rating(60)),
        ("42 dB", Rating(42)),
        ("42.0", Rating(42)),
    ],
)
def test_ratings_are_read(text: str, rating: Rating) -> None:
    assert parse_rating(text) == rating
    assert not is_blank(text)


@pytest.mark.parametrize(
    "text",
    ["good", "SSK 3", "3", "STC 50", "Ln,w 48 dB", "Rw+Ctr 35", "35 dB Rw+Ctr", "Rw 570", "-40", "Rw 40 (2;60)"],
)
def test_other_quantities_and_nonsense_are_not(text: str) -> None:
    assert parse_rating(text) is None
    assert not is_blank(text)


@pytest.mark.parametrize("text", ["", " ", "-", "0", "0.0 dB", "n/a", "None", "AcousticRating"])
def test_blanks(text: str) -> None:
    assert is_blank(text)
