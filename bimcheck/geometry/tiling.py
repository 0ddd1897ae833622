"""Make the outer solids tile the building: what two claim goes to one, and what none claims goes to a neighbour."""

from collections.abc import Mapping
from contextlib import suppress

import numpy as np

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.boxes import Boxes
from bimcheck.geometry.levels import first_of_most
from bimcheck.geometry.planes import overlapping
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.solids import GEOMETRY_FAULTS, Solid, box_of, cavities, grown, tidied, union, width

ALIKE = 0.13
"""Two rooms touch a hollow alike if they differ by less than this share; a millimetre makes a tenth."""


def clashes(solids: Mapping[str, Solid], depth: float) -> list[tuple[str, str, Solid]]:
    """The pairs that run into each other by more than about `depth`, in the mapping's order, with what they share."""
    ids = list(solids)
    boxes = np.array([box_of(solid) for solid in solids.values()]).reshape(-1, 2, 3)
    found = []
    for i, j in zip(*overlapping(boxes[:, 0] + depth / 2, boxes[:, 1] - depth / 2), strict=True):
        shared = solids[ids[i]] ^ solids[ids[j]]
        if shared.volume() > 1e-6 and any(width(part) > depth / 2 for part in shared.decompose()):
            found.append((ids[i], ids[j], shared))
    return found


def tiled(rooms: Mapping[str, RoomSolid], inflated: Mapping[str, Solid]) -> dict[str, Solid]:
    """A room keeps its own air; a contested part of a wall goes to the room that comes first."""
    outer = dict(inflated)
    for first, second, shared in clashes(inflated, 2 * tol.WELD):
        with suppress(*GEOMETRY_FAULTS):  # the self-check names a pair that is left overlapping
            if (shared ^ rooms[second].solid).volume() > 1e-6:
                outer[first] = tidied(outer[first] - grown(rooms[second].solid, tol.OVERLAP))
            outer[second] = tidied(outer[second] - grown(outer[first], tol.OVERLAP))
    return _filled(outer)


def _filled(outer: dict[str, Solid]) -> dict[str, Solid]:
    """Give each hollow between the solids, such as the core of a chimney, to the one that it touches most."""
    ids, boxes = list(outer), Boxes([box_of(solid) for solid in outer.values()])
    for hollow in cavities(union([grown(solid, tol.SAME_PLANE) for solid in outer.values()])):
        if width(hollow) < tol.SAME_PLANE:
            continue
        filling = grown(hollow, 3 * tol.SAME_PLANE)
        near = [ids[n] for n in boxes.near(box_of(filling))]
        shares = {id: (filling ^ outer[id]).volume() for id in near}
        owner = first_of_most(near, shares.__getitem__, ALIKE * max(shares.values()))
        others = union([grown(outer[id], tol.OVERLAP) for id in near if id != owner])
        outer[owner] = tidied(outer[owner] + (filling - others))
    return outer
