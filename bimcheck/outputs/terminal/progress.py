"""A line of progress on standard error, where that is a terminal.

It needs no thread, which would keep the check on one core, and no control code but the carriage return.
"""

import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_BAR = 20
_WIDEST = 60


@contextmanager
def progress_on_terminal() -> Iterator[Callable[[str, int, int], None]]:
    """Give a function of the stage, the steps done and the steps in all (0 if unknown). The line leaves no trace."""
    shown = ""

    def show(stage: str, done: int, total: int) -> None:
        nonlocal shown
        line = f"{stage} [{'#' * (_BAR * done // total):{_BAR}}] {done / total:.0%}" if total else f"{stage}..."
        if line != shown:
            shown = line
            _overwrite(line)

    try:
        yield show
    finally:
        clear_progress()


def clear_progress() -> None:
    """Wipe the line, also one that a crashed process has left."""
    _overwrite("")


def _overwrite(line: str) -> None:
    if sys.stderr.isatty():
        width = max(1, min(_WIDEST, shutil.get_terminal_size().columns - 1))
        print(f"\r{line:{width}.{width}}\r", end="", file=sys.stderr, flush=True)
