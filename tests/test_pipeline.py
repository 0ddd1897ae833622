"""Whole checks, on the samples and on real exports."""

import json
import shutil
import zipfile

import ifcopenshell
import ifcopenshell.validate
import jsonschema
import pytest
import trimesh
from ifcopenshell.util.element import get_psets

import bimcheck
from bimcheck import pipeline
from bimcheck.model.xml_format import schema_path
from bimcheck.outputs.building_xml import building_xml
from bimcheck.readers.building_xml import read_building
from tests.records import BUILDING

EXPORTS = [
    "archicad20-fzk-haus",
    "archicad20-institute",
    "archicad22-two-storey",
    "blenderbim-small-house",
    "ifc2sb-3rooms",
    "revit2016-e3d",
    "revit2019-two-storey-mn95",
    "streamer-kit-edc",
]


def run(model):
    return pipeline.run(model, None, lambda *_: None)


@pytest.fixture(scope="module", params=["house", "flats"])
def saved(request, samples, tmp_path_factory):
    """A checked sample, and the folder with its outputs."""
    checked, out = run(samples / f"{request.param}.ifc"), tmp_path_factory.mktemp(request.param)
    pipeline.save(checked, out)
    return checked, out


def test_the_xml_gives_the_results_that_the_ifc_gave(saved):
    checked, out = saved
    assert read_building(out / "building.xml") == checked.building
    assert bimcheck.check(out / "building.xml") == checked.results


@pytest.mark.parametrize("name", EXPORTS)
def test_the_xml_of_a_real_export_gives_its_results(corpus, tmp_path, name):
    checked = run(corpus / f"{name}.ifc")
    (tmp_path / "building.xml").write_bytes(building_xml(checked.building))
    assert bimcheck.check(tmp_path / "building.xml") == checked.results


def test_the_json_follows_its_schema(saved):
    document = json.loads((saved[1] / "results.json").read_bytes())
    jsonschema.validate(document, json.loads(schema_path("results.schema.json").read_bytes()))
    assert {"pass", "fail"} <= {space["status"] for space in document["spaces"]}


def test_the_meshes_hold_the_reported_volumes(saved):
    checked, out = saved
    scene = trimesh.load(out / "spaces.glb", force="scene")
    volumes = {node: scene.geometry[scene.graph[node][1]].volume for node in scene.graph.nodes_geometry}
    rooms = [space for space in checked.results.spaces if space.excluded is None]
    inner = {f"{room.id}/inner": room.inner_volume for room in rooms}
    outer = {f"{room.id}/outer": room.outer_volume for room in rooms}
    assert volumes == pytest.approx(inner | outer, rel=0.001)


def test_the_annotated_model_is_valid_and_keeps_every_entity(saved):
    checked, out = saved
    annotated = ifcopenshell.open(out / f"{checked.model.stem}.checked.ifc")
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(annotated, log)
    assert log.statements == []
    original = ifcopenshell.open(checked.model)
    assert set(map(str, original)) < set(map(str, annotated))
    assert all("Bimcheck_Status" in get_psets(space) for space in annotated.by_type("IfcSpace"))


def test_check_reads_a_zip_and_writes_and_prints_nothing(samples, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    with zipfile.ZipFile("house.ifczip", "w") as archive:
        archive.write(samples / "house.ifc", "house.ifc")
    assert bimcheck.check("house.ifczip") == bimcheck.check(samples / "house.ifc")
    assert [path.name for path in tmp_path.iterdir()] == ["house.ifczip"]
    assert capfd.readouterr() == ("", "")


def test_an_annotated_model_checked_into_its_own_folder_is_kept_and_nothing_piles_up(samples, tmp_path):
    pipeline.save(run(shutil.copyfile(samples / "house.ifc", tmp_path / "house.ifc")), tmp_path)
    once = tmp_path / "house.checked.ifc"
    before = once.read_bytes(), once.stat().st_ino
    pipeline.save(run(once), tmp_path)
    assert (once.read_bytes(), once.stat().st_ino) == before
    assert (tmp_path / "house.checked.checked.ifc").read_bytes() == once.read_bytes()


def test_xml_checked_into_its_own_folder_is_kept(tmp_path):
    edited = building_xml(BUILDING) + b"<!-- my note -->"
    (tmp_path / "building.xml").write_bytes(edited)
    written = pipeline.save(run(tmp_path / "building.xml"), tmp_path)
    assert [path.name for path in written] == ["report.html", "findings.bcf", "rooms.csv", "results.json", "spaces.glb"]
    assert (tmp_path / "building.xml").read_bytes() == edited
