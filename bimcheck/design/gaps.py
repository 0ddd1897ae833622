"""Gaps in the walls and floors round a dwelling. They are slips of the model, and are closed with the wall or floor."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from bimcheck.common import codes
from bimcheck.design.openings import SMALLEST_OPENING, is_opening
from bimcheck.design.orientation import dot
from bimcheck.design.rooms import SLIVER, Room, Rooms
from bimcheck.model.building import Arm, Building, Facing, Space, Surface

_ALIGNED = 0.94
"""The cosine of 20°: a gap in a curved wall may face a little otherwise than the wall's largest facet."""


def with_gaps_closed(building: Building, rooms: Rooms) -> Building:
    """The building itself if it has no such gap. A finding names each wall or floor that was carried on."""
    closed: dict[Facing, Surface] = {}
    for room in rooms.values():
        closed |= {Facing(room.id, number): surface for number, surface in _closed_gaps(room, rooms)}
    if not closed:
        return building
    walls = sorted({surface.element for surface in closed.values() if surface.element})
    return replace(
        building,
        spaces=tuple(_space(space, closed) for space in building.spaces),
        junctions=tuple(replace(one, arms=tuple(_arm(arm, closed) for arm in one.arms)) for one in building.junctions),
        findings=(*building.findings, codes.GAP_BETWEEN_DWELLINGS(*walls)),
    )


def _closed_gaps(room: Room, rooms: Rooms) -> Iterator[tuple[int, Surface]]:
    """By its index, each open surface towards another household, as a part of the wall that it lies in."""
    surfaces = room.space.shape.surfaces if room.space.shape and not room.space.void else ()
    open_to: dict[str, dict[int, Surface]] = defaultdict(dict)
    for number, surface in enumerate(surfaces):
        if surface.kind == "virtual" and surface.neighbour and surface.neighbour in rooms:
            open_to[surface.neighbour][number] = surface
    for id, gaps in open_to.items():
        other = rooms[id]
        if other.space.void or other.dwelling == room.dwelling or _area(list(gaps.values())) < SLIVER:
            continue
        shared = [one for one in surfaces if one.neighbour == id and one.kind in ("wall", "floor", "ceiling")]
        is_passage = _area([gap for gap in gaps.values() if is_opening(gap)]) >= SMALLEST_OPENING
        # To a hall it may be a door that is not drawn; between two dwellings no way through is meant.
        if is_passage and not (room.dwelling and other.dwelling and _area(shared) > _area(list(gaps.values()))):
            continue
        for number, gap in gaps.items():
            walls = [one for one in shared if one.element and dot(one.normal, gap.normal) > _ALIGNED]
            if walls:
                yield number, _as_part_of(max(walls, key=lambda wall: round(wall.inner_area, 3)), gap)


def _area(surfaces: Sequence[Surface]) -> float:
    return sum(surface.inner_area for surface in surfaces)


def _as_part_of(wall: Surface, gap: Surface) -> Surface:
    return replace(gap, element=wall.element, kind=wall.kind, build_up=wall.build_up, thickness=wall.thickness)


def _space(space: Space, closed: Mapping[Facing, Surface]) -> Space:
    if space.shape is None:
        return space
    surfaces = (closed.get(Facing(space.id, number), one) for number, one in enumerate(space.shape.surfaces))
    return replace(space, shape=replace(space.shape, surfaces=tuple(surfaces)))


def _arm(arm: Arm, closed: Mapping[Facing, Surface]) -> Arm:
    return replace(arm, build_up=closed[arm.faces[0]].build_up) if arm.faces and arm.faces[0] in closed else arm
