"""Which overrides apply to which things in a model, and in what order."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields, replace
from fnmatch import translate
from typing import TypeVar

from bimcheck.model.building import Element, Space
from bimcheck.project.overrides import Override, RoomValues

T = TypeVar("T")

_PATTERN, _TYPE, _NAME, _ID = range(4)  # from the weakest claim to the strongest


@dataclass(frozen=True)
class Selectable:
    """What a material, an element or a room can be called."""

    id: str
    names: tuple[str, ...]
    types: tuple[str, ...] = ()


def material_subject(name: str) -> Selectable:
    return Selectable(name, (name,))


def element_subject(element: Element) -> Selectable:
    return Selectable(element.id, (element.name,), (element.type_name,))


def room_subject(space: Space) -> Selectable:
    return Selectable(space.id, (space.name, space.number, f"{space.number} {space.name}"), space.uses)


def tidy(name: str) -> str:
    r"""A name on one line, as it can be typed.

    >>> tidy(" Bed\nroom\x1b 2")
    'Bed room 2'
    """
    shown = name if name.isprintable() else "".join(sign if sign.isprintable() else " " for sign in name)
    return unicodedata.normalize("NFC", " ".join(shown.split()))


def folded(name: str) -> str:
    """What is compared of a name: not its letter case or spacing, nor whether its quotes are curly."""
    return re.sub("[“”„]", '"', re.sub("[‘’]", "'", tidy(name))).casefold()


class Index:
    """Finds the subjects that a selector picks."""

    def __init__(self, subjects: Iterable[Selectable]) -> None:
        self._ids: set[str] = set()
        self._named: dict[str, dict[str, int]] = defaultdict(dict)
        self._spelt: dict[str, str] = {}
        for subject in subjects:
            self._ids.add(subject.id)
            for rank, names in ((_TYPE, subject.types), (_NAME, subject.names)):
                for name in names:
                    if key := folded(name):
                        self._named[key][subject.id] = rank
                        self._spelt.setdefault(key, tidy(name))

    @property
    def names(self) -> dict[str, str]:
        """Each name as the model spells it, by its `folded` form."""
        return self._spelt

    def picked(self, selector: str) -> dict[str, int]:
        """The strength of the claim on each subject, by id. What is a name, star and all, is no pattern."""
        key = folded(selector)
        if key in self._named:
            return self._named[key]
        if selector.strip() in self._ids:
            return {selector.strip(): _ID}
        if "*" not in key and "?" not in key:
            return {}
        pattern = re.compile(translate(key.replace("[", "[[]")))
        named = (ids for name, ids in self._named.items() if pattern.match(name))
        return dict.fromkeys(self._ids if pattern.match("") else (id for ids in named for id in ids), _PATTERN)

    def applying(self, overrides: Sequence[Override[T]]) -> dict[str, list[Override[T]]]:
        """The overrides for each subject that has any, by id. The one that wins comes last."""
        claims: dict[str, list[tuple[int, int]]] = defaultdict(list)
        for order, override in enumerate(overrides):
            for id, rank in self.picked(override.selector).items():
                claims[id].append((rank, order))
        return {id: [overrides[order] for _, order in sorted(own)] for id, own in claims.items()}


def merged(overrides: Iterable[Override[RoomValues]]) -> RoomValues:
    """Each key from the last override that sets it."""
    values = RoomValues()
    for override in overrides:
        given = ((field.name, getattr(override.values, field.name)) for field in fields(RoomValues))
        values = replace(values, **{key: value for key, value in given if value is not None})
    return values
