"""The design air flows of a dwelling's rooms under NBN D 50-001, in m³/h (BBRI, TIATAB final report, 2011; checked)."""

from dataclasses import dataclass
from math import ceil
from typing import Literal

Direction = Literal["supply", "exhaust"]

FLOW_PER_AREA = 3.6
"""In m³/h for each m² of floor."""
MOST_OVERSUPPLY = 2.0
"""Natural vents may pass at most this many times the design flow."""


@dataclass(frozen=True)
class System:
    """One of the systems A to D. `best_installation` is the lowest EPB factor m that it can reach."""

    description: str
    natural: tuple[Direction, ...]
    best_installation: float


@dataclass(frozen=True)
class Need:
    """The limits for one kind of room, and the flow that its opening to the next room must pass."""

    direction: Direction
    least: float
    most: float
    transfer: float | None

    def flow(self, floor_area: float) -> float:
        """The design flow of a room with this floor, in m².

        >>> NEEDS["bedroom"].flow(10), NEEDS["bedroom"].flow(30)
        (36.0, 72.0)
        """
        return float(min(self.most, max(self.least, FLOW_PER_AREA * floor_area)))


SYSTEMS = {
    "A": System("natural supply and exhaust", ("supply", "exhaust"), 1.26),
    "B": System("supply by fan, natural exhaust", ("exhaust",), 1.17),
    "C": System("natural supply, exhaust by fan", ("supply",), 1.017),
    "D": System("supply and exhaust by fan", (), 1.0),
}
NEEDS = {
    "bedroom": Need("supply", 25, 72, 25),
    "study": Need("supply", 25, 72, 25),
    "living": Need("supply", 75, 150, 25),
    "kitchen": Need("exhaust", 50, 75, 50),
    "open kitchen": Need("exhaust", 75, 75, None),
    "bathroom": Need("exhaust", 50, 75, 25),
    "laundry": Need("exhaust", 50, 75, 25),
    "toilet": Need("exhaust", 25, 25, 25),
}


def vents_for(flow: float, capacity: float) -> int:
    """How many vents that each pass `capacity` at 2 Pa it takes to bring `flow`.

    >>> vents_for(108, 54), vents_for(109, 54)
    (2, 3)
    """
    return ceil(flow / capacity - 1e-9)
