"""`diff`, `check --baseline` and `check --watch`."""

import io
import json
import signal
import subprocess
import sys
import threading
import zipfile
from dataclasses import replace
from types import SimpleNamespace

import pytest
from click.testing import CliRunner

from bimcheck import cli
from bimcheck.cli import watching
from bimcheck.outputs.building_xml import building_xml
from bimcheck.outputs.json import results_json
from tests.outputs.diff.designs import BEDROOM, GOOD, POOR, bungalow
from tests.records import BUILDING, RESULTS, room_with_margin

WORSE = {"windows": (GOOD, GOOD, POOR, GOOD)}
BARRIER = {
    "type": "Feature",
    "properties": {"kind": "barrier", "height": 3},
    "geometry": {"type": "LineString", "coordinates": [[-500, -15], [500, -15]]},
}


def run(*arguments):
    return CliRunner().invoke(cli.main, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def model(tmp_path):
    (tmp_path / "model.ifc").write_text(bungalow())
    return tmp_path / "model.ifc"


def stored(folder, *rooms):
    folder.mkdir()
    (folder / "results.json").write_bytes(results_json(replace(RESULTS, spaces=rooms, dwellings=())))
    return folder


def test_diff_prints_for_people_and_for_programs_and_names_stay_text(tmp_path):
    name = "[bold]Bed\x1b[2Jroom\x9b :smile:"
    old, new = stored(tmp_path / "a", room_with_margin(name, 1.2)), stored(tmp_path / "b", room_with_margin(name, -2.3))
    done = run("diff", old, new)
    assert done.exit_code == 0
    assert (
        "Newly fails\n  [bold]Bed [2Jroom  :smile: (Level 1)\n    facade margin +1.2 to -2.3 dB (-3.5)" in done.stdout
    )
    text = run("diff", old, new, "--json").stdout
    document = json.loads(text)
    assert text.isascii() and "\x1b" not in text
    assert (document["format"], document["settings"], document["notes"]) == (1, [], [])
    assert [(one["kind"], one["spaces"], one["after"]) for one in document["entries"]] == [
        ("newly_fails", [name], -2.3)
    ]
    assert "no change in the results" in run("diff", old, old).stdout


def test_long_lists_are_cut_but_never_the_new_failures(tmp_path):
    def rooms(margin):
        return stored(tmp_path / str(margin), *(room_with_margin(f"Room {n}", margin) for n in range(20)))

    good, less, bad = rooms(3), rooms(1), rooms(-1)
    printed = (run("diff", good, *rest).stdout for rest in ([less], [less, "--all"], [bad]))
    assert [text.count("facade margin") for text in printed] == [8, 20, 20]


def test_with_a_baseline_only_new_failures_count_also_in_the_output_folder_itself(model, tmp_path):
    out = tmp_path / "model.bimcheck"
    assert run("check", model, "--strict").exit_code == 1  # on its E-level
    assert run("check", model, "--strict", "--baseline", out).exit_code == 0
    model.write_text(bungalow(**WORSE))
    done = run("check", model, "--strict", "--baseline", out)
    assert (done.exit_code, f"Newly fails\n  {BEDROOM}" in done.stdout) == (1, True)
    assert run("check", model, "--strict", "--baseline", out).exit_code == 0


@pytest.mark.parametrize(
    ("options", "cause"), [(["--baseline", "nowhere"], "nowhere"), (["--watch", "--strict"], "one")]
)
def test_bad_options_write_nothing(model, tmp_path, options, cause):
    done = run("check", model, *options)
    assert (done.exit_code, cause in done.stderr, list(tmp_path.iterdir())) == (2, True, [model])


def test_watching_through_a_working_day(model, tmp_path, monkeypatch):
    """Time is simulated: each `yield` is one poll."""
    results, project, worse = (
        tmp_path / "model.bimcheck" / "results.json",
        tmp_path / "bimcheck.toml",
        bungalow(**WORSE),
    )
    now = 0.0

    def day():
        first = results.read_bytes()
        model.write_text(worse[:5000])  # the exporter pauses for 10 s
        yield from range(40)
        assert results.read_bytes() == first
        model.write_text(worse)
        yield from range(8)
        good = results.read_bytes()
        assert good != first
        model.write_text(worse[:5000])  # this one never finishes
        yield from range(70)
        assert results.read_bytes() == good
        model.write_text(bungalow())
        yield from range(8)
        project.write_text('format = 1\n[surroundings]\ngeojson = "site.geojson"')
        yield from range(8)
        (tmp_path / "site.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": [BARRIER]}))
        yield from range(8)

    polls = day()

    def sleep(seconds):
        nonlocal now
        now += seconds
        if next(polls, None) is None:
            raise KeyboardInterrupt

    monkeypatch.setattr(watching, "time", SimpleNamespace(sleep=sleep, monotonic=lambda: now))
    done = run("check", model, "--watch")
    _, failing, cut, mended, unnamed, named = done.output.split("Checking again.")
    assert f"Newly fails\n  {BEDROOM}" in failing
    assert "cut short" in cut
    assert f"Fixed\n  {BEDROOM}" in mended
    assert "site.geojson cannot be read" in unnamed
    assert 'surroundings.geojson set to "site.geojson"' in named
    assert (done.exit_code, named.endswith("Stopped watching.\n")) == (0, True)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send Ctrl-C to one process")
def test_ctrl_c_stops_the_watch_cleanly(model):
    command = [sys.executable, "-m", "bimcheck", "check", model, "--watch"]

    def heeding():  # a background job inherits Ctrl-C as ignored
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, preexec_fn=heeding) as process:
        deadline = threading.Timer(90, process.kill)
        deadline.start()
        try:
            assert any(line.startswith(b"Watching") for line in process.stdout)
            process.send_signal(signal.SIGINT)
            output, errors = process.communicate()
        finally:
            deadline.cancel()
            process.kill()
    assert (process.returncode, output.strip(), errors) == (0, b"Stopped watching.", b"")


def zipped():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("model.ifc", bungalow())
    return content.getvalue()


@pytest.mark.parametrize(
    "make", [zipped, lambda: building_xml(BUILDING), lambda: "<gbXML><Campus></Campus></gbXML>".encode("utf-16")]
)
def test_a_whole_file_is_told_from_half_of_one(tmp_path, make):
    path, content = tmp_path / "model", make()
    path.write_bytes(content)
    assert watching.is_whole(path)
    path.write_bytes(content[: len(content) // 2])
    assert not watching.is_whole(path)
