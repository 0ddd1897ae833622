"""Boolean operations on polygons that survive the invalid ones which rounding and projection make."""

from collections.abc import Callable
from typing import Any

import shapely

from bimcheck.geometry import tolerances as tol

GRIDS = (tol.GRID, 7 * tol.GRID, 53 * tol.GRID)
"""Tried in turn. Even the widest is far below any modelling accuracy."""


def valid(geometry: Any) -> Any:
    """One geometry or an array, with rings that touch or cross taken apart. Lines and points are left as they are."""
    if shapely.is_valid(geometry).all():
        return geometry
    return shapely.make_valid(geometry, method="structure", keep_collapsed=False)


def overlaid(operation: Callable[..., Any], *operands: Any) -> Any:
    """One of shapely's set operations, on the grid. If GEOS gives up, its operands are repaired and the grid widens."""
    try:
        return operation(*operands, grid_size=tol.GRID)
    except shapely.errors.GEOSException:
        operands = tuple(map(valid, operands))
    for grid in GRIDS[:-1]:
        try:
            return operation(*operands, grid_size=grid)
        except shapely.errors.GEOSException:
            continue
    return operation(*operands, grid_size=GRIDS[-1])
