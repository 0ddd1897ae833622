"""The outer faces of all rooms, as arrays that any view can draw from."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from bimcheck.model.building import Building, Point, Surface

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]


@dataclass(frozen=True)
class Massing:
    """A face is a surface of a room. Coordinates are from `Building.origin`."""

    rooms: dict[str, int]
    boxes: Floats
    """(rooms, 2, 3): the lowest and highest corner of each inner mesh."""
    bounded_by: dict[str, list[int]]
    """For each element, the faces that it is part of."""
    room: Indices
    """Of each face, as are the next six."""
    neighbour: Indices
    """-1 where no room lies beyond."""
    normal: Floats
    area: Floats
    outdoors: Flags
    filling: Indices
    """A number that the faces of one window or door share; 0 for all others."""
    foot: Floats
    """The height of its lowest point."""
    edges: Floats
    """(edges, 2, 3): the sides of all outlines."""
    edge_face: Indices

    def rooms_of(self, ids: Iterable[str]) -> Indices:
        """Without the spaces that have no shape."""
        return np.array(sorted({self.rooms[id_] for id_ in ids if id_ in self.rooms}), dtype=np.intp)

    def faces_of(self, elements: Iterable[str]) -> Indices:
        """Without the elements that bound no room."""
        return np.array(sorted({face for id_ in elements for face in self.bounded_by.get(id_, ())}), dtype=np.intp)


def massing_of(building: Building) -> Massing:
    shapes = {space.id: space.shape for space in building.spaces if space.shape}
    rooms = {id_: index for index, id_ in enumerate(shapes)}
    owned = [(rooms[id_], surface) for id_, shape in shapes.items() for surface in shape.surfaces]
    surfaces = [surface for _, surface in owned]
    bounded_by: dict[str, list[int]] = {}
    for face, surface in enumerate(surfaces):
        for element in {surface.element, *(leaf.element for leaf in surface.build_up)}:
            if element:
                bounded_by.setdefault(element, []).append(face)
    corners = [_array(shape.inner.vertices) for shape in shapes.values()]
    edges, edge_face = _edges(surfaces)
    foot = np.full(len(surfaces), np.nan)
    np.fmin.at(foot, edge_face, edges[:, 0, 2])
    return Massing(
        rooms=rooms,
        boxes=np.array([(points.min(axis=0), points.max(axis=0)) for points in corners]).reshape(-1, 2, 3),
        bounded_by=bounded_by,
        room=np.array([room for room, _ in owned], dtype=np.intp),
        neighbour=np.array([rooms.get(surface.neighbour or "", -1) for surface in surfaces], dtype=np.intp),
        normal=_array(surface.normal for surface in surfaces),
        area=np.array([surface.outer_area for surface in surfaces], dtype=float),
        outdoors=np.array([surface.beyond == "outside" for surface in surfaces], dtype=bool),
        filling=np.array([_filling(surface, bounded_by) for surface in surfaces], dtype=np.intp),
        foot=foot,
        edges=edges,
        edge_face=edge_face,
    )


def _filling(surface: Surface, bounded_by: dict[str, list[int]]) -> int:
    return 1 + bounded_by[surface.element][0] if surface.element and surface.kind in ("window", "door") else 0


def _edges(surfaces: list[Surface]) -> tuple[Floats, Indices]:
    rings = [(face, ring) for face, surface in enumerate(surfaces) for outline in surface.outer for ring in outline]
    starts = _array(point for _, ring in rings for point in ring)
    ends = _array(point for _, ring in rings for point in ring[1:] + ring[:1])
    faces = np.array([face for face, ring in rings for _ in ring], dtype=np.intp)
    return np.stack([starts, ends], axis=1), faces


def _array(points: Iterable[Point]) -> Floats:
    return np.fromiter(chain.from_iterable(points), dtype=float).reshape(-1, 3)
