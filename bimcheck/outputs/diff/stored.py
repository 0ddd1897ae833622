"""The results of an earlier check, from its output folder."""

import json
import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, fields, is_dataclass, replace
from pathlib import Path
from typing import Any

from bimcheck.common.errors import InputError
from bimcheck.results import CheckResult, ElementPart, Results, VentPart

LATER_FIELDS = frozenset({"Results.checks", "Finding.arguments", "Shift.code", "Pair.remark", "FacadePlane.case"})
"""Those that the first files of this format lack. They restate what other fields hold, so they move no figure."""

_AGAIN = "Check that revision again."


@dataclass(frozen=True)
class Revision:
    """One side of a comparison. `lacking` are the fields, as `Class.field`, that its release did not write."""

    results: Results
    lacking: frozenset[str] = frozenset()


class NotFinite:
    """Stands for NaN or infinity in a file. It fits no field, so the error names the one that holds it."""


def read_revision(place: Path) -> Revision:
    """Read an output folder's `results.json`, or that file itself.

    A lacking field takes its default, and unknown fields are passed over.
    """
    import msgspec  # not at the top, since every command loads `Revision`

    from bimcheck.outputs.json import FORMAT, dwellings_fixes

    def part(_: type, stored: object) -> ElementPart | VentPart:
        try:
            if isinstance(stored, dict) and stored.keys() & {"count", "dne_atr"}:
                return msgspec.convert(stored, VentPart)
            return msgspec.convert(stored, ElementPart)
        except msgspec.ValidationError as error:
            raise ValueError(str(error)) from None  # msgspec adds the way to the part

    path = place / "results.json" if place.is_dir() else place
    try:
        # Unlike msgspec's parser, this one takes half a surrogate pair.
        document = json.loads(path.read_bytes(), parse_float=_number, parse_constant=_number)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist. Name the output folder of a check.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read ({error.strerror}). Check its name and its permissions.") from None
    except (ValueError, RecursionError):
        if path.suffix.lower() != ".json":
            raise InputError(f"{path} holds no results. Name the output folder of a check.") from None
        raise InputError(f"{path} is not JSON, or is cut short. {_AGAIN}") from None
    version = document.get("format") if isinstance(document, dict) else None
    if type(version) is not int or version < 1 or (version <= FORMAT and "spaces" not in document):
        raise InputError(f"{path} is not the results.json of a check. Name the output folder of one.")
    if version > FORMAT:
        raise InputError(f"{path} has format {version}, and this release reads {FORMAT}. Upgrade bimcheck.")
    with suppress(AttributeError, LookupError, TypeError):  # what is out of shape is named below
        for fix in dwellings_fixes(document):
            fix["lines"] = document["fix_lines"][fix["lines"]]
    try:
        results = msgspec.convert(document, Results, dec_hook=part)
    except (msgspec.ValidationError, UnicodeEncodeError) as error:
        raise InputError(f"{path} cannot be used{_misfit(str(error))}. {_AGAIN}") from None
    lacking = frozenset(_lacking(results, document))
    return Revision(_with_room_checks(results) if "Results.checks" in lacking else results, lacking)


def _with_room_checks(results: Results) -> Results:
    """Of the checks, a comparison needs those of single rooms, which the first release wrote as `services`."""
    checks = (
        CheckResult(
            "services",
            "",
            one.quantity,
            "dB",
            (one.space,),
            one.value,
            one.limit,
            "at_most",
            None,
            one.verdict,
            reason=one.case,
        )
        for one in results.services
    )
    return replace(results, checks=tuple(checks))


def _number(text: str) -> float | NotFinite:
    return number if math.isfinite(number := float(text)) else NotFinite()


def _misfit(message: str) -> str:
    """The field, then what is wrong with it.

    >>> _misfit("Expected `str`, got `int` - at `$.name` - at `$.parts[0]`")
    ' at `parts[0].name`: Expected `str`, got `int`'
    """
    problem, *steps = message.split(" - at `$")
    field = "".join(step.removesuffix("`") for step in reversed(steps)).removeprefix(".")
    return f" at `{field}`: {problem}" if field else f": {problem}"


def _lacking(record: Any, stored: dict[str, Any]) -> Iterator[str]:
    """The fields of a record, and of those in it, that took their defaults."""
    for field in fields(record):
        name, value = field.name, getattr(record, field.name)
        if name not in stored:
            yield f"{type(record).__name__}.{name}"
        elif isinstance(stored[name], dict) and is_dataclass(value):
            yield from _lacking(value, stored[name])
        elif isinstance(value, tuple) and value and is_dataclass(value[0]):
            for inner, own in zip(value, stored[name], strict=True):
                yield from _lacking(inner, own)
