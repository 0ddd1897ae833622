"""From layers to a rating: what is recognised, what it adds, and which limits are told. Figures are by hand."""

from math import log10, sqrt

import pytest

from bimcheck.design.elements import ResolvedElement
from bimcheck.design.typed_layers import typed_layers
from bimcheck.evaluation import evaluate
from bimcheck.library import Library
from bimcheck.model.building import Leaf, Surface
from bimcheck.predict.elements.build_up import build_up_of
from bimcheck.predict.elements.insulation import insulation
from bimcheck.predict.elements.ratings import airborne, impact
from bimcheck.project.acoustics import Acoustics
from bimcheck.project.file import load_project
from tests.boxes import NORMALS, Side, box, building, element

SLAB = "concrete 200mm rho=2000"  # 400 kg/m²
RW, CTR = 37.5 * log10(400) - 42, -7
SCREED = "screed 35mm rho=2100, impact mineral wool 20mm s=8"


def made(*texts, side="south", beyond="outside"):
    """A surface with one element for each text, and those elements."""
    layers = [typed_layers([text], Library()) for text in texts]
    elements = {f"e{n}": ResolvedElement(f"e{n}", "", "wall", layers=own) for n, own in enumerate(layers)}
    leaves = tuple(Leaf(id, sum(layer.thickness for layer in own.layers)) for id, own in elements.items())
    return Surface("e0", "wall", beyond, None, 1, 1, NORMALS[side], leaves), elements


def codes(result):
    return {finding.code for finding in result.findings}


@pytest.mark.parametrize(
    ("text", "side", "kind", "roles"),
    [
        ("plaster 1cm brick 14cm EPS 16cm render 1cm", "south", "single leaf", "bonded core outside outside"),
        ("plasterboard 12mm glass wool 5cm concrete 20cm", "south", "single leaf", "lining lining core"),
        ("concrete 20cm PIR 10cm air 3cm softwood 2cm", "south", "single leaf", "core cladding cladding cladding"),
        ("brick 14cm PIR 10cm air 3cm facing brick 9cm", "south", "cavity wall", "core cavity cavity core"),
        ("OSB 15mm glass wool 14cm OSB 15mm air 3cm brick 9cm", "south", "single leaf", "frame frame frame frame core"),
        ("softwood 10cm glass wool 5cm softwood 10cm", "south", "double leaf", "leaf cavity leaf"),
        ("plasterboard 25mm glass wool 10cm plasterboard 25mm", "south", "frame", "leaf cavity leaf"),
        ("steel 1mm", "south", "sheet", "core"),
        ("screed 8cm elastified EPS 2cm CLT 14cm", "floor", "single leaf", "floating floating core"),
        ("plasterboard 12mm softwood 14cm OSB 15mm", "south", "frame", "leaf leaf leaf"),
        ("screed 8cm elastified EPS 2cm OSB 22mm", "floor", "frame", "leaf cavity leaf"),
        ("concrete 20cm PIR 14cm bitumen sheet 1cm", "top", "single leaf", "core roofing roofing"),
        ("plasterboard 12mm glass wool 20cm clay roof tile 7cm", "top", "frame", "leaf cavity leaf"),
    ],
)
def test_what_a_build_up_is(text, side, kind, roles):
    construction = build_up_of(*made(text, side=side))
    assert construction.kind == kind
    assert " ".join(construction.role(stratum).split()[0] for stratum in construction.strata) == roles


def test_a_lining_that_is_its_own_element_gains_and_a_foil_in_it_changes_nothing():
    resonance = 160 * sqrt(0.111 / 0.05 * (1 / 400 + 1 / 10))
    gain = 74.4 - 20 * log10(resonance) - RW / 2
    for wool in ("glass wool 50mm", "glass wool 25mm polyethylene film 0.2mm glass wool 25mm"):
        result = insulation(*made(f"plasterboard 10mm rho=1000 {wool}", SLAB))
        assert result.atr == pytest.approx(RW + CTR + gain)
        assert codes(result) == {"lining-gain-in-every-band"}


@pytest.mark.parametrize(
    ("text", "change", "source", "code"),
    [
        (f"plasterboard 10mm air 5cm {SLAB}", 0, "project", "layers-left-out"),
        (f"plasterboard 10mm PIR 5cm {SLAB}", -10, "assumption", "unknown-dynamic-stiffness"),
        (f"{SLAB} EPS 16cm render 1cm", -3, "assumption", "unknown-dynamic-stiffness"),
        (f"{SLAB} mineral wool 16cm render 1cm", -4, "assumption", "unknown-dynamic-stiffness"),
        (f"{SLAB} mineral wool 16cm air 3cm softwood 2cm", 0, "project", "layers-left-out"),
    ],
)
def test_what_is_not_known_never_gains(text, change, source, code):
    result = insulation(*made(text))
    assert (result.atr, result.basis.source, codes(result)) == (pytest.approx(RW + CTR + change), source, {code})
    assert result.findings[0].ids == ("e0",)


def test_outside_insulation_by_hand():
    x = log10(160 * sqrt(10 * (1 / 400 + 1 / 20)))
    glued, to_site = 87.7 - 39 * x, (1.35 * x - 3.5) * (RW - 53)
    wall = made(f"{SLAB} mineral wool 16cm s=10 render 10mm rho=2000")
    assert insulation(*wall).atr == pytest.approx(RW + CTR + glued + to_site)
    anchored = insulation(*wall, Acoustics(outside_insulation="anchored", glued_share=60))
    assert anchored.atr == pytest.approx(RW + CTR + 0.54 * glued - 1.6 - 1 + to_site)
    assert insulation(*wall, Acoustics("spectral")).spectrum == ()


def test_the_floor_of_iso_12354_tables_l10_and_g10_from_either_side():
    slab = "concrete 220mm rho=2200"
    below = f"{slab} impact mineral wool 20mm s=8 screed 35mm rho=2100"
    for floor in (made(SCREED, slab, side="floor", beyond="space"), made(below, side="top", beyond="space")):
        construction = build_up_of(*floor)
        estimate = airborne(construction, Acoustics())
        steps = impact(construction, estimate)
        assert (estimate.rw, steps.delta_lw, steps.lnw) == pytest.approx((69.3, 32.2, 37.8), abs=0.15)


def test_a_rigid_board_makes_no_floating_floor():
    construction = build_up_of(*made(f"screed 6cm EPS 5cm {SLAB}", side="floor", beyond="space"))
    estimate = airborne(construction, Acoustics())
    assert (estimate.rw, impact(construction, estimate).lnw) == pytest.approx((RW, 164 - 35 * log10(400)))
    assert codes(estimate) == {"unknown-dynamic-stiffness"}


@pytest.mark.parametrize("model", ["mass-law", "din-4109", "spectral"])
@pytest.mark.parametrize("text", ["OSB 15mm glass wool 14cm OSB 15mm", "softwood 10cm glass wool 5cm softwood 10cm"])
def test_frame_and_double_walls_are_never_predicted(text, model):
    result = insulation(*made(text), Acoustics(model))
    assert (result.atr, result.basis.source, codes(result)) == (39, "assumption", {"light-element-not-predicted"})


@pytest.mark.parametrize(
    ("text", "model", "expected"),
    [
        (SLAB, "spectral", set()),
        ("concrete 30cm", "mass-law", {"very-heavy-element"}),
        ("brick 19cm", "mass-law", {"unsealed-masonry"}),
        ("softwood 10cm", "mass-law", {"below-mass-law"}),
        ("softwood 40cm", "din-4109", {"outside-formula-range"}),
        ("granite 15cm", "spectral", {"spectral-model-not-applied"}),
        ("concrete 155mm", "spectral", {"spectral-model-jump"}),
        ("glass 10mm", "spectral", {"glass-not-predicted"}),
        ("plaster 1cm brick 14cm air 5cm brick 9cm", "mass-law", {"cavity-wall-as-one-leaf"}),
    ],
)
def test_limits_are_told(text, model, expected):
    assert codes(insulation(*made(text), Acoustics(model))) == expected


def test_the_project_file_chooses_the_model_and_its_limits_reach_the_results(tmp_path):
    model = building([box("Bedroom", (4, 3, 2.5), south=Side("wall"))], [element("wall", layers=[("Concrete", 0.3)])])
    (tmp_path / "project.toml").write_text('format = 1\n[acoustics]\nelement_model = "spectral"\nedition = 2000\n')
    results = evaluate(model, load_project(tmp_path / "project.toml"))
    (part,) = results.spaces[0].facade.planes[0].parts
    assert "spectral model at 720 kg/m² (EN 12354-1:2000)" in part.basis.note
    assert [finding.ids for finding in results.findings if finding.code == "very-heavy-element"] == [("wall",)]
