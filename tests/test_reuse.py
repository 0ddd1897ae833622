"""A rerun into the same folder takes its rooms from there, but only if they are the very ones that it would build."""

import shutil

import pytest
from click.testing import CliRunner

from bimcheck import cli, pipeline
from bimcheck.outputs.folder import reuse
from tests.outputs.diff.designs import bungalow


class Built(Exception):
    """The rooms were to be built."""


def check(model, out, *options):
    done = CliRunner().invoke(
        cli.main, ["check", str(model), "--out", str(out), "--debug", *options], catch_exceptions=False
    )
    assert done.exit_code == 0, done.stderr
    return {path.name: path.read_bytes() for path in out.iterdir()}


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    (folder / "model.ifc").write_text(bungalow())
    check(folder / "model.ifc", folder / "out")
    return folder


@pytest.fixture
def folder(first_run, tmp_path):
    return shutil.copytree(first_run, tmp_path / "moved")


def forbid_building(monkeypatch):
    def build(*_):
        raise Built

    monkeypatch.setattr("bimcheck.readers.ifc.survey.read_survey", build)


@pytest.mark.usefixtures("two_cores")
@pytest.mark.parametrize(("cores", "options"), [("1", []), ("2", ["--write-boundaries"])])
def test_a_new_project_file_gives_the_bytes_of_a_first_run_without_building(folder, monkeypatch, cores, options):
    monkeypatch.setenv("BIMCHECK_CORES", cores)
    before = (folder / "out" / "results.json").read_bytes()
    (folder / "bimcheck.toml").write_text("format = 1\n[noise]\nstreet_class = 4")
    afresh = check(folder / "model.ifc", folder / "fresh", *options)
    forbid_building(monkeypatch)
    assert check(folder / "model.ifc", folder / "out", *options) == afresh
    assert afresh["results.json"] != before


def edit(path, old, new):
    content = path.read_bytes()
    assert old in content
    path.write_bytes(content.replace(old, new, 1))


CHANGES = {
    "model": lambda folder: edit(folder / "model.ifc", b"Bedroom", b"Bedrook"),
    "ground level": lambda folder: (folder / "bimcheck.toml").write_text("format = 1\n[site]\nground_level = 1.0"),
    "edited building": lambda folder: edit(folder / "out" / "building.xml", b"Bedroom", b"Bedrook"),
    "no building": lambda folder: (folder / "out" / "building.xml").unlink(),
    "no seal": lambda folder: (folder / "out" / reuse.SEAL).unlink(),
    "damaged seal": lambda folder: (folder / "out" / reuse.SEAL).write_bytes(b"\x80\x04\xff"),
}


@pytest.mark.parametrize("change", CHANGES)
def test_any_other_change_has_the_rooms_built_again(folder, monkeypatch, change):
    forbid_building(monkeypatch)
    CHANGES[change](folder)
    with pytest.raises(Built):
        check(folder / "model.ifc", folder / "out")


def test_a_sealed_file_that_is_no_building_is_replaced(folder, first_run):
    (folder / "out" / "building.xml").write_bytes(b"<building>")
    (folder / "out" / reuse.SEAL).write_bytes(reuse.seal(reuse.key_of(folder / "model.ifc", None), b"<building>"))
    assert check(folder / "model.ifc", folder / "out")["building.xml"] == (first_run / "out/building.xml").read_bytes()


def test_the_key_follows_the_name_and_the_source_code(folder, tmp_path, monkeypatch):
    model, source = folder / "model.ifc", tmp_path / "package" / "geometry" / "build.py"
    source.parent.mkdir(parents=True)
    monkeypatch.setattr(reuse, "__file__", str(tmp_path / "package" / "reuse.py"))
    monkeypatch.setattr(reuse, "_code", reuse._code.__wrapped__)
    keys = []
    for code in ("GAP = 1", "GAP = 2", "GAP = 1"):
        source.write_text(code)
        keys.append(reuse.key_of(model, None))
    assert keys[0] == keys[2] != keys[1]
    assert reuse.key_of(model.rename(folder / "other.ifc"), None) != keys[0]


def test_a_model_exported_again_during_the_rerun_is_built_again_and_not_sealed(folder):
    def export_meanwhile(stage, *_):
        if stage == "Checking the rooms":
            (folder / "model.ifc").write_text(bungalow().replace("Bedroom", "Study"))

    checked = pipeline.run(folder / "model.ifc", None, export_meanwhile, reusing=folder / "out")
    assert (checked.key, any("Study" in space.name for space in checked.results.spaces)) == (None, True)
