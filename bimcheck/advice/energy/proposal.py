"""A change to the design that is yet to be tried."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from bimcheck.common.messages import Message, Text
from bimcheck.design import Design
from bimcheck.project.edits import Edit, Target


class Risk(NamedTuple):
    """What may come with a change though its edits do not say so: a condition, and the edits that stand for it."""

    condition: Message
    edits: tuple[Edit, ...]


@dataclass(frozen=True)
class Proposal:
    """`loss` says what it does to the elements' own sound insulation."""

    text: Message
    edits: tuple[Edit, ...]
    audible: bool = False
    """Its edits can change a sound insulation."""
    loss: Message | None = None
    risk: Risk | None = None


def on_elements(ids: Iterable[str], design: Design, heading: Text | None = None, **values: Any) -> tuple[Edit, ...]:
    """The edits that give some elements the same values, under as few selectors as is safe."""
    targets = (Target("elements", selector) for selector in design.selectors(dict.fromkeys(ids, True)))
    first, *others = (Edit(target, key, value) for target in targets for key, value in values.items())
    return replace(first, heading=heading), *others


def on_settings(table: str, **values: Any) -> tuple[Edit, ...]:
    """The edits that set some keys of one table."""
    return tuple(Edit(Target(table), key, value) for key, value in values.items())
