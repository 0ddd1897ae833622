"""The model's spaces as rooms: a shell for each, put in its place and fitted to the elements."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.fabric import Fabric, fabric_of
from bimcheck.geometry.ledger import Ledger
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.scene import RayScene
from bimcheck.geometry.solids import GEOMETRY_FAULTS
from bimcheck.geometry.spaces.fit import WallGaps, carried, cut, plenum_of, separated, shortfall_of, with_plenum
from bimcheck.geometry.spaces.inner_floors import without_inner_floors
from bimcheck.geometry.spaces.misplaced import off_their_storeys, shifts_of
from bimcheck.geometry.spaces.selection import OTHER_STOREYS_TWIN, intruders, outdoors, stands_alone
from bimcheck.geometry.spaces.shells import among_elements, as_bounded, shell_of
from bimcheck.geometry.spaces.stand_ins import is_wanting, with_stand_ins
from bimcheck.model.moving import moved_space
from bimcheck.model.survey import Array, Survey, SurveyedSpace


def rooms_of(survey: Survey, ledger: Ledger) -> tuple[dict[str, RoomSolid], Fabric]:
    """The spaces that are rooms, and the elements to which they are fitted."""
    fabric, unread = fabric_of(survey)
    spaces = {space.id: space for space in survey.spaces}
    rooms, doubts = _drawn(spaces, fabric, ledger)
    if shifts := _shifts(rooms, survey, fabric):
        moved = {id: moved_space(spaces[id], partial(np.add, shift)) for id, shift in shifts.items()}
        moved_rooms, moved_doubts = _drawn(moved, fabric, ledger)
        rooms = {id: room for id, room in rooms.items() if id not in moved} | moved_rooms
        for id, found in moved_doubts.items():
            doubts[id] = [*found, codes.SPACE_MOVED(id, distance=float(np.linalg.norm(shifts[id])))]
        spaces |= moved
        survey = replace(survey, spaces=tuple(spaces.values()))
    shells = _selected(rooms, survey, fabric, ledger)
    ledger.findings += _as_one_move([one for id, found in doubts.items() if id not in ledger.excluded for one in found])
    if is_wanting(survey):
        fabric, unread = fabric_of(with_stand_ins(survey, shells))
    ledger.findings += unread
    return _fitted(shells, spaces, fabric, ledger), fabric


def _drawn(
    spaces: Mapping[str, SurveyedSpace], fabric: Fabric, ledger: Ledger
) -> tuple[dict[str, RoomSolid], dict[str, list[Notice]]]:
    """The shells that the spaces' own geometry gives, and the findings on each space."""
    weighed = ledger.shared(spaces, lambda space: shell_of(space, fabric))
    rooms = {id: room for id, (shell, _) in weighed.items() if shell and (room := shell.room(id))}
    return rooms, {id: findings for id, (_, findings) in weighed.items()}


def _shifts(rooms: Mapping[str, RoomSolid], survey: Survey, fabric: Fabric) -> dict[str, Array]:
    """Boundaries that were refused for lying off the elements may be misplaced too."""
    with suppress(*GEOMETRY_FAULTS):
        refused = {s.id: room for s in survey.spaces if s.id not in rooms and (room := as_bounded(s, fabric))}
        return shifts_of({**rooms, **refused}, survey, fabric)
    return {}


def _as_one_move(findings: list[Notice]) -> list[Notice]:
    """Every move is given the longest distance, so that all merge into one finding."""
    moves = [finding for finding in findings if finding.code == codes.SPACE_MOVED.code]
    farthest = max((far for move in moves for _, far in move.arguments if isinstance(far, float)), default=0.0)
    return [codes.SPACE_MOVED(*one.ids, distance=round(farthest, 1)) if one in moves else one for one in findings]


def _selected(drawn: Mapping[str, RoomSolid], survey: Survey, fabric: Fabric, ledger: Ledger) -> dict[str, RoomSolid]:
    """A shell for every space that is a room."""
    spaces = {space.id: space for space in survey.spaces if space.id not in ledger.excluded}
    rooms = {id: drawn[id] for id in spaces if id in drawn}
    shapeless = [space for id, space in spaces.items() if id not in rooms]
    for room in among_elements(shapeless, list(rooms.values()), fabric):
        rooms[room.id] = room
        ledger.findings.append(codes.SHELL_FROM_ELEMENTS(room.id))
    for space in shapeless:
        if space.id not in rooms:
            ledger.fail(space.id, "it has no geometry that encloses a volume")
    for id, reason in intruders(rooms, spaces, fabric, off_their_storeys(rooms, survey)).items():
        ledger.leave_out(id, reason)
        if reason == OTHER_STOREYS_TWIN:
            ledger.findings.append(codes.SPACE_ON_OTHER_STOREY(id))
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
    rooms = ledger.each(shells, lambda room: cut(room, fabric, others), _as_it_is)
    rooms = _with_faces(not_empty(rooms, "it lies inside walls or slabs"), ledger)
    for id in outdoors(rooms, spaces, fabric):
        ledger.leave_out(id, "it is outdoors")
        if stands_alone(rooms.pop(id), fabric) and not spaces[id].outdoors:
            ledger.findings.append(codes.SPACE_WITHOUT_WALLS(id))
    ledger.findings += [codes.SHELL_CUT(id) for id, room in rooms.items() if _has_changed(shells[id], room)]
    scene = scene_of(rooms, fabric)
    short = ledger.shared(rooms, lambda room: shortfall_of(room, scene), lambda _: WallGaps([], False))
    reaching = ledger.each(
        {id: rooms[id] for id in short}, lambda room: carried(room, short[room.id], scene), _as_it_is
    )
    ledger.findings += [codes.SHELL_CARRIED(id) for id, room in reaching.items() if _has_changed(rooms[id], room)]
    apart, pairs = separated(reaching, fabric)
    ledger.findings += [codes.SPACES_OVERLAP(*pair) for pair in pairs]
    apart = not_empty(apart, "other spaces fill it")
    rooms = _with_faces(ledger.each(apart, lambda room: without_inner_floors(room, fabric), _as_it_is), ledger)
    return with_plenums(rooms, scene_of(rooms, fabric), ledger)


def with_plenums(rooms: dict[str, RoomSolid], scene: RayScene, ledger: Ledger) -> dict[str, RoomSolid]:
    """The rooms with the air over their suspended ceilings. One for which that fails goes on without it."""
    air = ledger.shared(rooms, lambda room: plenum_of(room, scene), lambda _: [])
    return ledger.each({id: rooms[id] for id in air}, lambda room: with_plenum(room, air[room.id]), _as_it_is)


def _as_it_is(room: RoomSolid) -> RoomSolid:
    return room


def _with_faces(rooms: dict[str, RoomSolid], ledger: Ledger) -> dict[str, RoomSolid]:
    """Find the rooms' faces once, for all the stages and processes that follow."""
    for id, faces in ledger.shared({id: r for id, r in rooms.items() if not r.has_faces}, lambda r: r.faces).items():
        rooms[id].keep_faces(faces)
    return {id: room for id, room in rooms.items() if id not in ledger.excluded}


def _has_changed(before: RoomSolid, after: RoomSolid) -> bool:
    return bool(abs(after.solid.volume() / before.solid.volume() - 1) > tol.SAME_VOLUME)
