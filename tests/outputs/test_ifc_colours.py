"""The colours of spaces, as ifcopenshell's geometry shows them."""

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.validate
import pytest

from tests.viewer.rooms import annotate, assert_colours, guid, source


@pytest.fixture(scope="module", params=["IFC2X3", "IFC4", "IFC4X3"])
def text(request):
    return source(request.param)


def colours_of(product):
    if not product.Representation:
        return []
    shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), product)
    return [(one.diffuse.r(), one.diffuse.g(), one.diffuse.b()) for one in shape.geometry.materials]


def test_each_space_shows_its_own_status_and_nothing_else_changes_colour(text):
    model = ifcopenshell.file.from_string(annotate(text))
    assert_colours({space.GlobalId: colours_of(space) for space in model.by_type("IfcSpace")})
    assert colours_of(model.by_guid(guid("wall"))) == [(0, 1, 0)]


def test_every_entity_is_kept_and_only_styled_items_let_go_of_their_shape(text):
    before, after = ifcopenshell.file.from_string(text), ifcopenshell.file.from_string(annotate(text))
    for entity in before:
        if entity.is_a("IfcStyledItem") and after.by_id(entity.id()).Item is None:
            entity.Item = None
        assert str(after.by_id(entity.id())) == str(entity)


def test_colouring_adds_no_fault(text):
    def faults(text):
        log = ifcopenshell.validate.json_logger()
        ifcopenshell.validate.validate(ifcopenshell.file.from_string(text), log)
        return [fault["message"] for fault in log.statements]

    assert faults(annotate(text)) == faults(text)


def test_colouring_again_gives_the_same_file_and_leaves_no_stale_colour(text):
    once = annotate(text)
    assert annotate(once) == once
    changed = {"plain": "pass", "sharedA": "fail", "clashFail": "pass", "twoItems": "fail"}
    assert annotate(once, **changed) == annotate(text, **changed)
