"""The edge of what parts two rooms: how much of it has no junction, and what borders it."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from math import dist, sqrt

from bimcheck.design.orientation import dot
from bimcheck.design.rooms import SLIVER
from bimcheck.model.building import Point, Surface
from bimcheck.predict.pairs.layout import Layout, RoomFace

_TOLERATED, _IN_FULL = 0.07, 0.13
"""Of the edge. The ends of walls and slabs take the first share of it; a lack counts by degrees up to the second."""
_TOUCHING = 0.0213  # m

_Segment = tuple[Point, Point]


def missing_length(shared: Sequence[RoomFace], found: float, layout: Layout) -> float:
    """How much longer than the junctions that were `found` the edge of these faces is, in m; 0 if it hardly is."""
    rings = [ring for face in shared for outline in face.surface.inner for ring in outline]
    loops = [list(zip(ring, (*ring[1:], ring[0]), strict=True)) for ring in rings]
    edge = sum(dist(*segment) for loop in loops for segment in loop)
    edge = edge or 4 * sqrt(sum(face.surface.inner_area for face in shared))
    edge -= sum(length for _, surface, length in _borders(shared, layout) if surface.kind == "virtual")
    if edge - found > _TOLERATED * edge:  # where two faces meet, as a wall and its door, there is no edge
        edge -= 2 * sum(_overlap(*segments) for two in combinations(loops, 2) for segments in product(*two))
    if edge - found <= max(0.0, _TOLERATED * edge):
        return 0.0
    return (edge - found) * min(1.0, (1 - found / edge - _TOLERATED) / (_IN_FULL - _TOLERATED))


def weakest_beside(shared: Sequence[RoomFace], layout: Layout) -> RoomFace | None:
    """The wall or floor that insulates least of those that border these faces in their room."""
    opaque = (
        layout.face(shared[0].room, index)
        for index, surface, _ in _borders(shared, layout)
        if surface.kind not in ("door", "window", "virtual") and surface.inner_area >= SLIVER
    )
    return min(opaque, key=lambda face: face.partition.leaf.index.rw + face.partition.finish.gain, default=None)


def _borders(shared: Sequence[RoomFace], layout: Layout) -> Iterator[tuple[int, Surface, float]]:
    """Each surface with something else beyond it that borders one of the faces: its index, itself and the length."""
    surfaces = layout.rooms[shared[0].room].shape.surfaces
    for face in shared:
        for border in face.surface.borders:
            if surfaces[border.surface].neighbour != face.surface.neighbour:
                yield border.surface, surfaces[border.surface], border.length


def _overlap(one: _Segment, other: _Segment) -> float:
    """The length over which two segments lie on each other."""
    start, length = one[0], dist(*one)
    if length < _TOUCHING:
        return 0.0
    step, stations = _from(start, one[1]), []
    for point in other:
        along = dot(_from(start, point), step) / length
        if dist(start, point) ** 2 - along**2 > _TOUCHING**2:
            return 0.0
        stations.append(along)
    return max(0.0, min(length, max(stations)) - max(0.0, min(stations)))


def _from(start: Point, end: Point) -> Point:
    return end[0] - start[0], end[1] - start[1], end[2] - start[2]
