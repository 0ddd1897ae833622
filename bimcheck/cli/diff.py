"""`bimcheck diff`."""

from pathlib import Path

import click

from bimcheck import pipeline
from bimcheck.cli import PATH, owning_faults


@click.command(short_help="Say what changed between two checks, and why.")
@click.argument("old_dir", type=PATH)
@click.argument("new_dir", type=PATH)
@click.option("--json", "as_json", is_flag=True, help="Print JSON, for programs.")
@click.option("--all", "everything", is_flag=True, help="Cut no list short.")
@click.option("--debug", is_flag=True, help="Show the traceback if bimcheck itself breaks.")
def diff(old_dir: Path, new_dir: Path, as_json: bool, everything: bool, debug: bool) -> None:
    """Say which rooms newly fail, are fixed, got worse or better, came or went, and which change caused it.

    OLD_DIR and NEW_DIR are the output folders of two checks. Nothing is written.

    \b
    Exit status:
      0  the two were compared, whatever the difference
      2  a folder holds no results that can be used
      3  bimcheck itself broke
    """
    from bimcheck.outputs.terminal.difference import difference_json, print_difference

    with owning_faults(f"{old_dir} and {new_dir}", debug):
        difference = pipeline.difference(pipeline.stored_revision(old_dir), pipeline.stored_revision(new_dir))
    if as_json:
        click.echo(difference_json(difference))
    else:
        print_difference(difference, str(old_dir), everything=everything)
