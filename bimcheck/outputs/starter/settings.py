"""The settings that a new project file offers."""

from collections.abc import Iterator

from bimcheck.model.building import Building
from bimcheck.outputs.starter.lines import offer, remark, toml
from bimcheck.project.schema import keys_of
from bimcheck.project.settings import TABLES
from bimcheck.results import Results

_ALWAYS = (
    "noise.street_class",
    "noise.street_direction",
    "noise.levels",
    "rules.facade",
    "rules.acoustic_class",
    "ventilation.system",
    "site.true_north",
    "site.ground_level",
)
"""Offered even where no assumption names them."""
_MINOR = (
    "ventilation.demand_factor",
    "ventilation.summer_airing",
    "energy.thermal_mass",
    "systems.pipes_outside",
    "systems.room_control",
    "systems.sliding_temperature",
    "systems.pump_control",
    "systems.hot_water_efficiency",
    "systems.fans",
    "systems.cooling",
    "sun.reveal_depth",
    "energy.shading_factor",
)
"""Left to the manual, so that the file stays short."""


def setting_lines(table: str, building: Building, results: Results) -> Iterator[str]:
    """The keys of a table that this model's results rest on, each with the value that was used or else an example."""
    used = {
        "site.true_north": round(building.true_north.value % 360, 2),
        "site.ground_level": round(building.ground_level.value, 3),
        "building.dwelling": any(space.dwelling for space in results.spaces),
    }
    wanted = {*_ALWAYS, *(assumption.setting for assumption in results.assumptions)} - set(_MINOR)
    keys = keys_of(TABLES[table])
    for key in keys.values():
        name = f"{table}.{key.name}"
        if name in used and name in wanted:
            yield offer(key.name, toml(used[name]), key.help)
        elif name in wanted and key.default not in (None, ()):
            yield offer(key.name, key.example or toml(key.default), key.help)
        elif name in wanted and key.example:
            yield offer(key.name, key.example, f"an example: {key.help}")
    if table == "surroundings":
        yield remark(f"For the French rule: {', '.join(keys)}. The manual's page on the project file has their forms.")
