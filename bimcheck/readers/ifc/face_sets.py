"""Bodies that are meshes already, read without the geometry kernel, which takes 20 s to sew a detailed roof light."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from manifold3d import triangulate

from bimcheck.model.survey import Array, Indices, Triangles
from bimcheck.readers.ifc import curves
from bimcheck.readers.ifc.placements import moved
from bimcheck.readers.ifc.units import Units

TOO_MANY_TO_SEW = 500
"""Triangles. A smaller mesh that is not closed as it stands is left to the kernel, which mends its winding."""


def face_set(item: Any, placement: Array, units: Units) -> Triangles | None:
    """The item's mesh in world coordinates; None if it is no face set or flat-faced solid, or one for the kernel."""
    read = _brep(item) if item.is_a() in ("IfcFacetedBrep", "IfcAdvancedBrep") else _indexed(item)
    if read is None:
        return None
    points, faces = read[0] * units.length, read[1]
    _, first, index = np.unique(np.round(points[faces.ravel()], 6), axis=0, return_index=True, return_inverse=True)
    vertices, faces = points[faces.ravel()][first], index.reshape(-1, 3)
    faces = faces[(faces != faces[:, [1, 2, 0]]).all(axis=1)]
    starts, ends = faces.ravel(), faces[:, [1, 2, 0]].ravel()
    closed = np.array_equal(np.unique(starts * len(vertices) + ends), np.sort(ends * len(vertices) + starts))
    usable = len(faces) and np.isfinite(vertices).all() and (closed or len(faces) > TOO_MANY_TO_SEW)
    return Triangles(moved(placement, vertices), faces) if usable else None


def _indexed(item: Any) -> tuple[Array, Indices] | None:
    if not item.is_a("IfcTessellatedFaceSet"):
        return None
    points = np.array(item.Coordinates.CoordList, dtype=float)
    if renumbering := getattr(item, "PnIndex", None):
        points = points[curves.from_zero(renumbering)]
    if item.is_a("IfcTriangulatedFaceSet"):
        return points, curves.from_zero(item.CoordIndex)
    faces = [(face[0], *(face[1] if face.is_a("IfcIndexedPolygonalFaceWithVoids") else ())) for face in item.Faces]
    return points, np.concatenate([_triangles([curves.from_zero(loop) for loop in face], points) for face in faces])


def _brep(item: Any) -> tuple[Array, Indices] | None:
    """Attributes are taken by position, which is several times quicker than by name."""
    coordinates: list[tuple[float, ...]] = []
    faces = []
    for face in item.Outer.CfsFaces:
        if face.is_a("IfcFaceSurface") and not face[1].is_a("IfcPlane"):
            return None
        loops = []
        for bound in sorted(face[0], key=lambda bound: not bound.is_a("IfcFaceOuterBound")):
            if len(corners := _corners(bound[0])) < 3:
                return None
            loops.append((np.arange(len(corners)) + len(coordinates))[:: 1 if bound[1] else -1])
            coordinates += [corner[0] for corner in corners]
        faces.append(loops)
    points = np.array(coordinates, dtype=float)
    return points, np.concatenate([_triangles(loops, points) for loops in faces])


def _corners(loop: Any) -> Sequence[Any]:
    """A loop's points in their order; none unless all its edges are straight."""
    if loop.is_a("IfcPolyLoop"):
        return tuple(loop[0])
    edges = [(oriented[2], oriented[3]) for oriented in loop[0]] if loop.is_a("IfcEdgeLoop") else []
    if not all(edge.is_a("IfcEdgeCurve") and _is_straight(edge[2]) for edge, _ in edges):
        return ()
    return [edge[0 if forwards else 1][0] for edge, forwards in edges]


def _is_straight(curve: Any) -> bool:
    basis = curve[0] if curve.is_a("IfcTrimmedCurve") else curve
    return bool(basis.is_a("IfcLine") or (basis.is_a("IfcPolyline") and len(basis[0]) == 2))


def _triangles(loops: list[Indices], points: Array) -> Indices:
    """Of a polygon whose holes follow its outer loop."""
    if len(loops) == 1 and len(loops[0]) == 3:
        return loops[0][None]
    normals = [_normal(points[loop]) for loop in loops]
    loops[1:] = [loop[::-1] if n @ normals[0] > 0 else loop for loop, n in zip(loops[1:], normals[1:], strict=True)]
    up = int(np.abs(normals[0]).argmax())
    plane = [(up + 1) % 3, (up + 2) % 3][:: 1 if normals[0][up] > 0 else -1]
    found: Indices = np.concatenate(loops)[
        triangulate([np.ascontiguousarray(points[loop][:, plane]) for loop in loops])
    ]
    return found


def _normal(ring: Array) -> Array:
    a = ring - ring[0]
    moments = a[:-1].T @ a[1:]
    return np.array([moments[1, 2] - moments[2, 1], moments[2, 0] - moments[0, 2], moments[0, 1] - moments[1, 0]])
