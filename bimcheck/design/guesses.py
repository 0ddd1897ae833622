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
from bimcheck.library.fixtures import names_garage_door
from bimcheck.library.uses import is_found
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
_MOST_OF_A_FLOOR = 0.8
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


def stair_wells(spaces: Mapping[str, Space], uses: Mapping[str, Use | None]) -> dict[str, Input[Use]]:
    """The found rooms that must be a stair well, although the model has no stair in them.

    One has the only door to outdoors, and the others lie over it, on storeys that nothing else leads to.
    """
    access = Access(spaces.values(), uses)
    if len(access.exits) != 1:
        return {}
    well = list(access.exits)
    reached = next(group for group in access.groups(access.spaces, access.ways) if well[0] in group)
    if (area := plan_area(access.shapes[well[0]])) > _LARGEST_SERVICE_ROOM:
        return {}
    for id in well:  # grows as it is walked
        ceilings = (s for s in access.shapes[id].surfaces if s.kind == "ceiling" and s.neighbour in access.spaces)
        over = {s.neighbour or "" for s in ceilings if s.inner_area > (1 - _SAME_AREA) * area} - {*reached, *well}
        well += [other for other in over if abs(plan_area(access.shapes[other]) - area) < _SAME_AREA * area]
    if len(well) < 2 or not all(is_found(spaces[id]) and uses[id] == "unknown" for id in well):
        return {}
    return dict.fromkeys(well, _guess("circulation", Message("design.use_from_stack")))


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
    glazed = sum(surface.inner_area for surface in shape.surfaces if surface.kind == "window")
    depth = max((surface.depth for surface in shape.surfaces if surface.beyond == "ground"), default=0.0)
    doors = len({surface.element for surface in shape.surfaces if surface.kind == "door"})
    hole = sum(
        surface.inner_area for surface in shape.surfaces if surface.kind == "virtual" and surface.normal[2] < -0.5
    )
    width = _width(shape, area)
    if depth > _SHALLOWEST_CELLAR and glazed < _LEAST_DAYLIGHT * area:
        return _guess("cellar", Message("design.use_from_depth"))
    if area < _LARGEST_CUPBOARD or width < _NARROWEST_ROOM:
        return _guess("circulation" if doors > 1 else "utility", Message("design.use_from_shape"))
    if area < _LARGEST_SERVICE_ROOM and hole > _MOST_OF_A_FLOOR * area:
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
