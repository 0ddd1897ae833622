import codecs
import csv
import io
from dataclasses import replace

import pytest

from bimcheck.outputs.rooms_csv import rooms_csv
from tests.records import FAILING_ROOM, RESULTS


def text_of(**changes):
    return rooms_csv(replace(RESULTS, spaces=(replace(FAILING_ROOM, **changes),))).decode("utf-8-sig")


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text, newline=""), delimiter=";"))


def test_a_room_has_its_figures_with_decimal_commas():
    (room,) = rows_of(text_of())
    assert (room["Room"], room["Status"], room["Floor area (m²)"]) == ("2 Bedroom", "fail", "12,00")
    assert (room["Margin (dB)"], room["Heating need (kWh/year)"]) == ("-2,0", "310")


def test_every_space_has_a_row_and_what_is_unknown_is_empty():
    _, terrace, loft = rows_of(rooms_csv(RESULTS).decode("utf-8-sig"))
    assert {value for heading, value in terrace.items() if "(" in heading} == {""}
    assert (terrace["Reason"], loft["Inner volume (m³)"]) == ("outdoors", "6,00")
    assert rows_of(text_of(floor_area=float("nan")))[0]["Floor area (m²)"] == ""


def test_the_encoding_is_marked():
    assert rooms_csv(RESULTS).startswith(codecs.BOM_UTF8 + b"Room;")


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        ('Séjour; "sud"', 'Séjour; "sud"'),
        ("1er étage", "1er étage"),
        ("=1+1", "'=1+1"),
        ("\t\r @SUM(A1)", "'@SUM(A1)"),
        ("+A1", "'+A1"),
        ("-1", "'-1"),
        ("1.02", "'1.02"),
        ("1E3", "'1E3"),
        ("a\n=1\x1b\ud800", "a =1"),
    ],
)
def test_names_stay_text(name, cell):
    (room,) = rows_of(text_of(name=name, number="", storey=name, dwelling=name))
    assert room["Room"] == room["Storey"] == room["Dwelling"] == cell


def test_a_spreadsheet_that_splits_at_commas_finds_no_formula_either():
    cells = [cell for row in csv.reader(io.StringIO(text_of(storey='a,=1+1,"=2",@b'))) for cell in row]
    assert not any(cell.startswith(("=", "@")) for cell in cells)
