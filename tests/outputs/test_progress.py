import io
import sys
import threading

from bimcheck.outputs.terminal.progress import progress_on_terminal


class Terminal(io.StringIO):
    def isatty(self):
        return True


def work():
    with progress_on_terminal() as progress:
        progress("Reading the model", 0, 0)
        progress("Building the rooms", 3, 4)
        return threading.active_count()


def test_a_terminal_sees_the_stage_and_how_far_it_is(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys, "stderr", Terminal())
    assert threading.active_count() == work()  # one more would keep the check on one core
    assert sys.stderr.getvalue().split("\r")[-2].isspace()
    assert "Building the rooms" in sys.stderr.getvalue()
    assert "75%" in sys.stderr.getvalue()


def test_a_pipe_sees_nothing(capsys):
    work()
    assert capsys.readouterr() == ("", "")
