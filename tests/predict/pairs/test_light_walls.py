"""Partitions that must not pass for solid walls from slab to slab."""

import pytest

from bimcheck.evaluation import evaluate
from sample_ifc.generator import Construction, Material, Options
from sample_ifc.generator.constructions import PLASTERBOARD
from sample_ifc.generator.draft import Draft, box
from tests.blocks import DEPTH, HEIGHT, WALL, built, grid
from tests.boxes import project


def two_rooms(folder, wall, top):
    design = grid(2, 1, 1)
    design.storeys[0].walls.pop()
    draft = Draft(design, Options(boundaries=False))
    draft.build(draft.add("IfcWall", box((4, 4.2), (0, DEPTH), (0, top)), Name="Partition"), wall)
    if top < HEIGHT:
        ceiling = draft.add("IfcCovering", box((0, 8.2), (0, DEPTH), (top, top + 0.02)), Name="Tiles")
        draft.build(ceiling, Construction("Ceiling", ((PLASTERBOARD, 0.02),)))
    return built(draft, folder)


def pair(building, *lines):
    return evaluate(building, project("[elements]", *lines), thermal_fixes=False).pairs[0]


def test_a_wall_that_stops_under_the_ceiling_needs_the_ceiling_tested(tmp_path):
    building = two_rooms(tmp_path, WALL, top=2.1)
    assert pair(building).dnt_w is None
    assert "stops under the suspended ceiling" in pair(building).airborne_gap
    # Ss is 2.1 times the junction's length, and that path alone gives 30 + 10 lg(2.1 × 4.5 / 10).
    assert pair(building, "Tiles = { dnf_w = 30 }").r_w == pytest.approx(29.75, abs=0.2)


def test_an_unknown_wall_that_beats_concrete_is_a_frame(tmp_path):
    building = two_rooms(tmp_path, Construction("Unknown", ((Material("Xq", 0.3), 0.2),)), top=HEIGHT)

    def kinds(rw):
        return {one.kind for one in pair(building, f"Partition = {{ rating = {{ rw = {rw}, ctr = -5 }} }}").junctions}

    assert (kinds(50), kinds(68)) == ({"t"}, {"light_double_wall"})


def test_the_full_method_says_what_it_assumes_of_a_wall_that_runs_on(tmp_path):
    building = two_rooms(tmp_path, Construction("Unknown", ((Material("Xq", 0.3), 0.2),)), top=HEIGHT)

    def is_told(method, rw):
        lines = ("[acoustics]", 'between_rooms = "detailed"', f'site_reverberation = "{method}"', "[elements]")
        given = project(*lines, f"Partition = {{ rating = {{ rw = {rw}, ctr = -5 }} }}")
        return any("runs on" in one.text for one in evaluate(building, given, thermal_fixes=False).assumptions)

    assert (is_told("iso-full", 68), is_told("iso-full", 50), is_told("iso-short", 68)) == (True, False, False)
