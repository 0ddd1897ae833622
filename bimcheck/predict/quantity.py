"""`Quantity`: what a predictor returns."""

from typing import Any, Literal, NamedTuple

from bimcheck.common.messages import Message, Text
from bimcheck.model.provenance import Provenance

Scope = Literal["plane", "facade", "pair", "room", "dwelling"]
"""What a quantity is of: a plane of a room's facade, all its planes together, two rooms, a room, or a dwelling."""
Comparison = Literal["at_least", "at_most"]


class Descriptor(NamedTuple):
    """A kind of quantity. Rule sets call it by its `code`, under which `wording/english/quantities.toml` names it."""

    code: str
    topic: str
    scope: Scope
    unit: str
    comparison: Comparison
    """How a limit on it reads."""


class Subject(NamedTuple):
    """A room, a pair's source and receiver, or a dwelling's rooms."""

    spaces: tuple[str, ...]
    plane: int | None = None
    """An index in the planes of the room's facade."""
    dwelling: str | None = None


class Quantity(NamedTuple):
    """One figure of one subject."""

    descriptor: Descriptor
    subject: Subject
    value: float | None
    basis: Provenance | None = None
    gap: Text | None = None
    """Why there is no value."""
    may_be_better: Text | None = None
    """Why the value is only a safe bound, so that a miss proves nothing."""
    may_be_worse: Text | None = None
    """Why it leaves something out, so that meeting a limit proves nothing."""
    worst: float | None = None
    """The value if all that is assumed is at its worst, where that is worked out."""
    detail: Any = None
    """The predictor's record behind it, for a named method."""


def quantity_name(code: str) -> Message:
    """What people call the quantity with this code."""
    return Message(f"quantities.{code}")
