"""Probe the rooms and give each its outer solid and its zones, roughly where its geometry defeats the exact way."""

from collections.abc import Mapping, Sequence

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.boxes import Boxes
from bimcheck.geometry.fabric import Fabric
from bimcheck.geometry.inflate import inflate, plated
from bimcheck.geometry.ledger import Ledger
from bimcheck.geometry.probing.eaves import without_eaves
from bimcheck.geometry.probing.flutes import without_flutes
from bimcheck.geometry.probing.probe import ProbedFace, probe, probe_roughly
from bimcheck.geometry.probing.zones import FaceZone, opaque_zones, zones_of
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.scene import RayScene
from bimcheck.geometry.solids import Parcel, Solid


def views_and_outers(
    rooms: Mapping[str, RoomSolid], scene: RayScene, fabric: Fabric, ledger: Ledger
) -> dict[str, tuple[list[ProbedFace], Solid]]:
    """`scene` holds the fabric and the air of every room."""
    made: dict[str, Solid] = {}  # in this process; what another made and could not send is made again

    def outer(room: RoomSolid, views: list[ProbedFace]) -> Solid:
        return without_eaves(inflate(room.solid, [(view.face, view.offset) for view in views]), room, fabric)

    def packed(room: RoomSolid) -> tuple[list[ProbedFace], Parcel | None]:
        plain = without_flutes(room)
        views = probe(plain, scene, fabric)
        made[room.id] = outer(plain, views)
        return views, Parcel.of(made[room.id])

    def opened(id: str) -> Solid:
        views, parcel = probed[id]
        return parcel.opened() if parcel else made.get(id) or outer(without_flutes(rooms[id]), views)

    def opened_roughly(id: str) -> Solid:
        return plated(rooms[id].solid, [(view.face, view.offset) for view in probed[id][0]])

    probed = ledger.shared(rooms, packed, roughly=lambda room: (probe_roughly(room, scene), None))
    outers = ledger.each({id: id for id in probed}, opened, roughly=opened_roughly)
    return {id: (probed[id][0], solid) for id, solid in outers.items()}


def is_in_sight(views: Sequence[ProbedFace], boxes: Boxes) -> bool:
    """Whether air that comes or goes in any of the boxes could change what a room's views show."""

    def reach(view: ProbedFace) -> float:
        return view.sight.depth + (tol.FIT if view.sight.ends == "room" else tol.BUILD_UP)

    return any(len(boxes.near(view.face.swept_box(-tol.FRAME, reach(view)), tol.WELD)) for view in views)


def zones_by_room(
    views: Mapping[str, Sequence[ProbedFace]], outers: Mapping[str, Solid], fabric: Fabric, ledger: Ledger
) -> dict[str, list[FaceZone]]:
    """The zones of every room that has an outer solid."""
    return ledger.shared(
        {id: id for id in outers},
        lambda id: zones_of(views[id], outers[id], fabric),
        roughly=lambda id: opaque_zones(views[id], fabric),
    )
