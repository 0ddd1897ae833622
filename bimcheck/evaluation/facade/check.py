"""The facade check of a building: each room's planes, their verdicts, its fresh air, and the fix where it fails."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from bimcheck.common.codes import NO_PLACE_FOR_VENT
from bimcheck.common.messages import Notice
from bimcheck.evaluation.facade.advice import Case, Choices, find_fixes
from bimcheck.evaluation.facade.demand import BelgianDemand, Demand, FrenchDemand
from bimcheck.evaluation.facade.france import FrenchRule
from bimcheck.evaluation.facade.outdoor import outdoor_level
from bimcheck.evaluation.facade.parts import Setting, Side, Target, sides_of
from bimcheck.evaluation.facade.planes import Plane, facade_planes
from bimcheck.evaluation.facade.records import judged_apart, judged_together, unjudged
from bimcheck.evaluation.facade.settings import check_products, idle_settings, missing_planes
from bimcheck.evaluation.rooms import Room, Rooms
from bimcheck.evaluation.ventilation import room_ventilation, supply_findings, vent_count
from bimcheck.library import Library
from bimcheck.model.building import Building, Sourced
from bimcheck.project import Project
from bimcheck.results import Facade, RoomVentilation, Verdict
from bimcheck.results.figures import beside_limit
from bimcheck.rules import france
from bimcheck.rules.belgium import facade_rules

_SMALLEST_FACADE = 0.25  # m²; less is a flaw in the model


@dataclass(frozen=True)
class RoomCheck:
    """A room's fields of `SpaceResult`, under the same names."""

    facade: Facade | None
    status: Verdict
    status_reason: str
    ventilation: RoomVentilation | None


@dataclass(frozen=True)
class Facades:
    """The check of every room, by id."""

    rooms: Mapping[str, RoomCheck]
    findings: tuple[Notice, ...]
    cases: Mapping[str, Case]
    """Of the rooms that have a verdict."""


def check_facades(building: Building, project: Project, rooms: Rooms, lived_in: bool, library: Library) -> Facades:
    """Check the facade of every room of a completed building, and say what would mend those that fail.

    `lived_in` is whether people live in the building. Advice draws on the products of `library`.
    """
    elements = {element.id: element for element in building.elements}
    setting = Setting(elements, building.true_north.value, project, library)
    check_products(setting)
    buffers = {room.id for room in rooms.values() if room.given.buffer}
    planes = {key: facade_planes(room.shape.surfaces, () if key in buffers else buffers) for key, room in rooms.items()}
    french = FrenchRule(building, project) if project.rules.facade == "france" else None
    findings = [*idle_settings(project, rooms, rule_name(project)), *missing_planes(planes, rooms, setting)]
    findings += french.findings if french else ()

    checks, cases = {}, {}
    for key, room in rooms.items():
        air = room_ventilation(room, rooms, project)
        vents = vent_count(room, air)
        sides = sides_of(room, planes[key], vents, setting)
        exempt = _exemption(room, lived_in, project)
        facade, demand = _facade(room, sides, exempt, french, setting, findings) if sides else (None, None)
        if demand:
            cases[key] = Case(demand, sides, partial(_rebuilt, room, planes[key], vents, setting))
        if not room.space.void:
            findings += (finding for side in sides for part in side.parts for finding in part.insulation.findings)
        if air and lived_in:
            findings += supply_findings(room, air, project)
            if vents and not any(part.category == "vent" for side in sides for part in side.parts):
                findings.append(NO_PLACE_FOR_VENT(key))
        checks[key] = RoomCheck(facade, *_status(room, facade, exempt), air if lived_in else None)

    failing = [key for key in cases if checks[key].status == "fail"]
    for key, fix in find_fixes(cases, failing, setting.library).items():
        if facade := checks[key].facade:
            checks[key] = replace(checks[key], facade=replace(facade, fix=fix))
    return Facades(checks, tuple(findings), cases)


def rule_name(project: Project) -> str:
    """The facade rule that the project is held to, in words."""
    if project.rules.facade == "france":
        return france.standard()
    return f"{facade_rules()[project.rules.acoustic_class].standard}, class {project.rules.acoustic_class}"


def _exemption(room: Room, lived_in: bool, project: Project) -> str | None:
    """Why no facade requirement applies to a room, or None if one does."""
    belgian = facade_rules()[project.rules.acoustic_class]
    is_french = project.rules.facade == "france"
    standard, uses = ("the French rule", france.uses()) if is_french else (belgian.standard, belgian.uses)
    if room.use is None:
        return "This is enclosed air, not a room."
    if not lived_in:
        return f"The building is no dwelling, and {standard} is for dwellings."
    if room.held_as not in uses:
        return f"{standard[0].upper()}{standard[1:]} sets no facade requirement for this use ({room.use})."
    return None


def _facade(
    room: Room,
    sides: Sequence[Side],
    exempt: str | None,
    french: FrenchRule | None,
    setting: Setting,
    findings: list[Notice],
) -> tuple[Facade, Demand | None]:
    """A room's facade, and what is asked of it if it has a verdict. Adds to `findings`."""
    project, volume, guessed = setting.project, room.shape.inner_volume, room.use == "unknown"
    is_sliver = sum(side.plane.area for side in sides) < _SMALLEST_FACADE
    reason = exempt or ("Only a sliver of the room faces outdoors." if is_sliver else None)
    facade = replace(unjudged(sides, volume, reason, setting), rule=rule_name(project))
    if reason:
        return facade, None
    if french is None:
        levels = [outdoor_level(side.plane, setting.true_north, project, room.given.levels or ()) for side in sides]
        rule, bedroom = facade_rules()[project.rules.acoustic_class], room.held_as == "bedroom"
        apart = BelgianDemand(volume, project.facade.edition, rule, project.noise, levels, bedroom)
        return judged_apart(facade, apart.tests(sides), levels, guessed), apart

    asked = french.requirement(room, [side.plane for side in sides])
    findings += asked.findings
    planes = (
        replace(plane, required=own.required, reason=asked.reason, steps=own.steps, views=own.views)
        for plane, own in zip(facade.planes, asked.planes, strict=True)
    )
    facade = replace(facade, planes=tuple(planes))
    if asked.required is None:
        return facade, None
    together = FrenchDemand(volume, project.facade.edition, asked.required)
    return judged_together(facade, together.tests(sides)[0], guessed or asked.rests_on_assumptions), together


def _rebuilt(room: Room, planes: Sequence[Plane], vents: float, setting: Setting, choices: Choices) -> Sequence[Side]:
    surfaces = [surface for plane in planes for surface in plane.surfaces]
    ids = {surface.element for surface in surfaces} | {leaf.element for s in surfaces for leaf in s.build_up}
    elements = {id_: setting.elements[id_] for id_ in ids if id_ and id_ in setting.elements}
    for id_, element in elements.items():
        if choice := choices.get(Target("elements", id_)):
            elements[id_] = replace(element, rating=Sourced(choice.rating, "project", f"{choice.product} (advised)"))
    own = ((key, choices.get(Target("rooms", room.id, key))) for key in vars(room.given))
    keys = {key: choice.product or choice.rating for key, choice in own if choice}
    room = replace(room, given=replace(room.given, **keys))  # type: ignore[arg-type]
    return sides_of(room, planes, vents, replace(setting, elements=elements))


def _status(room: Room, facade: Facade | None, exempt: str | None) -> tuple[Verdict, str]:
    if exempt:
        return "not_checked", exempt
    if facade is None:
        return "not_checked", "No part of the room faces outdoors."
    worst = min(facade.planes, key=lambda plane: plane.margin or 0.0)
    if worst.reason:
        return "not_checked", worst.reason
    caveat = " Its use is unknown, so it is checked as a bedroom." if room.use == "unknown" else ""
    if facade.required is not None:
        outcome = "passes" if worst.verdict == "pass" else "lets in too much sound"
        figures = f"DnT,A,tr {beside_limit(facade.d_atr, facade.required)} dB, needs {facade.required:g}"
        return worst.verdict, f"The facade {outcome}: {figures}.{caveat}"
    figures = f"D_Atr {beside_limit(worst.d_atr, worst.required)} dB, needs {worst.required:g}"
    if worst.d_a is not None:
        d_a = beside_limit(worst.d_a, worst.required_a)
        figures += f"; D_A {d_a} dB, needs {worst.required_a:g} on the access gallery"
    if worst.verdict == "fail":
        return "fail", f"The {worst.name} lets in too much sound: {figures}.{caveat}"
    return "pass", f"Every facade plane passes. The closest is the {worst.name}: {figures}.{caveat}"
