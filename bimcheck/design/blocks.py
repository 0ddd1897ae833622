"""The parts of a model that no dwelling spans: its buildings, and its volumes that do not touch."""

from itertools import combinations
from typing import Any

from bimcheck.design.access import Access
from bimcheck.design.measures import plan_area
from bimcheck.project.uses import RESIDENTIAL_USES, WORK_USES

_TOUCHING = 0.47
"""m. Volumes that come so near on plan touch, although the wall or the storey between them is missing."""
_SMALLEST_HOUSE = 30.07
"""m². With no word on its rooms, a smaller volume may be a shed or a garage."""
_FEWEST_ROOMS = 2


def separate_blocks(access: Access) -> list[list[str]]:
    """The rooms of each building or free-standing volume that is lived in; none unless there are several."""
    spaces = access.spaces
    links: dict[str, set[str]] = {id: set() for id in spaces}
    for id, others in access.contact.items():
        for other in others:
            if spaces[id].building == spaces[other].building:
                links[id].add(other)
                links[other].add(id)
    volumes = access.groups(spaces, links)
    if len(volumes) > 1 and _is_lived_in(access, list(spaces)):
        for one, other in _touching(access, volumes):
            links[one].add(other)
            links[other].add(one)
        volumes = access.groups(spaces, links)
    blocks = [ids for ids in volumes if _is_lived_in(access, ids)]
    return blocks if len(blocks) > 1 else []


def _is_lived_in(access: Access, ids: list[str]) -> bool:
    """It has a bedroom or a living room, or else the size of a house and no word on its rooms."""
    uses = access.uses_in(ids)
    unknown = [plan_area(access.shapes[id]) for id in ids if access.uses[id] == "unknown"]
    is_house = len(unknown) >= _FEWEST_ROOMS and sum(unknown) > _SMALLEST_HOUSE and uses.isdisjoint(WORK_USES)
    return is_house or not uses.isdisjoint(RESIDENTIAL_USES)


def _touching(access: Access, volumes: list[list[str]]) -> list[tuple[str, str]]:
    """A room of each of two volumes of one building that meet on plan."""
    import shapely

    def plan(ids: list[str]) -> Any:
        corners = ([point[:2] for point in access.shapes[id].outer.vertices] for id in ids)
        return shapely.GeometryCollection([shapely.MultiPoint(points).convex_hull for points in corners])

    plans = {ids[0]: plan(ids) for ids in volumes}
    return [
        (one, other)
        for one, other in combinations(plans, 2)
        if access.spaces[one].building == access.spaces[other].building
        and (plans[one].is_empty or plans[other].is_empty or shapely.dwithin(plans[one], plans[other], _TOUCHING))
    ]
