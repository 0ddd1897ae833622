"""What a value rests on."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar, get_args

from bimcheck.common.messages import Text
from bimcheck.model.building import Source

T = TypeVar("T", covariant=True)

SOURCES: tuple[Source, ...] = get_args(Source)
"""From the most trustworthy to the least."""


class Provenance(NamedTuple):
    """The weakest source behind a figure, and a few words on it."""

    source: Source
    note: Text


@dataclass(frozen=True)
class Input(Generic[T]):
    """A value that a calculation takes, and where it came from."""

    value: T
    source: Source
    note: Text = ""
    entry: str = ""
    """The id of the library's entry that it is from, or that stands in for it."""

    @property
    def basis(self) -> Provenance:
        return Provenance(self.source, self.note)


class Default(NamedTuple):
    """An assumption that is not yet in words. `topic` and `setting` are as in `results.json`."""

    topic: str
    text: Text
    setting: str | None = None


def weakest(sources: Iterable[Source]) -> Source:
    """The least trustworthy of some sources."""
    return max(sources, key=SOURCES.index, default="model")
