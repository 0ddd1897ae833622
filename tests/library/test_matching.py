"""Materials and room uses by name. The expected readings are model-labelled."""

import pytest

from bimcheck.library import Library
from bimcheck.library.tables import table
from bimcheck.library.uses import is_unheated, match_use, use_of
from bimcheck.model.building import Space
from bimcheck.wording import words
from tests.library import accuracy

match = Library().match


@pytest.mark.parametrize(
    ("name", "material"),
    [
        ("Stahlbeton 2747937872", "reinforced concrete"),
        ("BETON ARME (Coulé)", "reinforced concrete"),
        ("Cellenbetonblokken 15", "aerated concrete"),
        ("Dämmputz", "insulating render"),
        ("Gasbetonblok", "aerated concrete"),
        ("Beton - Estrich", "screed"),
        ("Concrete, Sand/Cement Screed", "screed"),
        ("Masonry - Concrete Block", "concrete block"),
        ("Maçonnerie - Isolant", "insulation"),
        ("Waermedaemmung - hart", "insulation"),
        ("D\x8ammung, Aussen", "insulation"),
        ("Insulation - EPS", "expanded polystyrene"),
        ("Isolation - Polystyrène extrudé", "extruded polystyrene"),
        ("Mineralwool 035", "mineral wool"),
        ("Toiture - Chevronnage & Laine de verre", "glass wool"),
        ("stone_sand-lime", "sand-lime brick"),
        ("Wood - Sheathing - plywood", "plywood"),
        ("Metall - Edelstahl gebürstet", "stainless steel"),
        ("Misc. Air Layers - Air Space", "air"),
        ("Air Infiltration Barrier", "polyethylene film"),
        ("Paint - Slate Grey", "paint"),
        ("Oak, varnish", "hardwood"),
        ("NLRS_f2_kalkzandsteen lijmblok 150mm", "sand-lime brick"),
        ("LÃ DE ROCHA 50", "mineral wool"),
        ("Betão armado C30", "reinforced concrete"),
        ("Газобетонный блок", "aerated concrete"),
        ("Roofing - Barrier", "roofing membrane"),
        ("Site - Grass", "green roof substrate"),
        ("Timber studs 38x140", "stud layer"),
        ("B0F1_01_Maó Massís", "brick"),
        ("Morter de Guix", "gypsum plaster"),
        ("Hormigón Armado - Estructural", "reinforced concrete"),
        ("Bloque de Hormigón", "concrete block"),
        ("Lana di roccia", "mineral wool"),
        ("Wełna mineralna 15 cm", "mineral wool"),
        ("Cegla pelna", "brick"),
        ("Gipsskiva 13", "plasterboard"),
        ("Armeret beton", "reinforced concrete"),
        ("Dampspaerre", "polyethylene film"),
        ("Isolasjon", "insulation"),
        ("Teräsbetoni", "reinforced concrete"),
    ],
)
def test_materials(name, material):
    assert match(name).entry.id == material


@pytest.mark.parametrize(
    "name",
    [
        "",
        "012021070",
        "Default Wall",
        "Solid 397409098",
        "Stair",
        "Steps",
        "Finish",
    ],
)
def test_names_that_tell_no_material(name):
    assert match(name).certainty == "none"


@pytest.mark.parametrize(
    ("name", "candidates"),
    [
        ("Chape isolante", {"screed", "insulation"}),
        ("Perlitbeton", {"concrete"}),
        ("Polystyrene concrete", {"expanded polystyrene", "concrete"}),
        ("Brick and plaster", {"brick", "gypsum plaster"}),
        ("Plywood + wood fibre", {"plywood", "wood fibre insulation"}),
        ("Insulated metal panel", {"steel", "insulation"}),
        ("Marble effect", {"marble"}),
        ("Concrete paint", {"concrete", "paint"}),
        ("Tiles", {"ceramic tile", "clay roof tile"}),
        ("Glass fibre", {"glass wool"}),
        ("Kalkzantsteen", {"sand-lime brick"}),
    ],
)
def test_doubtful_names_give_candidates_and_no_entry(name, candidates):
    assert match(name).certainty == "doubtful"
    assert {material.id for material in match(name).candidates} == candidates


def test_a_thick_layer_is_not_made_of_its_paint():
    assert match("Paint - white", thickness=0.001).entry.id == "paint"
    assert match("Paint - white", thickness=0.2).certainty == "none"


def test_every_name_in_the_library_finds_its_own_material():
    astray = []
    for id, row in table("materials")["materials"].items():
        terms = [id, *(term for key in ("names", "loose", "families", "finishes") for term in row.get(key, ()))]
        astray += [term for term in terms if getattr(match(term.strip("*")).entry, "id", None) != id]
    assert astray == []


def test_held_out_real_names(corpus):
    cases = list(accuracy.cases(corpus / "names.tsv", held_out=True))
    telling = [case for case in cases if case.tells]
    assert len(telling) > 150
    assert accuracy.share(telling, "right") >= 0.90
    assert accuracy.share(telling, "wrong") <= 0.02
    assert accuracy.share([case for case in cases if not case.tells], "wrong") <= 0.02


def test_every_use_word_finds_its_own_use():
    for use, terms in table("uses").items():
        assert [term for term in terms if match_use(term.strip("*=")) != use] == []


def test_every_figure_has_a_source_and_a_mark():
    tables = (table("materials")["materials"], table("products")["products"], table("defaults")["u_values"])
    for row in (row for rows in tables for row in rows.values()):
        assert ("acoustic_source" in row) == bool(row.keys() & {"wave_speed", "dynamic_stiffness"})
        assert row["source"]
        assert row["status"] in ("checked", "recalled")


@pytest.mark.parametrize(
    ("name", "use"),
    [
        ("Kochen   Wohnen Essen", "living"),
        ("Студия-гостиная", "living"),
        ("Sala de estar", "living"),
        ("Room over garage", "unknown"),
        ("Berging onder de trap", "utility"),
        ("Chambre froide", "utility"),
        ("Slaapkamer 2", "bedroom"),
        ("ZIMMER-1-3", "bedroom"),
        ("Attic bedroom", "bedroom"),
        ("Kueche #2 #0020", "kitchen"),
        ("Waschküche", "utility"),
        ("Master bedroom en-suite", "bedroom"),
        ("SdB01", "bathroom"),
        ("Flur Keller Ost", "circulation"),
        ("Sports hall", "sports"),
        ("Gruppenbüro 12", "office"),
        ("KELLERRAUM-1-1", "cellar"),
        ("Dachboden-2", "attic"),
        ("Гараж", "garage"),
        ("Room", "unknown"),
        ("Espaço", "unknown"),
        ("EG-Raum-1-H-1", "unknown"),
    ],
)
def test_uses(name, use):
    assert match_use(name) == use


def test_the_name_tells_the_use_before_the_properties():
    assert use_of(Space("1", "Kitchen", uses=("Living Spaces",))).value == "kitchen"
    use = use_of(Space("1", "Room", uses=("Rooms", "OfficeOpenPlan")))
    assert (use.value, use.source) == ("open_office", "model")
    assert "OfficeOpenPlan" in words(use.note)
    assert use_of(Space("1", "Room", uses=("Rooms",))).source == "assumption"


def test_a_plenum_or_an_unconditioned_room_is_unheated():
    assert is_unheated(Space("1", "sp-12", uses=("Unconditioned",)))
    assert is_unheated(Space("1", "Plenum 2"))
    assert not is_unheated(Space("1", "sp-12", uses=("HeatedAndCooled",)))
