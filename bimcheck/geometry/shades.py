"""The parts of the fabric that stand outside the rooms, as few polygons: eaves, balconies, parapets, garden walls."""

from collections.abc import Iterator, Mapping
from functools import cache
from math import inf

import numpy as np
import shapely

from bimcheck.common.codes import SHADE_LEFT_OUT
from bimcheck.common.messages import Notice
from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.fabric import ElementSolid, Fabric
from bimcheck.geometry.overlay import valid
from bimcheck.geometry.planes import PlanarFace, Region, faces_of, is_sliver, normals_and_areas, polygons, stored
from bimcheck.geometry.solids import GEOMETRY_FAULTS, Solid, corners_of, cube, grown, union, width
from bimcheck.model.building import Shade, Shape

_SKIN = 0.0113
"""In m: what lies this close to a room's outer face is part of it. Uneven, so that no drawn measure ties with it."""
_NARROWEST = 0.0317  # m
_SMALLEST = 0.0473  # m²
_MANY_ROOMS = 150
"""Taking all the rooms from a piece takes time for each of them. Past this many, they are first cut into blocks."""
_BLOCK = 16.0  # m


def shades_of(
    fabric: Fabric, outers: Mapping[str, Solid], shapes: Mapping[str, Shape]
) -> tuple[tuple[Shade, ...], list[Notice]]:
    """Curtain walls are glass and cast no shade, nor does what lies below every outdoor face."""
    rooms = union([grown(outers[id], _SKIN) for id in shapes])

    @cache
    def rooms_between(low: tuple[float, ...], high: tuple[float, ...]) -> Solid:
        block = rooms ^ cube(np.array(low) - 1 - _SKIN, np.array(high) + 1 + _SKIN)
        block.status()  # solids are lazy: this works it out now, and not once for each piece
        return block

    def rooms_round(piece: ElementSolid) -> Solid:
        low, high = np.floor(piece.box[0] / _BLOCK) * _BLOCK, np.ceil(piece.box[1] / _BLOCK) * _BLOCK
        return rooms_between(tuple(low), tuple(high)) if len(shapes) > _MANY_ROOMS else rooms

    outdoors = (s for shape in shapes.values() for s in shape.surfaces if s.beyond == "outside")
    foot = min((z for s in outdoors for ring, *_ in s.outer for _, _, z in ring), default=inf) + _SKIN
    shades: list[Shade] = []
    findings = []
    for piece in fabric.by_id.values():
        if piece.kind != "curtain_wall" and piece.box[1, 2] > foot:
            try:
                faces = _faces(piece, rooms_round(piece), fabric, foot)
                shades += [shade for face in faces for shade in _shades(piece.id, face)]
            except GEOMETRY_FAULTS:
                findings.append(SHADE_LEFT_OUT(piece.id))
    return tuple(shades), findings


def _faces(piece: ElementSolid, rooms: Solid, fabric: Fabric, foot: float) -> list[PlanarFace]:
    """Those of its outer part through which a ray from a window to the sky can enter it."""
    rest = piece.solid - rooms
    if rest.is_empty():
        return []
    # A piece is still shut where it holds a window, or lies in line with one as an outer leaf does.
    held = [a for a in fabric.apertures_near(piece.box, tol.OPEN_GAP) if abs(a.axis @ piece.normal) > tol.PARALLEL]
    rest = rest - union([aperture.plug(tol.CAVITY) for aperture in held]) if held else rest
    parts = [corners_of(part) for part in rest.decompose() if width(part) > tol.WELD]
    if not parts:
        return []
    corners = np.concatenate(parts)
    normals, _ = normals_and_areas(corners)
    faces = faces_of(corners[normals[:, 2] < tol.SAME_DIRECTION], _SMALLEST - tol.SPECK)
    single = (PlanarFace(face.plane, region) for face in faces for region in polygons(face.region))
    large = (face for face in single if face.region.area > _SMALLEST and not is_sliver(face.region, _NARROWEST))
    return [face for face in large if face.box[1, 2] > foot]


def _shades(element: str, face: PlanarFace) -> Iterator[Shade]:
    for region in _without_holes(face.region.simplify(tol.WELD)):
        for ring, *_ in PlanarFace(face.plane, region).rings():
            yield Shade(element, stored(ring))


def _without_holes(region: Region) -> Iterator[Region]:
    """A polygon in upright strips, cut through the middle of each hole."""
    if not region.interiors:
        yield region
        return
    left, bottom, right, top = region.bounds
    cuts = np.unique([left - 1, *(round(hole.centroid.x, 4) for hole in region.interiors), right + 1])
    for strip in shapely.intersection(valid(region), shapely.box(cuts[:-1], bottom - 1, cuts[1:], top + 1)):
        yield from polygons(strip)
