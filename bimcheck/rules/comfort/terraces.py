"""Terraces over dwellings. An outdoor space has no shape, so its doors and its storey must tell where it lies."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

from bimcheck.common.messages import Message
from bimcheck.design.orientation import tilt_of
from bimcheck.design.rooms import Room, Rooms
from bimcheck.library.uses import use_of
from bimcheck.model.building import Building, Point, Surface

_FLAT = 5.0  # degrees
_LEAST_AREA = 2.0  # m²
_STEP = 0.6  # m between a roof's top and the sill of a door that opens on it
_REACH = 1.0  # m in plan from that door to the room's roof


class Terraces:
    """Weighs the evidence for a terrace on a dwelling's flat roofs."""

    def __init__(self, building: Building, rooms: Rooms) -> None:
        self._building, self._rooms = building, rooms

    def over(self, home: Iterable[Room]) -> tuple[bool | None, Message]:
        """Whether somebody else's terrace lies over these rooms, None if the model does not tell, and why."""
        roofs = [(room, one) for room in home for one in room.shape.surfaces if _is_flat_roof(one)]
        if not roofs:
            return False, Message("comfort.no_flat_roof")
        opening = [(room, other) for room, roof in roofs for other in self._opening_on(roof)]
        for room, other in opening:
            if other.dwelling != room.dwelling:
                return True, Message("comfort.terrace", other=other.space.name, room=room.space.name)
        if opening:
            return False, Message("comfort.own_terrace")
        if self._outdoor_spaces:
            return None, Message("comfort.unplaced_terrace", name=self._outdoor_spaces[0])
        return None, Message("comfort.no_terrace_shown")

    def _opening_on(self, roof: Surface) -> Iterator[Room]:
        xs, ys, zs = zip(*_points(roof), strict=True)
        level = round(max(zs))
        for room, (x, y, z) in (door for near in (level - 1, level, level + 1) for door in self._sills.get(near, ())):
            is_beside = min(xs) - _REACH <= x <= max(xs) + _REACH and min(ys) - _REACH <= y <= max(ys) + _REACH
            if is_beside and abs(z - max(zs)) <= _STEP:
                yield room

    @cached_property
    def _sills(self) -> dict[int, list[tuple[Room, Point]]]:
        """The middle of each outer door's sill, by its height in whole metres."""
        sills = defaultdict(list)
        for room in self._rooms.values():
            for door in room.shape.surfaces:
                if door.kind == "door" and door.beyond == "outside" and (points := _points(door)):
                    xs, ys, zs = zip(*points, strict=True)
                    sills[round(min(zs))].append((room, ((min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2, min(zs))))
        return sills

    @cached_property
    def _outdoor_spaces(self) -> list[str]:
        left_out = (space for space in self._building.spaces if space.excluded)
        return [space.name for space in left_out if use_of(space).value == "outdoor"]


def _is_flat_roof(surface: Surface) -> bool:
    is_roof = surface.kind == "ceiling" and surface.beyond == "outside" and surface.inner_area >= _LEAST_AREA
    return is_roof and tilt_of(surface.normal) <= _FLAT and bool(_points(surface))


def _points(surface: Surface) -> list[Point]:
    return [point for outline in surface.outer or surface.inner for point in outline[0]]
