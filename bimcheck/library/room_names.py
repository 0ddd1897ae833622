"""Reading a room's name: which of its words is the head, and which uses that leaves."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from bimcheck.library.names import Hit, Vocabulary, has_word, normalised
from bimcheck.library.tables import table
from bimcheck.project.uses import RESIDENTIAL_USES, Use

_SIGN_FOR_AND = re.compile(r"[&+,;]|(?<=[^\W\d_]{2})/|/(?=[^\W\d_]{2})|\s/|(?<=\d)/")  # not that of "с/у"
_WORD = re.compile(r"\S+")
_LONG_WORD = re.compile(r"[^\W\d_]{3}")
_EN_SUITE = ("en suite", "ensuite")
_HYPHEN = re.compile(r"[^\W\d_]\s*-\s*[^\W\d_]")
_PLACES: frozenset[Use] = frozenset({"garage", "cellar", "attic"})
"""These say where a room is, and so whether it is heated, also when another word is the head."""
_LIVED_IN: frozenset[Use] = RESIDENTIAL_USES | {"study", "kitchen"}


@dataclass(frozen=True)
class Reading:
    """The uses that a name leaves open, the strictest first. `unknown` among them is a room of any use."""

    uses: tuple[Use, ...] = ()
    joined: bool = False
    """The name says that the room is all of them, as "Bedroom with bath" does and "Bedroom en-suite" does not."""


def read_name(name: str, at_work: bool = False) -> Reading:
    """What a name says of its room, in a dwelling or else `at_work`.

    >>> read_name("Chambre avec douche").uses, read_name("Bedroom closet").uses, read_name("Room over garage").uses
    (('bedroom', 'bathroom'), ('utility',), ('unknown',))
    """
    head, bracket, _ = name.partition("(")
    if bracket and not _LIVED_IN.isdisjoint(read_name(head, at_work).uses[:1]):  # as in "Bedroom (no closet)"
        return replace(_read(normalised(name.replace("(", " and ")), False, at_work), joined=False)
    return _read(normalised(_SIGN_FOR_AND.sub(" and ", name)), bool(_HYPHEN.search(name)), at_work)


@lru_cache(maxsize=4096)
def _read(text: str, hyphenated: bool, at_work: bool) -> Reading:
    found: list[list[Use]] = []
    for link, phrase in _phrases(text, at_work):
        if link == "beside":
            break
        if link == "of":
            continue
        if link == "with" and not any(found):
            found.append(["unknown"])
        found.append(_heads(phrase, hyphenated, at_work))
    uses = sorted({use for some in found for use in some}, key=_strictness().index)
    return Reading(tuple(uses), joined=sum(map(bool, found)) > 1)


def _phrases(text: str, at_work: bool) -> Iterator[tuple[str, str]]:
    """The parts of a name between its linking words, each with the kind of link before it."""
    terms = _vocabulary(at_work).find(text)
    link, start = "", 0
    for word in _WORD.finditer(text):
        span = next((len(said) for said in _links() if f"{text} ".startswith(f"{said} ", word.start())), 0)
        end = word.start() + span
        in_a_term = any(term.start < end and word.start() < term.end for term in terms)
        if not span or word.start() <= start or end == len(text) or in_a_term:
            continue
        kind = _links()[text[word.start() : end]]
        if kind != "of" or any(start <= term.start < word.start() for term in terms):
            yield link, text[start : word.start()].strip()
            link, start = kind, end + 1
    yield link, text[start:]


def _heads(phrase: str, hyphenated: bool, at_work: bool) -> list[Use]:
    """The uses of the words that may be the head of a phrase. A hyphen may as well stand for "and"."""
    hits = sorted(_vocabulary(at_work).find(phrase), key=lambda hit: hit.start)
    hits = [hit for hit in hits if not _is_word(phrase, hit, "owners")] or hits
    if not hits:
        return ["unknown"] if phrase in ("room", "rm") else []
    first, last = hits[0], hits[-1]
    qualifies = (hit.meaning in (*_PLACES, "outdoor") or phrase.startswith(_EN_SUITE, hit.start) for hit in hits)
    if all(qualifies) and has_word(phrase[last.end :], "room_names", "words", "room"):
        return ["unknown", *(hit.meaning for hit in hits)]
    head = None
    if last.meaning not in _PLACES and " " not in phrase[first.start : last.start]:
        head = None if last.meaning in _LIVED_IN else last  # of a compound
    elif not hyphenated:
        is_last = _is_word(phrase, last, "trailing") and not _LONG_WORD.search(phrase[last.end :].partition(" ")[2])
        head = first if _is_word(phrase, first, "leading") else last if is_last else None
    if head and head.meaning == "outdoor":  # the walls will tell
        head = None
    return [hit.meaning for hit in hits if head in (None, hit) or hit.meaning in _PLACES]


def _is_word(phrase: str, hit: Hit[Use], key: str) -> bool:
    """Whether the words that a term was found in are, as a whole, among those listed."""
    start, end = phrase.rfind(" ", 0, hit.start) + 1, f"{phrase} ".index(" ", hit.end)
    words = phrase[start:end]
    return has_word(words, "room_names", "words", key) and (key != "owners" or " " not in words)


@cache
def _strictness() -> list[Use]:
    """A room of any use is judged as a bedroom, but a known bedroom, living room or study says more."""
    uses: list[Use] = list(table("uses"))  # type: ignore[arg-type]
    uses.insert(uses.index("kitchen"), "unknown")
    return uses


@cache
def _links() -> dict[str, str]:
    """The kind of each linking word, the longest first."""
    links = {normalised(word): kind for kind, words in table("room_names")["links"].items() for word in words}
    return dict(sorted(links.items(), key=lambda link: -len(link[0])))


@cache
def _vocabulary(at_work: bool) -> Vocabulary[Use]:
    tables = (table("uses"), table("room_names")["at_work"] if at_work else {})
    uses = {term: use for words in tables for use, terms in words.items() for term in terms}
    return Vocabulary(uses.items())  # type: ignore[arg-type]
