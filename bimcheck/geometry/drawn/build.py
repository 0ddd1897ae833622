"""The stages from drawn surfaces to a `Building`, in order."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from bimcheck.common import codes
from bimcheck.common.errors import InputError
from bimcheck.common.messages import Notice, merged_notices
from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.checks import LEAST_AREA, NOTICEABLE, self_checks
from bimcheck.geometry.drawn.cells import SpaceCell, apart, cells_of
from bimcheck.geometry.drawn.faces import deflated, zones_of
from bimcheck.geometry.drawn.ground import buried_too_high, stated_level, with_ground
from bimcheck.geometry.drawn.sheets import sheets_by_space
from bimcheck.geometry.drawn.sides import sides_of
from bimcheck.geometry.drawn.thickness import ASSUMED, Lining, Placement, Position
from bimcheck.geometry.drawn.volumes import Sizes, volume_findings
from bimcheck.geometry.inflate import inflate
from bimcheck.geometry.junctions import with_junctions
from bimcheck.geometry.ledger import Ledger, Progress
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.scene import RayScene, RayTarget
from bimcheck.geometry.shapes.build import shapes_of
from bimcheck.geometry.tiling import tiled
from bimcheck.model.building import Building, Shape, ShellSource, Sourced
from bimcheck.model.survey import Survey


def build_drawn(
    survey: Survey,
    source: ShellSource,
    position: Position | None,
    sizes: Sizes,
    ground_level: float | None = None,
    progress: Progress | None = None,
) -> Building:
    """`position` and `sizes` are the file's claims, and `source` its kind. The rest is as for `build`."""
    ledger = Ledger(len(survey.spaces), progress)
    cells = _cells(survey, position == "outer", ledger)
    scene = RayScene([RayTarget(id, cell.solid) for id, cell in cells.items()])
    sides = ledger.each(cells, lambda cell: sides_of(cell, scene))
    placement = Placement(cells, sides, [s.elevation - survey.origin[2] for s in survey.storeys], position)
    linings = ledger.each({id: id for id in sides}, lambda id: [placement.lining(id, side) for side in sides[id]])

    def inside(cell: SpaceCell) -> RoomSolid:
        solid = cell.body if cell.id in placement.clear else deflated(cell, linings[cell.id])
        if solid is None or solid.volume() < tol.SMALLEST_ROOM:
            ledger.findings.append(codes.TOO_THIN(cell.id))
            solid, linings[cell.id] = cell.solid, [replace(lining, inward=0.0) for lining in linings[cell.id]]
        return RoomSolid(cell.id, source, solid)

    rooms = ledger.each({id: cells[id] for id in linings}, inside)
    zones = ledger.each(rooms, lambda room: zones_of(room.faces, cells[room.id], linings[room.id]))
    inflated = ledger.each(
        {id: cells[id] for id in zones},
        lambda cell: inflate(cell.solid, [(lining.side.face, lining.outward) for lining in linings[cell.id]]),
    )
    if not inflated:
        raise InputError(
            f"None of the spaces in {survey.name} is a room that can be checked: "
            f"{'; '.join(sorted(set(ledger.excluded.values())))}. Export the spaces together with their surfaces."
        )
    outers = tiled({id: RoomSolid(id, source, cells[id].solid) for id in inflated}, inflated)
    ground = stated_level(zones, survey) if ground_level is None else Sourced(ground_level, "project")
    level = ground.value - survey.origin[2]
    overrule = ground_level is not None
    zones = ledger.each({id: zones[id] for id in outers}, lambda found: with_ground(found, level, overrule))
    shapes = shapes_of(rooms, outers, zones, level, ledger)
    spaces = tuple(ledger.space(space, shapes.get(space.id)) for space in survey.spaces)
    used = {leaf.element for found in shapes.values() for surface in found.surfaces for leaf in surface.build_up}
    findings = [*survey.findings, *ledger.findings, *self_checks(shapes, outers), *_positions(placement, shapes)]
    placed = used | {side.sheet.id for id in shapes for side in sides[id] if side.sheet}
    findings += [finding for id in shapes for finding in _doubts(cells[id], linings[id], placed)]
    findings += buried_too_high(shapes, level)
    findings += volume_findings(shapes, cells, linings, sizes)
    used |= {id for finding in findings for id in finding.ids}
    elements = tuple(sorted((e for e in survey.elements if e.id in used), key=lambda element: element.id))
    building = Building(
        survey.name, survey.origin, survey.true_north, ground, spaces, elements, merged_notices(findings), survey.shades
    )
    return with_junctions(building, survey.elements)


def _cells(survey: Survey, outermost: bool, ledger: Ledger) -> dict[str, SpaceCell]:
    cells, overlaps = apart(cells_of(survey.spaces, sheets_by_space(survey), outermost))
    ledger.findings += [codes.SPACES_OVERLAP(*pair) for pair in overlaps]
    for space in survey.spaces:
        if space.id not in cells:
            ledger.fail(space.id, "it has no geometry that encloses a volume")
        elif cells[space.id].solid.volume() < tol.SMALLEST_ROOM:
            ledger.leave_out(space.id, "other spaces fill it")
    return {id: cell for id, cell in cells.items() if id not in ledger.excluded}


def _positions(placement: Placement, shapes: Mapping[str, Shape]) -> Iterator[Notice]:
    if placement.outermost:
        yield codes.SURFACE_POSITION(how="They were taken as the outer faces of the envelope, as the file says")
    if placement.clear:
        yield codes.SURFACE_POSITION(how="Where a space's shell lies inside them, it was taken as the room's faces")
    if shapes.keys() <= placement.clear:
        return
    if placement.outermost:
        yield codes.SURFACE_POSITION(how="The rooms' faces were set one thickness in from the envelope's")
    elif placement.on_faces:
        yield codes.SURFACE_POSITION(how="They were taken as the rooms' faces, with the walls and floors outside them")
    else:
        floors = ", and a floor at a storey's level as the top of its slab" if placement.levels else ""
        yield codes.SURFACE_POSITION(how=f"They were taken as the centre lines of the walls and roofs{floors}")


def _doubts(cell: SpaceCell, linings: Sequence[Lining], placed: set[str | None]) -> Iterator[Notice]:
    undrawn = sum(lining.side.face.region.area for lining in linings if not lining.side.drawn)
    if undrawn > max(LEAST_AREA, NOTICEABLE * cell.solid.surface_area()):
        yield codes.SURFACES_MISSING(cell.id)
    for lining in linings:
        side, sheet = lining.side, lining.side.sheet
        if side.face.region.area > LEAST_AREA:
            if lining.assumed:
                id = sheet.id if sheet else cell.id
                yield codes.THICKNESS_ASSUMED(id, what=lining.assumed, thickness=ASSUMED[lining.assumed])
            if sheet and sheet.external is False and not side.neighbour:
                yield codes.NOTHING_BEYOND(cell.id, sheet.id)
    for sheet in cell.sheets:
        if sheet.element is None or sheet.id in placed:
            continue
        if sheet.other == cell.id:
            yield codes.SURFACE_INSIDE_ROOM(sheet.id)
        elif sheet.is_filling or sheet.face.region.area > LEAST_AREA:
            yield codes.SURFACE_UNUSED(sheet.id, cause="it lies on no face of its room, or repeats another")
