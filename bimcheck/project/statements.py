"""TOML as people type it, read one statement at a time so that each keeps its line.

What is valid TOML keeps its meaning. What is not is mended where only one reading is possible: curly quotes, decimal
commas, semicolons, `True`, a title line. A table may be opened twice, so that lines can be pasted at the end.
"""

import re
import tomllib
from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass
from typing import Any

from bimcheck.common.size_limits import DEEPEST_DATA

_CURLY = "“”„«»‘’"
_TOKEN = re.compile(
    r'(?P<text>"""(?s:\\.|[^\\])*?"{3,5}|\'\'\'(?s:.)*?\'{3,5}|"(?:\\.|[^"\\\n])*"|\'[^\'\n]*\')'
    r'|(?P<curly>[“”„][^“”"\n]*[“”"]|«[^»\n]*»|‘[^\n]*?’(?!\w)|"[^“”\n]*”)'
    r"|(?P<comment>#.*)|(?P<sign>[\[\]{}\n])|[^\"'#\[\]{}\n" + _CURLY + "]+|."
)
_LOOKALIKES = str.maketrans({"\xa0": " ", "\u202f": " ", "\u200b": "", "−": "-", "–": "-"})
_HELD = "\0"  # stands in for a quoted text while the rest is mended
_DECIMAL_COMMA = re.compile(r"(?<![\w.])(\d+),(\d+)(?![\w.]|\s*=)")
_INNER_LIST = re.compile(r"\[[^\[\]{}]*\]")


class Unreadable(ValueError):
    """A line is not TOML, or can be read in two ways."""

    def __init__(self, line: int, problem: str) -> None:
        super().__init__(problem)
        self.line = line


@dataclass(frozen=True)
class Statement:
    """A table's header, whose `value` is None, or a key with its value. `keys` are the parts of a dotted name."""

    line: int
    keys: tuple[str, ...]
    value: Any = None
    repeats: bool = False
    """The header is in double brackets, and adds a table to a list."""


def statements(source: str, keys: Container[str]) -> Iterator[Statement]:
    """The headers and the keys with their values, in order. Raises `Unreadable`.

    A first line that is neither is a title, unless it names one of the `keys`.
    """
    for index, (line, code, texts) in enumerate(_split(source)):
        first_word = re.split(r"[\s:]", code.lower())[0].rpartition(".")[2]
        if index == 0 and "=" not in code and not code.startswith("[") and first_word not in keys:
            continue
        try:
            yield _statement(line, code, texts)
        except tomllib.TOMLDecodeError as error:
            shown = _joined(code, texts).split("\n")[0]
            raise Unreadable(line, f"`{shown}` is not valid TOML. {_advice(code, str(error))}") from None
        except RecursionError:
            raise Unreadable(line, "the brackets are nested too deeply.") from None
        except ValueError as error:
            raise Unreadable(line, str(error)) from None


def _split(source: str) -> Iterator[tuple[int, str, list[str]]]:
    """Each statement's first line, its code without comments, and the quoted texts that were taken out of that."""
    line, start, depth, code = 1, 1, 0, ""
    texts: list[str] = []
    for token in _TOKEN.finditer(source + "\n"):
        piece = token[0]
        line += piece.count("\n")
        if _HELD in piece:
            raise Unreadable(line, "this is not plain text.")
        if depth > DEEPEST_DATA:
            raise Unreadable(start, "the brackets are nested too deeply.")
        if token["text"] or token["curly"]:
            texts.append(piece if token["text"] else '"' + piece[1:-1].strip("\xa0\u202f") + '"')
            code += _HELD
        elif not token["comment"]:
            depth += (piece in ("[", "{")) - (piece in ("]", "}"))
            code += piece.translate(_LOOKALIKES)
        if (piece == "\n" and depth <= 0) or token.end() > len(source):
            if code := code.rstrip(" \t\n;,").strip():
                yield start, code, texts
            start, depth, code, texts = line, 0, "", []


def _statement(line: int, code: str, texts: list[str]) -> Statement:
    if code.partition("=")[0].count(".") > DEEPEST_DATA:
        raise ValueError(f"the name has more than {DEEPEST_DATA} parts.")
    if code.startswith("["):
        return Statement(line, _keys(tomllib.loads(_joined(code, texts))), repeats=code.startswith("[["))
    name, equals, value = code.partition("=")
    count = name.count(_HELD)
    keys = _keys(tomllib.loads(_joined(name, texts[:count]) + equals + "{}"))
    value = _INNER_LIST.sub(lambda found: _without_doubt(found[0]), value)
    value = _outside_lists(value, lambda part: _DECIMAL_COMMA.sub(_decimal, part)).replace(";", ",")
    value = re.sub(r"(?i)\b(true|false)\b", lambda found: found[0].lower(), value)
    return Statement(line, keys, tomllib.loads("value =" + _joined(value, texts[count:]).replace("\r", ""))["value"])


def _without_doubt(items: str) -> str:
    """A list of numbers or texts, in which a comma is a decimal comma only where semicolons part the items."""
    if ";" in items:
        return _DECIMAL_COMMA.sub(_decimal, items)
    if (found := _DECIMAL_COMMA.search(items)) and re.search(r", +[-+\d]", items) and "." not in items:
        raise ValueError(
            f"`{found[0]}` in this list may be one number or two. "
            f"Write {found[1]}.{found[2]} for one, or {found[1]}, {found[2]} for two."
        )
    return items


def _outside_lists(value: str, mend: Callable[[str], str]) -> str:
    """Mend the parts of a value that are not directly inside square brackets."""
    opened, parts = ["{"], []
    for part in re.split(r"([\[\]{}])", value):
        if part in ("[", "{"):
            opened.append(part)
        elif part in ("]", "}") and len(opened) > 1:
            opened.pop()
        parts.append(mend(part) if opened[-1] == "{" else part)
    return "".join(parts)


def _decimal(found: re.Match[str]) -> str:
    whole, fraction = found[1], found[2]
    if len(fraction) == 3 and len(whole) <= 3 and int(whole):
        raise ValueError(f"`{found[0]}` may be {whole}.{fraction} or {whole}{fraction}. Write the one that you mean.")
    return f"{whole}.{fraction}"


def _joined(code: str, texts: list[str]) -> str:
    remaining = iter(texts)
    return re.sub(_HELD, lambda _: next(remaining), code)


def _keys(nested: object) -> tuple[str, ...]:
    if not isinstance(nested, dict) or not nested:
        return ()
    key = next(iter(nested))
    return (key, *_keys(nested[key]))


def _advice(code: str, error: str) -> str:
    if code.count("[") != code.count("]") or code.count("{") != code.count("}"):
        return "Its brackets do not pair up."
    if any(quote in code for quote in "\"'" + _CURLY):
        return "A quote is not closed."
    if "Unescaped" in error or "hex value" in error:
        return "Write each backslash twice."
    if "=" not in code and not code.startswith("["):
        return "Write `key = value`, or start a remark with #."
    if "Duplicate" in error:
        return "It gives a key twice."
    return "Put names and words in quotes, write numbers without a unit, and keep { } on one line."
