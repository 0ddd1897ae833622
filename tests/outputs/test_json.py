import json
from dataclasses import fields, is_dataclass, replace
from pathlib import Path

import jsonschema
import numpy as np
import pytest

import bimcheck
from bimcheck.model.xml_format import schema_path
from bimcheck.outputs.diff.stored import read_revision
from bimcheck.outputs.json import results_json
from bimcheck.results.fixes import ElementFix, Fixes, Improvement
from tests import results_schema
from tests.records import FAILING_ROOM, RESULTS

SCHEMA = json.loads(schema_path("results.schema.json").read_text(encoding="utf-8"))
RECORDS = [record for name in bimcheck.__all__ if is_dataclass(record := getattr(bimcheck, name))]


def test_the_schema_is_current():
    assert results_schema.FILE.read_text(encoding="utf-8") == results_schema.text(), "python -m tests.results_schema"
    jsonschema.Draft202012Validator.check_schema(SCHEMA)


def test_a_file_of_the_first_release_follows_the_schema():
    jsonschema.validate(json.loads((Path(__file__).parents[1] / "stored/format-1/results.json").read_bytes()), SCHEMA)


def test_the_schema_gives_descriptions_and_units():
    described = SCHEMA["$defs"]["SpaceResult"]["properties"]
    assert described["floor_area"]["description"] == "Inside. In m²."
    assert described["facade"]["description"] == "Null if nothing faces outdoors."


def test_the_file_follows_its_schema():
    document = json.loads(results_json(RESULTS))
    jsonschema.validate(document, SCHEMA)
    assert document["format"] == 1
    assert document["spaces"][0]["facade"]["planes"][0]["parts"][0]["dne_atr"] == 30.5


@pytest.mark.parametrize(
    "edit",
    [
        lambda room: room["thermal"]["heating_need"].pop(),
        lambda room: room["surfaces"][0]["normal"].append(0),
        lambda room: room["facade"]["planes"][0]["parts"][0].update(name="chimney"),
        lambda room: room.update(status="maybe"),
        lambda room: room.pop("centre"),
    ],
)
def test_the_schema_refuses_a_wrong_value(edit):
    document = json.loads(results_json(RESULTS))
    edit(document["spaces"][0])
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(document, SCHEMA)


@pytest.mark.parametrize("record", RECORDS)
def test_the_schema_describes_every_field(record):
    described = (SCHEMA if record is bimcheck.Results else SCHEMA["$defs"][record.__name__])["properties"]
    assert described.keys() - {"format", "fix_lines"} == {field.name for field in fields(record)}


@pytest.mark.parametrize("name", ["Bedroom", "\ud800"])
@pytest.mark.parametrize("kind", [float, np.float64])
@pytest.mark.parametrize(
    ("value", "text"), [(float("nan"), b"null"), (float("inf"), b"null"), (-1e-12, b"0.0"), (0.1 + 0.2, b"0.3")]
)
def test_numbers_are_plain(value, text, kind, name):
    room = replace(FAILING_ROOM, name=name, floor_area=kind(value))
    assert b'"floor_area": %s,' % text in results_json(replace(RESULTS, spaces=(room,), dwellings=()))


def test_the_lines_that_dwellings_share_stand_once_and_are_read_back(tmp_path):
    walls, leaks = '[elements]\n"Long wall" = { u_value = 0.2 }\n', "[energy]\nairtightness = 3\n"
    fixes = Fixes((ElementFix("u_wall", (), "", walls, 0.2),), (Improvement("airtightness", "", leaks, (), ()),))
    results = replace(RESULTS, dwellings=(replace(RESULTS.dwellings[0], fixes=fixes),) * 3)
    written = results_json(results)
    document = json.loads(written)
    jsonschema.validate(document, SCHEMA)
    assert written.count(b"Long wall") == 1
    assert document["fix_lines"][document["dwellings"][2]["fixes"]["improvements"][0]["lines"]] == leaks
    (tmp_path / "results.json").write_bytes(written)
    assert read_revision(tmp_path).results == results


def test_any_name_survives(tmp_path):
    name = '寝室 "\x00\ud800'
    written = results_json(replace(RESULTS, spaces=(replace(FAILING_ROOM, name=name),)))
    assert json.loads(written.decode())["spaces"][0]["name"] == name
    (tmp_path / "results.json").write_bytes(written)
    assert read_revision(tmp_path).results.spaces[0].name == name
