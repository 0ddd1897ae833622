"""Entries and matches to and from CSV."""

import csv
import io
from collections.abc import Mapping
from pathlib import Path

from bimcheck.common.errors import InputError
from bimcheck.common.text_files import read_text
from bimcheck.library import csv_rows
from bimcheck.library.cells import cell_of, text_of, value_of
from bimcheck.library.editing import clash
from bimcheck.library.entries import Entry
from bimcheck.library.names import spelling
from bimcheck.library.rows import COLUMNS, BadRow, Row, Value, entry_of, folded, nearest, row_of
from bimcheck.library.shelf import Library
from bimcheck.library.store import Additions

_HEADINGS = ("id", *COLUMNS, "means")
_ALIASES = {"name": "id", "lambda": "conductivity", "λ": "conductivity", "u": "u_value", "g": "g_value"}
_MATCH = "match"
_MOST_FAULTS = 20


def csv_of(additions: Additions, decimal_comma: bool = False) -> str:
    """A row for each entry, then one for each match. With decimal commas, semicolons part the cells."""
    rows: list[Row] = [{"id": entry.id, **row_of(entry)} for entry in additions.entries]
    rows += [{"id": name, "category": _MATCH, "means": id} for name, id in additions.matches.items()]
    text = io.StringIO()
    writer = csv.DictWriter(text, _HEADINGS, delimiter=";" if decimal_comma else ",")
    writer.writeheader()
    writer.writerows({key: cell_of(value, "," if decimal_comma else ".") for key, value in row.items()} for row in rows)
    return text.getvalue()


def read_csv(path: Path, library: Library) -> tuple[Additions, list[str]]:
    """What a CSV file adds, and a sentence on each column or row left out. Raises `InputError` with all faults."""
    lines = read_text(path).split("\n")
    try:
        delimiter, start = _find_header(lines)
        (_, header), *records = csv_rows.records_of(lines, delimiter, start)
        keys = _keys(header)
    except BadRow as fault:
        raise InputError(f"Nothing was imported from {path}. {fault}") from None
    entries: dict[str, tuple[int, Entry]] = {}
    matches: dict[str, tuple[int, tuple[str, str]]] = {}
    faults: list[tuple[int, str]] = []
    unread = (heading for heading, key in zip(header, keys, strict=True) if key and key not in _HEADINGS)
    remarks = [f'The column "{heading}" is not one of ours, and was not read.' for heading in unread]
    for number, cells in records:
        if cells == header:
            continue
        try:
            named = csv_rows.named_cells(keys, cells, delimiter)
            if not named.get("means") and (label := csv_rows.total_label(named, "id")):
                remarks.append(csv_rows.skipped_total(number, label))
                continue
            found = _read_row({key: cell for key, cell in named.items() if cell and key in _HEADINGS})
            if isinstance(found, tuple):
                first, (_, meant) = matches.setdefault(spelling(found[0]), (number, found))
                differs = folded(meant) != folded(found[1])
            else:
                first, known = entries.setdefault(folded(found.id), (number, found))
                differs = known != found
            if differs:
                raise BadRow(f"Row {first} has the same id, with other values.")
        except BadRow as fault:
            faults.append((number, str(fault)))
    own = Additions(tuple(entry for _, entry in entries.values()))
    whole = Library(library.own.merged(own))
    listed = {folded(text_of(cell)) for _, cells in records for cell in cells[keys.index("id") :][:1]} if faults else ()
    lost = [(number, id) for number, (_, id) in matches.values() if whole.get(id) is None and folded(id) not in listed]
    faults += [(number, whole.unknown(id)) for number, id in lost]
    if faults:
        raise InputError(_refusal(path, sorted(faults)))
    if not entries and not matches:
        raise InputError(" ".join([f"Nothing was imported from {path}. It has no rows of entries.", *remarks]))
    names = {name: one.id for _, (name, id) in matches.values() if (one := whole.get(id))}
    return Additions(own.entries, names), remarks


def _refusal(path: Path, faults: list[tuple[int, str]]) -> str:
    lines = [f"  Row {number}: {fault}" for number, fault in faults[:_MOST_FAULTS]]
    lines += [f"  And {len(faults) - _MOST_FAULTS} more rows."] if len(faults) > _MOST_FAULTS else []
    return "\n".join([f"Nothing was imported from {path}.", *lines])


def _find_header(lines: list[str]) -> tuple[str, int]:
    if found := csv_rows.find_header(lines, _is_header):
        return found
    raise BadRow(
        'No row has the headings: "id" and at least one more, such as "category" or "conductivity". '
        "`bimcheck library export` writes a file to start from."
    )


def _is_header(keys: set[str]) -> bool:
    own = set(map(_own_key, keys)).intersection(_HEADINGS)
    return "id" in own and len(own) > 1


def _own_key(key: str) -> str:
    return _ALIASES.get(key) or next((one for one in _HEADINGS if one.replace("_", "") == key), key)


def _keys(header: list[str]) -> list[str]:
    keys = [_own_key(csv_rows.key_of(heading)) for heading in header]
    for heading, key in zip(header, keys, strict=True):
        if key not in _HEADINGS:
            if advice := nearest(key, _HEADINGS):
                raise BadRow(f'The column "{heading}" is not known.{advice} If not, remove it.')
            continue
        if keys.count(key) > 1:
            raise BadRow(f'Two columns hold "{key}".')
        unit = COLUMNS[key].unit if key in COLUMNS else ""
        if csv_rows.states_another_unit(heading, unit):
            raise BadRow(f'The column "{heading}" must be given {f"in {unit}" if unit else "without a unit"}.')
    return keys


def _read_row(cells: Mapping[str, str]) -> Entry | tuple[str, str]:
    """An entry, or a name with the id that it means."""
    id = text_of(cells.get("id", ""))
    if "means" in cells or folded(cells.get("category", "")) == _MATCH:
        if cells.keys() - {"category"} != {"id", "means"} or folded(cells.get("category", _MATCH)) != _MATCH:
            raise BadRow('A match has the name under "id", the id of an entry under "means", and no other value.')
        return id, text_of(cells["means"])
    row: dict[str, Value] = {}
    faults = []
    for key in (key for key in cells if key != "id"):
        try:
            if (value := value_of(key, cells[key])) is not None:
                row[key] = value
        except BadRow as fault:
            faults.append(str(fault))
    if faults:
        raise BadRow(" ".join(faults))
    entry = entry_of(id, row)
    if reason := clash(entry):
        raise BadRow(reason)
    return entry
