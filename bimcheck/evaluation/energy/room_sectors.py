"""Each heated room's terms in the heat balance."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from bimcheck.evaluation.build_up import Elements, filling_of, parts_of, plies_of
from bimcheck.evaluation.energy.heat_load import Winter
from bimcheck.evaluation.energy.sector import Flows, Sector
from bimcheck.evaluation.energy.sunlight import Sunlight
from bimcheck.evaluation.envelope.capacity import layer_capacity
from bimcheck.evaluation.envelope.paths import Envelope, Path
from bimcheck.evaluation.memory import remembered
from bimcheck.evaluation.orientation import tilt_of
from bimcheck.evaluation.rooms import Room, Rooms, is_party
from bimcheck.evaluation.ventilation import flow_to_cool, flow_to_heat
from bimcheck.model.building import Surface
from bimcheck.project import Project
from bimcheck.thermal import balance, capacity, ventilation
from bimcheck.thermal.climate import DURATIONS

_LEVEL = 5.0  # degrees; an element that slopes less is horizontal
_BARE_WALL, _SINGLE_GLASS = 2.5, 5.8  # W/(m²K)


@dataclass(frozen=True)
class Context:
    """What all the dwellings of a building share."""

    rooms: Rooms
    envelopes: Mapping[str, Envelope]
    elements: Elements
    project: Project
    sunlight: Sunlight
    winter: Winter


def room_sectors(
    own: Sequence[Room], bridges: Mapping[str, float], construction: capacity.MassClass | None, context: Context
) -> dict[str, Sector]:
    """The rooms of one dwelling, by id. With no class of `construction`, the capacity is that of the layers."""
    project = context.project
    whole = sum(context.envelopes[room.id].volume for room in own)

    def doubt(path: Path) -> float:
        poorest = _SINGLE_GLASS if filling_of(path.surface, context.elements) else _BARE_WALL
        return path.reduction * max(0.0, poorest * path.area - path.conductance)

    def sector(room: Room) -> Sector:
        envelope = context.envelopes[room.id]
        volume, built = envelope.volume, [path for path in envelope.paths if path.transmittance]
        assumed = [path for path in built if path.transmittance and path.transmittance.basis.source == "assumption"]
        leakage = ventilation.infiltration(project.energy.airtightness, envelope.loss_area)
        summer_leakage = ventilation.infiltration(project.energy.summer_airtightness, envelope.loss_area)
        sun = context.sunlight.gains(room.id, envelope)
        return Sector(
            volume=volume,
            loss_area=envelope.loss_area,
            elements=sum((path.loss for path in envelope.paths), 0.0),
            assumed=sum(path.loss for path in assumed),
            doubt=sum(map(doubt, assumed)),
            bridges=bridges[room.id],
            party=sum(path.conductance for path in built if is_party(path.surface, room, context.rooms)),
            capacity=capacity.thermal_capacity(construction, volume)
            if construction
            else layer_capacity([room], context.elements).total,
            winter_air=Flows(leakage, flow_to_heat(project, volume, whole)),
            summer_air=Flows(summer_leakage, flow_to_cool(project, volume, whole)),
            airing=project.ventilation.summer_airing * room.shape.inner_volume,
            internal_gains=tuple(balance.internal_gains(volume, whole, duration) for duration in DURATIONS),
            winter_sun=sun.winter,
            summer_sun=sun.summer,
        )

    return {room.id: sector(room) for room in own}


def mass_class(own: Sequence[Room], context: Context) -> capacity.MassClass | None:
    """The class of a dwelling's construction. None where the layers are summed: if asked, or with a weather file."""
    given = context.project.energy.thermal_mass
    if given == "layers" or (given is None and context.sunlight.weather):
        return None
    return given or _mass_class(own, context.elements)


def _mass_class(rooms: Sequence[Room], elements: Elements) -> capacity.MassClass:
    """The class for the opaque elements round these rooms, each by the area that the rooms see of it."""
    total, massive = {True: 0.0, False: 0.0}, {True: 0.0, False: 0.0}
    for surface in (surface for room in rooms for surface in room.shape.surfaces):
        if surface.build_up and surface.kind != "virtual" and not filling_of(surface, elements):
            horizontal = abs(tilt_of(surface.normal) - 90) > 90 - _LEVEL
            records = [surface, *parts_of(surface, elements)]
            mass = remembered((_accessible_mass, id(surface)), records, partial(_accessible_mass, surface, elements))
            total[horizontal] += surface.inner_area
            massive[horizontal] += surface.inner_area if mass >= capacity.MASSIVE else 0.0
    return capacity.mass_class(*(massive[key] / total[key] if total[key] > 0 else 0.0 for key in (True, False)))


def _accessible_mass(surface: Surface, elements: Elements) -> float:
    return capacity.accessible_mass((ply.mass, ply.conductivity) for ply in plies_of(surface, elements))
