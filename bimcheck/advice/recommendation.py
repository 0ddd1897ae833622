"""What advice of every kind consists of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from bimcheck.common.messages import Message, Text, things
from bimcheck.design.elements import ResolvedElement
from bimcheck.predict.energy.dwellings import HeatedGroup
from bimcheck.project.edits import Edit
from bimcheck.project.selection import tidy
from bimcheck.results import Change, SoundShift

PairKey = tuple[str, str]
"""A source and a receiver."""


@dataclass(frozen=True)
class Recommendation:
    """Some edits, with what to say of them and what they were found to do. No `edits` means that nothing was found."""

    text: Text
    edits: tuple[Edit, ...] = ()
    after: float | None = None
    """With the edits: the least margin in dB, or for a maximum U-value that value."""
    elements: tuple[str, ...] = ()
    changes: tuple[Change, ...] = ()
    """In a facade."""
    code: str = ""
    """The maximum U-value that it meets, or the kind of improvement that it is."""
    shifts: tuple[tuple[str, float, float], ...] = ()
    """The code of each of a dwelling's figures, with its value before and after."""
    sound: tuple[SoundShift, ...] = ()
    warning: tuple[Text, ...] = ()


@dataclass(frozen=True)
class Advice:
    """All recommendations for one design. Each holds on its own; those on sound also hold together."""

    facades: Mapping[str, Recommendation]
    """By room."""
    pairs: Mapping[PairKey, Recommendation] = field(default_factory=dict)
    cures: Mapping[HeatedGroup, Sequence[Recommendation]] = field(default_factory=dict)
    """For each maximum U-value that a dwelling misses."""
    improvements: Mapping[HeatedGroup, Sequence[Recommendation]] = field(default_factory=dict)
    """That which saves most comes first."""


def quoted_name(element: ResolvedElement) -> Message:
    """An element's type or name, on one line and in quotes."""
    return Message("common.quoted", name=tidy(element.label) or element.kind)


def counted(noun: str, count: float) -> Message:
    """As in "3 windows"."""
    return Message("common.counted", count=count, things=things(noun, count))
