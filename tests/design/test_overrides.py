"""The project file's word on materials and elements."""

from dataclasses import replace

import pytest

from bimcheck.common.errors import InputError
from bimcheck.design import resolve
from bimcheck.design.findings import design_findings
from bimcheck.design.plies import plies_of
from bimcheck.evaluation import evaluate
from bimcheck.library import Library
from bimcheck.library.store import Additions
from bimcheck.model.building import Layer, Leaf, Rating, Sourced
from tests.boxes import Side, box, building, element, project

WINDOW = replace(element("0aB", "window", u=1.4), name="Front window", type_name="Tilt [120]")
WALL = element("wall", layers=[("Mystery", 0.2)])


def completed(one, *lines, library=None):
    design = resolve(building([], [one]), project(*lines), library)
    return design.elements[one.id], [finding.code for finding in design_findings(design)]


def wall_u_value(wall, *lines):
    results = evaluate(building([box("Hall", (4, 3, 2.5), south=Side("wall"))], [wall]), project(*lines))
    return results.spaces[0].surfaces[0], [finding.code for finding in results.findings]


@pytest.mark.parametrize("first", range(4))
def test_an_id_beats_a_name_beats_a_type_beats_a_pattern_wherever_they_stand(first):
    lines = ['"0aB".u_value = 1', '"FRONT  window".u_value = 2', '"Tilt [120]".u_value = 3', '"tilt [1?0*".u_value = 4']
    for order in (lines[first:], lines[first:][::-1]):
        window, findings = completed(WINDOW, "[elements]", *order)
        assert (window.u_value.value, window.u_value.source, findings) == (first + 1, "project", [])


def test_among_equals_the_later_line_wins_key_by_key():
    window, _ = completed(WINDOW, "[elements]", '"*" = { u_value = 2, g_value = 0.3 }', '"F*" = { u_value = 1 }')
    assert (window.u_value.value, window.g_value.value, window.rating.source) == (1, 0.3, "assumption")


@pytest.mark.parametrize("line", ['"0AB".u_value = 1', "Front.u_value = 1", '"*" = { kind = "door", u_value = 1 }'])
def test_an_override_that_matches_nothing_is_a_finding(line):
    window, findings = completed(WINDOW, "[elements]", line)
    assert (window.u_value.value, findings) == (1.4, ["unmatched-override"])


def test_a_product_gives_what_it_has_and_a_figure_beats_it():
    window, _ = completed(WINDOW, "[elements]", '"0aB" = { product = "double low-e glazing", g_value = 0.4 }')
    assert window.u_value.value == pytest.approx(0.7 * 1.1 + 0.3 * 1.7 + 3 * 0.08)
    assert (window.g_value.value, window.rating.source) == (0.4, "assumption")


def test_what_does_not_fit_is_not_applied():
    assert completed(WINDOW, 'elements."0aB" = "window grille"') == (completed(WINDOW)[0], ["unfit-override"])
    assert completed(WALL, "elements.wall.g_value = 0.5") == (completed(WALL)[0], ["unfit-override"])


def test_a_product_that_the_library_lacks_gets_its_line_and_the_nearest():
    with pytest.raises(InputError, match=r'line 3: The library has no "acustic window".*acoustic window'):
        completed(WINDOW, "[elements]", '"0aB" = "acustic window"')


def test_a_remembered_product_fills_only_what_the_model_lacks():
    library = Library(Additions(matches={"Tilt [120]": "triple low-e glazing"}))
    window, _ = completed(WINDOW, library=library)
    assert (window.u_value.value, window.g_value.value, window.g_value.source) == (1.4, 0.5, "library")


def test_a_material_beats_the_model_and_ends_the_doubt():
    assert wall_u_value(WALL)[1] == ["unknown-material"]
    for wall in (WALL, replace(WALL, layers=(Layer("Mystery", 0.2, Sourced(1.0, "model")),))):
        surface, findings = wall_u_value(wall, "materials.mystery.conductivity = 0.04")
        assert (surface.u_value, surface.u_basis.source, findings) == (pytest.approx(1 / 5.17), "project", [])


def test_a_doubtful_material_is_a_finding_until_one_is_chosen():
    wall = element("wall", layers=[("Concrete with EPS", 0.2)])
    assert wall_u_value(wall)[1] == ["doubtful-material"]
    assert "doubtful-material" not in wall_u_value(wall, 'materials."Concrete*" = "lightweight concrete"')[1]


def test_a_declared_u_value_counts_before_the_layers_until_it_is_set_aside():
    wall, told = replace(WALL, u_value=Sourced(0.4, "model")), "materials.Mystery.conductivity = 0.04"
    surface, findings = wall_u_value(wall, told)
    assert (surface.u_value, findings) == (pytest.approx(0.4), ["outranked-override"])
    surface, findings = wall_u_value(wall, told, "elements.wall.from_layers = true")
    assert (surface.u_value, findings) == (pytest.approx(1 / 5.17), [])


@pytest.mark.parametrize("flipped", [False, True])
def test_layers_replace_all_that_the_model_says_and_run_from_the_inside(flipped):
    space = box("Hall", (4, 3, 2.5), south=Side("wall", build_up=(Leaf("wall", 0.3, flipped),)))
    model = building([space], [element("wall", u=2, rating=Rating(20, 0, 0))])
    layers = "{ conductivity = 1, density = 2000, thickness = 0.2 },"
    layers += "{ conductivity = 0.04, density = 20, thickness = 0.1 }"
    told = project(f"elements.wall.layers = [{layers}]")
    (wall,) = resolve(model, told).elements.values()
    assert [ply.mass for ply in plies_of(space.shape.surfaces[0], {"wall": wall})] == [400, 2]
    assert wall.rating is None
    assert evaluate(model, told).spaces[0].surfaces[0].u_value == pytest.approx(1 / (0.17 + 0.2 + 2.5))


def test_a_product_without_a_rating_says_that_the_model_s_is_kept():
    def codes(line):
        window = element("window", "window", rating=Rating(40, -1, -3))
        return completed(window, "[elements]", line)[1]

    assert codes('window = "single glazing"') == ["rating-kept"]
    assert codes('window = { product = "single glazing", rating = { rw = 29, c = -2, ctr = -3 } }') == []
