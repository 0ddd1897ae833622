"""Cut loose patches with one another, and triangulate along the cuts. `close` makes a solid of the triangles.

Every patch is first extended a little, so that patches which should meet do cross. All the edges of the room are then
lines where two planes cut, and all its vertices are points where three do, however loosely the patches were drawn.
"""

from collections.abc import Iterable, Sequence
from itertools import product

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.planes import (
    OrientedPlane,
    PlanarFace,
    Region,
    cells_within,
    common,
    cross,
    following,
    merged,
    overlapping,
    region_of,
    widened,
)
from bimcheck.geometry.solids import weld
from bimcheck.model.survey import Array, Triangles


def face_of(rings: Sequence[Array]) -> PlanarFace | None:
    """A polygon in space as a face; None if it has no area. Rings that cross themselves are repaired."""
    centre = rings[0].mean(axis=0)
    outline = rings[0] - centre
    normal = np.linalg.svd(outline, full_matrices=False)[2][-1]
    if cross(outline, following(outline)).sum(axis=0) @ normal < 0:
        normal = -normal
    plane = OrientedPlane.through(centre, normal)
    flat = [ring @ plane.axes[:2].T for ring in rings if len(ring) >= 3]
    polygon = shapely.Polygon(flat[0], flat[1:]) if flat[1:] else shapely.polygons(flat[0])
    region = region_of(polygon if polygon.is_valid else shapely.make_valid(polygon, method="structure"))
    if shapely.minimum_clearance(region) < tol.GRID:  # a spike of no width, on which GEOS divides by zero
        region = common(region, region)
    return None if region.is_empty else PlanarFace(plane, region)


def sheets_of(faces: Iterable[PlanarFace]) -> list[PlanarFace]:
    """Join the faces that lie in one plane, whichever way they face. Duplicates and inlaid windows vanish in this."""
    groups: list[tuple[OrientedPlane, list[Region]]] = []
    for face in sorted(faces, key=lambda f: -f.region.area):
        points = face.points()
        for plane, regions in groups:
            aligned = abs(plane.normal @ face.plane.normal) > tol.SAME_DIRECTION
            if aligned and np.abs(points @ plane.normal - plane.offset).max() < tol.SAME_PLANE:
                regions.append(plane.carry(face.region, face.plane))
                break
        else:
            groups.append((face.plane, [face.region]))
    return [PlanarFace(plane, merged(regions)) for plane, regions in groups]


def cut_and_triangulate(sheets: Sequence[PlanarFace], margin: float) -> Triangles:
    """Constrained Delaunay triangles of every part of a sheet that the cuts with other sheets go all round."""
    regions = widened([sheet.region for sheet in sheets], margin)
    extended = [PlanarFace(sheet.plane, region) for sheet, region in zip(sheets, regions, strict=True)]
    corners = [np.empty((0, 3))]
    for sheet, cuts in zip(extended, _cuts(extended), strict=True):
        if len(cuts) < 3:
            continue
        cells = cells_within(shapely.linestrings(np.array(cuts) @ sheet.plane.axes[:2].T))
        if not len(cells):
            continue
        cells = cells[shapely.area(shapely.intersection(cells, sheet.region)) > 0.5 * shapely.area(cells)]
        triangles = shapely.get_coordinates(shapely.constrained_delaunay_triangles(cells)).reshape(-1, 4, 2)
        corners.append(sheet.plane.world(triangles[:, :3].reshape(-1, 2)))
    vertices, index = weld(np.concatenate(corners))
    faces = index.reshape(-1, 3)
    return Triangles(vertices, faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)])


def _cuts(sheets: Sequence[PlanarFace]) -> list[list[Array]]:
    """For each sheet, the segments in space along which others cross it."""
    low, high = np.array([sheet.box for sheet in sheets]).swapaxes(0, 1)
    normals = np.array([sheet.plane.normal for sheet in sheets])
    offsets = np.array([sheet.plane.offset for sheet in sheets])
    pairs = np.stack(overlapping(low - tol.WELD, high + tol.WELD), axis=1)
    pairs = pairs[np.abs(normals[pairs].prod(axis=1).sum(axis=1)) <= tol.SAME_DIRECTION]
    directions = cross(normals[pairs[:, 0]], normals[pairs[:, 1]])
    directions /= np.sqrt(np.vecdot(directions, directions))[:, None]
    planes = np.concatenate([normals[pairs], directions[:, None]], axis=1)
    limits = np.concatenate([offsets[pairs], np.zeros((len(pairs), 1))], axis=1)
    points = np.linalg.solve(planes, limits[..., None])[..., 0]
    cuts: list[list[Array]] = [[] for _ in sheets]
    for (i, j), point, along in zip(pairs.tolist(), points, directions, strict=True):
        spans = _spans(sheets[i].edges, sheets[j].plane, along), _spans(sheets[j].edges, sheets[i].plane, along)
        for (start, end), (other_start, other_end) in product(*spans):
            first, last = max(start, other_start), min(end, other_end)
            if last - first > tol.WELD:
                segment = point + np.array([[first], [last]]) * along
                cuts[i].append(segment)
                cuts[j].append(segment)
    return cuts


def _spans(edges: Array, plane: OrientedPlane, along: Array) -> list[tuple[float, float]]:
    """Where a plane crosses the polygon with these edges, as intervals measured along their common line."""
    ends = zip((edges @ plane.normal - plane.offset).tolist(), (edges @ along).tolist(), strict=True)
    crossings = sorted(t0 + (t1 - t0) * h0 / (h0 - h1) for (h0, h1), (t0, t1) in ends if (h0 > 0) != (h1 > 0))
    return list(zip(crossings[::2], crossings[1::2], strict=True))
