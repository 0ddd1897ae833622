"""Split the faces of a cell by the surface that is drawn there, and by the cell that lies beyond."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.drawn.cells import SpaceCell
from bimcheck.geometry.drawn.sheets import Sheet
from bimcheck.geometry.planes import OrientedPlane, PlanarFace, Region, common, merged, polygons, widened, without
from bimcheck.geometry.scene import RayScene

REACH = 0.5
"""m. A surface this near a cell's face belongs to it, and cells this near each other have one wall between them."""


@dataclass(frozen=True, eq=False)
class CellSide:
    """A part of a cell's face."""

    face: PlanarFace
    sheet: Sheet | None
    neighbour: str | None
    gap: float
    """From the face to the neighbour's cell."""
    drawn: bool = True
    """False where no surface covers it; `sheet` is then the nearest one, if any."""


def sides_of(cell: SpaceCell, cells: RayScene) -> list[CellSide]:
    """They cover the cell."""
    sheets = sorted((s for s in cell.sheets if not s.is_filling), key=lambda sheet: sheet.element is None)
    # A wall that runs on above the roof of the room that it names does not tell what is there.
    others = {target.id for target in cells.targets} - {cell.id}
    exposed = [sheet for sheet in sheets if sheet.other not in others]
    sides = []
    for face in cell.faces:
        found: list[CellSide] = []
        for (neighbour, gap), region in _contacts(face, cell.id, cells).items():
            found += _claimed(PlanarFace(face.plane, region), neighbour, gap, sheets if neighbour else exposed)
        sides += _without_wall_ends(found)
    return sides


def height_above(plane: OrientedPlane, face: PlanarFace) -> float | None:
    """How far a face lies beyond a plane; None if they are not about parallel."""
    if abs(plane.normal @ face.plane.normal) < tol.FLAT:
        return None
    return float(plane.local(face.centre())[2])


def is_substantial(region: Region) -> bool:
    """It is more than the hairline that rounding leaves along an edge."""
    return bool(region.area > tol.WELD * region.length)


def shared_out(face: PlanarFace, claims: Sequence[Region]) -> list[Region]:
    """Each claim takes its part of the face in turn; the rest goes to the nearest. Some shares may be empty."""
    rest = face.region
    shares: list[list[Region]] = [[] for _ in claims]
    for margin in (0.0, tol.FRAME, REACH):
        for share, claim in zip(shares, claims, strict=True):
            if not rest.is_empty and is_substantial(part := common(rest, widened(claim, margin) if margin else claim)):
                share.append(part)
                rest = without(rest, part)
    if not rest.is_empty:
        shares[int(shapely.distance(rest, claims).argmin())].append(rest)
    return [merged(share) for share in shares]


def _contacts(face: PlanarFace, own: str, cells: RayScene) -> dict[tuple[str | None, float], Region]:
    found = defaultdict(list)
    for part in cells.look(face, REACH):
        facing = (
            span
            for span in part.spans
            if span.leave > tol.SAME_PLANE and (span.enter < tol.FIT or span.normal @ face.plane.normal < -tol.PARALLEL)
        )
        span = next(facing, None)
        seen = (None, 0.0) if span is None or span.target.id == own else (span.target.id, max(span.enter, 0.0))
        found[seen[0], round(seen[1], 3) if seen[1] > tol.SAME_PLANE else 0.0].append(part.region)
    keys = list(found)
    regions = [merged(found[key]) for key in keys] if len(keys) > 1 else [face.region] * len(keys)
    return {key: region for key, region in zip(keys, regions, strict=True) if not region.is_empty}


def _claimed(face: PlanarFace, neighbour: str | None, gap: float, sheets: Sequence[Sheet]) -> Iterator[CellSide]:
    """Surfaces that agree on what lies beyond come first, then the nearer ones."""
    heights = {s: abs(h) for s in sheets if (h := height_above(face.plane, s.face)) is not None and abs(h) < REACH}
    outlines = {sheet: face.plane.carry(sheet.face.region, sheet.face.plane) for sheet in heights}
    near = [sheet for sheet in heights if shapely.distance(outlines[sheet], face.region) < tol.OPEN_GAP]
    near.sort(key=lambda sheet: (sheet.other != neighbour, heights[sheet] // tol.FIT))
    rest = face.region
    for sheet in near:
        if not rest.is_empty and is_substantial(part := common(rest, outlines[sheet])):
            rest = without(rest, part)
            if not is_substantial(rest):
                part, rest = merged([part, rest]), shapely.Polygon()
            across_a_yard = sheet.external and gap > tol.CAVITY
            yield CellSide(PlanarFace(face.plane, part), sheet, None if across_a_yard else neighbour, gap)
    if not rest.is_empty:
        alike = [s for s in near if (s.other == neighbour) and shapely.distance(outlines[s], rest) < tol.OPEN_GAP]
        nearest = min(alike, key=lambda sheet: shapely.distance(outlines[sheet], rest), default=None)
        yield CellSide(PlanarFace(face.plane, rest), nearest, neighbour, gap, drawn=False)


def _without_wall_ends(sides: list[CellSide]) -> list[CellSide]:
    """A strip of a face that looks along the gap between two other cells is not outdoors: it goes with them."""
    shared = [side for side in sides if side.neighbour]
    if not shared or len(shared) == len(sides):
        return sides
    kept, strips = [], []
    for side in sides:
        if not side.neighbour:
            half = (tol.SLIVER if side.sheet else tol.CAVITY) / 2
            wide = common(side.face.region, widened(widened(side.face.region, -half), half + tol.WELD))
            strips += polygons(without(side.face.region, wide))
            kept += [] if wide.is_empty else [replace(side, face=PlanarFace(side.face.plane, wide))]
    if not strips:
        return sides
    plane = shared[0].face.plane
    shares = shared_out(PlanarFace(plane, merged(strips)), [side.face.region for side in shared])
    return kept + [
        replace(side, face=PlanarFace(plane, merged([side.face.region, share])))
        for side, share in zip(shared, shares, strict=True)
    ]
