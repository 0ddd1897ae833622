"""The text of an IFC file, put as ISO 10303-21 wants it."""

import re

from bimcheck.common.text_files import decoded, wide_encoding

_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]+")
_BACKSLASH = re.compile(
    rb"(\\\\|\\X[24]\\[0-9A-Fa-f]*\\X0\\|\\X\\[0-9A-Fa-f]{2}|\\S\\[ -~]|\\P[A-I]\\|\\N\\)|\\",
)
_WINDOWS_NAN = re.compile(rb"(?<=[(,])\s*[-+]?1\.#(?:IND|INF|QNAN|SNAN)\d*(?=\s*[,)])")


def as_ascii(content: bytes) -> tuple[bytes, bool]:
    r"""The file with every letter beyond ASCII as an escape, and whether its encoding could be told.

    >>> as_ascii("'Zoë'".encode("latin-1"))
    (b"'Zo\\X2\\00EB\\X0\\'", True)
    """
    if content.isascii() and not wide_encoding(content):
        return content, True
    text, is_sure = decoded(content)
    return _BEYOND_ASCII.sub(_escaped, text.replace("\ufeff", "")).encode("ascii"), is_sure


def mended(content: bytes) -> bytes:
    """Double the backslashes that start no escape, and spell Windows' NaN so that it spoils only its own entity."""
    return _WINDOWS_NAN.sub(b"NAN", _BACKSLASH.sub(lambda found: found[1] or rb"\\", content))


def _escaped(letters: re.Match[str]) -> str:
    width, encoding = (2, "utf-16-be") if max(letters[0]) <= "\uffff" else (4, "utf-32-be")
    return f"\\X{width}\\{letters[0].encode(encoding).hex().upper()}\\X0\\"
