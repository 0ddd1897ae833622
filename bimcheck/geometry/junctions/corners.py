"""The lines along which two plates of one room meet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.junctions.plates import RoomPlate
from bimcheck.geometry.junctions.stretches import Stretch, remaining, shared
from bimcheck.geometry.planes import cross, overlapping
from bimcheck.model.survey import Array

Bend = Literal["convex", "re_entrant", "flat", "loose"]
"""As the corner of a box; round the end of a wall; a step, a facet or a change of construction; or a loose edge."""


@dataclass(frozen=True, eq=False)
class CornerSide:
    """A plate as it leaves a corner."""

    plate: RoomPlate
    direction: Array
    setback: float
    """How far behind the corner the middle of the other wall or floor lies."""


@dataclass(frozen=True, eq=False)
class Corner:
    """It runs from `start` for `length` along the unit vector `along`. A loose one has a single side."""

    start: Array
    along: Array
    length: float
    sides: tuple[CornerSide, ...]
    bend: Bend

    @cached_property
    def end(self) -> Array:
        """Its other end."""
        return self.start + self.along * self.length

    def stretch(self, axis: Array) -> Stretch:
        """Where it lies along an axis that is about parallel to it."""
        one, other = float(self.start @ axis), float(self.end @ axis)
        return (one, other) if one < other else (other, one)

    def at(self, axis: Array, station: float) -> Array:
        """Its point at this station of such an axis."""
        return self.start + self.along * float((station - self.start @ axis) / (self.along @ axis))


def corners_of(plates: Sequence[RoomPlate]) -> list[Corner]:
    """Pair the plates' edges, the nearest first, so that a corner reaches across a pilaster or a door's reveal."""
    if not plates:
        return []
    owners = np.repeat(np.arange(len(plates)), [len(plate.edges) for plate in plates])
    edges = np.concatenate([plate.edges for plate in plates])
    lengths = np.linalg.norm(edges[:, 1] - edges[:, 0], axis=1)
    owners, edges, lengths = (column[lengths > tol.SLIVER] for column in (owners, edges, lengths))
    starts, along = edges[:, 0], (edges[:, 1] - edges[:, 0]) / lengths[:, None]
    normals = np.array([plate.normal for plate in plates])[owners]
    inwards = cross(normals, along)
    free: list[list[Stretch]] = [[(0.0, length)] for length in lengths.tolist()]
    corners = []
    for i, j in _matches(edges, along, lengths, normals, inwards):
        if not free[i] or not free[j]:
            continue
        shift = float((starts[j] - starts[i]) @ along[i])
        for stretch in [s for a in free[i] for low, high in free[j] if (s := shared(a, (shift - high, shift - low)))]:
            low, high = stretch
            free[i], free[j] = remaining(free[i], [stretch]), remaining(free[j], [(shift - high, shift - low)])
            feet = (starts[i] + along[i] * low, starts[j] + along[j] * (shift - low))
            pair = (plates[owners[i]], plates[owners[j]])
            corners.append(_corner(pair, feet, (inwards[i], inwards[j]), along[i], high - low))
    for n, stretches in enumerate(free):
        for low, high in stretches:
            if high - low > tol.SHORTEST_JUNCTION:
                side = CornerSide(plates[owners[n]], inwards[n], 0.0)
                corners.append(Corner(starts[n] + along[n] * low, along[n], high - low, (side,), "loose"))
    return corners


def _matches(edges: Array, along: Array, lengths: Array, normals: Array, inwards: Array) -> Iterator[tuple[int, int]]:
    """The pairs of edges that run side by side and could close a corner, the nearest first."""

    def dot(a: Array, b: Array) -> Array:
        return (a * b).sum(axis=1)  # type: ignore[no-any-return]

    i, j = overlapping(edges.min(axis=1) - tol.NOTCH / 2, edges.max(axis=1) + tol.NOTCH / 2)
    opposed = (dot(along[i], along[j]) < -tol.ALONGSIDE) & (dot(normals[i], normals[j]) > -tol.FLAT)
    i, j = i[opposed], j[opposed]
    low = np.maximum(dot(edges[j, 1] - edges[i, 0], along[i]), 0)
    high = np.minimum(dot(edges[j, 0] - edges[i, 0], along[i]), lengths[i])
    across = edges[j, 0] - edges[i, 0] - along[i] * ((low + high) / 2)[:, None]
    across -= along[j] * dot(across, along[j])[:, None]
    apart = np.linalg.norm(across, axis=1)
    # Edges of one plane close a gap between them, and never the strip of plate that lies between them.
    backed = (dot(normals[i], normals[j]) > tol.PARALLEL) & (dot(across, inwards[i]) > tol.FIT)
    kept = np.flatnonzero((high - low > tol.SLIVER) & (apart < tol.NOTCH) & ~backed)
    kept = kept[np.lexsort((np.round(low - high, 3)[kept], np.round(apart[kept], 3)))]
    return zip(i[kept].tolist(), j[kept].tolist(), strict=True)


def _corner(
    plates: tuple[RoomPlate, RoomPlate],
    feet: tuple[Array, Array],
    inwards: tuple[Array, Array],
    along: Array,
    length: float,
) -> Corner:
    one, other = plates
    bend: Bend
    if one.normal @ other.normal > tol.PARALLEL:
        start, bend, sign = (feet[0] + feet[1]) / 2, "flat", 0.0
    else:
        slope = float(inwards[0] @ other.normal)
        run = float((feet[1] - feet[0]) @ other.normal) / slope
        # Planes at a sharp angle meet far behind a low knee wall, where no junction is.
        start = feet[0] + inwards[0] * run if abs(run) < tol.NARROW else (feet[0] + feet[1]) / 2
        bend, sign = ("convex", 1.0) if slope < 0 else ("re_entrant", -1.0)
    sides = (
        CornerSide(one, inwards[0], sign * other.main.surface.thickness / 2),
        CornerSide(other, inwards[1], sign * one.main.surface.thickness / 2),
    )
    return Corner(start, along, length, sides, bend)
