"""Every fix is put in a project file as it is written, and the building is checked again."""

import csv
import io
import json
import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import jsonschema
import pytest

import sample_ifc
from bimcheck.advice.pairs.measures import ON_HEAVY
from bimcheck.design import Edit, Target, resolve
from bimcheck.evaluation import evaluate
from bimcheck.model.xml_format import schema_path
from bimcheck.outputs.json import results_json
from bimcheck.outputs.property_sets import property_sets
from bimcheck.outputs.rooms_csv import rooms_csv
from bimcheck.outputs.summaries.failures import failures
from bimcheck.outputs.summaries.pairs import merged_lines
from bimcheck.outputs.terminal.summary import summary_text
from bimcheck.pipeline import run
from bimcheck.project.file import parse_project
from bimcheck.rules.assessment import Assessment
from bimcheck.wording import project_lines
from tests.rules.homes import BED, LIVING, NEXT_DOOR, OVER, STAIR, block, pair_of, text

THIN = text('[elements]\n"Sand-lime 200" = { layers = [{ material = "sand-lime brick", thickness = 0.06 }] }')
PROJECTS = {
    "plain": text(),
    "thin": THIN,
    "rigid floors": text('[materials]\n"Impact mineral wool" = "mineral wool"'),
    "class B": text('[rules]\nacoustic_class = "B"'),
    "french": text('[rules]\nfacade = "france"'),
}


@cache
def sample(name):
    return run(Path(sample_ifc.__file__).parent / name, None, lambda *_: None)


@cache
def case(name):
    """A building, its project file and its results."""
    if name.endswith(".ifc"):
        return sample(name).building, "format = 1\n", sample(name).results
    project = PROJECTS[name]
    building = sample("flats.ifc").building if name == "rigid floors" else block()
    return building, project, evaluate(building, parse_project(project))


def pairs_with(name, lines):
    building, project, _ = case(name)
    return Assessment(resolve(building, parse_project(project + lines))).pairs.all()


@pytest.mark.parametrize("name", ["flats.ifc", *PROJECTS])
def test_all_fixes_together_mend_every_pair_and_break_none(name):
    before = case(name)[2].pairs
    failing = [pair for pair in before if pair.status == "fail"]
    assert failing and all(pair.fix.lines for pair in failing)
    after = pairs_with(name, merged_lines([pair.fix.lines for pair in failing]))
    assert [pair.status for pair in after] == [pair.status.replace("fail", "pass") for pair in before]


@pytest.mark.parametrize("name", ["flats.ifc", "thin"])
def test_a_fix_alone_gives_the_margin_that_it_promises(name):
    """One pair for each set of measures."""
    pairs = case(name)[2].pairs
    measures = {
        frozenset(line.split()[3] for line in pair.fix.lines.splitlines()[1:]): index
        for index, pair in enumerate(pairs)
        if pair.fix
    }
    for index in measures.values():
        after = pairs_with(name, pairs[index].fix.lines)[index]
        assert (after.status, after.margin) == ("pass", pytest.approx(pairs[index].fix.margin))


def test_a_lesser_floating_floor_would_not_do():
    results = case("class B")[2]
    pair = pair_of(results, OVER, BED)
    index, ladder = results.pairs.index(pair), ON_HEAVY["floor"]
    lines = (project_lines([Edit(Target("elements", "Floor"), one.key, one.value)]) for one in ladder)
    written = [re.search(r"floating_floor = { (.*) } }", one)[1] for one in lines]
    (rung,) = (one for one in ladder if written[one.rank] in pair.fix.lines)
    assert rung.rank > 0 and 'impact sound goes straight through "Concrete 200"' in pair.fix.advice
    assert "its U goes from" in pair.fix.advice
    lesser = pair.fix.lines.replace(written[rung.rank], written[rung.rank - 1])
    assert pairs_with("class B", lesser)[index].status == "fail"


def test_doors_and_their_transfer_openings_are_replaced():
    results = case("plain")[2]
    assert "a door with Rw + C of" in pair_of(results, STAIR, NEXT_DOOR).fix.advice
    assert "a silenced transfer vent" in pair_of(results, LIVING, BED).fix.advice


def test_a_thin_wall_gets_mass_or_strips():
    lines = merged_lines([pair.fix.lines for pair in case("thin")[2].pairs if pair.fix])
    assert "sand-lime brick" in lines and "flexible_joints" in lines


def test_where_nothing_helps_no_lines_are_given():
    hole = '[elements]\n"Sand-lime 200" = { vents = { rating = { dne_w = 20, c = 0, ctr = 0 } } }\n'
    project = parse_project(text(f'"{BED}" = {{ dwelling = "D" }}\n{hole}[rules]\nenergy = "none"'))
    fix = pair_of(evaluate(block(), project), STAIR, BED).fix
    assert (fix.lines, fix.margin) == ("", None) and "No lining" in fix.advice


def test_a_foam_lining_on_a_party_wall_says_what_the_pairs_lose():
    results = case("flats.ifc")[2]
    fix = next(one for home in results.dwellings for one in home.fixes.elements if one.code == "u_between_dwellings")
    margins = [
        (old.margin, new.margin)
        for before, after in zip(results.pairs, pairs_with("flats.ifc", fix.lines), strict=True)
        for old, new in zip(before.limits, after.checks, strict=True)
    ]
    assert f"pairs of rooms lose up to {max(old - new for old, new in margins):.1f} dB" in fix.warning


def test_one_bad_floor_is_one_failure_for_each_sound():
    results = case("rigid floors")[2]
    found = {(one.code, *one.owners): one for one in failures(results) if one.topic == "pairs"}
    assert {("impact", "Floor between flats 300"), ("airborne", "Floor between flats 300")} <= found.keys()
    assert len(found) < 5
    failing = {pair.receiver for pair in results.pairs if pair.status == "fail"}
    assert failing <= {key for one in found.values() for key in one.spaces}


def test_the_outputs_give_a_room_s_worst_pair(capsys):
    building, _, results = case("plain")
    pair = pair_of(results, OVER, BED)
    number, room = next((n, space) for n, space in enumerate(results.spaces) if space.name == BED)
    values = {one.name: one.value for own in property_sets(room).values() for one in own}
    assert (values["PairsStatus"], values["WorstInRoom"]) == ("Fail", f"1.01 {OVER} (C)")
    assert (values["WorstInLnTw_dB"], values["WorstInFix"]) == (pair.lnt_w, pair.fix.advice)
    rows = list(csv.DictReader(io.StringIO(rooms_csv(results).decode("utf-8-sig")), delimiter=";"))
    assert rows[number]["Worst in: margin (dB)"] == f"{pair.margin:.1f}".replace(".", ",")

    print(summary_text(results, building, []))
    failing = sum(one.status == "fail" for one in results.pairs)
    assert capsys.readouterr().out.splitlines()[1].startswith(f"Between rooms: {failing} of ")

    written = results_json(replace(results, pairs=(pair, pair)))
    jsonschema.validate(json.loads(written), json.loads(schema_path("results.schema.json").read_bytes()))
    assert sum(line.startswith(b'  {"source":') for line in written.splitlines()) == 2
