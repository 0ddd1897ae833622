"""The `bimcheck` command: the only place that prints, exits or lets processes start.

Each subcommand lies in the module of its name, under that name, and is imported when it is asked for.
"""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum
from importlib import import_module
from pathlib import Path
from typing import Any, NoReturn

import click

from bimcheck.common.cores import ChildDied
from bimcheck.common.errors import InputError
from bimcheck.outputs.terminal.signs import fit_streams
from bimcheck.outputs.text import printable
from bimcheck.version import VERSION

NAMES = ("check", "diff", "compare", "init", "export", "library", "element", "catalog")

PATH = click.Path(path_type=Path, readable=False)
"""Any path: we explain one that cannot be used better than click does."""
INTERRUPTED = "The command was interrupted."


class Exit(IntEnum):
    """The exit statuses other than 0, which says that the command ran."""

    REQUIREMENT_FAILS = 1
    BAD_INPUT = 2
    OUR_FAULT = 3
    INTERRUPTED = 130


class Commands(click.Group):
    """Loads the subcommands, and turns the `InputError` of any into its message and exit status."""

    def main(self, *args: Any, **kwargs: Any) -> Any:
        fit_streams()
        return super().main(*args, **kwargs)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(NAMES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return getattr(import_module(f"{__name__}.{cmd_name}"), cmd_name) if cmd_name in NAMES else None

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            stop(Exit.BAD_INPUT, str(error))
        except KeyboardInterrupt:
            stop(Exit.INTERRUPTED, INTERRUPTED)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="bimcheck")
def main() -> None:
    """Check the thermal and acoustic design of a building."""


@contextmanager
def owning_faults(subject: object, debug: bool) -> Iterator[None]:
    """Report a fault of ours in the block as such, with its traceback only if `debug` is on."""
    try:
        yield
    except Exception as error:
        if isinstance(error.__cause__ or error.__context__, KeyboardInterrupt):  # as native code may wrap it
            raise KeyboardInterrupt from None
        if debug or isinstance(error, InputError):
            raise
        stop(Exit.OUR_FAULT, our_fault(subject, error))


def our_fault(subject: object, error: Exception) -> str:
    """The message for an error that is no fault of the input."""
    if isinstance(error, MemoryError):
        return f"bimcheck ran out of memory on {subject}. Close other programs, or export less of the model."
    if isinstance(error, ChildDied):
        return f"bimcheck crashed on {subject}. {error}"
    return f"bimcheck broke on {subject}. Please report it, with what --debug prints.\n{type(error).__name__}: {error}"


def crash(subject: object, status: int | None) -> str:
    """The message for a process that ended without a word. A negative `status` is the signal that ended it."""
    cause = signal.strsignal(-status) if status and status < 0 else f"status {status}"
    return (
        f"bimcheck crashed on {subject} ({cause}). A native library failed on the file, or memory ran out. "
        "Export the model again; if that does not help, please report it."
    )


def say(line: str) -> None:
    """Print a line that may hold a user's names, whatever the terminal's character set."""
    click.echo(printable(line))


def say_error(message: str) -> None:
    """Print a message that may hold a user's names on standard error."""
    click.echo("Error: " + "\n".join(map(printable, message.split("\n"))), err=True)


def stop(status: Exit, message: str) -> NoReturn:
    """End the command with an error."""
    say_error(message)
    sys.exit(status)
