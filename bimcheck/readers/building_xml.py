"""XML to `Building`. The file may have been edited, so nothing in it is trusted."""

import json
import math
import re
from pathlib import Path
from typing import TypeVar

from lxml import etree

from bimcheck.common.errors import InputError
from bimcheck.common.messages import Notice
from bimcheck.model.building import (
    Arm,
    Border,
    Building,
    Element,
    Facing,
    Junction,
    Layer,
    Leaf,
    Mesh,
    Outline,
    Point,
    Rating,
    Shade,
    Shape,
    Sourced,
    Space,
    Surface,
)
from bimcheck.model.xml_format import FORMAT, schema_path, unescape

T = TypeVar("T")

_REMEDY = "Correct it, or check the original model to write the file anew."
_LONGEST_CAUSE = 240
"""The validator quotes the value at fault, which may be a whole mesh."""
_KINDS_BY_ARMS = {2: ("corner", "in_line"), 3: ("t",), 4: ("cross",)}


class _BrokenRule(Exception):
    """A rule that the schema cannot express is broken at this node."""

    def __init__(self, node: etree._Element, cause: str) -> None:
        super().__init__(f"line {node.sourceline}: <{node.tag}> {cause}")


def read_building(path: Path) -> Building:
    """Read and validate a `building.xml`. Raises `InputError`, with the line at fault."""
    root = _parse(path)
    _check_format(root, path)
    schema = etree.XMLSchema(etree.fromstring(schema_path("building.xsd").read_bytes()))
    if not schema.validate(root):
        first = schema.error_log[0]
        cause = re.sub(r"\[facet '\w+'\] ", "", first.message)[:_LONGEST_CAUSE].rstrip(".")
        raise InputError(f"{path} is not a valid building.xml: line {first.line}: {cause}. {_REMEDY}")
    try:
        _check_ids(root)
        return _building(root)
    except _BrokenRule as fault:
        raise InputError(f"{path} is not a valid building.xml: {fault}. {_REMEDY}") from None


def _parse(path: Path) -> etree._Element:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(path.read_bytes(), parser)
    except etree.XMLSyntaxError as error:
        raise InputError(f"{path} is damaged or cut short: {error.msg}. {_REMEDY}") from None
    if root.getroottree().docinfo.doctype:
        raise InputError(f"{path} has a DOCTYPE, which a building.xml may not have. Remove it, and any entities.")
    return root


def _check_format(root: etree._Element, path: Path) -> None:
    stated = root.get("format", "")
    if re.fullmatch(r"[0-9]{1,9}", stated) and int(stated) > FORMAT:
        raise InputError(
            f"{path} is in format {stated}, and this bimcheck reads format {FORMAT}. "
            "Upgrade bimcheck, or check the original model."
        )


def _check_ids(root: etree._Element) -> None:
    known: dict[str, set[str]] = {"space": set(), "element": set()}
    for node in root.iterchildren(*known):
        if node.get("id") in known[node.tag]:
            raise _BrokenRule(node, f"repeats the id '{node.get('id')}'")
        known[node.tag].add(node.get("id"))
    rooms = {shape.getparent().get("id"): len(shape.findall("surface")) for shape in root.iterfind("space/shape")}
    if not rooms:
        raise _BrokenRule(root, "has no space with a shape")
    for node in root.iter("surface", "leaf"):
        element, neighbour = node.get("element"), node.get("neighbour")
        if element is not None and element not in known["element"]:
            raise _BrokenRule(node, f"names the element '{element}', which is not in the file")
        if neighbour is not None and neighbour not in rooms:
            raise _BrokenRule(node, f"names the neighbour '{neighbour}', which is no space with a shape")
        if neighbour is None and node.get("beyond") == "space":
            raise _BrokenRule(node, "has a space beyond it, but names no neighbour")
    for node in root.iter("facing"):
        if int(node.get("surface")) >= rooms.get(node.get("space"), 0):
            raise _BrokenRule(
                node, f"names surface {node.get('surface')} of '{node.get('space')}', which has no such surface"
            )


def _building(root: etree._Element) -> Building:
    return Building(
        name=_text(root, "name"),
        origin=_point(root, "origin"),
        true_north=_sourced(root.find("true-north")),
        ground_level=_sourced(root.find("ground-level")),
        spaces=tuple(map(_space, root.iterchildren("space"))),
        elements=tuple(map(_element, root.iterchildren("element"))),
        findings=tuple(map(_finding, root.iterchildren("finding"))),
        shades=tuple(map(_shade, root.iterchildren("shade"))),
        junctions=tuple(map(_junction, root.iterchildren("junction"))),
    )


def _junction(node: etree._Element) -> Junction:
    arms = tuple(map(_arm, node))
    parted, short = (int(node.get(name)) if name in node.attrib else None for name in ("parted", "short"))
    if (highest := max(parted or 0, short or 0)) >= len(arms):
        raise _BrokenRule(node, f"names arm {highest}, but the last is {len(arms) - 1}")
    if node.get("kind") not in _KINDS_BY_ARMS[min(len(arms), 4)]:
        raise _BrokenRule(node, f"is of kind '{node.get('kind')}', but has {len(arms)} arms")
    start, end = _point(node, "start"), _point(node, "end")
    return Junction(node.get("kind"), start, end, _real(node, "length"), arms, parted, short)


def _arm(node: etree._Element) -> Arm:
    faces = (Facing(_text(facing, "space"), int(facing.get("surface"))) for facing in node.iterchildren("facing"))
    return Arm(_unit_vector(node, "direction"), tuple(faces), _leaves(node))


def _leaves(parent: etree._Element) -> tuple[Leaf, ...]:
    return tuple(
        Leaf(_optional_text(leaf, "element"), _real(leaf, "thickness"), _flag(leaf, "flipped"))
        for leaf in parent.iterchildren("leaf")
    )


def _shade(node: etree._Element) -> Shade:
    return Shade(_text(node, "element"), _triples(node, _reals(node, node.text)))


def _space(node: etree._Element) -> Space:
    excluded, shape = node.find("excluded"), node.find("shape")
    return Space(
        id=_text(node, "id"),
        name=_text(node, "name"),
        number=_text(node, "number"),
        storey=_text(node, "storey"),
        void=_flag(node, "void"),
        excluded=None if excluded is None else _text(excluded, "reason"),
        shape=None if shape is None else _shape(shape),
        zones=tuple(_text(zone, "name") for zone in node.iterchildren("zone")),
        uses=tuple(_text(use, "name") for use in node.iterchildren("use")),
        fixtures=tuple(_text(fixture, "kind") for fixture in node.iterchildren("fixture")),
        building=_text(node, "building"),
    )


def _shape(node: etree._Element) -> Shape:
    surfaces = node.findall("surface")
    for border in node.iter("border"):
        if int(border.get("surface")) >= len(surfaces):
            raise _BrokenRule(border, f"names surface {border.get('surface')}, but the last is {len(surfaces) - 1}")
    return Shape(
        shell=node.get("shell"),
        inner_volume=_real(node, "inner-volume"),
        outer_volume=_real(node, "outer-volume"),
        inner=_mesh(node.find("inner-mesh")),
        outer=_mesh(node.find("outer-mesh")),
        surfaces=tuple(map(_surface, surfaces)),
    )


def _surface(node: etree._Element) -> Surface:
    return Surface(
        element=_optional_text(node, "element"),
        kind=node.get("kind"),
        beyond=node.get("beyond"),
        neighbour=_optional_text(node, "neighbour"),
        inner_area=_real(node, "inner-area"),
        outer_area=_real(node, "outer-area"),
        normal=_unit_vector(node, "normal"),
        build_up=_leaves(node),
        thickness=_real(node, "thickness"),
        depth=_optional_real(node, "depth") or 0.0,
        borders=tuple(
            Border(int(border.get("surface")), _real(border, "length"), _real(border, "turn"))
            for border in node.iterchildren("border")
        ),
        inner=tuple(map(_outline, node.iterchildren("inner"))),
        outer=tuple(map(_outline, node.iterchildren("outer"))),
    )


def _outline(node: etree._Element) -> Outline:
    return tuple(_triples(ring, _reals(ring, ring.text)) for ring in node)


def _mesh(node: etree._Element) -> Mesh:
    points, corners = node
    vertices = _triples(points, _reals(points, points.text))
    indices = tuple(map(int, corners.text.split()))
    if max(indices) >= len(vertices):
        raise _BrokenRule(corners, f"names vertex {max(indices)}, but the last is {len(vertices) - 1}")
    return Mesh(vertices, _triples(corners, indices))


def _element(node: etree._Element) -> Element:
    rating = node.find("rating")
    return Element(
        id=_text(node, "id"),
        name=_text(node, "name"),
        kind=node.get("kind"),
        type_name=_text(node, "type-name"),
        layers=tuple(map(_layer, node.iterchildren("layer"))),
        u_value=_optional_sourced(node, "u-value"),
        u_value_is_bare=_flag(node, "u-value-is-bare"),
        g_value=_optional_sourced(node, "g-value"),
        glazed_fraction=_optional_sourced(node, "glazed-fraction"),
        rating=None if rating is None else _rating(rating),
        glazing_u_value=_optional_sourced(node, "glazing-u-value"),
        layer_order=node.get("layer-order", "stated"),
    )


def _layer(node: etree._Element) -> Layer:
    return Layer(
        material=_text(node, "material"),
        thickness=_optional_real(node, "thickness"),
        conductivity=_optional_sourced(node, "conductivity"),
        density=_optional_sourced(node, "density"),
        specific_heat=_optional_sourced(node, "specific-heat"),
        air=_flag(node, "air"),
        wave_speed=_optional_sourced(node, "wave-speed"),
        loss_factor=_optional_sourced(node, "loss-factor"),
        dynamic_stiffness=_optional_sourced(node, "dynamic-stiffness"),
    )


def _rating(node: etree._Element) -> Sourced[Rating]:
    spectrum = _reals(node, node.get("spectrum", ""))
    if len(spectrum) not in (0, 5, 16):
        raise _BrokenRule(node, f"has a spectrum of {len(spectrum)} bands, not 5 octaves or 16 third-octaves")
    rating = Rating(_real(node, "rw"), _optional_real(node, "c"), _optional_real(node, "ctr"), spectrum)
    return Sourced(rating, node.get("source"), _text(node, "note"))


def _finding(node: etree._Element) -> Notice:
    ids = tuple(_text(concerns, "id") for concerns in node)
    stored = (_text(node, "message"), _text(node, "remedy"))
    try:
        arguments = json.loads(_text(node, "arguments") or "{}")
    except (ValueError, RecursionError):
        arguments = None
    if not isinstance(arguments, dict) or not all(map(_is_plain, arguments.values())):
        raise _BrokenRule(node, "the arguments of a finding are no JSON object of texts and numbers")
    plain = tuple((name, tuple(one) if isinstance(one, list) else one) for name, one in arguments.items())
    return Notice(_text(node, "code"), node.get("severity"), plain, ids, stored)


def _is_plain(argument: object) -> bool:
    """A text, a number, nothing, or a list of texts."""
    if isinstance(argument, list):
        return all(isinstance(one, str) for one in argument)
    return isinstance(argument, str | int | float | None)


def _sourced(node: etree._Element) -> Sourced[float]:
    return Sourced(_real(node, "value"), node.get("source"), _text(node, "note"))


def _optional_sourced(parent: etree._Element, tag: str) -> Sourced[float] | None:
    node = parent.find(tag)
    return None if node is None else _sourced(node)


def _text(node: etree._Element, name: str) -> str:
    return unescape(node.get(name, ""))


def _optional_text(node: etree._Element, name: str) -> str | None:
    return _text(node, name) if name in node.attrib else None


def _flag(node: etree._Element, name: str) -> bool:
    return node.get(name, "").strip() in ("true", "1")


def _point(node: etree._Element, name: str) -> Point:
    return _triples(node, _reals(node, node.get(name)))[0]


def _unit_vector(node: etree._Element, name: str) -> Point:
    vector = _point(node, name)
    if not math.isclose(math.hypot(*vector), 1, abs_tol=0.01):
        raise _BrokenRule(node, f"has a {name} whose length is not 1")
    return vector


def _real(node: etree._Element, name: str) -> float:
    try:
        if math.isfinite(value := float(node.get(name))):
            return value
    except ValueError:
        pass
    return _reals(node, node.get(name))[0]  # which names the fault


def _optional_real(node: etree._Element, name: str) -> float | None:
    return _real(node, name) if name in node.attrib else None


def _reals(node: etree._Element, text: str) -> tuple[float, ...]:
    try:
        values = tuple(map(float, text.split()))
    except ValueError:  # the validator lets "1e" pass
        raise _BrokenRule(node, "holds a malformed number") from None
    if not all(map(math.isfinite, values)):
        raise _BrokenRule(node, "holds NaN or infinity where a number belongs")
    return values


def _triples(node: etree._Element, values: tuple[T, ...]) -> tuple[tuple[T, T, T], ...]:
    if len(values) % 3:
        raise _BrokenRule(node, f"holds {len(values)} numbers, which is no multiple of three")
    return tuple(zip(values[::3], values[1::3], values[2::3], strict=True))
