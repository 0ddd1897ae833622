"""`results.json`: the records of `Results`, field for field, but that the lines which dwellings share stand once."""

import json
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import msgspec

from bimcheck.results import Results

FORMAT = 1

_DECIMALS = 6
"""Far finer than any input, and coarse enough to hide the last bits, in which processors differ."""
_LEVELS = {"spaces": 3, "dwellings": 3}
"""How deep a list is spread over lines. Any other has a line for each record, which is small and quick to write."""


def results_json(results: Results) -> bytes:
    """The same results always give the same bytes."""
    document = {"format": FORMAT, **builtins_of(results)}
    document["fix_lines"] = take_lines(dwellings_fixes(document))
    members = (
        b' "%s": %s' % (name.encode(), spread(value, _LEVELS.get(name, 1), b" "))
        for name, value in rounded(document).items()
    )
    return b"{\n%s\n}\n" % b",\n".join(members)


def builtins_of(value: object) -> Any:
    """A copy with a dictionary for each record."""
    return msgspec.to_builtins(value, enc_hook=_exact_float)


def dwellings_fixes(results: dict[str, Any]) -> list[dict[str, Any]]:
    """The fixes and improvements of all dwellings."""
    return [fix for dwelling in results["dwellings"] for fixes in dwelling["fixes"].values() for fix in fixes]


def take_lines(fixes: Iterable[dict[str, Any]]) -> list[str]:
    """Each text once, since hundreds of dwellings can share a long one. The fixes' `lines` become indices in them."""
    numbers: dict[str, int] = {}
    for fix in fixes:
        fix["lines"] = numbers.setdefault(fix["lines"], len(numbers))
    return list(numbers)


def rounded(value: object) -> Any:
    """A copy with six decimals, and None for what is not finite. Only a parser has a hook for each number."""
    return json.loads(encoded(value), parse_float=_rounded, parse_constant=lambda _: None)


def encoded(value: object) -> bytes:
    """JSON on one line."""
    try:
        return msgspec.json.encode(value, enc_hook=_exact_float)
    except UnicodeEncodeError:  # UTF-8 cannot hold half a surrogate pair, but Python's escape for one is JSON's too
        return json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode(errors="backslashreplace")


def spread(value: object, levels: int, indent: bytes = b"") -> bytes:
    """JSON in which records, and lists of them, have a line for each member, down to so many levels."""
    inner = indent + b" "
    if levels and isinstance(value, dict):
        lines = (b"%s%s: %s" % (inner, encoded(name), spread(item, levels - 1, inner)) for name, item in value.items())
        return b"{\n%s\n%s}" % (b",\n".join(lines), indent)
    if levels and isinstance(value, list) and value and isinstance(value[0], dict):
        return b"[\n%s\n%s]" % (b",\n".join(inner + spread(item, levels - 1, inner) for item in value), indent)
    return encoded(value)


@lru_cache(maxsize=1 << 16)  # rounding is slow, and most numbers come many times
def _rounded(number: str) -> float:
    return round(float(number), _DECIMALS) + 0.0  # adding zero turns -0.0 into 0.0


def _exact_float(value: object) -> float:
    """NumPy's numbers are of a subclass, which msgspec does not take."""
    if not isinstance(value, float):
        raise TypeError(f"A {type(value).__name__} has no form in JSON.")
    return float(value)
