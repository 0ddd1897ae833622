"""IFC placements as 4 x 4 matrices, in metres."""

import math
from typing import Any

import numpy as np

from bimcheck.common.size_limits import FARTHEST, WIDEST
from bimcheck.model.survey import Array


class UnreadableGeometry(Exception):
    """A placement, curve or surface is of a kind that we do not read, or is malformed."""


MALFORMED = (UnreadableGeometry, AttributeError, TypeError, ValueError, IndexError, RuntimeError, ArithmeticError)
"""What reading an entity raises when the file has `$`, `*` or the wrong type where a value belongs."""


def xyz(values: Any) -> Array:
    """Two or three coordinates as three."""
    return np.array((*values, 0.0)[:3], dtype=float)


def direction(entity: Any, default: tuple[float, float, float]) -> Array:
    """An optional IfcDirection as a unit vector."""
    return xyz(_unit(entity, default))


def _unit(entity: Any, default: tuple[float, float, float]) -> tuple[float, float, float]:
    x, y, z = (*entity[0], 0.0)[:3] if entity else default
    length = math.hypot(x, y, z)
    return (x / length, y / length, z / length) if length > 0 else default


def axes(placement: Any, scale: float) -> Array:
    """An optional IfcAxis2Placement2D or 3D."""
    if placement is None:
        return np.eye(4)
    solid = placement.is_a("IfcAxis2Placement3D")
    a, b, c = _unit(placement[1] if solid else None, (0, 0, 1))
    for p, q, r in (_unit(placement[2 if solid else 1], (1, 0, 0)), (0, 1, 0), (1, 0, 0)):
        along = p * a + q * b + r * c
        p, q, r = p - a * along, q - b * along, r - c * along
        if (length := math.hypot(p, q, r)) > 1e-6:
            break
    p, q, r = p / length, q / length, r / length
    x, y, z = (*placement[0][0], 0.0)[:3]
    rows = [(p, b * r - c * q, a, x * scale), (q, c * p - a * r, b, y * scale), (r, a * q - b * p, c, z * scale)]
    return np.array([*rows, (0, 0, 0, 1)], dtype=float)


def mapping(item: Any, scale: float) -> Array | None:
    """Where an IfcMappedItem puts its source; None unless it only shifts it, as nearly all do."""
    target = item.MappingTarget
    given = [direction(getattr(target, f"Axis{n + 1}", None), tuple(axis)) for n, axis in enumerate(np.eye(3))]
    scales = [getattr(target, name, None) for name in ("Scale", "Scale2", "Scale3")]
    plain = np.allclose(given, np.eye(3)) and all(factor in (None, 1) for factor in scales)
    if not plain or not np.allclose(axes(item.MappingSource.MappingOrigin, scale), np.eye(4)):
        return None
    matrix = np.eye(4)
    matrix[:3, 3] = xyz(target.LocalOrigin.Coordinates) * scale
    return matrix


def moved(matrix: Array, points: Array) -> Array:
    """Apply a placement to points of shape (n, 3)."""
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def on_earth(points: Array) -> Array:
    """The points, shape (n, 3), if a building can have them. Raises `UnreadableGeometry`."""
    reach = np.abs(points).max(initial=0)
    if not reach < FARTHEST:
        raise UnreadableGeometry(f"a coordinate is not a number, or is beyond {FARTHEST / 1000:,.0f} km")
    if reach > WIDEST / 2 and np.ptp(points, axis=0).max() > WIDEST:
        raise UnreadableGeometry(f"it is more than {WIDEST / 1000:,.0f} km across")
    return points


class Placements:
    """The world placements of a model's products; each link of a chain is worked out once."""

    def __init__(self, scale: float) -> None:
        self._scale = scale
        self._known: dict[int, Array] = {}

    def of(self, product: Any) -> Array:
        """From the product's own coordinates to the world's."""
        chain: dict[int, Any] = {}
        link = product.ObjectPlacement
        while link is not None and link.id() not in self._known:
            if link.id() in chain:
                raise UnreadableGeometry("its placement refers to itself")
            if not link.is_a("IfcLocalPlacement"):
                raise UnreadableGeometry(f"it is placed by an {link.is_a()}")
            chain[link.id()] = link
            link = link.PlacementRelTo
        matrix = np.eye(4) if link is None else self._known[link.id()]
        for key, link in reversed(chain.items()):
            matrix = self._known[key] = matrix @ axes(link.RelativePlacement, self._scale)
        return matrix
