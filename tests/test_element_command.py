"""`bimcheck element`, as an architect would type it."""

import shlex

import pytest
from click.testing import CliRunner

from bimcheck.cli import main
from bimcheck.cli.element import element
from bimcheck.design.typed_layers import typed_layers
from bimcheck.library import Library


def run(line: str) -> tuple[int, str]:
    result = CliRunner().invoke(main, ["element", *shlex.split(line)])
    return result.exit_code, " ".join(result.output.split())


@pytest.mark.parametrize(
    "line",
    [
        "sand-lime brick 175mm EPS 160mm",
        "'Kalksandstein 17,5 cm' 'EPS 0.16m'",
        "'kalkzandsteen' 175 MM + eps 16cm",
        "175mm 'sand-lime brick', 160mm polystyrène expansé",
        "Kalksandstein:175mm/EPS:160mm",
    ],
)
def test_ways_to_type_one_wall(line):
    layers = typed_layers(shlex.split(line), Library())
    assert [(layer.thickness, layer.density.value) for layer in layers] == [(0.175, 1800), (0.16, 24)]


def test_typed_values_beat_the_library_and_say_so():
    status, text = run("concrete 200mm λ=2,0 rho=2000 kg/m³ E=32 EPS 100mm lambda=0.04")
    assert status == 0
    assert f"U {1 / (0.13 + 0.1 + 2.5 + 0.04):.3f} W/m²K" in text
    assert "Rw (C; Ctr) 56 (-1; -7) dB mass law at 400 kg/m²" in text  # 37.5 lg 400 - 42 = 55.6
    assert "2 2000 4000 0.015" in text  # cL = √(32e9 / 2000)
    assert "concrete λ, ρ typed" in text
    assert "ρ library: expanded polystyrene" in text


def test_the_floor_of_iso_12354_tables_l10_and_g10():
    status, text = run("--as floor screed 35mm rho=2100, impact mineral wool 20mm s=8, concrete 220mm rho=2200")
    assert status == 0
    for figure in ("Rw (C; Ctr) 69 ", "ΔRw +10.6 dB", "Ln,w 38 dB", "ΔLw 32.2 dB", "STC", "IIC", "Hz 50 63 80"):
        assert figure in text


def test_a_frame_wall_says_that_it_is_not_predicted():
    status, text = run("--model spectral plasterboard 25mm glass wool 75mm plasterboard 25mm")
    assert status == 0
    assert "assumed, not predicted" in text


def test_thin_and_soft_layers_alone_get_no_default():
    assert f"U {1 / 0.17002:.3f} W/m²K" in run("steel 1mm")[1]
    assert "Rw unknown" in run("EPS 10cm")[1]


def test_a_product_gives_its_test_data():
    assert "47 (-2; -6) dB Bies" in run("stud wall 117 with wool")[1]


def test_the_examples_in_the_help_run():
    examples = [line.split("bimcheck element ")[1] for line in element.help.splitlines() if "bimcheck element " in line]
    assert [run(example)[0] for example in examples] == [0] * 4


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("concrete 200", "lacks a thickness with its unit"),
        ("brick 90 plaster 10mm", "lacks a thickness with its unit"),
        ("brick, concrete 200mm", '"brick" lacks a thickness'),
        ("air 5cm", "only air"),
        ("200mm", "needs a material"),
        ("concrete 200m", "cannot be 200m thick"),
        ("concrete 0mm", "cannot be 0mm thick"),
        ("xyzzy 200mm", 'no "xyzzy"'),
        ("'Concrete with EPS' 200mm", "may mean"),
        ("concrete 200mm lamda=2", 'Did you mean "lambda"'),
        ("concrete 200mm rho=2.4", "from 5 to 25000"),
        ("concrete 200mm rho=heavy", "needs a plain number, in kg/m3"),
        ("concrete 200mm E=30000 MPa", "needs a plain number, in GPa"),
        ("concrete 200mm rho=2000 density=2100", "twice"),
    ],
)
def test_what_is_unclear_is_refused_with_its_cause(line, message):
    status, text = run(line)
    assert status == 2
    assert message in text
