"""What the project file says of energy that can have no effect, so that no one believes it counted."""

from collections.abc import Iterator

from bimcheck.common.codes import IDLE_SETTING
from bimcheck.common.messages import Notice
from bimcheck.evaluation.rooms import Rooms
from bimcheck.project import Project

_BELGIAN_ONLY = (
    "systems.",
    "ventilation.demand_factor",
    "ventilation.installation_factor",
    "ventilation.summer_airing",
)
_OF_A_TESTED_BOILER = ("systems.fuel", "systems.emitters", "systems.boiler_outside")
_OF_PANELS = ("systems.panel_direction", "systems.panel_tilt")
_OF_RECOVERY = ("ventilation.flow_balancing", "ventilation.bypass")


def idle_energy_settings(project: Project, rooms: Rooms) -> Iterator[Notice]:
    """One finding for each cause."""
    systems, has_weather = project.systems, bool(project.climate.weather)
    causes = (
        (
            has_weather,
            _BELGIAN_ONLY,
            "with a weather file, which gives only net needs, with the air from [climate]",
        ),
        (not has_weather and systems.boiler_test is None, _OF_A_TESTED_BOILER, "without `systems.boiler_test`"),
        (not has_weather and not systems.photovoltaics, _OF_PANELS, "without `systems.photovoltaics`"),
        (not project.ventilation.heat_recovery, _OF_RECOVERY, "without `ventilation.heat_recovery`"),
    )
    for holds, starts, cause in causes:
        if holds and (keys := sorted(key for key in project.given if key.startswith(starts))):
            yield IDLE_SETTING(settings=", ".join(f"`{key}`" for key in keys), cause=cause)
    for room in rooms.values():
        if room.heated and room.given.air_changes is not None:
            yield IDLE_SETTING(room.id, settings="`air_changes`", cause="in a heated room")
