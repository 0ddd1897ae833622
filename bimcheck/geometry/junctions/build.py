"""The stages from the rooms' surfaces to their junctions, in order."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from bimcheck.common.codes import JUNCTIONS_MISSING
from bimcheck.common.cores import spread
from bimcheck.common.messages import merged_notices
from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.fabric import Fabric
from bimcheck.geometry.junctions.corners import Corner, corners_of
from bimcheck.geometry.junctions.pieces import DraftArm, JunctionPiece, piece_of, runs_of
from bimcheck.geometry.junctions.plates import VIRTUAL, RoomPlate, constructions_of, plates_of
from bimcheck.geometry.junctions.stretches import Stretch, remaining
from bimcheck.geometry.junctions.structure import Structure, point_of
from bimcheck.geometry.junctions.walk import Walker
from bimcheck.geometry.ledger import FEWEST_ROOMS
from bimcheck.geometry.planes import cross
from bimcheck.geometry.solids import GEOMETRY_FAULTS
from bimcheck.model.building import Arm, Building, Element, Facing, Junction, JunctionKind

_ORDER = ("convex", "re_entrant", "flat")
FEWEST_RUNS = 100
"""To a process."""


def with_junctions(building: Building, elements: Sequence[Element], fabric: Fabric | None = None) -> Building:
    """Add the junctions, and those of the model's `elements` that only they name. gbXML has no `fabric`."""
    failed: set[str] = set()
    order = {space.id: n for n, space in enumerate(building.spaces)}
    plates, corners = _corners(building, elements, order, failed)
    structure = None if fabric is None else Structure(fabric, {element.id: element for element in elements})
    runs = list(runs_of(_pieces(Walker(plates, corners), corners, failed)))

    def attempt(run: list[JunctionPiece]) -> list[Junction] | None:
        try:
            return list(_junction(run, structure))
        except GEOMETRY_FAULTS:
            return None

    junctions: list[Junction] = []
    for run, made in zip(runs, spread(attempt, runs, FEWEST_RUNS), strict=True):
        if made is None:
            failed.update(side.plate.room for arm in run[0].arms for _, side in arm)
        junctions += made or ()
    junctions.sort(key=lambda found: (sorted(order[f.space] for arm in found.arms for f in arm.faces), found.start))
    named = {leaf.element for junction in junctions for arm in junction.arms for leaf in arm.build_up}
    named |= {element.id for element in building.elements}
    return replace(
        building,
        elements=tuple(sorted((e for e in elements if e.id in named), key=lambda element: element.id)),
        findings=merged_notices([*building.findings, *map(JUNCTIONS_MISSING, sorted(failed))])
        if failed
        else building.findings,
        junctions=tuple(junctions),
    )


def _corners(
    building: Building, elements: Sequence[Element], order: Mapping[str, int], failed: set[str]
) -> tuple[dict[str, list[RoomPlate]], list[Corner]]:
    constructions = constructions_of(elements)
    curtains = frozenset(element.id for element in elements if element.kind == "curtain_wall")
    shapes = {space.id: space.shape for space in building.spaces if space.shape}

    def attempt(room: str) -> tuple[list[RoomPlate], list[Corner]] | None:
        try:
            plates = plates_of(room, order[room], shapes[room], constructions, curtains)
            return plates, corners_of(plates)
        except GEOMETRY_FAULTS:
            return None

    rooms = zip(shapes, spread(attempt, list(shapes), FEWEST_ROOMS), strict=True)
    found = {room: both for room, both in rooms if both}
    failed.update(shapes.keys() - found.keys())
    return {room: plates for room, (plates, _) in found.items()}, [c for _, corners in found.values() for c in corners]


def _pieces(walker: Walker, corners: Sequence[Corner], failed: set[str]) -> Iterator[JunctionPiece]:
    """Walk round every stretch of every corner that no earlier walk has passed."""
    passed: dict[Corner, list[Stretch]] = defaultdict(list)
    for seed in sorted(filter(_is_seed, corners), key=lambda c: (_ORDER.index(c.bend), -round(c.length, 3))):
        try:
            for stretch in remaining([seed.stretch(seed.along)], passed[seed]):
                for found in walker.rounds(seed, stretch):
                    for corner in found.corners[1:]:
                        low, high = sorted(float(corner.at(found.axis, at) @ corner.along) for at in found.stretch)
                        passed[corner].append((low, high))
                    if piece := piece_of(found):
                        yield piece
        except GEOMETRY_FAULTS:
            failed.add(seed.sides[0].plate.room)


def _is_seed(corner: Corner) -> bool:
    """The facets of a curve make no junction, nor does a step in a wall of one construction."""
    constructions = {side.plate.main.construction for side in corner.sides}
    return len(constructions - {VIRTUAL}) == 2 if corner.bend in ("flat", "loose") else True


def _junction(run: list[JunctionPiece], structure: Structure | None) -> Iterator[Junction]:
    """The junction that these pieces make, if they make one. The longest of them speaks for all."""
    piece, length = run[0], sum(piece.length for piece in run)
    if length < tol.SHORTEST_JUNCTION:
        return
    limbs = {_arm(limb): limb for limb in piece.limbs}
    arms = [*limbs, *(structure.unseen_arms(piece) if structure else ())]
    kind = _kind(arms)
    if kind == "in_line" and len({limb.patch.construction for limb in piece.limbs}) == 1:
        return
    first = piece.limbs[0].direction
    sideways = cross(piece.axis, first)
    arms.sort(key=lambda arm: round(math.atan2(sideways @ arm.direction, first @ arm.direction), 3) % math.tau)
    seen = [(n, limbs[arm]) for n, arm in enumerate(arms) if arm in limbs]
    ends = np.array([end for part in run for end in (part.start, part.end)])
    start = ends[np.linalg.norm(ends - ends[0], axis=1).argmax()]
    end = ends[np.linalg.norm(ends - start, axis=1).argmax()]
    yield Junction(
        kind,
        start=min(point_of(start), point_of(end)),
        end=max(point_of(start), point_of(end)),
        length=round(length, 6),
        arms=tuple(arms),
        parted=next((n for n, limb in seen if structure and structure.is_parted(piece, limb)), None),
        short=next((n for n, limb in seen if structure and structure.stops_short(piece, limb)), None),
    )


def _arm(limb: DraftArm) -> Arm:
    faces = tuple(Facing(plate.room, patch.index) for plate, patch in limb.sides)
    return Arm(point_of(limb.direction), faces, limb.patch.surface.build_up)


def _kind(arms: Sequence[Arm]) -> JunctionKind:
    if len(arms) > 2:
        return "t" if len(arms) == 3 else "cross"
    return "in_line" if np.dot(arms[0].direction, arms[-1].direction) < -tol.PARALLEL else "corner"
