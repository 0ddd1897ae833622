"""A room's surfaces as plates: whole walls and floors of one construction, however the model splits them."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.levels import levels_of
from bimcheck.geometry.planes import OrientedPlane, PlanarFace, Region, common, fused, region_of, widened
from bimcheck.model.building import Element, Shape, Surface
from bimcheck.model.survey import Array

VIRTUAL = "virtual"
"""The construction of open air."""


@dataclass(frozen=True, eq=False)
class PlatePatch:
    """A surface, by its index in the room. `region` is in the axes that the parallel faces of the room share."""

    index: int
    surface: Surface
    region: Region
    offset: float
    construction: Hashable
    is_filling: bool
    """A window or door, but no curtain wall."""

    @property
    def is_telling(self) -> bool:
        """Whether it shows what the wall or floor is made of: a filling does not, nor does the end of another wall."""
        return not self.is_filling and (self.surface.beyond != "solid" or self.surface.thickness > 0)


@dataclass(frozen=True, eq=False)
class RoomPlate:
    """One side of a wall or floor, with the windows, doors and narrow strips that lie in it."""

    room: str
    rank: int
    """The room's place in the building's order, which breaks ties."""
    face: PlanarFace
    patches: tuple[PlatePatch, ...]

    @cached_property
    def normal(self) -> Array:
        """Out of the room."""
        return self.face.plane.normal

    @cached_property
    def main(self) -> PlatePatch:
        """The largest patch that shows its construction."""
        return max(self.patches, key=lambda patch: (patch.is_telling, patch.surface.inner_area))

    @cached_property
    def depths(self) -> dict[str, float]:
        """How far off each room behind it lies. Behind a stub of wall lies the plate's own room."""
        found: dict[str, float] = {}
        for surface in (patch.surface for patch in self.patches):
            if surface.neighbour:
                found[surface.neighbour] = max(found.get(surface.neighbour, 0.0), surface.thickness)
            elif surface.beyond == "solid" and surface.thickness:
                found[self.room] = max(found.get(self.room, 0.0), 2 * surface.thickness)
        return found

    @property
    def edges(self) -> Array:
        """Of shape (n, 2, 3), anticlockwise about the normal."""
        return self.face.edges

    @cached_property
    def box(self) -> Array:
        """Its least and greatest coordinates."""
        return np.array([self.edges[:, 0].min(axis=0), self.edges[:, 0].max(axis=0)])


def constructions_of(elements: Sequence[Element]) -> dict[str, Hashable]:
    """What tells each element's construction from another's: its materials, else its type."""
    return {e.id: (e.kind, tuple(layer.material for layer in e.layers) or e.type_name) for e in elements}


def plates_of(
    room: str, rank: int, shape: Shape, constructions: Mapping[str, Hashable], curtains: frozenset[str]
) -> list[RoomPlate]:
    """Narrow faces that lie in no plate are left out, unless they are facets of a curve."""
    plates: list[RoomPlate] = []
    narrow: list[RoomPlate] = []
    for plane, patches in _parallel(shape, constructions, curtains):
        for is_virtual in (False, True):
            chosen = [patch for patch in patches if (patch.construction == VIRTUAL) == is_virtual]
            for group, is_wide in _gathered(chosen):
                region = _without_ledges(_joined(group)) if is_wide else _joined(group)
                face = PlanarFace(OrientedPlane(plane.axes, group[0].offset), region)
                if not face.region.is_empty:
                    (plates if is_wide else narrow).append(RoomPlate(room, rank, face, tuple(group)))
    return plates + _facets(narrow, plates)


def _parallel(
    shape: Shape, constructions: Mapping[str, Hashable], curtains: frozenset[str]
) -> Iterator[tuple[OrientedPlane, list[PlatePatch]]]:
    """The room's inner polygons, by the way that they face."""
    indices = [n for n, surface in enumerate(shape.surfaces) if surface.inner]
    normals = np.array([shape.surfaces[n].normal for n in indices]).reshape(-1, 3)
    left = np.ones(len(indices), dtype=bool)
    for lead in np.argsort([-shape.surfaces[n].inner_area for n in indices], kind="stable"):
        if not left[lead]:
            continue
        alike = left & (normals @ normals[lead] > tol.SAME_DIRECTION)
        left &= ~alike
        plane = OrientedPlane.through(np.zeros(3), normals[lead])
        patches = []
        for index in (indices[n] for n in np.flatnonzero(alike)):
            surface = shape.surfaces[index]
            is_filling = surface.kind in ("window", "door") and surface.element not in curtains
            for outline in surface.inner:
                rim, *holes = (np.array(ring) @ plane.axes.T for ring in outline)
                region = shapely.polygons(rim[:, :2], [shapely.linearrings(hole[:, :2]) for hole in holes] or None)
                region = region if region.is_valid else region_of(shapely.make_valid(region))
                if not region.is_empty:
                    patches.append(
                        PlatePatch(
                            index, surface, region, float(rim[0, 2]), _construction(surface, constructions), is_filling
                        )
                    )
        yield plane, patches


def _construction(surface: Surface, constructions: Mapping[str, Hashable]) -> Hashable:
    if surface.kind == "virtual":
        return VIRTUAL
    thickness = max((leaf.thickness for leaf in surface.build_up if leaf.element), default=0.0)
    return constructions.get(surface.element or ""), round(thickness + tol.LEEWAY / 3, 2)


def _gathered(patches: list[PlatePatch]) -> Iterator[tuple[list[PlatePatch], bool]]:
    """The patches of each plate, and whether it is wide. Those that are no plate themselves join one they touch."""
    mains: list[list[PlatePatch]] = []
    strays: list[list[PlatePatch]] = []
    for level in levels_of(patches, lambda patch: patch.offset, tol.FIT):
        by_construction: dict[Hashable, list[PlatePatch]] = defaultdict(list)
        for patch in level:
            if patch.is_telling:
                by_construction[patch.construction].append(patch)
        wide = [group for group in by_construction.values() if _is_wide(group)]
        placed = {patch for group in wide for patch in group}
        rest = [patch for patch in level if patch not in placed]
        if len(wide) == 1:
            wide[0] += rest
        elif wide:
            for patch in rest:
                max(wide, key=lambda group: _contact(patch, group)).append(patch)
        else:
            strays.append(rest)
        mains += wide
    for level in strays:
        rest = []
        for patch in level:
            near = [group for group in mains if abs(group[0].offset - patch.offset) < tol.NARROW]
            contacts = [_contact(patch, group) for group in near]
            (near[contacts.index(max(contacts))] if near and max(contacts) > 0 else rest).append(patch)
        if rest:
            yield rest, _is_wide(rest)
    yield from ((group, True) for group in mains)


def _contact(patch: PlatePatch, group: list[PlatePatch]) -> float:
    """Grows with the edge that they share; where they share none, it is less than nothing by their distance."""
    regions = np.array([other.region for other in group])
    distances = shapely.distance(patch.region, regions)
    if distances.min() > tol.TOUCH:
        return -float(distances.min())
    rim = widened(patch.region, 2 * tol.TOUCH)
    return float(shapely.area(shapely.intersection(rim, regions[distances <= tol.TOUCH])).sum())


def _joined(patches: list[PlatePatch]) -> Region:
    return fused([patch.region for patch in patches], tol.WELD, tol.WELD)


def _without_ledges(region: Region) -> Region:
    """A lintel over an opening, or a rim of slab round a stairwell, is too narrow to be an arm."""
    if shapely.get_num_coordinates(region) <= 5:
        return region
    core = widened(widened(region, -tol.NARROW / 2), tol.NARROW / 2 + tol.GRID)
    if region.area - core.area < tol.SPECK:
        return region
    return region_of(shapely.simplify(common(region, core), tol.WELD))


def _is_wide(patches: list[PlatePatch]) -> bool:
    if any(2 * patch.region.area > tol.NARROW * patch.region.length for patch in patches):
        return True
    if sum(patch.region.area for patch in patches) < tol.NARROW**2:
        return False
    return not widened(_joined(patches), -tol.NARROW / 2).is_empty


def _facets(narrow: list[RoomPlate], wide: list[RoomPlate]) -> list[RoomPlate]:
    """The narrow plates that run on from another at a slight angle."""
    if not narrow:
        return []
    plates = narrow + wide
    normals, boxes = np.array([plate.normal for plate in plates]), np.array([plate.box for plate in plates])

    def is_facet(plate: RoomPlate) -> bool:
        cosines = normals @ plate.normal
        touching = ((boxes[:, 0] <= plate.box[1] + tol.TOUCH) & (boxes[:, 1] >= plate.box[0] - tol.TOUCH)).all(axis=1)
        return bool((touching & (cosines > tol.PARALLEL) & (cosines <= tol.SAME_DIRECTION)).any())

    return [plate for plate in narrow if plate.main.is_telling and is_facet(plate)]
