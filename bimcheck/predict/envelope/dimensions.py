"""Exterior dimensions of heated rooms.

Outer meshes meet in the middle of every inner wall and floor. Towards an unheated space the whole element belongs to
the heated room, so its other half is added here.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from math import cos, radians, sin

from bimcheck.design.rooms import Room, Rooms, linked_groups, unheated_beyond
from bimcheck.model.building import Surface

_FLATTEST_CORNER = 0.25  # the sine of a turn; at a flatter one the faces are taken to run on


@dataclass(frozen=True)
class Dimensions:
    """A room's volume in m³, and the area in m² of each of its surfaces."""

    volume: float
    areas: tuple[float, ...]


def exterior_dimensions(room: Room, rooms: Rooms) -> Dimensions:
    """Move the faces towards unheated spaces to the far side of their build-up. Unheated rooms stay as they are.

    So does a step in the outer mesh: it has no face inside, and no build-up of its own to move by.
    """
    surfaces = room.shape.surfaces
    shifts = [s.thickness / 2 if room.heated and s.inner_area and unheated_beyond(s, rooms) else 0.0 for s in surfaces]
    areas = [surface.outer_area for surface in surfaces]
    for index, (surface, shift) in enumerate(zip(surfaces, shifts, strict=True)):
        for border in surface.borders if shift else ():
            turn = radians(border.turn)
            if abs(sin(turn)) >= _FLATTEST_CORNER:
                rim = border.length * shift / sin(turn)
                areas[border.surface] += rim
                areas[index] -= rim * cos(turn)
    areas = [max(0.0, area) for area in areas]
    added = sum(shift * (s.outer_area + area) / 2 for s, shift, area in zip(surfaces, shifts, areas, strict=True))
    return Dimensions(room.shape.outer_volume + added, tuple(areas))


def exposures(rooms: Rooms) -> dict[str, float]:
    """For each unheated space, how much of the area shared with heated rooms is loss area, from 0 to 1.

    It is all of it for an attic, a cellar or a garage. A shaft or plenum among heated rooms shows the outdoors less
    area than it shows them, and counts for no more than that.
    """
    shares: dict[str, float] = {}
    for group in linked_groups(room for room in rooms.values() if not room.heated):
        surfaces = [surface for room in group for surface in room.shape.surfaces]
        exposed = sum(s.outer_area for s in surfaces if s.beyond in ("outside", "ground"))
        shared = sum(s.outer_area for s in surfaces if s.beyond == "space" and not unheated_beyond(s, rooms))
        shares |= {room.id: min(1.0, exposed / shared) if shared > 0 else 1.0 for room in group}
    return shares


def loss_share(surface: Surface, exposure: Mapping[str, float]) -> float:
    """How much of a heated room's surface is loss area, from 0 to 1, given the `exposures` of unheated spaces."""
    if surface.beyond == "space":
        return exposure.get(surface.neighbour or "", 0.0)
    return 1.0 if surface.beyond in ("outside", "ground") else 0.0
