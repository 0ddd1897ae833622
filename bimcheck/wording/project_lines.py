"""Edits as lines for the end of a project file."""

import json
from collections.abc import Sequence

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
            lines += (f"{key} = {_toml(value)}" for key, value in values.items())
        else:
            entry = values["product"] if values.keys() == {"product"} else values
            lines.append(f"{_toml(first.target.selector)} = {_toml(entry)}")
        if first.remark:
            lines[-1] += f"  {_comment(first.remark)}"
    return "".join(f"{line}\n" for line in lines)


def _comment(text: Text) -> str:
    return f"# {' '.join(words(text).split())}"


def _toml(value: object) -> str:
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{key} = {_toml(one)}' for key, one in value.items())} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_toml, value))}]"
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return json.dumps(value, ensure_ascii=False)  # JSON's escapes are TOML's too
