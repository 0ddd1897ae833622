"""A building under its project file: as it stands, and as the next check would find it with more lines in that file."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property, lru_cache

from bimcheck.evaluation.energy.check import Energy, building_energy
from bimcheck.evaluation.envelope.paths import Envelope, find_envelopes
from bimcheck.evaluation.facade.check import Facades, check_facades
from bimcheck.evaluation.facade.demand import Test
from bimcheck.evaluation.facade.parts import Setting, sides_of
from bimcheck.evaluation.rooms import Rooms, assign_dwellings, find_rooms, is_dwelling
from bimcheck.evaluation.ventilation import room_ventilation, vent_count
from bimcheck.evaluation.words import quoted
from bimcheck.library import Library, complete
from bimcheck.model.building import Building, Element
from bimcheck.project import Project
from bimcheck.project.file import parse_project
from bimcheck.project.selection import Index, element_subject, tidy
from bimcheck.project.settings import FORMAT


@lru_cache(maxsize=64)
def parsed(lines: str) -> Project:
    """What some lines say on their own."""
    return parse_project(f"format = {FORMAT}\n{lines}")


def with_lines(project: Project, lines: str, drops: tuple[str, ...] = ()) -> Project:
    """The project with more lines, whose settings take the place of those that it has."""
    added = parsed(lines)
    values: dict[str, dict[str, object]] = defaultdict(dict)
    for table, _, key in (name.partition(".") for name in (*added.given, *drops)):
        values[table][key] = getattr(getattr(added, table), key)
    return replace(
        project,
        **{table: replace(getattr(project, table), **own) for table, own in values.items()},
        elements=project.elements + added.elements,
        rooms=project.rooms + added.rooms,
        given=project.given.difference(drops) | added.given,
    )


class Design:
    """A building with its values completed and its rooms in their dwellings. The attributes are as it stands.

    A trial works out again only what its lines can change. No fix changes a room's use or heating, and only those on
    elements change the envelope.
    """

    def __init__(self, building: Building, project: Project, library: Library) -> None:
        self.project, self.library = project, library
        self._building = building
        self.completed = complete(building, project, library)
        self.elements = {element.id: element for element in self.completed.elements}
        rooms = find_rooms(self.completed, project)
        self.lived_in = is_dwelling(rooms, project)
        self.rooms, self.dwelling_doubts = assign_dwellings(self.completed, rooms, self.lived_in)
        self._energies: dict[tuple[str, tuple[str, ...], bool], Energy] = {}
        self._changes: dict[str, dict[str, Element]] = {}
        self._tests: dict[str, dict[str, Test]] = {}

    @cached_property
    def envelopes(self) -> dict[str, Envelope]:
        return find_envelopes(self.rooms, self.elements, self.project)

    @cached_property
    def facades(self) -> Facades:
        return check_facades(self.completed, self.project, self.rooms, self.lived_in, self.library)

    def energy(self, lines: str, drops: tuple[str, ...] = (), by_room: bool = False) -> Energy:
        """The energy results with these lines: those of the dwellings, and `by_room` if asked."""
        if (key := (lines, drops, by_room)) not in self._energies:
            project, building, envelopes = with_lines(self.project, lines, drops), self.completed, self.envelopes
            if changed := self.changed(lines):
                elements = {**self.elements, **changed}
                building = replace(building, elements=tuple(elements.values()))
                envelopes = find_envelopes(self.rooms, elements, project)
            energy = building_energy(building, self.rooms, envelopes, project, by_room)
            assert energy
            self._energies[key] = energy
        return self._energies[key]

    def energy_of(self, building: Building, rooms: Rooms) -> Energy:
        """The dwellings' energy results in the completed building with other elements."""
        envelopes = find_envelopes(rooms, {element.id: element for element in building.elements}, self.project)
        energy = building_energy(building, rooms, envelopes, self.project, by_room=False)
        assert energy
        return energy

    def facade_tests(self, lines: str) -> Mapping[str, Test]:
        """The deciding test with these lines of each room that has a verdict on sound, by id."""
        if lines not in self._tests:
            project, rooms = with_lines(self.project, lines), self.rooms
            elements = {**self.elements, **self.changed(lines)}
            setting = Setting(elements, self.completed.true_north.value, project, self.library)
            if parsed(lines).rooms:
                given = find_rooms(self.completed, project)
                rooms = {key: replace(room, given=given[key].given) for key, room in rooms.items()}
            tests = self._tests[lines] = {}
            for key, case in self.facades.cases.items():
                sides = case.sides
                if lines:
                    vents = vent_count(rooms[key], room_ventilation(rooms[key], rooms, project))
                    sides = sides_of(rooms[key], [side.plane for side in sides], vents, setting)
                tests[key] = min(case.demand.tests(sides), key=lambda test: test.margin)
        return self._tests[lines]

    def entries(self, values: Mapping[str, str]) -> str:
        """Lines for `[elements]` that give each element its value: by a name where that is safe, else by id."""
        selectors: dict[str, str] = {}
        covered: set[str] = set()
        unsafe: set[str] = set()
        for id_, value in values.items():
            if id_ in covered:
                continue
            element = self.elements[id_]
            for name in (tidy(element.type_name), tidy(element.name)):
                if name in unsafe or id_ not in (picked := self._index.picked(name)):
                    continue
                if all(values.get(k) == value and n >= self._claims[k] for k, n in picked.items()):
                    selectors[name] = value
                    covered.update(picked)
                    break
                unsafe.add(name)
            else:
                selectors[id_] = value
        return "".join(f"{quoted(selector)} = {value}\n" for selector, value in selectors.items())

    def changed(self, lines: str) -> Mapping[str, Element]:
        """The elements that the lines select, completed under the project that has those lines."""
        if lines not in self._changes:
            self._changes[lines] = self._completed_under(lines)
        return self._changes[lines]

    def _completed_under(self, lines: str) -> dict[str, Element]:
        if not (ids := {id_ for one in parsed(lines).elements for id_ in self._index.picked(one.selector)}):
            return {}
        project = with_lines(self.project, lines)
        some = replace(self._building, elements=tuple(one for one in self._building.elements if one.id in ids))
        index = Index(map(element_subject, some.elements))
        own = tuple(one for one in project.elements if index.picked(one.selector))
        return {one.id: one for one in complete(some, replace(project, elements=own), self.library).elements}

    @cached_property
    def _index(self) -> Index:
        return Index(map(element_subject, self.elements.values()))

    @cached_property
    def _claims(self) -> Mapping[str, int]:
        """How strongly the project file already selects each element. A weaker selector would change nothing."""
        claims = dict.fromkeys(self.elements, 0)
        for override in self.project.elements:
            for id_, rank in self._index.picked(override.selector).items():
                claims[id_] = max(claims[id_], rank)
        return claims
