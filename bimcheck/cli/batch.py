"""Several models, each checked in a process of its own, so that not even a crash touches the others."""

import _thread
import multiprocessing
import os
import signal
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import cast

from bimcheck import pipeline
from bimcheck.cli import Exit, crash, our_fault, say_error
from bimcheck.cli.job import Job, fails
from bimcheck.cli.process import interrupting_once, tune
from bimcheck.common.cores import allowed_cores
from bimcheck.common.errors import InputError
from bimcheck.common.processes import end_with
from bimcheck.outputs.terminal.batch import BatchRow, Tally, print_batch, tally_of
from bimcheck.outputs.terminal.progress import progress_on_terminal

_GRACE = 1.0
"""Seconds that a worker gets to put its folder in order when it is told to stop."""


@dataclass(frozen=True)
class _Outcome:
    """How a model's check ended: with the status that it would have alone under `--strict`, and a tally or an error."""

    status: int
    tally: Tally | None = None
    error: str = ""


def check_all(jobs: Sequence[Job], strict: bool, debug: bool) -> int:
    """Check, print the errors and the table, and return the highest exit status."""
    for project in {job.project for job in jobs if job.project}:  # its faults are told once, and at once
        pipeline.load_settings(jobs[0].model, project)
    with progress_on_terminal() as progress:
        outcomes = _outcomes(jobs, debug, lambda done: progress("Checking the models", done, len(jobs)))
    rows = []
    for job in jobs:
        outcome = outcomes[job]
        if outcome.error:
            say_error(outcome.error if str(job.model) in outcome.error else f"{job.model}: {outcome.error}")
        rows.append(BatchRow(job.model, job.out, outcome.tally))
    print_batch(rows)
    worst = max(outcome.status for outcome in outcomes.values())
    return 0 if worst == Exit.REQUIREMENT_FAILS and not strict else worst


def _outcomes(jobs: Sequence[Job], debug: bool, tell: Callable[[int], None]) -> dict[Job, _Outcome]:
    """The largest models start first, so that none is left to run alone at the end."""
    waiting = sorted(jobs, key=_size)
    running: dict[Connection, tuple[Job, BaseProcess]] = {}
    outcomes: dict[Job, _Outcome] = {}
    with ExitStack() as workers:
        while waiting or running:
            tell(len(outcomes))
            while waiting and len(running) < allowed_cores():
                job = waiting.pop()
                line, process = workers.enter_context(_worker(job, debug))
                running[line] = job, process
            for line in cast(list[Connection], wait(list(running))):
                job, process = running.pop(line)
                try:
                    outcomes[job] = line.recv()
                except (EOFError, OSError):
                    process.join()
                    outcomes[job] = _Outcome(Exit.OUR_FAULT, error=crash(job.model, process.exitcode))
                _end(line, process)
    return outcomes


def _size(job: Job) -> int:
    try:
        return job.model.stat().st_size
    except OSError:
        return 0


@contextmanager
def _worker(job: Job, debug: bool) -> Iterator[tuple[Connection, BaseProcess]]:
    """A fresh interpreter, as every system has it. It inherits Ctrl-C as ignored, and stops when its line closes."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_work, args=(job, debug, theirs, os.getpid()))
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        process.start()
    finally:
        signal.signal(signal.SIGINT, handler)
        theirs.close()
    try:
        yield ours, process
    finally:
        _end(ours, process)


def _end(line: Connection, process: BaseProcess) -> None:
    if not line.closed:
        line.close()
        process.join(_GRACE)
        process.kill()
        process.join()
        process.close()


def _work(job: Job, debug: bool, line: Connection, parent: int) -> None:
    """The whole life of a worker."""
    end_with(parent)
    tune()
    try:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGTERM, interrupting_once())
        threading.Thread(target=_stop_when_closed, args=(line,), daemon=True).start()
        line.send(_outcome(job, debug))
    finally:
        os._exit(0)


def _stop_when_closed(line: Connection) -> None:
    with suppress(OSError):
        line.poll(None)
    _thread.interrupt_main(signal.SIGTERM)
    time.sleep(_GRACE)
    os._exit(Exit.INTERRUPTED)


def _outcome(job: Job, debug: bool) -> _Outcome:
    try:
        checked = job.run(lambda *_: None)
        pipeline.save(checked, job.out, job.write_boundaries)
        tally = tally_of(checked.results, fails(checked.results))
        return _Outcome(Exit.REQUIREMENT_FAILS if tally.fails else 0, tally)
    except InputError as error:
        return _Outcome(Exit.BAD_INPUT, error=str(error))
    except Exception as error:
        trace = f"\n{traceback.format_exc().rstrip()}" if debug else ""
        return _Outcome(Exit.OUR_FAULT, error=our_fault(job.model, error) + trace)
