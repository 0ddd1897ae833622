"""Bringing the database to this release's format. Django must be set up."""

from django.core.management import call_command
from django.db import DatabaseError, connection
from django.db.migrations.loader import MigrationLoader

from bimcheck.catalog.environment import DATABASE
from bimcheck.common.errors import InputError
from bimcheck.version import VERSION


def migrate() -> None:
    """Create or upgrade the tables. A database that a later release has upgraded is left untouched."""
    try:
        loader = MigrationLoader(connection)
        if unknown := sorted(set(loader.applied_migrations) - set(loader.disk_migrations)):
            raise InputError(
                f"{_name()} is from a later release than this bimcheck {VERSION}: it has the change "
                f"{'.'.join(unknown[0])}. Upgrade bimcheck, or go back to a backup."
            )
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
    except DatabaseError as error:
        is_file = connection.vendor == "sqlite"
        remedy = "Check the file, or go back to a backup." if is_file else f"Check that it runs, and {DATABASE}."
        cause = str(error).strip().partition("\n")[0]
        raise InputError(f"{_name()} cannot be used ({cause}). {remedy}") from None


def _name() -> str:
    return f"The {connection.display_name} database {connection.settings_dict['NAME']}"
