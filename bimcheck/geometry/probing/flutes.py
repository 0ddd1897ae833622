"""The grooves and holes that round columns and pipes leave in a room.

Each has dozens of narrow faces, which bound nothing and would take longer to probe than all the rest of the room.
"""

from dataclasses import replace

import numpy as np

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.planes import cross, is_sliver, polygons, seams_of
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.solids import hull, tidied, union

FEWEST_FACETS = 4
"""Fewer narrow faces side by side are a moulding or a rebate."""


def without_flutes(room: RoomSolid) -> RoomSolid:
    """The room with each such groove filled to its rim; the same room if it has none."""
    narrow = [face for face in room.faces if abs(face.plane.normal[2]) < 0.5 and is_sliver(face.region, tol.FIT)]
    facets = [replace(face, region=polygon) for face in narrow for polygon in polygons(face.region)]
    if len(facets) < FEWEST_FACETS:
        return room
    seams = seams_of(facets)
    normals = np.array([facet.plane.normal for facet in facets])
    one, other = normals[seams.first], normals[seams.second]
    is_hollow = (cross(one, other) * (seams.ends - seams.starts)).sum(axis=1) < 0
    joined = is_hollow & ((one * other).sum(axis=1) > 0.7)
    curves = np.arange(len(facets))
    for i, j in zip(seams.first[joined], seams.second[joined], strict=True):
        curves[curves == curves[j]] = curves[i]
    fillings = []
    for curve in np.flatnonzero(np.bincount(curves) >= FEWEST_FACETS):
        points = np.concatenate(
            [facets[n].points() - normals[n] * tol.OVERLAP for n in np.flatnonzero(curves == curve)]
        )
        if np.linalg.norm(np.ptp(points[:, :2], axis=0)) < tol.NOTCH:
            fillings.append(hull(points))
    return replace(room, solid=tidied(union([room.solid, *fillings]))) if fillings else room
