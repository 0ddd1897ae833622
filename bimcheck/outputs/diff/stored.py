"""The results of an earlier check, from its output folder."""

import json
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any

from bimcheck.common.errors import InputError
from bimcheck.outputs.diff.records import Misfit, from_plain
from bimcheck.results import Results

_NEWEST_FORMAT = 1
_AGAIN = "Check that revision again."


@dataclass(frozen=True)
class Revision:
    """One side of a comparison. `lacking` are the fields, as `Class.field`, that its release did not write."""

    results: Results
    lacking: frozenset[str] = frozenset()


def read_revision(place: Path) -> Revision:
    """Read an output folder's `results.json`, or that file itself."""
    path = place / "results.json" if place.is_dir() else place
    try:
        document = json.loads(path.read_bytes())
    except FileNotFoundError:
        raise InputError(f"{path} does not exist. Name the output folder of a check.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read ({error.strerror}). Check its name and its permissions.") from None
    except (ValueError, RecursionError):
        if path.suffix.lower() != ".json":
            raise InputError(f"{path} holds no results. Name the output folder of a check.") from None
        raise InputError(f"{path} is not JSON, or is cut short. {_AGAIN}") from None
    version = document.get("format") if isinstance(document, dict) else None
    if type(version) is not int or version < 1 or (version <= _NEWEST_FORMAT and "spaces" not in document):
        raise InputError(f"{path} is not the results.json of a check. Name the output folder of one.")
    if version > _NEWEST_FORMAT:
        raise InputError(f"{path} has format {version}, and this release reads {_NEWEST_FORMAT}. Upgrade bimcheck.")
    _restore_lines(document)
    try:
        return Revision(*from_plain(Results, document))
    except Misfit as error:
        where = f"`{error.path[1:]}`" if error.path else "it"
        raise InputError(f"{path} cannot be used: {where} {error}. {_AGAIN}") from None


def _restore_lines(document: dict[str, Any]) -> None:
    """Give the dwellings' fixes the lines that they point to. What is out of shape is left for `from_plain` to name."""
    with suppress(AttributeError, LookupError, TypeError):
        for dwelling in document["dwellings"]:
            for fix in chain.from_iterable(dwelling["fixes"].values()):
                fix["lines"] = document["fix_lines"][fix["lines"]]
