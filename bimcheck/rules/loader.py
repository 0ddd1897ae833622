"""From a file to a `RuleSet`. What it does not understand is refused, with the line."""

import tomllib
from collections.abc import Collection, Container, Iterator, Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, get_args

from bimcheck.common.errors import InputError
from bimcheck.common.text_files import read_text
from bimcheck.design import Design
from bimcheck.predict.prediction import DESCRIPTORS
from bimcheck.predict.quantity import Comparison, Descriptor, Scope
from bimcheck.project.file import dotted, line_of
from bimcheck.project.schema import Invalid, UnknownKey, choice, inside, keys_of, one_or_more, table
from bimcheck.rules.methods import METHODS
from bimcheck.rules.methods.named import NamedMethod
from bimcheck.rules.rule_set import Row, RuleBook, RuleSet
from bimcheck.rules.shipped import chosen_sets
from bimcheck.rules.traits import TRAITS

_RESERVED = ("from", "setting")
"""Keys whose fields end in an underscore."""
_SCOPES: Mapping[str, tuple[Scope, ...]] = {
    "rooms": ("plane", "facade", "room"),
    "from_": ("pair",),
    "to": ("pair",),
    "without_coverings": ("pair",),
}
"""The keys that only some quantities can have."""


def rule_book(design: Design) -> RuleBook:
    """The rules that a design's project file chooses. Raises `InputError`."""
    sets = [_shipped(path, grade) for path, grade in chosen_sets(design.project)]
    dwellings = len({room.dwelling for room in design.rooms.values()} - {None})
    return RuleBook(sets, design.project.rules.permit_year, dwellings)


def load_rule_set(path: Path, grade: str | None = None) -> RuleSet:
    """A file, read for one of its classes if it has any. Raises `InputError`."""
    source = read_text(path)
    try:
        return _rule_set(tomllib.loads(source), grade)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path} is not valid TOML: {error}.") from None
    except Invalid as error:
        where = tuple(key.rstrip("_") if isinstance(key, str) else key for key in error.path)
        line, problem = line_of(source, where), error.problem.replace("_`", "`")
        raise InputError(
            f"{path}{f', line {line}' if line else ''}: {f'`{dotted(where)}`' if where else 'it'} {problem}"
        ) from None


_shipped = cache(load_rule_set)


def _rule_set(content: Mapping[str, Any], grade: str | None) -> RuleSet:
    if stray := next((key for key in _as_fields(content) if key not in keys_of(RuleSet) and key != "limits"), None):
        raise UnknownKey(stray, [*keys_of(RuleSet), "limits"])
    head = table(RuleSet)(_as_fields({key: value for key, value in content.items() if key != "limits"}))
    if head.classes and grade not in head.classes:
        raise Invalid(f"has no class {grade!r}.", "classes")
    classes, limits = head.classes or {}, content.get("limits", [])
    if not isinstance(limits, list) or not all(isinstance(one, dict) for one in limits):
        raise Invalid("must be tables, each under `[[limits]]`.", "limits")
    rows: list[Row] = []
    for index, written in enumerate(limits):
        with inside("limits"), inside(index):
            if (values := _for_class(_as_fields(written), classes, grade)) is not None:
                rows += _rows(
                    values, classes.get(grade or "") or head.standard or head.name, grade if classes else None
                )
    traits = (trait for one in limits for key in ("when", "unless") for trait in _texts(one.get(key)))
    return replace(head, rows=tuple(rows), traits=frozenset(traits))


def _texts(value: object) -> Iterator[str]:
    """Alone, in a list, or in a table by class."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | dict):
        yield from (text for one in (value.values() if isinstance(value, dict) else value) for text in _texts(one))


def _as_fields(values: Mapping[str, Any]) -> dict[str, Any]:
    return {f"{key}_" if key in _RESERVED else key: value for key, value in values.items()}


def _for_class(values: Mapping[str, Any], classes: Collection[str], grade: str | None) -> dict[str, Any] | None:
    """A row with one value in the place of each table by class. None if one of those lacks the class."""
    tables = {key: one for key, one in values.items() if classes and one and isinstance(one, dict)}
    by_class = {key: one for key, one in tables.items() if one.keys() & classes or key in get_args(Comparison)}
    for key, one in by_class.items():
        if strays := sorted(one.keys() - classes):
            raise Invalid(f"names the class {strays[0]!r}, and the set has {', '.join(classes)}.", key)
    if any(grade not in one for one in by_class.values()):
        return None
    return {**values, **{key: one[grade] for key, one in by_class.items()}}


def _rows(values: Mapping[str, Any], standard: str, grade: str | None) -> Iterator[Row]:
    """One for each quantity that is named."""
    with inside("method"):
        method = METHODS[choice(METHODS)(values["method"])] if "method" in values else None
    takes = keys_of(method.parameters) if method else {}
    if stray := next((key for key in values if key not in takes and key not in keys_of(Row)), None):
        raise UnknownKey(stray, [*keys_of(Row), *takes])
    parameters = table(method.parameters)({key: values[key] for key in takes if key in values}) if method else None
    own = {key: value for key, value in values.items() if key not in takes}
    with inside("quantity"):
        named = one_or_more(choice(DESCRIPTORS))(values["quantity"]) if "quantity" in values else ()
    row = replace(table(Row)(own | {"quantity": named[0]} if named else own), parameters=parameters, grade=grade)
    for code in named:
        _check(row, own, DESCRIPTORS[code], method)
        name = method.name if method else None
        yield replace(row, quantity=code, method=name, standard=row.standard or standard)


def _check(row: Row, given: Container[str], descriptor: Descriptor, method: type[NamedMethod] | None) -> None:
    code, comparison = descriptor.code, descriptor.comparison
    for key in (key for key in get_args(Comparison) if key != comparison and key in given):
        raise Invalid(f"does not fit `{code}`, whose limit is `{comparison}`.", key)
    if method and code not in method.quantities:
        raise Invalid(f"is for {', '.join(method.quantities)}, not for `{code}`.", "method")
    if comparison not in given and (method is None or method.needs_limit(row.parameters)):
        raise Invalid(f"needs `{comparison}`.")
    for key in (key for key, scopes in _SCOPES.items() if key in given and descriptor.scope not in scopes):
        raise Invalid(f"does not fit `{code}`, which is of a {descriptor.scope}.", key)
    for key, traits in (("when", row.when), ("unless", row.unless)):
        known = TRAITS[descriptor.scope]
        for trait in (trait for trait in traits if trait not in known):
            raise Invalid(f"has {trait!r}, and a {descriptor.scope} has {', '.join(known) or 'no traits'}.", key)
    if row.since > row.until:
        raise Invalid("lies before `since`.", "until")
    if row.dwellings[0] > row.dwellings[1]:
        raise Invalid("must give the fewest first.", "dwellings")
