"""The terrain, where the model has one."""

from typing import Any

import numpy as np

from bimcheck.common import codes
from bimcheck.model.survey import Triangles
from bimcheck.readers.ifc import curves
from bimcheck.readers.ifc.bodies import body_of
from bimcheck.readers.ifc.context import ReaderContext, cause
from bimcheck.readers.ifc.placements import MALFORMED, moved, on_earth
from bimcheck.readers.ifc.relations import predefined_type


def read_terrain(context: ReaderContext) -> tuple[Triangles, ...]:
    """The bodies of the sites, and of the geographic elements that are terrain."""
    model = context.model
    features = [] if model.schema == "IFC2X3" else model.by_type("IfcGeographicElement")
    meshes: list[Triangles] = []
    for product in (*model.by_type("IfcSite"), *(f for f in features if predefined_type(f) == "TERRAIN")):
        try:
            meshes += _facets(product, context) or context.solids(product)
        except MALFORMED as error:
            context.findings.append(codes.UNREADABLE_BODY(context.id(product), cause=cause(error)))
    return tuple(meshes)


def _facets(product: Any, context: ReaderContext) -> list[Triangles]:
    """A triangulated terrain is read as it is: the kernel would take minutes to sew a large one."""
    body = context.sound(body_of(product))
    if body is None or any(item.is_a("IfcMappedItem") for item in body.Items):
        return []
    loops = [entity for entity in context.model.traverse(body) if entity.is_a("IfcPolyLoop")]
    corners = [ring for loop in loops if len(ring := curves.points(loop, context.units)) == 3]
    if 2 * len(corners) <= len(loops):
        return []
    vertices = on_earth(moved(context.placement(product), np.concatenate(corners)))
    return [Triangles(vertices, np.arange(len(vertices)).reshape(-1, 3))]
