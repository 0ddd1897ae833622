"""Sound insulation as the project file gives it."""

from bimcheck.acoustics import rate_airborne
from bimcheck.model.building import Rating
from bimcheck.project.schema import Parser, UnknownKey, inside, list_of, number, plain_key, text

_LEVEL, _TERM = number(0, 100), number(-20, 5)


def rating(index: str) -> Parser[Rating]:
    """`{ <index> = 39, c = 0, ctr = -2 }`, where `c` may be left out, or `{ spectrum = [...] }`."""
    parsers = {index: _LEVEL, "c": _TERM, "ctr": _TERM}
    forms = f"{{ {index} = 39, c = 0, ctr = -2 }}, or {{ spectrum = [...] }} with 5 octaves or 16 third-octaves"

    def parse(value: object) -> Rating:
        given = {plain_key(key): item for key, item in value.items()} if isinstance(value, dict) else {}
        figures = {}
        for key, item in given.items():
            if key in parsers:
                with inside(key):
                    figures[key] = parsers[key](item)
            elif key != "spectrum":
                raise UnknownKey(key, [*parsers, "spectrum"])
        if set(given) == {"spectrum"}:
            with inside("spectrum"):
                return spectrum(given["spectrum"])
        if set(given) - {"c"} != {index, "ctr"}:
            raise ValueError(f"must be {forms}.")
        return Rating(figures[index], figures.get("c"), figures["ctr"])

    return parse


def spectrum(value: object) -> Rating:
    """A list of levels, with the rating that follows from it."""
    levels = list_of(_LEVEL)(value)
    if len(levels) not in (5, 16):
        raise ValueError(f"must hold 5 octaves from 125 Hz or 16 third-octaves from 100 Hz, not {len(levels)} values.")
    rated = rate_airborne(levels)
    return Rating(rated.rw, rated.c, rated.ctr, levels)


def product_or_rating(index: str) -> Parser[str | Rating]:
    """The id of a product in the library, or a `rating`."""
    return lambda value: text(value) if isinstance(value, str) else rating(index)(value)
