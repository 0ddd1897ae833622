"""A comparison of methods, for the terminal."""

from collections import Counter
from collections.abc import Iterator
from statistics import median

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from bimcheck.outputs.terminal.console import laid_out, standard_console
from bimcheck.outputs.terminal.layout import counted, figure, first, plain, rest
from bimcheck.results.comparison import ComparedFigure, ComparedPair, Comparison

_MOST_PAIRS = 12
_TITLES: dict[ComparedFigure, str] = {"dnt_w": "Airborne sound, DnT,w", "lnt_w": "Impact sound, L'nT,w"}
_LEGEND = (
    "The first column is the simplified model, which needs no structural reverberation time. The others are the "
    "detailed model, and the spread is theirs. Choose under [acoustics], with between_rooms, site_reverberation and "
    "lab_reverberation."
)


def comparison_text(comparison: Comparison, everything: bool) -> str:
    """A table for each quantity, with the pairs that move most at the top."""
    return laid_out(_pieces(comparison, everything), standard_console(coloured=False))


def _pieces(comparison: Comparison, everything: bool) -> Iterator[RenderableType]:
    if not comparison.pairs:
        yield Text("No two rooms of this model share a face or an edge.")
        return
    for quantity in _TITLES:
        yield from _section(comparison, quantity, everything)
    predictions = [pair.predictions[0] for pair in comparison.pairs]
    gaps = Counter(gap for one in predictions for gap in dict.fromkeys((one.airborne_gap, one.impact_gap)) if gap)
    for gap, number in first(gaps.most_common(), 3, everything):
        yield plain(f"No figure for {counted(number, 'pair')}. {gap}")
    if any(_marks(pair) for pair in comparison.pairs):
        yield Text("* rests on an assumption.  † only a bound: the parted wall is taken as tied.")
    yield Text(_LEGEND)


def _section(comparison: Comparison, quantity: ComparedFigure, everything: bool) -> Iterator[RenderableType]:
    spreads = ((comparison.spread(pair, quantity), pair) for pair in comparison.pairs)
    rows = sorted(((spread, pair) for spread, pair in spreads if spread is not None), key=lambda row: -row[0])
    if not rows:
        return
    yield Text(f"{_TITLES[quantity]} in dB")
    usual, most = median(spread for spread, _ in rows), rows[0][0]
    yield Text(f"Over {counted(len(rows), 'pair')} the median spread is {usual:g} dB, and the largest {most:g} dB.")
    table = Table(box=None, padding=(0, 0, 0, 1))
    table.add_column("pair", overflow="fold")
    for method in comparison.methods:
        place = {"none": "", "site": "site", "laboratory": "lab"}[method.place]
        table.add_column(f"{place}\n{method.name}", justify="right", no_wrap=True)
    table.add_column("spread", justify="right", no_wrap=True)
    shown = first(rows, _MOST_PAIRS, everything)
    for spread, pair in shown:
        rooms = Text("\n").join([plain(pair.source), plain(f"  to {pair.receiver}{_marks(pair)}")])
        table.add_row(rooms, *(figure(value, ".0f") for value in pair.figures(quantity)), f"{spread:g}")
    yield table
    yield from rest(rows, shown, "pair")
    yield Text()


def _marks(pair: ComparedPair) -> str:
    assumed = any(one.basis and one.basis.source == "assumption" for one in pair.predictions)
    parted = any(junction.kind == "parted" for junction in pair.predictions[0].junctions)
    return "*" * assumed + "†" * parted
