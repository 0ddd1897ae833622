"""What the project file does to a room's surfaces: linings, ceilings, floating floors, coverings and party walls."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.design.elements import Elements, Placed, ResolvedElement
from bimcheck.model.building import Leaf, Shape, Space, Surface, SurfaceKind
from bimcheck.project.overrides import AdditionKey

_FACES: dict[AdditionKey, SurfaceKind] = {
    "covering": "floor",
    "floating_floor": "floor",
    "lining": "wall",
    "ceiling": "ceiling",
}
"""In their order from the room outwards."""
_BEYOND: dict[SurfaceKind, SurfaceKind] = {"floor": "ceiling", "ceiling": "floor"}
ADDED = "added "
"""Starts the id of an element that holds added layers."""


def placed_on(room: str, kind: SurfaceKind, build_up: Iterable[Leaf], elements: Elements) -> list[Placed]:
    """What the project file puts on a room's surface, from the room outwards."""
    found: dict[AdditionKey, Placed] = {}
    for leaf in build_up:
        if (element := elements.get(leaf.element or "")) and element.placed:
            here = (one for one in element.placed if one.rooms is None or room in one.rooms)
            found |= {one.key: one for one in here if _FACES[one.key] == kind}
    return [found[key] for key in _FACES if key in found]


def as_modelled(build_up: Iterable[Leaf]) -> tuple[Leaf, ...]:
    """A build-up without the leaves that the project file added."""
    return tuple(leaf for leaf in build_up if not (leaf.element or "").startswith(ADDED))


def added_leaf(element: ResolvedElement, flipped: bool = False) -> Leaf:
    return Leaf(element.id, sum(layer.thickness or 0.0 for layer in element.layers), flipped)


def resolved_shape(space: Space, elements: Elements) -> Shape | None:
    """A space's shape with the party walls that are stated, and the added layers in its surfaces. No room shrinks."""

    def resolved(surface: Surface) -> Surface:
        own = [one for leaf in surface.build_up if (one := elements.get(leaf.element or "")) and one.claims]
        said = [one.party_wall for one in own if one.party_wall is not None]
        if said and surface.beyond in ("outside", "adjoining"):
            surface = replace(surface, beyond="adjoining" if any(said) else "outside")
        if not any(one.placed for one in own):
            return surface
        near = placed_on(space.id, surface.kind, surface.build_up, elements)
        beyond = _BEYOND.get(surface.kind, surface.kind)
        far = placed_on(surface.neighbour, beyond, surface.build_up, elements) if surface.neighbour else []
        before = (added_leaf(one.element) for one in near if one.element)
        after = (added_leaf(one.element, flipped=True) for one in far[::-1] if one.element)
        return replace(surface, build_up=(*before, *surface.build_up, *after))

    return space.shape and replace(space.shape, surfaces=tuple(map(resolved, space.shape.surfaces)))


def unplaced(spaces: Iterable[Space], elements: Elements) -> Iterator[Notice]:
    """A finding for each lining and the like that no face gets."""
    if carriers := {id: one for id, one in elements.items() if one.placed}:
        faces = ((space.id, surface) for space in spaces if space.shape for surface in space.shape.surfaces)
        used = {one for room, surface in faces for one in placed_on(room, surface.kind, surface.build_up, carriers)}
        for id, carrier in carriers.items():
            idle = (one for one in carrier.placed if one not in used)
            yield from (codes.ADDITION_NOT_PLACED(id, key=one.key, face=_FACES[one.key]) for one in idle)
