"""The view of a road or railway from one facade."""

from dataclasses import dataclass
from math import atan2, cos, sin

import numpy as np

from bimcheck.rules.methods.classed_roads.sight_lines.alignments import Alignment
from bimcheck.rules.methods.classed_roads.sight_lines.arcs import Arcs, Floats
from bimcheck.rules.methods.classed_roads.sight_lines.obstacles import Obstacle
from bimcheck.rules.methods.classed_roads.sight_lines.shadows import Shadows, ahead, visible
from bimcheck.rules.methods.classed_roads.sight_lines.viewpoint import Viewpoint

_OFF_AXIS = 1e-9  # m; keeps the two halves of an edge that passes behind the eye on their own sides


@dataclass(frozen=True)
class Obstacles:
    """All that can stand between a facade and a source."""

    building: Obstacle
    neighbours: Obstacle
    barriers: Obstacle


@dataclass(frozen=True)
class SourceView:
    """The directions in which a source's far edge is seen, in degrees anticlockwise from the way the facade faces."""

    past_building: Arcs
    """Past the building itself."""
    open: Arcs
    """Past its neighbours too. This is the view angle."""
    screened: Arcs
    """The part of `open` that barriers hide."""
    deeply_screened: Arcs
    """The part of `open` that is hidden by barriers whose top is above the eye."""
    open_but_for_barriers: Arcs
    """As `open`, but neighbours that are themselves hidden by a barrier do not mask."""


class Outlook:
    """A scene as one viewpoint has it: the eye at the origin, and the facade facing along X."""

    def __init__(self, scene: Obstacles, viewpoint: Viewpoint) -> None:
        eye, normal = viewpoint.eye, viewpoint.normal
        angle = atan2(normal[1], normal[0])
        self._eye = eye
        self._turn = np.array([[cos(angle), -sin(angle), 0], [sin(angle), cos(angle), 0], [0, 0, 1]])
        self._normal = normal @ self._turn
        self._building, self._neighbours, self._barriers = (
            Shadows(obstacle.seen_from(eye, normal) @ self._turn)
            for obstacle in (scene.building, scene.neighbours, scene.barriers)
        )
        barriers, walls = self._barriers.panels, self._neighbours.panels
        self._barriers_above_eye = Shadows(barriers[barriers[:, 2, 2] > 0])
        screened = self._barriers.hide(walls[:, 2:].reshape(-1, 3)).reshape(-1, 2).all(axis=1)
        self._unscreened_neighbours = Shadows(walls[~screened]) if screened.any() else None

    def view(self, way: Alignment) -> SourceView:
        """What is seen of a source."""
        edges = _either_side(ahead(way.far_edges(self._eye) @ self._turn, self._normal))
        own = self._building.on(edges)
        past_building = visible(edges, own)
        seen = past_building
        if seen.spans and self._neighbours:
            seen = visible(edges, own, self._neighbours.on(edges))
        if not seen.spans or not self._barriers:
            return SourceView(past_building, seen, Arcs(), Arcs(), seen)
        screened, deeply = (
            seen.without(visible(edges, barriers.on(edges))) for barriers in (self._barriers, self._barriers_above_eye)
        )
        unscreened = self._unscreened_neighbours
        wider = seen if unscreened is None else visible(edges, own, unscreened.on(edges))
        return SourceView(past_building, seen, screened, deeply, wider)


def _either_side(edges: Floats) -> Floats:
    """Cut the edges at the X axis, where bearings jump from 180 to -180 degrees."""
    halves = []
    for side in (1.0, -1.0):
        half = ahead(edges, np.array([0.0, side, 0.0]))
        half[..., 1] = side * np.maximum(side * half[..., 1], _OFF_AXIS)
        halves.append(half)
    return np.concatenate(halves)
