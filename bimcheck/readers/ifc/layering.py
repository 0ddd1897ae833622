"""How an element's layers lie in its body: which way they run, and the thicknesses that only the solids give."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from bimcheck.model.building import Element, Layer
from bimcheck.model.survey import Array, Triangles
from bimcheck.readers.ifc.bodies import body_of
from bimcheck.readers.ifc.context import ReaderContext
from bimcheck.readers.ifc.elements import ElementReader
from bimcheck.readers.ifc.placements import MALFORMED, axes
from bimcheck.readers.ifc.plates import Faces, Section, plate_of, section_of
from bimcheck.readers.ifc.properties import text
from bimcheck.readers.ifc.relations import parts_of

LAYERED = ("wall", "slab", "roof", "covering")
DOWN = np.array([0.0, 0.0, -1.0])
NO_GAP = 0.0035
"""m. Solids this near each other touch, and ones that overlap by more are not layers."""
DIGITS = 4
"""Measured thicknesses are kept to 0.1 mm, so that like elements have like layers."""
RATHER_Y = 1.1
"""Exporters stack a wall's layers along its own Y axis, so X must show so many times more of it to be taken."""

Bodies = Mapping[Any, tuple[Triangles, ...]]
"""The solids of an element, by the product that has them."""
_Filled = list[tuple[Triangles, tuple[Layer, ...]]]
"""Solids, each with what it is made of."""


def layered(
    element: Element, entity: Any, bodies: Bodies, reader: ElementReader, context: ReaderContext
) -> tuple[Element, Array | None]:
    """The element with what its solids tell of its layers, and the direction from its first layer to its last.

    Where the model does not tell that direction, it is the element's own axis or down, and `layer_order` says so.
    """
    stated = _stated_direction(entity, context)
    if element.kind not in LAYERED:
        return element, stated
    solids = [solid for body in bodies.values() for solid in body]
    across = _across(element, entity, solids, context) if stated is None or element.kind != "wall" else stated
    if reader.from_revit and across is DOWN:
        stated = DOWN  # Revit lists floors, ceilings and roofs from the top, whatever it says of their direction.
    is_sized = bool(element.layers) and all(layer.thickness for layer in element.layers)
    is_own = reader.has_own_layers(entity)
    if stated is not None and is_sized and is_own:
        return element, stated

    filled = _parts(entity, bodies, reader, context) or _items(element, entity, solids, reader)
    section = section_of(Faces([one for one, _ in filled]), across, [made for _, made in filled]) if filled else None
    if section and (measured := _layers_along(section, filled)):
        direction = across if across is DOWN else section.direction
        if not (is_sized and is_own):
            if len(measured) > 1 or len(element.layers) < 2 or not is_own:
                return replace(element, layers=measured), direction
        elif sense := _sense(element.layers, measured):
            return element, direction * sense
    fractions = () if any(layer.thickness for layer in element.layers) else reader.fractions(entity)
    if any(fractions) and (plate := plate_of(Faces(solids))):
        sizes = (round(fraction * plate.thickness, DIGITS) or None for fraction in fractions)
        layers = (replace(one, thickness=size) for one, size in zip(element.layers, sizes, strict=True))
        element = replace(element, layers=tuple(layers))
    if stated is not None:
        return element, stated
    return replace(element, layer_order="outside_first" if reader.lists_outside_first else "unknown"), across


def _stated_direction(entity: Any, context: ReaderContext) -> Array | None:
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


def _across(element: Element, entity: Any, solids: Sequence[Triangles], context: ReaderContext) -> Array:
    """Down through what lies, else the axis of the element's placement that goes through it."""
    if element.kind in ("slab", "roof"):
        return DOWN
    try:
        own = context.placement(entity)[:3, :3].T
    except MALFORMED:
        own = np.eye(3)
    faces = Faces(solids)
    x, y = (own[n] for n in sorted(np.argsort(np.abs(own[:, 2]), kind="stable")[:2].tolist()))
    axis: Array = x if faces.shown(x) > RATHER_Y * faces.shown(y) else y
    # A ceiling may slope by 60°, at which it shows half of itself from above.
    return DOWN if element.kind == "covering" and 2 * faces.shown(DOWN) > faces.shown(axis) else axis


def _parts(entity: Any, bodies: Bodies, reader: ElementReader, context: ReaderContext) -> _Filled:
    """The solids of an element that is exported in parts, each of one material."""
    parts = [part for part in parts_of(entity) if part.is_a("IfcBuildingElementPart") or part in bodies]
    known = len(context.findings)
    solids = {part: context.solids(part) if entity in bodies else bodies.get(part, ()) for part in parts}
    del context.findings[known:]  # the element has a body of its own
    filled = [(solid, reader.layers_of(part)) for part, body in solids.items() for solid in body]
    return filled if max((len(layers) for _, layers in filled), default=0) == 1 else []


def _items(element: Element, entity: Any, solids: Sequence[Triangles], reader: ElementReader) -> _Filled:
    """The solids of a body that has an item for each layer: by the names of its shape aspects, else in their order."""
    try:
        items = body_of(entity).Items  # type: ignore[union-attr]
        aspects = entity.Representation.HasShapeAspects
        names = {i.id(): text(one.Name) for one in aspects for shape in one.ShapeRepresentations for i in shape.Items}
    except MALFORMED:
        return []
    if len(solids) < 2 or len(element.layers) < 2:
        return []
    named = {one.material: one for one in element.layers} | reader.constituents(entity)
    if len(items) == len(solids) and all(names.get(item.id()) in named for item in items):
        return [(solid, (named[names[item.id()]],)) for solid, item in zip(solids, items, strict=True)]
    if len(solids) == len(element.layers):
        return [(solid, (layer,)) for solid, layer in zip(solids, element.layers, strict=True)]
    return []


def _layers_along(section: Section, filled: _Filled) -> tuple[Layer, ...]:
    """With air in the gaps between the solids; none if these overlap."""
    gaps = [0.0, *(after.start - before.end for before, after in pairwise(section.stretches))]
    if min(gaps) < -NO_GAP:
        return ()
    layers: list[Layer] = []
    for gap, (start, end, solid) in zip(gaps, section.stretches, strict=True):
        if gap > NO_GAP:
            layers.append(Layer("", round(float(gap), DIGITS), air=True))
        (own,) = filled[solid][1] or (Layer("", None),)
        layers.append(replace(own, thickness=round(float(end - start), DIGITS)))
    return tuple(layers)


def _sense(listed: Sequence[Layer], measured: Sequence[Layer]) -> int:
    """1 if the layers are listed as they were measured, -1 if backwards, and 0 if that does not show."""
    found = [layer.material for layer in measured]
    shared = set(found) & {layer.material for layer in listed}
    one, other = ([layer for layer in layers if layer.material in shared] for layers in (listed, measured))

    def misfits(layers: Sequence[Layer]) -> int:
        return sum(
            (a.material != b.material) + (abs((a.thickness or 0) - (b.thickness or 0)) > NO_GAP)
            for a, b in zip(layers, other, strict=False)
        )

    return int(np.sign(misfits(one[::-1]) - misfits(one)))
