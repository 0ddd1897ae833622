"""What stands in the rooms, and which building each element is in."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from bimcheck.library.fixtures import match_fixture
from bimcheck.model.survey import Array, Fixture
from bimcheck.readers.ifc.bodies import body_of
from bimcheck.readers.ifc.context import ReaderContext
from bimcheck.readers.ifc.placements import MALFORMED, moved, on_earth
from bimcheck.readers.ifc.properties import text
from bimcheck.readers.ifc.relations import definitions_of, parts_of, predefined_type, wholes_of
from bimcheck.readers.ifc.samples import PointSampler
from bimcheck.readers.ifc.wrong_types import all_of

_CLASSES = (
    *("IfcFurnishingElement", "IfcFlowTerminal", "IfcEnergyConversionDevice", "IfcFlowStorageDevice"),
    *("IfcTransportElement", "IfcBuildingElementProxy", "IfcStair", "IfcStairFlight"),
)
_BY_CLASS = {"IfcStair": "stair", "IfcStairFlight": "stair", "IfcBoiler": "boiler"}
_NO_FIXTURES = ("IfcLightFixture", "IfcLamp", "IfcAirTerminal", "IfcOutlet", "IfcSpaceHeater", "IfcWasteTerminal")
"""These are often called after the room or the fixture that they serve."""
_BY_PREDEFINED_TYPE = {
    "BED": "bed",
    "SOFA": "sofa",
    "DESK": "desk",
    "BATH": "bath",
    "SHOWER": "shower",
    "SINK": "sink",
    "WASHHANDBASIN": "basin",
    "ELEVATOR": "lift",
    **dict.fromkeys(("TOILETPAN", "WCSEAT", "CISTERN", "URINAL", "BIDET"), "toilet"),
    **dict.fromkeys(("ELECTRICCOOKER", "DISHWASHER", "KITCHENMACHINE"), "hob"),
    **dict.fromkeys(("WASHINGMACHINE", "TUMBLEDRYER"), "washing_machine"),
}
_FACES_OF_FURNITURE = 8
"""Enough to find its middle."""
_FACES_OF_A_STAIR = 400
"""Enough to have every tread."""
_ROUND_A_PLACEMENT = np.array([(0.2, 0, 0.3), (-0.2, 0, 0.3), (0, 0.2, 0.3), (0, -0.2, 0.3)])
"""m. A fixture's own origin is often on the floor and in the face of a wall."""


def read_fixtures(context: ReaderContext) -> tuple[Fixture, ...]:
    """The stairs, and what tells a room's use. They are only hints, so a malformed one is skipped."""
    furniture, stairs = (PointSampler(context.units, most) for most in (_FACES_OF_FURNITURE, _FACES_OF_A_STAIR))
    fixtures = {}
    for product in (product for name in _CLASSES for product in all_of(context.model, name)):
        try:
            if kind := _kind(product):
                with np.errstate(all="ignore"):
                    found = (
                        _flight(product, stairs, context) if kind == "stair" else _place(product, furniture, context)
                    )
                if len(found):
                    fixtures[product.id()] = Fixture(context.id(product), kind, on_earth(found))
        except MALFORMED:
            continue
    gone = context.statuses.gone
    return tuple(fixture for step, fixture in fixtures.items() if step not in gone)


def _kind(product: Any) -> str | None:
    if product.is_a() in _NO_FIXTURES:
        return None
    types = definitions_of(product)[1]
    classes = [entity.is_a().removesuffix("Type") for entity in (product, *types)]
    told = [*map(_BY_CLASS.get, classes), _BY_PREDEFINED_TYPE.get(predefined_type(product) or "")]
    if kind := next(filter(None, told), None):
        return kind
    generic = product.is_a("IfcBuildingElementProxy")
    names = (product.Name, product.ObjectType, *(entity.Name for entity in types))
    kind = next(filter(None, (match_fixture(text(name), generic) for name in names)), None)
    return None if kind == "stair" and not generic else kind


def _points(product: Any, sampler: PointSampler, context: ReaderContext) -> Array:
    body = context.sound(body_of(product))
    return moved(context.placement(product), sampler.points(body)) if body else np.empty((0, 3))


def _place(product: Any, sampler: PointSampler, context: ReaderContext) -> Array:
    points = _points(product, sampler, context)
    if len(points) or product.ObjectPlacement is None:
        return points
    return moved(context.placement(product), _ROUND_A_PLACEMENT)


def _flight(stair: Any, sampler: PointSampler, context: ReaderContext) -> Array:
    """None for a stair that is made of flights, which are read on their own."""
    parts = [part for part in parts_of(stair) if not part.is_a("IfcRailing")]
    if any(part.is_a("IfcStairFlight") for part in parts):
        return np.empty((0, 3))
    return np.concatenate([_points(product, sampler, context) for product in (stair, *parts)])


def building_names(model: Any) -> dict[int, str]:
    """By STEP id, where the model has several buildings. Those that share a name get ` #1`, ` #2` after it."""
    buildings = model.by_type("IfcBuilding")
    if len(buildings) < 2:
        return {}
    names = {building.id(): text(building.Name) or text(building.LongName) for building in buildings}
    count = Counter(names.values())
    return {
        key: name if name and count[name] == 1 else f"{name or 'Building'} #{n}"
        for n, (key, name) in enumerate(names.items(), 1)
    }


def building_of(product: Any, names: dict[int, str]) -> str:
    """The name of the nearest building that holds a space or an element."""
    return next((names[holder.id()] for holder in _holders(product) if holder.id() in names), "") if names else ""


def buildings_of(context: ReaderContext, names: dict[int, str]) -> dict[str, str]:
    """By an element's id, the name of its building, where the model has several."""
    elements = context.model.by_type("IfcElement") if names else ()
    return {context.id(element): name for element in elements if (name := building_of(element, names))}


def _holders(product: Any) -> Iterator[Any]:
    seen = set()
    while product is not None and product.id() not in seen:
        seen.add(product.id())
        yield product
        containers = [relation.RelatingStructure for relation in getattr(product, "ContainedInStructure", None) or ()]
        product = next(iter([*wholes_of(product), *containers]), None)
