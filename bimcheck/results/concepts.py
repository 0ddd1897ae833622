"""Double party walls held against the robust concepts, and service noise held against its limits."""

from dataclasses import dataclass
from typing import Literal

from bimcheck.results.basis import Basis, Verdict
from bimcheck.results.units import Area, Decibels


@dataclass(frozen=True)
class Condition:
    """Something that a robust concept asks: `not_checked` where the model cannot show it and nobody confirmed it."""

    subject: str
    """leaves, cavity, slab, floating_floor and so on; for a point to confirm, its word in the project file."""
    verdict: Verdict
    text: str
    elements: tuple[str, ...] = ()
    """Those that fall short or are in doubt."""
    confirmable: bool = False
    """No model shows it: listing its subject in the project file's `concepts.confirmed` makes it pass."""


@dataclass(frozen=True)
class Guarantee:
    """The least DnT,w and the highest L'nT,w that a concept gives, and how they stand to the rule in force."""

    direction: Literal["horizontal", "vertical"]
    dnt_w: Decibels | None
    """None where the concept guarantees nothing."""
    lnt_w: Decibels
    verdict: Verdict
    text: str


@dataclass(frozen=True)
class PartyWall:
    """A double wall between two dwellings, or between one and an adjoining building."""

    dwellings: tuple[str, ...]
    area: Area
    concept: str
    """The one that is met, or else the nearest: "1.1" to "6"."""
    status: Verdict
    """`pass` if it is met, `not_checked` if only points to confirm remain. It is no room's verdict."""
    conditions: tuple[Condition, ...]
    guarantees: tuple[Guarantee, ...]
    """They hold once every condition passes."""
    basis: Basis
    """Of the masses."""


@dataclass(frozen=True)
class ServiceLevel:
    """The noise of an installation in a room, as the project file gives it. A miss fails the room."""

    space: str
    quantity: str
    value: float
    limit: float | None
    verdict: Verdict
    case: str
    """The line of the rule that applies, or why none does."""
