"""Close loose faces into a solid: cut them, drop the triangles with a free edge, and turn the rest outwards."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.intersect import cut_and_triangulate, face_of, sheets_of
from bimcheck.geometry.planes import PlanarFace, Region, cross, faces_of, merged, normals_and_areas, polygons, widened
from bimcheck.geometry.solids import Solid, solid_of, tidied, union, weld
from bimcheck.model.survey import Array, Triangles

Triangle = tuple[int, int, int]
Fans = dict[frozenset[int], set[int]]
"""For each edge, the third vertex of every triangle on it."""
MOSTLY = 0.8
"""A shell with this share of a mesh's area is the whole of it, and the rest are stray faces."""


def enclosed(faces: Sequence[PlanarFace]) -> Solid | None:
    """The solid that loose faces enclose, or None. They may overshoot, repeat, face either way, and leave gaps."""
    mesh = closed_mesh(faces)
    return None if mesh is None else tidied(solid_of(mesh))


def closed_mesh(faces: Sequence[PlanarFace]) -> Triangles | None:
    """The mesh of that solid."""
    sheets = sheets_of(faces)
    if len(sheets) < 4 or sum(abs(sheet.plane.normal[2]) > 0.01 for sheet in sheets) < 2:
        return None
    for attempt, margin in _attempts(sheets):
        mesh = _outermost(cut_and_triangulate(attempt, margin))
        solid = None if mesh is None else solid_of(mesh)
        # Only a niche or a column has closed if the solid is this small beside its faces.
        if solid is not None and solid.surface_area() > 0.25 * sum(sheet.region.area for sheet in sheets):
            return mesh
    return None


def repaired(meshes: Sequence[Triangles]) -> Solid | None:
    """The solid of a body. Meshes that are open or wound both ways are closed as boundaries are."""
    solids = [solid_of(mesh) or _sewn(mesh) for mesh in meshes]
    broken = [mesh.vertices[mesh.faces] for mesh, solid in zip(meshes, solids, strict=True) if solid is None]
    if broken:
        corners = np.concatenate(broken)
        faces = faces_of(corners)
        solids.append(enclosed(faces) or enclosed([*faces, *_lids(corners)]))
    sound = [solid for solid in solids if solid is not None]
    return union(sound) if sound else None


def _sewn(mesh: Triangles) -> Solid | None:
    """The solid of a mesh whose only faults are hairline cracks, turned faces and a few stray ones. Nothing is cut."""
    vertices, index = weld(mesh.vertices)
    faces = index[mesh.faces]
    shell = _outermost(Triangles(vertices, faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]))
    solid = None if shell is None else solid_of(shell)
    drawn = normals_and_areas(mesh.vertices[mesh.faces])[1].sum()
    return solid if solid is not None and solid.surface_area() > MOSTLY * drawn else None


def _lids(corners: Array) -> list[PlanarFace]:
    """A face over each hole in a mesh."""
    vertices, index = weld(corners.reshape(-1, 3))
    uses = Counter(frozenset(side[:2]) for triangle in index.reshape(-1, 3).tolist() for side in _sides(*triangle))
    rims: dict[int, set[int]] = defaultdict(set)
    for a, b in (edge for edge, count in uses.items() if count == 1 and len(edge) == 2):
        rims[a].add(b)
        rims[b].add(a)
    lids = []
    for start in sorted(rims):
        loop = [start]
        while rims[loop[-1]]:
            loop.append(min(rims[loop[-1]]))
            rims[loop[-2]].remove(loop[-1])
            rims[loop[-1]].remove(loop[-2])
        if len(loop) > 3 and (lid := face_of([vertices[loop]])):
            lids.append(lid)
    return lids


def _attempts(sheets: list[PlanarFace]) -> Iterator[tuple[list[PlanarFace], float]]:
    """The sheets as they are, then with ever larger gaps bridged."""
    yield sheets, tol.TOUCH
    bridged = [PlanarFace(sheet.plane, _bridged(sheet)) for sheet in sheets]
    yield bridged, tol.TOUCH
    yield bridged, tol.BOUNDARY_GAP


def _bridged(sheet: PlanarFace) -> Region:
    """A notch in a wall is a door or a window; a notch in a floor is the room's shape, unless it is narrow."""
    if abs(sheet.plane.normal[2]) < 0.5:
        return sheet.region.convex_hull
    return merged([sheet.region, *polygons(widened(widened(sheet.region, tol.BOUNDARY_GAP), -tol.BOUNDARY_GAP))])


def _outermost(mesh: Triangles) -> Triangles | None:
    fans = _without_free_edges(mesh)
    left = {_canonical(a, b, c) for edge, fan in fans.items() for a, b in _both_ways(edge) for c in fan}
    best, most = None, 0.0
    for start in sorted(left):
        if start not in left:
            continue
        shell = np.array(sorted(_walk(start, fans, mesh.vertices, left)))
        corners = mesh.vertices[shell] - mesh.vertices[shell[0, 0]]
        volume = float((cross(corners[:, 0], corners[:, 1]) * corners[:, 2]).sum())
        if volume > most:
            best, most = shell, volume
    return None if best is None else Triangles(mesh.vertices, best)


def _both_ways(edge: frozenset[int]) -> tuple[tuple[int, int], tuple[int, int]]:
    a, b = edge
    return (a, b), (b, a)


def _canonical(a: int, b: int, c: int) -> Triangle:
    return min((a, b, c), (b, c, a), (c, a, b))


def _sides(a: int, b: int, c: int) -> tuple[Triangle, Triangle, Triangle]:
    return (a, b, c), (b, c, a), (c, a, b)


def _without_free_edges(mesh: Triangles) -> Fans:
    fans: Fans = defaultdict(set)
    for triangle in mesh.faces.tolist():
        for a, b, c in _sides(*triangle):
            fans[frozenset((a, b))].add(c)
    free = [edge for edge, fan in fans.items() if len(fan) == 1]
    while free:
        edge = free.pop()
        if len(fans[edge]) != 1:
            continue
        for a, b, c in _sides(*_both_ways(edge)[0], next(iter(fans[edge]))):
            fans[frozenset((a, b))].discard(c)
            free.append(frozenset((a, b)))
    return fans


def _walk(start: Triangle, fans: Fans, vertices: Array, left: set[Triangle]) -> list[Triangle]:
    """All the sides of triangles that face the same air as `start` does. They are taken out of `left`."""
    left.discard(start)
    shell = [start]
    for triangle in shell:
        for a, b, c in _sides(*triangle):
            others = fans[frozenset((a, b))] - {c}
            third = others.pop() if len(others) == 1 else _next_round_edge(vertices, (a, b, c), others)
            if (neighbour := _canonical(b, a, third)) in left:
                left.discard(neighbour)
                shell.append(neighbour)
    return shell


def _next_round_edge(vertices: Array, triangle: Triangle, others: set[int]) -> int:
    """Of several triangles on the first edge, the one met first on turning towards the normal."""
    a, b, c = vertices[list(triangle)]
    normal = cross(b - a, c - a)
    inward = cross(normal, (b - a) / np.linalg.norm(b - a))
    return min(others, key=lambda n: math.atan2((vertices[n] - a) @ normal, (vertices[n] - a) @ inward) % math.tau)
