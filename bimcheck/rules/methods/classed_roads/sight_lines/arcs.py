"""Sets of directions in plan."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_HAIRLINE = 0.01  # degrees; anything narrower is the seam between two faces


@dataclass(frozen=True)
class Arcs:
    """Disjoint spans of bearings, in rising order, from -180 to 180 degrees.

    >>> seen = Arcs.union(np.array([[-60.0, 10.0], [0.0, 60.0]]))
    >>> seen.angle, seen.without(Arcs(((-10.0, 20.0),))).spans
    (120.0, ((-60.0, -10.0), (20.0, 60.0)))
    """

    spans: tuple[tuple[float, float], ...] = ()

    @classmethod
    def union(cls, spans: Floats) -> "Arcs":
        """Of (n, 2) spans that may overlap."""
        starts, ends = merged(spans[:, 0], spans[:, 1], _HAIRLINE)
        return cls(tuple((a, b) for a, b in zip(starts.tolist(), ends.tolist(), strict=True) if b - a > _HAIRLINE))

    @property
    def angle(self) -> float:
        return sum((end - start for start, end in self.spans), 0.0)

    def without(self, other: "Arcs") -> "Arcs":
        """The directions that are not in `other`."""
        left = []
        for start, end in self.spans:
            for cut, resume in other.spans:
                if cut < end and resume > start:
                    left.append((start, cut))
                    start = resume
            left.append((start, end))
        return Arcs(tuple((start, end) for start, end in left if end - start > _HAIRLINE))


def merged(starts: Floats, ends: Floats, gap: float = 0.0) -> tuple[Floats, Floats]:
    """The union of intervals, in rising order. Those no more than `gap` apart are joined."""
    if not len(starts):
        return starts, ends
    order = np.argsort(starts)
    starts, reach = starts[order], np.maximum.accumulate(ends[order])
    apart = starts[1:] > reach[:-1] + gap
    return starts[np.concatenate([[True], apart])], reach[np.concatenate([apart, [True]])]
