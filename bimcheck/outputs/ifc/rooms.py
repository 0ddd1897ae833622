"""The rooms that the model has no IfcSpace for, as spaces of ours: those found among the walls or in another file."""

import math
import re
from collections import defaultdict
from collections.abc import Container

import ifcopenshell
import numpy as np
from ifcopenshell import entity_instance

from bimcheck.model.building import Building, Mesh, Space
from bimcheck.model.survey import Array
from bimcheck.outputs.ifc.ownership import global_id, remove_if_unused
from bimcheck.readers.ifc.ours import is_found_room
from bimcheck.readers.ifc.placements import MALFORMED, Placements, moved
from bimcheck.readers.ifc.properties import text
from bimcheck.readers.ifc.relations import wholes_of
from bimcheck.readers.ifc.units import Units

_GLOBAL_ID = re.compile(r"[0-3][0-9A-Za-z_$]{21}")
_LENGTH_DECIMALS = 6
"""Of a metre."""


def add_rooms(
    model: ifcopenshell.file, building: Building, known: Container[str], history: entity_instance
) -> dict[str, entity_instance]:
    """Write the rooms whose ids are not `known`, each in its storey, and return them by id."""
    rooms = [(one, one.shape) for one in building.spaces if one.shape and not one.void and one.id not in known]
    if not rooms:
        return {}
    unit, context = Units.of(model).length, _body_context(model)
    placements = Placements(unit)
    written: dict[str, entity_instance] = {}
    by_holder: dict[entity_instance, list[entity_instance]] = defaultdict(list)
    for room, shape in rooms:
        points = np.array(shape.inner.vertices)
        holder = _holder(model, room, points[:, 2].min() + building.origin[2], placements)
        parent, frame = _frame(holder, placements)
        frame[:3, 3] -= building.origin
        local = np.round(moved(np.linalg.inv(frame).astype(float), points) / unit, _decimals(unit))
        corner = local.min(axis=0)
        axes = model.create_entity("IfcAxis2Placement3D", _point(model, corner))
        written[room.id] = space = model.create_entity(
            "IfcSpace",
            GlobalId=room.id if _GLOBAL_ID.fullmatch(room.id) else global_id(room.id),
            OwnerHistory=history,
            Name=room.number or room.name,
            Description=f"Added by bimcheck, from {'the walls' if shape.shell == 'walls' else 'another file'}",
            ObjectPlacement=model.create_entity("IfcLocalPlacement", parent, axes),
            Representation=_shape(model, context, shape.inner, np.round(local - corner, _decimals(unit))),
            LongName=room.name if room.number else None,
            CompositionType="ELEMENT",
            **{"InteriorOrExteriorSpace" if model.schema == "IFC2X3" else "PredefinedType": "INTERNAL"},
        )
        if holder is not None:
            by_holder[holder].append(space)
    for holder, spaces in by_holder.items():
        id = global_id(spaces[0].GlobalId, "storey")
        model.create_entity("IfcRelAggregates", id, history, None, None, holder, spaces)
    return written


def remove_rooms(model: ifcopenshell.file) -> int:
    """Remove the spaces of an earlier check, with their bodies and the relations that only they were in."""
    earlier = list(filter(is_found_room, model.by_type("IfcSpace")))
    for space in earlier:
        parts = (space.Representation, space.ObjectPlacement)
        for relation in [one for one in model.get_inverse(space) if one.is_a("IfcRelationship")]:
            if space in list(relation) or (space,) in list(relation):
                model.remove(relation)
        model.remove(space)
        for part in filter(None, parts):
            remove_if_unused(model, part, sparing=("IfcRepresentationContext",))
    return len(earlier)


def _holder(model: ifcopenshell.file, room: Space, floor: float, placements: Placements) -> entity_instance | None:
    """Its storey; of several with that name or of all, the nearest. With no storeys, the building."""

    def distance(storey: entity_instance) -> tuple[bool, bool, float]:
        is_elsewhere = not any(room.building in _names(whole) for whole in wholes_of(storey))
        return room.storey not in _names(storey), is_elsewhere, abs(_frame(storey, placements)[1][2, 3] - floor)

    wholes = (whole for kind in ("IfcBuilding", "IfcSite", "IfcProject") for whole in model.by_type(kind))
    storey: entity_instance | None = min(model.by_type("IfcBuildingStorey"), key=distance, default=next(wholes, None))
    return storey


def _names(entity: entity_instance) -> set[str]:
    return {text(entity.Name), text(getattr(entity, "LongName", None))} - {""}


def _frame(holder: entity_instance | None, placements: Placements) -> tuple[entity_instance | None, Array]:
    """The placement to stand on and its matrix; the world's where the holder has none that can be read."""
    try:
        return getattr(holder, "ObjectPlacement", None), placements.of(holder).copy()
    except MALFORMED:
        return None, np.eye(4)


def _body_context(model: ifcopenshell.file) -> entity_instance:
    contexts = model.by_type("IfcGeometricRepresentationContext")
    if not contexts:
        axes = model.create_entity("IfcAxis2Placement3D", _point(model, np.zeros(3)))
        return model.create_entity("IfcGeometricRepresentationContext", None, "Model", 3, None, axes)
    found: entity_instance = min(
        contexts, key=lambda one: (one.ContextType != "Model", one.ContextIdentifier != "Body")
    )
    return found


def _shape(model: ifcopenshell.file, context: entity_instance, mesh: Mesh, points: Array) -> entity_instance:
    """IFC2X3 has no triangulated face sets."""
    if model.schema == "IFC2X3":
        corners = [_point(model, point) for point in points]
        loops = (model.create_entity("IfcPolyLoop", [corners[n] for n in triangle]) for triangle in mesh.triangles)
        faces = [model.create_entity("IfcFace", [model.create_entity("IfcFaceOuterBound", one, True)]) for one in loops]
        form, item = "Brep", model.create_entity("IfcFacetedBrep", model.create_entity("IfcClosedShell", faces))
    else:
        corners = model.create_entity("IfcCartesianPointList3D", (points + 0.0).tolist())
        triangles = (np.array(mesh.triangles) + 1).tolist()
        form, item = (
            "Tessellation",
            model.create_entity("IfcTriangulatedFaceSet", corners, Closed=True, CoordIndex=triangles),
        )
    body = model.create_entity("IfcShapeRepresentation", context, "Body", form, [item])
    return model.create_entity("IfcProductDefinitionShape", None, None, [body])


def _point(model: ifcopenshell.file, point: Array) -> entity_instance:
    return model.create_entity("IfcCartesianPoint", (point + 0.0).tolist())


def _decimals(unit: float) -> int:
    return _LENGTH_DECIMALS + round(math.log10(unit))
