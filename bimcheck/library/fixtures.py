"""What a piece of furniture or equipment is, as its name tells."""

from functools import cache

from bimcheck.library.names import Vocabulary, has_word, normalised
from bimcheck.library.tables import table


def match_fixture(name: str, generic: bool = False) -> str | None:
    """The kind of fixture that a name tells. A `generic` object may as well be a part of the building.

    >>> match_fixture("M_Bed-Standard:Queen"), match_fixture("Bedside table"), match_fixture("Stair wall", generic=True)
    ('bed', None, None)
    """
    return _match(normalised(name), generic)


@cache
def _match(name: str, generic: bool) -> str | None:
    kinds = {hit.meaning for hit in _vocabulary().find(name)} - {"other"}
    if kinds and generic and _is_building_part(name):
        return None
    return min(kinds, key=list(table("fixtures")["kinds"]).index, default=None)


def _is_building_part(name: str) -> bool:
    return has_word(name, "fixtures", "words", "building_part") and not has_word(name, "fixtures", "words", "mounting")


@cache
def _vocabulary() -> Vocabulary[str]:
    return Vocabulary((term, kind) for kind, terms in table("fixtures")["kinds"].items() for term in terms)


def names_garage_door(name: str) -> bool:
    """Whether a door's name or type says that it is for a car."""
    return has_word(name, "fixtures", "words", "garage_door")
