"""Pair the zones of a room's inner mesh with the parts of its outer mesh.

An outer part takes its kind and element from the nearest zone, so the edge of a slab counts with the wall that it
continues.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.levels import first_of_most, ranked
from bimcheck.geometry.planes import (
    OrientedPlane,
    PlanarFace,
    Region,
    cells_between,
    common,
    is_sliver,
    joined,
    seams_of,
    stored,
    without,
)
from bimcheck.geometry.probing.zones import FaceZone, kind_of
from bimcheck.geometry.shapes.contacts import Contacts, Tiles
from bimcheck.geometry.shapes.panes import Panes, with_whole_windows
from bimcheck.model.building import ENVELOPE, Border, Outline, Surface

MOST_CUTS = 32
"""So many of the longest edges, or of the largest zones, decide what is nearest; more would only add time."""


def surfaces_of(room: str, zones: Sequence[FaceZone], tiles: Tiles, panes: Panes, ground: float) -> tuple[Surface, ...]:
    """`ground` is the ground level, less the origin."""
    contacts = tiles.contacts(room)
    zones = [part for zone in zones for part in _corrected(zone, contacts, room)]
    shares: dict[FaceZone, list[PlanarFace]] = {zone: [] for zone in zones}
    for face, touched in contacts:
        behind = [zone for zone in zones if _lies_behind(zone, face.plane)]
        for other, region in touched.items():
            alike = [zone for zone in behind if (zone.neighbour == other if other else zone.beyond in ENVELOPE)]
            part = PlanarFace(face.plane, region)
            if other != room and (alike := [*alike, *panes.unseen(part, other, behind)]):
                for zone, share in _shared_out(part, alike):
                    owner = zone or _stand_in(PlanarFace(face.plane, share), other, room, zones, ground)
                    shares.setdefault(owner, []).append(PlanarFace(face.plane, share))
            else:
                shares[_stand_in(part, other, room, zones, ground)] = [part]
    borders = _borders(list(shares.values()))
    surfaces = [_surface(zone, parts, borders[n], ground) for n, (zone, parts) in enumerate(shares.items())]
    return with_whole_windows(surfaces, [zone.kind == "window" and zone.outline is not None for zone in shares])


def rough_surfaces(zones: Sequence[FaceZone], ground: float) -> tuple[Surface, ...]:
    """Each zone is as large outside as it is inside, and borders on nothing."""
    moved = [PlanarFace(zone.face.plane.shifted(zone.offset), zone.face.region) for zone in zones]
    return tuple(_surface(zone, [outer], (), ground) for zone, outer in zip(zones, moved, strict=True))


def _lies_behind(zone: FaceZone, plane: OrientedPlane) -> bool:
    inner = zone.face.plane
    aligned = inner.normal @ plane.normal > tol.SAME_DIRECTION
    return bool(aligned and -tol.FIT < plane.offset - inner.offset < max(zone.offset, zone.thickness) + tol.CAVITY)


def _corrected(zone: FaceZone, contacts: Contacts, own: str) -> Iterator[FaceZone]:
    """A zone that saw no room does not face outdoors where another room's outer solid lies against it."""
    if zone.beyond in ENVELOPE:
        for face, touched in contacts:
            if any(touched) and _lies_behind(zone, face.plane):
                for other, region in touched.items():
                    if other and other != own and not zone.face.region.is_empty:
                        shared = common(zone.face.region, zone.face.plane.carry(region, face.plane))
                        if not is_sliver(shared, tol.SLIVER):
                            yield replace(zone.over(shared), beyond="space", neighbour=other)
                            zone = zone.over(without(zone.face.region, shared))
    if not zone.face.region.is_empty:
        yield zone


def _shared_out(face: PlanarFace, zones: list[FaceZone]) -> Iterator[tuple[FaceZone | None, Region]]:
    """Windows, doors and holes take their outlines; the rest goes to the nearest other zone, if there is one."""
    rest, plane = face.region, face.plane
    outlines = {zone: zone.outline for zone in zones if zone.outline is not None}
    if any(zone.leaves for zone in zones):
        outlines |= {zone: zone.face.region for zone in zones if (zone.kind, zone.beyond) == ("virtual", "outside")}
    for zone, outline in outlines.items():
        share = common(rest, plane.carry(outline, zone.face.plane))
        if not share.is_empty:
            yield zone, share
            rest = without(rest, share)
    zones = [zone for zone in zones if zone not in outlines]
    if rest.is_empty:
        return
    if len(zones) <= 1:
        yield next(iter(zones), None), rest
        return
    regions = np.array([plane.carry(zone.face.region, zone.face.plane) for zone in zones])
    cells = cells_between(rest, _extended_edges(regions))
    distances = shapely.distance(shapely.point_on_surface(cells)[:, None], regions)
    least = distances.min(axis=1, keepdims=True)
    nearest = (distances <= np.where(least > 0, least + tol.LEEWAY, 0)).argmax(axis=1)
    for n in np.unique(nearest):
        if not (share := joined(cells[nearest == n])).is_empty:
            yield zones[n], share


def _extended_edges(regions: Region) -> Region:
    """The zones' outlines, and their longest edges run on across the rim that the outer face has round them."""
    rings = shapely.get_rings(shapely.get_parts(regions))
    edges = np.concatenate([np.stack([c[:-1], c[1:]], axis=1) for c in map(shapely.get_coordinates, rings)])
    lengths = np.linalg.norm(edges[:, 1] - edges[:, 0], axis=1)
    shortest = np.sort(lengths)[-MOST_CUTS:][0] - tol.LEEWAY  # edges of one length are all taken
    longest = np.flatnonzero(lengths > max(shortest, tol.WELD))
    along = (edges[longest, 1] - edges[longest, 0]) * ((tol.BUILD_UP + tol.PLENUM) / lengths[longest])[:, None]
    return np.concatenate([rings, shapely.linestrings(edges[longest] + np.stack([-along, along], axis=1))])


def _stand_in(face: PlanarFace, other: str | None, own: str, zones: Sequence[FaceZone], ground: float) -> FaceZone:
    """A zone of no inner area, for a part of the outer mesh that has no counterpart inside, such as a step."""
    centre, kind = face.centre(), kind_of(face.plane)
    opaque = [zone for zone in zones if zone.leaves and zone.kind not in ("window", "door") and zone.beyond != "solid"]
    alike = [zone for zone in opaque if (zone.neighbour == other if other else zone.beyond in ENVELOPE)]

    def distance(zone: FaceZone) -> float:
        u, v, height = zone.face.plane.local(centre)
        return math.hypot(shapely.distance(zone.face.region, shapely.Point(u, v)), height)

    largest = ranked(alike or opaque or zones, lambda zone: -math.sqrt(zone.face.region.area), tol.LEEWAY)
    model = first_of_most(largest[:MOST_CUTS], lambda zone: -distance(zone), tol.LEEWAY)
    buried = centre[2] < ground + (tol.RAISED_FLOOR if kind == "floor" else -tol.CAVITY)
    buried = model.beyond == "ground" if alike and kind == "wall" == model.kind else buried
    return FaceZone(
        face=PlanarFace(face.plane, shapely.Polygon()),
        kind=kind,
        element=model.element if opaque else None,
        beyond="solid" if other == own else "space" if other else "ground" if buried else "outside",
        neighbour=None if other == own else other,
        leaves=model.leaves if opaque else (),
        thickness=model.thickness,
        offset=0.0,
        grade=model.grade,
    )


def _borders(shares: list[list[PlanarFace]]) -> list[tuple[Border, ...]]:
    owners = [n for n, faces in enumerate(shares) for _ in faces]
    faces = [face for found in shares for face in found]
    seams = seams_of(faces)
    lengths: dict[tuple[int, int, float], float] = defaultdict(float)
    for i, j, along in zip(seams.first.tolist(), seams.second.tolist(), (seams.ends - seams.starts), strict=True):
        if owners[i] != owners[j]:
            (ax, ay, az), (bx, by, bz) = faces[i].plane.normal.tolist(), faces[j].plane.normal.tolist()
            x, y, z = along.tolist()
            length = math.hypot(x, y, z)
            sine = ((ay * bz - az * by) * x + (az * bx - ax * bz) * y + (ax * by - ay * bx) * z) / length
            turn = round(math.degrees(math.atan2(sine, ax * bx + ay * by + az * bz)), 1) + 0.0
            lengths[owners[i], owners[j], turn] += length
            lengths[owners[j], owners[i], turn] += length
    borders: list[list[Border]] = [[] for _ in shares]
    for (n, other, turn), length in sorted(lengths.items()):
        borders[n].append(Border(other, round(length, 6), turn))
    return [tuple(found) for found in borders]


def _outlines(faces: Sequence[PlanarFace]) -> tuple[Outline, ...]:
    return tuple(tuple(map(stored, polygon)) for face in faces for polygon in face.rings())


def _surface(zone: FaceZone, outer: list[PlanarFace], borders: tuple[Border, ...], ground: float) -> Surface:
    ground = ground if zone.grade is None else zone.grade
    inside, outside = _outlines([zone.face]), _outlines(outer)
    lowest = min((point[2] for outline in outside or inside for point in outline[0]), default=ground)
    x, y, z = (np.round(zone.face.plane.normal, 9) + 0.0).tolist()
    return Surface(
        element=zone.element,
        kind=zone.kind,
        beyond=zone.beyond,
        neighbour=zone.neighbour,
        inner_area=round(zone.face.region.area, 6),
        outer_area=round(sum((face.region.area for face in outer), 0.0), 6),
        normal=(x, y, z),
        build_up=tuple(replace(leaf, thickness=round(leaf.thickness, 6)) for leaf in zone.leaves),
        thickness=round(zone.thickness, 6),
        depth=round(max(ground - lowest, 0.0), 6) if zone.beyond == "ground" else 0.0,
        borders=borders,
        inner=inside,
        outer=outside,
    )
