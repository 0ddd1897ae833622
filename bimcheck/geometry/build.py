"""The stages of the geometry, in order."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from bimcheck.common import codes
from bimcheck.common.cores import beside
from bimcheck.common.errors import InputError
from bimcheck.common.messages import Notice, merged_notices
from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.canonical import canonically
from bimcheck.geometry.checks import model_checks, self_checks
from bimcheck.geometry.contents import with_contents
from bimcheck.geometry.enclosure.rooms import rooms_among_walls
from bimcheck.geometry.fabric import Fabric
from bimcheck.geometry.ground import on_site
from bimcheck.geometry.junctions import with_junctions
from bimcheck.geometry.ledger import FEWEST_ROOMS, Ledger, Progress
from bimcheck.geometry.outers import views_and_outers, zones_by_room
from bimcheck.geometry.probe import ProbedFace
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.shades import shades_of
from bimcheck.geometry.shapes import shapes_of
from bimcheck.geometry.solids import Solid, box_of, union
from bimcheck.geometry.spaces import rooms_of, scene_of
from bimcheck.geometry.tiling import tiled
from bimcheck.geometry.voids import hollows
from bimcheck.model.building import Building, Shade, Space
from bimcheck.model.survey import Survey


@np.errstate(all="ignore")
def build(survey: Survey, ground_level: float | None = None, progress: Progress | None = None) -> Building:
    """Rebuild every room, inside and out. `ground_level` is in world coordinates; `progress` gets done and total."""
    return canonically(partial(_built, ground_level=ground_level, progress=progress), survey)


def _built(survey: Survey, ground_level: float | None, progress: Progress | None) -> Building:
    ledger = Ledger(len(survey.spaces), progress)
    rooms, fabric = rooms_of(survey, ledger)
    found = rooms_among_walls(survey, fabric, rooms, ledger)
    rooms, survey = rooms | found.rooms, replace(survey, spaces=(*survey.spaces, *found.spaces))
    if not rooms:
        causes = "; ".join(sorted(set(ledger.excluded.values())))
        raise InputError(
            f"None of the spaces in {survey.name} is a room that can be checked: {causes}. "
            "Export the rooms with their 3D geometry, together with the walls, slabs and roofs round them."
        )
    rooms, views, inflated = _inflated(rooms, found.attics, fabric, ledger)
    outers = tiled(rooms, inflated)
    zones = zones_by_room(views, outers, fabric, ledger)
    sited, ground = on_site(zones, survey, ground_level)
    shapes = shapes_of(rooms, outers, sited, ground.value - survey.origin[2], ledger)
    spaces = [ledger.space(space, shapes.get(space.id)) for space in survey.spaces]
    voids = [id for id in shapes if id not in {space.id for space in survey.spaces}]
    spaces += [Space(id, f"Void {n}", void=True, shape=shapes[id]) for n, id in enumerate(voids, 1)]
    spaces = with_contents(spaces, rooms, survey)
    findings = [*survey.findings, *ledger.findings, *(codes.VOID(id) for id in voids)]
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


def _inflated(
    rooms: dict[str, RoomSolid], attics: Sequence[Solid], fabric: Fabric, ledger: Ledger
) -> tuple[dict[str, RoomSolid], dict[str, list[ProbedFace]], dict[str, Solid]]:
    """Probe and inflate the rooms; find the voids that they leave; then do the voids and their neighbours again."""
    scene = scene_of(rooms, fabric)
    done = views_and_outers(rooms, scene, fabric, ledger)
    voids: dict[str, RoomSolid] = {}
    tight = hollows(fabric, (outer for _, outer in done.values()))
    taken = union(tight) if attics else None
    for hollow in [*tight, *(attic for attic in attics if (attic ^ taken).volume() < attic.volume() / 10)]:
        near = {target.id for target in scene.near(box_of(hollow), tol.BUILD_UP)} & rooms.keys()
        if near:
            id = _void_id(near, voids)
            voids[id] = RoomSolid(id, "elements", hollow)
    if voids:
        around = {t.id for void in voids.values() for t in scene.near(box_of(void.solid), tol.BUILD_UP + tol.PLENUM)}
        rooms = {id: rooms[id] for id in done} | voids
        again = {id: room for id, room in rooms.items() if id in around or id in voids}
        done |= views_and_outers(again, scene_of(rooms, fabric), fabric, ledger)
    kept = [id for id in done if id not in ledger.excluded]
    return {id: rooms[id] for id in kept}, {id: done[id][0] for id in kept}, {id: done[id][1] for id in kept}


def _void_id(neighbours: set[str], taken: Mapping[str, RoomSolid]) -> str:
    """An id that stays the same from one revision to the next while the rooms round the void do."""
    id = "void-" + hashlib.sha256(" ".join(sorted(neighbours)).encode()).hexdigest()[:8]
    return id if id not in taken else f"{id}-{sum(other.startswith(id) for other in taken) + 1}"
