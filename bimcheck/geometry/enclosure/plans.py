"""The plan of one level: what divides it, and the cells between."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.apertures import Aperture
from bimcheck.geometry.enclosure import sizes
from bimcheck.geometry.enclosure.levels import FloorLevel
from bimcheck.geometry.fabric import ElementSolid
from bimcheck.geometry.planes import NOWHERE, UP, Region, fused, polygons, region_of, widened
from bimcheck.geometry.scene import RayScene
from bimcheck.geometry.solids import Solid

_BOX = 12
"""The triangles of a wall that has no opening."""
MOST_OPEN = 0.2
"""A cell with more of its outline open to outdoors is a porch or a passage."""
MOST_MISSING = 0.34
"""Unless one of its four walls is missing."""


class Cell(NamedTuple):
    """An enclosed area of a plan."""

    region: Region
    lacks_wall: bool
    """It is open to outdoors over more than a doorway, and may be a recess in the facade."""


@dataclass(frozen=True, eq=False)
class Dividers:
    """What divides a level, each with its outline in plan."""

    pieces: dict[ElementSolid, Region]
    apertures: dict[Aperture, Region]

    def doorways(self, cell: Region, walls: Iterable[ElementSolid], floor: float) -> int:
        """How many doors, and empty openings that one walks through, a cell has on its floor."""
        close = widened(cell, tol.FIT)
        panes = [plan for plan in self.apertures.values() if plan.distance(cell) < sizes.GAP]
        shut = shapely.union_all(widened(panes, tol.FRAME))
        count = 0
        for wall in walls:
            if wall.kind == "wall" and len(wall.areas) > _BOX and wall.box[1, 2] > floor + sizes.STANDING:
                empty = self.pieces[wall].difference(plan_between(wall.solid, floor + sizes.STEP, floor + sizes.LOW))
                fronts = polygons(empty.difference(shut).intersection(close))
                count += sum(front.length > 2 * sizes.GAP + tol.FRAME for front in fronts)
        doors = (one for one in self.apertures if one.kind == "door" and abs(one.box[0, 2] - floor) < sizes.GAP)
        return count + sum(_faces(door, cell) for door in doors)

    def round(self, cell: Region) -> tuple[list[ElementSolid], list[Aperture]]:
        """The walls and roofs, and the windows and doors, that lie along a cell."""
        close, near = widened(cell, tol.FIT), widened(cell, sizes.GAP)
        shapely.prepare([close, near])
        pieces = [
            piece
            for piece, plan in self.pieces.items()
            if close.intersects(plan) and shapely.intersection(close, plan).area > tol.FIT * tol.SLIVER
        ]
        apertures = [one for one, plan in self.apertures.items() if near.intersects(plan) and _faces(one, cell)]
        return pieces, apertures


def plan_between(solid: Solid, low: float, high: float) -> Region:
    """The shadow of what a solid has between two heights."""
    _, _, bottom, _, _, top = solid.bounding_box()
    part = solid.trim_by_plane(UP, low) if bottom < low else solid
    part = part.trim_by_plane(-UP, -high) if top > high else part
    rings = [shapely.polygons(ring) for ring in part.project().to_polygons() if len(ring) > 2]
    if len(rings) == 1 and rings[0].is_valid:
        return region_of(rings[0])
    found = NOWHERE
    for ring in sorted(rings, key=lambda ring: -ring.area):
        found = (shapely.union if ring.exterior.is_ccw else shapely.difference)(found, shapely.make_valid(ring))
    return region_of(found)


def dividers_of(
    level: FloorLevel, upright: Sequence[ElementSolid], lying: RayScene, apertures: Iterable[Aperture], every: RayScene
) -> Dividers:
    """The walls that stand on a level and are tall or reach a roof, the roofs that come down to it, and the panes."""
    low, standing = level.top + tol.SEAL, level.floor + sizes.STANDING
    pieces = {}
    for wall in upright:
        if wall.box[1, 2] > low + tol.TOUCH and wall.box[0, 2] < standing:
            plan = plan_between(wall.solid, low, level.floor + _counted_up_to(wall))
            if not plan.is_empty and (wall.box[1, 2] > standing or _is_topped(wall, plan, low, every)):
                pieces[wall] = plan
    for roof in lying.targets:
        reaches = roof.box[0, 2] < level.floor + sizes.GAP and roof.box[1, 2] > level.top + sizes.GAP
        if reaches and isinstance(roof, ElementSolid) and not (eaves := _eaves(roof, level)).is_empty:
            pieces[roof] = eaves
    panes = {
        aperture: shapely.multipoints(np.array(aperture.plug().to_mesh64().vert_properties)[:, :2]).convex_hull
        for aperture in apertures
        if abs(aperture.axis[2]) < 0.25 and aperture.box[1, 2] > low + sizes.STEP and aperture.box[0, 2] < standing
    }
    return Dividers(pieces, panes)


def cells_of(dividers: Dividers, taken: Region) -> list[Cell]:
    """The areas that the dividers enclose, less what is `taken`, largest first."""
    solid = [*dividers.pieces.values(), *dividers.apertures.values(), taken]
    barrier = region_of(shapely.union_all(solid, grid_size=tol.GRID))
    if barrier.is_empty:
        return []
    inside = _filled(barrier, sizes.GAP)
    cells = [Cell(region, False) for region in _rooms_in(inside, barrier)]
    for gap, most_open in ((sizes.OUTER_GAP, MOST_OPEN), (sizes.MISSING_WALL, MOST_MISSING)):
        outline = _filled(barrier, gap)
        if outline.area > inside.area + sizes.SMALLEST_FLOOR:
            found = _leaking(inside, outline, widened(barrier, tol.FIT), most_open)
            cells += [Cell(region, gap > sizes.OUTER_GAP) for region in found]
            inside = region_of(shapely.union_all([inside, *found]))
    others = [*(cell.region for cell in cells), taken]
    cells = [cell._replace(region=_without_islands(cell.region, others)) for cell in cells]
    return sorted(cells, key=lambda cell: (cell.lacks_wall, -round(cell.region.area, 2)))


def _leaking(inside: Region, outline: Region, walled: Region, most_open: float) -> list[Region]:
    """The cells that an outline adds by bridging wider gaps. They end at the inner face of the wall with the gap."""
    area = region_of(outline.difference(inside))
    wide = widened(widened(area, -sizes.OUTER_GAP / 2), sizes.OUTER_GAP / 2 + tol.OVERLAP)
    rim = widened(outline.boundary, tol.OPEN_GAP)
    reveals = [part for part in polygons(area.difference(wide)) if part.difference(rim).area < tol.SPECK]
    cells = _rooms_in(area, shapely.union_all([inside, *reveals]))
    return [cell for cell in cells if cell.exterior.difference(walled).length < most_open * cell.exterior.length]


def _filled(barrier: Region, gap: float) -> Region:
    """All that the barrier encloses once its gaps are bridged, with the barrier itself."""
    shut = [shapely.Polygon(part.exterior) for part in polygons(widened(barrier, gap / 2))]
    return region_of(shapely.union(shapely.make_valid(widened(shapely.union_all(shut), -gap / 2)), barrier))


def _rooms_in(area: Region, barrier: Region) -> list[Region]:
    """The parts of an area that are clear of the barrier, parted wherever they are narrower than a gap."""
    clear = region_of(area.difference(barrier))
    found: list[Region] = []
    for part in polygons(clear):
        if part.area < sizes.SMALLEST_FLOOR:
            continue
        for core in sorted(polygons(widened(part.simplify(tol.OVERLAP), -sizes.GAP / 2)), key=lambda core: -core.area):
            whole = shapely.intersection(widened(core, sizes.GAP / 2 + tol.WELD), part)
            cell = max(polygons(whole.difference(shapely.union_all(found))), key=lambda one: one.area, default=None)
            if cell is not None and cell.area > sizes.SMALLEST_FLOOR:
                found += polygons(_plain(cell))[:1]
    return found


def _plain(cell: Region) -> Region:
    """Without the spikes and the needless corners that joints between walls leave."""
    blunt = widened(widened(cell, -tol.SAME_PLANE), tol.SAME_PLANE)
    return shapely.simplify(max(polygons(blunt), key=lambda part: part.area, default=cell), 2 * tol.WELD)


def _without_islands(cell: Region, others: Sequence[Region]) -> Region:
    """A column, or a wall that stands free, bounds nothing. An island that holds a room or a shaft stays out."""
    holes = [shapely.Polygon(ring) for ring in cell.interiors]
    kept = [
        hole.exterior
        for hole in holes
        if not widened(hole, -sizes.GAP).is_empty or shapely.intersects(widened(hole, -tol.FIT), others).any()
    ]
    return cell if len(kept) == len(holes) else shapely.Polygon(cell.exterior, kept)


def _counted_up_to(wall: ElementSolid) -> float:
    """A plumb wall counts up to its highest lintel. One that leans would take the floor under it."""
    leans = wall.areas[(np.abs(wall.normals[:, 2]) > 0.02) & (np.abs(wall.normals[:, 2]) < 0.5)].sum()
    return sizes.STANDING if leans > wall.areas.sum() / 4 else sizes.LINTEL


def _is_topped(wall: ElementSolid, plan: Region, low: float, every: RayScene) -> bool:
    """Whether a roof, a slab or another wall lies over most of a low wall, within a gap of its top."""
    box = np.array([(*wall.box[0, :2], low), wall.box[1] + UP * sizes.GAP])
    others = [one for one in every.near(box, -tol.TOUCH) if one.box[1, 2] > wall.box[1, 2] + tol.TOUCH]
    left = plan
    for one in sorted(others, key=lambda one: -np.ptp(one.box[:, :2], axis=0).prod()):
        left = left.difference(plan_between(one.solid, low, box[1, 2]))
        if left.area < plan.area / 2:
            return True
    return False


def _eaves(roof: ElementSolid, level: FloorLevel) -> Region:
    """Where a sloping roof meets a floor, or passes within a gap over its edge."""
    meeting = plan_between(roof.solid, level.floor + tol.WELD, level.floor + tol.SAME_PLANE)
    if not level.decks:
        return meeting
    over = plan_between(roof.solid, level.floor + tol.WELD, level.floor + sizes.GAP)
    return fused([meeting, region_of(over.difference(level.plan))], tol.WELD, tol.WELD)


def _faces(aperture: Aperture, cell: Region) -> bool:
    """Whether the cell lies in front of a window or door, on either side."""
    reach = aperture.axis[:2] * (aperture.depth / 2 + sizes.GAP)
    middle = aperture.outline[:, :2].mean(axis=0)
    return bool(cell.intersects(shapely.LineString([middle - reach, middle + reach])))
