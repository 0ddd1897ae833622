"""How far the choice of method for the structural reverberation time moves each pair's result."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import get_args

from bimcheck.design import Design, resolve
from bimcheck.design.elements import FILLINGS
from bimcheck.design.rooms import Room
from bimcheck.evaluation.pairs import predicted_pair
from bimcheck.library import Library
from bimcheck.model.building import Building
from bimcheck.predict.pairs.prediction import PairPredictor
from bimcheck.project import Project
from bimcheck.project.acoustics import Acoustics, LaboratoryMethod, SiteMethod
from bimcheck.results.comparison import ComparedPair, Comparison, ReverberationMethod


def compare_methods(
    building: Building, project: Project, library: Library, progress: Callable[[int, int], None]
) -> Comparison:
    """Predict every pair by the simplified model, and by the detailed one with each method."""
    design = resolve(building, project, library)
    methods = dict(_methods(project.acoustics, _has_tested_elements(design)))
    rooms, keys, columns = design.rooms, PairPredictor(design).keys, []
    for done, settings in enumerate(methods.values()):
        progress(done, len(methods))
        predictor = PairPredictor(replace(design, project=replace(project, acoustics=settings)))
        columns.append([predicted_pair(predictor.of(*key)) for key in keys])
    pairs = (
        ComparedPair(_label(rooms[source]), _label(rooms[receiver]), predictions)
        for (source, receiver), predictions in zip(keys, zip(*columns, strict=True), strict=True)
    )
    return Comparison(tuple(methods), tuple(pairs))


def _methods(chosen: Acoustics, with_laboratory: bool) -> Iterator[tuple[ReverberationMethod, Acoustics]]:
    """The laboratory's methods go with the chosen one on site, and the other way round."""
    detailed = replace(chosen, between_rooms="detailed")
    yield ReverberationMethod("simplified", "none"), replace(chosen, between_rooms="simplified")
    for site in get_args(SiteMethod):
        yield ReverberationMethod(site, "site"), replace(detailed, site_reverberation=site)
    for laboratory in get_args(LaboratoryMethod) if with_laboratory else ():
        if laboratory != chosen.lab_reverberation:
            yield ReverberationMethod(laboratory, "laboratory"), replace(detailed, lab_reverberation=laboratory)


def _has_tested_elements(design: Design) -> bool:
    return any(one.rating or one.sound.ln_w for one in design.elements.values() if one.kind not in FILLINGS)


def _label(room: Room) -> str:
    return f"{room.name} ({room.space.storey})" if room.space.storey else room.name
