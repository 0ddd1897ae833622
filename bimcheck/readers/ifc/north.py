"""Which way is north.

Placements, TrueNorth and the X axis of a map conversion are all in the project's coordinates. A context's
WorldCoordinateSystem says where those lie as a whole, so it is applied to none of them, as in IfcOpenShell's kernel.
"""

from collections.abc import Iterator
from math import atan2, degrees, hypot
from typing import Any

import ifcopenshell

from bimcheck.common.codes import NORTH_CONTRADICTED, NORTH_TURNED_TWICE, WORLD_AXES_TURNED
from bimcheck.common.messages import Notice
from bimcheck.model.building import Sourced
from bimcheck.readers.ifc.map_frames import MAP_SET, map_properties
from bimcheck.readers.ifc.wrong_types import all_of

_SAME_ANGLE = 0.05
"""Degrees: what rounding in a direction's components can amount to."""
_GRID_CONVERGENCE = 5.0
"""Degrees: how far the north of a national map's grid may lie from true north."""


def true_north(model: ifcopenshell.file) -> tuple[Sourced[float], list[Notice]]:
    """Degrees clockwise from the Y axis, from 0 to 360.

    IFC puts a map conversion before TrueNorth. But exporters write either along the axes when nobody set it, so one
    that does not turn yields to one that does.
    """
    contexts = model.by_type("IfcGeometricRepresentationContext", include_subtypes=False)
    contexts = sorted(contexts, key=lambda context: context.ContextType != "Model")
    stated, mapped = next(_context_norths(contexts), None), next(_map_norths(model), None)
    north = stated or mapped or Sourced(0.0, "assumption", "the model gives no north, so its Y axis is taken")
    findings = []
    if stated and mapped and not _same(mapped.value, 0) and not _same(mapped.value, stated.value):
        north = mapped
        if not _same(stated.value, 0) and not _same(stated.value, mapped.value, _GRID_CONVERGENCE):
            findings.append(NORTH_CONTRADICTED(mapped=mapped.value, stated=stated.value))
    if not _same(north.value, 0) and any(_same(turn, north.value) for turn in _site_turns(model)):
        findings.append(NORTH_TURNED_TWICE(angle=north.value))
    if contexts and _is_turned(contexts[0].WorldCoordinateSystem):
        findings.append(WORLD_AXES_TURNED())
    return north, findings


def _context_norths(contexts: list[Any]) -> Iterator[Sourced[float]]:
    for context in contexts:
        x, y, _ = _ratios(context.TrueNorth)
        if (angle := _angle(y, x)) is not None:
            yield Sourced(angle, "model", "TrueNorth")


def _map_norths(model: ifcopenshell.file) -> Iterator[Sourced[float]]:
    """The model's X axis lies as far anticlockwise from east as north lies clockwise from its Y axis."""
    for conversion in all_of(model, "IfcMapConversion"):
        if (angle := _angle(conversion.XAxisAbscissa or 0.0, conversion.XAxisOrdinate or 0.0)) is not None:
            yield Sourced(angle, "model", "IfcMapConversion")
    for values in map_properties(model):
        if (angle := _angle(values.get("xaxisabscissa", 0), values.get("xaxisordinate", 0))) is not None:
            yield Sourced(angle, "model", MAP_SET)


def _site_turns(model: ifcopenshell.file) -> list[float]:
    """How far each site is turned anticlockwise. A turn equal to the true north would already bring north onto Y."""
    placements = (getattr(site.ObjectPlacement, "RelativePlacement", None) for site in model.by_type("IfcSite"))
    return [turn for turn in map(_turn, placements) if turn is not None]


def _is_turned(placement: Any) -> bool:
    """In plan, or out of it."""
    x, y, z = _ratios(getattr(placement, "Axis", None))
    return not (_same(_turn(placement) or 0, 0) and _same(_angle(z, hypot(x, y)) or 0, 0))


def _turn(placement: Any) -> float | None:
    x, y, _ = _ratios(getattr(placement, "RefDirection", None))
    return _angle(x, y)


def _ratios(direction: ifcopenshell.entity_instance | None) -> tuple[float, ...]:
    """Three of them; zeros if there is no direction."""
    ratios: tuple[float, ...] = getattr(direction, "DirectionRatios", None) or ()
    return (*ratios, 0.0)[:3] if len(ratios) >= 2 else (0.0, 0.0, 0.0)


def _angle(along: float, across: float) -> float | None:
    return round(degrees(atan2(across, along)), 9) % 360 if hypot(along, across) > 0 else None


def _same(a: float, b: float, within: float = _SAME_ANGLE) -> bool:
    return abs((a - b + 180) % 360 - 180) < within
