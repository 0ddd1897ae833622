"""What stands in each room, and which building it is in."""

from collections.abc import Mapping, Sequence

from bimcheck.geometry.room import RoomSolid
from bimcheck.model.building import Space
from bimcheck.model.survey import Survey


def with_contents(spaces: Sequence[Space], rooms: Mapping[str, RoomSolid], survey: Survey) -> list[Space]:
    return list(spaces)
