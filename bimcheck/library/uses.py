"""What a room is for, as its name and its properties tell."""

import re
from collections.abc import Iterator

from bimcheck.common.messages import Message
from bimcheck.library.classifications import class_named
from bimcheck.library.names import has_word
from bimcheck.library.room_names import read_name
from bimcheck.model.building import Space
from bimcheck.model.provenance import Input
from bimcheck.project.uses import Use

_WORD_AND_MARK = re.compile(
    r"([^\W\d_]{2,})(?:[\s._#-]*(?=\d)|[\s._#-]+)([A-Z]?\d+(?:\.\d+)*[A-Za-z]?|[A-Z])(?![^\W_])"
)
_SMALLEST_ROOM = 8.03
"""m². Under this, "Bedroom 1 en-suite" is the bathroom. It is no round size, so that no room is drawn just at it."""
_ANCILLARY = ("bathroom", "circulation", "utility", "outdoor")


def match_use(name: str, at_work: bool = False, floor_area: float | None = None) -> Use:
    """The use that a room's name tells: that of its head, and of two readings the stricter.

    >>> match_use("WOHNEN / KOCHEN-1-1"), match_use("Bedroom with en-suite"), match_use("Zone 3")
    ('living', 'bedroom', 'unknown')
    >>> match_use("Reception"), match_use("Reception", at_work=True)
    ('living', 'workplace')
    """
    reading = read_name(name, at_work)
    strictest: Use = reading.uses[0] if reading.uses else "unknown"
    is_small = floor_area is not None and floor_area < _SMALLEST_ROOM
    if is_small and not reading.joined and strictest != "kitchen":
        return next((use for use in reading.uses if use in _ANCILLARY), strictest)
    return strictest


def use_of(space: Space, at_work: bool = False, floor_area: float | None = None) -> Input[Use]:
    """The use that the model's words tell, and which of them does. `at_work`: the room is in no dwelling."""
    for where, said, name in _witnesses(space):
        if (use := match_use(name, at_work, floor_area)) != "unknown":
            if where == "walls":
                return Input(use, "assumption", Message("design.use_from_shape"))
            return Input(use, "model", Message("design.use_named", where=where, said=said))
    return Input("unknown", "assumption", Message("design.use_unnamed" if is_found(space) else "design.use_unknown"))


def _witnesses(space: Space) -> Iterator[tuple[str, str, str]]:
    """Where the model says something of a room, what it says, and that as a name. The most telling come first."""
    if is_found(space):
        yield from (("walls", said, said) for said in space.uses)
        return
    yield "name", space.name, space.name
    yield "number", space.number, space.number
    for said in space.uses:
        if not has_word(said, "room_names", "words", "vague"):
            yield "properties", said, said
    for said in (*space.uses, space.name):
        if name := class_named(said):
            yield "classification", said, name


def is_found(space: Space) -> bool:
    """Whether a room was found among the walls, so that its name and its number are ours and tell nothing."""
    return space.shape is not None and space.shape.shell == "walls"


def names_kitchen(space: Space) -> bool:
    """Whether a room is called a kitchen, if only in part, as a "Living/Kitchen" is."""
    return "kitchen" in read_name(space.name).uses or has_word(space.name, "room_names", "words", "living_kitchen")


def names_outdoors(label: str) -> bool:
    """Whether a space may be outdoors by its name. A "Terrace room" or a "Bedroom with balcony" is not."""
    reading = read_name(label)
    uses = reading.uses
    if "outdoor" in uses and "unknown" not in uses and not reading.joined:
        return True
    if uses and uses[0] not in ("outdoor", "circulation", "garage", "attic", "utility"):
        return False
    return "outdoor" in uses[:1] or has_word(label, "room_names", "words", "outdoors")


def is_unheated(space: Space) -> bool:
    """Whether the model says that a room is unheated or a plenum, whatever its use."""
    return any(has_word(said, "defaults", "words", "unheated") for said in (space.name, *space.uses))


def dwelling_in(label: str) -> str | None:
    """The dwelling that a zone's or a room's name singles out, by a word for it and a number or letter.

    >>> dwelling_in("Flat 2B - bedroom"), dwelling_in("WE_03"), dwelling_in("Flat roof"), dwelling_in("Zone 1")
    ('Flat 2B', 'WE 03', None, None)
    """
    for word, mark in _WORD_AND_MARK.findall(label):
        if has_word(word, "defaults", "words", "dwelling"):
            return f"{word} {mark}"
    return None


def names_stair(space: Space) -> bool:
    """Whether a room is called a stair or a lift."""
    names = (space.name, *space.uses, *filter(None, map(class_named, space.uses)))
    return any(has_word(said, "defaults", "words", "stair") for said in names)


def names_shared(label: str) -> bool:
    """Whether a name says that a room or zone is common to the dwellings."""
    return has_word(label, "defaults", "words", "shared")


def names_no_dwelling(zone: str) -> bool:
    """Whether a zone is an authoring tool's default, or one of the installations."""
    return has_word(zone, "defaults", "words", "no_dwelling")
