"""Finding known words in the names that authors give to materials and rooms.

Case, accents, digits and punctuation do not count, and a plural in -s is accepted. A term is found as whole words;
one of eight letters or more is also found inside a compound. `*` lets a shorter term run on at that end, and a
leading `=` asks that the term be the whole name.
"""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, Generic, TypeVar

from bimcheck.library.tables import table

T = TypeVar("T")

_COMPOUND_LENGTH = 8
_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z])")
_UNSEEN = re.compile("[\u0300-\u036f\x7f-\x9f]")  # accents, and the control codes that a wrong encoding leaves
_WRITTEN_UMLAUT = re.compile(r"(?<=[aou])e")
_STRUCK_LETTERS = str.maketrans({"ø": "o", "æ": "a", "ł": "l"})  # Unicode does not take these apart
_WORD = re.compile(r"[^\W\d_]+")


@lru_cache(maxsize=4096)
def normalised(text: str) -> str:
    """The words of a name in plain lower case.

    >>> normalised("Küche #2"), normalised("KUECHE_0007"), normalised("WallExterior")
    ('kuche', 'kuche', 'wall exterior')
    """
    plain = _UNSEEN.sub("", unicodedata.normalize("NFKD", _CAMEL_CASE.sub(" ", text).casefold()))
    return " ".join(_WORD.findall(_WRITTEN_UMLAUT.sub("", plain.translate(_STRUCK_LETTERS))))


@dataclass(frozen=True)
class Hit(Generic[T]):
    """What a term means, and where it stands in the normalised name."""

    meaning: T
    start: int
    end: int

    @property
    def length(self) -> int:
        return self.end - self.start

    def blanked(self, name: str) -> str:
        """The name that this was found in, without it."""
        text = normalised(name)
        return f"{text[: self.start]} {text[self.end :]}"

    def hides(self, other: "Hit[T]") -> bool:
        """Of two overlapping terms the first counts, as it qualifies the second; from one start, the longer."""
        return self.start < other.start < self.end or (self.start == other.start and self.end > other.end)


class Vocabulary(Generic[T]):
    """Terms with their meanings."""

    def __init__(self, terms: Iterable[tuple[str, T]]) -> None:
        self._needles = [(needle, meaning) for term, meaning in terms for needle in _needles(term)]

    def find(self, name: str) -> list[Hit[T]]:
        """The terms in a name, but for those that another hides."""
        text = f"^ {normalised(name)} $"
        hits = []
        for needle, meaning in self._needles:
            if needle in text:
                words = needle.strip("^ $")
                start = text.index(needle) + needle.index(words) - len("^ ")
                hits.append(Hit(meaning, start, start + len(words)))
        return [hit for hit in hits if not any(other.hides(hit) for other in hits)]


def has_word(name: str, data: str, *keys: str) -> bool:
    """Whether a name holds one of the words that a data file lists under these keys."""
    return bool(_word_list(data, keys).find(name))


def before_word(name: str, data: str, *keys: str) -> str:
    """A name up to the first of the words that `has_word` looks for, unless it starts with one."""
    starts = [hit.start for hit in _word_list(data, keys).find(name)]
    return normalised(name)[: min(starts)].strip() or name if starts else name


@cache
def _word_list(data: str, keys: tuple[str, ...]) -> Vocabulary[bool]:
    words: Any = table(data)
    for key in keys:
        words = words[key]
    return Vocabulary((word, True) for word in words)


def _needles(term: str) -> list[str]:
    words = normalised(term)
    if term.startswith("="):
        return [f"^ {words} $"]
    needles = []
    for spelling in dict.fromkeys([words, words.replace(" ", "")]):
        compound = len(spelling) >= _COMPOUND_LENGTH and " " not in spelling
        start = "" if compound or term.startswith("*") else " "
        endings = [""] if compound or term.endswith("*") else [" ", "s "]
        needles += [start + spelling + ending for ending in endings]
    return needles


def spelling(name: str) -> str:
    """A name as it is remembered: its letters and numbers, whatever their case, accents and spacing.

    >>> spelling("Béton_C25/30"), spelling("BETON C25-30")
    ('beton c 25 30', 'beton c 25 30')
    """
    plain = _UNSEEN.sub("", unicodedata.normalize("NFKD", name.casefold()))
    return " ".join(re.findall(r"[^\W\d_]+|\d+|\+", plain)) or plain.strip()
