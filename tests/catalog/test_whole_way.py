"""From a manufacturer's registration to a room's verdict, with a real server, a real browser and the real commands."""

import email
import email.policy
import json
import re
import subprocess
import sys

import pytest

from bimcheck.acoustics.bands import THIRDS
from tests.catalog.servers import DEADLINE, serving
from tests.catalog.typed import ANNEX_C
from tests.outputs.report.browser import chromium

GAIN = 12
"""On every band of the example of ISO 717-1, which makes its 30 (-2; -3) dB into 42 (-2; -3) dB."""
WINDOW = "window with Test Glass Stiltë 44.2"


@pytest.fixture
def browser():
    with chromium() as running:
        yield running


def bimcheck(*words):
    command = [sys.executable, "-X", "utf8", "-m", "bimcheck", *map(str, words)]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=DEADLINE)
    assert run.returncode == 0, run.stderr
    return run.stdout


def register(page, mail, password):
    page.get_by_role("link", name="Register").click()
    details = {"email": "glass@example.org", "name": "Test Glass", "address": "1 Test Street", "country": "Belgium"}
    for name, value in details.items():
        page.fill(f"#id_{name}", value)
    page.get_by_role("button", name="Register").click()
    page.wait_for_url("**/sent/")
    (letter,) = mail.iterdir()
    text = email.message_from_bytes(letter.read_bytes(), policy=email.policy.default).get_content()
    page.goto(re.search(r"http://\S+/activate/\S+", text)[0])
    for field in page.locator("[type=password]").all():
        field.fill(password)
    page.get_by_role("button", name="Activate").click()


def enter_with_a_wrong_rating(page):
    page.get_by_role("link", name="Our products").click()
    page.locator("a[href='/products/new/']").first.click()
    page.fill("#id_name", "Stiltë 44.2")
    page.select_option("#id_category", "glazing")
    page.click("[for=tab-thermal]")
    page.fill("#id_u_value", "1,0")
    page.click("[for=tab-acoustic]")
    page.click("#r > summary")
    for band, value in zip(THIRDS, ANNEX_C, strict=True):
        page.fill(f"#id_r_{band}", f"{value + GAIN:.1f}")
    page.fill("#id_rw", "47")
    page.click("button:text-is('Save')")
    page.wait_for_selector("text=Saved as version 1")


def correct(page):
    page.get_by_role("link", name="Edit", exact=True).click()
    page.click("[for=tab-acoustic]")
    page.fill("#id_rw", "42")
    page.click("button:text-is('Save')")
    page.wait_for_selector("text=Saved as version 2")


def find_and_compare(page):
    page.get_by_role("link", name="Search", exact=True).click()
    page.get_by_label("Rw + Ctr at least", exact=True).fill("35")
    page.get_by_label("U at most", exact=True).fill("1,1")
    page.get_by_role("button", name="Apply filters").click()
    page.wait_for_url("**/?rw_ctr_min=35&u_value_max=1%2C1")
    assert page.locator(".results .name").all_inner_texts() == ["Stiltë 44.2"]
    page.get_by_label("Compare Stiltë").check()
    page.get_by_role("link", name="Clear all").click()
    page.wait_for_url(lambda url: "?" not in url)
    page.get_by_label("Words").fill("GLAZING 4-4")
    page.keyboard.press("Enter")
    page.wait_for_url("**/?q=*")
    page.get_by_label("Compare Glazing 4-4", exact=True).check()
    page.get_by_role("button", name="Compare").click()
    page.wait_for_selector(".compared")


def test_a_glazing_goes_from_its_manufacturer_into_a_rooms_verdict(browser, password, samples, tmp_path, own_library):
    def bedroom(*options):
        bimcheck("check", samples / "house.ifc", "--out", tmp_path / "out", *options)
        spaces = json.loads((tmp_path / "out" / "results.json").read_text(encoding="utf-8"))["spaces"]
        return next(space["facade"] for space in spaces if space["name"] == "Bedroom 2")

    with serving(tmp_path / "data") as port:
        site, faults = f"http://127.0.0.1:{port}", []
        page = browser.new_page()
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("console", lambda message: faults.append(message.text))
        page.goto(site)
        register(page, tmp_path / "data" / "mail", password)
        enter_with_a_wrong_rating(page)
        assert page.locator("#r .badge").all_inner_texts()[0] == "does not agree"
        correct(page)
        assert page.locator("#r .badge").all_inner_texts()[0] == "agrees" and not page.locator(".badge.bad").count()
        number = page.url.split("/")[-2]
        find_and_compare(page)
        assert page.locator(".compared .name").all_inner_texts() == ["Stiltë 44.2", "Glazing 4-4"]
        assert page.locator(".spectrum > svg polyline").count() == 2
        assert "42 (−2; −3) dB" in page.inner_text(".compared") and faults == []
        page.set_viewport_size({"width": 360, "height": 740})
        for address in (page.url, site):
            page.goto(address)
            assert page.evaluate("document.documentElement.scrollWidth") == 360
        page.close()

        assert bimcheck("library", "search", "--catalog", site, "stilte").split()[0] == number
        bimcheck("library", "import", "--catalog", site, number)

    before = bedroom()
    assert "fail" in [plane["verdict"] for plane in before["planes"]]
    assert WINDOW in before["fix"]["changes"][0]["products"]
    project = tmp_path / "project.toml"
    project.write_text(f'format = 1\n[elements]\n"*" = {{ kind = "window", product = "{WINDOW}" }}', encoding="utf-8")
    after = bedroom("--project", project)
    assert {plane["verdict"] for plane in after["planes"]} == {"pass"}
    # EN 14351-1, annex B: glass of 36 dB or more makes a window of 34 dB, and one of over 2.7 m² loses 1 dB.
    assert 34 - 1 in [part.get("r_atr") for plane in after["planes"] for part in plane["parts"]]
    assert f"catalog {site}, product {number}, version 2" in json.dumps(after)
