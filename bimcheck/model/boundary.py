"""`Boundary`: a second-level space boundary, as it is handed back to the model."""

from dataclasses import dataclass
from typing import Literal

from bimcheck.model.building import Beyond, Outline, Point

Nature = Literal["physical", "virtual", "unknown"]
"""On an element; open air; or closed by something that the surfaces do not name."""


@dataclass(frozen=True)
class Boundary:
    """One polygon on the inner face of a room. Points are as in `Building`; indices count within the whole list."""

    space: str
    element: str | None
    nature: Nature
    beyond: Beyond
    normal: Point
    """Out of the room."""
    outline: Outline
    parent: int | None = None
    """For a window or door: the boundary that it is laid over, which comes before it."""
    opposite: int | None = None
    """The same outline, as the room beyond has it."""
