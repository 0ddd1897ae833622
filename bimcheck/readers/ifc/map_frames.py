"""Where a model's coordinates lie on the map, so that several files can be laid over one another."""

from collections.abc import Iterator
from math import hypot
from typing import Any

import numpy as np

from bimcheck.model.survey import Array
from bimcheck.readers.ifc.placements import MALFORMED
from bimcheck.readers.ifc.properties import StatedProperty, text
from bimcheck.readers.ifc.relations import definitions_of
from bimcheck.readers.ifc.units import Units, scale_of
from bimcheck.readers.ifc.wrong_types import all_of

_NAMES = ("Eastings", "Northings", "OrthogonalHeight", "XAxisAbscissa", "XAxisOrdinate")
MAP_SET = "ePSet_MapConversion"
"""IFC2X3 has no IfcMapConversion. By convention, this property set on the project or the site has its attributes."""


def map_frames(model: Any) -> list[Array]:
    """From the model's metres to the map's, as 4 x 4 matrices; none if the model states no place.

    Exporters disagree on the unit of the offsets, so there is one for each reading, the proper one first.
    """
    try:
        for (east, north, up, along, across), unit in _conversions(model):
            if east or north or up:
                cos, sin = np.array((along, across)) / hypot(along, across) if along or across else (1.0, 0.0)
                return [
                    np.array([(cos, -sin, 0, east * k), (sin, cos, 0, north * k), (0, 0, 1, up * k), (0, 0, 0, 1)])
                    for k in dict.fromkeys((unit, Units.of(model).length, 1.0))
                ]
    except MALFORMED:
        pass  # the files are then laid over one another as they are, and a finding says if they do not meet
    return []


def map_properties(model: Any) -> Iterator[dict[str, float]]:
    """The numbers in each `MAP_SET`, by their names in lower case; without the zeros."""
    for holder in (*model.by_type("IfcProject"), *model.by_type("IfcSite")):
        for one in definitions_of(holder)[0]:
            if one.is_a("IfcPropertySet") and text(one.Name).casefold() == MAP_SET.casefold():
                singles = (each for each in one.HasProperties or () if each.is_a("IfcPropertySingleValue"))
                stated = (StatedProperty(text(s.Name), getattr(s.NominalValue, "wrappedValue", None)) for s in singles)
                yield {each.name.casefold(): number for each in stated if (number := each.number())}


def _conversions(model: Any) -> Iterator[tuple[list[float], float]]:
    """The values of `_NAMES`, and the metres in their unit."""
    for conversion in all_of(model, "IfcMapConversion"):
        unit = getattr(conversion.TargetCRS, "MapUnit", None)
        values = [float(getattr(conversion, name) or 0) for name in _NAMES]
        yield values, scale_of(unit) if unit else Units.of(model).length
    for stated in map_properties(model):
        yield [stated.get(name.casefold(), 0.0) for name in _NAMES], Units.of(model).length
