"""One run at a time in an output folder. The system holds the lock, so it ends with the run, however that ends."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_NAME = ".bimcheck-lock"


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Wait until no other run writes to `folder`, and keep the others waiting. A drive with no locks is used as is."""
    path = folder / _NAME
    while True:
        with os.fdopen(os.open(path, os.O_RDWR | os.O_CREAT | getattr(os, "O_NOFOLLOW", 0), 0o666), "r+b") as file:
            _wait_for(file.fileno())
            if not _is_at(path, file.fileno()):  # the run before has removed it
                continue
            try:
                yield
            finally:
                if sys.platform == "win32":  # it removes only a file that nobody has open
                    file.close()
                with suppress(OSError):
                    path.unlink()
            return


def _is_at(path: Path, descriptor: int) -> bool:
    try:
        return os.path.samestat(path.stat(), os.fstat(descriptor))
    except FileNotFoundError:
        return False


def _wait_for(descriptor: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        while True:
            try:
                msvcrt.locking(descriptor, msvcrt.LK_LOCK, 1)
            except OSError as error:
                if error.errno == errno.EDEADLOCK:  # which only says that ten seconds have passed
                    continue
            return
    else:
        import fcntl

        with suppress(OSError):
            fcntl.flock(descriptor, fcntl.LOCK_EX)
