"""Walls, floors and roofs that were exported as generic objects, or in a class for parts of elements.

The shape decides. An object whose name, layers, windows or space boundaries speak for it may be smaller or thinner.
"""

import re
from collections.abc import Hashable, Iterator, Sequence
from string import digits
from typing import Any, NamedTuple

import numpy as np
import shapely

from bimcheck.model.building import Element, ElementKind
from bimcheck.model.survey import Array, SurveyedPart, Triangles, vertices_of
from bimcheck.readers.ifc.bodies import body_of
from bimcheck.readers.ifc.placements import MALFORMED
from bimcheck.readers.ifc.plates import Faces, PlateBody, plate_of
from bimcheck.readers.ifc.properties import text
from bimcheck.readers.ifc.relations import wholes_of

CLASSES = ("IfcBuildingElementProxy", "IfcBuildingElementPart", "IfcPlate", "IfcMember")
GROUPINGS = ("IfcElementAssembly", "IfcBuildingElementProxy")
"""Wholes that say nothing of what their parts are."""


class _Limits(NamedTuple):
    """What a plate must measure, in m and m². None is a round figure, since real elements have those."""

    thinnest: float
    thickest: float
    wall_height: float
    wall_breadth: float
    slab_area: float
    slab_breadth: float
    slenderness: float
    """Its breadth over its thickness. A post or a block has less."""
    faces: int
    """A body with more is not even built."""


BY_SHAPE = _Limits(
    0.068, 0.57, wall_height=2.38, wall_breadth=0.77, slab_area=5.7, slab_breadth=0.87, slenderness=3.7, faces=300
)
"""Thicker than a board or a solar panel, taller and thinner than a wardrobe, and larger than a bed."""
VOUCHED = _Limits(
    0.008, 1.03, wall_height=0.37, wall_breadth=0.37, slab_area=0.77, slab_breadth=0.37, slenderness=1.1, faces=5000
)
TALLEST = 7.3
"""Times its breadth, for a wall that nothing vouches for. A riser or a chimney is taller."""
UNDER_WALLS = 0.42
"""The share of a floor's or roof's plan that lies within the walls' outline, at least. Paving and lawns have less."""


def _words(pattern: str) -> re.Pattern[str]:
    """`<` and `>` stand for the ends of a word, which a digit or an underscore also makes."""
    return re.compile(pattern.replace(">", r"(?![^\W\d_])").replace("<", r"(?<![^\W\d_])"), re.IGNORECASE)


_WALL = _words(
    r"walls?>|<partition|fa[cç]ade|wand>|wände|mauer|fassade|muur|muren>|wanden>|gevel|<murs?>|cloison|<voile|<muros?>"
    r"|<pared|tabique|fachada|<paret|<env[aà]>|tramezz|[sś]cian|vägg|vegg|væg|sein[aä]|<st[eě]na|стен[аы]|перегород"
)
_ROOF = _words(
    r"roof|dach>|dak>|<toit|cubierta|coberta|cobertura|copertura|tejado|telhado|<tetto|tak>|katto|кр[оы][вш]"
)
_FLOOR = _words(
    r"floor|slab|<deck>|ceiling|decke>|boden|sohle|vloer|plafond|<dalle|plancher|<sol>|forja[td]|<losa|<llosa|<suelo"
    r"|solera|solaio|soletta|<laje|<piso|<strop|podłog|bjälklag|golv|gulv|<dekke|<dæk|lattia|pohja|перекрыт|<пол>"
)
_GLASS = _words(r"glass|glas>|glaz|verglas|<verre|vitr[aeé]|vidri|vidre|vidro|vetr[oa]|szk[lł]|<lasi|стекл|витраж")
_SOIL = _words(
    r"terrain|<topo|<soil|<earth>|<site>|<grass|<lawn|<ground$|gelände|erdreich|<erde>|<rasen|maaiveld|terrein|<grond$"
    r"|terreno|terreny|<tierra|césped|pelouse|gazon|<teren|terräng|грунт|рельеф"
)
_OTHER = _words(
    r"furnit|cabinet|cupboard|wardrobe|closet|shel[fv]|bookcase|<beds?>|<table|<desk|sofa|<rug>|carpet|mirror|<lamp"
    r"|curtains?$|<blinds?>|shutter|radiator|<trees?>|hedge|shrub|<plants?>|<cars?>|vehicle|fence|railing|balustr|<sign>"
    r"|solar|photovolt|<pv>|<pool|<road|paving|scaffold|<stairs?$|clearance|provision|<void|<zone>|<opening"
    r"|möbel|schrank|regal>|<bett>|tisch>|teppich|baum>|hecke|<auto>|zaun|geländer|gerüst|durchbruch"
    r"|meubel|kast>|<boom>|<haag>|<hek>|leuning|zonnepane|sparing|meuble|armoire|placard|<lit>|<arbre|<haie|voiture"
    r"|clôture|garde.?corps|mueble|armario|<cama>|<mesa>|[aá]rbol|<coche|<valla|barandilla|armadio|<letto|albero"
    r"|ringhiera|мебел|шкаф|огражд|дерево>"
)
_OPENING = _words(r"window|<doors?>|fenster|tür>|<raam|deur>|fenêtre|<porte>|ventana|puerta|finestra|<окно|<дверь")


def candidates(model: Any) -> Iterator[Any]:
    """The objects of these classes that are no part of a wall, stair or the like, and fill no opening."""
    for name in CLASSES:
        for entity in model.by_type(name):
            grouped = all(not whole.is_a("IfcElement") or whole.is_a() in GROUPINGS for whole in wholes_of(entity))
            if grouped and not entity.FillsVoids and not _is_named_otherwise(text(entity.Name)):
                yield entity


def _is_named_otherwise(name: str) -> bool:
    """Revit ends a name in the element's number."""
    name = name.rstrip("0123456789:-_ ")
    if _OTHER.search(name):
        return True
    return bool(_SOIL.search(name) or _OPENING.search(name)) and not _names_fabric(name)


def _names_fabric(label: str) -> bool:
    return bool(_WALL.search(label) or _ROOF.search(label) or _FLOOR.search(label))


def is_ruled_out(element: Element) -> bool:
    """Its type or its materials say that it is furniture, soil or the like."""
    soil = bool(element.layers) and all(_SOIL.search(layer.material) for layer in element.layers)
    return (soil and not _WALL.search(element.name)) or _is_named_otherwise(element.type_name)


def is_vouched_for(entity: Any, element: Element) -> bool:
    """Something besides its shape says that it encloses rooms."""
    return (
        _names_fabric(f"{element.name} {element.type_name}")
        or any(layer.thickness for layer in element.layers)
        or bool(entity.ProvidesBoundaries)
        or any(getattr(relation.RelatedOpeningElement, "HasFillings", None) for relation in entity.HasOpenings)
    )


def is_plain(product: Any, vouched: bool) -> bool:
    """Whether its body has few enough faces for a plate. This is known without building it."""
    try:
        return _faces(body_of(product), depth=4) <= (VOUCHED if vouched else BY_SHAPE).faces
    except MALFORMED:
        return vouched


def _faces(representation: Any, depth: int) -> float:
    count = 0.0 if depth else np.inf
    for item in representation.Items if depth else ():
        if item.is_a("IfcMappedItem"):
            count += _faces(item.MappingSource.MappedRepresentation, depth - 1)
        elif item.is_a("IfcManifoldSolidBrep"):  # a curved face takes the kernel as long as many flat ones
            count += len(item.Outer.CfsFaces) * (20 if item.is_a("IfcAdvancedBrep") else 1)
        elif item.is_a() in ("IfcFaceBasedSurfaceModel", "IfcShellBasedSurfaceModel"):
            count += sum(len(shell.CfsFaces) for shell in item[0])
        elif item.is_a() == "IfcTriangulatedFaceSet":
            count += len(item.CoordIndex) / 2
        elif item.is_a() == "IfcPolygonalFaceSet":
            count += len(item.Faces)
        else:
            count += 20 if item.is_a("IfcExtrudedAreaSolid") or item.is_a("IfcBooleanResult") else 400
    return count


def likeness(entity: Any, placement: Array) -> Hashable | None:
    """What copies of one object have in common, so that only one of them need be measured; None if it is no copy."""
    (item, *others) = body_of(entity).Items  # type: ignore[union-attr]
    if others or not item.is_a("IfcMappedItem") or entity.ProvidesBoundaries or entity.HasOpenings:
        return None
    materials = tuple(relation[5].id() for relation in entity.HasAssociations)
    tilt = tuple(np.abs(placement[2, :3]).round(3))
    return item.MappingSource.id(), item.MappingTarget.id(), text(entity.Name).rstrip(digits), materials, tilt


def kind_of(element: Element, solids: Sequence[Triangles], vouched: bool) -> ElementKind | None:
    """What the object is; None if it is no wall, floor or roof."""
    reach = np.linalg.norm(np.ptp(vertices_of(solids), axis=0))
    plate = plate_of(Faces(solids)) if reach > (VOUCHED if vouched else BY_SHAPE).wall_height else None
    label = f"{element.name} {element.type_name}"
    glass = all(_GLASS.search(layer.material) for layer in element.layers) if element.layers else _GLASS.search(label)
    if plate is None:
        return None
    # A fascia is upright, and named after its roof.
    misnamed = _names_fabric(label) and not (
        _WALL.search(label) if plate.upright else _ROOF.search(label) or _FLOOR.search(label)
    )
    if not _is_large(plate, VOUCHED if vouched and (len(element.layers) > 1 or not misnamed) else BY_SHAPE):
        return None
    if glass:
        return "curtain_wall"
    if plate.upright:
        return "wall"
    return "roof" if plate.sloping or _ROOF.search(label) else "slab"


def _is_large(plate: PlateBody, limits: _Limits) -> bool:
    if not limits.thinnest < plate.thickness < min(limits.thickest, plate.breadth / limits.slenderness):
        return False
    if plate.upright:
        if limits is BY_SHAPE and plate.height > TALLEST * plate.breadth:
            return False
        return plate.height > limits.wall_height and plate.breadth > limits.wall_breadth
    return plate.area > limits.slab_area and plate.breadth > limits.slab_breadth


def off_the_building(lying: Sequence[SurveyedPart], walls: Sequence[SurveyedPart]) -> set[str]:
    """The ids of those level or sloping plates that lie mostly outside the walls."""
    if not lying or not walls:
        return set()
    built = _plan(walls)
    plans = {part.element: _plan([part]) for part in lying}
    return {id for id, plan in plans.items() if plan.intersection(built).area < UNDER_WALLS * plan.area}


def _plan(parts: Sequence[SurveyedPart]) -> Any:
    return shapely.linestrings(np.concatenate([s.vertices[:, :2] for part in parts for s in part.solids])).convex_hull
