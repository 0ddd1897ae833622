"""Waiting for the files of a check to change. They are polled, which works on network drives too."""

import os
import re
import time
import zipfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from bimcheck.common.errors import InputError

Stamps = dict[Path, tuple[int, ...] | None]
"""What tells whether each file has changed; None for one that is not there."""

_POLL = 0.25
_QUIET = 1.0
"""Seconds without a change after which the files are taken to be written."""
_PATIENCE = 15.0
"""The same while the model lacks its end: exporters pause."""
_TAIL_BYTES = 4096
_END = re.compile(rb"END-ISO-10303-21|</(?:[\w.-]+:)?gbXML\s*>|</building>\s*$")


def stamps(models: Sequence[Path], project_file: Path | None) -> Stamps:
    """Of the models, the project file if there is one by now, the files that it names, and the user's library."""
    from bimcheck.library.store import default_path
    from bimcheck.project import find_project_file, load_project
    from bimcheck.project.weather_file import weather_path

    project_file = project_file or find_project_file(models[0])
    paths = [*models, project_file, default_path()]
    with suppress(InputError):  # the check will say what is wrong with it
        project = load_project(project_file)
        paths.append(weather_path(project))
        paths += [project.folder / name.replace("\\", "/") for name in project.surroundings.geojson]
    return {path: _stamp(path) for path in paths if path}


def next_change(models: Sequence[Path], project_file: Path | None, seen: Stamps) -> Stamps:
    """Wait until the files differ from `seen` and are fully written."""
    current, since = seen, time.monotonic()
    while True:
        time.sleep(_POLL)
        latest = stamps(models, project_file)
        if latest != current:
            current, since = latest, time.monotonic()
        elif current != seen and time.monotonic() - since >= (_QUIET if all(map(is_whole, models)) else _PATIENCE):
            return current


def is_whole(model: Path) -> bool:
    """Whether a model has the end that its format asks for."""
    try:
        with model.open("rb") as file:
            if file.read(2) == b"PK":
                return zipfile.is_zipfile(file)
            file.seek(max(0, file.seek(0, os.SEEK_END) - _TAIL_BYTES))
            return bool(_END.search(file.read().replace(b"\0", b"")))  # UTF-16 too
    except OSError:
        return False


def _stamp(path: Path) -> tuple[int, ...] | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
