"""How much of a window can be seen from each direction, past polygons that stop the sun.

Seen from a point of the window, a direction is (u/n, v/n) in the window's axes: across, up and out. Straight edges stay
straight in that view. So each edge adds ±1 where it crosses a column of directions, and a running sum up the column
counts the polygons in the way. No polygon is triangulated, and no ray is cast.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

from bimcheck.model.building import Outline
from bimcheck.thermal.sun import Floats

Indices = NDArray[np.int64]

_COLUMNS, _ROWS = 60, 180
_POINTS, _STRIDE = 34, 21  # a Fibonacci lattice: no two points share a height or a distance from the side
_FLUSH = 0.0317  # m; what stands out less is the facade itself. Uneven, so that no drawn measure ties with it
_NEAREST = 0.002  # m
_TRACE = 1e-3  # the weight of a ray that misses the glass, so that some point always counts


def _slopes(count: int) -> Floats:
    """The tangents of the middles of equal steps from −90° to 90°."""
    return np.tan((np.arange(count) + 0.5) / count * np.pi - np.pi / 2)


def _steps(slopes: Floats, count: int) -> Floats:
    """The inverse of `_slopes`."""
    return (np.arctan(slopes) / np.pi + 0.5) * count - 0.5


def _passed(slopes: Floats, count: int) -> Indices:
    """How many steps lie below each slope. The nudge settles the ties that round measures make, as at 45°."""
    angles = np.arctan(slopes, dtype=np.float32)
    return np.asarray(angles * (count / np.pi) + (count / 2 + 0.49863), dtype=np.int64)


_ACROSS, _UP = _slopes(_COLUMNS), _slopes(_ROWS)
_X, _Y = np.meshgrid(_ACROSS, _UP, indexing="ij")
_VIEW_FACTORS = (1 + _X**2) * (1 + _Y**2) / (1 + _X**2 + _Y**2) ** 2


@dataclass(frozen=True, eq=False)
class SkyMask:
    """The share of a window that each direction of the sky reaches. The rows of `axes` are across, up and out."""

    axes: Floats
    shares: NDArray[np.float32]

    def sunlit(self, directions: Floats) -> Floats:
        """The share in the sun for each of some directions before the window, shape (n, 3)."""
        across, up, out = self.axes @ np.transpose(directions)
        out = np.maximum(out, 1e-9)
        x = np.clip(_steps(across / out, _COLUMNS), 0, _COLUMNS - 1.000001)
        y = np.clip(_steps(up / out, _ROWS), 0, _ROWS - 1.000001)
        i, j = x.astype(np.int64), y.astype(np.int64)
        left, right = ((1 - y + j) * self.shares[k, j] + (y - j) * self.shares[k, j + 1] for k in (i, i + 1))
        return np.asarray((1 - x + i) * left + (x - i) * right)

    @cached_property
    def sky_seen(self) -> float:
        """The light of an even sky that arrives, over what would with nothing in the way."""
        weights = _VIEW_FACTORS * _is_sky(*self.axes[:, 2])
        return float((weights * self.shares).sum() / weights.sum()) if weights.any() else 1.0


class Casters:
    """Polygons that stop the sun, Z being up. Those in `skins` close a solid, so that only their fronts need count."""

    def __init__(self, skins: Sequence[Outline], sheets: Sequence[Outline], north: float = 0.0) -> None:
        """`north` is in degrees clockwise from the Y axis. Directions are then east, north and up."""
        cos, sin = np.cos(np.radians(north)), np.sin(np.radians(north))
        self._turn = np.array([(cos, sin, 0), (-sin, cos, 0), (0, 0, 1)])
        outlines = [*skins, *sheets]
        rings = [ring for outline in outlines for ring in outline]
        self._starts = self._turned(point for ring in rings for point in ring)
        self._ends = self._turned(point for ring in rings for point in (*ring[1:], ring[0]))
        sizes = np.array([sum(map(len, outline)) for outline in outlines], dtype=np.int64)
        self._owners = np.repeat(np.arange(len(outlines)), sizes)
        self._firsts = np.cumsum(sizes) - sizes
        self._normals = np.zeros((len(outlines), 3))
        np.add.at(self._normals, self._owners, np.cross(self._starts, self._ends))
        self._normals /= np.maximum(np.linalg.norm(self._normals, axis=1, keepdims=True), 1e-12)
        self._offsets = (self._normals * self._starts[self._firsts]).sum(axis=1)
        self._two_sided = np.arange(len(outlines)) >= len(skins)
        self._tops = self._highest(self._starts[:, 2])
        self._reaches = lru_cache(maxsize=16)(lambda normal: self._highest(self._starts @ normal))
        """How far each polygon reaches along a normal, which the windows of one facade share."""

    def mask(self, window: Sequence[Outline], normal: Sequence[float], reveal: float = 0.0) -> SkyMask:
        """For an opening in the outer face of a wall or roof, with its glass `reveal` m behind that face."""
        axes = _axes(np.array(normal) @ self._turn)
        rings = [[self._turned(ring) @ axes.T for ring in outline] for outline in window]
        corners = np.concatenate([outline[0] for outline in rings])
        low, high = corners.min(axis=0), corners.max(axis=0)
        size = np.maximum(high - low, 1e-6)[:2]
        spots = _spots(rings, low[:2], size)
        points = np.column_stack([low[:2] + spots * size, np.full(len(spots), high[2])])
        # Of the rays through a point of the opening, some land on the reveal and not on the glass.
        across = _on_glass(spots[:, 0], _ACROSS * reveal / size[0])
        up = _on_glass(spots[:, 1], _UP * reveal / size[1])
        shares = np.outer(across.mean(axis=0), up.mean(axis=0))
        if (clear := self._clear(points, axes)) is not None:
            across, up = across + _TRACE, up.T[-len(clear) :] + _TRACE
            shares[:, -len(clear) :] *= (np.einsum("jp,jpi->ji", up, clear * across) / (up @ across)).T
        return SkyMask(axes, shares)

    def _turned(self, points: Iterable[Sequence[float]]) -> Floats:
        return np.asarray(np.array(list(points), dtype=np.float64).reshape(-1, 3) @ self._turn)

    def _highest(self, values: Floats) -> Floats:
        """For each polygon, of a value at each corner."""
        return np.maximum.reduceat(values, self._firsts) if len(values) else values

    def _clear(self, points: Floats, axes: Floats) -> NDArray[np.bool_] | None:
        """Whether the way is free, by row, point and column; None if it always is. `points` are in the window's axes.

        Rows that lie wholly below the horizon are left off.
        """
        eyes, face = points @ axes, points[0, 2]
        before = self._reaches(tuple(axes[2])) > face + _FLUSH
        near = np.flatnonzero(before & (self._tops > eyes[:, 2].min()))
        sides = np.sign(eyes @ self._normals[near].T - self._offsets[near])
        sides *= (sides > 0) | self._two_sided[near]
        slots = np.full(len(before), -1)
        slots[near] = np.where(sides.any(axis=0), np.arange(len(near)), -1)
        edges = np.flatnonzero(slots[self._owners] >= 0)
        if not len(edges):
            return None
        starts, ends, owners = _clipped(
            self._starts[edges] @ axes.T - (0, 0, face), self._ends[edges] @ axes.T - (0, 0, face), self._owners[edges]
        )
        lowest = max(int(_is_sky(*axes[:, 2]).any(axis=0).argmax()) - 1, 0)
        return _cover(points, starts, ends, sides[:, slots[owners]], lowest) <= 0


@lru_cache(maxsize=16)
def _is_sky(across: float, up: float, out: float) -> NDArray[np.bool_]:
    """Whether each direction is above the horizon, by column and row, given the rise of each of the window's axes."""
    return np.asarray(_X * across + _Y * up + out > 0)


def _axes(normal: Floats) -> Floats:
    normal = normal / np.linalg.norm(normal)
    across = np.array([-normal[1], normal[0], 0]) if np.hypot(*normal[:2]) > 1e-3 else np.array([1.0, 0, 0])
    across /= np.linalg.norm(across)
    return np.array([across, np.cross(normal, across), normal])


def _spots(outlines: Sequence[Sequence[Floats]], low: Floats, size: Floats) -> Floats:
    """Points spread over the window, as shares of its width and height."""
    order = np.arange(_POINTS)
    spots = (np.column_stack([order, order * _STRIDE % _POINTS]) + 0.5) / _POINTS
    shapes = [shapely.Polygon(outline[0][:, :2], [hole[:, :2] for hole in outline[1:]]) for outline in outlines]
    inside = np.any([shapely.contains_xy(shape, *(low + spots * size).T) for shape in shapes], axis=0)
    return np.asarray(spots[inside] if inside.any() else spots)


def _on_glass(spots: Floats, shifts: Floats) -> NDArray[np.float32]:
    """The share of each point's strip of the opening that, moved back by each shift, is still within it."""
    moved = spots[:, None] - shifts
    return np.asarray(np.clip(np.minimum(moved, 1 - moved) * _POINTS + 0.5, 0, 1), dtype=np.float32)


def _clipped(starts: Floats, ends: Floats, owners: Indices) -> tuple[Floats, Floats, Indices]:
    """The edges of the polygons' parts before the window. Cuts are closed by way of one point on the line of cut."""
    start_in, end_in = starts[:, 2] > _NEAREST, ends[:, 2] > _NEAREST
    cut, whole = start_in != end_in, start_in & end_in
    a, b, leaves = starts[cut], ends[cut], start_in[cut, None]
    crossings = a + (b - a) * ((_NEAREST - a[:, 2]) / (b[:, 2] - a[:, 2]))[:, None]
    anchors = crossings[np.searchsorted(owners[cut], owners[cut])]
    return (
        np.concatenate([starts[whole], np.where(leaves, a, crossings), np.where(leaves, crossings, anchors)]),
        np.concatenate([ends[whole], np.where(leaves, crossings, b), np.where(leaves, anchors, crossings)]),
        np.concatenate([owners[whole], owners[cut], owners[cut]]),
    )


def _cover(points: Floats, starts: Floats, ends: Floats, sides: Floats, lowest: int) -> NDArray[np.int16]:
    """How many polygons are in the way, from row `lowest` up. `sides` is +1 where a point sees a polygon's front."""
    x0, x1 = ((tips[:, 0] - points[:, :1]) / tips[:, 2] for tips in (starts, ends))
    first, last = _passed(x0, _COLUMNS), _passed(x1, _COLUMNS)
    point, edge = np.nonzero((first != last) & (sides != 0))
    x0, x1, first, last = x0[point, edge], x1[point, edge], first[point, edge], last[point, edge]
    y0, y1 = ((tips[edge, 1] - points[point, 1]) / tips[edge, 2] for tips in (starts, ends))
    rise = (y1 - y0) / (x1 - x0)
    counts = np.abs(last - first)
    columns = np.arange(counts.sum()) + np.repeat(np.minimum(first, last) - np.cumsum(counts) + counts, counts)
    rows = _passed(np.repeat(y0 - rise * x0, counts) + np.repeat(rise, counts) * _ACROSS[columns], _ROWS)
    cells = np.maximum(rows - lowest, 0) * (len(points) * _COLUMNS) + np.repeat(point * _COLUMNS, counts) + columns
    signs = np.repeat((np.sign(first - last) * sides[point, edge]).astype(np.int16), counts)
    steps = np.zeros((_ROWS + 1 - lowest, len(points), _COLUMNS), dtype=np.int16)
    np.add.at(steps.reshape(-1), cells, signs)
    for below, row in pairwise(steps):  # far quicker than cumsum
        row += below
    return steps[:-1]
