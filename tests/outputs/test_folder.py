import errno
import itertools
import multiprocessing
import os
import signal
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from bimcheck import InputError
from bimcheck.outputs.folder import replace_files, require_whole

NEW = {"a": b"new", "b": b"new"}
forking = pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot fork")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_our_files_are_replaced_and_others_stay(tmp_path):
    out = tmp_path / "deep" / "out"
    replace_files(out, {"a": b"old", "notes": b"mine"}, spare=tmp_path / "model")
    assert replace_files(out, NEW, spare=tmp_path / "model") == [out / "a", out / "b"]
    assert contents(out) == {**NEW, "notes": b"mine"}


def test_a_full_disk_leaves_the_earlier_files(tmp_path, monkeypatch):
    (tmp_path / "a").write_bytes(b"old")
    write = Path.write_bytes

    def write_until_full(path, content):
        if path.name == "b":
            raise OSError(errno.ENOSPC, "No space left on device")
        write(path, content)

    monkeypatch.setattr(Path, "write_bytes", write_until_full)
    with pytest.raises(InputError, match="No space left"):
        replace_files(tmp_path, NEW, spare=tmp_path / "model")
    assert contents(tmp_path) == {"a": b"old"}


def test_a_folder_in_the_way_is_found_before_anything_is_replaced(tmp_path):
    (tmp_path / "a").write_bytes(b"old")
    (tmp_path / "b").mkdir()
    with pytest.raises(InputError, match="b is a folder"):
        replace_files(tmp_path, NEW, spare=tmp_path / "model")
    assert (tmp_path / "a").read_bytes() == b"old"


@pytest.mark.parametrize("out", ["file", "file/out"])
def test_a_file_is_no_folder(tmp_path, out):
    (tmp_path / "file").write_bytes(b"mine")
    with pytest.raises(InputError, match="--out"):
        replace_files(tmp_path / out, NEW, spare=tmp_path / "model")


def test_the_model_is_never_replaced(tmp_path):
    (tmp_path / "b").write_bytes(b"model")
    with pytest.raises(InputError, match="destroy the model"):
        replace_files(tmp_path, NEW, spare=tmp_path / ".." / tmp_path.name / "b")
    assert contents(tmp_path) == {"b": b"model"}


def files(folder):
    """What a user sees."""
    return {path.name: path.read_bytes() for path in folder.iterdir() if not path.name.startswith(".")}


def with_old_files(folder):
    """The new run writes `a`, `b` and `c`, of which the old one wrote two."""
    folder.mkdir()
    for name, content in BEFORE.items():
        (folder / name).write_bytes(content)
    return folder


BEFORE = {"a": b"old", "b": b"old", "notes": b"mine"}
THREE = {**NEW, "c": b"new"}
AFTER = {**THREE, "notes": b"mine"}
ONE_MOVED_IN = 13
"""The step at which `a` is in its place, and `b` and `c` are to follow."""


def at_steps(patch, faults):
    """Call `faults[n]` just before the nth change that this process makes to the disk."""
    steps, writer = itertools.count(), os.getpid()

    def wrap(owner, name):
        real = getattr(owner, name)

        def step(*arguments, **options):
            if os.getpid() == writer:
                faults.get(next(steps), lambda: None)()
            return real(*arguments, **options)

        patch.setattr(owner, name, step)

    for owner, name in ((Path, "write_bytes"), (Path, "replace"), (Path, "mkdir"), (os, "unlink"), (os, "rmdir")):
        wrap(owner, name)


def in_child(work):
    process = multiprocessing.get_context("fork").Process(target=work, daemon=True)
    process.start()
    return process


def ended(process):
    process.join(60)
    process.kill()
    return process.exitcode


def refuse():
    raise PermissionError(errno.EACCES, "Access is denied")


def interrupt():
    raise KeyboardInterrupt


def killed_at_each_step(tmp_path, refused, guarded):
    """The folders that are left when the writer's whole process group is killed."""
    for step in itertools.count(refused + 1 if refused else 0):
        out = with_old_files(tmp_path / str(step))

        def write(out=out, step=step):
            os.setpgid(0, 0)
            patch = pytest.MonkeyPatch()
            if not guarded:
                patch.setattr(os, "fork", refuse)
            at_steps(patch, {refused: refuse, step: lambda: os.killpg(0, signal.SIGKILL)})
            with suppress(InputError):
                replace_files(out, THREE, spare=tmp_path / "model")

        if ended(in_child(write)) != -signal.SIGKILL:
            return
        yield out


either_way = pytest.mark.parametrize("refused", [None, ONE_MOVED_IN], ids=["replacing", "putting the old files back"])


@forking
@either_way
def test_a_kill_at_any_step_leaves_the_old_files_or_the_new_ones(tmp_path, refused):
    left = []
    for out in killed_at_each_step(tmp_path, refused, guarded=True):
        require_whole(out)
        left.append(files(out))
    assert all(found in (BEFORE, AFTER) for found in left)
    assert (BEFORE in left, AFTER in left) == (True, True)


@forking
@either_way
def test_without_a_guard_a_kill_mixes_nothing_is_noticed_and_is_repaired(tmp_path, refused):
    seen = []
    for out in killed_at_each_step(tmp_path, refused, guarded=False):
        left = files(out)
        assert left.items() <= BEFORE.items() or left.items() <= AFTER.items()
        seen.append("old" if left == BEFORE else "new" if left == AFTER else "incomplete")
        if seen[-1] == "incomplete":
            with pytest.raises(InputError, match="incomplete"):
                require_whole(out)
        replace_files(out, {"other": b""}, spare=tmp_path / "model")
        assert contents(out) in ({**BEFORE, "other": b""}, {**AFTER, "other": b""})
        require_whole(out)
    assert set(seen) == ({"old", "incomplete"} if refused else {"old", "new", "incomplete"})


@pytest.mark.parametrize(("fault", "error"), [(refuse, InputError), (interrupt, KeyboardInterrupt)])
def test_a_refusal_or_ctrl_c_at_any_step_up_to_the_last_move_leaves_the_old_files(tmp_path, fault, error):
    for step in range(1, ONE_MOVED_IN + 2):
        out = with_old_files(tmp_path / str(step))
        with pytest.MonkeyPatch.context() as patch, pytest.raises(error):
            at_steps(patch, {step: fault})
            replace_files(out, THREE, spare=tmp_path / "model")
        assert contents(out) == BEFORE


def test_a_file_that_a_viewer_holds_open_is_named(tmp_path, monkeypatch):
    out, move = with_old_files(tmp_path / "out"), Path.replace

    def as_windows_does(source, target):
        if out / "b" in (source, target):
            raise PermissionError(errno.EACCES, "The file is in use", str(source), None, str(target))
        return move(source, target)

    monkeypatch.setattr(Path, "replace", as_windows_does)
    with pytest.raises(InputError, match="Close any program that has b open"):
        replace_files(out, THREE, spare=tmp_path / "model")
    assert contents(out) == BEFORE


@forking
def test_a_read_only_folder_stays_as_it_is(tmp_path):
    out = with_old_files(tmp_path / "out")
    out.chmod(0o555)

    def write():
        os.chdir(out)
        if os.geteuid() == 0:  # who may write anywhere
            os.seteuid(65534)
        with pytest.raises(InputError, match=r"Permission denied.*that you may write there"):
            replace_files(Path(), THREE, spare=Path("model"))

    assert ended(in_child(write)) == 0
    assert contents(out) == BEFORE


@forking
def test_a_second_run_waits_for_the_first(tmp_path):
    out, context = with_old_files(tmp_path / "out"), multiprocessing.get_context("fork")
    halfway, go_on = context.Event(), context.Event()

    def slowly():
        at_steps(pytest.MonkeyPatch(), {ONE_MOVED_IN: lambda: (halfway.set(), go_on.wait(60))})
        replace_files(out, THREE, spare=tmp_path / "model")

    first = in_child(slowly)
    assert halfway.wait(60)
    second = in_child(lambda: replace_files(out, dict.fromkeys(THREE, b"last"), spare=tmp_path / "model"))
    reader = in_child(lambda: require_whole(out))
    second.join(0.3)
    assert files(out) == {"a": b"new", "notes": b"mine"}
    go_on.set()
    assert [ended(process) for process in (first, second, reader)] == [0, 0, 0]
    assert contents(out) == {**dict.fromkeys(THREE, b"last"), "notes": b"mine"}


@forking
def test_repair_follows_no_link_and_spares_the_model(tmp_path):
    out, elsewhere = with_old_files(tmp_path / "out"), with_old_files(tmp_path / "elsewhere")
    (out / ".bimcheck-unfinished-1").mkdir()
    (out / ".bimcheck-unfinished-1" / "new").symlink_to(elsewhere)
    (out / ".bimcheck-unfinished-2" / "new").mkdir(parents=True)
    (out / ".bimcheck-unfinished-2" / "new" / "a").write_bytes(b"new")
    replace_files(out, {"c": b"new"}, spare=out / "a")
    assert (files(out), contents(elsewhere)) == ({**BEFORE, "c": b"new"}, BEFORE)
