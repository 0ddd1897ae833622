"""From a room's inner solid to its outer one: move each face out by its own offset.

Moving the vertices of a mesh fails where a plane has two offsets, where more than three planes meet, and where a short
edge vanishes. So the outer solid is built as a union instead: the room, a prism on every face, a wedge along every
convex edge and a cap on every convex corner. Wedges and caps reach to where the moved planes meet.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.levels import levels_of
from bimcheck.geometry.planes import OrientedPlane, PlanarFace, cross, merged, seams_of, widened
from bimcheck.geometry.solids import Solid, convex, cube, prism, tidied, triangles_of, union, weld
from bimcheck.model.survey import Array

MITRE_LIMIT = 3.0
"""A sharp edge is cut off at this multiple of its larger offset."""
FEW_PLANES = 12
"""Up to this many, the corners of a convex solid are found quickly by trying every three planes."""


def inflate(solid: Solid, moves: Sequence[tuple[PlanarFace, float]]) -> Solid:
    """`moves` are parts of the solid's faces, which together cover it, each with its offset."""
    faces, offsets = _levelled(moves)
    if not offsets.any():
        return solid
    normals = np.array([face.plane.normal for face in faces])
    if len(faces) <= FEW_PLANES and len({id(face.plane) for face in faces}) == len(faces):
        limits = np.array([face.plane.offset for face in faces])
        blunt = ((normals @ normals.T > -0.5) | (normals @ normals.T < -tol.SAME_DIRECTION)).all()
        if blunt and (triangles_of(solid).vertices @ normals.T < limits + tol.WELD).all():
            return convex(np.zeros(3), normals, limits + offsets)
    parts = [solid, *_prisms(zip(faces, offsets, strict=True))]
    joints, excess = _joints(faces, normals, offsets)
    outer = union(parts + joints)
    return tidied((outer - union(excess)) + solid if excess else outer)


def plated(solid: Solid, moves: Sequence[tuple[PlanarFace, float]]) -> Solid:
    """The solid with a prism on each face, and its edges left open: too small, but simple."""
    return tidied(union([solid, *_prisms(moves)]))


def _prisms(moves: Iterable[tuple[PlanarFace, float]]) -> list[Solid]:
    return [
        prism(PlanarFace(face.plane, widened(face.region, tol.OVERLAP)), -2 * tol.WELD, offset)
        for face, offset in moves
        if offset > 0
    ]


def _levelled(moves: Sequence[tuple[PlanarFace, float]]) -> tuple[list[PlanarFace], Array]:
    """Join the parts of one plane that move about as far."""
    by_plane: dict[OrientedPlane, list[tuple[PlanarFace, float]]] = defaultdict(list)
    for face, offset in sorted(moves, key=lambda move: move[1]):
        by_plane[face.plane].append((face, offset))
    levels = [level for own in by_plane.values() for level in levels_of(own, lambda move: move[1], tol.SAME_PLANE)]
    faces = [PlanarFace(level[0][0].plane, merged([face.region for face, _ in level])) for level in levels]
    offsets = np.array([max(level, key=lambda move: move[0].region.area)[1] for level in levels])
    return faces, np.where(offsets > tol.WELD, _smoothed(faces, offsets), 0.0)


def _smoothed(faces: list[PlanarFace], offsets: Array) -> Array:
    """Give the facets of a curve their mean offset. They differ only because the wall is faceted otherwise."""
    normals = np.array([face.plane.normal for face in faces])
    cosines = normals @ normals.T
    alike = (cosines > tol.PARALLEL) & (cosines < tol.SAME_DIRECTION) & (abs(offsets - offsets[:, None]) < tol.TOUCH)
    areas = np.array([face.region.area for face in faces])
    smooth = offsets.copy()
    left = alike.any(axis=1)
    while left.any():
        curve = np.arange(len(faces)) == np.where(left, areas, -1).argmax()
        left_alike = left & (abs(offsets - offsets[curve]) < tol.TOUCH)
        while (more := alike[curve].any(axis=0) & left_alike & ~curve).any():
            curve |= more
        smooth[curve] = np.average(offsets[curve], weights=areas[curve])
        left &= ~curve
    return smooth


def _joints(faces: list[PlanarFace], normals: Array, offsets: Array) -> tuple[list[Solid], list[Solid]]:
    """The wedges and caps; and the excess, where a thick face's prism passes the plane of a thin neighbour."""
    seams = seams_of(faces)
    count = len(seams.first)
    lengths = np.linalg.norm(seams.ends - seams.starts, axis=1)
    along = (seams.ends - seams.starts) / lengths[:, None]
    sines = (cross(normals[seams.first], normals[seams.second]) * along).sum(axis=1)
    points, index = weld(np.concatenate([seams.starts, seams.ends]))
    leaving = np.concatenate([along, -along])
    caps, capped = [], set()
    for vertex, point in enumerate(points):
        ends = np.flatnonzero(index == vertex)
        bends = sines[ends % count]
        if (bends > 1e-3).sum() >= 3 and (bends > -1e-3).all():
            capped.add(vertex)
            around = np.unique([seams.first[ends % count], seams.second[ends % count]])
            if offsets[around].any():
                caps.append(_cap(point, leaving[ends[bends > 1e-3]], normals[around], offsets[around]))
    wedges, excess = [], []
    for n in np.flatnonzero(sines > 1e-3):
        pair = [seams.first[n], seams.second[n]]
        if not offsets[pair].any():
            continue
        beyond = cross(along[n], normals[pair]) * ((1,), (-1,))  # in each face's plane, away from the face
        wedges.append(_wedge(seams.starts[n], along[n], lengths[n], normals[pair], beyond, offsets[pair]))
        thick, thin = np.argsort(-offsets[pair])
        cosine = float(normals[pair[0]] @ normals[pair[1]])
        if cosine < tol.PARALLEL and offsets[pair[thick]] * cosine > offsets[pair[thin]] + tol.WELD:
            past = [tol.BUILD_UP if index[end] in capped else 0.0 for end in (n + count, n)]
            planes = np.array([along[n], -along[n], -normals[pair[thin]], normals[pair[thick]], beyond[thick]])
            limits = [lengths[n] + past[0], past[1], -offsets[pair[thin]], offsets[pair[thick]] + tol.WELD, tol.WELD]
            excess.append(convex(seams.starts[n], planes, np.array(limits)))
    return wedges + caps, excess


def _wedge(start: Array, along: Array, length: float, normals: Array, beyond: Array, offsets: Array) -> Solid:
    middle = normals.sum(axis=0) / math.sqrt(2 + 2 * normals[0] @ normals[1])
    planes = np.array([along, -along, *normals, *-beyond, middle, -middle])
    ends = (length + tol.OVERLAP, tol.OVERLAP)
    return convex(start, planes, np.array([*ends, *offsets, *[tol.OVERLAP] * 2, MITRE_LIMIT * offsets.max(), tol.WELD]))


def _cap(point: Array, edges: Array, normals: Array, offsets: Array) -> Solid:
    middle = normals.sum(axis=0) / max(float(np.linalg.norm(normals.sum(axis=0))), 1e-9)
    keep = slice(FEW_PLANES // 2)
    planes = np.array([*edges[keep], *normals[keep], middle, -middle])
    limits = [*[tol.OVERLAP] * len(edges[keep]), *offsets[keep], MITRE_LIMIT * offsets.max(), tol.WELD]
    reach = MITRE_LIMIT * offsets.max() + tol.WELD
    return convex(point, planes, np.array(limits)) ^ cube(point - reach, point + reach)
