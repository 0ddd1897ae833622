"""`bimcheck catalog`. Django is imported only once a subcommand runs."""

import os
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

import click

from bimcheck.cli import PATH, say
from bimcheck.common.errors import InputError

if TYPE_CHECKING:
    from bimcheck.catalog.environment import Environment
    from bimcheck.catalog.folder import DataFolder

_EXTRA = ("dj_database_url", "django", "django_stubs_ext", "psycopg", "waitress", "whitenoise")

_data = click.option(
    "--data", type=PATH, default="catalog-data", show_default=True, metavar="DIR", help="The catalog's own folder."
)


@click.group(short_help="Run a catalog in which manufacturers keep their products.")
def catalog() -> None:
    """Run a web catalog in which manufacturers keep their products. To use one, see `bimcheck library`."""


@catalog.command(short_help="Serve the catalog on this machine.")
@_data
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes a free one.")
def serve(data: Path, port: int) -> None:
    """Serve the catalog on 127.0.0.1, after creating or upgrading what it needs in DIR.

    \b
    These variables change the defaults:
      BIMCHECK_CATALOG_DATABASE  postgresql://user:password@host/name
      BIMCHECK_CATALOG_SMTP      smtp+starttls://user:password@host
      BIMCHECK_CATALOG_SENDER    the address that mail comes from
      BIMCHECK_CATALOG_URL       the public https:// address, behind a proxy
    """
    folder, environment = _situation(data)
    from bimcheck.catalog.serve import serve

    def announce(address: str) -> None:
        say(f"The catalog is at {address}/" + (f", for {environment.public_url}/" if environment.public_url else ""))
        say(f"Its data is in {folder.path}" + (" and in PostgreSQL." if environment.database else "."))
        server = environment.mail_server
        say(f"Mail is sent through {server.host}." if server else f"Mail is not sent, but written to {folder.mail}.")
        say("Stop it with Ctrl-C.")

    serve(folder, environment, port, announce)
    say("Stopped.")


@catalog.command(short_help="Make an administrator.")
@click.argument("email")
@_data
def admin(email: str, data: Path) -> None:
    """Make the account EMAIL an administrator, creating it if need be, and give it the password that you type."""
    folder, environment = _existing(data)
    from bimcheck.catalog.serve import open_catalog

    open_catalog(folder, environment)
    from bimcheck.catalog.accounts.administrators import make_administrator

    make_administrator(email, lambda: click.prompt("Password", hide_input=True, confirmation_prompt=True))
    say(f"{email} is an administrator, and can log in at /admin/.")


@catalog.command(short_help="Copy the catalog to a new folder.")
@click.argument("target", type=PATH)
@_data
def backup(target: Path, data: Path) -> None:
    """Copy the database, the uploads and the secret to the new folder TARGET. The server may keep running."""
    folder, environment = _existing(data)
    from bimcheck.catalog.backup import back_up

    back_up(folder, environment, target)
    say(f"Wrote {target}.")


def _situation(data: Path) -> "tuple[DataFolder, Environment]":
    if not all(map(find_spec, _EXTRA)):
        raise InputError('The catalog needs the extra "catalog". In the clone, run: pip install ".[catalog]"')
    from bimcheck.catalog.environment import read_environment
    from bimcheck.catalog.folder import DataFolder

    return DataFolder(data.absolute()), read_environment(os.environ)


def _existing(data: Path) -> "tuple[DataFolder, Environment]":
    folder, environment = _situation(data)
    if not os.path.lexists(folder.secret):
        raise InputError(
            f"No catalog can be read in {folder.path}. Name its folder with --data, or serve it once to make it."
        )
    return folder, environment
