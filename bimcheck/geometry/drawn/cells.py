"""Each space's cell: the solid between the planes that its surfaces are drawn in."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.close import enclosed
from bimcheck.geometry.drawn.partition import partitioned
from bimcheck.geometry.drawn.sheets import Sheet
from bimcheck.geometry.planes import PlanarFace, faces_of
from bimcheck.geometry.solids import GEOMETRY_FAULTS, Solid, corners_of, grown, tidied, union
from bimcheck.geometry.tiling import clashes
from bimcheck.model.survey import SurveyedSpace


@dataclass(frozen=True, eq=False)
class SpaceCell:
    """A space up to its drawn surfaces."""

    id: str
    solid: Solid
    sheets: Sequence[Sheet]
    body: Solid | None = None
    """The space's own shell, where it has one that closes."""
    closed: bool = True
    """False where neither its surfaces nor its shell close."""

    @cached_property
    def faces(self) -> list[PlanarFace]:
        """Facing outwards."""
        return faces_of(corners_of(self.solid))

    @cached_property
    def body_faces(self) -> list[PlanarFace]:
        """Facing outwards."""
        return [] if self.body is None else faces_of(corners_of(self.body))


def cells_of(
    spaces: Sequence[SurveyedSpace], sheets: Mapping[str, Sequence[Sheet]], outermost: bool = False
) -> dict[str, SpaceCell]:
    """From its surfaces, else its shell, else what it sees of them. A space for which all three fail has no cell.

    Where the surfaces are the `outermost` faces, the shell is a whole wall away from them, so it comes last.
    """
    cells, loose, bodies = {}, {}, {}
    for space in spaces:
        own = sheets[space.id]
        walls = [sheet.face for sheet in own if not sheet.is_filling and sheet.other != space.id]
        shell: list[PlanarFace] = []
        with suppress(*GEOMETRY_FAULTS):
            shell = [face for mesh in space.body for face in faces_of(mesh.vertices[mesh.faces])]
        solid, body = _closed(walls), _closed(shell)
        if solid is None and any(sheet.other == space.id for sheet in own):
            solid = _closed([sheet.face for sheet in own if not sheet.is_filling])
        if solid is None and (body is None or outermost):
            bodies[space.id] = body
            loose[space.id] = walls if len(walls) >= 4 else walls + shell
        else:
            cells[space.id] = SpaceCell(space.id, body if solid is None else solid, own, body)
    taken = union([cell.solid for cell in cells.values()])
    with suppress(*GEOMETRY_FAULTS):
        for id, solid in partitioned(loose).items():
            if (solid ^ taken).volume() > tol.SMALLEST_ROOM / 10:
                solid = tidied(solid - grown(taken, tol.OVERLAP))
            solid = union([part for part in solid.decompose() if part.volume() > tol.SMALLEST_ROOM])
            if not solid.is_empty():
                cells[id] = SpaceCell(id, solid, sheets[id], bodies[id], closed=False)
    cells |= {
        id: SpaceCell(id, body, sheets[id], body) for id, body in bodies.items() if id not in cells and body is not None
    }
    return dict(sorted(cells.items()))


def apart(cells: Mapping[str, SpaceCell]) -> tuple[dict[str, SpaceCell], list[tuple[str, str]]]:
    """Give what two cells share to the smaller, and list those pairs. A cell may be left empty."""
    order = sorted(cells, key=lambda id: np.round(cells[id].solid.volume(), 4))
    found, pairs = dict(cells), []
    for small, large, shared in clashes({id: cells[id].solid for id in order}, tol.TOUCH):
        rest = tidied(found[large].solid - grown(cells[small].solid, tol.OVERLAP))
        found[large] = replace(found[large], solid=rest)
        if shared.volume() > tol.SMALLEST_VOID:
            pairs.append((small, large))
    return found, pairs


def _closed(faces: Sequence[PlanarFace]) -> Solid | None:
    try:
        solid = enclosed(faces)
    except GEOMETRY_FAULTS:
        return None
    return solid if solid is not None and solid.volume() > tol.SMALLEST_ROOM else None
