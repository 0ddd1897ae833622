"""The U-value that a model declares for an opaque element, held against its layers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.design.elements import ResolvedElement
from bimcheck.design.plies import FILM, Ply
from bimcheck.predict.envelope.resistance import ply_resistance
from bimcheck.thermal.layers import Flow

_STILL_AIR = 0.025  # W/(mK); Revit divides an air layer's thickness by this
_BEST_INSULANT = 0.015  # W/(mK); only vacuum panels do better
_INSULANTS = (0.020, 0.050)  # W/(mK); the range of what is only called insulation
_OTHER_SPREAD = 2.0  # how far another material may be from the library's conductivity
_MARGIN = 1.25
_SLACK = 0.2  # m²K/W


@dataclass(frozen=True)
class Declared:
    """Plies with the declared resistance, and the least and most that the element's own layers could give."""

    element: ResolvedElement
    plies: tuple[Ply, ...]
    by_layers: float
    bounds: tuple[float, float] | None
    """None where the layers are not known well enough to say."""
    findings: tuple[Notice, ...] = ()


def declared_resistance(element: ResolvedElement, surfaces: float) -> float:
    """R without the surfaces, in m²K/W."""
    assert element.u_value
    return max(0.0, 1 / element.u_value.value - (0 if element.u_value_is_bare else surfaces))


def is_plausible(element: ResolvedElement, plies: Sequence[Ply], flow: Flow, surfaces: float) -> bool:
    """Whether any material could give a model's U-value in the thickness of the element's layers."""
    assert element.u_value
    if element.u_value.source != "model" or not element.layers or not all(one.thickness for one in element.layers):
        return True
    best = sum(max(ply.thickness / _BEST_INSULANT, _MARGIN * ply_resistance(ply, flow)) for ply in plies)
    return declared_resistance(element, surfaces) <= best + _SLACK


def as_declared(element: ResolvedElement, plies: Sequence[Ply], flow: Flow, surfaces: float) -> Declared:
    """A U-value that takes air layers for insulation, as Revit's does, keeps only what it says of the solid ones."""
    assert element.u_value
    resistance = declared_resistance(element, surfaces)
    by_layers = sum(ply_resistance(ply, flow) for ply in plies)
    bounds = _bounds(plies, flow) if element.u_value.source == "model" else None
    solid = sum(ply_resistance(ply, flow) for ply in plies if not ply.air)
    rest = resistance - sum(ply.thickness for ply in plies if ply.air) / _STILL_AIR
    if element.u_value_is_bare and solid > 0 and 0 < rest < resistance - (by_layers - solid):
        is_likelier = abs(rest - solid) < abs(resistance - by_layers)
        if is_likelier:
            own = (ply if ply.air else replace(ply, declared=ply_resistance(ply, flow) * rest / solid) for ply in plies)
            finding = codes.AIR_AS_INSULATION(element.id, u_value=element.u_value.value)
            return Declared(element, tuple(own), by_layers, bounds, (finding,))
    thickness = max(FILM, sum(ply.thickness for ply in plies))
    density = sum(ply.mass for ply in plies) / thickness
    whole = Ply(thickness, thickness / max(resistance, 1e-6), density, element=element.id, declared=resistance)
    return Declared(element, (whole,), by_layers, bounds)


def contradictions(declared: Sequence[Declared], flow: Flow, total: float, surfaces: float) -> list[Notice]:
    """A finding for each element whose layers would change this R_T by a quarter, however kindly they are read."""
    findings = []
    for one in declared:
        if one.bounds and one.element.u_value:
            used = sum(ply_resistance(ply, flow) for ply in one.plies)
            low, high = (total - used + bound for bound in one.bounds)
            if total > _MARGIN * high or low > _MARGIN * total:
                values = {"declared": 1 / (used + surfaces), "layers": 1 / (one.by_layers + surfaces)}
                findings.append(codes.CONTRADICTED_U_VALUE(one.element.id, **values))
    return findings


def _bounds(plies: Sequence[Ply], flow: Flow) -> tuple[float, float] | None:
    low = high = 0.0
    for ply in plies:
        resistance = ply_resistance(ply, flow)
        if ply.thickness_is_guess or ply.is_profile:
            return None
        if ply.air:
            high += resistance
        elif ply.conductivity_source == "assumption" and ply.thickness >= FILM:
            return None
        elif ply.conductivity_source != "library":
            low, high = low + resistance * (0.5 if ply.insulates else 1), high + resistance
        elif ply.insulates:  # unnamed studs may halve it
            low += min(resistance, ply.thickness / _INSULANTS[1]) / 2
            high += _MARGIN * resistance if ply.conductivity < _INSULANTS[1] else ply.thickness / _INSULANTS[0]
        else:
            low, high = low + resistance / _OTHER_SPREAD, high + resistance * _OTHER_SPREAD
    return low, high
