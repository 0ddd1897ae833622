"""Reading `results.json` back."""

import json

import pytest

from bimcheck import InputError, pipeline
from bimcheck.outputs.diff.stored import Revision, read_revision
from bimcheck.outputs.json import results_json
from tests.outputs.diff.designs import checked
from tests.records import RESULTS


def edited(folder, edit, results=RESULTS):
    document = json.loads(results_json(results))
    edit(document)
    (folder / "results.json").write_text(json.dumps(document))
    return folder


def test_the_records_come_back(tmp_path):
    assert read_revision(edited(tmp_path, lambda _: None)) == Revision(RESULTS)


def test_stored_results_do_not_differ_from_fresh_ones(tmp_path):
    stored = read_revision(edited(tmp_path, lambda _: None, checked()) / "results.json")
    assert json.loads(results_json(stored.results)) == json.loads(results_json(checked()))
    assert pipeline.difference(stored, Revision(checked())).entries == ()


def test_fields_of_a_later_release_are_passed_over(tmp_path):
    folder = edited(tmp_path, lambda document: document["spaces"][0].update(daylight={"factor": 2}))
    assert read_revision(folder) == Revision(RESULTS)


def test_what_an_earlier_release_lacks_is_said_and_not_taken_for_a_change(tmp_path):
    def older(document):
        del document["settings"], document["constructions"], document["site"]
        for space in document["spaces"]:
            del space["centre"]

    results = checked("[noise]\nstreet_class = 2")
    old = read_revision(edited(tmp_path, older, results))
    assert old.results.spaces[0].centre is None
    difference = pipeline.difference(old, Revision(results))
    assert (difference.entries, difference.settings) == ((), ())
    assert "lack centre, constructions, settings, site" in difference.notes[0]


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda d: d.update(format=2), "Upgrade"),
        (lambda d: d.pop("format"), "not the results.json"),
        (lambda d: d["spaces"][0].pop("name"), r"`spaces\[0\]` lacks `name`"),
        (lambda d: d["spaces"][1].update(status="maybe"), r"`spaces\[1\].status` is 'maybe', not one of pass"),
        (lambda d: d["spaces"][0].update(floor_area="12"), "is '12', not a number"),
        (lambda d: d["spaces"][0].update(floor_area=True), "is True, not a number"),
        (lambda d: d["spaces"][0].update(floor_area=float("nan")), "is nan, not a number"),
        (lambda d: d["spaces"][0].update(centre=[1, 2]), "not a list of 3"),
        (lambda d: d.update(dwellings=None), "`dwellings` is null, not a list"),
        (lambda d: d.update(building=[]), "not an object"),
    ],
)
def test_a_value_that_does_not_fit_is_named(tmp_path, edit, cause):
    with pytest.raises(InputError, match=cause):
        read_revision(edited(tmp_path, edit))


@pytest.mark.parametrize(("content", "cause"), [(None, "does not exist"), (b'{"a', "cut short"), (b"[]", "not the")])
def test_a_folder_without_results(tmp_path, content, cause):
    if content:
        (tmp_path / "results.json").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read_revision(tmp_path)
