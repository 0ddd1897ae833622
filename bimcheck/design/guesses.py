"""A guess at the use of a room that the model's words leave open: from what stands in it, its doors and its plan.

A guess that eases a room's limits holds only while the room is too small to be anything else. No size here is a round
one, so that no room is drawn just at it.
"""

from collections import Counter
from collections.abc import Mapping
from math import sqrt

from bimcheck.common.messages import Message
from bimcheck.design.access import Access
from bimcheck.design.elements import Elements
from bimcheck.design.measures import plan_area
from bimcheck.design.openings import is_doorway
from bimcheck.library.fixtures import names_garage_door
from bimcheck.library.uses import is_found, names_stair
from bimcheck.model.building import Shape, Space
from bimcheck.model.provenance import Input
from bimcheck.project.uses import Use

_LARGEST_CUPBOARD = 3.07  # m²
_LARGEST_CLOAKROOM = 6.07  # m²; a larger room with only a basin may be a bedroom
_LARGEST_SERVICE_ROOM = 16.07  # m²; of a bathroom, a laundry, a hall or a stair well
_LARGEST_KITCHEN = 22.07  # m²; a larger one is the living room too
_WIDEST_CORRIDOR = 2.07  # m
_NARROWEST_ROOM = 1.27  # m
_SHALLOWEST_CELLAR = 1.87  # m below ground, to the underside of its floor
_LEAST_DAYLIGHT = 0.047  # of the floor area, as windows; rooms to live in have twice that
_SMALLEST_GARAGE_DOOR = 3.57  # m²
_LARGEST_SHED = 25.07  # m²
_LARGEST_GARAGE = 50.07  # m²
_STAIR_HOLE = 0.27  # of a floor
_SAME_AREA = 0.1  # the share by which the floors of one stair well differ
_MANY = 3
"""So many desks make an office, so many toilets a public one, and so many doors a hall."""


def guess_use(space: Space, shape: Shape, elements: Elements, at_work: bool) -> Input[Use] | None:
    """None where nothing in the room tells. `at_work`: it is in no dwelling."""
    area = plan_area(shape)
    if told := _by_fixtures(Counter(space.fixtures), area, at_work):
        use, kind = told
        return _guess(use, Message("design.use_from_fixture", fixture=Message(f"fixtures.{kind}")))
    if _has_garage_door(shape, elements):
        return _guess("garage", Message("design.use_from_garage_door"))
    return _by_plan(shape, area) if is_found(space) else None


def guesses_by_place(spaces: Mapping[str, Space], uses: Mapping[str, Use | None]) -> dict[str, Input[Use]]:
    """The found rooms whose place among the others tells their use: stair wells and outbuildings."""
    access = Access(spaces.values(), uses)
    open_uses = {id for id, use in access.uses.items() if use in ("unknown", "utility") and is_found(spaces[id])}
    wells = [id for id in _stair_wells(access) if id in open_uses]
    sheds = [id for group in _outbuildings(access) if open_uses.issuperset(group) for id in group]
    return {
        **dict.fromkeys(sheds, _guess("garage", Message("design.use_from_standing_apart"))),
        **dict.fromkeys(wells, _guess("circulation", Message("design.use_from_stack"))),
    }


def _stair_wells(access: Access) -> list[str]:
    """Small rooms of one size, one over another, of which one has a stair or a hole in its floor.

    With neither, a storey's entrance and the rooms over it are its stair well, if nothing else leads up there.
    """
    small = [id for id, shape in access.shapes.items() if access.uses[id] and plan_area(shape) < _LARGEST_SERVICE_ROOM]
    stacked = {id: {other for other in access.contact[id] if _is_stacked(access, id, other)} for id in small}
    stacks = [stack for stack in access.groups(small, stacked) if len(stack) > 1]
    wells = [stack for stack in stacks if any(_is_well(access, id) for id in stack)]
    for reached in map(set, access.groups(access.spaces, access.ways)):
        entered = [
            stack
            for stack in stacks
            if reached.intersection(stack, access.exits)
            and len(reached.intersection(stack)) == 1
            and access.uses_in(stack) <= {"unknown", "circulation"}
        ]
        if entered and not any(reached.intersection(well) for well in wells):
            wells.append(min(entered, key=lambda stack: round(sum(_glazed(access.shapes[id]) for id in stack), 1)))
    return [id for well in wells for id in well]


def _is_stacked(access: Access, id: str, other: str) -> bool:
    area = plan_area(access.shapes[id])
    between = sum(s.inner_area for s in access.shapes[id].surfaces if s.neighbour == other and abs(s.normal[2]) > 0.5)
    return between > (1 - _SAME_AREA) * area and abs(plan_area(access.shapes[other]) - area) < _SAME_AREA * area


def _is_well(access: Access, id: str) -> bool:
    space, shape = access.spaces[id], access.shapes[id]
    has_stair = names_stair(space) or "stair" in space.fixtures or _hole(shape) > _STAIR_HOLE * plan_area(shape)
    return has_stair and access.uses[id] == "circulation"


def _outbuildings(access: Access) -> list[list[str]]:
    """Small groups of rooms that no door joins to the rest, and that stand free or have an outer door and no window."""
    whole = sum(map(plan_area, access.shapes.values()))
    found = []
    for group in access.groups(access.spaces, access.ways):
        area = sum(plan_area(access.shapes[id]) for id in group)
        is_dark = not any(_glazed(access.shapes[id]) for id in group)
        is_free = all(other in group or not access.uses[other] for id in group for other in access.contact[id])
        is_small = area < min(_LARGEST_GARAGE if is_dark else _LARGEST_SHED, whole / 3)
        if is_small and (is_free or (is_dark and not access.exits.isdisjoint(group))):
            found.append(group)
    return found


def _glazed(shape: Shape) -> float:
    return sum(surface.inner_area for surface in shape.surfaces if surface.kind == "window")


def _hole(shape: Shape) -> float:
    """The area of its floor that is open to a room under it."""
    return sum(s.inner_area for s in shape.surfaces if s.kind == "virtual" and s.normal[2] < -0.5 and s.neighbour)


def _guess(use: Use, why: Message) -> Input[Use]:
    return Input(use, "assumption", why)


def _by_fixtures(count: Counter[str], area: float, at_work: bool) -> tuple[Use, str] | None:
    """The use, and the kind of fixture that tells it."""
    is_small = area < _LARGEST_SERVICE_ROOM
    kitchen: Use = "kitchen" if at_work or area < _LARGEST_KITCHEN else "living"
    evidence: tuple[tuple[str, bool, Use], ...] = (
        ("bed", True, "bedroom"),
        ("desk", count["desk"] >= _MANY, "office"),
        ("sofa", True, "workplace" if at_work else "living"),
        ("dining_table", True, "workplace" if at_work else "living"),
        ("desk", True, "office" if at_work else "study"),
        ("hob", True, kitchen),
        ("toilet", is_small or count["toilet"] >= _MANY, "bathroom"),
        ("bath", is_small, "bathroom"),
        ("shower", is_small or count["shower"] >= _MANY, "bathroom"),
        ("car", True, "garage"),
        ("washing_machine", area < _LARGEST_CLOAKROOM or (is_small and not count["sink"]), "utility"),
        ("basin", area < _LARGEST_CLOAKROOM, "bathroom"),
        ("sink", area < _LARGEST_CUPBOARD, "bathroom"),
        ("sink", is_small or not at_work, kitchen),
        ("boiler", area < _LARGEST_CLOAKROOM, "utility"),
        ("stair", is_small or at_work, "circulation"),
        ("lift", is_small, "circulation"),
    )
    return next(((use, kind) for kind, holds, use in evidence if count[kind] and holds), None)


def _by_plan(shape: Shape, area: float) -> Input[Use] | None:
    glazed = _glazed(shape)
    depth = max((surface.depth for surface in shape.surfaces if surface.beyond == "ground"), default=0.0)
    ways = (surface for surface in shape.surfaces if is_doorway(surface, shape))
    doors = len({surface.element or surface.neighbour for surface in ways})
    width = _width(shape, area)
    if depth > _SHALLOWEST_CELLAR and glazed < _LEAST_DAYLIGHT * area:
        return _guess("cellar", Message("design.use_from_depth"))
    if area < _LARGEST_CUPBOARD or width < _NARROWEST_ROOM:
        return _guess("circulation" if doors > 1 else "utility", Message("design.use_from_shape"))
    if area < _LARGEST_SERVICE_ROOM and _hole(shape) > _STAIR_HOLE * area:
        return _guess("circulation", Message("design.use_from_shape"))  # a lift shaft or a stair well
    if doors >= _MANY and (width < _WIDEST_CORRIDOR or (area < _LARGEST_SERVICE_ROOM and not glazed)):
        return _guess("circulation", Message("design.use_from_doors"))
    return None


def _has_garage_door(shape: Shape, elements: Elements) -> bool:
    areas: dict[str, float] = {}
    for surface in shape.surfaces:
        if surface.kind == "door" and surface.beyond != "space" and surface.element:
            areas[surface.element] = areas.get(surface.element, 0.0) + surface.inner_area
    wide = (elements[id] for id, area in areas.items() if area > _SMALLEST_GARAGE_DOOR and id in elements)
    return any(names_garage_door(f"{door.name} {door.type_name}") for door in wide)


def _width(shape: Shape, area: float) -> float:
    """That of the rectangle with the room's floor area and perimeter."""
    sides = sum(surface.inner_area for surface in shape.surfaces if abs(surface.normal[2]) < 0.5)
    quarter = sides * area / shape.inner_volume / 4
    return quarter - sqrt(quarter**2 - area) if quarter**2 > area else sqrt(area)
