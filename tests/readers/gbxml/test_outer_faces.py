"""Files that say their surfaces are the envelope's outer faces, as our own export does."""

from pytest import approx

from bimcheck.readers.gbxml.document import OUTER_FACES
from bimcheck.wording import findings_of
from tests.readers.gbxml.models import box, gbxml, room, two_rooms
from tests.readers.gbxml.test_rooms import assert_volumes, found

CELLS = {"a": 4 * 5 * 3, "b": 6 * 5 * 3}
SHELLS = {"a": (0.1, 3.9, 0.1, 4.9, 0.1, 2.9), "b": (4.1, 9.9, 0.1, 4.9, 0.1, 2.9)}
"""Nearer to the surfaces than the 0.4 m that the layers add up to."""
WITHIN_SHELLS = {"a": 3.8 * 4.8 * 2.8, "b": 5.8 * 4.8 * 2.8}


def on_outer_faces(text):
    return text.replace('<Building id="building">', f'<Building id="building"><Description>{OUTER_FACES}</Description>')


def test_outer_faces_stay_where_they_are_whatever_the_layers_add_up_to(checked):
    result = checked(on_outer_faces(gbxml(two_rooms(), SHELLS)))
    assert_volumes(result, WITHIN_SHELLS, CELLS)
    assert result.results.building.envelope_area == approx(2 * (10 * 5 + 10 * 3 + 5 * 3))
    assert any(
        "outer faces" in f.message for f in findings_of(result.building.findings) if f.code == "surface-position"
    )


def test_with_no_shell_the_inner_faces_lie_one_thickness_in(checked):
    result = checked(on_outer_faces(gbxml(two_rooms())))
    assert_volumes(result, {"a": 3.5 * 4.2 * 2.2, "b": 5.5 * 4.2 * 2.2}, CELLS)


def test_outer_faces_that_do_not_close_do_not_shrink_to_the_shell(checked):
    surfaces = room("a", 0, 4)
    surfaces["a-east"].ring = box(0, 4, z1=2)["east"]
    result = checked(on_outer_faces(gbxml(surfaces, {"a": SHELLS["a"]})))
    assert_volumes(result, {"a": WITHIN_SHELLS["a"]}, {"a": CELLS["a"]})
    assert found(result, "surfaces-missing") == {"a"}


def test_the_schemas_attribute_goes_before_the_description(checked):
    assert_volumes(checked(on_outer_faces(gbxml(two_rooms(), root='SurfaceReferenceLocation="Centerline"'))))
