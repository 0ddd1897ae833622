"""The CMHC's rating of acoustic comfort. It is no regulation, and fails no room."""

from dataclasses import dataclass
from typing import Literal

from bimcheck.results.basis import Basis

RatingName = Literal["FSTC", "FIIC", "NR", "door STC"]


@dataclass(frozen=True)
class ComfortEstimate:
    """A North American rating of the sound from one room to another, and its target. Higher is better."""

    source: str
    receiver: str
    quantity: RatingName
    """NR is the noise reduction at 125 or 160 Hz, whichever is less, in dB."""
    value: int | None
    """None where the pair is not predicted; the basis says why."""
    target: int
    basis: Basis
    """Its note says how the rating follows from the prediction."""


@dataclass(frozen=True)
class ComfortItem:
    """One line of a score. `points` is None where there is nothing to score it by."""

    name: str
    points: float | None
    basis: Basis


@dataclass(frozen=True)
class Comfort:
    """One dwelling's rating after the CMHC. It fails no room."""

    dwelling: str
    estimates: tuple[ComfortEstimate, ...]
    """Of the sound that comes into it."""
    plan_score: float
    """0 at best. It serves only to rank similar dwellings."""
    plan_items: tuple[ComfortItem, ...]
    built_score: float | None = None
    """Of what the project file gives as measured; 0 or more is adequate."""
    built_items: tuple[ComfortItem, ...] = ()
