"""Where a room that was found among the walls has none: gaps, which are bridged, and open sides."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import shapely

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.enclosure import sizes
from bimcheck.geometry.enclosure.plans import MOST_MISSING
from bimcheck.geometry.enclosure.search import MOST, EnclosedAir
from bimcheck.geometry.fabric import Fabric
from bimcheck.geometry.planes import PlanarFace, Region, merged, polygons, widened, without
from bimcheck.geometry.probing.probe import ProbedFace
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.solids import box_of, prism, tidied, union

DOORWAY = 1.45
"""m². A smaller hole to outdoors does not make a shelter of a room."""
OPEN_SHELTER = 0.3
"""With this much of its sides open, it is outdoors."""
OPEN_LOGGIA = 0.1
"""Or with this much, if windows look into it and it has none of its own."""
OPEN_ALCOVE = 0.07
"""A void that is open to a room over this much of its surface is a part of it."""
NOTICEABLE = 0.045
"""m². Smaller gaps are not worth showing."""


def open_to_the_air(
    enclosures: Mapping[str, EnclosedAir], views: Mapping[str, Sequence[ProbedFace]], fabric: Fabric
) -> list[str]:
    """The loggias, porches and sheds among them. Where most are open, it is the windows that are not drawn yet."""
    sides = Counter(aperture for one in enclosures.values() for aperture in one.apertures)
    airy = []
    for id, one in enclosures.items():
        upright = [view for view in views.get(id, ()) if view.face.plane.normal[2] > -tol.FLAT]
        upright = [view for view in upright if view.face.plane.normal[2] < tol.FLAT]
        bare = sum(_bare(view, fabric).area for view in upright if view.sight.ends == "air")
        if bare < DOORWAY:
            continue
        share = bare / sum(view.face.region.area for view in upright)
        beyond = {view.sight.ends for view in upright if _has_window(view, one)}
        is_loggia = "air" not in beyond and (one.lacks_wall or (share > OPEN_LOGGIA and "room" in beyond))
        stands_alone = len(enclosures) > 1 and all(sides[aperture] == 1 for aperture in one.apertures)
        is_shed = stands_alone and one.floor.share < MOST / 2 and not one.has_stair and fabric.has_slabs
        if share > (MOST_MISSING if one.lacks_wall else OPEN_SHELTER) or is_loggia or is_shed:
            airy.append(id)
    recesses = [id for id in airy if enclosures[id].lacks_wall]
    whole = sum(one.plan.area for id, one in enclosures.items() if id not in recesses)
    is_few = sum(enclosures[id].plan.area for id in airy if id not in recesses) < MOST * whole
    return airy if is_few or len(airy) < len(views) / 2 else recesses


def _has_window(view: ProbedFace, one: EnclosedAir) -> bool:
    plane = view.face.plane
    for window in one.apertures:
        is_near = abs(plane.local(window.outline)[:, 2].mean()) < view.sight.depth + tol.CAVITY
        if window.kind == "window" and abs(window.axis @ plane.normal) > tol.PARALLEL and is_near:
            outline = window.on(plane)
            if outline.intersection(view.face.region).area > outline.area / 4:
                return True
    return False


def with_alcoves(
    rooms: Mapping[str, RoomSolid],
    voids: Mapping[str, RoomSolid],
    views: Mapping[str, Sequence[ProbedFace]],
    fabric: Fabric,
) -> tuple[dict[str, RoomSolid], set[str]]:
    """The rooms that take in the voids wide open to them, as under a wall that leans out; and those voids."""
    mouths: dict[str, dict[str, list[ProbedFace]]] = defaultdict(lambda: defaultdict(list))
    for id in rooms:
        for view in views[id]:
            void = view.sight.neighbour or ""
            if void in voids and not view.sight.leaves and view.face.plane.normal[2] > -tol.FLAT:
                mouths[void][id].append(view)
    grown: dict[str, RoomSolid] = {}
    taken = set()
    for void, by_room in mouths.items():
        areas = {id: sum(view.face.region.area for view in own) for id, own in by_room.items()}
        id = max(areas, key=lambda id: round(areas[id], 2))
        if areas[id] > OPEN_ALCOVE * voids[void].solid.surface_area():
            links = [prism(view.face, -tol.SAME_PLANE, view.sight.depth + tol.SAME_PLANE) for view in by_room[id]]
            elements = [piece.solid for piece in fabric.scene.near(box_of(union(links)))]
            room = grown.get(id, rooms[id])
            parts = tidied(union([room.solid, voids[void].solid, union(links) - union(elements)])).decompose()
            grown[id] = replace(room, solid=union([part for part in parts if part.volume() > tol.SMALLEST_VOID]))
            taken.add(void)
    return grown, taken


def bridged(room: str, views: Sequence[ProbedFace], fabric: Fabric) -> tuple[list[ProbedFace], list[Notice]]:
    """Let the element beside each narrow gap run on over it, and say where the largest gap is.

    A wider hole stays, and counts as an empty opening.
    """
    result, gaps = [], []
    for view in views:
        slits = [part for part in polygons(_bare(view, fabric)) if widened(part, -sizes.GAP / 2).is_empty]
        rest = view.face.region
        for slit in slits:
            beside = _beside(slit, view, views)
            if beside:
                result.append(replace(beside, face=PlanarFace(view.face.plane, slit)))
                rest = without(rest, slit)
            if beside or view.sight.ends == "air":
                gaps.append((PlanarFace(view.face.plane, slit), beside.sight.elements[:1] if beside else ()))
        if not rest.is_empty:
            result.append(replace(view, face=PlanarFace(view.face.plane, rest)) if slits else view)
    gaps = [gap for gap in gaps if gap[0].region.area > NOTICEABLE]
    if not gaps:
        return _joined(result), []
    largest = max((face for face, _ in gaps), key=lambda face: round(face.region.area, 2))
    notice = codes.GAP_BRIDGED(
        room,
        *(element for _, elements in gaps for element in elements),
        area=round(sum(face.region.area for face, _ in gaps), 2),
        widest=round(sizes.GAP, 1),
        at=tuple(largest.centre().tolist()),
    )
    return _joined(result), [notice]


def _bare(view: ProbedFace, fabric: Fabric) -> Region:
    """The part of a view with no element, window or door in it."""
    if view.sight.leaves or view.sight.ends == "solid":
        return shapely.Polygon()
    plane = view.face.plane
    near = [one for one in fabric.apertures_near(view.face.box, tol.OPEN_GAP) if abs(one.axis @ plane.normal) > 0.5]
    panes = [widened(aperture.on(plane), tol.FRAME) for aperture in near]
    return without(view.face.region, shapely.union_all(panes)) if panes else view.face.region


def _beside(slit: Region, view: ProbedFace, views: Sequence[ProbedFace]) -> ProbedFace | None:
    """The element along the longest edge of a slit, of those with the same beyond them."""
    rim = widened(slit, tol.SAME_PLANE)
    beyond = (view.sight.ends, view.sight.neighbour)
    lengths = {
        other: round(rim.intersection(other.face.region).area, 6)
        for other in views
        if other.face.plane is view.face.plane
        and other.sight.leaves
        and (other.sight.ends, other.sight.neighbour) == beyond
    }
    longest = max(lengths, key=lengths.__getitem__, default=None)
    return longest if longest and lengths[longest] else None


def _joined(views: Sequence[ProbedFace]) -> list[ProbedFace]:
    """A bridged slit is one view with the element that it continues."""
    alike: dict[object, list[ProbedFace]] = {}
    for view in views:
        alike.setdefault((view.face.plane, view.sight, view.offset, view.hole), []).append(view)
    return [
        replace(own[0], face=PlanarFace(own[0].face.plane, merged([view.face.region for view in own])))
        if len(own) > 1
        else own[0]
        for own in alike.values()
    ]
