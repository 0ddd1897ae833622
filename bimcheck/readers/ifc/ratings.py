"""The free text of `AcousticRating`."""

import re

from bimcheck.model.building import Rating

_RW_RANGE = (10.0, 90.0)
"""dB: from a curtain to a studio wall."""
_TERM_RANGE = (-25.0, 2.0)
_LONGEST = 500
"""Letters. A longer text is no rating, and the patterns would take their time over it."""

_NUMBER = r"\d+(?:\.\d+)?"
_TERM = rf"[-+]?\s*{_NUMBER}"
_RW = r"(?<![a-z])r\s*['’′]?[\s_,]*w(?:\s*,\s*[pr]\b)?"
_LEGEND = re.compile(r"\(\s*c\s*[;,/]\s*c_?tr\s*\)")
_PAIR = re.compile(rf"[(\[]\s*({_TERM})\s*(?:db)?\s*[;,/]\s*({_TERM})\s*(?:db)?\s*[)\]]")
_NAMED_TERM = re.compile(rf"(?<![a-z])(c|c_?tr)\s*[=:]?\s*([-+]\s*{_NUMBER}|[0-2](?![\d.]))(?:\s*db)?")
_LINK = r"\s*(?:\(db\)|\[db\])?\s*(?:[=:≥>]+|min\.?)?\s*"
_SUM_NAME = rf"(?:{_RW}\s*\+\s*c|(?<![a-z])r[\s_]*a)(?P<traffic>[\s_,]*tr)?(?![a-z])"
_SUMS = (
    re.compile(rf"{_SUM_NAME}{_LINK}(?P<value>{_NUMBER})"),
    re.compile(rf"(?P<value>{_NUMBER})\s*(?:db)?\s*\(?{_SUM_NAME}(?!{_LINK}\d)"),
)
_INDICES = (
    re.compile(rf"{_RW}{_LINK}({_NUMBER})"),
    re.compile(rf"({_NUMBER})\s*(?:db)?\s*\(?{_RW}"),
    re.compile(rf"\A\W*(?:r{_LINK}|min\.?\s*)?(?<!-)({_NUMBER})\s*(?:db)?\W*\Z"),
)


def parse_rating(text: str) -> Rating | None:
    """Read Rw and, where given, C and Ctr. None if the text holds no plausible Rw.

    Classes, STC and impact levels are other quantities, and a sum such as Rw + Ctr does not tell Rw on its own.

    >>> parse_rating("Rw 57 (-2;-6) dB")
    Rating(rw=57.0, c=-2.0, ctr=-6.0, spectrum=())
    >>> parse_rating("29dB Rw").rw
    29.0
    >>> parse_rating("class B") is None
    True
    """
    if len(text) > _LONGEST:
        return None
    text = _LEGEND.sub(" ", re.sub("[−–—‐‑]", "-", text.casefold()))
    terms: dict[str, float] = {}
    if pair := _PAIR.search(text):
        terms = {"c": _signed(pair[1]), "ctr": _signed(pair[2])}
        text = _PAIR.sub(" ", text)
    text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    sums: dict[str, float] = {}
    for pattern in _SUMS:
        sums |= {"ctr" if found["traffic"] else "c": float(found["value"]) for found in pattern.finditer(text)}
        text = pattern.sub(" ", text)
    terms |= {name.replace("_", ""): _signed(value) for name, value in _NAMED_TERM.findall(text)}
    text = _NAMED_TERM.sub(" ", text)

    rw = next((float(found[1]) for pattern in _INDICES if (found := pattern.search(text))), None)
    if rw is None or not _RW_RANGE[0] <= rw <= _RW_RANGE[1]:
        return None
    terms = {name: value - rw for name, value in sums.items()} | terms
    if not all(_TERM_RANGE[0] <= term <= _TERM_RANGE[1] for term in terms.values()):
        return None
    return Rating(rw, terms.get("c"), terms.get("ctr"))


def is_blank(text: str) -> bool:
    """Whether the text is one of the ways in which tools and people say nothing."""
    blanks = ("", "na", "none", "unset", "undefined", "notdefined", "unknown", "tbd", "acousticrating")
    return re.sub(r"[\W_0]|db", "", text.casefold()) in blanks


def _signed(text: str) -> float:
    return float("".join(text.split()))
