"""A building's own frame: square to its walls, with its zero at their lowest corner."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.planes import normals_and_areas
from bimcheck.model.building import Point
from bimcheck.model.survey import Array, Survey

STEPS = 1e7
"""To the metre, of the grid that points snap to. It takes out the last bits, in which a turned export differs."""
ROUNDS_UP = 0.4863
"""The part of a step from which a coordinate rounds up. Drawn sizes, such as 1/64 inch, fall on a half."""
WESTMOST = -41.73
"""Degrees. The Y axis lies in the quarter turn that starts this far clockwise from north. Uneven, since walls often
run at exactly 45° to north."""
ONE_DIRECTION = 0.0137
"""Degrees. Faces within this angle are drawn parallel."""
RIVAL = 0.937
"""Directions with this much of the commonest one's area count as equally common, as those of two like wings are."""
REACH = 10 * tol.STRAY
"""In m from the middle of the building. What lies further off does not place its zero."""


@dataclass(frozen=True)
class Frame:
    """Its Y axis lies `angle` degrees clockwise from the survey's. `zero` is in the turned axes."""

    angle: float
    zero: Point = (0.0, 0.0, 0.0)

    @cached_property
    def _axes(self) -> Array:
        cosine, sine = self._cosine_and_sine
        return np.array([(cosine, sine, 0), (-sine, cosine, 0), (0, 0, 1)])

    @cached_property
    def _cosine_and_sine(self) -> tuple[float, float]:
        return math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))

    def points(self, points: Array) -> Array:
        """The survey's points, of shape (n, 3), in this frame."""
        return _snapped(points @ self._axes - self.zero)

    def direction(self, direction: Array) -> Array:
        """A direction of the survey in this frame."""
        return _snapped(direction @ self._axes)

    def point_back(self, point: Point) -> Point:
        """A point of this frame in the survey's, to the micrometre as a `Building` holds it."""
        return self._back(point[0] + self.zero[0], point[1] + self.zero[1], point[2] + self.zero[2], 1e6)

    def direction_back(self, direction: Point) -> Point:
        """A direction of this frame in the survey's, to nine decimals as a `Building` holds it."""
        return self._back(*direction, 1e9)

    def _back(self, x: float, y: float, z: float, steps: float) -> Point:
        cosine, sine = self._cosine_and_sine
        x, y = x * cosine + y * sine, y * cosine - x * sine
        return round(x * steps) / steps, round(y * steps) / steps, round(z * steps) / steps


def frame_of(survey: Survey) -> Frame:
    """The frame turns and shifts with the model, and few revisions move it.

    Of the four ways to lie square to the walls, north chooses one: the building itself may be symmetric.
    """
    corners, north = _wall_triangles(survey), survey.true_north.value
    if not len(corners):
        return Frame(north)
    turned = Frame(north + _commonest_bearing(corners, north))
    points = corners.reshape(-1, 3) @ turned._axes
    distances = np.abs(points - np.quantile(points, 0.5, axis=0, method="lower")).max(axis=1)
    x, y, z = points[distances <= distances.min() + REACH].min(axis=0).tolist()
    return Frame(turned.angle, (x, y, z))


def _wall_triangles(survey: Survey) -> Array:
    """Of shape (n, 3, 3). Where there are no walls, the spaces stand in for them, or else the other elements."""
    walls = {element.id for element in survey.elements if element.kind == "wall"}
    meshes = [mesh for part in survey.parts if part.element in walls for mesh in part.solids]
    meshes = meshes or [mesh for space in survey.spaces for mesh in space.body]
    meshes = meshes or [mesh for part in survey.parts for mesh in part.solids]
    triangles = [mesh.vertices[mesh.faces] for mesh in meshes]
    if not triangles:
        rings = [patch.rings[0] for space in survey.spaces for patch in space.patches]
        triangles = [ring[[(0, n - 1, n) for n in range(2, len(ring))]] for ring in rings if len(ring) > 2]
    return np.concatenate(triangles) if triangles else np.empty((0, 3, 3))


def _commonest_bearing(corners: Array, north: float) -> float:
    """That which the most area of upright faces is square to, in degrees clockwise from north."""
    normals, areas = normals_and_areas(corners)
    upright = (np.abs(normals[:, 2]) < 1 - tol.FLAT) & (areas > tol.SPECK)
    if not upright.any():
        return 0.0
    bearings = (np.degrees(np.arctan2(normals[upright, 0], normals[upright, 1])) - north - WESTMOST) % 90
    order = np.argsort(bearings)
    bearings, before = bearings[order], np.concatenate([[0], np.cumsum(areas[upright][order])])
    starts, ends = (np.searchsorted(bearings, bearings + side * ONE_DIRECTION) for side in (-1, 1))
    parallel = before[ends] - before[starts]
    first = int(np.argmax(parallel >= RIVAL * parallel.max()))
    median = np.searchsorted(before, before[starts[first]] + ROUNDS_UP * parallel[first]) - 1
    return float(bearings[median]) + WESTMOST


def _snapped(values: Array) -> Array:
    return np.floor(values * STEPS + (1 - ROUNDS_UP)) / STEPS + 0.0
