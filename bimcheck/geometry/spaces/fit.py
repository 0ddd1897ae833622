"""Fit a shell to the elements: cut it where it runs into them, and carry it on where it stops short."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from manifold3d import JoinType

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.boxes import bounds
from bimcheck.geometry.fabric import ElementSolid, Fabric
from bimcheck.geometry.inflate import inflate
from bimcheck.geometry.planes import UP, OrientedPlane, PlanarFace, merged, normals_and_areas, widened
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.scene import RayCell, RayScene, Span
from bimcheck.geometry.solids import GEOMETRY_FAULTS, Solid, box_of, corners_of, grown, prism, tidied, union, width
from bimcheck.geometry.spaces.open_air import open_sides
from bimcheck.geometry.tiling import clashes

MOST = 0.5
"""A shell is only carried on when most of a face stops short: less is a stair opening or a niche."""
CRUMB = 0.05
"""A part cut off a room, with less than this of the largest part's volume, lay in or behind a wall."""


def cut(room: RoomSolid, fabric: Fabric, others: RayScene) -> RoomSolid:
    """Take out the elements that reach into the room, and what they cut off. The same room if there are none.

    A column, or a wall with the room on both its sides, stays: it bounds nothing, and the modeller counted it in.
    """
    near = [
        piece for piece in fabric.scene.near(box_of(room.solid), -tol.SAME_PLANE) if isinstance(piece, ElementSolid)
    ]
    shares = {piece: _intrusion(piece, room.solid, fabric) for piece in near if piece.kind != "column"}
    intruders = {piece: shared for piece, shared in shares.items() if shared is not None}

    def without(pieces: Iterable[ElementSolid]) -> Solid:
        rest = room.solid - union([_cutter(piece, room.solid) for piece in pieces])
        return _main_parts(rest, room.id, fabric, others)

    if not intruders:
        return room
    solid = without(intruders)
    bounding = [p for p, shared in intruders.items() if p.kind != "wall" or not _stands_in(p, shared, solid)]
    if not bounding:
        return room
    return replace(room, solid=solid if len(bounding) == len(intruders) else without(bounding))


def _intrusion(piece: ElementSolid, solid: Solid, fabric: Fabric) -> Solid | None:
    """What the element takes of the room, if that is more than a finish or the reveal of a door or window."""
    shared = piece.solid ^ solid
    if shared.volume() < 1e-4:
        return None
    reveals = [a.plug(tol.OPEN_GAP) for a in fabric.apertures_near(box_of(shared), tol.OPEN_GAP)]
    if (shared ^ union(reveals)).volume() > MOST * shared.volume():
        return None
    if any(width(part) > 0.75 * tol.FIT for part in shared.decompose()):
        return shared
    # A thin board counts if it is a ceiling with air above it.
    (low, high), (floor, top) = box_of(shared)[:, 2], box_of(solid)[:, 2]
    hung = abs(piece.normal[2]) > 0.5 and low > floor + tol.STOREY and high < top - tol.FIT
    return shared if hung and shared.surface_area() > 1 else None


def _cutter(piece: ElementSolid, room: Solid) -> Solid:
    """The element; and all that is above a suspended ceiling, which seldom meets its walls exactly."""
    (low, high), (floor, top) = piece.box[:, 2], box_of(room)[:, 2]
    hung = _is_covering(piece) and high - low < tol.CAVITY and low > floor + tol.STOREY and top - low < tol.PLENUM
    if not hung:
        return grown(piece.solid, tol.OVERLAP)
    plan = piece.solid.project().offset(tol.FRAME, JoinType.Miter)
    return plan.extrude(tol.PLENUM + 1).translate(UP * (low - tol.OVERLAP))


def _stands_in(wall: ElementSolid, shared: Solid, room: Solid) -> bool:
    corners = corners_of(shared)
    normals, areas = normals_and_areas(corners)
    point, normal = corners[areas.argmax()].mean(axis=0), normals[areas.argmax()]
    sides = np.array([point + normal * tol.TOUCH, point - normal * (wall.thickness + tol.TOUCH)])
    return all(room.winding_number(sides))


def _main_parts(solid: Solid, id: str, fabric: Fabric, others: RayScene) -> Solid:
    """The main part on the room's floor, and further ones that could be rooms; not what was above its ceiling."""
    parts = sorted(tidied(solid).decompose(), key=lambda part: -part.volume())
    if len(parts) <= 1:
        return union(parts)
    parts = [part for part in parts if part.volume() > CRUMB * parts[0].volume()]
    tall = [part for part in parts if np.ptp(box_of(part)[:, 2]) > tol.STOREY] or parts
    floor = min(box_of(part)[0, 2] for part in tall)
    free = [part for part in tall if not _is_taken(part, id, others) and _is_roofed(part, fabric)]
    return union(free) if free else next(part for part in tall if box_of(part)[0, 2] < floor + tol.CAVITY)


def _is_taken(part: Solid, id: str, others: RayScene) -> bool:
    near = [target.solid for target in others.near(box_of(part), -tol.TOUCH) if target.id != id]
    return bool((part ^ union(near)).volume() > MOST * part.volume())


def _is_roofed(part: Solid, fabric: Fabric) -> bool:
    tops = [face for face in RoomSolid("", "body", part).faces if face.plane.normal[2] > 0.5]
    cells = [cell for face in tops for cell in fabric.scene.look(face, tol.PLENUM)]
    return bool(sum(c.region.area for c in cells if c.spans) > MOST * sum(c.region.area for c in cells))


class WallGaps(NamedTuple):
    """How far each of a room's faces lies from its wall, and whether most of its top is in mid-air."""

    gaps: list[float]
    hangs: bool


def shortfall_of(room: RoomSolid, scene: RayScene) -> WallGaps:
    """`scene` holds the fabric and the rooms."""
    return WallGaps([_gap_to_wall(face, room, scene) for face in room.faces], _hangs(room, scene))


def carried(room: RoomSolid, shortfall: WallGaps, scene: RayScene) -> RoomSolid:
    """Carry the room out to its walls and up to its ceiling."""
    gaps, hangs = shortfall
    if any(gaps):
        room = replace(room, solid=inflate(room.solid, list(zip(room.faces, gaps, strict=True))))
        hangs = _hangs(room, scene)
    columns = _columns_to_ceiling(room, scene) if hangs else []
    if not columns:
        return room
    added = tidied(union(columns))
    # What lies high above, with no walls on the way, is no ceiling of this room.
    if np.ptp(box_of(added)[:, 2]) > tol.STOREY and open_sides(RoomSolid(room.id, room.source, added), scene, MOST):
        return room
    return replace(room, solid=tidied(room.solid + added))


def _beyond(cell: RayCell, room: RoomSolid) -> list[Span]:
    """What the ray meets, but for the room itself; a curtain wall's glass may lie just inside the room."""
    return [
        span
        for span in cell.spans
        if span.target.id != room.id
        and (
            span.leave > tol.SAME_PLANE
            or (isinstance(span.target, ElementSolid) and span.target.kind == "curtain_wall")
        )
    ]


def _has_wall_ahead(face: PlanarFace, scene: RayScene) -> bool:
    """Whether a wall's face looks back at it from across a gap. Few do, and this is far quicker than casting rays."""
    walls = [wall for wall in scene.behind(face, tol.CAVITY) if isinstance(wall, ElementSolid) and wall.kind == "wall"]
    if not walls:
        return False
    looks_back = np.concatenate([wall.normals for wall in walls]) @ face.plane.normal < -tol.SAME_DIRECTION
    low, high = bounds(face.plane.local(np.concatenate([wall.corners for wall in walls])[looks_back]))
    u0, v0, u1, v1 = face.region.bounds
    start, end = np.array([(u0, v0, tol.FIT - 2 * tol.WELD), (u1, v1, tol.CAVITY + 2 * tol.WELD)])
    return bool(((high > start + tol.GRID) & (low < end - tol.GRID)).all(axis=1).any())


def _gap_to_wall(face: PlanarFace, room: RoomSolid, scene: RayScene) -> float:
    if abs(face.plane.normal[2]) > 0.5 or not _has_wall_ahead(face, scene):
        return 0.0
    gaps = []
    for cell in scene.look(face, tol.CAVITY):
        first = next(iter(_beyond(cell, room)), None)
        is_wall = first and isinstance(first.target, ElementSolid) and first.target.kind == "wall"
        if first and is_wall and first.enter > tol.FIT and first.normal @ face.plane.normal < -tol.SAME_DIRECTION:
            gaps.append((first.enter, cell.region.area))
    return min(gap for gap, _ in gaps) if sum(area for _, area in gaps) > (1 + MOST) / 2 * face.region.area else 0.0


def _is_ceiling(span: Span) -> bool:
    return (
        isinstance(span.target, ElementSolid) and span.target.kind not in ("wall", "column") and span.normal[2] < -0.1
    )


def _level_tops(room: RoomSolid) -> list[PlanarFace]:
    return [face for face in room.faces if face.plane.normal[2] > tol.SAME_DIRECTION]


def _hangs(room: RoomSolid, scene: RayScene) -> bool:
    tops = _level_tops(room)
    short = [sum(c.region.area for c in scene.look(face, tol.FIT) if not _beyond(c, room)) for face in tops]
    return bool(sum(short) > MOST * sum(face.region.area for face in tops))


def _columns_to_ceiling(room: RoomSolid, scene: RayScene) -> list[Solid]:
    """Prisms from the level top of the room up to what is above each part of it."""
    columns = []
    for face in _level_tops(room):
        firsts = [(cell, next(iter(_beyond(cell, room)), None)) for cell in scene.look(face, tol.HEADROOM)]
        roofed = [(first.enter, cell.region.area) for cell, first in firsts if first and _is_ceiling(first)]
        if sum(area for _, area in roofed) < MOST * face.region.area:
            continue
        heights, areas = np.array(sorted(roofed)).T
        usual = float(heights[np.searchsorted(np.cumsum(areas), areas.sum() / 2)])
        by_lid: dict[tuple[float, ...], tuple[OrientedPlane, list[RayCell]]] = {}
        for cell, first in firsts:
            if first and _is_ceiling(first) and (first.enter < usual + tol.STOREY or first.normal[2] > -tol.FLAT):
                lid = OrientedPlane.through(cell.point + UP * first.enter, first.normal)
            else:
                lid = OrientedPlane.through(cell.point + UP * min(usual, first.enter if first else usual), -UP)
            by_lid.setdefault(tuple(np.round([*lid.normal, lid.offset], 3)), (lid, []))[1].append(cell)
        for lid, cells in by_lid.values():
            base = PlanarFace(face.plane, widened(merged([cell.region for cell in cells]), tol.OVERLAP / 4))
            column = prism(base, -2 * tol.WELD, tol.HEADROOM).trim_by_plane(lid.normal, lid.offset)
            if column.volume() > tol.SAME_PLANE * base.region.area:
                columns.append(column)
    return columns


def with_plenum(room: RoomSolid, air: Sequence[tuple[PlanarFace, float]]) -> RoomSolid:
    """The room with the air that `plenum_of` found above it."""
    if not air:
        return room
    taller = replace(room, plenum=tuple(prism(face, -tol.WELD, height) for face, height in air))
    taller.keep_faces(room.faces)
    return taller


def plenum_of(room: RoomSolid, scene: RayScene) -> list[tuple[PlanarFace, float]]:
    """The air above a suspended ceiling, up to the slab or flat roof, and the well of a roof light: base and height."""
    plenum = []
    for face in room.faces:
        if face.plane.normal[2] < 0.5 or all(map(_is_under_slab, scene.look(face, tol.CAVITY))):
            continue
        by_height: dict[float, list[RayCell]] = {}
        for cell in scene.look(face, tol.PLENUM):
            spans = _beyond(cell, room)
            above = next((span for span in spans if not _is_covering(span.target)), None)
            reach = tol.PLENUM if spans and _is_covering(spans[0].target) else tol.BUILD_UP
            if above and above.enter < reach and _is_ceiling(above) and above.normal @ face.plane.normal < -tol.FLAT:
                by_height.setdefault(round(above.enter, 4), []).append(cell)
        plenum += [
            (PlanarFace(face.plane, region), height)
            for height, cells in by_height.items()
            if height > tol.FIT and not (region := merged([cell.region for cell in cells])).is_empty
        ]
    return plenum


def _is_under_slab(cell: RayCell) -> bool:
    return any(
        isinstance(s.target, ElementSolid) and not _is_covering(s.target) and s.enter < tol.FIT < s.leave
        for s in cell.spans
    )


def _is_covering(target: object) -> bool:
    return isinstance(target, ElementSolid) and target.kind == "covering"


def separated(rooms: Mapping[str, RoomSolid], fabric: Fabric) -> tuple[dict[str, RoomSolid], list[tuple[str, str]]]:
    """Give what two rooms share to the upper one, or on one floor to the smaller. Also returns those pairs."""
    result = dict(rooms)
    pairs = []
    for a, b, _ in clashes({id: room.solid for id, room in rooms.items()}, tol.SAME_PLANE):
        rise = box_of(rooms[a].solid)[0, 2] - box_of(rooms[b].solid)[0, 2]
        a_wins = rise > 0 if abs(rise) > tol.RAISED_FLOOR else rooms[a].solid.volume() < rooms[b].solid.volume() + 1e-6
        winner, loser = (a, b) if a_wins else (b, a)
        rest = result[loser].solid - grown(result[winner].solid, tol.OVERLAP)
        try:
            rest = _main_parts(rest, loser, fabric, RayScene([]))
        except GEOMETRY_FAULTS:
            rest = tidied(rest)
        result[loser] = replace(result[loser], solid=rest)
        pairs.append((a, b))
    return result, pairs
