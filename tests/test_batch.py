"""`check` with several models."""

import json
from pathlib import Path

import pytest

from bimcheck import InputError
from bimcheck.cli.models import models_in, output_folders
from bimcheck.outputs.building_xml import building_xml
from tests.records import BUILDING
from tests.test_cli import check

XML = building_xml(BUILDING)


def test_a_folder_gives_its_models_but_not_our_outputs_nor_other_files(tmp_path):
    gbxml = '<?xml version="1.0"?><gbXML>'
    models = {"A.IFC": b"", "b.ifczip": b"", "c.xml": gbxml.encode(), "d.xml": gbxml.encode("utf-16")}
    others = {"A.checked.ifc": b"", "building.xml": XML, "._A.IFC": b"", "rates.xml": b"<rates/>", "bimcheck.toml": b""}
    for name, content in (models | others).items():
        (tmp_path / name).write_bytes(content)
    (tmp_path / "old.ifc").mkdir()
    (tmp_path / "old.ifc" / "A.ifc").touch()
    assert models_in([tmp_path, tmp_path / "old.ifc" / ".." / "A.IFC"]) == [tmp_path / name for name in models]


def test_a_folder_of_outputs_holds_no_model(tmp_path):
    (tmp_path / "house.checked.ifc").touch()
    with pytest.raises(InputError, match="no IFC or gbXML model"):
        models_in([tmp_path])


@pytest.mark.parametrize("out", [None, Path("out")])
def test_no_two_models_share_a_folder(out):
    names = ["x/a/h.ifc", "y/a/h.ifc", "x/a/H.IFC", "x/a/h.xml", "x/a/h.xml.ifc", "x/a/a-h.ifc.ifc", "x/a/other.ifc"]
    folders = output_folders(list(map(Path, names)), out)
    assert len({str(folder).lower() for folder in folders.values()}) == len(names)
    assert folders[Path("x/a/other.ifc")] == (out or Path("x/a")) / "other.bimcheck"


@pytest.mark.parametrize("options", [["--watch"], ["--baseline", "old"]])
def test_options_that_follow_one_model_are_refused(tmp_path, options):
    done = check(tmp_path, *options)
    assert (done.exit_code, f"{options[0]} follows one model" in done.stderr) == (2, True)


def test_a_bad_project_file_is_told_once(tmp_path):
    (tmp_path / "site.toml").write_text("= nonsense")
    done = check("a.ifc", "b.ifc", "--project", tmp_path / "site.toml")
    assert (done.exit_code, done.stderr.count("Error:"), "site.toml" in done.stderr) == (2, 1, True)


@pytest.mark.parametrize(("options", "status"), [([], 0), (["--strict"], 1)])
def test_the_table_counts_what_the_results_hold(models, options, status):
    done = check(models, *options)
    results = json.loads((models / "house.bimcheck" / "results.json").read_bytes())
    facades = [space["facade_status"] for space in results["spaces"]]
    cells = done.stdout.splitlines()[1].split()
    assert (done.exit_code, done.stderr) == (status, "")
    assert [cells[1], cells[3]] == ["fail", f"{facades.count('fail')}/{facades.count('fail') + facades.count('pass')}"]
    assert done.stdout.endswith("1 of 1 model checked; 1 with failures.\n")


@pytest.fixture(scope="module")
def models(samples, tmp_path_factory):
    folder = tmp_path_factory.mktemp("models")
    (folder / "house.ifc").write_bytes((samples / "house.ifc").read_bytes())
    return folder
