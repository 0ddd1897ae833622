"""The search, the comparison and the API."""

import random
import re

import pytest
from click.testing import CliRunner

from bimcheck.acoustics.bands import THIRDS
from bimcheck.catalog.products.content import Content, Performance
from bimcheck.catalog.products.generic import load_generic_products
from bimcheck.catalog.products.models import Product, public_products
from bimcheck.catalog.products.record import product_record
from bimcheck.catalog.products.saving import save_product
from bimcheck.catalog.search import query
from bimcheck.catalog.search.filters import Filters
from bimcheck.cli import main
from bimcheck.library import Library, load_library
from bimcheck.library.remote.records import offer_of
from tests.catalog.typed import ANNEX_C
from tests.conftest import ROOT

SPECTRUM = dict(zip(THIRDS, ANNEX_C, strict=True))


def content(name, category="glazing", rw=None, u=None, bands=None, thickness=None, **fire):
    performances = {key: Performance({"class": spelt}) for key, spelt in fire.items()}
    if rw:
        performances["r"] = Performance({"weighted": rw, "c": -2, "ctr": -3}, bands or {})
    if u:
        performances["u_value"] = Performance({"value": u})
    return Content(name, category, general={"thickness": thickness} if thickness else {}, performances=performances)


@pytest.fixture
def shelf(company, other_company):
    glass = [
        content("Verre feuilleté 44.2", rw=38, u=1.1, thickness=0.0288),
        content("Plain pane", rw=30, u=1.0, bands=SPECTRUM),
        content("Boastful pane", rw=45, u=1.0, bands=SPECTRUM),
    ]
    bricks = [
        content("Brandtür Ørsted", "door", rw=40, u=1.8, fire_resistance="EI2 60-C5", fire_reaction="B-s1,d0"),
        content("Screen", "wall", fire_resistance="E 120", fire_reaction="A1"),
        content("Deck", "roof", fire_resistance="REI-M 30", fire_reaction="E", fire_roof="BROOF(t1), CROOF(t3)"),
    ]
    made = [save_product(one, company=company) for one in glass]
    made += [save_product(one, company=other_company) for one in bricks]
    made.append(save_product(content("Block", "wall"), generic_key="block"))
    return {version.content.name.split()[0]: version.product for version in made}


def names(client, filters):
    return {one["name"].split()[0] for one in client.get(f"/api/products?{filters}").json()["results"]}


def test_each_filter_finds_what_it_says_on_the_page_and_in_the_api(client, shelf, other_company):
    expected = {
        "q=": " ".join(shelf),
        "q=FEUILLETE": "Verre",
        "q=44.2+feuil": "Verre",
        "q=brandtur+orsted": "Brandtür",
        "q=Doors": "Brandtür",
        "q=pane+test+glass": "Plain Boastful",
        "q=pane+bricks": "",
        "q=4": "",
        "q=%25pane'--": "Plain Boastful",
        "category=wall": "Screen Block",
        "category=wall&generic=false": "Screen",
        "generic=true": "Block",
        "company=BRÍCKS": "Brandtür Screen Deck",
        "company=pane": "",
        f"company={other_company.pk}&category=wall": "Screen",
        "rw_ctr_min=35&u_value_max=1.1": "Verre",  # the boastful pane's spectrum gives 27
        "rw_ctr_min=35&u_value_max=1,09": "",
        "rw_min=30&rw_max=30": "Plain Boastful",
        "rw_min=0": "Verre Plain Boastful Brandtür",
        "thickness_mm_min=28.8&thickness_mm_max=28.8": "Verre",
        "fire_reaction=B": "Brandtür Screen",
        "fire_resistance=ei60": "Brandtür",
        "fire_resistance=E+30": "Brandtür Screen Deck",
        "fire_resistance=R+30": "Deck",
        "fire_resistance=EI1+30": "",
        "fire_roof=BROOF(t1)": "Deck",
        "fire_roof=BROOF(t3)": "",
    }
    for filters, found in expected.items():
        assert names(client, filters) == set(found.split()), filters
        assert set(re.findall(r'aria-label="Compare (\w+)', client.get(f"/?{filters}").text)) == set(found.split())


def test_a_bad_filter_gets_a_message_and_no_products(client, shelf):
    causes = {
        "rw_min=loud": "Give a number",
        "rw_min=nan": "Give a number",
        "u_value_max=1e999": "Give a number",
        "mass_min=1,200": "decimals or thousands",
        "rw_min=40&rw_max=30": "at least 40 and at most 30",
        "rw_min=1&rw_min=2": "more than once",
        "category=pane": "Choose one of: glazing",
        "fire_resistance=60": "such as EI 60",
        "q=%00": "Null characters",
        "q=%25": "letters or digits",
        "q=" + "+".join("abcdefghijk"): "at most 10",
        "after=" + "9" * 30: "less than or equal",
        "limit=101": "less than or equal to 100",
    }
    for filters, cause in causes.items():
        answer, page = client.get(f"/api/products?{filters}"), client.get(f"/?{filters}")
        assert answer.status_code == page.status_code == 400, filters
        assert cause in answer.json()["error"] and cause in page.text and "Plain pane" not in page.text
    misspelt = client.get("/api/products?rw_crt_min=35")
    assert misspelt.status_code == 400 and '"rw_ctr_min"' in misspelt.json()["filters"]["rw_crt_min"]
    assert "was ignored" in client.get("/?rw_crt_min=35").text
    assert "was ignored" in client.get("/?items=10").text


@pytest.mark.parametrize("few", [1, 1000])
def test_the_pages_give_each_match_once_whichever_way_they_are_found(client, company, monkeypatch, few):
    monkeypatch.setattr(query, "_FEW", few)
    chance = random.Random(1)
    made = [(chance.choice(["clear", "tinted"]), chance.randint(30, 40), chance.choice([0.6, 1.1])) for _ in range(30)]
    ids = [save_product(content(word, rw=rw, u=u), company=company).product.pk for word, rw, u in made]
    tests = {
        "q=tinted+glazing&rw_min=33": lambda word, rw, u: word == "tinted" and rw >= 33,
        "q=glazing&rw_max=34&u_value_max=1": lambda word, rw, u: rw <= 34 and u <= 1,
        "rw_min=35": lambda word, rw, u: rw >= 35,
    }
    for filters, holds in tests.items():
        url, found = f"/api/products?{filters}&limit=2", []
        while url:
            page = client.get(url).json()
            found, url = found + [one["id"] for one in page["results"]], page["next"]
            save_product(content("tinted", rw=33, u=2.0, category="door"), company=company)
            assert page["results"]
        assert found == [id for id, one in zip(ids, made, strict=True) if holds(*one)][::-1]


def test_the_number_of_queries_is_fixed(client, shelf, django_assert_num_queries):
    every = "&".join(f"id={one.pk}" for one in list(shelf.values())[:6])
    for url, count in {"/api/products?q=test&rw_min=5": 2, "/?q=test&rw_min=5": 2, f"/compare/?{every}": 1}.items():
        with django_assert_num_queries(count):
            assert "Boastful" in client.get(url).text


def test_the_index_follows_new_versions_and_a_companys_new_name(client, shelf, company):
    save_product(content("Quiet sheet"), product=shelf["Plain"])
    assert (names(client, "q=plain"), names(client, "q=quiet")) == (set(), {"Quiet"})
    company.name = "Test Crystal"
    company.save()
    assert (names(client, "company=glass"), names(client, "q=crystal+sheet")) == (set(), {"Quiet"})


def test_what_is_hidden_withdrawn_or_blocked_is_nowhere(client, shelf, other_company):
    Product.objects.filter(pk=shelf["Plain"].pk).update(hidden=True)
    Product.objects.filter(pk=shelf["Verre"].pk).update(withdrawn=True)
    other_company.blocked = True
    other_company.save()
    assert names(client, "") == {"Boastful", "Block"} and names(client, "q=test") == {"Boastful"}
    for id in (shelf["Plain"].pk, shelf["Verre"].pk, shelf["Deck"].pk, 10**30):
        answer = client.get(f"/api/products/{id}")
        assert (answer.status_code, answer.json()["code"]) == (404, "no_such_product")
    page = client.get("/compare/", {"id": [shelf["Plain"].pk, shelf["Deck"].pk, shelf["Block"].pk]}).text
    assert page.count("is not in the catalog") == 2 and "Plain" not in page and "Deck" not in page


def test_a_comparison_overlays_the_spectra_and_marks_a_wrong_rating(client, shelf):
    page = client.get("/compare/", {"id": [shelf[name].pk for name in ("Plain", "Verre", "Boastful")]}).text
    assert page.count("<figure") == 1 and page.count("<circle") == 32
    assert "No values by band: Verre" in page and "28.8 mm" in page and page.count("rating disagrees") == 1
    assert "30 (−2; −3) dB<small>declared 45 (−2; −3) dB" in page
    for ids in (["x"], ["9" * 30], range(1, 8)):
        assert client.get("/compare/", {"id": list(ids)}).status_code == 400


def test_users_text_stays_text(client, company):
    id = save_product(content('"><script>pane', rw=30, bands=SPECTRUM), company=company).product.pk
    for url in ('/?q="><script>pane', '/?rw_min="><script>&"><script>=1', f"/compare/?id={id}"):
        page = client.get(url).text
        assert "<script>" not in page and "&lt;script&gt;" in page


def test_the_manual_names_every_filter_and_every_key_of_the_record(client, shelf):
    def keys(value):
        return {*value, *(key for one in value.values() for key in keys(one))} if isinstance(value, dict) else set()

    page = (ROOT / "docs/reference/catalog.md").read_text("utf-8")
    named = set(re.findall(r"\w+", " ".join(re.findall(r"`[^`\n]+`", page))))
    filters = {re.sub("_(min|max)$", "", name) for name in Filters(client.get("/").wsgi_request.GET).fields}
    assert (filters | keys(client.get(f"/api/products/{shelf['Plain'].pk}").json())) - named == set()


def test_the_client_reads_every_generic_product_and_never_rates_it_higher(db):
    load_generic_products()
    for product in public_products().select_related("current"):
        offer = offer_of(product_record(product.current, product=product), "http://127.0.0.1")
        assert offer.entry, (offer.name, offer.obstacle)
        assert getattr(offer.entry, "atr", None) == (product.rw_ctr or product.dnew_ctr)
        if (twin := Library().product(offer.name)) and twin.atr:
            assert offer.entry.atr <= twin.atr


def test_the_command_searches_imports_and_updates(site, shelf, own_library):
    def run(*words):
        return CliRunner().invoke(main, ["library", *map(str, words)], catch_exceptions=False).output

    assert run("search", "--catalog", site, "--where", "limit=1", "--where", "rw_min=30").count(" dB") == 4
    assert 'Did you mean "rw_min"' in run("search", "--catalog", site, "--where", "rwmin=30")
    run("import", "--catalog", site, shelf["Boastful"].pk, shelf["Plain"].pk)
    assert load_library().product("Test Glass Boastful pane").rating.rw == 30
    save_product(content("Plain pane", rw=30, u=0.9, bands=SPECTRUM), product=shelf["Plain"])
    Product.objects.filter(pk=shelf["Boastful"].pk).update(withdrawn=True)
    said = run("update")
    assert 'Boastful pane" is withdrawn' in said and "u_value: 1 W/m²K -> 0.9 W/m²K" in said
