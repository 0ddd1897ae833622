"""The options that several commands share."""

import click

from bimcheck.cli import PATH

with_option = click.option(
    "--with",
    "with_files",
    type=PATH,
    metavar="FILE",
    multiple=True,
    help="Another IFC file of the same building, such as its structure. May be repeated.",
)
