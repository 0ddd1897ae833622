"""What each face of an outer mesh touches, read from the other outer meshes, so that two rooms agree on it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.boxes import Boxes
from bimcheck.geometry.levels import ranked
from bimcheck.geometry.planes import (
    NOWHERE,
    PlanarFace,
    Region,
    common,
    faces_of,
    is_sliver,
    merged,
    overlapping,
    without,
)
from bimcheck.geometry.solids import Solid, corners_of

Contacts = list[tuple[PlanarFace, dict[str | None, Region]]]
"""Each face with its parts, by the room that they touch or face across a cavity; None for the envelope."""


def outer_faces(solid: Solid) -> list[PlanarFace]:
    """The faces of an outer solid, but for the hairline steps, fins and cracks that booleans leave."""
    faces = [face for face in faces_of(corners_of(solid)) if not is_sliver(face.region, 2 * tol.WELD)]
    boxes = np.array([face.box for face in faces]).reshape(-1, 2, 3)
    normals = np.array([face.plane.normal for face in faces]).reshape(-1, 3)
    pairs = np.stack(overlapping(boxes[:, 0] - tol.WELD, boxes[:, 1] + tol.WELD), axis=1)
    for i, j in pairs[normals[pairs].prod(axis=1).sum(axis=1) < -tol.SAME_DIRECTION].tolist():
        one, other = faces[i], faces[j]
        if one.region.is_empty or other.region.is_empty:
            continue
        both = PlanarFace(one.plane, common(one.region, one.plane.carry(other.region, other.plane)))
        if not both.region.is_empty and np.abs(other.plane.local(both.points())[:, 2]).max() < 2 * tol.WELD:
            faces[i] = PlanarFace(one.plane, without(one.region, both.region))
            faces[j] = PlanarFace(other.plane, without(other.region, other.plane.carry(both.region, one.plane)))
    return [face for face in faces if not is_sliver(face.region, 2 * tol.WELD)]


class Tiles:
    """The outer faces of all the rooms."""

    def __init__(self, faces: Mapping[str, Sequence[PlanarFace]]) -> None:
        self._by_room = faces
        self._faces = [(id, face) for id, found in faces.items() for face in found]
        self._normals = np.array([face.plane.normal for _, face in self._faces]).reshape(-1, 3)
        self._boxes = Boxes([face.box for _, face in self._faces])

    def contacts(self, room: str) -> Contacts:
        """Project the faces that look back at each of the room's faces onto it, the nearest first."""
        found = []
        for face in self._by_room[room]:
            rest = face.region
            parts = defaultdict(list)
            for _, other, shadow in ranked(self._facing(face, room), lambda facing: facing[0], tol.LEEWAY):
                if not is_sliver(share := common(rest, shadow), 2 * tol.WELD):
                    parts[other].append(share)
                    rest = without(rest, shadow) if rest.area - share.area > tol.SPECK / 2 else NOWHERE
            touched: dict[str | None, Region] = {other: merged(shares) for other, shares in parts.items()}
            if not is_sliver(rest, 2 * tol.WELD):
                touched[None] = rest
            found.append((face, touched))
        return found

    def _facing(self, face: PlanarFace, room: str) -> list[tuple[float, str, Region]]:
        plane = face.plane
        near = self._boxes.near(face.swept_box(-tol.FIT, tol.CAVITY))
        facing = []
        for n in near[self._normals[near] @ plane.normal < -tol.PARALLEL]:
            id, other = self._faces[n]
            shadow = common(face.region, plane.carry(other.region, other.plane))
            if shadow.is_empty:
                continue
            gap = float(other.plane.local(PlanarFace(plane, shadow).centre())[2] / -(other.plane.normal @ plane.normal))
            # The room's own faces count only across a crack or a niche, and after any neighbour as near.
            if (-2 * tol.WELD if id == room else -tol.FIT) < gap < tol.CAVITY:
                facing.append((max(gap, 0) + tol.FIT * (id == room), id, shadow))
        return facing
