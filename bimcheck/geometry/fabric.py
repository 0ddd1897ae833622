"""The solids of the walls, slabs and roofs, against which spaces are fitted."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bimcheck.common import codes
from bimcheck.common.cores import spread
from bimcheck.common.messages import Notice
from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.apertures import Aperture, hosted, loose
from bimcheck.geometry.boxes import Boxes
from bimcheck.geometry.close import repaired
from bimcheck.geometry.hosts import Hosts
from bimcheck.geometry.planes import UP, OrientedPlane, cross, faces_of, normals_and_areas
from bimcheck.geometry.scene import RayScene, RayTarget, Span
from bimcheck.geometry.solids import GEOMETRY_FAULTS, Solid, box_of, grown, hull, prism, tidied, union, width
from bimcheck.model.building import ElementKind
from bimcheck.model.survey import Array, Survey, SurveyedOpening, SurveyedPart, Triangles

FEWEST_HOSTS = 30
"""To a process."""
THICKEST_LID = 0.5 + tol.LEEWAY
"""A wall or column that is higher than this is no floor or ceiling to what lies above or below it."""
SAMPLES = 6
"""So many triangles of an element are probed for its thickness."""


class ElementSolid(RayTarget):
    """An element's solid, with its empty openings cut out. Those that hold a window or door are left shut."""

    def __init__(self, part: SurveyedPart, kind: ElementKind, solid: Solid) -> None:
        super().__init__(part.element, solid)
        self.kind = kind
        self.layer_direction = part.layer_direction
        self.normal, self.thickness = self._across(self.areas)
        if kind == "wall" and abs(self.normal[2]) > tol.PARALLEL:  # a course or a kerb, lower than it is thick
            self.face(self.areas * (np.abs(self.normals[:, 2]) < 0.5))
        if kind == "wall" and self.layer_direction is not None and abs(self.layer_direction @ self.normal) < 0.5:
            self.face(self.areas * (np.abs(self.normals @ self.layer_direction) > tol.PARALLEL))

    def face(self, areas: Array) -> None:
        """Take the triangles that have an area here as the wall's two sides, if they are a wall's thickness apart."""
        if areas.any() and (found := self._across(areas))[1] < tol.OPEN_GAP:
            self.normal, self.thickness = found

    def _across(self, areas: Array) -> tuple[Array, float]:
        """The normal of its sides, and the median depth behind them. `areas` are the weights of its triangles."""
        ranked = np.argsort(-areas, kind="stable")[: np.count_nonzero(areas)]
        chosen, weights = ranked[:SAMPLES], areas[ranked[:SAMPLES]]
        if weights.sum() < areas.sum() / 2:  # the facets of a curved wall may each be smaller than its ends
            shares = (np.arange(SAMPLES) + 0.5) / SAMPLES * areas.sum()
            chosen, weights = ranked[np.searchsorted(np.cumsum(areas[ranked]), shares)], np.ones(SAMPLES)
        depths: list[float] = []
        for start, normal in zip(self.corners[chosen].mean(axis=1), self.normals[chosen], strict=True):
            hits = self.solid.ray_cast(start - normal * tol.OVERLAP, start - normal * 100)
            crossings = np.array([math.dist(hit.position, start) for hit in hits] or [width(self.solid)])
            # Exits and entries alternate; a narrow gap is a cavity between layers of this same element.
            ends = np.flatnonzero(np.diff(crossings)[::2] > tol.CAVITY)
            depths.append(float(crossings[2 * ends[0] if len(ends) else -1]))
        order = np.argsort(depths, kind="stable")
        below = np.cumsum(weights[order])
        return self.normals[ranked[0]], depths[int(order[np.searchsorted(below, below[-1] / 2 - tol.GRID)])]

    def is_met_last_layer_first(self, direction: Array) -> bool:
        """By a ray in this direction. Not where the model does not say which way its layers run."""
        return self.layer_direction is not None and bool(self.layer_direction @ direction < 0)

    def is_crossed_lengthwise(self, span: Span, direction: Array) -> bool:
        """Whether the ray runs along the element, as into the end of a wall, rather than through it."""
        if self.kind == "member":
            return span.leave - span.enter > tol.OPEN_GAP
        if self.kind in ("slab", "roof"):
            if abs(direction[2]) > 0.5 and span.normal @ direction < -tol.PARALLEL:
                return False
            if abs(span.normal[2]) < 0.05 < abs(self.normal[2]):
                return True
        if (
            self.kind in ("wall", "column")
            and abs(direction[2]) > tol.PARALLEL
            and span.leave - span.enter > THICKEST_LID
        ):
            return True
        return span.leave - span.enter > 2 * self.thickness + tol.TOUCH


@dataclass(frozen=True, eq=False)
class Fabric:
    """All the pieces, and the windows and doors in them."""

    pieces: tuple[ElementSolid, ...]
    apertures: tuple[Aperture, ...]
    scene: RayScene
    members: RayScene
    """Beams and the like. They count only where nothing else stands, since most of them run through rooms."""
    has_walls: bool
    has_slabs: bool
    reveals: tuple[Aperture, ...] = ()
    """The windows once more, where they line up with an empty opening in another leaf of their wall."""

    @cached_property
    def by_id(self) -> dict[str, ElementSolid]:
        """The pieces by their element's id."""
        return {piece.id: piece for piece in (*self.pieces, *self.members.targets) if isinstance(piece, ElementSolid)}

    @cached_property
    def fillings(self) -> frozenset[str]:
        """The ids of the windows and doors."""
        return frozenset(aperture.element for aperture in self.apertures)

    def apertures_near(self, box: Array, margin: float) -> list[Aperture]:
        """The windows and doors that reach into a box."""
        return [self.apertures[n] for n in self._aperture_boxes.near(box, margin)]

    def glazing_near(self, box: Array) -> list[Aperture]:
        """The windows, and their reveals in other leaves, that reach into a box."""
        windows = [aperture for aperture in self.apertures_near(box, 0.0) if aperture.kind == "window"]
        return windows + [self.reveals[n] for n in self._reveal_boxes.near(box)]

    @cached_property
    def _reveal_boxes(self) -> Boxes:
        return Boxes([reveal.box for reveal in self.reveals])

    @cached_property
    def _aperture_boxes(self) -> Boxes:
        return Boxes([aperture.box for aperture in self.apertures])


def fabric_of(survey: Survey) -> tuple[Fabric, list[Notice]]:
    """An element whose solid cannot be made is named in a finding."""
    kinds = {element.id: element.kind for element in survey.elements}
    openings: dict[str | None, list[SurveyedOpening]] = defaultdict(list)
    hosts = {part.element for part in survey.parts}
    for opening in survey.openings:
        openings[opening.host if opening.host in hosts else None].append(opening)
    findings = []
    wholes: dict[SurveyedPart, Solid] = {}
    apertures: list[Aperture] = []
    for part in survey.parts:
        try:
            panes = kinds[part.element] == "curtain_wall" and len(part.solids) > 1
            whole = _glazing(part.solids) if panes else repaired(part.solids)
            if whole is None or whole.is_empty():
                findings.append(codes.OPEN_ELEMENT(part.element))
                whole = _thickened(part.solids)
            if kinds[part.element] in ("column", "member") and width(whole) < tol.FIT:
                whole = whole.hull()  # a steel section is cased
            whole.status()  # solids are lazy: this works it out now, and not once in each process
            wholes[part] = whole
        except GEOMETRY_FAULTS:
            findings.append(_too_irregular(part.element))
    walls = [part for part in wholes if any(opening.filling for opening in openings[part.element])]
    held = spread(lambda part: _held(part, wholes[part], openings[part.element], kinds), walls, FEWEST_HOSTS)
    for part, found in zip(walls, held, strict=True):
        if found is None:
            findings.append(_too_irregular(part.element))
            del wholes[part]
        apertures += found or ()
    others, unread = _unhosted(survey.openings, apertures, wholes, kinds)
    apertures += others
    findings += unread
    pieces, reveals = [], []
    boxes = Boxes([aperture.box for aperture in apertures])
    for part, whole in wholes.items():
        try:
            solid, shut = _with_holes(whole, [o for o in openings[part.element] if not o.filling], apertures, boxes)
            reveals += shut
            if not solid.is_empty():
                pieces.append(ElementSolid(part, kinds[part.element], solid))
        except GEOMETRY_FAULTS:
            findings.append(_too_irregular(part.element))
    members = [piece for piece in pieces if piece.kind == "member"]
    pieces = [piece for piece in pieces if piece.kind != "member"]
    scene = RayScene(pieces)
    short = _face_short_walls(scene)
    apertures = [_through(short[a.host], a, openings[a.host]) if a.host in short else a for a in apertures]
    present = {piece.kind for piece in pieces}
    has_walls, has_slabs = bool(present & {"wall", "curtain_wall"}), bool(present & {"slab", "roof"})
    order = {element: n for n, element in enumerate(kinds)}
    apertures.sort(key=lambda aperture: (order[aperture.element], -aperture.area))
    fabric = Fabric(tuple(pieces), tuple(apertures), scene, RayScene(members), has_walls, has_slabs, tuple(reveals))
    return fabric, findings


def _face_short_walls(scene: RayScene) -> dict[str, ElementSolid]:
    """A wall that is shorter than it is thick has its ends for its largest faces. The wall that it continues tells.

    Returns all the short upright walls, by id.
    """
    walls = [piece for piece in scene.targets if isinstance(piece, ElementSolid) and piece.kind == "wall"]
    short = [w for w in walls if abs(w.normal[2]) < 0.5 and np.linalg.norm(np.ptp(w.box[:, :2], axis=0)) < tol.BUILD_UP]
    for wall in short:
        across = cross(wall.normal, UP)
        across /= np.linalg.norm(across)
        middle = wall.box.mean(axis=0)
        own = _chord(wall.solid, middle, across)
        if not wall.thickness < own < tol.OPEN_GAP:
            continue
        ends = [middle + side * wall.normal * (wall.thickness / 2 + tol.TOUCH) for side in (-1, 1)]
        others = [(other, end) for end in ends for other in scene.near(np.array([end, end])) if other is not wall]
        if any(abs(_chord(other.solid, end, across) - own) < own / 4 for other, end in others):
            wall.face(wall.areas * (np.abs(wall.normals @ across) > tol.PARALLEL))
    return {wall.id: wall for wall in short}


def _through(wall: ElementSolid, aperture: Aperture, openings: Sequence[SurveyedOpening]) -> Aperture:
    """A window that takes the whole length of a short wall seemed to go through its ends."""
    own = [opening for opening in openings if opening.filling == aperture.element]
    if not own or abs(aperture.axis @ wall.normal) > 0.5 or wall.thickness < np.ptp(wall.corners @ aperture.axis):
        return aperture
    return hosted(own[0], aperture.element, aperture.kind, wall, wall.normal) or aperture


def _chord(solid: Solid, point: Array, direction: Array) -> float:
    """How far a solid reaches along a line through a point in it, within a wall's thickness of that point; else 0."""
    reach = direction * tol.BUILD_UP
    hits = [(np.array(hit.position) - point) @ direction for hit in solid.ray_cast(point - reach, point + reach)]
    return float(max(hits) - min(hits)) if hits and min(hits) < 0 < max(hits) else 0.0


def _too_irregular(element: str) -> Notice:
    return codes.UNREADABLE_BODY(element, cause="its geometry is too irregular")


def _held(
    part: SurveyedPart, whole: Solid, openings: Sequence[SurveyedOpening], kinds: Mapping[str, ElementKind]
) -> list[Aperture] | None:
    """The windows and doors in an element; None if its geometry is too irregular."""
    try:
        host = RayTarget(part.element, whole)
        return [a for o in openings if o.filling and (a := hosted(o, o.filling, kinds[o.filling], host))]
    except GEOMETRY_FAULTS:
        return None


def _unhosted(
    openings: Sequence[SurveyedOpening],
    held: Sequence[Aperture],
    wholes: Mapping[SurveyedPart, Solid],
    kinds: Mapping[str, ElementKind],
) -> tuple[list[Aperture], list[Notice]]:
    """The windows and doors that stand in no host, or in another than their own; and those that cannot be read."""
    solids = {part.element: solid for part, solid in wholes.items() if kinds[part.element] in ("wall", "slab", "roof")}
    hosts, placed = Hosts(solids, held), {aperture.element for aperture in held}
    found, findings = [], []
    for opening in openings:
        filling = opening.filling
        try:
            if filling and not (opening.host and filling in placed):
                aperture = hosts.rehosted(opening, filling, kinds[filling]) if opening.host else None
                found += [aperture] if (aperture := aperture or loose(opening, filling, kinds[filling])) else []
            else:
                found += hosts.round_the_corner(opening)
        except GEOMETRY_FAULTS:
            findings += [_too_irregular(filling)] if filling and filling not in placed else []
    return found, findings


def _with_holes(
    solid: Solid, openings: Sequence[SurveyedOpening], apertures: Sequence[Aperture], boxes: Boxes
) -> tuple[Solid, list[Aperture]]:
    """The solid with its empty openings cut out, and the windows moved into those that are their reveals."""
    holes, reveals = [], []
    for opening in openings:
        cutter = repaired(opening.solids)
        removed = cutter ^ solid if cutter is not None else None
        if removed is not None and removed.surface_area() > 4 * tol.SMALL_HOLE:
            near = [apertures[n] for n in boxes.near(box_of(removed), tol.OPEN_GAP)]
            if _is_reveal(removed, near):
                reveals += [one.moved_to(box_of(removed).mean(axis=0)) for one in near if _shows_through(one, removed)]
            else:
                holes.append(grown(cutter, tol.WELD))
    return tidied(solid - union(holes)) if holes else solid, reveals


def _shows_through(aperture: Aperture, hole: Solid) -> bool:
    return aperture.kind == "window" and (aperture.plug(tol.OPEN_GAP) ^ hole).volume() > tol.SPECK


def _is_reveal(hole: Solid, near: Sequence[Aperture]) -> bool:
    """Whether windows or doors stand in the hole or in line with it, as where a wall's leaves are separate elements."""
    through = union([aperture.plug(tol.OPEN_GAP) for aperture in near])
    return bool((hole ^ through).volume() > 0.6 * hole.volume())


def _thickened(meshes: Sequence[Triangles]) -> Solid:
    """Loose faces, given just enough thickness to stop a ray."""
    faces = faces_of(np.concatenate([mesh.vertices[mesh.faces] for mesh in meshes]))
    return union([prism(face, -tol.SAME_PLANE, 2 * tol.SAME_PLANE) for face in faces])


def _glazing(panes: Sequence[Triangles]) -> Solid:
    """The panes, each widened over the mullions round it."""
    plates = []
    for pane in panes:
        normals, areas = normals_and_areas(pane.vertices[pane.faces])
        plane = OrientedPlane.through(pane.vertices[0], normals[areas.argmax()])
        margins = np.array([(1, 1), (1, -1), (-1, 1), (-1, -1)]) @ plane.axes[:2] * tol.FRAME
        plates.append(hull((pane.vertices[:, None] + margins).reshape(-1, 3)))
    return tidied(union(plates))
