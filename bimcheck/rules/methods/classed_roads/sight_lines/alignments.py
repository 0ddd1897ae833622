"""A road or railway as a strip of ground."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from bimcheck.rules.methods.classed_roads.sight_lines.arcs import Floats
from bimcheck.rules.methods.classed_roads.sight_lines.obstacles import rings

_ONWARDS = 2000.0  # m; from the edge of the widest sector, more would leave the view angle in its class
_SAME_POINT = 1  # decimals of a metre


@dataclass(frozen=True, eq=False)
class Stretch:
    """A centre line of (n, 2) points, the width between the outer edges or rails, and the level of the surface."""

    line: Floats
    width: float
    level: float

    @property
    def ends(self) -> list[tuple[float, ...]]:
        """Its first and last point, rounded so that those of stretches that meet are equal."""
        return [tuple(point) for point in self.line[[0, -1]].round(_SAME_POINT).tolist()]


class Alignment:
    """The stretches of one source."""

    def __init__(self, stretches: Sequence[Stretch]) -> None:
        self.stretches = stretches
        strips = []
        edges = [np.empty((0, 2, 3))]
        for width, level in sorted({(stretch.width, stretch.level) for stretch in stretches}):
            lines = shapely.MultiLineString([s.line for s in stretches if (s.width, s.level) == (width, level)])
            strips.append(shapely.line_merge(lines).buffer(width / 2, cap_style="flat", quad_segs=4))
            for ring in rings(strips[-1]):
                points = np.c_[ring, np.full(len(ring), level)]
                edges.append(np.stack([points[:-1], points[1:]], axis=1))
        self.area: shapely.Geometry = shapely.union_all(strips)
        self._edges = np.concatenate(edges)

    def far_edges(self, eye: Floats) -> Floats:
        """The (n, 2, 3) edges at which sight lines leave the strip, anticlockwise round the eye as origin."""
        edges = self._edges - eye
        far: Floats = edges[edges[:, 0, 0] * edges[:, 1, 1] - edges[:, 0, 1] * edges[:, 1, 0] > 1e-9]
        return far

    def prolonged(self) -> "Alignment":
        """The same, but running straight on from every loose end."""
        meeting = Counter(end for stretch in self.stretches for end in stretch.ends)
        stretches = []
        for stretch in self.stretches:
            line = stretch.line
            for end in stretch.ends:
                if meeting[end] == 1:
                    heading = line[0] - line[1]
                    line = np.vstack([line[0] + _ONWARDS * heading / np.linalg.norm(heading), line])
                line = line[::-1]
            stretches.append(Stretch(line, stretch.width, stretch.level))
        return Alignment(stretches)
