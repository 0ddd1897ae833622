"""The thermal fixes: worked by hand, and followed to the letter."""

import re
from math import ceil

import pytest

import bimcheck
from bimcheck import pipeline
from bimcheck.advice import advise
from bimcheck.evaluation import evaluate
from bimcheck.library import load_library
from bimcheck.model.building import Rating
from bimcheck.outputs.building_xml import building_xml
from bimcheck.outputs.terminal.fixes import thermal_fixes
from tests.boxes import Side, box, building, element, project

SIZE = (4.5, 3.0, 2.4)
DWELLING = "building.dwelling = true"
CONCRETE = "elements.wall = { layers = [{ thickness = 0.2, conductivity = 2.0, density = 2300 }%s] }"


def model(wall=None, window=None, **sides):
    front = Side("wall", openings=(("window", "window", 2.0),))
    elements = [
        wall or element("wall", u=0.2),
        window or element("window", "window", u=1.2),
        element("slab", "slab", 2),
    ]
    return building([box("Living", SIZE, **{"south": front, **sides})], elements)


def fixes_of(model, *lines, library=None):
    return evaluate(model, project(DWELLING, *lines), library).dwellings[0].fixes


def held(results, code):
    return next(one for one in results.dwellings[0].requirements if one.code == code)


def margin(space):
    return space.facade.margin if space.facade.required else min(plane.margin for plane in space.facade.planes)


def test_the_thickness_is_that_of_a_hand_calculation_and_real_layers_bear_it_out():
    bare = model(element("wall"))
    (fix,) = fixes_of(bare, CONCRETE % "").elements
    needed = ceil(100 * 0.035 * (1 / 0.24 - 0.13 - 0.2 / 2.0 - 0.04))
    assert (fix.code, fix.elements, needed) == ("u_wall", ("wall",), 14)
    assert "14 cm of EPS (λ 0.035) outside" in fix.advice
    for thickness, verdict in ((0.13, "fail"), (0.14, "pass")):
        layers = f', {{ material = "expanded polystyrene", thickness = {thickness} }}'
        assert held(evaluate(bare, project(DWELLING, CONCRETE % layers)), "u_wall").verdict == verdict


def test_insulation_that_is_there_is_made_thicker():
    (fix,) = fixes_of(model(element("wall")), CONCRETE % ', { material = "mineral wool", thickness = 0.05 }').elements
    assert "9 cm more of mineral wool" in fix.advice


def test_a_floor_gets_credit_for_the_ground():
    house = model(floor=Side("slab", "ground"), north=Side("wall"), east=Side("wall"), west=Side("wall"))
    (fix,) = fixes_of(house).elements
    centimetres = int(re.search(r"(\d+) cm", fix.advice)[1])
    assert centimetres < 100 * 0.025 * (1 / 0.24 - 1 / 2)

    def value(thickness):
        line = f"elements.slab = {{ u_value = {1 / (1 / 2 + thickness / 100 / 0.025)} }}"
        return held(evaluate(house, project(DWELLING, line)), "u_floor").value

    assert value(centimetres) == fix.after <= 0.24 < value(centimetres - 1)


def test_a_window_gets_the_plainest_product_and_a_door_a_bare_value():
    front = Side("wall", openings=(("window", "window", 2.0), ("door", "door", 2.0)))
    elements = [element("wall", u=0.2), element("window", "window", u=2.8), element("door", "door", u=3.5)]
    window, door = fixes_of(building([box("Living", SIZE, south=front)], elements)).elements
    assert '"window" = "double low-e glazing 1.0"' in window.lines  # with Ug 1.1 the frame brings it to 1.52
    assert ("nothing in the library passes" in door.advice, door.after) == (True, 2.0)


def test_outside_insulation_costs_the_decibels_that_its_layers_would():
    house = model(element("wall"), element("window", "window", u=1.2, rating=Rating(50, 0, 0)))
    lines = ['ventilation.system = "D"', "noise.airport_requirement = 49"]
    (fix,) = fixes_of(house, CONCRETE % "", *lines).elements
    layers = ', { material = "expanded polystyrene", thickness = 0.14 }, { material = "lime render", thickness = 0.01 }'
    built = evaluate(house, project(DWELLING, CONCRETE % layers, *lines)).spaces[0]
    (shift,) = fix.sound
    assert shift.before > 0 > shift.after == pytest.approx(margin(built), abs=0.15)
    assert f"loses {shift.before - shift.after:.1f} dB, and Living would then fail" in fix.warning


def test_it_warns_when_insulation_would_undo_the_advice_on_sound():
    house, lines = model(element("wall")), [DWELLING, CONCRETE % "", "noise.airport_requirement = 46"]
    results = evaluate(house, project(*lines))
    for_sound, (fix,) = results.spaces[0].facade.fix.lines, results.dwellings[0].fixes.elements
    assert margin(evaluate(house, project(*lines, for_sound)).spaces[0]) >= 0
    short = -margin(evaluate(house, project(*lines, for_sound, fix.lines)).spaces[0])
    assert f"advice on sound is no longer enough for Living (up to {short:.1f} dB short)" in fix.warning


def test_new_glazing_keeps_the_rating_and_says_what_plain_glass_would_cost():
    house = model(window=element("window", "window", u=1.4, rating=Rating(40, 0, 0)))
    lines = [DWELLING, "noise.airport_requirement = 34"]
    glazing = next(one for one in fixes_of(house, lines[1]).improvements if one.measure == "glazing")
    kept, plain = (
        margin(evaluate(house, project(*lines, glazing.lines, *more)).spaces[0])
        for more in ([], ['"window" = "glazing 4-4-4"'])
    )
    assert kept > 0 > plain
    assert f"loses {kept - plain:.1f} dB, and Living would then fail" in glazing.warning


def test_the_advice_on_sound_says_what_its_product_does_to_heat(own_library):
    own_library.parent.mkdir()
    own_library.write_text('format = 1\n[entries.cold]\ncategory = "window"\natr = 39\nu_value = 2.9\n')
    library, house, lines = (
        load_library(),
        model(),
        [DWELLING, "noise.airport_requirement = 40", 'ventilation.system = "D"'],
    )
    before = evaluate(house, project(*lines), library).spaces[0]
    after = evaluate(house, project(*lines, before.facade.fix.lines), library).spaces[0]
    more = (sum(after.thermal.heating_need) - sum(before.thermal.heating_need)) / 3.6
    assert f"needs {more:.0f} kWh a year more heat" in before.facade.fix.advice
    assert re.search("would then fail on .*mean U of windows", before.facade.fix.advice)


def test_a_building_that_is_no_dwelling_gets_no_improvements():
    assert evaluate(model(), project("building.dwelling = false")).dwellings[0].fixes.improvements == ()


@pytest.fixture(scope="module", params=["house", "flats", "fzk"])
def real(request, samples, tmp_path_factory):
    """A model as building.xml, which spares each check the geometry."""
    source = samples / f"{request.param}.ifc"
    if request.param == "fzk":
        source = request.getfixturevalue("corpus") / "archicad20-fzk-haus.ifc"
    path = tmp_path_factory.mktemp("fix") / "building.xml"
    path.write_bytes(building_xml(pipeline.run(source, None, lambda *_: None).building))
    return path


def figures(dwelling):
    return {
        "heating need": sum(dwelling.thermal.heating_need) / 3.6,
        "primary energy": dwelling.energy_use.primary / 3.6,
        "cooling need": sum(dwelling.summer.cooling_need) / 3.6,
        "overheating": dwelling.summer.overheating,
        "K-level": dwelling.levels.k,
        "S-level": dwelling.levels.s,
        "E-level": dwelling.levels.e,
        "heat load": dwelling.heat_load.total,
    }


SETTINGS = {
    "noise.street_class": "2",
    "energy.airtightness": "8",
    "systems.boiler_test": "0.95",
    'materials."*"': "{ conductivity = 0.4 }",
    'elements."*"': '{ kind = "window", u_value = 2.6 }',
}


def test_every_fix_has_the_effect_that_it_promises(real, tmp_path, monkeypatch):
    def check(lines="", without=()):
        kept = [f"{key} = {value}" for key, value in SETTINGS.items() if key not in without]
        (tmp_path / "project.toml").write_text("\n".join(["format = 1", *kept, lines]), encoding="utf-8")
        results = bimcheck.check(real, tmp_path / "project.toml")
        assert not [one for one in results.findings if re.search("(unmatched|unfit).override", one.code)]
        return results

    before, applied = check(), {}
    monkeypatch.setattr("bimcheck.evaluation.advise", lambda assessment, **_: advise(assessment, only_facades=True))

    def following(fix, without=()):
        after = applied[fix.lines] = applied.get(fix.lines) or check(fix.lines, without)
        promised = {shift.space: shift.after for shift in fix.sound}
        for old, new in zip(before.spaces, after.spaces, strict=True):
            if old.id in dwelling.spaces and old.facade_status != "not_checked":
                assert margin(new) == pytest.approx(promised.get(old.id, margin(old)), abs=0.05)
        return next(one for one in after.dwellings if one.name == dwelling.name)

    for dwelling in before.dwellings:
        for fix in dwelling.fixes.elements:
            one = next(one for one in following(fix).requirements if one.code == fix.code)
            assert (one.verdict != "fail", one.value) == (True, fix.after)
        savings = []
        for fix in dwelling.fixes.improvements:
            old, new = figures(dwelling), figures(following(fix, fix.replaces))
            assert {shift.name: shift.before for shift in fix.shifts} == pytest.approx(old)
            assert {shift.name: shift.after for shift in fix.shifts} == pytest.approx(new)
            savings.append(round(old["primary energy"] - new["primary energy"], 3))
        assert savings == sorted(savings, reverse=True)

    own = [dwelling.fixes for dwelling in before.dwellings]
    assert {"u_wall", "u_window"} <= {fix.code for fixes in own for fix in fixes.elements}
    assert len({one.measure for fixes in own for one in fixes.improvements}) == 8
    together = check("".join(dict.fromkeys(fix.lines for fixes in own for fix in fixes.elements)))
    verdicts = {(one.code[:2], one.verdict) for dwelling in together.dwellings for one in dwelling.requirements}
    assert ("u_", "fail") not in verdicts
    shown = list(thermal_fixes(before, 100))
    assert all(len(line) <= 100 for line in shown if " = " not in line)
    assert any(line.startswith("  U of walls: It passes with") for line in shown)
