"""The report as a file, and what Python prepares for it."""

import math
import re
from dataclasses import replace
from graphlib import TopologicalSorter
from hashlib import sha256
from pathlib import Path

import bimcheck.outputs.report
from bimcheck.outputs.report import report_html
from bimcheck.outputs.report.assumptions import weightiest
from bimcheck.outputs.report.outlines import storeys
from bimcheck.results import Assumption, ElementFix, Fixes
from tests.records import BUILDING, RESULTS

PAGE = Path(bimcheck.outputs.report.__file__).resolve().parent / "page"


def test_the_same_check_gives_the_same_bytes():
    assert report_html(BUILDING, RESULTS) == report_html(replace(BUILDING), replace(RESULTS))


def test_the_policy_allows_no_source_but_the_file_and_the_notice_of_three_is_kept():
    page = report_html(BUILDING, RESULTS).decode()
    policy = re.search(r'Content-Security-Policy" content="([^"]+)"', page)[1]
    directives = {name: sources for name, *sources in map(str.split, policy.split(";"))}
    assert directives["default-src"] == ["'none'"]
    sources = {source for own in directives.values() for source in own if not source.startswith("'sha256-")}
    assert sources == {"'none'", "data:", "'script'"}
    assert "three.js authors" in page


def test_a_figure_that_is_no_number_goes_in_as_unknown():
    def page(volume):
        return report_html(BUILDING, replace(RESULTS, building=replace(RESULTS.building, outer_volume=volume)))

    assert page(math.nan) == page(None) != page(0.0)


def test_storeys_are_ordered_by_height_and_not_by_name_or_place_in_the_file():
    room, loft = (space for space in BUILDING.spaces if space.shape)
    nowhere = replace(room, storey="A site", shape=None)
    spaces = (nowhere, replace(loft, storey="Attic"), replace(room, storey="Ground"))
    assert storeys(replace(BUILDING, spaces=spaces)) == ["Ground", "Attic", "A site"]


def test_the_street_and_unknown_windows_come_before_lesser_assumptions():
    soil = Assumption("Soil", "Sand.", "site.soil_conductivity")
    windows, doors = Assumption("U-values", "Windows."), Assumption("U-values", "Doors.")
    street = Assumption("Noise", "A town street.", "noise.street_class")
    assert weightiest(replace(RESULTS, assumptions=(soil, windows, doors, street))) == [street, windows, soil]


def test_a_long_fix_that_many_dwellings_share_is_stored_once():
    lines = "".join(f'"{sha256(bytes(number)).hexdigest()}" = "window 6-6"\n' for number in range(1000))
    dwelling = replace(RESULTS.dwellings[0], fixes=Fixes((ElementFix("u_window", (), "Replace them.", lines, 1.0),)))
    one, many = (len(report_html(BUILDING, replace(RESULTS, dwellings=(dwelling,) * count))) for count in (1, 50))
    assert many - one < len(lines) / 10


def test_the_modules_of_the_page_import_one_way():
    imports = {
        path: {
            (path.parent / name).resolve() for name in re.findall(r'(?:from|import) "(\..+)";', path.read_text("utf-8"))
        }
        for path in PAGE.rglob("*.js")
    }
    assert PAGE / "dom.js" in imports[PAGE / "main.js"]
    TopologicalSorter(imports).prepare()  # raises CycleError, which names the circle


def test_the_catalog_has_the_colours_of_the_report():
    sheets = PAGE / "styles/1-base.css", PAGE.parents[2] / "catalog/static/catalog/catalog.css"
    report, catalog = (dict(re.findall(r"(--[\w-]+): (#\w+);", path.read_text("utf-8"))) for path in sheets)
    assert report and report.items() <= catalog.items()
