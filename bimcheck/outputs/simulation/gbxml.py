"""A scheme as gbXML 6.01: surfaces on the outer mesh, and each space's inner mesh as its shell."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from lxml import etree

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.planes import faces_of
from bimcheck.model.building import Point
from bimcheck.outputs.simulation.pieces import as_ring, pieces_of
from bimcheck.outputs.simulation.records import MaterialLayer, Panel, Scheme, SurfaceConstruction, ThermalZone
from bimcheck.outputs.text import printable
from bimcheck.readers.gbxml.document import OUTER_FACES
from bimcheck.version import VERSION

Node = Any
"""An element of lxml, which has no types."""

_NAMESPACE = "http://www.gbxml.org/schema"
_UNITS = {"temperatureUnit": "C", "lengthUnit": "Meters", "areaUnit": "SquareMeters", "volumeUnit": "CubicMeters"}
_TYPES = {
    "outside": {"up": "Roof", "horizontal": "ExteriorWall", "down": "RaisedFloor"},
    "ground": {"up": "UndergroundCeiling", "horizontal": "UndergroundWall", "down": "SlabOnGrade"},
}
_SHADE = SurfaceConstruction("Shade", "opaque")  # the schema wants a construction for every surface
_INNER_TYPES = {"up": "Ceiling", "horizontal": "InteriorWall", "down": "InteriorFloor"}


def gbxml_text(scheme: Scheme) -> bytes:
    """Ids are our own, since those of IFC are no XML names; a space keeps its own as `CADObjectId`."""
    root = etree.Element(
        f"{{{_NAMESPACE}}}gbXML", _UNITS, {None: _NAMESPACE}, useSIUnitsForResults="true", version="6.01"
    )
    campus = _add(root, "Campus", id="campus")
    _name(campus, scheme.name)
    location = _add(campus, "Location")
    _add(location, "ZipcodeOrPostalCode", "unknown")
    _add(location, "CADModelAzimuth", -scheme.true_north % 360)
    building = _add(campus, "Building", id="building", buildingType="Unknown")
    _name(building, scheme.name)
    _add(building, "Description", OUTER_FACES)
    spaces = {zone.room.id: f"space-{n}" for n, zone in enumerate(scheme.zones, 1)}
    storeys, zones = _storeys(building, scheme), _zones(root, scheme)
    for zone in scheme.zones:
        references = {"buildingStoreyIdRef": storeys.get(zone.room.space.storey), "zoneIdRef": zones.get(_group(zone))}
        _space(building, zone, spaces[zone.room.id], {key: id for key, id in references.items() if id})
    catalogue = _Catalogue(root)
    for n, panel in enumerate((panel for panel in scheme.panels if panel.role.beyond != "solid"), 1):
        _surface(campus, panel, f"surface-{n}", _type(panel, scheme.ground), spaces, catalogue)
    for n, ring in enumerate(scheme.shades, 1):
        shade = _add(campus, "Surface", id=f"shade-{n}", surfaceType="Shade", **catalogue.reference(_SHADE))
        _loop(_add(shade, "PlanarGeometry"), ring)
    root.addprevious(etree.Comment(f" Written by bimcheck {VERSION} "))
    return bytes(etree.tostring(root.getroottree(), encoding="UTF-8", xml_declaration=True, pretty_print=True))


def _add(parent: Node, tag: str, value: str | float | None = None, /, **attributes: str) -> Node:
    node = etree.SubElement(parent, f"{{{_NAMESPACE}}}{tag}", attributes)
    if isinstance(value, str):
        node.text = printable(value).replace("\ufffe", " ").replace("\uffff", " ")
    elif value is not None:
        node.text = np.format_float_positional(value + 0.0, precision=6, trim="-")
    return node


def _name(parent: Node, name: str) -> None:
    _add(parent, "Name", name)


def _loop(parent: Node, ring: Iterable[Point]) -> None:
    loop = _add(parent, "PolyLoop")
    for point in ring:
        node = _add(loop, "CartesianPoint")
        for coordinate in point:
            _add(node, "Coordinate", coordinate)


def _storeys(building: Node, scheme: Scheme) -> dict[str, str]:
    ids = {}
    rooms = [zone.room for zone in scheme.zones]
    for n, name in enumerate(dict.fromkeys(room.space.storey for room in rooms if room.space.storey), 1):
        ids[name] = f"storey-{n}"
        node = _add(building, "BuildingStorey", id=ids[name])
        _name(node, name)
        _add(node, "Level", min(z for r in rooms if r.space.storey == name for _, _, z in r.shape.inner.vertices))
    return ids


def _group(zone: ThermalZone) -> str:
    return (zone.room.dwelling or "Heated rooms") if zone.room.heated else ""


def _zones(root: Node, scheme: Scheme) -> dict[str, str]:
    ids = {name: f"zone-{n}" for n, name in enumerate(dict.fromkeys(filter(None, map(_group, scheme.zones))), 1)}
    for name, id in ids.items():
        node = _add(root, "Zone", id=id)
        _name(node, name)
        _add(node, "DesignHeatT", scheme.heating, unit="C")
        _add(node, "DesignCoolT", scheme.cooling, unit="C")
    return ids


def _space(building: Node, zone: ThermalZone, id: str, references: dict[str, str]) -> None:
    room = zone.room
    node = _add(building, "Space", id=id, conditionType="Heated" if room.heated else "Unconditioned", **references)
    _name(node, room.space.name)
    _add(node, "Area", room.floor_area)
    _add(node, "Volume", room.shape.inner_volume)
    shell = _add(_add(node, "ShellGeometry", id=f"{id}-shell"), "ClosedShell")
    mesh = room.shape.inner
    for face in faces_of(np.array(mesh.vertices)[np.array(mesh.triangles)]):
        for rings in face.rings():
            for piece in rings if len(rings) == 1 else pieces_of(rings, face.plane, convex=False):
                _loop(shell, as_ring(piece))
    _add(node, "CADObjectId", room.id)


class _Catalogue:
    """Adds each construction, window type and material to the document when it is first referred to."""

    def __init__(self, root: Node) -> None:
        self._root = root
        self._ids: dict[SurfaceConstruction | MaterialLayer, str] = {}

    def reference(self, construction: SurfaceConstruction) -> dict[str, str]:
        """The attribute that points to a construction."""
        if construction not in self._ids:
            self._ids[construction] = id = f"make-{len(self._ids) + 1}"
            node = _add(self._root, "WindowType" if construction.g_value else "Construction", id=id)
            _name(node, construction.name)
            if construction.u_value:
                _add(node, "U-value", construction.u_value, unit="WPerSquareMeterK")
            if construction.g_value:
                _add(node, "SolarHeatGainCoeff", construction.g_value, unit="Fraction")
            for layer in reversed(construction.layers):
                _add(node, "LayerId", layerIdRef=self._layer(layer))
        return {"windowTypeIdRef" if construction.g_value else "constructionIdRef": self._ids[construction]}

    def _layer(self, layer: MaterialLayer) -> str:
        if layer not in self._ids:
            self._ids[layer] = id = f"layer-{len(self._ids) + 1}"
            _add(_add(self._root, "Layer", id=id), "MaterialId", materialIdRef=f"{id}-material")
            node = _add(self._root, "Material", id=f"{id}-material")
            _name(node, layer.name)
            _add(node, "R-value", layer.resistance, unit="SquareMeterKPerW")
            _add(node, "Thickness", layer.thickness, unit="Meters")
            if layer.density:
                _add(node, "Conductivity", layer.conductivity, unit="WPerMeterK")
                _add(node, "Density", layer.density, unit="KgPerCubicM")
                _add(node, "SpecificHeat", layer.specific_heat, unit="JPerKgK")
        return self._ids[layer]


def _surface(campus: Node, panel: Panel, id: str, type: str, spaces: dict[str, str], catalogue: _Catalogue) -> None:
    role = panel.role
    exposed = str(role.beyond == "outside").lower()
    node = _add(
        campus, "Surface", id=id, surfaceType=type, exposedToSun=exposed, **catalogue.reference(role.construction)
    )
    _name(node, role.construction.name)
    for key in filter(None, (role.zone, role.neighbour)):
        _add(node, "AdjacentSpaceId", spaceIdRef=spaces[key])
    _loop(_add(node, "PlanarGeometry"), panel.ring)
    for n, opening in enumerate(panel.openings, 1):
        construction = opening.construction
        kind = (
            "NonSlidingDoor" if construction.kind == "door" else "FixedSkylight" if role.flow == "up" else "FixedWindow"
        )
        child = _add(node, "Opening", id=f"{id}-{n}", openingType=kind, **catalogue.reference(construction))
        _name(child, construction.name)
        if construction.g_value:  # of the whole opening: the same figure for the glass says that no frame is left
            _add(child, "SolarHeatGainCoeff", construction.g_value, unit="Fraction")
        _loop(_add(child, "PlanarGeometry"), opening.ring)


def _type(panel: Panel, ground: float) -> str:
    role = panel.role
    if (role.beyond, role.flow) == ("ground", "down") and max(z for _, _, z in panel.ring) < ground - tol.BUILD_UP:
        return "UndergroundSlab"
    return (
        "Air"
        if role.construction.kind == "air" and role.neighbour
        else _TYPES.get(role.beyond, _INNER_TYPES)[role.flow]
    )
