"""Pairs of rooms in generated models, against the standards' examples and hand calculations.

By the mass law the slab has Rw 58.68 and Ln,w,eq 70.03, the outer wall Rw 45.77 and the inner wall 53.86.
"""

from dataclasses import replace
from math import log10

import pytest
from click.testing import CliRunner

import bimcheck
from bimcheck.cli import main
from bimcheck.common.errors import InputError
from bimcheck.evaluation import evaluate
from bimcheck.outputs.building_xml import building_xml
from bimcheck.predict.pairs.prediction import OPEN_PLAN
from bimcheck.wording import words
from sample_ifc.generator import Construction, write
from sample_ifc.generator.constructions import CONCRETE
from tests.boxes import project
from tests.predict.pairs.annex import DOUBLE, JOISTS, MATERIALS, STUDS, UNKNOWN, annex_l, parted, predicted, row

BESIDE, BELOW = ("Bedroom 0", "Hall 0"), ("Bedroom 1", "Bedroom 0")
STACKED = (5.1, 5.1)
BOUND = "a bound, not a prediction"
DETAILED = ("[acoustics]", 'between_rooms = "detailed"')
LINING = '[{ material = "plasterboard", thickness = 0.025 }, { material = "mineral wool", thickness = 0.05 }]'


def values(paths, kind):
    return sorted(path.value for path in paths if path.kind == kind)


@pytest.fixture(scope="module")
def annex(tmp_path_factory):
    """The folder of `bimcheck check` on the building of annex L."""
    folder = tmp_path_factory.mktemp("annex")
    (folder / "bimcheck.toml").write_text(f"format = 1\n{MATERIALS}", encoding="utf-8")
    run = CliRunner().invoke(main, ["check", str(write(annex_l(), folder / "annex.ifc")), "--out", str(folder)])
    assert run.exit_code == 0, run.output
    return folder


def annex_pair(folder, *lines):
    settings = folder / "variant.toml"
    settings.write_text("\n".join(["format = 1", *lines, MATERIALS]), encoding="utf-8")
    results = bimcheck.check(folder / "building.xml", settings)
    names = {space.id: space.name for space in results.spaces}
    return next(pair for pair in results.pairs if (names[pair.source], names[pair.receiver]) == ("A2", "A1"))


def test_the_building_of_tables_l10_and_g10_gives_their_figures(annex):
    """ISO 12354-1:2017 and ISO 12354-2:2017."""
    pair = annex_pair(annex)
    assert (pair.r_w, pair.ln_w) == pytest.approx((57.0, 39.7), abs=0.15)
    assert sorted((one.kind, round(one.length, 2)) for one in pair.junctions) == [
        ("cross", 4), ("cross", 5), ("t", 4), ("t", 5)
    ]  # fmt: skip
    assert values(pair.airborne_paths, "Df") == pytest.approx([75.3, 76.3, 81.7, 82.7], abs=0.15)
    assert values(pair.airborne_paths, "Ff") == pytest.approx([63.0, 64.0, 70.9, 71.9], abs=0.15)
    assert values(pair.impact_paths, "Df") == pytest.approx([24.4, 25.4, 30.9, 31.9], abs=0.15)
    assert sum(path.share for path in pair.airborne_paths) == pytest.approx(1)
    assert pair.lnt_w == pytest.approx(39.7 - 10 * log10(0.032 * 55), abs=0.15)


def test_the_same_building_gives_the_spectra_of_tables_l1_and_g1(annex):
    pair = annex_pair(annex, *DETAILED)
    apparent = [35.3, 37.6, 40.0, 43.1, 46.4, 49.7, 52.9, 55.9, 58.9, 61.9, 64.8, 67.3, 69.0, 70.2, 71.0, 70.9]
    impact = [54.0, 51.9, 49.6, 47.1, 44.3, 41.4, 38.6, 35.9, 33.3, 30.4, 27.8, 25.3, 22.7, 20.4, 18.2, 15.4]
    assert [value - 10 * log10(0.32 * 55 / 20) for value in pair.dnt.values] == pytest.approx(apparent, abs=0.2)
    assert [value + 10 * log10(0.032 * 55) for value in pair.lnt.values] == pytest.approx(impact, abs=0.2)
    assert (pair.r_w, pair.ln_w) == (57, 41)


def test_staggered_rooms_by_hand():
    """They share 1.8 × 4 m of slab, which has a T with an outer wall at each side and with a partition at each end."""
    pair, _ = predicted(row((3.0, 5.0), length=8), "Bedroom 1", "Hall 0")
    outer_along, outer_turning = 45.77 + 11.23 + 6.02, 52.23 + 6.38 + 6.02
    slab_along, partition_turning = 58.68 + 3.98 + 2.55, 56.27 + 5.79 + 2.55
    expected = [58.68, *[outer_along, slab_along] * 2, *[outer_turning, partition_turning] * 4]
    assert sorted(path.value for path in pair.airborne_paths) == pytest.approx(sorted(expected), abs=0.05)
    assert (pair.area, pair.r_w, pair.dnt_w) == pytest.approx((7.2, 52.43, 56.22), abs=0.05)
    # Of the 10 m² that are struck, 7.2 lie over the receiver.
    impact = [62.07, 62.07, 62.66, 62.66, 62.67, 62.67, 68.60]
    assert sorted(path.value for path in pair.impact_paths) == pytest.approx(impact, abs=0.05)
    assert pair.ln_w == pytest.approx(72.52, abs=0.05)


def test_rooms_that_meet_along_an_edge_have_four_paths_over_10_m2():
    """Across a rigid cross of 4 m: slab to slab 6.60, wall to wall 10.99, round the corner 8.79."""
    pair, _ = predicted(row(STACKED), "Bedroom 1", "Hall 0")
    expected = [53.86 + 10.99 + 3.98, 56.27 + 8.79 + 3.98, 56.27 + 8.79 + 3.98, 58.68 + 6.60 + 3.98]
    assert (pair.area, values(pair.airborne_paths, "Ff")) == (0, pytest.approx(expected, abs=0.05))
    upwards, _ = predicted(row(STACKED), "Hall 0", "Bedroom 1")
    assert (upwards.r_w, upwards.lnt_w, upwards.impact_gap) == (pair.r_w, None, None)


def test_a_tied_double_wall_by_hand():
    """One wall of 540 kg/m² and 11 m², with a T at each edge."""
    pair, _ = predicted(row((5.17,), DOUBLE, length=10.34), *BESIDE)
    assert values(pair.airborne_paths, "Dd") == pytest.approx([60.46], abs=0.05)
    assert values(pair.airborne_paths, "Ff") == pytest.approx([63.89, 63.89, 69.45, 69.45], abs=0.05)
    assert values(pair.airborne_paths, "Fd") == pytest.approx([65.71, 65.71, 69.67, 69.67], abs=0.05)
    assert pair.r_w == pytest.approx(54.62, abs=0.05)
    assert BOUND not in words(pair.basis.note) and not pair.is_bound


def test_across_a_parted_wall_the_figure_is_a_bound_and_says_so():
    building = parted(row((5.17,), DOUBLE, length=10.34))
    pair, codes = predicted(building, *BESIDE)
    assert pair.r_w == pytest.approx(54.62, abs=0.05)
    assert words(pair.basis.note).startswith(BOUND) and pair.is_bound and "parted-wall-bound" in codes
    tied, _ = predicted(building, *BESIDE, "[elements]", '"Party wall" = { tied = true }')
    assert BOUND not in words(tied.basis.note) and not tied.is_bound


def test_beside_a_parted_wall_only_its_near_leaf_flanks():
    """The cross becomes a T of the slab with 270 kg/m²: Rw 49.18, M 0.2535, Kij 9.64 and 20 m² over 4 m."""
    pair, _ = predicted(parted(row((5.17, 5.17), DOUBLE, length=10.34)), *BELOW)
    assert [one.kind for one in pair.junctions] == ["t"] * 4
    assert values(pair.airborne_paths, "Ff")[-1] == pytest.approx(49.18 + 9.64 + 6.99, abs=0.05)


def test_a_door_and_its_transfer_opening_join_the_direct_path():
    """2 m² of door with Rw 29, and 70 cm² of opening, in 11 m²."""
    pair, _ = predicted(row(door=True), *BESIDE)
    expected = [10 * log10(11 / 0.007), 29 + 10 * log10(11 / 2), 53.86 + 10 * log10(11 / 9)]
    assert values(pair.airborne_paths, "Dd") == pytest.approx(expected, abs=0.05)
    assert [path.name for path in pair.airborne_paths if path.kind == "Dd"] == ["transfer opening", None, None]
    silenced = '"Inner door" = { vents = { count = 2, rating = { dne_w = 45, ctr = -2 } } }'
    pair, _ = predicted(row(door=True), *BESIDE, "[elements]", silenced)
    assert values(pair.airborne_paths, "Dd")[1] == pytest.approx(45 + 10 * log10(11 / 20), abs=0.05)


def test_a_rated_wall_may_be_too_thin_for_the_mass_law():
    """Even of concrete, 50 mm would weigh only 120 kg/m², and the law holds above 150."""
    board = Construction("Thin wall", ((CONCRETE, 0.05),))
    pair, _ = predicted(row(wall=board), *BESIDE, "[elements]", '"Thin wall" = { rating = { rw = 35, ctr = -3 } }')
    assert values(pair.airborne_paths, "Dd") == pytest.approx([35], abs=0.05)


def test_a_door_between_dwellings_has_no_transfer_opening():
    pair, _ = predicted(row(door=True), *BESIDE, "[rooms]", '"Hall 0" = { dwelling = false }')
    assert len(values(pair.airborne_paths, "Dd")) == 2


def test_an_open_plan_is_not_predicted():
    pair, _ = predicted(row(wall=None), *BESIDE)
    assert (pair.dnt_w, pair.lnt_w, pair.airborne_gap) == (None, None, OPEN_PLAN)


def test_a_lining_counts_only_on_its_own_side():
    bare, _ = predicted(row(), *BESIDE)
    lines = ("[elements]", '"Inner wall" = { lining = { facing = "Bedroom 0", delta_rw = 10 } }')
    lined, _ = predicted(row(), *BESIDE, *lines)
    for kind, gain in {"Dd": 10, "Df": 10, "Fd": 0, "Ff": 0}.items():
        assert values(lined.airborne_paths, kind) == pytest.approx(
            [v + gain for v in values(bare.airborne_paths, kind)]
        )
    back, _ = predicted(row(), *BESIDE[::-1], *lines)
    assert values(back.airborne_paths, "Fd") == pytest.approx(values(lined.airborne_paths, "Df"))


def test_added_layers_count_for_sound_and_for_heat():
    """The cavity of 50 mm has s' 2.22, so the lining resonates near 50 Hz and gains about 17 dB on Rw 45.77."""
    lines = ("[elements]", f'"Outer wall" = {{ lining = {{ facing = "Bedroom 0", layers = {LINING} }} }}')
    (bare, _), (lined, _) = predicted(row(), *BESIDE), predicted(row(), *BESIDE, *lines)
    assert values(lined.airborne_paths, "Ff")[-1] - values(bare.airborne_paths, "Ff")[0] == pytest.approx(17, abs=0.5)
    bedroom, hall = (
        next(1 / one.u_value for one in space.surfaces if one.kind == "wall" and one.beyond == "outside")
        for space in sorted(evaluate(row(), project(*lines), thermal_fixes=False).spaces, key=lambda one: one.name)
    )
    assert bedroom - hall == pytest.approx(0.025 / 0.25 + 0.05 / 0.037, abs=0.15)


def test_a_ceiling_counts_half_under_a_covered_floor():
    lines = ("[elements]", "Slab = { covering = { delta_lw = 18 }, ceiling = { delta_rw = 10 } }")
    pair, _ = predicted(row(STACKED), *BELOW, *lines)
    assert values(pair.impact_paths, "Dd") == pytest.approx([70.03 - 18 - 5], abs=0.05)
    assert values(pair.airborne_paths, "Dd") == pytest.approx([58.68 + 10], abs=0.05)


def test_a_tested_floating_floor_keeps_its_worth_in_the_detailed_model():
    bare, _ = predicted(row(STACKED), *BELOW, *DETAILED)
    pair, _ = predicted(row(STACKED), *BELOW, *DETAILED, "[elements]", "Slab = { floating_floor = { delta_lw = 24 } }")
    assert bare.lnt_w - pair.lnt_w == pytest.approx(24, abs=3)


def test_additions_that_come_to_nothing_are_reported():
    entries = (
        '"Inner wall" = { covering = { delta_lw = 18 } }',
        'Slab = { ceiling = { facing = "Den", delta_rw = 9 } }',
    )
    _, codes = predicted(row(), *BESIDE, "[elements]", *entries)
    assert {"addition-not-placed", "facing-no-room"} <= codes
    with pytest.raises(InputError, match="needs `layers`"):
        project("[elements]", 'Slab = { ceiling = { facing = "Den" } }')
    with pytest.raises(InputError, match="wol"):
        predicted(
            row(), *BESIDE, "[elements]", 'Slab = { ceiling = { layers = [{ material = "wol", thickness = 0.1 }] } }'
        )


def test_a_strip_under_a_wall_is_a_flexible_joint_on_its_paths():
    """In 2000 it adds 6.02 dB to a rigid T. The wall below is still rigid, and makes that T with the slab."""
    lines = ("[acoustics]", "edition = 2000", "[elements]", '"Inner wall" = { flexible_joints = "bottom" }')
    pair, _ = predicted(row(STACKED), *BELOW, *lines)
    [number] = [n for n, one in enumerate(pair.junctions) if one.kind == "flexible"]
    indices = {path.kind: path.kij for path in pair.airborne_paths if path.junction == number}
    assert indices == pytest.approx({"Ff": 7.61 + 6.02, "Fd": 5.79 + 6.02, "Df": 5.79}, abs=0.02)


def test_the_impact_model_of_2000_takes_its_table_and_only_the_room_below():
    """The walls weigh 250 kg/m² on average, so K is 2 under 484 kg/m²."""
    below, _ = predicted(row(STACKED), *BELOW, "[acoustics]", "edition = 2000")
    beside, _ = predicted(row(STACKED), *BESIDE, "[acoustics]", "edition = 2000")
    assert below.ln_w == pytest.approx(72.03, abs=0.05)
    assert beside.ln_w is None and "edition = 2017" in words(beside.impact_gap)


def test_light_walls_on_heavy_floors_have_their_own_kinds_of_junction():
    partition, _ = predicted(row(wall=STUDS), *BESIDE)
    facade, _ = predicted(row(outer=STUDS), *BESIDE)
    assert {one.kind for one in partition.junctions} == {"light_double_wall"}
    assert sorted(one.kind for one in facade.junctions) == ["light_facade", "light_facade", "t", "t"]
    assert partition.basis.source == "assumption" and partition.r_w < 45


def test_a_tested_dnf_replaces_the_three_paths_of_its_element():
    pair, _ = predicted(row(outer=STUDS), *BESIDE, "[elements]", '"Stud wall" = { dnf_w = 55 }')
    assert values(pair.airborne_paths, "Ff")[:2] == pytest.approx([55 + 10 * log10(11 * 2.5 / 27.5)] * 2, abs=0.01)
    assert len(pair.airborne_paths) == 1 + 2 * 3 + 2


@pytest.mark.parametrize("model", [(), DETAILED])
def test_a_timber_frame_has_no_figure_until_it_gets_what_the_gap_asks_for(model):
    frame = row(STACKED, STUDS, JOISTS, STUDS)
    rated = '"Joist floor" = { rating = { rw = 60, c = -3, ctr = -9 }'
    pair, codes = predicted(frame, *BELOW, *model, "[elements]", rated + " }")
    assert (pair.dnt_w, pair.lnt_w) == (None, None) and "no-junction-data" in codes
    assert "`frame_junctions`" in words(pair.airborne_gap) and "`ln_w`" in words(pair.impact_gap)
    supplied = (
        rated + ", ln_w = 54, ln_w_without_ceiling = 72 }",
        '"*" = { frame_junctions = { straight = 22, corner = 18, leaf_rw = 31 } }',
    )
    pair, _ = predicted(frame, *BELOW, *model, "[elements]", *supplied)
    along = sorted(31 + 22 + 10 * log10(pair.area / one.length) for one in pair.junctions)
    turning = sorted(72 - 18 - 10 * log10(pair.area / one.length) for one in pair.junctions)
    assert values(pair.airborne_paths, "Ff") == pytest.approx(along, abs=2 if model else 0.01)
    assert values(pair.impact_paths, "Df") == pytest.approx(turning, abs=2 if model else 0.01)
    assert values(pair.impact_paths, "Dd") == pytest.approx([54], abs=0.01)


def test_junctions_without_data_do_not_stop_a_pair_that_its_door_decides():
    pair, _ = predicted(row(wall=STUDS, floor=JOISTS, outer=STUDS, door=True), *BESIDE)
    assert 28 < pair.r_w < 30.6  # the door and its opening alone give 30.6


def test_an_unknown_wall_gives_a_figure_that_is_marked_as_assumed():
    building = row()
    layers = tuple(bimcheck.model.building.Layer(material.name, thickness) for material, thickness in UNKNOWN.layers)
    elements = (replace(one, layers=layers) if one.type_name == "Inner wall" else one for one in building.elements)
    pair, codes = predicted(replace(building, elements=tuple(elements)), *BESIDE)
    assert pair.basis.source == "assumption" and "mass-assumed-between-rooms" in codes
    assert pair.r_w < predicted(building, *BESIDE)[0].r_w


@pytest.mark.parametrize("rooms", [BESIDE, BELOW])
def test_missing_junctions_never_flatter_a_pair(rooms):
    building = row(STACKED)
    whole, codes = predicted(building, *rooms)
    assert "edge-without-junction" not in codes
    for kept in (building.junctions[::2], building.junctions[1::2], ()):
        pair, codes = predicted(replace(building, junctions=kept), *rooms)
        assert pair.r_w <= whole.r_w + 0.1
    assert "edge-without-junction" in codes and pair.basis.source == "assumption"


def test_a_measured_laboratory_time_corrects_a_tested_wall():
    """Twice the time in the laboratory is 3 dB more on site."""

    def direct(time):
        entry = f'"Inner wall" = {{ spectrum = {[50] * 16}, lab_reverberation_time = {[time] * 16} }}'
        pair, _ = predicted(row(), *BESIDE, *DETAILED, 'site_reverberation = "iso-short"', "[elements]", entry)
        return values(pair.airborne_paths, "Dd")[0]

    assert direct(0.2) - direct(0.1) == 3


def test_compare_shows_every_method_and_the_spread(tmp_path):
    (tmp_path / "building.xml").write_bytes(building_xml(row(STACKED)))
    (tmp_path / "bimcheck.toml").write_text("format = 1\n[elements]\nSlab = { rating = { rw = 59, ctr = -6 } }\n")
    run = CliRunner().invoke(main, ["compare", str(tmp_path / "building.xml"), "--all"])
    assert run.exit_code == 0, run.output
    lines = [line.split() for line in run.output.splitlines()]
    header = next(line for line in lines if line[:1] == ["pair"])
    assert header[1:6] == ["simplified", "iso-full", "tabulated", "iso-short", "acoubat"] and "iso-10140" in header
    *figures, spread = map(int, lines[lines.index(header) + 1][-8:])
    assert spread == max(figures) - min(figures) > 0
    assert "Over 12 pairs" in run.output
