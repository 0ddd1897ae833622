"""The tables of the arrêté, whose figures are in `tables.toml`."""

import tomllib
from collections.abc import Sequence
from functools import cache
from math import ceil
from pathlib import Path
from typing import Any, Literal

from bimcheck.project.features import CATEGORIES, SourceKind

Protection = Literal["none", "light", "heavy"]
"""Behind a barrier: the source is in sight, hidden, or hidden from a point lower than the barrier's top."""


@cache
def _data() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


def status(table: str) -> str:
    """Whether a table was "checked" against its source or is "recalled"."""
    return str(_data()[table]["status"])


def category_of(day: float | None, night: float | None, kind: SourceKind = "road") -> int | None:
    """The category for these levels at the reference point, in dB(A); None if the source is too quiet for any.

    >>> category_of(day=72, night=72), category_of(day=72, night=None, kind="railway")
    (2, 4)
    """
    table, bonus = _data()["categories"], _railway_bonus(kind)
    for category, *limits in zip(CATEGORIES, table["day_above"], table["night_above"], strict=True):
        if any(level is not None and level > limit + bonus for level, limit in zip((day, night), limits, strict=True)):
            return category
    return None


def reference_levels(category: int, kind: SourceKind = "road") -> tuple[float, float]:
    """The day and night levels that a category stands for at the reference point, in dB(A)."""
    table, bonus = _data()["categories"], _railway_bonus(kind)
    return table["reference_day"][category - 1] + bonus, table["reference_night"][category - 1] + bonus


def sector_width(category: int) -> float:
    """How far from its edge a source counts, in m."""
    table = _data()["base"]
    return float(table["up_to"][len(table["rows"][category - 1]) - 1])


def base_value(category: int, distance: float) -> int | None:
    """DnT,A,tr in full view at `distance` m from the nearest edge or rail; None outside the source's sector.

    >>> base_value(2, 35), base_value(4, 31)
    (38, None)
    """
    table = _data()["base"]
    cells = zip(table["up_to"], table["rows"][category - 1], strict=False)
    return next((int(value) for up_to, value in cells if distance <= up_to), None)


def angle_correction(view_angle: float) -> int:
    """For a source that is seen over `view_angle` degrees in plan, in dB."""
    table = _data()["corrections"]
    return int(next((value for above, value in table["angles"] if view_angle > above), table["rear"]))


def barrier_correction(protection: Protection) -> int:
    """For a continuous barrier or berm along the source, in dB."""
    return int(_data()["corrections"]["barrier"][protection])


def correction(view_angle: float, protection: Protection = "none") -> int:
    """Both corrections together, within their limit, in dB.

    >>> correction(73, "light"), correction(38, "heavy")
    (-6, -9)
    """
    return max(angle_correction(view_angle) + barrier_correction(protection), int(_data()["corrections"]["limit"]))


def combine(one: int, other: int) -> int:
    """The requirement for two sources together, in dB."""
    gaps = _data()["combination"]["gaps"]
    return max(one, other) + next((int(added) for widest, added in gaps if abs(one - other) <= widest), 0)


def reflection() -> float:
    """What a facade adds to a free-field level, in dB."""
    return float(_data()["detailed"]["reflection"])


def detailed_value(day: float, night: float, indoors: Sequence[float]) -> int:
    """The least whole DnT,A,tr that keeps these levels, 2 m before the facade, within those `indoors`, in dB(A).

    >>> detailed_value(day=71, night=67.2, indoors=(35, 30))
    38
    """
    by_day, by_night = indoors
    return ceil(round(max(day - by_day, night - by_night), 1))


def _railway_bonus(kind: SourceKind) -> float:
    return float(_data()["categories"]["railway"]) if kind == "railway" else 0.0
