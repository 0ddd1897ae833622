"""Measures a body as a plate: whether it stands or lies, how thick and large it is, and where its solids lie."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bimcheck.model.survey import Array, Indices, Triangles

THICKEST = 1.05
"""m. Faces further apart than this are not the two sides of one plate."""
UPRIGHT = 0.3
"""The vertical part of the normal of a face that leans by 17°. A face that leans more belongs to a roof."""
LEVEL = 0.995
"""The same for a slope of 6°, which is more than the fall of a flat roof."""
OPPOSITE = 0.95
"""The cosine of 18°: the two sides of a tapered or curved plate are parallel within it."""
SAMPLES, MOST_SAMPLES = 24, 64
"""The body is probed behind so many of its largest triangles, and behind more that are as large."""
SAME_FACE = 2e-4
"""m. A face this near another is the same one; sheet steel is thicker."""
OFF_CENTRE = np.array([0.3331, 0.3347, 0.3322])
"""The weights of a triangle's corners. Its centroid lies on an edge of the opposite face in many regular meshes."""


@dataclass(frozen=True)
class PlateBody:
    """A body with two sides. It may be bent, as the walls round a house or the slopes of a roof are."""

    upright: bool
    sloping: bool
    thickness: float
    area: float
    """Of one side."""
    height: float
    breadth: float
    """Its mean width: the area over half the length of its edge. A strip or a frame has little."""


class Passage(NamedTuple):
    """Where a line runs through one of a body's solids, which is given by its index."""

    start: float
    end: float
    solid: int


class Section(NamedTuple):
    """A line through a plate, and the solids along it."""

    direction: Array
    stretches: tuple[Passage, ...]


class Faces:
    """The triangles of a body, which may be wound either way."""

    def __init__(self, solids: Sequence[Triangles]) -> None:
        corners = np.concatenate([solid.vertices[solid.faces] for solid in solids])
        owners = np.arange(len(solids)).repeat([len(solid.faces) for solid in solids])
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        lengths = np.linalg.norm(normals, axis=1)
        real = lengths > 0
        self.origin = corners[:1, 0]
        self.corners, self.owners = corners[real] - self.origin, owners[real]
        self.normals, self.areas = normals[real] / lengths[real, None], lengths[real] / 2

    def shown(self, direction: Array) -> float:
        """The area that they show in a direction, front and back."""
        return float(np.abs(self.normals @ direction) @ self.areas)

    def probed(self) -> tuple[Indices, Array]:
        """The largest triangles, and the `depths` along the normal through each."""
        ranked = np.argsort(-self.areas, kind="stable")[:MOST_SAMPLES]
        largest = ranked[self.areas[ranked] >= 0.999 * self.areas[ranked[:SAMPLES]].min(initial=np.inf)]
        depths = self.depths(OFF_CENTRE @ self.corners[largest], self.normals[largest])
        depths[np.arange(len(largest)), largest] = 0.0
        return largest, depths

    def depths(self, starts: Array, alongs: Array) -> Array:
        """For each line and each face across it, how far from the line's start they meet; else NaN."""
        cosines = alongs @ self.normals.T
        line, face = np.nonzero(np.abs(cosines) > OPPOSITE)
        points = self.corners[face] - starts[line, None]
        found = (points[:, 0] * self.normals[face]).sum(axis=1) / cosines[line, face]
        turns = (np.cross(points, points[:, [1, 2, 0]]) * alongs[line, None]).sum(axis=2)
        hit = ((turns >= 0).all(axis=1) | (turns <= 0).all(axis=1)) & (np.abs(found) < THICKEST)
        depths = np.full(cosines.shape, np.nan)
        depths[line[hit], face[hit]] = found[hit]
        return depths


def plate_of(faces: Faces) -> PlateBody | None:
    """None unless most of the body's surface lies opposite another part of it, a short way off."""
    normals, areas = faces.normals, faces.areas
    if not len(areas):
        return None
    largest, depths = faces.probed()
    spans = np.nanmax(depths, axis=1) - np.nanmin(depths, axis=1)
    thin = spans > SAME_FACE
    if areas[largest][thin].sum() < 0.6 * areas[largest].sum():
        return None
    sides, weights = largest[thin], areas[largest][thin]
    thickness, rise = _median(spans[thin], weights), _median(np.abs(normals[sides, 2]), weights)
    upright = rise < UPRIGHT
    facing = np.abs(normals[:, 2]) < UPRIGHT if upright else np.abs(np.abs(normals[:, 2]) - rise) < 0.1
    area = float(areas[facing].sum()) / _median(np.isfinite(depths[thin]).sum(axis=1, dtype=float), weights)
    height = float(np.ptp(faces.corners[:, :, 2]))
    edge = float(areas[~facing].sum()) / thickness
    breadth = 2 * area / max(edge, SAME_FACE)
    if upright:  # its edge is then its top and its foot
        breadth = min(breadth, area / height, _span(faces.corners[:, :, :2].reshape(-1, 2)))
    return PlateBody(upright, not upright and rise < LEVEL, thickness, area, height, breadth)


def section_of(faces: Faces, towards: Array, kinds: Sequence[object]) -> Section | None:
    """The section that most of the plate has, roughly in a direction. `kinds` says which solids are of one material."""
    largest, depths = faces.probed()
    sections: dict[tuple[object, ...], Section] = {}
    shares: dict[tuple[object, ...], float] = {}
    for triangle, row in zip(largest.tolist(), depths, strict=True):
        if abs(lean := float(faces.normals[triangle] @ towards)) < UPRIGHT:
            continue
        hit = np.isfinite(row)
        found, owners = row[hit] * np.sign(lean), faces.owners[hit]
        every = (Passage(found[owners == n].min(), found[owners == n].max(), n) for n in set(owners.tolist()))
        if stretches := tuple(sorted(one for one in every if one.end - one.start > SAME_FACE)):
            make = tuple(kinds[one.solid] for one in stretches)
            sections.setdefault(make, Section(faces.normals[triangle] * np.sign(lean), stretches))
            shares[make] = shares.get(make, 0.0) + faces.areas[triangle]
    return sections[max(shares, key=lambda make: shares[make])] if shares else None


def plug_of(faces: Faces, opening: Triangles) -> Triangles | None:
    """The opening, cut back to the two sides of a flat plate; None if the plate has no hole there."""
    if not len(faces.areas):
        return None
    normal, points = faces.normals[faces.areas.argmax()], opening.vertices - faces.origin
    sides = faces.corners[np.abs(faces.normals @ normal) > OPPOSITE] @ normal
    heights = points @ normal
    shifts = np.outer(np.clip(heights, sides.min(), sides.max()) - heights, normal)
    if np.ptp(sides) > THICKEST or np.isfinite(faces.depths((points + shifts).mean(axis=0)[None], normal[None])).any():
        return None
    return Triangles(opening.vertices + shifts, opening.faces)


def _span(points: Array) -> float:
    """About the greatest distance between points."""
    end = points[np.linalg.norm(points - points.mean(axis=0), axis=1).argmax()]
    return float(np.linalg.norm(points - end, axis=1).max())


def _median(values: Array, weights: Array) -> float:
    order = np.argsort(values)
    running = np.cumsum(weights[order])
    return float(values[order[np.searchsorted(running, running[-1] * 0.499)]])
