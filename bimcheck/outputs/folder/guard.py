"""No system moves several files in one step, so a second process stands by to finish what a kill cuts short."""

import os
import signal
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn


@contextmanager
def if_killed(repair: Callable[[], None]) -> Iterator[None]:
    """Have `repair` done if this process dies inside the block. Where no process can be forked, nothing is done.

    The guard has a process group of its own, and shares this process's open files, so a lock lasts until it ends.
    """
    if sys.platform == "win32":
        yield
        return
    reader, writer = os.pipe()
    guard = None
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())  # for good in the guard
    try:
        guard = _fork()
        if guard == 0:
            _stand_by(reader, writer, repair)
        if guard:
            os.setpgid(guard, guard)
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        if guard:
            os.kill(guard, signal.SIGKILL)
            with suppress(ChildProcessError):  # if SIGCHLD is ignored, the system has cleared it away
                os.waitpid(guard, 0)
        os.close(reader)
        os.close(writer)


def _fork() -> int | None:
    try:
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):  # of threads; it only moves files
            return os.fork()
    except OSError:
        return None


def _stand_by(reader: int, writer: int, repair: Callable[[], None]) -> NoReturn:
    """Nothing is ever written to the pipe: the read ends when the parent does."""
    try:
        os.close(writer)
        os.read(reader, 1)
        repair()
    finally:
        os._exit(0)
