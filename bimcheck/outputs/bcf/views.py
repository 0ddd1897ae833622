"""From where to look at a topic, and what to take out of the way."""

import math
from dataclasses import dataclass

import numpy as np

from bimcheck.outputs.bcf.massing import Floats, Indices, Massing

FIELD_OF_VIEW = 60.0
"""In degrees. BCF 2.1 allows 45 to 60."""

_ELEVATION = math.radians(38)
_OFF_AXIS = math.radians(35)
_MARGIN = 1.5
"""The radius that the camera takes in, over that of the subject."""
_LEAST_RADIUS = 3.0
_CUT_HEIGHT = 2.1
"""Above the floor: under most ceilings, and over most of a window."""
_UNDER_CEILING = 0.1
_ONE_LEVEL = 1.0
"""Floors that differ by no more than this are opened by one cut."""
_FACING_UP = 0.3
_MOSTLY = 0.6


@dataclass(frozen=True)
class TopicView:
    """Coordinates are from `Building.origin`."""

    rooms: Indices
    """The topic's rooms, or else those that its elements bound. Empty if it has no known place."""
    faces: Indices
    """Those of its elements."""
    box: Floats
    """(2, 3): round the rooms, or else round the building."""
    azimuth: float
    """Of the eye, in radians from the X axis."""
    from_below: bool
    """Its elements are mostly floors."""
    cut: float | None
    """The height of a cut that lays all the rooms open and spares the elements, if there is one."""

    @property
    def axes(self) -> Floats:
        """The rows point right, up, and towards the eye."""
        cos, sin = math.cos(self.azimuth), math.sin(self.azimuth)
        level, rise = math.cos(_ELEVATION), math.sin(-_ELEVATION if self.from_below else _ELEVATION)
        return np.array([(-sin, cos, 0), (-rise * cos, -rise * sin, level), (level * cos, level * sin, rise)])

    @property
    def centre(self) -> Floats:
        middle: Floats = self.box.mean(axis=0)
        return middle

    @property
    def distance(self) -> float:
        """From the centre to an eye that sees all of the box."""
        radius = max(math.dist(self.box[0], self.box[1]) / 2, _LEAST_RADIUS)
        return _MARGIN * radius / math.sin(math.radians(FIELD_OF_VIEW / 2))


def corners_of(massing: Massing) -> Floats:
    """Four azimuths that each show two sides of the building, the south first."""
    x, y, _ = massing.normal.T
    turn = np.angle(np.sum(massing.area * (x + 1j * y) ** 4)) / 4  # walls at right angles agree in the fourth power
    return np.array([round(float(turn), 3) + _OFF_AXIS + quarter * math.pi / 2 for quarter in (-1, 0, 1, 2)])


def view_of(massing: Massing, corners: Floats, spaces: tuple[str, ...], elements: tuple[str, ...]) -> TopicView:
    """Seen from the corner that shows most of the elements, or else of the rooms' facades. It needs a room."""
    rooms, faces = massing.rooms_of(spaces), massing.faces_of(elements)
    if not len(rooms):
        rooms = np.unique(massing.room[faces])
    boxes = massing.boxes[rooms] if len(rooms) else massing.boxes
    inside = np.zeros(len(massing.boxes), dtype=bool)
    inside[rooms] = True
    own_faces = faces[inside[massing.room[faces]]]
    facades = np.flatnonzero(inside[massing.room] & massing.outdoors)
    marked = _area_seen(massing, own_faces[massing.outdoors[own_faces]], corners)
    outdoors = _area_seen(massing, facades, corners)
    azimuth = float(corners[max(range(len(corners)), key=lambda corner: (marked[corner], outdoors[corner]))])
    box = np.array([boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0)])

    rise, areas = massing.normal[own_faces, 2], massing.area[own_faces]
    from_below = bool(areas[rise < -_FACING_UP].sum() > _MOSTLY * areas.sum())
    cut = _cut(boxes) if len(rooms) and not from_below and not (rise > _FACING_UP).any() else None
    if cut is not None and (massing.foot[own_faces] >= cut).any():
        cut = None
    return TopicView(rooms, faces, box, azimuth, from_below, cut)


def _area_seen(massing: Massing, faces: Indices, corners: Floats) -> Floats:
    facing = massing.normal[faces, :2] @ np.array([np.cos(corners), np.sin(corners)])
    areas: Floats = np.round(massing.area[faces] @ np.maximum(facing, 0), 2)
    return areas


def _cut(boxes: Floats) -> float | None:
    floors, ceilings = boxes[:, 0, 2], boxes[:, 1, 2]
    height = float(min(floors.min() + _CUT_HEIGHT, ceilings.min() - _UNDER_CEILING))
    return height if np.ptp(floors) <= _ONE_LEVEL and height > floors.max() else None
