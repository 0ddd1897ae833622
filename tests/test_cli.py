"""The command: its files, its messages and its exit statuses."""

import os
import shutil
import subprocess
import sys
from dataclasses import replace

import ifcopenshell
import pytest
from click.testing import CliRunner

from bimcheck import cli
from bimcheck.outputs.building_xml import building_xml
from bimcheck.results import CheckResult
from tests.records import BUILDING, RESULTS, room_with_margin

XML = building_xml(BUILDING)


def check(*arguments):
    return CliRunner().invoke(cli.main, ["check", *map(str, arguments)], catch_exceptions=False)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def xml(tmp_path):
    (tmp_path / "building.xml").write_bytes(XML)
    return tmp_path / "building.xml"


def test_two_runs_write_the_same_files_beside_the_model(samples, tmp_path):
    model = shutil.copyfile(samples / "house.ifc", tmp_path / "my house.ifc")
    outputs = []
    for hash_seed in ("1", "2"):
        command = [sys.executable, "-m", "bimcheck", "check", model]
        done = subprocess.run(command, capture_output=True, env={**os.environ, "PYTHONHASHSEED": hash_seed})
        assert (done.returncode, done.stderr) == (0, b"")
        assert b"my house.checked.ifc" in done.stdout
        outputs.append(contents(tmp_path / "my house.bimcheck"))
        shutil.rmtree(tmp_path / "my house.bimcheck")
    for_people = {"report.html", "my house.checked.ifc", "findings.bcf", "rooms.csv"}
    assert set(outputs[0]) == for_people | {"building.xml", "results.json", "spaces.glb", ".bimcheck-seal"}
    assert outputs[0] == outputs[1]


@pytest.mark.parametrize(("margin", "options", "status"), [(-1, [], 0), (-1, ["--strict"], 1), (1, ["--strict"], 0)])
def test_only_strict_turns_a_failure_into_an_exit_status(xml, monkeypatch, margin, options, status):
    spaces = (replace(room_with_margin("Bedroom", margin), id=RESULTS.spaces[0].id), *RESULTS.spaces[1:])
    held = CheckResult(
        "facade", "d_atr", "D_Atr", "dB", (spaces[0].id,), 30 + margin, 30, "at_least", margin, spaces[0].status
    )
    monkeypatch.setattr("bimcheck.evaluation.evaluate", lambda *_: replace(RESULTS, spaces=spaces, checks=(held,)))
    assert check(xml, *options).exit_code == status
    assert (xml.parent / "building.bimcheck" / "results.json").exists()


def without_spaces_and_walls(house: bytes) -> bytes:
    model = ifcopenshell.file.from_string(house.decode())
    for product in (*model.by_type("IfcSpace"), *model.by_type("IfcWall")):
        model.remove(product)
    return model.to_string().encode()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (None, "does not exist"),
        (lambda house: b"", "empty"),
        (lambda house: house[: len(house) // 2], "cut short"),
        (lambda house: b"%PDF-1.7\n\xff\x00", "is a PDF"),
        (lambda house: b"Dear Anna,", "not an IFC file"),
        (without_spaces_and_walls, "no spaces"),
        (lambda house: b"<svg/>", "<svg>"),
        (lambda house: XML[:-20], "cut short"),
        (lambda house: XML.replace(b'format="1"', b'format="2"'), "Upgrade"),
    ],
)
def test_bad_input_gets_one_message_and_earlier_outputs_stay(samples, tmp_path, make, cause):
    model, out = tmp_path / "model.ifc", tmp_path / "out"
    if make:
        model.write_bytes(make((samples / "house.ifc").read_bytes()))
    out.mkdir()
    (out / "results.json").write_bytes(b"earlier")
    done = check(model, "--out", out)
    assert (done.exit_code, done.stdout, len(done.stderr.splitlines())) == (2, "", 1)
    assert cause in done.stderr.replace(str(tmp_path), "")
    assert contents(out) == {"results.json": b"earlier"}


def test_a_bad_project_file_is_bad_input_and_makes_no_folder(xml, tmp_path):
    (tmp_path / "bimcheck.toml").write_text("= nonsense")
    done = check(xml, "--project", tmp_path / "bimcheck.toml", "--out", tmp_path / "out")
    assert (done.exit_code, "bimcheck.toml" in done.stderr) == (2, True)
    assert not (tmp_path / "out").exists()


def test_boundaries_are_written_only_on_request(samples, tmp_path):
    for options, owners in (([], 1), (["--write-boundaries"], 2)):
        assert check(samples / "house.ifc", "--out", tmp_path, *options).exit_code == 0
        model = ifcopenshell.open(tmp_path / "house.checked.ifc")
        assert len({boundary.OwnerHistory for boundary in model.by_type("IfcRelSpaceBoundary")}) == owners


def test_boundaries_need_an_ifc_model(xml, tmp_path):
    done = check(xml, "--write-boundaries", "--out", tmp_path / "out")
    assert (done.exit_code, "--write-boundaries" in done.stderr, "is not IFC" in done.stderr) == (2, True, True)
    assert not (tmp_path / "out").exists()


def test_an_output_folder_that_cannot_be_made_is_bad_input(xml):
    done = check(xml, "--out", xml / "out")
    assert (done.exit_code, "--out" in done.stderr) == (2, True)


def test_our_own_fault_is_told_apart_from_bad_input(xml, monkeypatch):
    monkeypatch.setattr("bimcheck.evaluation.evaluate", lambda *_: 1 / 0)
    done = check(xml)
    assert (done.exit_code, "ZeroDivisionError" in done.stderr, "Traceback" in done.stderr) == (3, True, False)
    with pytest.raises(ZeroDivisionError):
        check(xml, "--debug")


def test_an_export_never_replaces_the_library(xml, own_library):
    own_library.parent.mkdir()
    own_library.write_text("format = 1\n")
    done = CliRunner().invoke(cli.main, ["export", str(xml), "--to", "idf", "--out", str(own_library)])
    assert (done.exit_code, "destroy the library" in done.stderr, own_library.read_text()) == (2, True, "format = 1\n")
