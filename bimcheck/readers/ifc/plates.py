"""Measures a body as a plate: whether it stands or lies, and how thick and how large it is."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bimcheck.model.survey import Array, Triangles

THICKEST = 1.05
"""m. Faces further apart than this are not the two sides of one plate."""
UPRIGHT = 0.3
"""The vertical part of the normal of a face that leans by 17°. A face that leans more belongs to a roof."""
LEVEL = 0.995
"""The same for a slope of 6°, which is more than the fall of a flat roof."""
OPPOSITE = 0.95
"""The cosine of 18°: the two sides of a tapered or curved plate are parallel within it."""
SAMPLES = 24
"""The thickness is measured behind so many of the largest triangles, and behind those that are as large."""
SAME_FACE = 1e-3
"""m. A face this near another is the same one."""


@dataclass(frozen=True)
class Plate:
    """A body with two sides. It may be bent, as the walls round a house or the slopes of a roof are."""

    upright: bool
    sloping: bool
    thickness: float
    area: float
    """Of one side."""
    height: float
    breadth: float
    """Its mean width: the area over half the length of its edge. A strip or a frame has little."""


def plate_of(solids: Sequence[Triangles]) -> Plate | None:
    """None unless most of the body's surface lies opposite another part of it, a short way off."""
    corners = np.concatenate([solid.vertices[solid.faces] for solid in solids])
    corners = corners - corners[0, 0]
    normals, areas = _faces(corners)
    corners, normals, areas = corners[areas > 0], normals[areas > 0], areas[areas > 0]
    if not len(areas):
        return None
    largest = np.flatnonzero(areas >= np.sort(areas)[-SAMPLES:][0] * 0.999)
    spans, crossed = np.array([_through(corners, normals, n) for n in largest]).T
    thin = spans > SAME_FACE
    if areas[largest][thin].sum() < 0.6 * areas[largest].sum():
        return None
    sides, weights = largest[thin], areas[largest][thin]
    thickness, rise = _median(spans[thin], weights), _median(np.abs(normals[sides, 2]), weights)
    upright = rise < UPRIGHT
    facing = np.abs(normals[:, 2]) < UPRIGHT if upright else np.abs(np.abs(normals[:, 2]) - rise) < 0.1
    faces = _median(crossed[thin], weights)
    area = float(areas[facing].sum()) / faces
    height = float(np.ptp(corners[:, :, 2]))
    edge = float(areas[~facing].sum()) / thickness
    breadth = 2 * area / max(edge, SAME_FACE)
    if upright:  # its edge is then its top and its foot
        breadth = min(breadth, area / height, _span(corners[:, :, :2].reshape(-1, 2)))
    return Plate(upright, not upright and rise < LEVEL, thickness, area, height, breadth)


def _faces(corners: Array) -> tuple[Array, Array]:
    """The unit normals and the areas of triangles of shape (n, 3, 3)."""
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    lengths = np.linalg.norm(normals, axis=1)
    return normals / np.maximum(lengths, 1e-30)[:, None], lengths / 2


def _through(corners: Array, normals: Array, triangle: int) -> tuple[float, int]:
    """How far apart the first and the last face lie on the line through a triangle's middle, and how many there are."""
    # Off the centroid, which lies on the edges of the opposite triangles in many regular meshes.
    start, along = np.array([0.3331, 0.3347, 0.3322]) @ corners[triangle], normals[triangle]
    parallel = np.abs(normals @ along) > OPPOSITE
    points, facing = corners[parallel] - start, normals[parallel]
    depths = (points[:, 0] * facing).sum(axis=1) / (facing @ along)
    turns = np.cross(points, np.roll(points, -1, axis=1)) @ along
    hit = ((turns >= 0).all(axis=1) | (turns <= 0).all(axis=1)) & (np.abs(depths) < THICKEST)
    return (float(np.ptp(depths[hit])), int(hit.sum())) if hit.any() else (0.0, 0)


def _span(points: Array) -> float:
    """About the greatest distance between points."""
    end = points[np.linalg.norm(points - points.mean(axis=0), axis=1).argmax()]
    return float(np.linalg.norm(points - end, axis=1).max())


def _median(values: Array, weights: Array) -> float:
    order = np.argsort(values)
    running = np.cumsum(weights[order])
    return float(values[order[np.searchsorted(running, running[-1] * 0.499)]])
