"""Plain forms of the signs that a terminal's character set lacks."""

import codecs
import io
import sys
import unicodedata

_HANDLER = "bimcheck-plain"
_PLAIN = {
    **dict.fromkeys("−–—‐‑", "-"),
    **dict.fromkeys("′‘’‚", "'"),
    **dict.fromkeys("″“”„«»", '"'),
    **dict.fromkeys("·•", "."),
    **dict.fromkeys("µμ", "u"),
    **dict(zip("×†øØłŁđĐı", "x+oOlLdDi", strict=True)),
    **{"≥": ">=", "≤": "<=", "±": "+/-", "≈": "~", "→": "->", "√": "sqrt", "°": "deg", "€": "EUR", "λ": "lambda"},
    **{"ß": "ss", "œ": "oe", "Œ": "OE", "æ": "ae", "Æ": "AE"},
}


def fit_streams() -> None:
    """Have standard output and standard error write a plain form of each sign that they cannot encode."""
    codecs.register_error(_HANDLER, _replacement)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and stream.errors != _HANDLER:
            stream.reconfigure(errors=_HANDLER)


def fitted(text: str) -> str:
    """The text as standard output will show it, for laying it out in columns."""
    if text.isascii():
        return text
    codecs.register_error(_HANDLER, _replacement)
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, _HANDLER).decode(encoding)


def plain_form(sign: str) -> str:
    """A sign in ASCII, or a question mark if it has no such form.

    >>> "".join(map(plain_form, "R′w, ΔLw, λ, m², Łódź, 寝"))
    "R'w, DeltaLw, lambda, m2, Lodz, ?"
    """
    if sign in _PLAIN:
        return _PLAIN[sign]
    parts = "".join(part for part in unicodedata.normalize("NFKD", sign) if not unicodedata.combining(part))
    if parts != sign:
        return "".join(map(plain_form, parts))
    match unicodedata.name(sign, "").split():
        case ["GREEK", case, "LETTER", *_, name]:
            return name.title() if case == "CAPITAL" else name.lower()
    return sign if sign.isascii() else "?"


def _replacement(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(plain_form, error.object[error.start : error.end])), error.end
