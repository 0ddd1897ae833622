"""The defaults that the facade check used, in an architect's words."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from bimcheck.evaluation.facade.check import rule_name
from bimcheck.evaluation.facade.outdoor import is_from_street
from bimcheck.evaluation.facade.parts import GRILLE
from bimcheck.evaluation.facade.records import TELLING_SHARE
from bimcheck.evaluation.rooms import SLIVER, Rooms, room_beyond
from bimcheck.evaluation.words import plural_of
from bimcheck.model.building import Rating
from bimcheck.project import Project
from bimcheck.results import Assumption, ElementPart, FacadePlane, SpaceResult
from bimcheck.results.figures import figure
from bimcheck.rules.airflow import SYSTEMS
from bimcheck.rules.belgium import streets

_SMALL_NOUNS = {"vent": "Vents", "shutter box": "Shutter boxes"}


def facade_assumptions(spaces: Sequence[SpaceResult], rooms: Rooms, project: Project) -> Iterator[Assumption]:
    """What can turn a verdict, the likeliest first. Those whose setting was given are still among them."""
    planes = [plane for space in spaces if space.facade and not space.void for plane in space.facade.planes]
    if any(plane.required is not None for plane in planes):
        if project.rules.facade == "belgium":
            yield from _belgian(planes, project)
        if unknown := sum(room.use == "unknown" for room in rooms.values()):
            count = "One room has a name that does" if unknown == 1 else f"{unknown} rooms have names that do"
            yield Assumption("Room use", f"{count} not tell the use. Such a room is checked as a bedroom.", "rooms")
    if planes:
        yield from _ratings(planes, project)
        yield from _vents(spaces, rooms, project)
        yield from _method(planes, rooms, project)


def _belgian(planes: Sequence[FacadePlane], project: Project) -> Iterator[Assumption]:
    noise, by_street = project.noise, [is_from_street(plane.steps) for plane in planes if plane.steps]
    if any(by_street):
        street = streets()[noise.street_class]
        which = "Every facade and roof" if all(by_street) else "Every plane without a given level"
        subject = f"{which} faces" if noise.street_direction is None else "The building stands on"
        levels = f"class {noise.street_class}: {street.day:g} dB by day, {street.night:g} dB at night"
        yield Assumption("Noise", f"{subject} {street.description} ({levels}).", "noise.street_class")
        yield Assumption("Noise", "The sides and the rear get as much noise as the front.", "noise.street_direction")
        if noise.second_street_class is not None:
            yield Assumption("Noise", "Every plane faces the second street.", "noise.second_street_direction")
    if {"noise.night_peaks", "noise.airport_requirement"}.isdisjoint(project.given):
        yield Assumption("Noise", "No aircraft or trains give loud peaks at night.", "noise.night_peaks")
    yield Assumption("Rules", f"Facades are held to {rule_name(project)}.", "rules.acoustic_class")


def _ratings(planes: Sequence[FacadePlane], project: Project) -> Iterator[Assumption]:
    """The assumed ratings, those that let in the most sound first. A sliver counts only if a verdict rests on it."""
    weights: dict[tuple[str, str], float] = defaultdict(float)
    areas: dict[tuple[str, str], float] = defaultdict(float)
    telling = set()
    for plane in planes:
        for part in (part for part in plane.parts if part.basis.source == "assumption"):
            if isinstance(part, ElementPart):
                key = (plural_of(part.kind), part.basis.note)
                areas[key] += part.area
            else:
                key = (_SMALL_NOUNS[part.name], part.basis.note)
            weights[key] += part.share * 10 ** (-plane.d_atr / 10)
            if plane.verdict != "not_checked" and part.share >= TELLING_SHARE:
                telling.add(key)

    for key in sorted(weights, key=lambda key: -weights[key]):
        noun, note = key
        if note == GRILLE and isinstance(vent := project.ventilation.vent, Rating):
            text = f"The vents are plain window grilles: Dn,e,w {vent.rw:g} dB with a Ctr of {vent.ctr or 0:g} dB."
            yield Assumption("Vents", text, "ventilation.vent")
        elif key not in areas:
            yield Assumption("Sound insulation", f"{noun}: {note}.")
        elif areas[key] >= SLIVER or key in telling:
            yield Assumption("Sound insulation", f"{figure(areas[key], 1)} m² of {noun}: {note}.")


def _vents(spaces: Sequence[SpaceResult], rooms: Rooms, project: Project) -> Iterator[Assumption]:
    system = project.ventilation.system
    yield Assumption("Ventilation", f"System {system}: {SYSTEMS[system].description}.", "ventilation.system")
    vented = (space for space in spaces if space.facade and any(_has_vent(plane) for plane in space.facade.planes))
    if any(rooms[space.id].given.vents is None for space in vented):
        text = "Each living room, bedroom and study has one vent, whatever its flow, in its largest glazed plane."
        yield Assumption("Vents", text, "ventilation.vent_capacity")


def _has_vent(plane: FacadePlane) -> bool:
    return any(part.name == "vent" and not isinstance(part, ElementPart) for part in plane.parts)


def _method(planes: Sequence[FacadePlane], rooms: Rooms, project: Project) -> Iterator[Assumption]:
    elsewhere = "Where no shape is given, balconies" if any(plane.shape_term for plane in planes) else "Balconies"
    text = f"{elsewhere} and overhangs neither screen nor reflect sound, and there is no flanking"
    yield Assumption("Facade", f"{text} (EN 12354-3:{project.facade.edition}).", "facade.shape_term")
    beyond = (room_beyond(s, rooms) for room in rooms.values() if room.heated for s in room.shape.surfaces)
    if any(other and other.use in ("attic", None) and other.given.buffer is None for other in beyond):
        yield Assumption("Facade", "No noise comes through an attic or a void that is not set as a buffer.", "rooms")
