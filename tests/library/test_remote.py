"""`bimcheck library` with a catalog that works, fails, or talks nonsense."""

import copy
import subprocess
import sys
import tomllib

import pytest
from click.testing import CliRunner

import bimcheck
from bimcheck.advice.pairs.measures import doors
from bimcheck.cli import main
from bimcheck.library import load_library
from bimcheck.library.remote.client import MOST_PAGES
from bimcheck.library.remote.fields import BadRecord
from bimcheck.library.remote.records import offer_of
from bimcheck.library.remote.transport import LARGEST_ANSWER
from bimcheck.model.building import Rating
from bimcheck.wording import words
from tests.library.mock_catalog import ANNEX_C, mock_catalog, record

pytestmark = pytest.mark.usefixtures("own_library")


@pytest.fixture
def catalog():
    with mock_catalog() as server:
        yield server


def run(*words, status=0):
    result = CliRunner().invoke(main, ["library", *map(str, words)], catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.output


def take(catalog, *records, status=0):
    catalog.offer(*records)
    return run("import", "--catalog", catalog.url, *(one["id"] for one in records), status=status)


def test_a_search_sends_its_filters_and_follows_the_pages(catalog):
    catalog.answers = {
        "/api/products": {"results": [record(3, name="Third")], "next": "?after=3"},
        "/api/products?after=3": {"results": [record(2, name="Second")], "next": f"{catalog.url}/last"},
        "/last": {"results": [record(1, name="First", category="lining")], "next": None},
    }
    lines = run("search", "--catalog", catalog.url + "/", "verre é&", "--where", "rw_ctr_min=35").splitlines()
    assert catalog.asked[0] == "/api/products?q=verre+%C3%A9%26&rw_ctr_min=35"
    assert [line.split()[:2] for line in lines[:3]] == [["3", "Third"], ["2", "Second"], ["1", "First"]]
    assert "RAtr 27 dB" in lines[0] and "cannot be imported" in lines[2]
    assert "more than these 2" in run("search", "--catalog", catalog.url, "--most", 2)


def test_pages_are_not_followed_for_ever(catalog):
    catalog.answers["/api/products"] = {"results": [record()], "next": "?again"}
    assert "nothing new" in run("search", "--catalog", catalog.url, status=2)
    catalog.asked.clear()
    catalog.answers["/api/products"] = lambda handler: handler.reply(
        200, {"results": [record(len(catalog.asked))], "next": "?more"}, {}
    )
    assert "There are more" in run("search", "--catalog", catalog.url, "--most", 10**6)
    assert len(catalog.asked) == MOST_PAGES


def test_no_page_and_no_redirect_leads_to_another_origin(catalog, tmp_path):
    (tmp_path / "page.json").write_text('{"results": [], "next": null}')
    with mock_catalog() as other:
        for link in (other.url, other.url.removeprefix("http:"), (tmp_path / "page.json").as_uri(), "http://["):
            for answer in ({"results": [record()], "next": link}, (302, b"", {"Location": link})):
                catalog.answers["/api/products"] = answer
                assert "not followed" in run("search", "--catalog", catalog.url, status=2)
        assert other.asked == []
    catalog.answers = {"/api/products": (301, b"", {"Location": "/moved"}), "/moved": {"results": [], "next": None}}
    assert "Nothing in the catalog" in run("search", "--catalog", catalog.url)


def test_only_a_plain_web_address_is_taken(catalog, tmp_path):
    place = catalog.url.removeprefix("http://")
    for address in ("", place, f"ftp://{place}", tmp_path.as_uri(), f"http://me:secret@{place}", f"{catalog.url}/a b"):
        assert "not the address of a catalog" in run("search", "--catalog", address, status=2)
    assert catalog.asked == []


def test_a_refused_search_says_why(catalog):
    catalog.answers["/api/products"] = (400, {"error": "rw_min: Give a number.\x1b[2J"}, {})
    said = run("search", "--catalog", catalog.url, "--where", "rw_min=x", status=2)
    assert "rw_min: Give a number." in said and "\x1b" not in said
    assert "KEY=VALUE" in run("search", "--catalog", catalog.url, "--where", "rw>=35", status=2)
    assert "--catalog URL" in run("search", "glass", "--where", "rw_min=35", status=2)


def test_an_import_keeps_the_figures_with_their_source_and_version(catalog):
    take(catalog, record(7, version=3))
    pane = load_library().product("Test Pane")
    assert (pane.rating, pane.u_value) == (Rating(30, -2, -3, tuple(ANNEX_C)), 1.1)
    assert str(pane.credit) == str(pane.acoustic_credit) == f"catalog {catalog.url}, product 7, version 3; declared"
    assert "already" in take(catalog, record(7, version=3))
    run("remove", "Test Pane")
    assert load_library().own.imports == {} and "is imported" in take(catalog, record(7))


@pytest.mark.parametrize(
    ("declared", "values", "counted", "disagrees"),
    [
        ((36, -1, -4), ANNEX_C, Rating(30, -2, -3, tuple(ANNEX_C)), True),
        ((30, 0, 0), ANNEX_C, Rating(30, -2, -3, tuple(ANNEX_C)), True),
        ((28, -2, -3), ANNEX_C, Rating(28, -2, -3), True),  # the spectrum is the flattering one
        ((32, -2, -7), ANNEX_C, Rating(30, -2, -5), True),
        (None, ANNEX_C, Rating(30, -2, -3, tuple(ANNEX_C)), False),
        ((36, -1, -4), ANNEX_C[:15], Rating(36, -1, -4), False),
        ((36,), None, Rating(36), False),
    ],
)
def test_of_a_rating_and_its_spectrum_the_lower_counts(catalog, declared, values, counted, disagrees):
    said = take(catalog, record(declared=declared, values=values))
    pane = load_library().product("Test Pane")
    assert pane.rating == counted
    assert ("the lower counts" in said) == ("the lower counts" in pane.acoustic_credit.source) == disagrees


def test_an_import_takes_all_or_none_and_replaces_nothing(catalog, own_library):
    run("add", "test pane", "--category", "door", "--rw", 20)
    before = own_library.read_bytes()
    assert "--as" in take(catalog, record(2, name="Other"), record(1), status=2)
    assert "project file" in take(catalog, record(2, name="Other"), record(3, category="lining"), status=2)
    assert "outside 0.03 to 8" in take(catalog, record(4, name="Odd", u_value=110), status=2)
    assert "no product 9" in run("import", "--catalog", catalog.url, 2, 9, status=2)
    assert own_library.read_bytes() == before
    run("import", "--catalog", catalog.url, 1, "--as", "Street pane")
    assert (load_library().product("Street pane").atr, load_library().product("Test Pane").category) == (27, "door")


def test_the_servers_text_stays_text(catalog, own_library):
    nasty = record(name='"]\n[entries.x]\x1b[2J\u202e\ud800\\ ' + "long" * 500)
    nasty["general"]["description"] = "'''\x00\x9b\r\nformat = 9"
    catalog.answers["/api/products"] = {"results": [nasty], "next": None}
    said = run("search", "--catalog", catalog.url) + take(catalog, nasty)
    assert said.replace("\n", "").isprintable() and len(said) < 2000
    (id,) = tomllib.loads(own_library.read_text(encoding="utf-8"))["entries"]
    assert (
        id.startswith('Test "] [entries.x] [2J \\ long') and load_library().product(id).description == "''' format = 9"
    )


def test_an_update_shows_what_changed(catalog, own_library):
    take(catalog, record(), record(2, name="Steady"))
    catalog.offer(record(version=2, name="Renamed", u_value=1.0))
    before = own_library.read_bytes()
    assert "u_value: 1.1 W/m²K -> 1 W/m²K" in run("update", "--dry-run")
    assert own_library.read_bytes() == before
    assert run("update").splitlines() == [
        '"Test Pane" goes from version 1 to 2:',
        "  u_value: 1.1 W/m²K -> 1 W/m²K",
        '"Test Steady" is up to date, at version 1.',
    ]
    pane = load_library().product("Test Pane")
    assert pane.u_value == 1.0 and "version 2" in pane.credit.source
    for unfit in (record(version=1), record(version=3, category="door"), record(version=3, u_value=99)):
        catalog.offer(unfit)
        assert "stays at version 2" in run("update", "test pane")
        assert load_library().product("Test Pane") == pane
    assert "did not come from a catalog" in run("update", "brick", status=2)


def test_an_edited_entry_says_so_and_is_overwritten_only_on_request(catalog, own_library):
    take(catalog, record())
    own_library.write_text(own_library.read_text().replace("u_value = 1.1", "u_value = 0.5"))
    assert load_library().product("Test Pane").credit.source.endswith("version 1, edited by you")
    catalog.offer(record(version=2, u_value=1.2))
    assert "edited by you, and is kept" in run("update")
    assert load_library().product("Test Pane").u_value == 0.5
    assert "0.5 W/m²K -> 1.2 W/m²K" in run("update", "--overwrite")
    assert load_library().product("Test Pane").credit.source.endswith("version 2")


def test_a_withdrawn_product_stays_but_is_not_advised(catalog):
    def advised():
        return [one.id for one in load_library().products() if "Test" in one.id]

    take(catalog, record())
    catalog.answers.clear()
    assert "withdrawn" in run("update")
    assert load_library().product("Test Pane").credit.source.endswith("since withdrawn") and advised() == []
    catalog.offer(record())
    assert "is back" in run("update")
    assert advised() == ["window with Test Pane", "Test Pane"]


def drip(handler):
    handler.wfile.write(b"HTTP/1.0 200 OK\r\n")
    for _ in range(200):
        if not handler.server.closing.wait(0.1):
            handler.wfile.write(b"X")


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ((500, b"", {}), "status 500"),
        ((404, b"<html>", {}), "not answer in JSON"),
        ((404, {"detail": "some other site"}, {}), "status 404"),
        ((302, b"", {"Location": "2"}), "keeps redirecting"),
        (b'{"id": 2, "vers', "not answer in JSON"),
        (b"\xff\xfe\x00", "not answer in JSON"),
        pytest.param(b"[" * 100_000, "not answer in JSON", id="nested"),
        pytest.param(b" " * (LARGEST_ANSWER + 1), "over 5 MB", id="large"),
        ([], "is not an object"),
        ({"id": 2, "version": 2, "name": "Other", "category": "door"}, "general is not an object"),
        (record(5), "product 5 when asked for 2"),
        (record(2, u_value=float("nan")), "thermal.u_value.value"),
        (record(2, values=[1e5] * 16), "acoustic.r.bands"),
        (lambda handler: handler.wfile.write(b"hello\r\n"), "no web server"),
        (lambda handler: None, "broke off"),
        (drip, "took over 1 s"),
    ],
)
def test_a_failing_server_leaves_the_library_as_it_was(catalog, own_library, answer, cause):
    take(catalog, record(), record(2, name="Second"))
    before = own_library.read_bytes()
    catalog.offer(record(version=2, u_value=0.6))
    catalog.answers["/api/products/2"] = answer
    assert cause in run("update", "--timeout", 1 if answer is drip else 30, status=2)
    assert own_library.read_bytes() == before


def places(value, path=()):
    yield path
    inner = value.items() if isinstance(value, dict) else enumerate(value[:1]) if isinstance(value, list) else ()
    for key, one in inner:
        yield from places(one, (*path, key))


def test_any_wrong_value_anywhere_in_a_record_is_named_or_harmless():
    refused = 0
    for *path, last in filter(None, places(record())):
        for wrong in (None, True, "", "x", -1, 0, 10**400, float("inf"), [], [[]], {}, {"x": 1}):
            holder = spoilt = copy.deepcopy(record())
            for key in path:
                holder = holder[key]
            holder[last] = wrong
            try:
                offer = offer_of(spoilt, "http://127.0.0.1")
            except BadRecord:
                refused += 1
            else:
                assert offer.obstacle or (offer.entry.atr or 0) <= 27
    assert refused > 150


def test_imported_products_are_advised_and_credited(catalog, samples, tmp_path):
    take(
        catalog,
        record(1, name="Window", category="window", declared=(42, -1, -4), values=None),
        record(2, name="Pane", declared=(45, -2, -6), values=None),
        record(3, name="Vent", category="vent", declared=(47, -1, -3), values=None),
        record(4, name="Door", category="door", declared=(41, -1, -3), values=None),
    )
    assert any('Rw + C of 40 dB, such as "Test Door"' in words(rung.text) for rung in doors(load_library()))
    project = tmp_path / "project.toml"
    project.write_text(
        'format = 1\n[elements]\n"*" = { kind = "window", product = "window with Test Pane" }\n'
        "[ventilation]\nvent = { dne_w = 28, c = 0, ctr = 0 }"
    )
    for settings, advised in ((None, {"Test Window", "window with Test Pane"}), (project, {"Test Vent"})):
        results = bimcheck.check(samples / "house.ifc", settings)
        fixes = [space.facade.fix for space in results.spaces if space.facade and space.facade.fix]
        assert advised <= {id for fix in fixes for change in fix.changes for id in change.products}
    assert f"glazing of catalog {catalog.url}, product 2, version 1" in repr(results)


def test_the_client_needs_no_django_and_the_library_no_network():
    script = (
        "import sys, bimcheck.cli.library; assert 'bimcheck.library.remote' not in sys.modules;"
        "import bimcheck.cli.library_catalog; assert 'django' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True, timeout=120)
