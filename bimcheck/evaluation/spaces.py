"""Rooms as their released records, each with its status."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from bimcheck.advice.recommendation import Advice
from bimcheck.common.messages import Message, Text
from bimcheck.design.orientation import azimuth_of, tilt_of
from bimcheck.design.rooms import Room
from bimcheck.evaluation.constructions import Constructions
from bimcheck.evaluation.facades import facade_record, facade_status
from bimcheck.evaluation.pairs import pairs_status
from bimcheck.model.building import Mesh, Point, Space
from bimcheck.predict.envelope.paths import HeatPath
from bimcheck.predict.quantity import quantity_name
from bimcheck.results import SpaceResult, SurfaceResult, Verdict
from bimcheck.rules.assessment import Assessment
from bimcheck.rules.check import Check
from bimcheck.wording import words
from bimcheck.wording.findings import basis_of

_WITH_OWN_REASON = ("facade", "airborne", "impact")
"""The topics whose checks a room's `facade_reason` and `pairs_reason` tell."""


def space_records(
    assessment: Assessment, checks: Iterable[Check], advice: Advice, constructions: Constructions
) -> list[SpaceResult]:
    """Every space of the model, then the voids."""
    design, prediction = assessment.design, assessment.prediction
    into, missed = defaultdict(list), defaultdict(list)
    for pair in assessment.pairs.all():
        into[pair.sound.receiver].append(pair)
    for check in (check for check in checks if check.verdict == "fail" and check.topic not in _WITH_OWN_REASON):
        for key in check.rooms:
            missed[key].append(check)

    def record(room: Room) -> SpaceResult:
        verdict, space = assessment.facades.of(room.id), room.space
        facade, heard = facade_status(verdict), pairs_status(room, into[room.id], assessment.pairs)
        status, reason = _status(facade, heard, missed[room.id])
        energy = prediction.energy.of_room(room.id) if room.heated else None
        paths = prediction.envelopes.all[room.id].paths
        return SpaceResult(
            id=room.id,
            name=space.name,
            number=space.number,
            storey=space.storey,
            excluded=None,
            void=space.void,
            status=status,
            status_reason=words(reason),
            use=room.use,
            shell=room.shape.shell,
            inner_volume=room.shape.inner_volume,
            outer_volume=room.shape.outer_volume,
            floor_area=room.floor_area,
            surfaces=tuple(_surface(path, room, design.true_north.value, constructions) for path in paths),
            thermal=energy.thermal if energy else None,
            facade=facade_record(verdict, advice.facades.get(room.id), assessment),
            use_basis=basis_of(room.use_basis) if room.use_basis else None,
            dwelling=room.dwelling,
            ventilation=verdict.facade.air if room.residential else None,
            facade_status=facade[0],
            facade_reason=words(facade[1]),
            summer=energy.summer if energy else None,
            heat_load=energy.heat_load if energy else None,
            centre=_centre(room.shape.inner, design.building.origin),
            pairs_status=heard[0],
            pairs_reason=words(heard[1]),
        )

    spaces = sorted(design.building.spaces, key=lambda space: space.void)
    return [record(design.rooms[space.id]) if space.id in design.rooms else _excluded(space) for space in spaces]


def _status(facade: tuple[Verdict, Text], pairs: tuple[Verdict, Text], missed: Sequence[Check]) -> tuple[Verdict, Text]:
    """Any failing check that singles out the room fails it. Else the facade decides."""
    others = [pairs[1]] if pairs[0] == "fail" else []
    if limits := tuple(_limit(check) for check in missed if check.over):
        others.append(Message("rules.elements_miss", limits=limits))
    for topic in dict.fromkeys(check.topic for check in missed if not check.over):
        limits = tuple(_limit(check) for check in missed if check.topic == topic and not check.over)
        others.append(Message("rules.topic_misses", topic=Message(f"topics.{topic}"), limits=limits))
    if not others:
        return facade
    return "fail", (facade[1], *others) if facade[0] == "fail" else (*others, facade[1])


def _limit(check: Check) -> Message:
    """A dwelling's value may be that of another room's elements, so it is left out."""
    descriptor = check.quantity.descriptor
    code = "rules.limit" if check.over else "rules.value_and_limit"
    name, most = quantity_name(check.code), descriptor.comparison == "at_most"
    return Message(code, name=name, value=check.value, limit=check.limit, unit=descriptor.unit, most=most)


def _centre(mesh: Mesh, origin: Point) -> Point | None:
    if not mesh.vertices:
        return None
    x, y, z = ((min(along) + max(along)) / 2 for along in zip(*mesh.vertices, strict=True))
    return origin[0] + x, origin[1] + y, origin[2] + z


def _excluded(space: Space) -> SpaceResult:
    reason = space.excluded or words(Message("design.no_geometry"))
    names = (space.id, space.name, space.number, space.storey)
    return SpaceResult(*names, reason, space.void, "not_checked", reason, facade_reason=reason, pairs_reason=reason)


def _surface(path: HeatPath, room: Room, true_north: float, constructions: Constructions) -> SurfaceResult:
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
        u_basis=basis_of(value.basis) if value else None,
        heat_loss=path.loss if room.heated else None,
        construction=constructions.index(surface),
    )
