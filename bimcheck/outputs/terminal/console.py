"""The console that all tables and summaries are laid out for."""

from collections.abc import Iterable
from dataclasses import dataclass

from rich.console import Console, RenderableType
from rich.text import Text

from bimcheck.outputs.terminal.signs import fit_streams

_WIDEST = 120
"""Longer lines are hard to read. It is also the width in a pipe."""


@dataclass(frozen=True)
class Unbroken:
    """A line that is never wrapped, so that it can be copied."""

    text: Text


Piece = RenderableType | Unbroken


def standard_console(*, coloured: bool = True) -> Console:
    """One for standard output that takes all text as it stands."""
    fit_streams()
    console = Console(markup=False, emoji=False, highlight=False, color_system="auto" if coloured else None)
    console.width = min(console.width, _WIDEST) if console.is_terminal else _WIDEST
    return console


def laid_out(pieces: Iterable[Piece], console: Console | None = None) -> str:
    """The pieces under each other, with no spaces at the ends of lines."""
    console = console or standard_console()
    with console.capture() as captured:
        for piece in pieces:
            if isinstance(piece, Unbroken):
                console.print(piece.text, soft_wrap=True)
            else:
                console.print(piece)
    return "\n".join(line.rstrip() for line in captured.get().splitlines())
