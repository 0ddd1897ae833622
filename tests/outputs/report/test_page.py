"""The report in Chromium. What it shows is held against `results.json`."""

from dataclasses import replace

import pytest
from pytest import approx

from bimcheck import pipeline
from bimcheck.outputs.building_xml import building_xml
from bimcheck.outputs.diff.difference import Difference, Entry
from bimcheck.results import Results, Totals
from tests import records
from tests.outputs.report.browser import (
    COUNT_DRAWS,
    NO_WEBGL,
    drawing,
    fact,
    hues,
    next_frame,
    number,
    open_tab,
    pixels,
    rows,
    selected,
    tree_row,
)

TABS = ("Facades", "Energy", "Model", "Between rooms", "Rooms", "Pairs", "Site", "Assumptions", "Summary")
BY_A_ROAD = """
format = 1
[rules]
facade = "france"
[[surroundings.sources]]
name = "RD 7"
category = 2
width = 8
line = [[-500, -20], [500, -20]]
[[surroundings.barriers]]
height = 2
line = [[-40, -14], [5, -14]]
[[surroundings.neighbours]]
height = 9
outline = [[22, -12], [32, -12], [32, -2], [22, -2]]
[elements]
"*lazing*" = { spectrum = [21, 17, 25, 35, 37] }
"""


def title(space):
    return f"{space['number']} {space['name']}"


def least_margin(space):
    return min(plane["margin"] for plane in space["facade"]["planes"] if plane["margin"] is not None)


def with_facade(stored, status):
    return [space for space in stored["spaces"] if space["facade_status"] == status]


@pytest.fixture
def worst(stored):
    return min(with_facade(stored, "fail"), key=least_margin)


def test_it_opens_on_the_answer_and_leads_to_the_worst_room(page, stored, worst):
    passing, failing = len(with_facade(stored, "pass")), len(with_facade(stored, "fail"))
    assert page.locator(".headline b").first.inner_text() == f"{passing} of {passing + failing}"
    limits = [one["verdict"] for one in stored["dwellings"][0]["requirements"] if one["verdict"] != "not_checked"]
    assert page.locator(".headline b").last.inner_text() == f"{limits.count('pass')} of {len(limits)}"
    assert "energy.airtightness" in page.locator(".assumed").inner_text()
    first = page.locator(".failure").first
    assert worst["facade"]["fix"]["advice"] in first.inner_text()
    assert first.locator("pre").text_content() == worst["facade"]["fix"]["lines"]
    first.get_by_role("button", name=title(worst)).click()
    assert selected(page) == title(worst)


def test_a_room_and_its_surfaces_show_their_results(page, stored, worst):
    open_tab(page, "Facades")
    assert page.locator("[aria-level='2'] .label").all_inner_texts() == ["Upper floor", "Ground floor"]
    tree_row(page, title(worst)).click()
    plane = min(worst["facade"]["planes"], key=lambda one: one["margin"])
    tiles = [number(text) for text in page.locator(".tiles b").all_inner_texts()]
    assert tiles == approx([plane["d_atr"], plane["required"], plane["margin"]], abs=0.05)
    name, _, rating, share = rows(page.locator(".plane[open] .parts"))[0]
    loudest = plane["parts"][0]
    assert (name, number(rating), number(share)) == (
        loudest["name"],
        round(loudest["r_atr"], 1),
        round(100 * loudest["share"]),
    )
    assert loudest["spectrum"] is None and page.locator(".plane[open] .spectrum").count() == 0
    assert "Only a single number is known" in page.locator(".plane[open]").inner_text()

    open_tab(page, "Energy")
    thermal = worst["thermal"]
    assert number(fact(page, "Heating need")) == round(sum(thermal["heating_need"]) / 3.6)
    months = rows(page.locator(".panel figure table"))[:12]
    assert [number(row[-1]) for row in months] == [round(need / 3.6) for need in thermal["heating_need"]]
    losses = [number(row[-1]) for row in rows(page.locator(".panel .parts"))]
    assert sum(losses) == approx(thermal["h_transmission"] + thermal["h_ventilation"], abs=0.05 * len(losses))

    page.locator(".panel .parts").get_by_role("button", name="Wall").first.click()
    wall = max((one for one in worst["surfaces"] if one["kind"] == "wall"), key=lambda one: one["heat_loss"])
    assert number(fact(page, "U-value")) == round(wall["u_value"], 2)
    assert wall["u_basis"]["note"] in fact(page, "U-value")
    layers = stored["constructions"][wall["construction"]]["layers"]
    assert [number(row[1]) for row in rows(page.locator(".panel table"))] == approx(
        [1000 * one["thickness"] for one in layers]
    )


def test_clicks_in_3d_select_a_room_then_a_face_then_nothing(page, stored):
    open_tab(page, "Model")
    page.get_by_label("Storey", exact=True).select_option("Ground floor")
    canvas = page.locator(".viewer canvas")
    next_frame(page)
    canvas.click()
    (room,) = (space for space in stored["spaces"] if title(space) == selected(page))
    assert room["storey"] == "Ground floor"
    assert number(fact(page, "Inner volume")) == round(room["inner_volume"], 1)
    canvas.click()
    assert selected(page) == "Ceiling"  # the view is from above
    assert fact(page, "Element").split()[-1] in {one["element"] for one in room["surfaces"]}
    canvas.click(position={"x": 5, "y": 100})
    assert selected(page) == "house"


def test_the_3d_view_follows_the_tree_in_the_colour_of_the_verdict(page, stored, worst):
    open_tab(page, "Facades")
    tree_row(page, title(worst)).click()
    failing = hues(page)
    tree_row(page, title(with_facade(stored, "pass")[0])).click()
    passing = hues(page)
    assert failing["warm"] > 1000 > 10 * failing["blue"]
    assert passing["blue"] > 1000 > 10 * passing["warm"]


def test_every_control_changes_the_drawing_in_few_draws_and_none_at_rest(show, house):
    page = show(house.building, house.results, before=COUNT_DRAWS)
    open_tab(page, "Model")
    drawings = [drawing(page)]
    for label, option in (("Mesh", "Inner"), ("Cut", "Plan"), ("Storey", "Ground floor")):
        page.get_by_label(label, exact=True).select_option(option)
        drawings.append(drawing(page))
    page.get_by_label("Place of the cut").fill("30")
    drawings.append(drawing(page))
    page.locator(".viewer canvas").press("ArrowLeft")
    drawings.append(drawing(page))
    assert len(set(drawings)) == len(drawings)

    page.evaluate("draws = 0")
    next_frame(page)
    assert page.evaluate("draws") == 0
    for view in TABS[:4]:
        open_tab(page, view)
        for name in page.get_by_label("Colour by").locator("option").all_text_contents():
            page.get_by_label("Colour by").select_option(name)
            assert page.locator(".stage .legend b").inner_text() == name
    next_frame(page)
    page.evaluate("draws = 0")
    page.locator(".viewer canvas").press("+")
    next_frame(page)
    assert 0 < page.evaluate("draws") <= 6


def test_the_legend_leaves_the_model_free_and_names_the_white_eaves(page):
    open_tab(page, "Model")
    legend = page.locator(".stage .legend")
    canvas = page.locator(".viewer canvas").bounding_box()
    assert legend.bounding_box()["y"] >= canvas["y"] + canvas["height"]
    assert "Eave" in legend.inner_text() and pixels(page, "#ffffff") > 1000
    page.get_by_label("Mesh", exact=True).select_option("Inner")
    assert "Eave" not in legend.inner_text() and pixels(page, "#ffffff") == 0


def test_the_table_sorts_and_filters_without_webgl(show, house, stored, worst):
    page = show(house.building, house.results, before=NO_WEBGL)
    open_tab(page, "Rooms")
    table = page.locator("main .listing table")
    areas = sorted(round(space["floor_area"], 1) for space in stored["spaces"])
    for expected in (areas, areas[::-1]):
        table.get_by_role("button", name="Floor").click()
        assert [number(row[4]) for row in rows(table)] == expected
    page.get_by_label("Show").select_option("Failing on facade sound")
    assert {row[0] for row in rows(table)} == set(map(title, with_facade(stored, "fail")))
    page.get_by_label("Find").fill(title(worst).upper())
    assert len(rows(table)) == 1
    table.get_by_role("button", name=title(worst)).click()
    assert page.locator("canvas").count() == 0
    assert "no 3D view" in page.locator(".explorer").inner_text()
    assert number(page.locator(".tiles b").last.inner_text()) == round(least_margin(worst), 1)


def test_the_keyboard_alone_reaches_a_surface(page):
    def press(*keys):
        for key in keys:
            page.keyboard.press(key)

    press("Tab", "Tab", "Enter")  # Facades
    press(*["Tab"] * 9)  # past the other tabs and Print
    assert page.evaluate("document.activeElement.role") == "tree"
    press("ArrowDown", "ArrowDown", "ArrowDown")
    assert selected(page) == "1.01 Bedroom 1"
    press("ArrowRight", "ArrowRight")
    assert page.locator(".panel .kind").inner_text() == "Surface"
    press("ArrowLeft")
    assert selected(page) == "1.01 Bedroom 1"


def test_paper_has_the_whole_report_whichever_page_is_open(page, stored):
    open_tab(page, "Model")
    assert page.pdf().startswith(b"%PDF")
    page.emulate_media(media="print")
    text = page.locator("body").inner_text()
    assert all(title(space) in text for space in stored["spaces"])
    assert all(one["text"] in text for one in stored["assumptions"])
    assert all(space["facade"]["fix"]["advice"] in text for space in with_facade(stored, "fail"))
    assert not page.get_by_role("tree").is_visible()


def test_view_angles_and_spectra(show, house, tmp_path):
    (tmp_path / "building.xml").write_bytes(building_xml(house.building))
    (tmp_path / "bimcheck.toml").write_text(BY_A_ROAD)
    results = pipeline.check(tmp_path / "building.xml")
    page = show(house.building, results, before=NO_WEBGL)
    room = next(space for space in results.spaces if space.name == "Living room")
    (plane,) = (plane for plane in room.facade.planes if plane.name == "south facade")
    open_tab(page, "Site")
    page.get_by_label("View angles of").select_option("0.01 Living room (Ground floor), south facade")
    name, distance, angle = rows(page.locator(".page:visible table").first)[0]
    (view,) = plane.views
    assert (name, number(distance), number(angle)) == ("RD 7", round(view.distance, 1), round(view.angle))
    building, sector, road = (
        page.locator(f".plan .{one}").first.bounding_box() for one in ("building", "open", "road")
    )
    south_face = building["y"] + building["height"]
    assert sector["y"] == approx(south_face, abs=6) and road["y"] > south_face  # both lie to the south

    open_tab(page, "Facades")
    tree_row(page, "Living room").click()
    # ISO 717-1 by hand: at Rw 29 the curve is 13, 22, 29, 32, 33, which leaves 5 + 4 dB; at 30 it would leave 11.
    bands = [[number(cell) for cell in row[1:]] for row in rows(page.locator(".spectrum table").first)]
    assert bands == [[21, 13], [17, 22], [25, 29], [35, 32], [37, 33]]


def test_the_difference_is_on_the_summary_and_in_the_room(show, house, worst):
    text, cause = "facade margin +1.2 to -2.3 dB (-3.5)", "The street is louder."
    entries = (
        Entry("newly_fails", title(worst), (worst["id"],), "margin", "dB", 1.2, -2.3, "pass", "fail", text, (cause,)),
        Entry("removed", "Pantry", (), "", "", None, None, None, None, "", ()),
    )
    page = show(house.building, house.results, Difference(entries, (), ("Matched by place.",)), before=NO_WEBGL)
    changes = page.locator(".changes")
    assert all(words in changes.inner_text() for words in ("Since the last check", text, "Pantry", "Matched by place."))
    changes.get_by_role("button", name=title(worst)).click()
    assert cause in page.locator(".panel .since").inner_text()
    assert "Pantry" not in page.locator(".panel").inner_text()


def test_names_stay_text(show, house):
    markup = "</script><!--<img src=x onerror=alert(1)><b id=injected>$content ${1} &amp;"
    name = f"{markup}\ud800\u202e\x1b"
    spaces = [replace(one, name=name, storey=name) for one in house.results.spaces]
    results = replace(
        house.results,
        building=replace(house.results.building, name=name),
        spaces=tuple(spaces),
        dwellings=tuple(replace(one, name=name) for one in house.results.dwellings),
        findings=(replace(records.RESULTS.findings[0], message=name, ids=(spaces[0].id, "__proto__")),),
    )
    building = replace(
        house.building,
        spaces=tuple(replace(one, storey=name) for one in house.building.spaces),
        elements=tuple(replace(one, name=name) for one in house.building.elements),
    )
    page = show(building, results)
    assert page.locator("h1").text_content() == f"{markup}   "
    page.locator(".failure .link").first.click()
    for tab in TABS:
        open_tab(page, tab)
        assert tab in ("Site", "Pairs") or markup in page.locator("main > :visible").inner_text()
    assert page.title().startswith(markup)
    assert page.locator("img, #injected").count() == 0


def test_voids_excluded_spaces_and_meshes_without_outlines(show):
    page = show(records.BUILDING, records.RESULTS)
    for tab in TABS[:4]:
        open_tab(page, tab)
        page.get_by_role("tree").press("Home")
        for _ in range(8):
            page.keyboard.press("ArrowRight")
            page.keyboard.press("ArrowDown")
    (left_out,) = (space for space in records.RESULTS.spaces if space.excluded)
    tree_row(page, left_out.name).click()
    assert left_out.excluded in page.locator(".panel").inner_text()


def test_a_building_without_rooms_claims_nothing(show):
    page = show(replace(records.BUILDING, spaces=()), Results(Totals("empty", 0.0, 0.0), (), (), (), ()))
    for tab in TABS:
        open_tab(page, tab)
    assert page.locator(".headline").all_inner_texts() == [
        f"No {one} has a verdict" for one in ("room", "pair", "limit")
    ]
    assert page.pdf().startswith(b"%PDF")
