"""Gather what the check computes into a `Scheme`."""

from collections.abc import Iterator

import numpy as np

from bimcheck.common.errors import InputError
from bimcheck.design import resolve
from bimcheck.design.rooms import Room
from bimcheck.library import Library
from bimcheck.model.building import Building, Ring
from bimcheck.outputs.simulation.faces import plane_of
from bimcheck.outputs.simulation.panels import find_panels
from bimcheck.outputs.simulation.pieces import as_ring, pieces_of
from bimcheck.outputs.simulation.records import Scheme, ThermalZone
from bimcheck.outputs.simulation.snap import snapped
from bimcheck.predict.energy.shading import surrounding_walls
from bimcheck.predict.envelope.paths import Envelope, EnvelopePredictor, air_changes
from bimcheck.project import Project
from bimcheck.results import Results, Thermal
from bimcheck.thermal.balance import INDOOR_TEMPERATURE
from bimcheck.thermal.climate import DURATIONS, UCCLE
from bimcheck.thermal.general import air_heat_capacity
from bimcheck.thermal.ventilation import air_transfer


def scheme_of(building: Building, results: Results, project: Project, library: Library, convex: bool) -> Scheme:
    """`results` are the building's. With `convex`, all that can cast a shadow is cut into convex pieces."""
    design = resolve(building, project, library)
    rooms, elements, envelopes = design.rooms, design.elements, EnvelopePredictor(design).all
    panels, unclosed = find_panels(rooms, envelopes, elements, project, convex)
    if not panels:
        raise InputError(f"{building.name} has no room with a shape, so there is nothing to export.")
    built = {key for panel in panels for key in (panel.role.zone, panel.role.neighbour)}
    warnings = [
        f"{space.name or space.id} is left out: {space.excluded or 'it has no usable geometry'}."
        for space in building.spaces
        if space.id not in built
    ]
    warnings += [f"The faces of {rooms[key].space.name or key} do not quite close." for key in unclosed if key in built]
    thermal = {space.id: space.thermal for space in results.spaces}
    weather = design.weather
    air = air_heat_capacity(weather.altitude) if weather else air_transfer(3600)
    shades = [shade.ring for shade in building.shades] + [wall[0] for wall in surrounding_walls(design)[0]]
    return Scheme(
        name=building.name,
        true_north=design.true_north.value,
        ground=building.ground_level.value - building.origin[2],
        zones=tuple(_zone(room, envelopes[key], thermal.get(key), air) for key, room in rooms.items() if key in built),
        panels=tuple(panels),
        shades=tuple(piece for ring in shades for piece in _shade_pieces(ring)),
        heating=project.climate.heating_set_point if weather else INDOOR_TEMPERATURE,
        cooling=project.climate.cooling_set_point,
        mean_outdoors=round(float(np.average((weather or UCCLE).temperature, weights=DURATIONS)), 2),
        absorptance=project.climate.absorptance,
        warnings=(*warnings, *_not_carried(project)),
    )


def _not_carried(project: Project) -> Iterator[str]:
    for is_set, what in (
        (project.sun.screens, "`sun.screens`: no window has a screen"),
        ("energy.shading_factor" in project.given, "`energy.shading_factor`: shade comes from the geometry"),
        (project.climate.heated_share < 1, "`climate.heated_share`: the heating is never turned down"),
        (
            project.ventilation.heat_recovery and project.ventilation.bypass != "none",
            "the bypass: heat is recovered all year",
        ),
    ):
        if is_set:
            yield f"The export leaves out {what}."


def _zone(room: Room, envelope: Envelope, thermal: Thermal | None, air: float) -> ThermalZone:
    """`air` is the heat capacity that the check gave a cubic metre of it."""
    if thermal is None:
        return ThermalZone(room, air_changes(room) * room.shape.inner_volume / 3600, 0.0, 0.0)
    bridges = round(thermal.h_transmission - sum(path.loss for path in envelope.paths), 6)
    return ThermalZone(room, thermal.h_ventilation / air, bridges / air, sum(thermal.internal_gains) / sum(DURATIONS))


def _shade_pieces(ring: Ring) -> Iterator[Ring]:
    if plane := plane_of(np.array(ring)):
        yield from map(as_ring, pieces_of(snapped([np.array(ring)], 0.02), plane, convex=True))
