"""How well a room sits on the faces of the elements, and the shifts that may seat it better.

This is asked of every room, so it works on sample points and plain arrays, and builds no solids.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.boxes import bounds
from bimcheck.geometry.planes import UP, cross
from bimcheck.geometry.scene import RayScene, RayTarget
from bimcheck.model.survey import Array

NO_SHIFT = np.zeros(3)
SAMPLES = 128
"""Points on a room's shell: enough to tell a share of it to a few per cent."""
_SPREAD = np.modf(np.outer(np.arange(1, SAMPLES + 1), (0.7548776662, 0.5698402910)))[0]
"""Evenly spread points in the unit square (the R2 sequence of Roberts)."""
MOST_OFFSETS = 4
"""Of the offsets along one direction at which faces would meet, this many of the best are tried."""
CLEARLY_MORE = 1.2
"""A search is only made where an offset brings this many times as much face into line as there is already."""


class Seat(NamedTuple):
    """Shares of a room's shell that lie within a cavity's width of an element's face, from 0 to 1."""

    sides: float
    floor: float
    whole: float
    """Of the sides and the floor together. Tops are often drawn in mid-air."""
    exact: float
    """Of the sides, what lies right on a face."""
    closeness: float
    """Of all the shell, counting each point for more the nearer it lies."""


class Sampled:
    """A room's shell as points of equal area, with their normals."""

    def __init__(self, air: RayTarget) -> None:
        self.air = air
        reached = np.cumsum(air.areas)
        chosen = np.searchsorted(reached, (np.arange(SAMPLES) + 0.5) / SAMPLES * reached[-1])
        u, v = np.where(_SPREAD.sum(axis=1, keepdims=True) > 1, 1 - _SPREAD, _SPREAD).T[:, :, None]
        a, b, c = air.corners[chosen].swapaxes(0, 1)
        self._points, self._normals = a + u * (b - a) + v * (c - a), air.normals[chosen]
        self._sides, self._floor = np.abs(self._normals[:, 2]) <= 0.5, self._normals[:, 2] < -0.5

    def seat(self, scene: RayScene, shift: Array = NO_SHIFT) -> Seat:
        """Against the faces of the scene's targets, were the room shifted."""
        near = [target for target in scene.near(self.air.box + shift, tol.CAVITY) if target.id != self.air.id]
        gaps = _gaps(self._points + shift, self._normals, near)
        met = gaps <= tol.CAVITY + tol.WELD / 2
        return Seat(
            sides=_share(met[self._sides]),
            floor=_share(met[self._floor]),
            whole=_share(met[self._sides | self._floor]),
            exact=_share(gaps[self._sides] < tol.FIT),
            closeness=float((1 - np.minimum(gaps / tol.CAVITY, 1) ** 2).mean()),
        )


def _share(flags: Array) -> float:
    return float(flags.mean()) if len(flags) else 0.0


def _gaps(points: Array, normals: Array, targets: Sequence[RayTarget]) -> Array:
    """How far each point lies before or behind the nearest face that looks back at it; infinite if none is near."""
    gaps = np.full(len(points), np.inf)
    if not targets:
        return gaps
    corners = np.concatenate([target.corners for target in targets])
    low, high = bounds(corners)
    reach = tol.CAVITY + tol.WELD
    near = ((low < points.max(axis=0) + reach) & (high > points.min(axis=0) - reach)).all(axis=1)
    corners, facing = corners[near], np.concatenate([target.normals for target in targets])[near]
    low, high = low[near] - reach, high[near] + reach
    (x, y, _), centres = points.T[:, :, None], (corners[:, 0] * facing).sum(axis=1)
    point, triangle = ((x > low[:, 0]) & (x < high[:, 0]) & (y > low[:, 1]) & (y < high[:, 1])).nonzero()
    distances = np.abs((points[point] * facing[triangle]).sum(axis=1) - centres[triangle])
    ahead = ((normals[point] * facing[triangle]).sum(axis=1) < -tol.PARALLEL) & (distances < reach)
    point, triangle, distances = point[ahead], triangle[ahead], distances[ahead]
    spokes = corners[triangle] - points[point, None]
    turns = [(cross(spokes[:, n - 1], spokes[:, n]) * facing[triangle]).sum(axis=1) for n in range(3)]
    within = np.minimum.reduce(turns) >= 0
    np.minimum.at(gaps, point[within], distances[within])
    return gaps


class _Faces(NamedTuple):
    """Triangles, by a point of each."""

    points: Array
    normals: Array
    areas: Array

    @classmethod
    def of(cls, targets: Sequence[RayTarget]) -> "_Faces":
        columns = zip(*((target.corners[:, 0], target.normals, target.areas) for target in targets), strict=True)
        return cls(*map(np.concatenate, columns))

    def planes(self, normal: Array, along: Array, origin: Array) -> tuple[Array, Array]:
        """The planes that face this way: how far `along` each lies, and its area."""
        chosen = self.normals @ normal > tol.SAME_DIRECTION
        heights, areas = (self.points[chosen] - origin) @ along, self.areas[chosen]
        order = np.argsort(heights)
        starts = np.flatnonzero(np.diff(heights[order], prepend=-np.inf) > tol.SAME_PLANE)
        return heights[order][starts], np.add.reduceat(areas[order], starts) if len(starts) else areas


def likely_shifts(rooms: Sequence[RayTarget], elements: Sequence[RayTarget]) -> Iterator[Array]:
    """The shifts that bring most of the rooms' faces into the planes of the elements' faces."""
    if not elements:
        return
    own, others = _Faces.of(rooms), _Faces.of(elements)
    axes = _axes(own)
    if axes is None:
        return
    offsets, promising = zip(*(_offsets(own, others, axis) for axis in axes), strict=True)
    if any(promising):
        yield from (np.linalg.solve(axes, chosen) for chosen in product(*offsets) if max(map(abs, chosen)) > tol.CAVITY)


def _axes(faces: _Faces) -> Array | None:
    """The two directions in which most of the sides face, and up."""
    axes = []
    upright = np.abs(faces.normals[:, 2]) < 0.01
    normals, areas = faces.normals[upright], faces.areas[upright]
    for _ in range(2):
        if not len(normals):
            return None
        largest = normals[np.argsort(-areas.round(3), kind="stable")[:SAMPLES]]
        axes.append(largest[((np.abs(largest @ normals.T) > tol.SAME_DIRECTION) @ areas).round(2).argmax()])
        across = np.abs(normals @ axes[-1]) < tol.PARALLEL
        normals, areas = normals[across], areas[across]
    return np.array([*axes, UP])


def _offsets(own: _Faces, others: _Faces, axis: Array) -> tuple[list[float], bool]:
    """The best offsets along the axis, the least first, and whether one is clearly better than staying."""
    distances, weights = [], []
    for side in (axis, -axis):
        heights, areas = own.planes(side, axis, own.points[0])
        other_heights, other_areas = others.planes(-side, axis, own.points[0])
        distances.append(np.subtract.outer(other_heights, heights).ravel())
        weights.append(np.minimum.outer(other_areas, areas).ravel())
    offsets = np.concatenate([[0.0], *distances])
    order = np.argsort(offsets)
    offsets, reached = offsets[order], np.cumsum(np.concatenate([[0.0], np.concatenate([[0.0], *weights])[order]]))
    votes = (
        reached[np.searchsorted(offsets, offsets + tol.TOUCH)] - reached[np.searchsorted(offsets, offsets - tol.TOUCH)]
    )
    ranked = np.lexsort((np.abs(offsets), -votes.round(1)))
    offsets, votes = offsets[ranked], votes[ranked]
    slight = np.abs(offsets) <= tol.CAVITY
    found, staying = [float(offsets[slight][0])], votes[slight][0]
    left = ~slight & (votes * CLEARLY_MORE > staying)
    while left.any() and len(found) <= MOST_OFFSETS:
        found.append(float(offsets[left][0]))
        left &= np.abs(offsets - found[-1]) > tol.FIT
    return found, bool(votes[0] > CLEARLY_MORE * staying)
