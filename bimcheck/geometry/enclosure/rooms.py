"""Tell the rooms among the enclosures from attics, shafts and plenums, and give them ids and names that last."""

import hashlib
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from bimcheck.common import codes
from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.enclosure import sizes
from bimcheck.geometry.enclosure.levels import storeys_by_height
from bimcheck.geometry.enclosure.search import MOST, AirSearch, EnclosedAir
from bimcheck.geometry.fabric import Fabric
from bimcheck.geometry.ledger import Ledger
from bimcheck.geometry.planes import widened
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.solids import Solid, box_of
from bimcheck.geometry.spaces.build import scene_of, with_plenums
from bimcheck.model.survey import Array, Survey, SurveyedSpace, vertices_of

_GLOBAL_ID_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
_NUMBER_DIGITS = "23456789ABCDEFGHJKLMNPQRSTUVWXYZ"


@dataclass(frozen=True)
class Found:
    """The rooms, three times over; and the attics, which may leak too much to be found as hollows."""

    spaces: list[SurveyedSpace] = field(default_factory=list)
    enclosures: dict[str, EnclosedAir] = field(default_factory=dict)
    rooms: dict[str, RoomSolid] = field(default_factory=dict)
    attics: list[Solid] = field(default_factory=list)


def rooms_among_walls(survey: Survey, fabric: Fabric, known: Mapping[str, RoomSolid], ledger: Ledger) -> Found:
    """The rooms in the air that the `known` ones leave."""
    if not fabric.has_walls:
        return Found()
    storeys = storeys_by_height(survey)
    stairs = [fixture.points for fixture in survey.fixtures if fixture.kind == "stair"]
    search = AirSearch(fabric, [target for room in known.values() for target in room.air], list(storeys), stairs)
    terraces = [vertices_of(s.body).mean(axis=0) for s in survey.spaces if s.outdoors and s.id not in known and s.body]
    enclosures = [one for one in search.enclosures() if not any(_holds(one, middle) for middle in terraces)]
    has_doors = any(aperture.kind == "door" for aperture in fabric.apertures)
    ledger.findings += [codes.ROOMS_NOT_SOUGHT(height=round(z + survey.origin[2], 1)) for z in search.faults]
    found = Found()
    seen: Counter[str] = Counter()
    for one in enclosures:
        if _is_room(one, has_doors, bool(known)):
            walls = " ".join(sorted(wall.id for wall in one.walls if wall.kind != "column"))
            seen[walls] += 1
            space = _space(one, f"{walls} {seen[walls]}", storeys)
            found.spaces.append(space)
            found.enclosures[space.id] = one
        elif _slopes(one):
            found.attics.append(one.solid)
    rooms = {id: RoomSolid(id, "walls", one.solid) for id, one in found.enclosures.items()}
    return replace(found, rooms=with_plenums(rooms, scene_of({**known, **rooms}, fabric), ledger)) if rooms else found


def _is_room(one: EnclosedAir, has_doors: bool, has_spaces: bool) -> bool:
    """A room has headroom, and a way in or a window. Failing those, its size must tell."""
    area = one.plan.area
    if one.floor.is_hung and not one.doorways:  # a plenum
        return False
    if one.area_higher_than(sizes.HEADROOM) < max(sizes.SMALLEST_FLOOR, area / 5):
        return False
    if _is_shaft(one, has_spaces):
        return False
    is_used = one.doorways > 0 or one.has_stair or one.has_window
    if has_spaces:  # a cupboard or a recess that the modeller left out is no room
        return is_used and area > sizes.LARGEST_SHAFT / 2 and not widened(one.plan, -sizes.GAP).is_empty
    return is_used or (not _is_attic(one) and area > sizes.LARGEST_SHAFT / (1 if has_doors else 2))


def _is_shaft(one: EnclosedAir, has_spaces: bool) -> bool:
    """It runs through a floor with no stair in it. Beside spaces, only a window makes a larger well a room."""
    is_narrow = one.plan.area < sizes.LARGEST_LIFT
    if is_narrow and np.ptp(box_of(one.solid)[:, 2]) > 2 * sizes.STOREY + sizes.LOW:
        return not one.has_stair
    is_well = one.is_open_below or one.is_open_above
    return is_well and (is_narrow or has_spaces) and not (one.has_stair or one.has_window)


def _slopes(one: EnclosedAir) -> bool:
    return bool(sum(lid.region.area for lid in one.lids if lid.slopes) > MOST * one.plan.area)


def _is_attic(one: EnclosedAir) -> bool:
    """Whether a sloping roof comes down over it to where nobody stands."""
    return _slopes(one) and one.area_higher_than(sizes.HEADROOM) < 0.75 * one.plan.area


def _holds(one: EnclosedAir, point: Array) -> bool:
    """Whether a point lies over its floor, within a storey's height."""
    x, y, z = point
    return bool(0 < z - one.floor.height < sizes.STOREY and shapely.contains_xy(one.plan, x, y))


def _space(one: EnclosedAir, key: str, storeys: Mapping[float, str]) -> SurveyedSpace:
    """Its id and its number come from the ids of its walls, and its name from its size."""
    digest = int.from_bytes(hashlib.sha256(key.encode()).digest()[:16])
    id = "".join(_GLOBAL_ID_DIGITS[digest >> shift & 63] for shift in range(126, -1, -6))
    number = "".join(_NUMBER_DIGITS[digest >> shift & 31] for shift in range(0, 20, 5))
    corners = shapely.get_coordinates(one.plan.minimum_rotated_rectangle)
    breadth, length = sorted(np.linalg.norm(corners[1:3] - corners[:2], axis=1) + 0.003)  # off the half decimetres
    below = [height for height in storeys if height < one.floor.height + tol.RAISED_FLOOR]
    storey = min(below or storeys, key=lambda height: abs(height - one.floor.height), default=None)
    is_hall = one.plan.area < sizes.LARGEST_HALL and (one.doorways >= 3 or not one.has_window)
    is_well = one.has_stair and (is_hall or one.plan.area < sizes.LANDING)
    is_loft = _is_attic(one) and not (one.doorways or one.has_stair)
    uses = ("attic",) if is_loft else ("stair",) if is_well else ()
    name = f"Room {length:.1f} \N{MULTIPLICATION SIGN} {breadth:.1f} m"
    return SurveyedSpace(id, name, number, "" if storey is None else storeys[storey], uses=uses)
