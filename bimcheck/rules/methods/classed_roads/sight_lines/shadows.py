"""Which parts of some edges an eye sees past some panels, exactly.

The eye is at the origin. A panel is a flat convex quadrilateral; a triangle repeats a corner. What it hides is a convex
region, bounded by the panel and by a plane through the eye and each of its sides, so a sight line is masked only where
it is cut both in plan and in section.
"""

import numpy as np
from numpy.typing import NDArray

from bimcheck.rules.methods.classed_roads.sight_lines.arcs import Arcs, Floats, merged

EDGE_ON = 0.002
"""A panel whose plane passes this close to the eye, in m, is the facade itself or in line with it."""


def bearings(points: Floats) -> Floats:
    """Of (..., 2 or 3) points, in degrees anticlockwise from the X axis."""
    angles: Floats = np.degrees(np.arctan2(points[..., 1], points[..., 0]))
    return angles


def ahead(edges: Floats, normal: Floats) -> Floats:
    """The parts of (n, 2, 3) edges on the side that `normal` points to, of a plane through the eye."""
    heights = edges @ normal
    kept = heights.max(axis=1) > 0
    edges, heights = edges[kept], heights[kept]
    rise = heights[:, 0] - heights[:, 1]
    share = np.divide(heights[:, 0], rise, out=np.zeros_like(rise), where=rise != 0)
    crossing = edges[:, 0] + share[:, None] * (edges[:, 1] - edges[:, 0])
    clipped: Floats = np.where(heights[..., None] < 0, crossing[:, None], edges)
    return clipped


class Shadows:
    """What (m, 4, 3) panels hide."""

    def __init__(self, panels: Floats) -> None:
        self.panels = panels
        corners = bearings(panels)
        low, high = corners.min(axis=1), corners.max(axis=1)
        around = high - low >= 180
        self._low, self._high = np.where(around, -180, low), np.where(around, 180, high)
        plan = panels[..., :2]
        self._nearest = np.linalg.norm(np.clip(0, plan.min(axis=1), plan.max(axis=1)), axis=1)

        # A point is hidden where `normal · point >= offset` for all five planes.
        sides = np.cross(panels, np.roll(panels, -1, axis=1))
        face = sides.sum(axis=1, keepdims=True)
        depth = np.einsum("pj,pj->p", face[:, 0], panels[:, 0])
        self._normals = np.concatenate([sides, face], axis=1) * np.sign(depth)[:, None, None]
        self._offsets = np.zeros((len(panels), 5))
        self._offsets[:, 4] = np.where(depth == 0, 1.0, np.abs(depth))

    def __len__(self) -> int:
        return len(self.panels)

    def on(self, edges: Floats) -> Floats:
        """The hidden parts of (n, 2, 3) edges that run anticlockwise, as rows of the edge's index and two shares of
        its length."""
        panel, edge = self._candidates(bearings(edges), np.linalg.norm(edges[..., :2], axis=2).max(axis=1))
        first, last = np.moveaxis(self._normals[panel] @ edges[edge].swapaxes(1, 2), 2, 0) - self._offsets[panel]
        crossing = np.divide(first, first - last, out=np.zeros_like(first), where=first != last)
        enters = np.where(first < 0, np.where(last < 0, 1.0, crossing), 0.0).max(axis=1)
        leaves = np.where(last < 0, crossing, 1.0).min(axis=1)
        parts: Floats = np.stack([edge, enters, leaves], axis=1)[enters < leaves]
        return parts

    def hide(self, points: Floats) -> NDArray[np.bool_]:
        """Whether each of (n, 3) points is hidden."""
        spans = np.repeat(bearings(points)[:, None], 2, axis=1)
        panel, point = self._candidates(spans, np.linalg.norm(points[:, :2], axis=1))
        inside = (np.einsum("pij,pj->pi", self._normals[panel], points[point]) >= self._offsets[panel]).all(axis=1)
        return np.isin(np.arange(len(points)), point[inside])

    def _candidates(self, spans: Floats, reach: Floats) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """The pairs of a panel and a span of bearings that overlap, where the panel is within the span's reach."""
        order = np.argsort(spans[:, 0])
        first = np.searchsorted(np.maximum.accumulate(spans[order, 1]), self._low)
        counts = np.maximum(np.searchsorted(spans[order, 0], self._high, side="right") - first, 0)
        panel = np.repeat(np.arange(len(self)), counts)
        span = order[np.arange(len(panel)) + (first + counts - np.cumsum(counts))[panel]]
        kept = (spans[span, 1] >= self._low[panel]) & (self._nearest[panel] <= reach[span])
        return panel[kept], span[kept]


def visible(edges: Floats, *hidden: Floats) -> Arcs:
    """The directions in which any edge is seen, given the parts that `Shadows.on` found hidden.

    No edge may cross the X axis behind the eye.
    """
    # Edge k is laid on a number line from 2k to 2k + 1, and the stretches between edges count as hidden.
    between = 2.0 * np.arange(len(edges) + 1)
    starts, ends = merged(
        np.concatenate([between - 1, *(2 * parts[:, 0] + parts[:, 1] for parts in hidden)]),
        np.concatenate([between, *(2 * parts[:, 0] + parts[:, 2] for parts in hidden)]),
        gap=1e-12,
    )
    gaps = np.stack([ends[:-1], starts[1:]], axis=1)
    owner = (gaps[:, 0] // 2).astype(int)
    start, end = edges[owner, :1], edges[owner, 1:]
    return Arcs.union(bearings(start + (gaps - 2 * owner[:, None])[..., None] * (end - start)))
