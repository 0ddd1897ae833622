"""Materials and constructions as EnergyPlus objects."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf, sqrt

from bimcheck.outputs.simulation.names import Names
from bimcheck.outputs.simulation.records import MaterialLayer, SurfaceConstruction

Entry = Sequence[str | float]
"""An object's class, then its fields."""

_SOIL = MaterialLayer(
    "Soil", 0.5, 2.0, 2000.0, 1000.0
)  # ISO 13370 puts this layer under a floor in dynamic calculations
_EMISSIVITY = 0.9
_MOST_LAYERS = 10
_LEAST_RESISTANCE = 0.001  # m²K/W; EnergyPlus takes no less, and cannot solve a thin sheet of metal with its mass
_SLOWEST = 1200.0  # √s; the sum over the layers of √(R·C), above which its transfer functions fail to converge
_HIGHEST_U_VALUE = 7.0


class ConstructionWriter:
    """Writes each construction into `entries` when it is first named."""

    def __init__(self, absorptance: float, mean_outdoors: float) -> None:
        self._finish, self._mean = (_EMISSIVITY, absorptance, absorptance), mean_outdoors
        self.entries: list[Entry] = []
        self._names = Names()

    def name(self, construction: SurfaceConstruction, reverse: bool = False) -> str:
        """`reverse` is for the far side of a shared face."""
        key = (construction, reverse and len(construction.layers) > 1)
        is_new = key not in self._names
        name = self._names.of(key, construction.name + " reversed" * key[1])
        if is_new and construction.g_value:
            glass = self._names.of((construction, "glass"), f"{construction.name} glazing")
            u_value = min(construction.u_value, _HIGHEST_U_VALUE)
            self.entries += [("WindowMaterial:SimpleGlazingSystem", glass, u_value, construction.g_value)]
            self.entries += [("Construction", name, glass)]
        elif is_new:
            layers = [self._material(layer) for layer in _solvable(construction)]
            self.entries.append(("Construction", name, *(layers if reverse else layers[::-1])))
        return name

    def opening(self, air_changes: float) -> str:
        """An air boundary that mixes this many volumes of the smaller zone in an hour."""
        is_new = ("air", air_changes) not in self._names
        name = self._names.of(("air", air_changes), "Open")
        if is_new:
            self.entries.append(("Construction:AirBoundary", name, "SimpleMixing", air_changes, "Always"))
        return name

    def ground(self, swing: float) -> str:
        """The far side of the soil: the yearly mean outdoors, plus this share of the departure from it."""
        is_new = ("ground", swing) not in self._names
        name = self._names.of(("ground", swing), "Ground")
        if is_new:
            self.entries.append(
                ("SurfaceProperty:OtherSideCoefficients", name, 0, self._mean, 1 - swing, swing, 0, 0, 0)
            )
        return name

    def _material(self, layer: MaterialLayer) -> str:
        is_new = layer not in self._names
        name = self._names.of(layer, layer.name)
        if is_new and layer.density and layer.resistance >= _LEAST_RESISTANCE:
            values = (layer.thickness, layer.conductivity, layer.density, max(layer.specific_heat, 100))
            self.entries.append(("Material", name, "MediumRough", *values, *self._finish))
        elif is_new:
            resistance = max(layer.resistance, _LEAST_RESISTANCE)
            self.entries.append(("Material:NoMass", name, "MediumRough", resistance, *self._finish))
        return name


def _solvable(construction: SurfaceConstruction) -> list[MaterialLayer]:
    """The layers from the room outwards, soil included, within EnergyPlus's limits and with the same resistance."""
    layers = list(construction.layers) or [_massless(construction.name, construction.resistance)]
    if 0 < construction.soil < inf:
        rest = construction.soil - _SOIL.resistance
        soil = replace(_SOIL, thickness=min(_SOIL.thickness, construction.soil * _SOIL.conductivity))
        layers += [soil, _massless("Ground (ISO 13370)", rest)] if rest > _LEAST_RESISTANCE else [soil]
    while len(layers) > _MOST_LAYERS:
        n = min(range(len(layers) - 1), key=lambda n: layers[n].thickness + layers[n + 1].thickness)
        layers[n : n + 2] = [_blended(layers[n], layers[n + 1])]
    left = _SLOWEST
    for n, layer in enumerate(layers):
        delay = sqrt(layer.resistance * _capacity(layer))
        if delay > left:
            layers[n] = replace(layer, density=round(layer.density * (left / delay) ** 2))
        left = max(left - delay, 0.0)
    return layers


def _capacity(layer: MaterialLayer) -> float:
    return layer.thickness * layer.density * layer.specific_heat


def _massless(name: str, resistance: float) -> MaterialLayer:
    return MaterialLayer(name, 0.1, 0.1 / resistance, 0.0, 1000.0)


def _blended(a: MaterialLayer, b: MaterialLayer) -> MaterialLayer:
    thickness = a.thickness + b.thickness
    density = (_capacity(a) + _capacity(b)) / thickness / a.specific_heat
    return MaterialLayer(
        f"{a.name} + {b.name}", thickness, thickness / (a.resistance + b.resistance), density, a.specific_heat
    )
