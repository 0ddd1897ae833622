"""Frames, air layers, corrections and declared U-values, each against a calculation by hand."""

from dataclasses import replace

import pytest

from bimcheck.common.errors import InputError
from bimcheck.evaluation import evaluate
from bimcheck.model.building import Layer, Leaf, Sourced
from tests.boxes import Side, box, building, element, project
from tests.predict.test_envelope import SIZE, THERMAL


def outcome(made, *lines, key="south", side=None):
    """The one outer surface of a room, and the messages of the thermal findings by code."""
    results = evaluate(building([box("Bedroom", SIZE, **{key: side or Side("e")})], [made]), project(*lines))
    found = [s for s in results.spaces[0].surfaces if s.element == "e"]
    return found[-1], {one.code: one.message for one in results.findings if one.code in THERMAL}


def wall(*layers, **fields):
    return element("e", layers=layers, **fields)


def mean_of_bounds(rest, share, between, frame):
    upper = 1 / ((1 - share) / (rest + between) + share / (rest + frame))
    lower = rest + 1 / ((1 - share) / between + share / frame)
    return (upper + lower) / 2


WOOL = ("Plasterboard", 0.0125), ("Rock wool", 0.14)  # 0.05 and 4 m²K/W
CAVITY_WALL = ("Kalksandstein", 0.15), ("PIR", 0.1), ("Cavity", 0.03), ("Kalksandstein", 0.1)


def test_a_frame_from_the_project_file():
    found, findings = outcome(wall(*WOOL), "[materials]", '"Rock wool" = { framing = 0.1 }')
    assert (found.u_value, findings) == (pytest.approx(1 / mean_of_bounds(0.22, 0.1, 4, 0.14 / 0.13)), {})
    assert "10% framing" in found.u_basis.note


def test_two_frames_cross():
    layer = "{ conductivity = 0.04, density = 30, thickness = 0.1, framing = 0.2, framing_conductivity = 0.1 }"
    found, _ = outcome(wall(), "[elements]", f"e = {{ layers = [{layer}, {layer}] }}")
    upper, lower = 1 / (0.64 / 5.17 + 0.32 / 3.67 + 0.04 / 2.17), 0.17 + 2 / (0.8 / 2.5 + 0.2 / 1)
    assert found.u_value == pytest.approx(2 / (upper + lower))


@pytest.mark.parametrize(
    ("name", "between"),
    [("Rock wool between rafters", 4), ("Wood - Dimensional Lumber", 0.16)],
    ids=["filled", "empty"],
)
def test_a_name_tells_of_a_frame(name, between):
    roof = element("e", "roof", layers=[WOOL[0], (name, 0.14), ("PIR", 0.05)])
    found, _ = outcome(roof, key="top")
    assert found.u_value == pytest.approx(1 / mean_of_bounds(2.19, 0.12, between, 0.14 / 0.13))


@pytest.mark.parametrize(
    ("name", "lines"),
    [("Rock wool over joists", ()), ("Rock wool between joists", ("[materials]", '"*joists" = { framing = 0 }'))],
)
def test_no_frame_where_there_is_none(name, lines):
    assert outcome(wall(WOOL[0], (name, 0.14)), *lines)[0].u_value == pytest.approx(1 / 4.22)


def test_metal_through_insulation_is_beyond_the_method():
    steel = '"Rock wool" = { framing = 0.005, framing_conductivity = 50 }'
    assert "bridged-insulation" in outcome(wall(*WOOL), "[materials]", steel)[1]
    assert "bridged-insulation" in outcome(wall(WOOL[0], ("Rock wool in metal studs", 0.14)))[1]


def test_a_foil_faced_air_layer():
    found, _ = outcome(wall(WOOL[0], ("Air", 0.025), WOOL[1]), "[materials]", "Air = { emissivity = 0.05 }")
    assert found.u_value == pytest.approx(1 / (4.22 + 1 / (1.25 + 5.1 / (20 + 1 / 9))))


@pytest.mark.parametrize(("openings", "total"), [(400, 4.60), (750, 0.75 * 4.60 + 0.25 * 4.41), (2000, 4.41)])
def test_a_cavity_by_its_openings(openings, total):
    found, _ = outcome(wall(*CAVITY_WALL), "[elements]", f"e = {{ cavity_openings = {openings} }}")
    assert found.u_value == pytest.approx(1 / total)


@pytest.mark.parametrize(
    ("keys", "u_value"),
    [
        ("air_gaps = 2", 1 / 4.22 + 0.04 * (4 / 4.22) ** 2),
        ("rain = 2", 1 / 4.22 + 0.08 * (4 / 4.22) ** 2),
        ("fasteners = {}", 1 / 4.22 + 0.8 * 50 * 13e-6 * 5 / 0.14 * (4 / 4.22) ** 2),
        ("fasteners = { count = 4, penetration = 0.5 }", 1 / 4.22 + 0.4 * 50 * 13e-6 * 4 / 0.14 * (4 / 4.22) ** 2),
        ("fasteners = { conductivity = 0.3 }", 1 / 4.22),
        ("tolerance = true, air_gaps = 1", 1 / 4.12 + 0.01 * (4 / 4.22) ** 2),
    ],
)
def test_corrections_act_on_the_layers(keys, u_value):
    found, findings = outcome(wall(*WOOL, u=0.25), "[elements]", f"e = {{ {keys} }}")
    assert (found.u_value, findings) == (pytest.approx(u_value), {})


@pytest.mark.parametrize("made", [wall(("Concrete", 0.2)), wall(u=0.3)], ids=["no insulation", "no layers"])
def test_a_correction_that_comes_to_nothing_is_reported(made):
    assert "`air_gaps`" in outcome(made, "[elements]", "e = { air_gaps = 1 }")[1]["idle-correction"]


def test_a_given_u_value_takes_no_correction():
    with pytest.raises(InputError, match="Keep either"):
        project("[elements]", "e = { u_value = 0.2, rain = 2 }")


def test_revit_counts_air_as_insulation():
    made = wall(WOOL[0], ("Air", 0.1), ("Concrete", 0.2), u=1 / (0.05 + 0.1 / 0.025 + 0.2), u_value_is_bare=True)
    found, findings = outcome(made)
    assert (found.u_value, set(findings)) == (pytest.approx(1 / (0.17 + 0.25 + 0.09)), {"air-as-insulation"})


def test_a_bare_value_with_its_air_right_is_kept():
    found, findings = outcome(wall(WOOL[0], ("Air", 0.05), WOOL[1], u=1 / 4.23, u_value_is_bare=True))
    assert (found.u_value, findings) == (pytest.approx(1 / 4.40), {})


@pytest.mark.parametrize(
    ("layers", "declared", "by_layers"),
    [
        ([("Concrete", 0.2)], 0.4, "3.70"),
        (WOOL, 1.5, "0.24"),
        (WOOL, 0.3, None),
        ([("Insulation", 0.2)], 0.12, None),
        ([("Xyz", 0.2)], 0.2, None),
    ],
)
def test_layers_that_contradict_a_declared_value(layers, declared, by_layers):
    found, findings = outcome(wall(*layers, u=declared))
    assert found.u_value == pytest.approx(declared)
    assert f"layers give {by_layers}" in findings["contradicted-u-value"] if by_layers else not findings


def test_a_value_that_no_material_could_give_is_not_used():
    found, findings = outcome(wall(("Concrete", 0.02), u=0.25))
    assert (found.u_value, set(findings)) == (pytest.approx(1 / 0.18), {"impossible-u-value"})
    panel = Layer("Panel", 0.02, Sourced(0.005, "model"), Sourced(200, "model"))
    assert outcome(replace(wall(u=0.25), layers=(panel,)))[0].u_value == pytest.approx(0.25)


@pytest.mark.parametrize(
    ("declared", "used", "codes"), [(6.7069, 1.52, {"impossible-u-value"}), (3.6886, 3.6886, {"preset-u-value"})]
)
def test_doubtful_windows(declared, used, codes):
    found, findings = outcome(element("e", "window", u=declared), side=Side(openings=(("e", "window", 10),)))
    assert (found.u_value, set(findings)) == (pytest.approx(used), codes)


def test_a_bare_sheet_is_as_bad_as_it_is():
    found, findings = outcome(wall(("Steel", 0.001)), side=Side("e", build_up=(Leaf("e", 0.001),)))
    assert (found.u_value, set(findings)) == (pytest.approx(1 / 0.17002), {"bare-sheet"})


def test_a_slab_of_metal_is_of_unknown_make():
    found, findings = outcome(element("e", "roof", layers=[("Aluminium", 0.38)]), key="top")
    assert (found.u_basis.source, set(findings)) == ("assumption", {"solid-metal"})


@pytest.mark.parametrize(("made", "verdict"), [(wall(), "not_checked"), (wall(u=0.24), "pass")])
def test_only_a_known_make_meets_a_limit(made, verdict):
    (dwelling,) = evaluate(building([box("Bedroom", SIZE, south=Side("e"))], [made]), project()).dwellings
    assert [one.verdict for one in dwelling.requirements if one.code == "u_wall"] == [verdict]
