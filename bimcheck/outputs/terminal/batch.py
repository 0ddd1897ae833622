"""The table that the check of several models ends with."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from bimcheck.outputs.summaries.coverage import part_unchecked
from bimcheck.outputs.summaries.quantities import is_room
from bimcheck.outputs.summaries.room_checks import is_room_check
from bimcheck.outputs.terminal.console import laid_out
from bimcheck.outputs.terminal.layout import STYLES, counted, plain
from bimcheck.results import Results, Verdict

_FIRST = ("Facades", "Pairs")
_LAST = "Energy"
_LEGEND = (
    "Columns with a slash give the failing verdicts out of all. Errors are findings about the model.\n"
    "Each report.html has the causes, the fixes and what was assumed."
)


@dataclass(frozen=True)
class Tally:
    """A check in a few numbers. `verdicts` counts those on each subject; `errors` are findings of that severity."""

    rooms: int
    verdicts: dict[str, Counter[Verdict]]
    errors: int
    fails: bool
    is_partial: bool = False
    """A real share of the building belongs to no checked room."""


@dataclass(frozen=True)
class BatchRow:
    """One model. It has no tally if it could not be checked."""

    model: Path
    out: Path
    tally: Tally | None


def tally_of(results: Results, fails: bool) -> Tally:
    """Count the verdicts. An energy limit counts once for each dwelling."""
    rooms = list(filter(is_room, results.spaces))
    counts = {
        "Facades": Counter(room.facade_status for room in rooms),
        "Pairs": Counter(pair.status for pair in results.pairs),
    }
    for check in (one for one in results.checks if is_room_check(one) or one.topic == "energy"):
        counts.setdefault(check.topic.capitalize(), Counter())[check.verdict] += 1
    errors = sum(finding.severity == "error" for finding in results.findings)
    return Tally(len(rooms), counts, errors, fails, part_unchecked(results) is not None)


def print_batch(rows: Sequence[BatchRow]) -> None:
    """Print to standard output. A subject on which no model has a verdict gets no column."""
    print(laid_out(_pieces(rows)))


def _pieces(rows: Sequence[BatchRow]) -> Iterator[RenderableType]:
    tallies = [row.tally for row in rows if row.tally]
    judged = dict.fromkeys(subject for tally in tallies for subject, own in tally.verdicts.items() if _judged(own))
    subjects = sorted(judged, key=lambda subject: (subject == _LAST, subject not in _FIRST, subject))
    table = Table(box=None, pad_edge=False, header_style="dim")
    table.add_column("Model", overflow="fold")
    table.add_column("Result", no_wrap=True)
    for heading in ("Rooms", *subjects, "Errors"):
        table.add_column(heading, justify="right", no_wrap=True)
    table.add_column("Outputs", overflow="fold")
    for row in rows:
        cells = [plain(str(row.model)), _result(row.tally)]
        if row.tally:
            failing = [_failing(row.tally.verdicts.get(subject, Counter())) for subject in subjects]
            out = row.out.name if row.out.parent == row.model.parent else str(row.out)
            cells += [plain(str(row.tally.rooms)), *failing, plain(str(row.tally.errors)), plain(out)]
        table.add_row(*cells)
    yield table
    if tallies:
        yield Text(_LEGEND, "dim")
    failing_models = sum(tally.fails for tally in tallies)
    yield Text(f"{len(tallies)} of {counted(len(rows), 'model')} checked; {failing_models} with failures.", "bold")


def _judged(count: Counter[Verdict]) -> int:
    return count["pass"] + count["fail"]


def _failing(count: Counter[Verdict]) -> Text:
    if not _judged(count):
        return Text("-", STYLES["not_checked"])
    return Text(f"{count['fail']}/{_judged(count)}", STYLES["fail" if count["fail"] else "pass"])


def _result(tally: Tally | None) -> Text:
    if tally is None:
        return Text("not checked", STYLES["error"])
    if tally.fails:
        return Text("fail", STYLES["fail"])
    if any(map(_judged, tally.verdicts.values())):
        return Text("pass in part", STYLES["warning"]) if tally.is_partial else Text("pass", STYLES["pass"])
    return Text("no verdict", STYLES["not_checked"])
