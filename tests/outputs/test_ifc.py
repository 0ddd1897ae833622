"""The annotated IFC, on a bare model in each schema."""

from dataclasses import replace

import ifcopenshell
import ifcopenshell.guid
import ifcopenshell.validate
import pytest
from ifcopenshell.util.element import get_psets

from bimcheck.outputs.ifc import annotated_ifc
from tests.records import BEDROOM, FAILING_ROOM, RESULTS, TERRACE


@pytest.fixture(params=["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def source(request) -> str:
    """Two spaces, in a project that counts volumes in litres and areas in mm²."""
    model = ifcopenshell.file(schema_identifier=request.param)
    new = model.create_entity
    firm = new("IfcOrganization", Name="Firm")
    user = new("IfcPersonAndOrganization", new("IfcPerson", FamilyName="Author"), firm)
    history = new(
        "IfcOwnerHistory", user, new("IfcApplication", firm, "1", "CAD", "CAD"), None, "NOCHANGE", CreationDate=1
    )
    units = [
        new("IfcSIUnit", UnitType="VOLUMEUNIT", Prefix="DECI", Name="CUBIC_METRE"),
        new("IfcSIUnit", UnitType="AREAUNIT", Prefix="MILLI", Name="SQUARE_METRE"),
    ]
    axes = new("IfcAxis2Placement3D", new("IfcCartesianPoint", (0.0, 0.0, 0.0)))
    context = new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, axes)
    new(
        "IfcProject",
        "0" * 22,
        history,
        "P",
        RepresentationContexts=[context],
        UnitsInContext=new("IfcUnitAssignment", units),
    )
    for id_ in (BEDROOM, TERRACE):
        new("IfcSpace", id_, history, "Café", None, None, None, None, None, "ELEMENT", "INTERNAL")
    return model.to_string()


def annotate(text, results=RESULTS) -> str:
    return annotated_ifc(ifcopenshell.file.from_string(text), results).decode()


def sets_of(text, id_):
    model = ifcopenshell.file.from_string(text)
    return get_psets(model.by_guid(id_))


def test_every_line_of_the_input_is_kept(source):
    assert set(source.splitlines()) < set(annotate(source).splitlines())


def test_the_output_is_valid(source):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(ifcopenshell.file.from_string(annotate(source)), log)
    assert log.statements == []


def test_measures_are_typed_and_in_the_projects_units(source):
    model = ifcopenshell.file.from_string(annotate(source))
    values = {p.Name: (p.NominalValue.is_a(), p.NominalValue.wrappedValue) for p in model.by_type("IfcProperty")}
    assert values["InnerVolume"] == ("IfcVolumeMeasure", 30_000)
    assert values["OuterVolume"] == ("IfcVolumeMeasure", 60_000)
    assert values["FloorArea"] == ("IfcAreaMeasure", 12_000_000)
    assert values["HeatingNeed_kWh"] == ("IfcReal", 310)
    assert values["HeatingNeed01Jan_kWh"] == ("IfcReal", 200)
    assert values["Margin_dB"] == ("IfcReal", -2)
    assert values["Heated"] == ("IfcBoolean", True)


def test_a_room_has_four_sets_and_an_excluded_space_only_its_status(source):
    room, terrace = sets_of(annotate(source), BEDROOM), sets_of(annotate(source), TERRACE)
    assert set(room) == {"Bimcheck_Geometry", "Bimcheck_Energy", "Bimcheck_Acoustics", "Bimcheck_Status"}
    assert room["Bimcheck_Status"]["Status"] == "Fail"
    assert list(terrace) == ["Bimcheck_Status"]
    assert (terrace["Bimcheck_Status"]["Status"], terrace["Bimcheck_Status"]["Reason"]) == ("NotChecked", "outdoors")


def test_our_entities_share_one_history_that_names_us(source):
    model = ifcopenshell.file.from_string(annotate(source))
    (history,) = {e.OwnerHistory for e in [*model.by_type("IfcPropertySet"), *model.by_type("IfcRelDefines")]}
    assert (history.OwningApplication.ApplicationFullName, history.CreationDate) == ("bimcheck", 0)


def test_annotating_again_gives_the_same_file(source):
    once = annotate(source)
    assert annotate(source) == once
    assert annotate(once) == once


def test_nothing_stale_is_left(source):
    unheated = replace(RESULTS, spaces=(replace(FAILING_ROOM, thermal=None),))
    assert annotate(annotate(source), unheated) == annotate(source, unheated)


def test_what_another_program_has_come_to_use_is_kept(source):
    model = ifcopenshell.file.from_string(annotate(source))
    ours = model.by_type("IfcPropertySet")[0]
    theirs = model.create_entity("IfcPropertySet", "1" * 22, ours.OwnerHistory, "Theirs", None, ours.HasProperties)
    again = ifcopenshell.file.from_string(annotate(model.to_string()))
    assert str(again.by_id(theirs.id())) == str(theirs)
    assert len(again.by_type("IfcApplication")) == 2


def test_spaces_with_one_global_id_get_their_own_sets(source):
    twins = replace(RESULTS, spaces=(FAILING_ROOM, replace(FAILING_ROOM, id=f"{BEDROOM}-2", status="pass")))
    model = ifcopenshell.file.from_string(annotate(source.replace(TERRACE, BEDROOM), twins))
    assert [get_psets(space)["Bimcheck_Status"]["Status"] for space in model.by_type("IfcSpace")] == ["Fail", "Pass"]
    assert len({pset.GlobalId for pset in model.by_type("IfcPropertySet")}) == 8


def test_awkward_text_and_unknown_numbers_do_not_break_the_file(source):
    reason = "l'été \\ 寝室\n'); #1=X"
    room = replace(FAILING_ROOM, status_reason=reason, floor_area=float("nan"))
    sets = sets_of(annotate(source, replace(RESULTS, spaces=(room,))), BEDROOM)
    assert sets["Bimcheck_Status"]["Reason"] == reason
    assert "FloorArea" not in sets["Bimcheck_Geometry"]
