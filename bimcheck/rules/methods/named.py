"""What every named method offers."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Literal, NamedTuple

from bimcheck.common.messages import Notice, Text
from bimcheck.design import Design
from bimcheck.model.provenance import Default
from bimcheck.predict.quantity import Quantity
from bimcheck.project.features import Line
from bimcheck.rules.check import Check, Limit
from bimcheck.rules.rule_set import Row


class NoiseFeature(NamedTuple):
    """Something on the site plan, with the fields of the released `SiteFeature`."""

    kind: Literal["street", "road", "railway", "high_speed", "barrier", "neighbour"]
    name: Text
    description: Text
    line: Line = ()
    width: float | None = None
    azimuth: float | None = None
    assumed: bool = False


@dataclass(frozen=True)
class NoParameters:
    """Of a method that takes no keys."""


class NamedMethod(ABC):
    """Works out the limit of the rows that call for it, on one design."""

    name: ClassVar[str]
    quantities: ClassVar[tuple[str, ...]]
    """The codes of those that it can serve."""
    parameters: ClassVar[type] = NoParameters
    """The keys that it adds to a row, declared as a table of the project file is."""

    def __init__(self, design: Design) -> None:
        self.design = design

    @abstractmethod
    def limit(self, row: Row, quantity: Quantity) -> Limit | None:
        """None if the row does not apply."""

    @classmethod
    def needs_limit(cls, parameters: Any) -> bool:
        """Whether a row with these parameters must give a limit for the method to start from."""
        return True

    @classmethod
    def own_settings(cls, design: Design) -> list[str]:
        """What the project file says for this method alone, and so in vain if no row calls for it."""
        return []

    def findings(self) -> Iterable[Notice]:
        """About the building as a whole."""
        return ()

    def assumptions(self, checks: Sequence[Check]) -> Iterable[Default]:
        """The defaults behind the limits that it gave these checks."""
        return ()

    def features(self) -> Iterable[NoiseFeature]:
        """What it takes into account on the site."""
        return ()
