"""What one ray out of a room shows: the build-up that it crosses, and what comes after."""

from dataclasses import dataclass
from typing import Literal

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.fabric import ElementSolid
from bimcheck.geometry.room import Plenum
from bimcheck.geometry.scene import Span
from bimcheck.model.building import Leaf
from bimcheck.model.survey import Array


@dataclass(frozen=True)
class Sight:
    """`ends` in open air, in a room, or in the solid of an element that the ray runs along."""

    ends: Literal["air", "room", "solid"]
    neighbour: str | None = None
    leaves: tuple[Leaf, ...] = ()
    depth: float = 0.0
    """From the room's face to the far face of the build-up."""
    plenum: float = 0.0
    """How much of that is the room's own plenum."""
    infill: bool = False
    """Only a beam or the like stands here, and it need not be as thick as the wall or floor round it."""

    @property
    def offset(self) -> float:
        """How far the outer mesh lies from the inner: all of the envelope, half of what is shared."""
        return (self.depth + self.plenum) / 2 if self.ends == "room" else self.depth

    @property
    def is_blind(self) -> bool:
        """The ray ran along an element, and shows nothing of how far the face should move."""
        return self.ends == "solid" and not self.depth

    @property
    def elements(self) -> tuple[str, ...]:
        """The build-up without its air."""
        return tuple(leaf.element for leaf in self.leaves if leaf.element)


def read(spans: list[Span], direction: Array, room: str, glazed: float = 0.0) -> Sight:
    """Follow the ray through touching elements and cavities, until it meets a room or nothing more.

    `glazed` is how far off the face has a window. The walls up to there are the room's own across a wider cavity.
    """
    own = [s.leave for s in spans if isinstance(s.target, Plenum) and s.target.id == room and s.enter < tol.WELD]
    plenum = max(own, default=0.0) if direction[2] > 0.5 else 0.0
    leaves: list[Leaf] = []
    at = blocked = 0.0
    is_hung = False
    blocker: tuple[Leaf, ...] = ()
    for span in spans:
        piece = span.target
        gap = span.enter - max(at, plenum)
        if not isinstance(piece, ElementSolid):
            if span.leave < tol.SAME_PLANE or (piece.id == room and isinstance(piece, Plenum)):
                continue
            widest = tol.CAVITY if leaves else tol.BUILD_UP if abs(direction[2]) > tol.FLAT else tol.OPEN_GAP
            if gap > widest or blocked > at + tol.FIT:
                break
            if piece.id == room:  # through a column or a stub of wall
                return Sight("solid", None, tuple(leaves), max(span.enter, 0) / 2 + tol.SAME_PLANE)
            return Sight("room", piece.id, _with_air(leaves, span.enter - at), max(span.enter, plenum), plenum)
        is_lined = span.enter < glazed and piece.kind == "wall" and gap < (tol.LINING if leaves else tol.OPEN_GAP)
        if gap > tol.CAVITY and not is_lined:
            if is_hung and piece.kind == "wall" and gap < tol.PLENUM:  # the foot of a wall, where a slab would be
                return Sight("solid", None, tuple(leaves))
            continue
        if piece.kind == "curtain_wall" and not leaves and span.leave < tol.SAME_PLANE:
            # Rooms reach to the axis of a curtain wall, which may lie outside its glass.
            if abs(span.normal @ direction) > tol.PARALLEL and not piece.is_crossed_lengthwise(span, direction):
                leaves.append(Leaf(piece.id, span.leave - span.enter))
            continue
        if span.leave < at + tol.SAME_PLANE:
            continue
        askew = span.normal @ direction > -tol.PARALLEL and (bool(leaves) or gap > tol.FIT)
        if askew or span.tapered or piece.is_crossed_lengthwise(span, direction):
            if (gap < tol.FIT or is_hung) and span.leave > blocked:
                blocked, blocker = span.leave, (Leaf(piece.id, span.leave - span.enter),)
        elif piece.kind != "column" or gap < tol.FIT:
            start = max(span.enter, at) if leaves else span.enter
            flipped = piece.is_met_last_layer_first(direction)
            if leaves and leaves[-1].element == piece.id:  # the next layer of an element with a solid for each
                start = at - leaves.pop().thickness
            else:
                leaves = list(_with_air(leaves, span.enter - at))
            leaves.append(Leaf(piece.id, span.leave - start, flipped))
            at = span.leave
            is_hung = piece.kind == "covering" and len(leaves) == 1 and direction[2] > tol.FLAT
    if blocked > max(at, plenum) + (tol.FIT if leaves else 0):
        return Sight("solid", None, tuple(leaves) or blocker)
    return Sight("air", None, tuple(leaves), max(at, plenum), plenum)


def _with_air(leaves: list[Leaf], gap: float) -> tuple[Leaf, ...]:
    """Air counts as a layer only between or behind elements: before the first, it is the room's own."""
    return (*leaves, Leaf(None, gap)) if leaves and gap > tol.TOUCH else tuple(leaves)
