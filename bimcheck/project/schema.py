"""How a table of the project file is declared.

A table is a frozen dataclass whose fields are made by `setting`. The loader, its messages, `bimcheck init` and the
manual all read that one declaration. A rule that spans several keys goes in `__post_init__`, and raises `Invalid`.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import MISSING, dataclass, field, fields
from difflib import get_close_matches
from functools import cache
from typing import Any, TypeVar, cast

T = TypeVar("T")
Parser = Callable[[object], T]
"""Turns a TOML value into ours, or raises `ValueError` with words that can follow the key: "must be ..."."""
KeyPath = tuple[str | int, ...]
"""Keys and list indices, from the outside in."""

REQUIRED: Any = MISSING
"""The default of a key that must be given."""


class Invalid(ValueError):
    """A value cannot be used. `problem` follows the name of the key at `path`, which starts in the raising table."""

    def __init__(self, problem: str, *path: str | int) -> None:
        super().__init__(problem)
        self.problem = problem
        self.path: KeyPath = path


class UnknownKey(Invalid):
    """The last key of `path` is none of `known`."""

    def __init__(self, key: str, known: Iterable[str]) -> None:
        self.known = tuple(known)
        super().__init__(f"is no setting. The nearest is `{nearest(key, self.known)}`.", key)


@dataclass(frozen=True)
class Key:
    """One key of a table. `example` is a value in TOML, which `bimcheck init` offers where there is no default."""

    name: str
    default: object
    parse: Parser[object]
    help: str
    example: str | None


def setting(default: Any, parse: Parser[object], help: str, example: str | None = None) -> Any:
    """Declare a field as a key of the project file. `help` is a phrase that fits on one line."""
    return field(default=default, metadata={"setting": (parse, help, example)})


@cache
def keys_of(cls: Any) -> Mapping[str, Key]:
    """The keys that a table declares, in order."""
    return {f.name: Key(f.name, f.default, *f.metadata["setting"]) for f in fields(cls) if "setting" in f.metadata}


def plain_key(key: str) -> str:
    """A key as it is declared.

    >>> plain_key("Street-Class")
    'street_class'
    """
    return key.strip().lower().replace("-", "_").replace(" ", "_")


def nearest(word: str, known: Iterable[str]) -> str:
    """The known word that is most like `word`."""
    return next(iter(get_close_matches(word.lower(), sorted(known), n=1, cutoff=0)), "")


@contextmanager
def inside(key: str | int) -> Iterator[None]:
    """Say of any mistake in the block that it lies under `key`."""
    try:
        yield
    except Invalid as error:
        error.path = (key, *error.path)
        raise
    except ValueError as error:
        raise Invalid(str(error), key) from None


def table(cls: type[T]) -> Parser[T]:
    """A table, inline or not, with the keys that `cls` declares."""

    def parse(value: object) -> T:
        keys = keys_of(cast(type, cls))
        if not isinstance(value, dict):
            raise ValueError(f"must be a table with the keys {', '.join(keys)}, not {value!r}.")
        values: dict[str, object] = {}
        for written, item in value.items():
            name = plain_key(written)
            if name not in keys:
                raise UnknownKey(written, keys)
            if name in values:
                raise Invalid("is given twice. Keep one.", written)
            with inside(written):
                values[name] = keys[name].parse(item)
        for key in keys.values():
            if key.default is REQUIRED and key.name not in values:
                raise Invalid(f"needs `{key.name}`: {key.help}.")
        return cls(**values)

    return parse


def list_of(item: Parser[T], least: int = 0, most: int | None = None) -> Parser[tuple[T, ...]]:
    """A list, or an array of tables (`[[name]]`) where `item` is a `table`."""

    def parse(value: object) -> tuple[T, ...]:
        if not isinstance(value, list):
            raise ValueError(f"must be a list in square brackets, not {value!r}.")
        if len(value) < least or (most is not None and len(value) > most):
            count = least if least == most else f"{least} or more" if most is None else f"{least} to {most}"
            raise ValueError(f"must hold {count} values, not {len(value)}.")
        items = []
        for index, one in enumerate(value):
            with inside(index):
                items.append(item(one))
        return tuple(items)

    return parse


def one_or_more(item: Parser[T], least: int = 1) -> Parser[tuple[T, ...]]:
    """A list, or a single value without its brackets."""
    return lambda value: list_of(item, least)(value) if isinstance(value, list) else (item(value),)


def number(low: float, high: float) -> Parser[float]:
    """A number in a closed range."""

    def parse(value: object) -> float:
        if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
            hint = " Write it without quotes or a unit." if isinstance(value, str) else ""
            raise ValueError(f"must be a number from {low:g} to {high:g}, not {value!r}.{hint}")
        return float(value)

    return parse


def whole_number(low: int, high: int) -> Parser[int]:
    """A count in a closed range."""

    def parse(value: object) -> int:
        if (count := number(low, high)(value)) % 1:
            raise ValueError(f"must be a whole number, not {value!r}.")
        return int(count)

    return parse


def choice(options: Iterable[T]) -> Parser[T]:
    """One of some words or numbers, in any letter case, with or without quotes."""
    by_text = {plain_key(str(option)): option for option in options}

    def parse(value: object) -> T:
        word = plain_key(str(value))
        if word not in by_text:
            close = get_close_matches(word, by_text, n=1)
            hint = f" The nearest is {by_text[close[0]]!r}." if close else ""
            raise ValueError(f"must be one of {', '.join(map(repr, by_text.values()))}, not {value!r}.{hint}")
        return by_text[word]

    return parse


def flag(value: object) -> bool:
    """True or false."""
    if not isinstance(value, bool):
        raise ValueError(f"must be true or false, not {value!r}.")
    return value


def text(value: object) -> str:
    """Some words."""
    if not isinstance(value, str) or not value.strip():
        raise ValueError(f"must be a text in quotes, not {value!r}.")
    return value.strip()
