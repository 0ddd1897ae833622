"""The one place that forks. Only the command comes here: `bimcheck.check` stays in its host's process."""

import ctypes
import os
import signal
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress

_PR_SET_PDEATHSIG = 1


@contextmanager
def forking(held_back: Iterable[int]) -> Iterator[int | None]:
    """Fork, and give the child's id: 0 in the child, and None if the system has no process to give.

    Both processes run the block, and the signals `held_back` wait until it ends.
    """
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, held_back)
    try:
        child = None
        with suppress(OSError), warnings.catch_warnings(action="ignore", category=DeprecationWarning):  # of threads
            child = os.fork()
        yield child
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


@contextmanager
def child_process(work: Callable[[], object], held_back: Iterable[int]) -> Iterator[int | None]:
    """Do `work` in a child, which is killed when the block ends. The block gets its id, or None if there is no child.

    The child never takes the signals `held_back`, never returns into its parent's code, and runs none of its clean-up.
    """
    child = None
    try:
        with forking(held_back) as child:
            if child == 0:
                try:
                    work()
                finally:
                    os._exit(0)
        yield child
    finally:
        if child:
            with suppress(ProcessLookupError, ChildProcessError):  # if SIGCHLD is ignored, the system clears it away
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)


@contextmanager
def if_killed(repair: Callable[[], None]) -> Iterator[None]:
    """Have a guard process do `repair` if this one dies inside the block. Where none can be forked, nothing is done.

    The guard has a process group of its own, and shares this process's open files, so a lock lasts until it ends.
    """
    if sys.platform == "win32":
        yield
        return

    def stand_by() -> None:
        os.close(writer)
        os.read(reader, 1)  # nothing is ever written: the read ends when the parent does
        repair()

    reader, writer = os.pipe()
    with os.fdopen(reader), os.fdopen(writer, "w"), child_process(stand_by, signal.valid_signals()) as guard:
        if guard:
            os.setpgid(guard, guard)
        yield


def end_with(parent: int) -> None:
    """On Linux, have the system kill this process when its parent ends, whatever it is doing then."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() != parent:
            os._exit(1)
