"""Names and lists, as sentences and lines for the project file need them."""

import json
from collections.abc import Sequence

from bimcheck.model.building import Element, Surface
from bimcheck.project.selection import tidy

_NOUNS = {"wall": "walls", "floor": "floors", "ceiling": "roofs and ceilings", "window": "windows", "door": "doors"}
_MOST_NAMED = 4


def plural_of(kind: str) -> str:
    """What surfaces of a kind are called."""
    return _NOUNS.get(kind, "empty openings")


def make_name(element: Element | None, surface: Surface) -> str:
    """The name of a surface's construction, whose main part is `element`."""
    return (element.type_name or element.name or element.kind) if element else f"unmodelled {surface.kind}"


def quoted_name(element: Element) -> str:
    """An element's type or name, on one line and in quotes."""
    return quoted(tidy(element.type_name or element.name) or element.kind)


def quoted(text: str) -> str:
    """A text as TOML."""
    return json.dumps(text, ensure_ascii=False)  # JSON's escapes are TOML's too


def listed(names: Sequence[str]) -> str:
    """A few names in words, and the number of the rest.

    >>> listed("ab"), listed("abcdef")
    ('a and b', 'a, b, c and 3 more')
    """
    if len(names) > _MOST_NAMED:
        names = [*names[: _MOST_NAMED - 1], f"{len(names) - _MOST_NAMED + 1} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
