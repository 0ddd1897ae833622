"""Work shared between processes gives what one process gives, and leaves no child behind."""

import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

from bimcheck.common.cores import ChildDied, beside, cores, sharing_cores, spread
from bimcheck.common.errors import InputError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


@pytest.fixture(autouse=True)
def _patient(two_cores, monkeypatch):
    monkeypatch.setattr("bimcheck.common.cores.PATIENCE", 10)


@pytest.mark.parametrize("count", [0, 1, 5, 256, 1000])
@pytest.mark.parametrize("processes", ["1", "3"])
def test_results_come_in_order(count, processes, monkeypatch):
    monkeypatch.setenv("BIMCHECK_CORES", processes)
    told = []
    assert spread(lambda n: n * n, range(count), tell=told.append) == [n * n for n in range(count)]
    assert told == sorted(told) and told[-1] == count


def test_work_is_shared_only_when_there_is_enough():
    def who(_):
        time.sleep(0.02)
        return os.getpid()

    assert len(set(spread(who, range(20)))) == 2
    assert set(spread(who, range(7), share=4)) == {os.getpid()}


def test_the_first_error_is_raised():
    def work(n):
        time.sleep(0.1 if n == 3 else 0)
        if n >= 3:
            raise InputError(f"item {n}")

    with pytest.raises(InputError, match="item 3"):
        spread(work, range(10))


def test_an_error_beside_comes_with_its_traceback():
    with beside(lambda: 1 / 0) as result, pytest.raises(ZeroDivisionError) as caught:
        result()
    assert "1 / 0" in caught.value.__notes__[0]


def test_a_child_that_dies_is_named():
    with beside(lambda: os.kill(os.getpid(), signal.SIGKILL)) as result, pytest.raises(ChildDied, match="Killed"):
        result()


def test_one_core_where_forbidden_in_a_child_and_beside_a_thread(monkeypatch):
    with sharing_cores(False), beside(os.getpid) as result:
        assert result() == os.getpid()
    with beside(cores) as result:
        assert (cores(), result()) == (2, 1)
    monkeypatch.setattr(threading, "active_count", lambda: 2)
    assert cores() == 1


def test_the_parent_does_the_work_if_it_cannot_fork(monkeypatch):
    def refuse():
        raise BlockingIOError

    monkeypatch.setattr(os, "fork", refuse)
    assert spread(abs, [-1, -2, -3]) == [1, 2, 3]


def test_no_fork_while_a_native_thread_is_at_work(monkeypatch):
    monkeypatch.setattr("bimcheck.common.cores._others_sleep", lambda: False)
    monkeypatch.setattr("bimcheck.common.cores.PATIENCE", 0.01)
    with beside(os.getpid) as result:
        assert result() == os.getpid()


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_no_child_outlives_its_parent(ending):
    script = (
        "import os, signal, time; from bimcheck.common.cores import beside, sharing_cores\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it\n"
        "with sharing_cores(), beside(lambda: (print(os.getpid(), flush=True), time.sleep(30))) as result: result()"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as parent:
        child = int(parent.stdout.readline())
        assert Path(f"/proc/{child}").exists()
        parent.send_signal(ending)
        parent.communicate(timeout=10)  # the pipe closes only when the child is gone too
    assert parent.returncode == -ending
