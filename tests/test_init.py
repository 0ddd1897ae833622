"""`bimcheck init`, and the way from its file to a room that passes."""

import json
import re
import shutil
from dataclasses import replace

import pytest
from click.testing import CliRunner

import bimcheck
from bimcheck import cli, pipeline
from bimcheck.evaluation import evaluate
from bimcheck.library import Library
from bimcheck.outputs.starter import starter_text
from bimcheck.project import Project
from bimcheck.project.file import parse_project
from tests.boxes import Side, box, building, element

HOSTILE = [
    'a "b" \\',
    "x\n[noise]\nstreet_class = 4",
    "“q” 'r'",
    "*",
    "[a?",
    "\x1b\x00\ud800\u2028",
    "",
    "system",
    "# =",
]
IDLE = {"unmatched-override", "unfit-override", "override-of-no-room"}


def run(*arguments, status=0):
    done = CliRunner().invoke(cli.main, list(map(str, arguments)), catch_exceptions=False)
    assert done.exit_code == status, done.output
    return done.output


def house_of(names):
    """A room, a wall, a window and a material of each name."""
    spaces, elements = [], []
    for n, name in enumerate(names):
        side = Side(f"wall{n}", openings=((f"window{n}", "window", 1),))
        spaces.append(replace(box(f"room{n}", (5, 4, 2.5), south=side), name=name))
        parts = (element(f"wall{n}", layers=[(name, 0.3)]), element(f"window{n}", "window"))
        elements += [replace(part, name=name) for part in parts]
    return replace(building(spaces, elements), name="".join(names))


def with_each_line_on(text):
    lines = text.split("\n")
    offers = [n for n, line in enumerate(lines) if line.startswith("# ")]
    assert len(offers) > 15
    return ["\n".join([*lines[:n], lines[n][1:], *lines[n + 1 :]]) for n in offers]


@pytest.fixture(scope="module")
def sample(samples):
    return pipeline.run(samples / "house.ifc", None, lambda *_: None).building


@pytest.fixture
def model(samples, tmp_path):
    return shutil.copyfile(samples / "house.ifc", tmp_path / "house.ifc")


def test_the_untouched_file_is_found_and_changes_no_output(model, tmp_path):
    assert "project file bimcheck" not in run("check", model, "--out", tmp_path / "before")
    run("init", model)
    assert f"Using the project file {tmp_path / 'bimcheck.toml'}" in run("check", model, "--out", tmp_path / "after")
    for path in (tmp_path / "before").iterdir():
        assert path.read_bytes() == (tmp_path / "after" / path.name).read_bytes()


def test_a_file_that_exists_is_left_alone(model, tmp_path):
    (tmp_path / "bimcheck.toml").write_text("# mine")
    assert "left as it is" in run("init", model)
    assert (tmp_path / "bimcheck.toml").read_text() == "# mine"
    assert "--project" in run("init", model, "--project", tmp_path / "other" / "new.toml")
    assert parse_project((tmp_path / "other" / "new.toml").read_text(encoding="utf-8")) == Project()


@pytest.mark.parametrize("hostile", [False, True])
def test_each_offered_line_works_alone_and_all_work_together(sample, hostile):
    model = house_of(HOSTILE) if hostile else sample
    text = starter_text(model, Library()).encode().decode()
    assert parse_project(text) == Project()
    for edited in [*with_each_line_on(text), re.sub(r"(?m)^#", "", text)]:
        project = parse_project(edited)
        assert project.summary
        assert not IDLE & {finding.code for finding in evaluate(model, project, thermal_fixes=False).findings}


def test_the_offered_overrides_say_what_was_used(sample):
    text = starter_text(sample, Library())
    before, after = (evaluate(sample, parse_project(one)) for one in (text, re.sub(r'(?m)^# "', '"', text)))
    assert [(s.use, s.status) for s in after.spaces] == [(s.use, s.status) for s in before.spaces]
    loss = before.dwellings[0].thermal.h_transmission
    assert after.dwellings[0].thermal.h_transmission == pytest.approx(loss, rel=0.02)  # U is offered to two decimals


def test_a_large_model_gets_a_short_file_with_its_doubts_first():
    names = [f"Bedroom {n}" for n in range(60)] + [f"Hall {'x' * n}" for n in range(40)] + ["Concrete with EPS"]
    text = starter_text(house_of(names), Library())
    assert text.count("\n") < 110
    assert '# "Bedroom *" = { use = "bedroom" }   # 60 rooms' in text
    assert re.search(r'\[rooms\]\n(##.*\n)*# "Concrete with EPS".*UNKNOWN', text)
    assert re.search(r'DOUBTFUL: ".*" or "', starter_text(house_of(names[-1:]), Library()))


def test_the_xml_follows_the_project_file_as_the_model_does(model, tmp_path):
    file, xml = tmp_path / "bimcheck.toml", tmp_path / "house.bimcheck" / "building.xml"
    plain = bimcheck.check(model)
    lines = ["site.true_north = 90", 'materials."*".density = 900', 'elements."*" = { kind = "window", u_value = 3 }']
    file.write_text("\n".join(["format = 1", *lines]))
    run("check", model)
    told = bimcheck.check(model)
    assert bimcheck.check(xml) == told != plain
    assert any(finding.code == "project-file-used" and "true_north" in finding.message for finding in told.findings)
    file.write_text("format = 1")
    assert bimcheck.check(xml) == plain


@pytest.mark.parametrize(("folder", "name"), [("samples", "house"), ("corpus", "archicad20-fzk-haus")])
def test_change_a_window_and_the_street_follow_the_advice_and_the_rooms_pass(request, tmp_path, folder, name):
    model = shutil.copyfile(request.getfixturevalue(folder) / f"{name}.ifc", tmp_path / "house.ifc")
    file = tmp_path / "bimcheck.toml"
    run("init", model)
    text = file.read_text(encoding="utf-8").replace("# street_class = 2", "street_class = 3")
    text, changed = re.subn(r'(?m)^# (".*") = .* # \d+ windows.*', r'\1 = { product = "window 6-4" }', text, count=1)
    file.write_text(text, encoding="utf-8")

    summary = run("check", model, "--all")
    before = bimcheck.check(tmp_path / "house.bimcheck" / "building.xml")
    failing = {space.id for space in before.spaces if space.facade_status == "fail"}
    parts = [part for space in before.spaces if space.facade for plane in space.facade.planes for part in plane.parts]
    assert changed and failing
    assert any(part.basis.source == "project" and "window 6-4" in part.basis.note for part in parts)

    advice = re.search(r"add this at the end of the project file.*\n((?:  .*\n)+)", summary)[1]
    file.write_text(text + advice, encoding="utf-8")
    run("check", model, "--strict", status=1)  # the energy limits are still missed
    file.write_text(text.replace('# energy = "flanders"', 'energy = "none"') + advice, encoding="utf-8")
    run("check", model, "--strict")
    after = json.loads((tmp_path / "house.bimcheck" / "results.json").read_bytes())
    assert {space["status"] for space in after["spaces"] if space["id"] in failing} == {"pass"}
    assert not IDLE & {finding["code"] for finding in after["findings"]}


def test_follow_the_advice_on_sound_and_state_good_systems_and_the_whole_house_passes(model, tmp_path):
    advice = re.search(r"add this at the end of the project file.*\n((?:  .*\n)+)", run("check", model))[1]
    settings = [
        "format = 1",
        "energy.airtightness = 2",
        'systems = { heating = "heat pump", heating_efficiency = 4, photovoltaics = 4 }',
    ]
    (tmp_path / "bimcheck.toml").write_text("\n".join([*settings, advice]), encoding="utf-8")
    assert "checked limits are met" in run("check", model, "--strict")
