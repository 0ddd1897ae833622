"""Account for every storey, window and wall: what belongs to no room is a part of the building that is not checked."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.boxes import Boxes
from bimcheck.geometry.checks import unplaced_windows
from bimcheck.geometry.enclosure import sizes
from bimcheck.geometry.enclosure.levels import storeys_by_height
from bimcheck.geometry.fabric import ElementSolid, Fabric
from bimcheck.geometry.solids import Solid, box_of
from bimcheck.model.building import Space
from bimcheck.model.survey import Array, Survey

REAL_SHARE = 0.095
"""Of the windows' or the walls' area. Less is a gable window, a porch or a screen wall."""
LEAST_WALL = 19.5
"""m². The walls of a small room."""
STEP = 1.0
"""A wall is sampled about this far apart."""


def unchecked_parts(
    spaces: Sequence[Space], outers: Mapping[str, Solid], survey: Survey, fabric: Fabric
) -> Iterator[Notice]:
    """One warning, if a real share of the windows or walls, or a whole storey, belongs to no checked room.

    A wall round a void is accounted for. Windows in voids are not, but for a single one, as in a gable.
    """
    rooms = [space for space in spaces if space.shape and not space.void]
    placed = {surface.element for room in rooms if room.shape for surface in room.shape.surfaces}
    in_voids = {surface.element for space in spaces if space.void and space.shape for surface in space.shape.surfaces}
    windows: dict[str, float] = defaultdict(float)
    for aperture in fabric.apertures:
        if aperture.kind == "window":
            windows[aperture.element] += aperture.area
    unplaced = unplaced_windows(placed | in_voids, fabric) | (in_voids - placed)
    lost = [id for id in windows if id in unplaced]
    window_share = sum(windows[id] for id in lost) / (sum(windows.values()) or 1)
    walls = [piece for piece in fabric.pieces if piece.kind in ("wall", "curtain_wall") and _is_tall(piece)]
    has_roofs = _has_roofs(spaces)
    bare = _bare_areas(walls, spaces, outers, fabric, has_roofs)
    wall_share = sum(bare.values()) / (sum(map(_side, walls)) or 1)

    storeys = _empty_storeys(bare, outers, survey)
    if window_share < REAL_SHARE or (len(lost) == 1 and lost[0] in in_voids):
        lost = []
    if not storeys and (sum(bare.values()) < LEAST_WALL or wall_share < REAL_SHARE * (1 if has_roofs else 2)):
        bare, wall_share = {}, 0.0
    if lost or bare:
        ids = [*lost, *(wall.id for wall in bare)]
        yield codes.PART_UNCHECKED(
            *ids, storeys=storeys, lost=len(lost), windows=len(windows), walls=round(wall_share, 2)
        )


def _has_roofs(spaces: Sequence[Space]) -> bool:
    """If most ceilings are missing, nothing tells a screen or a shaft from a wall of a room, and more is allowed."""
    ceilings = [s for space in spaces if space.shape for s in space.shape.surfaces if s.normal[2] > 0.5]
    return sum(s.inner_area if s.element else -s.inner_area for s in ceilings) > 0


def _is_tall(wall: ElementSolid) -> bool:
    return bool(np.ptp(wall.box[:, 2]) > sizes.HEADROOM)


def _side(wall: ElementSolid) -> float:
    """The area of one of its two sides."""
    return float(wall.areas[np.abs(wall.normals[:, 2]) < 0.5].sum() / 2)


def _bare_areas(
    walls: Sequence[ElementSolid], spaces: Sequence[Space], outers: Mapping[str, Solid], fabric: Fabric, has_roofs: bool
) -> dict[ElementSolid, float]:
    """Of each wall that is part of a building, the area with no room or void near it."""
    seen: dict[str | None, float] = defaultdict(float)
    for surface in (surface for space in spaces if space.shape for surface in space.shape.surfaces):
        for leaf in surface.build_up:
            seen[leaf.element] += surface.outer_area / (2 if surface.neighbour else 1)
    solids = list(outers.values())
    boxes = Boxes([box_of(solid) for solid in solids])
    hosts = {aperture.host for aperture in fabric.apertures}
    bare = {}
    for wall in walls:
        if seen[wall.id] > _side(wall) / 2:
            continue
        points, normals, areas = _samples(wall)
        probes = np.concatenate([points + normals * reach for reach in (-tol.TOUCH, tol.CAVITY, tol.OPEN_GAP)])
        inside = np.zeros(len(probes), dtype=bool)
        for n in boxes.near(wall.box, tol.OPEN_GAP):
            inside |= np.array(solids[n].winding_number(probes)) > 0
        # Of the two sides of a wall, one is enough.
        area = float(areas.sum() / 2 - areas[inside.reshape(3, -1).any(axis=0)].sum())
        is_building = wall.id in hosts or wall.kind == "curtain_wall" or not has_roofs
        if area > _side(wall) / 4 and (is_building or _is_roofed(wall, fabric)):
            bare[wall] = area
    return bare


def _samples(wall: ElementSolid) -> tuple[Array, Array, Array]:
    """Points on its upright faces, with the normal and the area that each stands for."""
    points, normals, areas = [], [], []
    for n in np.flatnonzero(np.abs(wall.normals[:, 2]) < 0.5):
        count = min(int(np.sqrt(wall.areas[n]) / STEP) + 1, 6)
        weights = np.array([(i, j, count - 1 - i - j) for i in range(count) for j in range(count - i)]) + 1 / 3
        points.append(weights @ wall.corners[n] / count)
        normals.append(np.tile(wall.normals[n], (len(weights), 1)))
        areas.append(np.full(len(weights), wall.areas[n] / len(weights)))
    return np.concatenate(points), np.concatenate(normals), np.concatenate(areas)


def _is_roofed(wall: ElementSolid, fabric: Fabric) -> bool:
    """Whether it carries a slab or a roof, as a garden wall does not."""
    top = np.array([(*wall.box[0, :2], wall.box[0, 2] + sizes.STANDING), wall.box[1]])
    near = [one for one in fabric.scene.near(top, sizes.GAP) if getattr(one, "kind", "") in ("slab", "roof")]
    return any(wall.solid.min_gap(one.solid, sizes.GAP) < sizes.GAP for one in near if one.box[1, 2] > top[0, 2])


def _empty_storeys(bare: Mapping[ElementSolid, float], outers: Mapping[str, Solid], survey: Survey) -> tuple[str, ...]:
    """The storeys on which such walls stand, and no room or void."""
    spans = [box_of(solid)[:, 2] for solid in outers.values()]
    return tuple(
        name
        for level, name in storeys_by_height(survey).items()
        if sum(area for wall, area in bare.items() if abs(wall.box[0, 2] - level) < sizes.GAP) > LEAST_WALL
        and not any(low < level + sizes.LOW < high for low, high in spans)
    )
