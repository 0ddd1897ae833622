"""The rooms' outer outlines as gross faces: one for each plane and role, with its windows and doors laid back in."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.planes import OrientedPlane, Region, cross, fused, merged, polygons, widened
from bimcheck.model.building import Outline
from bimcheck.model.survey import Array
from bimcheck.outputs.simulation.constructions import frame_for
from bimcheck.outputs.simulation.records import FaceRole, SurfaceConstruction


@dataclass(eq=False)
class Gross:
    """A region of a plane, and the windows and doors within it."""

    role: FaceRole
    plane: OrientedPlane
    region: Region
    fillings: list[tuple[SurfaceConstruction, Region]] = field(default_factory=list)


def doubled_area(ring: Array) -> Array:
    """The ring's normal, as long as twice its area."""
    return cross(ring - ring[0], np.roll(ring, -1, axis=0) - ring[0]).sum(axis=0)  # type: ignore[no-any-return]


def plane_of(ring: Array) -> OrientedPlane | None:
    """None if the ring has no area."""
    doubled = doubled_area(ring)
    size = float(np.linalg.norm(doubled))
    return OrientedPlane.through(ring.mean(axis=0), doubled / size) if size > 2 * tol.SPECK else None


def gross_faces(outlines: Iterable[tuple[FaceRole, Outline]]) -> list[Gross]:
    """`outlines` are net, as a `Building` has them."""
    groups: dict[tuple[str, str, str | None], list[tuple[OrientedPlane, dict[FaceRole, list[Region]]]]] = defaultdict(
        list
    )
    for role, outline in sorted(outlines, key=lambda each: -np.linalg.norm(doubled_area(np.array(each[1][0])))):
        ring = np.array(outline[0])
        if (own := plane_of(ring)) is None:
            continue
        known = groups[role.zone, role.beyond, role.neighbour]
        found = next((entry for entry in known if _lies_in(ring, own, entry[0])), None)
        if found is None:
            known.append(found := (own, defaultdict(list)))
        plane, regions = found
        regions[role].append(plane.region(outline))
    return [face for known in groups.values() for plane, regions in known for face in _in_plane(plane, regions)]


def _lies_in(ring: Array, own: OrientedPlane, plane: OrientedPlane) -> bool:
    return bool(own.normal @ plane.normal > tol.FLAT and np.abs(plane.local(ring)[:, 2]).max() < 2 * tol.WELD)


def _in_plane(plane: OrientedPlane, regions: dict[FaceRole, list[Region]]) -> Iterator[Gross]:
    faces = [Gross(role, plane, _joined(parts)) for role, parts in regions.items() if not _fills(role)]
    loose = [(role, part) for role, parts in regions.items() if _fills(role) for part in polygons(merged(parts))]
    walls = [face for face in faces if face.role.construction.kind == "opaque"]
    # In rounds, since a window may touch only other windows.
    while len(left := [(role, part) for role, part in loose if not _lay_in(role.construction, part, walls)]) < len(
        loose
    ):
        loose = left
    yield from faces
    for role, part in loose:
        yield Gross(replace(role, construction=frame_for(role.construction)), plane, part, [(role.construction, part)])


def _fills(role: FaceRole) -> bool:
    return role.construction.kind in ("window", "door")


def _lay_in(construction: SurfaceConstruction, region: Region, walls: list[Gross]) -> bool:
    rim = widened(region, 2 * tol.WELD)
    shared = [shapely.intersection(rim, wall.region, grid_size=tol.GRID).area for wall in walls]
    if max(shared, default=0.0) < tol.SLIVER * tol.WELD:
        return False
    wall = walls[int(np.argmax(shared))]
    wall.region = _joined([wall.region, region])
    wall.fillings.append((construction, region))
    return True


def _joined(regions: list[Region]) -> Region:
    """The union of outlines that rounding may have left a hair apart."""
    return fused(regions, tol.OVERLAP, tol.OVERLAP)
