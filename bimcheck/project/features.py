"""Roads, railways, barriers and neighbours, in the model's world coordinates, in metres."""

from dataclasses import dataclass
from itertools import groupby, pairwise
from math import dist
from typing import Literal, get_args

from bimcheck.project.schema import REQUIRED, Invalid, choice, list_of, number, setting, table, text

Line = tuple[tuple[float, float], ...]
SourceKind = Literal["road", "railway", "high_speed"]
CATEGORIES = (1, 2, 3, 4, 5)
"""Of classed roads and railways, the loudest first."""

_POINTS = list_of(list_of(number(-1e10, 1e10), least=2, most=4), least=2)
_LEVEL = number(-10_000, 10_000)
_HEIGHT = number(0.1, 500)
NOISE_LEVEL = number(20, 120)
_STEP_IN_DEGREES = 0.05  # 5 km if degrees, and no one's drawing if metres


def line(value: object) -> Line:
    """Points `[x, y]`. A height after them is dropped, and so is a point that repeats the last."""
    points = tuple(point for point, _ in groupby((x, y) for x, y, *_ in _POINTS(value)))
    if len(points) < 2:
        raise ValueError("needs two different points.")
    steps = sorted(dist(*pair) for pair in pairwise(points))
    usual = steps[len(steps) // 2]
    if _is_on_the_globe(points) and usual < _STEP_IN_DEGREES and steps[-1] < 10 * _STEP_IN_DEGREES:
        raise ValueError(
            f"is evidently in longitude and latitude: it starts at ({points[0][0]:g}, {points[0][1]:g}) and its points "
            f"lie {usual:.2g} apart. Convert it to the model's world coordinates, in metres."
        )
    return points


def fits_in_a_degree(points: Line) -> bool:
    """Whether a line would be a road's length in degrees, and next to nothing in metres."""
    return _is_on_the_globe(points) and all(max(axis) - min(axis) <= 1 for axis in zip(*points, strict=True))


def _is_on_the_globe(points: Line) -> bool:
    return all(abs(x) <= 180 and abs(y) <= 180 for x, y in points)


def ring(value: object) -> Line:
    """The corners of an outline. The first is repeated at the end, if it was not."""
    points = line(value)
    if len(set(points)) < 3:
        raise ValueError("needs three different corners.")
    return points if points[0] == points[-1] else (*points, points[0])


@dataclass(frozen=True, kw_only=True)
class Source:
    """A stretch of road or railway. Those that share a name, a kind and a category are one source."""

    name: str = setting("", text, "stretches of one road share it")
    kind: SourceKind = setting("road", choice(get_args(SourceKind)), "road, railway or high_speed")
    category: int | None = setting(None, choice(CATEGORIES), "1 (loudest) to 5, as the prefect classed it")
    day: float | None = setting(None, NOISE_LEVEL, "instead of a category: LAeq 6–22 h at the reference point")
    night: float | None = setting(None, NOISE_LEVEL, "instead of a category: LAeq 22–6 h at the reference point")
    width: float = setting(REQUIRED, number(0.5, 150), "m between the carriageway's edges, or the outer rails")
    line: Line = setting(REQUIRED, line, "the centre line, as [[x, y], [x, y], ...]")
    level: float | None = setting(None, _LEVEL, "the height of its surface in the model, if not the ground level")
    origin: str = ""
    """For messages: the entry or the file that it came from."""

    def __post_init__(self) -> None:
        has_levels = self.day is not None or self.night is not None
        if self.category is None and not has_levels:
            raise Invalid("needs a `category` from 1 to 5, or its `day` and `night` levels.")
        if self.category is not None and has_levels:
            raise Invalid("follows from `day` and `night`. Keep either it or them.", "category")


@dataclass(frozen=True, kw_only=True)
class Barrier:
    """A noise barrier, or the crest of a berm."""

    name: str = setting("", text, "for your own use")
    height: float = setting(REQUIRED, _HEIGHT, "m from its foot to its top")
    line: Line = setting(REQUIRED, line, "its top in plan, as [[x, y], [x, y], ...]")
    level: float | None = setting(None, _LEVEL, "the height of its foot in the model, if not the ground level")
    origin: str = ""


@dataclass(frozen=True, kw_only=True)
class Neighbour:
    """A building that stands, or is built in the same phase."""

    name: str = setting("", text, "for messages")
    height: float = setting(REQUIRED, _HEIGHT, "m from its foot to its eaves or its flat roof")
    outline: Line = setting(REQUIRED, ring, "its corners, as [[x, y], [x, y], ...]")
    yards: tuple[Line, ...] = setting((), list_of(ring), "the outlines of its courtyards")
    level: float | None = setting(None, _LEVEL, "the height of its foot in the model, if not the ground level")
    origin: str = ""


Feature = Source | Barrier | Neighbour
sources, barriers, neighbours = list_of(table(Source)), list_of(table(Barrier)), list_of(table(Neighbour))
