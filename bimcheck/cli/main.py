"""The `bimcheck` command."""

import click

from bimcheck.cli import Commands
from bimcheck.version import VERSION


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="bimcheck")
def main() -> None:
    """Check the thermal and acoustic design of a building."""
