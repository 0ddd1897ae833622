"""One malformed value is set aside with a finding, and what rested on it is named."""

import re

import pytest

import bimcheck
from tests.faults.hut import NAME, VOLUME, changed, first_wall, hut, with_entities

MALFORMED = [
    *("IFCREAL(7.73.)", "IFCREAL(1.E999)", "IFCREAL(1,5)", "IFCREAL(12mm)", "IFCREAL(-nan(ind))", "IFCREAL(1.#INF)"),
    *("IFCREAL()", "IFCREAL(1.", "IFCLABEL('open)", 'IFCLABEL("text")', "IFCLABEL(text)", "IFCUNHEARD OF(1.)", "#x"),
]


def with_property(value: str, owner: str = "#9000") -> str:
    return with_entities(
        "#9000=IFCSENSOR('1YvctVUKr0kugbFTf53O9L',$,$,$,$,$,$,$,$);\n"
        f"#9001=IFCPROPERTYSINGLEVALUE('ThermalTransmittance',$,{value},$);\n"
        "#9002=IFCPROPERTYSET('2YvctVUKr0kugbFTf53O9L',$,'Pset_WallCommon',$,(#9001));\n"
        f"#9003=IFCRELDEFINESBYPROPERTIES('3YvctVUKr0kugbFTf53O9L',$,$,$,({owner}),#9002);"
    )


def on_damage(results: bimcheck.Results) -> list[bimcheck.Finding]:
    return [finding for finding in results.findings if finding.code in ("damaged-file", "value-set-aside")]


@pytest.mark.parametrize("value", MALFORMED)
def test_in_a_sensor_it_is_a_note(check, value):
    results = check(with_property(value))
    (finding,) = on_damage(results)
    assert (finding.code, finding.severity) == ("value-set-aside", "note")
    assert ": #9001." in finding.message
    assert [room.inner_volume for room in results.spaces] == pytest.approx([VOLUME])


@pytest.mark.parametrize("value", ["IFCTHERMALTRANSMITTANCEMEASURE(1,5)", "IFCTHERMALTRANSMITTANCEMEASURE(1.5.)"])
def test_in_a_walls_property_the_wall_is_named_and_no_part_of_the_value_is_used(check, value):
    results = check(with_property(value, re.search(r"(#\d+)=IFCWALL\(", hut())[1]))
    (finding,) = on_damage(results)
    assert (finding.code, finding.severity, finding.ids) == ("damaged-file", "warning", (first_wall(),))
    assert results.spaces[0].thermal == check(hut()).spaces[0].thermal


def test_a_decimal_comma_in_a_layer_names_the_elements_that_have_it(check):
    (finding,) = on_damage(check(changed(r"(IFCMATERIALLAYER\(#\d+,0)\.", r"\1,")))
    assert finding.severity == "warning"
    assert finding.ids


@pytest.mark.parametrize("name", ["Ann's bedroom", r"Bedroom \X2\00E9", r"Bedroom C:\new", "Bedroom (Ann's; west)"])
def test_a_name_with_a_stray_quote_or_escape_is_read_as_it_stands(check, name):
    results = check(hut().replace(NAME, name))
    assert [room.name for room in results.spaces] == [name]
    assert not on_damage(results)


def test_a_fraction_without_its_nought_is_a_number(check):
    results = check(re.sub(r"(?<=[(,])0(\.\d*[1-9])", r"\1", hut()))
    assert results.spaces[0].outer_volume == pytest.approx(check(hut()).spaces[0].outer_volume)
    assert not on_damage(results)


@pytest.mark.parametrize("prefix", [".MILI.", "1.2.3"])
def test_in_the_unit_of_length_it_is_a_refusal(check, prefix):
    with pytest.raises(bimcheck.InputError, match="unit of length, at entity #"):
        check(changed(r"(\.LENGTHUNIT\.,)[^,]*", rf"\g<1>{prefix}"))


@pytest.mark.parametrize(
    ("pattern", "wrong"), [(r"(IFCMATERIALLAYER\()#\d+", r"\g<1>3."), (r"(IFCMATERIALLAYER\(#\d+,)[^,]*", r"\1'thick'")]
)
def test_a_value_of_the_wrong_type_is_unset_and_its_elements_are_named(check, pattern, wrong):
    results = check(changed(pattern, wrong))
    (finding,) = on_damage(results)
    assert (finding.severity, bool(finding.ids)) == ("warning", True)
    assert [room.inner_volume for room in results.spaces] == pytest.approx([VOLUME])
