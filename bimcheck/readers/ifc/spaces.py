"""Each IfcSpace with its boundaries, body, footprint and flags."""

import re
from typing import Any

from bimcheck.common import codes
from bimcheck.library.uses import names_outdoors
from bimcheck.model.survey import Array, BoundaryPatch, SurveyedSpace
from bimcheck.readers.ifc import boundaries
from bimcheck.readers.ifc.bodies import body_of, footprint_of
from bimcheck.readers.ifc.contents import building_of
from bimcheck.readers.ifc.context import ReaderContext, cause
from bimcheck.readers.ifc.occupancy import zones_and_uses
from bimcheck.readers.ifc.ours import is_ours
from bimcheck.readers.ifc.placements import MALFORMED, moved, on_earth
from bimcheck.readers.ifc.properties import text
from bimcheck.readers.ifc.relations import predefined_type, wholes_of

OVERLAY_NAME = re.compile(r"gross.?(floor|area|volume)|brutto|bruto\b|\b(gfa|bgf|bri|bvo|shob)\b", re.IGNORECASE)


def read_space(space: Any, context: ReaderContext, buildings: dict[int, str]) -> SurveyedSpace:
    """Nothing is judged here: a hint in a name or flag is passed on for the geometry to confirm."""
    name, long_name = text(space.Name), text(space.LongName)
    labels = f"{name} {long_name} {text(space.ObjectType)}"
    flag = text(getattr(space, "InteriorOrExteriorSpace", None) or predefined_type(space))
    zones, uses = zones_and_uses(space)
    body = context.solids(space)
    relations = _boundaries(space, context)
    patches, unplaced = _patches(space, relations, context)
    tied = [b.RelatedBuildingElement for b in relations]
    tied += [element for relation in space.ContainsElements or () for element in relation.RelatedElements or ()]
    return SurveyedSpace(
        id=context.id(space),
        name=long_name or name,
        number=name if long_name else "",
        storey=storey_name(_storey(space)),
        zones=zones,
        uses=uses,
        patches=patches,
        unplaced_patches=unplaced,
        body=body,
        footprint=() if body else _footprint(space, context),
        elements=frozenset(context.id(element) for element in tied if element),
        party_walls=frozenset(context.id(element) for element in _flagged(relations, "EXTERNAL_FIRE")),
        buried=any(element.is_a("IfcWall") for element in _flagged(relations, "EXTERNAL_EARTH")),
        outdoors=flag == "EXTERNAL" or any(map(names_outdoors, (long_name, name, text(space.ObjectType)))),
        overlay=flag == "GFA" or bool(OVERLAY_NAME.search(labels)),
        building=building_of(space, buildings),
    )


def storey_name(storey: Any | None) -> str:
    """What people call the storey."""
    return "" if storey is None else text(storey.Name) or text(storey.LongName) or f"Storey #{storey.id()}"


def _storey(space: Any) -> Any | None:
    seen = set()
    parent = space
    while parent is not None and parent.id() not in seen and not parent.is_a("IfcBuildingStorey"):
        seen.add(parent.id())
        parent = next(iter(wholes_of(parent)), None)
    return parent if parent is not None and parent.is_a("IfcBuildingStorey") else None


def _footprint(space: Any, context: ReaderContext) -> tuple[Array, ...]:
    try:
        context.sound(space.Representation)
        return tuple(on_earth(moved(context.placement(space), loop)) for loop in footprint_of(space, context.units))
    except MALFORMED as error:
        context.findings.append(codes.UNREADABLE_BODY(context.id(space), cause=cause(error)))
        return ()


def _boundaries(space: Any, context: ReaderContext) -> list[Any]:
    """Those that we wrote repeat an earlier check, so they are read only where the space has no other shape."""
    found = list(space.BoundedBy or ())
    theirs = [boundary for boundary in found if not is_ours(boundary.OwnerHistory)]
    try:
        return theirs if theirs or not found or body_of(space) or footprint_of(space, context.units) else found
    except MALFORMED:
        return found


def _flagged(relations: list[Any], flag: str) -> list[Any]:
    """The elements whose boundaries with the space have this flag."""
    return [b.RelatedBuildingElement for b in relations if b[8] == flag and b.RelatedBuildingElement]


def _patches(
    space: Any, relations: list[Any], context: ReaderContext
) -> tuple[tuple[BoundaryPatch, ...], tuple[BoundaryPatch, ...]]:
    """The space's patches with its placement applied, and without."""
    placed, unplaced = [], []
    for boundary in relations:
        element = boundary.RelatedBuildingElement
        flag = text(boundary.InternalOrExternalBoundary)
        claims = (
            context.id(element) if element else None,
            boundary.PhysicalOrVirtualBoundary == "VIRTUAL",
            flag.startswith("EXTERNAL") if flag.startswith(("EXTERNAL", "INTERNAL")) else None,
        )
        try:
            context.sound(boundary.ConnectionGeometry)
            for rings in boundaries.polygons(boundary, context.units):
                placed.append(
                    BoundaryPatch(tuple(on_earth(moved(context.placement(space), ring)) for ring in rings), *claims)
                )
                unplaced.append(BoundaryPatch(rings, *claims))
        except MALFORMED as error:
            context.findings.append(codes.UNREADABLE_BOUNDARY(context.id(space), cause=cause(error)))
    return tuple(placed), tuple(unplaced)
