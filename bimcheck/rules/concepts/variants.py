"""The robust concepts with double party walls. `variants.toml` explains the figures."""

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

from bimcheck.project.concepts import Slabs, Strips


@dataclass(frozen=True)
class Promise:
    """The highest L'nT,w and the least DnT,w, in dB."""

    lnt_w: float
    dnt_w: float | None = None


@dataclass(frozen=True)
class Concept:
    """One variant of a concept."""

    name: str
    slabs: Slabs
    strips: Strips
    leaf: float
    slab: float
    floating: float
    over_bedroom: float
    lowest: float
    cavity: float
    most_rigid: float
    outer_leaf: Literal["must", "should", "free"]
    foundation: str
    vertical: Promise
    horizontal: Promise
    least_air: float = 0.0
    partitions: float = 0.0
    """Their least mass."""
    partition_strips: bool = True
    ties: bool = False
    terraced: bool = True
    """It serves for terraced houses too."""
    stacked: bool = False


@cache
def concepts() -> dict[str, Concept]:
    """The variants by their numbers."""
    data = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    found = {}
    for name, row in data["concepts"].items():
        promises = {direction: Promise(**row[direction]) for direction in ("vertical", "horizontal")}
        foundation = {"foundation": data["foundations"][str(row["foundation"])]}
        found[name] = Concept(name, **(data["common"] | row | promises | foundation))
    return found
