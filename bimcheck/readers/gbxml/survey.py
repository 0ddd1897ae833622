"""A gbXML file as a `Survey` of surfaces with no thickness, and what else the file claims."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from bimcheck.common.codes import NORTH_SENSE, UNKNOWN_ENCODING
from bimcheck.common.errors import InputError
from bimcheck.common.size_limits import ROOMS
from bimcheck.model.building import Sourced
from bimcheck.model.survey import Storey, Survey, SurveyedSpace
from bimcheck.readers.gbxml import units
from bimcheck.readers.gbxml.constructions import ConstructionReader
from bimcheck.readers.gbxml.document import OUTER_FACES, Node, by_id, open_document, text
from bimcheck.readers.gbxml.polygons import shell_of
from bimcheck.readers.gbxml.surfaces import Surfaces, unique_id
from bimcheck.readers.origin import centred


@dataclass(frozen=True)
class GbxmlModel:
    """One gbXML file."""

    survey: Survey
    position: Literal["inner", "centre", "outer"] | None
    """Where in the envelope's thickness its surfaces lie; None where it does not say."""
    sizes: dict[str, tuple[float | None, float | None]]
    """The volume and the floor area that it states for each space."""


def read_gbxml(path: Path) -> GbxmlModel:
    """Raises `InputError` for a file that is damaged, or has no spaces or no unit of length."""
    root, encoding_is_sure = open_document(path)
    found = list(root.iter("Space"))
    if len(found) > ROOMS.most:
        raise InputError(ROOMS.refusal(path))
    taken: dict[str, int] = {}
    nodes = {unique_id(node, taken): node for node in found}
    if not nodes:
        raise InputError(
            f"{path.name} has no spaces (<Space>), so there are no rooms to check. "
            "Place rooms or spaces in the model, and export it again with them included."
        )
    length = units.length_unit(root, path.name)
    constructions = ConstructionReader(root, length)
    surfaces = Surfaces(nodes, constructions, length)
    for surface in root.iter("Surface"):
        surfaces.add(surface)
    storeys = by_id(root, "BuildingStorey")
    names = {id: text(node, "Name") or id for id, node in storeys.items()}
    levels = {id: units.quantity(node.find("Level"), units.LENGTH, length) for id, node in storeys.items()}
    zones = {id: text(node, "Name") for id, node in by_id(root, "Zone").items()}
    spaces = (
        SurveyedSpace(
            id=id,
            name=text(node, "Name") or id,
            storey=names.get(node.get("buildingStoreyIdRef"), ""),
            zones=tuple(filter(None, [zones.get(node.get("zoneIdRef"))])),
            uses=tuple(filter(None, [node.get("spaceType"), node.get("conditionType")])),
            patches=tuple(surfaces.patches[id]),
            body=shell_of(node, length),
        )
        for id, node in nodes.items()
    )
    north = _true_north(root)
    doubts = [NORTH_SENSE(angle=-north.value % 360)] if north.value % 180 else []
    doubts += [] if encoding_is_sure else [UNKNOWN_ENCODING()]
    survey = Survey(
        name=path.stem,
        origin=(0.0, 0.0, 0.0),
        true_north=north,
        storeys=tuple(Storey(names[id], z) for id, z in levels.items() if z is not None and math.isfinite(z)),
        spaces=tuple(spaces),
        parts=tuple(surfaces.parts),
        openings=(),
        elements=tuple(surfaces.elements),
        findings=(*surfaces.findings, *constructions.findings, *doubts),
        shades=tuple(surfaces.shades),
    )
    volume = units.scale_of(root.get("volumeUnit"), units.VOLUME) if root.get("volumeUnit") else length**3
    area = units.scale_of(root.get("areaUnit"), units.AREA) if root.get("areaUnit") else length**2
    sizes = {
        id: (units.quantity(n.find("Volume"), units.VOLUME, volume), units.quantity(n.find("Area"), units.AREA, area))
        for id, n in nodes.items()
    }
    return GbxmlModel(centred(survey), _position(root), sizes)


def _position(root: Node) -> Literal["inner", "centre", "outer"] | None:
    """The schema's own attribute goes before a description."""
    if stated := root.get("SurfaceReferenceLocation"):
        return "centre" if stated == "Centerline" else "inner" if stated == "InteriorSurface" else None
    described = [text(building, "Description") for building in root.iter("Building")]
    return "outer" if described and all(OUTER_FACES in words for words in described) else None


def _true_north(root: Node) -> Sourced[float]:
    """CADModelAzimuth is the bearing of the model's Y axis, so north lies as far the other way from that axis."""
    azimuth = units.number(root.findtext(".//CADModelAzimuth"))
    if math.isnan(azimuth):
        return Sourced(0.0, "assumption", "the model gives no north, so its Y axis is taken")
    return Sourced(-azimuth % 360, "model", "CADModelAzimuth")
