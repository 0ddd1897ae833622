"""The construction of a surface, with the resistance that the check gave it."""

from dataclasses import replace
from math import inf

from bimcheck.design.elements import Elements
from bimcheck.design.orientation import flow_through
from bimcheck.design.plies import Ply, filling_of, plies_of
from bimcheck.model.building import Surface
from bimcheck.outputs.simulation.records import MaterialLayer, SurfaceConstruction
from bimcheck.predict.energy.shading import reveal_depth
from bimcheck.predict.envelope.paths import HeatPath
from bimcheck.project import Project
from bimcheck.thermal.layers import INNER_SURFACE, OUTER_SURFACE, air_resistance

AIR = SurfaceConstruction("Air Wall", "air")
UNBUILT = SurfaceConstruction("No construction", "opaque", 0.1, 2.8)
"""For a face that passes no heat: a seal, or an opening towards an adjoining building."""

_LEAST_RESISTANCE = 0.005  # m²K/W, of a single pane
_SPECIFIC_HEAT = 1000.0  # J/(kgK), where the layer has none
_UNDRAWN = 0.1  # m
_SAME_RESISTANCE = 1.02


def construction_of(path: HeatPath, elements: Elements, project: Project) -> SurfaceConstruction:
    """Two surfaces that are built alike get equal constructions."""
    surface, value = path.surface, path.transmittance
    if value is None:
        return AIR
    element = elements.get(surface.element or "")
    inside = INNER_SURFACE[flow_through(surface)]
    filling = filling_of(surface, elements)
    if filling and surface.beyond in ("outside", "space"):
        resistance = max(value.resistance, _LEAST_RESISTANCE)
        u_value = value.u_value
        if surface.beyond != "outside":
            u_value = 1 / (resistance + INNER_SURFACE["horizontal"] + OUTER_SURFACE)
        glass, share = filling.g_value, filling.glazed_fraction
        return SurfaceConstruction(
            name=filling.type_name or filling.name or filling.kind,
            kind="door" if filling.kind == "door" else "window",
            resistance=round(resistance, 4),
            u_value=round(u_value, 4),
            g_value=round(glass.value * share.value, 4) if glass and share else 0.0,
            reveal=reveal_depth(surface, filling.kind == "curtain_wall", project),
        )
    films = inside + {"outside": OUTER_SURFACE, "ground": 0.0}.get(surface.beyond, inside)
    whole = 1 / value.u_value - films if value.u_value > 0 else inf
    resistance = round(max(value.resistance if surface.beyond == "ground" else whole, _LEAST_RESISTANCE), 4)
    return SurfaceConstruction(
        name=(element.type_name or element.name if element else "") or f"Assumed {surface.kind}",
        kind="opaque",
        resistance=resistance,
        u_value=round(1 / (resistance + films), 4),
        layers=_layers(surface, [] if filling else plies_of(surface, elements), resistance),
        soil=round(max(whole - resistance, 0.0), 3) if surface.beyond == "ground" else 0.0,
        swing=round(path.periodic_loss / path.loss, 2) if project.climate.weather and path.loss > 0 else 1.0,
    )


def frame_for(opening: SurfaceConstruction) -> SurfaceConstruction:
    """The face for a window or door that has no wall round it. Only a hairline of it shows."""
    layer = MaterialLayer("Frame", _UNDRAWN, _UNDRAWN / opening.resistance, 0.0, _SPECIFIC_HEAT)
    return SurfaceConstruction(f"Frame of {opening.name}", "opaque", opening.resistance, opening.u_value, (layer,))


def _layers(surface: Surface, plies: list[Ply], resistance: float) -> tuple[MaterialLayer, ...]:
    """The real layers, with conductivities that give `resistance`: a declared U-value or studs make it differ.

    The outermost solid layer takes up a shortfall where nothing insulates, so that the mass stays open to the room.
    """
    plies = [ply for ply in plies if ply.thickness >= 0.0005]
    layers = [_material(ply, surface) for ply in plies]
    if not any(layer.density for layer in layers):
        thickness = round(surface.thickness or _UNDRAWN, 3) or _UNDRAWN
        return (MaterialLayer("Unknown", thickness, thickness / resistance, 0.0, _SPECIFIC_HEAT),)
    own = sum(layer.resistance for layer in layers)
    if resistance > own * _SAME_RESISTANCE and not any(ply.insulates for ply in plies):
        last = layers.pop()
        half = replace(last, thickness=last.thickness / 2)
        conductivity = half.thickness / (resistance - own + half.resistance)
        return (*layers, half, MaterialLayer("Assumed insulation", half.thickness, conductivity, 0.0, _SPECIFIC_HEAT))
    fixed = sum(layer.resistance for layer, ply in zip(layers, plies, strict=True) if not ply.insulates)
    by_insulation = fixed < min(own, resistance) / _SAME_RESISTANCE
    factor = (own - fixed) / (resistance - fixed) if by_insulation else own / resistance
    return tuple(
        replace(layer, conductivity=layer.conductivity * factor) if ply.insulates or not by_insulation else layer
        for layer, ply in zip(layers, plies, strict=True)
    )


def _material(ply: Ply, surface: Surface) -> MaterialLayer:
    thickness = round(ply.thickness, 4)
    if ply.air:
        resistance = max(air_resistance(thickness, flow_through(surface)), _LEAST_RESISTANCE)
        return MaterialLayer("Air gap", thickness, thickness / resistance, 0.0, _SPECIFIC_HEAT)
    heat = ply.specific_heat or _SPECIFIC_HEAT
    return MaterialLayer(
        ply.material or "Unknown", thickness, ply.conductivity, round(ply.mass / ply.thickness, 1), heat
    )
