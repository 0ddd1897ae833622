"""Our second-level space boundaries, in the form that the model's schema has for them."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence

import ifcopenshell
import numpy as np
from ifcopenshell import entity_instance

from bimcheck.common.errors import InputError
from bimcheck.model.boundary import Boundary, Nature
from bimcheck.model.building import Beyond, Point
from bimcheck.model.survey import Array
from bimcheck.outputs.ifc.ownership import global_id, remove_if_unused
from bimcheck.readers.ifc.context import cause
from bimcheck.readers.ifc.ours import is_ours
from bimcheck.readers.ifc.placements import MALFORMED, Placements, moved
from bimcheck.readers.ifc.units import Units

_NATURES: dict[Nature, str] = {"physical": "PHYSICAL", "virtual": "VIRTUAL", "unknown": "NOTDEFINED"}
_SIDES: dict[Beyond, str] = {
    "space": "INTERNAL",
    "solid": "INTERNAL",
    "outside": "EXTERNAL",
    "ground": "EXTERNAL_EARTH",
    "adjoining": "EXTERNAL_FIRE",  # IFC's word for another building
}
_LENGTH_DECIMALS = 6
"""Of a metre."""
_DIRECTION_DECIMALS = 9


def add_boundaries(
    model: ifcopenshell.file,
    boundaries: Sequence[Boundary],
    products: Mapping[str, entity_instance],
    origin: Point,
    history: entity_instance,
) -> None:
    """IFC2X3 has no links between boundaries and no kinds of outside; its name and description give the level."""
    legacy = model.schema == "IFC2X3"
    unit = Units.of(model).length
    placements = Placements(unit)
    frames = {id: _into(products[id], placements, origin) for id in dict.fromkeys(each.space for each in boundaries)}
    counts: Counter[tuple[str, str]] = Counter()
    written: list[entity_instance] = []
    for boundary in boundaries:
        key = (boundary.space, boundary.element or "")
        counts[key] += 1
        id = global_id(*key, "boundary", str(counts[key]))
        opposite = boundary.opposite
        partner = written[opposite] if opposite is not None and opposite < len(written) else None
        is_elsewhere = bool(boundary.element) and boundary.element not in products
        if boundary.element and not is_elsewhere:
            element = products[boundary.element]
        elif partner is not None and partner.RelatedBuildingElement.is_a("IfcVirtualElement"):
            element = partner.RelatedBuildingElement
        else:
            name = f"{boundary.element}, in another file" if is_elsewhere else "No element"
            element = model.create_entity("IfcVirtualElement", global_id(id, "element"), history, name)
        side = _SIDES[boundary.beyond]
        entity = model.create_entity(
            "IfcRelSpaceBoundary" if legacy else "IfcRelSpaceBoundary2ndLevel",
            GlobalId=id,
            OwnerHistory=history,
            Name="2ndLevel",
            Description="2b" if boundary.beyond == "solid" else "2a",
            RelatingSpace=products[boundary.space],
            RelatedBuildingElement=element,
            ConnectionGeometry=_geometry(model, boundary, frames[boundary.space], unit),
            PhysicalOrVirtualBoundary=_NATURES["unknown" if is_elsewhere else boundary.nature],
            InternalOrExternalBoundary=side.partition("_")[0] if legacy else side,
        )
        if not legacy and boundary.parent is not None:
            entity.ParentBoundary = written[boundary.parent]
        if not legacy and partner is not None:
            entity.CorrespondingBoundary, partner.CorrespondingBoundary = partner, entity
        written.append(entity)


def remove_boundaries(model: ifcopenshell.file) -> int:
    """Remove the boundaries of an earlier check, with the geometry and virtual elements that only they used."""
    earlier = [boundary for boundary in model.by_type("IfcRelSpaceBoundary") if is_ours(boundary.OwnerHistory)]
    for boundary in earlier:
        geometry = boundary.ConnectionGeometry
        model.remove(boundary)
        if geometry is not None:
            remove_if_unused(model, geometry)
    for element in model.by_type("IfcVirtualElement"):
        if is_ours(element.OwnerHistory) and not model.get_total_inverses(element):
            model.remove(element)
    return len(earlier)


def _into(space: entity_instance, placements: Placements, origin: Point) -> Array:
    """From the building's coordinates to the space's own, both in metres."""
    try:
        placement = placements.of(space).copy()
    except MALFORMED as error:
        raise InputError(
            f"Boundaries cannot be written for the space {space.GlobalId}: {cause(error)}. "
            "Export the model again, or check it without --write-boundaries."
        ) from None
    placement[:3, 3] -= origin
    return np.linalg.inv(placement).astype(float)


def _geometry(model: ifcopenshell.file, boundary: Boundary, frame: Array, unit: float) -> entity_instance:
    """A plane whose normal points out of the room, bounded by closed polylines in its own two axes."""
    rings = [moved(frame, np.array(ring)) for ring in boundary.outline]
    corner, normal = rings[0][0], frame[:3, :3] @ boundary.normal
    level = math.hypot(normal[0], normal[1]) < 0.5
    along = np.cross((0.0, 1.0, 0.0) if level else (0.0, 0.0, 1.0), normal)
    along /= np.linalg.norm(along)
    axes = np.array([along, np.cross(normal, along)])
    decimals = _LENGTH_DECIMALS + round(math.log10(unit))

    def point(metres: Array) -> entity_instance:
        return model.create_entity("IfcCartesianPoint", _rounded(metres / unit, decimals))

    def direction(vector: Array) -> entity_instance:
        return model.create_entity("IfcDirection", _rounded(vector, _DIRECTION_DECIMALS))

    def loop(ring: Array) -> entity_instance:
        points = [point(each) for each in (ring - corner) @ axes.T]
        return model.create_entity("IfcPolyline", [*points, points[0]])

    position = model.create_entity("IfcAxis2Placement3D", point(corner), direction(normal), direction(along))
    plane = model.create_entity("IfcPlane", position)
    # An empty list of holes must be written as one: with `$`, IfcOpenShell reads no surface.
    surface = model.create_entity("IfcCurveBoundedPlane", plane, loop(rings[0]), [loop(ring) for ring in rings[1:]])
    return model.create_entity("IfcConnectionSurfaceGeometry", surface)


def _rounded(values: Array, decimals: int) -> list[float]:
    return [round(value, decimals) + 0.0 for value in values.tolist()]
