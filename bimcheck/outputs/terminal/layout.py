"""The small pieces that the summary's sections are laid out with."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

from rich.console import RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from bimcheck.outputs.terminal.signs import fitted
from bimcheck.outputs.text import printable

T = TypeVar("T")

STYLES = {"pass": "green", "fail": "bold red", "not_checked": "dim", "error": "bold red", "warning": "yellow"}


def labelled(rows: Sequence[tuple[Text, Text]]) -> Iterator[Table]:
    """Labels, each with a text that wraps beside it."""
    if rows:
        table = Table.grid(padding=(0, 2))
        table.add_column(no_wrap=True)
        table.add_column(overflow="fold")
        for row in rows:
            table.add_row(*row)
        yield table


def first(items: Sequence[T], most: int, everything: bool) -> Sequence[T]:
    """A list is not cut to save one line, since saying so takes one."""
    return items if everything or len(items) <= most + 1 else items[:most]


def rest(items: Sequence[object], shown: Sequence[object], noun: str) -> Iterator[Text]:
    if hidden := len(items) - len(shown):
        yield Text(f"and {counted(hidden, f'more {noun}')}; --all lists them.", "dim")


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def outcome(verdicts: Iterable[str], noun: str) -> Text | None:
    """How many fail, or that all pass; None if none is checked.

    >>> str(outcome(["pass", "fail", "not_checked"], "room"))
    '1 of 2 checked rooms fails'
    """
    count = Counter(verdicts)
    failing, judged = count["fail"], count["pass"] + count["fail"]
    if failing:
        verb = "fails" if failing == 1 else "fail"
        return plain(f"{failing} of {counted(judged, f'checked {noun}')} {verb}", STYLES["fail"])
    text = f"the one checked {noun} passes" if judged == 1 else f"all {judged} checked {noun}s pass"
    return plain(text, STYLES["pass"]) if judged else None


def listed(names: Sequence[str], most: int | None) -> str:
    """Each name once, and no more than about `most`.

    >>> listed(["a", "a", "b", "c", "d"], 2)
    'a, b and 2 more'
    """
    distinct = list(dict.fromkeys(names))
    shown = first(distinct, most or 0, most is None)
    return ", ".join(shown) + (f" and {hidden} more" if (hidden := len(distinct) - len(shown)) else "")


def figure(value: float | None, spec: str) -> str:
    return "-" if value is None else format(value, spec)


def plain(text: str, style: str = "") -> Text:
    return Text(fitted(printable(text)), style)


def indented(content: RenderableType) -> Padding:
    return Padding(content, (0, 0, 0, 2), expand=False)
