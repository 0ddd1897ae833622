"""What only the solids show of a junction: arms that no room faces, cavities that part it, walls that stop short."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import accumulate

import numpy as np

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.fabric import ElementSolid, Fabric
from bimcheck.geometry.junctions.cavities import THINNEST_LEAF, WallCavity, cavity_of, is_soft, layers_of
from bimcheck.geometry.junctions.pieces import DraftArm, JunctionPiece
from bimcheck.model.building import Arm, Element, Leaf
from bimcheck.model.survey import Array

RUN_ON = (tol.FIT, 0.7 - tol.LEEWAY)
"""In m beyond the envelope: an arm that no room faces is there at both. A plinth or a cornice is shorter."""
STATIONS = (0.013, -0.317, 0.331)
"""Where a piece is probed, as parts of its length from its middle. Uneven, so that none falls on a joint."""


class Structure:
    """Short rays through the elements round a junction. Each is cast at three stations, and most of them decide."""

    def __init__(self, fabric: Fabric, elements: Mapping[str, Element]) -> None:
        self._scene, self._elements = fabric.scene, elements

    def unseen_arms(self, piece: JunctionPiece) -> Iterator[Arm]:
        """Walls and slabs that run on beyond the envelope, as a balcony or a foundation wall does. Eaves are none."""
        if all(len(limb.sides) == 2 for limb in piece.limbs):
            return
        for limb in piece.limbs:
            is_sloped = 1 - tol.FLAT**2 < limb.normal[2] ** 2 < tol.FLAT**2
            if is_sloped or any(other.direction @ limb.direction < -0.5 for other in piece.limbs):
                continue
            face = limb.foot - limb.direction * _core(piece, limb, whole=True)
            leaves = [leaf for shift in _shifts(piece) if (leaf := self._running_on(face + shift, limb))]
            if 2 * len(leaves) > len(STATIONS):
                yield Arm(point_of(-limb.direction), (), (leaves[0],))

    def is_parted(self, piece: JunctionPiece, limb: DraftArm) -> bool:
        """Whether it is a double wall, and nothing crosses the plane of its cavity within the junction."""
        if len(limb.sides) < 2 or limb.patch.surface.kind != "wall":
            return False
        cavity = cavity_of(layers_of(limb.patch.surface.build_up, self._elements))
        if cavity is None:
            return False
        core = _core(piece, limb, whole=False)
        start = limb.foot + limb.normal * cavity.middle + limb.direction * tol.FIT

        # A foundation or a roof that lies against the slabs joins them; an outer leaf of the facade does not count.
        reach = tol.FIT + core + (tol.TOUCH if abs(limb.direction[2]) > 0.5 else -tol.TOUCH)

        def is_open(point: Array) -> bool:
            return not any(
                self._bridges(body, limb, cavity) for body, _ in self._crossed(point, -limb.direction, reach)
            )

        return core > 0 and _mostly(is_open, start, piece)

    def stops_short(self, piece: JunctionPiece, limb: DraftArm) -> bool:
        """Whether it is a wall that ends under the air above a suspended ceiling, which so runs on over it."""
        if len(limb.sides) < 2 or limb.direction[2] > -tol.PARALLEL:
            return False
        rooms = {plate.room for plate, _ in limb.sides}
        tops = [
            (other, plate, patch.surface.build_up)
            for other in piece.limbs
            for plate, patch in other.sides
            if patch.surface.kind == "ceiling" and plate.room in rooms
        ]
        hung = [(plate, leaves) for _, plate, leaves in tops if self._is_hung(leaves)]
        if len(hung) < 2:
            return False
        plate, leaves = max(hung, key=lambda entry: entry[0].face.plane.offset)
        height = plate.face.plane.offset + leaves[0].thickness + leaves[1].thickness / 2
        start = limb.foot + plate.normal * float(height - limb.foot @ plate.normal) - limb.normal * tol.FRAME
        reach = limb.patch.surface.thickness + 2 * tol.FRAME
        return _mostly(lambda point: not list(self._crossed(point, limb.normal, reach)), start, piece)

    def _bridges(self, body: ElementSolid, limb: DraftArm, cavity: WallCavity) -> bool:
        """Insulation does not, nor does what fills the cavity, nor a double wall that stands in line with the limb."""
        layers = self._elements[body.id].layers
        if layers and all(map(is_soft, layers)):
            return False
        is_in_line = abs(body.normal @ limb.normal) > tol.PARALLEL
        return not (is_in_line and (body.thickness < cavity.width + tol.TOUCH or cavity_of(layers)))

    def _running_on(self, face: Array, limb: DraftArm) -> Leaf | None:
        """What continues the limb from this point of the envelope's outer face."""
        near, far = (face - limb.direction * run - limb.normal * tol.CAVITY for run in RUN_ON)
        reach = limb.patch.surface.thickness + 2 * tol.CAVITY
        leaf = self._plate(far, limb.normal, reach)
        thickest = max((own.thickness for own in limb.patch.surface.build_up if own.element), default=0.0)
        if leaf is None or leaf.thickness < max(THINNEST_LEAF, thickest / 2) - tol.LEEWAY:  # a screen or a railing
            return None
        return leaf if self._plate(near, limb.normal, reach) else None

    def _is_hung(self, leaves: Sequence[Leaf]) -> bool:
        first = self._elements.get(leaves[0].element or "") if len(leaves) > 1 else None
        return first is not None and first.kind == "covering" and leaves[1].element is None

    def _plate(self, start: Array, direction: Array, reach: float) -> Leaf | None:
        """The thickest wall or slab that a ray passes right through."""
        leaves = [
            Leaf(body.id, round(depths[-1] - depths[0], 6), body.is_met_last_layer_first(direction))
            for body, depths in self._crossed(start, direction, reach)
            if body.kind in ("wall", "slab", "roof") and len(depths) > 1 and abs(body.normal @ direction) > tol.PARALLEL
        ]
        return max(leaves, key=lambda leaf: leaf.thickness, default=None)

    def _crossed(self, start: Array, direction: Array, reach: float) -> Iterator[tuple[ElementSolid, list[float]]]:
        """The elements whose faces a ray meets, and how far along it."""
        end = start + direction * reach
        for body in self._scene.near(np.array([np.minimum(start, end), np.maximum(start, end)])):
            if isinstance(body, ElementSolid) and (hits := body.solid.ray_cast(start, end)):
                yield body, sorted(float((hit.position - start) @ direction) for hit in hits)


def point_of(vector: Array) -> tuple[float, float, float]:
    """As it is stored."""
    x, y, z = (round(value, 6) + 0.0 for value in vector.tolist())
    return x, y, z


def _core(piece: JunctionPiece, limb: DraftArm, whole: bool) -> float:
    """How far behind a limb's foot the walls or floors across it end; unless `whole`, without an outer leaf."""
    depths = [0.0]
    for other in piece.limbs:
        slope = float(other.normal @ limb.direction)
        if abs(slope) > 0.5:
            surface = other.patch.surface
            thickness = surface.thickness
            if not whole and len(other.sides) == 1 and surface.kind == "wall":
                thickness = _inner_leaf(surface.build_up) or thickness
            near = float((other.foot - limb.foot) @ other.normal)
            depths += [-near / slope, -(near + thickness) / slope]
    return max(depths)


def _inner_leaf(leaves: Sequence[Leaf]) -> float:
    """The depth to the far face of the first element that is thick enough to be a leaf."""
    ends = zip(leaves, accumulate(leaf.thickness for leaf in leaves), strict=True)
    return next((end for leaf, end in ends if leaf.element and leaf.thickness > THINNEST_LEAF - tol.LEEWAY), 0.0)


def _shifts(piece: JunctionPiece) -> list[Array]:
    return [piece.axis * (share * piece.length) for share in STATIONS]


def _mostly(holds: Callable[[Array], bool], middle: Array, piece: JunctionPiece) -> bool:
    return 2 * sum(holds(middle + shift) for shift in _shifts(piece)) > len(STATIONS)
