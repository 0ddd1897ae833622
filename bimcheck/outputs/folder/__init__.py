"""Put finished files into the output folder, so that it never holds some of one run and some of another.

The files are drafted in a hidden staging folder. Renaming its `draft` to `new` commits to them. Then all the old files
move out to its `old`, and only then do the new ones move in. An error moves them back. After a kill, `new` holds just
what is still to move in, so a guard process finishes the job at once or, failing that, the next run does.
"""

import errno
import os
import shutil
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from bimcheck.common.errors import InputError
from bimcheck.common.processes import if_killed
from bimcheck.outputs.folder.lock import locked

_STAGING = ".bimcheck-unfinished-"
_ELSEWHERE = "choose another folder with --out."


def is_same_file(first: Path, second: Path) -> bool:
    """Whether both paths exist and lead to one file."""
    try:
        return first.samefile(second)
    except OSError:
        return False


def replace_files(folder: Path, files: Mapping[str, bytes], spare: Path) -> list[Path]:
    """Write `files` by name, all or none, and return their paths. The file `spare` is never written over."""
    targets = [folder / name for name in files]
    for target in targets:
        if is_same_file(target, spare):
            raise InputError(f"Writing {target} would destroy the model. Choose another folder with --out.")
    try:
        for target in targets:
            if target.is_dir():
                raise IsADirectoryError(errno.EISDIR, f"{target.name} is a folder")
        if folder.is_file():
            raise NotADirectoryError(errno.ENOTDIR, os.strerror(errno.ENOTDIR))
        folder.mkdir(parents=True, exist_ok=True)
        with locked(folder):
            _finish(folder, spare)
            with if_killed(lambda: _finish(folder, spare)):
                _replace(folder, files)
    except OSError as error:
        raise InputError(f"The outputs cannot be written to {folder} ({error.strerror}). {_remedy(error)}") from None
    return targets


def require_whole(folder: Path) -> None:
    """Raise `InputError` if a run was killed while it moved its files into `folder`."""
    if not any(map(_waiting, _stagings(folder))):
        return
    with suppress(OSError), locked(folder):  # a run that is alive is waited for
        if not any(map(_waiting, _stagings(folder))):
            return
    raise InputError(
        f"The outputs in {folder} are incomplete: a check was stopped while it replaced them. "
        "Check that revision into the folder again, without --baseline."
    )


def _replace(folder: Path, files: Mapping[str, bytes]) -> None:
    staging = folder / f"{_STAGING}{os.urandom(6).hex()}"  # not tempfile's: on Windows its files stay private
    draft, new = staging / "draft", staging / "new"
    try:
        draft.mkdir(parents=True)
        for name, content in files.items():
            (draft / name).write_bytes(content)
        if len(files) == 1:
            (name,) = files
            (draft / name).replace(folder / name)
        else:
            draft.replace(new)
            _exchange(staging, list(files))
    except BaseException:
        if new.exists():
            _undo(staging, list(files))  # if this fails too, the staging stays for the next run
        shutil.rmtree(staging, ignore_errors=True)
        raise
    shutil.rmtree(staging, ignore_errors=True)


def _exchange(staging: Path, names: Sequence[str]) -> None:
    """Windows refuses to move a file that is held open, and so does that before any new file is in place."""
    folder = staging.parent
    (staging / "old").mkdir(exist_ok=True)
    for name in names:
        with suppress(FileNotFoundError):
            (folder / name).replace(staging / "old" / name)
    for name in names:
        (staging / "new" / name).replace(folder / name)


def _undo(staging: Path, names: Sequence[str]) -> None:
    folder = staging.parent
    for name in names:
        if not (staging / "new" / name).exists():
            (folder / name).replace(staging / "new" / name)
    for name in names:
        if os.path.lexists(staging / "old" / name):
            (staging / "old" / name).replace(folder / name)
    (staging / "new").replace(staging / "draft")


def _finish(folder: Path, spare: Path) -> None:
    """Move in what a killed run had committed to, and clear away the rest."""
    for staging in _stagings(folder):
        targets = [folder / name for name in _waiting(staging)]
        if names := [target.name for target in targets if not is_same_file(target, spare) and not target.is_dir()]:
            _exchange(staging, names)
        shutil.rmtree(staging, ignore_errors=True)


def _stagings(folder: Path) -> list[Path]:
    """No link is followed: the folder may have come from anyone."""
    try:
        found = sorted(folder.glob(f"{_STAGING}*"))
        return [path for path in found if not any(part.is_symlink() for part in (path, path / "new", path / "old"))]
    except OSError:
        return []


def _waiting(staging: Path) -> list[str]:
    try:
        return sorted(path.name for path in (staging / "new").iterdir())
    except OSError:
        return []


def _remedy(error: OSError) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return f"Make room on the disk, or {_ELSEWHERE}"
    if error.filename2:  # a move was refused
        return f"Close any program that has {Path(error.filename).name} open, or {_ELSEWHERE}"
    return f"See that you may write there, or {_ELSEWHERE}"
