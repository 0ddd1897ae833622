"""Extrusions, plain or cut off by planes as walls under a roof are, built without the geometry kernel.

The kernel is several times slower, takes 20 ms for each cut, and drops those with a negative depth.
"""

from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from manifold3d import CrossSection, Manifold, ManifoldError, Mesh64

from bimcheck.model.survey import Array, Indices, Triangles
from bimcheck.readers.ifc import curves
from bimcheck.readers.ifc.placements import MALFORMED, axes, direction, moved
from bimcheck.readers.ifc.units import Units

OVERCUT = 1e-5
"""m. A cut's outline mostly lies on the faces of what it cuts. It is widened, so that rounding leaves no fin."""
THINNEST = 1e-3
"""m. A shorter edge is likely that of a fin all the same. The kernel mends those, so it gets the body."""


def extrusion(item: Any, placement: Array, units: Units) -> Triangles | None:
    """The item's mesh in world coordinates; None if it is no extrusion of a sound polygon."""
    loops = _loops(item.SweptArea, units) if item.is_a() == "IfcExtrudedAreaSolid" else None
    if not loops or any(len(loop) < 3 for loop in loops):
        return None
    rise = direction(item.ExtrudedDirection, (0, 0, 1)) * item.Depth * units.length
    prism = _prism(tuple(tuple(map(tuple, loop.tolist())) for loop in loops))
    if prism is None or not np.isfinite(rise).all() or abs(rise[2]) < curves.SAME_POINT:
        return None
    base, faces = prism
    return Triangles(moved(placement @ axes(item.Position, units.length), np.concatenate([base, base + rise])), faces)


@lru_cache(maxsize=1024)
def _prism(loops: tuple[tuple[tuple[float, ...], ...], ...]) -> tuple[Array, Indices] | None:
    """The corners of a profile, and the triangles of a prism on it. Most profiles come many times in a model."""
    polygon = shapely.orient_polygons(shapely.polygons(loops[0], [shapely.linearrings(h) for h in loops[1:]] or None))
    if not polygon.is_valid:
        return None
    index: dict[tuple[float, ...], int] = {}
    rings = [shapely.get_coordinates(ring).tolist() for ring in (polygon.exterior, *polygon.interiors)]
    loops_by_index = [[index.setdefault(tuple(point), len(index)) for point in ring] for ring in rings]
    triangles = shapely.orient_polygons(shapely.constrained_delaunay_triangles(polygon))
    lid = np.array([index[tuple(point)] for point in shapely.get_coordinates(triangles).tolist()]).reshape(-1, 4)[:, :3]
    edges = [edge for loop in loops_by_index for edge in pairwise(loop)]
    n = len(index)
    sides = [*((a, b, b + n) for a, b in edges), *((a, b + n, a + n) for a, b in edges)]
    return np.array([(*point, 0.0) for point in index]), np.concatenate([lid[:, ::-1], lid + n, sides])


def _loops(profile: Any, units: Units) -> list[Array] | None:
    kind = profile.is_a()
    if kind == "IfcRectangleProfileDef":
        corners = np.array([(-1, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0)]) * (profile.XDim, profile.YDim, 0)
        return [moved(axes(profile.Position, units.length), corners * units.length / 2)[:, :2]]
    if kind in ("IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids"):
        drawn = (profile.OuterCurve, *(profile.InnerCurves or () if kind.endswith("Voids") else ()))
        if all(map(_is_by_points, drawn)):
            return [_open(curves.points(curve, units)[:, :2]) for curve in drawn]
    return None


def _is_by_points(curve: Any) -> bool:
    pieces = [segment.ParentCurve for segment in curve.Segments] if curve.is_a() == "IfcCompositeCurve" else [curve]
    return all(piece.is_a() in ("IfcPolyline", "IfcIndexedPolyCurve") for piece in pieces)


def _open(loop: Array) -> Array:
    return loop[:-1] if np.abs(loop[0] - loop[-1]).max() < curves.SAME_POINT else loop


def clipping(item: Any, placement: Array, units: Units) -> Triangles | None:
    """The item's mesh in world coordinates; None if it is no plain extrusion less half spaces, or is doubtful."""
    cuts = []
    while item.is_a("IfcBooleanResult") and item.Operator == "DIFFERENCE" and _is_flat(item.SecondOperand):
        cuts.append(item.SecondOperand)
        item = item.FirstOperand
    whole = extrusion(item, np.eye(4), units) if cuts else None
    if whole is None:
        return None
    try:
        solid = _solid(whole)
        for cut in cuts:
            solid = _less(solid, cut, whole.vertices, units)
        mesh = solid.as_original().simplify(4 * OVERCUT).to_mesh64()
    except (*MALFORMED, ManifoldError, shapely.errors.ShapelyError):
        return None
    vertices, faces = np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, dtype=np.int64)
    edges = np.linalg.norm(vertices[faces] - vertices[faces[:, [1, 2, 0]]], axis=2)
    return Triangles(moved(placement, vertices), faces) if len(faces) and edges.min() > THINNEST else None


def _is_flat(operand: Any) -> bool:
    """Whether it is a half space on a plane, and says on which side. The box of a boxed one is only a hint."""
    return bool(
        operand.is_a("IfcHalfSpaceSolid")
        and operand.BaseSurface.is_a("IfcPlane")
        and isinstance(operand.AgreementFlag, bool)
    )


def _solid(mesh: Triangles) -> Any:
    inside_out = np.linalg.det(mesh.vertices[mesh.faces] - mesh.vertices[0]).sum() < 0
    faces = mesh.faces[:, ::-1] if inside_out else mesh.faces
    return Manifold(Mesh64(np.ascontiguousarray(mesh.vertices), np.ascontiguousarray(faces, dtype=np.uint64)))


def _less(solid: Any, half_space: Any, corners: Array, units: Units) -> Any:
    """The plane's normal points out of the half space if its flag agrees. `corners` are those of the uncut solid."""
    plane = axes(half_space.BaseSurface.Position, units.length)
    kept = plane[:3, 2] * (1 if half_space.AgreementFlag else -1)
    offset = float(kept @ plane[:3, 3])
    if not half_space.is_a("IfcPolygonalBoundedHalfSpace"):
        return solid.trim_by_plane(kept, offset)
    frame = axes(half_space.Position, units.length)
    drawn = shapely.Polygon(curves.points(half_space.PolygonalBoundary, units)[:, :2])
    if not drawn.is_valid:
        raise ValueError("the outline crosses itself")
    widened = shapely.orient_polygons(drawn.buffer(OVERCUT, join_style="mitre"))
    outline = CrossSection([shapely.get_coordinates(widened.exterior)[:-1]])
    heights = (corners - frame[:3, 3]) @ frame[:3, 2]
    column = outline.extrude(np.ptp(heights) + 2).translate((0, 0, heights.min() - 1)).transform(frame[:3])
    return solid - column.trim_by_plane(-kept, -offset)
