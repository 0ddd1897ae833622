"""The same pairs of rooms by several methods."""

from dataclasses import dataclass
from typing import Literal

from bimcheck.results.pairs import Pair

ComparedFigure = Literal["dnt_w", "lnt_w"]


@dataclass(frozen=True)
class ReverberationMethod:
    """A way to find Ts, on site or in the laboratory. The simplified model needs none."""

    name: str
    place: Literal["none", "site", "laboratory"]


@dataclass(frozen=True)
class ComparedPair:
    """The rooms' names, and a prediction for each method."""

    source: str
    receiver: str
    predictions: tuple[Pair, ...]

    def figures(self, quantity: ComparedFigure) -> list[float | None]:
        return [getattr(pair, quantity) for pair in self.predictions]


@dataclass(frozen=True)
class Comparison:
    """The methods, and each pair's predictions in their order."""

    methods: tuple[ReverberationMethod, ...]
    pairs: tuple[ComparedPair, ...]

    def spread(self, pair: ComparedPair, quantity: ComparedFigure) -> float | None:
        """How far the methods for Ts lie apart, in dB; None if they give no figure."""
        figures = zip(self.methods, pair.figures(quantity), strict=True)
        known = [figure for method, figure in figures if figure is not None and method.place != "none"]
        return max(known) - min(known) if known else None
