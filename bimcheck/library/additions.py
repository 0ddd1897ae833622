"""Linings, ceilings, floating floors and coverings from the project file, put on the faces that get them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.library.details import AddedElement, DetailedElement, Placed, detailed_element
from bimcheck.model.building import Building, Element, Layer, Leaf, Space, Surface, SurfaceKind
from bimcheck.project.overrides import AdditionKey, ElementValues, LayerValues, Override
from bimcheck.project.selection import Index

_FACES: dict[AdditionKey, SurfaceKind] = {
    "covering": "floor",
    "floating_floor": "floor",
    "lining": "wall",
    "ceiling": "ceiling",
}
"""In their order from the room outwards."""
_BEYOND: dict[SurfaceKind, SurfaceKind] = {"floor": "ceiling", "ceiling": "floor"}
_PREFIX = "added "


def with_sound(
    element: Element,
    override: Override[ElementValues],
    layers_of: Callable[[Sequence[LayerValues]], tuple[Layer, ...]],
    room_index: Callable[[], Index],
) -> tuple[Element, dict[str, Element], list[Notice]]:
    """An element with what an entry says of its sound; the elements that hold the added layers; and idle selectors."""
    own = detailed_element(element)
    placed, added, findings = [], dict[str, Element](), []
    for number, (key, values) in enumerate(override.values.additions):
        rooms, id = None, None
        if values.facing:
            index = room_index()
            rooms = frozenset(room for selector in values.facing for room in index.picked(selector))
            findings += [codes.FACING_NO_ROOM(room=one, key=key) for one in values.facing if not index.picked(one)]
        if values.layers:
            id, name = f"{_PREFIX}{override.selector} {override.line} {key} {number}", key.replace("_", " ")
            added[id] = AddedElement(id, f"added {name}", "covering", layers=layers_of(values.layers))
        placed.append(Placed(key, values, rooms, id))
    kept = [one for one in own.placed if one not in placed]
    return (
        replace(own, sound=replace(own.sound, **override.values.sound_keys), placed=(*kept, *placed)),
        added,
        findings,
    )


def placed_on(room: str, kind: SurfaceKind, build_up: Iterable[Leaf], elements: Mapping[str, Element]) -> list[Placed]:
    """What the project file puts on a room's surface, from the room outwards."""
    found: dict[AdditionKey, Placed] = {}
    for leaf in build_up:
        if isinstance(element := elements.get(leaf.element or ""), DetailedElement):
            here = (one for one in element.placed if one.rooms is None or room in one.rooms)
            found |= {one.key: one for one in here if _FACES[one.key] == kind}
    return [found[key] for key in _FACES if key in found]


def as_modelled(build_up: Iterable[Leaf]) -> tuple[Leaf, ...]:
    """A build-up without the leaves that the project file added."""
    return tuple(leaf for leaf in build_up if not (leaf.element or "").startswith(_PREFIX))


def added_leaf(element: Element, flipped: bool = False) -> Leaf:
    return Leaf(element.id, sum(layer.thickness or 0.0 for layer in element.layers), flipped)


def with_added_leaves(building: Building) -> tuple[Building, list[Notice]]:
    """The building with the added layers in its surfaces, so that heat and facades count them. No room shrinks."""
    elements = {element.id: element for element in building.elements}
    carriers = {id: one for id, one in elements.items() if isinstance(one, DetailedElement) and one.placed}
    if not carriers:
        return building, []
    used: set[Placed] = set()

    def lined(space: Space, surface: Surface) -> Surface:
        if not any(leaf.element in carriers for leaf in surface.build_up):
            return surface
        own = as_modelled(surface.build_up)
        near = placed_on(space.id, surface.kind, own, carriers)
        beyond = _BEYOND.get(surface.kind, surface.kind)
        far = placed_on(surface.neighbour, beyond, own, carriers) if surface.neighbour else []
        used.update(near)
        before = (added_leaf(elements[one.element]) for one in near if one.element)
        after = (added_leaf(elements[one.element], flipped=True) for one in far[::-1] if one.element)
        return replace(surface, build_up=(*before, *own, *after))

    def with_linings(space: Space) -> Space:
        if space.shape is None:
            return space
        surfaces = tuple(lined(space, surface) for surface in space.shape.surfaces)
        return replace(space, shape=replace(space.shape, surfaces=surfaces))

    spaces = tuple(map(with_linings, building.spaces))
    idle = [(id, one) for id, carrier in carriers.items() for one in carrier.placed if one not in used]
    findings = [codes.ADDITION_NOT_PLACED(id, key=one.key, face=_FACES[one.key]) for id, one in idle]
    return replace(building, spaces=spaces), findings
