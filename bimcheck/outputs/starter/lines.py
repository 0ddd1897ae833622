"""The two kinds of line in a new project file. Both are comments: a remark stays one when a `#` is removed."""

import json

from bimcheck.project.selection import tidy
from bimcheck.wording.project_lines import inline_toml


def remark(text: str) -> str:
    """A line that is only to be read."""
    return f"## {tidy(text)}"


def offer(key: str, value: str, why: str) -> str:
    """A line that works once its `#` is removed. `key` and `value` are TOML."""
    return f"# {key} = {value}   # {tidy(why)}"


def toml(value: object) -> str:
    r"""A value on one line.

    >>> print(toml({"name": 'a "b"\n', "u_value": 1.25, "list": (1.0, True)}))
    { name = "a \"b\"", u_value = 1.25, list = [1, true] }
    """
    return inline_toml(value, _tidied)


def _tidied(value: object) -> str:
    if isinstance(value, float):
        return f"{value + 0.0:g}"
    return json.dumps(tidy(value) if isinstance(value, str) else value, ensure_ascii=False)
