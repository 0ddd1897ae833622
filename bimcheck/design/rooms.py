"""The rooms that can be evaluated, and what each is for."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from bimcheck.common.messages import Message, Notice
from bimcheck.design.additions import resolved_shape
from bimcheck.design.dwellings import SHARED, find_dwellings
from bimcheck.design.elements import Elements
from bimcheck.design.measures import lowest_level
from bimcheck.design.orientation import flow_through
from bimcheck.design.resolver import Resolver
from bimcheck.design.uses import Uses, find_uses
from bimcheck.library.uses import is_unheated
from bimcheck.model.building import Building, Shape, Space, Surface
from bimcheck.model.provenance import Provenance
from bimcheck.project import Project, Use
from bimcheck.project.overrides import Override, RoomValues
from bimcheck.project.selection import folded, merged
from bimcheck.project.uses import is_among

SLIVER = 0.0473
"""A surface under this area, in m², counts in the sums but is not worth a finding. No drawn size ties with it."""
_STATED = Provenance("project", Message("design.stated_room"))
_LARGEST_MEASURE = 1e9
_SMALLEST_VOLUME = 1e-6


@dataclass(frozen=True)
class Room:
    """A space or void with a sound shape. `shape` has what the project file adds to the model's, in `space`."""

    space: Space
    shape: Shape
    use: Use | None
    """None for a void."""
    heated: bool
    given: RoomValues = field(default_factory=RoomValues)
    """What the project file says of it, all its entries merged."""
    use_basis: Provenance | None = None
    dwelling: str | None = None
    """None for shared halls and stairs, voids, and rooms of no dwelling."""
    shared: bool = False
    """It serves several dwellings."""
    dwelling_basis: Provenance | None = None
    residential: bool = True
    """It is in a building, or a part of one, in which people live."""

    @property
    def id(self) -> str:
        return self.space.id

    @property
    def name(self) -> str:
        """Its number and name, for people."""
        return " ".join(filter(None, dict.fromkeys([self.space.number, self.space.name]))) or self.id

    @property
    def is_guessed(self) -> bool:
        """Whether its use is a guess from what stands in it or from its shape."""
        return self.use != "unknown" and self.use_basis is not None and self.use_basis.source == "assumption"

    def name_beside(self, other: "Room") -> str:
        """With its dwelling, if that is not the other's and the name does not hold it."""
        is_apart = self.dwelling and self.dwelling != other.dwelling and self.dwelling not in self.name
        return f"{self.name} ({self.dwelling})" if is_apart else self.name

    @property
    def level(self) -> float:
        """The height of its lowest point."""
        return lowest_level(self.shape)

    @cached_property
    def floor_area(self) -> float:
        """Between the walls, in m²."""
        return sum(s.inner_area * -s.normal[2] for s in self.shape.surfaces if is_floor(s))


Rooms = Mapping[str, Room]
"""By id."""


def find_rooms(building: Building, elements: Elements, project: Project, resolver: Resolver) -> Rooms:
    """The spaces that have a shape to compute with, each with its use. `assign_dwellings` groups them."""
    overrides = resolver.room_index.applying(project.rooms) if project.rooms else {}
    shapes = {}
    for space in building.spaces:
        shape = resolved_shape(space, elements) if project.elements else space.shape
        if space.excluded is None and shape and _is_sound(shape):
            shapes[space.id] = shape
    spaces = {space.id: space for space in building.spaces if space.id in shapes}
    given = {id: given_values(space, overrides.get(id, ())) for id, space in spaces.items()}
    residential = project.building.dwelling
    if residential is None and any(isinstance(values.dwelling, str) for values in given.values()):
        residential = True
    uses = find_uses(spaces, {id: values.use for id, values in given.items() if values.use}, elements, residential)
    return {id: _room(space, shapes[id], given[id], uses, project) for id, space in spaces.items()}


def given_values(space: Space, overrides: Iterable[Override[RoomValues]]) -> RoomValues:
    """What the entries that select a space say of it. A void takes only those that give its id."""
    return merged(one for one in overrides if not space.void or one.selector.strip() == space.id)


def assign_dwellings(rooms: Rooms, north: float) -> tuple[Rooms, tuple[Notice, ...]]:
    """Put each residential room in the dwelling that the project file or else the model gives, with the doubts."""
    if not (residential := [room for room in rooms.values() if room.residential]):
        return rooms, ()
    found = find_dwellings((room.space for room in residential), {room.id: room.use for room in residential}, north)
    stated = sorted({room.given.dwelling for room in residential if isinstance(room.given.dwelling, str)}, reverse=True)
    spelt = {folded(name): name for name in (*stated, *found.names, SHARED)}

    def assigned(room: Room) -> Room:
        basis: Provenance | None = _STATED
        if room.given.dwelling is None:
            told = found.of.get(room.id)
            name, basis = (told.value, told.basis) if told else (None, None)
        elif isinstance(room.given.dwelling, str):
            name = spelt[folded(room.given.dwelling)]
        else:
            name = SHARED
        return replace(room, dwelling=None if name == SHARED else name, shared=name == SHARED, dwelling_basis=basis)

    told = {key for key, room in rooms.items() if room.given.dwelling is not None}
    doubts = tuple(finding for finding in found.findings if not finding.ids or not told.issuperset(finding.ids))
    return {key: assigned(room) if room.residential else room for key, room in rooms.items()}, doubts


def is_floor(surface: Surface) -> bool:
    """Whether one can stand on a surface."""
    return surface.kind != "virtual" and flow_through(surface) == "down"


def room_beyond(surface: Surface, rooms: Rooms) -> Room | None:
    """The room on the other side of a surface, if there is one and it has a shape."""
    return rooms.get(surface.neighbour or "") if surface.beyond == "space" else None


def unheated_beyond(surface: Surface, rooms: Rooms) -> Room | None:
    """The unheated room or void on the other side of a surface, if there is one."""
    other = room_beyond(surface, rooms)
    return other if other and not other.heated else None


def is_party(surface: Surface, room: Room, rooms: Rooms) -> bool:
    """Whether another building lies beyond a surface, or a heated room that is not of the same dwelling."""
    other = room_beyond(surface, rooms)
    if other:
        return other.heated and (other.dwelling, other.shared) != (room.dwelling, room.shared)
    return surface.beyond == "adjoining"


def linked_groups(members: Iterable[Room], joins: Callable[[Room, Room], bool] | None = None) -> list[list[Room]]:
    """Split rooms into the groups that hang together by shared surfaces, where `joins` allows it."""
    by_id = {room.id: room for room in members}
    links: dict[str, list[str]] = {key: [] for key in by_id}
    for room in by_id.values():
        for surface in room.shape.surfaces:
            other = room_beyond(surface, by_id)
            if other and (joins is None or joins(room, other)):
                links[room.id].append(other.id)
                links[other.id].append(room.id)
    groups = []
    while by_id:
        group = [by_id.pop(next(iter(by_id)))]
        for room in group:  # grows as it is walked
            group.extend(by_id.pop(key) for key in links[room.id] if key in by_id)
        groups.append(group)
    return groups


def _room(space: Space, shape: Shape, given: RoomValues, uses: Uses, project: Project) -> Room:
    if (use := uses.of.get(space.id)) is None:
        return Room(space, shape, None, bool(given.heated), given, residential=uses.residential)
    is_cold = is_among(use.value, project.energy.unheated) or is_unheated(space)
    heated = not is_cold if given.heated is None else given.heated
    return Room(space, shape, use.value, heated, given, use.basis, residential=uses.residential)


def _is_sound(shape: Shape) -> bool:
    measures = [shape.inner_volume, shape.outer_volume]
    for surface in shape.surfaces:
        if not all(0 <= border.surface < len(shape.surfaces) for border in surface.borders):
            return False
        measures += [surface.inner_area, surface.outer_area, surface.thickness, abs(surface.depth)]
        measures += [abs(component) for component in surface.normal]
        measures += [leaf.thickness for leaf in surface.build_up]
        measures += [measure for border in surface.borders for measure in (border.length, abs(border.turn))]
    in_range = all(-1e-9 <= measure < _LARGEST_MEASURE for measure in measures)  # false for NaN too
    return in_range and min(shape.inner_volume, shape.outer_volume) > _SMALLEST_VOLUME
