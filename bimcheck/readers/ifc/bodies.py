"""The bodies of products, as triangles in world coordinates, without their openings cut."""

from typing import Any

import ifcopenshell.geom
import numpy as np

from bimcheck.model.survey import Array, Triangles
from bimcheck.readers.ifc import curves
from bimcheck.readers.ifc.extrusions import clipping, extrusion
from bimcheck.readers.ifc.face_sets import face_set
from bimcheck.readers.ifc.fittings import fitting
from bimcheck.readers.ifc.placements import UnreadableGeometry, mapping, moved, xyz
from bimcheck.readers.ifc.units import Units

SOLID_TYPES = frozenset(
    ("SweptSolid", "AdvancedSweptSolid", "Brep", "AdvancedBrep", "Clipping", "CSG", "SolidModel", "Tessellation")
) | {"SurfaceModel", "MappedRepresentation"}
BUILDERS = (extrusion, clipping, face_set, fitting)
"""Each gives the mesh of the items that it knows, and None for the others."""
DEEPEST_MAPPING = 8
NOT_THE_BODY = frozenset(("Axis", "FootPrint", "Box", "Profile", "Clearance", "Annotation", "Lighting", "Plan"))


def _representations(product: Any) -> list[Any]:
    shape = product.Representation
    return [r for r in (shape.Representations or ()) if r.Items] if shape else []


def body_of(product: Any) -> Any | None:
    """The representation called Body, else any other that holds solids."""
    solid = [
        r
        for r in _representations(product)
        if r.RepresentationIdentifier == "Body"
        or (r.RepresentationType in SOLID_TYPES and r.RepresentationIdentifier not in NOT_THE_BODY)
    ]
    return min(solid, key=lambda r: r.RepresentationIdentifier != "Body", default=None)


def footprint_of(product: Any, units: Units) -> list[Array]:
    """The loops of the representation called FootPrint, else the base of a bounding box, in own coordinates."""
    items = [i for r in _representations(product) if r.RepresentationIdentifier == "FootPrint" for i in r.Items]
    drawn = [curve for item in items for curve in (item.Elements if item.is_a("IfcGeometricSet") else (item,))]
    loops = [curves.points(curve, units) for curve in drawn if curve.is_a("IfcCurve")]
    boxes = [i for r in _representations(product) for i in r.Items if i.is_a("IfcBoundingBox")]
    square = np.array([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)])
    return loops or [(xyz(b.Corner.Coordinates) + square * (b.XDim, b.YDim, 0)) * units.length for b in boxes[:1]]


class Tessellator:
    """Builds what `BUILDERS` know itself, and asks the kernel for the rest, one representation at a time.

    The kernel's iterator is no faster on fabric, and silently drops a product with any malformed attribute.
    """

    def __init__(self, units: Units) -> None:
        self._units = units
        self._settings = ifcopenshell.geom.settings()
        self._settings.set("reorient-shells", True)
        self._settings.set("no-normals", True)
        self._settings.set("mesher-linear-deflection", 0.002)  # 0.1 % of the area of a round room 5 m across

    def _plain(self, representation: Any, placement: Array, depth: int) -> tuple[Triangles, ...]:
        """Nothing if any item needs the kernel."""
        if not depth:
            raise UnreadableGeometry("its body refers to itself")
        meshes: list[Triangles] = []
        for item in representation.Items:
            if item.is_a("IfcMappedItem"):
                shift, source = mapping(item, self._units.length), item.MappingSource.MappedRepresentation
                found = () if shift is None else self._plain(source, placement @ shift, depth - 1)
            else:
                mesh = next(filter(None, (build(item, placement, self._units) for build in BUILDERS)), None)
                found = (mesh,) if mesh else ()
            if not found:
                return ()
            meshes += found
        return tuple(meshes)

    def solids(self, representation: Any, placement: Array) -> tuple[Triangles, ...]:
        """One mesh for each item of the representation."""
        if plain := self._plain(representation, placement, DEEPEST_MAPPING):
            return plain
        try:
            shape = ifcopenshell.geom.create_shape(self._settings, representation)
        except RuntimeError as error:
            raise UnreadableGeometry("the geometry kernel cannot build its body") from error
        vertices = moved(placement, np.frombuffer(shape.verts_buffer, dtype=np.float64).reshape(-1, 3))
        faces = np.frombuffer(shape.faces_buffer, dtype=np.int32).reshape(-1, 3).astype(np.int64)
        if not len(faces) or not np.isfinite(vertices).all():
            raise UnreadableGeometry("its body is empty")
        items = np.frombuffer(shape.item_ids_buffer, dtype=np.int32)
        if len(items) != len(faces):
            items = np.zeros(len(faces), dtype=np.int32)
        meshes = []
        order = {item.id(): n for n, item in enumerate(representation.Items)}
        for item in sorted(np.unique(items).tolist(), key=lambda item: order.get(item, len(order))):
            used, renumbered = np.unique(faces[items == item], return_inverse=True)
            meshes.append(Triangles(vertices[used], renumbered.reshape(-1, 3)))
        return tuple(meshes)
