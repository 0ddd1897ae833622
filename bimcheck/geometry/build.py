"""The stages of the geometry, in order."""

from dataclasses import replace
from functools import partial

import numpy as np

from bimcheck.common import codes
from bimcheck.common.cores import beside
from bimcheck.common.errors import InputError
from bimcheck.common.messages import Notice, merged_notices
from bimcheck.geometry.canonical import canonically
from bimcheck.geometry.checks import model_checks, self_checks
from bimcheck.geometry.contents import with_contents
from bimcheck.geometry.enclosure.completion import completed
from bimcheck.geometry.enclosure.coverage import unchecked_parts
from bimcheck.geometry.ground import on_site
from bimcheck.geometry.junctions import with_junctions
from bimcheck.geometry.ledger import FEWEST_ROOMS, Ledger, Progress
from bimcheck.geometry.probing.outers import zones_by_room
from bimcheck.geometry.shades import shades_of
from bimcheck.geometry.shapes.build import shapes_of
from bimcheck.geometry.spaces.build import rooms_of
from bimcheck.geometry.tiling import tiled
from bimcheck.model.building import Building, Shade, Space
from bimcheck.model.survey import Survey


@np.errstate(all="ignore")
def build(survey: Survey, ground_level: float | None = None, progress: Progress | None = None) -> Building:
    """Rebuild every room, inside and out. `ground_level` is in world coordinates; `progress` gets done and total."""
    return canonically(partial(_built, ground_level=ground_level, progress=progress), survey)


def _built(survey: Survey, ground_level: float | None, progress: Progress | None) -> Building:
    ledger = Ledger(len(survey.spaces), progress)
    modelled, fabric = rooms_of(survey, ledger)
    rooms, views, inflated, found = completed(modelled, survey, fabric, ledger)
    if not rooms:
        raise InputError(_why_no_rooms(survey, ledger))
    survey = replace(survey, spaces=(*survey.spaces, *found))
    outers = tiled(rooms, inflated)
    zones = zones_by_room(views, outers, fabric, ledger)
    sited, ground = on_site(zones, survey, ground_level)
    shapes = shapes_of(rooms, outers, sited, ground.value - survey.origin[2], ledger, fabric.apertures)
    spaces = [ledger.space(space, shapes.get(space.id)) for space in survey.spaces]
    named = {space.id for space in spaces}
    voids = [id for id in shapes if id not in named]
    spaces += [Space(id, f"Void {n}", void=True, shape=shapes[id]) for n, id in enumerate(voids, 1)]
    spaces = with_contents(spaces, rooms, survey)
    findings = [*survey.findings, *ledger.findings, *(codes.VOID(id) for id in voids)]
    building = Building(survey.name, survey.origin, survey.true_north, ground, tuple(spaces), (), ())

    def shaded_and_checked() -> tuple[tuple[Shade, ...], list[Notice]]:
        shades, unshaded = shades_of(fabric, outers, shapes)
        unchecked = unchecked_parts(spaces, outers, survey, fabric)
        return shades, [*self_checks(shapes, outers), *model_checks(shapes, survey, fabric), *unchecked, *unshaded]

    with beside(shaded_and_checked, worthwhile=len(shapes) >= FEWEST_ROOMS) as result:
        building = with_junctions(building, survey.elements, fabric)
        shades, doubts = result()
    findings += doubts
    used = {leaf.element for found in shapes.values() for surface in found.surfaces for leaf in surface.build_up}
    used |= {id for finding in findings for id in finding.ids} | {element.id for element in building.elements}
    elements = tuple(sorted((e for e in survey.elements if e.id in used), key=lambda element: element.id))
    return replace(building, elements=elements, findings=merged_notices([*findings, *building.findings]), shades=shades)


def _why_no_rooms(survey: Survey, ledger: Ledger) -> str:
    if not survey.spaces:
        return (
            f"{survey.name} has no spaces (IfcSpace), and its walls, slabs and roofs enclose no room. Place rooms or "
            "zones in the model and export them too. If the walls are in another file, add it with --with."
        )
    causes = "; ".join(sorted(set(ledger.excluded.values())))
    return (
        f"None of the spaces in {survey.name} is a room that can be checked: {causes}. "
        "Export the rooms with their 3D geometry, together with the walls, slabs and roofs round them."
    )
