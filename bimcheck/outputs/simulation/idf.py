"""A scheme as an input file for EnergyPlus 25.2."""

import re
import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from math import inf, sqrt

import numpy as np

from bimcheck.model.building import Ring
from bimcheck.outputs.simulation.constructions import UNBUILT
from bimcheck.outputs.simulation.faces import doubled_area, plane_of
from bimcheck.outputs.simulation.pieces import as_ring
from bimcheck.outputs.simulation.records import MaterialLayer, Panel, Scheme, SurfaceConstruction, ThermalZone
from bimcheck.predict.envelope.paths import OPENING_CONDUCTANCE
from bimcheck.version import VERSION

Entry = Sequence[str | float]
"""An object's class, then its fields."""

_SOIL = MaterialLayer("Soil", 0.5, 2.0, 2000.0, 1000.0)
"""ISO 13370 puts this layer under a floor in dynamic calculations."""
_LONGEST = 60  # EnergyPlus allows 100 characters in a name, and adds to some
_EMISSIVITY = 0.9
_MOST_LAYERS = 10
_LEAST_RESISTANCE = 0.001  # m²K/W; EnergyPlus takes no less, and cannot solve a thin sheet of metal with its mass
_SLOWEST = 1200.0  # √s; the sum over the layers of √(R·C), above which its transfer functions fail to converge
_HIGHEST_U_VALUE = 7.0
_AIR = 1200.0  # J/(m³K)
_RADIANT = 0.5  # the share of internal gains


class Names:
    """Gives each thing one name of plain ASCII, unlike any other even in capitals.

    >>> names = Names()
    >>> names.of(1, "Séjour; !x"), names.of(2, "SEJOUR, x"), names.of(1, "other"), names.of(3, "厨房", "Room")
    ('Sejour x', 'SEJOUR x 2', 'Sejour x', 'Room')
    """

    def __init__(self) -> None:
        self._given: dict[Hashable, str] = {}
        self._taken: set[str] = set()

    def __contains__(self, thing: Hashable) -> bool:
        return thing in self._given

    def of(self, thing: Hashable, wish: str, fallback: str = "Unnamed") -> str:
        """The name that the thing has, or else the nearest to `wish` that is free."""
        if thing not in self._given:
            name = stem = plain(wish) or fallback
            count = 1
            while name.upper() in self._taken:
                count += 1
                name = f"{stem} {count}"
            self._taken.add(name.upper())
            self._given[thing] = name
        return self._given[thing]


def plain(text: str) -> str:
    """Letters without accents, digits and a few harmless signs."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", text.replace("ß", "ss")) if not unicodedata.combining(c))
    return re.sub(r"[^A-Za-z0-9_.+()-]+", " ", letters)[:_LONGEST].strip()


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


def idf_text(scheme: Scheme) -> bytes:
    """The file holds no site: EnergyPlus takes it from the weather file."""
    names, constructions = Names(), ConstructionWriter(scheme.absorptance, scheme.mean_outdoors)
    zones = {zone.room.id: zone for zone in scheme.zones}
    named = {key: names.of(key, f"{z.room.space.number} {z.room.space.name}", "Room") for key, z in zones.items()}
    entries = [*_settings(scheme), *(entry for key, zone in zones.items() for entry in _zone(zone, named[key]))]
    counts: Counter[str] = Counter()
    for panel in scheme.panels:
        sides = [named[key] for key in (panel.role.zone, panel.role.neighbour) if key]
        counts.update(sides)
        entries += _surfaces(panel, [(side, f"{side}:{counts[side]}") for side in sides], zones, constructions)
    entries += [("Shading:Building:Detailed", f"Shade:{n}", "", *_vertices(r)) for n, r in enumerate(scheme.shades, 1)]
    head = f"! Written by bimcheck {VERSION}. Run it with: energyplus -w WEATHER.epw -d OUT FILE.idf\n"
    return (head + "".join(map(_spelt, [*entries, *constructions.entries]))).encode("ascii")


def _spelt(entry: Entry) -> str:
    fields = [field if isinstance(field, str) else f"{field:.12g}" for field in entry]
    lines = (", ".join(fields[n : n + 12]) for n in range(1, len(fields), 12))
    return f"\n{fields[0]},\n  " + ",\n  ".join(lines) + ";\n"


def _settings(scheme: Scheme) -> Iterator[Entry]:
    yield "Version", "25.2"
    yield "Timestep", 4
    yield "Building", plain(scheme.name) or "Building", -scheme.true_north % 360, "Suburbs", "", "", "FullExterior", 100
    yield "GlobalGeometryRules", "UpperLeftCorner", "Counterclockwise", "Relative"
    yield "RunPeriod", "Year", 1, 1, "", 12, 31, "", "Sunday", "No", "No", "No", "No", "No"
    yield "ScheduleTypeLimits", "Any"
    for name, value in (("Always", 1), ("Dual", 4), ("Heating", scheme.heating), ("Cooling", scheme.cooling)):
        yield "Schedule:Constant", name, "Any", value
    yield "ThermostatSetpoint:DualSetpoint", "Set points", "Heating", "Cooling"
    for mode in ("Heating", "Cooling"):
        yield "Output:Variable", "*", f"Zone Air System Sensible {mode} Energy", "Monthly"
    yield "Output:Variable", "*", "Zone Operative Temperature", "Monthly"
    yield "Output:Diagnostics", "DisplayExtraWarnings"
    yield "OutputControl:Files", "Yes"


def _zone(zone: ThermalZone, name: str) -> Iterator[Entry]:
    room = zone.room
    yield "Zone", name, 0, 0, 0, 0, 1, 1, "", room.shape.inner_volume, room.floor_area or ""
    for what, rate in (("outdoor air", zone.air), ("thermal bridges", zone.bridges)):
        if rate > 0:
            flow = ("Flow/Zone", rate, "", "", "", 1, 0, 0, 0, "Standard")
            yield "ZoneInfiltration:DesignFlowRate", f"{name}:{what}", name, "Always", *flow
    if not room.heated:
        return
    level = ("EquipmentLevel", zone.gains, "", "", 0, _RADIANT, 0)
    yield "OtherEquipment", f"{name}:gains", "None", name, "Always", *level
    thermostat, equipment, loads, inlet = (f"{name}:{part}" for part in ("thermostat", "equipment", "loads", "inlet"))
    yield "ZoneControl:Thermostat", thermostat, name, "Dual", "ThermostatSetpoint:DualSetpoint", "Set points"
    yield "ZoneControl:Thermostat:OperativeTemperature", thermostat, "Constant", 0.5
    yield "ZoneHVAC:EquipmentConnections", name, equipment, inlet, "", f"{name}:air", f"{name}:return"
    yield "ZoneHVAC:EquipmentList", equipment, "SequentialLoad", "ZoneHVAC:IdealLoadsAirSystem", loads, 1, 1
    limits = (50, 13, 0.015, 0.009, "NoLimit", "", "", "NoLimit", "", "", "", "", "None", "", "None")
    yield "ZoneHVAC:IdealLoadsAirSystem", loads, "", inlet, "", "", *limits


def _surfaces(
    panel: Panel, sides: list[tuple[str, str]], zones: Mapping[str, ThermalZone], constructions: ConstructionWriter
) -> Iterator[Entry]:
    """`sides` has the names of the zone and of the surface, for one side or both."""
    role = panel.role
    normal = doubled_area(np.array(panel.ring))
    area = float(np.linalg.norm(normal)) / 2
    for side, (zone, name) in enumerate(sides):
        other, step = sides[1 - side][1] if role.neighbour else "", -1 if side else 1
        if role.construction.kind != "air":
            built_as = constructions.name(role.construction, reverse=bool(side))
        elif role.neighbour:
            volume = min(zones[key].room.shape.inner_volume for key in (role.zone, role.neighbour))
            built_as = constructions.opening(round(OPENING_CONDUCTANCE * area / _AIR * 3600 / volume, 2))
        else:
            built_as = constructions.name(UNBUILT)
        up = step * normal[2] / (2 * area)
        top = "Roof" if role.beyond == "outside" else "Ceiling"
        kind = "Wall" if abs(up) <= 0.5 else "Floor" if up < 0 else top
        place = (zone, "", *_boundary(panel, other, constructions), "")
        yield "BuildingSurface:Detailed", name, kind, built_as, *place, *_vertices(panel.ring[::step])
        for n, opening in enumerate(panel.openings, 1):
            construction = opening.construction
            kind = "Door" if not construction.g_value else "GlassDoor" if construction.kind == "door" else "Window"
            fields = (kind, constructions.name(construction), name, other and f"{other}:{n}", "", "", 1)
            depth = opening.reveal if role.beyond == "outside" and construction.g_value else 0.0
            ring = as_ring(np.array(opening.ring[::step]) - normal / (2 * area) * depth)
            yield "FenestrationSurface:Detailed", f"{name}:{n}", *fields, *_vertices(ring)


def _boundary(panel: Panel, other: str, constructions: ConstructionWriter) -> tuple[str, str, str, str]:
    role = panel.role
    if role.beyond == "outside":
        return "Outdoors", "", "SunExposed", "WindExposed"
    if role.beyond == "ground" and role.construction.soil < inf:
        return "OtherSideCoefficients", constructions.ground(role.construction.swing), "NoSun", "NoWind"
    return "Surface" if other else "Adiabatic", other, "NoSun", "NoWind"


def _vertices(ring: Ring) -> tuple[float, ...]:
    """Their number, then their coordinates from the upper left corner, by which EnergyPlus tells width from height."""
    plane = plane_of(np.array(ring))
    first = int((plane.local(np.array(ring)) @ (-1, 1, 0)).argmax()) if plane else 0
    return len(ring), *(x for point in ring[first:] + ring[:first] for x in point)
