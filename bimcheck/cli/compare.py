"""`bimcheck compare`."""

from functools import partial
from pathlib import Path

import click

from bimcheck import pipeline
from bimcheck.cli import PATH, owning_faults, say
from bimcheck.cli.options import with_option
from bimcheck.cli.process import name_crashes
from bimcheck.outputs.terminal.progress import progress_on_terminal


@click.command(short_help="Show how far the method moves the sound between rooms.")
@click.argument("model", type=PATH)
@with_option
@click.option("--project", type=PATH, metavar="FILE", help="Project file.  [default: bimcheck.toml beside it]")
@click.option("--all", "everything", is_flag=True, help="List every pair, not only those that move most.")
@click.option("--debug", is_flag=True, help="Show the traceback if bimcheck itself breaks.")
def compare(model: Path, with_files: tuple[Path, ...], project: Path | None, everything: bool, debug: bool) -> None:
    """Predict the sound between rooms by each method for the structural reverberation time, side by side.

    MODEL is an IFC file (.ifc, .ifczip), a gbXML file, or the building.xml of an earlier check. Nothing is written.
    """
    name_crashes(model)

    from bimcheck.evaluation.comparison import compare_methods
    from bimcheck.outputs.terminal.comparison import comparison_text

    with owning_faults(model, debug):
        settings = pipeline.load_settings(model, project)
        with progress_on_terminal() as progress:
            building = pipeline.read(model, settings.project.site.ground_level, progress, with_files)
            trying = partial(progress, "Trying the methods")
            comparison = compare_methods(building, settings.project, settings.library, trying)
        if settings.project.path:
            say(f"Using the project file {settings.project.path}")
        for line in comparison_text(comparison, everything).splitlines():
            say(line)
