"""Opening an IFC file: refuse what cannot be used, and mend what ifcopenshell will not take or would misread."""

import os
import re
from functools import partial
from pathlib import Path

import ifcopenshell

from bimcheck.common.errors import InputError
from bimcheck.common.other_formats import IFC_XML, advice_by_name
from bimcheck.common.size_limits import IFC_SIZE, ROOMS
from bimcheck.common.text_files import decoded, read_bytes, wide_encoding
from bimcheck.readers.ifc import damage

_WINDOW = 1 << 16
"""Bytes at each end of a file in which its header and its end mark are looked for."""

_START = re.compile(rb"(?:\s|/\*.*?\*/)*+ISO-10303-21\s*;", re.DOTALL)
_END = re.compile(rb"END-ISO-10303-21|ENDSEC\s*;\s*\Z")
_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(?\s*'([^']*)'[^;]*;")
_DATA = re.compile(rb"ENDSEC\s*;(?:\s|/\*.*?\*/)*+(DATA\s*[;(])", re.DOTALL)

# Each release, with its drafts, addenda and corrigenda, and the schema that ifcopenshell reads it with.
_FAMILIES = (
    (re.compile(r"IFC2X[23]?(_\w+)?"), "IFC2X3"),
    (re.compile(r"IFC(4|2X4)(_\w+)?"), "IFC4"),
    (re.compile(r"IFC4X[1-3](_\w+)?"), "IFC4X3_ADD2"),
)
_EXPORT = "Export the model again as IFC4 or IFC2X3."
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]+")
_BACKSLASH = re.compile(
    rb"(\\\\|\\X[24]\\[0-9A-Fa-f]*\\X0\\|\\X\\[0-9A-Fa-f]{2}|\\S\\[ -~]|\\P[A-I]\\|\\N\\)|\\",
)
_BLANK_HEADER = b"ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"


def open_model(path: Path) -> ifcopenshell.file:
    """Read an `.ifc` or `.ifczip` file, whatever its name. Raises `InputError` if it cannot be used."""
    try:
        model = _open(path)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist. Check the name and the folder.") from None
    except OSError as error:
        cause = "is a folder" if path.is_dir() else f"cannot be read ({error.strerror or error})"
        raise InputError(f"{path} {cause}. Give the path of an IFC file that you may read.") from None
    if not model.by_type("IfcProject") and not model.by_type("IfcProduct"):
        raise InputError(f"{path} is an IFC file with no building in it. {_EXPORT}")
    if len(model.by_type("IfcSpace")) > ROOMS.most:
        raise InputError(ROOMS.refusal(path))
    return model


def _open(path: Path) -> ifcopenshell.file:
    if _is_plain(path):
        ifcopenshell.get_log()  # empties it
        try:
            model = ifcopenshell.open(path, format=".ifc")
        except (ifcopenshell.Error, RuntimeError):
            pass  # `_parse` may be able to mend it
        else:
            if not damage.breaks_syntax(log := ifcopenshell.get_log()):
                damage.note(model, log, path.read_bytes)
                return model
    return _parse(path, read_bytes(path, (".ifc",), IFC_SIZE))


def _is_plain(path: Path) -> bool:
    """Whether ifcopenshell can be given the file itself. It drops every letter beyond ASCII without a word."""
    with path.open("rb") as stream:
        head = stream.read(_WINDOW)
        size = stream.seek(0, os.SEEK_END)
        if size > IFC_SIZE.most or not _START.match(head):
            return False
        stream.seek(max(0, size - _WINDOW))
        declared, schema = _inspect(path, head, stream.read())
        stream.seek(0)
        return declared == schema and all(map(bytes.isascii, iter(partial(stream.read, 16 * _WINDOW), b"")))


def _check_start(path: Path, head: bytes) -> None:
    if not head.strip():
        raise InputError(f"{path} is empty. {_EXPORT}")
    if not _START.match(head):
        other = "is not an IFC file. Export the model from the authoring tool as IFC4 or IFC2X3 (.ifc)."
        advice = IFC_XML if b"ifcxml" in head[:2000].lower() else advice_by_name(path.name)
        raise InputError(f"{path} {advice or other}")


def _inspect(path: Path, head: bytes, tail: bytes) -> tuple[str, str]:
    """The schema that the file declares, and the one to read it with."""
    if not _END.search(tail):
        raise InputError(f"{path} is cut short: its end is missing. Copy, download or export it again.")
    found = _SCHEMA.search(head)
    if not found:
        raise InputError(f"{path} does not say which IFC schema it follows. {_EXPORT}")
    declared = found[1].decode("latin-1")
    for family, schema in _FAMILIES:
        if family.fullmatch(declared.strip().upper().replace(" ", "_")):
            return declared, schema
    raise InputError(f"{path} follows the schema '{declared}'; bimcheck reads IFC2X3, IFC4 and IFC4X3. {_EXPORT}")


def _parse(path: Path, content: bytes) -> ifcopenshell.file:
    """Read from memory: as it is, else with its entities repaired, else also with a whole new header."""
    _check_start(path, as_ascii(content[:_WINDOW])[0])  # before all of a large foreign file is decoded
    content, is_sure = as_ascii(content)
    _, schema = _inspect(path, content[:_WINDOW], content[-_WINDOW:])
    content = _SCHEMA.sub(_declaration(schema), content, count=1)
    model, log = _from_bytes(content)
    repaired: frozenset[int] = frozenset()
    if (model is None or damage.breaks_syntax(log)) and (data := _DATA.search(content)):
        from bimcheck.readers.ifc import syntax

        start = content.find(b";", data.start(1)) + 1
        content, repaired = syntax.repaired(content, start, schema, damage.overfull(log))
        content = _BACKSLASH.sub(lambda found: found[1] or rb"\\", content[:start]) + content[start:]
        model, log = _from_bytes(content)
    if model is None and (data := _DATA.search(content)):
        content = _BLANK_HEADER + _declaration(schema) + b"ENDSEC;" + content[data.start(1) :]
        model, log = _from_bytes(content)
    if model is None:
        raise InputError(f"{path} is damaged: its contents break the IFC syntax{damage.place(log, content)}. {_EXPORT}")
    damage.note(model, log, partial(bytes, content), is_sure, repaired)
    return model


def _declaration(schema: str) -> bytes:
    return f"FILE_SCHEMA(('{schema}'));".encode()


def _from_bytes(content: bytes) -> tuple[ifcopenshell.file | None, str]:
    """The model if the parser takes it, and the parser's log."""
    ifcopenshell.get_log()
    try:
        model = ifcopenshell.file.from_string(content.decode("ascii"))
    except (ifcopenshell.Error, RuntimeError):
        return None, ifcopenshell.get_log()
    return model if model.good() else None, ifcopenshell.get_log()


def as_ascii(content: bytes) -> tuple[bytes, bool]:
    r"""The file with every letter beyond ASCII as an escape, and whether its encoding could be told.

    >>> as_ascii("'Zoë'".encode("latin-1"))
    (b"'Zo\\X2\\00EB\\X0\\'", True)
    """
    if content.isascii() and not wide_encoding(content):
        return content, True
    text, is_sure = decoded(content)
    return _BEYOND_ASCII.sub(_escaped, text.replace("\ufeff", "")).encode("ascii"), is_sure


def _escaped(letters: re.Match[str]) -> str:
    width, encoding = (2, "utf-16-be") if max(letters[0]) <= "\uffff" else (4, "utf-32-be")
    return f"\\X{width}\\{letters[0].encode(encoding).hex().upper()}\\X0\\"
