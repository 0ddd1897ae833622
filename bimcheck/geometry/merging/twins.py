"""What stands in two files: under one id, or in one place under two."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.boxes import Boxes
from bimcheck.geometry.close import repaired
from bimcheck.geometry.merging.frames import extent
from bimcheck.geometry.solids import GEOMETRY_FAULTS, Solid, union
from bimcheck.model.building import Element
from bimcheck.model.survey import Array, Survey, SurveyedPart

COVERED = 0.8
"""An element with this share of its volume in another file's is the same one: two exports join their ends otherwise."""
SHARED_WIDTH = 0.6
"""A window and an opening that share this much of their width and height belong together."""
_FAMILIES = {"roof": "slab"}
"""A structural model has a slab where the architect has a roof."""


@dataclass
class Twins:
    """The things of an added file and of the earlier ones that are the same."""

    repeated: dict[str, str] = field(default_factory=dict)
    """By the id of an added thing that does not count, that of the earlier one which stands for it."""
    outdone: dict[str, str] = field(default_factory=dict)
    """By the id of an earlier element that lies within an added one, as a core does in its wall, the id of that."""
    better_elements: dict[str, Element] = field(default_factory=dict)
    better_parts: dict[str, SurveyedPart] = field(default_factory=dict)
    """Under the earlier ids, the data and the bodies that only the added file has."""

    @property
    def count(self) -> int:
        return len(self.repeated) + len(self.outdone)


def twins_of(survey: Survey, added: Survey) -> Twins:
    """The earlier one counts, unless it lacks the body or the data, or is only a part of the added one."""
    own, theirs = ({element.id: element for element in one.elements} for one in (survey, added))
    own_parts, their_parts = ({part.element: part for part in one.parts} for one in (survey, added))
    spaces = {space.id for space in survey.spaces}
    twins = Twins({id: id for id in theirs if id in own} | {s.id: s.id for s in added.spaces if s.id in spaces})
    kinds = {id: _FAMILIES.get(element.kind, element.kind) for id, element in (theirs | own).items()}
    bodies = _Bodies(kinds)
    within_own = bodies.covered([part for part in added.parts if part.element not in own], survey.parts)
    within_theirs = bodies.covered([part for part in survey.parts if part.element not in theirs], added.parts)
    twins.repeated |= within_own | _same_place(_fillings(added, own), _fillings(survey, theirs), is_same_place)
    twins.repeated |= _same_place(_spaces(added, twins.repeated), _spaces(survey, twins.repeated), _is_same_room)
    twins.outdone = {id: cover for id, cover in within_theirs.items() if cover not in twins.repeated}
    twins.repeated = {id: twins.outdone.get(kept, kept) for id, kept in twins.repeated.items()}
    for id, kept in twins.repeated.items():
        is_whole = id == kept or id not in their_parts or within_theirs.get(kept) == id
        if id not in theirs or kept not in own or not is_whole:
            continue
        is_richer = _is_described(theirs[id]) and not _is_described(own[kept])
        if is_richer:
            twins.better_elements[kept] = replace(theirs[id], id=kept)
        if id in their_parts and (is_richer or kept not in own_parts):
            twins.better_parts[kept] = replace(their_parts[id], element=kept)
    return twins


def is_same_place(one: Array, other: Array) -> bool:
    """Of the boxes of two windows or openings, which may differ in their depth and in how deep they lie in the wall.

    >>> window = np.array([(0, 0, 1.0), (0.8, 0.4, 1.8)])
    >>> is_same_place(window, window + (0, 0.5, 0)), is_same_place(window, window + (0, 0, 0.85))
    (True, False)
    """
    shared = np.minimum(one[1], other[1]) - np.maximum(one[0], other[0])
    smaller, larger = np.sort([np.ptp(one, axis=0), np.ptp(other, axis=0)], axis=0)
    is_depth = np.arange(3) == smaller.argmin()
    meets = shared > np.where(is_depth, -tol.CAVITY, SHARED_WIDTH * smaller)
    return bool(meets.all() and (shared > SHARED_WIDTH * larger).sum() >= 2)


def _is_described(element: Element) -> bool:
    return bool(element.layers or element.u_value or element.rating or element.glazing_u_value)


def _fillings(survey: Survey, without: Mapping[str, Element]) -> dict[str, Array]:
    return {one.filling: extent(one.solids) for one in survey.openings if one.filling and one.filling not in without}


def _spaces(survey: Survey, without: Mapping[str, str]) -> dict[str, Array]:
    return {space.id: extent(space.body) for space in survey.spaces if space.body and space.id not in without}


def _is_same_room(one: Array, other: Array) -> bool:
    """Of the boxes of two spaces, whose tops are often drawn at different heights."""
    return bool(abs(one - other).ravel()[:5].max() < tol.CAVITY)


def _same_place(
    added: Mapping[str, Array], own: Mapping[str, Array], is_same: Callable[[Array, Array], bool]
) -> dict[str, str]:
    """For each added box, the earlier one that is most like it, if that is the same."""
    ids, boxes = list(own), Boxes(list(own.values()))
    found = {}
    for id, box in added.items():
        distances = {ids[n]: round(float(abs(own[ids[n]] - box).sum()), 3) for n in boxes.near(box, tol.CAVITY)}
        if distances and is_same(box, own[nearest := min(distances, key=distances.__getitem__)]):
            found[id] = nearest
    return found


class _Bodies:
    """Makes the solids of those parts only that lie near one of their kind in the other file."""

    def __init__(self, kinds: Mapping[str, str]) -> None:
        self._kinds = kinds
        self._solid = cache(_solid)

    def covered(self, parts: Sequence[SurveyedPart], others: Sequence[SurveyedPart]) -> dict[str, str]:
        """For each part that lies within the others, the one that holds most of it."""
        boxes = Boxes([extent(other.solids) for other in others])
        found = {}
        for part in parts:
            near = [others[n] for n in boxes.near(extent(part.solids), -tol.WELD)]
            near = [other for other in near if self._kinds[other.element] == self._kinds[part.element]]
            if near and (volume := self._solid(part).volume()):
                shared = {other.element: self._solid(part) ^ self._solid(other) for other in near}
                if union(list(shared.values())).volume() > COVERED * volume:
                    found[part.element] = max(shared, key=lambda id: round(shared[id].volume(), 4))
        return found


def _solid(part: SurveyedPart) -> Solid:
    with suppress(*GEOMETRY_FAULTS):
        if (solid := repaired(part.solids)) is not None:
            return solid
    return union([])
