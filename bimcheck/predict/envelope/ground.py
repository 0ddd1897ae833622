"""ISO 13370 on the surfaces that touch the ground."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import inf

from bimcheck.common.messages import Message
from bimcheck.design.orientation import flow_through
from bimcheck.design.rooms import SLIVER, Room, Rooms, linked_groups
from bimcheck.model.building import Surface
from bimcheck.predict.envelope.dimensions import Dimensions, loss_share
from bimcheck.predict.envelope.transmittance import Transmittance
from bimcheck.project import Project
from bimcheck.project.envelope import Cellar, CrawlSpace, EnvelopeSettings
from bimcheck.thermal import ground
from bimcheck.thermal.layers import surface_resistances


@dataclass(frozen=True)
class GroundCase:
    """U and H_pe per m², both in W/(m²K)."""

    u_value: float
    periodic: float
    name: Message = Message("envelope.ground")  # noqa: RUF009
    is_suspended: bool = False


def ground_floor(
    resistance: float, dimension: float, wall: float, depth: float, soil: float, below: EnvelopeSettings
) -> GroundCase:
    """A floor of this R and B', between walls `wall` m thick, on what `below` says lies under it."""
    if dimension == inf or dimension <= 0:
        return GroundCase(0.0, 0.0)
    deck = 1 / (resistance + surface_resistances("down", "sheltered"))
    if below.crawl_space:
        return _over_crawl_space(deck, dimension, wall, soil, below.crawl_space)
    if below.cellar:
        return _over_cellar(deck, dimension, wall, soil, below.cellar)
    thickness = ground.floor_thickness(wall, resistance, soil)
    u_value = ground.floor_u_value(dimension, thickness, depth, soil)
    if edge := below.edge_insulation:
        strip = (edge.extent, edge.thickness, edge.thickness / edge.conductivity, thickness, edge.vertical, soil)
        insulated = ground.edge_insulated_u_value(u_value, ground.edge_insulation_psi(*strip), dimension)
        # The formula holds for a strip that is narrow beside the floor. None does better than one under all of it.
        throughout = ground.floor_u_value(dimension, thickness + soil * strip[2], depth, soil)
        periodic = 2 / dimension * ground.periodic_edge_insulated(*strip)
        return GroundCase(max(insulated, throughout), periodic, Message("envelope.edge_insulation"))
    return GroundCase(u_value, 2 / dimension * ground.periodic_floor(thickness, depth, soil))


def buried_wall(resistance: float, depth: float, floor: float, soil: float) -> GroundCase:
    """A wall of this R that reaches `depth` m down, to a floor whose d_t is `floor`."""
    u_value = ground.basement_wall_u_value(resistance, depth, floor, soil)
    return GroundCase(u_value, min(u_value, ground.periodic_wall(resistance, depth, soil) / depth))


def _over_crawl_space(deck: float, dimension: float, wall: float, soil: float, space: CrawlSpace) -> GroundCase:
    thickness = ground.floor_thickness(wall, space.ground_resistance, soil)
    base = ground.floor_u_value(dimension, thickness, 0.0, soil)
    air = ground.crawl_space_u_value(
        dimension, space.height, space.wall_u_value, space.vents, space.wind, space.shielding
    )
    edge = 2 / dimension * ground.periodic_floor(thickness, 0.0, soil)
    periodic = ground.periodic_suspended(deck, edge, air, soil=soil)
    return GroundCase(ground.suspended_floor_u_value(deck, base, air), periodic, Message("envelope.crawl_space"), True)


def _over_cellar(deck: float, dimension: float, wall: float, soil: float, cellar: Cellar) -> GroundCase:
    depth, thickness = cellar.depth, ground.floor_thickness(wall, cellar.ground_resistance, soil)
    wall_resistance = 1 / cellar.wall_u_value - surface_resistances("horizontal", "outside")
    base = ground.floor_u_value(dimension, thickness, depth, soil)
    buried = ground.basement_wall_u_value(wall_resistance, depth, thickness, soil)
    above = (depth, cellar.height, cellar.wall_u_value, cellar.air_changes)
    whole = ground.basement_conductance(dimension, base, buried, *above)
    air = ground.basement_conductance(dimension, 0.0, 0.0, *above)
    edge = ground.periodic_floor(thickness, depth, soil) + ground.periodic_wall(wall_resistance, depth, soil)
    periodic = ground.periodic_suspended(deck, 2 / dimension * edge, air, 1 + 2 * depth / dimension, soil)
    return GroundCase(1 / (1 / deck + 1 / whole), periodic, Message("envelope.cellar"), True)


# Floors are drawn at round depths and faces at round angles, so these limits lie a little off those.
_IN_LINE = 44.3  # degrees
_SUNKEN = 0.054  # m; a floor whose top lies deeper than this takes the formula for basement floors
_BASEMENT = 1.004  # m; a room whose floor lies deeper than this is a basement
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
    main = max(floors, key=lambda pair: (round(pair[0].outer_area, 1), -pair[1].resistance), default=None)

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
    basis = value.basis._replace(note=Message("envelope.with_ground", note=value.basis.note, case=case.name))
    return replace(value, u_value=case.u_value, periodic=case.periodic, is_suspended=case.is_suspended, basis=basis)


def _is_ground_floor(surface: Surface) -> bool:
    return surface.beyond == "ground" and flow_through(surface) == "down"


def _is_step(surface: Surface, surfaces: Sequence[Surface]) -> bool:
    """Whether a face is only a change of thickness under the slab, with no outer wall above it."""
    if surface.beyond != "ground" or surface.inner_area >= SLIVER:
        return False
    in_line = (surfaces[border.surface] for border in surface.borders if abs(border.turn) < _IN_LINE)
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
