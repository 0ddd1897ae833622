"""Where the ground is, and which parts of the envelope lie against it."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.levels import levels_of
from bimcheck.geometry.planes import common, without
from bimcheck.geometry.probing.zones import FaceZone
from bimcheck.geometry.terrain import median_height, terrain_heights
from bimcheck.model.building import Sourced
from bimcheck.model.survey import Survey

CELLAR_WINDOWS = 0.05
"""A storey with less of its walls in glass, and no outside door, is a cellar."""
AS_LARGE = 0.983
"""A floor with this much of another's area is as large, as the two halves of a split level are."""


def on_site(
    zones: Mapping[str, Sequence[FaceZone]], survey: Survey, given: float | None
) -> tuple[dict[str, list[FaceZone]], Sourced[float]]:
    """The zones with their buried parts and party walls told apart, and the general ground level in world coordinates.

    A `given` level holds everywhere. Without one, the terrain holds wherever it is well away from the entrance floor.
    """
    ground = entrance_level(zones, survey) if given is None else Sourced(given, "project")
    every = [zone for found in zones.values() for zone in found]
    heights = terrain_heights(every, survey.terrain) if given is None else {}
    level = ground.value - survey.origin[2]
    if heights and abs(median_height(heights) - level) > tol.PLINTH:
        level = round(median_height(heights), 5)
        ground = Sourced(level + survey.origin[2], "model", "the median height of the terrain along the walls")
    on_ground = {part.element for part in survey.parts if part.on_ground}

    def grade(zone: FaceZone) -> float:
        local = heights.get(zone, level)
        # Under a floor, the terrain may be the bottom of the building pit.
        return local if abs(local - level) > tol.PLINTH and (local > level or zone.kind == "wall") else level

    party_walls = {space.id: space.party_walls for space in survey.spaces}

    def placed(zone: FaceZone, room: str) -> list[FaceZone]:
        shared = any(leaf.element in party_walls.get(room, ()) for leaf in zone.leaves)
        if shared and zone.beyond == "outside" and zone.kind == "wall":
            return [replace(zone, beyond="adjoining")]
        return grounded([zone], grade(zone), on_ground)

    return {id: [part for zone in found for part in placed(zone, id)] for id, found in zones.items()}, ground


def entrance_level(zones: Mapping[str, Sequence[FaceZone]], survey: Survey) -> Sourced[float]:
    """The floor of the entrance storey, in world coordinates.

    That is the storey nearest the building's own zero. Where that zero is far off, as with heights above the sea, or
    that storey has no outside door and looks like a cellar, it is the nearest storey that has one.
    """
    spaces = {space.id: space for space in survey.spaces}
    floors: dict[str, Counter[float]] = defaultdict(Counter)
    outside: dict[str, Counter[str]] = defaultdict(Counter)
    for id, found in zones.items():
        storey = spaces[id].storey if id in spaces else id  # a void stands for a storey of its own
        for zone in found:
            if zone.face.plane.normal[2] < -tol.FLAT:
                floors[storey][round(float(zone.face.centre()[2]), 5)] += zone.face.region.area
            if zone.beyond == "outside":
                outside[storey][zone.kind] += zone.face.region.area
    named = {space.storey for space in survey.spaces}
    entered = {storey for storey in floors if outside[storey]["door"]}
    levels = {s: _main_level(areas) for s, areas in floors.items() if s in named | entered}
    if not levels:
        lowest = min(float(zone.face.centre()[2]) for found in zones.values() for zone in found)
        return Sourced(lowest + survey.origin[2], "assumption", "level with the lowest room")
    elevations = {storey.name: storey.elevation for storey in survey.storeys if storey.name in levels}
    distance = {name: abs(elevations.get(name, level + survey.origin[2])) for name, level in levels.items()}
    storey = min(levels, key=lambda name: (round(distance[name] + tol.SAME_PLANE, 1), name not in named, levels[name]))
    dark = outside[storey]["window"] + outside[storey]["virtual"] < CELLAR_WINDOWS * outside[storey]["wall"]
    cellar = dark or any(space.buried for space in survey.spaces if space.storey == storey)
    if entered and (distance[storey] > tol.RAISED_FLOOR or (cellar and storey not in entered)):
        storey = min((name for name in levels if name in entered), key=lambda name: (distance[name], levels[name]))
    note = f"level with the floor of {storey}" if storey and storey in named else "level with the entrance floor"
    return Sourced(levels[storey] + survey.origin[2], "assumption", note)


def _main_level(floors: Mapping[float, float]) -> float:
    """The height of most of the floors, given their areas by height. Of levels of about one size, the lowest."""
    levels = levels_of(floors, float, tol.SAME_PLANE)
    areas = [sum(floors[z] for z in level) for level in levels]
    main = next(level for level, area in zip(levels, areas, strict=True) if area >= AS_LARGE * max(areas))
    return max(main, key=floors.__getitem__)


def grounded(zones: Sequence[FaceZone], level: float, on_ground: Container[str | None] = ()) -> list[FaceZone]:
    """Turn outside into ground below `level`. A window or door there faces a light well or a stair, so it stays."""
    return [part for zone in zones for part in _split_at_grade(zone, level, on_ground)]


def _split_at_grade(zone: FaceZone, level: float, on_ground: Container[str | None]) -> Iterator[FaceZone]:
    if zone.beyond != "outside" or zone.kind in ("window", "door", "virtual"):
        yield zone
        return
    plane, region = zone.face.plane, zone.face.region
    heights = zone.face.points()[:, 2]
    buried = replace(zone, beyond="ground", grade=level)
    if zone.kind == "floor":
        stated = any(leaf.element in on_ground for leaf in zone.leaves)
        yield buried if stated or heights.min() - zone.offset < level + tol.RAISED_FLOOR else zone
    elif zone.kind == "ceiling":
        # A cellar's roof at about the height of the entrance floor is a terrace.
        yield buried if heights.max() + zone.offset < level - tol.CAVITY else zone
    elif heights.max() < level + tol.TOUCH:
        yield buried
    elif heights.min() > level - tol.CAVITY:
        yield zone
    else:
        u0, v0, u1, _ = region.bounds
        grade = (level - plane.offset * plane.normal[2]) / plane.axes[1, 2]
        below = shapely.box(*np.array([u0, v0]) - 1, u1 + 1, grade)
        yield from (z for z in (buried.over(common(region, below)), zone.over(without(region, below))) if z.face.region)
