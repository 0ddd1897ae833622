"""Grouping a room's outdoor surfaces into facade planes."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from math import cos, hypot, radians

from bimcheck.common.messages import Message
from bimcheck.design.orientation import FLAT_ROOF, azimuth_of, compass_point, dot, flow_through, tilt_of
from bimcheck.model.building import Point, Surface
from bimcheck.project.facing import Facing
from bimcheck.thermal.layers import Flow, heat_flow

SMALLEST_PLANE = 0.987
"""In m²: a drawn 1.0, less a few millimetres. A smaller plane joins its nearest neighbour, so that a reveal or a sliver
is no second plane."""
AS_LARGE = 0.983
"""A plane with this much of another's area is as large, as the two outer walls of a square room are."""
# Degrees either side of a plane's direction. Under 45 keeps square walls apart; roof slopes differ by less.
# Uneven, so that no drawn angle ties with them.
_SPREAD: dict[Flow, float] = {"horizontal": 43.7, "up": 19.7, "down": 43.7}
_WEST_OF_NORTH = 3.7  # degrees; where the compass starts, so that a north wall is first however it rounds
_AS_NEAR = 0.013  # cosines this close tie, as those from a strip of roof to all the walls do
_NO_AREA = 1e-6  # m²


@dataclass(frozen=True)
class OutdoorPlane:
    """Surfaces that face about the same way."""

    surfaces: tuple[Surface, ...]
    normal: Point

    @property
    def area(self) -> float:
        """Seen from inside, in m²."""
        return _area(self.surfaces)

    @property
    def flow(self) -> Flow:
        """Up for a roof, horizontal for a wall and down for an underside."""
        return heat_flow(tilt_of(self.normal))

    def degrees_from(self, direction: float, true_north: float) -> float:
        """The angle in plan, from 0 to 180, between the way it faces and a direction from true north."""
        return abs((azimuth_of(self.normal, true_north) - direction + 180) % 360 - 180)

    def faces(self, facing: Facing | None, true_north: float) -> bool:
        """Whether the project file means this plane: any for None, else a roof, or a wall within 45°."""
        if facing is None or facing == "roof":
            return facing is None or self.flow == "up"
        return self.flow == "horizontal" and self.degrees_from(facing, true_north) < 45


def facade_planes(
    surfaces: Iterable[Surface], true_north: float, buffers: Container[str | None] = ()
) -> list[OutdoorPlane]:
    """The planes that a room shows to outdoors, directly or through the rooms with the ids `buffers`; largest first."""
    exposed = [s for s in surfaces if (s.beyond == "outside" or s.neighbour in buffers) and s.inner_area > _NO_AREA]
    planes = [
        OutdoorPlane(tuple(group), _mean_normal(group))
        for flow, spread in _SPREAD.items()
        for group in _clusters([s for s in exposed if flow_through(s) == flow], cos(radians(spread)))
    ]
    planes.sort(key=_by_size)
    while len(planes) > 1 and planes[-1].area < SMALLEST_PLANE:
        small = planes.pop()
        nearest = max(dot(plane.normal, small.normal) for plane in planes) - _AS_NEAR
        host = largest_plane([plane for plane in planes if dot(plane.normal, small.normal) >= nearest], true_north)
        planes[planes.index(host)] = OutdoorPlane(host.surfaces + small.surfaces, host.normal)
        planes.sort(key=_by_size)
    return planes


def largest_plane(planes: Sequence[OutdoorPlane], true_north: float) -> OutdoorPlane:
    """Of planes of about one size, the first clockwise from north."""
    least = AS_LARGE * max(plane.area for plane in planes)
    rivals = (plane for plane in planes if plane.area >= least)
    return min(rivals, key=lambda plane: (azimuth_of(plane.normal, true_north) + _WEST_OF_NORTH) % 360)


def plane_names(planes: Sequence[OutdoorPlane], true_north: float) -> list[Message]:
    """A name for each plane, distinct within the room."""
    seen: Counter[Message] = Counter()
    names = []
    for plane in planes:
        side = compass_point(azimuth_of(plane.normal, true_north))
        if plane.flow == "up":
            name = Message("facade.roof", side=None if tilt_of(plane.normal) < FLAT_ROOF else side)
        else:
            name = Message("facade.underside") if plane.flow == "down" else Message("facade.wall", side=side)
        seen[name] += 1
        names.append(name if seen[name] == 1 else Message("facade.numbered", name=name, number=seen[name]))
    return names


def _clusters(surfaces: Sequence[Surface], least_cosine: float) -> list[list[Surface]]:
    """Time and again, take the direction that gathers the most area, so that a curved wall falls into few planes."""
    facing: dict[Point, list[Surface]] = defaultdict(list)
    for surface in surfaces:
        x, y, z = surface.normal
        facing[round(x, 4), round(y, 4), round(z, 4)].append(surface)
    areas = {normal: _area(group) for normal, group in facing.items()}
    near = {one: [other for other in facing if other == one or dot(one, other) >= least_cosine] for one in facing}
    clusters = []
    while areas:
        seed = max(areas, key=lambda one: round(sum(areas.get(other, 0.0) for other in near[one]), 6))
        members = [normal for normal in near[seed] if areas.pop(normal, None) is not None]
        clusters.append([surface for normal in members for surface in facing[normal]])
    return clusters


def _by_size(plane: OutdoorPlane) -> float:
    return -round(plane.area, 6)


def _area(surfaces: Iterable[Surface]) -> float:
    return sum(surface.inner_area for surface in surfaces)


def _mean_normal(surfaces: Sequence[Surface]) -> Point:
    x, y, z = (sum(surface.normal[axis] * surface.inner_area for surface in surfaces) for axis in range(3))
    length = hypot(x, y, z) or 1.0
    return x / length, y / length, z / length
