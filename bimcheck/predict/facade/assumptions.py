"""The defaults behind the insulation of the facades."""

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence

from bimcheck.common.messages import Message, Text, things
from bimcheck.design.rooms import SLIVER, room_beyond
from bimcheck.model.building import Rating
from bimcheck.model.provenance import Default
from bimcheck.predict.facade.insulation import TELLING_SHARE, FacadePredictor, RoomFacade
from bimcheck.predict.facade.parts import GRILLE
from bimcheck.project import Project
from bimcheck.thermal.airflow import SYSTEMS


def facade_assumptions(facades: FacadePredictor, judged: Container[str]) -> Iterator[Default]:
    """`judged` are the rooms whose facade has a verdict."""
    design = facades.design
    project, rooms = design.project, design.rooms
    every = [facade for key in rooms if (facade := facades.of(key)).sides]
    if not (own := [facade for facade in every if not facade.room.space.void]):
        return
    yield from _ratings(own, judged, project)
    system = project.ventilation.system
    yield Default(
        "Ventilation",
        Message("assumed.system", system=system, description=SYSTEMS[system].description),
        "ventilation.system",
    )
    vented = (one.room for one in every if any(part.category == "vent" for side in one.sides for part in side.parts))
    if any(room.given.vents is None for room in vented):
        yield Default("Vents", Message("assumed.one_vent"), "ventilation.vent_capacity")
    some = any(side.shape_term for one in own for side in one.sides)
    text = Message("assumed.shape", some=some, edition=project.facade.edition)
    yield Default("Facade", text, "facade.shape_term")
    beyond = (room_beyond(surface, rooms) for room in rooms.values() if room.heated for surface in room.shape.surfaces)
    if any(other and other.use in ("attic", None) and other.given.buffer is None for other in beyond):
        yield Default("Facade", Message("assumed.no_buffer"), "rooms")


def _ratings(facades: Sequence[RoomFacade], judged: Container[str], project: Project) -> Iterator[Default]:
    """The assumed ratings, those that let in the most sound first. A sliver counts only if a verdict rests on it."""
    weights: dict[tuple[str, Text], float] = defaultdict(float)
    areas: dict[tuple[str, Text], float] = defaultdict(float)
    telling = set()
    for facade in facades:
        for plane in map(facade.of, range(len(facade.sides))):
            passed = 10 ** (-plane.level_difference() / 10)
            for part, share in zip(plane.sides[0].parts, plane.shares(), strict=True):
                if part.insulation.basis.source == "assumption":
                    key: tuple[str, Text] = (part.kind or part.category, part.insulation.basis.note)
                    weights[key] += share * passed
                    if part.kind:
                        areas[key] += part.size
                    if facade.room.id in judged and share >= TELLING_SHARE:
                        telling.add(key)

    for key in sorted(weights, key=lambda key: -weights[key]):
        noun, note = things(key[0], 2), key[1]
        if note == GRILLE and isinstance(vent := project.ventilation.vent, Rating):
            text = Message("assumed.grilles", index=vent.rw, ctr=vent.ctr or 0)
            yield Default("Vents", text, "ventilation.vent")
        elif key not in areas:
            yield Default("Sound insulation", Message("assumed.small_parts", parts=noun, note=note))
        elif areas[key] >= SLIVER or key in telling:
            yield Default("Sound insulation", Message("assumed.area", area=areas[key], parts=noun, note=note))
