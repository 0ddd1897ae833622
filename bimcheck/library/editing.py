"""Changes to the user's library. Each is checked whole before the file is replaced."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from bimcheck.common.errors import InputError
from bimcheck.library.entries import Entry, Material
from bimcheck.library.names import spelling
from bimcheck.library.rows import folded
from bimcheck.library.shelf import Library, shipped
from bimcheck.library.store import Additions, locked, read_additions, write_additions


def change(path: Path, edit: Callable[[Library], Additions]) -> tuple[Additions, Additions]:
    """Store what `edit` makes of the library, and return the user's part before and after."""
    with locked(path):
        before = read_additions(path)
        after = edit(Library(before))
        if after != before:
            write_additions(path, after)
    return before, after


def clash(entry: Entry) -> str | None:
    """Why an entry cannot have its id, if it cannot."""
    other = shipped().get(folded(entry.id))
    if other and isinstance(other, Material) != isinstance(entry, Material):
        return f'"{other.id}" is a {other.category} of the shipped library. Give your {entry.category} another id.'
    return None


def with_additions(library: Library, new: Additions) -> Additions:
    """The user's part with these. A mere copy of a shipped entry is left out, so that it follows later releases."""
    merged = library.own.merged(new)
    return replace(merged, entries=tuple(one for one in merged.entries if one != shipped().get(folded(one.id))))


def without_entry(library: Library, id: str) -> Additions:
    """The user's part without one of its entries."""
    kept = tuple(entry for entry in library.own.entries if folded(entry.id) != folded(id))
    if kept == library.own.entries:
        if library.get(id) in library.windows.values():
            raise InputError(f'"{id}" is derived from a glazing, and goes when you remove that.')
        raise InputError(f'"{id}" is shipped, and cannot be removed.' if library.get(id) else library.unknown(id))
    window = library.windows.get(folded(id))
    gone = {folded(id), folded(window.id if window else id)}
    names = [f'"{name}"' for name, meant in library.own.matches.items() if folded(meant) in gone]
    if names and folded(id) not in shipped():
        raise InputError(f'"{id}" is still the match of {", ".join(names)}. Undo that first with `match --forget`.')
    return replace(library.own, entries=kept)


def without_match(library: Library, name: str) -> Additions:
    """The user's part without the match of this name."""
    kept = {told: id for told, id in library.own.matches.items() if spelling(told) != spelling(name)}
    if kept == library.own.matches:
        raise InputError(f'You have not matched "{name}". `bimcheck library list --own` shows your matches.')
    return replace(library.own, matches=kept)
