"""The vents between rooms: those of the project file, and the ventilation's transfer openings."""

from collections.abc import Iterator
from typing import NamedTuple

from bimcheck.acoustics import between_rooms
from bimcheck.common.messages import Message
from bimcheck.design.rooms import Room, room_beyond
from bimcheck.design.ventilation import room_ventilation
from bimcheck.model.building import Rating
from bimcheck.model.provenance import Input
from bimcheck.predict.pairs.layout import Layout, RoomFace
from bimcheck.predict.pairs.routes import DirectPath, Routes

_SLOT_PER_FLOW = 0.007 / 25  # m² for each m³/h (NBN D 50-001)
_AS_LARGE = 0.963  # a door with this much of another's area is as large


class Vent(NamedTuple):
    """Vents in a part of the partition, each with this Dn,e."""

    part: DirectPath
    number: float
    rating: Input[Rating]
    name: str


class Vents:
    """Finds the vents in what parts two rooms."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._transfers: dict[str, tuple[int, float] | None] = {}

    def between(self, routes: Routes) -> Iterator[Vent]:
        """A door with `vents` of its own has no other opening."""
        seen = set()
        for part in routes.parts:
            if given := part.source.partition.sound.vents:
                if given.count and part.source.surface.element not in seen:
                    yield Vent(part, given.count, Input(given.rating, "project", "vents"), "vents")
                seen.add(part.source.surface.element)
            elif part.source.surface.kind == "door" and (slot := max(map(self._slot, (part.source, part.receiver)))):
                rating = Rating(between_rooms.opening_difference(slot), 0.0, 0.0)
                note = Message("pairs.bare_slot", area=slot * 1e4)
                yield Vent(part, 1, Input(rating, "assumption", note), "transfer opening")

    def _slot(self, face: RoomFace) -> float:
        if face.room not in self._transfers:
            self._transfers[face.room] = self._transfer(self._layout.rooms[face.room])
        door = self._transfers[face.room]
        return door[1] if door and door[0] == face.index else 0.0

    def _transfer(self, room: Room) -> tuple[int, float] | None:
        """The door with a room's transfer opening, within the dwelling and to a hall if any, and the opening's area.

        Of several it is the largest, and of like ones that to the room which comes first by place.
        """
        rooms = self._layout.rooms
        air = room_ventilation(room, rooms, self._layout.project) if room.dwelling else None
        doors = [
            (other, surface.inner_area, index)
            for index, surface in enumerate(room.shape.surfaces)
            if surface.kind == "door" and (other := room_beyond(surface, rooms)) and other.dwelling == room.dwelling
            if other.heated or not room.heated
        ]
        if not (air and air.transfer and doors):
            return None
        doors = [door for door in doors if door[0].use == "circulation"] or doors
        least = _AS_LARGE * max(area for _, area, _ in doors)
        _, index = min((self._layout.ranks[other.id], index) for other, area, index in doors if area >= least)
        return index, air.transfer * _SLOT_PER_FLOW
