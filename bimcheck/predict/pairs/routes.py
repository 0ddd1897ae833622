"""The ways from one room to another: through what parts them, and across each junction that both touch."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from bimcheck.design.orientation import dot
from bimcheck.design.rooms import SLIVER
from bimcheck.model.building import Junction, Point
from bimcheck.predict.pairs.coupling import Legs
from bimcheck.predict.pairs.edges import missing_length, weakest_beside
from bimcheck.predict.pairs.layout import JunctionArm, Layout, RoomFace, legs_of, normal_of, side_of
from bimcheck.predict.pairs.partitions import Body
from bimcheck.results.pairs import PairJunction, PathKind

_BY_ARMS = {4: "cross", 3: "t", 2: "corner"}
_SAME_AREA = 0.0173  # of what two rooms share, which is under 0.1 dB. Uneven, so that no drawn size ties with it
_SAME_DEPTH = 0.0053  # m, of a build-up as two rooms measure it
_SAME_SOUND = 0.0047  # of the sound that passes, which is 0.02 dB


class DirectPath(NamedTuple):
    """A piece of what parts the rooms, as each of them faces it, with its area in m²."""

    source: RoomFace
    receiver: RoomFace
    area: float

    @property
    def telling(self) -> RoomFace:
        """The side by which it is rated, whichever way the sound goes.

        That is the one which sees more of it, as the room under a suspended ceiling does, or else the worse.
        """
        near, far = self.source, self.receiver
        if near.surface.element != far.surface.element:
            return near
        deeper = sum(leaf.thickness for leaf in far.surface.build_up) - sum(
            leaf.thickness for leaf in near.surface.build_up
        )
        if abs(deeper) > _SAME_DEPTH:
            return far if deeper > 0 else near
        return min(near, far, key=lambda face: round(face.partition.direct.index.rw, 2))


class End(NamedTuple):
    """Where a flanking path meets a room. `leg` is its index in the junction."""

    face: RoomFace
    body: Body
    leg: int
    separates: bool


class FlankingPath(NamedTuple):
    """A flanking path. `junction` is an index in the pair's junctions, and None for an edge that has none."""

    source: End
    receiver: End
    legs: Legs
    length: float
    junction: int | None

    @property
    def kind(self) -> PathKind:
        return "Df" if self.source.separates else "Fd" if self.receiver.separates else "Ff"

    @property
    def straight(self) -> bool:
        return self.legs[self.source.leg].opposite == self.receiver.leg


@dataclass
class Routes:
    """All the ways between two rooms. `area` is what they share, and `opening` the part of it that is open, in m²."""

    area: float
    opening: float
    parts: list[DirectPath]
    flanks: list[FlankingPath] = field(default_factory=list)
    junctions: list[PairJunction] = field(default_factory=list)
    missing: float = 0.0
    """The length of the separating element's edge that has no junction, in m."""
    over_the_wall: bool = False
    """The wall stops under a suspended ceiling whose Dn,f is not known."""

    @property
    def parted(self) -> bool:
        return any(junction.kind == "parted" for junction in self.junctions)

    def reversed(self) -> "Routes":
        parts = [DirectPath(part.receiver, part.source, part.area) for part in self.parts]
        flanks = [FlankingPath(one.receiver, one.source, one.legs, one.length, one.junction) for one in self.flanks]
        return replace(self, parts=parts, flanks=flanks)


def routes_between(source: str, receiver: str, layout: Layout) -> Routes:
    near, far = layout.shared(source, receiver), layout.shared(receiver, source)
    if far and (not near or _tells_more(far, near)):
        return _routes(receiver, source, far, near, layout).reversed()
    return _routes(source, receiver, near, far, layout)


def _tells_more(one: Sequence[RoomFace], other: Sequence[RoomFace]) -> bool:
    """Whether one room's faces, and not the other's, are to divide what the two share.

    The smaller side does. Of two sides of about one size, that which lets more sound through does.
    """
    smaller = 1 - _area(one) / _area(other)
    if abs(smaller) < _SAME_AREA and (len(one) > 1 or len(other) > 1):
        own, others = _transmission(one, other), _transmission(other, one)
        if abs(own - others) > _SAME_SOUND * others:
            return own > others
    return smaller > 1e-6


def _transmission(near: Sequence[RoomFace], far: Sequence[RoomFace]) -> float:
    """The share of the sound that goes straight through, by the faces of one side."""
    passed = 0.0
    for part in _parts(near, far):
        gain = sum(face.partition.direct_finish.gain for face in (part.source, part.receiver))
        passed += part.area * 10 ** (-(part.telling.partition.direct.index.rw + gain) / 10)
    return passed / _area(near)


def _parts(near: Sequence[RoomFace], far: Sequence[RoomFace]) -> list[DirectPath]:
    closed = (face for face in near if face.surface.kind != "virtual")
    return [DirectPath(face, _behind(face, far), face.surface.inner_area) for face in closed if far]


def _routes(source: str, receiver: str, near: Sequence[RoomFace], far: Sequence[RoomFace], layout: Layout) -> Routes:
    if _area(near) < SLIVER:
        near = []
    closed = [face for face in near if face.surface.kind != "virtual"]
    parts = _parts(near, far)
    routes = Routes(_area(near), _area(near) - _area(closed), parts)
    found = 0.0
    for number in sorted(layout.junctions_of[source] & layout.junctions_of[receiver]):
        junction, limbs = layout.building.junctions[number], layout.limbs(number)
        kept, kind = _seen_from(junction, limbs, source, receiver)
        flanks = list(_flanks(kept, source, receiver, junction.length, len(routes.junctions), kind == "parted"))
        ends = (_placed(point, layout.building.origin) for point in (junction.start, junction.end))
        routes.junctions.append(PairJunction(_kind(kind, flanks), junction.length, *ends))
        routes.flanks += flanks
        if junction.short is not None:
            over = (one for one in flanks if one.kind == "Ff")
            routes.over_the_wall |= not all(one.source.face.partition.sound.dnf_w for one in over)
        found += junction.length * any(source in limb.faces and receiver in limb.faces for limb in limbs)
    if parts:
        _fill_missing(routes, closed, far, found, layout)
    return routes


def _area(faces: Sequence[RoomFace]) -> float:
    return sum(face.surface.inner_area for face in faces)


def _behind(face: RoomFace, far: Sequence[RoomFace]) -> RoomFace:
    """The other side of a face."""
    own = face.surface

    def unlikeness(other: RoomFace) -> tuple[bool, float, float]:
        surface = other.surface
        turn = round(dot(surface.normal, own.normal), 1)
        return surface.element != own.element, turn, abs(surface.inner_area - own.inner_area)

    return far[0] if len(far) == 1 else min(far, key=unlikeness)


def _placed(point: Point, origin: Point) -> Point:
    return point[0] + origin[0], point[1] + origin[1], point[2] + origin[2]


def cavity_of(junction: Junction, limbs: Sequence[JunctionArm]) -> Point | None:
    """The normal of the cavity that parts a junction, unless the project file ties the leaves."""
    if junction.parted is None or not 0 <= junction.parted < len(junction.arms):
        return None
    direction = junction.arms[junction.parted].direction
    if any(limb.direction == direction and limb.first.partition.sound.tied for limb in limbs):
        return None
    return normal_of(junction, direction)


def on_one_side(limbs: Sequence[JunctionArm], across: Point, side: bool) -> list[JunctionArm]:
    """What is joined together on one side of a cavity."""
    kept = []
    for limb in limbs:
        faces = {room: face for room, face in limb.faces.items() if side_of(face, limb, across) == side}
        if faces or abs(dot(limb.direction, across)) < 0.5 or side_of(limb.first, limb, across) == side:
            kept.append(JunctionArm(limb.direction, faces, next(iter(faces.values()), limb.first)))
    return kept


def _seen_from(
    junction: Junction, limbs: list[JunctionArm], source: str, receiver: str
) -> tuple[list[JunctionArm], str]:
    """The limbs that count for two rooms, and the junction's shape. Rooms on one side of a cavity see half of it."""
    across = cavity_of(junction, limbs)
    if across is None:
        return limbs, "thickness_change" if junction.kind == "in_line" else junction.kind
    faces = ((limb, limb.faces.get(room)) for limb in limbs for room in (source, receiver))
    sides = {side_of(face, limb, across) for limb, face in faces if face}
    if len(sides) != 1:
        return limbs, "parted"
    kept = on_one_side(limbs, across, sides.pop())
    return kept, _BY_ARMS.get(len(kept), junction.kind)


def _flanks(
    limbs: Sequence[JunctionArm], source: str, receiver: str, length: float, number: int | None, parted: bool = False
) -> Iterator[FlankingPath]:
    """A double wall counts with both its leaves where the paths cross it, and else with the one that a room faces."""
    faces, bodies, sources, receivers = [], [], [], []
    for leg, limb in enumerate(limbs):
        near, far = limb.faces.get(source), limb.faces.get(receiver)
        face, separates = near or far or limb.first, bool(near and far)
        body = face.partition.whole if separates or (parted and len(limb.faces) > 1) else face.partition.leaf
        faces.append(face)
        bodies.append(body)
        if near:
            sources.append(End(near, body, leg, separates))
        if far:
            receivers.append(End(far, body, leg, separates))
    legs = legs_of(limbs, faces, bodies)
    for start in sources:
        for end in receivers:
            if start.leg != end.leg and not (start.separates and end.separates):
                yield FlankingPath(start, end, legs, length, number)


def _kind(shape: str, flanks: Sequence[FlankingPath]) -> str:
    if shape == "parted" or not flanks:
        return shape
    legs = flanks[0].legs
    if any(leg.joint_load is not None for leg in legs):
        return "flexible"
    if any(leg.facade and leg.build in ("double", "light") for leg in legs):
        return "light_facade"
    return "light_double_wall" if any(leg.build == "double" for leg in legs) else shape


def _fill_missing(
    routes: Routes, near: Sequence[RoomFace], far: Sequence[RoomFace], found: float, layout: Layout
) -> None:
    """An edge without a junction is taken as a T with the weakest wall or floor that borders the separating one.

    It counts as far as both rooms lack it: one of them may be open there, or see the end of a wall as an edge.
    """
    missing = missing_length(near, found, layout)
    closed = [face for face in far if face.surface.kind != "virtual"]
    routes.missing = min(missing, missing_length(closed, found, layout)) if missing and closed else missing
    if not routes.missing:
        return
    main = max(routes.parts, key=lambda part: (part.source.surface.kind not in ("door", "window"), part.area))
    source, receiver = main.source.room, main.receiver.room
    one, other = weakest_beside(near, layout) or main.source, weakest_beside(far, layout) or main.receiver
    limbs = [
        JunctionArm((0.0, 1.0, 0.0), {source: one}, one),
        JunctionArm((1.0, 0.0, 0.0), {source: main.source, receiver: main.receiver}, main.source),
        JunctionArm((0.0, -1.0, 0.0), {receiver: other}, other),
    ]
    routes.flanks += _flanks(limbs, source, receiver, routes.missing, None)
