"""Resolving the inputs of a building, and applying edits to the result."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import isfinite
from typing import NamedTuple

from bimcheck.common.messages import Notice
from bimcheck.design.additions import resolved_shape
from bimcheck.design.build_ups import with_settled_build_ups
from bimcheck.design.elements import Elements
from bimcheck.design.gaps import with_gaps_closed
from bimcheck.design.references import check_references
from bimcheck.design.resolver import Resolver
from bimcheck.design.rooms import Rooms, assign_dwellings, find_rooms, given_values
from bimcheck.library import Library
from bimcheck.model.building import Building
from bimcheck.model.provenance import Input
from bimcheck.project import Project
from bimcheck.project.edits import Edit, edited
from bimcheck.project.schema import plain_key
from bimcheck.project.selection import tidy
from bimcheck.project.surroundings import Surroundings
from bimcheck.project.weather_file import weather_of
from bimcheck.thermal.weather import Weather

_FACADE_PARTS = ("vent", "shutter_box", "missing_element", "empty_opening")
"""The keys of a room that change nothing but the ratings in its own facade."""
_STRUCTURAL = ("materials", "site", "building", "surroundings", "climate.weather", "energy.unheated")
"""The tables and settings that may change any room or element, or that name a file."""


class Touched(NamedTuple):
    """What some edits changed: elements, the rooms that hold those or were edited, and tables of settings."""

    elements: frozenset[str]
    rooms: frozenset[str]
    tables: frozenset[str]


@dataclass(frozen=True, eq=False)
class Design:
    """All that the predictors and the rules know. Nothing reads a file after it is made."""

    building: Building
    """With settled build-ups. Its `elements` and shapes are not for calculating: `elements` and `rooms` are."""
    project: Project
    library: Library
    weather: Weather | None
    """None in the EPB climate."""
    surroundings: Surroundings
    """With what its GeoJSON files hold."""
    true_north: Input[float]
    elements: Elements
    rooms: Rooms
    dwelling_doubts: tuple[Notice, ...]
    resolver: Resolver = field(repr=False)
    touched: Touched | None = None
    """What differs from the design that it was made from; None if anything may."""

    def apply(self, edits: Sequence[Edit]) -> "Design":
        """The design as the next check would find it with these edits in the project file. Raises `InputError`."""
        project = edited(self.project, edits)
        if not all(map(_is_local, edits)):
            return _resolved(self.building, project, self.library, self)
        new = replace(
            project,
            materials=(),
            elements=project.elements[len(self.project.elements) :],
            rooms=project.rooms[len(self.project.rooms) :],
        )
        check_references(new, self.library)
        changed = self.resolver.revised(self.elements, new.elements)
        elements, rooms = {**self.elements, **changed}, dict(self.rooms)
        touched = {key for id_ in changed for key in self.resolver.rooms_with(id_) if key in rooms}
        for key in {
            key for id_, one in changed.items() if one.placed for key in self.resolver.rooms_with(id_)
        } & touched:
            rooms[key] = replace(rooms[key], shape=resolved_shape(rooms[key].space, elements) or rooms[key].shape)
        if new.rooms:
            applying = self.resolver.room_index.applying(project.rooms)
            for key in {
                key for one in new.rooms for key in self.resolver.room_index.picked(one.selector) if key in rooms
            }:
                rooms[key] = replace(rooms[key], given=given_values(rooms[key].space, applying[key]))
                touched.add(key)
        tables = frozenset(edit.target.table for edit in edits if edit.setting)
        change = Touched(frozenset(changed), frozenset(touched), tables)
        return replace(self, project=project, elements=elements, rooms=rooms, touched=change)

    def selectors(self, values: Mapping[str, object]) -> dict[str, str]:
        """Selectors that give each element its value, each with one of its elements: a name where safe, else an id."""
        selectors: dict[str, str] = {}
        covered: set[str] = set()
        unsafe: set[str] = set()
        for id_, value in values.items():
            if id_ in covered:
                continue
            element = self.elements[id_]
            for name in (tidy(element.type_name), tidy(element.name)):
                if name in unsafe or id_ not in (picked := self.resolver.index.picked(name)):
                    continue
                if all(values.get(key) == value and rank >= self.elements[key].claim for key, rank in picked.items()):
                    selectors[name] = id_
                    covered.update(picked)
                    break
                unsafe.add(name)
            else:
                selectors[id_] = id_
        return selectors


def resolve(building: Building, project: Project, library: Library | None = None) -> Design:
    """Take each value from the project file, else the model, else the library, else a stated default.

    Without a `library`, the shipped one serves. Raises `InputError` if a file or a product that is named is unusable.
    """
    return _resolved(building, project, library or Library(), None)


def _resolved(building: Building, project: Project, library: Library, earlier: Design | None) -> Design:
    check_references(project, library)
    building = with_settled_build_ups(building, project.materials, library)
    resolver = Resolver(building, project.materials, library)
    elements = resolver.resolved(project.elements)
    rooms, doubts = assign_dwellings(find_rooms(building, elements, project, resolver), building.true_north.value)
    if (closed := with_gaps_closed(building, rooms)) is not building:
        return _resolved(closed, project, library, earlier)
    if earlier and earlier.project.climate.weather == project.climate.weather:
        weather = earlier.weather
    else:
        weather = weather_of(project)
    if earlier and earlier.project.surroundings == project.surroundings:
        surroundings = earlier.surroundings
    else:
        surroundings = project.surroundings.gathered(project.folder)
    north = _north(building, project)
    return Design(building, project, library, weather, surroundings, north, elements, rooms, doubts, resolver)


def _north(building: Building, project: Project) -> Input[float]:
    north = building.true_north
    if project.site.true_north is not None:
        return Input(project.site.true_north, "project", "site.true_north")
    return Input(north.value, north.source, north.note) if isfinite(north.value) else Input(0.0, "assumption")


def _is_local(edit: Edit) -> bool:
    """Whether it leaves every room its use, its dwelling, its heating and what lies beyond its surfaces."""
    table, key = edit.target.table, plain_key(edit.key)
    if table == "rooms":
        return key in _FACADE_PARTS
    return key != "party_wall" and table not in _STRUCTURAL and edit.setting not in _STRUCTURAL
