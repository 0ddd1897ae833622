"""Step 1 of the geometry: the connection geometry of an IfcRelSpaceBoundary as planar polygons.

The geometry kernel is not used for this: it fails on extruded lines, and returns nothing, without an error, for
planes whose list of holes is `$`.
"""

from itertools import pairwise
from typing import Any

import numpy as np

from bimcheck.model.survey import Array
from bimcheck.readers.ifc import curves
from bimcheck.readers.ifc.placements import UnreadableGeometry, axes, direction, moved
from bimcheck.readers.ifc.units import Units

Rings = tuple[Array, ...]


def polygons(boundary: Any, units: Units) -> list[Rings]:
    """The boundary's polygons in the coordinates of its space; none if it has no geometry."""
    connection = boundary.ConnectionGeometry
    if connection is None or not connection.is_a("IfcConnectionSurfaceGeometry"):
        return []
    return [rings for rings in _surface(connection.SurfaceOnRelatingElement, units) if len(rings[0]) >= 3]


def _surface(surface: Any, units: Units) -> list[Rings]:
    if surface.is_a("IfcCurveBoundedPlane"):
        frame = axes(surface.BasisSurface.Position, units.length)
        loops = (surface.OuterBoundary, *(surface.InnerBoundaries or ()))
        return [tuple(moved(frame, curves.points(loop, units)) for loop in loops)]
    if surface.is_a("IfcSurfaceOfLinearExtrusion"):
        return _extruded(surface, units)
    if surface.is_a("IfcFace"):
        return _face(surface, units)
    if surface.is_a("IfcFaceBasedSurfaceModel"):
        return [rings for shell in surface.FbsmFaces for face in shell.CfsFaces for rings in _face(face, units)]
    raise UnreadableGeometry(f"it is an {surface.is_a()}")


def _extruded(surface: Any, units: Units) -> list[Rings]:
    profile = surface.SweptCurve
    if profile.is_a("IfcArbitraryOpenProfileDef"):
        line = curves.points(profile.Curve, units)
    elif profile.is_a("IfcArbitraryClosedProfileDef"):
        line = curves.points(profile.OuterCurve, units)
    else:
        raise UnreadableGeometry(f"it extrudes an {profile.is_a()}")
    rise = direction(surface.ExtrudedDirection, (0, 0, 1)) * surface.Depth * units.length
    return _strips(line, rise, axes(surface.Position, units.length))


def _strips(line: Array, rise: Array, frame: Array) -> list[Rings]:
    return [(moved(frame, np.array([a, b, b + rise, a + rise])),) for a, b in pairwise(line)]


def _face(face: Any, units: Units) -> list[Rings]:
    bounds = sorted(face.Bounds, key=lambda bound: not bound.is_a("IfcFaceOuterBound"))
    rings = tuple(curves.points(bound.Bound, units) for bound in bounds)
    basis = face.FaceSurface if face.is_a("IfcFaceSurface") else None
    if basis is None or basis.is_a("IfcPlane"):
        return [rings]
    if basis.is_a("IfcCylindricalSurface"):
        axis = axes(basis.Position, units.length)[:3, 2]
    elif basis.is_a("IfcSurfaceOfLinearExtrusion"):
        axis = axes(basis.Position, units.length)[:3, :3] @ direction(basis.ExtrudedDirection, (0, 0, 1))
    else:
        raise UnreadableGeometry(f"it lies on an {basis.is_a()}")
    # A face on a ruled surface: raise the loop's lowest run to its full height, and let the other patches trim it.
    heights = rings[0] @ axis
    loop = np.r_[rings[0], rings[0][:1]]
    low = loop @ axis < heights.min() + 1e-4
    runs = [np.array([a, b]) for (a, b), both in zip(pairwise(loop), low[:-1] & low[1:], strict=True) if both]
    return [strip for run in runs for strip in _strips(run, axis * np.ptp(heights), np.eye(4))]
