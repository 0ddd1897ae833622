"""From parsed JSON back to frozen records, by their type hints."""

import reprlib
import sys
from dataclasses import MISSING, dataclass, fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, cast, get_args, get_origin, get_type_hints

T = TypeVar("T")

_WORDS = {str: "a text", bool: "true or false", int: "a whole number", float: "a number"}


class Misfit(Exception):
    """A value is not of its field's type. `path` leads to it, as in ".spaces[2].name"."""

    def __init__(self, problem: str) -> None:
        super().__init__(problem)
        self.path = ""


@dataclass(frozen=True)
class _Field:
    name: str
    hint: Any
    has_default: bool


def from_plain(record: type[T], value: object) -> tuple[T, frozenset[str]]:
    """The record, and the fields that were lacking, as `Class.field`. Raises `Misfit`.

    A lacking field takes its default, or None if its type allows that. Unknown fields are passed over.
    """
    lacking: set[str] = set()
    return cast(T, _read(record, value, lacking)), frozenset(lacking)


def _read(hint: Any, value: object, lacking: set[str]) -> object:
    origin, arguments = _parts(hint)
    if origin in (Union, UnionType):
        if value is None and NoneType in arguments:
            return None
        return _read(_likeliest([one for one in arguments if one is not NoneType], value), value, lacking)
    if isinstance(value, dict) and len(arguments) == 2 and arguments[0] is str:
        return value
    if origin is Literal:
        if value not in arguments:
            raise _unlike(value, f"one of {', '.join(map(str, arguments))}")
        return value
    if origin is tuple:
        return _tuple(arguments, value, lacking)
    if hint is float and type(value) in (int, float) and abs(cast(float, value)) <= sys.float_info.max:
        return float(cast(float, value))
    if hint in _WORDS:
        if hint is float or type(value) is not hint:
            raise _unlike(value, _WORDS[hint])
        return value
    return _record(hint, value, lacking)


def _tuple(hints: tuple[Any, ...], value: object, lacking: set[str]) -> tuple[object, ...]:
    if not isinstance(value, list):
        raise _unlike(value, "a list")
    if hints[-1] is ...:
        hints = hints[:1] * len(value)
    if len(hints) != len(value):
        raise _unlike(value, f"a list of {len(hints)}")
    return tuple(_inside(f"[{index}]", hints[index], item, lacking) for index, item in enumerate(value))


def _record(record: Any, value: object, lacking: set[str]) -> object:
    if not isinstance(value, dict):
        raise _unlike(value, "an object")
    values = {}
    for one in _fields(record):
        if one.name in value:
            values[one.name] = _inside(f".{one.name}", one.hint, value[one.name], lacking)
            continue
        lacking.add(f"{record.__name__}.{one.name}")
        if not one.has_default:
            if NoneType not in get_args(one.hint):
                raise Misfit(f"lacks `{one.name}`")
            values[one.name] = None
    return record(**values)


def _inside(step: str, hint: Any, value: object, lacking: set[str]) -> object:
    try:
        return _read(hint, value, lacking)
    except Misfit as error:
        error.path = step + error.path
        raise


def _likeliest(hints: list[Any], value: object) -> Any:
    """Of several records, the one that has most of the value's fields."""
    if len(hints) == 1 or not isinstance(value, dict):
        return next((hint for hint in hints if hint is type(value)), hints[0])
    records: list[Any] = [hint for hint in hints if is_dataclass(hint)]
    return max(records, key=lambda record: sum(one.name in value for one in _fields(record)), default=hints[0])


@cache
def _parts(hint: Any) -> tuple[Any, tuple[Any, ...]]:
    return get_origin(hint), get_args(hint)


@cache
def _fields(record: Any) -> tuple[_Field, ...]:
    hints = get_type_hints(record)
    return tuple(
        _Field(one.name, hints[one.name], one.default is not MISSING or one.default_factory is not MISSING)
        for one in fields(record)
    )


def _unlike(value: object, expected: str) -> Misfit:
    return Misfit(f"is {'null' if value is None else reprlib.repr(value)}, not {expected}")
