"""Close the slits that are left where a shared face lies across a cavity from one of its two rooms."""

from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from bimcheck.geometry import tolerances as tol
from bimcheck.model.survey import Array
from bimcheck.outputs.simulation.faces import doubled_area, plane_of
from bimcheck.outputs.simulation.pieces import pieces_of
from bimcheck.outputs.simulation.snap import SAME_POINT, is_closed, open_loops, seams

_LONGEST_LOOP = 60  # vertices; the time grows with their cube
_BARRED = 1e6  # m², the cost of a cut that would leave four faces on one edge


def seals(rings: Sequence[Array]) -> list[Array]:
    """Triangles over the slits between a zone's outward rings. A hole wider than a cavity stays open."""
    least = list(_covers(rings, taken=()))
    return least if is_closed([*rings, *least]) else list(_covers(rings, seams(rings)))


def is_fin(ring: Array, covers: Sequence[Array]) -> bool:
    """Whether seals only lie back to back with the ring, so that it encloses nothing."""
    own = [cover for cover in covers if np.abs(cover[:, None] - ring).max(axis=2).min(axis=1).max() < SAME_POINT]
    return bool(own) and is_closed([ring, *own])


def _covers(rings: Sequence[Array], taken: Sequence[Array]) -> Iterator[Array]:
    loops = sorted(open_loops(rings), key=lambda loop: -np.linalg.norm(doubled_area(loop)))
    while loops:
        loop = loops.pop(0)
        for n, other in enumerate(loops):
            if _is_far_rim(loop, other):
                loop = _bridged(loop, loops.pop(n))
                break
        if len(loop) <= _LONGEST_LOOP:
            area, triangles = _least_cover(loop[::-1], taken)
            if 2 * area < tol.CAVITY * np.linalg.norm(loop - np.roll(loop, 1, axis=0), axis=1).sum():
                for triangle in triangles:
                    if plane := plane_of(triangle):
                        yield from pieces_of([triangle], plane, convex=True)


def _is_far_rim(loop: Array, other: Array) -> bool:
    a, b = doubled_area(loop), doubled_area(other)
    near = np.linalg.norm(loop[:, None] - other, axis=2).min() < tol.CAVITY
    return bool(near and np.linalg.norm(a + b) < np.linalg.norm(a) / 2)


def _bridged(loop: Array, other: Array) -> Array:
    i, j = divmod(int(np.linalg.norm(loop[:, None] - other, axis=2).argmin()), len(other))
    return np.concatenate([loop[: i + 1], other[j:], other[: j + 1], loop[i:]])


def _along(loop: Array, edges: Sequence[Array]) -> Array:
    """For each pair of vertices, along how many of the edges the cut between them runs."""
    spokes = loop[None] - loop[:, None]
    lengths = np.maximum((spokes**2).sum(axis=2), SAME_POINT**2)
    count = np.zeros(lengths.shape)
    low, high = loop.min(axis=0) - SAME_POINT, loop.max(axis=0) + SAME_POINT
    for edge in (edge for edge in edges if ((edge >= low) & (edge <= high)).all()):
        ends = edge[:, None, None] - loop[:, None]
        shares = ((ends * spokes).sum(axis=3) / lengths).clip(0, 1)
        count += (np.linalg.norm(ends - shares[..., None] * spokes, axis=3) < SAME_POINT).all(axis=0)
    return count


def _least_cover(loop: Array, taken: Sequence[Array]) -> tuple[float, list[Array]]:
    """The triangulation of least area (Barequet and Sharir, 1995), which prefers short cuts among equals.

    No cut runs along an edge that is `taken`, if that can be helped.
    """
    spokes = loop[None] - loop[:, None]
    areas = (np.linalg.norm(np.cross(spokes[:, :, None], spokes[:, None]), axis=3) / 2).tolist()
    cuts = (np.linalg.norm(spokes, axis=2) * tol.WELD + _BARRED * _along(loop, taken)).tolist()

    @cache
    def best(i: int, k: int) -> tuple[float, tuple[tuple[int, int, int], ...]]:
        if k - i < 2:
            return 0.0, ()
        cost, j = min((best(i, j)[0] + best(j, k)[0] + areas[i][j][k], j) for j in range(i + 1, k))
        return cost + cuts[i][k], (*best(i, j)[1], *best(j, k)[1], (i, j, k))

    area, triangles = best(0, len(loop) - 1)
    return area % _BARRED, [loop[list(triangle)] for triangle in triangles]
