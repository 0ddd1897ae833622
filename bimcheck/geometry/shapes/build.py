"""The last stage, whatever the rooms were built from: their solids and zones become stored shapes."""

from collections.abc import Mapping, Sequence

from bimcheck.geometry.apertures import Aperture
from bimcheck.geometry.ledger import Ledger
from bimcheck.geometry.probing.zones import FaceZone
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.shapes.contacts import Tiles, outer_faces
from bimcheck.geometry.shapes.panes import Panes
from bimcheck.geometry.shapes.surfaces import rough_surfaces, surfaces_of
from bimcheck.geometry.solids import Solid, mesh_of
from bimcheck.model.building import Shape, Surface


def shapes_of(
    rooms: Mapping[str, RoomSolid],
    outers: Mapping[str, Solid],
    zones: Mapping[str, Sequence[FaceZone]],
    ground: float,
    ledger: Ledger,
    apertures: Sequence[Aperture] = (),
) -> dict[str, Shape]:
    """A shape for each room that has zones. `ground` is the ground level, less the origin."""
    faces = ledger.shared({id: outers[id] for id in zones}, outer_faces, roughly=lambda _: [])
    tiles, panes = Tiles(faces), Panes(apertures, (zone for own in zones.values() for zone in own))

    def shape(room: RoomSolid, surfaces: tuple[Surface, ...]) -> Shape:
        inner, outer = room.solid, outers[room.id]
        inside, outside = round(inner.volume(), 6), round(outer.volume(), 6)
        return Shape(room.source, inside, outside, mesh_of(inner), mesh_of(outer), surfaces)

    def roughly(room: RoomSolid) -> Shape:
        return shape(room, rough_surfaces(zones[room.id], ground))

    def exactly(room: RoomSolid) -> Shape:
        if not faces[room.id]:
            return roughly(room)
        return shape(room, surfaces_of(room.id, zones[room.id], tiles, panes, ground))

    return ledger.shared({id: rooms[id] for id in faces}, exactly, roughly)
