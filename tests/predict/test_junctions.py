"""Thermal bridges and thermal capacity, each against a calculation by hand."""

from collections import Counter

import pytest

from bimcheck.design import resolve
from bimcheck.evaluation import evaluate
from bimcheck.model.building import Element, Layer, Sourced
from bimcheck.pipeline import run
from bimcheck.predict.envelope.bridges import measure_junctions
from bimcheck.predict.envelope.capacity import layer_capacity
from bimcheck.predict.envelope.paths import EnvelopePredictor
from tests.boxes import Side, box, building, element, project
from tests.predict.test_envelope import SIZE, on_slab

OUT = Side("e")
# A bungalow of 8 m by 3 m, 2.5 m high, in two rooms, with a window of 2 m by 2 m.
BUNGALOW = building(
    [
        on_slab("Living", SIZE, top=OUT, north=OUT, west=OUT, south=OUT, east=Side("e", "space", "Bedroom")),
        on_slab(
            "Bedroom",
            SIZE,
            top=OUT,
            north=OUT,
            east=OUT,
            south=Side("e", openings=(("w", "window", 4),)),
            west=Side("e", "space", "Living"),
        ),
    ],
    [element("e", u=0.2), element("slab", "slab", u=0.2), element("w", "window", u=1)],
)
LENGTHS = {"wall_corner": 10, "outer_corner": 22, "foundation": 22, "opening": 8, "inner_wall": 8, "wall_foot": 3}
PSI = {
    "wall_corner": -0.05,
    "outer_corner": 0.02,
    "foundation": 0.2,
    "opening": 0.04,
    "inner_wall": 0,
    "wall_foot": 0.1,
}
EXPOSED = 24 + 22 * 2.5


def lengths(model):
    found = Counter()
    for envelope in EnvelopePredictor(resolve(model, project())).all.values():
        found.update({one.kind: one.length for one in measure_junctions(envelope.paths)})
    return dict(found)


def bridges(option, psi=None, *lines):
    """H_j, and the codes of the findings."""

    def results(*lines):
        return evaluate(BUNGALOW, project(*lines))

    given = [f"psi = {{ {', '.join(f'{kind} = {value}' for kind, value in psi.items())} }}"] if psi else []
    found = results("[energy]", f'thermal_bridges = "{option}"', "[envelope]", *given, *lines)
    without = results("[envelope]", "bridge_surcharge = 0").dwellings[0].thermal.h_transmission
    return found.dwellings[0].thermal.h_transmission - without, {f.code for f in found.findings if "psi" in f.code}


def test_the_junctions_of_a_real_house(corpus):
    """It is 12 m by 10 m under a roof of 30 degrees: two eaves, a ridge and four verges."""
    model = corpus / "archicad20-fzk-haus.ifc"
    found = lengths(run(model, None, lambda *_: None).building)
    assert found["foundation"] == pytest.approx(44, rel=0.01)
    assert found["outer_corner"] == pytest.approx(3 * 12 + 4 * 5 / 0.866, rel=0.01)
    windows, round_windows, doors = 9 * 2 * (2 + 1.2), 2 * 3.14, 2 * (2.01 + 2.375) + 2 * (1.01 + 2.01)
    assert found["opening"] == pytest.approx(windows + round_windows + doors, rel=0.01)


def test_each_junction_counts_once():
    assert lengths(BUNGALOW) == pytest.approx(LENGTHS)


def test_option_a_sums_the_junctions():
    loss = -0.5 + 0.44 + 4.4 + 0.32 + 0.3
    assert bridges("A", PSI) == (pytest.approx(loss), set())
    assert bridges("A", PSI, "[rooms]", "Living = { extra_bridges = 1.5 }")[0] == pytest.approx(loss + 1.5)


def test_a_junction_without_a_value_is_a_poor_one():
    psi = {kind: value for kind, value in PSI.items() if kind != "opening"}
    assert bridges("A", psi) == (pytest.approx(4.64 + 8 * 0.25), {"unknown-psi"})


def test_option_b_adds_what_exceeds_the_limit():
    assert bridges("B", {"foundation": 0.2}) == (pytest.approx(0.03 * EXPOSED + 22 * 0.15), set())
    assert bridges("B", {"foundation": -0.5})[0] == pytest.approx(0)


def test_option_c_uses_no_psi():
    assert bridges("C", PSI) == (pytest.approx(0.1 * EXPOSED), {"unused-psi"})


def test_a_given_surcharge():
    assert bridges("C", None, "bridge_surcharge = 0.05")[0] == pytest.approx(0.05 * EXPOSED)


def made(name, *layers):
    own = (Layer("", d, *(Sourced(value, "model") for value in (k, rho, 1000))) for d, k, rho in layers)
    return Element(name, name, "wall", layers=tuple(own))


def test_capacity_stops_at_insulation_at_depth_or_half_way():
    elements = [
        made("lined", (0.02, 0.5, 1000), (0.1, 0.04, 30), (0.2, 2, 2400)),
        made("solid", (0.3, 2, 2400)),
        made("partition", (0.1, 1, 1800)),
    ]
    sides = {"south": Side("lined"), "top": Side("solid"), "east": Side("partition", "space", "Hall", 0.1)}
    design = resolve(building([box("Living", SIZE, west=Side("unknown"), **sides)], elements), project())
    found = layer_capacity(design.rooms.values(), design.elements)
    assert found.total - found.assumed == pytest.approx(10 * 20e3 + 12 * 240e3 + 7.5 * 90e3)
    assert found.assumed > 0
