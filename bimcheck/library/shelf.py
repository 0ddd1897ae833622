"""The library: the shipped entries and the user's, found by id, by category or by a model's name for them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Generic, Literal, TypeVar

from bimcheck.common.errors import InputError
from bimcheck.library.entries import Category, Entry, Material, Product
from bimcheck.library.materials import MaterialMatch, fallback_material, materials, read_material, words_for
from bimcheck.library.names import spelling
from bimcheck.library.products import products, window_with
from bimcheck.library.rows import folded, nearest
from bimcheck.library.store import Additions, default_path, read_additions

E = TypeVar("E", bound=Entry, covariant=True)

_THICKEST_FILM = 0.03  # m
_HASH = re.compile(r"(?<=\S)[\s:_#-]+\d{6,}\s*$")  # what some exporters append to every name


@dataclass(frozen=True)
class Match(Generic[E]):
    """What a name means: sure (`entry`), doubtful (`candidates`, the likeliest first), or nothing that we know."""

    entry: E | None = None
    candidates: tuple[E, ...] = ()
    remembered: bool = False
    """The user said so."""

    @property
    def certainty(self) -> Literal["sure", "doubtful", "none"]:
        return "sure" if self.entry else "doubtful" if self.candidates else "none"


class Library:
    """An entry of the user's takes the place of a shipped one with the same id. Ids ignore letter case."""

    def __init__(self, own: Additions | None = None) -> None:
        self.own = own or Additions()
        yours = {folded(entry.id): entry for entry in self.own.entries}
        self._withdrawn = {id for id, origin in self.own.imports.items() if origin.withdrawn}
        self.windows: dict[str, Product] = {}
        """For the folded id of each glazing from a catalog, the window by which advice on sound can offer it."""
        for id in self.own.imports:
            if isinstance(glazing := yours.get(id), Product) and glazing.category == "glazing":
                self.windows[id] = window_with(glazing)
        self._withdrawn |= {folded(window.id) for id, window in self.windows.items() if id in self._withdrawn}
        self._entries = {**shipped(), **{folded(window.id): window for window in self.windows.values()}, **yours}
        self._named = {spelling(entry.id): entry for entry in self._entries.values()}
        self._remembered = {spelling(name): id for name, id in self.own.matches.items()}
        self._twins: dict[str, list[str]] = {}  # what the user matched under the same name with another hash
        for name, id in self.own.matches.items():
            self._twins.setdefault(_unhashed(name), []).append(id)

    @property
    def entries(self) -> tuple[Entry, ...]:
        return tuple(self._entries.values())

    def get(self, id: str) -> Entry | None:
        """The material or product with this id."""
        return self._entries.get(folded(id))

    def material(self, id: str) -> Material | None:
        entry = self.get(id)
        return entry if isinstance(entry, Material) else None

    def product(self, id: str) -> Product | None:
        entry = self.get(id)
        return entry if isinstance(entry, Product) else None

    def products(self, *categories: Category) -> tuple[Product, ...]:
        """The products to choose from, of these categories or of all. One that its catalog withdrew is not offered."""
        found = (one for id, one in self._entries.items() if isinstance(one, Product) and id not in self._withdrawn)
        return tuple(product for product in found if not categories or product.category in categories)

    def search(self, words: str) -> tuple[Entry, ...]:
        """The entries that these words mean, then those that hold them all, in any of our languages."""
        match, wanted = self.match(words), spelling(words).split()
        found: list[Entry] = [match.entry] if match.entry else list(match.candidates)
        for entry in self.entries:
            told = [name for name, id in self.own.matches.items() if folded(id) == folded(entry.id)]
            text = spelling(" ".join([entry.id, entry.category, entry.description, *words_for(entry.id), *told]))
            if all(f" {word} " in f" {text} " or (len(word) > 3 and word in text) for word in wanted):
                found.append(entry)
        return tuple(dict.fromkeys(found))

    def unknown(self, id: str) -> str:
        """What to tell a user who asks for an id that is not there."""
        return f'The library has no "{id}".{nearest(id, (entry.id for entry in self.entries))}'

    def match(self, name: str, thickness: float | None = None) -> Match[Material]:
        """The material that a model's name means, in a layer so many metres thick.

        >>> Library().match("Leichtbeton 102890359").entry.id
        'lightweight concrete'
        >>> Library().match("Concrete with EPS").certainty
        'doubtful'
        """
        if isinstance(told := self._told(name), Material):
            return Match(told, remembered=True)
        named = self._named.get(spelling(name)) or self._named.get(_unhashed(name))
        reading = MaterialMatch((named.id,), sure=True) if isinstance(named, Material) else read_material(name)
        found = [material for id in reading.ids if (material := self.material(id))]
        if thickness and thickness > _THICKEST_FILM:  # the name tells the finish, not what is under it
            found = [material for material in found if material.form != "film"]
        twins = [twin for id in self._twins.get(_unhashed(name), ()) if (twin := self.material(id))]
        candidates = tuple(dict.fromkeys(twins + found))
        return Match(found[0]) if reading.sure and found and len(candidates) == 1 else Match(candidates=candidates)

    def match_product(self, name: str, *categories: Category) -> Match[Product]:
        """The product that a type's name means. It is sure only if the user matched it, or it is a product's id."""
        told = self._told(name)
        entry = told or self._named.get(spelling(name))
        if isinstance(entry, Product) and (not categories or entry.category in categories):
            return Match(entry, remembered=told is not None)
        return Match()

    def stand_in(self, match: Match[Material]) -> Material:
        """What to compute with, as an assumption, where a match is not sure."""
        return match.entry or next(iter(match.candidates), None) or fallback_material()

    def _told(self, name: str) -> Entry | None:
        id = self._remembered.get(spelling(name)) or self._remembered.get(_unhashed(name))
        return None if id is None else self.get(id)


def load_library(path: Path | None = None) -> Library:
    """The shipped library with the user's file, which need not exist. Raises `InputError` if that is damaged."""
    path = path or default_path()
    library = Library(read_additions(path))
    for name, id in library.own.matches.items():
        if library.get(id) is None:
            raise InputError(f'Your library {path} matches "{name}" to an entry that is gone. {library.unknown(id)}')
    return library


def _unhashed(name: str) -> str:
    return spelling(_HASH.sub("", name))


@cache
def shipped() -> Mapping[str, Entry]:
    """The entries that come with bimcheck, by folded id."""
    entries: list[Entry] = [*materials().values(), *products().values()]
    return {folded(entry.id): entry for entry in entries}
