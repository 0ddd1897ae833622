"""A company's range of products to and from CSV. The columns are the editor's fields."""

import csv
import io
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from django.db import transaction

from bimcheck.acoustics.bands import THIRDS
from bimcheck.catalog.accounts.models import Company, User
from bimcheck.catalog.products.content import Content
from bimcheck.catalog.products.fields import FIELDS, FIELDS_OF, Cells, cells_of
from bimcheck.catalog.products.kinds import GENERAL, KINDS
from bimcheck.catalog.products.models import Product
from bimcheck.catalog.products.reading import read_product
from bimcheck.catalog.products.saving import Conflict, save_product
from bimcheck.common.errors import InputError
from bimcheck.common.text_files import ZIP_STARTS, read_text
from bimcheck.library import csv_rows
from bimcheck.library.cells import text_cell, text_of
from bimcheck.library.rows import BadRow, folded, nearest

MOST_ROWS = 1000

_COLUMNS = ("id", "version", *(name for name in FIELDS if not name.endswith("_report")))
_USUAL = {
    *("name", "category", "description", "links"),
    *(figure.field for figure in GENERAL),
    *(figure.field for kind in KINDS.values() for figure in kind.figures if kind.key not in ("dnf", "dnc")),
    *("r_bands", *(f"r_{band}" for band in THIRDS), "r_labels", "r_reference"),
}
_EVERY_COLUMN = frozenset(_COLUMNS[2:])
_MOST_TITLE_LINES = 20


class Refused(Exception):
    """Nothing was imported. Each fault has its row's number in a spreadsheet, or None if it is the whole file's."""

    def __init__(self, faults: Sequence[tuple[int | None, str]]) -> None:
        super().__init__(faults)
        self.faults = faults


@dataclass(frozen=True)
class Imported:
    added: int
    changed: int
    unchanged: int
    remarks: Sequence[str]
    """A sentence on each row that was left out."""


@dataclass(frozen=True)
class _Row:
    number: int
    content: Content
    product: Product | None


def template_csv(decimal_comma: bool = False, every_column: bool = False) -> str:
    """The headings alone."""
    return _written([], _EVERY_COLUMN if every_column else _USUAL, decimal_comma)


def range_csv(products: Iterable[Product], decimal_comma: bool = False) -> str:
    """A row for each product, under the usual columns and all others in use. No cell is a formula."""
    rows = [{"id": str(one.pk), "version": str(one.version), **cells_of(one.current.content)} for one in products]
    return _written(rows, {"id", "version"}.union(_USUAL, *rows), decimal_comma)


def import_range(data: bytes, company: Company, author: User | None) -> Imported:
    """Add the rows without an id, and change the products of those with one. All are saved, or `Refused` is raised."""
    own = {str(one.pk): one for one in Product.objects.filter(company=company).select_related("current", "company")}
    rows, remarks = _read_rows(_text(data).split("\n"), own)
    changing = [row for row in rows if not row.product or row.product.current.content != row.content]
    with transaction.atomic():
        for row in sorted(changing, key=lambda row: row.product.pk if row.product else 0):  # one order of locks
            try:
                save_product(row.content, product=row.product, company=company, author=author)
            except Conflict:
                raise Refused([(row.number, "Someone changed this product just now. Export it again.")]) from None
    added = sum(row.product is None for row in rows)
    return Imported(added, len(changing) - added, len(rows) - len(changing), remarks)


def _written(rows: Iterable[Cells], wanted: Iterable[str], decimal_comma: bool) -> str:
    columns = sorted(set(wanted).intersection(_COLUMNS), key=_COLUMNS.index)
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if decimal_comma else ",")
    writer.writerow(f"{name} ({_unit(name)})" if _unit(name) else name for name in columns)
    writer.writerows([_cell(name, row.get(name, ""), decimal_comma) for name in columns] for row in rows)
    return text.getvalue()


def _unit(column: str) -> str:
    return FIELDS[column].unit if column in FIELDS else ""


def _cell(column: str, text: str, decimal_comma: bool) -> str:
    if column in FIELDS and not FIELDS[column].is_number:
        return text_cell(text)
    return text.replace(".", ",") if decimal_comma else text


def _text(data: bytes) -> str:
    advice = " In a spreadsheet, that is “Save as”, then “CSV UTF-8”."
    if data.startswith((*ZIP_STARTS, b"\x1f\x8b")):  # a stranger's archive is never unpacked
        raise Refused([(None, f"The file is not plain text. Save it as text.{advice}")])
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "upload")
        path.write_bytes(data)
        try:
            return read_text(path)
        except InputError as error:
            raise Refused([(None, str(error).replace(str(path), "The file") + advice)]) from None


def _read_rows(lines: Sequence[str], own: Mapping[str, Product]) -> tuple[list[_Row], list[str]]:
    """The products, and a sentence on each row that is none."""
    try:
        delimiter, start = _find_header(lines)
        (first, header), *records = csv_rows.records_of(lines, delimiter, start)
    except BadRow as fault:
        raise Refused([(None, str(fault))]) from None
    columns = [csv_rows.key_of(heading) for heading in header]
    faults: list[tuple[int | None, str]] = [(first, fault) for fault in _heading_faults(header, columns)]
    if not 0 < len(records) <= MOST_ROWS:
        faults.append((None, f"The file has {len(records)} rows under its headings; it needs 1 to {MOST_ROWS}."))
    if faults:
        raise Refused(faults)
    rows, remarks = [], []
    for number, cells in records:
        try:
            named = {column: text_of(cell) for column, cell in csv_rows.named_cells(columns, cells, delimiter).items()}
            if named.get("id") not in own and (label := csv_rows.total_label(named, "name")):
                remarks.append(csv_rows.skipped_total(number, label))
            else:
                rows.append(_Row(number, *_read_row(named, own)))
        except BadRow as fault:
            faults += [(number, reason) for reason in fault.args]
    if faults := [*faults, *_repeats(rows, own)]:
        raise Refused(sorted(faults))
    return rows, remarks


def _find_header(lines: Sequence[str]) -> tuple[str, int]:
    if found := csv_rows.find_header(lines[:_MOST_TITLE_LINES], _is_header):
        return found
    raise BadRow("No row has the headings, such as “name” and “category”. Start from the template.")


def _is_header(keys: set[str]) -> bool:
    return len(keys.intersection(_COLUMNS)) > 1 and bool(keys & {"name", "id"})


def _heading_faults(header: Sequence[str], columns: Sequence[str]) -> Iterable[str]:
    if len(header) > 2 * len(_COLUMNS):
        yield f"It has {len(header)} columns, which is more than there are."
        return
    for index, (heading, column) in enumerate(zip(header, columns, strict=True)):
        unit = _unit(column)
        if heading and column not in _COLUMNS:
            yield f"The column “{heading[:40]}” is not known.{nearest(column, _COLUMNS)}"
        elif heading and column in columns[:index]:
            yield f"Two columns hold “{column}”."
        elif csv_rows.states_another_unit(heading, unit):
            yield f"The column “{heading}” must be given {f'in {unit}' if unit else 'without a unit'}."


def _read_row(cells: Cells, own: Mapping[str, Product]) -> tuple[Content, Product | None]:
    """A product that is changed keeps its reports, and what the file has no column for."""
    product = own.get(id := cells.get("id", ""))
    if id and product is None:
        raise BadRow(f"Your company has no product with the id “{id[:20]}”. Leave the id empty for a new one.")
    was = product.current.content if product else Content("", "")
    now = {**cells_of(was), **cells}
    reports = {key: one.report for key, one in was.performances.items() if one.report and _has_figures(now, key)}
    reading = read_product(now, reports)
    if reading.errors:
        raise BadRow(*(f"{name}: {reading.errors[name]}" for name in FIELDS if name in reading.errors))
    if product and reading.content != was and cells.get("version") != str(product.version):
        raise BadRow(
            f"“{was.name}” is at version {product.version}, and the column “version” does not say so. "
            "Export it again, so that no one's change is undone."
        )
    return reading.content, product


def _has_figures(cells: Cells, key: str) -> bool:
    declared = {figure.field for figure in KINDS[key].figures}
    return any(cells.get(name) for name, field in FIELDS_OF[key].items() if field.is_number or name in declared)


def _repeats(rows: Sequence[_Row], own: Mapping[str, Product]) -> Iterable[tuple[int, str]]:
    listed = {row.product.pk for row in rows if row.product}
    taken = {folded(one.name): one.pk for one in own.values() if one.pk not in listed}
    first: dict[object, int] = {}
    for row in rows:
        name = folded(row.content.name)
        if row.product and first.setdefault(row.product.pk, row.number) != row.number:
            yield row.number, f"Row {first[row.product.pk]} has the same id."
        elif first.setdefault(name, row.number) != row.number:
            yield row.number, f"Row {first[name]} has the same name."
        elif name in taken:
            yield (
                row.number,
                f"Your company already has a product of this name. To change it, give its id, {taken[name]}.",
            )
