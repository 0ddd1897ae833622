"""The defaults behind the energy figures."""

from collections.abc import Iterator

from bimcheck.common.messages import Message
from bimcheck.design.ventilation import is_bathroom
from bimcheck.model.provenance import Default
from bimcheck.predict.energy.dwellings import EnergyPredictor
from bimcheck.predict.energy.indicators import fan_count, generation_efficiency, has_pump, water_efficiency
from bimcheck.predict.envelope.assumptions import envelope_assumptions, u_value_assumptions
from bimcheck.project import Project
from bimcheck.thermal.weather import Weather


def energy_assumptions(energy: EnergyPredictor) -> Iterator[Default]:
    """What moves the heating need most comes first."""
    if not energy.groups:
        return
    design, heated = energy.design, energy.heated
    paths = [path for key in design.rooms if key in heated for path in heated[key].paths]
    yield from u_value_assumptions(paths)
    if any(dwelling.indicators for dwelling in energy.dwellings):
        yield from _systems(design.project)
    yield from _balance(energy)
    yield from energy.sunlight.assumptions(heated)
    yield from envelope_assumptions(paths, design)
    yield from _heat_load(energy)


def _balance(energy: EnergyPredictor) -> Iterator[Default]:
    project, weather = energy.design.project, energy.design.weather
    air = project.ventilation
    text = Message("assumed.leaks", flow=project.energy.airtightness, weather=weather is not None)
    yield Default("Airtightness", text, "energy.airtightness")
    if air.system == "D":
        yield Default("Ventilation", Message("assumed.no_recovery"), "ventilation.heat_recovery")
    if air.heat_recovery:
        yield Default("Summer", Message("assumed.bypass"), "ventilation.bypass")
    if weather:
        yield from _own_weather(weather, project)
    else:
        text = Message("assumed.flows", factor=air.installation_factor)
        yield Default("Ventilation", text, "ventilation.installation_factor")
        yield Default("Ventilation", Message("assumed.no_demand_control"), "ventilation.demand_factor")
        yield Default("Climate", Message("assumed.uccle"), "climate.weather")
        yield Default("Summer", Message("assumed.shut"), "ventilation.summer_airing")
        if len({group.kind == "dwelling" for group in energy.groups}) > 1:
            yield Default("Heating", Message("assumed.as_dwelling"))
    classes = tuple(dict.fromkeys(one.mass_class for one in energy.dwellings if one.mass_class))
    text = Message("assumed.mass", classes=classes)
    yield Default("Thermal mass", text, "energy.thermal_mass")


def _own_weather(weather: Weather, project: Project) -> Iterator[Default]:
    """What stands in for the EPB method's fixed values."""
    climate = project.climate
    yield Default("Climate", Message("assumed.weather", place=weather.place or climate.weather))
    for topic, key, code in (
        ("Set points", "heating_set_point", "assumed.heated_to"),
        ("Set points", "cooling_set_point", "assumed.cooled_to"),
        ("Set points", "heated_share", "assumed.no_set_back"),
        ("Internal gains", "internal_gains", "assumed.gains"),
        ("Ventilation", "air_changes", "assumed.air_changes"),
        ("Airtightness", "infiltration", "assumed.infiltration"),
        ("Outer faces", "absorptance", "assumed.absorptance"),
        ("Outer faces", "sky_difference", "assumed.sky"),
    ):
        yield Default(topic, Message(code, value=getattr(climate, key)), f"climate.{key}")


def _systems(project: Project) -> Iterator[Default]:
    own, efficiency = project.systems, generation_efficiency(project.systems)
    for key, applies, text in (
        ("heating", True, Message("assumed.boiler", efficiency=efficiency)),
        ("photovoltaics", True, Message("assumed.no_panels")),
        (
            "heating_efficiency",
            own.boiler_test is None and own.heating != "electric",
            Message("assumed.untested", heating=own.heating, efficiency=efficiency),
        ),
        (
            "hot_water_efficiency",
            True,
            Message("assumed.hot_water", heater=own.water_heater, efficiency=water_efficiency(own)),
        ),
        ("cooling", True, Message("assumed.no_cooling")),
        ("room_control", True, Message("assumed.valves")),
        ("sliding_temperature", True, Message("assumed.fixed_supply")),
        ("pipes_outside", True, Message("assumed.pipes")),
        ("pump_control", has_pump(own), Message("assumed.pump")),
        ("fans", fan_count(project), Message("assumed.fans")),
        ("panel_direction", own.photovoltaics, Message("assumed.panels_south")),
        ("panel_tilt", own.photovoltaics, Message("assumed.panel_tilt", tilt=own.panel_tilt)),
    ):
        if applies:
            yield Default("Systems", text, f"systems.{key}")


def _heat_load(energy: EnergyPredictor) -> Iterator[Default]:
    own, rooms, weather = energy.design.project.heat_load, energy.design.rooms, energy.design.weather
    if weather is None:
        code = "assumed.flemish_winter"
    elif weather.design_temperature is not None:
        code = "assumed.design_winter"
    else:
        code = "assumed.typical_winter"
    heated = [room for room in rooms.values() if room.heated]
    is_buried = any(surface.beyond == "ground" for room in heated for surface in room.shape.surfaces)
    for key, applies, text in (
        ("outdoor", True, Message(code, outdoor=energy.winter.outdoor)),
        ("indoor", True, Message("assumed.indoor", indoor=own.indoor)),
        (
            "bathroom",
            any(is_bathroom(room, rooms) for room in heated),
            Message("assumed.bathroom", indoor=own.bathroom),
        ),
        ("reheating", True, Message("assumed.no_reheating")),
        ("shielding", True, Message("assumed.shielding")),
        ("groundwater", is_buried, Message("assumed.groundwater")),
    ):
        if applies:
            yield Default("Heat load", text, f"heat_load.{key}")
