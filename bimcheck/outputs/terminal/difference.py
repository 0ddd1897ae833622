"""The difference between two checks, for people and as JSON."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict

from rich.console import RenderableType
from rich.text import Text

from bimcheck.outputs.diff.difference import Difference, Entry, Kind
from bimcheck.outputs.terminal.console import laid_out
from bimcheck.outputs.terminal.layout import STYLES, first, indented, plain, rest

FORMAT = 1

_MOST_SUBJECTS = 8
_MOST_CAUSES = 4
_SECTIONS: dict[Kind, tuple[str, str]] = {
    "newly_fails": ("Newly fails", STYLES["fail"]),
    "fixed": ("Fixed", f"bold {STYLES['pass']}"),
    "no_longer_checked": ("No longer checked", f"bold {STYLES['warning']}"),
    "newly_checked": ("Newly checked", "bold"),
    "worse": ("Worse", "bold"),
    "better": ("Better", "bold"),
    "added": ("Added", "bold"),
    "removed": ("Removed", "bold"),
}


def difference_json(difference: Difference) -> str:
    """In ASCII, so that it survives any terminal and holds nothing that one would obey."""
    return json.dumps({"format": FORMAT, **asdict(difference)}, indent=1, allow_nan=False)


def print_difference(difference: Difference, since: str, *, everything: bool = False) -> None:
    """Print to standard output. Lists other than the new failures are cut short, unless `everything` is on."""
    print(laid_out(_pieces(difference, since, everything)), flush=True)


def _pieces(difference: Difference, since: str, everything: bool) -> Iterator[RenderableType]:
    by_kind = {kind: [entry for entry in difference.entries if entry.kind == kind] for kind in _SECTIONS}
    counts = [_count(kind, len(entries)) for kind, entries in by_kind.items() if entries or kind == "newly_fails"]
    answer = ", ".join(counts) if difference.entries else "no change in the results"
    yield plain(f"Since {since}: {answer}.", STYLES["fail"] if by_kind["newly_fails"] else "bold")
    yield from (indented(plain(note)) for note in difference.notes)
    for kind, entries in by_kind.items():
        if entries:
            title, style = _SECTIONS[kind]
            yield Text(f"\n{title}", style)
            yield from map(indented, _section(entries, everything))
    if difference.settings:
        yield Text("\nChanged in the project file", "bold")
        shown = first(difference.settings, _MOST_SUBJECTS, everything)
        yield from map(indented, (*map(plain, shown), *rest(difference.settings, shown, "change")))


def _count(kind: Kind, number: int) -> str:
    if kind == "newly_fails":
        return f"{number or 'no'} new {'failures' if number > 1 else 'failure'}"
    return f"{number} {_SECTIONS[kind][0].lower()}"


def _section(entries: Sequence[Entry], everything: bool) -> Iterator[RenderableType]:
    """Each subject once. Its figures that have the same causes stand together above them."""
    subjects: dict[tuple[str, tuple[str, ...]], dict[tuple[str, ...], list[str]]] = {}
    for entry in entries:
        texts = subjects.setdefault((entry.subject, entry.spaces), {}).setdefault(entry.causes, [])
        texts += entry.pairs if everything and entry.pairs else [entry.text]
    items = list(subjects.items())
    shown = first(items, _MOST_SUBJECTS, everything or entries[0].kind == "newly_fails")
    for (subject, _), groups in shown:
        yield plain(subject, "bold")
        for causes, texts in groups.items():
            yield from (indented(plain(text)) for text in texts)
            some = first(causes, _MOST_CAUSES, everything)
            lines = [*(plain(f"- {cause}", "dim") for cause in some), *rest(causes, some, "cause")]
            yield from (indented(indented(line)) for line in lines)
    if hidden := len(items) - len(shown):
        yield Text(f"and {hidden} more; --all lists them.", "dim")
