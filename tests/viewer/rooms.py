"""A model whose spaces have every sort of body, and results that give each a status."""

from dataclasses import replace

import ifcopenshell
from ifcopenshell.api import context, owner, project, root, unit

from bimcheck.outputs.ifc import annotated_ifc
from tests.records import FAILING_ROOM, RESULTS

BLUE, ORANGE, GREY, GREEN = (89, 179, 218), (237, 124, 63), (196, 196, 196), (0, 255, 0)

# Each space's status, and the colour that it should show. The exporter's is green.
SPACES = {
    "plain": ("fail", ORANGE),
    "styled": ("pass", BLUE),
    "twoItems": ("not_checked", GREY),
    "mappedFail": ("fail", ORANGE),
    "mappedPass": ("pass", BLUE),
    "mappedAlone": ("fail", ORANGE),
    "sharedA": ("pass", BLUE),
    "sharedB": ("pass", BLUE),
    "withWall": ("fail", GREEN),
    "clashFail": ("fail", None),
    "clashPass": ("pass", None),
    "noBody": ("fail", None),
}


def guid(name):
    return f"0{name}".ljust(22, "0")


def results(**statuses):
    rooms = (replace(FAILING_ROOM, id=guid(name), status=statuses.get(name, own)) for name, (own, _) in SPACES.items())
    return replace(RESULTS, spaces=tuple(rooms))


def annotate(text, **statuses) -> str:
    return annotated_ifc(ifcopenshell.file.from_string(text), results(**statuses)).decode()


def source(schema) -> str:
    model = project.create_file(schema)
    new = model.create_entity
    firm = owner.add_organisation(model)
    owner.add_person_and_organisation(model, owner.add_person(model), firm)
    new("IfcApplication", firm, "1", "CAD", "CAD")
    root.create_entity(model, "IfcProject", name="Rooms")
    unit.assign_unit(model, [unit.add_si_unit(model, "LENGTHUNIT")])
    space_3d = context.add_context(model, "Model")
    zero = new("IfcCartesianPoint", (0.0, 0.0, 0.0))
    axes = new("IfcAxis2Placement3D", zero)
    green = new("IfcSurfaceStyleShading", new("IfcColourRgb", None, 0.0, 1.0, 0.0))
    style = new("IfcSurfaceStyle", "Green", "BOTH", [green])
    style = new("IfcPresentationStyleAssignment", [style]) if schema == "IFC2X3" else style

    def box(styled=True):
        middle = new("IfcAxis2Placement2D", new("IfcCartesianPoint", (0.0, 0.0)))
        profile = new("IfcRectangleProfileDef", "AREA", None, middle, 4.0, 3.0)
        solid = new("IfcExtrudedAreaSolid", profile, axes, new("IfcDirection", (0.0, 0.0, 1.0)), 2.5)
        if styled:
            new("IfcStyledItem", solid, [style])
        return solid

    def body(*items):
        kind = "MappedRepresentation" if items[0].is_a("IfcMappedItem") else "SweptSolid"
        return new("IfcShapeRepresentation", space_3d, "Body", kind, items)

    def mapped(to):
        return new("IfcMappedItem", to, new("IfcCartesianTransformationOperator3D", LocalOrigin=zero))

    def product(kind, name, *items):
        made = root.create_entity(model, kind, name=name)
        made.GlobalId, made.ObjectPlacement = guid(name), new("IfcLocalPlacement", None, axes)
        made.Representation = new("IfcProductDefinitionShape", None, None, [body(*items)]) if items else None

    common, own = (new("IfcRepresentationMap", axes, body(box())) for _ in range(2))
    shared, walls, clash = box(), box(), box()
    bodies = {
        "plain": [box(styled=False)],
        "styled": [box()],
        "twoItems": [box(), box(styled=False)],
        "mappedFail": [mapped(common)],
        "mappedPass": [mapped(common)],
        "mappedAlone": [mapped(own)],
        "sharedA": [shared],
        "sharedB": [shared],
        "withWall": [walls],
        "clashFail": [clash],
        "clashPass": [clash],
        "noBody": [],
    }
    for name, items in bodies.items():
        product("IfcSpace", name, *items)
    product("IfcWall", "wall", walls)
    return model.to_string()


def assert_colours(shown):
    """`shown` has, by GlobalId, the colours that a reader gives a space, as red, green and blue from 0 to 1."""
    for name, (_, expected) in SPACES.items():
        colours = {tuple(round(255 * part) for part in colour[:3]) for colour in shown[guid(name)]}
        assert colours == {expected} if expected else colours.isdisjoint({BLUE, ORANGE, GREY, GREEN}), name
