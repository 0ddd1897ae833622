"""Which source of noise a room is, as its name tells."""

from functools import cache

from bimcheck.library.names import Vocabulary, before_word
from bimcheck.library.tables import table
from bimcheck.model.building import Space


def source_named(name: str) -> str | None:
    """The key in `noise_sources.toml` that a name tells.

    >>> source_named("Aufzugsschacht"), source_named("Lift lobby"), source_named("Store under stairs")
    ('lift', 'entrance_hall', None)
    """
    sources = [hit.meaning for hit in _vocabulary().find(before_word(name, "room_names", "links", "beside"))]
    return min(sources, key=list(table("noise_sources")).index, default=None)


def source_of(space: Space) -> str | None:
    """By its name, else its number, else its properties."""
    return next(filter(None, map(source_named, (space.name, space.number, *space.uses))), None)


@cache
def _vocabulary() -> Vocabulary[str]:
    return Vocabulary((term, source) for source, terms in table("noise_sources").items() for term in terms)
