"""Cut snapped faces into planar pieces without holes, and fit their openings into them."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from bimcheck.geometry.planes import OrientedPlane, Region, common, polygons, stored, widened
from bimcheck.model.building import Ring
from bimcheck.model.survey import Array
from bimcheck.outputs.simulation.faces import Gross, doubled_area, plane_of
from bimcheck.outputs.simulation.records import Panel, Subsurface
from bimcheck.outputs.simulation.snap import SAME_POINT, distances

_STRAIGHT = 0.004  # m; a vertex this near the line between its neighbours is left out
_WARP = 0.003  # m; EnergyPlus stops at a vertex 0.01 off the plane of the first ones
_MARGIN = 0.002  # m, between an opening and the edge of its face
_SMALLEST = 0.002  # m²
_WHOLE = 0.9
_SHORTEST = 0.015  # m; EnergyPlus merges vertices within 0.01


def panels_of(face: Gross, rings: Sequence[Array], convex: bool) -> Iterator[Panel]:
    """`rings` are the snapped outer ring and holes of one polygon of the face."""
    glass = shapely.union_all([widened(region, -_STRAIGHT) for _, region in face.fillings])
    for piece in pieces_of(rings, face.plane, convex, glass):
        yield Panel(face.role, as_ring(piece), tuple(_openings(face, piece)))


def pieces_of(rings: Sequence[Array], plane: OrientedPlane, convex: bool, spared: Region = None) -> list[Array]:
    """Cuts run between vertices, and round what is `spared` where they can."""
    if not _double_back(rings):
        rings = [_straightened(ring) for ring in rings]
    if len(rings[0]) < 3:
        return []
    rings = [ring for ring in rings if len(ring) >= 3]
    flat = [plane.local(ring)[:, :2] for ring in rings]
    polygon = shapely.Polygon(flat[0], flat[1:])
    if len(rings) == 1 and polygon.is_valid and _fits(rings[0], plane, convex):
        return [_flattened(rings[0])] if _is_wide(rings[0]) else []
    known = {tuple(uv): xyz for uvs, ring in zip(flat, rings, strict=True) for uv, xyz in zip(uvs, ring, strict=True)}
    valid = shapely.make_valid(polygon, method="structure", keep_collapsed=False)
    triangles = shapely.get_parts(shapely.orient_polygons(shapely.constrained_delaunay_triangles(valid)))
    numbers: dict[tuple[float, ...], int] = {}
    loops = [
        [numbers.setdefault(tuple(uv), len(numbers)) for uv in shapely.get_coordinates(triangle)[:3]]
        for triangle in triangles
    ]
    points = np.array([known[uv] if uv in known else plane.world(np.array(uv)) for uv in numbers])
    pieces = (_straightened(points[loop]) for loop in _joined(loops, points, plane, convex, spared))
    return [_flattened(piece) for piece in pieces if _is_wide(piece)]


def as_ring(points: Array) -> Ring:
    """Rounded no more than keeps it planar."""
    return stored(points, digits=9)


def _double_back(rings: Sequence[Array]) -> bool:
    """Whether they run both ways along one edge, where a strip has closed up. Straightening would open that again."""
    edges = {(tuple(ring[n - 1]), tuple(corner)) for ring in rings for n, corner in enumerate(ring)}
    return any((end, start) in edges for start, end in edges)


def _flattened(ring: Array) -> Array:
    """Exactly planar, and exactly upright or along an axis if it nearly is.

    EnergyPlus judges convexity in plan unless a face has no area there, so a wall that leans by a hair fails.
    """
    normal, spokes = doubled_area(ring), ring - ring.mean(axis=0)
    for axis in np.argsort(np.abs(normal))[:2]:
        trial = np.where(np.arange(3) == axis, 0.0, normal)
        if np.abs(spokes @ trial).max() < _WARP * np.linalg.norm(trial):
            normal = trial
    return ring - np.outer(spokes @ normal, normal) / (normal @ normal)


def _joined(
    loops: list[list[int]], points: Array, plane: OrientedPlane, convex: bool, spared: Region
) -> list[list[int]]:
    """Take out every cut that is not needed (Hertel and Mehlhorn): first those along slivers, then those in glass."""
    owner = {(loop[n - 1], loop[n]): loop for loop in loops for n in range(3)}

    def urgency(cut: tuple[int, int]) -> tuple[bool, float, float]:
        line = shapely.LineString(plane.local(points[list(cut)])[:, :2])
        thin = not (_is_wide(points[owner[cut]]) and _is_wide(points[owner[cut[::-1]]]))
        return thin, 0.0 if spared is None else round(line.intersection(spared).length, 4), round(line.length, 4)

    for a, b in sorted((cut for cut in owner if cut[0] < cut[1] and cut[::-1] in owner), key=urgency, reverse=True):
        one, other = owner[a, b], owner[b, a]
        whole = _from(one, b)[:-1] + _from(other, a)[:-1]
        if len(set(whole)) == len(whole) and _fits(_straightened(points[whole]), plane, convex):
            del owner[a, b], owner[b, a]
            owner |= {(whole[n - 1], whole[n]): whole for n in range(len(whole))}
    return list({id(loop): loop for loop in owner.values()}.values())


def _from(loop: list[int], first: int) -> list[int]:
    return loop[loop.index(first) :] + loop[: loop.index(first)]


def _fits(ring: Array, plane: OrientedPlane, convex: bool) -> bool:
    if len(ring) <= 3:
        return True
    own = plane_of(ring)
    if own is None or np.ptp(own.local(ring)[:, 2]) > _WARP:
        return False
    flat = plane.local(ring)[:, :2]
    before, after = flat - np.roll(flat, 1, axis=0), np.roll(flat, -1, axis=0) - flat
    return not convex or bool((before[:, 0] * after[:, 1] > before[:, 1] * after[:, 0]).all())


def _is_wide(ring: Array) -> bool:
    """A narrower piece lies within the tolerance of its own edge, and its neighbours meet without it."""
    if len(ring) < 3:
        return False
    edges = np.roll(ring, -1, axis=0) - ring
    longest = int(np.linalg.norm(edges, axis=1).argmax())
    return bool(distances(ring, ring[longest], ring[longest] + edges[longest])[1].max() > SAME_POINT)


def _straightened(ring: Array) -> Array:
    """Douglas and Peucker's simplification, from two corners that are far apart."""
    if len(ring) < 3:
        return ring
    ring = np.roll(ring, -int(np.linalg.norm(ring - ring.mean(axis=0), axis=1).argmax()), axis=0)
    closed = np.concatenate([ring, ring[:1]])
    far = int(np.linalg.norm(ring - ring[0], axis=1).argmax())
    kept, runs = {0, far}, [(0, far), (far, len(ring))]
    while runs:
        start, end = runs.pop()
        off = distances(closed[start + 1 : end], closed[start], closed[end])[1]
        if len(off) and off.max() > _STRAIGHT:
            # Of points equally far off, the first is a corner and the others may lie in a straight run.
            corner = start + 1 + int(np.round(off, 4).argmax())
            kept.add(corner)
            runs += [(start, corner), (corner, end)]
    corners = ring[sorted(kept)]
    for n in reversed(range(len(corners))):
        if len(corners) > 3:
            off = distances(corners[n : n + 1], corners[n - 1], corners[(n + 1) % len(corners)])[1]
            corners = np.delete(corners, n, axis=0) if off[0] < _STRAIGHT / 2 else corners
    return corners


def _openings(face: Gross, piece: Array) -> Iterator[Subsurface]:
    plane = plane_of(piece)
    if plane is None or not face.fillings:
        return
    room = widened(shapely.Polygon(plane.local(piece)[:, :2]), -_MARGIN)
    for construction, region in face.fillings:
        for part in polygons(common(room, shapely.make_valid(plane.carry(region, face.plane)))):
            rings = shapely.get_rings(shapely.orient_polygons(part))
            spaced = [_spaced(plane.world(shapely.get_coordinates(ring)[:-1])) for ring in rings]
            for convex in pieces_of(spaced, plane, convex=True):
                for n in range(1, len(convex) - 1, 2):
                    ring = np.concatenate([convex[:1], convex[n : n + 3]])
                    area = doubled_area(ring) @ plane.normal / 2
                    if _is_wide(ring) and area > _SMALLEST:
                        is_whole = len(ring) == 4 and area > _WHOLE * region.area
                        yield Subsurface(construction, as_ring(ring), construction.reveal if is_whole else 0.0)


def _spaced(ring: Array) -> Array:
    """Without the vertices that lie too near the one before."""
    kept = [ring[0]]
    for point in ring[1:]:
        if min(np.linalg.norm(point - kept[-1]), np.linalg.norm(point - kept[0])) > _SHORTEST:
            kept.append(point)
    return np.array(kept)
