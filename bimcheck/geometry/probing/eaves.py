"""Keep an attic's outer solid out of the eaves.

Where a roof comes down to the floor, their moved planes meet far out, in the overhang or in the open air. The building
ends at the outer face of its walls.
"""

import numpy as np
from manifold3d import CrossSection, JoinType, OpType

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.fabric import ElementSolid, Fabric
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.solids import Solid, box_of, tidied


def without_eaves(outer: Solid, room: RoomSolid, fabric: Fabric) -> Solid:
    """Trim the solid to the plan of the room and of the walls and floors round it, if a roof meets a floor in it."""
    feet = [face.box[0, 2] for face in room.faces if 0.1 < face.plane.normal[2] < tol.FLAT]
    floors = [face.box[0, 2] for face in room.faces if face.plane.normal[2] < -tol.FLAT]
    if not any(abs(foot - floor) < tol.FRAME for foot in feet for floor in floors):
        return outer
    near = [piece for piece in fabric.scene.near(box_of(outer), tol.CAVITY) if isinstance(piece, ElementSolid)]
    upright = [p.solid for p in near if p.kind in ("wall", "curtain_wall") or abs(p.normal[2]) > tol.SAME_DIRECTION]
    plan = CrossSection.batch_boolean([solid.project() for solid in (room.solid, *upright)], OpType.Add)
    plan = plan.offset(tol.CAVITY, JoinType.Miter).offset(tol.OVERLAP - tol.CAVITY, JoinType.Miter)
    low, high = box_of(outer)[:, 2]
    return tidied(outer ^ plan.extrude(high - low + 2).translate(np.array([0, 0, low - 1])))
