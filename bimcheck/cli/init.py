"""`bimcheck init`."""

import os
from pathlib import Path

import click

from bimcheck import pipeline
from bimcheck.cli import PATH, owning_faults, say
from bimcheck.cli.options import with_option
from bimcheck.cli.process import name_crashes
from bimcheck.common.errors import InputError
from bimcheck.outputs.terminal.progress import progress_on_terminal
from bimcheck.readers.kinds import kind_of


@click.command(short_help="Write a project file to fill in.")
@click.argument("model", type=PATH)
@with_option
@click.option("--project", type=PATH, metavar="FILE", help="The file to write.  [default: bimcheck.toml beside MODEL]")
@click.option("--debug", is_flag=True, help="Show the traceback if bimcheck itself breaks.")
def init(model: Path, with_files: tuple[Path, ...], project: Path | None, debug: bool) -> None:
    """Write a project file with MODEL's own materials, constructions and rooms, and what bimcheck makes of each.

    Every line in it is switched off, so it changes nothing until you edit it. A file that exists is never touched.
    """
    from bimcheck.library import load_library
    from bimcheck.outputs.starter import starter_text
    from bimcheck.project.file import FILE_NAME, find_project_file

    name_crashes(model)
    kind_of(model)
    path = project or find_project_file(model) or model.parent / FILE_NAME
    if path.is_dir():
        raise InputError(f"{path} is a folder. Give --project the name of a file, such as {path / FILE_NAME}.")
    if os.path.lexists(path):
        say(f"{path} exists already, and is left as it is.")
        say("To see the lines for this model as it is now, write them to another file with --project.")
        return
    with owning_faults(model, debug), progress_on_terminal() as progress:
        library = load_library()
        building = pipeline.read(model, None, progress, with_files)
        progress("Checking the rooms", 0, 0)
        text = starter_text(building, library)
    _create(path, text)
    found = find_project_file(model)
    option = "" if found and found.exists() and found.samefile(path) else f" --project {_quoted(path)}"
    option += "".join(f" --with {_quoted(other)}" for other in with_files)
    say(f"Wrote {path}. Edit the lines that you know better, then run:")
    say(f"  bimcheck check {_quoted(model)}{option}")


def _create(path: Path, text: str) -> None:
    """Write a new file whole or not at all, and never over one that has appeared meanwhile."""
    is_ours = False
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("x", encoding="utf-8") as file:
            is_ours = True
            file.write(text)
    except BaseException as error:
        if is_ours:
            path.unlink(missing_ok=True)
        if not isinstance(error, OSError):
            raise
        raise InputError(f"{path} cannot be written ({error.strerror}). Choose another file with --project.") from None


def _quoted(path: Path) -> str:
    return f'"{path}"' if " " in str(path) else str(path)
