"""A building's surfaces as second-level space boundaries: walls gross, and split until both of their sides match."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.planes import (
    OrientedPlane,
    Region,
    common,
    fused,
    is_sliver,
    merged,
    polygons,
    rings_of,
    widened,
    without,
)
from bimcheck.model.boundary import Boundary, Nature
from bimcheck.model.building import Beyond, Building, Outline, Surface
from bimcheck.model.survey import Array


@dataclass(eq=False)
class _Sheet:
    """A surface on its way to becoming boundaries. `region` is the part of it that is not yet given out."""

    space: str
    surface: Surface
    plane: OrientedPlane
    region: Region
    element: str | None
    is_filling: bool
    fillings: list[tuple[str, Region]] = field(default_factory=list)

    @property
    def nature(self) -> Nature:
        return "physical" if self.element else "virtual" if self.surface.kind == "virtual" else "unknown"


def second_level(building: Building) -> tuple[Boundary, ...]:
    """The boundaries of every room. A void has none, so those that face it have no opposite."""
    fillings = {element.id for element in building.elements if element.kind in ("window", "door")}
    rooms = {space.id: space.shape for space in building.spaces if space.shape and not space.void}
    sheets = [sheet for id, shape in rooms.items() for sheet in _gross(id, shape.surfaces, fillings)]
    facing: dict[tuple[str, str], list[_Sheet]] = defaultdict(list)
    for sheet in sheets:
        if sheet.surface.neighbour in rooms:
            facing[sheet.space, sheet.surface.neighbour].append(sheet)
    boundaries: list[Boundary] = []
    for (here, there), near in facing.items():
        if here < there:
            for a, b, middle in _opposed(near, facing.get((there, here), [])):
                _add_pairs(boundaries, a, b, middle)
    for sheet in sheets:
        # What no face of the neighbour answers lies against the construction round that room.
        beyond = "solid" if sheet.surface.neighbour in rooms else sheet.surface.beyond
        for piece in _pieces(sheet.region):
            parent = len(boundaries)
            whole = _boundary(sheet, sheet, beyond, _outline(sheet.plane, piece))
            boundaries.append(whole)
            for id, part in _laid_over(piece, sheet.fillings):
                outline = _outline(sheet.plane, part)
                boundaries.append(replace(whole, element=id, nature="physical", outline=outline, parent=parent))
    return tuple(boundaries)


def _gross(space: str, surfaces: Sequence[Surface], fillings: set[str]) -> list[_Sheet]:
    """A room's sheets, with each window and door taken back into the one that it was cut from."""
    sheets = []
    for surface in surfaces:
        if surface.inner:
            plane = OrientedPlane.through(np.array(surface.inner[0][0][0]), np.array(surface.normal))
            region = merged([plane.region(outline) for outline in surface.inner])
            sheets.append(_Sheet(space, surface, plane, region, surface.element, surface.element in fillings))
    hosts = [sheet for sheet in sheets if not sheet.is_filling]
    loose = [replace(sheet, region=part) for sheet in sheets if sheet.is_filling for part in polygons(sheet.region)]
    # In rounds, since a window may touch only other windows.
    while len(left := [filling for filling in loose if not _lay_in(filling, hosts)]) < len(loose):
        loose = left
    named = [sheet for sheet in hosts if sheet.element]
    for sheet in hosts:
        # Where a partition ends behind a wall or a floor, the surface names no element; those beside it do.
        if sheet.surface.beyond == "solid" and not sheet.element and (beside := _beside(sheet, named)):
            sheet.element = beside.element
    return hosts + [_framed(filling, named) for filling in loose]


def _framed(filling: _Sheet, hosts: Sequence[_Sheet]) -> _Sheet:
    """A window in a recess, or on a light well in a buried wall, gets its own piece of that wall to lie on."""
    wall = _beside(filling, hosts) or _beside(filling, hosts, tol.BUILD_UP)
    if wall is None or filling.element is None:
        return filling
    return replace(filling, element=wall.element, is_filling=False, fillings=[(filling.element, filling.region)])


def _lay_in(filling: _Sheet, hosts: Sequence[_Sheet]) -> bool:
    own = filling.surface
    alike = [h for h in hosts if h.element and (h.surface.beyond, h.surface.neighbour) == (own.beyond, own.neighbour)]
    host = _beside(filling, alike)
    if host is None or filling.element is None:
        return False
    region = host.plane.carry(filling.region, filling.plane)
    host.fillings.append((filling.element, region))
    host.region = fused([host.region, region], tol.OVERLAP, tol.OVERLAP / 10)  # rounding leaves them a hair apart
    return True


def _beside(sheet: _Sheet, others: Sequence[_Sheet], apart: float = tol.SAME_PLANE) -> _Sheet | None:
    """Of the parallel ones at most this far `apart`, the one that shares the longest edge, seen square on."""
    best, most = None, tol.SLIVER * tol.WELD
    wider = widened(sheet.region, tol.WELD)
    rim = sheet.plane.world(shapely.get_coordinates(wider))
    for other in others if len(rim) else ():
        aligned = other.plane.normal @ sheet.plane.normal > tol.SAME_DIRECTION
        if aligned and np.abs(other.plane.local(rim)[:, 2]).max() < apart:
            reach = other.plane.carry(wider, sheet.plane)
            if (shared := shapely.intersection(reach, other.region, grid_size=tol.GRID).area) > most:
                best, most = other, shared
    return best


def _opposed(near: Sequence[_Sheet], far: Sequence[_Sheet]) -> list[tuple[_Sheet, _Sheet, OrientedPlane]]:
    """The sheets that lie back to back, the closest first, each two with a plane that halves their angle.

    Seen square on to that plane, an outline has the same area on both, even where they are not quite parallel.
    """
    found = []
    for a in near:
        for b in far:
            if a.plane.normal @ b.plane.normal > -tol.PARALLEL:
                continue
            across = a.plane.normal - b.plane.normal
            middle = OrientedPlane.through(np.zeros(3), across / np.linalg.norm(across))
            shared = common(middle.carry(a.region, a.plane), middle.carry(b.region, b.plane))
            if not shared.is_empty:
                centre = shapely.get_coordinates(shared.centroid)
                gap = float((_onto(b.plane, middle, centre) - _onto(a.plane, middle, centre))[0] @ middle.normal)
                if -tol.FIT < gap < max(a.surface.thickness, b.surface.thickness) + tol.CAVITY:
                    found.append((round(gap, 4), a, b, middle))
    return [(a, b, middle) for _, a, b, middle in sorted(found, key=lambda each: each[0])]


def _onto(plane: OrientedPlane, middle: OrientedPlane, points: Array) -> Array:
    """Points of the middle plane, carried along its normal to `plane`."""
    start = middle.world(points)
    return start + np.outer((plane.offset - start @ plane.normal) / (middle.normal @ plane.normal), middle.normal)


def _back(sheet: _Sheet, middle: OrientedPlane, region: Region) -> Region:
    return shapely.transform(region, lambda points: sheet.plane.local(_onto(sheet.plane, middle, points))[:, :2])


def _add_pairs(boundaries: list[Boundary], a: _Sheet, b: _Sheet, middle: OrientedPlane) -> None:
    """Give out what two sheets share. Both sides get the same outlines, windows and doors, and the same nature."""
    shared = common(middle.carry(a.region, a.plane), middle.carry(b.region, b.plane))
    lead = max(a, b, key=lambda sheet: (sheet.is_filling, sheet.nature == "physical", sheet.nature == "unknown"))
    fillings = [(id, middle.carry(region, sheet.plane)) for sheet in (a, b) for id, region in sheet.fillings]
    for piece in _pieces(shared):
        first = len(boundaries)
        for id, part in [(None, piece), *_laid_over(piece, [] if lead.is_filling else fillings)]:
            index = len(boundaries)
            for side, sheet in enumerate((a, b)):
                like = sheet if (sheet.nature, sheet.is_filling) == (lead.nature, lead.is_filling) else lead
                boundary = _boundary(sheet, like, "space", _outline(sheet.plane, _back(sheet, middle, part)))
                if id is not None:
                    boundary = replace(boundary, element=id, nature="physical", parent=first + side)
                boundaries.append(replace(boundary, opposite=index + 1 - side))
    if not shared.is_empty:
        for sheet in (a, b):
            sheet.region = without(sheet.region, _back(sheet, middle, shared))


def _laid_over(piece: Region, fillings: Sequence[tuple[str, Region]]) -> Iterator[tuple[str, Region]]:
    """The parts of windows and doors that lie on a piece, none over another."""
    for id, region in fillings:
        if not piece.is_empty and not (part := common(piece, region)).is_empty:
            yield from ((id, each) for each in _pieces(part))
            piece = without(piece, part)


def _pieces(region: Region) -> list[Region]:
    """Its polygons, without the hairlines and spikes that cutting along a rounded edge leaves."""
    opened = widened(widened(region, -tol.OVERLAP), tol.OVERLAP)
    parts = polygons(shapely.simplify(opened, tol.OVERLAP / 10))
    return [part for part in parts if not is_sliver(part, tol.WELD)]


def _outline(plane: OrientedPlane, polygon: Region) -> Outline:
    rings = rings_of(shapely.orient_polygons(polygon))
    return tuple(tuple(map(tuple, plane.world(ring).tolist())) for ring in rings)


def _boundary(sheet: _Sheet, like: _Sheet, beyond: Beyond, outline: Outline) -> Boundary:
    return Boundary(sheet.space, like.element, like.nature, beyond, sheet.surface.normal, outline)
