"""Rays: split a face by what lies behind it, and list what the ray from each part passes through.

All the rays of a face are parallel, so casting them is a point-in-triangle test in the face's own plane.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.boxes import Boxes, bounds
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
        self.creases = np.ascontiguousarray(mesh.vertices[pairs[one[bent]]].transpose(1, 2, 0))
        """The ends of its sharp edges, of shape (2, 3, n): numpy is far quicker along a long last axis."""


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
    edges = face.plane.axes @ np.concatenate([target.creases for target in targets], axis=2)
    edges[:, 2] -= face.plane.offset
    low, high = np.minimum(*edges), np.maximum(*edges)
    u0, v0, u1, v1 = face.region.bounds
    left, bottom, right, top = u0 + tol.SAME_PLANE, v0 + tol.SAME_PLANE, u1 - tol.SAME_PLANE, v1 - tol.SAME_PLANE
    start, end = np.array([(left, bottom, -tol.FRAME), (right, top, reach)])[:, :, None]
    within = ((high > start) & (low < end)).all(axis=0) & (np.maximum(*(high[:2] - low[:2])) > 20 * tol.GRID)
    if not within.any():
        return ()
    flat = edges[:, :2, within].transpose(2, 0, 1)
    # Longer by a hair, so that an edge which ends on another one does cut it.
    along = flat[:, 1] - flat[:, 0]
    along *= 2 * tol.SAME_PLANE / np.linalg.norm(along, axis=1)[:, None]
    flat = flat + np.stack([-along, along], axis=1)
    seen: dict[frozenset[tuple[float, ...]], int] = {}
    for n, (a, b) in enumerate(np.round(flat, 6).tolist()):
        seen.setdefault(frozenset((tuple(a), tuple(b))), n)
    lines = shapely.linestrings(flat[list(seen.values())])
    if left < right and bottom < top and (u1 - u0) * (v1 - v0) - face.region.area < tol.GRID**2:  # a rectangle
        core = shapely.box(left, bottom, right, top)
    else:
        core = widened(widened(face.region, tol.WELD), -tol.WELD - tol.SAME_PLANE)  # hairline slits are no edges
    return lines if shapely.intersects(core, lines).any() else ()


def _within_bounds(points: Array, corners: Array) -> tuple[Indices, Indices]:
    """The pairs of a point and a triangle whose bounding rectangle holds it."""
    (u_low, v_low, _), (u_high, v_high, _) = (bound.T for bound in bounds(corners))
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
    return [sorted(found, key=lambda span: (round(span.enter, 3), -span.leave)) for found in spans]
