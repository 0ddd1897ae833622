"""The point from which a facade is judged."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from bimcheck.model.building import Outline, Point, Surface
from bimcheck.rules.methods.classed_roads.sight_lines.arcs import Floats

_IN_LINE = 0.7  # cosine; a reveal or a return that was counted with a plane does not carry its middle


@dataclass(frozen=True, eq=False)
class Viewpoint:
    """The middle of a facade on its outer face, the way that it faces there, and the whole facade in plan."""

    eye: Floats
    normal: Floats
    plan: shapely.Geometry


def viewpoint(surfaces: Sequence[Surface], normal: Point) -> Viewpoint | None:
    """The point of the outer face nearest to the facade's centre as the room sees it; None if it has no outlines."""
    drawn = [surface for surface in surfaces if surface.inner or surface.outer]
    facing = [surface for surface in drawn if np.dot(surface.normal, normal) > _IN_LINE] or drawn
    inner = [_Face(outline, s.normal) for s in facing for outline in s.inner]
    outer = [_Face(outline, s.normal) for s in facing for outline in s.outer]
    outer = outer or [_Face(outline, s.normal, s.thickness) for s in facing for outline in s.inner]
    inner, outer = ([face for face in faces if face.polygon.area > 0] for faces in (inner, outer))
    if not outer:
        return None
    faces = inner or outer
    centre = np.average([face.centre for face in faces], axis=0, weights=[face.polygon.area for face in faces])
    nearest = [face.nearest(centre) for face in outer]
    best = int(np.argmin(np.linalg.norm(nearest - centre, axis=1).round(4)))
    plan = shapely.GeometryCollection([shapely.multipoints(face.corners[:, :2]).convex_hull for face in outer])
    return Viewpoint(nearest[best], outer[best].normal, plan)


class _Face:
    """An outline, moved out by `offset`, as a polygon in its own plane."""

    def __init__(self, outline: Outline, normal: Point, offset: float = 0.0) -> None:
        self.normal: Floats = np.array(normal) / np.linalg.norm(normal)
        self.corners: Floats = np.array(outline[0]) + offset * self.normal
        across = np.cross(self.normal, np.eye(3)[np.argmin(np.abs(self.normal))])
        across /= np.linalg.norm(across)
        self._axes = np.array([across, np.cross(self.normal, across)])
        shell, *holes = ((np.array(ring) - self.corners[0]) @ self._axes.T for ring in outline)
        self.polygon = shapely.Polygon(shell, holes)

    @property
    def centre(self) -> Floats:
        return self._in_space(shapely.get_coordinates(self.polygon.centroid)[0])

    def nearest(self, point: Floats) -> Floats:
        flat = shapely.Point(self._axes @ (point - self.corners[0]))
        return self._in_space(shapely.get_coordinates(shapely.shortest_line(self.polygon, flat))[0])

    def _in_space(self, flat: Floats) -> Floats:
        point: Floats = self.corners[0] + flat @ self._axes
        return point
