"""Tell rooms from the spaces that are none: strays, outdoor areas, overlays and duplicates."""

import math
from collections import defaultdict
from collections.abc import Mapping, Set
from contextlib import suppress

from bimcheck.common.cores import spread
from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.boxes import Boxes
from bimcheck.geometry.fabric import Fabric
from bimcheck.geometry.ledger import FEWEST_ROOMS
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.scene import RayScene, RayTarget
from bimcheck.geometry.solids import GEOMETRY_FAULTS, box_of, union
from bimcheck.geometry.spaces.open_air import open_sides, open_top
from bimcheck.geometry.tiling import clashes
from bimcheck.model.survey import SurveyedSpace

FILLED = 0.7
"""A space is an overlay when smaller ones fill this much of what walls and slabs leave of it."""
HINTED_FILL = 0.1
"""Or this much, if its name or type say that it is one."""
OPEN_SIDES = 0.1
OPEN_TOP = 0.5
"""A space that is said to be outdoors is so if this much of its sides or of its top is open."""
EXPOSED_SIDES = 0.3
"""With no such hint, it takes an open top and this much of open sides."""
BALCONY_SIDES = 0.55
"""Or, under a roof, this much: more than the two glazed sides of a corner room whose glass was not exported."""
BARE_SIDES = 0.7
"""A space with this much of its sides on no element has at most one wall, and that is a neighbour's."""
OTHER_STOREYS_TWIN = "it duplicates a space of another storey"


def intruders(
    rooms: Mapping[str, RoomSolid], spaces: Mapping[str, SurveyedSpace], fabric: Fabric, off_storey: Set[str]
) -> dict[str, str]:
    """The strays, overlays and duplicates, with the reason for each. Of twins, one that is `off_storey` goes."""
    reasons = dict.fromkeys(_strays(rooms, fabric), "it lies far from the building")
    others = {id: room for id, room in rooms.items() if id not in reasons}
    return reasons | _overlays(others, spaces, fabric, off_storey)


def outdoors(rooms: Mapping[str, RoomSolid], spaces: Mapping[str, SurveyedSpace], fabric: Fabric) -> list[str]:
    """The terraces, balconies and the like. A flag or a name is believed where the elements agree, or are missing."""
    if not fabric.has_walls:
        return [id for id in rooms if spaces[id].outdoors]
    panes = [
        RayTarget(aperture.element, aperture.plug(tol.TOUCH)) for aperture in fabric.apertures if not aperture.host
    ]
    scene = RayScene([*fabric.pieces, *panes, *(room.air[0] for id, room in rooms.items() if not spaces[id].outdoors)])
    found, airy = [], {}

    def openness(room: RoomSolid) -> tuple[float, bool]:
        """The open share of its sides, and whether it has no roof. A room that cannot be measured is indoors."""
        hinted = spaces[room.id].outdoors
        with suppress(*GEOMETRY_FAULTS):
            sides = open_sides(room, scene, OPEN_SIDES if hinted else EXPOSED_SIDES)
            return sides, (hinted or sides > EXPOSED_SIDES) and open_top(room, scene, OPEN_TOP) > OPEN_TOP
        return 0.0, False

    for id, (sides, roofless) in zip(rooms, spread(openness, list(rooms.values()), FEWEST_ROOMS), strict=True):
        hinted = spaces[id].outdoors
        if (roofless and (fabric.has_slabs or not hinted)) or (hinted and sides > OPEN_SIDES):
            found.append(id)
        elif sides > EXPOSED_SIDES:
            airy[id] = sides
    # Where much of a building has no walls, the model is unfinished, and its rooms get a warning instead.
    few = sum(rooms[id].solid.volume() for id in airy) < sum(room.solid.volume() for room in rooms.values()) / 3
    found += [id for id, sides in airy.items() if few and sides > BALCONY_SIDES]
    return found + _amid_outdoors(rooms, set(found), RayScene([*fabric.pieces, *panes]))


def _amid_outdoors(rooms: Mapping[str, RoomSolid], outside: set[str], elements: RayScene) -> list[str]:
    """The spaces with no roof and next to no walls, which only seemed sheltered by the outdoor spaces round them."""
    airs = RayScene([room.air[0] for room in rooms.values()])
    seen, waiting, bare = set(outside), list(outside), set()
    while waiting:
        for near in airs.near(rooms[waiting.pop()].air[0].box, tol.OPEN_GAP):
            if near.id not in seen:
                seen.add(near.id)
                with suppress(*GEOMETRY_FAULTS):
                    if open_sides(rooms[near.id], elements, BARE_SIDES) and open_top(
                        rooms[near.id], elements, OPEN_TOP
                    ):
                        bare.add(near.id)
                        waiting.append(near.id)
    while bare:
        indoors = RayScene([*elements.targets, *(air for air in airs.targets if air.id not in outside | bare)])
        sheltered = {id for id in bare if not open_sides(rooms[id], indoors, EXPOSED_SIDES)}
        if not sheltered:
            break
        bare -= sheltered
    return [id for id in rooms if id in bare]


def stands_alone(room: RoomSolid, fabric: Fabric) -> bool:
    """Whether no wall, slab or roof is anywhere near the space."""
    return fabric.has_walls and not fabric.scene.near(box_of(room.solid), tol.BUILD_UP)


def _strays(rooms: Mapping[str, RoomSolid], fabric: Fabric) -> list[str]:
    boxes = Boxes([*(piece.box for piece in fabric.pieces), *(room.air[0].box for room in rooms.values())])
    alone = [id for id, room in rooms.items() if len(boxes.near(box_of(room.solid), tol.STRAY)) == 1]
    return alone if len(alone) < len(rooms) else []


def _overlays(
    rooms: Mapping[str, RoomSolid], spaces: Mapping[str, SurveyedSpace], fabric: Fabric, off_storey: Set[str]
) -> dict[str, str]:
    def rank(id: str) -> tuple[bool, float, bool, float, bool]:
        """The likeliest overlay first."""
        plan, volume = rooms[id].solid.project().area(), rooms[id].solid.volume()
        return (
            not spaces[id].overlay,
            -round(math.log(plan), 2),
            id not in off_storey,
            -round(math.log(volume), 2),
            bool(spaces[id].patches),
        )

    covered = defaultdict(list)
    for larger, smaller, shared in clashes({id: rooms[id].solid for id in sorted(rooms, key=rank)}, tol.SAME_PLANE):
        covered[larger].append((smaller, shared))
    reasons = {}
    for id, others in covered.items():
        solid = rooms[id].solid
        clear = solid - union([piece.solid for piece in fabric.scene.near(box_of(solid))])
        filled = (clear ^ union([shared for _, shared in others])).volume() / max(clear.volume(), 1e-9)
        if filled > (HINTED_FILL if spaces[id].overlay else FILLED):
            twins = [spaces[other] for other, shared in others if shared.volume() > FILLED * clear.volume()]
            if spaces[id].overlay or not twins:
                reasons[id] = "it is a gross area or volume laid over the rooms"
            elif all(spaces[id].storey != twin.storey for twin in twins) and {id, twins[0].id} & off_storey:
                reasons[id] = OTHER_STOREYS_TWIN
            else:
                reasons[id] = "it duplicates another space"
    return reasons
