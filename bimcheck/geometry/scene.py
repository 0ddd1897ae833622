"""Rays: split a face by what lies behind it, and list what the ray from each part passes through.

All the rays of a face are parallel, so casting them is a point-in-triangle test in the face's own plane.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.boxes import Boxes, bounds
from bimcheck.geometry.levels import ranked
from bimcheck.geometry.planes import (
    LAST,
    NEXT,
    OrientedPlane,
    PlanarFace,
    Region,
    cells_between,
    normals_and_areas,
    parts_of,
    widened,
)
from bimcheck.geometry.solids import Solid, triangles_of
from bimcheck.model.survey import Array, Indices

OFF_CENTRE = np.array([3.1e-8, 1.7e-8])
"""The middle of a rectangle lies exactly on the diagonal between its two triangles."""
IN_PLANE = np.array([[1.0], [1.0], [0.0]])
MANY_EDGES = 150
"""Behind one face. With more, details smaller than a sliver are passed over."""
MANY_TRIANGLES = 100
"""A solid with more may come from booleans, which leave hairline steps and splinters across its flat faces."""
FEW_PAIRS = 500_000
"""Of a ray and a triangle. Up to this many, trying every pair is quicker than a tree."""


class RayTarget:
    """A solid that rays can hit: an element's or a room's, by that id."""

    def __init__(self, id: str, solid: Solid) -> None:
        self.id = id
        self.solid = solid
        mesh = triangles_of(solid)
        self.corners = mesh.vertices[mesh.faces]
        self.normals, self.areas = normals_and_areas(self.corners)
        self.box = np.array([mesh.vertices.min(axis=0), mesh.vertices.max(axis=0)])
        pairs = np.sort(np.stack([mesh.faces, mesh.faces[:, [1, 2, 0]]], axis=2).reshape(-1, 2), axis=1)
        one, other = np.lexsort(pairs.T).reshape(-1, 2).T
        bent = (self.normals[one // 3] * self.normals[other // 3]).sum(axis=1) < tol.SAME_DIRECTION
        if len(self.areas) > MANY_TRIANGLES:
            planes = _planes_of(self.corners, self.normals, self.areas)
            bent &= planes[one // 3] != planes[other // 3]
        ends, sides = mesh.vertices[pairs[one[bent]]], np.stack([one[bent], other[bent]]) // 3
        is_gentle = self.normals[sides].prod(axis=0).sum(axis=1) > tol.PARALLEL
        if is_gentle.any():
            is_gentle &= (2 * self.areas[sides] < tol.FIT * np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)).all(axis=0)
        self._creases = np.ascontiguousarray(ends[~is_gentle].transpose(1, 2, 0))
        self._curves = (
            (ends[is_gentle].transpose(1, 2, 0), self.normals[sides[:, is_gentle]]) if is_gentle.any() else None
        )

    def creases(self, direction: Array) -> Array:
        """The ends of its sharp edges, of shape (2, 3, n): numpy is far quicker along a long last axis.

        Of the edges between the narrow facets of a tight curve, only those count that outline it from this direction.
        """
        if self._curves is None:
            return self._creases
        ends, normals = self._curves
        return np.concatenate([self._creases, ends[:, :, (normals @ direction).prod(axis=0) < tol.GRID]], axis=2)


def _planes_of(corners: Array, normals: Array, areas: Array) -> Indices:
    """For each triangle, the large one in whose plane it lies, else itself. The normal of a splinter says nothing."""
    planes = np.arange(len(areas))
    is_splinter = 2 * areas < tol.WELD * np.linalg.norm(np.ptp(corners, axis=1), axis=1)
    left = np.ones(len(areas), dtype=bool)
    for lead in np.argsort(-areas, kind="stable")[:MANY_TRIANGLES] if is_splinter.any() else ():
        if left[lead] and not is_splinter[lead]:
            low, high = bounds(corners @ normals[lead] - corners[lead, 0] @ normals[lead])
            members = left & (np.maximum(-low, high) < tol.WELD) & (is_splinter | (normals @ normals[lead] > 0.5))
            planes[members] = lead
            left &= ~members
    return planes


class Span(NamedTuple):
    """A ray's passage through a target, by its distances from the face; `normal` is that of the face it enters by."""

    enter: float
    leave: float
    target: RayTarget
    normal: Array
    tapered: bool
    """It crosses a corner: one of its two faces is upright, and the other far from parallel to it."""


@dataclass(frozen=True, eq=False)
class RayCell:
    """A part of a face from all of which rays pass through the same things. `point` is where its ray started."""

    region: Region
    point: Array
    spans: list[Span]


class RayScene:
    """Targets, found by their bounding boxes."""

    def __init__(self, targets: Sequence[RayTarget]) -> None:
        self.targets = list(targets)
        self._boxes = Boxes([target.box for target in targets])

    def near(self, box: Array, margin: float = 0.0) -> list[RayTarget]:
        """The targets whose boxes reach into this one."""
        return [self.targets[n] for n in self._boxes.near(box, margin).tolist()]

    def behind(self, face: PlanarFace, reach: float) -> list[RayTarget]:
        """The targets that the face's rays may meet."""
        return self.near(face.swept_box(-tol.FRAME, reach), tol.WELD)

    def look(self, face: PlanarFace, reach: float, split: float | None = None) -> list[RayCell]:
        """Split the face along the edges of what lies behind it, and cast a ray from each part as far as `reach`.

        `split` limits the edges to nearer ones, where a rough answer will do.
        """
        targets = self.behind(face, reach)
        lines = _outlines(face, targets, split or reach)
        regions = cells_between(face.region, lines) if len(lines) else parts_of(face.region)
        return _cells(face.plane, regions, targets, reach)

    def glance(self, face: PlanarFace, reach: float) -> list[RayCell]:
        """One ray from each polygon of the face, whatever lies behind the rest of it."""
        return _cells(face.plane, parts_of(face.region), self.behind(face, reach), reach)


def _cells(plane: OrientedPlane, regions: Any, targets: list[RayTarget], reach: float) -> list[RayCell]:
    points = shapely.get_coordinates(shapely.point_on_surface(regions)) + OFF_CENTRE
    return list(map(RayCell, regions, plane.world(points), _cast(plane, points, targets, reach)))


def _outlines(face: PlanarFace, targets: list[RayTarget], reach: float) -> Any:
    """The targets' creases, projected onto the face; none if they all run along its own edge."""
    if not targets:
        return ()
    edges = face.plane.axes @ np.concatenate([target.creases(face.plane.normal) for target in targets], axis=2)
    edges[:, 2] -= face.plane.offset
    u0, v0, u1, v1 = face.region.bounds
    left, bottom, right, top = u0 + tol.SAME_PLANE, v0 + tol.SAME_PLANE, u1 - tol.SAME_PLANE, v1 - tol.SAME_PLANE
    start, end = np.array([(left, bottom, -tol.FRAME), (right, top, reach)])[:, :, None]
    flat = _within(edges, start, end)
    if is_crowded := len(flat) > MANY_EDGES:
        around = _within(edges, start - tol.FIT * IN_PLANE, end + tol.FIT * IN_PLANE)
        flat = _within(_coarsened(around).transpose(1, 2, 0), start[:2], end[:2])
    if not len(flat):
        return ()
    # Longer by a hair, so that an edge which ends on another one does cut it.
    along = flat[:, 1] - flat[:, 0]
    lengths = np.linalg.norm(along, axis=1)
    along *= (np.where(is_crowded & (lengths < tol.FIT), 0.0, 2 * tol.SAME_PLANE) / lengths)[:, None]
    flat = flat + np.stack([-along, along], axis=1)
    seen: dict[frozenset[tuple[float, ...]], int] = {}
    for n, (a, b) in enumerate(np.round(flat, 3 if is_crowded else 6).tolist()):
        seen.setdefault(frozenset((tuple(a), tuple(b))), n)
    lines = shapely.linestrings(flat[list(seen.values())])
    if left < right and bottom < top and (u1 - u0) * (v1 - v0) - face.region.area < tol.GRID**2:  # a rectangle
        core = shapely.box(left, bottom, right, top)
    else:
        core = widened(widened(face.region, tol.WELD), -tol.WELD - tol.SAME_PLANE)  # hairline slits are no edges
    return lines if shapely.intersects(core, lines).any() else ()


def _within(edges: Array, start: Array, end: Array) -> Array:
    """Those of the edges, shape (2, axes, n), that reach into a box and are not seen end on; shape (n, 2, 2)."""
    low, high = np.minimum(*edges), np.maximum(*edges)
    within = ((high > start) & (low < end)).all(axis=0) & (np.maximum(*(high[:2] - low[:2])) > 20 * tol.GRID)
    return edges[:, :2, within].transpose(2, 0, 1)


def _coarsened(edges: Array) -> Array:
    """Edges of shape (n, 2, 2), with the points between short ones moved onto a grid as wide as a sliver.

    A round column, the grooves for it in the rooms and the holes for it in the slabs are each faceted in their own way.
    Their outlines would cross in thousands of cells; on the grid they are one.
    """
    is_long = np.linalg.norm(edges[:, 1] - edges[:, 0], axis=1) > tol.FIT
    points = np.round(edges[..., 0], 6) + 1j * np.round(edges[..., 1], 6)
    is_held = np.isin(points, points[is_long])
    return np.where(is_held[..., None], edges, (np.floor(edges / tol.SLIVER + 0.37) + 0.13) * tol.SLIVER)


def _within_bounds(points: Array, corners: Array) -> tuple[Indices, Indices]:
    """The pairs of a point and a triangle whose bounding rectangle holds it."""
    low, high = (bound[:, :2] for bound in bounds(corners))
    if len(points) * len(corners) > FEW_PAIRS:
        near = np.flatnonzero(((low <= points.max(axis=0)) & (high >= points.min(axis=0))).all(axis=1))
        hit, ray = shapely.STRtree(shapely.points(points)).query(shapely.box(*low[near].T, *high[near].T))
        return ray, near[hit]
    (u_low, v_low), (u_high, v_high) = low.T, high.T
    u, v = points.T[:, :, None]
    ray, hit = ((u >= u_low) & (u <= u_high) & (v >= v_low) & (v <= v_high)).nonzero()
    return ray, hit


def _cast(plane: OrientedPlane, points: Array, targets: list[RayTarget], reach: float) -> list[list[Span]]:
    spans: list[list[Span]] = [[] for _ in points]
    if not targets or not len(points):
        return spans
    normals = np.concatenate([target.normals for target in targets])
    facing = normals @ plane.normal
    crossable = (np.abs(facing) > 1e-7).nonzero()[0]
    normals, facing = normals[crossable], facing[crossable]
    owners = np.arange(len(targets)).repeat([len(target.corners) for target in targets])[crossable]
    corners = plane.local(np.concatenate([target.corners for target in targets])[crossable])
    ray, hit = _within_bounds(points, corners)
    x, y = (corners[hit, :, :2] - points[ray, None]).transpose(2, 0, 1)
    weights = x.take(NEXT, 1) * y.take(LAST, 1) - x.take(LAST, 1) * y.take(NEXT, 1)
    least, most = bounds(weights)
    inside = (least > 0) | (most < 0)
    ray, hit, weights = ray[inside], hit[inside], weights[inside]
    depths = (weights * corners[hit, :, 2]).sum(axis=1) / weights.sum(axis=1)
    # Where a ray leaves and enters at one depth, it crosses a crack: entering first keeps it inside.
    order = np.lexsort((depths - tol.OVERLAP * (facing[hit] < 0), owners[hit], ray))
    current, nesting, entry = (-1, -1), 0, (0.0, 0)
    for n, owner, triangle, depth, enters in zip(
        *(column[order].tolist() for column in (ray, owners[hit], hit, depths, facing[hit] < 0)), strict=True
    ):
        if (n, owner) != current:
            current, nesting = (n, owner), 0
        nesting += 1 if enters else -1  # below zero in a sliver that rounding has turned inside out
        if enters and nesting == 1:
            entry = (depth, triangle)
        elif not enters and not nesting and depth > -tol.FRAME and entry[0] < reach:
            normal = normals[entry[1]]
            (a, b, c), (p, q, r) = normal.tolist(), normals[triangle].tolist()
            tapered = a * p + b * q + c * r > -0.7 and min(abs(c), abs(r)) < 0.05
            spans[n].append(Span(entry[0], depth, targets[owner], normal, tapered))
    return [found if len(found) < 2 else _in_order(found) for found in spans]


def _in_order(spans: list[Span]) -> list[Span]:
    """The nearest first; of those that start together, the longest; then the first in the scene."""
    nearest = sorted(spans, key=attrgetter("enter"))
    if all(after.enter - before.enter >= tol.LEEWAY for before, after in pairwise(nearest)):
        return nearest
    return ranked(ranked(spans, lambda span: -span.leave, tol.LEEWAY), attrgetter("enter"), tol.LEEWAY)
