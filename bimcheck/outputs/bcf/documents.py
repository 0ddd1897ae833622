"""The XML files of BCF 2.1. Its schemas fix the order of the elements."""

import re
import uuid
from collections.abc import Iterable
from typing import Any

from lxml import etree

from bimcheck.model.building import Point
from bimcheck.outputs.bcf.massing import Floats
from bimcheck.outputs.bcf.topics import Topic
from bimcheck.outputs.bcf.views import FIELD_OF_VIEW, TopicView
from bimcheck.outputs.palette import MARKED
from bimcheck.outputs.text import printable

VIEWPOINT, SNAPSHOT = "viewpoint.bcfv", "snapshot.png"

_DATE = "1980-01-01T00:00:00Z"  # a clock would make every output differ
_IFC_GUID = re.compile(r"[0-9A-Za-z_$]{22}")
_NOT_XML = re.compile(r"[\ufffe\uffff]")


def version() -> bytes:
    root = etree.Element("Version", VersionId="2.1")
    _add(root, "DetailedVersion", "2.1")
    return _file(root)


def markup(guid: uuid.UUID, topic: Topic, index: int, with_snapshot: bool) -> bytes:
    root = etree.Element("Markup")
    node = _add(root, "Topic", Guid=str(guid), TopicType=topic.kind, TopicStatus="Open")
    _add(node, "Title", printable(topic.title))
    _add(node, "Priority", topic.priority)
    _add(node, "Index", str(index))
    _add(node, "Labels", topic.label)
    _add(node, "CreationDate", _DATE)
    _add(node, "CreationAuthor", "bimcheck")
    _add(node, "Description", "\n".join(map(printable, topic.description.split("\n"))))
    viewpoints = _add(root, "Viewpoints", Guid=_viewpoint_guid(guid))
    _add(viewpoints, "Viewpoint", VIEWPOINT)
    if with_snapshot:
        _add(viewpoints, "Snapshot", SNAPSHOT)
    return _file(root)


def viewpoint(guid: uuid.UUID, topic: Topic, view: TopicView | None, origin: Point) -> bytes:
    """Where no cut lays the subject open, all else is hidden. With no `view` there is no camera."""
    root = etree.Element("VisualizationInfo", Guid=_viewpoint_guid(guid))
    _components(_add(root, "Components"), topic, alone=view is None or view.cut is None)
    if view is None:
        return _file(root)
    _, up, back = view.axes
    centre = view.centre + origin
    camera = _add(root, "PerspectiveCamera")
    _vector(camera, "CameraViewPoint", centre + back * view.distance)
    _vector(camera, "CameraDirection", -back)
    _vector(camera, "CameraUpVector", up)
    _add(camera, "FieldOfView", f"{FIELD_OF_VIEW:g}")
    if view.cut is not None:
        plane = _add(_add(root, "ClippingPlanes"), "ClippingPlane")
        _vector(plane, "Location", (centre[0], centre[1], view.cut + origin[2]))
        _vector(plane, "Direction", (0, 0, 1))  # towards what is cut away
    return _file(root)


def _components(node: Any, topic: Topic, alone: bool) -> None:
    spaces, elements = _ifc_guids(topic.spaces), _ifc_guids(topic.elements)
    chosen = spaces + elements
    _add(node, "ViewSetupHints", SpacesVisible="true", SpaceBoundariesVisible="false", OpeningsVisible="false")
    if not chosen:
        _add(node, "Visibility", DefaultVisibility="true")
        return
    _list(_add(node, "Selection"), chosen)
    visibility = _add(node, "Visibility", DefaultVisibility="false" if alone else "true")
    if alone:
        _list(_add(visibility, "Exceptions"), chosen)
    colouring = _add(node, "Coloring")
    for colour, guids in (topic.colour, spaces), (MARKED, elements):
        if guids:
            _list(_add(colouring, "Color", Color=bytes(colour).hex().upper()), guids)


def _ifc_guids(ids: Iterable[str]) -> list[str]:
    """A void is not in the model, and a repeated GlobalId would select its first holder."""
    return [id_ for id_ in dict.fromkeys(ids) if _IFC_GUID.fullmatch(id_)]


def _viewpoint_guid(topic: uuid.UUID) -> str:
    return str(uuid.uuid5(topic, "viewpoint"))


def _list(parent: Any, guids: list[str]) -> None:
    for guid in guids:
        etree.SubElement(parent, "Component", IfcGuid=guid)


def _vector(parent: Any, tag: str, vector: Floats | Point) -> None:
    node = _add(parent, tag)
    for axis, value in zip("XYZ", vector, strict=True):
        etree.SubElement(node, axis).text = f"{value:z.6f}"


def _add(parent: Any, tag: str, text: str | None = None, **attributes: str) -> Any:
    node = etree.SubElement(parent, tag, attributes)
    if text:
        node.text = _NOT_XML.sub(" ", text)
    return node


def _file(root: Any) -> bytes:
    return bytes(etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True))
