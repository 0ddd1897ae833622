"""Planar faces: a plane with axes, and a shapely polygon in those axes."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.overlay import overlaid, valid
from bimcheck.model.building import Outline, Point
from bimcheck.model.survey import Array, Indices

Region = Any
"""A shapely Polygon or MultiPolygon."""
FEW_BOXES = 200
"""Up to this many, trying every pair is quicker than a tree."""
FEW_TRIANGLES = 16
NOWHERE = shapely.MultiPolygon()
UP = np.array([0.0, 0.0, 1.0])
NEXT, LAST = np.array([1, 2, 0]), np.array([2, 0, 1])
"""Of three corners or axes: the one after each, and the one after that."""


@dataclass(frozen=True, eq=False)
class OrientedPlane:
    """The points x with x · normal = offset. The rows of `axes` are u, v and the normal; u is horizontal."""

    axes: Array
    offset: float

    @classmethod
    def through(cls, point: Array, normal: Array) -> "OrientedPlane":
        """`normal` is a unit vector."""
        x, y, z = normal.tolist()
        run = math.hypot(x, y)
        a, b, c = (-y / run, x / run, 0.0) if run > 1e-6 else (1.0, 0.0, 0.0)
        v = (y * c - z * b, z * a - x * c, x * b - y * a)
        return cls(np.array([(a, b, c), v, (x, y, z)]), float(point @ normal))

    @cached_property
    def normal(self) -> Array:
        """The unit normal."""
        return self.axes[2]  # type: ignore[no-any-return]

    def local(self, points: Array) -> Array:
        """Points of shape (..., 3) as u, v and height above the plane."""
        found = (points.reshape(-1, 3) @ self.axes.T).reshape(points.shape)
        found[..., 2] -= self.offset
        return found

    def world(self, points: Array) -> Array:
        """Points of shape (..., 2) in the plane, as points in space."""
        return points @ self.axes[:2] + self.offset * self.axes[2]  # type: ignore[no-any-return]

    def shifted(self, distance: float) -> "OrientedPlane":
        """The parallel plane this far along the normal, with the same axes."""
        return OrientedPlane(self.axes, self.offset + distance)

    def region(self, outline: Outline) -> Region:
        """Project a stored outline onto the plane. Rounding may have made its rings touch."""
        shell, *holes = (self.local(np.array(ring))[:, :2] for ring in outline)
        return region_of(shapely.make_valid(shapely.Polygon(shell, holes)))

    def carry(self, region: Region, source: "OrientedPlane") -> Region:
        """Project a region of another plane onto this one. Rings that touched may then cross, and are repaired."""
        carried = shapely.transform(region, lambda points: source.world(points) @ self.axes[:2].T)
        return carried if shapely.get_num_coordinates(carried) <= 5 else valid(carried)


@dataclass(frozen=True, eq=False)
class PlanarFace:
    """A region of a plane."""

    plane: OrientedPlane
    region: Region

    def rings(self) -> list[list[Array]]:
        """Each polygon's outer ring, anticlockwise about the normal, then its holes; first points are not repeated."""
        return self._rings

    @cached_property
    def _rings(self) -> list[list[Array]]:
        found = []
        for polygon in polygons(shapely.orient_polygons(self.region)):
            found.append([self.plane.world(ring) for ring in rings_of(polygon)])
        return found

    def points(self) -> Array:
        """The corners of all its rings, in space."""
        return self.plane.world(shapely.get_coordinates(self.region))

    @cached_property
    def edges(self) -> Array:
        """Of shape (n, 2, 3), in the order of the rings."""
        rings = [ring for polygon in self.rings() for ring in polygon]
        return np.stack([np.concatenate(rings), np.concatenate([following(ring) for ring in rings])], axis=1)

    def swept_box(self, start: float, end: float) -> Array:
        """The bounding box of the face as it moves along its normal, between two distances from its plane."""
        one, other = self.plane.normal * start, self.plane.normal * end
        return np.array([self.box[0] + np.minimum(one, other), self.box[1] + np.maximum(one, other)])

    @cached_property
    def box(self) -> Array:
        """Its lowest and highest corner, shape (2, 3)."""
        outline = self.points()
        return np.array([outline.min(axis=0), outline.max(axis=0)])

    def centre(self) -> Array:
        """The centroid, in space."""
        return self.plane.world(shapely.get_coordinates(self.region.centroid)[0])


def polygons(geometry: Any) -> list[Region]:
    """The polygons in any geometry, without specks."""
    if isinstance(geometry, shapely.Polygon):
        return [geometry] if geometry.area > tol.SPECK else []
    if isinstance(geometry, shapely.MultiPolygon | shapely.GeometryCollection):
        return [polygon for part in parts_of(geometry) for polygon in polygons(part)]
    return []


def rings_of(polygon: Region) -> list[Array]:
    """The points of its outer ring, then of its holes; first points are not repeated."""
    holes = shapely.get_num_interior_rings(polygon)
    rings = (polygon.exterior, *shapely.get_interior_ring(polygon, np.arange(holes))) if holes else (polygon,)
    return [shapely.get_coordinates(ring)[:-1] for ring in rings]


def parts_of(geometry: Any) -> Any:
    """As `shapely.get_parts`, which is slow on a single geometry."""
    return shapely.get_geometry(geometry, np.arange(shapely.get_num_geometries(geometry)))


def cells_within(lines: Any) -> Any:
    """The polygons that lines enclose, as an array."""
    return parts_of(shapely.polygonize([_union_on_grid(lines, are_lines=True)]))


def _union_on_grid(geometries: Any, are_lines: bool = False) -> Any:
    """Edges that all run along the axes can only cross on the grid. A plain union then gives the same in half the time.

    Lines are rounded for that. Polygons must be on the grid already, since rounding could make them invalid.
    """
    geometries = np.array(geometries, dtype=object)
    points, owners = shapely.get_coordinates(geometries, return_index=True)
    same_u, same_v = (points[1:] == points[:-1]).T
    if (same_u | same_v | (owners[1:] != owners[:-1])).all():
        rounded = np.floor(points * (1 / tol.GRID) + 0.5) / (1 / tol.GRID)  # as GEOS rounds
        with suppress(shapely.errors.GEOSException):
            if are_lines:
                return shapely.union_all(shapely.set_coordinates(geometries, rounded))
            if (rounded == points).all():
                return shapely.union_all(geometries)
    return overlaid(shapely.union_all, geometries)


def region_of(geometry: Any) -> Region:
    """Any geometry without its lines, points and specks."""
    parts = polygons(geometry)
    return parts[0] if len(parts) == 1 else shapely.multipolygons(parts) if parts else NOWHERE


def merged(regions: Sequence[Region] | Any) -> Region:
    """The union, without the vertices that lie in a straight run."""
    if len(regions) == 1:
        return region_of(regions[0])
    return region_of(valid(shapely.simplify(_union_on_grid(regions), 10 * tol.GRID)))


def joined(cells: Any) -> Region:
    """As `merged`, for an array of cells of one split. They share whole edges, which makes this many times quicker."""
    if len(cells) > 1:
        with suppress(shapely.errors.GEOSException):
            if (whole := shapely.simplify(shapely.coverage_union_all(cells), 10 * tol.GRID)).is_valid:
                return region_of(whole)
    return merged(cells)


def common(a: Region, b: Region) -> Region:
    """The part of `a` in `b`."""
    (a_left, a_bottom, a_right, a_top), (left, bottom, right, top) = shapely.bounds([a, b]).tolist()
    run, rise = min(a_right, right) - max(a_left, left), min(a_top, top) - max(a_bottom, bottom)
    if max(run + 2 * tol.GRID, 0) * max(rise + 2 * tol.GRID, 0) < tol.SPECK:  # most pairs only touch
        return NOWHERE
    return region_of(overlaid(shapely.intersection, a, b))


def without(a: Region, b: Region) -> Region:
    """The part of `a` outside `b`."""
    return region_of(overlaid(shapely.difference, a, b))


def is_sliver(region: Region, width: float) -> bool:
    """Whether the region is, on average, no wider than this."""
    return bool(2 * region.area <= width * region.length)


def widened(region: Region, distance: float) -> Region:
    """The region with its edges moved outwards and its corners kept sharp. Several may be given, unless they shrink."""
    moved = shapely.buffer(region, distance, join_style="mitre")
    # In shrinking a polygon that has edges of a few nanometres, GEOS now and then loses all of it.
    if distance < 0 and moved.area < region.area + 2 * distance * region.length:
        return shapely.buffer(shapely.simplify(region, tol.GRID), distance, join_style="mitre")
    return moved


def fused(regions: Sequence[Region], gap: float, detail: float) -> Region:
    """The union of regions that may lie up to twice `gap` apart, without vertices that add less than `detail`."""
    if len(regions) == 1:
        return regions[0]
    return region_of(valid(shapely.simplify(widened(shapely.union_all(widened(regions, gap)), -gap), detail)))


def cells_between(region: Region, lines: Any) -> Any:
    """Split a region along an array of lines; an array of polygons."""
    shapely.prepare(region)
    # Cutting on the grid is dear for each line, and many pass by a room that is no rectangle.
    cells = cells_within([region.boundary, *lines[shapely.dwithin(region, lines, 10 * tol.GRID)]])
    cells = cells[shapely.contains(region, shapely.point_on_surface(cells))]
    shapely.destroy_prepared(region)
    return cells


def stored(points: Array, digits: int = 6) -> tuple[Point, ...]:
    """Points as a `Building` holds them: rounded, to the micrometre as a rule, and without negative zeros."""
    return tuple(map(tuple, (np.round(points, digits) + 0.0).tolist()))


def following(ring: Array) -> Array:
    """The point after each one of a ring."""
    return np.concatenate([ring[1:], ring[:1]])


def cross(a: Array, b: Array) -> Array:
    """As `numpy.cross`, which is slow on small arrays."""
    return a.take(NEXT, -1) * b.take(LAST, -1) - a.take(LAST, -1) * b.take(NEXT, -1)


def normals_and_areas(corners: Array) -> tuple[Array, Array]:
    """Of triangles of shape (n, 3, 3). A triangle with no area gets a zero normal."""
    doubled = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    lengths = np.sqrt((doubled**2).sum(axis=1))
    return doubled / np.maximum(lengths, 1e-30)[:, None], lengths / 2


def _covered(triangles: Any) -> Region:
    """As `merged`. Many triangles that share whole edges, as a sound mesh's do, are joined before they are snapped."""
    if len(triangles) > FEW_TRIANGLES:
        with suppress(shapely.errors.GEOSException):
            if (whole := shapely.coverage_union_all(triangles)).is_valid:
                return region_of(valid(shapely.simplify(common(whole, whole), 10 * tol.GRID)))
    return merged(triangles)


def faces_of(corners: Array, smallest: float = tol.SPECK) -> list[PlanarFace]:
    """Gather triangles of shape (n, 3, 3) into one face for each plane, the largest triangle leading.

    A plane is left out unless its triangles have more than the `smallest` area.
    """
    normals, areas = normals_and_areas(corners)
    left = areas > 1e-10
    faces = []
    for lead in np.argsort(-areas, kind="stable"):
        if not left[lead]:
            continue
        plane = OrientedPlane.through(corners[lead, 0], normals[lead])
        aligned = (left & (normals @ plane.normal > 0.5)).nonzero()[0]
        members = aligned[np.abs(corners[aligned] @ plane.normal - plane.offset).max(axis=1) < tol.WELD]
        left[members] = False
        if areas[members].sum() > smallest:
            region = _covered(shapely.polygons(corners[members] @ plane.axes[:2].T))
            if not region.is_empty:
                faces.append(PlanarFace(plane, region))
    return faces


@dataclass(frozen=True, eq=False)
class Seams:
    """The stretches of edge that faces share. Each runs anticlockwise round its `first` face."""

    first: Indices
    second: Indices
    starts: Array
    ends: Array


def seams_of(faces: Sequence[PlanarFace]) -> Seams:
    """Find shared edges by position alone, so that the faces need not share vertices."""
    rings = [(n, ring) for n, face in enumerate(faces) for polygon in face.rings() for ring in polygon]
    owners = np.concatenate([np.full(len(ring), n) for n, ring in rings])
    starts = np.concatenate([ring for _, ring in rings])
    ends = np.concatenate([following(ring) for _, ring in rings])
    lengths = np.maximum(np.linalg.norm(ends - starts, axis=1), 1e-12)
    along = (ends - starts) / lengths[:, None]
    i, j = overlapping(np.minimum(starts, ends) - tol.WELD, np.maximum(starts, ends) + tol.WELD)
    opposed = (owners[i] != owners[j]) & ((along[i] * along[j]).sum(axis=1) < -0.99)
    i, j = i[opposed], j[opposed]
    low = np.maximum(((ends[j] - starts[i]) * along[i]).sum(axis=1), 0)
    high = np.minimum(((starts[j] - starts[i]) * along[i]).sum(axis=1), lengths[i])
    first, last = starts[i] + along[i] * low[:, None], starts[i] + along[i] * high[:, None]
    apart = np.linalg.norm(cross((first + last) / 2 - starts[j], along[j]), axis=1)
    shared = (high - low > tol.WELD) & (apart < 2 * tol.WELD)
    return Seams(owners[i][shared], owners[j][shared], first[shared], last[shared])


def overlapping(low: Array, high: Array) -> tuple[Indices, Indices]:
    """The pairs i < j of boxes that overlap; `low` and `high` are their corners, of shape (n, 3)."""
    if len(low) <= FEW_BOXES:
        reaches = (low.T[:, :, None] <= high.T[:, None]).all(axis=0)
        i, j = np.triu(reaches & reaches.T, 1).nonzero()
        return i, j
    plans = shapely.box(low[:, 0], low[:, 1], high[:, 0], high[:, 1])
    i, j = shapely.STRtree(plans).query(plans)
    keep = (i < j) & (low[i, 2] <= high[j, 2]) & (low[j, 2] <= high[i, 2])
    order = np.lexsort((j[keep], i[keep]))
    return i[keep][order], j[keep][order]
