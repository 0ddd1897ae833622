"""The model's spaces as rooms: a shell for each, put in its place and fitted to the elements."""

from collections.abc import Mapping

from bimcheck.common import codes
from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.fabric import Fabric, fabric_of
from bimcheck.geometry.fit import carried, cut, plenum_of, separated, shortfall_of, with_plenum
from bimcheck.geometry.ledger import Ledger
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.scene import RayScene
from bimcheck.geometry.selection import intruders, outdoors
from bimcheck.geometry.shells import among_elements, shell_of
from bimcheck.geometry.stand_ins import is_wanting, with_stand_ins
from bimcheck.model.survey import Survey, SurveyedSpace


def rooms_of(survey: Survey, ledger: Ledger) -> tuple[dict[str, RoomSolid], Fabric]:
    """The spaces that are rooms, and the elements to which they are fitted."""
    fabric, unread = fabric_of(survey)
    surveyed = {space.id: space for space in survey.spaces}
    shells = _shells(surveyed, fabric, ledger)
    if is_wanting(survey):
        fabric, unread = fabric_of(with_stand_ins(survey, shells))
    ledger.findings += unread
    return _fitted(shells, surveyed, fabric, ledger), fabric


def _shells(spaces: Mapping[str, SurveyedSpace], fabric: Fabric, ledger: Ledger) -> dict[str, RoomSolid]:
    """A shell for every space that is a room."""
    weighed = ledger.shared(spaces, lambda space: shell_of(space, fabric))
    rooms = {id: room for id, (shell, _) in weighed.items() if shell and (room := shell.room(id))}
    shapeless = [spaces[id] for id in weighed if id not in rooms]
    for room in among_elements(shapeless, list(rooms.values()), fabric):
        rooms[room.id] = room
        ledger.findings.append(codes.SHELL_FROM_ELEMENTS(room.id))
    for space in shapeless:
        if space.id not in rooms:
            ledger.fail(space.id, "it has no geometry that encloses a volume")
    for id, reason in intruders(rooms, spaces, fabric).items():
        ledger.leave_out(id, reason)
    ledger.findings += [f for id, (_, found) in weighed.items() if id not in ledger.excluded for f in found]
    return {id: rooms[id] for id in spaces if id in rooms and id not in ledger.excluded}


def scene_of(rooms: Mapping[str, RoomSolid], fabric: Fabric) -> RayScene:
    return RayScene([*fabric.pieces, *(target for room in rooms.values() for target in room.air)])


def _fitted(
    shells: dict[str, RoomSolid], spaces: Mapping[str, SurveyedSpace], fabric: Fabric, ledger: Ledger
) -> dict[str, RoomSolid]:
    """The shells, made to lie on the elements and clear of one another."""

    def not_empty(rooms: dict[str, RoomSolid], cause: str) -> dict[str, RoomSolid]:
        for id, room in rooms.items():
            if room.solid.volume() < tol.SMALLEST_ROOM:
                ledger.leave_out(id, cause)
        return {id: room for id, room in rooms.items() if id not in ledger.excluded}

    others = RayScene([room.air[0] for room in shells.values()])
    rooms = not_empty(ledger.each(shells, lambda room: cut(room, fabric, others)), "it lies inside walls or slabs")
    rooms = _with_faces(rooms, ledger)
    for id in outdoors(rooms, spaces, fabric):
        ledger.leave_out(id, "it is outdoors")
        del rooms[id]
    ledger.findings += [codes.SHELL_CUT(id) for id, room in rooms.items() if _has_changed(shells[id], room)]
    scene = scene_of(rooms, fabric)
    short = ledger.shared(rooms, lambda room: shortfall_of(room, scene))
    reaching = ledger.each({id: rooms[id] for id in short}, lambda room: carried(room, short[room.id], scene))
    ledger.findings += [codes.SHELL_CARRIED(id) for id, room in reaching.items() if _has_changed(rooms[id], room)]
    apart, pairs = separated(reaching, fabric)
    ledger.findings += [codes.SPACES_OVERLAP(*pair) for pair in pairs]
    rooms = _with_faces(not_empty(apart, "other spaces fill it"), ledger)
    scene = scene_of(rooms, fabric)
    air = ledger.shared(rooms, lambda room: plenum_of(room, scene))
    return ledger.each({id: rooms[id] for id in air}, lambda room: with_plenum(room, air[room.id]))


def _with_faces(rooms: dict[str, RoomSolid], ledger: Ledger) -> dict[str, RoomSolid]:
    """Find the rooms' faces once, for all the stages and processes that follow."""
    for id, faces in ledger.shared({id: r for id, r in rooms.items() if not r.has_faces}, lambda r: r.faces).items():
        rooms[id].keep_faces(faces)
    return {id: room for id, room in rooms.items() if id not in ledger.excluded}


def _has_changed(before: RoomSolid, after: RoomSolid) -> bool:
    return bool(abs(after.solid.volume() / before.solid.volume() - 1) > tol.SAME_VOLUME)
