"""The table `[concepts]`."""

from dataclasses import dataclass
from typing import Literal, get_args

from bimcheck.project.schema import choice, list_of, setting, text

Slabs = Literal["split", "continuous"]
Strips = Literal["none", "under", "under_and_over"]
Point = Literal["ties", "bearing", "partitions", "facade", "foundation", "roof", "neighbour", "system"]


def _name(value: object) -> str:
    """It may be written as a number. `rules.shipped` knows the names."""
    return text(str(value) if isinstance(value, int | float) else value)


@dataclass(frozen=True)
class ConceptSettings:
    """What a model cannot show of its double party walls."""

    aim: str | None = setting(None, _name, "the robust concept to hold them to; else the nearest", '"1.2"')
    slabs: Slabs | None = setting(
        None, choice(get_args(Slabs)), 'at the party walls: "split" or "continuous"; else as modelled', '"split"'
    )
    strips: Strips | None = setting(
        None, choice(get_args(Strips)), 'at load-bearing walls: "none", "under" or "under_and_over"', '"under"'
    )
    confirmed: tuple[Point, ...] = setting(
        (), list_of(choice(get_args(Point))), "the points to confirm that you have seen to", '["ties", "roof"]'
    )
