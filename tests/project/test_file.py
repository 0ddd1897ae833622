"""Reading the project file: its settings, the forms that people save it in, and its mistakes."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bimcheck.common.errors import InputError
from bimcheck.model.building import Rating
from bimcheck.project import Project, load_project
from bimcheck.project.file import parse_project
from tests import project_page
from tests.boxes import project

CLEAN = """format = 1

[noise]
street_class = 3  # the café's side
[energy]
airtightness = 2.5
thermal_mass = "half-heavy"
[elements]
"Fenêtre côté rue" = { u_value = 1.1, g_value = 0.55, rating = { rw = 38, c = -2, ctr = -5 } }
"Tür" = { spectrum = [28.5, 23, 25, 38, 44] }
[rooms]
"Küche" = { use = "kitchen", heated = true }
"""


@pytest.fixture
def load(tmp_path):
    def write_and_load(data):
        (tmp_path / "bimcheck.toml").write_bytes(data if isinstance(data, bytes) else data.encode())
        return load_project(tmp_path / "bimcheck.toml")

    return write_and_load


def test_defaults():
    plain = load_project(None)
    assert (plain.rules.acoustic_class, plain.noise.street_class, plain.ventilation.system) == ("C", 2, "C")
    assert (plain.ventilation.vent, plain.site.ground_level) == (Rating(39, 0, -2), None)
    assert project("[site]", "[rooms]") == plain


def test_settings_and_overrides(load):
    told = load(CLEAN)
    assert told.given == {"noise.street_class", "energy.airtightness", "energy.thermal_mass"}
    assert (told.noise.street_class, told.energy.airtightness, told.lines["energy.airtightness"]) == (3, 2.5, 6)
    window, door = told.elements
    assert (window.selector, window.line, window.values.rating) == ("Fenêtre côté rue", 9, Rating(38, -2, -5))
    assert door.values.spectrum.spectrum == (28.5, 23, 25, 38, 44)


def test_a_vent_by_its_numbers_or_its_spectrum():
    assert project("ventilation.vent = { dne_w = 49, ctr = -5 }").ventilation.vent == Rating(49, None, -5)
    spectrum = project("ventilation.vent = { spectrum = [28, 23, 25, 38, 44] }").ventilation.vent
    assert spectrum == Rating(32, -1, -3, (28, 23, 25, 38, 44))


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman", "cp850"]
)
def test_other_encodings_give_the_clean_file(load, encoding):
    assert load(CLEAN.encode(encoding)) == load(CLEAN)


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace("\n", "\r"),
        lambda text: text.replace("\n", "\n\n;;\n \t\n"),
        lambda text: text.replace("\n", ";\n"),
        lambda text: text.replace(", ", "; "),
        lambda text: text.replace(", ", "; ").replace(".", ","),
        lambda text: text.replace("28.5", "28_5").replace(".", ",").replace("28_5", "28.5"),
        lambda text: "Peter's house [draft 2]\n" + text,
        lambda text: re.sub(r'"(.*?)"', r"“\1”", text),
        lambda text: re.sub(r'"(.*?)"', r"„\1“", text),
        lambda text: re.sub(r'"(.*?)"', "«\xa0\\1\xa0»", text),
        lambda text: re.sub(r'"(.*?)"', r"‘\1’", text),
        lambda text: re.sub(r'(?m)^"[^"]*"|(.)', lambda found: found[0].upper() if found[1] else found[0], text),
        lambda text: text.replace(" = ", "\xa0=\xa0").replace("= -", "= −").replace("ü", "u\u0308"),
    ],
)
def test_other_ways_of_typing_give_the_clean_file(load, change):
    assert load(change(CLEAN)) == load(CLEAN)


def test_every_toml_form_of_an_override_is_the_same():
    inline = project("[elements]", 'Wall = { u_value = 0.2, layers = [{ material = "EPS", thickness = 0.1 }] }')
    long = ("[elements.Wall]", "u_value = 0.2", "[[elements.Wall.layers]]", 'material = "EPS"', "thickness = 0.1")
    dotted = ("elements.Wall.u_value = 0.2", "elements.Wall.layers = [", '{ material = "EPS", thickness = 0.1 },', "]")
    assert project(*long) == project(*dotted) == inline


def test_lines_can_be_added_at_the_end_under_a_header_that_is_there_already():
    told = parse_project(CLEAN + '[energy]\nshading_factor = 0.5\n[elements]\n"Tür" = { u_value = 2 }\n')
    assert (told.energy.airtightness, told.energy.shading_factor) == (2.5, 0.5)
    assert [one.selector for one in told.elements] == ["Fenêtre côté rue", "Tür", "Tür"]


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("[noise", "line 2: `[noise` is not valid TOML. Its brackets"),
        ("[noise]\nstreet_clas = 2", "line 3: `noise.street_clas` is no setting. The nearest is `street_class`"),
        ("[site]\nairtightness = 2", "put it under [energy]"),
        ("true_north = 2", "nearest is `site.true_north`"),
        ("\n[ventilaton]", "line 3: `ventilaton` is no table. The nearest is `ventilation`"),
        ('[rooms]\nsystem = "D"', "line 3: `system` stands in the wrong table"),
        ("noise.street_class = 5", "`noise.street_class` must be one of 1, 2, 3, 4"),
        ("energy.airtightness = nan", "`energy.airtightness` must be a number"),
        ("energy.airtightness = true", "must be a number"),
        ("energy.airtightness = 3 m3/h", "without a unit"),
        ('energy.unheated = ["celar"]', "nearest is 'cellar'"),
        ('building.dwelling = "yes"', "true or false"),
        ("ventilation.vent = { dnew = 40, ctr = -2 }", "nearest is `dne_w`"),
        ("ventilation.vent = { spectrum = [1, 2] }", "5 octaves"),
        ("\nventilation.heat_recovery = 0.8", "line 3: `ventilation.heat_recovery` needs fans"),
        ("[noise]\nstreet_class = 1\nSTREET_CLASS = 2", "line 4: `noise.street_class` is already set on line 3"),
        ('[elements."A b"]\n\nuvalue = 1', 'line 4: `elements."A b".uvalue` is no setting. The nearest is `u_value`'),
        ('[elements]\nA = { layers = [{ material = "EPS" }] }', "`elements.A.layers[1]` needs `thickness`"),
        ("[materials]\nBrick = { density = 1,200 }", "line 3: `1,200` may be 1.200 or 1200"),
        ("[elements]\nA = { spectrum = [28,5, 23, 25, 38] }", "`28,5` in this list may be one number or two"),
        ('[rooms]\n"Hall = "living"', "A quote is not closed"),
        ("[rooms]\nHall = living", "in quotes"),
        ("[noise]\nstreet_class 3", "Write `key = value`"),
    ],
)
def test_mistakes_are_named(text, told):
    with pytest.raises(InputError, match=re.escape(told)):
        project(text)


@pytest.mark.parametrize(
    ("data", "told"),
    [
        (b"", "format = 1"),
        (b"format = 2", "reads format 1"),
        (b"street_class: 3\nformat = 1", "line 1"),
        (b"[noise]\nformat = 1", "format = 1"),
        ('format = 1\nrooms."Спальня" = "bedroom"'.encode("cp1251"), "Save it as UTF-8"),
        ("# é\n".encode() + "# é".encode("cp1252"), "mixes several"),
        (b"\x01\x03\x04\x14\x00", "not plain text"),
    ],
)
def test_files_that_cannot_be_used(load, data, told):
    with pytest.raises(InputError, match=told):
        load(data)


def test_a_file_that_is_not_there(tmp_path):
    with pytest.raises(InputError, match="cannot be read"):
        load_project(tmp_path / "absent.toml")


PIECES = [*"[]{}=.,;\"'#\n\n “”\\", "[[", "]]", "rooms", "noise", "levels", "format", "a", "1", "1e999", "true", '"""']


@settings(deadline=None, derandomize=True, max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=12), st.integers(0, len(CLEAN)))
def test_any_slip_gives_a_project_or_a_message(pieces, place):
    try:
        assert isinstance(parse_project(CLEAN[:place] + "".join(pieces) + CLEAN[place:]), Project)
    except InputError as error:
        assert str(error).startswith("The project file")


def test_the_manual_lists_the_keys_and_its_examples_load():
    text = project_page.PAGE.read_text(encoding="utf-8")
    assert text == project_page.page(), "run `python -m tests.project_page`"
    examples = re.findall(r"```toml\n(?:format = 1\n)?(.*?)```", text, re.DOTALL)
    assert examples and all(project(example).summary for example in examples)


def test_two_linings_of_one_wall_are_both_listed():
    linings = [f'"Wall" = {{ lining = {{ facing = "{room}", delta_rw = 3 }} }}' for room in ("Hall", "Study")]
    stated = dict(project("[elements]", *linings).stated)
    assert stated["elements.Wall.lining.facing"] == '"Hall", then "Study"'
