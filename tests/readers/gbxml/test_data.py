"""Encodings, refusals, constructions and north."""

import pytest
from pytest import approx

from bimcheck import InputError
from tests.readers.gbxml.models import CONSTRUCTIONS, gbxml, room, two_rooms

ROOM = gbxml(room("a", 0, 4))
FOAM = '<Thickness unit="Meters">0.2</Thickness>\n<Conductivity unit="WPerMeterK">0.04</Conductivity>'
U_WALL = 1 / (0.13 + 0.2 / 0.04 + 0.2 / 1 + 0.04)


def u_value(result, element="a-south"):
    return next(s.u_value for s in result.results.spaces[0].surfaces if s.element == element)


def element(result, id):
    return next(element for element in result.building.elements if element.id == id)


def codes(result):
    return {finding.code for finding in result.building.findings}


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [("UTF-8", "utf-8-sig"), ("UTF-16", "utf-16"), ("UTF-16", "utf-16-be"), ("UTF-16", "utf-8"), ("ISO-8859-1", "l1")],
)
def test_encodings(checked, declared, encoding):
    result = checked(f'<?xml version="1.0" encoding="{declared}"?>{ROOM}'.encode(encoding))
    assert result.building.spaces[0].name == "Bedroom a é"


@pytest.mark.parametrize("root", ['version="0.37"', 'version="7.03" xmlns="http://www.gbxml.org/schema"', ""])
def test_any_version_with_or_without_the_namespace(checked, root):
    result = checked(ROOM.replace('xmlns="http://www.gbxml.org/schema"', root))
    assert u_value(result) == approx(U_WALL, abs=1e-3)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (gbxml({}), "has no spaces"),
        (gbxml({}, sizes={"a": ""}), "None of the spaces"),
        (ROOM[:900], "damaged or cut short"),
        (ROOM.replace('lengthUnit="Meters"', ""), "no length unit"),
        (ROOM.replace('lengthUnit="Meters"', 'lengthUnit="Ells"'), 'unknown length unit "Ells"'),
        ('<!DOCTYPE gbXML [<!ENTITY name "Hall">]>' + ROOM.replace("Bedroom", "&name;"), "DOCTYPE"),
    ],
    ids=lambda value: value[:20],
)
def test_unusable_files_get_one_message(checked, content, cause):
    with pytest.raises(InputError, match=cause):
        checked(content)


@pytest.mark.parametrize(
    "foam",
    [
        '<Thickness unit="Inches">7.874</Thickness><Conductivity unit="BtuPerHourFtF">0.023112</Conductivity>',
        '<Thickness unit="Millimeters">200</Thickness><Conductivity unit="WPerCmC">0.0004</Conductivity>',
        '<Thickness>0,2</Thickness><R-value unit="HrSquareFtFPerBTU">28.391</R-value>',
        '<R-value unit="SquareMeterKPerW">5</R-value>',
    ],
)
def test_a_layer_in_other_units(checked, foam):
    """The factors are those of NIST Special Publication 811."""
    constructions = CONSTRUCTIONS.replace(FOAM, foam).replace('"KgPerCubicM">1800', '"LbsPerCubicFt">112.37')
    result = checked(gbxml(room("a", 0, 4), constructions=constructions))
    assert u_value(result) == approx(U_WALL, abs=1e-3)
    outside, inside = element(result, "a-south").layers
    assert (outside.thickness, inside.density.value) == approx((0.2, 1800), rel=1e-4)
    assert ("layer-without-thickness" in codes(result)) == ("Thickness" not in foam)


def test_the_room_meets_the_last_layer_first(checked):
    surfaces = checked(ROOM).building.spaces[0].shape.surfaces
    assert {leaf.flipped for surface in surfaces for leaf in surface.build_up} == {True}


@pytest.mark.parametrize(
    ("stated", "expected", "code"),
    [
        ('<U-value unit="BtuPerHourSquareFtF">0.035222</U-value>', 0.2, None),
        (f"<U-value>{1 / 5.2}</U-value>", U_WALL, None),
        ("<U-value>0.9</U-value>", 0.9, "u-value-contradicts-layers"),
        ("<U-value>41</U-value>", U_WALL, "implausible-property"),
        ('<U-value unit="Guess">0.2</U-value>', U_WALL, "implausible-property"),
    ],
)
def test_a_stated_u_value(checked, stated, expected, code):
    result = checked(ROOM.replace("<Name>Outer</Name>", f"<Name>Outer</Name>{stated}"))
    assert u_value(result) == approx(expected, abs=1e-3)
    assert codes(result) - {"surface-position", "volume-not-stated"} == {code} - {None}


def test_a_window_type_gives_u_and_g_at_normal_incidence(checked):
    window = element(checked(gbxml(two_rooms())), "window")
    assert (window.u_value.value, window.g_value.value, window.g_value.source) == (1.3, 0.55, "model")


@pytest.mark.parametrize(("whole", "glass", "share"), [(0.44, 0.55, 0.8), (0.55, 0.55, 1), (0.6, 0.6, 1)])
def test_an_openings_own_g_value_includes_its_frame(checked, whole, glass, share):
    start, own = 'windowTypeIdRef="glass">', f'<SolarHeatGainCoeff unit="Fraction">{whole}</SolarHeatGainCoeff>'
    window = element(checked(gbxml(two_rooms()).replace(start, start + own)), "window")
    assert (window.g_value.value, window.glazed_fraction.value) == approx((glass, share))


def test_soil_is_not_counted_twice(checked):
    result = checked(ROOM.replace("<Name>Foam</Name>", "<Name>Soil 8 in</Name>"))
    assert [layer.material for layer in element(result, "a-floor").layers] == ["Block"]
    assert len(element(result, "a-roof").layers) == 2
    assert "soil-in-construction" in codes(result)


def test_part_of_a_construction_does_not_pass_for_the_whole(checked):
    result = checked(ROOM.replace('<Material id="foam">', '<Material id="other">'))
    assert element(result, "a-south").layers == ()
    assert {"construction-incomplete", "thickness-assumed"} <= codes(result)


def test_the_models_y_axis_has_the_bearing_of_cad_model_azimuth(checked):
    result = checked(gbxml(room("a", 0, 4), campus="<Location><CADModelAzimuth>30</CADModelAzimuth></Location>"))
    assert next(s.azimuth for s in result.results.spaces[0].surfaces if s.element == "a-north") == approx(30)
    assert "north-sense-assumed" in codes(result)


def test_an_unconditioned_space_is_not_heated(checked):
    zone = '<Zone id="z"><Name>North</Name></Zone>'
    stated = zone + '<Space zoneIdRef="z" spaceType="Plenum" conditionType="Unconditioned" '
    result = checked(ROOM.replace("<Space ", stated))
    space = result.building.spaces[0]
    assert (space.zones, space.uses) == (("North",), ("Plenum", "Unconditioned"))
    assert result.results.spaces[0].thermal is None
