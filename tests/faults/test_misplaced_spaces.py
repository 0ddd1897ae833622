"""Spaces that lie off their walls or on the wrong storey are put right, and those with no walls are left out."""

from collections.abc import Mapping

import numpy as np
import pytest

from bimcheck import Results
from sample_ifc.generator import Design
from sample_ifc.generator.constructions import FLAT_ROOF, FLOOR, GROUND_FLOOR
from sample_ifc.generator.draft import Draft, box
from tests.faults.cottage import HEIGHT, UPSTAIRS, cottage, furnish

STOREYS = (("Living room", "Bedroom"), ("Study", "Nursery"), ("Lounge", "Guest room"))
VOLUMES = (4.94 * 5 * HEIGHT, 2.94 * 5 * HEIGHT)
ALL = [name for names in STOREYS for name in names]


def tower(bounded: bool, shifts: Mapping[str, tuple[float, float, float]]) -> Draft:
    """Three storeys of one plan, with these rooms moved; their boundaries go with them."""
    design = Design("Tower")
    for number, names in enumerate(STOREYS):
        furnish(design.storey(f"Level {number}", HEIGHT, FLOOR if number else GROUND_FLOOR), names)
    design.flat_roof(FLAT_ROOF)
    draft = Draft(design)
    for space in draft.spaces:
        axes = space.ObjectPlacement.RelativePlacement
        place = np.add(axes.Location.Coordinates, shifts.get(space.LongName, (0, 0, 0)))
        moved = draft.file.createIfcAxis2Placement3D(draft.file.createIfcCartesianPoint(place.tolist()))
        space.ObjectPlacement = draft.file.createIfcLocalPlacement(space.ObjectPlacement.PlacementRelTo, moved)
        if not bounded:
            draft.unbound(space)
    return draft


def named_by(results: Results, code: str) -> set[str]:
    ids = {
        id
        for finding in results.findings
        if finding.code == code and finding.severity == "warning"
        for id in finding.ids
    }
    return {space.name for space in results.spaces if space.id in ids}


def by_storey(times: float) -> dict[str, tuple[float, float, float]]:
    return {name: (0, 0, times * number * UPSTAIRS) for number, names in enumerate(STOREYS) if number for name in names}


SHIFTS = {
    "one along": {"Living room": (1.5, 0, 0)},
    "one askew": {"Nursery": (-0.7, 1.1, 0)},
    "one up": {"Study": (0, 0, 1.0)},
    "one down": {"Bedroom": (0, 0, -0.6)},
    "one every way": {"Lounge": (-2.0, -1.0, 0.8)},
    "one far off": {"Study": (30, -12, 0)},
    "two, each its own way": {"Study": (0, 2, 0), "Nursery": (1, 0, 0)},
    "one a storey down": {"Guest room": (0, 0, -UPSTAIRS)},
    "one storey's": dict.fromkeys(STOREYS[1], (2.0, 0.5, 0)),
    "all a little": dict.fromkeys(ALL, (0.5, 0, 0)),
    "all far off": dict.fromkeys(ALL, (1200, -340, 56)),
    "all a storey up": dict.fromkeys(ALL, (0, 0, UPSTAIRS)),
    "all half a storey down": dict.fromkeys(ALL, (0, 0, -1.2)),
    "elevation never applied": by_storey(-1),
    "elevation applied twice": by_storey(1),
}


@pytest.mark.parametrize("bounded", [True, False], ids=["boundaries", "bodies"])
@pytest.mark.parametrize("case", SHIFTS)
def test_a_shifted_space_is_put_back_with_a_warning(check, case, bounded):
    results = check(tower(bounded, SHIFTS[case]))
    assert {space.name: space.inner_volume for space in results.spaces} == pytest.approx(
        {name: volume for names in STOREYS for name, volume in zip(names, VOLUMES, strict=True)}, rel=1e-3
    )
    assert named_by(results, "space-moved") == set(SHIFTS[case])
    on_ground = {space.name for space in results.spaces if any(s.beyond == "ground" for s in space.surfaces)}
    assert on_ground == set(STOREYS[0])


def test_spaces_that_have_only_boundaries_are_put_back_too(check):
    draft = tower(True, dict.fromkeys(ALL, (20, 7, 0)))
    for space in draft.spaces:
        space.Representation = None
    results = check(draft)
    assert named_by(results, "space-moved") >= set(ALL) - {
        "Living room"
    }  # its boundaries are right without their frame
    assert sorted(space.inner_volume for space in results.spaces) == pytest.approx(sorted(VOLUMES * 3), rel=1e-3)


@pytest.mark.parametrize("shift", [(0.25, 0, 0), (-0.15, 0.2, 0)])
def test_a_slight_shift_is_fitted_to_the_walls(check, shift):
    results = check(tower(False, dict.fromkeys(ALL, shift)))
    assert sorted(space.inner_volume for space in results.spaces) == pytest.approx(sorted(VOLUMES * 3), rel=1e-3)


def test_spaces_in_their_places_stay_there_though_all_are_filed_under_one_storey(check):
    draft = tower(False, {})
    for relation in draft.file.by_type("IfcRelAggregates"):
        if relation.RelatedObjects[0].is_a("IfcSpace"):
            relation.RelatingObject = draft.file.by_type("IfcBuildingStorey")[0]
    results = check(draft)
    assert not named_by(results, "space-moved")
    assert sorted(space.inner_volume for space in results.spaces) == pytest.approx(sorted(VOLUMES * 3), rel=1e-3)


def test_a_terrace_does_not_drop_into_the_room_below_that_has_no_space(check):
    draft = Draft(cottage())
    draft.remove(draft.space("Bedroom"))
    draft.add_space("Deck", box((5.06, 8), (0, 5), (HEIGHT + 0.36, 2 * HEIGHT + 0.36)))
    results = check(draft)
    assert not named_by(results, "space-moved")
    assert next(space for space in results.spaces if space.name == "Deck").inner_volume is None


def test_a_space_in_another_storeys_room_with_no_place_of_its_own_is_a_warning(check):
    draft = Draft(cottage(2))
    draft.add_space("Office", box((5.06, 8), (0, 5), (0, HEIGHT)), storey=1)
    assert named_by(check(draft), "space-on-other-storey") == {"Office"}


def test_a_block_of_spaces_with_no_walls_is_left_out_with_the_one_in_its_middle(check, sound):
    draft = Draft(cottage())
    names = {f"Office {x}{y}": (20 + 4 * x, 4 * y) for x in range(3) for y in range(3)}
    for name, (x, y) in names.items():
        draft.add_space(name, box((x, x + 4), (y, y + 4), (0, HEIGHT)))
    results = check(draft)
    assert named_by(results, "space-without-walls") == set(names)
    assert results.building.outer_volume == pytest.approx(sound().building.outer_volume)
