"""How far the choice of method for the structural reverberation time moves each pair's result."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import get_args

from bimcheck.evaluation.design import Design
from bimcheck.evaluation.pairs.prediction import Predictor
from bimcheck.evaluation.rooms import Room
from bimcheck.library import Library
from bimcheck.library.details import DetailedElement
from bimcheck.library.overrides import FILLINGS
from bimcheck.model.building import Building
from bimcheck.project import Project
from bimcheck.project.acoustics import Acoustics, LaboratoryMethod, SiteMethod
from bimcheck.results.comparison import ComparedPair, Comparison, Method


def compare_methods(
    building: Building, project: Project, library: Library, progress: Callable[[int, int], None]
) -> Comparison:
    """Predict every pair by the simplified model, and by the detailed one with each method."""
    design = Design(building, project, library)
    building, rooms = design.completed, design.rooms
    methods = dict(_methods(project.acoustics, _has_tested_elements(building)))
    keys, columns = Predictor(building, rooms, project).pairs(), []
    for done, settings in enumerate(methods.values()):
        progress(done, len(methods))
        predictor = Predictor(building, rooms, replace(project, acoustics=settings))
        columns.append([predictor.predict(*key) for key in keys])
    pairs = (
        ComparedPair(_label(rooms[source]), _label(rooms[receiver]), predictions)
        for (source, receiver), predictions in zip(keys, zip(*columns, strict=True), strict=True)
    )
    return Comparison(tuple(methods), tuple(pairs))


def _methods(chosen: Acoustics, with_laboratory: bool) -> Iterator[tuple[Method, Acoustics]]:
    """The laboratory's methods go with the chosen one on site, and the other way round."""
    detailed = replace(chosen, between_rooms="detailed")
    yield Method("simplified", "none"), replace(chosen, between_rooms="simplified")
    for site in get_args(SiteMethod):
        yield Method(site, "site"), replace(detailed, site_reverberation=site)
    for laboratory in get_args(LaboratoryMethod) if with_laboratory else ():
        if laboratory != chosen.lab_reverberation:
            yield Method(laboratory, "laboratory"), replace(detailed, lab_reverberation=laboratory)


def _has_tested_elements(building: Building) -> bool:
    opaque = (element for element in building.elements if element.kind not in FILLINGS)
    return any(one.rating or (isinstance(one, DetailedElement) and one.sound.ln_w) for one in opaque)


def _label(room: Room) -> str:
    return f"{room.name} ({room.space.storey})" if room.space.storey else room.name
