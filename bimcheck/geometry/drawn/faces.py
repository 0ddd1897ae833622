"""The inner solid of a cell, and its faces labelled from the sides that they line."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.drawn.cells import SpaceCell
from bimcheck.geometry.drawn.sheets import Sheet
from bimcheck.geometry.drawn.sides import REACH, height_above, is_substantial, shared_out
from bimcheck.geometry.drawn.thickness import Lining, Placement
from bimcheck.geometry.inflate import inflate
from bimcheck.geometry.planes import OrientedPlane, PlanarFace, common, merged, without
from bimcheck.geometry.probing.zones import FaceZone, kind_of
from bimcheck.geometry.solids import Solid, box_of, cube, tidied, union, width
from bimcheck.model.building import Beyond, Leaf, SurfaceKind


def deflated(cell: SpaceCell, linings: Sequence[Lining]) -> Solid:
    """Move each side inwards, by inflating all that is outside the cell."""
    turned = {f.plane: OrientedPlane.through(f.plane.normal * f.plane.offset, -f.plane.normal) for f in cell.faces}
    moves = []
    for lining in linings:
        face = lining.side.face
        moves.append((PlanarFace(turned[face.plane], turned[face.plane].carry(face.region, face.plane)), lining.inward))
    low, high = box_of(cell.solid)
    rest = cell.solid - inflate(cube(low - 1, high + 1) - cell.solid, moves)
    return union([part for part in tidied(rest).decompose() if width(part) > tol.SLIVER])


def zones_of(faces: Sequence[PlanarFace], cell: SpaceCell, linings: Sequence[Lining]) -> list[FaceZone]:
    """`faces` are those of the inner solid."""
    openings = [sheet for sheet in cell.sheets if sheet.is_filling or sheet.element is None]
    openings.sort(key=lambda sheet: sheet.element is None)
    zones: list[FaceZone] = []
    for face in faces:
        behind = _behind(face, linings)
        if not behind:
            zones.append(FaceZone(face, kind_of(face.plane), None, "solid", None, (), 0.0, 0.0))
            continue
        claims = [face.plane.carry(lining.side.face.region, lining.side.face.plane) for lining in behind]
        alike: dict[object, tuple[FaceZone, Lining]] = {}
        for lining, region in zip(behind, shared_out(face, claims), strict=True):
            if not region.is_empty:
                zone = _zone(PlanarFace(face.plane, region), lining)
                key = (zone.element, zone.kind, zone.beyond, zone.neighbour, round(zone.thickness, 3))
                alike[key] = (zone.over(merged([region, alike[key][0].face.region])) if key in alike else zone, lining)
        zones += [part for zone, lining in alike.values() for part in _with_openings(zone, lining, openings)]
    return zones


def _behind(face: PlanarFace, linings: Sequence[Lining]) -> list[Lining]:
    """The linings that the face may be the inside of, the best fitting first."""
    misfits = {}
    for lining in linings:
        side = lining.side.face
        if side.plane.normal @ face.plane.normal > tol.FLAT:
            misfit = abs(float(face.plane.local(side.centre())[2]) - lining.inward)
            if misfit < REACH and shapely.distance(face.plane.carry(side.region, side.plane), face.region) < REACH:
                misfits[lining] = misfit
    return sorted(misfits, key=lambda lining: (misfits[lining] // tol.TOUCH, -lining.side.face.region.area))


def _zone(face: PlanarFace, lining: Lining) -> FaceZone:
    side, sheet = lining.side, lining.side.sheet
    element, part = (sheet.element, sheet.part) if sheet else (None, None)
    beyond: Beyond = "space" if side.neighbour else "ground" if part and part.on_ground else "outside"
    if not side.neighbour and sheet and sheet.external is False:
        beyond = "adjoining"
    kind: SurfaceKind = "virtual" if Placement.is_air(side) else kind_of(face.plane)
    leaves: tuple[Leaf, ...] = ()
    if element and part:
        inwards = part.layer_direction is not None and bool(part.layer_direction @ face.plane.normal < 0)
        leaves = (Leaf(element.id, lining.thickness, flipped=inwards or beyond in ("outside", "ground")),)
        kind = "window" if element.kind == "curtain_wall" else kind
    offset = lining.inward + lining.outward
    return FaceZone(
        face, kind, element.id if element else None, beyond, side.neighbour, leaves, lining.thickness, offset
    )


def _with_openings(zone: FaceZone, lining: Lining, openings: Sequence[Sheet]) -> Iterator[FaceZone]:
    rest, plane, host = zone.face.region, zone.face.plane, lining.side.sheet
    for opening in openings:
        height = height_above((host or lining.side).face.plane, opening.face)
        if opening is host or height is None or abs(height) > (tol.FRAME if host else REACH):
            continue
        outline = plane.carry(opening.face.region, opening.face.plane)
        if not is_substantial(inner := common(rest, outline)):
            continue
        rest = without(rest, inner)
        if opening.element is None:
            yield replace(zone.over(inner), kind="virtual", element=None, leaves=(), outline=outline)
        else:
            kind: SurfaceKind = "door" if opening.element.kind == "door" else "window"
            beyond = "outside" if zone.beyond == "ground" else zone.beyond
            leaves = (Leaf(opening.id, 0.0),)
            yield replace(
                zone.over(inner), kind=kind, element=opening.id, beyond=beyond, leaves=leaves, outline=outline
            )
    if not rest.is_empty:
        yield zone.over(rest)
