"""A scheme as an input file for EnergyPlus 25.2."""

from collections import Counter
from collections.abc import Iterator, Mapping
from math import inf

import numpy as np

from bimcheck.evaluation.envelope.paths import OPENING_CONDUCTANCE
from bimcheck.model.building import Ring
from bimcheck.outputs.simulation.constructions import UNBUILT
from bimcheck.outputs.simulation.faces import doubled_area, plane_of
from bimcheck.outputs.simulation.idf_constructions import ConstructionWriter, Entry
from bimcheck.outputs.simulation.names import Names, plain
from bimcheck.outputs.simulation.pieces import as_ring
from bimcheck.outputs.simulation.records import Panel, Scheme, ThermalZone
from bimcheck.version import VERSION

_AIR = 1200.0  # J/(m³K)
_RADIANT = 0.5  # the share of internal gains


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
