"""Furniture, equipment and stairs are found, and put in the rooms that they stand in."""

import numpy as np
import pytest

from bimcheck.library.fixtures import match_fixture
from bimcheck.library.tables import table
from bimcheck.wording.templates import templates
from sample_ifc.generator.draft import Draft, Mesh, box
from tests.blocks import built
from tests.faults.cottage import UPSTAIRS, cottage


def fixtures(draft, folder):
    return {space.name: space.fixtures for space in built(draft, folder).spaces if space.fixtures}


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("Lit double 160", "bed"),
        ("Doppelbett", "bed"),
        ("Sofa bed", "sofa"),
        ("Vanity Cabinet with Sink", "basin"),
        ("Inodoro suspendido", "toilet"),
        ("Table - Dining", "dining_table"),
        ("Chair - Dining", None),
        ("Bedroom wardrobe", None),
        ("Flower bed", None),
    ],
)
def test_a_name_tells_the_kind(name, kind):
    assert match_fixture(name) == kind


def test_every_kind_has_a_name():
    assert templates("fixtures").keys() == table("fixtures")["kinds"].keys() - {"other"}


def test_by_predefined_type_by_name_and_by_the_name_of_the_type(tmp_path):
    draft = Draft(cottage(2))
    draft.add("IfcFurniture", box((6, 7.9), (3, 4.6), (0, 0.5)), Name="Object 1", PredefinedType="BED")
    draft.add("IfcBuildingElementProxy", box((0, 2), (4, 5), (0, 0.8)), Name="Canapé 3 places")
    draft.add("IfcBuildingElementProxy", box((3, 4), (4, 4.1), (0, 1)), Name="Stair railing")
    corners = np.array([(1, 1, 0), (2, 1, 0), (1, 2, 0), (1, 1, 0.7)]) + np.array((0, 0, UPSTAIRS))
    desk = draft.add("IfcFurnishingElement", Mesh(corners, [(0, 2, 1), (0, 1, 3), (1, 2, 3), (2, 0, 3)]))
    draft.rooted(
        "IfcRelDefinesByType", RelatedObjects=[desk], RelatingType=draft.rooted("IfcFurnitureType", Name="Desk")
    )
    assert fixtures(draft, tmp_path) == {"Bedroom": ("bed",), "Living room": ("sofa",), "Study": ("desk",)}


def test_a_fixture_with_only_a_placement_in_the_face_of_a_wall(tmp_path):
    draft = Draft(cottage())
    toilet = draft.add("IfcSanitaryTerminal", PredefinedType="TOILETPAN")
    toilet.ObjectPlacement.RelativePlacement.Location.Coordinates = (5.06, 4.0, 0.0)
    assert fixtures(draft, tmp_path) == {"Bedroom": ("toilet",)}


def test_a_mapped_body_that_is_turned_and_shifted(tmp_path):
    draft = Draft(cottage())
    file, bed = draft.file, draft.add("IfcFurniture", box((1, 3), (-2, -1), (0, 0.5)), Name="Bed")
    body, origin = bed.Representation.Representations[0], bed.ObjectPlacement.RelativePlacement
    quarter_turn = (file.createIfcDirection(axis) for axis in ((0.0, 1.0, 0.0), (-1.0, 0.0, 0.0)))
    target = file.createIfcCartesianTransformationOperator3D(
        *quarter_turn, file.createIfcCartesianPoint((5.0, 0.0, 0.0))
    )
    item = file.createIfcMappedItem(file.createIfcRepresentationMap(origin, body), target)
    mapped = file.createIfcShapeRepresentation(body.ContextOfItems, "Body", "MappedRepresentation", [item])
    bed.Representation.Representations = [mapped]  # x from 6 to 7, y from 1 to 3
    assert fixtures(draft, tmp_path) == {"Bedroom": ("bed",)}


def test_a_stair_is_in_the_rooms_at_both_its_ends(tmp_path):
    draft = Draft(cottage(2))
    rise = UPSTAIRS / 14
    treads = [box((1 + n / 4, 1.25 + n / 4), (4, 5), ((n + 1) * rise - 0.05, (n + 1) * rise)) for n in range(13)]
    draft.aggregate(draft.add("IfcStair"), [draft.add("IfcStairFlight", *treads)])
    assert fixtures(draft, tmp_path) == {"Living room": ("stair",), "Study": ("stair",)}


def test_a_malformed_fixture_is_skipped(tmp_path):
    draft = Draft(cottage())
    draft.add("IfcFurniture", box((0, 2), (4, 5), (0, 0.8)), Name="Sofa")
    bed = draft.add("IfcFurniture", box((6, 7), (3, 4), (0, 0.5)), Name="Bed")
    bed.ObjectPlacement.PlacementRelTo = bed.ObjectPlacement
    assert fixtures(draft, tmp_path) == {"Living room": ("sofa",)}
