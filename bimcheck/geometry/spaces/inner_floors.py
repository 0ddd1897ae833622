"""Slabs that a room's air runs round: finish floors, platforms, landings and ceilings drawn as slabs.

Left as they are, they give the room a second floor where nobody can stand on both.
"""

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.fabric import ElementSolid, Fabric
from bimcheck.geometry.planes import UP, OrientedPlane, PlanarFace, Region, merged, widened
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.scene import RayScene, Span
from bimcheck.geometry.solids import Solid, prism, tidied, union

LEAST_AREA = 0.25
"""m². Less floor than this over other floor is a sill or a ledge."""

Layers = dict[tuple[float, float], list[Region]]
"""Parts of the plan, by the heights between which they are taken."""


def without_inner_floors(room: RoomSolid, fabric: Fabric) -> RoomSolid:
    """The same room, unless a slab has its air on both sides and too little of it on one to stand in.

    A gap no wider than a cavity is a layer of the floor or ceiling, and leaves the room. With more air than that, the
    slab bounds nothing, and counts with the room as a column does. A gallery stays as it is.
    """
    air = room.air[0]
    if np.maximum(-air.normals[:, 2], 0) @ air.areas < room.solid.project().area() + LEAST_AREA:
        return room
    near = fabric.scene.near(air.box, tol.FIT)
    slabs = [p for p in near if isinstance(p, ElementSolid) and p.kind in ("slab", "roof", "covering")]
    low, high = air.box
    plane = OrientedPlane.through(low - UP * tol.FRAME, UP)
    plan = PlanarFace(plane, shapely.box(*low[:2] - tol.FRAME, *high[:2] + tol.FRAME))
    gaps: Layers = defaultdict(list)
    plates: Layers = defaultdict(list)
    for cell in RayScene([air, *slabs]).look(plan, high[2] - low[2] + 2 * tol.FRAME):
        own = [span for span in cell.spans if span.target is air]
        for below, above in pairwise(own):
            middle = (below.leave + above.enter) / 2
            if above.enter - below.leave > tol.OPEN_GAP or not _is_solid_at(cell.spans, middle):
                continue
            lesser = min(below, above, key=lambda span: span.leave - span.enter)
            if lesser.leave - lesser.enter < tol.CAVITY:
                gaps[_heights(lesser.enter - tol.TOUCH, lesser.leave + tol.SAME_PLANE)].append(cell.region)
            elif lesser.leave - lesser.enter < tol.STOREY:
                plates[_heights(below.leave - tol.TOUCH, above.enter + tol.TOUCH)].append(cell.region)
    added, removed = _solid(plane, plates, 0.0), _solid(plane, gaps, tol.OVERLAP)
    if added.is_empty() and removed.is_empty():
        return room
    parts = tidied(tidied(room.solid + added) - removed).decompose()
    whole = union([part for part in parts if np.ptp(part.bounding_box()[2::3]) > tol.CAVITY])
    return room if whole.is_empty() else replace(room, solid=whole)


def _is_solid_at(spans: list[Span], height: float) -> bool:
    return any(isinstance(span.target, ElementSolid) and span.enter < height < span.leave for span in spans)


def _heights(start: float, end: float) -> tuple[float, float]:
    return round(start, 3), round(end, 3)


def _solid(plane: OrientedPlane, layers: Layers, margin: float) -> Solid:
    plans = {heights: merged(regions) for heights, regions in layers.items()}
    plans = {heights: widened(plan, margin) for heights, plan in plans.items() if plan.area > LEAST_AREA / 25}
    return tidied(union([prism(PlanarFace(plane, plan), *heights) for heights, plan in plans.items()]))
