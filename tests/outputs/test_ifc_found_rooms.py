"""Rooms that were found among the walls, in the annotated IFC and the BCF, read back by IfcOpenShell."""

import zipfile
from pathlib import Path

import ifcopenshell
import ifcopenshell.api.root
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.validate
import numpy as np
import pytest
import trimesh

from bimcheck import Results, pipeline
from sample_ifc.generator import Options, to_ifc
from tests.faults.cottage import HEIGHT, UPSTAIRS, cottage

EXPORTS = [
    Options(schema="IFC2X3", unit="mm", turn=30, origin=(2_600_000.0, 1_200_000.0, 400.0), boundaries=False),
    Options(schema="IFC4", unit="ft", turn=-110, boundaries=False),
    Options(schema="IFC4X3", boundaries=False),
]
VOLUMES = sorted([4.94 * 5 * HEIGHT, 2.94 * 5 * HEIGHT] * 2)


def without_spaces(text: str, keep: tuple[str, ...] = ()) -> str:
    model = ifcopenshell.file.from_string(text)
    for space in model.by_type("IfcSpace"):
        if space.LongName not in keep:
            ifcopenshell.api.root.remove_product(model, space)
    return model.to_string()


def annotate(source: Path, folder: Path, boundaries: bool = True) -> tuple[Path, Results]:
    checked = pipeline.run(source, None, lambda *_: None)
    (annotated,) = (path for path in pipeline.save(checked, folder, boundaries) if path.suffix == ".ifc")
    return annotated, checked.results


@pytest.fixture(scope="module", params=EXPORTS, ids=lambda options: options.schema)
def written(request, tmp_path_factory):
    source = tmp_path_factory.mktemp("found") / "model.ifc"
    source.write_text(without_spaces(to_ifc(cottage(2), request.param), keep=("Study",)))
    return source, *annotate(source, source.parent / "out"), request.param


def test_each_is_a_space_in_its_storey_with_its_body_sets_and_colour(written):
    _, annotated, results, options = written
    model = ifcopenshell.open(annotated)
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    volumes = []
    assert [room.shell for room in results.spaces].count("walls") == 3
    for room in results.spaces:
        space = model.by_guid(room.id)
        shape = ifcopenshell.geom.create_shape(settings, space)
        points = np.reshape(shape.geometry.verts, (-1, 3))
        volumes.append(trimesh.Trimesh(points - points[0], np.reshape(shape.geometry.faces, (-1, 3))).volume)
        storey = ifcopenshell.util.element.get_aggregate(space)
        floor = options.origin[2] + UPSTAIRS * (storey.Name == "Study floor")
        assert (points[:, 2].min(), storey.Name) == (pytest.approx(floor, abs=1e-3), room.storey)
        assert (points.min(axis=0) + points.max(axis=0)) / 2 == pytest.approx(room.centre, abs=1e-3, rel=0)
        assert ifcopenshell.util.element.get_psets(space)["Bimcheck_Geometry"]["ShapeSource"] == room.shell
        assert space.Representation.Representations[0].Items[0].StyledByItem[0].Name == "Bimcheck_Status"
        assert len(space.BoundedBy) >= 6
        is_ours = space.OwnerHistory is not None and space.OwnerHistory.OwningApplication[3] == "bimcheck"
        assert is_ours == (room.shell == "walls")
    assert sorted(volumes) == pytest.approx(VOLUMES, rel=1e-3)


def test_the_file_is_valid_and_no_entity_of_the_input_has_changed(written):
    source, annotated, *_ = written
    before, after = ifcopenshell.open(source), ifcopenshell.open(annotated)
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(after, log)
    assert log.statements == []
    assert [str(after.by_id(entity.id())) for entity in before] == list(map(str, before))


def test_checking_it_again_gives_the_same_results_and_the_same_file(written, tmp_path):
    source, annotated, results, _ = written
    (tmp_path / source.name).write_bytes(annotated.read_bytes())
    again, results_again = annotate(tmp_path / source.name, tmp_path / "out")
    assert results_again == results
    assert again.read_bytes() == annotated.read_bytes()


def test_checking_it_again_without_boundaries_leaves_none_that_lack_their_room(written, tmp_path):
    again = ifcopenshell.open(annotate(written[1], tmp_path, boundaries=False)[0])
    assert (len(again.by_type("IfcSpace")), again.by_type("IfcRelSpaceBoundary")) == (4, ())


def test_the_bcf_selects_them(written):
    _, annotated, results, _ = written
    with zipfile.ZipFile(annotated.with_name("findings.bcf")) as archive:
        views = "".join(archive.read(name).decode() for name in archive.namelist() if name.endswith(".bcfv"))
    assert all(f'IfcGuid="{room.id}"' in views for room in results.spaces if room.shell == "walls")
