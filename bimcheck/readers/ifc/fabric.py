"""The elements that enclose rooms, and the openings in them."""

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from bimcheck.common import codes
from bimcheck.model.building import Element, ElementKind
from bimcheck.model.survey import Array, SurveyedOpening, SurveyedPart, Triangles
from bimcheck.readers.ifc.bodies import body_of
from bimcheck.readers.ifc.context import ReaderContext, read_all
from bimcheck.readers.ifc.elements import ElementReader
from bimcheck.readers.ifc.ours import is_ours
from bimcheck.readers.ifc.placements import MALFORMED, axes
from bimcheck.readers.ifc.relations import parts_of, predefined_type, wholes_of

KINDS: dict[str, ElementKind] = {
    "IfcWall": "wall",
    "IfcSlab": "slab",
    "IfcRoof": "roof",
    "IfcCovering": "covering",
    "IfcColumn": "column",
    "IfcCurtainWall": "curtain_wall",
}
FILLINGS: dict[str, ElementKind] = {"IfcWindow": "window", "IfcDoor": "door"}
TRIM = ("MOLDING", "SKIRTINGBOARD", "SLEEVING", "WRAPPING", "COPING")
"""Coverings that enclose nothing."""


class _Read(NamedTuple):
    """One element, and the STEP ids of the windows and doors that its openings hold."""

    element: Element
    part: SurveyedPart | None = None
    openings: tuple[SurveyedOpening, ...] = ()
    holds: frozenset[int] = frozenset()


def read_fabric(context: ReaderContext) -> tuple[list[SurveyedPart], list[SurveyedOpening], list[Element]]:
    """Each piece of fabric once, whether it has its own body or is made of parts."""
    reader = ElementReader(context.model, context.units)
    on_ground = _on_ground(context)

    def element(entity: Any, kind: ElementKind) -> Element:
        found = reader.read(entity, context.id(entity), kind)
        context.findings += reader.findings
        reader.findings.clear()
        return found

    def piece(entity: Any, kind: ElementKind, makers: list[Any]) -> _Read:
        solids = tuple(solid for maker in makers for solid in context.solids(maker))
        if not makers:
            context.findings.append(codes.NO_BODY(context.id(entity)))
        part = None
        if solids:
            # Revit lists the layers of floors, ceilings and roofs from the top, whatever it says of their direction.
            top_down = reader.from_revit and kind in ("slab", "roof", "covering")
            direction = np.array([0.0, 0.0, -1.0]) if top_down else _layer_direction(entity, context)
            part = SurveyedPart(context.id(entity), solids, direction, entity.id() in on_ground)
        holds: set[int] = set()
        openings = tuple(_openings(entity, makers, context, holds))
        return _Read(element(entity, kind), part, openings, frozenset(holds))

    def filling(entity: Any, kind: ElementKind) -> _Read:
        return _Read(element(entity, kind), openings=() if entity.id() in placed else tuple(_loose(entity, context)))

    read = read_all([partial(piece, *found) for found in _fabric(context)], context)
    placed = {step for found in read for step in found.holds}
    fillings = [(entity, kind) for name, kind in FILLINGS.items() for entity in context.model.by_type(name)]
    read += read_all([partial(filling, *found) for found in fillings], context)
    parts = [found.part for found in read if found.part]
    return parts, [opening for found in read for opening in found.openings], [found.element for found in read]


def _has_body(entity: Any) -> bool:
    try:
        return body_of(entity) is not None
    except MALFORMED:
        return True  # so that reading it fails with a finding


def _is_fabric(entity: Any) -> bool:
    return any(entity.is_a(name) for name in KINDS)


def _fabric(context: ReaderContext) -> Iterator[tuple[Any, ElementKind, list[Any]]]:
    """Each element, its kind, and the products whose bodies make it up."""
    in_curtain_walls: set[int] = set()
    for name, kind in KINDS.items():
        for entity in context.model.by_type(name):
            role = predefined_type(entity) if kind in ("slab", "covering") else None
            if role in TRIM:
                continue
            children = parts_of(entity)
            plates = [c for c in children if c.is_a("IfcPlate") and _has_body(c)]
            in_curtain_walls.update(plate.id() for plate in plates)
            if _has_body(entity):
                yield entity, "roof" if role == "ROOF" else kind, [entity]
            elif plates and kind in ("roof", "curtain_wall"):
                yield entity, "curtain_wall", plates
            elif pieces := [c for c in children if c.is_a("IfcBuildingElementPart") and _has_body(c)] + plates:
                yield entity, kind, pieces
            elif not any(_is_fabric(c) or c.is_a("IfcWindow") or c.is_a("IfcDoor") for c in children):
                yield entity, kind, []
    for plate in context.model.by_type("IfcPlate"):
        if plate.id() not in in_curtain_walls and not wholes_of(plate) and _has_body(plate):
            yield plate, "curtain_wall", [plate]
    yield from ((member, "member", [member]) for member in _members(context.model) if _has_body(member))


def _members(model: Any) -> list[Any]:
    """Beams and footings, which often close the gap beside a wall, and generic objects that bound a room."""
    named = (boundary.RelatedBuildingElement for boundary in model.by_type("IfcRelSpaceBoundary"))
    generic = (element for element in named if element and element.is_a("IfcBuildingElementProxy"))
    found = {member.id(): member for member in (*model.by_type("IfcBeam"), *model.by_type("IfcFooting"), *generic)}
    return list(found.values())


def _openings(entity: Any, makers: list[Any], context: ReaderContext, placed: set[int]) -> Iterator[SurveyedOpening]:
    """The openings in an element, in its parts, and in the roof that it is a slab of."""
    hosts = {host.id(): host for host in (entity, *makers, *wholes_of(entity))}
    for host in hosts.values():
        for relation in getattr(host, "HasOpenings", None) or ():
            opening = relation.RelatedOpeningElement
            solids = context.solids(opening) if opening else ()
            if not solids:
                continue
            filled = [r.RelatedBuildingElement for r in getattr(opening, "HasFillings", None) or ()]
            fillings = [f for f in filled if f and any(f.is_a(name) for name in FILLINGS)]
            # Several fillings share out one opening by their own shapes, so they are read as loose ones.
            filling = fillings[0] if len(fillings) == 1 else None
            if filling is not None:
                placed.add(filling.id())
            yield SurveyedOpening(solids, context.id(entity), context.id(filling) if filling is not None else None)


def _loose(filling: Any, context: ReaderContext) -> Iterator[SurveyedOpening]:
    """A window or door that fills no opening stands for itself."""
    makers = [maker for maker in (filling, *parts_of(filling)) if _has_body(maker)]
    solids: tuple[Triangles, ...] = tuple(solid for maker in makers for solid in context.solids(maker))
    if solids:
        yield SurveyedOpening(solids, None, context.id(filling))
    elif not makers:
        context.findings.append(codes.NO_BODY(context.id(filling)))


def _layer_direction(entity: Any, context: ReaderContext) -> Array | None:
    for relation in entity.HasAssociations or ():
        usage = relation.RelatingMaterial if relation.is_a("IfcRelAssociatesMaterial") else None
        if usage is not None and usage.is_a("IfcMaterialLayerSetUsage"):
            try:
                index = ("AXIS1", "AXIS2", "AXIS3").index(usage.LayerSetDirection)
                axis = (context.placement(entity) @ (_swept_from(entity) if index == 2 else np.eye(4)))[:3, index]
            except MALFORMED:
                return None
            return -axis if usage.DirectionSense == "NEGATIVE" else axis
    return None


def _swept_from(slab: Any) -> Array:
    """A slab's layers count from the plane of its profile, which may face down."""
    body = body_of(slab)
    item = body.Items[0] if body else None
    while item is not None and item.is_a("IfcBooleanResult"):
        item = item.FirstOperand
    return axes(item.Position if item is not None and item.is_a("IfcExtrudedAreaSolid") else None, 1.0)


def _on_ground(context: ReaderContext) -> set[int]:
    slabs = [slab for slab in context.model.by_type("IfcSlab") if predefined_type(slab) == "BASESLAB"]
    flagged = [b for b in context.model.by_type("IfcRelSpaceBoundary") if b[8] == "EXTERNAL_EARTH"]
    flagged = [boundary for boundary in flagged if not is_ours(boundary.OwnerHistory)]
    return {element.id() for element in (*slabs, *(b.RelatedBuildingElement for b in flagged)) if element}
