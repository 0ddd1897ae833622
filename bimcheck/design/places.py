"""An order of the rooms that depends on the building alone, for breaking ties."""

from math import cos, radians, sin

import numpy as np

from bimcheck.design.rooms import Rooms

_CELL = 0.3719  # m; rooms this close are level or in line. Uneven, so that no drawn size falls on a cell's edge


def ranks_by_place(rooms: Rooms, true_north: float) -> dict[str, int]:
    """From the bottom up, then from south to north, then from west to east. The keys are in that order."""
    cosine, sine = cos(radians(true_north)), sin(radians(true_north))
    axes = np.array([(0, sine, cosine), (0, cosine, -sine), (1, 0, 0)])
    points = (np.array(room.shape.inner.vertices or [(0, 0, 0)]) @ axes for room in rooms.values())
    boxes = np.array([(own.min(axis=0), own.max(axis=0)) for own in points]).reshape(-1, 2, 3)
    cells = np.round((boxes - boxes[:, 0].min(axis=0, initial=np.inf)) / _CELL).reshape(-1, 6).tolist()
    places = {key: (cell, room.shape.inner_volume) for (key, room), cell in zip(rooms.items(), cells, strict=True)}
    return {key: rank for rank, key in enumerate(sorted(rooms, key=places.__getitem__))}
