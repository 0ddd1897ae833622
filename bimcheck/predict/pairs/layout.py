"""The building as the sound between rooms sees it: the rooms' faces, and the junctions between them. All is lazy."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import dist

from bimcheck.design import Design
from bimcheck.design.orientation import dot
from bimcheck.design.places import ranks_by_place
from bimcheck.design.plies import ids_in
from bimcheck.design.rooms import SLIVER
from bimcheck.model.building import Arm, Junction, Point, Surface
from bimcheck.predict.pairs.coupling import Leg, Legs
from bimcheck.predict.pairs.partitions import Body, KnownPartitions, Partition, Partitions

_IN_LINE = 0.7  # the cosine from which two arms continue each other
_LEVEL = 0.5  # the least vertical part of the normal of a floor or ceiling
_ONE_PLANE = 0.1963  # m between faces that are one panel; a change of thickness does not cut it
_HEAVIEST_LOAD = 1000.0  # kN/m²
_SHORTEST = 0.01  # m


@dataclass(frozen=True)
class RoomFace:
    """A surface of a room. Its `panel` is the surfaces that form one wall or floor of that room, of `area` m²."""

    room: str
    index: int
    surface: Surface = field(compare=False)
    partition: Partition = field(compare=False)
    panel: tuple[int, ...] = field(compare=False)
    area: float = field(compare=False)

    @property
    def is_floor(self) -> bool:
        return self.surface.kind == "floor"

    @property
    def upright(self) -> bool:
        return abs(self.surface.normal[2]) < _LEVEL


@dataclass(frozen=True)
class JunctionArm:
    """An arm of a junction, with the faces on it by their rooms. `first` is one of those, or stands in for them."""

    direction: Point
    faces: dict[str, RoomFace]
    first: RoomFace


class Adjacency:
    """Which rooms, junctions and elements meet. No element's values change it, so edited designs share it."""

    def __init__(self, design: Design) -> None:
        self.building, self.rooms, self._resolver = design.building, design.rooms, design.resolver
        self.known = KnownPartitions()
        self._true_north = design.true_north.value
        self._panels: dict[str, dict[int, tuple[int, ...]]] = {}

    @cached_property
    def ranks(self) -> dict[str, int]:
        """The rooms' order by place, which breaks the ties between them."""
        return ranks_by_place(self.rooms, self._true_north)

    @cached_property
    def junctions_of(self) -> dict[str, set[int]]:
        """The indices of the junctions that each room touches."""
        found: dict[str, set[int]] = defaultdict(set)
        for number, junction in enumerate(self.building.junctions):
            for arm in junction.arms if junction.length >= _SHORTEST else ():
                for facing in arm.faces:
                    found[facing.space].add(number)
        return found

    def neighbours(self, room: str) -> set[str]:
        """The rooms that share a face or an edge with one. Voids are no rooms."""
        areas: dict[str | None, float] = defaultdict(float)
        for surface in self.rooms[room].shape.surfaces:
            areas[surface.neighbour] += surface.inner_area
        arms = (arm for number in self.junctions_of[room] for arm in self.building.junctions[number].arms)
        found = {facing.space for arm in arms for facing in arm.faces}
        found.update(other for other, area in areas.items() if other and area >= SLIVER)
        return {other for other in found if other != room and other in self.rooms and not self.rooms[other].space.void}

    def panel(self, room: str, index: int) -> tuple[int, ...]:
        """The surfaces that form one wall or floor of a room with this one."""
        if room not in self._panels:
            self._panels[room] = _panels(self.rooms[room].shape.surfaces)
        return self._panels[room][index]

    def reached_by(self, element: str, edges_count: bool) -> set[str]:
        """The rooms whose pairs an element can bear on.

        A window or door to outdoors that lies on no junction bears on none, unless the `edges_count` of the wall
        round it.
        """
        own = ((key, self.rooms[key]) for key in self._resolver.rooms_with(element) if key in self.rooms)
        return self._at_junctions.get(element, set()) | {
            key
            for key, room in own
            for surface in room.shape.surfaces
            if (edges_count or surface.neighbour or surface.kind not in ("window", "door"))
            and element in ids_in(surface)
        }

    @cached_property
    def _at_junctions(self) -> dict[str, set[str]]:
        """By element, the rooms round the junctions that it is an arm of."""
        found: dict[str, set[str]] = defaultdict(set)
        for junction in self.building.junctions:
            faces = [face for arm in junction.arms for face in arm.faces if face.space in self.rooms]
            ids = {leaf.element or "" for arm in junction.arms for leaf in arm.build_up}
            for face in faces:
                ids.update(*map(ids_in, self.rooms[face.space].shape.surfaces[face.surface : face.surface + 1]))
            for id_ in ids:
                found[id_].update(face.space for face in faces)
        return found


class Layout:
    """Finds the faces of a design's rooms, and the arms of its junctions."""

    def __init__(self, design: Design, adjacency: Adjacency, coverings: bool = True) -> None:
        self.building, self.rooms, self.project = design.building, design.rooms, design.project
        self.junctions_of, self.ranks, self._adjacency = adjacency.junctions_of, adjacency.ranks, adjacency
        self._partitions = Partitions(design, adjacency.known, coverings)
        self._faces: dict[tuple[str, int], RoomFace] = {}
        self._limbs: dict[int, list[JunctionArm]] = {}

    def shared(self, room: str, other: str) -> list[RoomFace]:
        """The faces of a room that have the other beyond them."""
        surfaces = enumerate(self.rooms[room].shape.surfaces)
        return [self.face(room, n) for n, one in surfaces if one.neighbour == other and one.inner_area > 0]

    def face(self, room: str, index: int) -> RoomFace:
        if (face := self._faces.get((room, index))) is None:
            surfaces = self.rooms[room].shape.surfaces
            panel = self._adjacency.panel(room, index)
            partition = self._partitions.of(room, surfaces[index])
            area = max(SLIVER, sum(surfaces[n].inner_area for n in panel))
            face = self._faces[room, index] = RoomFace(room, index, surfaces[index], partition, panel, area)
        return face

    def limbs(self, number: int) -> list[JunctionArm]:
        """The arms of a junction that are built of something."""
        if number not in self._limbs:
            junction = self.building.junctions[number]
            limbs = (self._limb(junction, arm) for arm in junction.arms)
            self._limbs[number] = [limb for limb in limbs if limb.first.surface.kind != "virtual"]
        return self._limbs[number]

    def _limb(self, junction: Junction, arm: Arm) -> JunctionArm:
        known = (one for one in arm.faces if one.space in self.rooms)
        faces = {
            one.space: self.face(one.space, one.surface)
            for one in known
            if 0 <= one.surface < len(self.rooms[one.space].shape.surfaces)
        }
        if faces:
            return JunctionArm(arm.direction, faces, next(iter(faces.values())))
        normal = normal_of(junction, arm.direction)
        main = max(arm.build_up, key=lambda leaf: (bool(leaf.element), leaf.thickness), default=None)
        surface = Surface(main.element if main else None, "wall", "solid", None, 0.0, 0.0, normal, arm.build_up)
        return JunctionArm(arm.direction, faces, RoomFace("", 0, surface, self._partitions.of("", surface), (), SLIVER))


def legs_of(limbs: Sequence[JunctionArm], faces: Sequence[RoomFace], bodies: Sequence[Body]) -> Legs:
    """The limbs of a junction, each taken as one of its faces and that face's body."""
    legs = []
    for limb, face, body in zip(limbs, faces, bodies, strict=True):
        opposite, straightest = None, -_IN_LINE
        for number, other in enumerate(limbs):
            if (cosine := dot(limb.direction, other.direction)) < straightest:
                opposite, straightest = number, cosine
        load, sound, rise = None, face.partition.sound, limb.direction[2] if face.upright else 0.0
        if ("bottom" if rise > _LEVEL else "top" if rise < -_LEVEL else "sides") in (sound.flexible_joints or ()):
            load = _HEAVIEST_LOAD if sound.joint_load is None else sound.joint_load
        legs.append(Leg(body.build, body.mass, opposite, face.upright, face.surface.beyond == "outside", load))
    return tuple(legs)


def side_of(face: RoomFace, limb: JunctionArm, across: Point) -> bool:
    """On which side of a cavity, whose normal is `across`, the room of a face lies."""
    along = dot(limb.direction, across)
    return along > 0 if abs(along) > _LEVEL else dot(face.surface.normal, across) < 0


def normal_of(junction: Junction, direction: Point) -> Point:
    """A normal of the arm that leaves a junction in this direction."""
    length = dist(junction.start, junction.end) or 1.0
    x, y, z = ((end - start) / length for start, end in zip(junction.start, junction.end, strict=True))
    return y * direction[2] - z * direction[1], z * direction[0] - x * direction[2], x * direction[1] - y * direction[0]


def _panels(surfaces: Sequence[Surface]) -> dict[int, tuple[int, ...]]:
    """For each surface, those in its plane. A window or a door is a panel of its own."""
    planes: list[tuple[Surface, list[int]]] = []
    alone = {}
    for index, surface in enumerate(surfaces):
        if surface.kind in ("window", "door", "virtual"):
            alone[index] = (index,)
            continue
        for first, members in planes:
            if _is_in_plane(surface, first):
                members.append(index)
                break
        else:
            planes.append((surface, [index]))
    return {**alone, **{index: tuple(members) for _, members in planes for index in members}}


def _is_in_plane(surface: Surface, first: Surface) -> bool:
    """Surfaces without outlines go by their normals alone."""
    if dot(surface.normal, first.normal) <= 0.99 or bool(surface.inner) != bool(first.inner):
        return False
    if not surface.inner:
        return True
    offset = dot(first.normal, first.inner[0][0][0])
    return any(abs(dot(first.normal, point) - offset) < _ONE_PLANE for point in surface.inner[0][0])
