"""Windows and doors, placed by their openings: their boundaries are often missing, or off the plane of their wall."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.boxes import bounds
from bimcheck.geometry.planes import OrientedPlane, Region, normals_and_areas, region_of
from bimcheck.geometry.scene import RayTarget
from bimcheck.geometry.solids import Solid, box_of, corners_of, hull
from bimcheck.model.building import ElementKind
from bimcheck.model.survey import Array, SurveyedOpening, vertices_of


@dataclass(frozen=True, eq=False)
class Aperture:
    """A window or door as an outline, shape (n, 3), in the middle of what holds it; `axis` points through it."""

    element: str
    kind: Literal["window", "door"]
    host: str | None
    outline: Array
    axis: Array
    depth: float
    area: float
    precut: bool = False
    """The opening is already cut out of its host's body."""

    def on(self, plane: OrientedPlane) -> Region:
        """The outline, carried along the axis onto a plane."""
        heights = self.outline @ plane.normal - plane.offset
        points = self.outline - np.outer(heights / (self.axis @ plane.normal), self.axis)
        return region_of(shapely.convex_hull(shapely.polygons(points @ plane.axes[:2].T)))

    @cached_property
    def box(self) -> Array:
        """The outline's lowest and highest corner, shape (2, 3)."""
        return np.array([self.outline.min(axis=0), self.outline.max(axis=0)])

    def moved_to(self, point: Array) -> "Aperture":
        """Carried along its axis until it is abreast of a point."""
        return replace(self, outline=self.outline + self.axis * ((point - self.outline[0]) @ self.axis))

    def plug(self, beyond: float = 0.0) -> Solid:
        """A solid that shuts the opening, and stands out this far on both sides."""
        half = self.axis * (self.depth / 2 + beyond)
        return hull(np.concatenate([self.outline - half, self.outline + half]))


def hosted(
    opening: SurveyedOpening, element: str, kind: ElementKind, host: RayTarget, axis: Array | None = None
) -> Aperture | None:
    """The section of the opening half way through its host. Openings often stand far out on both sides of it.

    The host's faces say which way it goes through, unless an `axis` is given.
    """
    void = hull(vertices_of(opening.solids))
    corners = corners_of(void)
    if not len(corners):
        return None
    low, high = corners.min(axis=(0, 1)) - tol.CAVITY, corners.max(axis=(0, 1)) + tol.CAVITY
    lowest, highest = bounds(host.corners)
    near = ((lowest <= high) & (highest >= low)).all(axis=1)
    if not near.any():
        return None
    within = void ^ host.solid
    # A host whose openings are already cut shares at most a rim with them; its faces nearby then give the depth.
    solid_host = not within.is_empty() and any(within.winding_number(box_of(within).mean(axis=0)[None] + tol.WELD))
    normals, areas = host.normals[near], host.areas[near]
    cut = corners_of(within)
    if solid_host:  # only what the opening takes of the host's faces says which way it goes through
        own, sizes = normals_and_areas(cut)
        offsets = (host.corners[near, 0] * normals).sum(axis=1)
        on_host = ((own @ normals.T > tol.SAME_DIRECTION) & (abs(cut[:, 0] @ normals.T - offsets) < tol.WELD)).any(1)
        normals, areas = (own[on_host], sizes[on_host]) if on_host.any() else (normals, areas)
    if axis is None:
        votes = (normals @ normals.T) ** 4 @ areas
        axis = normals[votes.argmax()] if solid_host else _way_through(corners.reshape(-1, 3), normals, votes, host)
    facing = near & (np.abs(host.normals @ axis) > 0.5)
    heights = (cut if solid_host else host.corners[facing if facing.any() else near]) @ axis
    start, end = np.clip((heights.min(), heights.max()), (corners @ axis).min(), (corners @ axis).max())
    plane = OrientedPlane.through(axis * (start + end) / 2, axis)
    found = _aperture(element, kind, host.id, plane, _section(plane.local(corners)), float(end - start))
    return found and replace(found, precut=not solid_host)


def _way_through(corners: Array, normals: Array, votes: Array, host: RayTarget) -> Array:
    """Of the normals round a hole, the one with most votes along which it is clear: reveals may outweigh thin piers."""
    ranked = normals[np.argsort(-votes, kind="stable")]
    middle, left = corners.mean(axis=0), ranked
    while len(left):
        reach = left[0] * (np.ptp(corners @ left[0]) / 2 + tol.FRAME)
        if not host.solid.ray_cast(middle - reach, middle + reach):
            return left[0]  # type: ignore[no-any-return]
        left = left[np.abs(left @ left[0]) < tol.PARALLEL]
    return ranked[0]  # type: ignore[no-any-return]


def loose(opening: SurveyedOpening, element: str, kind: ElementKind) -> Aperture | None:
    """The silhouette of a window or door that fills no opening, seen along its thinnest direction."""
    corners = corners_of(hull(vertices_of(opening.solids)))
    if not len(corners):
        return None
    own = np.concatenate([mesh.vertices[mesh.faces] for mesh in opening.solids])
    normals, areas = normals_and_areas(own)
    candidates = normals[np.argsort(-areas)[:8]]
    axis = candidates[((candidates @ normals.T) ** 4 @ areas).argmax()]
    hull_normals, hull_areas = normals_and_areas(corners)
    broadest = hull_normals[hull_areas.argmax()]
    if np.ptp(corners @ broadest) < np.ptp(corners @ axis) / 2:  # the sides of a deep frame outweigh a small pane
        axis = broadest
    heights = corners @ axis
    plane = OrientedPlane.through(axis * (heights.min() + heights.max()) / 2, axis)
    return _aperture(element, kind, None, plane, plane.local(corners).reshape(-1, 3)[:, :2], float(np.ptp(heights)))


def _section(corners: Array) -> Array:
    """Where the edges of triangles cross the plane z = 0; their projection if none does."""
    starts, ends = corners.reshape(-1, 3), corners[:, [1, 2, 0]].reshape(-1, 3)
    crossing = (starts[:, 2] > 0) != (ends[:, 2] > 0)
    if not crossing.any():
        return starts[:, :2]
    a, b = starts[crossing], ends[crossing]
    return (a + (b - a) * (a[:, 2] / (a[:, 2] - b[:, 2]))[:, None])[:, :2]  # type: ignore[no-any-return]


def _aperture(
    element: str, kind: ElementKind, host: str | None, plane: OrientedPlane, points: Array, depth: float
) -> Aperture | None:
    shape = shapely.multipoints(points).convex_hull.simplify(tol.OVERLAP)
    if shape.area < tol.SPECK:
        return None
    outline = plane.world(shapely.get_coordinates(shape)[:-1])
    return Aperture(element, "door" if kind == "door" else "window", host, outline, plane.normal, depth, shape.area)
