"""How thick each side of a cell is, and where in that thickness it was drawn."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.drawn.cells import SpaceCell
from bimcheck.geometry.drawn.sides import REACH, CellSide, height_above
from bimcheck.geometry.planes import PlanarFace, common
from bimcheck.geometry.probing.zones import kind_of

Position = Literal["inner", "centre", "outer"]
"""Where in the envelope's thickness the surfaces are drawn."""

ASSUMED = {"inner walls": 0.1, "inner floors": 0.2, "outer walls, roofs and floors": tol.ASSUMED_THICKNESS}
"""m. Ordinary for a dwelling."""


@dataclass(frozen=True, eq=False)
class Lining:
    """A side with its thickness, and the distances from it to the inner and the outer mesh."""

    side: CellSide
    thickness: float
    inward: float
    outward: float
    assumed: str | None = None
    """Which of `ASSUMED` the thickness is."""


class Placement:
    """What a model shows of where its surfaces were drawn. `levels` are the heights of its storeys."""

    def __init__(
        self,
        cells: Mapping[str, SpaceCell],
        sides: Mapping[str, Sequence[CellSide]],
        levels: Sequence[float],
        position: Position | None,
    ) -> None:
        self._cells = cells
        self.outermost = position == "outer"
        """The cells are the outer meshes already."""
        self.levels = () if position in ("centre", "outer") else levels
        self.clear = {id for id, found in sides.items() if _has_clear_body(cells[id], found, self.outermost)}
        """The spaces whose own shell lies inside their walls' surfaces, and so shows their inner faces."""
        shared = [side for found in sides.values() for side in found if side.neighbour and _is_wall(side)]
        self.on_faces = _mostly(shared, [side.gap > 0 for side in shared]) if position is None else position == "inner"
        """The surfaces are the rooms' faces, not centre lines."""

    def lining(self, id: str, side: CellSide) -> Lining:
        """A distance that the model shows goes before the construction's thickness, and that before an assumption."""
        sheet, cell = side.sheet, self._cells[id]
        layers = sheet.element.layers if sheet and sheet.element else ()
        stated = sum(layer.thickness or 0 for layer in layers)
        stated = stated if tol.SAME_PLANE < stated < tol.BUILD_UP else 0.0
        inner = side.neighbour is not None or (sheet is not None and sheet.external is False)
        what = ("inner walls" if _is_wall(side) else "inner floors") if inner else "outer walls, roofs and floors"
        thickness, assumed = (stated, None) if stated else (ASSUMED[what], what)
        near = _inset(side.face, cell)
        measured = id in self.clear or near > tol.FIT
        # Where a cell is the space's shell, its surfaces may lie further out.
        beyond = max(height_above(side.face.plane, sheet.face) or 0, 0) if sheet and cell.solid is cell.body else 0
        if self.is_air(side):
            return Lining(side, 0.0, near if measured else 0.0, side.gap / 2)
        if side.neighbour:
            other = self._cells[side.neighbour]
            far = _inset(side.face, other, facing=-1) if other.id in self.clear else 0.0
            if side.gap > tol.FIT or (id in self.clear and other.id in self.clear and near + far > tol.SAME_PLANE):
                return Lining(side, near + max(far, side.gap), near, side.gap / 2)
            inward = near if measured else max(thickness * self._share(side) - side.gap / 2, 0.0)
            return Lining(side, max(thickness, inward), inward, side.gap / 2, assumed)
        if self.outermost:
            inward = near if measured else thickness / (2 if inner else 1)
            return Lining(side, max(thickness, inward), inward, 0.0, assumed)
        if measured or beyond > tol.SAME_PLANE:
            if not stated and _is_wall(side) and near + beyond > tol.SAME_PLANE:
                thickness, assumed = 2 * (near + beyond), None
            inward = near
        else:
            inward = 0.0 if self.on_faces else thickness * self._share(side, outer=not inner)
        outward = max(thickness / (2 if inner else 1) - inward, 0.0)
        return Lining(side, max(thickness, inward), inward, outward, assumed)

    @staticmethod
    def is_air(side: CellSide) -> bool:
        """The side is drawn as no wall at all."""
        return side.sheet is not None and side.sheet.element is None

    def _share(self, side: CellSide, outer: bool = False) -> float:
        """How much of the thickness lies in this cell. A storey's level is the top of its floor."""
        up, height = side.face.plane.normal[2], side.face.centre()[2]
        if abs(up) > tol.SAME_DIRECTION and any(abs(height - level) < tol.TOUCH for level in self.levels):
            return 0.0 if up < 0 else 0.5 if outer else 1.0
        return 0.5


def _is_wall(side: CellSide) -> bool:
    return kind_of(side.face.plane) == "wall"


def _mostly(sides: Sequence[CellSide], holds: Sequence[bool]) -> bool:
    areas = np.array([side.face.region.area for side in sides])
    return bool(areas @ np.array(holds) > areas.sum() / 2)


def _has_clear_body(cell: SpaceCell, sides: Sequence[CellSide], outermost: bool) -> bool:
    if cell.body is None or cell.body is cell.solid or (cell.body ^ cell.solid).volume() < 0.98 * cell.body.volume():
        return False
    walls = [side for side in sides if _is_wall(side) and not Placement.is_air(side)]
    return outermost or _mostly(walls, [_inset(side.face, cell) > 0 for side in walls])


def _inset(face: PlanarFace, cell: SpaceCell, facing: int = 1) -> float:
    """From a face to the one of a cell's own shell that covers most of it: behind it, or in front if `facing` is -1."""
    reach = REACH if kind_of(face.plane) == "wall" else tol.PLENUM
    best = (0.0, 0.0)
    for other in cell.body_faces:
        if facing * (other.plane.normal @ face.plane.normal) > tol.SAME_DIRECTION:
            distance = -facing * float(face.plane.local(other.centre())[2])
            if -tol.SAME_PLANE < distance < reach:
                best = max(best, (common(face.region, face.plane.carry(other.region, other.plane)).area, -distance))
    return -best[1] if best[0] > 0 and -best[1] > tol.SAME_PLANE else 0.0
