"""The stages of the geometry, in order."""

import hashlib
from collections.abc import Mapping
from dataclasses import replace

from bimcheck.common import codes
from bimcheck.common.cores import beside
from bimcheck.common.errors import InputError
from bimcheck.common.messages import Notice, merged_notices
from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.checks import model_checks, self_checks
from bimcheck.geometry.eaves import without_eaves
from bimcheck.geometry.fabric import Fabric, fabric_of
from bimcheck.geometry.fit import carried, cut, plenum_of, separated, shortfall_of, with_plenum
from bimcheck.geometry.ground import on_site
from bimcheck.geometry.inflate import inflate
from bimcheck.geometry.junctions import with_junctions
from bimcheck.geometry.ledger import FEWEST_ROOMS, Ledger, Progress
from bimcheck.geometry.probe import ProbedFace, probe
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.scene import RayScene
from bimcheck.geometry.selection import intruders, outdoors
from bimcheck.geometry.shades import shades_of
from bimcheck.geometry.shapes import shapes_of
from bimcheck.geometry.shells import among_elements, shell_of
from bimcheck.geometry.solids import Parcel, Solid, box_of
from bimcheck.geometry.stand_ins import is_wanting, with_stand_ins
from bimcheck.geometry.tiling import tiled
from bimcheck.geometry.voids import hollows
from bimcheck.geometry.zones import zones_of
from bimcheck.model.building import Building, Shade, Space
from bimcheck.model.survey import Survey, SurveyedSpace


def build(survey: Survey, ground_level: float | None = None, progress: Progress | None = None) -> Building:
    """Rebuild every room, inside and out. `ground_level` is in world coordinates; `progress` gets done and total."""
    ledger = Ledger(len(survey.spaces), progress)
    fabric, unread = fabric_of(survey)
    surveyed = {space.id: space for space in sorted(survey.spaces, key=lambda space: space.id)}
    shells = _shells(surveyed, fabric, ledger)
    if is_wanting(survey):
        fabric, unread = fabric_of(with_stand_ins(survey, shells))
    rooms = _fitted(shells, surveyed, fabric, ledger)
    if not rooms:
        causes = "; ".join(sorted(set(ledger.excluded.values())))
        raise InputError(
            f"None of the spaces in {survey.name} is a room that can be checked: {causes}. "
            "Export the rooms with their 3D geometry, together with the walls, slabs and roofs round them."
        )
    rooms, views, inflated = _inflated(rooms, fabric, ledger)
    outers = tiled(rooms, inflated)
    zones = ledger.shared({id: id for id in outers}, lambda id: zones_of(views[id], outers[id], fabric))
    sited, ground = on_site(zones, survey, ground_level)
    shapes = shapes_of(rooms, outers, sited, ground.value - survey.origin[2], ledger)
    spaces = [ledger.space(space, shapes.get(space.id)) for space in survey.spaces]
    voids = [id for id in shapes if id not in surveyed]
    spaces += [Space(id, f"Void {n}", void=True, shape=shapes[id]) for n, id in enumerate(voids, 1)]
    findings = [*survey.findings, *unread, *ledger.findings, *(codes.VOID(id) for id in voids)]
    building = Building(survey.name, survey.origin, survey.true_north, ground, tuple(spaces), (), ())

    def shaded_and_checked() -> tuple[tuple[Shade, ...], list[Notice]]:
        shades, unshaded = shades_of(fabric, outers, shapes)
        return shades, [*self_checks(shapes, outers), *model_checks(shapes, survey, fabric), *unshaded]

    with beside(shaded_and_checked, worthwhile=len(shapes) >= FEWEST_ROOMS) as result:
        building = with_junctions(building, survey.elements, fabric)
        shades, doubts = result()
    findings += doubts
    used = {leaf.element for found in shapes.values() for surface in found.surfaces for leaf in surface.build_up}
    used |= {id for finding in findings for id in finding.ids} | {element.id for element in building.elements}
    elements = tuple(sorted((e for e in survey.elements if e.id in used), key=lambda element: element.id))
    return replace(building, elements=elements, findings=merged_notices([*findings, *building.findings]), shades=shades)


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
    return {id: rooms[id] for id in sorted(rooms) if id not in ledger.excluded}


def _scene(rooms: Mapping[str, RoomSolid], fabric: Fabric) -> RayScene:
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
    scene = _scene(rooms, fabric)
    short = ledger.shared(rooms, lambda room: shortfall_of(room, scene))
    reaching = ledger.each({id: rooms[id] for id in short}, lambda room: carried(room, short[room.id], scene))
    ledger.findings += [codes.SHELL_CARRIED(id) for id, room in reaching.items() if _has_changed(rooms[id], room)]
    apart, pairs = separated(reaching, fabric)
    ledger.findings += [codes.SPACES_OVERLAP(*pair) for pair in pairs]
    rooms = _with_faces(not_empty(apart, "other spaces fill it"), ledger)
    scene = _scene(rooms, fabric)
    air = ledger.shared(rooms, lambda room: plenum_of(room, scene))
    return ledger.each({id: rooms[id] for id in air}, lambda room: with_plenum(room, air[room.id]))


def _with_faces(rooms: dict[str, RoomSolid], ledger: Ledger) -> dict[str, RoomSolid]:
    """Find the rooms' faces once, for all the stages and processes that follow."""
    for id, faces in ledger.shared({id: r for id, r in rooms.items() if not r.has_faces}, lambda r: r.faces).items():
        rooms[id].keep_faces(faces)
    return {id: room for id, room in rooms.items() if id not in ledger.excluded}


def _has_changed(before: RoomSolid, after: RoomSolid) -> bool:
    return bool(abs(after.solid.volume() / before.solid.volume() - 1) > tol.SAME_VOLUME)


def _inflated(
    rooms: dict[str, RoomSolid], fabric: Fabric, ledger: Ledger
) -> tuple[dict[str, RoomSolid], dict[str, list[ProbedFace]], dict[str, Solid]]:
    """Probe and inflate the rooms; find the voids that they leave; then do the voids and their neighbours again."""
    scene = _scene(rooms, fabric)
    done = _views_and_outers(rooms, scene, fabric, ledger)
    voids: dict[str, RoomSolid] = {}
    for hollow in hollows(fabric, (outer for _, outer in done.values())):
        near = {target.id for target in scene.near(box_of(hollow), tol.BUILD_UP)} & rooms.keys()
        if near:
            id = _void_id(near, voids)
            voids[id] = RoomSolid(id, "elements", hollow)
    if voids:
        around = {t.id for void in voids.values() for t in scene.near(box_of(void.solid), tol.BUILD_UP + tol.PLENUM)}
        rooms = {id: rooms[id] for id in done} | voids
        again = {id: room for id, room in rooms.items() if id in around or id in voids}
        done |= _views_and_outers(again, _scene(rooms, fabric), fabric, ledger)
    kept = [id for id in done if id not in ledger.excluded]
    return {id: rooms[id] for id in kept}, {id: done[id][0] for id in kept}, {id: done[id][1] for id in kept}


def _views_and_outers(
    rooms: Mapping[str, RoomSolid], scene: RayScene, fabric: Fabric, ledger: Ledger
) -> dict[str, tuple[list[ProbedFace], Solid]]:
    def outer(room: RoomSolid, views: list[ProbedFace]) -> Solid:
        return without_eaves(inflate(room.solid, [(view.face, view.offset) for view in views]), room, fabric)

    def packed(room: RoomSolid) -> tuple[list[ProbedFace], Parcel | None]:
        views = probe(room, scene, fabric)
        return views, Parcel.of(outer(room, views))

    return {
        id: (views, parcel.opened() if parcel else outer(rooms[id], views))
        for id, (views, parcel) in ledger.shared(rooms, packed).items()
    }


def _void_id(neighbours: set[str], taken: Mapping[str, RoomSolid]) -> str:
    """An id that stays the same from one revision to the next while the rooms round the void do."""
    id = "void-" + hashlib.sha256(" ".join(sorted(neighbours)).encode()).hexdigest()[:8]
    return id if id not in taken else f"{id}-{sum(other.startswith(id) for other in taken) + 1}"
