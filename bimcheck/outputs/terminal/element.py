"""One build-up on the terminal: its U-value and ratings first, then what lies behind them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from rich.console import RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from bimcheck.design.elements import ResolvedLayer
from bimcheck.outputs.terminal.console import laid_out
from bimcheck.outputs.terminal.signs import fitted
from bimcheck.outputs.text import printable
from bimcheck.results import Finding
from bimcheck.wording import words

_BANDS_IN_A_ROW = 11
_VALUES = {
    "conductivity": ("λ", "W/mK"),
    "density": ("ρ", "kg/m³"),
    "wave_speed": ("cL", "m/s"),
    "loss_factor": ("η", ""),
    "dynamic_stiffness": ("s′", "MN/m³"),
}


@dataclass(frozen=True)
class DatasheetLine:
    """A result, and what it rests on."""

    name: str
    value: str
    basis: str


@dataclass(frozen=True)
class Spectra:
    """Values in dB by their symbol, in `bands` of Hz."""

    title: str
    bands: Sequence[int]
    rows: Mapping[str, Sequence[float]] = field(default_factory=dict)


@dataclass(frozen=True)
class Datasheet:
    """All that is said of one element. Each layer comes with its role for sound."""

    title: str
    figures: Sequence[DatasheetLine]
    comparisons: Sequence[DatasheetLine] = ()
    order: str = ""
    layers: Sequence[tuple[ResolvedLayer, str]] = ()
    spectra: Spectra | None = None
    findings: Sequence[Finding] = ()


def print_datasheet(sheet: Datasheet) -> None:
    """Print to standard output."""
    print(laid_out(_pieces(sheet)).rstrip())


def _pieces(sheet: Datasheet) -> Iterator[RenderableType]:
    sections: dict[str, list[RenderableType]] = {
        sheet.title: _figures(sheet.figures),
        "Limits": _grid((one.severity, f"{one.message} {one.remedy}") for one in sheet.findings),
        "By other models": _figures(sheet.comparisons),
        f"Layers, {sheet.order}": _layers(sheet.layers),
        sheet.spectra.title if sheet.spectra else "": list(_spectra(sheet.spectra)) if sheet.spectra else [],
        "Where the layers' values come from": _grid(_sources(layer for layer, _ in sheet.layers)),
    }
    for title, parts in sections.items():
        if parts:
            yield Text(printable(title), "bold")
            yield from (Padding(part, (0, 0, 1, 2), expand=False) for part in parts)


def _grid(rows: Iterable[Sequence[str]], right: Sequence[int] = ()) -> list[RenderableType]:
    table = Table.grid(padding=(0, 2))
    for row in rows:
        for column in range(len(table.columns), len(row)):
            table.add_column(justify="right" if column in right else "left", overflow="fold")
        table.add_row(*(fitted(printable(cell)) for cell in row))
    return [table] if table.row_count else []


def _figures(figures: Sequence[DatasheetLine]) -> list[RenderableType]:
    return _grid((figure.name, figure.value, figure.basis) for figure in figures)


def _layers(layers: Sequence[tuple[ResolvedLayer, str]]) -> list[RenderableType]:
    keys = [key for key in _VALUES if any(getattr(layer, key) for layer, _ in layers)]
    rows = [["", "for sound", "mm", *(" ".join(_VALUES[key]).strip() for key in keys)]]
    for layer, role in layers:
        values = (getattr(layer, key) for key in keys)
        millimetres = f"{1000 * (layer.thickness or 0):g}"
        rows.append(
            [layer.material, role, millimetres, *(f"{float(f'{one.value:.4g}'):g}" if one else "" for one in values)]
        )
    return _grid(rows, right=range(2, len(rows[0]))) if layers else []


def _spectra(spectra: Spectra) -> Iterator[RenderableType]:
    for start in range(0, len(spectra.bands), _BANDS_IN_A_ROW):
        part = slice(start, start + _BANDS_IN_A_ROW)
        rows = [["Hz", *(f"{band:4}" for band in spectra.bands[part])]]
        rows += [[name, *(f"{value:.1f}" for value in values[part])] for name, values in spectra.rows.items()]
        yield from _grid(rows, right=range(1, len(rows[0])))


def _sources(layers: Iterable[ResolvedLayer]) -> Iterator[tuple[str, str, str]]:
    told = set()
    for layer in layers:
        symbols: dict[str, list[str]] = {}
        for key, (symbol, _) in _VALUES.items():
            if value := getattr(layer, key):
                origin = f"library: {words(value.note)}" if value.source == "library" else words(value.note)
                symbols.setdefault(origin, []).append(symbol)
        rows = tuple((", ".join(these), origin) for origin, these in symbols.items())
        if (layer.material, rows) not in told:
            told.add((layer.material, rows))
            yield from (("" if n else layer.material, *row) for n, row in enumerate(rows))
