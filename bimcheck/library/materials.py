"""The shipped materials, and how they are recognised by name."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, lru_cache

from bimcheck.library.entries import Material
from bimcheck.library.names import Hit, Vocabulary, has_word, normalised
from bimcheck.library.rows import entry_of
from bimcheck.library.tables import table

_RANKS = {"names": 3, "loose": 2, "families": 1, "hints": 0, "finishes": -1}
_HINT, _FINISH = _RANKS["hints"], _RANKS["finishes"]
_ALIKE = 1.35  # two materials whose conductivities and densities are within this factor are no rivals
_INSULANT = 0.08  # W/(mK)
_SHORTEST_TYPO = 6  # letters
_TYPO_LIKENESS = 0.86
_FIELDS = re.compile(r"[,;:(]| - ")


@dataclass(frozen=True)
class MaterialMatch:
    """The ids of the materials that a name may mean, the likeliest first."""

    ids: tuple[str, ...] = ()
    sure: bool = False


@dataclass(frozen=True)
class _Term:
    material: Material
    rank: int


@cache
def materials() -> dict[str, Material]:
    """The shipped materials by id."""
    entries = (
        entry_of(id, {key: row[key] for key in row if key not in _RANKS})
        for id, row in table("materials")["materials"].items()
    )
    return {entry.id: entry for entry in entries if isinstance(entry, Material)}


def fallback_material() -> Material:
    """What stands in for a material that is not recognised."""
    return materials()[table("materials")["fallback"]]


def words_for(id: str) -> list[str]:
    """The words, in all languages, by which a shipped material is known."""
    row = table("materials")["materials"].get(id, {})
    return [term.strip("*=") for key in _RANKS for term in row.get(key, ())]


@lru_cache(maxsize=4096)
def read_material(name: str) -> MaterialMatch:
    """What the words of a name tell.

    >>> read_material("Leichtbeton 102890359")
    MaterialMatch(ids=('lightweight concrete',), sure=True)
    >>> read_material("Concrete with EPS")
    MaterialMatch(ids=('concrete', 'expanded polystyrene'), sure=False)
    """
    hits = sorted(_vocabulary().find(name), key=lambda hit: hit.start)
    if not hits:
        return MaterialMatch(_misspelt(name))
    if hits[0].meaning.rank == _FINISH:  # "Paint - Slate Grey"
        return MaterialMatch(_ids(hits[:1]), sure=True)
    ranked = sorted(hits, key=lambda hit: (-hit.meaning.rank, -hit.length))
    best = ranked[0].meaning
    joined = "&" in name or "+" in name or has_word(name, "materials", "joiners")
    rivals = [hit for hit in hits if hit is ranked[0] or _are_rivals(best, hit.meaning, joined)]
    if len(rivals) > 1:
        return MaterialMatch(_ids(rivals))
    if any(hit.meaning.rank == _FINISH for hit in hits) and not _FIELDS.search(name):  # "Concrete paint"
        return MaterialMatch(_ids(ranked))
    is_plain = best.material.conductivity < _INSULANT or not _is_qualified(name, ranked[0])
    return MaterialMatch(_ids(ranked[:1]), sure=True) if best.rank > _HINT and is_plain else MaterialMatch(_ids(ranked))


def _is_qualified(name: str, best: Hit[_Term]) -> bool:
    """Whether a word outside the material's own name casts doubt on it, as in "insulated metal panel"."""
    return has_word(best.blanked(name), "materials", "doubts")


def _are_rivals(best: _Term, other: _Term, joined: bool) -> bool:
    one, two = best.material, other.material
    ratios = (one.conductivity / two.conductivity, one.density / two.density)
    if other.rank <= _HINT or all(1 / _ALIKE <= ratio <= _ALIKE for ratio in ratios):
        return False
    # A name that adds an insulant to concrete may be a mix, or a whole wall.
    return joined or other.rank == best.rank or (two.id == "concrete" and one.conductivity < _INSULANT)


def _ids(hits: list[Hit[_Term]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(hit.meaning.material.id for hit in hits))


def _misspelt(name: str) -> tuple[str, ...]:
    found: list[str] = []
    for word in normalised(name).split():
        if len(word) >= _SHORTEST_TYPO:
            known = [term for term in _single_words() if term[0] == word[0]]
            found += [_single_words()[term] for term in get_close_matches(word, known, cutoff=_TYPO_LIKENESS)]
    return tuple(dict.fromkeys(found))


@cache
def _single_words() -> dict[str, str]:
    return {normalised(word).replace(" ", ""): id for id in materials() for word in words_for(id)}


@cache
def _vocabulary() -> Vocabulary[_Term]:
    return Vocabulary(
        (word, _Term(materials()[id], rank))
        for id, row in table("materials")["materials"].items()
        for key, rank in _RANKS.items()
        for word in row.get(key, ())
    )
