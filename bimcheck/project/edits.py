"""`Edit`: one change to what the project file says, and the `Project` that some of them give."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, NamedTuple

from bimcheck.common.errors import InputError
from bimcheck.common.messages import Text
from bimcheck.project.file import OVERRIDES, dotted, leaves
from bimcheck.project.overrides import Override
from bimcheck.project.schema import Invalid, UnknownKey, inside, keys_of, plain_key
from bimcheck.project.settings import TABLES, Project

_SHORTHAND = {"materials": "material", "elements": "product", "rooms": "use"}
"""The key that a text alone stands for."""


class Target(NamedTuple):
    """A table of the project file; under `materials`, `elements` or `rooms`, with a selector."""

    table: str
    selector: str = ""


@dataclass(frozen=True)
class Edit:
    """Gives a key a value, in the plain data that TOML holds. None takes a setting back to its default."""

    target: Target
    key: str
    value: Any
    remark: Text | None = field(default=None, compare=False)
    """For a comment beside it."""
    heading: Text | None = field(default=None, compare=False)
    """For a comment above it and those that follow."""

    def __hash__(self) -> int:
        return hash((self.target, self.key, repr(self.value)))

    @property
    def setting(self) -> str | None:
        """As `table.key`; None for an override."""
        return None if self.target.table in OVERRIDES else f"{self.target.table}.{self.key}"


def edits_of(settings: Mapping[str, Mapping[str, Any]]) -> Iterator[Edit]:
    """The edits that nested mappings in the shape of a project file stand for. Raises `InputError`."""
    for written, content in _items(settings):
        table = plain_key(written)
        if table not in TABLES and table not in OVERRIDES:
            raise _refusal(UnknownKey(table, [*TABLES, *OVERRIDES]))
        for name, value in _items(content, table):
            if table in TABLES:
                yield Edit(Target(table), plain_key(name), value)
            else:
                values = {_SHORTHAND[table]: value} if isinstance(value, str) else value
                yield from (Edit(Target(table, name), key, one) for key, one in _items(values, table, name))


def entries(edits: Sequence[Edit]) -> Iterator[tuple[Edit, dict[str, Any]]]:
    """Edits that follow each other on one target are one entry, until a key comes again or one has a comment.

    Each entry comes with its first edit. Of a setting only the last edit is kept, and not that if its value is None.
    """
    last = {edit.setting: number for number, edit in enumerate(edits)}
    kept = (one for n, one in enumerate(edits) if not one.setting or (last[one.setting] == n and one.value is not None))
    first: Edit | None = None
    values: dict[str, Any] = {}
    for edit in kept:
        if first is None or edit.target != first.target or edit.key in values or edit.remark or edit.heading:
            if first:
                yield first, values
            first, values = edit, {}
        values[edit.key] = edit.value
    if first:
        yield first, values


def edited(project: Project, edits: Sequence[Edit]) -> Project:
    """The project as if its file ended with these edits, in the place of any setting of theirs. Raises `InputError`."""
    settings: dict[str, dict[str, object]] = defaultdict(dict)
    changed: dict[str, Any] = {}
    given = project.given
    try:
        for edit in edits:
            if setting := edit.setting:
                settings[edit.target.table][edit.key] = _setting(edit)
                given = given - {setting} if edit.value is None else given | {setting}
        for table, values in settings.items():
            with inside(table):
                changed[table] = replace(getattr(project, table), **values)
        for first, values in (entry for entry in entries(edits) if not entry[0].setting):
            table, selector = first.target
            own = changed[table] if table in changed else changed.setdefault(table, [*getattr(project, table)])
            with inside(table), inside(selector):
                own.append(Override(selector, _entry(Edit(Target(table), "", values)), line=-len(own) - 1))
    except Invalid as error:
        raise _refusal(error) from None
    changed = {table: tuple(own) if table in OVERRIDES else own for table, own in changed.items()}
    lines = {key: line for key, line in project.lines.items() if all(key != edit.setting for edit in edits)}
    return replace(project, given=given, lines=lines, **changed)


def restated(project: Project, edits: Sequence[Edit]) -> tuple[tuple[str, str], ...]:
    """`Project.stated`, with the edits."""
    stated = dict(project.stated)
    for edit in edits:
        if setting := edit.setting:
            stated = {key: value for key, value in stated.items() if not f"{key}.".startswith(f"{setting}.")}
        for key, value in leaves(edit.value, (*filter(None, edit.target), edit.key)) if edit.value is not None else ():
            stated[key] = f"{stated[key]}, then {value}" if key in stated else value
    return tuple(sorted(stated.items()))


def _setting(edit: Edit) -> object:
    if edit.target.table not in TABLES:
        raise UnknownKey(edit.target.table, [*TABLES, *OVERRIDES])
    keys = keys_of(TABLES[edit.target.table])
    with inside(edit.target.table):
        if edit.key not in keys:
            raise UnknownKey(edit.key, keys)
        with inside(edit.key):
            return keys[edit.key].default if edit.value is None else keys[edit.key].parse(edit.value)


@lru_cache(maxsize=1024)
def _entry(whole: Edit) -> object:
    """A search tries the same few values on many elements."""
    return OVERRIDES[whole.target.table](whole.value)


def _items(content: object, *path: str) -> Iterator[tuple[str, Any]]:
    if not isinstance(content, Mapping):
        raise _refusal(Invalid(f"must be a mapping of keys to values, not {content!r}.", *path))
    return ((str(key), value) for key, value in content.items())


def _refusal(error: Invalid) -> InputError:
    return InputError(f"The settings{f': `{dotted(error.path)}`' if error.path else ''} {error.problem}")
