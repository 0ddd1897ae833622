"""What a room is for, as its name and its properties tell."""

import re
from functools import cache

from bimcheck.common.messages import Message
from bimcheck.library.names import Vocabulary, before_word, has_word
from bimcheck.library.tables import table
from bimcheck.model.building import Space
from bimcheck.model.provenance import Input
from bimcheck.project.uses import Use

_WORD_AND_MARK = re.compile(
    r"([^\W\d_]{2,})(?:[\s._#-]*(?=\d)|[\s._#-]+)([A-Z]?\d+(?:\.\d+)*[A-Za-z]?|[A-Z])(?![^\W_])"
)


def match_use(name: str) -> Use:
    """The use that a room's name tells.

    >>> match_use("WOHNEN / KOCHEN-1-1"), match_use("Chambre 2"), match_use("Zone 3")
    ('living', 'bedroom', 'unknown')
    """
    uses = [hit.meaning for hit in _vocabulary().find(before_word(name, "defaults", "words", "beside"))]
    return min(uses, key=list(table("uses")).index) if uses else "unknown"


@cache
def _vocabulary() -> Vocabulary[Use]:
    words: dict[Use, list[str]] = table("uses")  # type: ignore[assignment]
    return Vocabulary((term, use) for use, terms in words.items() for term in terms)


def use_of(space: Space) -> Input[Use]:
    """A room's use, and what in the model tells it."""
    witnesses = [("name", space.name), ("number", space.number), *(("properties", said) for said in space.uses)]
    for where, said in witnesses:
        if (use := match_use(said)) != "unknown":
            return Input(use, "model", Message("design.use_named", where=where, said=said))
    return Input("unknown", "assumption", Message("design.use_unknown"))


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
    return any(has_word(said, "defaults", "words", "stair") for said in (space.name, *space.uses))


def names_shared(label: str) -> bool:
    """Whether a name says that a room or zone is common to the dwellings."""
    return has_word(label, "defaults", "words", "shared")


def names_no_dwelling(zone: str) -> bool:
    """Whether a zone is an authoring tool's default, or one of the installations."""
    return has_word(zone, "defaults", "words", "no_dwelling")
