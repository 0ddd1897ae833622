"""ISO 13370 on the surfaces that touch the ground."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import inf

from bimcheck.evaluation.envelope.dimensions import Dimensions, loss_share
from bimcheck.evaluation.envelope.ground_cases import GroundCase, buried_wall, ground_floor
from bimcheck.evaluation.envelope.transmittance import Transmittance
from bimcheck.evaluation.orientation import flow_through
from bimcheck.evaluation.rooms import SLIVER, Room, Rooms, linked_groups
from bimcheck.model.building import Surface
from bimcheck.project import Project
from bimcheck.project.envelope import EnvelopeSettings
from bimcheck.results import Basis
from bimcheck.thermal import ground

_SUNKEN = 0.05  # m; a floor whose top lies deeper than this takes the formula for basement floors
_BASEMENT = 1.0  # m; a room whose floor lies deeper than this is a basement
_SHALLOWEST_WALL = 0.01  # m; the formula for basement walls divides by the depth
_USUAL_WALL = 0.3  # m


@dataclass(frozen=True)
class Slab:
    """Floors on the ground that hang together. `dimension` is B', in m: infinite where no edge is exposed."""

    dimension: float
    wall_thickness: float


def find_slabs(rooms: Rooms, dimensions: Mapping[str, Dimensions], exposure: Mapping[str, float]) -> dict[str, Slab]:
    """The slab under each room that stands on the ground. Heated and unheated rooms do not share one."""
    grounded = [room for room in rooms.values() if any(map(_is_ground_floor, room.shape.surfaces))]
    slabs: dict[str, Slab] = {}
    for group in linked_groups(grounded, lambda one, other: one.heated == other.heated):
        area = sum(
            area
            for room in group
            for surface, area in zip(room.shape.surfaces, dimensions[room.id].areas, strict=True)
            if _is_ground_floor(surface)
        )
        edges = [edge for room in group for edge in _exposed_edges(room, exposure if room.heated else {})]
        perimeter = sum(length for length, _ in edges)
        walls = [(length, wall) for length, wall in edges if wall > 0 and length > 0]
        wall = sum(n * w for n, w in walls) / sum(n for n, _ in walls) if walls else _USUAL_WALL
        slab = Slab(ground.characteristic_dimension(area, perimeter) if perimeter > 0 else inf, wall)
        slabs |= {room.id: slab for room in group}
    return slabs


def through_ground(
    room: Room, own: Sequence[Transmittance | None], slab: Slab | None, project: Project
) -> tuple[Transmittance | None, ...]:
    """A room's transmittances, with the soil's resistance added to its floors and buried walls."""
    surfaces, soil = room.shape.surfaces, project.site.soil_conductivity
    slab = slab or Slab(inf, _USUAL_WALL)
    floors = [(s, t) for s, t in zip(surfaces, own, strict=True) if t and _is_ground_floor(s)]
    main = max(floors, key=lambda pair: pair[0].outer_area, default=None)

    def of_floor(surface: Surface, floor: Transmittance) -> Transmittance:
        depth = surface.depth if surface.depth > surface.thickness + _SUNKEN else 0.0
        below = project.envelope if room.heated and not is_basement_floor(surface) else EnvelopeSettings()
        return _with(floor, ground_floor(floor.resistance, slab.dimension, slab.wall_thickness, depth, soil, below))

    def corrected(surface: Surface, value: Transmittance | None) -> Transmittance | None:
        flow = flow_through(surface)
        if value is None or surface.beyond != "ground" or flow == "up" or surface.kind in ("window", "door"):
            return value
        if flow == "down":
            return of_floor(surface, value)
        if main and _is_step(surface, surfaces):
            return of_floor(*main)
        floor = ground.floor_thickness(slab.wall_thickness, main[1].resistance, soil) if main else inf
        return _with(value, buried_wall(value.resistance, max(surface.depth, _SHALLOWEST_WALL), floor, soil))

    return tuple(corrected(surface, value) for surface, value in zip(surfaces, own, strict=True))


def is_basement_floor(surface: Surface) -> bool:
    """Whether a surface is a floor well below the ground."""
    return _is_ground_floor(surface) and surface.depth - surface.thickness > _BASEMENT


def _with(value: Transmittance, case: GroundCase) -> Transmittance:
    basis = Basis(value.basis.source, f"{value.basis.note}; {case.name} (ISO 13370)")
    return replace(value, u_value=case.u_value, periodic=case.periodic, is_suspended=case.is_suspended, basis=basis)


def _is_ground_floor(surface: Surface) -> bool:
    return surface.beyond == "ground" and flow_through(surface) == "down"


def _is_step(surface: Surface, surfaces: Sequence[Surface]) -> bool:
    """Whether a face is only a change of thickness under the slab, with no outer wall above it."""
    if surface.beyond != "ground" or surface.inner_area >= SLIVER:
        return False
    in_line = (surfaces[border.surface] for border in surface.borders if abs(border.turn) < 45)
    return not any(s.beyond == "outside" or (s.beyond == "ground" and s.inner_area >= SLIVER) for s in in_line)


def _exposed_edges(room: Room, exposure: Mapping[str, float]) -> Iterator[tuple[float, float]]:
    """The length of each exposed edge of a room's floors on the ground, and the thickness of the wall on it."""
    surfaces = room.shape.surfaces
    floors = [surface for surface in surfaces if _is_ground_floor(surface)]
    edges = [(border.length, surfaces[border.surface]) for floor in floors for border in floor.borders]
    area = sum(floor.outer_area for floor in floors)
    if not edges and area > 0:  # without borders, a wall is as long as its area over the room's mean height
        footprint = sum(s.outer_area for s in surfaces if flow_through(s) == "down")
        height = room.shape.outer_volume / footprint
        edges = [(s.outer_area / height * area / footprint, s) for s in surfaces if flow_through(s) == "horizontal"]
    for length, other in edges:
        if not _is_ground_floor(other) and not _is_step(other, surfaces):
            is_wall = flow_through(other) == "horizontal"
            yield length * loss_share(other, exposure), other.thickness if is_wall else 0.0
