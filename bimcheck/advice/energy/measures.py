"""The improvements that are tried on a building. The figures are those of good new practice, and our own choice."""

from collections.abc import Iterator
from dataclasses import replace
from typing import get_args

from bimcheck.advice.energy.glazing import ladder, replacing, whole_u_value
from bimcheck.advice.energy.insulation import Position, candidates, insulating, is_cold
from bimcheck.advice.energy.proposal import Proposal, Risk, on_settings
from bimcheck.common.messages import Message, things
from bimcheck.design import Design
from bimcheck.project import Project
from bimcheck.results.fixes import Measure
from bimcheck.thermal.systems import BOILERS

_U_VALUE = 0.15  # W/(m²K)
_LEAST_ADDED = 2  # cm
_LEAST_GAINED = 0.1  # W/(m²K), of a window
_AIRTIGHTNESS = (3.0, 1.0)  # m³/(h m²); the second is for a building that has about the first
_RECOVERY = 0.85
_PUMP_FACTOR = 4.0
_BOILER_TEST = 1.08
_PANELS = 3.0  # kW
_BOXES = Risk(Message("energy_advice.boxes"), on_settings("facade", shutter_box="shutter box"))


def measures(design: Design) -> Iterator[tuple[Measure, Proposal]]:
    """Each change that the design does not have yet, for all dwellings at once."""
    yield from (("insulation", proposal) for proposal in _insulation(design))
    yield from (("glazing", proposal) for proposal in _glazing(design))
    yield from _envelope(design.project)
    yield from _systems(design.project)


def _insulation(design: Design) -> Iterator[Proposal]:
    found = candidates(design)
    for position in get_args(Position):
        sizes = {one: one.reaching(_U_VALUE) for one in found if one.position == position}
        if sizes := {one: size for one, size in sizes.items() if size >= _LEAST_ADDED}:
            proposal = insulating(sizes, design)
            yield replace(
                proposal,
                text=Message(
                    "energy_advice.insulate", elements=things(position, 2), u_value=_U_VALUE, how=proposal.text
                ),
            )


def _glazing(design: Design) -> Iterator[Proposal]:
    best = ladder(design.library, glazed=True)[-1]
    surfaces = (surface for room in design.rooms.values() if room.heated for surface in room.shape.surfaces)
    ids = dict.fromkeys(surface.element or "" for surface in surfaces if is_cold(surface, design))
    glazed = (one for id_ in ids if (one := design.elements.get(id_)) and one.g_value and one.g_value.value)
    if poorer := [one for one in glazed if one.u_value and one.u_value.value >= whole_u_value(best) + _LEAST_GAINED]:
        proposal = replacing(poorer, best, design)
        yield replace(proposal, text=Message("energy_advice.fit", product=proposal.text))


def _envelope(project: Project) -> Iterator[tuple[Measure, Proposal]]:
    present = project.energy.airtightness
    if target := next((target for target in _AIRTIGHTNESS if target + 0.5 <= present), None):
        on_paper = not project.energy.summer_airtightness and not project.climate.weather
        text = Message("energy_advice.seal", target=target, present=present, on_paper=on_paper)
        yield "airtightness", Proposal(text, on_settings("energy", airtightness=target))
    if project.energy.thermal_bridges == "C":
        text = Message("energy_advice.junctions")
        yield "junctions", Proposal(text, on_settings("energy", thermal_bridges="B"))
    if not project.sun.screens:
        edits = on_settings("sun", screens=[{"position": "outside", "control": "automatic"}])
        text = Message("energy_advice.screens")
        yield "screens", Proposal(text, edits, risk=None if project.facade.shutter_box else _BOXES)


def _systems(project: Project) -> Iterator[tuple[Measure, Proposal]]:
    systems = project.systems
    if project.ventilation.heat_recovery + 0.05 <= _RECOVERY:
        text = Message("energy_advice.recovery", percent=100 * _RECOVERY)
        edits = on_settings("ventilation", system="D", heat_recovery=_RECOVERY)
        yield "heat_recovery", Proposal(text, edits, audible=project.ventilation.system != "D")
    if systems.heating in BOILERS and systems.boiler_test is None and systems.heating_efficiency is None:
        text = Message("energy_advice.boiler", percent=100 * _BOILER_TEST)
        yield "heating", Proposal(text, on_settings("systems", heating="condensing boiler", boiler_test=_BOILER_TEST))
    if systems.heating != "heat pump" or (systems.heating_efficiency or 0.0) < _PUMP_FACTOR:
        text = Message("energy_advice.pump", factor=_PUMP_FACTOR)
        yield (
            "heating",
            Proposal(
                text, on_settings("systems", heating="heat pump", heating_efficiency=_PUMP_FACTOR, boiler_test=None)
            ),
        )
    if systems.photovoltaics < _PANELS:
        text = Message("energy_advice.panels", power=_PANELS)
        yield "photovoltaics", Proposal(text, on_settings("systems", photovoltaics=_PANELS))
