"""Every surface as a path for heat: its exterior area, its U-value and how cold it is beyond."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from bimcheck.design.incremental import Incremental, kept_unless, room_is_touched
from bimcheck.design.plies import ids_in
from bimcheck.design.rooms import SLIVER, Room, Rooms, unheated_beyond
from bimcheck.model.building import Surface
from bimcheck.predict.envelope.dimensions import Dimensions, exposures, exterior_dimensions, loss_share
from bimcheck.predict.envelope.ground import Slab, find_slabs, is_basement_floor, through_ground
from bimcheck.predict.envelope.transmittance import Transmittance, transmittance
from bimcheck.thermal.unheated import reduction_factors
from bimcheck.thermal.ventilation import air_transfer

UNHEATED_AIR_CHANGES = 1.0
"""Per hour, in an unheated space with a face outdoors: the class of ISO 13789 for small vents (recalled)."""
BASEMENT_AIR_CHANGES = 0.3
"""Per hour, in an unheated basement (ISO 13370)."""
OPENING_CONDUCTANCE = 50.0
"""In W/(m²K): about what air carries through an open doorway at a difference of one degree."""


@dataclass(frozen=True)
class HeatPath:
    """A surface on exterior dimensions. `reduction` is b: 1 towards outdoors and ground, 0 towards a heated room."""

    surface: Surface
    area: float
    loss_area: float
    transmittance: Transmittance | None
    reduction: float

    @property
    def conductance(self) -> float:
        """U·A, in W/K."""
        if self.transmittance:
            return self.transmittance.u_value * self.area
        return OPENING_CONDUCTANCE * self.surface.outer_area if self.surface.beyond == "space" else 0.0

    @property
    def loss(self) -> float:
        """b·U·A, in W/K."""
        return self.reduction * self.conductance

    @property
    def periodic_loss(self) -> float:
        """H_pe, in W/K: a month loses `loss`·(θi - θe,year) + `periodic_loss`·(θe,year - θe,month).

        It differs from `loss` only through the ground, which damps the seasons.
        """
        periodic = self.transmittance.periodic if self.transmittance else None
        return self.loss if periodic is None else periodic * self.area


@dataclass(frozen=True)
class Envelope:
    """A room's exterior volume, in m³, and a path for each of its surfaces."""

    volume: float
    paths: tuple[HeatPath, ...]

    @cached_property
    def loss_area(self) -> float:
        return sum(path.loss_area for path in self.paths)


class EnvelopePredictor(Incremental):
    """Gives each room, heated or not, its envelope."""

    UNAFFECTED = frozenset(
        {"noise", "rules", "ventilation", "facade", "acoustics", "energy", "sun", "systems", "services"}
    )

    @cached_property
    def all(self) -> Mapping[str, Envelope]:
        """By room."""
        rooms = self.design.rooms
        before = self.earlier.all if self.earlier and self._same_settings else {}
        if before and not self.touched.rooms:
            return before

        def sheltered(path: HeatPath) -> HeatPath:
            other = unheated_beyond(path.surface, rooms)
            return replace(path, reduction=factors[other.id]) if other else path

        open_ = {key: self._unsheltered(key) for key in rooms}
        factors = _reduction_factors(rooms, open_)
        return {
            key: replace(one, paths=tuple(map(sheltered, one.paths))) if factors else one for key, one in open_.items()
        }

    @kept_unless(room_is_touched)
    def transmittances(self, key: str) -> tuple[Transmittance | None, ...]:
        """Of each surface of a room, before any allowance for the ground."""
        design, room = self.design, self.design.rooms[key]
        before = self.earlier.transmittances(key) if self.earlier else ()
        return tuple(
            before[n]
            if before and self.touched.elements.isdisjoint(ids_in(surface))
            else transmittance(surface, room, design.rooms, design.elements)
            for n, surface in enumerate(room.shape.surfaces)
        )

    @kept_unless(room_is_touched)
    def _unsheltered(self, key: str) -> Envelope:
        """Its paths to unheated spaces have no reduction yet."""
        room, (dimensions, exposure, slabs) = self.design.rooms[key], self._measures
        values = through_ground(room, self.transmittances(key), slabs.get(key), self.design.project)
        paths = (
            HeatPath(s, area, area * loss_share(s, exposure), value, reduction=float(s.beyond in ("outside", "ground")))
            for s, area, value in zip(room.shape.surfaces, dimensions[key].areas, values, strict=True)
        )
        return Envelope(dimensions[key].volume, tuple(paths))

    @cached_property
    def _measures(self) -> tuple[dict[str, Dimensions], dict[str, float], dict[str, Slab]]:
        """All that no element's values can change."""
        if self.earlier:
            return self.earlier._measures
        rooms = self.design.rooms
        dimensions = {key: exterior_dimensions(room, rooms) for key, room in rooms.items()}
        exposure = exposures(rooms)
        return dimensions, exposure, find_slabs(rooms, dimensions, exposure)


def air_changes(room: Room) -> float:
    """How often outdoor air replaces that of an unheated space, per hour."""
    if room.given.air_changes is not None:
        return room.given.air_changes
    if not room.space.void and any(map(is_basement_floor, room.shape.surfaces)):
        return BASEMENT_AIR_CHANGES
    is_aired = any(s.beyond == "outside" and s.inner_area >= SLIVER for s in room.shape.surfaces)
    return UNHEATED_AIR_CHANGES if is_aired else 0.0


def _reduction_factors(rooms: Rooms, envelopes: Mapping[str, Envelope]) -> dict[str, float]:
    index = {key: n for n, key in enumerate(key for key, room in rooms.items() if not room.heated)}
    to_heated, to_outside = [0.0] * len(index), [0.0] * len(index)
    links: dict[tuple[int, int], float] = defaultdict(float)
    for key, room in rooms.items():
        paths = envelopes[key].paths
        for path in paths:
            other = unheated_beyond(path.surface, rooms)
            if other and room.heated:
                to_heated[index[other.id]] += path.conductance
            elif other:
                links[index[key], index[other.id]] += path.conductance / 2  # the other side gives its half too
        if not room.heated:
            flow = air_changes(room) * room.shape.inner_volume
            to_outside[index[key]] = sum(path.loss for path in paths) + air_transfer(flow)
    return dict(zip(index, reduction_factors(to_heated, to_outside, links), strict=True))
