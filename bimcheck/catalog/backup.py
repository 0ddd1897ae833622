"""A copy of a catalog, which may be running. The copy is itself a data folder."""

import os
import shutil
import sqlite3
import subprocess
import tempfile
from collections.abc import Mapping
from contextlib import closing
from pathlib import Path
from typing import Any

from psycopg.conninfo import make_conninfo

from bimcheck.catalog.environment import Environment
from bimcheck.catalog.folder import DataFolder
from bimcheck.common.errors import InputError


def back_up(folder: DataFolder, environment: Environment, target: Path) -> None:
    """Write the new folder `target` whole or not at all."""
    if not environment.database and not folder.database.is_file():
        raise InputError(f"{folder.path} holds no SQLite database. Set the variables that the server has.")
    if os.path.lexists(target):
        raise InputError(f"{target} exists already. A backup goes to a new folder.")
    if target.resolve().is_relative_to(folder.path.resolve()):
        raise InputError(f"{target} lies in the data folder. Keep a backup elsewhere.")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".backup-") as scratch:
            copy = DataFolder(Path(scratch) / "copy")
            copy.path.mkdir(mode=0o700)
            if environment.database:
                _dump(environment.database, copy.dump)
            else:
                with closing(sqlite3.connect(folder.database)) as old, closing(sqlite3.connect(copy.database)) as new:
                    old.backup(new)
            shutil.copytree(folder.uploads, copy.uploads)  # after the database, so it holds every file named there
            shutil.copy2(folder.secret, copy.secret)
            copy.path.rename(target)
    except (OSError, sqlite3.Error) as error:
        raise InputError(f"{folder.path} cannot be copied to {target} ({error}).") from None


def _dump(database: Mapping[str, Any], path: Path) -> None:
    if not (program := shutil.which("pg_dump")):
        raise InputError("A backup of PostgreSQL needs its program pg_dump, which is not installed.")
    names = {"dbname": "NAME", "user": "USER", "host": "HOST", "port": "PORT"}
    address = {name: database[key] for name, key in names.items() if database.get(key)}
    connection = make_conninfo(**{"connect_timeout": 10, **address, **database.get("OPTIONS", {})})
    password = {"PGPASSWORD": database["PASSWORD"]} if database.get("PASSWORD") else {}  # others can see arguments
    command = [program, "--format=custom", "--no-password", f"--file={path}", f"--dbname={connection}"]
    run = subprocess.run(command, env=os.environ | password, capture_output=True, text=True, errors="replace")
    if run.returncode:
        raise InputError(f"The database cannot be copied. {run.stderr.strip()}")
