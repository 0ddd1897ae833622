"""What people call a room."""

from bimcheck.results import SpaceResult


def room_name(space: SpaceResult) -> str:
    return " ".join(filter(None, dict.fromkeys([space.number, space.name]))) or space.id


def room_label(space: SpaceResult) -> str:
    return f"{room_name(space)} ({space.storey})" if space.storey else room_name(space)
