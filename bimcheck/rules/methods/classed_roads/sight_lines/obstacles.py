"""Buildings and barriers as panels that can cut a sight line."""

from collections.abc import Iterable

import numpy as np
import shapely

from bimcheck.model.building import Mesh
from bimcheck.rules.methods.classed_roads.sight_lines.arcs import Floats
from bimcheck.rules.methods.classed_roads.sight_lines.shadows import EDGE_ON

_FOOT = 1000.0  # m below its top; the terrain is not known, so no sight line may pass under a wall


class Obstacle:
    """Panels of shape (n, 4, 3). Those of a `solid` run anticlockwise seen from outside, and mask only from there."""

    def __init__(self, parts: Iterable[Floats], solid: bool) -> None:
        panels = np.concatenate([np.empty((0, 4, 3)), *parts])
        normals = np.cross(panels[:, 2] - panels[:, 0], panels[:, 3] - panels[:, 1])
        sizes = np.linalg.norm(normals, axis=1)
        real = sizes > 1e-9
        self.panels: Floats = panels[real]
        self._normals = normals[real] / sizes[real, None]
        self._offsets = np.einsum("pj,pj->p", self._normals, self.panels[:, 0])
        self._solid = solid

    def seen_from(self, eye: Floats, normal: Floats) -> Floats:
        """The panels that may mask something from a facade that faces `normal`, with the eye as their origin."""
        clearance = self._normals @ eye - self._offsets
        panels = self.panels[(clearance if self._solid else np.abs(clearance)) > EDGE_ON] - eye
        in_front: Floats = panels[(panels @ normal > EDGE_ON).any(axis=1)]
        return in_front


def mesh_panels(mesh: Mesh) -> Floats:
    """The triangles of a mesh."""
    corners = np.array(mesh.triangles, dtype=int).reshape(-1, 3)[:, [0, 1, 2, 2]]
    return np.array(mesh.vertices, dtype=float).reshape(-1, 3).take(corners, axis=0)


def wall_panels(line: Floats, top: float) -> Floats:
    """A wall on (n, 2) points in plan. Its last two corners are its top."""
    plan = np.stack([line[:-1], line[1:], line[1:], line[:-1]], axis=1)
    heights = np.broadcast_to(np.array([top - _FOOT, top - _FOOT, top, top])[:, None], (len(plan), 4, 1))
    return np.concatenate([plan, heights], axis=2)


def rings(area: shapely.Geometry) -> list[Floats]:
    """The closed (n, 2) outlines of some polygons, each with the inside on its left."""
    polygons = shapely.get_parts(shapely.orient_polygons(area))
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(polygons)]


def footprint(panels: Floats) -> shapely.Geometry:
    """The plan of a solid."""
    triangles = shapely.polygons(panels[:, :3, :2])
    return shapely.union_all(triangles[shapely.area(triangles) > 1e-6], grid_size=0.001)
