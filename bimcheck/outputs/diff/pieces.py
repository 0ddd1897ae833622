"""The elements round a room, and which of one check is which of the next, with or without their ids."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from bimcheck.outputs.summaries.quantities import deciding
from bimcheck.results import Construction, ElementPart, FacadePlane, SpaceResult, SurfaceResult

OUTSIDE, UNHEATED, HEATED = "outdoor air", "an unheated space", "a heated room"
OTHER_BUILDING, OTHER_DWELLING = "another building", "another dwelling"

AUDIBLE = 0.01
"""A part that lets in a smaller share of a plane's sound cannot move its figure by 0.05 dB."""
_BEYOND = {"outside": OUTSIDE, "ground": "the ground", "adjoining": OTHER_BUILDING}


@dataclass(frozen=True)
class SurfaceGroup:
    """All of one element that bounds a room on one side. `surface` is the largest part of it."""

    surface: SurfaceResult
    area: float
    beyond: str
    construction: Construction | None
    part: ElementPart | None
    """Set if it is heard in a plane that decides the room's figure."""
    rated: ElementPart | None
    """Set if it lies in any plane of the facade."""

    @property
    def name(self) -> str:
        return self.construction.name if self.construction else ""

    @property
    def names(self) -> list[str]:
        """All by which an override may select it or what it is made of."""
        materials = [layer.material for layer in self.construction.layers] if self.construction else []
        names = [self.surface.element, self.name, self.rated.name if self.rated else "", *materials]
        return list(dict.fromkeys(filter(None, names)))

    @property
    def is_filling(self) -> bool:
        return self.surface.kind in ("window", "door")

    @property
    def side(self) -> Hashable:
        return _side(self.surface)


def place_of(surface: SurfaceResult) -> Hashable:
    """What a surface has in common with its piece."""
    return surface.element, _side(surface), surface.construction


def deciding_planes(room: SpaceResult) -> Sequence[FacadePlane]:
    """The worst plane, or all where they are taken together."""
    if room.facade is None:
        return ()
    worst = deciding(room)
    return (worst.plane,) if worst and room.facade.required is None else room.facade.planes


def pieces_of(
    room: SpaceResult, spaces: Mapping[str, SpaceResult], constructions: Sequence[Construction]
) -> list[SurfaceGroup]:
    rated = {(part.element, part.kind): part for part in _parts(room.facade.planes if room.facade else ())}
    heard = {(part.element, part.kind): part for part in _parts(deciding_planes(room)) if part.share >= AUDIBLE}
    found: dict[Hashable, SurfaceGroup] = {}
    for surface in sorted(room.surfaces, key=lambda one: -one.inner_area):
        if surface.beyond == "solid":
            continue
        beyond = _BEYOND.get(surface.beyond) or _neighbour(room, spaces.get(surface.neighbour or ""))
        key = (surface.element, _side(surface), beyond, surface.construction)
        if key in found:
            found[key] = replace(found[key], area=found[key].area + surface.inner_area)
            continue
        index = surface.construction
        construction = constructions[index] if index is not None and 0 <= index < len(constructions) else None
        own = (surface.element, surface.kind)
        part, rating = (None, None) if beyond in (HEATED, OTHER_DWELLING) else (heard.get(own), rated.get(own))
        found[key] = SurfaceGroup(surface, surface.inner_area, beyond, construction, part, rating)
    return list(found.values())


def paired(
    old: Sequence[SurfaceGroup], new: Sequence[SurfaceGroup]
) -> Iterator[tuple[SurfaceGroup | None, SurfaceGroup | None]]:
    """Each piece with its counterpart, or with None. The surest likeness is tried first."""
    for likeness in _LIKENESSES:
        waiting: dict[Hashable, deque[SurfaceGroup]] = defaultdict(deque)
        for piece in old:
            waiting[likeness(piece)].append(piece)
        unpaired = []
        for piece in new:
            if alike := waiting[likeness(piece)]:
                yield alike.popleft(), piece
            else:
                unpaired.append(piece)
        old, new = sorted((one for rest in waiting.values() for one in rest), key=lambda one: -one.area), unpaired
    yield from ((piece, None) for piece in old)
    yield from ((None, piece) for piece in new)


def _parts(planes: Sequence[FacadePlane]) -> Iterator[ElementPart]:
    return (part for plane in planes for part in plane.parts if isinstance(part, ElementPart))


def _side(surface: SurfaceResult) -> Hashable:
    return surface.kind, *(round(component) for component in surface.normal)


def _neighbour(room: SpaceResult, other: SpaceResult | None) -> str:
    if other is None or other.thermal is None:
        return UNHEATED
    return HEATED if other.dwelling == room.dwelling else OTHER_DWELLING


def _construction(piece: SurfaceGroup) -> Hashable:
    u_value = piece.surface.u_value
    return piece.name, u_value and round(u_value, 2), piece.rated and round(piece.rated.r_atr)


_LIKENESSES: tuple[Callable[[SurfaceGroup], Hashable], ...] = (
    lambda one: (one.surface.element, one.side, one.beyond, _construction(one), round(one.area, 1)),
    lambda one: (one.side, one.beyond, _construction(one), round(one.area, 1)),
    lambda one: (one.surface.element, one.side, one.beyond),
    lambda one: (one.surface.kind, one.beyond, _construction(one), round(one.area, 1)),
    lambda one: (one.side, one.beyond, round(one.area, 1)),
    lambda one: (one.side, one.beyond, one.name),
    lambda one: (one.surface.element, one.side),
    lambda one: (one.side, one.name, round(one.area, 1)),
    lambda one: (one.side, one.beyond),
)
