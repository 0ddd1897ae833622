"""A checked house, and a real Chromium that opens reports from a file with the network off."""

import json

import pytest

from bimcheck import pipeline
from bimcheck.outputs.json import results_json
from bimcheck.outputs.report import report_html
from tests.outputs.report.browser import chromium, watched_page

LOUD_STREET = """
format = 1
[noise]
street_class = 3
"""


@pytest.fixture(scope="session")
def house(samples, tmp_path_factory):
    """The sample house on a street loud enough to fail some of its rooms."""
    project = tmp_path_factory.mktemp("report") / "bimcheck.toml"
    project.write_text(LOUD_STREET)
    return pipeline.run(samples / "house.ifc", project, lambda *_: None)


@pytest.fixture(scope="session")
def stored(house):
    """Its `results.json`."""
    return json.loads(results_json(house.results))


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def show(browser, tmp_path):
    """Opens a report. The test fails on any message in the console, dialog or request."""
    with watched_page(browser) as page:

        def show(building, results, difference=None, *, before=""):
            path = tmp_path / "report.html"
            path.write_bytes(report_html(building, results, difference))
            page.add_init_script(before)
            page.goto(path.as_uri())
            page.wait_for_selector("h1")
            return page

        yield show


@pytest.fixture
def page(show, house):
    return show(house.building, house.results)
