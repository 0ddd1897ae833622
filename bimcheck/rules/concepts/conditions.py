"""A party wall held against one concept: what the model shows, and what is left to confirm."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

from bimcheck.acoustics.bands import round_half_up
from bimcheck.common.messages import Message, Text
from bimcheck.predict.party_walls import PartyCavity, PartyLayout, Portion
from bimcheck.project.concepts import ConceptSettings, Point
from bimcheck.results import Verdict
from bimcheck.rules.concepts.variants import Concept

T = TypeVar("T")

_MM = 1000
_STRIPS = {
    "under": Message("concepts.strips_under"),
    "under_and_over": Message("concepts.strips_under_and_over"),
}
_FOR_MASS = (Message("concepts.no_leaf"), Message("concepts.give_layers"))
_FOR_FLOATING = (Message("concepts.nothing_floats"), Message("concepts.give_stiffness"))


class Stipulation(NamedTuple):
    """A condition of a concept, with the fields of the released `Condition`.

    `distance` is how far the building is from it: 0 where it is not missed, and 1 where all of it is.
    """

    subject: str
    verdict: Verdict
    text: Text
    elements: tuple[str, ...] = ()
    confirmable: bool = False
    distance: float = 0.0


def stipulations(layout: PartyLayout, concept: Concept, settings: ConceptSettings, terraced: bool) -> list[Stipulation]:
    """Every condition of the concept that bears on a party wall."""
    held = [*_party_wall(layout, concept), *_joints(layout, concept, settings), *_floors(layout, concept)]
    if concept.partitions:
        held += _at_least(
            "inner_walls", Message("concepts.inner_walls"), layout.inner_walls, lambda mass: mass, concept.partitions
        )
    if layout.tied and not concept.ties:
        held.append(_missed("ties", Message("concepts.tied")))
    if terraced and not concept.terraced:
        held.append(_missed("houses", Message("concepts.not_for_houses")))
    for point, text, elements in _points(layout, concept):
        verdict: Verdict = "pass" if point in settings.confirmed else "not_checked"
        held.append(Stipulation(point, verdict, text, elements, confirmable=True))
    return held


def _party_wall(layout: PartyLayout, concept: Concept) -> Iterator[Stipulation]:
    double = [wall for wall in layout.walls if wall.built.cavity]
    if not layout.adjoining and (single := [wall for wall in layout.walls if not wall.built.cavity]):
        yield _missed("double_wall", Message("concepts.single", area=_area(single)), single)
    leaves = layout.walls if layout.adjoining else double
    yield from _at_least("leaves", Message("concepts.leaves"), leaves, lambda wall: wall.leaf, concept.leaf)
    cavities = [Portion(wall.built.cavity, wall.element, wall.area) for wall in double if wall.built.cavity]
    yield from _at_least(
        "cavity", Message("concepts.cavity"), cavities, lambda one: one.width * _MM, concept.cavity * _MM, "mm"
    )
    if concept.least_air:
        yield from _at_least(
            "air", Message("concepts.air"), cavities, lambda one: one.air * _MM, concept.least_air * _MM, "mm"
        )
    yield from _filling(cavities, concept.most_rigid)


def _filling(cavities: Sequence[Portion[PartyCavity]], most: float) -> Iterator[Stipulation]:
    if stiff := [one for one in cavities if round(one.built.rigid, 4) > most]:
        found = max(one.built.rigid for one in stiff) * _MM
        yield _missed("filling", Message("concepts.rigid", found=found, most=most * _MM), stiff)
    elif unsure := [one for one in cavities if round(one.built.rigid + one.built.unknown, 4) > most]:
        text = Message("concepts.may_be_rigid", most=most * _MM)
        yield Stipulation("filling", "not_checked", text, _ids(unsure))


def _joints(layout: PartyLayout, concept: Concept, settings: ConceptSettings) -> Iterator[Stipulation]:
    slabs, is_split = concept.slabs, concept.slabs == "split"
    wanted = Message("concepts.slabs_wanted", split=is_split)
    against = layout.continuous if is_split else layout.split
    if settings.slabs == slabs:
        yield Stipulation("slabs", "pass", Message("concepts.slabs_stated", wanted=wanted))
    elif settings.slabs:
        yield _missed("slabs", Message("concepts.slabs_denied", wanted=wanted, stated=settings.slabs))
    elif against:
        yield _missed("slabs", Message("concepts.slabs_missed", wanted=wanted, length=against, slabs=slabs))
    elif layout.split or layout.continuous:
        yield Stipulation("slabs", "pass", Message("concepts.slabs_met", wanted=wanted))
    elif layout.floors or not is_split:
        yield Stipulation("slabs", "not_checked", Message("concepts.slabs_unknown", wanted=wanted, slabs=slabs))
    if strips := _STRIPS.get(concept.strips):
        text = Message("concepts.strips", strips=strips)
        stated = settings.strips or layout.strips
        if stated is None:
            yield Stipulation("strips", "not_checked", (text, Message("concepts.set_strips", strips=concept.strips)))
        elif stated in (concept.strips, "under_and_over"):
            yield Stipulation("strips", "pass", text)
        else:
            yield _missed("strips", text)


def _floors(layout: PartyLayout, concept: Concept) -> Iterator[Stipulation]:
    if concept.stacked:
        single = [floor for floor in layout.floors if not floor.built.stacked]
        if single or not layout.floors:
            yield _missed("slab", Message("concepts.two_slabs"), single)
        return
    lacking = (Message("concepts.no_slab"), _FOR_MASS[1])
    yield from _at_least(
        "slab", Message("concepts.slabs"), layout.floors, lambda floor: floor.slab, concept.slab, lacking=lacking
    )
    stricter = layout.over_bedrooms if concept.over_bedroom > concept.floating else ()
    for subject, name, floors, least in (
        ("floating_floor", Message("concepts.floating"), layout.floors, concept.floating),
        ("over_bedroom", Message("concepts.over_bedroom"), stricter, concept.over_bedroom),
        ("lowest_floor", Message("concepts.lowest"), layout.lowest, concept.lowest),
    ):
        yield from _at_least(subject, name, floors, lambda one: one.floating, least, "dB", _FOR_FLOATING)


def _points(layout: PartyLayout, concept: Concept) -> Iterator[tuple[Point, Message, tuple[str, ...]]]:
    """What no model shows."""
    if layout.adjoining:
        yield "neighbour", Message("concepts.neighbour", width=concept.cavity * _MM), ()
    if not concept.ties and not layout.tied:
        yield "ties", Message("concepts.ties"), ()
    walls = (*layout.facades, *layout.inner_walls)
    light = [wall for wall in walls if wall.built is None or round_half_up(wall.built) < concept.leaf]
    yield "bearing", Message("concepts.bearing", light=bool(light), mass=concept.leaf), _ids(light)
    yield "partitions", Message("concepts.partitions", strips=concept.partition_strips), ()
    must, should = concept.outer_leaf == "must", concept.outer_leaf == "should"
    yield "facade", Message("concepts.facade", must=must, should=should), ()
    yield "foundation", Message("concepts.foundation", foundation=concept.foundation), ()
    yield "roof", Message("concepts.roof"), ()
    if concept.stacked:
        yield "system", Message("concepts.system"), ()


def _at_least(
    subject: str,
    name: Message,
    parts: Sequence[Portion[T]],
    measure: Callable[[T], float | None],
    least: float,
    unit: str = "kg/m²",
    lacking: tuple[Message, Message] = _FOR_MASS,
) -> Iterator[Stipulation]:
    """Values count in whole units, as the concepts give them. `lacking` words a value of 0, and how to give one."""
    values = [(part, None if (value := measure(part.built)) is None else round_half_up(value)) for part in parts]
    known = [value for _, value in values if value is not None]
    short = [part for part, value in values if value is not None and value < round(least)]
    unknown = [part for part, value in values if value is None]
    held = partial(Message, "concepts.held", name=name, least=least, unit=unit)
    if short:
        found = f"{min(known)} {unit}" if min(known) > 0 or unit == "mm" else lacking[0]
        where = Message("concepts.short_on", short=_area(short), whole=_area(parts))
        text = held(found=found, where=where if len(short) < len(parts) else None)
        yield Stipulation(subject, "fail", text, _ids(short), distance=min(1.0, 1 - min(known) / least))
    if unknown:
        materials = tuple(sorted({part.unknown for part in unknown if part.unknown}))
        remedy = Message("concepts.give_material", materials=materials) if materials else lacking[1]
        text = held(found=Message("concepts.unknown_on", area=_area(unknown)), where=None)
        yield Stipulation(subject, "not_checked", (text, remedy), _ids(unknown))
    if known and not short and not unknown:
        yield Stipulation(subject, "pass", held(found=f"{min(known)} {unit}", where=None))


def _missed(subject: str, text: Message, parts: Iterable[Portion[object]] = ()) -> Stipulation:
    return Stipulation(subject, "fail", text, _ids(parts), distance=1.0)


def _ids(parts: Iterable[Portion[object]]) -> tuple[str, ...]:
    return tuple(sorted({part.element for part in parts if part.element}))


def _area(parts: Iterable[Portion[object]]) -> float:
    return sum(part.area for part in parts)
