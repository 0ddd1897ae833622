"""`Difference`: what changed from one check to the next. Field names are those of `bimcheck diff --json`."""

from dataclasses import dataclass
from typing import Literal

from bimcheck.results import Verdict

Kind = Literal["newly_fails", "fixed", "no_longer_checked", "newly_checked", "worse", "better", "added", "removed"]


@dataclass(frozen=True)
class Entry:
    """One figure of a room, a dwelling or pairs of rooms that moved, or a room that came or went."""

    kind: Kind
    subject: str
    """The room, dwelling or pairs, for people."""
    spaces: tuple[str, ...]
    """Its rooms' ids in the new check; empty for one that was removed."""
    quantity: str
    """Empty for a room that came or went."""
    unit: str
    before: float | None
    after: float | None
    verdict_before: Verdict | None
    verdict_after: Verdict | None
    text: str
    """The change in a few words: "facade margin +1.2 to -2.3 dB (-3.5)"."""
    causes: tuple[str, ...]
    """The changes in the model or the settings that bear on it, in words."""
    pairs: tuple[str, ...] = ()
    """Where it stands for several pairs of rooms, each with its change. The figures above are the first one's."""


@dataclass(frozen=True)
class Difference:
    """`entries` are in the order of `Kind`, and the largest first."""

    entries: tuple[Entry, ...]
    settings: tuple[str, ...]
    """What changed in the project file, in words."""
    notes: tuple[str, ...]
    """On the comparison itself, such as that rooms were matched by place since their ids are new."""
