"""`results.json`: the records of `Results`, field for field, but that the lines which dwellings share stand once."""

import json
from functools import partial

from bimcheck.outputs.plain import plain, with_numbered_lines
from bimcheck.results import Results
from bimcheck.results.fixes import ElementFix, Improvement

FORMAT = 1

_LEVELS = {"spaces": 3, "dwellings": 3}
"""How deep a list is spread over lines. Any other has a line for each record, which is small and quick to write."""

_one_line = json.JSONEncoder(ensure_ascii=False, check_circular=False, allow_nan=False, separators=(",", ":")).encode


def results_json(results: Results) -> bytes:
    """The same results always give the same bytes."""
    lines: dict[str, int] = {}
    forms = dict.fromkeys((ElementFix, Improvement), partial(with_numbered_lines, lines))
    document = {"format": FORMAT, **plain(results, forms), "fix_lines": list(lines)}
    members = (f' "{name}": {_spread(value, _LEVELS.get(name, 1), " ")}' for name, value in document.items())
    # UTF-8 cannot hold half a surrogate pair, but Python's escape for one is JSON's too.
    return ("{\n" + ",\n".join(members) + "\n}\n").encode(errors="backslashreplace")


def _spread(value: object, levels: int, indent: str) -> str:
    """Records, and lists of them, have a line for each member, down to so many levels."""
    inner = f"{indent} "
    if levels and isinstance(value, dict):
        lines = (f"{inner}{_one_line(name)}: {_spread(item, levels - 1, inner)}" for name, item in value.items())
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if levels and isinstance(value, list) and value and isinstance(value[0], dict):
        return "[\n" + ",\n".join(inner + _spread(item, levels - 1, inner) for item in value) + f"\n{indent}]"
    return _one_line(value)
