"""Closed solids, as manifold3d holds them: making them, and getting their triangles back."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations, product
from typing import Any

import numpy as np
import shapely
from manifold3d import CrossSection, Error, Manifold, ManifoldError, Mesh64, OpType

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.planes import PlanarFace, cross, normals_and_areas, polygons, rings_of, stored
from bimcheck.model.building import Mesh
from bimcheck.model.survey import Array, Indices, Triangles

Solid = Any
"""A manifold3d Manifold. `+`, `-` and `^` are union, difference and intersection."""

GEOMETRY_FAULTS = (shapely.errors.ShapelyError, ManifoldError, ValueError, IndexError, ArithmeticError)
"""What the libraries raise on a shape that they cannot handle."""


def solid_of(mesh: Triangles) -> Solid | None:
    """The solid that a closed, consistently wound mesh encloses, whichever way it is wound; else None."""
    corners = mesh.vertices[mesh.faces] - mesh.vertices[:1]
    inside_out = (cross(corners[:, 0], corners[:, 1]) * corners[:, 2]).sum() < 0
    faces = mesh.faces[:, ::-1] if inside_out else mesh.faces
    try:
        solid = _manifold(mesh.vertices, faces)
    except ManifoldError:
        return None
    return solid if solid.status() == Error.NoError and solid.volume() > 1e-9 else None


def _manifold(vertices: Array, faces: Indices) -> Solid:
    return Manifold(Mesh64(np.ascontiguousarray(vertices), np.ascontiguousarray(faces, dtype=np.uint64)))


def triangles_of(solid: Solid) -> Triangles:
    """The solid's mesh, with outward normals."""
    mesh = solid.to_mesh64()
    return Triangles(np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, dtype=np.int64))


@dataclass(frozen=True, eq=False)
class Parcel:
    """A solid in a form that can be pickled, and so sent from one process to another."""

    mesh: Triangles
    precision: float

    @classmethod
    def of(cls, solid: Solid) -> "Parcel | None":
        """None for the few that would not arrive as they are, since manifold3d sorts a mesh as it reads it."""
        parcel = cls(triangles_of(solid), solid.get_precision())
        sent, back = parcel.mesh, triangles_of(parcel.opened())
        same = np.array_equal(sent.vertices, back.vertices) and np.array_equal(sent.faces, back.faces)
        return parcel if same else None

    def opened(self) -> Solid:
        """The solid."""
        return _manifold(self.mesh.vertices, self.mesh.faces).with_precision(self.precision)


def mesh_of(solid: Solid) -> Mesh:
    """The solid's mesh as it is stored, to the micrometre."""
    mesh = triangles_of(solid)
    return Mesh(stored(mesh.vertices), tuple(map(tuple, mesh.faces.tolist())))


def corners_of(solid: Solid) -> Array:
    """The solid's triangles, shape (n, 3, 3)."""
    mesh = triangles_of(solid)
    return mesh.vertices[mesh.faces]


def box_of(solid: Solid) -> Array:
    """The lowest and the highest corner of the bounding box, shape (2, 3)."""
    return np.array(solid.bounding_box()).reshape(2, 3)


def union(solids: Sequence[Solid]) -> Solid:
    """Empty for no solids."""
    return Manifold.batch_boolean(list(solids), OpType.Add)


def hull(points: Array) -> Solid:
    """The convex hull of points of shape (n, 3)."""
    return Manifold.hull_points(np.ascontiguousarray(points))


def cube(low: Array, high: Array) -> Solid:
    """The box between two corners."""
    return Manifold.cube(high - low).translate(low)


def width(solid: Solid) -> float:
    """The thickness that the solid would have if it were a plate."""
    return float(2 * solid.volume() / max(solid.surface_area(), 1e-12))


def tidied(solid: Solid) -> Solid:
    """Without the slivers and crumbs that boolean operations leave, and without closed bubbles of no volume."""
    simple = solid.as_original().simplify(2.5 * tol.OVERLAP)
    parts = simple.decompose()
    real = [part for part in parts if width(part) > tol.WELD]
    simple = simple if len(real) == len(parts) else union(real)
    if real and simple.genus() < 1 - len(real):
        simple = union([simple, *(grown(c, tol.OVERLAP) for c in cavities(simple) if width(c) < tol.SAME_PLANE)])
    return simple


def cavities(solid: Solid) -> list[Solid]:
    """The hollows that are closed inside a solid."""
    if solid.is_empty():
        return []
    low, high = box_of(solid)
    around = cube(low - 1, high + 1) - solid
    return [part for part in around.decompose() if part.bounding_box()[0] > low[0] - 0.5 and part.volume() > 0]


def prism(face: PlanarFace, start: float, end: float) -> Solid:
    """The face swept along its normal, between two distances from its plane."""
    section = CrossSection.even_odd([ring for polygon in polygons(face.region) for ring in rings_of(polygon)])
    plane = face.plane
    placement = np.column_stack([plane.axes.T, plane.normal * (plane.offset + start)])
    return section.extrude(end - start).transform(placement)


@cache
def _triples(count: int) -> Indices:
    return np.array(list(combinations(range(count), 3)))


def convex(origin: Array, normals: Array, limits: Array) -> Solid:
    """The points x with (x - origin) · normal ≤ limit for every row. They must be bounded."""
    triples = _triples(len(normals))
    triples = triples[np.abs(np.linalg.det(normals[triples])) > 1e-9]
    points = np.linalg.solve(normals[triples], limits[triples][..., None])[..., 0]
    points = points[(points @ normals.T <= limits + 1e-9).all(axis=1)]
    return hull(points + origin) if len(points) >= 4 else Manifold()


def grown(solid: Solid, distance: float) -> Solid:
    """Move every face out by a small distance, keeping the mesh. Exact where three planes meet; close elsewhere."""
    mesh = triangles_of(solid)
    normals, areas = normals_and_areas(mesh.vertices[mesh.faces])
    weighted = normals * np.minimum(areas / tol.SPECK, 1)[:, None]
    stiffness = np.tile(np.eye(3) * 1e-3, (len(mesh.vertices), 1, 1))
    pull = np.zeros_like(mesh.vertices)
    np.add.at(stiffness, mesh.faces.T, (weighted[:, :, None] * normals[:, None, :])[None])
    np.add.at(pull, mesh.faces.T, weighted[None])
    step = np.linalg.solve(stiffness, pull[..., None])[..., 0]
    step /= np.maximum(np.linalg.norm(step, axis=1) / 3, 1)[:, None]
    return solid_of(Triangles(mesh.vertices + step * distance, mesh.faces)) or solid


def weld(points: Array) -> tuple[Array, Indices]:
    """Merge points that are within about `WELD`: the distinct points, and each point's index among them."""
    distinct: list[int] = []
    index = np.empty(len(points), dtype=np.int64)
    claimed: dict[tuple[int, ...], int] = {}
    for n, (x, y, z) in enumerate(np.floor(points / tol.WELD + 0.37).astype(np.int64).tolist()):
        if (x, y, z) not in claimed:
            for cell in product((x - 1, x, x + 1), (y - 1, y, y + 1), (z - 1, z, z + 1)):
                claimed.setdefault(cell, len(distinct))
            distinct.append(n)
        index[n] = claimed[x, y, z]
    return points[distinct], index
