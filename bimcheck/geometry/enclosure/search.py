"""Go up through the levels, and raise each enclosed cell of their plans to what lies over it."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.apertures import Aperture
from bimcheck.geometry.enclosure import sizes
from bimcheck.geometry.enclosure.levels import FloorLevel, floor_levels, foot_of, is_upright
from bimcheck.geometry.enclosure.lids import CellFloor, Lid, floor_under, level_plane, lids_over, solid_under
from bimcheck.geometry.enclosure.plans import Cell, Dividers, cells_of, dividers_of, plan_between
from bimcheck.geometry.fabric import ElementSolid, Fabric
from bimcheck.geometry.planes import OrientedPlane, PlanarFace, Region, common, merged, polygons, widened
from bimcheck.geometry.scene import RayScene, RayTarget
from bimcheck.geometry.solids import GEOMETRY_FAULTS, Solid, box_of, prism, tidied
from bimcheck.model.survey import Array

T = TypeVar("T")
MOST = 0.5


@dataclass(frozen=True, eq=False)
class EnclosedAir:
    """Air with walls round it, on one floor. It may be a room, or an attic, a shaft or a plenum."""

    plan: Region
    floor: CellFloor
    lids: tuple[Lid, ...]
    walls: tuple[ElementSolid, ...]
    apertures: tuple[Aperture, ...]
    doorways: int
    """With a door in them or not."""
    has_stair: bool
    solid: Solid = None
    open_top: Region = None
    """Where it was cut at the floor above."""
    lacks_wall: bool = False
    is_open_below: bool = False
    """It has next to no floor, and lies over an enclosure that was cut."""

    @property
    def has_window(self) -> bool:
        return any(a.kind == "window" for a in self.apertures) or any(w.kind == "curtain_wall" for w in self.walls)

    @property
    def is_open_above(self) -> bool:
        """Whether most of it runs on past the next floor."""
        return self.open_top is not None and self.open_top.area > (1 - MOST / 2) * self.plan.area

    @property
    def roofless(self) -> float:
        """The share of it that is under the sky."""
        return float(sum(lid.region.area for lid in self.lids if lid.plane is None) / self.plan.area)

    def area_higher_than(self, headroom: float) -> float:
        return sum(lid.area_above(self.floor.height + headroom) for lid in self.lids)


class AirSearch:
    """`taken` is the air of the rooms that are known already; `stairs` are the points of each flight."""

    def __init__(
        self, fabric: Fabric, taken: Sequence[RayTarget], storeys: Sequence[float], stairs: Sequence[Array]
    ) -> None:
        self._fabric, self._taken, self._stairs = fabric, list(taken), stairs
        upright = {piece: is_upright(piece) for piece in fabric.pieces}
        self._upright = [piece for piece in fabric.pieces if upright[piece]]
        self._walls = RayScene(self._upright)
        lying = [piece for piece in fabric.pieces if not upright[piece]]
        self._lying = RayScene([*lying, *taken])
        self._levels = floor_levels(lying, storeys or [foot_of(fabric)])
        self._found: list[EnclosedAir] = []
        self.faults: list[float] = []
        """The heights of the levels on which something was too irregular to work with."""

    def enclosures(self) -> list[EnclosedAir]:
        """From the lowest level up."""
        for level in self._levels:
            cells = self._tried(level, partial(self._cells, level)) or []
            for cell in self._under_cover(cells):
                plainer = replace(cell, plan=_plainer(cell.plan))
                self._tried(level, partial(self._add, cell, level), partial(self._add, plainer, level))
        return self._found

    def _tried(self, level: FloorLevel, *ways: Callable[[], T]) -> T | None:
        """By the first way that the geometry does not defeat. One cell's fault costs no other."""
        for way in ways:
            with suppress(*GEOMETRY_FAULTS):
                return way()
        self.faults.append(level.floor)
        return None

    def _cells(self, level: FloorLevel) -> list[EnclosedAir]:
        fabric = self._fabric
        dividers = dividers_of(level, self._upright, self._lying, fabric.apertures, fabric.scene)
        if not dividers.pieces:
            return []
        low, high = level.top + tol.FIT, level.top + tol.RAISED_FLOOR
        air = [*(room.solid for room in self._taken), *(found.solid for found in self._found)]
        taken = [plan_between(s, low, high) for s in air if (box := s.bounding_box())[2] < high and box[5] > low]
        found = []
        for cell in cells_of(dividers, shapely.union_all(taken)):
            plainer = cell._replace(region=_plainer(cell.region))
            found += self._tried(level, *(partial(self._air_in, one, level, dividers) for one in (cell, plainer))) or []
        return found

    def _air_in(self, cell: Cell, level: FloorLevel, dividers: Dividers) -> list[EnclosedAir]:
        if cell.lacks_wall and not any(one.kind == "window" for one in dividers.round(cell.region)[1]):
            return []
        lids, found = self._lids(cell.region, level), []
        for plan in _with_headroom(cell.region, lids, level):
            is_whole = plan is cell.region
            air = self._enclosure(plan, lids if is_whole else self._lids(plan, level), level, dividers)
            if cell.lacks_wall:
                if air.roofless < MOST / 2 and air.floor.share > 1 - MOST / 2:
                    found.append(replace(air, lacks_wall=True))
            elif air.floor.share > MOST or (is_whole and self._lacks_floor(air, level)):
                found.append(air)
        return found

    def _lids(self, cell: Region, level: FloorLevel) -> list[Lid]:
        """What lies high above the last of the walls round a cell is no ceiling of it."""
        x0, y0, x1, y1 = cell.bounds
        near = self._walls.near(np.array([(x0, y0, level.top), (x1, y1, np.inf)]), sizes.GAP)
        reached = level.floor + sizes.STOREY
        for wall in sorted(near, key=lambda wall: wall.box[0, 2]):
            reached = max(reached, wall.box[1, 2]) if wall.box[0, 2] < reached + sizes.LOW else reached
        return lids_over(cell, level, self._lying, reached + tol.PLENUM)

    def _enclosure(self, plan: Region, lids: Sequence[Lid], level: FloorLevel, dividers: Dividers) -> EnclosedAir:
        floor = floor_under(plan, level, self._lying)
        if floor.is_hung and not (self._found or self._taken):  # a floor finish, in a model without slabs
            floor = replace(floor, is_hung=False)
        walls, apertures = dividers.round(plan)
        skylights = [
            aperture
            for aperture in self._fabric.apertures
            if abs(aperture.axis[2]) >= 0.25 and _is_in_lid(aperture.outline.mean(axis=0), lids, floor)
        ]
        has_stair = any(_climbs(points, plan, floor.height) for points in self._stairs)
        doorways = dividers.doorways(plan, walls, floor.height)
        return EnclosedAir(plan, floor, tuple(lids), tuple(walls), (*apertures, *skylights), doorways, has_stair)

    def _lacks_floor(self, cell: EnclosedAir, level: FloorLevel) -> bool:
        """Whether it is a well, or a room whose floor is not drawn. Foundation walls enclose only soil."""
        if self._below(cell):
            return True
        if cell.area_higher_than(sizes.HEADROOM) < MOST * cell.plan.area:
            return False
        if any(floor_under(cell.plan, one, self._lying).share > MOST for one in self._near_above(level)):
            return False
        return cell.doorways > 0 or (level.is_storey and (cell.has_window or not self._fabric.apertures))

    def _near_above(self, level: FloorLevel) -> list[FloorLevel]:
        return [one for one in self._levels if level.floor < one.floor < level.floor + sizes.LOW]

    def _below(self, cell: EnclosedAir) -> EnclosedAir | None:
        """The enclosure that was cut off under most of it."""
        for other in reversed(self._found):
            near = other.open_top and -sizes.STEP < cell.floor.height - box_of(other.solid)[1, 2] < tol.PLENUM
            if near and common(other.open_top, cell.plan).area > MOST * cell.plan.area * (1 - cell.floor.share) > 0:
                return other
        return None

    def _under_cover(self, cells: Sequence[EnclosedAir]) -> list[EnclosedAir]:
        """A cell under the sky is a court or a terrace, unless it is the storey's roof that has not been drawn."""
        bare = [cell for cell in cells if cell.roofless > MOST]
        covered = [cell for cell in cells if cell not in bare]
        inside = {aperture for cell in covered for aperture in cell.apertures}
        lit = any(a.kind == "window" and a not in inside for cell in bare for a in cell.apertures)
        unfinished = sum(cell.plan.area for cell in bare) > 2 * sum(cell.plan.area for cell in covered)
        has_roofs = bool(covered) or any(one.roofless <= MOST for one in self._found)
        return list(cells) if unfinished and (lit or not has_roofs) and not self._taken else covered

    def _raised(self, cell: EnclosedAir, level: FloorLevel) -> EnclosedAir:
        """With its solid, which ends under the next floor."""
        floor = cell.floor.height
        cuts, open_top = [], None
        if above := self._next_level(cell, level):
            height = _usual_ceiling([lid for lid in cell.lids if lid.heights().max() < above.floor])
            if not above.floor - tol.BUILD_UP < height < above.floor:
                slab = max(above.decks, key=lambda deck: round(deck.area, 2))
                height = slab.height - min(slab.piece.thickness, tol.OPEN_GAP)
            through = _running_through(cell.lids, above)
            cuts = [Lid(lid.region, level_plane(height, -1)) for lid in through]
            open_top = merged([lid.region for lid in through]) if through else None
        else:
            tops = [float(wall.box[1, 2]) for wall in cell.walls]
            height = (
                _usual_ceiling(cell.lids) if cell.roofless <= MOST else float(np.median(tops or [floor + sizes.STOREY]))
            )
            cuts = [Lid(lid.region, _beside(lid, cell.lids, height)) for lid in cell.lids if lid.plane is None]
        return replace(cell, solid=solid_under(cell.lids, cell.plan, floor, cuts), open_top=open_top)

    def _next_level(self, cell: EnclosedAir, level: FloorLevel) -> FloorLevel | None:
        """The lowest floor in or beside the cell that its air rises past."""
        near = widened(cell.plan, sizes.GAP + tol.FRAME)
        for above in (one for one in self._levels if one.floor > level.floor + sizes.HEADROOM + tol.FRAME):
            if through := _running_through(cell.lids, above):
                slabs = [deck for deck in above.decks if deck.piece.kind == "slab"]
                is_floor = above.is_storey or any(deck.area > sizes.LANDING for deck in slabs)
                roofed = any(lid.plane for lid in through)
                if slabs and is_floor and roofed and near.intersects(above.plan):
                    return above
        return None

    def _add(self, cell: EnclosedAir, level: FloorLevel) -> None:
        """Air with no floor, no door and no stair is the upper part of what lies under it."""
        cell = self._raised(cell, level)
        if cell.solid.is_empty():
            return
        below = self._below(cell) if cell.floor.share < MOST / 2 else None
        if below is None or cell.doorways or cell.has_stair or (below.has_stair and cell.open_top):
            self._found.append(replace(cell, is_open_below=below is not None))
            return
        well = PlanarFace(level_plane(below.floor.height), widened(common(below.open_top, cell.plan), -tol.OVERLAP))
        solid = tidied(
            below.solid + prism(well, tol.FIT, cell.floor.height - below.floor.height + tol.WELD) + cell.solid
        )
        joined = replace(below, solid=solid, apertures=below.apertures + cell.apertures)
        rest = merged(
            [*polygons(below.open_top.difference(cell.plan)), *polygons(cell.open_top)] or [shapely.Polygon()]
        )
        self._found[self._found.index(below)] = replace(joined, open_top=rest)


def _plainer(plan: Region) -> Region:
    """Without its smallest details, and a hair inside the walls, so that no edge of it lies on theirs."""
    return widened(plan.simplify(tol.SAME_PLANE), -tol.SAME_PLANE)


def _with_headroom(cell: Region, lids: Sequence[Lid], level: FloorLevel) -> list[Region]:
    """The cell without what lies under a low slab, as beside a split level."""
    low = [lid.region for lid in lids if not lid.slopes and lid.heights().max() < level.floor + sizes.LOW]
    if not low or any(lid.slopes and lid.heights().min() < level.floor + sizes.LOW for lid in lids):
        return [cell]
    rest = widened(widened(cell.difference(merged(low)), -sizes.GAP / 2), sizes.GAP / 2).intersection(cell)
    return [part.simplify(2 * tol.WELD) for part in polygons(rest) if part.area > sizes.SMALLEST_FLOOR]


def _running_through(lids: Sequence[Lid], level: FloorLevel) -> list[Lid]:
    """The parts of a cell that are open to a level above, if there is headroom over that level."""
    higher = [lid for lid in lids if lid.heights().max() > level.top + tol.FRAME]
    return higher if any(lid.heights().max() > level.floor + sizes.LOW for lid in higher) else []


def _usual_ceiling(lids: Sequence[Lid]) -> float:
    """The mean height of the largest."""
    largest = max((lid for lid in lids if lid.plane), key=lambda lid: round(lid.region.area, 2), default=None)
    return float(largest.heights(shapely.get_coordinates(largest.region.centroid))[0]) if largest else np.inf


def _beside(hole: Lid, lids: Sequence[Lid], height: float) -> OrientedPlane | None:
    """The plane of the roof round a hole."""
    rim = widened(hole.region, tol.WELD)
    roofs = [lid for lid in lids if lid.plane and rim.intersects(lid.region)]
    longest = max(roofs, key=lambda lid: round(rim.intersection(lid.region).area, 6), default=None)
    return longest.plane if longest and longest.region.area > hole.region.area else level_plane(height, -1)


def _is_in_lid(point: Array, lids: Sequence[Lid], floor: CellFloor) -> bool:
    over = [lid for lid in lids if shapely.contains_xy(lid.region, point[0], point[1])]
    return any(floor.height < point[2] < lid.heights(point[None, :2])[0] + sizes.GAP for lid in over)


def _climbs(stair: Array, plan: Region, floor: float) -> bool:
    """Whether a flight starts or ends in a cell."""
    low, high = stair[:, 2].min(), stair[:, 2].max()
    return bool(low - sizes.LOW < floor < high + sizes.GAP and shapely.contains_xy(plan, *stair[:, :2].mean(axis=0)))
