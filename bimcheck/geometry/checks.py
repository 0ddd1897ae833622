"""Checks of the finished geometry: against itself, and against what the file claimed."""

from collections import defaultdict
from collections.abc import Container, Iterator, Mapping

import numpy as np

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.apertures import Aperture
from bimcheck.geometry.fabric import Fabric
from bimcheck.geometry.planes import cross, following
from bimcheck.geometry.solids import Solid, union
from bimcheck.geometry.tiling import clashes
from bimcheck.model.building import ENVELOPE, Shape, Surface
from bimcheck.model.survey import Survey

NOTICEABLE = 0.03
"""A discrepancy counts when it is this much of the area or volume concerned, and..."""
LEAST_AREA = 0.5
"""...of this many m² at least."""


def self_checks(shapes: Mapping[str, Shape], outers: Mapping[str, Solid]) -> Iterator[Notice]:
    """The surfaces close; A sees of B what B sees of A; the outer solids do not overlap; the envelope closes."""
    seen: dict[tuple[str, str], float] = defaultdict(float)
    envelope, envelope_area = np.zeros(3), 0.0
    for id, shape in shapes.items():
        normals = np.array([surface.normal for surface in shape.surfaces])
        inner, outer = np.array([(_drawn_area(surface), surface.outer_area) for surface in shape.surfaces]).T
        if any(_differ(float(np.linalg.norm(areas @ normals)), float(areas.sum()) / 6) for areas in (inner, outer)):
            yield codes.SELF_CHECK(id, cause="the room's surfaces do not close")
        exposed = outer * [surface.beyond in ENVELOPE for surface in shape.surfaces]
        envelope, envelope_area = envelope + exposed @ normals, envelope_area + exposed.sum()
        for surface in shape.surfaces:
            if surface.neighbour:
                seen[id, surface.neighbour] += surface.outer_area
    for (a, b), area in list(seen.items()):
        if _differ(area - seen[b, a], area):
            yield codes.SELF_CHECK(a, b, cause="two rooms disagree on the area that they share")
    for a, b, shared in clashes(outers, tol.TOUCH):
        if shared.volume() > NOTICEABLE / 10 * min(outers[a].volume(), outers[b].volume()):
            yield codes.SELF_CHECK(a, b, cause="outer volumes overlap")
    if _differ(float(np.linalg.norm(envelope)), envelope_area / 6):
        yield codes.SELF_CHECK(cause="the envelope does not close")


def _drawn_area(surface: Surface) -> float:
    """On the inner mesh. A window's inner area also counts what is hidden of it."""
    if surface.kind != "window":
        return surface.inner_area
    rings = [np.array(ring) for outline in surface.inner for ring in outline]
    return sum(float(cross(ring, following(ring)).sum(axis=0) @ surface.normal) / 2 for ring in rings)


def _differ(difference: float, whole: float) -> bool:
    return difference > max(LEAST_AREA, NOTICEABLE * whole)


def unplaced_windows(placed: set[str | None], fabric: Fabric) -> set[str]:
    """The windows that are not among the `placed` elements, nor a pane of one that is."""
    missing = [one for one in fabric.apertures if one.kind == "window" and one.element not in placed]
    return {one.element for one in missing if not _is_part_of_another(one, placed, fabric)}


def _is_part_of_another(window: Aperture, placed: Container[str | None], fabric: Fabric) -> bool:
    """Whether it lies in a window that is counted, as a pane or a bar does that is exported as a window of its own."""
    others = [one for one in fabric.apertures_near(window.box, tol.CAVITY) if one.element in placed]
    own = window.plug(tol.WELD)
    return bool((own ^ union([other.plug(tol.FRAME) for other in others])).volume() > 0.8 * own.volume())


def model_checks(shapes: Mapping[str, Shape], survey: Survey, fabric: Fabric) -> Iterator[Notice]:
    """Missing elements, windows in no room, and flags that the elements contradict."""
    for what, present in (("walls", fabric.has_walls), ("slabs or roofs", fabric.has_slabs)):
        if not present:
            yield codes.NO_FABRIC(what=what, thickness=tol.ASSUMED_THICKNESS)
    for id, shape in shapes.items():
        bare = [s for s in shape.surfaces if s.element is None and s.beyond in ENVELOPE]
        if sum(s.inner_area for s in bare if (fabric.has_walls if abs(s.normal[2]) <= 0.5 else fabric.has_slabs)) > 1:
            yield codes.ROOM_NOT_ENCLOSED(id)
    placed = {surface.element for shape in shapes.values() for surface in shape.surfaces}
    if unplaced := unplaced_windows(placed, fabric):
        yield codes.FILLING_UNPLACED(*sorted(unplaced))
    if shared := {s.element for shape in shapes.values() for s in shape.surfaces if s.beyond == "adjoining"}:
        yield codes.PARTY_WALL(*sorted(id for id in shared if id))
    if precut := {aperture.element for aperture in fabric.apertures if aperture.precut} & placed:
        yield codes.COUNTED_FLUSH(*sorted(id for id in precut if id))
    for space in survey.spaces:
        found = defaultdict(set)
        for surface in shapes[space.id].surfaces if space.id in shapes else ():
            if surface.inner_area > LEAST_AREA and surface.beyond != "solid" and surface.element:
                found[surface.element].add(surface.beyond in ENVELOPE)
        for patch in space.patches:
            if patch.element and patch.external is not None and found[patch.element] == {not patch.external}:
                yield codes.WRONG_FLAG(space.id, patch.element)
