"""From the project file to `Project`."""

import json
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from bimcheck.common.errors import InputError
from bimcheck.common.text_files import read_text
from bimcheck.project.overrides import Override, element_values, material_values, room_values
from bimcheck.project.schema import Invalid, KeyPath, Parser, UnknownKey, inside, keys_of, nearest, plain_key, table
from bimcheck.project.settings import FORMAT, TABLES, Project
from bimcheck.project.statements import Statement, Unreadable, statements

FILE_NAME = "bimcheck.toml"

OVERRIDES: dict[str, Parser[object]] = {"materials": material_values, "elements": element_values, "rooms": room_values}


def find_project_file(model: Path) -> Path | None:
    """The project file beside a model or, for the `building.xml` in a model's output folder, beside that folder."""
    folder = model.absolute().parent
    paths = [model.parent / FILE_NAME, *([folder.parent / FILE_NAME] if folder.suffix == ".bimcheck" else [])]
    return next((path for path in paths if path.exists() or path.is_symlink()), None)


def load_project(path: Path | None) -> Project:
    """Read a project file. None gives the defaults."""
    return Project() if path is None else parse_project(read_text(path), path)


def parse_project(source: str, path: Path | None = None) -> Project:
    """The project that a text describes. `path` is where it came from."""
    project = Project(path=path)
    try:
        settings, entries = _gathered(statements(source, {key.partition(".")[2] for key in _all_keys()}))
        if "format" not in settings.content:
            raise Unreadable(0, f"the format is not given. Put `format = {FORMAT}` on the first line.")
        version = settings.content.pop("format")
        if type(version) is not int or version != FORMAT:
            problem = f"`format` is {version!r}, and this version of bimcheck reads format {FORMAT}."
            raise Unreadable(settings.line(("format",)), problem)
        values: dict[str, Any] = dict(_tables(settings))
        for name in OVERRIDES:
            values[name] = tuple(_overrides(name, entries))
        lines = {
            f"{name}.{key}": settings.line((name, key)) for name in TABLES for key in settings.content.get(name, ())
        }
        return replace(project, given=frozenset(lines), lines=lines, stated=_all_stated([settings, *entries]), **values)
    except Unreadable as error:
        raise InputError(f"{project.place(error.line)}: {error}") from None


def line_of(source: str, path: KeyPath) -> int:
    """The line on which a key of a valid TOML text stands, or else the table that lacks it; 0 if neither does."""
    tree = _Tree()
    header: tuple[str, ...] = ()
    with suppress(Unreadable):
        for statement in statements(source, ()):
            header = statement.keys if statement.value is None else header
            tree.add(header if statement.value is None else header + statement.keys, statement)
    return tree.line(path)


@dataclass
class _Tree:
    """Nested tables, and the line on which each key first stands."""

    content: dict[str, Any] = field(default_factory=dict)
    lines: dict[KeyPath, int] = field(default_factory=dict)

    def add(self, keys: tuple[str, ...], statement: Statement) -> None:
        node = self.content
        path: KeyPath = ()
        for depth, key in enumerate(keys, 1):
            path += (key,)
            first, is_last = self.lines.setdefault(path, statement.line), depth == len(keys)
            if is_last and statement.value is not None:
                if key in node:
                    raise _twice(path, first, statement.line)
                node[key] = statement.value
                return
            child = node.setdefault(key, [] if is_last and statement.repeats else {})
            if is_last and statement.repeats:
                if not isinstance(child, list):
                    raise _twice(path, first, statement.line)
                child.append({})
            if isinstance(child, list) and child:
                path += (len(child) - 1,)
                self.lines.setdefault(path, statement.line)
                child = child[-1]
            if not isinstance(child, dict):
                raise _twice(path, first, statement.line)
            node = child

    def line(self, path: KeyPath) -> int:
        return next((self.lines[path[:n]] for n in range(len(path), 0, -1) if path[:n] in self.lines), 0)

    def parsed(self, path: tuple[str, ...], parse: Parser[object]) -> Any:
        value: Any = self.content
        for key in path:
            value = value[key]
        try:
            with inside(path[-1]):
                return parse(value)
        except Invalid as error:
            where = (*path[:-1], *error.path)
            home = _home(str(where[-1])) if isinstance(error, UnknownKey) and len(where) == 2 else None
            raise Unreadable(self.line(where), f"`{dotted(where)}` {home or error.problem}") from None


def _gathered(found: Iterable[Statement]) -> tuple[_Tree, list[_Tree]]:
    """The settings, and a tree for each override: those may repeat a selector, and their order counts."""
    settings = _Tree()
    entries: list[_Tree] = []
    header: tuple[str, ...] = ()
    for statement in _spread(found):
        is_header = statement.value is None
        keys = statement.keys if is_header else header + statement.keys
        header = keys if is_header else header
        name = plain_key(keys[0])
        if name not in OVERRIDES:
            settings.add(tuple(map(plain_key, keys)), statement)
        elif len(keys) > 1:
            continues = len(keys) > 2 and entries and (name, keys[1]) in entries[-1].lines
            if not continues:
                entries.append(_Tree())
            entries[-1].add((name, keys[1], *map(plain_key, keys[2:])), statement)
        elif statement.repeats or not is_header:
            raise Unreadable(statement.line, f'write `[{name}]`, and under it lines such as `"name" = {{ ... }}`.')
    return settings, entries


def _spread(found: Iterable[Statement]) -> Iterator[Statement]:
    """Turn `rooms = { a = 1, b = 2 }` above the first header into `rooms.a = 1` and `rooms.b = 2`."""
    at_top = True
    for statement in found:
        at_top = at_top and statement.value is not None
        if at_top and len(statement.keys) == 1 and isinstance(statement.value, dict):
            yield from (Statement(statement.line, (*statement.keys, k), v) for k, v in statement.value.items())
        else:
            yield statement


def _tables(settings: _Tree) -> Iterator[tuple[str, object]]:
    for name, content in settings.content.items():
        if name not in TABLES:
            guess = f"is no table. The nearest is `{nearest(name, [*TABLES, *OVERRIDES])}`."
            if not isinstance(content, dict):
                guess = _home(name) or f"is no setting. The nearest is `{nearest(name, _all_keys())}`."
            raise Unreadable(settings.line((name,)), f"`{name}` {guess}")
        yield name, settings.parsed((name,), table(TABLES[name]))


def _overrides(name: str, entries: Iterable[_Tree]) -> Iterator[Override[object]]:
    for entry in entries:
        for selector, content in entry.content.get(name, {}).items():
            line = entry.line((name, selector))
            home = _home(selector)  # a setting that was added at the end of the file
            try:
                values = entry.parsed((name, selector), OVERRIDES[name])
            except Unreadable:
                if not home:
                    raise
                values = None
            if home and (values is None or not isinstance(content, dict)):
                raise Unreadable(line, f"`{selector}` {home}")
            yield Override(selector, values, line)


def _all_stated(trees: Iterable[_Tree]) -> tuple[tuple[str, str], ...]:
    """Each key once. One that comes again shows all its values, since two linings of one wall both count."""
    values: dict[str, list[str]] = {}
    for tree in trees:
        for key, value in leaves(tree.content, ()):
            values.setdefault(key, []).append(value)
    return tuple((key, ", then ".join(values[key])) for key in sorted(values))


def leaves(content: object, path: KeyPath) -> Iterator[tuple[str, str]]:
    """The name of each value in nested tables, and that value as text."""
    if isinstance(content, dict):
        for key, value in content.items():
            yield from leaves(value, (*path, key))
    else:
        yield dotted(path), json.dumps(content, ensure_ascii=False, default=str)


def _all_keys() -> list[str]:
    return [f"{name}.{key}" for name, cls in TABLES.items() for key in keys_of(cls)]


def _home(key: str) -> str | None:
    """Where a key belongs that stands under the wrong table."""
    homes = [name for name, cls in TABLES.items() if key in keys_of(cls)]
    return (
        f"stands in the wrong table. The nearest is `{homes[0]}.{key}`: put it under [{homes[0]}]." if homes else None
    )


def _twice(path: KeyPath, first: int, line: int) -> Unreadable:
    return Unreadable(line, f"`{dotted(path)}` is already set on line {first}. Keep one of the two.")


def dotted(path: KeyPath) -> str:
    """A key's name, as in `limits[2].to`."""
    parts = (
        f"[{key + 1}]" if isinstance(key, int) else f".{key}" if key.isidentifier() else f'."{key}"' for key in path
    )
    return "".join(parts).removeprefix(".")
