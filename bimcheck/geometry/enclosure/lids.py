"""What lies under and over a cell of the plan, and the solid between."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.enclosure import sizes
from bimcheck.geometry.enclosure.levels import FloorLevel
from bimcheck.geometry.fabric import ElementSolid
from bimcheck.geometry.planes import UP, OrientedPlane, PlanarFace, Region, merged, polygons, widened
from bimcheck.geometry.scene import RayCell, RayScene, Span
from bimcheck.geometry.solids import Solid, prism, tidied, union
from bimcheck.model.survey import Array


@dataclass(frozen=True, eq=False)
class Lid:
    """A part of a cell under one plane, whose normal points down; or under the sky."""

    region: Region
    plane: OrientedPlane | None

    @property
    def slopes(self) -> bool:
        return self.plane is not None and self.plane.normal[2] > -tol.FLAT

    def heights(self, points: Array | None = None) -> Array:
        """Over points in plan, or else over its own corners."""
        points = shapely.get_coordinates(self.region) if points is None else points
        if self.plane is None:
            return np.full(len(points), np.inf)
        return (self.plane.offset - points @ self.plane.normal[:2]) / self.plane.normal[2]  # type: ignore[no-any-return]

    def area_above(self, height: float) -> float:
        """Of the part that is higher than this."""
        heights = self.heights()
        if heights.min() >= height or heights.max() <= height:
            return float(self.region.area) if heights.min() >= height else 0.0
        return float(self.region.area * (heights.max() - height) / np.ptp(heights))


@dataclass(frozen=True)
class CellFloor:
    """The height of most of what lies under a cell, and the share of the cell that has anything under it."""

    height: float
    share: float
    is_hung: bool
    """It is the back of a suspended ceiling."""


def level_plane(height: float, facing: float = 1.0) -> OrientedPlane:
    """Facing up, its own axes are those of the plan."""
    return OrientedPlane.through(UP * height, UP * facing)


def floor_under(cell: Region, level: FloorLevel, lying: RayScene) -> CellFloor:
    """The level's own height where nothing lies under the cell."""
    down = level_plane(level.top, -1)
    face = PlanarFace(down, down.carry(cell, level_plane(level.top)))
    areas: dict[float, float] = {}
    hung = 0.0
    for part in lying.look(face, 2 * sizes.STEP):
        spans = [span for span in part.spans if span.enter > -tol.WELD and isinstance(span.target, ElementSolid)]
        if spans:
            height = round(level.top - spans[0].enter, 5)
            areas[height] = areas.get(height, 0.0) + part.region.area
            hung += part.region.area * all(getattr(span.target, "kind", "") == "covering" for span in spans)
    total = sum(areas.values())
    height = max(areas, key=lambda height: (round(areas[height], 2), height), default=level.floor)
    return CellFloor(height, total / cell.area, hung > total / 2)


def lids_over(cell: Region, level: FloorLevel, lying: RayScene, highest: float) -> list[Lid]:
    """What a ray meets first over each part of a cell, unless it is level and above the `highest`.

    Slits and ribs go with what lies beside them.
    """
    by_plane: dict[tuple[float, ...] | None, tuple[OrientedPlane | None, list[Region]]] = {}
    left = cell
    # Most ceilings are level and near, and what is far has many edges. A slope may bend beyond the nearer reach.
    for reach, steepest in ((2 * sizes.STOREY, tol.SAME_DIRECTION), (3 * tol.HEADROOM, 0.0)):
        bare = []
        for part in lying.look(PlanarFace(level_plane(level.top), left), reach):
            span = _ceiling(part, level, highest)
            if span and -span.normal[2] > steepest:
                plane = OrientedPlane.through(part.point + UP * span.enter, span.normal)
                key = (*np.round(plane.normal, 3).tolist(), round(plane.offset, 3))
                by_plane.setdefault(key, (plane, []))[1].append(part.region)
            else:
                bare.append(part.region)
        if not bare or (left := merged(bare)).is_empty:
            break
    else:
        by_plane[None] = (None, [left])
    return _without_slits([Lid(part, plane) for plane, own in by_plane.values() for part in polygons(merged(own))])


def _ceiling(part: RayCell, level: FloorLevel, highest: float) -> Span | None:
    first = next((span for span in part.spans if span.leave > 0 and not _is_landing(span, level)), None)
    return None if first and first.normal[2] < -tol.FLAT and level.top + first.enter > highest else first


def _is_landing(span: Span, level: FloorLevel) -> bool:
    piece = span.target
    if not isinstance(piece, ElementSolid) or piece.box[1, 2] > level.floor + sizes.STOREY - sizes.STEP:
        return False
    return piece.kind == "slab" and float(piece.areas @ np.abs(piece.normals[:, 2])) / 2 < sizes.LANDING


def _without_slits(lids: list[Lid]) -> list[Lid]:
    """A narrow part that steps up or down from a wide one takes that one's plane. The facets of a vault stay."""
    narrow = [lid for lid in lids if widened(lid.region, -sizes.GAP / 2).is_empty]
    wide = [lid for lid in lids if lid not in narrow]
    if not wide and narrow:
        wide = [max(narrow, key=lambda lid: round(lid.region.area, 3))]
        narrow.remove(wide[0])
    while taken := {lid: other for lid in narrow if (other := _continued_over(lid, wide))}:
        wide += [replace(lid, plane=other.plane) for lid, other in taken.items()]
        narrow = [lid for lid in narrow if lid not in taken]
    return _joined([*wide, *narrow])


def _continued_over(lid: Lid, wide: Sequence[Lid]) -> Lid | None:
    """The wide lid beside a narrow one that should run on over it: under a slit, or through a rib."""
    rim = widened(lid.region, tol.WELD)
    seams = {other: rim.intersection(other.region) for other in wide if rim.intersects(other.region)}
    touching = [other for other, seam in seams.items() if seam.area > tol.WELD * tol.SLIVER]
    other = max(touching, key=lambda one: (one.plane is not None, round(seams[one].area, 6)), default=None)
    if other is None or lid.plane is None:
        return other
    points = shapely.get_coordinates(seams[other])
    steps = np.abs(lid.heights(points) - other.heights(points)).max() > tol.TOUCH
    rise = other.heights(shapely.get_coordinates(lid.region)) - lid.heights()
    return other if steps and (rise.max() < sizes.GAP or not other.slopes) else None


def _joined(lids: Sequence[Lid]) -> list[Lid]:
    planes = dict.fromkeys(lid.plane for lid in lids)
    return [
        Lid(part, plane)
        for plane in planes
        for part in polygons(merged([lid.region for lid in lids if lid.plane is plane]))
    ]


def solid_under(lids: Sequence[Lid], cell: Region, floor: float, cuts: Sequence[Lid] = ()) -> Solid:
    """The cell from its floor up to the lids, and no higher than the `cuts` where there are any."""
    top = max(float(lid.heights().max()) for lid in lids if lid.plane) if any(lid.plane for lid in lids) else floor
    top = max([top, *(float(cut.heights().max()) for cut in cuts)]) + tol.TOUCH - floor
    ground = level_plane(floor)
    above = [
        prism(PlanarFace(ground, widened(lid.region, tol.OVERLAP / 2)), -1, top + 1).trim_by_plane(
            -lid.plane.normal, -lid.plane.offset
        )
        for lid in (*lids, *cuts)
        if lid.plane
    ]
    return tidied(prism(PlanarFace(ground, cell), 0, top) - union(above))
