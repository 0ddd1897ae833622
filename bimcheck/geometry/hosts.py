"""Windows in walls that the model does not name as their hosts."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.apertures import Aperture, hosted
from bimcheck.geometry.boxes import Boxes
from bimcheck.geometry.close import repaired
from bimcheck.geometry.levels import first_of_most
from bimcheck.geometry.scene import RayTarget
from bimcheck.geometry.solids import Solid, box_of, hull, triangles_of
from bimcheck.model.building import ElementKind
from bimcheck.model.survey import SurveyedOpening, vertices_of

CONVEX = 0.9
"""An opening that fills less of its hull than this turns a corner."""


class Hosts:
    """The solids that may hold a window, before any opening is cut, by their element's id."""

    def __init__(self, solids: Mapping[str, Solid], apertures: Sequence[Aperture]) -> None:
        self._solids, self._ids = solids, list(solids)
        self._boxes = Boxes([box_of(solid) for solid in solids.values()])
        self._windows = [one for one in apertures if one.kind == "window" and one.host in solids]
        self._window_boxes = Boxes([window.box for window in self._windows])

    def rehosted(self, opening: SurveyedOpening, element: str, kind: ElementKind) -> Aperture | None:
        """The filling of an opening that misses its own host, in the element that it takes most of."""
        void = hull(vertices_of(opening.solids))
        taken = {id: (void ^ self._solids[id]).volume() for id in self._near(void)}
        host = first_of_most(taken, taken.__getitem__, 0.03 * max(taken.values())) if taken else None
        return self._in(host, opening, element, kind) if host and taken[host] > tol.SPECK else None

    def round_the_corner(self, opening: SurveyedOpening) -> list[Aperture]:
        """The second leaf of a corner window: the rest of its own opening, or an empty one that meets it."""
        points = vertices_of(opening.solids)
        if opening.filling and len(points) <= 8:
            return []
        box = np.array([points.min(axis=0), points.max(axis=0)])
        near = [self._windows[n] for n in self._window_boxes.near(box, tol.NARROW)]
        if opening.filling:
            own = [window for window in near if window.element == opening.filling]
            return list(self._rest_of(opening, own)) if own else []
        alike = [window for window in near if np.abs(window.box[:, 2] - box[:, 2]).max() < tol.FRAME]
        if not alike or not opening.host or opening.host not in self._solids:
            return []
        leaf = self._in(opening.host, opening, "", "window")
        if leaf is None or any(_is_in_line(leaf, window) for window in near):
            return []
        return [replace(leaf, element=window.element) for window in alike if self._meet(window, leaf)][:1]

    def _rest_of(self, opening: SurveyedOpening, own: Sequence[Aperture]) -> Iterator[Aperture]:
        void = repaired(opening.solids)
        if void is None or void.volume() > CONVEX * void.hull().volume():
            return
        for id in self._near(void):
            if id != opening.host and (void ^ self._solids[id]).volume() > tol.SPECK:
                leaf = self._in(id, opening, own[0].element, "window")
                if leaf and not any(_is_in_line(leaf, window) for window in own) and self._meet(own[0], leaf):
                    yield leaf

    def _meet(self, one: Aperture, other: Aperture) -> bool:
        """Whether two upright apertures meet at an angle, where both of their walls end."""
        if abs(one.axis @ other.axis) > tol.PARALLEL or max(abs(one.axis[2]), abs(other.axis[2])) > 0.1:
            return False
        plans = [shapely.multipoints(aperture.outline[:, :2]).convex_hull for aperture in (one, other)]
        return bool(shapely.distance(*plans) < tol.NARROW) and self._ends_at(one, other) and self._ends_at(other, one)

    def _ends_at(self, one: Aperture, other: Aperture) -> bool:
        """Whether the first one's wall stays on one side of the other's."""
        heights = (triangles_of(self._solids[one.host or ""]).vertices - other.outline[0]) @ other.axis
        return bool(min(-heights.min(), heights.max()) < other.depth + tol.FRAME)

    def _in(self, host: str, opening: SurveyedOpening, element: str, kind: ElementKind) -> Aperture | None:
        return hosted(opening, element, kind, RayTarget(host, self._solids[host]))

    def _near(self, solid: Solid) -> list[str]:
        return [] if solid.is_empty() else [self._ids[n] for n in self._boxes.near(box_of(solid), -tol.SAME_PLANE)]


def _is_in_line(one: Aperture, other: Aperture) -> bool:
    is_parallel = abs(one.axis @ other.axis) > tol.PARALLEL
    return bool(is_parallel and (one.plug(tol.OPEN_GAP) ^ other.plug()).volume() > tol.SPECK)
