"""Geometry that would crash or stall the kernel, found before the kernel sees it.

Only the few kinds of entity that can hold their own kind, or that have a radius, are looked at.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import ifcopenshell

from bimcheck.common.size_limits import DEEPEST_GEOMETRY, LARGEST_RADIUS, LARGEST_SPHERE, MOST_REPEATS
from bimcheck.readers.ifc.wrong_types import all_of

_NESTING = {
    "IfcBooleanResult": (1, 2),
    "IfcCsgSolid": (0,),
    "IfcMappedItem": (0,),
    "IfcRepresentationMap": (1,),
    "IfcRepresentation": (3,),
    "IfcGeometricSet": (0,),
    "IfcCompositeCurve": (0,),
    "IfcCompositeCurveSegment": (2,),
    "IfcCurveSegment": (4,),
    "IfcTrimmedCurve": (0,),
    "IfcOffsetCurve2D": (0,),
    "IfcOffsetCurve3D": (0,),
    "IfcSurfaceCurve": (0,),
    "IfcOrientedEdge": (2,),
    "IfcSubedge": (2,),
    "IfcDerivedProfileDef": (2,),
    "IfcCompositeProfileDef": (2,),
    "IfcRectangularTrimmedSurface": (0,),
}
"""The positions of the attributes through which an entity can come to hold itself."""
_NUMEROUS = ("IfcCompositeCurve", "IfcCompositeCurveSegment", "IfcTrimmedCurve", "IfcOrientedEdge")
"""Models have these by the ten thousand. Where a loop of them is entered, one is used twice: only those are opened."""
_DRAWN_ON_OTHERS = (
    *("IfcPcurve", "IfcCurveBoundedSurface", "IfcPointOnCurve", "IfcPointOnSurface", "IfcPointByDistanceExpression"),
    *("IfcOffsetCurveByDistances", "IfcGradientCurve", "IfcSegmentedReferenceCurve"),
)
"""A loop through these can pass any placement, profile or surface. They are rare, so all below them is opened."""
_STARTS = tuple(kind for kind in _NESTING if kind not in (*_NUMEROUS, "IfcRepresentation", "IfcRepresentationMap"))
_ROUND = {
    "IfcCircle": ((1,), LARGEST_RADIUS),
    "IfcEllipse": ((1, 2), LARGEST_RADIUS),
    "IfcCircleProfileDef": ((3,), LARGEST_RADIUS),
    "IfcEllipseProfileDef": ((3, 4), LARGEST_RADIUS),
    "IfcRightCircularCylinder": ((2,), LARGEST_RADIUS),
    "IfcRightCircularCone": ((2,), LARGEST_RADIUS),
    "IfcSweptDiskSolid": ((1,), LARGEST_SPHERE),
    "IfcSphere": ((1,), LARGEST_SPHERE),
}
"""The positions of the radii, and their limit."""
_ARCS = ("IfcTrimmedCurve", "IfcEdgeCurve", "IfcCurveSegment")
"""These take a piece of a circle, which may be nearly straight."""
_GEOMETRY = (
    *("IfcRepresentationItem", "IfcProfileDef", "IfcRepresentation", "IfcRepresentationMap"),
    *("IfcProductRepresentation", "IfcObjectPlacement", "IfcConnectionGeometry"),
)


def unsound_geometry(model: Any, damaged: Iterable[int], length: float) -> dict[int, str]:
    """The cause, by STEP id, for each piece of geometry that is at fault or holds one that is.

    `damaged` are the entities that the parser could not read whole, and `length` is the unit in metres.
    """
    faults = [(step, "the file is damaged there") for step in sorted(damaged)]
    faults += [*_tangles(_nesting(model)), *_giants(model, length), *_false_operands(model)]
    unsound: dict[int, str] = {}
    for culprit, cause in faults:
        try:
            waiting = [model.by_id(culprit)]
        except (RuntimeError, OverflowError, TypeError):  # the parser left it out
            continue
        while waiting:
            entity = waiting.pop()
            if entity.id() not in unsound and any(map(entity.is_a, _GEOMETRY)):
                unsound[entity.id()] = cause
                waiting += model.get_inverse(entity)
    return unsound


def _nesting(model: Any) -> dict[int, list[int]]:
    """For each entity that holds others, those of them that can nest in turn."""
    positions: dict[str, tuple[int, ...]] = {}

    def positions_in(entity: Any) -> tuple[int, ...]:
        if (kind := entity.is_a()) not in positions:
            positions[kind] = next((found for name, found in _NESTING.items() if entity.is_a(name)), ())
        return positions[kind]

    waiting = [entity for kind in _STARTS for entity in all_of(model, kind)]
    waiting += [entity for kind in _NUMEROUS for entity in all_of(model, kind) if model.get_total_inverses(entity) > 1]
    holds = _below(
        waiting, lambda one: [part for at in positions_in(one) for part in _entities(one[at]) if positions_in(part)]
    )
    return holds | _below([entity for kind in _DRAWN_ON_OTHERS for entity in all_of(model, kind)], _all_parts)


def _below(waiting: list[Any], parts_of: Callable[[Any], list[Any]]) -> dict[int, list[int]]:
    """The parts of these entities, of those parts, and so on, by STEP id."""
    holds: dict[int, list[int]] = {}
    while waiting:
        entity = waiting.pop()
        if (step := entity.id()) not in holds:
            parts = parts_of(entity)
            holds[step] = [part.id() for part in parts]
            waiting += parts
    return {step: parts for step, parts in holds.items() if parts}


def _all_parts(entity: Any) -> list[Any]:
    """Without plain values and points, which hold nothing."""
    return [part for value in entity for part in _entities(value) if part.id() and not part.is_a("IfcCartesianPoint")]


def _entities(value: Any) -> list[Any]:
    values = value if isinstance(value, tuple) else (value,)
    return [one for one in values if isinstance(one, ifcopenshell.entity_instance)]


def _tangles(holds: dict[int, list[int]]) -> Iterator[tuple[int, str]]:
    """Depth first, with a stack of our own."""
    measures: dict[int, tuple[int, int]] = {}  # depth, and parts in all
    entered: set[int] = set()
    waiting = [(step, False) for step in holds]
    while waiting:
        step, is_leaving = waiting.pop()
        if is_leaving:
            below = [measures.get(part, (1, 1)) for part in holds[step]]
            depth, count = 1 + max(depth for depth, _ in below), 1 + sum(count for _, count in below)
            measures[step] = depth, min(count, MOST_REPEATS + 1)
            if depth > DEEPEST_GEOMETRY:
                yield step, f"its geometry is nested more than {DEEPEST_GEOMETRY:,} deep"
            elif count > MOST_REPEATS:
                yield step, f"its geometry repeats its parts more than {MOST_REPEATS:,} times"
        elif step in measures or step not in holds:
            continue
        elif step in entered:
            yield step, "its geometry refers to itself"
        else:
            entered.add(step)
            waiting += [(step, True), *((part, False) for part in holds[step])]


def _giants(model: Any, length: float) -> Iterator[tuple[int, str]]:
    for kind, (positions, limit) in _ROUND.items():
        for entity in all_of(model, kind):
            radii = (entity[position] for position in positions)
            if any(isinstance(radius, int | float) and abs(radius) * length > limit for radius in radii):
                holders = [holder for holder in model.get_inverse(entity) if not any(map(holder.is_a, _ARCS))]
                yield from ((holder.id(), f"it has a radius of more than {limit:,.0f} m") for holder in holders)


def _false_operands(model: Any) -> Iterator[tuple[int, str]]:
    for kind in ("IfcBooleanResult", "IfcCsgSolid"):
        for entity in model.by_type(kind):
            if not all(operand.id() for at in _NESTING[kind] for operand in _entities(entity[at])):
                yield entity.id(), "its geometry is malformed"
