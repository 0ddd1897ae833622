"""Slender curved solids, such as door handles, as their convex hulls. The geometry kernel takes 0.3 s for a handle."""

from typing import Any

import numpy as np
from manifold3d import Manifold

from bimcheck.model.survey import Array, Triangles
from bimcheck.readers.ifc import curves
from bimcheck.readers.ifc.placements import MALFORMED, moved, xyz
from bimcheck.readers.ifc.units import Units

THICKEST = 0.1
"""m, along two of its three axes. The hollows of so slender a thing bear on no room."""
RULED = ("IfcPlane", "IfcCylindricalSurface")
"""A face on one of these lies within the hull of its edges."""


def fitting(item: Any, placement: Array, units: Units) -> Triangles | None:
    """The item's hull in world coordinates; None if it is no slender solid of flat and cylindrical faces."""
    if item.is_a() != "IfcAdvancedBrep":
        return None
    try:
        faces = item.Outer.CfsFaces
        if not all(face.FaceSurface.is_a() in RULED for face in faces):
            return None
        edges = {used.EdgeElement for face in faces for bound in face.Bounds for used in bound.Bound.EdgeList}
        points = np.concatenate([_round(edge, units) for edge in sorted(edges, key=lambda edge: edge.id())])
    except MALFORMED:
        return None
    if not np.median(np.ptp(points, axis=0)) <= THICKEST:
        return None
    mesh = Manifold.hull_points(points).to_mesh64()
    vertices, triangles = np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, dtype=np.int64)
    return Triangles(moved(placement, vertices), triangles) if len(triangles) else None


def _round(edge: Any, units: Units) -> Array:
    """Points whose hull holds the edge, as a spline's control points do."""
    if edge.EdgeGeometry.is_a("IfcBSplineCurve"):
        return np.array([xyz(point[0]) * units.length for point in edge.EdgeGeometry.ControlPointsList])
    return curves.edge_points(edge, units)
