"""Gives each construction one build-up: in its right order, and the same from both sides."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from bimcheck.design.layer_order import Place, is_outside_first
from bimcheck.design.orientation import dot
from bimcheck.design.resolver import Resolver
from bimcheck.library import Library
from bimcheck.model.building import ENVELOPE, Arm, Building, Element, Leaf, Surface
from bimcheck.project.overrides import MaterialValues, Override

_Surfaces = dict[str, tuple[Surface, ...]]
"""By space."""
_OPPOSITE = -0.9  # the cosine between the two faces of one floor is less


def with_settled_build_ups(
    building: Building, materials: Sequence[Override[MaterialValues]], library: Library
) -> Building:
    """The building with its leaves turned the likeliest way, and with each floor as complete as it is from below."""
    modelled = {space.id: space.shape.surfaces for space in building.spaces if space.shape}
    turning = _Turning(building, modelled, Resolver(building, materials, library))
    turned = {id: tuple(map(turning.surface, own)) for id, own in modelled.items()}
    settled = {id: tuple(_with_ceiling(one, id, turned) for one in own) for id, own in turned.items()}
    if settled == modelled:
        return building
    spaces = (
        replace(space, shape=replace(space.shape, surfaces=settled[space.id])) if space.shape else space
        for space in building.spaces
    )
    junctions = (
        replace(junction, arms=tuple(_turned_arm(arm, modelled, turned) for arm in junction.arms))
        for junction in building.junctions
    )
    return replace(building, spaces=tuple(spaces), junctions=tuple(junctions))


class _Turning:
    """Turns the elements whose order the model does not state."""

    def __init__(self, building: Building, surfaces: _Surfaces, resolver: Resolver) -> None:
        unstated = {element.id: element for element in building.elements if element.layer_order != "stated"}
        seen: dict[str, list[tuple[Surface, Leaf]]] = defaultdict(list)
        for surface in (one for own in surfaces.values() for one in own if unstated and one.beyond != "solid"):
            for leaf in surface.build_up:
                if leaf.element in unstated:
                    seen[leaf.element].append((surface, leaf))
        self._places = {id: _place(unstated[id], [surface for surface, _ in own]) for id, own in seen.items()}
        self._outside_first = {
            id: is_outside_first(resolver.unedited(id).layers, place, unstated[id].layer_order)
            for id, place in self._places.items()
        }
        self._backwards = {id for id, own in seen.items() if self._is_backwards(id, own)}

    def surface(self, surface: Surface) -> Surface:
        build_up = tuple(self._leaf(leaf, surface) for leaf in surface.build_up)
        return surface if build_up == surface.build_up else replace(surface, build_up=build_up)

    def _leaf(self, leaf: Leaf, surface: Surface) -> Leaf:
        if leaf.element not in self._places:
            return leaf
        flipped = self._wanted(leaf.element, surface)
        return replace(leaf, flipped=leaf.flipped != (leaf.element in self._backwards) if flipped is None else flipped)

    def _wanted(self, id: str, surface: Surface) -> bool | None:
        """Whether the room meets the last layer first; None where the surface does not tell which side is outside."""
        if self._places[id] != "wall":
            return (surface.normal[2] > 0) == self._outside_first[id]
        return self._outside_first[id] if surface.beyond in ENVELOPE else None

    def _is_backwards(self, id: str, seen: list[tuple[Surface, Leaf]]) -> bool:
        """A wall that runs on indoors keeps the sides that it has in the envelope. Any other stays as it is placed."""
        votes = ((self._wanted(id, surface), leaf.flipped, surface.inner_area) for surface, leaf in seen)
        return sum(area if wanted != flipped else -area for wanted, flipped, area in votes if wanted is not None) > 0


def _place(element: Element, surfaces: Sequence[Surface]) -> Place:
    areas: dict[Place, float] = dict.fromkeys(("wall", "floor", "roof", "lowest floor"), 0.0)
    for one in surfaces:
        if one.kind == "wall":
            areas["wall"] += one.inner_area
        elif one.beyond in ENVELOPE:
            areas["roof" if one.kind == "ceiling" else "lowest floor"] += one.inner_area
        else:
            areas["floor"] += one.inner_area / 2  # it is seen from both sides
    if element.kind in ("wall", "roof"):
        return "wall" if element.kind == "wall" else "roof"
    if element.kind == "slab":
        del areas["wall"]
    return max(areas, key=lambda place: round(areas[place], 1))


def _turned_arm(arm: Arm, before: _Surfaces, after: _Surfaces) -> Arm:
    """An arm's build-up runs from its first face, and turns with that."""
    if not arm.faces or arm.faces[0].space not in before:
        return arm
    space, index = arm.faces[0].space, arm.faces[0].surface
    pairs = zip(before[space][index].build_up, after[space][index].build_up, strict=True)
    changed = {old.element for old, new in pairs if old.flipped != new.flipped}
    if not changed:
        return arm
    return replace(arm, build_up=tuple(_reversed(leaf) if leaf.element in changed else leaf for leaf in arm.build_up))


def _with_ceiling(floor: Surface, room: str, surfaces: Mapping[str, Sequence[Surface]]) -> Surface:
    """Seen from above, a floor ends at the plenum of the room below. That room also sees its suspended ceiling."""
    if floor.kind != "floor" or not floor.neighbour or not floor.build_up:
        return floor
    own = [leaf.element for leaf in floor.build_up]
    more: dict[tuple[str | None, ...], list[Surface]] = defaultdict(list)
    for one in surfaces.get(floor.neighbour, ()):
        if one.neighbour == room and dot(one.normal, floor.normal) < _OPPOSITE:
            downwards = [leaf.element for leaf in reversed(one.build_up)]
            if downwards[: len(own)] == own:
                more[tuple(downwards[len(own) :])].append(one)
    most = max(more, key=lambda rest: (round(sum(one.inner_area for one in more[rest]), 1), -len(rest)), default=())
    if not most:
        return floor
    ceiling = max(more[most], key=lambda one: one.inner_area)
    return replace(floor, build_up=(*floor.build_up, *map(_reversed, reversed(ceiling.build_up[: len(most)]))))


def _reversed(leaf: Leaf) -> Leaf:
    return replace(leaf, flipped=not leaf.flipped) if leaf.element else leaf
