"""Choose a space's shape from its boundaries, its body or its footprint: the one that lies on the elements."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import shapely

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.close import closed_mesh, repaired
from bimcheck.geometry.fabric import Fabric
from bimcheck.geometry.intersect import face_of, sheets_of
from bimcheck.geometry.planes import UP, OrientedPlane, PlanarFace, region_of
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.solids import GEOMETRY_FAULTS, Solid, box_of, prism, solid_of, tidied
from bimcheck.geometry.voids import hollows
from bimcheck.model.building import ShellSource
from bimcheck.model.survey import Array, BoundaryPatch, SurveyedSpace, Triangles


@dataclass(frozen=True)
class Shell:
    """One source of a space's shape, and how to build its solid. Unlike the solid, it can be pickled."""

    source: ShellSource
    build: Callable[[], Solid | None]
    faces: list[PlanarFace] | None = None
    """The solid's, if they were needed to weigh it."""

    def room(self, id: str) -> RoomSolid | None:
        """None if it encloses next to nothing."""
        solid = self.build()
        if solid is None:
            return None
        room = RoomSolid(id, self.source, solid)
        if self.faces is not None:
            room.keep_faces(self.faces)
        return room

    def weighed_as(self, room: RoomSolid) -> "Shell":
        """With what has been worked out of its room, so that this is not done again."""
        return replace(self, faces=room.faces) if room.has_faces else self


def shell_of(space: SurveyedSpace, fabric: Fabric) -> tuple[Shell | None, list[Notice]]:
    """The space's shell from its boundaries, its body or its footprint; None if none of them gives one."""
    findings = []
    patches = space.patches
    near_if_unplaced = _near_their_elements(space.unplaced_patches, fabric)
    if near_if_unplaced and near_if_unplaced > _near_their_elements(patches, fabric):
        patches = space.unplaced_patches
        findings.append(codes.BOUNDARIES_MISPLACED(space.id))
    of_boundaries = Shell("boundaries", partial(_from_mesh, _mesh_of_boundaries(patches, fabric)))
    of_body = Shell("body", partial(_from_body, space.body))
    bounded, body = of_boundaries.room(space.id), of_body.room(space.id)
    if space.patches and bounded is None:
        findings.append(codes.BOUNDARIES_OPEN(space.id))
    if body and bounded:
        if _agree(body.solid, bounded.solid):
            return of_boundaries, findings
        # Where elements are missing, boundaries inside the body show it to be a mere box round the room.
        named = {patch.element for patch in patches if patch.element and not patch.virtual}
        missing = not fabric.has_walls or any(id not in fabric.by_id and id not in fabric.fillings for id in named)
        unjudged = missing and _agree(bounded.solid, bounded.solid ^ body.solid)
        if unjudged or _fits_better(bounded, body, fabric):
            return of_boundaries.weighed_as(bounded), [*findings, _body_off(space.id, body.solid, bounded.solid)]
        return of_body.weighed_as(body), [codes.BOUNDARIES_OFF(space.id)]
    if body or (bounded and not _is_astray(bounded, fabric)):
        return of_body if body else of_boundaries, findings
    if bounded:
        findings = [codes.BOUNDARIES_OFF(space.id)]
    of_footprint = Shell("elements", partial(_from_footprint, space.footprint or _floor_plan(patches)))
    room = of_footprint.room(space.id)
    if room is None or (not space.footprint and _is_astray(room, fabric)):
        return None, findings
    return of_footprint, [*findings, codes.SHELL_FROM_ELEMENTS(space.id)]


def as_bounded(space: SurveyedSpace, fabric: Fabric) -> RoomSolid | None:
    """What the space's boundaries enclose, wherever that lies."""
    return Shell("boundaries", partial(_from_mesh, _mesh_of_boundaries(space.patches, fabric))).room(space.id)


def _body_off(id: str, body: Solid, bounded: Solid) -> Notice:
    """A body of the boundaries' shape that lies elsewhere is misplaced; any other is just drawn loosely."""
    shift = box_of(bounded)[0] - box_of(body)[0]
    if (distance := float(np.linalg.norm(shift))) > tol.CAVITY and _agree(body.translate(shift), bounded):
        return codes.SPACE_MOVED(id, distance=distance)
    return codes.BODY_OFF(id)


def _fits_better(one: RoomSolid, other: RoomSolid, fabric: Fabric) -> bool:
    to_beat = misfit(other, fabric) - tol.TOUCH
    return to_beat > 0 and misfit(one, fabric) < to_beat


def _is_astray(room: RoomSolid, fabric: Fabric) -> bool:
    """Whether next to none of the shell lies on an element, as when its boundaries are at the wrong scale."""
    return fabric.has_walls and misfit(room, fabric) > 0.8 * tol.CAVITY


def misfit(room: RoomSolid, fabric: Fabric) -> float:
    """The mean distance from the shell to the nearest face of an element, counting none as more than a cavity."""
    areas, distances = [], []
    for face in room.faces:
        for cell in fabric.scene.look(face, tol.CAVITY):
            areas.append(cell.region.area)
            distances.append(min([tol.CAVITY, *(abs(span.enter) for span in cell.spans)]))
    return float(np.average(distances, weights=areas))


def among_elements(spaces: Sequence[SurveyedSpace], rooms: Sequence[RoomSolid], fabric: Fabric) -> list[RoomSolid]:
    """Give spaces with no geometry at all the hollows that their own elements surround."""
    if not any(space.elements for space in spaces):
        return []
    offers = []
    for n, hollow in enumerate(hollows(fabric, (room.solid for room in rooms))):
        cells = [cell for face in RoomSolid("", "elements", hollow).faces for cell in fabric.scene.look(face, tol.FIT)]
        for space in spaces:
            own = [c.region.area for c in cells if any(span.target.id in space.elements for span in c.spans)]
            offers.append((sum(own) / hollow.surface_area(), space, n, hollow))
    found: dict[str, RoomSolid] = {}
    taken = set()
    for share, space, n, hollow in sorted(offers, key=lambda offer: -round(offer[0], 3)):
        if share > 0.25 and space.id not in found and n not in taken:
            found[space.id] = RoomSolid(space.id, "elements", hollow)
            taken.add(n)
    return list(found.values())


def _near_their_elements(patches: Sequence[BoundaryPatch], fabric: Fabric) -> int:
    """How many patches lie at the element that they name."""
    named = [(p.rings[0].mean(axis=0), fabric.by_id[p.element].box) for p in patches if p.element in fabric.by_id]
    points = np.array([point for point, _ in named]).reshape(-1, 3)
    low, high = np.array([box for _, box in named]).reshape(-1, 2, 3).swapaxes(0, 1)
    return int((abs(points - points.clip(low, high)) < tol.CAVITY).all(axis=1).sum())


def _agree(a: Solid, b: Solid) -> bool:
    return bool((a ^ b).volume() > (1 - tol.SAME_VOLUME) * max(a.volume(), b.volume()))


def _mesh_of_boundaries(patches: Sequence[BoundaryPatch], fabric: Fabric) -> Triangles | None:
    """Windows and doors are often off the plane of their wall, so they are only called on where no wall is given."""

    def mesh_of(chosen: Sequence[BoundaryPatch]) -> Triangles | None:
        return closed_mesh([face for patch in chosen if (face := face_of(patch.rings))])

    opaque = [patch for patch in patches if patch.element not in fabric.fillings]
    try:
        return mesh_of(opaque) or (mesh_of(patches) if len(opaque) < len(patches) else None)
    except GEOMETRY_FAULTS:
        return None


def _from_mesh(mesh: Triangles | None) -> Solid | None:
    try:
        solid = None if mesh is None else tidied(solid_of(mesh))
    except GEOMETRY_FAULTS:
        return None
    return solid if solid is not None and solid.volume() > tol.SMALLEST_ROOM else None


def _from_body(body: Sequence[Triangles]) -> Solid | None:
    solid = repaired(body)
    return tidied(solid) if solid is not None and solid.volume() > tol.SMALLEST_ROOM else None


def _floor_plan(patches: Sequence[BoundaryPatch]) -> list[Array]:
    """The outlines of the lowest level patches; with none, the feet of the upright ones."""
    if not patches:
        return []
    floor = min(float(patch.rings[0][:, 2].min()) for patch in patches)
    feet = [(patch, patch.rings[0][:, 2] < floor + tol.TOUCH) for patch in patches]
    slabs = [face for patch, low in feet if low.all() and (face := face_of(patch.rings))]
    if slabs:
        return [ring for sheet in sheets_of(slabs) for polygon in sheet.rings() for ring in polygon]
    return [patch.rings[0][low] for patch, low in feet]


def _from_footprint(loops: Sequence[Array]) -> Solid | None:
    """The footprint raised to the least height of a room; fitting carries it on up to the ceiling."""
    drawn = [loop for loop in loops if len(loop) > 1]
    if not drawn:
        return None
    lines = [shapely.LineString(np.r_[loop, loop[:1]][:, :2] if len(loop) > 2 else loop[:, :2]) for loop in drawn]
    region = region_of(shapely.build_area(shapely.union_all(lines, grid_size=tol.GRID)))
    floor = PlanarFace(OrientedPlane.through(drawn[0][0], UP), region)
    return None if region.is_empty else prism(floor, 0, tol.STOREY)
