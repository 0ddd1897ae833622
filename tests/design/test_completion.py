from dataclasses import replace
from math import nan

import pytest

from bimcheck.acoustics import rate_airborne
from bimcheck.design import resolve
from bimcheck.library.products import generic_rating
from bimcheck.library.tables import table
from bimcheck.model.building import Layer, Rating, Sourced
from bimcheck.model.provenance import Input
from bimcheck.wording import words
from tests.boxes import building, element, project


def complete_element(one):
    return resolve(building([], [one]), project()).elements[one.id]


def test_layers_get_only_what_they_lack():
    own = Sourced(0.031, "model")
    layers = (Layer("EPS", 0.1, own), Layer("Air", 0.03, Sourced(0.025, "model")), Layer("Mystery", 0.1))
    foam, air, mystery = complete_element(replace(element("wall"), layers=layers)).layers
    assert (foam.conductivity, foam.density.value, foam.density.source) == (Input(0.031, "model"), 24, "library")
    assert "checked" in words(foam.density.note)
    assert air.air
    assert (mystery.conductivity.value, mystery.conductivity.source) == (0.51, "assumption")


def test_a_doubtful_match_stays_an_assumption_and_names_its_candidates():
    (layer,) = complete_element(element("wall", layers=[("Concrete with EPS", 0.2)])).layers
    assert (layer.conductivity.source, layer.wave_speed) == ("assumption", None)
    assert "concrete" in words(layer.conductivity.note) and "may mean" in words(layer.conductivity.note)


def test_a_bare_window_is_ordinary_double_glazing():
    window = complete_element(element("w", "window"))
    values = (window.u_value, window.g_value, window.glazed_fraction)
    assert [value.value for value in values] == pytest.approx([0.7 * 1.1 + 0.3 * 1.7 + 3 * 0.08, 0.59, 0.7])
    assert {value.source for value in (*values, window.rating)} == {"assumption"}


@pytest.mark.parametrize(("u_value", "g_value"), [(0.8, 0.5), (1.4, 0.59), (2.9, 0.78), (5.5, 0.88)])
def test_the_g_value_suits_the_declared_u_value(u_value, g_value):
    window = complete_element(element("w", "window", u=u_value))
    assert (window.u_value.value, window.g_value.value) == (u_value, g_value)


def test_doors_are_opaque_unless_something_says_glass():
    plain, patio = (complete_element(element(name, "door")) for name in ("Haustür", "Terrassentuer"))
    assert (plain.u_value.value, plain.g_value) == (4.0, None)
    assert (patio.u_value.value, patio.g_value.value) == (1.52, 0.59)


def test_values_that_no_formula_can_use_are_missing():
    window = complete_element(element("w", "window", u=0, rating=Rating(nan)))
    assert (window.u_value.source, window.rating.source) == ("assumption", "assumption")


def test_the_project_file_says_where_north_is():
    assert resolve(building([]), project("site.true_north = 30")).true_north.value == 30


@pytest.mark.parametrize("name", [name for name in table("defaults")["sound"] if generic_rating(name).value.spectrum])
def test_generic_spectra_agree_with_their_ratings(name):
    listed = generic_rating(name).value
    rated = rate_airborne(listed.spectrum)
    assert (rated.rw, rated.rw + rated.ctr) == pytest.approx((listed.rw, listed.rw + listed.ctr), abs=1)
