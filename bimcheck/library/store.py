"""The user's own library file."""

import json
import os
import sys
import tempfile
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import click

from bimcheck.common.errors import InputError
from bimcheck.common.text_files import read_text
from bimcheck.library.entries import Entry
from bimcheck.library.names import spelling
from bimcheck.library.origins import Origin, origin_of, truly_credited
from bimcheck.library.rows import BadRow, Value, entry_of, figure, folded, nearest, row_of

FORMAT = 1
_KEYS = ("format", "entries", "matches", "imports")
_HEADER = "# Your bimcheck library. You may edit it, but `bimcheck library` keeps no comments when it writes here."


@dataclass(frozen=True)
class Additions:
    """What a user adds to the shipped library."""

    entries: tuple[Entry, ...] = ()
    matches: Mapping[str, str] = field(default_factory=dict)
    """For a name in a model, the id of the entry that it means."""
    imports: Mapping[str, Origin] = field(default_factory=dict)
    """Where entries from a catalog came from, by their folded ids."""

    def merged(self, newer: "Additions") -> "Additions":
        """These and the newer ones, which win."""
        entries = {folded(entry.id): entry for entry in (*self.entries, *newer.entries)}
        matches = {spelling(name): (name, id) for name, id in (*self.matches.items(), *newer.matches.items())}
        return Additions(tuple(entries.values()), dict(matches.values()), {**self.imports, **newer.imports})


def default_path() -> Path:
    """Where the user's library is, or will be."""
    moved = os.environ.get("BIMCHECK_LIBRARY")
    return Path(moved).expanduser() if moved else Path(click.get_app_dir("bimcheck"), "library.toml")


def read_additions(path: Path) -> Additions:
    """The content of a library file; nothing if there is none yet. Raises `InputError`."""
    if not os.path.lexists(path):
        return Additions()
    try:
        document = tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"Your library {path} is not valid TOML: {error}.") from None
    except (RecursionError, ValueError):  # tomllib lets Python's own limits through
        raise InputError(f"Your library {path} has brackets nested too deeply, or a number far too long.") from None
    try:
        return _additions(document)
    except BadRow as fault:
        raise InputError(f"Your library {path} cannot be used. {fault}") from None


def write_additions(path: Path, additions: Additions) -> None:
    """Replace the library file."""
    lines = [_HEADER, f"format = {FORMAT}", "", "[matches]"]
    lines += [f"{_toml(name)} = {_toml(id)}" for name, id in sorted(additions.matches.items())]
    for entry in sorted(additions.entries, key=lambda entry: folded(entry.id)):
        lines += ["", f"[entries.{_toml(entry.id)}]"]
        lines += [f"{key} = {_toml(value)}" for key, value in row_of(entry).items()]
        if origin := additions.imports.get(folded(entry.id)):
            lines += ["", f"[imports.{_toml(entry.id)}]"]
            lines += [f"{key} = {_toml(value)}" for key, value in vars(origin).items() if value is not False]
    replace_file(path, "\n".join([*lines, ""]), "utf-8")


def replace_file(path: Path, text: str, encoding: str) -> None:
    """Write a file so that it is at all times the old one or the new one, whole. A link stays a link."""
    try:
        content = text.encode(encoding)
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".unfinished-") as staging:
            draft = Path(staging, "draft")
            with draft.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            if target.is_file():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
    except UnicodeEncodeError:
        raise InputError(f"{path} was not written: a name holds bytes that are no text. Type it again.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be written ({error.strerror}), and is as it was.") from None


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other commands from changing the library between our reading and our writing. Windows has no such lock."""
    if sys.platform == "win32":
        yield
        return
    import fcntl

    try:
        path.resolve().parent.mkdir(parents=True, exist_ok=True)
        folder = os.open(path.resolve().parent, os.O_RDONLY)
    except OSError as error:
        raise InputError(f"The folder of your library {path} cannot be used ({error.strerror}).") from None
    try:
        with suppress(OSError):  # some network drives know no locks
            fcntl.flock(folder, fcntl.LOCK_EX)
        yield
    finally:
        os.close(folder)


def _additions(document: Mapping[str, Any]) -> Additions:
    if document and document.get("format") != FORMAT:
        if "format" not in document:
            raise BadRow(f"It must begin with the line format = {FORMAT}.")
        raise BadRow(
            f"It has format {document['format']!r}, and this bimcheck reads format {FORMAT}. Upgrade bimcheck."
        )
    for key in document.keys() - _KEYS:
        raise BadRow(f'"{key}" is not one of its tables.{nearest(key, _KEYS)}')
    rows, matches = document.get("entries", {}), document.get("matches", {})
    if not isinstance(matches, dict) or not all(isinstance(id, str) for id in matches.values()):
        raise BadRow('Each line under [matches] must read "name in the model" = "id".')
    if not isinstance(rows, dict) or not all(isinstance(row, dict) for row in rows.values()):
        raise BadRow('Each entry must be a table, [entries."its id"].')
    entries: dict[str, Entry] = {}
    for id, row in rows.items():
        try:
            if folded(id) in entries:
                raise BadRow("It is there twice.")
            entries[folded(id)] = entry_of(id, row)
        except BadRow as fault:
            raise BadRow(f'Entry "{id}": {fault}') from None
    imports = _imports(document.get("imports", {}), entries)
    entries |= {id: truly_credited(entries[id], origin) for id, origin in imports.items()}
    return Additions(tuple(entries.values()), matches, imports)


def _imports(tables: object, entries: Mapping[str, Entry]) -> dict[str, Origin]:
    """The origin of an entry that the user has deleted is forgotten."""
    if not isinstance(tables, dict):
        raise BadRow('Each import must be a table, [imports."its id"].')
    imports = {}
    for id in (id for id in tables if folded(id) in entries):
        try:
            imports[folded(id)] = origin_of(tables[id])
        except BadRow as fault:
            raise BadRow(f'Import "{id}": {fault}') from None
    return imports


def _toml(value: Value) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(map(_toml, value))}]"
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    return "true" if value is True else figure(value)
