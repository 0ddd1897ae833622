"""Bounding boxes, and which of many reach into another."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from bimcheck.model.survey import Array, Indices


def bounds(corners: Array) -> tuple[Array, Array]:
    """The lowest and highest coordinates of each edge or triangle. `min(axis=1)` is ten times slower on so few."""
    columns = corners.swapaxes(0, 1)
    return reduce(np.minimum, columns), reduce(np.maximum, columns)


class Boxes:
    """Many boxes, each of shape (2, 3), laid out so that a search takes microseconds among thousands."""

    def __init__(self, boxes: Sequence[Array]) -> None:
        low, high = np.array(boxes).reshape(-1, 2, 3).transpose(1, 2, 0)
        self._limits = np.ascontiguousarray(np.concatenate([low, -high]))

    def near(self, box: Array, margin: float = 0.0) -> Indices:
        """The indices, in order, of those that come within `margin` of this one."""
        reach = np.concatenate([box[1] + margin, margin - box[0]])
        return np.flatnonzero((self._limits <= reach[:, None]).all(axis=0))
