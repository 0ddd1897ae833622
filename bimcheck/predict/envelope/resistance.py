"""R_T of a row of plies, with its air layers, frames and corrections (ISO 6946)."""

from collections.abc import Sequence
from dataclasses import dataclass

from bimcheck.design.plies import FILM, Ply
from bimcheck.project.overrides import Workmanship
from bimcheck.thermal import layers
from bimcheck.thermal.layers import FarSide, Flow

_MASONRY_LEAF = 80.0  # kg/m²; what lies outside a cavity and weighs less is cladding or tiles
_MOST_FRAMES = 8  # each doubles the number of paths; with more, the lower bound serves alone


@dataclass(frozen=True)
class Total:
    """U in W/(m²K), and the R that goes with it without the surfaces, in m²K/W."""

    u_value: float
    resistance: float
    spread: float = 1.0
    """The upper bound of R_T over the lower."""
    assumed_ventilation: bool = False


def total_of(plies: Sequence[Ply], flow: Flow, far: FarSide, workmanship: Workmanship, guess_vents: bool) -> Total:
    """Without `guess_vents`, air layers are still unless `workmanship` gives their openings."""
    openings = workmanship.cavity_openings
    cavity = _outer_cavity(plies, flow, anywhere=openings is not None) if far == "outside" else None
    vented, halved = 0.0, None
    if cavity is not None and openings is not None:
        vented = layers.ventilated_share(openings)
    elif cavity is not None and guess_vents:
        if sum(ply.mass for ply in plies[cavity:]) >= _MASONRY_LEAF:
            halved = cavity
        elif any(ply.insulates for ply in plies):  # else it is the hollow of an uninsulated frame
            vented = 1.0

    total = surfaces = 0.0
    spread = 1.0
    forms: tuple[tuple[float, Sequence[Ply], FarSide], ...] = (
        (1 - vented, plies, far),
        (vented, plies[:cavity], "sheltered"),
    )
    for weight, part, side in (form for form in forms if form[0] > 0):
        faces = layers.surface_resistances(flow, side)
        upper, lower = _bounds(part, flow, faces, halved)
        total, surfaces = total + weight * (upper + lower) / 2, surfaces + weight * faces
        spread = max(spread, upper / lower)
    u_value = _corrected(total, plies[:cavity] if vented == 1 else plies, workmanship)
    is_assumed = openings is None and (vented > 0 or halved is not None)
    return Total(u_value, max(0.0, 1 / u_value - surfaces), spread, is_assumed)


def ply_resistance(ply: Ply, flow: Flow, slightly_ventilated: bool = False) -> float:
    """R of a ply between the members of its frame, in m²K/W."""
    if ply.declared is not None:
        return ply.declared
    if not ply.air:
        return layers.layer_resistance(ply.thickness, ply.conductivity)
    if ply.emissivity is None or slightly_ventilated or ply.thickness <= 0:
        return layers.air_resistance(ply.thickness, flow, slightly_ventilated)
    return layers.foil_faced_resistance(ply.thickness, flow, ply.emissivity)


def _bounds(plies: Sequence[Ply], flow: Flow, surfaces: float, halved: int | None) -> tuple[float, float]:
    plain, mixed = surfaces, []
    for index, ply in enumerate(plies):
        between = ply_resistance(ply, flow, slightly_ventilated=index == halved)
        if ply.framing and ply.framing.value > 0 and ply.declared is None and between > 0:
            frame = layers.layer_resistance(ply.thickness, ply.framing_conductivity)
            mixed.append([(1 - ply.framing.value, between), (ply.framing.value, frame)])
        else:
            plain += between
    if 0 < len(mixed) <= _MOST_FRAMES:
        return layers.resistance_bounds(mixed, plain)
    lower = plain + sum(map(layers.mixed_resistance, mixed))
    return lower, lower


def _corrected(total: float, plies: Sequence[Ply], workmanship: Workmanship) -> float:
    insulation = [ply for ply in plies if ply.insulates and ply.thickness >= FILM]
    if not insulation:
        return 1 / total
    resistance = sum(ply_resistance(ply, "horizontal") for ply in insulation)
    resistance = min(resistance, total)  # a frame can bring R_T under the R of the insulation alone
    u_value = layers.u_with_workmanship(total) if workmanship.tolerance else 1 / total
    u_value += layers.gap_correction(workmanship.air_gaps or 0, resistance, total)
    u_value += layers.rain_correction(workmanship.rain or 0.0, resistance, total)
    if ties := workmanship.fasteners:
        thickness = sum(ply.thickness for ply in insulation)
        through = layers.fastener_correction(resistance, thickness, total, ties.count, ties.area, ties.conductivity)
        u_value += ties.penetration * through if ties.conductivity >= 1 else 0.0
    return u_value


def _outer_cavity(plies: Sequence[Ply], flow: Flow, anywhere: bool) -> int | None:
    """The index of the outermost air layer, if it is no plenum and lies outside all insulation or may be `anywhere`."""
    for index in range(len(plies) - 1, 0, -1):
        ply = plies[index]
        if ply.insulates and not anywhere:
            break
        if ply.air and ply.thickness >= FILM and (ply.element or flow == "horizontal"):
            return index
    return None
