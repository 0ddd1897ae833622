"""Reading the text files that people bring, however their program saved or packed them."""

import codecs
import os
import re
import unicodedata
from itertools import islice
from pathlib import Path

from bimcheck.common.errors import InputError
from bimcheck.common.other_formats import advice_by_content, advice_by_name
from bimcheck.common.size_limits import TEXT_SIZE, SizeLimit

LINE_END = re.compile(r"\r{0,3}\n|\r")  # a file that was converted twice has \r\r\n
ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")

_MARKS = (  # UTF-32 first: its little-endian mark starts with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "mac_roman", "cp850")
_LETTERS = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ"
_USUAL = frozenset(_LETTERS + _LETTERS.replace("ß", "").upper() + "²³°µ×·€–—‘’“”„«»\xa0")
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19]")
_MISFITS = re.compile(r"[a-z][À-ÖØ-Þ]|[^\W\d_][“”„«»°·×‘][^\W\d_]")
_FOREIGN_WORD = re.compile(r"[¡-ÿ]{4}")
_POLISH = re.compile(rb"[a-lo-su-z][\xb3\xb9][a-z]|(?<![A-Za-z])\xa3[ao]")  # ł, ą and Ł in Windows-1250, but not m³h
_ACCENTED_WORD = re.compile(r"(?<![^\W\d_])[À-ÿ]{3,}(?![^\W\d_])")
_WESTERN_WORDS = frozenset(("çà", "öö", "þá", "þó", "þú", "æð", "äöü", "åäö", "æøå"))
"""The few that have no plain letter, and the ends of three alphabets."""
_PIECE = re.compile(rb"[\x80-\xff]+(?:[/.][\x80-\xff]+)*")  # with abbreviations, such as С/У for a bathroom
_BEYOND_ASCII = re.compile(rb"[\x80-\xff]+")
_TEXT_SUFFIXES = (".csv", ".tsv", ".geojson", ".json", ".toml")
_HEAD_BYTES = 4096
_MOST_SAMPLES = 5000


def read_text(path: Path) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32 or a Western code page, with `\\n` line ends and composed accents."""
    try:
        data = read_bytes(path, _TEXT_SUFFIXES, TEXT_SIZE)
    except (OSError, ValueError) as error:
        cause = "it is a folder" if path.is_dir() else getattr(error, "strerror", error)
        raise InputError(f"{path} cannot be read ({cause}). Check its name and its folder.") from None
    text, is_sure = decoded(data)
    if not is_sure or _CONTROLS.search(text):
        doubt = "is in an encoding that cannot be told, or mixes several. Save it as UTF-8."
        cause = "is not plain text. Save it as text, in UTF-8." if is_sure else doubt
        raise InputError(f"{path} {advice_by_name(path.name) or cause}")
    return unicodedata.normalize("NFC", LINE_END.sub("\n", text.replace("\ufeff", "").rstrip("\x1a")))


def read_bytes(path: Path, suffixes: tuple[str, ...], limit: SizeLimit) -> bytes:
    """The content of a file or, of a zip archive, that of its one file with one of the `suffixes`.

    Raises `OSError`, and `InputError` for a file that is past the `limit` or of a kind that we do not read.
    """
    with path.open("rb") as file:
        size = os.fstat(file.fileno()).st_size
        data = file.read(size or limit.most + 1) if size <= limit.most else b""  # a pipe tells no size
    if max(size, len(data)) > limit.most:
        raise InputError(limit.refusal(path))
    if data.startswith(ZIP_STARTS):
        data = unpacked(path, suffixes, limit)
    if advice := advice_by_content(data):
        raise InputError(f"{path} {advice}")
    return data


def unpacked(path: Path, suffixes: tuple[str, ...], limit: SizeLimit, length: int | None = None) -> bytes:
    """The one file of a zip archive with the first of the `suffixes` that occurs, or its first `length` bytes."""
    import zipfile
    import zlib

    try:
        with zipfile.ZipFile(path) as archive:
            member = archive.getinfo(_member(path, archive.namelist(), suffixes))
            if member.file_size > limit.most:
                raise InputError(limit.refusal(path, "unpacks to"))
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # the others know no bound
                raise InputError(f"{path} is a zip archive with an unusual compression. Unpack it first.")
            with archive.open(member) as file:
                return file.read(length or member.file_size + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError):
        raise InputError(
            f"{path} is a zip archive that is damaged, cut short or encrypted. Unpack it, or get it again."
        ) from None


def _member(path: Path, names: list[str], suffixes: tuple[str, ...]) -> str:
    names = [name for name in names if not re.search(r"(^|[/\\])(__MACOSX[/\\]|\._)", name)]
    if advice := advice_by_name(path.name):  # many programs' own files are zip archives
        raise InputError(f"{path} {advice}")
    for suffix in suffixes:
        found = [name for name in names if name.lower().endswith(suffix)]
        if len(found) == 1:
            return found[0]
        if found:
            raise InputError(
                f"{path} is a zip archive with {len(found)} {suffix} files in it. Unpack it, and give one of them."
            )
    for name in names:
        if advice := advice_by_name(name):
            raise InputError(f"{path} is a zip archive, and {name} in it {advice}")
    raise InputError(f"{path} is a zip archive with no {' or '.join(suffixes)} file in it. Give the file itself.")


def decoded(data: bytes) -> tuple[str, bool]:
    """The text, and whether its encoding could be told. If not, what is not UTF-8 is read as Windows-1252."""
    encoding = wide_encoding(data) or "utf-8-sig"
    try:
        return data.decode(encoding), True
    except UnicodeDecodeError:
        if encoding != "utf-8-sig":
            return data.decode(encoding, errors="replace"), False
    if page := _code_page(data):
        text = data.decode(page, errors="replace")
        return text, "\ufffd" not in text
    return _BEYOND_ASCII.sub(_as_utf8, data).decode("utf-8-sig"), False


def wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, by the byte-order mark or else by where the zeros are."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:_HEAD_BYTES]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _code_page(data: bytes) -> str | None:
    """The Western code page in which the signs beyond ASCII, each with its neighbours, look most like words.

    None if they look like another script, or are partly UTF-8.
    """
    words: list[bytes] = []  # with no plain letter beside them
    others: list[bytes] = []
    for piece in islice(_PIECE.finditer(data), _MOST_SAMPLES):
        before, after = data[max(piece.start() - 1, 0) : piece.start()], data[piece.end() : piece.end() + 1]
        is_word = len(piece[0]) > 1 and not before.isalpha() and not after.isalpha()
        (words if is_word else others).append(before + piece[0] + after)
    sample = b" ".join(others + words)
    partly_utf8 = data.startswith(codecs.BOM_UTF8) or not _USUAL.isdisjoint(sample.decode("utf-8", errors="ignore"))
    if partly_utf8 or _FOREIGN_WORD.search(sample.decode("latin-1")) or _POLISH.search(sample):
        return None
    page = min(_CODE_PAGES, key=lambda page: _oddness(sample.decode(page, errors="replace")))
    readings = {page} if others else {page, "cp1252"}  # on their own, two Cyrillic capitals pass for a Mac's quotes
    return None if any(_is_foreign(word.decode(one, errors="replace")) for word in words for one in readings) else page


def _is_foreign(word: str) -> bool:
    """Of a word with no plain letter. Cyrillic, Greek, Hebrew and Arabic come out so in a Western code page."""
    letters = "".join(sign for sign in word if (sign.isalpha() and sign >= "À") or sign in "¨¸")  # Ё and ё
    return len(letters) > 1 and letters.lower() not in _WESTERN_WORDS


def is_garbled(name: str) -> bool:
    """Whether a name has a word of another script that was taken for Latin-1.

    >>> is_garbled("Зал 1".encode("cp1251").decode("latin-1")), is_garbled("Зал 1"), is_garbled("Entrée créée")
    (True, False, False)
    """
    return any(map(_is_foreign, _ACCENTED_WORD.findall(name)))


def _as_utf8(run: re.Match[bytes]) -> bytes:
    try:
        return run[0].decode().encode()
    except UnicodeDecodeError:
        return run[0].decode("cp1252", errors="replace").encode()


def _oddness(text: str) -> int:
    """How much of a text is unlike the Western languages."""
    return sum(not sign.isascii() and sign not in _USUAL for sign in text) + len(_MISFITS.findall(text))
