"""Split each face of a room by what it looks at, and settle how far each part moves out."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.fabric import Fabric
from bimcheck.geometry.levels import first_of_most, levels_of, ranked
from bimcheck.geometry.planes import PlanarFace, common, is_sliver, joined, merged, seams_of, widened
from bimcheck.geometry.probing.sight import Sight, read
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.scene import RayCell, RayScene
from bimcheck.geometry.solids import box_of

ASKEW = np.array([0.2719, 0.3907, 0.8795])
"""A direction along which no two parts of a building lie abreast."""


@dataclass(frozen=True, eq=False)
class ProbedFace:
    """A part of a room's face with one sight."""

    face: PlanarFace
    sight: Sight
    offset: float
    hole: bool = False
    """It has no element, but the face round it has: an empty opening."""


def probe(room: RoomSolid, scene: RayScene, fabric: Fabric) -> list[ProbedFace]:
    """The views of all the room's faces. `scene` holds the fabric and the air of every room."""
    views, blind = [], []
    for face in room.faces:
        cells, sights = _look(face, room, scene, fabric)
        if _is_blind(cells, sights):
            seen = [(cell.region.area, sight) for cell, sight in zip(cells, sights, strict=True) if sight.is_blind]
            blind.append(ProbedFace(face, max(seen, key=lambda one: one[0])[1] if seen else Sight("solid"), 0.0))
            continue
        modelled = fabric.has_slabs if abs(face.plane.normal[2]) > 0.5 else fabric.has_walls
        order = np.argsort([cell.point @ ASKEW for cell in cells])  # by place, not as GEOS happens to list them
        regions, sights = np.array([cells[n].region for n in order]), [sights[n] for n in order]
        views += _settled(face, regions, sights, 0.0 if modelled else tol.ASSUMED_THICKNESS)
    return [_out_to_glass(view, fabric) for view in views] + _borrowed(blind, views)


def probe_roughly(room: RoomSolid, scene: RayScene) -> list[ProbedFace]:
    """With one ray for each face."""
    return [
        ProbedFace(PlanarFace(face.plane, cell.region), sight, sight.offset)
        for face in room.faces
        for cell in scene.glance(face, tol.BUILD_UP + tol.PLENUM)
        for sight in [read(cell.spans, face.plane.normal, room.id)]
    ]


def _is_blind(cells: list[RayCell], sights: list[Sight]) -> bool:
    """Whether a face only looks along elements, and along the cavities between them, as the edge of a floor does."""
    seeing = [n for n, sight in enumerate(sights) if not sight.is_blind]
    if not seeing or len(seeing) == len(sights) or not all(_is_empty(sights[n]) for n in seeing):
        return not seeing
    return bool(widened(joined([cells[n].region for n in seeing]), -tol.CAVITY / 2).is_empty)


def _look(face: PlanarFace, room: RoomSolid, scene: RayScene, fabric: Fabric) -> tuple[list[RayCell], list[Sight]]:
    normal, glazed = face.plane.normal, _window_depth(face, fabric)
    reach = tol.BUILD_UP + (tol.PLENUM if room.plenum and normal[2] > 0.5 else 0)
    cells = scene.look(face, reach)
    sights = [read(cell.spans, normal, room.id, glazed) for cell in cells]
    if (deepest := max((sight.depth for sight in sights), default=0)) > reach:  # a roof drawn as one solid mass
        reach = 2 * deepest
        cells = scene.look(face, reach)
        sights = [read(cell.spans, normal, room.id, glazed) for cell in cells]
    if any(map(_is_gap, sights)) and (near := fabric.members.near(box_of(room.solid), tol.CAVITY)):
        cells = RayScene([*scene.near(box_of(room.solid), reach), *near]).look(face, reach)
        sights = []
        for cell in cells:
            sight = read([span for span in cell.spans if span.target not in near], normal, room.id, glazed)
            if _is_gap(sight) and (filled := read(cell.spans, normal, room.id, glazed)).leaves:
                sight = replace(filled, infill=filled.ends == "air")
            sights.append(sight)
    return cells, sights


def _window_depth(face: PlanarFace, fabric: Fabric) -> float:
    """How far behind a side of the room its furthest window lies, if that is further than a cavity is wide; else 0."""
    plane = face.plane
    near = fabric.glazing_near(face.swept_box(tol.CAVITY, tol.BUILD_UP)) if abs(plane.normal[2]) < 0.5 else []
    windows = [one for one in near if abs(one.axis @ plane.normal) > tol.PARALLEL]
    depths = [(float(plane.local(one.outline.mean(axis=0))[2]), one) for one in windows]
    deep = [(depth, one) for depth, one in depths if tol.CAVITY < depth - one.depth / 2 + tol.FIT < tol.BUILD_UP]
    return max(
        (depth for depth, one in deep if not is_sliver(common(face.region, one.on(plane)), tol.FRAME)), default=0
    )


def _out_to_glass(view: ProbedFace, fabric: Fabric) -> ProbedFace:
    """Where windows stand in for the wall, a little way off the room, they are its thickness."""
    if not _is_empty(view.sight):
        return view
    face, plane = view.face, view.face.plane
    near = fabric.glazing_near(face.swept_box(view.offset, tol.LINING))
    windows = [one for one in near if abs(one.axis @ plane.normal) > tol.SAME_DIRECTION]
    shown = [(one, common(face.region, one.on(plane))) for one in windows]
    depths = [(float(plane.local(one.outline[0])[2]), part) for one, part in shown if not part.is_empty]
    depths = [(depth, part) for depth, part in depths if view.offset + tol.FIT < depth < tol.LINING]
    if not depths or merged([part for _, part in depths]).area < face.region.area / 2:
        return view
    depth, _ = first_of_most(depths, lambda found: found[1].area, tol.SPECK)
    return replace(view, sight=replace(view.sight, depth=depth), offset=depth)


def _is_gap(sight: Sight) -> bool:
    return not sight.leaves and (sight.ends == "air" or sight.depth > tol.FIT)


def _is_empty(sight: Sight) -> bool:
    return sight.ends == "air" and not sight.leaves


def _settled(face: PlanarFace, regions: Any, sights: list[Sight], assumed: float) -> list[ProbedFace]:
    """A part that shows no thickness of its own, such as the end of a wall or a hole, takes its neighbours'."""
    areas = shapely.area(regions)
    thin = 2 * areas < shapely.length(regions) * np.where(list(map(_is_empty, sights)), tol.FIT * 1.5, tol.SLIVER)
    thin &= not thin.all()
    offsets = {n: s.offset for n, s in enumerate(sights) if not (thin[n] or s.is_blind or s.infill or _is_empty(s))}
    holes = any(sights[n].leaves for n in offsets)
    pending = [n for n in range(len(sights)) if n not in offsets]
    touching = _touching(regions, pending) if pending and offsets else {}
    while ready := [n for n in pending if any(m in offsets for m in touching.get(n, ()))]:
        settled = {}
        for n in ready:
            known = {m: length for m, length in touching[n].items() if m in offsets}
            longest = first_of_most(ranked(known, offsets.__getitem__, tol.LEEWAY), known.__getitem__, tol.TOUCH)
            # The edge of a slab, or the root of a balcony, counts with the wall that it continues.
            outdoors = sights[n].is_blind and all(sights[m].ends == "air" and sights[m].leaves for m in known)
            if thin[n] or outdoors:
                sights[n], settled[n] = sights[longest], offsets[longest]
            elif sights[n].is_blind:
                # The least, so that the room beyond keeps the end of its own wall.
                settled[n] = min(offsets[m] for m in known if known[m] > 0.213 * known[longest])
            else:
                settled[n] = offsets[longest] if holes else assumed
        offsets |= settled
        pending = [n for n in pending if n not in offsets]
    fallback = max(offsets.values()) if holes else assumed
    groups: dict[object, list[int]] = defaultdict(list)
    for n, sight in enumerate(sights):
        offsets.setdefault(n, max(fallback, sight.offset))
        groups[sight.ends, sight.neighbour, sight.elements].append(n)
    views = []
    for members in groups.values():
        for level in levels_of(members, lambda n: offsets[n], tol.TOUCH):
            sight = sights[max(level, key=lambda n: areas[n])]
            offset = float(np.average([offsets[n] for n in level], weights=areas[level] + tol.GRID**2))
            region = face.region if len(level) == len(sights) else joined(regions[level])
            if _is_empty(sight):
                sight = replace(sight, depth=offset)
            if not region.is_empty:
                views.append(ProbedFace(PlanarFace(face.plane, region), sight, offset, hole=holes and not sight.leaves))
    return views


def _touching(regions: Any, chosen: list[int]) -> dict[int, dict[int, float]]:
    """For each chosen cell, the length of edge that it shares with each other cell."""
    rings, cells = shapely.get_rings(regions, return_index=True)
    points, ring = shapely.get_coordinates(rings, return_index=True)
    is_edge = ring[1:] == ring[:-1]
    corners = points[:, 0] + 1j * points[:, 1]  # which sorts by u, then by v
    starts, ends = np.sort([corners[:-1][is_edge], corners[1:][is_edge]], axis=0)
    order = np.lexsort((ends, starts))
    starts, ends, owners = starts[order], ends[order], cells[ring[1:][is_edge]][order]
    twins = np.flatnonzero((starts[1:] == starts[:-1]) & (ends[1:] == ends[:-1]))
    touching: dict[int, dict[int, float]] = {n: defaultdict(float) for n in chosen}
    lengths = np.abs(ends - starts)[twins].tolist()
    for one, other, length in zip(owners[twins].tolist(), owners[twins + 1].tolist(), lengths, strict=True):
        for n, m in ((one, other), (other, one)):
            if n in touching:
                touching[n][m] += length
    return {n: dict(sorted(others.items())) for n, others in touching.items()}


def _borrowed(blind: Sequence[ProbedFace], views: Sequence[ProbedFace]) -> list[ProbedFace]:
    """A face that only looks along elements, as in a jog of a wall, moves out as the faces round its corners do."""
    if not blind or not views:
        return list(blind)
    faces = [view.face for view in (*blind, *views)]
    seams = seams_of(faces)
    found: dict[int, list[float]] = defaultdict(list)
    for i, j, along in zip(seams.first.tolist(), seams.second.tolist(), seams.ends - seams.starts, strict=True):
        a, b = faces[i].plane.normal, faces[j].plane.normal
        alike = (abs(a[2]) > 0.5) == (abs(b[2]) > 0.5)
        if i < len(blind) <= j and alike and np.linalg.det(np.array([a, b, along])) > 0:
            found[i].append(views[j - len(blind)].offset)
    return [replace(view, offset=min(found[n], default=0.0)) for n, view in enumerate(blind)]
