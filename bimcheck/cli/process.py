"""What the command may do only in a process that is its own: tune it, fork, outlive a crash, and leave at once."""

import errno
import gc
import io
import os
import signal
import sys
import time
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

import click

from bimcheck.cli import INTERRUPTED, Exit, crash, say_error, stop
from bimcheck.common.cores import sharing_cores
from bimcheck.common.errors import InputError
from bimcheck.common.processes import end_with, forking
from bimcheck.outputs.terminal.progress import clear_progress

_OWN = object()
"""The context's object, where the command is not run inside another program."""
_OBJECTS_BETWEEN_COLLECTIONS = 500_000
"""A check makes many objects and next to no cycles."""
_ECHO = 1.0
"""Seconds within which a second Ctrl-C is taken for the same."""


def run_as_process(command: click.Command) -> None:
    """Run the command on all cores. Under a profiler or a debugger it neither names crashes nor leaves early."""
    try:
        tune()
        if sys.platform != "win32":
            signal.signal(signal.SIGCHLD, signal.SIG_DFL)  # if it is inherited as ignored, no child can be waited for
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout = _Output.over(sys.stdout)
        with sharing_cores():
            command.main(prog_name="bimcheck", obj=None if sys.getprofile() or sys.gettrace() else _OWN)
    except KeyboardInterrupt:
        stop(Exit.INTERRUPTED, INTERRUPTED)
    except InputError as error:
        stop(Exit.BAD_INPUT, str(error))


def tune() -> None:
    """Call this before numpy is imported. Its threads cost time to start, and no matrix here is large."""
    for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(name, "1")
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    if not sys.warnoptions:  # numpy and shapely warn of degenerate shapes, which the findings name where they matter
        warnings.simplefilter("ignore", RuntimeWarning)


def leave(status: int) -> NoReturn:
    """End the command. Freeing a model and unloading the libraries would take a tenth of a rerun."""
    if not _is_own():
        sys.exit(status)
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(status)


def name_crashes(subject: object) -> None:
    """On Linux, go on in a child, and leave this process to say so if a native library crashes on `subject`."""
    if sys.platform != "linux" or not _is_own():
        return
    parent = os.getpid()
    with forking({signal.SIGINT}) as child:
        if child is None:
            return
        if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
            signal.signal(signal.SIGINT, _passing_on(child) if child else interrupting_once())
    if not child:
        end_with(parent)
        return
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if status == -signal.SIGINT:
        leave(Exit.INTERRUPTED)
    if status < 0:
        clear_progress()
        say_error(crash(subject, status))
        leave(Exit.OUR_FAULT)
    leave(status)


def interrupting_once() -> Callable[..., None]:
    """A signal handler. The parent repeats the terminal's Ctrl-C, which must not cut the tidying up short."""
    last = -_ECHO

    def interrupt(*_: object) -> None:
        nonlocal last
        if time.monotonic() - last >= _ECHO:
            last = time.monotonic()
            raise KeyboardInterrupt

    return interrupt


def _passing_on(child: int) -> Callable[..., None]:
    def pass_on(*_: object) -> None:
        with suppress(ProcessLookupError):
            os.kill(child, signal.SIGINT)

    return pass_on


def _is_own() -> bool:
    return click.get_current_context().obj is _OWN


class _Output(io.TextIOWrapper):
    """Standard output. If its reader has gone, as `head` does, the command goes on to its own exit status."""

    @classmethod
    def over(cls, stream: io.TextIOWrapper) -> "_Output":
        return cls(stream.buffer, stream.encoding, stream.errors, write_through=True)

    def write(self, text: str) -> int:
        if text == "":  # click probes with it, and would swallow the error
            return 0
        try:
            super().write(text)
            self.flush()
        except OSError as error:
            os.dup2(os.open(os.devnull, os.O_WRONLY), self.fileno())
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # the latter is Windows' word for it
                raise InputError(f"Standard output cannot be written ({error.strerror}).") from None
        return len(text)
