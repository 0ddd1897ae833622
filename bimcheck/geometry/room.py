"""A room on its way through the geometry."""

from dataclasses import dataclass
from functools import cached_property

from bimcheck.geometry.planes import PlanarFace, faces_of
from bimcheck.geometry.scene import RayTarget
from bimcheck.geometry.solids import Solid, corners_of
from bimcheck.model.building import ShellSource


class Plenum(RayTarget):
    """Air above a room's ceiling that counts with the room."""


@dataclass(frozen=True, eq=False)
class RoomSolid:
    """The clear volume of a space or void, and the air above its suspended ceiling."""

    id: str
    source: ShellSource
    solid: Solid
    plenum: tuple[Solid, ...] = ()

    @cached_property
    def faces(self) -> list[PlanarFace]:
        """The planar faces of the inner mesh, facing outwards."""
        return faces_of(corners_of(self.solid))

    @property
    def has_faces(self) -> bool:
        """Whether they have been found yet."""
        return "faces" in vars(self)

    def keep_faces(self, faces: list[PlanarFace]) -> None:
        """Take the faces that were found for this solid elsewhere, as in another process."""
        vars(self)["faces"] = faces

    @cached_property
    def air(self) -> list[RayTarget]:
        """What the rays of other rooms stop at."""
        return [RayTarget(self.id, self.solid), *(Plenum(self.id, solid) for solid in self.plenum)]
