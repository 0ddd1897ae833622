"""The written space boundaries, read back by bimcheck and by IfcOpenShell's own geometry."""

from dataclasses import dataclass, replace
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.validate
import numpy as np
import pytest
import trimesh
from ifcopenshell.util.placement import get_local_placement
from ifcopenshell.util.unit import calculate_unit_scale

import bimcheck
from bimcheck import pipeline
from sample_ifc.generator import Design, Options, rectangle, to_ifc
from sample_ifc.generator.constructions import CAVITY_WALL, FLAT_ROOF, GROUND_FLOOR, INNER_DOOR, PARTITION, WINDOW

EXPORTS = [
    Options(schema="IFC2X3", unit="mm", turn=30, origin=(2_600_000.0, 1_200_000.0, 400.0)),
    Options(schema="IFC4", unit="ft", turn=-110, boundaries=False),
    Options(schema="IFC4X3", flipped=True),
]


def cabin() -> Design:
    """8 x 4 x 2.5 m inside. A partition of 0.12 m parts the hall from two rooms, which are open to each other."""
    design = Design("Cabin")
    storey = design.storey("Ground floor", height=2.5, floor=GROUND_FLOOR)
    south, *_ = storey.enclose(rectangle(0, 0, 8, 4), CAVITY_WALL)
    south.open(WINDOW, at=1, width=2, height=1.2, sill=0.9)
    storey.partition((4, 0), (4, 4), PARTITION).open(INNER_DOOR, 0.4, 0.8, 2.0)
    storey.room("Hall", rectangle(0, 0, 3.94, 4))
    storey.room("Kitchen", rectangle(4.06, 0, 8, 1.5))
    storey.room("Living room", rectangle(4.06, 1.5, 8, 4))
    design.flat_roof(FLAT_ROOF)
    return design


@dataclass
class Written:
    source: Path
    path: Path
    results: bimcheck.Results

    def open(self):
        return ifcopenshell.open(self.path)


def write(source: Path, folder: Path, boundaries=True) -> Written:
    checked = pipeline.run(source, None, lambda *_: None)
    (annotated,) = (path for path in pipeline.save(checked, folder, boundaries) if path.suffix == ".ifc")
    return Written(source, annotated, checked.results)


@pytest.fixture(scope="module", params=EXPORTS, ids=lambda options: options.schema)
def written(request, tmp_path_factory) -> Written:
    folder = tmp_path_factory.mktemp("cabin")
    (folder / "cabin.ifc").write_text(to_ifc(cabin(), request.param))
    return write(folder / "cabin.ifc", folder)


def ours(model):
    found = model.by_type("IfcRelSpaceBoundary")
    return [b for b in found if b.OwnerHistory and b.OwnerHistory.OwningApplication.ApplicationIdentifier == "bimcheck"]


def mesh_of(boundary) -> trimesh.Trimesh:
    """In metres, in the world's axes."""
    surface = boundary.ConnectionGeometry.SurfaceOnRelatingElement
    shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), surface)
    placement = get_local_placement(boundary.RelatingSpace.ObjectPlacement)
    placement[:3, 3] *= calculate_unit_scale(boundary.file)
    mesh = trimesh.Trimesh(np.reshape(shape.verts, (-1, 3)), np.reshape(shape.faces, (-1, 3)))
    return mesh.apply_transform(placement)


def is_filling(boundary) -> bool:
    return boundary.RelatedBuildingElement.is_a() in ("IfcWindow", "IfcDoor")


def renamed(results):
    return replace(
        results, building=replace(results.building, name=""), dwellings=[d.thermal for d in results.dwellings]
    )


def test_the_input_is_kept_and_the_output_is_valid(written):
    before, after = ifcopenshell.open(written.source), written.open()
    assert [str(after.by_id(entity.id())) for entity in before] == [str(entity) for entity in before]
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(after, log)
    assert log.statements == []
    assert len({entity.GlobalId for entity in after.by_type("IfcRoot")}) == len(after.by_type("IfcRoot"))


def test_the_halls_boundaries_are_those_worked_out_by_hand(written):
    model = written.open()
    ground = "EXTERNAL" if model.schema == "IFC2X3" else "EXTERNAL_EARTH"
    hall = [b for b in ours(model) if b.RelatingSpace.LongName == "Hall"]
    found = [(b.RelatedBuildingElement.is_a()[3:7], b.InternalOrExternalBoundary, mesh_of(b).area) for b in hall]
    assert sorted((kind, side, round(area, 3)) for kind, side, area in found) == sorted(
        [
            ("Slab", ground, 15.76),
            ("Slab", "EXTERNAL", 15.76),
            ("Wall", "EXTERNAL", 9.85),  # gross, with the window on it
            ("Wall", "EXTERNAL", 9.85),
            ("Wall", "EXTERNAL", 10.0),
            ("Wind", "EXTERNAL", 2.4),
            ("Wall", "INTERNAL", 3.75),
            ("Wall", "INTERNAL", 6.25),
            ("Door", "INTERNAL", 1.6),
        ]
    )
    kind = "IfcRelSpaceBoundary" if model.schema == "IFC2X3" else "IfcRelSpaceBoundary2ndLevel"
    assert {(b.is_a(), b.Name, b.Description, b.PhysicalOrVirtualBoundary) for b in hall} == {
        (kind, "2ndLevel", "2a", "PHYSICAL")
    }


def test_an_open_plan_is_two_virtual_boundaries_on_one_virtual_element(written):
    model = written.open()
    first, second = (b for b in ours(model) if b.PhysicalOrVirtualBoundary == "VIRTUAL")
    assert first.RelatedBuildingElement == second.RelatedBuildingElement
    assert first.RelatedBuildingElement.is_a("IfcVirtualElement")
    assert (first.InternalOrExternalBoundary, mesh_of(first).area) == ("INTERNAL", pytest.approx(9.85, abs=1e-3))


def test_another_tool_finds_each_room_in_its_place_with_outward_normals(written):
    model = written.open()
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    for space in model.by_type("IfcSpace"):
        shape = ifcopenshell.geom.create_shape(settings, space)
        centre = np.reshape(shape.geometry.verts, (-1, 3)).mean(axis=0)
        meshes = [mesh_of(b) for b in ours(model) if b.RelatingSpace == space and not is_filling(b)]
        shell = trimesh.util.concatenate(meshes).apply_translation(-centre)
        assert shell.volume == pytest.approx(3.94 * 2.5 * {"H": 4, "K": 1.5, "L": 2.5}[space.LongName[0]], rel=1e-4)
        assert shell.center_mass == pytest.approx([0, 0, 0], abs=1e-3)


def assert_links_hold(model):
    for boundary in ours(model):
        mesh, other = mesh_of(boundary), boundary.CorrespondingBoundary
        parent = boundary.ParentBoundary
        assert (parent is not None) == is_filling(boundary)
        if parent:
            assert parent.RelatingSpace == boundary.RelatingSpace
            host = mesh_of(parent)
            assert (host.bounds[0] < mesh.bounds[0] + 1e-3).all() and (host.bounds[1] > mesh.bounds[1] - 1e-3).all()
        assert (other is not None) == (
            (boundary.InternalOrExternalBoundary, boundary.Description) == ("INTERNAL", "2a")
        )
        if other:
            assert other.CorrespondingBoundary == boundary and other.RelatingSpace != boundary.RelatingSpace
            assert other.ParentBoundary == (parent.CorrespondingBoundary if parent else None)
            back, normal = mesh_of(other), mesh.face_normals[0]
            assert back.area == pytest.approx(mesh.area, abs=1e-4)
            assert back.face_normals[0] == pytest.approx(-normal, abs=1e-4)
            assert np.cross(back.centroid - mesh.centroid, normal) == pytest.approx([0, 0, 0], abs=1e-4)


def test_pairs_match_and_children_lie_on_their_parents(samples, tmp_path):
    model = write(samples / "house.ifc", tmp_path).open()
    assert_links_hold(model)
    ends = [b for b in ours(model) if b.Description == "2b"]
    assert {(b.PhysicalOrVirtualBoundary, b.InternalOrExternalBoundary) for b in ends} == {("PHYSICAL", "INTERNAL")}


def test_checking_it_again_gives_the_same_results_and_the_same_file(written, tmp_path):
    again = write(written.path, tmp_path)
    assert renamed(again.results) == renamed(written.results)
    assert again.path.read_bytes() == written.path.read_bytes()
    assert write(written.source, tmp_path).path.read_bytes() == written.path.read_bytes()


def test_without_the_option_earlier_boundaries_stay(written, tmp_path):
    assert write(written.path, tmp_path, boundaries=False).path.read_bytes() == written.path.read_bytes()


def alone(written: Written, folder: Path) -> bimcheck.Results:
    """The results with every other witness to the rooms' shapes deleted."""
    model = written.open()
    for boundary in set(model.by_type("IfcRelSpaceBoundary")) - set(ours(model)):
        model.remove(boundary)
    for space in model.by_type("IfcSpace"):
        space.Representation = None
    model.write(folder / "alone.ifc")
    return bimcheck.check(folder / "alone.ifc")


def figures(results):
    rooms = [space for space in results.spaces if space.excluded is None and not space.void]
    own = [(s.inner_volume, s.outer_volume, sum(s.thermal.heating_need), s.facade and s.facade.d_atr) for s in rooms]
    return [results.building.envelope_area, *(figure for room in own for figure in room)]


def test_they_alone_rebuild_the_same_rooms(written, tmp_path):
    results = alone(written, tmp_path)
    assert {space.shell for space in results.spaces} == {"boundaries"}
    assert figures(results) == pytest.approx(figures(written.results), rel=1e-3)


def test_on_a_real_house_another_tool_finds_the_volumes_that_we_report(corpus, tmp_path):
    written = write(corpus / "archicad20-fzk-haus.ifc", tmp_path)
    model = written.open()
    assert_links_hold(model)
    volumes = {space.id: space.inner_volume for space in written.results.spaces}
    for space in model.by_type("IfcSpace"):
        meshes = [mesh_of(b) for b in ours(model) if b.RelatingSpace == space and not is_filling(b)]
        assert trimesh.util.concatenate(meshes).volume == pytest.approx(volumes[space.GlobalId], rel=1e-4)


def test_a_wall_to_a_void_is_internal_and_has_no_opposite(tmp_path):
    design = Design("Cabin")
    storey = design.storey("Ground floor", height=2.5, floor=GROUND_FLOOR)
    storey.enclose(rectangle(0, 0, 8, 4), CAVITY_WALL)
    storey.partition((0.4, 0), (0.4, 4), PARTITION)  # before a shaft with no way in
    storey.room("Kitchen", rectangle(0.46, 0, 8, 1.5))
    storey.room("Living room", rectangle(0.46, 1.5, 8, 4))
    design.flat_roof(FLAT_ROOF)
    (tmp_path / "cabin.ifc").write_text(to_ifc(design, Options(boundaries=False)))
    written = write(tmp_path / "cabin.ifc", tmp_path)
    assert [space.void for space in written.results.spaces] == [False, False, True]
    model = written.open()
    lone = [b for b in ours(model) if b.InternalOrExternalBoundary == "INTERNAL" and not b.CorrespondingBoundary]
    assert {b.Description for b in lone} == {"2a"}
    assert sorted(mesh_of(b).area for b in lone) == pytest.approx([3.75, 6.25], abs=1e-3)
    assert len(model.by_type("IfcSpace")) == 2
