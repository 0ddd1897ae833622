"""The geometry gets one survey of a building however it was exported, and its results come back in world terms."""

from dataclasses import replace

import numpy as np
import pytest

from bimcheck.common.messages import Notice
from bimcheck.geometry.build import build
from bimcheck.geometry.canonical import canonically
from bimcheck.model.building import Building, Sourced
from bimcheck.model.survey import Survey
from bimcheck.readers.ifc.file import open_model
from bimcheck.readers.ifc.survey import read_survey
from sample_ifc.generator import Design, Options, rectangle, write
from sample_ifc.generator.constructions import FLAT_ROOF, GROUND_FLOOR, PARTITION
from tests.reexports import Reexport
from tests.round_buildings import OUTER


def twins(north: float) -> Design:
    """Two like rooms in a square of 6 m, within walls of 0.3 m."""
    design = Design("Twins", north=north)
    storey = design.storey("Ground floor", 2.5, GROUND_FLOOR)
    storey.enclose(rectangle(0, 0, 6, 6), OUTER[1])
    storey.partition((3, 0), (3, 6), PARTITION)
    storey.room("Left", rectangle(0, 0, 2.94, 6))
    storey.room("Right", rectangle(3.06, 0, 6, 6))
    design.flat_roof(FLAT_ROOF)
    return design


def survey_of(path) -> Survey:
    return read_survey(open_model(path), "twins")


def nothing_built(survey: Survey) -> Building:
    return Building(survey.name, survey.origin, survey.true_north, Sourced(0.0, "assumption"), (), ())


def as_given(survey: Survey) -> Survey:
    """What the geometry gets."""
    given = []
    canonically(lambda own: given.append(own) or nothing_built(own), survey)
    return given[0]


@pytest.mark.parametrize("north", [0, 45, 135, 20])
@pytest.mark.parametrize(("turn", "shift"), [(37, (0, 0, 0)), (180, (150_000.123, 5_200_000.456, 31.7))])
def test_a_symmetric_building_comes_with_the_same_numbers(tmp_path, north, turn, shift):
    model = write(twins(north), tmp_path / "first.ifc")
    Reexport(new_ids=True, shuffled=True, turn=turn, shift=shift).write(model, tmp_path / "again.ifc")
    first, again = (as_given(survey_of(path)) for path in (model, tmp_path / "again.ifc"))

    assert [space.name for space in again.spaces] == [space.name for space in first.spaces]
    assert again.true_north.value == first.true_north.value
    for one, other in zip(first.parts, again.parts, strict=True):
        assert np.array_equal(one.solids[0].vertices, other.solids[0].vertices)


@pytest.mark.parametrize("north", [0, 100, 225])
def test_a_model_that_is_square_to_its_axes_keeps_its_coordinates(tmp_path, north):
    building = build(survey_of(write(twins(north), tmp_path / "model.ifc")))
    left = next(space.shape for space in building.spaces if space.name == "Left")
    corners = {tuple(np.add(point, building.origin).round(9)) for point in left.inner.vertices}

    assert corners == {(x, y, z) for x in (0, 2.94) for y in (0, 6) for z in (0, 2.5)}
    assert {abs(part) for surface in left.surfaces for part in surface.normal} == {0, 1}
    assert (building.true_north.value, building.ground_level.value) == pytest.approx((north, 0), abs=1e-6)


def test_a_place_in_a_finding_is_in_world_coordinates(tmp_path):
    """The middle of the left room, (1.47, 3, 1.25), after a quarter turn and a shift."""

    def found(survey: Survey) -> Building:
        points = next(space for space in survey.spaces if space.name == "Left").body[0].vertices
        middle = tuple(((points.min(axis=0) + points.max(axis=0)) / 2).tolist())
        return replace(nothing_built(survey), findings=(Notice("gap", "note", (("at", middle), ("width", 0.1))),))

    survey = survey_of(write(twins(0), tmp_path / "model.ifc", Options(turn=90, origin=(100, 200, 30))))
    assert canonically(found, survey).findings[0].arguments == (("at", (97.0, 201.47, 31.25)), ("width", 0.1))
