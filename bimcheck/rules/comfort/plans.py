"""The score from plans: the sources of noise round a dwelling, and what is done about each."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property

from bimcheck.acoustics import cmhc as rating
from bimcheck.common.messages import Message
from bimcheck.design import Design
from bimcheck.design.orientation import flow_through
from bimcheck.design.rooms import Room, is_floor, room_beyond
from bimcheck.library.noise_sources import source_of
from bimcheck.model.building import Surface
from bimcheck.model.provenance import Provenance
from bimcheck.project.comfort import DwellingComfort
from bimcheck.rules.comfort.built import ScoreLine
from bimcheck.rules.comfort.estimates import FieldRating, top_layer_of
from bimcheck.rules.comfort.terraces import Terraces

_LEAST_CONTACT = 0.5  # m²
_MAIN_ROAD = 3  # the least street class that is one
_BUSY_STOREYS = 2
_NEXT_STOREY = 2.0  # m; floors that differ less are one storey
_ALSO_INSIDE = ("lift", "chute", "shaft")
"""These are the building's, even where their room is counted with a dwelling."""
_STATED = Provenance("project", Message("comfort.stated"))


class Plans:
    """Scores the dwellings of one building."""

    def __init__(self, design: Design) -> None:
        self._rooms, self._elements, self._project = design.rooms, design.elements, design.project
        self._terraces = Terraces(design.building, design.rooms)
        self._named: dict[str, str | None] = {}

    def items(
        self, home: Sequence[Room], estimates: Sequence[FieldRating], entries: Sequence[DwellingComfort]
    ) -> tuple[ScoreLine, ...]:
        """A line for each source. Later `entries` win. Mitigation that they do not give is the least of its range."""
        found = dict([*self._neighbours(home), *self._outdoors(), *self._partitions(estimates)])
        found["plumbing"] = Provenance("assumption", Message("comfort.plumbing"))
        has_terrace, evidence = self._terraces.over(home)
        if has_terrace:
            found["terrace"] = Provenance("model", evidence)
        doubts = {"terrace": Provenance("assumption", evidence)} if has_terrace is None else {}
        doubts |= {key: one.basis for one in estimates if one.value is None and (key := self._partition(one))}
        given: dict[str, float] = {}
        for entry in entries:
            found = {key: basis for key, basis in found.items() if key not in entry.absent}
            found |= dict.fromkeys(entry.present, _STATED)
            doubts = {key: basis for key, basis in doubts.items() if key not in entry.absent}
            given.update(entry.mitigation)
        least = dict(rating.LEAST_MITIGATION)
        if "stair" in found and self._is_near_an_end(home):
            least["stair"] = rating.BUSY_STAIR_MITIGATION

        def item(key: str) -> ScoreLine:
            if key not in found:
                return ScoreLine(key, None, doubts[key])
            mitigation = given.get(key, least[key])
            note = Message("comfort.mitigation", note=found[key].note, points=mitigation, given=key in given)
            basis = Provenance(found[key].source if key in given else "assumption", note)
            return ScoreLine(key, float(rating.plan_points(mitigation)), basis)

        return tuple(item(key) for key in least if key in found or key in doubts)

    def _neighbours(self, home: Sequence[Room]) -> Iterator[tuple[str, Provenance]]:
        for room in home:
            for surface in room.shape.surfaces:
                other = room_beyond(surface, self._rooms)
                if other and surface.inner_area >= _LEAST_CONTACT and not other.space.void:
                    for source in self._sources(room, surface, other):
                        yield (
                            source,
                            Provenance(
                                "model", Message("comfort.adjoins", other=other.space.name, room=room.space.name)
                            ),
                        )

    def _sources(self, room: Room, surface: Surface, other: Room) -> Iterator[str]:
        if other.id not in self._named:
            self._named[other.id] = source_of(other.space)
        named, flow = self._named[other.id], flow_through(surface)
        if named in _ALSO_INSIDE or (named and other.dwelling is None and self._is_what_it_says(other, named)):
            yield named or ""
        if other.dwelling == room.dwelling:
            return
        if other.use == "garage":
            yield "garage_door"
            if other.dwelling is None and flow != "horizontal":
                yield "garage_fans"
        elif other.dwelling is None and other.use == "circulation" and _has_outer_door(other):
            yield "entrance_hall"
        elif flow == "up" and other.use == "outdoor":
            yield "terrace"
        elif flow == "up" and other.heated:
            floors = (one for one in other.shape.surfaces if one.neighbour == room.id and is_floor(one))
            if any(top_layer_of(one, self._elements) != "carpet" for one in floors):
                yield "hard_floor"

    def _is_what_it_says(self, room: Room, named: str) -> bool:
        """A lobby on an upper storey is no entrance hall."""
        return named != "entrance_hall" or _has_outer_door(room) or self._storey(room) == 0

    def _outdoors(self) -> Iterator[tuple[str, Provenance]]:
        noise = self._project.noise
        loud = {one.traffic for one in noise.levels if (one.day or one.lday or one.lden or 0) >= rating.OUTDOOR}
        if "air" in loud or noise.airport_requirement is not None:
            yield "aircraft", Provenance("project", Message("comfort.aircraft"))
        if loud - {"air"} or max(noise.street_class, noise.second_street_class or 0) >= _MAIN_ROAD:
            yield "traffic", Provenance("project", Message("comfort.traffic", level=rating.OUTDOOR))

    def _partitions(self, estimates: Sequence[FieldRating]) -> Iterator[tuple[str, Provenance]]:
        """Those under 55. The worst comes last, and so is kept."""
        for one in sorted(estimates, key=lambda one: -(one.value or 0)):
            least = rating.AIRBORNE if one.quantity == "FSTC" else rating.IMPACT["hard"]
            if one.value is not None and one.value < least and (key := self._partition(one)):
                source, receiver = (self._rooms[id].space.name for id in (one.source, one.receiver))
                yield (
                    key,
                    Provenance(
                        one.basis.source,
                        Message("comfort.weak", rating=one.quantity, value=one.value, source=source, receiver=receiver),
                    ),
                )

    def _partition(self, estimate: FieldRating) -> str | None:
        """The source that an estimate bears on."""
        between = (one for one in self._rooms[estimate.receiver].shape.surfaces if one.neighbour == estimate.source)
        if all(flow_through(surface) == "horizontal" for surface in between):
            return "wall_stc" if estimate.quantity == "FSTC" else None
        return {"FSTC": "floor_stc", "FIIC": "floor_iic"}.get(estimate.quantity)

    def _is_near_an_end(self, home: Sequence[Room]) -> bool:
        middle = range(_BUSY_STOREYS, len(self._storeys) - _BUSY_STOREYS)
        return any(self._storey(room) not in middle for room in home if room.heated)

    def _storey(self, room: Room) -> int:
        """Counted from the lowest on which somebody lives."""
        return bisect_right(self._storeys[1:], room.level)

    @cached_property
    def _storeys(self) -> list[float]:
        storeys: list[float] = []
        for level in sorted(room.level for room in self._rooms.values() if room.dwelling and room.heated):
            if not storeys or level >= storeys[-1] + _NEXT_STOREY:
                storeys.append(level)
        return storeys


def _has_outer_door(room: Room) -> bool:
    return any(one.kind == "door" and one.beyond == "outside" for one in room.shape.surfaces)
