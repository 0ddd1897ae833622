"""The command as a process: crashes, Ctrl-C, kills, closed pipes and narrow character sets."""

import os
import signal
import subprocess
import sys
import threading
from contextlib import contextmanager, suppress

import pytest
from click.testing import CliRunner

from bimcheck import cli
from bimcheck.outputs.building_xml import building_xml
from tests.outputs.diff.designs import bungalow
from tests.records import BUILDING

linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's signals and process groups")

OUTPUTS = ("report.html", "findings.bcf", "rooms.csv", "results.json", "spaces.glb", "building.xml")

FAULTS = """
import ctypes, os, resource, sys, time

def on_event(event, arguments):
    if event == "open" and os.path.basename(str(arguments[0])) == "crashing.xml":
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        ctypes.string_at(0)
    if event == os.environ["STALL_EVENT"] and os.environ["STALL_AT"] in str(arguments[0]):
        if os.path.exists("has stalled"):
            return
        os.mkdir("has stalled")
        os.write(1, b"stalled\\n")
        for _ in range(1200):
            time.sleep(0.1)

sys.addaudithook(on_event)
"""
"""Loaded by every interpreter that a test starts: it crashes on one file, and stalls once where it is told to."""

HOST = """
import signal, sys

started = []
STARTS = ("os.fork", "os.forkpty", "os.posix_spawn", "os.spawn", "os.system", "subprocess.Popen")
sys.addaudithook(lambda event, _: event in STARTS and started.append(event))
signal.signal(signal.SIGCHLD, signal.SIG_IGN)

import bimcheck

print(bool(bimcheck.check(sys.argv[1]).spaces), started)
"""
"""A program that uses the library."""


@pytest.fixture
def start(tmp_path):
    """Starts the command in `tmp_path`, in a process group that is killed at a deadline and at the end."""
    (tmp_path / "sitecustomize.py").write_text(FAULTS)
    for name in ("one.xml", "two.xml", "crashing.xml"):
        (tmp_path / name).write_bytes(building_xml(BUILDING))

    @contextmanager
    def started(*arguments, stall=("", ""), stdout=subprocess.PIPE, sigchld=signal.SIG_DFL):
        def inherit():
            signal.signal(signal.SIGINT, signal.SIG_DFL)  # a background job ignores it
            signal.signal(signal.SIGCHLD, sigchld)

        path = os.pathsep.join([str(tmp_path), *sys.path])
        with subprocess.Popen(
            [sys.executable, "-m", "bimcheck", *arguments],
            cwd=tmp_path,
            env={**os.environ, "PYTHONPATH": path, "STALL_EVENT": stall[0], "STALL_AT": stall[1]},
            stdout=stdout,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
            preexec_fn=inherit,
        ) as process:

            def kill():
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)

            deadline = threading.Timer(110, kill)
            deadline.start()
            try:
                yield process
            finally:
                deadline.cancel()
                kill()

    return started


@linux
def test_a_native_crash_names_the_model(start):
    with start("check", "crashing.xml") as process:
        output, errors = process.communicate()
    assert (process.returncode, output) == (3, "")
    assert errors.startswith("Error: bimcheck crashed on crashing.xml (Segmentation fault).")


@linux
@pytest.mark.parametrize(
    ("models", "status"),
    [(["one.xml"], 0), (["one.xml", "two.xml"], 0), (["crashing.xml"], 3), (["crashing.xml", "one.xml"], 3)],
)
def test_the_command_works_where_sigchld_is_ignored(start, models, status):
    with start("check", *models, sigchld=signal.SIG_IGN) as process:
        errors = process.communicate()[1]
    assert process.returncode == status
    assert "crashed on crashing.xml (Segmentation fault)" in errors if status else errors == ""


@linux
def test_the_command_shares_the_cores(monkeypatch):
    monkeypatch.setenv("BIMCHECK_CORES", "2")
    script = (
        "import click; from bimcheck.cli.process import run_as_process; from bimcheck.common.cores import cores\n"
        "print(cores()); run_as_process(click.Command('cores', callback=lambda: print(cores())))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["1", "2"]


@linux
def test_the_library_starts_no_process_and_works_where_sigchld_is_ignored(samples, monkeypatch):
    monkeypatch.setenv("BIMCHECK_CORES", "2")
    done = subprocess.run([sys.executable, "-c", HOST, samples / "flats.ifc"], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("True []\n", "")


@linux
def test_in_a_batch_a_bad_model_fails_alone_and_by_name(start, tmp_path):
    (tmp_path / "one.ifc").write_text(bungalow())
    with start("check", "crashing.xml", "one.xml", "absent.ifc", "one.ifc", "--out", "all") as process:
        output, errors = process.communicate()
    crashed, absent = errors.splitlines()
    assert (process.returncode, "crashed on crashing.xml" in crashed, "absent.ifc does not" in absent) == (
        3,
        True,
        True,
    )
    assert ["not checked" in row for row in output.splitlines()[1:5]] == [True, False, True, False]
    assert sorted(path.parent.name for path in tmp_path.glob("all/*/results.json")) == [
        "one.ifc.bimcheck",
        "one.xml.bimcheck",
    ]


@linux
@pytest.mark.parametrize(
    ("models", "stall"),
    [
        (["one.xml"], ("import", "click")),
        (["one.xml"], ("import", "bimcheck.results")),
        (["one.xml"], ("import", "bimcheck.cli.job")),
        (["one.xml"], ("import", "numpy")),
        (["one.xml"], ("os.rename", "new/rooms.csv")),
        (["one.xml", "absent.ifc"], ("os.rename", "new/rooms.csv")),
    ],
    ids=["loading click", "loading the records", "starting", "checking", "replacing", "replacing in a batch"],
)
def test_ctrl_c_leaves_one_line_and_the_old_outputs(start, tmp_path, models, stall):
    out = tmp_path / "one.bimcheck"
    out.mkdir()
    (out / "report.html").write_text("old")
    with start("check", *models, stall=stall) as process:
        assert process.stdout.readline() == "stalled\n"
        os.killpg(process.pid, signal.SIGINT)
        assert process.communicate() == ("", "Error: The command was interrupted.\n")
    assert process.returncode == 130
    assert {path.name: path.read_text() for path in out.iterdir()} == {"report.html": "old"}


@linux
@pytest.mark.parametrize("models", [["one.xml"], ["one.xml", "absent.ifc"]])
def test_a_kill_halfway_through_the_moves_leaves_one_whole_set_and_no_process(start, tmp_path, models):
    """A batch's worker may learn of the kill in time to put the old files back."""
    out = tmp_path / "one.bimcheck"
    out.mkdir()
    for name in OUTPUTS:
        (out / name).write_bytes(b"old")
    with start("check", *models, stall=("os.rename", "new/spaces.glb")) as process:
        assert process.stdout.readline() == "stalled\n"
        process.kill()
        process.communicate(timeout=30)  # the pipes close when the last process has ended
    assert len({(out / name).read_bytes() == b"old" for name in OUTPUTS}) == 1


def test_what_a_power_cut_left_incomplete_is_refused_for_comparison(tmp_path):
    model, out = tmp_path / "one.xml", tmp_path / "one.bimcheck"
    model.write_bytes(building_xml(BUILDING))
    assert CliRunner().invoke(cli.main, ["check", str(model)]).exit_code == 0
    waiting = out / ".bimcheck-unfinished-1" / "new"
    waiting.mkdir(parents=True)
    (out / "spaces.glb").replace(waiting / "spaces.glb")
    for arguments in (["diff", str(out), str(out)], ["check", str(model), "--baseline", f"{out}/results.json"]):
        done = CliRunner().invoke(cli.main, arguments)
        assert (done.exit_code, "are incomplete" in done.stderr) == (2, True)


@linux
@pytest.mark.parametrize("arguments", [["check", "one.xml"], ["library", "list"]])
def test_a_reader_that_leaves_early_is_no_fault(start, arguments):
    with start(*arguments) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == ("", 0)


@linux
def test_output_to_a_full_disk_is_an_error(start):
    with open("/dev/full", "w") as full, start("library", "list", stdout=full) as process:  # noqa: PTH123
        assert (process.stderr.read().startswith("Error: Standard output cannot"), process.wait()) == (True, 2)


@pytest.mark.parametrize("charset", ["cp1252", "cp850", "cp437"])
def test_every_sign_of_ours_has_a_form_on_a_windows_console(tmp_path, charset):
    model = tmp_path / "model.xml"
    model.write_bytes(building_xml(BUILDING))
    runner = CliRunner(charset=charset)
    for arguments in (
        ["check", str(model), "--all"],
        ["compare", str(model)],
        ["diff", *[str(tmp_path / "model.bimcheck")] * 2],
        ["element", "--as", "floor", "screed 6cm, impact mineral wool 2cm, concrete 20cm"],
        ["library", "list"],
        *([name, "--help"] for name in cli.main.list_commands(None)),
    ):
        done = runner.invoke(cli.main, arguments, catch_exceptions=False)
        assert (done.exit_code, "?" in done.stdout) == (0, False), arguments
    assert "lambda 2.3 W/mK" in runner.invoke(cli.main, ["library", "list"]).stdout
    assert "'w-Delta.ifc does not exist" in runner.invoke(cli.main, ["check", "′w−Δ.ifc"]).stderr
