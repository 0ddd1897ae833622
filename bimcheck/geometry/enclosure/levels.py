"""The heights at which there are floors."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.enclosure import sizes
from bimcheck.geometry.fabric import ElementSolid, Fabric
from bimcheck.geometry.levels import levels_of
from bimcheck.geometry.planes import Region, fused
from bimcheck.model.survey import Array, Survey


@dataclass(frozen=True, eq=False)
class Deck:
    """A level top face of a slab, a ceiling or a flat roof: its triangles in plan, of shape (n, 3, 2)."""

    piece: ElementSolid
    height: float
    area: float
    triangles: Array


@dataclass(frozen=True, eq=False)
class FloorLevel:
    """Decks at about one height; or a storey of the model that has none."""

    floor: float
    """The height of the largest deck."""
    top: float
    """Just above the highest."""
    decks: tuple[Deck, ...]
    is_storey: bool

    @cached_property
    def plan(self) -> Region:
        """All its decks, without the joints between them."""
        triangles = [triangle for deck in self.decks for triangle in shapely.polygons(deck.triangles)]
        return fused(triangles, sizes.GAP / 2, tol.WELD) if triangles else shapely.Polygon()


def is_upright(piece: ElementSolid) -> bool:
    """Whether it stands like a wall, whatever its class. A short wall's largest face may be its top."""
    if piece.kind == "column":
        return True
    level = float(piece.areas @ np.abs(piece.normals[:, 2]))
    if piece.kind == "wall":
        return bool(level < 0.6 * piece.areas.sum())
    return bool(level < 0.15 * piece.areas.sum() and abs(piece.normal[2]) < 0.25)


def floor_levels(lying: Sequence[ElementSolid], storeys: Sequence[float]) -> list[FloorLevel]:
    """In rising order. `storeys` are the heights of the model's own."""
    levels = []
    for decks in levels_of((deck for piece in lying for deck in _decks(piece)), lambda deck: deck.height, sizes.STEP):
        floor, top = max(decks, key=lambda deck: round(deck.area, 2)).height, decks[-1].height
        is_storey = any(decks[0].height - sizes.GAP < storey < top + sizes.GAP for storey in storeys)
        levels.append(FloorLevel(floor, top + tol.TOUCH, tuple(decks), is_storey))
    for height in storeys:
        if all(abs(level.floor - height) > sizes.GAP and abs(level.top - height) > sizes.GAP for level in levels):
            levels.append(FloorLevel(height, height + tol.TOUCH, (), True))
    return sorted(levels, key=lambda level: level.floor)


def storeys_by_height(survey: Survey) -> dict[float, str]:
    """The storeys' names, in rising order. Where the model places them all at one height, their elevations count."""
    placed = [storey for storey in survey.storeys if storey.level is not None]
    is_stacked = len({round(storey.level or 0.0, 2) for storey in placed}) > 1 or len(placed) == 1
    heights = [(storey.level or 0.0) + (0.0 if is_stacked else storey.elevation) for storey in placed]
    return dict(sorted((height - survey.origin[2], one.name) for height, one in zip(heights, placed, strict=True)))


def foot_of(fabric: Fabric) -> float:
    """The height at which the lowest wall starts."""
    return min(float(piece.box[0, 2]) for piece in fabric.pieces if piece.kind in ("wall", "curtain_wall"))


def _decks(piece: ElementSolid) -> Iterator[Deck]:
    heights = piece.corners[:, :, 2].max(axis=1)
    up = np.flatnonzero(piece.normals[:, 2] > tol.FLAT)
    for members in levels_of(up.tolist(), lambda n: heights[n], tol.TOUCH):
        if (area := float(piece.areas[members].sum())) > sizes.SMALLEST_FLOOR:
            yield Deck(piece, float(heights[members].max()), area, piece.corners[members][:, :, :2])
