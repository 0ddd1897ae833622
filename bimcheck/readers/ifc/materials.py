"""Layers and their physical properties, from every way in which IFC assigns materials."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import ifcopenshell

from bimcheck.model.building import Layer, Sourced
from bimcheck.readers.ifc.properties import Properties, Range, StatedProperty, collect, merged, text
from bimcheck.readers.ifc.units import Units

CONDUCTIVITY = Range("ThermalConductivity", 0.003, 450, " W/(m·K)")  # vacuum panels to copper
DENSITY = Range("MassDensity", 5, 12_000, " kg/m³")  # the lightest foam to lead
AIR_DENSITY = Range("MassDensity", 1.1, 1.3, " kg/m³")
SPECIFIC_HEAT = Range("SpecificHeatCapacity", 100, 5_000, " J/(kg·K)")  # lead to water
THICKNESS = Range("LayerThickness", 0, 5, " m")

_IFC2X3_ATTRIBUTES = {
    "ThermalConductivity": "conductivity",
    "MassDensity": "density",
    "SpecificHeatCapacity": "specific_heat",
}


class Constituent(NamedTuple):
    """A member of a constituent set. `fraction` is its share of the element, or 0 if that is not given."""

    name: str
    fraction: float


@dataclass(frozen=True)
class StatedLayers:
    """An element's layers, and the ranges that the model's values for them fell outside."""

    layers: tuple[Layer, ...] = ()
    implausible: frozenset[Range] = frozenset()
    constituents: tuple[Constituent, ...] = ()
    """One for each layer, where they come from a constituent set."""

    def __add__(self, other: "StatedLayers") -> "StatedLayers":
        return StatedLayers(self.layers + other.layers, self.implausible | other.implausible)


class MaterialReader:
    """Reads each material and each layer set once."""

    def __init__(self, model: ifcopenshell.file, units: Units) -> None:
        self._units = units
        self._cache: dict[int, StatedLayers] = {}
        self._sets: dict[int, list[ifcopenshell.entity_instance]] = {}
        for properties in model.by_type("IfcMaterialProperties"):
            if properties.Material:
                self._sets.setdefault(properties.Material.id(), []).append(properties)

    def read(self, material: ifcopenshell.entity_instance | None) -> StatedLayers:
        """The layers of any IfcMaterialSelect, in the model's order."""
        if material is None:
            return StatedLayers()
        step = material.id()
        if step not in self._cache:
            self._cache[step] = StatedLayers()  # A definition that contains itself ends here.
            self._cache[step] = self._read(material)
        return self._cache[step]

    def with_widths(self, material: ifcopenshell.entity_instance, widths: Sequence[tuple[str, float]]) -> StatedLayers:
        """A constituent set or a list as layers, where the element's quantities give a width for each.

        Widths go by the name of the constituent or of its material, and in their order where names repeat or differ.
        """
        build_up, left = self.read(material), list(widths)
        found = []
        for n, layer in enumerate(build_up.layers):
            names = [one.name for one in build_up.constituents[n : n + 1]] + [layer.material]
            if own := next((one for name in names for one in left if one[0] == name), None):
                left.remove(own)
                found.append(own[1])
        if not found:
            found = [width for _, width in widths]
        found = [width * self._units.length for width in found]
        if len(found) != len(build_up.layers) or not all(width in THICKNESS for width in found):
            return build_up
        # Beside layers with a thickness, one without is a membrane.
        layers = [replace(one, thickness=width) for one, width in zip(build_up.layers, found, strict=True) if width]
        return StatedLayers(tuple(layers), build_up.implausible) if layers else build_up

    def _read(self, material: ifcopenshell.entity_instance) -> StatedLayers:
        match material.is_a():
            case "IfcMaterial":
                return self._material(material)
            case "IfcMaterialLayer" | "IfcMaterialLayerWithOffsets":
                return self._layer(material)
            case "IfcMaterialLayerSet":
                build_up = sum(map(self.read, material.MaterialLayers or ()), StatedLayers())
                # Beside layers with a thickness, one without is a membrane.
                return replace(
                    build_up, layers=tuple(layer for layer in build_up.layers if layer.thickness) or build_up.layers
                )
            case "IfcMaterialLayerSetUsage":
                return self.read(material.ForLayerSet)
            case "IfcMaterialProfileSetUsage" | "IfcMaterialProfileSetUsageTapering":
                return self.read(material.ForProfileSet)
            case "IfcMaterialList":
                parts = material.Materials
            case "IfcMaterialConstituentSet":
                return self._constituents(material.MaterialConstituents or ())
            case "IfcMaterialProfileSet":
                parts = material.MaterialProfiles
            case _:
                parts = [getattr(material, "Material", None)]
        return sum(map(self.read, parts or ()), StatedLayers())

    def _constituents(self, parts: Sequence[ifcopenshell.entity_instance]) -> StatedLayers:
        made = [part for part in parts if self.read(part).layers]
        shares = [part.Fraction if isinstance(part.Fraction, float) and part.Fraction > 0 else 0.0 for part in made]
        # They should add up to 1, but may be percentages. Where some have none, those share the rest.
        whole = (sum(shares) or 1.0) if all(shares) else 1.0 if sum(shares) < 1 else math.inf
        named = (Constituent(text(part.Name), share / whole) for part, share in zip(made, shares, strict=True))
        return replace(sum(map(self.read, made), StatedLayers()), constituents=tuple(named))

    def _layer(self, entity: ifcopenshell.entity_instance) -> StatedLayers:
        build_up = self.read(entity.Material)
        layer = build_up.layers[0] if build_up.layers else Layer("", None)
        name = layer.material or (getattr(entity, "Name", None) or "").strip()
        # UNKNOWN means an unventilated gap, but Archicad writes it on every layer.
        air = entity.IsVentilated is True or (entity.IsVentilated == "UNKNOWN" and entity.Material is None)
        thickness = (entity.LayerThickness or 0.0) * self._units.length
        if thickness not in THICKNESS:
            return StatedLayers((replace(layer, material=name, air=air),), build_up.implausible | {THICKNESS})
        return StatedLayers(
            (replace(layer, material=name, thickness=thickness or None, air=air),), build_up.implausible
        )

    def _material(self, material: ifcopenshell.entity_instance) -> StatedLayers:
        properties = merged(map(_material_properties, self._sets.get(material.id(), ())))
        implausible: set[Range] = set()

        def value(key: str, scale: float, plausible: Range) -> Sourced[float] | None:
            for candidate in properties.get(key, ()):
                if (number := candidate.number(scale)) is not None:
                    if number in plausible or (plausible is DENSITY and number in AIR_DENSITY):
                        return Sourced(number, "model", candidate.name)
                    implausible.add(plausible)
            return None

        layer = Layer(
            (material.Name or "").strip(),
            None,
            conductivity=value("conductivity", self._units.conductivity, CONDUCTIVITY),
            density=value("density", self._units.density, DENSITY),
            specific_heat=value("specific_heat", self._units.specific_heat, SPECIFIC_HEAT),
        )
        return StatedLayers((layer,), frozenset(implausible))


def _material_properties(entity: ifcopenshell.entity_instance) -> Properties:
    if entity.is_a() == "IfcMaterialProperties":
        return collect(getattr(entity, "Name", None) or "", getattr(entity, "Properties", None))
    if entity.is_a("IfcExtendedMaterialProperties"):
        return collect(entity.Name or "", entity.ExtendedProperties)
    return {
        key: [StatedProperty(f"{entity.is_a()}.{attribute}", getattr(entity, attribute, None))]
        for attribute, key in _IFC2X3_ATTRIBUTES.items()
    }
