"""`bimcheck check`."""

import gc
import time
from collections.abc import Sequence
from pathlib import Path

import click

from bimcheck import pipeline
from bimcheck.cli import PATH, Exit, our_fault, owning_faults, say, say_error
from bimcheck.cli.job import Earlier, Job, fails
from bimcheck.cli.models import models_in, output_folders
from bimcheck.cli.options import with_option
from bimcheck.cli.process import leave, name_crashes
from bimcheck.common.errors import InputError
from bimcheck.outputs.diff.stored import Revision
from bimcheck.readers.kinds import kind_of


@click.command(short_help="Check every room of a model, or of several.")
@click.argument("paths", metavar="MODEL...", type=PATH, nargs=-1, required=True)
@with_option
@click.option("--project", type=PATH, metavar="FILE", help="Project file.  [default: bimcheck.toml beside it]")
@click.option("--out", type=PATH, metavar="DIR", help="Folder for the outputs.  [default: <model>.bimcheck beside it]")
@click.option("--strict", is_flag=True, help="Exit with status 1 if a requirement fails.")
@click.option("--baseline", type=PATH, metavar="OLD_DIR", help="Say what changed since that check's outputs.")
@click.option("--watch", is_flag=True, help="Check again whenever the model or the project file changes.")
@click.option("--write-boundaries", is_flag=True, help="Add second-level space boundaries to the annotated IFC.")
@click.option("--all", "everything", is_flag=True, help="Cut no list in the summary short, and show GlobalIds.")
@click.option("--debug", is_flag=True, help="Show the traceback if bimcheck itself breaks.")
def check(
    paths: Sequence[Path],
    with_files: tuple[Path, ...],
    project: Path | None,
    out: Path | None,
    strict: bool,
    baseline: Path | None,
    watch: bool,
    write_boundaries: bool,
    everything: bool,
    debug: bool,
) -> None:
    """Work out each room's geometry, facade sound insulation and energy figures.

    MODEL is an IFC file (.ifc, .ifczip), a gbXML file, or the building.xml of an earlier check. It is never changed.
    With --with, the files are checked as one building, and the annotated IFC is a copy of MODEL alone.
    Several models, or a folder of them, are checked side by side and end in one table; --out then gets a folder for
    each, and the exit status is the highest of any.

    \b
    Exit status:
      0  the check ran
      1  with --strict, a requirement fails; with --baseline too, one newly fails
      2  the input cannot be used
      3  bimcheck itself broke
    """
    if watch and strict:
        raise InputError("--strict sets an exit status, and --watch runs until it is stopped. Leave one of them out.")
    is_batch = len(paths) > 1 or paths[0].is_dir()
    if is_batch and (watch or baseline or with_files):
        option = "--watch" if watch else "--baseline" if baseline else "--with"
        raise InputError(f"{option} follows one model. Name one file, or leave the option out.")
    if is_batch:
        from bimcheck.cli.batch import check_all

        models = models_in(paths)
        folders = output_folders(models, out)
        jobs = [Job(model, project, folders[model], write_boundaries, everything) for model in models]
        leave(check_all(jobs, strict, debug))

    (model,) = paths
    name_crashes(model)
    with owning_faults(baseline, debug):  # before it is written over
        earlier = Earlier(pipeline.stored_revision(baseline), str(baseline)) if baseline else None
    job = Job(model, project, out or output_folders([model], None)[model], write_boundaries, everything, with_files)
    if watch:
        _watch(job, earlier, debug)
        return
    with owning_faults(model, debug):
        checked = job.run()
        changes = job.finish(checked, earlier, summary=True)
    leave(Exit.REQUIREMENT_FAILS if strict and fails(checked.results, changes) else 0)


def _watch(job: Job, baseline: Earlier | None, debug: bool) -> None:
    """Each check is compared with the baseline if there is one, and else with the last good check."""
    from bimcheck.cli.watching import next_change, stamps

    kind_of(job.model)  # a mistyped name is not waited for
    pipeline.other_files(job.model, job.with_files)
    models = (job.model, *job.with_files)
    last: Earlier | None = None
    try:
        seen = stamps(models, job.project)
        while True:
            try:
                checked = job.run()
                if stamps(models, job.project) == seen:  # else it may have read half of each export
                    job.finish(checked, baseline or last, summary=last is None)
                    last = Earlier(Revision(checked.results), f"the check of {time.strftime('%H:%M:%S')}")
            except Exception as error:
                if debug and not isinstance(error, InputError):
                    raise
                message = str(error) if isinstance(error, InputError) else our_fault(job.model, error)
                say_error(f"{message}\nThe outputs are left as they were.")
            say("")
            say(f"Watching {', '.join(map(str, models))} and its project file. Ctrl-C stops.")
            gc.collect()
            seen = next_change(models, job.project, seen)
            say("Checking again.")
    except KeyboardInterrupt:
        say("")
        say("Stopped watching.")
