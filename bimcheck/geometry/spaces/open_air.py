"""How much of a solid's top or sides is open to the air."""

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.planes import PlanarFace
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.scene import RayScene


def open_top(room: RoomSolid, scene: RayScene, least: float) -> float:
    """The part of the top with nothing above it, from 0 to 1; 0 unless it is more than `least`."""
    top = [face for face in room.faces if face.plane.normal[2] > 0.5]
    return _open_share(room, top, scene, tol.HEADROOM, least)


def open_sides(room: RoomSolid, scene: RayScene, least: float) -> float:
    """The part of the sides with nothing against it, from 0 to 1; 0 unless it is more than `least`."""
    sides = [face for face in room.faces if abs(face.plane.normal[2]) <= 0.5]
    return _open_share(room, sides, scene, tol.OPEN_GAP, least)


def _open_share(room: RoomSolid, faces: list[PlanarFace], scene: RayScene, reach: float, least: float) -> float:
    """The largest faces first: in most rooms a few of them settle it."""
    bare = total = sum(face.region.area for face in faces)
    for face in sorted(faces, key=lambda face: -face.region.area):
        for cell in scene.look(face, reach, split=tol.CAVITY):
            if any(span.target.id != room.id and span.leave >= 0 for span in cell.spans):
                bare -= cell.region.area
        if bare <= least * total:
            return 0.0
    return float(bare / total) if total else 0.0
