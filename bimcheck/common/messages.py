"""`Message` and `Notice`: what there is to say, as a code and its arguments. Only `wording` turns them into words."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias, Union

Severity = Literal["error", "warning", "note"]
Text: TypeAlias = Union[str, "Message", tuple["Text", ...]]
"""A string is a name or a quotation, which no language changes. A tuple is sentences, one after the other."""
Argument: TypeAlias = Text | float | tuple["Argument", ...] | None


class Message:
    """A sentence or a phrase. Its code is the name of a file in `wording/english/`, a dot, and a key in that file."""

    __slots__ = ("_key", "arguments", "code")

    def __init__(self, code: str, /, **arguments: Argument) -> None:
        self.code = code
        self.arguments: Mapping[str, Argument] = arguments
        self._key = (code, *arguments.items())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        return f"Message({self.code!r}, **{self.arguments!r})"


@dataclass(frozen=True)
class Notice:
    """A finding that is not yet in words. `ids` are the GlobalIds of the rooms or elements concerned."""

    code: str
    severity: Severity
    arguments: tuple[tuple[str, Argument], ...] = ()
    ids: tuple[str, ...] = ()
    stored: tuple[str, str] | None = field(default=None, compare=False)
    """The message and the remedy in the `building.xml` that it was read from, which may be of another release."""


@dataclass(frozen=True)
class Code:
    """A kind of finding. Its message and its remedy stand under `code` in `wording/english/findings/`."""

    code: str
    severity: Severity
    settled: bool = False
    """It was worked around, and leaves the architect nothing to do."""

    def __call__(self, *ids: str, **arguments: Argument) -> Notice:
        return Notice(self.code, self.severity, tuple(arguments.items()), ids)


def merged_notices(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    """Merge the notices that differ only in their ids. The order does not depend on that in which they came."""
    ids: dict[Notice, set[str]] = {}
    for notice in notices:
        ids.setdefault(replace(notice, ids=()), set()).update(notice.ids)
    order = sorted(ids, key=lambda notice: (notice.code, repr(notice.arguments)))
    return tuple(replace(notice, ids=tuple(sorted(ids[notice]))) for notice in order)


def things(noun: str, count: float) -> Message:
    """A kind of element or part, in the singular or the plural."""
    return Message(f"things.{noun.replace(' ', '_')}", count=count)
