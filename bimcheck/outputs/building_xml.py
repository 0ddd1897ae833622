"""`Building` to XML."""

import json
from collections.abc import Iterable
from itertools import chain

from lxml import etree

from bimcheck.model.building import (
    Building,
    Element,
    Junction,
    Leaf,
    Mesh,
    Outline,
    Rating,
    Shape,
    Sourced,
    Space,
    Surface,
)
from bimcheck.model.xml_format import FORMAT, escape
from bimcheck.wording import finding_of

_Attribute = str | bool | float | tuple[float, ...] | None


def building_xml(building: Building) -> bytes:
    """Numbers are written with the fewest digits that read back as the same float."""
    root = etree.Element("building", format=str(FORMAT), name=escape(building.name), origin=_reals(building.origin))
    _sourced(root, "true-north", building.true_north)
    _sourced(root, "ground-level", building.ground_level)
    for space in building.spaces:
        _space(root, space)
    for element in building.elements:
        _element(root, element)
    for finding in map(finding_of, building.findings):
        node = _add(
            root,
            "finding",
            code=finding.code,
            severity=finding.severity,
            message=finding.message,
            remedy=finding.remedy,
            arguments=json.dumps(finding.arguments, ensure_ascii=False) if finding.arguments else None,
        )
        for id_ in finding.ids:
            _add(node, "concerns", id=id_)
    for shade in building.shades:
        _add(root, "shade", element=shade.element).text = _reals(chain.from_iterable(shade.ring))
    for junction in building.junctions:
        _junction(root, junction)
    document: bytes = etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)
    return document


def _space(parent: etree._Element, space: Space) -> None:
    node = _add(
        parent,
        "space",
        id=space.id,
        name=space.name,
        number=space.number or None,
        storey=space.storey or None,
        void=space.void,
        building=space.building or None,
    )
    for zone in space.zones:
        _add(node, "zone", name=zone)
    for use in space.uses:
        _add(node, "use", name=use)
    for fixture in space.fixtures:
        _add(node, "fixture", kind=fixture)
    if space.excluded is not None:
        _add(node, "excluded", reason=space.excluded)
    if space.shape is not None:
        _shape(node, space.shape)


def _shape(parent: etree._Element, shape: Shape) -> None:
    node = _add(parent, "shape", shell=shape.shell, inner_volume=shape.inner_volume, outer_volume=shape.outer_volume)
    for surface in shape.surfaces:
        _surface(node, surface)
    _mesh(node, "inner-mesh", shape.inner)
    _mesh(node, "outer-mesh", shape.outer)


def _surface(parent: etree._Element, surface: Surface) -> None:
    node = _add(
        parent,
        "surface",
        kind=surface.kind,
        element=surface.element,
        beyond=surface.beyond,
        neighbour=surface.neighbour,
        inner_area=surface.inner_area,
        outer_area=surface.outer_area,
        normal=surface.normal,
        thickness=surface.thickness,
        depth=surface.depth or None,
    )
    _leaves(node, surface.build_up)
    for border in surface.borders:
        _add(node, "border", surface=str(border.surface), length=border.length, turn=border.turn)
    for outline in surface.inner:
        _outline(node, "inner", outline)
    for outline in surface.outer:
        _outline(node, "outer", outline)


def _leaves(parent: etree._Element, leaves: Iterable[Leaf]) -> None:
    for leaf in leaves:
        _add(parent, "leaf", element=leaf.element, thickness=leaf.thickness, flipped=leaf.flipped)


def _junction(parent: etree._Element, junction: Junction) -> None:
    node = _add(
        parent,
        "junction",
        kind=junction.kind,
        start=junction.start,
        end=junction.end,
        length=junction.length,
        parted=None if junction.parted is None else str(junction.parted),
        short=None if junction.short is None else str(junction.short),
    )
    for arm in junction.arms:
        arm_node = _add(node, "arm", direction=arm.direction)
        for facing in arm.faces:
            _add(arm_node, "facing", space=facing.space, surface=str(facing.surface))
        _leaves(arm_node, arm.build_up)


def _outline(parent: etree._Element, tag: str, outline: Outline) -> None:
    node = _add(parent, tag)
    for ring in outline:
        _add(node, "ring").text = _reals(chain.from_iterable(ring))


def _mesh(parent: etree._Element, tag: str, mesh: Mesh) -> None:
    node = _add(parent, tag)
    _add(node, "vertices").text = _reals(chain.from_iterable(mesh.vertices))
    _add(node, "triangles").text = " ".join(map(str, chain.from_iterable(mesh.triangles)))


def _element(parent: etree._Element, element: Element) -> None:
    node = _add(
        parent,
        "element",
        id=element.id,
        name=element.name,
        kind=element.kind,
        type_name=element.type_name or None,
        u_value_is_bare=element.u_value_is_bare,
        layer_order=None if element.layer_order == "stated" else element.layer_order,
    )
    for layer in element.layers:
        layer_node = _add(node, "layer", material=layer.material, thickness=layer.thickness, air=layer.air)
        _sourced(layer_node, "conductivity", layer.conductivity)
        _sourced(layer_node, "density", layer.density)
        _sourced(layer_node, "specific-heat", layer.specific_heat)
        _sourced(layer_node, "wave-speed", layer.wave_speed)
        _sourced(layer_node, "loss-factor", layer.loss_factor)
        _sourced(layer_node, "dynamic-stiffness", layer.dynamic_stiffness)
    _sourced(node, "u-value", element.u_value)
    _sourced(node, "g-value", element.g_value)
    _sourced(node, "glazed-fraction", element.glazed_fraction)
    if element.rating is not None:
        _rating(node, element.rating)
    _sourced(node, "glazing-u-value", element.glazing_u_value)


def _rating(parent: etree._Element, rating: Sourced[Rating]) -> None:
    value = rating.value
    _add(
        parent,
        "rating",
        rw=value.rw,
        c=value.c,
        ctr=value.ctr,
        spectrum=value.spectrum or None,
        source=rating.source,
        note=rating.note or None,
    )


def _sourced(parent: etree._Element, tag: str, sourced: Sourced[float] | None) -> None:
    if sourced is not None:
        _add(parent, tag, value=sourced.value, source=sourced.source, note=sourced.note or None)


def _add(parent: etree._Element, tag: str, /, **attributes: _Attribute) -> etree._Element:
    """Append a child. Attributes that are None or False are left out, and underscores in names become hyphens."""
    texts = {
        name.replace("_", "-"): _text(value)
        for name, value in attributes.items()
        if value is not None and value is not False
    }
    return etree.SubElement(parent, tag, texts)


def _text(value: str | float | tuple[float, ...]) -> str:
    if isinstance(value, str):
        return escape(value)
    if isinstance(value, tuple):
        return _reals(value)
    return "true" if value is True else repr(float(value))


def _reals(values: Iterable[float]) -> str:
    return " ".join(map(repr, map(float, values)))
