"""Edits as lines for the end of a project file."""

import json
from collections.abc import Callable, Mapping, Sequence

from bimcheck.common.messages import Text
from bimcheck.project.edits import Edit, entries
from bimcheck.wording.templates import words


def project_lines(edits: Sequence[Edit]) -> str:
    """A table may be opened anew and a selector may come again: the project file allows both, and the last holds.

    >>> from bimcheck.project.edits import Target
    >>> print(project_lines([Edit(Target("elements", "Wall"), "lining", {"facing": "Hall", "delta_rw": 5.0}, "north")]))
    [elements]
    "Wall" = { lining = { facing = "Hall", delta_rw = 5 } }  # north
    <BLANKLINE>
    """
    lines, table = [], None
    for first, values in entries(edits):
        if first.target.table != table:
            lines.append(f"[{(table := first.target.table)}]")
        if first.heading:
            lines.append(_comment(first.heading))
        if first.setting:
            lines += (f"{key} = {inline_toml(value)}" for key, value in values.items())
        else:
            entry = values["product"] if values.keys() == {"product"} else values
            lines.append(f"{inline_toml(first.target.selector)} = {inline_toml(entry)}")
        if first.remark:
            lines[-1] += f"  {_comment(first.remark)}"
    return "".join(f"{line}\n" for line in lines)


def _comment(text: Text) -> str:
    return f"# {' '.join(words(text).split())}"


def _exact(value: object) -> str:
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return json.dumps(value, ensure_ascii=False)  # JSON's escapes are TOML's too


def inline_toml(value: object, scalar: Callable[[object], str] = _exact) -> str:
    """A value on one line. `scalar` writes what is neither a table nor a list."""
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{key} = {inline_toml(item, scalar)}" for key, item in value.items()) + " }"
    if isinstance(value, tuple | list):
        return f"[{', '.join(inline_toml(item, scalar) for item in value)}]"
    return scalar(value)
