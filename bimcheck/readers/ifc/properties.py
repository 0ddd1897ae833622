"""Numbers and text from property sets, in SI and only where they are plausible."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import ifcopenshell

from bimcheck.readers.ifc.units import scale_of

_KEYS = {
    "thermaltransmittance": "u",
    "heat transfer coefficient (u)": "u",
    "wärmeübergangskoeffizient (u)": "u",
    "thermaltransmittancewinter": "ug",
    "ug": "ug",
    "u_g": "ug",
    "ug value": "ug",
    "ug-value": "ug",
    "ug-wert": "ug",
    "ug-waarde": "ug",
    "glass u-value": "ug",
    "glazing u-value": "ug",
    "thermaltransmittancesummer": "ug in summer",
    "solarheatgaintransmittance": "g",
    "solarheatgaincoefficient": "g",
    "solar heat gain coefficient": "g",
    "glazingareafraction": "glazed",
    "acousticrating": "rating",
    "thermalconductivity": "conductivity",
    "conductivity": "conductivity",
    "massdensity": "density",
    "density": "density",
    "specificheatcapacity": "specific_heat",
    "specificheat": "specific_heat",
}
_WORTH_READING = re.compile(r"^pset_|common|glazing|anal[iyí]|therm|energ|a[ck]o?ust", re.IGNORECASE)
"""Exporters add hundreds of drawing parameters to an element; only sets with these names are opened."""


@dataclass(frozen=True)
class StatedProperty:
    """A value as written. `scale` is that of the property's own unit, if it names one."""

    name: str
    value: object
    scale: float | None = None

    def number(self, project_scale: float = 1.0) -> float | None:
        """The value in SI. None if it is zero, which exporters write for unknown, or no number."""
        if isinstance(self.value, bool) or not isinstance(self.value, int | float | str):
            return None
        try:
            number = float(self.value.replace(",", ".") if isinstance(self.value, str) else self.value)
        except ValueError:
            return None
        return number * (self.scale or project_scale) or None


Properties = dict[str, list[StatedProperty]]
"""For each quantity, the properties that state it, the most trusted first."""


@dataclass(frozen=True)
class Range:
    """The values that a quantity can have in a building."""

    name: str
    low: float
    high: float
    unit: str = ""

    def __contains__(self, value: float) -> bool:
        return self.low <= value <= self.high


def text(value: object) -> str:
    """A label of the file, which may be `$` or `*`."""
    return value.strip() if isinstance(value, str) else ""


def collect(set_name: str, properties: Iterable[ifcopenshell.entity_instance] | None) -> Properties:
    """The single values among `properties` that we have a use for."""
    found: Properties = {}
    for entity in properties or ():
        name = entity[0]
        key = _KEYS.get(name.casefold()) if isinstance(name, str) else None
        if key and entity.is_a("IfcPropertySingleValue") and entity.NominalValue is not None:
            value = getattr(entity.NominalValue, "wrappedValue", entity.NominalValue)
            scale = scale_of(entity.Unit) if entity.Unit else None
            found.setdefault(key, []).append(StatedProperty(f"{set_name}.{name}" if set_name else name, value, scale))
    return found


def merged(sources: Iterable[Properties]) -> Properties:
    """All the sources' properties, in the order given."""
    found: Properties = {}
    for source in sources:
        for key, properties in source.items():
            found.setdefault(key, []).extend(properties)
    return found


class PropertySets:
    """Reads each property set once, however many elements share it."""

    def __init__(self) -> None:
        self._cache: dict[int, Properties] = {}

    def read(self, definitions: Iterable[ifcopenshell.entity_instance]) -> Properties:
        """What these sets hold, the standard sets first."""
        found = merged(self._one(definition) for definition in definitions)
        for properties in found.values():
            properties.sort(key=lambda p: (not p.name.startswith("Pset_"), p.name, str(p.value)))
        return found

    def _one(self, definition: ifcopenshell.entity_instance) -> Properties:
        step = definition.id()
        if step not in self._cache:
            name = definition[2] if definition.is_a("IfcPropertySet") else None
            wanted = isinstance(name, str) and _WORTH_READING.search(name)
            self._cache[step] = collect(str(name), definition.HasProperties) if wanted else {}
        return self._cache[step]
