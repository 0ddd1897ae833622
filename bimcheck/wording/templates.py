"""Filling in a message's template.

A template is a format string of Python's, or a table of two, `one` and `other`, between which the argument `count`
chooses. An argument that is None gives nothing. Besides those of Python, there are these formats:

    {x:if TEXT}     TEXT if x is true; likewise `unless`       {x:figure 1}       one decimal, more if it would read 0
    {x:join SIGNS}  the items of x with SIGNS between them     {x:beside {limit}}  likewise, if it would read as that
    {x:list}        "a, b and c", or "a, b, c and 3 more"      {x:signed}         a margin with its sign
    {x:quoted}      a name on one line, in quotes              {x:capital}        with a capital first letter
    {x:key}         between backticks

`{x:quoted|list}` puts each item of x in the first format, and then all of them in the second.
"""

import json
import tomllib
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path
from string import Formatter
from typing import Any

from bimcheck.common.messages import Argument, Message, Text
from bimcheck.results.figures import beside_limit, figure, signed

FOLDER = Path(__file__).with_name("english")
_MOST_NAMED = 4


def words(text: Text) -> str:
    """A text in English.

    >>> words(Message("common.and", first="walls", last=Message("common.more", count=2)))
    'walls and 2 more'
    """
    if isinstance(text, str):
        return text
    return _of_message(text) if isinstance(text, Message) else " ".join(filter(None, map(words, text)))


@cache
def templates(name: str) -> Mapping[str, Any]:
    """The templates in one file, or in one folder of files, by their keys."""
    files = sorted((FOLDER / name).glob("*.toml")) or [FOLDER / f"{name}.toml"]
    return {key: one for file in files for key, one in tomllib.loads(file.read_text(encoding="utf-8")).items()}


def filled(template: str, arguments: Mapping[str, Argument]) -> str:
    """A template with its arguments.

    >>> filled("{names:quoted|list}{late:if , {late:g} days late}", {"names": tuple("abcdef"), "late": 2.0})
    '"a", "b", "c" and 3 more, 2 days late'
    """
    return "".join(
        literal + ("" if name is None else _formatted(arguments[name], form or "", arguments))
        for literal, name, form, _ in _parsed(template)
    )


@lru_cache(maxsize=4096)
def _of_message(message: Message) -> str:
    name, _, key = message.code.partition(".")
    template = templates(name)[key]
    if not isinstance(template, str):
        template = template["one" if message.arguments["count"] == 1 else "other"]
    return filled(template, message.arguments)


@cache
def _parsed(template: str) -> list[tuple[str, str | None, str | None, str | None]]:
    return list(Formatter().parse(template))


def _formatted(value: Any, form: str, arguments: Mapping[str, Argument]) -> str:
    name, _, rest = form.partition(" ")
    if name in ("if", "unless"):
        return filled(rest, arguments) if bool(value) == (name == "if") else ""
    if value is None:
        return ""
    if "|" in name:
        each, _, whole = form.partition("|")
        return _formatted(tuple(_formatted(item, each, arguments) for item in value), whole, arguments)
    match name:
        case "join":
            return rest.join(map(words, value))
        case "list":
            return _listed(value)
        case "quoted":
            return json.dumps(words(value), ensure_ascii=False)
        case "key":
            return f"`{value}`"
        case "capital":
            return (text := words(value))[:1].upper() + text[1:]
        case "figure":
            return figure(value, int(rest or 0))
        case "beside":
            return beside_limit(value, float(filled(rest, arguments)))
        case "signed":
            return signed(value)
    return words(value) if isinstance(value, Message | tuple) else format(value, form)


def _listed(names: tuple[Text, ...]) -> str:
    if len(names) > _MOST_NAMED:
        names = (*names[: _MOST_NAMED - 1], Message("common.more", count=len(names) - _MOST_NAMED + 1))
    *others, last = map(words, names)
    return words(Message("common.and", first=", ".join(others), last=last)) if others else last
