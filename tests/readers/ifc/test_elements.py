"""Element data, from small models written out in STEP."""

import ifcopenshell
import pytest

from bimcheck.model.building import Element, ElementKind, Rating
from bimcheck.readers.ifc.elements import ElementReader
from bimcheck.readers.ifc.units import Units

WALL = "#1=IFCWALL('w',$,'North wall',$,$,$,$,$,$);"
TYPE = "#2=IFCWALLTYPE('t',$,'Cavity wall',$,$,(#20),$,$,$,.STANDARD.);#3=IFCRELDEFINESBYTYPE('r',$,$,$,(#1),#2);"
MATERIALS = "#30=IFCMATERIAL('Brick',$,$);#31=IFCMATERIAL('Wool',$,$);"
LAYERS = MATERIALS + (
    "#32=IFCMATERIALLAYER(#30,90.,.U.,$,$,$,$);#33=IFCMATERIALLAYER($,30.,.U.,$,$,$,$);"
    "#34=IFCMATERIALLAYER(#30,0.,$,$,$,$,$);#35=IFCMATERIALLAYER(#31,120.,.F.,$,$,$,$);"
    "#36=IFCMATERIALLAYERSET((#32,#33,#34,#35),$,$);#37=IFCMATERIALLAYERSETUSAGE(#36,.AXIS2.,.NEGATIVE.,0.,$);"
)
PART = "#5=IFCSLAB('s',$,$,$,$,$,$,$,$);#6=IFCRELAGGREGATES('a',$,$,$,#1,(#5));"


def read(
    *lines: str, kind: ElementKind = "wall", schema: str = "IFC4", step: int = 1, tool: str = ""
) -> tuple[Element, list[str]]:
    """The element, in a model in millimetres, and the codes of the findings."""
    header = f"FILE_DESCRIPTION((''),'');FILE_NAME('','',(''),(''),'','{tool}','');FILE_SCHEMA(('{schema}'));"
    model = ifcopenshell.file.from_string(f"ISO-10303-21;HEADER;{header}ENDSEC;DATA;{''.join(lines)}ENDSEC;")
    reader = ElementReader(model, Units(length=0.001))
    return reader.read(model.by_id(step), "id", kind), [finding.code for finding in reader.findings]


def pset(step: int, name: str, value: str, on: int | None = 1, unit: str = "$") -> str:
    text = f"#{step}=IFCPROPERTYSET('p',$,'Pset_WallCommon',$,(#{step + 1}));"
    text += f"#{step + 1}=IFCPROPERTYSINGLEVALUE('{name}',$,{value},{unit});"
    return text + (f"#{step + 2}=IFCRELDEFINESBYPROPERTIES('d',$,$,$,(#{on}),#{step});" if on else "")


def made_of(material: int, on: int = 1) -> str:
    return f"#{90 + on}=IFCRELASSOCIATESMATERIAL('m',$,$,$,(#{on}),#{material});"


def layers(element: Element) -> list[tuple[str, float | None]]:
    return [(layer.material, layer.thickness and round(layer.thickness, 6)) for layer in element.layers]


@pytest.mark.parametrize(
    "assignment",
    [made_of(37), made_of(36), made_of(36, on=2), made_of(30) + made_of(36, on=2), PART + made_of(37, on=5)],
    ids=["usage", "set", "type", "type over a bare material", "part"],
)
def test_layers_come_in_order_and_in_metres_without_membranes(assignment: str) -> None:
    element, findings = read(WALL, TYPE, pset(20, "Reference", "$", on=None), LAYERS, assignment)
    assert (element.name, element.type_name, findings) == ("North wall", "Cavity wall", [])
    assert layers(element) == [("Brick", 0.09), ("", 0.03), ("Wool", 0.12)]
    assert [layer.air for layer in element.layers] == [False, True, False]


CONSTITUENTS = (
    "#38=IFCMATERIALCONSTITUENT('a',$,#30,$,$);#39=IFCMATERIALCONSTITUENT('b',$,#31,$,$);"
    "#40=IFCMATERIALCONSTITUENTSET($,$,(#38,#39));"
)


@pytest.mark.parametrize(
    "assignment",
    [
        "#40=IFCMATERIALLIST((#30,#31));" + made_of(40),
        CONSTITUENTS + made_of(40),
        "#4=IFCBUILDINGELEMENTPART('a',$,$,$,$,$,$,$,$);#5=IFCBUILDINGELEMENTPART('b',$,$,$,$,$,$,$,$);"
        "#6=IFCRELAGGREGATES('a',$,$,$,#1,(#4,#5));" + made_of(30, on=4) + made_of(31, on=5),
    ],
    ids=["list", "constituents", "parts"],
)
def test_materials_without_layers_have_no_thickness(assignment: str) -> None:
    assert layers(read(WALL, MATERIALS, assignment)[0]) == [("Brick", None), ("Wool", None)]


def test_constituents_take_their_widths_from_the_quantities() -> None:
    quantities = (
        "#50=IFCQUANTITYLENGTH('Width',$,$,90.,$);#51=IFCPHYSICALCOMPLEXQUANTITY('a',$,(#50),'Layer',$,$);"
        "#52=IFCQUANTITYLENGTH('Width',$,$,120.,$);#53=IFCPHYSICALCOMPLEXQUANTITY('b',$,(#52),'Layer',$,$);"
        "#54=IFCELEMENTQUANTITY('q',$,$,$,$,(#53,#51));#55=IFCRELDEFINESBYPROPERTIES('d',$,$,$,(#1),#54);"
    )
    assert layers(read(WALL, MATERIALS, CONSTITUENTS, made_of(40), quantities)[0]) == [("Brick", 0.09), ("Wool", 0.12)]


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_material_properties_in_each_schema(schema: str) -> None:
    if schema == "IFC2X3":
        text = (
            "#1=IFCWALL('w',$,$,$,$,$,$,$);#30=IFCMATERIAL('Brick');"
            "#31=IFCTHERMALMATERIALPROPERTIES(#30,0.84,$,$,0.9);#32=IFCGENERALMATERIALPROPERTIES(#30,$,$,0.);"
        )
    else:
        text = WALL + (
            "#30=IFCMATERIAL('Brick',$,$);#31=IFCPROPERTYSINGLEVALUE('ThermalConductivity',$,IFCREAL(0.9),$);"
            "#32=IFCPROPERTYSINGLEVALUE('SpecificHeatCapacity',$,IFCREAL(0.84),$);"
            "#33=IFCPROPERTYSINGLEVALUE('MassDensity',$,IFCREAL(0.),$);"
            "#34=IFCMATERIALPROPERTIES('Pset_MaterialThermal',$,(#31,#32,#33),#30);"
        )
    element, findings = read(text, made_of(30), schema=schema)
    (brick,) = element.layers
    assert brick.conductivity and (brick.conductivity.value, brick.conductivity.source) == (0.9, "model")
    assert (brick.density, brick.specific_heat, findings) == (None, None, ["implausible-material"])


@pytest.mark.parametrize(
    ("own", "expected", "codes"),
    [
        ("IFCREAL(0.3)", 0.3, []),
        ("IFCLABEL('0,3')", 0.3, []),
        ("IFCREAL(0.)", 0.2, []),
        ("IFCLABEL('')", 0.2, []),
        ("$", 0.2, []),
        ("IFCREAL(41.)", 0.2, ["implausible-property"]),
        ("IFCREAL(-1.)", 0.2, ["implausible-property"]),
    ],
)
def test_an_occurrence_overrides_its_type_with_a_usable_value(own: str, expected: float, codes: list[str]) -> None:
    typed = pset(20, "ThermalTransmittance", "IFCREAL(0.2)", on=None)
    element, findings = read(WALL, TYPE, typed, pset(10, "ThermalTransmittance", own))
    assert element.u_value and element.u_value.note == "Pset_WallCommon.ThermalTransmittance"
    assert (element.u_value.value, findings) == (expected, codes)


def test_a_property_may_name_its_own_unit() -> None:
    unit = (
        "#40=IFCSIUNIT(*,.POWERUNIT.,.MILLI.,.WATT.);#41=IFCDERIVEDUNITELEMENT(#40,1);"
        "#42=IFCDERIVEDUNIT((#41),.THERMALTRANSMITTANCEUNIT.,$);"
    )
    element, _ = read(WALL, unit, pset(10, "ThermalTransmittance", "IFCREAL(240.)", unit="#42"))
    assert element.u_value and element.u_value.value == pytest.approx(0.24)


@pytest.mark.parametrize(
    ("tool", "kind", "bare"),
    [("Autodesk Revit", "wall", True), ("Autodesk Revit", "window", False), ("", "wall", False)],
)
def test_revit_leaves_out_the_surface_resistances_of_opaque_elements(tool: str, kind: ElementKind, bare: bool) -> None:
    element, _ = read(WALL, pset(10, "ThermalTransmittance", "IFCREAL(1.)"), tool=tool, kind=kind)
    assert element.u_value_is_bare is bare


def test_a_whole_lends_to_its_parts_but_not_to_its_doors() -> None:
    lines = WALL, PART, pset(10, "ThermalTransmittance", "IFCREAL(0.15)")
    slab, _ = read(*lines, step=5, kind="slab")
    assert slab.u_value and slab.u_value.value == 0.15
    assert read(*lines, step=5, kind="door")[0].u_value is None


def test_glazing_and_rating() -> None:
    element, findings = read(
        WALL,
        pset(10, "SolarHeatGainTransmittance", "IFCREAL(0.6)"),
        pset(20, "GlazingAreaFraction", "IFCREAL(0.7)"),
        pset(30, "AcousticRating", "IFCLABEL('Rw 35 (-1;-4) dB')"),
        kind="window",
    )
    values = [found and found.value for found in (element.g_value, element.glazed_fraction, element.rating)]
    assert (values, findings) == ([0.6, 0.7, Rating(35, -1, -4)], [])


@pytest.mark.parametrize(("text", "codes"), [("very quiet", ["unreadable-acoustic-rating"]), ("", [])])
def test_only_a_rating_that_says_something_is_reported_as_unreadable(text: str, codes: list[str]) -> None:
    element, findings = read(WALL, pset(10, "AcousticRating", f"IFCLABEL('{text}')"))
    assert (element.rating, findings) == (None, codes)


def test_unset_sets_and_derived_marks_are_survived() -> None:
    element, findings = read(
        "#1=IFCWALL('w',$,*,*,*,$,$,*,$);#2=IFCWALLTYPE('t',$,*,$,$,$,$,$,$,$);",
        "#3=IFCRELDEFINESBYTYPE('r',$,$,$,(#1),#2);#4=IFCRELAGGREGATES('a',$,$,$,#1,$);",
        "#10=IFCPROPERTYSET('p',$,'Pset_WallCommon',$,$);#11=IFCRELDEFINESBYPROPERTIES('d',$,$,$,(#1),#10);",
        "#12=IFCRELDEFINESBYPROPERTIES('d',$,$,$,(#1),$);#30=IFCMATERIALLAYERSET($,*,$);",
        made_of(30),
    )
    assert (element, findings) == (Element("id", "", "wall"), [])


def test_several_sets_in_one_relation() -> None:
    relation = "#15=IFCRELDEFINESBYPROPERTIES('d',$,$,$,(#1),IFCPROPERTYSETDEFINITIONSET((#10)));"
    element, _ = read(WALL, pset(10, "ThermalTransmittance", "IFCREAL(0.3)", on=None), relation)
    assert element.u_value and element.u_value.value == 0.3
