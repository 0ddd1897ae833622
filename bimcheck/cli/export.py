"""`bimcheck export`."""

from pathlib import Path

import click

from bimcheck import pipeline
from bimcheck.cli import PATH, owning_faults, say
from bimcheck.cli.options import with_option
from bimcheck.cli.process import name_crashes
from bimcheck.common.errors import InputError
from bimcheck.outputs.folder import is_same_file, replace_files
from bimcheck.outputs.terminal.progress import progress_on_terminal


@click.command(short_help="Write a model for EnergyPlus, or as gbXML.")
@click.argument("model", type=PATH)
@click.option("--to", type=click.Choice(["idf", "gbxml"], case_sensitive=False), required=True, help="The format.")
@click.option("--out", type=PATH, metavar="FILE", required=True, help="The file to write.")
@with_option
@click.option("--project", type=PATH, metavar="FILE", help="Project file.  [default: bimcheck.toml beside it]")
@click.option("--debug", is_flag=True, help="Show the traceback if bimcheck itself breaks.")
def export(model: Path, to: str, out: Path, with_files: tuple[Path, ...], project: Path | None, debug: bool) -> None:
    """Write the repaired model for simulation, with the values that `check` uses.

    MODEL is an IFC file (.ifc, .ifczip), a gbXML file, or the building.xml of an earlier check. It is never changed.
    """
    name_crashes(model)

    from bimcheck.library.store import default_path
    from bimcheck.outputs.simulation.gbxml import gbxml_text
    from bimcheck.outputs.simulation.idf import idf_text
    from bimcheck.outputs.simulation.scheme import scheme_of
    from bimcheck.project.weather_file import weather_path

    with owning_faults(model, debug):
        if out.is_dir():
            raise InputError(f"{out} is a folder. Give --out the name of a file.")
        settings = pipeline.load_settings(model, project)
        project, weather = settings.project.path, weather_path(settings.project)
        inputs = {"model": model, "project file": project, "weather file": weather, "library": default_path()}
        for what, path in (*inputs.items(), *(("model", other) for other in with_files)):
            if path and is_same_file(out, path):
                raise InputError(f"Writing {out} would destroy the {what}. Choose another file with --out.")
        with progress_on_terminal() as progress:
            building = pipeline.read(model, settings.project.site.ground_level, progress, with_files)
            progress("Checking the rooms", 0, 0)
            results = pipeline.evaluate(building, settings)
            progress("Writing the file", 0, 0)
            scheme = scheme_of(building, results, settings.project, settings.library, to == "idf")
            replace_files(out.parent, {out.name: idf_text(scheme) if to == "idf" else gbxml_text(scheme)}, spare=model)

    if project:
        say(f"Using the project file {project}")
    for warning in scheme.warnings:
        say(f"Warning: {warning}")
    heated, openings = sum(z.room.heated for z in scheme.zones), sum(len(panel.openings) for panel in scheme.panels)
    say(f"Wrote {out}")
    say(
        f"Zones: {len(scheme.zones)} ({heated} heated). Faces: {len(scheme.panels)}. "
        f"Openings: {openings}. Shades: {len(scheme.shades)}."
    )
    say("Its values rest on the same assumptions as those of `bimcheck check`, which lists them.")
