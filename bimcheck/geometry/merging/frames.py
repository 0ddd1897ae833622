"""Lay one export over another: as their coordinates are, or by where each says that it lies on the map."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import atan2, degrees, hypot

import numpy as np

from bimcheck.geometry import tolerances as tol
from bimcheck.model.moving import moved_survey
from bimcheck.model.survey import Array, Survey, Triangles, vertices_of

NEARLY_AS_MUCH = 0.8
"""A likelier frame is kept if it brings this share as many things within the building as the best one does."""


@dataclass(frozen=True)
class Export:
    """One file of a building."""

    file: str
    survey: Survey
    on_map: Sequence[Array] = ()
    """From its world coordinates to the map's, as 4 x 4 matrices: one for each way to read what it states."""


def laid_over(other: Export, first: Export) -> Survey | None:
    """The other's survey in the first one's coordinates; None if the two do not overlap in any frame."""
    frames = list(_frames(other, first))
    own, theirs = _boxes(first.survey), _boxes(other.survey)
    if not own or not theirs:
        return _moved(other, first, frames[0])
    corners = np.array(list(own.values()))
    low, high = corners[:, 0].min(axis=0) - tol.BUILD_UP, corners[:, 1].max(axis=0) + tol.BUILD_UP
    their_corners = np.array([list(product(*box.T)) for box in theirs.values()])

    def within(frame: Array) -> int:
        points = their_corners @ frame[:3, :3].T + frame[:3, 3]
        return int(((points.max(axis=1) > low) & (points.min(axis=1) < high)).all(axis=1).sum())

    counts = list(map(within, frames))
    fitting = [frame for frame, count in zip(frames, counts, strict=True) if count >= NEARLY_AS_MUCH * max(counts) > 0]
    trials = [_moved(other, first, frame) for frame in fitting]
    return min(trials, key=lambda trial: disagreement(first.survey, trial) > tol.CAVITY, default=None)


def disagreement(survey: Survey, other: Survey) -> float:
    """How far apart the things lie that have one id in both: the median, which a few that were moved do not change."""
    own, theirs = _boxes(survey), _boxes(other)
    shared = [id for id in own if id in theirs and not id.startswith("step-")]
    return float(np.median([hypot(*(own[id] - theirs[id]).mean(axis=0)) for id in shared] or [0.0]))


def extent(solids: Sequence[Triangles]) -> Array:
    """The lowest and the highest corner, shape (2, 3)."""
    points = vertices_of(solids)
    return np.array([points.min(axis=0), points.max(axis=0)])


def _boxes(survey: Survey) -> dict[str, Array]:
    boxes = {part.element: extent(part.solids) for part in survey.parts}
    boxes |= {space.id: extent(space.body) for space in survey.spaces if space.body}
    return boxes | {one.filling or f"step-{n}": extent(one.solids) for n, one in enumerate(survey.openings)}


def _frames(other: Export, first: Export) -> Iterator[Array]:
    """From the other survey's points to the first one's, the likeliest first.

    A file that states no place may be drawn in the map's own coordinates.
    """
    pairs = list(product(first.on_map or [np.eye(4)], other.on_map or [np.eye(4)]))
    as_they_are = (np.eye(4), np.eye(4))
    for own, theirs in [*pairs, as_they_are] if first.on_map and other.on_map else [as_they_are, *pairs]:
        turn = own[:3, :3].T @ theirs[:3, :3]
        frame = np.eye(4)
        frame[:3, :3] = turn
        frame[:3, 3] = own[:3, :3].T @ (theirs[:3, 3] - own[:3, 3]) + turn @ other.survey.origin - first.survey.origin
        yield frame


def _moved(other: Export, first: Export, frame: Array) -> Survey:
    survey, turn = other.survey, frame[:3, :3]
    rise = float(frame[2, 3]) + first.survey.origin[2] - survey.origin[2]
    north = (survey.true_north.value - degrees(atan2(turn[1, 0], turn[0, 0]))) % 360
    return replace(
        moved_survey(survey, lambda points: points @ turn.T + frame[:3, 3], lambda direction: turn @ direction),
        origin=first.survey.origin,
        true_north=replace(survey.true_north, value=round(north, 9)),
        storeys=tuple(s if s.level is None else replace(s, level=s.level + rise) for s in survey.storeys),
    )
