"""Which way a surface faces."""

from functools import lru_cache
from math import atan2, degrees, hypot

from bimcheck.model.building import Point, Surface
from bimcheck.project.facing import COMPASS
from bimcheck.thermal.layers import Flow, heat_flow

FLAT_ROOF = 10.0
"""A roof that slopes less than this, in degrees, is flat."""


def dot(one: Point, other: Point) -> float:
    return one[0] * other[0] + one[1] * other[1] + one[2] * other[2]


def tilt_of(normal: Point) -> float:
    """Degrees from facing up: 90 for a wall, 180 for a floor. Rounded, so that a roof drawn at 10° has just that."""
    return round(degrees(atan2(hypot(normal[0], normal[1]), normal[2])), 3)


def azimuth_of(normal: Point, true_north: float) -> float:
    """Degrees clockwise from true north, which is `true_north` degrees clockwise from the Y axis; 0 if level."""
    if hypot(normal[0], normal[1]) < 1e-4:  # a normal is stored to six decimals, and a level one may be off by a few
        return 0.0
    return round(degrees(atan2(normal[0], normal[1])) - true_north, 3) % 360


def flow_through(surface: Surface) -> Flow:
    """The direction of the heat that leaves a room through a surface."""
    return _flow_towards(surface.normal)


def compass_point(azimuth: float) -> str:
    """The nearest of eight directions.

    >>> compass_point(200)
    'south'
    """
    return COMPASS[int(azimuth / 45 + 0.5) % 8]


@lru_cache(maxsize=8192)
def _flow_towards(normal: Point) -> Flow:
    return heat_flow(tilt_of(normal))
