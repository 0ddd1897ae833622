"""Build a survey in a frame and an order that depend on the building alone.

The geometry breaks its ties by the survey's order, and its last bits depend on the frame. So new GlobalIds, another
order of the file's entities, a turn and a shift all give it the same survey.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import TypeVar

import numpy as np

from bimcheck.common.messages import Argument, Notice, merged_notices
from bimcheck.geometry.frame import Frame, frame_of
from bimcheck.model.building import Building, Element, Point
from bimcheck.model.moving import moved_building, moved_survey
from bimcheck.model.survey import Array, BoundaryPatch, Survey, SurveyedSpace, Triangles

T = TypeVar("T")
Place = tuple[float, ...]

CELL = 0.3719
"""In m. Things are ordered by cells of this size first, so that moving one a little leaves the order as it is. Uneven,
so that no drawn size falls on a cell's edge."""


def canonically(build: Callable[[Survey], Building], survey: Survey) -> Building:
    """The building in the survey's own frame, with its spaces in the survey's order, and then those that were found."""
    frame = frame_of(survey)
    built = build(_ordered(_in_frame(survey, frame)))
    built = moved_building(built, cache(frame.point_back), cache(frame.direction_back))
    order = {space.id: n for n, space in enumerate(survey.spaces)}
    return replace(
        built,
        origin=survey.origin,
        true_north=survey.true_north,
        ground_level=replace(built.ground_level, value=round(built.ground_level.value, 6) + 0.0),
        spaces=tuple(sorted(built.spaces, key=lambda space: order.get(space.id, len(order)))),
        findings=merged_notices(_in_world(notice, frame, survey.origin) for notice in built.findings),
    )


def _in_frame(survey: Survey, frame: Frame) -> Survey:
    """Heights and north keep their meaning. In plan, the frame has no place in the world."""
    return replace(
        moved_survey(survey, frame.points, frame.direction),
        origin=(0.0, 0.0, round(survey.origin[2] + frame.zero[2], 9)),
        true_north=replace(survey.true_north, value=round(survey.true_north.value - frame.angle, 6) % 360),
    )


def _in_world(notice: Notice, frame: Frame, origin: Point) -> Notice:
    """An argument called `at` is a point, which people need in the model's world coordinates, to the centimetre."""

    def placed(point: Argument) -> Argument:
        x, y, z = np.array(point, dtype=float).tolist()
        return tuple(round(a + b, 2) + 0.0 for a, b in zip(frame.point_back((x, y, z)), origin, strict=True))

    arguments = tuple((name, placed(value) if name == "at" else value) for name, value in notice.arguments)
    return replace(notice, arguments=arguments)


def _ordered(survey: Survey) -> Survey:
    """Everything by its place. Twins in one place go by what the model says of them."""
    elements = {element.id: element for element in survey.elements}

    def told(id: str | None) -> str:
        return repr(replace(elements[id], id="")) if id in elements else ""

    parts = _by_place(
        (replace(part, solids=_meshes(part.solids)) for part in survey.parts),
        lambda part: _vertices(part.solids),
        lambda part: told(part.element),
    )
    openings = _by_place(
        (replace(opening, solids=_meshes(opening.solids)) for opening in survey.openings),
        lambda opening: _vertices(opening.solids),
        lambda opening: told(opening.filling) + told(opening.host),
    )
    ranks: dict[str | None, int] = {}
    for id in (*(part.element for part in parts), *(opening.filling for opening in openings)):
        ranks.setdefault(id, len(ranks))

    def rank(element: Element) -> tuple[int, str]:
        return (ranks[element.id], "") if element.id in ranks else (len(ranks), told(element.id))

    def patches(found: tuple[BoundaryPatch, ...]) -> tuple[BoundaryPatch, ...]:
        return _by_place(found, lambda patch: patch.rings[:1], lambda patch: told(patch.element))

    spaces = (
        replace(s, patches=patches(s.patches), unplaced_patches=patches(s.unplaced_patches), body=_meshes(s.body))
        for s in survey.spaces
    )
    return replace(
        survey,
        storeys=tuple(sorted(survey.storeys, key=lambda storey: (storey.elevation, storey.name))),
        spaces=_by_place(spaces, _points_of, lambda space: repr((space.storey, space.number, space.name))),
        parts=parts,
        openings=openings,
        elements=tuple(sorted(survey.elements, key=rank)),
        terrain=_meshes(survey.terrain),
        fixtures=_by_place(survey.fixtures, lambda fixture: [fixture.points], lambda fixture: fixture.kind),
    )


def _by_place(things: Iterable[T], points: Callable[[T], Sequence[Array]], told: Callable[[T], str]) -> tuple[T, ...]:
    """From the bottom up, then along Y, then along X."""
    things = tuple(things)
    if len(things) < 2:
        return things
    at: dict[Place, list[T]] = defaultdict(list)
    for thing in things:
        at[_place(points(thing))].append(thing)
    twins = (at[place] for place in sorted(at))
    return tuple(thing for same in twins for thing in (sorted(same, key=told) if len(same) > 1 else same))


def _place(arrays: Sequence[Array]) -> Place:
    """The cells of the lowest and the highest corner; then those corners, and what tells shapes in one box apart."""
    if not sum(map(len, arrays)):
        return ()
    points = np.concatenate(arrays)[:, ::-1]
    box = [*points.min(axis=0).tolist(), *points.max(axis=0).tolist()]
    return (*((value / CELL + 0.5) // 1 for value in box), *box, len(points), *points.sum(axis=0).round(5).tolist())


def _meshes(meshes: tuple[Triangles, ...]) -> tuple[Triangles, ...]:
    return _by_place(meshes, lambda mesh: [mesh.vertices], lambda mesh: "")


def _vertices(meshes: Iterable[Triangles]) -> list[Array]:
    return [mesh.vertices for mesh in meshes]


def _points_of(space: SurveyedSpace) -> Sequence[Array]:
    return _vertices(space.body) or [patch.rings[0] for patch in space.patches] or space.footprint
