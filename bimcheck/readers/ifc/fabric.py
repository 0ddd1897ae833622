"""The elements that enclose rooms, and the openings in them."""

from collections.abc import Hashable, Iterator
from functools import partial
from typing import Any, NamedTuple

from bimcheck.common import codes
from bimcheck.model.building import Element, ElementKind
from bimcheck.model.survey import SurveyedOpening, SurveyedPart, Triangles
from bimcheck.readers.ifc.context import ReaderContext, read_all
from bimcheck.readers.ifc.elements import ElementReader
from bimcheck.readers.ifc.generic import (
    CLASSES,
    is_plain,
    is_ruled_out,
    is_vouched_for,
    kind_of,
    likeness,
    off_the_building,
)
from bimcheck.readers.ifc.inventory import FILLINGS, KINDS, classed_pieces, generic_pieces, has_body, loose_pieces
from bimcheck.readers.ifc.layering import layered
from bimcheck.readers.ifc.ours import is_ours
from bimcheck.readers.ifc.placements import MALFORMED
from bimcheck.readers.ifc.plates import Faces, plug_of
from bimcheck.readers.ifc.relations import fillings_of, openings_in, parts_of, predefined_type, wholes_of


class _Read(NamedTuple):
    """One element, and the STEP ids of the windows and doors that its openings hold."""

    element: Element
    part: SurveyedPart | None = None
    openings: tuple[SurveyedOpening, ...] = ()
    holds: frozenset[int] = frozenset()
    by_shape: bool = False
    """Nothing but its shape says that it is a wall, floor or roof."""


def read_fabric(context: ReaderContext) -> tuple[list[SurveyedPart], list[SurveyedOpening], list[Element]]:
    """Each piece of fabric once, whether it has its own body or is made of parts."""
    model, reader = context.model, _FabricReader(context)
    gone = context.statuses.gone
    classed = [partial(reader.piece, *one) for one in classed_pieces(model, gone) if one[0].id() not in gone]
    read = read_all(classed, context)
    generics = [partial(reader.generic, *one) for one in generic_pieces(model, gone) if one[0].id() not in gone]
    recognised = _on_the_building(read, read_all(generics, context))
    taken = {one.element.id for one in recognised}
    rest = [(e, kind) for e, kind in loose_pieces(model) if e.id() not in gone and context.id(e) not in taken]
    read += recognised + read_all([partial(reader.piece, entity, kind, [entity]) for entity, kind in rest], context)
    placed = {step for one in read for step in one.holds}
    fillings = [(e, kind) for name, kind in FILLINGS.items() for e in model.by_type(name) if e.id() not in gone]
    read += read_all([partial(reader.filling, e, kind, e.id() in placed) for e, kind in fillings], context)
    if taken:
        context.findings.append(codes.GENERIC_ELEMENT(*taken))
    if left_out := [context.id(e) for e in map(model.by_id, gone) if any(map(e.is_a, (*KINDS, *FILLINGS, *CLASSES)))]:
        context.findings.append(codes.DEMOLISHED(*left_out))
    parts = [one.part for one in read if one.part]
    return parts, [opening for one in read for opening in one.openings], [one.element for one in read]


class _FabricReader:
    """Reads the elements of one model, one at a time."""

    def __init__(self, context: ReaderContext) -> None:
        self._context = context
        self._elements = ElementReader(context.model, context.units)
        self._on_ground = _on_ground(context)
        self._no_fabric: set[Hashable] = set()

    def piece(self, entity: Any, kind: ElementKind, makers: list[Any]) -> _Read:
        """An element of a known kind. `makers` are the products whose bodies make it up."""
        if not makers:
            self._context.findings.append(codes.NO_BODY(self._context.id(entity)))
        return self._piece(entity, kind, {maker: self._context.solids(maker) for maker in makers})

    def generic(self, entity: Any, makers: list[Any]) -> _Read | None:
        """A generic object, if it is a wall, floor or roof. What is wrong with any other is of no concern."""
        context, known = self._context, len(self._context.findings)
        try:
            alike = likeness(entity, context.placement(entity))
        except MALFORMED:
            alike = None
        if alike in self._no_fabric:
            return None
        stated = self._element(entity, "member")
        vouched = is_vouched_for(entity, stated)
        plain = not is_ruled_out(stated) and all(is_plain(maker, vouched) for maker in makers)
        bodies = {maker: context.solids(maker) for maker in makers if plain}
        solids = [solid for body in bodies.values() for solid in body]
        kind = kind_of(stated, solids, vouched) if solids else None
        del context.findings[known:]
        if kind is None and alike is not None:
            self._no_fabric.add(alike)
        if kind is None or (kind == "curtain_wall" and entity.is_a("IfcPlate")):
            return None
        return self._piece(entity, kind, bodies)._replace(by_shape=not vouched)

    def filling(self, entity: Any, kind: ElementKind, placed: bool) -> _Read:
        """A window or door, which is `placed` if it is alone in an opening."""
        return _Read(self._element(entity, kind), openings=() if placed else tuple(_loose(entity, self._context)))

    def _piece(self, entity: Any, kind: ElementKind, bodies: dict[Any, tuple[Triangles, ...]]) -> _Read:
        context, part, element = self._context, None, self._element(entity, kind)
        if solids := tuple(solid for body in bodies.values() for solid in body):
            element, direction = layered(element, entity, bodies, self._elements, context)
            solids += self._infills(entity, solids)
            part = SurveyedPart(context.id(entity), solids, direction, entity.id() in self._on_ground)
        holds: set[int] = set()
        openings = tuple(self._openings(entity, list(bodies), holds))
        return _Read(element, part, openings, frozenset(holds))

    def _infills(self, entity: Any, solids: tuple[Triangles, ...]) -> tuple[Triangles, ...]:
        """What walls up those openings that go, where the body comes with its openings already cut."""
        walled_up = [one for one in openings_in(entity) if self._is_walled_up(one)]
        plugs = (plug_of(Faces(solids), solid) for one in walled_up for solid in self._context.solids(one))
        return tuple(plug for plug in plugs if plug)

    def _is_walled_up(self, opening: Any) -> bool:
        """It goes, or its window or door does and it has no status of its own by which it stays."""
        statuses, filled = self._context.statuses, fillings_of(opening)
        if any(one.id() not in statuses.gone for one in filled):
            return False
        return opening.id() in statuses.gone or (bool(filled) and opening.id() not in statuses.stay)

    def _element(self, entity: Any, kind: ElementKind) -> Element:
        found = self._elements.read(entity, self._context.id(entity), kind)
        self._context.findings += self._elements.findings
        self._elements.findings.clear()
        return found

    def _openings(self, entity: Any, makers: list[Any], placed: set[int]) -> Iterator[SurveyedOpening]:
        """The openings in an element, in its parts, and in the roof that it is a slab of."""
        context, gone = self._context, self._context.statuses.gone
        hosts = {host.id(): host for host in (entity, *makers, *wholes_of(entity))}
        for opening in (one for host in hosts.values() for one in openings_in(host) if not self._is_walled_up(one)):
            if solids := context.solids(opening):
                fillings = [f for f in fillings_of(opening) if f.id() not in gone and any(map(f.is_a, FILLINGS))]
                # Several fillings share out one opening by their own shapes, so they are read as loose ones.
                filling = fillings[0] if len(fillings) == 1 else None
                if filling is not None:
                    placed.add(filling.id())
                yield SurveyedOpening(solids, context.id(entity), context.id(filling) if filling is not None else None)


def _on_the_building(read: list[_Read], generics: list[_Read | None]) -> list[_Read]:
    """The generic objects that are fabric, less those that only have the shape of a floor and lie beside the walls."""
    found = [one for one in generics if one]
    walls = [one.part for one in (*read, *found) if one.part and one.element.kind in ("wall", "curtain_wall")]
    lying = [one.part for one in found if one.part and one.by_shape and one.element.kind in ("slab", "roof")]
    beside = off_the_building(lying, walls)
    return [one for one in found if one.element.id not in beside]


def _loose(filling: Any, context: ReaderContext) -> Iterator[SurveyedOpening]:
    """A window or door that fills no opening stands for itself."""
    makers = [maker for maker in (filling, *parts_of(filling)) if has_body(maker)]
    solids: tuple[Triangles, ...] = tuple(solid for maker in makers for solid in context.solids(maker))
    if solids:
        yield SurveyedOpening(solids, None, context.id(filling))
    elif not makers:
        context.findings.append(codes.NO_BODY(context.id(filling)))


def _on_ground(context: ReaderContext) -> set[int]:
    slabs = [slab for slab in context.model.by_type("IfcSlab") if predefined_type(slab) == "BASESLAB"]
    flagged = [b for b in context.model.by_type("IfcRelSpaceBoundary") if b[8] == "EXTERNAL_EARTH"]
    flagged = [boundary for boundary in flagged if not is_ours(boundary.OwnerHistory)]
    return {element.id() for element in (*slabs, *(b.RelatedBuildingElement for b in flagged)) if element}
