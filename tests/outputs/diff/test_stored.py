"""Reading `results.json` back."""

import json
from dataclasses import replace

import pytest

from bimcheck import InputError, Pair, pipeline
from bimcheck.outputs.diff.stored import LATER_FIELDS, Revision, read_revision
from bimcheck.outputs.json import dwellings_fixes, results_json
from tests.outputs.diff.designs import checked
from tests.records import RESULTS


def edited(folder, edit, results=RESULTS):
    document = json.loads(results_json(results))
    edit(document)
    (folder / "results.json").write_text(json.dumps(document))
    return folder


def parts(document):
    return document["spaces"][0]["facade"]["planes"][0]["parts"]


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


def test_lacking_fields_that_move_no_figure_are_not_remarked_on(tmp_path):
    def older(document):
        del document["checks"]
        shifts = [shift for fix in dwellings_fixes(document) for shift in fix.get("shifts", ())]
        planes = [plane for space in document["spaces"] if space["facade"] for plane in space["facade"]["planes"]]
        later = {"arguments": document["findings"], "code": shifts, "remark": document["pairs"], "case": planes}
        for name, records in later.items():
            for record in records:
                del record[name]

    results = replace(checked(), findings=RESULTS.findings, pairs=(Pair("a", "b", 0.0, ()),))
    old = read_revision(edited(tmp_path, older, results))
    assert old.lacking == LATER_FIELDS
    assert pipeline.difference(replace(old, results=checked()), Revision(checked())).notes == ()


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda d: d.update(format=2), "Upgrade"),
        (lambda d: d.pop("format"), "not the results.json"),
        (lambda d: d["spaces"][0].pop("name"), r"at `spaces\[0\]`: .* missing required field `name`"),
        (lambda d: d.pop("building"), "cannot be used: .* missing required field `building`"),
        (lambda d: d["spaces"][1].update(status="maybe"), r"at `spaces\[1\].status`: Invalid enum value 'maybe'"),
        (lambda d: d["spaces"][0].update(floor_area="12"), r"floor_area`: Expected `float \| null`, got `str`"),
        (lambda d: d["spaces"][0].update(floor_area=True), r"floor_area`: Expected `float \| null`, got `bool`"),
        (lambda d: d["spaces"][0].update(floor_area=float("nan")), "floor_area`: Expected `float.*NotFinite`"),
        (lambda d: d["spaces"][0].update(floor_area=10**400), "floor_area`: Number out of range"),
        (lambda d: d["spaces"][0].update(centre=[1, 2]), "centre`: Expected `array` of length 3"),
        (lambda d: d["spaces"][0].update(status="\ud800"), "cannot be used"),
        (lambda d: d.update(dwellings=None), "at `dwellings`: Expected `array`, got `null`"),
        (lambda d: d.update(building=[]), "at `building`: Expected `object`, got `array`"),
        (lambda d: parts(d)[0].pop("dne_atr"), r"planes\[0\].parts\[0\]`: .* missing required field `dne_atr`"),
        (lambda d: parts(d)[1].update(area="9"), r"at `spaces\[0\].facade.planes\[0\].parts\[1\].area`: Expected"),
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
