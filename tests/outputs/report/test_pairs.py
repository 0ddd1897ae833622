"""The sound between rooms in Chromium, held against `results.json`."""

import json
from dataclasses import replace

import pytest
from pytest import approx

from bimcheck import pipeline
from bimcheck.outputs.json import results_json
from bimcheck.results import Basis
from bimcheck.results.concepts import Condition, Guarantee, PartyWall
from sample_ifc.generator import write
from tests.benchmarks.big_block import block
from tests.outputs.report.browser import NO_WEBGL, drawing, fact, number, open_tab, pixels, rows, selected

PROJECT = """
format = 1
[rules]
acoustic_class = "A"
[acoustics]
between_rooms = "detailed"
[services]
levels = [{ room = "*Bed*", continuous = 41 }]
"""
DIRECT, FLANKING, JUNCTION = "#1b2530", "#7a2a9e", "#00866b"


@pytest.fixture(scope="module")
def flats(tmp_path_factory):
    """Two flats side by side, held to the highest class."""
    folder = tmp_path_factory.mktemp("pairs")
    (folder / "bimcheck.toml").write_text(PROJECT)
    return pipeline.run(write(block(8), folder / "block.ifc"), folder / "bimcheck.toml", lambda *_: None)


@pytest.fixture(scope="module")
def stored(flats):
    return json.loads(results_json(flats.results))


def margin(pair):
    return min((limit["margin"] for limit in pair["limits"] if limit["margin"] is not None), default=1000)


@pytest.fixture(scope="module")
def worst(stored):
    return min(stored["pairs"], key=margin)


def open_first_pair(page):
    open_tab(page, "Pairs")
    page.locator(".listing tbody .link").first.click()


def with_only(flats, **changes):
    """The results with the worst pair alone, changed."""
    pair = min((one for one in flats.results.pairs if one.margin is not None), key=lambda one: one.margin)
    return replace(flats.results, pairs=(replace(pair, **changes),))


def test_the_summary_leads_to_the_worst_pair_whose_figures_are_those_stored(show, flats, stored, worst):
    page = show(flats.building, flats.results, before=NO_WEBGL)
    verdicts = [pair["status"] for pair in stored["pairs"] if pair["status"] != "not_checked"]
    assert page.locator(".headline b").nth(1).inner_text() == f"{verdicts.count('pass')} of {len(verdicts)}"
    page.locator(".topic", has_text="Sound between rooms").locator(".link").first.click()
    assert page.locator(".panel .kind").inner_text() == "Pair"

    limits = [number(cell) for row in rows(page.locator(".panel .limits")) for cell in row[1:]]
    assert limits == approx([one[key] for one in worst["limits"] for key in ("value", "limit", "margin")], abs=0.051)
    for name, key in (("DnT,w", "dnt_w"), ("R′w", "r_w"), ("L′nT,w", "lnt_w"), ("L′n,w", "ln_w")):
        assert number(fact(page, name)) == approx(worst[key], abs=0.051)
    assert worst["basis"]["note"] in fact(page, "Rests on")
    for sound in ("airborne", "impact"):
        shown, paths = rows(page.locator(f".paths.{sound}")), worst[f"{sound}_paths"]
        assert [row[0][:2] for row in shown] == [path["kind"] for path in paths] != []
        assert [row[1] for row in shown] == [
            "–" if one["junction"] is None else f"J{one['junction'] + 1}" for one in paths
        ]
        assert [number(row[3]) for row in shown] == approx([path["value"] for path in paths], abs=0.051)
        shares = [0 if "<" in row[4] else number(row[4]) for row in shown]
        assert shares == [round(100 * path["share"]) for path in paths]
    junctions = [(row[1].lower(), number(row[3])) for row in rows(page.locator(".junctions"))]
    assert junctions == [(one["kind"], approx(one["length"], abs=0.0051)) for one in worst["junctions"]]
    for index, key in enumerate(("dnt", "lnt")):
        _, values, reference = zip(*rows(page.locator(".spectrum table").nth(index)), strict=True)
        assert list(map(number, values)) == approx(worst[key]["values"], abs=0.051)
        assert list(map(number, reference)) == worst[key]["reference"]

    page.locator(".panel .crumbs .link").last.click()
    for heading, end in (("comes in", "receiver"), ("goes out", "source")):
        own = [pair["dnt_w"] for pair in stored["pairs"] if pair[end] == worst["receiver"]]
        shown = rows(page.locator(".panel section", has_text=heading))
        assert sorted(number(row[1]) for row in shown) == approx(sorted(own), abs=0.051)


def test_a_pair_is_drawn_with_its_junctions_and_paths_wherever_the_model_lies(show, flats):
    page = show(flats.building, flats.results)
    open_first_pair(page)
    assert selected(page).startswith("From ")
    drawn = drawing(page)
    seen = [pixels(page, FLANKING), pixels(page, JUNCTION)]
    assert min(seen) > 200
    page.locator(".paths.airborne .path", has_text="Dd").first.hover()
    assert pixels(page, FLANKING) == 0 and pixels(page, DIRECT) > 100
    page.locator(".switch [aria-pressed=false]").click()
    assert drawing(page) != drawn
    open_tab(page, "Facades")
    assert page.locator(".panel .kind").inner_text() == "Room" and pixels(page, JUNCTION) == 0

    def moved(point):
        return (point[0] + 1024, point[1] - 2048, point[2] + 64)

    pairs = tuple(
        replace(
            pair, junctions=tuple(replace(one, start=moved(one.start), end=moved(one.end)) for one in pair.junctions)
        )
        for pair in flats.results.pairs
    )
    page = show(replace(flats.building, origin=moved(flats.building.origin)), replace(flats.results, pairs=pairs))
    open_first_pair(page)
    assert [pixels(page, FLANKING), pixels(page, JUNCTION)] == pytest.approx(seen, rel=0.02)


def test_a_transfer_opening_is_told_from_its_door(show, flats):
    pair = next(one for one in flats.results.pairs if one.limits and any(path.name for path in one.airborne_paths))
    page = show(flats.building, replace(flats.results, pairs=(pair,)))
    open_first_pair(page)
    names = page.locator(".panel .paths.airborne .path").all_inner_texts()
    (opening,) = (name for name in names if name.endswith(": transfer opening"))
    assert opening.removesuffix(": transfer opening") in names


def test_the_table_of_pairs_sorts_and_filters(show, flats, stored):
    page = show(flats.building, flats.results, before=NO_WEBGL)
    open_tab(page, "Pairs")
    table = page.locator("main .listing table")
    table.get_by_role("button", name="DnT,w").click()
    assert [number(row[4]) for row in rows(table)] == approx(sorted(one["dnt_w"] for one in stored["pairs"]), abs=0.051)
    page.get_by_label("Show").select_option("Failing")
    assert len(rows(table)) == sum(pair["status"] == "fail" for pair in stored["pairs"]) > 0


def test_a_pair_that_is_not_predicted_says_why_and_shows_no_figure(show, flats):
    gap = "A <b>timber</b> frame needs junction data."
    (pair,) = with_only(flats).pairs
    limits = tuple(replace(one, value=None, margin=None, verdict="not_checked") for one in pair.limits)
    unknown = dict.fromkeys(("r_w", "dnt_w", "c", "ctr", "ln_w", "lnt_w", "dnt", "lnt", "basis", "fix"))
    results = with_only(
        flats,
        **unknown,
        airborne_paths=(),
        impact_paths=(),
        airborne_gap=gap,
        impact_gap=gap,
        limits=limits,
        status="not_checked",
        status_reason=gap,
    )
    page = show(flats.building, results)
    assert f"1 pair with a limit not checked: {gap}" in page.locator(".sheet").inner_text()
    open_first_pair(page)
    assert page.locator(".panel .gap").all_inner_texts() == [gap, gap]
    assert {row[1] for row in rows(page.locator(".panel .limits"))} == {"–"}
    assert pixels(page, JUNCTION) > 200 and pixels(page, FLANKING) == 0


def test_paper_has_the_fix_the_pairs_and_the_rest_on_sound(show, flats, stored, worst):
    conditions = (
        Condition("cavity", "fail", "The cavity is 2 cm."),
        Condition("ties", "not_checked", "No ties.", (), True),
    )
    guarantee = Guarantee("horizontal", 58, 54, "pass", "DnT,w 58 dB.")
    home = stored["comfort"][0]["dwelling"]
    wall = PartyWall((home,), 20.0, "1.1", "fail", conditions, (guarantee,), Basis("library", "Brick."))
    page = show(flats.building, replace(flats.results, party_walls=(wall,)))
    assert page.pdf().startswith(b"%PDF")
    page.emulate_media(media="print")
    paper = page.locator(".paper")
    said = (
        "Misses concept 1.1",
        "The cavity is 2 cm.",
        "No ties.",
        "Horizontally DnT,w 58 dB.",
        worst["fix"]["advice"],
    )
    assert [words for words in said if words not in paper.inner_text()] == []
    assert len(rows(paper.locator(".listing").last)) == sum(bool(pair["limits"]) for pair in stored["pairs"])
    levels = [(number(row[2]), number(row[3])) for row in rows(paper.locator(".services"))]
    assert levels == [(one["value"], one["limit"]) for one in stored["services"]] != []
    assert "Too much noise from an installation" in paper.locator(".topic", has_text="Service noise").inner_text()
    scores = {row[0]: number(row[1]) for row in rows(paper.locator(".comfort table").last)}
    assert scores == {one["dwelling"]: one["plan_score"] for one in stored["comfort"]}
