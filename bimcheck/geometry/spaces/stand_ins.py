"""Elements that have no solid, or none that could be read, made from the boundaries that name them."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.intersect import face_of
from bimcheck.geometry.planes import PlanarFace, common, polygons
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.scene import RayScene
from bimcheck.geometry.solids import Solid, box_of, grown, prism, tidied, triangles_of, union
from bimcheck.model.building import Element
from bimcheck.model.survey import BoundaryPatch, Survey, SurveyedOpening, SurveyedPart


def is_wanting(survey: Survey) -> bool:
    """Whether any boundary names an element that has no geometry."""
    wanting = _without_geometry(survey)
    return any(patch.element in wanting for space in survey.spaces for patch in space.patches)


def with_stand_ins(survey: Survey, rooms: Mapping[str, RoomSolid]) -> Survey:
    """A wall or slab is its boundaries, raised outwards by its layers' thickness; a window or door is its boundary."""
    wanting = _without_geometry(survey)
    plates: dict[str, list[Solid]] = defaultdict(list)
    for space in (space for space in survey.spaces if space.id in rooms):
        for patch in space.patches:
            if element := wanting.get(patch.element or ""):
                plates[element.id] += [prism(face, 0, _thickness(element)) for face in _on(patch, rooms[space.id])]
    air = RayScene([room.air[0] for room in rooms.values()])
    parts, openings = list(survey.parts), list(survey.openings)
    for id, found in plates.items():
        if wanting[id].kind in ("window", "door"):
            openings += [SurveyedOpening((triangles_of(plate),), None, id) for plate in found]
        elif found:
            whole = union([grown(plate, tol.OVERLAP) for plate in found])
            solid = tidied(whole - union([grown(room.solid, tol.WELD / 2) for room in air.near(box_of(whole))]))
            parts += [] if solid.is_empty() else [SurveyedPart(id, (triangles_of(solid),))]
    return replace(survey, parts=tuple(parts), openings=tuple(openings))


def _without_geometry(survey: Survey) -> dict[str, Element]:
    solid = {part.element for part in survey.parts} | {opening.filling for opening in survey.openings}
    return {element.id: element for element in survey.elements if element.id not in solid}


def _thickness(element: Element) -> float:
    if element.kind in ("window", "door", "curtain_wall"):
        return tol.FIT
    return sum(layer.thickness or 0 for layer in element.layers) or tol.ASSUMED_THICKNESS


def _on(patch: BoundaryPatch, room: RoomSolid) -> list[PlanarFace]:
    """The parts of the room's faces that the patch covers. It may lie anywhere in the wall behind them."""
    drawn = face_of(patch.rings)
    if drawn is None:
        return []
    covered = []
    for face in room.faces:
        heights = face.plane.local(patch.rings[0])[:, 2]
        if np.ptp(heights) < tol.FIT and -tol.FIT < heights.mean() < 2 * tol.CAVITY:
            shared = common(face.region, face.plane.carry(drawn.region, drawn.plane))
            covered += [PlanarFace(face.plane, polygon) for polygon in polygons(shared)]
    return covered
