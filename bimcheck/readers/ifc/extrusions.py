"""Plain extrusions, which most fabric is, built without the geometry kernel.

This is several times quicker, and it also builds those with a negative depth, which the kernel drops.
"""

from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from bimcheck.model.survey import Array, Indices, Triangles
from bimcheck.readers.ifc import curves
from bimcheck.readers.ifc.placements import axes, direction, moved
from bimcheck.readers.ifc.units import Units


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
