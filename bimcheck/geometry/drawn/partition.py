"""Share out space among rooms whose surfaces leave gaps too wide to bridge.

The surfaces' planes cut the building into convex blocks, and each block goes to the room whose surfaces it sees most
of, from their inner side. The rooms then tile, and every face of theirs lies in the plane of a drawn surface.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.intersect import sheets_of
from bimcheck.geometry.planes import PlanarFace, faces_of, widened
from bimcheck.geometry.solids import Solid, box_of, corners_of, cube, grown, hull, tidied, triangles_of, union, width
from bimcheck.model.survey import Array

RAYS = 256
"""From each block. They resolve a share of the view to about 1 %."""
LARGE_FACE = 0.03
"""A face of a room's convex hull with this share of its area, and no surface near it, stands for a missing one."""
MOST_PLANES = 40
"""Only a room's largest planes cut: the blocks grow with the cube of their number, as under a curved roof."""


def partitioned(rooms: Mapping[str, Sequence[PlanarFace]]) -> dict[str, Solid]:
    """The cell of every room that has enough faces to hold one."""
    hulls = {id: hull(np.concatenate([face.points() for face in faces])) for id, faces in rooms.items() if faces}
    hulls = {id: solid for id, solid in hulls.items() if solid.volume() > tol.SMALLEST_ROOM}
    if not hulls:
        return {}
    drawn = {id: sorted(sheets_of(rooms[id]), key=lambda face: -face.region.area)[:MOST_PLANES] for id in hulls}
    cutters = sheets_of(face for faces in drawn.values() for face in faces)
    cutters += [cap for id, solid in hulls.items() for cap in _caps(solid, drawn[id])]
    blocks = _blocks(cutters)
    centres = np.array([triangles_of(block).vertices.mean(axis=0) for block in blocks])
    shares = np.zeros((len(blocks), len(hulls)))
    for column, (id, solid) in enumerate(hulls.items()):
        low, high = box_of(solid)
        near = ((centres > low - tol.BOUNDARY_GAP) & (centres < high + tol.BOUNDARY_GAP)).all(axis=1)
        faces = rooms[id]
        shares[near, column] = _seen(centres[near], faces, _inner_sides(faces))
    owned = defaultdict(list)
    for block, row in zip(blocks, shares, strict=True):
        if row.sum() > 0.5:
            owned[list(hulls)[row.argmax()]].append(grown(block, tol.OVERLAP))
    return {id: tidied(grown(tidied(union(found)), -tol.OVERLAP)) for id, found in owned.items()}


def _caps(solid: Solid, drawn: Sequence[PlanarFace]) -> list[PlanarFace]:
    def is_drawn(cap: PlanarFace) -> bool:
        return any(
            abs(face.plane.normal @ cap.plane.normal) > tol.PARALLEL
            and np.abs(cap.plane.local(face.points())[:, 2]).min() < tol.BOUNDARY_GAP
            for face in drawn
        )

    least = LARGE_FACE * solid.surface_area()
    return [cap for cap in faces_of(corners_of(solid)) if cap.region.area > least and not is_drawn(cap)]


def _blocks(cutters: Sequence[PlanarFace]) -> list[Solid]:
    """A binary partition, the largest faces first. A face cuts right through every block that it comes near."""
    points = np.concatenate([face.points() for face in cutters])
    reaches = [PlanarFace(face.plane, widened(face.region.convex_hull, tol.OPEN_GAP)) for face in cutters]
    blocks = []
    pending = [(cube(points.min(axis=0) - tol.BUILD_UP, points.max(axis=0) + tol.BUILD_UP), reaches)]
    while pending:
        block, faces = pending.pop()
        corners = triangles_of(block).vertices
        faces = [face for face in faces if _crosses(face, corners)]
        if not faces:
            blocks.append(block)
            continue
        halves = block.split_by_plane(faces[0].plane.normal, faces[0].plane.offset)
        pending += [(half, faces[1:]) for half in halves if width(half) > tol.OVERLAP]
    return blocks


def _crosses(face: PlanarFace, corners: Array) -> bool:
    local = face.plane.local(corners)
    above, below = local[local[:, 2] > 0], local[local[:, 2] <= 0]
    if local[:, 2].max() < tol.SAME_PLANE or local[:, 2].min() > -tol.SAME_PLANE:
        return False
    along = below[None] - above[:, None]
    section = above[:, None] - along * (above[:, None, 2:] / along[..., 2:])
    return bool(shapely.intersects(shapely.multipoints(section.reshape(-1, 3)[:, :2]).convex_hull, face.region))


def _inner_sides(faces: Sequence[PlanarFace]) -> Array:
    """For each face, 1 if the room lies along its normal, else -1: files do not keep to the rule for winding."""
    spots = np.array([f.plane.world(shapely.get_coordinates(f.region.point_on_surface())[0]) for f in faces])
    steps = np.array([face.plane.normal for face in faces]) * tol.TOUCH
    return np.where(_seen(spots + steps, faces) > _seen(spots - steps, faces), 1.0, -1.0)


def _seen(points: Array, faces: Sequence[PlanarFace], sides: Array | None = None) -> Array:
    """The share of each point's view that the faces fill; with `sides`, only where it sees that side of them."""
    heights = 1 - (2 * np.arange(RAYS) + 1) / RAYS
    turns = np.arange(RAYS) * np.pi * (3 - np.sqrt(5)) + 0.1
    rays = np.c_[np.sqrt(1 - heights**2)[:, None] * np.c_[np.cos(turns), np.sin(turns)], heights]
    nearest, counted = np.full((len(points), RAYS), np.inf), np.zeros((len(points), RAYS), dtype=bool)
    for n, face in enumerate(faces):
        starts, along = face.plane.local(points), rays @ face.plane.axes.T
        distances = -starts[:, 2:] / np.where(np.abs(along[:, 2]) > 1e-9, along[:, 2], 1e-9)
        i, j = np.nonzero((distances > 0) & (distances < nearest))
        hit = shapely.contains_xy(face.region, starts[i, :2] + along[j, :2] * distances[i, j, None])
        i, j = i[hit], j[hit]
        nearest[i, j] = distances[i, j]
        counted[i, j] = True if sides is None else starts[i, 2] * sides[n] > 0
    return counted.mean(axis=1)  # type: ignore[no-any-return]
