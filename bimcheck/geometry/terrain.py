"""The height of a model's terrain beside its walls and under its floors."""

from collections.abc import Sequence

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.planes import normals_and_areas
from bimcheck.geometry.probing.zones import FaceZone
from bimcheck.model.survey import Triangles


def terrain_heights(zones: Sequence[FaceZone], terrain: Sequence[Triangles]) -> dict[FaceZone, float]:
    """For each zone that faces outside. Empty if the terrain misses most walls, or passes over or far under them."""
    outer = [zone for zone in zones if zone.beyond == "outside" and zone.kind in ("wall", "floor")]
    if not terrain or not outer:
        return {}
    corners = np.concatenate([mesh.vertices[mesh.faces] for mesh in terrain])
    normals, _ = normals_and_areas(corners)
    corners, normals = corners[abs(normals[:, 2]) > 0.1], normals[abs(normals[:, 2]) > 0.1]
    points = np.array([zone.face.centre() + zone.face.plane.normal * (zone.offset + tol.OPEN_GAP) for zone in outer])
    n, under = shapely.STRtree(shapely.polygons(corners[:, :, :2])).query(shapely.points(points[:, :2]), "intersects")
    heights = np.full(len(outer), -np.inf)
    rises = ((corners[under, 0] - points[n]) * normals[under]).sum(axis=1) / normals[under, 2]
    np.maximum.at(heights, n, points[n, 2] + rises)
    found = {zone: float(height) for zone, height in zip(outer, heights, strict=True) if np.isfinite(height)}
    covered, total = (sum(z.face.region.area for z in some if z.kind == "wall") for some in (found, outer))
    if covered <= total / 2 or not points[:, 2].min() - tol.STOREY < median_height(found) < points[:, 2].max():
        return {}
    return found


def median_height(heights: dict[FaceZone, float]) -> float:
    """Along the walls, by their area."""
    walls = [zone for zone in heights if zone.kind == "wall"]
    areas = [zone.face.region.area for zone in walls]
    return float(np.quantile([heights[zone] for zone in walls], 0.5, weights=areas, method="inverted_cdf"))
