"""The ground cases of ISO 13370 and linked unheated spaces, each against a calculation by hand."""

from math import exp, log, pi

import pytest

from bimcheck.common.errors import InputError
from bimcheck.design import resolve
from bimcheck.evaluation import evaluate
from bimcheck.predict.envelope.paths import EnvelopePredictor
from tests.boxes import Side, box, building, element, project
from tests.predict.test_envelope import SIZE, WALLS, on_slab

# 10 m by 10 m, so B' = 5. The floor has R = 1, so d_t = 0.3 + 2 x 1.21 = 2.72 and U_f = 1 / 1.34.
ELEMENTS = [element(name, u=u, u_value_is_bare=True) for name, u in (("slab", 1), ("wall", 0.5))]
HOUSE = on_slab("Living", (10, 10, 3), **dict.fromkeys(WALLS, Side("wall")))
NO_BRIDGES = "[envelope]", "bridge_surcharge = 0"


def slab(d):
    return 4 / (5 * pi + d) * log(5 * pi / d + 1)


def paths(space, *lines):
    design = resolve(building([space], ELEMENTS), project("[envelope]", *lines))
    return EnvelopePredictor(design).all[space.id].paths


def floor(line=""):
    """U as `evaluate` gives it, and H_pe."""
    results = evaluate(building([HOUSE], ELEMENTS), project("[envelope]", line))
    return results.spaces[0].surfaces[4].u_value, paths(HOUSE, line)[4].periodic_loss


def test_a_plain_slab():
    assert floor() == pytest.approx((slab(2.72), 0.37 * 40 * 2 * log(3.2 / 2.72 + 1)))


@pytest.mark.parametrize(("vertical", "reach"), [("false", 0.6), ("true", 1.2)])
def test_edge_insulation(vertical, reach):
    found = floor(f"edge_insulation = {{ extent = 0.6, thickness = 0.1, conductivity = 0.04, vertical = {vertical} }}")
    psi = -2 / pi * (log(reach / 2.72 + 1) - log(reach / (2.72 + 4.9) + 1))
    far = exp(-reach / 3.2)
    periodic = 0.37 * 80 * ((1 - far) * log(3.2 / 7.62 + 1) + far * log(3.2 / 2.72 + 1))
    assert found == pytest.approx((slab(2.72) + 2 * psi / 5, periodic))


def test_a_crawl_space():
    air = (2 * 0.3 * 1.5 + 1450 * 0.0015 * 4 * 0.05) / 5
    periodic = (0.37 * 80 * log(3.2 / 0.72 + 1) + 100 * air) / 1.34 / (2 / 3.2 + air + 1 / 1.34)
    assert floor("crawl_space = {}") == pytest.approx((1 / (1.34 + 1 / (slab(0.72) + air)), periodic))


def buried(d_w, d_t, z):
    return 4 / (pi * z) * (1 + 0.5 * d_t / (d_t + z)) * log(z / d_w + 1)


def test_a_cellar_that_is_not_modelled():
    cellar = 100 * slab(0.72 + 1) + 80 * buried(2 / 1.5, 0.72, 2) + 0.3 * 40 * 1.5 + 0.33 * 0.3 * 230
    u_value, periodic = floor("cellar = { depth = 2 }")
    assert u_value == pytest.approx(1 / (1.34 + 100 / cellar))
    air, far = 0.3 * 40 * 1.5 + 0.33 * 0.3 * 230, exp(-2 / 3.2)
    soil = 0.37 * 80 * (far * log(3.2 / 0.72 + 1) + 2 * (1 - far) * log(3.2 * 0.75 + 1))
    assert periodic == pytest.approx(100 / 1.34 * (soil + air) / (180 * 2 / 3.2 + air + 100 / 1.34))


def basement(name, **sides):
    walls = dict.fromkeys(WALLS, Side("wall", "ground", depth=2))
    return box(name, (10, 10, 2), floor=Side("slab", "ground", depth=2), **walls, **sides)


def test_a_heated_basement_through_the_year():
    far = exp(-2 / 3.2)
    periodic = 0.37 * 80 * (far * log(3.2 / 2.72 + 1) + 2 * (1 - far) * log(3.2 / 4.34 + 1))
    found = paths(basement("Study"), "crawl_space = {}")
    assert sum(path.periodic_loss for path in found) == pytest.approx(periodic)
    assert sum(path.loss for path in found) == pytest.approx(100 * slab(3.72) + 80 * buried(4.34, 2.72, 2))


def test_a_modelled_cellar():
    living = box("Living", (10, 10, 3), floor=Side("slab", "space", "Cellar", thickness=0))
    cellar = basement("Cellar", top=Side("slab", "space", "Living", thickness=0))
    results = evaluate(building([living, cellar], ELEMENTS), project(*NO_BRIDGES))
    below = 100 * slab(3.72) + 80 * buried(4.34, 2.72, 2) + 0.34 * 0.3 * 200
    assert results.spaces[0].thermal.h_transmission == pytest.approx(1 / (1.34 / 100 + 1 / below))


def test_unheated_spaces_in_a_row_are_solved_together():
    def to(name):
        return Side("e", "space", name, thickness=0)

    spaces = [
        box("Living", SIZE, east=to("Garage")),
        box("Garage", SIZE, west=to("Living"), east=to("Attic")),
        box("Attic", SIZE, west=to("Garage"), south=Side("e")),
    ]
    settings = project(*NO_BRIDGES, "[rooms]", "Attic = { air_changes = 3 }")
    results = evaluate(building(spaces, [element("e", u=2)]), settings)
    assert results.spaces[0].thermal.h_transmission == pytest.approx(1 / (2 / 15 + 1 / (20 + 0.34 * 90)))


def test_one_kind_of_ground_floor():
    with pytest.raises(InputError, match="Keep one"):
        project("[envelope]", "crawl_space = {}", "cellar = { depth = 2 }")
