"""The evaluation's steps in order, and their outcome as `Results`."""

from collections.abc import Iterator

from bimcheck.common import codes
from bimcheck.common.codes import OVERRIDE_OF_NO_ROOM
from bimcheck.common.cores import beside
from bimcheck.common.messages import Notice
from bimcheck.evaluation.assumptions import list_assumptions
from bimcheck.evaluation.comfort.check import check_comfort
from bimcheck.evaluation.concepts.check import check_concepts
from bimcheck.evaluation.constructions import Constructions
from bimcheck.evaluation.design import Design
from bimcheck.evaluation.energy.check import building_energy
from bimcheck.evaluation.energy.idle import idle_energy_settings
from bimcheck.evaluation.energy.limits import crediting
from bimcheck.evaluation.envelope.paths import Path
from bimcheck.evaluation.fixes.search import with_fixes
from bimcheck.evaluation.memory import remembering
from bimcheck.evaluation.orientation import azimuth_of, tilt_of
from bimcheck.evaluation.pairs.check import check_pairs, with_worst_pairs
from bimcheck.evaluation.rooms import SLIVER, Room, Rooms, room_index, unheated_beyond
from bimcheck.evaluation.services import check_services, with_services
from bimcheck.evaluation.site_plan import site_plan
from bimcheck.evaluation.status import room_status
from bimcheck.library import Library
from bimcheck.library.overrides import unmatched
from bimcheck.model.building import ENVELOPE, Building, Mesh, Point, Space
from bimcheck.project import Project
from bimcheck.results import Results, Setting, SpaceResult, SurfaceResult, Totals
from bimcheck.wording import findings_of

_MANY_ROOMS = 20  # the pairs of fewer take less time than a second process costs


def evaluate(
    building: Building, project: Project, library: Library | None = None, *, thermal_fixes: bool = True
) -> Results:
    """Check the sound and the energy of every room. Without a `library`, the shipped one serves.

    Trying the `thermal_fixes`, and with them those between rooms, takes most of the time.
    """
    design = Design(building, project, library or Library())
    with remembering():
        results = _evaluate(design)
        if thermal_fixes:
            results = with_fixes(results, design)
    return with_worst_pairs(results)


def _evaluate(design: Design) -> Results:
    building, project, rooms, lived_in = design.completed, design.project, design.rooms, design.lived_in
    north = building.true_north.value
    with beside(lambda: check_pairs(building, rooms, lived_in, project), len(rooms) >= _MANY_ROOMS) as checked_pairs:
        envelopes = design.envelopes
        energy = building_energy(building, rooms, envelopes, project)
        facades = design.facades
        pairs = checked_pairs()
    party_walls, concept_findings = check_concepts(building, rooms, project)
    comfort, comfort_findings = check_comfort(building, rooms, pairs.pairs, project)
    services, service_findings = check_services(building, rooms, project)
    dwellings = energy.dwellings if energy else ()
    requirements = {key: one.requirements for one in dwellings for key in one.spaces}
    constructions = Constructions(design.elements)

    def checked(room: Room) -> SpaceResult:
        facade, heard = facades.rooms[room.id], pairs.rooms[room.id]
        judged = room_status((facade.status, facade.status_reason), heard, room.id, requirements.get(room.id, ()))
        status, reason = with_services(*judged, services.get(room.id, ()))
        return SpaceResult(
            id=room.id,
            name=room.space.name,
            number=room.space.number,
            storey=room.space.storey,
            excluded=None,
            void=room.space.void,
            status=status,
            status_reason=reason,
            use=room.use,
            shell=room.shape.shell,
            inner_volume=room.shape.inner_volume,
            outer_volume=room.shape.outer_volume,
            floor_area=room.floor_area,
            surfaces=tuple(_surface(path, room, north, constructions) for path in envelopes[room.id].paths),
            thermal=energy.rooms.get(room.id) if energy else None,
            facade=facade.facade,
            use_basis=room.use_basis,
            dwelling=room.dwelling,
            ventilation=facade.ventilation,
            facade_status=facade.status,
            facade_reason=facade.status_reason,
            summer=energy.summers.get(room.id) if energy else None,
            heat_load=energy.loads.get(room.id) if energy else None,
            centre=_centre(room.shape.inner, building.origin),
            pairs_status=heard[0],
            pairs_reason=heard[1],
        )

    spaces = tuple(
        checked(rooms[space.id]) if space.id in rooms else _excluded(space)
        for space in sorted(building.spaces, key=lambda space: space.void)
    )
    findings = [*_findings(design), *_idle_overrides(building, project, rooms)]
    findings += [*pairs.findings, *concept_findings, *comfort_findings, *service_findings]
    findings += idle_energy_settings(project, rooms)
    if energy:
        findings += [*energy.findings, *energy.sunlight.findings({key: envelopes[key] for key in energy.rooms})]
    assumptions = list_assumptions(design, energy, spaces, pairs.assumptions)
    shapes = [room.shape for room in rooms.values()]
    return Results(
        building=Totals(
            building.name,
            outer_volume=sum((shape.outer_volume for shape in shapes), 0.0),
            envelope_area=sum((s.outer_area for shape in shapes for s in shape.surfaces if s.beyond in ENVELOPE), 0.0),
            heat_load=energy.heat_load if energy else None,
        ),
        spaces=spaces,
        dwellings=tuple(crediting(one, assumptions) for one in dwellings),
        assumptions=assumptions,
        findings=findings_of([*building.findings, *design.dwelling_doubts, *facades.findings, *findings]),
        pairs=pairs.pairs,
        constructions=constructions.listed,
        site=site_plan(project, north),
        settings=tuple(Setting(key, value) for key, value in project.stated),
        party_walls=party_walls,
        comfort=comfort,
        services=tuple(one for own in services.values() for one in own),
    )


def _centre(mesh: Mesh, origin: Point) -> Point | None:
    if not mesh.vertices:
        return None
    x, y, z = ((min(along) + max(along)) / 2 for along in zip(*mesh.vertices, strict=True))
    return origin[0] + x, origin[1] + y, origin[2] + z


def _excluded(space: Space) -> SpaceResult:
    reason = space.excluded or "no usable geometry"
    names = (space.id, space.name, space.number, space.storey)
    return SpaceResult(*names, reason, space.void, "not_checked", reason, facade_reason=reason, pairs_reason=reason)


def _surface(path: Path, room: Room, true_north: float, constructions: Constructions) -> SurfaceResult:
    surface, value = path.surface, path.transmittance
    return SurfaceResult(
        element=surface.element,
        kind=surface.kind,
        beyond=surface.beyond,
        neighbour=surface.neighbour,
        inner_area=surface.inner_area,
        outer_area=surface.outer_area,
        normal=surface.normal,
        azimuth=azimuth_of(surface.normal, true_north),
        tilt=tilt_of(surface.normal),
        u_value=value.u_value if value else None,
        u_basis=value.basis if value else None,
        heat_loss=path.loss if room.heated else None,
        construction=constructions.index(surface),
    )


def _findings(design: Design) -> Iterator[Notice]:
    building, project, rooms = design.completed, design.project, design.rooms
    for space in building.spaces:
        if space.excluded is None and space.id not in rooms:
            yield codes.UNUSABLE_SHAPE(space.id)
    if not design.lived_in and project.building.dwelling is None:
        yield codes.NO_DWELLING()
    wanted, ground = project.site.ground_level, building.ground_level
    if ground.source == "project" if wanted is None else abs(wanted - ground.value) > 0.001:
        level = "the model's own level" if wanted is None else f"{wanted:g} m"
        yield codes.GROUND_LEVEL_NOT_APPLIED(wanted=level, used=ground.value)
    for room in (room for room in rooms.values() if room.heated):
        if design.lived_in and room.use == "unknown" and room.given.use is None:
            yield codes.UNKNOWN_USE(room.id)
        for path in design.envelopes[room.id].paths:
            if path.transmittance:
                yield from path.transmittance.findings
            elif unheated_beyond(path.surface, rooms) and path.loss_area >= SLIVER:
                yield codes.OPEN_TO_UNHEATED(room.id)


def _idle_overrides(building: Building, project: Project, rooms: Rooms) -> Iterator[Notice]:
    if not project.rooms:
        return
    index = room_index(building)
    yield from unmatched("rooms", project.rooms, index)
    for override in project.rooms:
        if (picked := index.picked(override.selector)) and rooms.keys().isdisjoint(picked):
            yield OVERRIDE_OF_NO_ROOM(*picked, selector=override.selector)
