"""The rooms that can be evaluated, and what each is for."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace

from bimcheck.common.messages import Notice
from bimcheck.evaluation.access import LIVED_IN, WORKED_IN
from bimcheck.evaluation.dwellings import SHARED, find_dwellings
from bimcheck.evaluation.orientation import flow_through
from bimcheck.library.uses import is_unheated, use_of
from bimcheck.model.building import Building, Shape, Space, Surface
from bimcheck.project import Project, Use
from bimcheck.project.overrides import RoomValues
from bimcheck.project.selection import Index, Subject, folded, merged, room_subject
from bimcheck.results import Basis

SLIVER = 0.05
"""A surface under this area, in m², counts in the sums but is not worth a finding."""
_HELD_AS: dict[Use | None, Use] = {"office": "study", "unknown": "bedroom"}
_LARGEST_MEASURE = 1e9
_SMALLEST_VOLUME = 1e-6
_LEAST_LIVING_SHARE = 0.2  # a caretaker's room or a lounge does not make an office block a dwelling


@dataclass(frozen=True)
class Room:
    """A space or void with a sound shape."""

    space: Space
    shape: Shape
    use: Use | None
    """None for a void."""
    heated: bool
    given: RoomValues = field(default_factory=RoomValues)
    """What the project file says of it, all its entries merged."""
    use_basis: Basis | None = None
    dwelling: str | None = None
    """None for shared halls and stairs, voids, and rooms of no dwelling."""
    shared: bool = False
    """It serves several dwellings."""
    dwelling_basis: Basis | None = None

    @property
    def id(self) -> str:
        return self.space.id

    @property
    def name(self) -> str:
        """Its number and name, for people."""
        return " ".join(filter(None, dict.fromkeys([self.space.number, self.space.name]))) or self.id

    @property
    def held_as(self) -> Use | None:
        """The use by which the rules for dwellings take it."""
        return _HELD_AS.get(self.use, self.use)

    @property
    def level(self) -> float:
        """The height of its lowest point."""
        return min((z for _, _, z in self.shape.inner.vertices), default=0.0)

    @property
    def floor_area(self) -> float:
        """Between the walls, in m²."""
        return sum(s.inner_area * -s.normal[2] for s in self.shape.surfaces if is_floor(s))


Rooms = Mapping[str, Room]
"""By id."""


def find_rooms(building: Building, project: Project) -> Rooms:
    """The spaces that have a shape to compute with, each with its use. `assign_dwellings` groups them."""
    overrides = room_index(building).applying(project.rooms) if project.rooms else {}
    rooms = {}
    for space in building.spaces:
        if space.excluded is None and space.shape and _is_sound(space.shape):
            own = [one for one in overrides.get(space.id, ()) if not space.void or one.selector.strip() == space.id]
            rooms[space.id] = _room(space, space.shape, merged(own), project)
    return rooms


def room_index(building: Building) -> Index:
    """What `[rooms]` selects from. A void answers to its id alone.

    A type that is also some room's name does not count: an export may give every room the type "Room".
    """
    names = {folded(space.name) for space in building.spaces}

    def subject(space: Space) -> Subject:
        types = tuple(use for use in space.uses if folded(use) not in names)
        return Subject(space.id, ()) if space.void else replace(room_subject(space), types=types)

    return Index(map(subject, building.spaces))


def assign_dwellings(building: Building, rooms: Rooms, lived_in: bool) -> tuple[Rooms, tuple[Notice, ...]]:
    """Put each room in the dwelling that the project file or else the model gives it, with what is in doubt."""
    if not lived_in:
        return rooms, ()
    found = find_dwellings(building, {key: room.use for key, room in rooms.items()})
    spelt = {folded(name): name for name in (*found.names, SHARED)}

    def assigned(room: Room) -> Room:
        basis: Basis | None = Basis("project", "under [rooms] in the project file")
        if room.given.dwelling is None:
            told = found.of.get(room.id)
            name, basis = (told.value, Basis(told.source, told.note)) if told else (None, None)
        elif isinstance(room.given.dwelling, str):
            name = spelt.setdefault(folded(room.given.dwelling), room.given.dwelling)
        else:
            name = SHARED
        return replace(room, dwelling=None if name == SHARED else name, shared=name == SHARED, dwelling_basis=basis)

    told = {key for key, room in rooms.items() if room.given.dwelling is not None}
    doubts = tuple(finding for finding in found.findings if not finding.ids or not told.issuperset(finding.ids))
    return {key: assigned(room) for key, room in rooms.items()}, doubts


def is_dwelling(rooms: Rooms, project: Project) -> bool:
    """A building is a dwelling unless offices and other workplaces far outweigh its living rooms and bedrooms."""
    if project.building.dwelling is not None:
        return project.building.dwelling
    if any(isinstance(room.given.dwelling, str) for room in rooms.values()):
        return True
    lived_in = sum(room.shape.inner_volume for room in rooms.values() if room.use in LIVED_IN)
    worked_in = sum(room.shape.inner_volume for room in rooms.values() if room.use in WORKED_IN)
    return lived_in >= _LEAST_LIVING_SHARE * (lived_in + worked_in)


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


def _room(space: Space, shape: Shape, given: RoomValues, project: Project) -> Room:
    if given.use:
        use, basis = given.use, Basis("project", "under [rooms] in the project file")
    elif space.void:
        return Room(space, shape, None, bool(given.heated), given)
    else:
        told = use_of(space)
        use, basis = told.value, Basis(told.source, told.note)
    heated = use not in project.energy.unheated and not is_unheated(space) if given.heated is None else given.heated
    return Room(space, shape, use, heated, given, basis)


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
