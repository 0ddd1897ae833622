"""Label the parts of a room's inner faces: their kind, their element, and what lies beyond."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.apertures import Aperture
from bimcheck.geometry.fabric import Fabric
from bimcheck.geometry.levels import first_of_most
from bimcheck.geometry.planes import (
    NOWHERE,
    OrientedPlane,
    PlanarFace,
    Region,
    common,
    is_sliver,
    merged,
    widened,
    without,
)
from bimcheck.geometry.probing.probe import ProbedFace
from bimcheck.geometry.solids import Solid, box_of
from bimcheck.model.building import Beyond, Leaf, SurfaceKind

BEYOND: dict[str, Beyond] = {"air": "outside", "room": "space", "solid": "solid"}
UPRIGHT = 0.501
"""The most that a wall's normal rises. A pitch of 60° is one, however the exporter rounds it."""


@dataclass(frozen=True, eq=False)
class FaceZone:
    """A part of an inner face that becomes one surface."""

    face: PlanarFace
    kind: SurfaceKind
    element: str | None
    beyond: Beyond
    neighbour: str | None
    leaves: tuple[Leaf, ...]
    thickness: float
    offset: float
    outline: Region | None = None
    """Of a window or door: all of it, in the face's plane, also where it reaches past the face."""
    grade: float | None = None
    """Against the ground: its level here."""

    def over(self, region: Region) -> "FaceZone":
        """The same labels on another region of the plane."""
        return replace(self, face=PlanarFace(self.face.plane, region))


def kind_of(plane: OrientedPlane) -> SurfaceKind:
    """By the direction of heat flow, as ISO 6946 divides it."""
    return "ceiling" if plane.normal[2] > UPRIGHT else "floor" if plane.normal[2] < -UPRIGHT else "wall"


def zones_of(views: Sequence[ProbedFace], outer: Solid, fabric: Fabric) -> list[FaceZone]:
    """A room's views, with its windows and doors cut out of them."""
    near = sorted(fabric.apertures_near(box_of(outer), tol.OPEN_GAP), key=lambda aperture: aperture.host is None)
    return [zone for view in views for zone in _with_apertures(view, _zone(view, fabric), near)]


def opaque_zones(views: Sequence[ProbedFace], fabric: Fabric) -> list[FaceZone]:
    """A room's views as they are."""
    return [_zone(view, fabric) for view in views]


def _zone(view: ProbedFace, fabric: Fabric) -> FaceZone:
    sight, kind = view.sight, kind_of(view.face.plane)
    solid = [leaf for leaf in sight.leaves if leaf.element]
    element = first_of_most(solid, lambda leaf: leaf.thickness, tol.LEEWAY).element if solid else None
    modelled = fabric.has_walls if kind == "wall" else fabric.has_slabs
    if element and fabric.by_id[element].kind == "curtain_wall":
        kind = "window"
    elif not element and sight.ends != "solid":
        empty = view.hole if sight.ends == "air" else modelled or sight.depth < tol.FIT
        kind = "virtual" if empty else kind
    return FaceZone(
        view.face, kind, element, BEYOND[sight.ends], sight.neighbour, sight.leaves, sight.depth, view.offset
    )


def _with_apertures(view: ProbedFace, zone: FaceZone, apertures: Sequence[Aperture]) -> Iterator[FaceZone]:
    rest, plane = view.face.region, view.face.plane
    for aperture in apertures if zone.beyond != "solid" else ():
        if abs(aperture.axis @ plane.normal) < 0.5 or not _is_in_build_up(aperture, view):
            continue
        outline = aperture.on(plane)
        if not shapely.intersects(outline, rest):
            continue
        inner = common(rest, outline)
        if not zone.leaves and not inner.is_empty:
            # With no element round it, the gap to the reveal or the next window is its frame.
            frame = common(rest, widened(outline, tol.FRAME))
            others = [a.on(plane) for a in apertures if a is not aperture and abs(a.axis @ plane.normal) > tol.PARALLEL]
            inner = merged([inner, without(frame, merged(others) if others else NOWHERE)])
            outline = merged([outline, inner])
        if not is_sliver(inner, tol.SAME_PLANE):
            leaves = (Leaf(aperture.element, 0.0),)
            yield replace(
                zone.over(inner), kind=aperture.kind, element=aperture.element, leaves=leaves, outline=outline
            )
            rest = without(rest, inner)
    if not rest.is_empty:
        yield zone.over(rest)


def _is_in_build_up(aperture: Aperture, view: ProbedFace) -> bool:
    if aperture.host in view.sight.elements:
        return True
    if view.sight.leaves and abs(aperture.axis[2]) < 0.1 and abs(view.face.plane.normal[2]) > UPRIGHT:
        return False  # a dormer's window is not in the roof beside it
    heights = view.face.plane.local(aperture.outline)[:, 2]
    slack = aperture.depth / 2 + (tol.FIT if view.sight.leaves else tol.CAVITY)
    # A window that stands clear of the gap to the next room is in that room's own far side.
    beyond = aperture.depth / 2 + tol.FIT if aperture.kind == "window" and view.sight.ends == "room" else slack
    return bool(heights.max() > -slack - tol.FRAME and heights.min() < view.sight.depth + beyond)
