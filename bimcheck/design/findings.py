"""What resolving found: doubts about the rooms, and all in the project file that comes to nothing."""

from collections.abc import Iterator
from difflib import get_close_matches
from functools import partial

from bimcheck.common import codes
from bimcheck.common.messages import Message, Notice
from bimcheck.design.additions import unplaced
from bimcheck.design.design import Design
from bimcheck.design.plies import impossibility
from bimcheck.design.rooms import SLIVER
from bimcheck.project.selection import Index, folded

_EPB_ONLY = ("systems.", "ventilation.demand_factor", "ventilation.installation_factor", "ventilation.summer_airing")
_OF_A_TESTED_BOILER = ("systems.fuel", "systems.emitters", "systems.boiler_outside")
_OF_PANELS = ("systems.panel_direction", "systems.panel_tilt")
_OF_RECOVERY = ("ventilation.flow_balancing", "ventilation.bypass")


def design_findings(design: Design) -> Iterator[Notice]:
    """Those of the model too."""
    yield from design.building.findings
    yield from design.dwelling_doubts
    yield from _of_rooms(design)
    yield from _of_build_ups(design)
    yield from _of_overrides(design)
    yield from _of_energy_settings(design)


def _of_rooms(design: Design) -> Iterator[Notice]:
    building, project, rooms = design.building, design.project, design.rooms
    yield from (codes.UNUSABLE_SHAPE(one.id) for one in building.spaces if one.excluded is None and one.id not in rooms)
    if rooms and not any(room.residential for room in rooms.values()) and project.building.dwelling is None:
        yield codes.NO_DWELLING()
    wanted, ground = project.site.ground_level, building.ground_level
    if ground.source == "project" if wanted is None else abs(wanted - ground.value) > 0.001:
        level = Message("design.own_level") if wanted is None else f"{wanted:g} m"
        yield codes.GROUND_LEVEL_NOT_APPLIED(wanted=level, used=ground.value)
    for room in rooms.values():
        if room.heated and room.residential and room.use == "unknown" and room.given.use is None:
            yield codes.UNKNOWN_USE(room.id)
        if room.is_guessed:
            yield codes.USE_GUESSED(room.id)


def _of_build_ups(design: Design) -> Iterator[Notice]:
    elements = design.elements
    surfaces = (one for room in design.rooms.values() for one in room.shape.surfaces if one.beyond != "solid")
    build_ups = {surface.build_up for surface in surfaces if surface.inner_area >= SLIVER}
    used = {leaf.element for build_up in build_ups for leaf in build_up if leaf.element} & elements.keys()
    if guessed := [id_ for id_ in used if elements[id_].order_is_guess]:
        yield codes.GUESSED_LAYER_ORDER(*guessed)
    for build_up in build_ups:
        own = [elements[leaf.element] for leaf in build_up if leaf.element and leaf.element in elements]
        is_declared = any(one.u_value and not one.u_value_is_bare for one in own)
        if not is_declared and (why := impossibility(build_up, elements)):
            yield codes.IMPOSSIBLE_BUILD_UP(*(one.id for one in own), why=why)


def _of_overrides(design: Design) -> Iterator[Notice]:
    project, resolver, elements = design.project, design.resolver, design.elements.values()
    yield from (finding for element in elements for finding in element.findings)
    yield from unplaced(design.building.spaces, design.elements)
    for entry in (one for one in project.materials if not resolver.material_index.picked(one.selector)):
        yield _unmatched("materials", entry.selector, resolver.material_index)
    used = {entry for one in elements for _, entry in one.claims if entry.values.kind in (None, one.kind)}
    yield from (_unmatched("elements", one.selector, resolver.index) for one in project.elements if one not in used)
    for selector in (entry.selector for entry in project.rooms):
        if not (picked := resolver.room_index.picked(selector)):
            yield _unmatched("rooms", selector, resolver.room_index)
        elif design.rooms.keys().isdisjoint(picked):
            yield codes.OVERRIDE_OF_NO_ROOM(*picked, selector=selector)


def _unmatched(table: str, selector: str, index: Index) -> Notice:
    close = (key for key in get_close_matches(folded(selector), index.names, n=1) if key != folded(selector))
    nearest = next((Message("design.nearest", name=index.names[key]) for key in close), "")
    return codes.UNMATCHED_OVERRIDE(table=table, selector=selector, nearest=nearest)


def _of_energy_settings(design: Design) -> Iterator[Notice]:
    """One finding for each cause."""
    project = design.project
    systems, has_weather = project.systems, design.weather is not None
    without = partial(Message, "design.without")
    for holds, starts, cause in (
        (has_weather, _EPB_ONLY, Message("design.with_weather")),
        (not has_weather and systems.boiler_test is None, _OF_A_TESTED_BOILER, without(setting="systems.boiler_test")),
        (not has_weather and not systems.photovoltaics, _OF_PANELS, without(setting="systems.photovoltaics")),
        (not project.ventilation.heat_recovery, _OF_RECOVERY, without(setting="ventilation.heat_recovery")),
    ):
        if holds and (keys := sorted(key for key in project.given if key.startswith(starts))):
            yield codes.IDLE_SETTING(settings=", ".join(f"`{key}`" for key in keys), cause=cause)
    for room in design.rooms.values():
        if room.heated and room.given.air_changes is not None:
            yield codes.IDLE_SETTING(room.id, settings="`air_changes`", cause=Message("design.in_heated_room"))
