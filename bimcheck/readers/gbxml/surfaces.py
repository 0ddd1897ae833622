"""Surfaces and their openings, as the patches of the spaces that they name."""

from collections import defaultdict
from collections.abc import Collection

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.model.building import Element, ElementKind, Shade
from bimcheck.model.survey import BoundaryPatch, SurveyedPart
from bimcheck.readers.gbxml.constructions import ConstructionReader
from bimcheck.readers.gbxml.document import Node
from bimcheck.readers.gbxml.polygons import normal_of, outline_of

_IN_GROUND = ("SlabOnGrade", "UndergroundSlab", "UndergroundWall", "UndergroundCeiling")
_EXTERNAL = ("ExteriorWall", "Roof", "RaisedFloor", "ExposedFloor", *_IN_GROUND)
_INTERNAL = ("InteriorWall", "InteriorFloor", "Ceiling")


class Surfaces:
    """Gathers the surfaces of one file. A surface between two spaces is a patch of both, under one element id."""

    def __init__(self, spaces: Collection[str], constructions: ConstructionReader, length: float) -> None:
        self.patches: dict[str, list[BoundaryPatch]] = defaultdict(list)
        self.parts: list[SurveyedPart] = []
        self.elements: list[Element] = []
        self.shades: list[Shade] = []
        self.findings: list[Notice] = []
        self._spaces, self._constructions, self._length = spaces, constructions, length
        self._taken = dict.fromkeys(spaces, 1)

    def add(self, surface: Node) -> None:
        """Read one Surface."""
        stated = surface.get("surfaceType", "")
        if stated == "FreestandingColumn":
            return
        id = unique_id(surface, self._taken)
        if stated == "Shade":
            self._shade(surface, id)
            return
        named = [node.get("spaceIdRef") for node in surface.findall("AdjacentSpaceId")][:2]
        if stated in _EXTERNAL:  # where the type and the spaces disagree, the schema has the type go first
            named = list(dict.fromkeys(named))
        sides = [space for space in named if space in self._spaces]
        ring = outline_of(surface, self._length)
        if ring is None or not sides:
            cause = "it names no space of the file" if not sides else "its outline has no area or cannot be read"
            self.findings.append(codes.SURFACE_UNUSED(id, cause=cause))
            return
        external = False if len(named) == 2 or stated in _INTERNAL else True if stated in _EXTERNAL else None
        air = stated == "Air" or self._constructions.is_air(surface)
        patches = [BoundaryPatch((ring,), id, air, external)]
        if not air:
            normal, on_ground = normal_of(ring), stated in _IN_GROUND and bool(external)
            kind: ElementKind = "roof" if stated == "Roof" else "slab" if abs(normal[2]) > 0.5 else "wall"
            self.elements.append(self._constructions.element(surface, id, kind, on_ground))
            self.parts.append(SurveyedPart(id, (), layer_direction=-normal, on_ground=on_ground))
        patches += [patch for node in surface.findall("Opening") if (patch := self._opening(node, surface, external))]
        for space in sides:
            self.patches[space] += patches

    def _shade(self, surface: Node, id: str) -> None:
        ring = outline_of(surface, self._length)
        if ring is None:
            self.findings.append(codes.SURFACE_UNUSED(id, cause="its outline has no area or cannot be read"))
        else:
            self.shades.append(Shade(id, tuple(map(tuple, ring.tolist()))))

    def _opening(self, opening: Node, surface: Node, external: bool | None) -> BoundaryPatch | None:
        id, stated = unique_id(opening, self._taken), opening.get("openingType", "")
        ring = outline_of(opening, self._length, surface)
        if ring is None:
            self.findings.append(codes.SURFACE_UNUSED(id, cause="its outline has no area or cannot be read"))
            return None
        if stated != "Air":
            self.elements.append(self._constructions.element(opening, id, "door" if "Door" in stated else "window"))
        return BoundaryPatch((ring,), id, stated == "Air", external)


def unique_id(node: Node, taken: dict[str, int]) -> str:
    """The node's id, numbered if it is missing or repeated. It is added to `taken`, which holds each last number."""
    id = stated = node.get("id") or node.tag
    while id in taken:
        taken[stated] += 1
        id = f"{stated}-{taken[stated]}"
    taken[id] = 1
    return str(id)
