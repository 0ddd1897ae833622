"""What people call a room."""

from bimcheck.results.spaces import SpaceResult


def room_name(space: SpaceResult) -> str:
    return " ".join(filter(None, dict.fromkeys([space.number, space.name]))) or space.id


def room_label(space: SpaceResult) -> str:
    return f"{room_name(space)} ({space.storey})" if space.storey else room_name(space)


def housed_name(space: SpaceResult) -> str:
    """With its dwelling, unless its name holds that."""
    name = room_name(space)
    if space.dwelling in (None, "Dwelling"):
        return room_label(space)
    return name if space.dwelling and space.dwelling in name else f"{name} ({space.dwelling})"
