"""Complete the model's rooms with all other air that its elements enclose, and inflate them together."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from bimcheck.common import codes
from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.boxes import Boxes
from bimcheck.geometry.enclosure.leaks import bridged, open_to_the_air, with_alcoves
from bimcheck.geometry.enclosure.rooms import rooms_among_walls
from bimcheck.geometry.fabric import Fabric
from bimcheck.geometry.ledger import Ledger
from bimcheck.geometry.probing.outers import is_in_sight, views_and_outers
from bimcheck.geometry.probing.probe import ProbedFace
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.solids import Solid, box_of, union
from bimcheck.geometry.spaces.build import scene_of
from bimcheck.geometry.voids import hollows
from bimcheck.model.survey import Survey, SurveyedSpace

INTRICATE = 200
"""Triangles."""
ALIKE = 0.8
"""Two solids that share this much of their union are the same air."""

Probed = dict[str, tuple[list[ProbedFace], Solid]]


class Completed(NamedTuple):
    """By id: the model's rooms, those found among the walls, and the voids. The outer solids may still overlap."""

    rooms: dict[str, RoomSolid]
    views: dict[str, list[ProbedFace]]
    outers: dict[str, Solid]
    found: tuple[SurveyedSpace, ...]


def completed(modelled: Mapping[str, RoomSolid], survey: Survey, fabric: Fabric, ledger: Ledger) -> Completed:
    """Each step probes again only the neighbours of what it adds or takes away."""
    found = rooms_among_walls(survey, fabric, modelled, ledger)
    rooms = {**modelled, **found.rooms}
    probed = views_and_outers(rooms, scene_of(rooms, fabric), fabric, ledger)

    airy = open_to_the_air(found.enclosures, _views(probed), fabric)
    outdoors = [rooms[id] for id in airy]
    rooms = {id: rooms[id] for id in probed if id not in airy}
    probed = {id: probed[id] for id in rooms} | _probed_round(outdoors, rooms, probed, fabric, ledger)

    voids = _voids(rooms, [outer for _, outer in probed.values()], found.attics, fabric)
    rooms |= voids
    probed |= _probed_round(voids.values(), rooms, probed, fabric, ledger)

    among_walls = {id: rooms[id] for id in found.rooms if id in probed}
    grown, alcoves = with_alcoves(among_walls, voids, _views(probed), fabric)
    rooms = {id: grown.get(id, room) for id, room in rooms.items() if id not in alcoves}
    probed = {id: probed[id] for id in probed if id in rooms} | _probed_round(
        grown.values(), rooms, probed, fabric, ledger
    )

    kept = [id for id in probed if id not in ledger.excluded]
    views = {id: probed[id][0] for id in kept}
    leaking = {id: id for id in kept if id in found.rooms}
    closed = ledger.each(leaking, lambda id: bridged(id, views[id], fabric), roughly=lambda id: (views[id], []))
    for id, (own, gaps) in closed.items():
        views[id] = own
        ledger.findings += gaps
    if closed:
        ledger.findings.append(codes.ROOMS_FROM_WALLS(*closed))
    spaces = tuple(space for space in found.spaces if space.id not in airy)
    return Completed({id: rooms[id] for id in kept}, views, {id: probed[id][1] for id in kept}, spaces)


def _views(probed: Probed) -> dict[str, list[ProbedFace]]:
    return {id: views for id, (views, _) in probed.items()}


def _probed_round(
    changed: Iterable[RoomSolid], rooms: Mapping[str, RoomSolid], probed: Probed, fabric: Fabric, ledger: Ledger
) -> Probed:
    own = {room.id: box_of(room.solid) for room in changed}
    if not own:
        return {}
    boxes = Boxes(list(own.values()))
    again = {
        id: room for id, room in rooms.items() if id in own or (id in probed and is_in_sight(probed[id][0], boxes))
    }
    return views_and_outers(again, scene_of(rooms, fabric), fabric, ledger)


def _voids(
    rooms: Mapping[str, RoomSolid], outers: Sequence[Solid], attics: Sequence[Solid], fabric: Fabric
) -> dict[str, RoomSolid]:
    """The hollows beside the rooms, and the attics that are too leaky to be hollows."""
    if not rooms:
        return {}
    scene = scene_of(rooms, fabric)
    tight = [_without_rafters(hollow, attics) for hollow in hollows(fabric, outers)]
    taken = union([*tight, *outers]) if attics else None
    voids: dict[str, RoomSolid] = {}
    for hollow in [*tight, *(attic for attic in attics if (attic ^ taken).volume() < attic.volume() / 4)]:
        if near := {target.id for target in scene.near(box_of(hollow), tol.BUILD_UP)} & rooms.keys():
            id = _void_id(near, voids)
            voids[id] = RoomSolid(id, "elements", hollow)
    return voids


def _without_rafters(hollow: Solid, attics: Sequence[Solid]) -> Solid:
    """A hollow is moulded round every beam. The attic that holds it runs through them, and has far fewer faces."""
    for attic in attics if hollow.num_tri() > INTRICATE else ():
        if 4 * attic.num_tri() < hollow.num_tri() and (attic ^ hollow).volume() > ALIKE * (attic + hollow).volume():
            return attic
    return hollow


def _void_id(neighbours: set[str], taken: Mapping[str, RoomSolid]) -> str:
    """An id that stays the same from one revision to the next while the rooms round the void do."""
    id = "void-" + hashlib.sha256(" ".join(sorted(neighbours)).encode()).hexdigest()[:8]
    return id if id not in taken else f"{id}-{sum(other.startswith(id) for other in taken) + 1}"
