"""Finding the rooms near a point, in a time that does not grow with the building."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import product
from math import dist, floor

from bimcheck.model.building import Point
from bimcheck.results import SpaceResult

_CELL = 4.0
_SAME_LEVEL = 1.2
"""In m: the most by which the centres of rooms on one storey differ in height."""
_FARTHEST = 30.0


class Places:
    """Rooms by the cell of a grid that their centre lies in."""

    def __init__(self, rooms: Iterable[SpaceResult]) -> None:
        self._cells: dict[tuple[int, ...], list[tuple[Point, SpaceResult]]] = defaultdict(list)
        for room in rooms:
            if room.centre:
                self._cells[tuple(floor(value / _CELL) for value in room.centre)].append((room.centre, room))

    def near(self, point: Point | None, reach: float) -> list[tuple[float, SpaceResult]]:
        """The rooms on the point's level and within `reach` in plan, each with its distance, the nearest first."""
        if point is None or not self._cells:
            return []
        reach = min(reach, _FARTHEST)
        spans = (
            range(floor((value - half) / _CELL), floor((value + half) / _CELL) + 1)
            for value, half in zip(point, (reach, reach, _SAME_LEVEL), strict=True)
        )
        found = [
            (dist(centre, point), room)
            for cell in product(*spans)
            for centre, room in self._cells.get(cell, ())
            if dist(centre[:2], point[:2]) <= reach and abs(centre[2] - point[2]) <= _SAME_LEVEL
        ]
        return sorted(found, key=lambda one: one[0])
