"""Sharing the work of one check between the cores.

Work is shared with forked children, which see all that the parent has made, so only their results are pickled. Outside
`sharing_cores`, and where forking is not safe, the same work is done in turn. Work must therefore return all that it
finds, and change nothing.
"""

import gc
import os
import pickle
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from functools import cache, partial
from pathlib import Path
from typing import BinaryIO, TypeVar

from bimcheck.common.processes import child_process, end_with

Item = TypeVar("Item")
Result = TypeVar("Result")

MOST_CORES = 4
"""Unless BIMCHECK_CORES says otherwise. Each child costs a fork and some memory, so more gain little."""
MOST_TICKETS = 256
"""A ticket is one byte, and stands for a run of items."""
PATIENCE = 0.2
"""In s: how long a fork waits for the threads of native libraries to fall asleep."""

_sharing: ContextVar[bool] = ContextVar("sharing", default=False)


class ChildDied(RuntimeError):
    """A child ended without an answer: a native library crashed in it, or the system killed it."""


def allowed_cores() -> int:
    """How many cores bimcheck may keep busy."""
    stated = os.environ.get("BIMCHECK_CORES", "")
    present = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(1, int(stated)) if stated.isdecimal() else min(present, MOST_CORES)


def cores() -> int:
    """How many forked processes may share work just now."""
    return allowed_cores() if _sharing.get() and sys.platform == "linux" and threading.active_count() == 1 else 1


@contextmanager
def sharing_cores(allowed: bool = True) -> Iterator[None]:
    """Let the work in the block fork, or forbid that again. Only the owner of the process may allow it."""
    token = _sharing.set(allowed)
    try:
        yield
    finally:
        _sharing.reset(token)


@contextmanager
def beside(work: Callable[[], Result], worthwhile: bool = True) -> Iterator[Callable[[], Result]]:
    """Do `work` beside the block. The block gets a function that waits for the result, or raises what `work` raised.

    With one core, or if a fork is not `worthwhile`, the work is done when its result is asked for.
    """
    if worthwhile and cores() > 1:
        with _forked(work) as result:
            yield cache(result)
    else:
        yield cache(work)


def spread(
    work: Callable[[Item], Result], items: Sequence[Item], share: int = 1, tell: Callable[[int], None] = lambda _: None
) -> list[Result]:
    """`work` on each item, in their order; or the error of the first that fails.

    `share` is the fewest items that are worth a process. `tell` is given, now and then, about how many are done.
    """
    children = min(cores(), len(items) // share) - 1
    run = max(1, -(-len(items) // MOST_TICKETS))
    starts = range(0, len(items), run)

    def take(tickets: Iterator[int], tell: Callable[[int], None]) -> dict[int, list[Result] | Exception]:
        done: dict[int, list[Result] | Exception] = {}
        for start in (starts[ticket] for ticket in tickets):
            try:
                done[start] = [work(item) for item in items[start : start + run]]
            except Exception as error:
                done[start] = _traced(error) if os.getpid() != parent else error
                list(tickets)  # so that nobody starts on more
            tell(min(start + run, len(items)))
        return done

    parent = os.getpid()
    with ExitStack() as stack:
        tickets = stack.enter_context(_tickets(len(starts))) if children > 0 else iter(range(len(starts)))
        others = [stack.enter_context(_forked(partial(take, tickets, lambda _: None))) for _ in range(children)]
        done = take(tickets, tell)
        for other in others:
            done |= other()
    results: list[Result] = []
    for start in starts:
        if isinstance(found := done[start], Exception):
            raise found
        results += found
    tell(len(items))
    return results


@contextmanager
def _tickets(count: int) -> Iterator[Iterator[int]]:
    """The numbers below `count`, each given to the one process that asks first."""
    reader, writer = os.pipe()
    os.write(writer, bytes(range(count)))
    os.close(writer)
    try:
        yield (ticket[0] for ticket in iter(partial(os.read, reader, 1), b""))
    finally:
        os.close(reader)


@contextmanager
def _forked(work: Callable[[], Result]) -> Iterator[Callable[[], Result]]:
    """Start a child on `work`, and end it when the block ends. If none can be forked safely, the parent does it."""
    if not _is_safe_to_fork():
        yield work
        return
    reader, writer = os.pipe()
    with (
        os.fdopen(reader, "rb") as answer,
        os.fdopen(writer, "wb") as reply,
        child_process(partial(_serve, work, reply, os.getpid()), {signal.SIGINT}) as child,  # the parent takes Ctrl-C
    ):
        reply.close()
        yield partial(_received, answer, child) if child else work


def _is_safe_to_fork() -> bool:
    """Whether all other threads fall asleep in time.

    manifold3d keeps a pool of native threads, which spin briefly after a task. One that is asleep holds no lock, and in
    the child, which has none of them, the calling thread does their work.
    """
    deadline = time.monotonic() + PATIENCE
    try:
        while not _others_sleep():
            if time.monotonic() > deadline:
                return False
            time.sleep(0.001)
    except OSError:
        return False
    return True


def _others_sleep() -> bool:
    others = [task for task in Path("/proc/self/task").iterdir() if int(task.name) != threading.get_native_id()]
    return all((task / "stat").read_bytes().rpartition(b") ")[2].startswith(b"S") for task in others)


def _serve(work: Callable[[], object], reply: BinaryIO, parent: int) -> None:
    end_with(parent)
    gc.freeze()  # a collection would copy every page that it looks at
    _sharing.set(False)
    try:
        answer = pickle.dumps((work(), None), pickle.HIGHEST_PROTOCOL)
    except Exception as error:
        answer = pickle.dumps((None, _traced(error)))
    reply.write(answer)
    reply.close()


def _traced(error: Exception) -> Exception:
    """The error in a form that survives pickling, with its traceback as a note."""
    trace = "".join(traceback.format_exception(error))
    try:
        pickle.loads(pickle.dumps(error))
    except Exception:
        error = RuntimeError(f"{type(error).__name__}: {error}")
    error.add_note(f"In a child process:\n{trace}")
    return error


def _received(answer: BinaryIO, child: int) -> Result:  # type: ignore[type-var]
    result: Result
    try:
        result, error = pickle.loads(answer.read())
    except (EOFError, pickle.UnpicklingError):
        ended = os.waitid(os.P_PID, child, os.WEXITED | os.WNOWAIT)
        killed = ended and ended.si_code != os.CLD_EXITED
        cause = signal.strsignal(ended.si_status) if ended and killed else "no answer"
        raise ChildDied(
            f"A process that shared the work ended early ({cause}). It may have run out of memory; "
            "with BIMCHECK_CORES=1 set, bimcheck uses one process and less memory."
        ) from None
    if error:
        raise error
    return result
