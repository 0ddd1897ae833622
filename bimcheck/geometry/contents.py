"""What stands in each room, and which building it is in."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from bimcheck.geometry.boxes import Boxes
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.solids import box_of
from bimcheck.model.building import Space
from bimcheck.model.survey import Array, Fixture, Survey

ABOVE_THE_FLOOR = 0.15
"""m. Furniture often stands on the bare slab, under the floor's finish."""
ABOVE_THE_TREAD = 0.6
"""m. Whoever is on the last tread is in the room that the stair arrives in."""
END_OF_A_FLIGHT = 0.25
"""m. The points within this height of a flight's highest are those of its last tread."""
MOST_PROBES = 12


def with_contents(spaces: Sequence[Space], rooms: Mapping[str, RoomSolid], survey: Survey) -> list[Space]:
    """The spaces with a kind for each fixture in them; those that were found among the walls, with their building."""
    held = _fixtures_by_room([rooms[space.id] for space in spaces if space.shape], survey.fixtures)
    return [
        replace(
            space,
            fixtures=tuple(sorted(held.get(space.id, ()))),
            building=space.building or _building_round(space, survey.buildings),
        )
        for space in spaces
    ]


def _fixtures_by_room(rooms: Sequence[RoomSolid], fixtures: Sequence[Fixture]) -> dict[str, list[str]]:
    if not fixtures:
        return {}
    boxes = Boxes([box_of(room.solid) for room in rooms])
    held: dict[str, list[str]] = {}
    for fixture in fixtures:
        probes = _probes(fixture)
        near = (rooms[n] for n in boxes.near(np.array([probes.min(axis=0), probes.max(axis=0)])))
        counts = {room.id: int(np.count_nonzero(room.solid.winding_number(probes))) for room in near}
        least = 1 if fixture.kind == "stair" else max([1, *counts.values()])
        for id in (id for id, count in counts.items() if count >= least):
            held.setdefault(id, []).append(fixture.kind)
    return held


def _probes(fixture: Fixture) -> Array:
    """Points in the air of the fixture's room: for a stair, of the rooms that it starts from and arrives in."""
    points = fixture.points
    middle = points.mean(axis=0)
    if fixture.kind == "stair":
        heights = points[:, 2]
        ends = (heights < heights.min() + END_OF_A_FLIGHT, heights > heights.max() - END_OF_A_FLIGHT)
        probes = np.array([middle, *(points[end].mean(axis=0) for end in ends)])
        probes[:, :2] += 0.1 * (middle - probes)[:, :2]  # a flight ends in the face of a wall or a slab
        return _raised(probes, ABOVE_THE_TREAD)
    some = points[:: -(-len(points) // MOST_PROBES)]
    return _raised(np.vstack([middle, (some + middle) / 2]), ABOVE_THE_FLOOR)


def _raised(points: Array, height: float) -> Array:
    return np.asarray(points + np.array((0.0, 0.0, height)))


def _building_round(space: Space, buildings: Mapping[str, str]) -> str:
    """The building that most of what bounds a room belongs to."""
    areas: Counter[str] = Counter()
    for surface in space.shape.surfaces if space.shape and buildings else ():
        if name := buildings.get(next((leaf.element for leaf in surface.build_up if leaf.element), "")):
            areas[name] += round(100 * surface.inner_area)
    return max(sorted(areas), key=areas.__getitem__, default="")
