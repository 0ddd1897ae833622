"""Make the rings of a whole building meet on shared vertices, and test that as EnergyPlus does."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import product

import numpy as np

from bimcheck.model.survey import Array

SAME_POINT = 0.0127
"""m. EnergyPlus takes points this close as one, and a point this near an edge as on it."""

Loop = list[int]


def snapped(rings: Sequence[Array], reach: float) -> list[Array]:
    """Weld points within `reach`, and close up strips of under half that width. A ring may be left empty.

    Earlier rings keep their points. Every ring gets the vertices of others that lie on its edges, so that what
    collapses does so for all its neighbours alike.
    """
    points, loops = _welded(rings, reach)
    return [points[_without_spikes(_noded(_without_spikes(loop), points, reach / 2))] for loop in loops]


def is_closed(rings: Sequence[Array]) -> bool:
    """Whether each edge belongs to just two rings, as they are or with the vertices that lie on them."""
    if not rings:
        return False
    points, loops = _welded(rings, SAME_POINT, np.inf)
    return _paired(loops) or _paired([_noded(loop, points, SAME_POINT) for loop in loops])


def open_loops(rings: Sequence[Array]) -> list[Array]:
    """The rims of the holes between rings that all face outwards, each running as the rings beside it do."""
    points, edges = _edges(rings)
    onward: dict[int, list[int]] = defaultdict(list)
    for (start, end), count in edges.items():
        onward[start] += [end] * (count - edges[end, start])
    rims = []
    for first in list(onward):
        while onward[first]:
            rim = [first]
            while (following := onward[rim[-1]].pop()) != first:
                rim.append(following)
            rims.append(points[rim])
    return rims


def seams(rings: Sequence[Array]) -> list[Array]:
    """The ends of each edge in which two rings meet already."""
    points, edges = _edges(rings)
    return [points[[start, end]] for start, end in edges if start < end and edges[end, start]]


def distances(points: Array, start: Array, end: Array) -> tuple[Array, Array]:
    """Of each point: how far along a line it lies, from 0 to 1 between the ends, and how far off it."""
    along = end - start
    share = (points - start) @ along / max(float(along @ along), 1e-18)
    return share, np.linalg.norm(points - start - share[:, None] * along, axis=1)


def _edges(rings: Sequence[Array]) -> tuple[Array, Counter[tuple[int, int]]]:
    """The welded points, and how often a ring runs from one to another."""
    points, loops = _welded(rings, SAME_POINT, np.inf)
    noded = [_noded(loop, points, SAME_POINT) for loop in loops]
    return points, Counter((loop[n - 1], loop[n]) for loop in noded for n in range(len(loop)))


def _paired(loops: Sequence[Loop]) -> bool:
    edges = Counter(frozenset((loop[n - 1], loop[n])) for loop in loops for n in range(len(loop)))
    return set(edges.values()) == {2}


def _welded(rings: Sequence[Array], reach: float, norm: float = 2) -> tuple[Array, list[Loop]]:
    points: list[Array] = []
    cells: dict[tuple[int, ...], list[int]] = {}

    def index(point: Array) -> int:
        spans = (range(int((x - reach) // 1), int((x + reach) // 1) + 1) for x in point)
        near = [n for cell in product(*spans) for n in cells.get(cell, ())]
        if near:
            gaps = np.linalg.norm(np.array([points[n] for n in near]) - point, ord=norm, axis=1)
            if gaps.min() < reach:
                return near[int(gaps.argmin())]
        cells.setdefault(tuple(int(x // 1) for x in point), []).append(len(points))
        points.append(point)
        return len(points) - 1

    loops = [[index(point) for point in ring] for ring in rings]
    return np.array(points).reshape(-1, 3), loops


def _noded(loop: Loop, points: Array, reach: float) -> Loop:
    if not loop:
        return loop
    low, high = points[loop].min(axis=0) - reach, points[loop].max(axis=0) + reach
    near = np.flatnonzero(((points >= low) & (points <= high)).all(axis=1))
    noded = []
    for start, end in zip(loop, [*loop[1:], loop[0]], strict=True):
        share, off = distances(points[near], points[start], points[end])
        on = (share > 0) & (share < 1) & (off < reach) & (near != start) & (near != end)
        noded += [start, *near[on][np.argsort(share[on])].tolist()]
    return noded


def _without_spikes(loop: Loop) -> Loop:
    loop = list(loop)
    while len(loop) >= 3:
        spike = next((n for n in range(len(loop)) if loop[n] in (loop[n - 1], loop[n - 2])), None)
        if spike is None:
            return loop
        del loop[spike - 1]
    return []
