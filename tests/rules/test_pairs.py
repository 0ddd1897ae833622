"""The limits are those of NBN S 01-400-1 and of the arrêté of 30 June 1999, typed here from their tables."""

from dataclasses import replace

import pytest

from bimcheck.common.messages import Message
from bimcheck.design import resolve
from bimcheck.evaluation import evaluate
from bimcheck.predict.pairs.prediction import DESCRIPTORS, PairSound
from bimcheck.predict.quantity import Quantity, Subject
from bimcheck.project.file import parse_project
from bimcheck.rules.assessment import Assessment
from bimcheck.rules.check import hold, limit_of
from bimcheck.rules.loader import load_rule_set
from bimcheck.rules.rule_set import RuleBook
from bimcheck.rules.shipped import FOLDER
from tests.rules.homes import BED, FLATS, HALL, LIVING, NEXT_DOOR, OVER, STAIR, block, pair_of, text


@pytest.mark.parametrize(
    ("rule", "source", "receiver", "traits", "airborne", "impact"),
    [
        ("A", "living", "bedroom", "outside", 62, 44),
        ("B", "living", "bathroom", "outside", 58, 48),
        ("C", "garage", "kitchen", "outside", 54, 52),
        ("C", "living", "living", "outside houses", 58, 48),
        ("A", "living", "living", "outside houses", 62, 44),
        ("C", "circulation", "living", "outside corridor landing lobby", 50, 56),
        ("B", "circulation", "living", "outside corridor landing one_door", 44, 52),
        ("C", "circulation", "living", "outside corridor one_door stair", 40, 52),
        ("C", "circulation", "living", "outside corridor above", 54, 52),
        ("C", "living", "utility", "outside", None, None),
        ("C", "living", "bedroom", "within", 34, None),
        ("C", "living", "study", "within above", 34, 58),
        ("B", "study", "bedroom", "within", 38, 58),
        ("A", "bathroom", "bedroom", "within one_bedroom", None, 54),
        ("A", "bathroom", "bedroom", "within en_suite", None, None),
        ("A", "bedroom", "living", "within", None, None),
        ("normal", "bedroom", "bedroom", "outside from_bedroom", 54, 58),
        ("normal", "living", "bedroom", "outside", 54, 54),
        ("normal", "living", "living", "outside houses", 58, 58),
        ("enhanced", "living", "bedroom", "outside houses", 62, 50),
        ("normal", "kitchen", "study", "within above", 35, None),
        ("enhanced", "kitchen", "study", "within", 43, 58),
        ("enhanced", "study", "bedroom", "within", None, None),
        ("france", "living", "bedroom", "outside", 53, 58),
        ("france", "living", "kitchen", "outside", 50, None),
        ("france", "living", "bedroom", "within", None, None),
    ],
)
def test_the_limits(rule, source, receiver, traits, airborne, impact):
    name, grade = ("france", None) if rule == "france" else ("belgium", rule)
    book, found = RuleBook([load_rule_set(FOLDER / f"{name}.toml", grade)], year=2025, dwellings=2), {}
    for descriptor in DESCRIPTORS:
        if rows := book.fitting(descriptor.code, receiver, set(traits.split()), source):
            assert descriptor.topic not in found
            found[descriptor.topic] = hold(Quantity(descriptor, Subject(()), 50), list(map(limit_of, rows))).limit
    assert (found.get("airborne"), found.get("impact")) == (airborne, impact)


def checked(lines=""):
    return evaluate(block(), parse_project(text(lines)), thermal_fixes=False)


def limits(results, source, receiver):
    return [one.limit for one in pair_of(results, source, receiver).limits]


def test_the_doors_from_a_shared_hall_choose_the_line():
    results = checked()
    assert limits(results, STAIR, HALL) == []
    assert limits(results, STAIR, LIVING) == [50]  # through the flat's hall; their floors do not meet
    assert limits(results, STAIR, BED) == [54, 56]
    assert limits(results, STAIR, NEXT_DOOR) == [40, 56]
    assert limits(results, OVER, BED) == [54, 52]
    assert limits(results, BED, OVER) == [54]  # nobody walks on a ceiling


def test_a_bathroom_is_en_suite_by_its_door():
    results = checked(f'"{BED}" = "bathroom"\n"{LIVING}" = "bedroom"\n"{HALL}" = "bedroom"')
    assert limits(results, HALL, LIVING) == [34]
    assert "own bathroom" in pair_of(results, BED, LIVING).status_reason


def test_dwellings_with_nobody_over_them_are_houses():
    upright = "".join(f'"Room {level}.?.{n}" = {{ dwelling = "House {n}" }}\n' for level in (0, 1) for n in (0, 1))
    head = f'format = 1\n[rooms]\n"Room*" = "living"\n{upright}'
    for lines, expected in (("", [58, 48]), ("[rules]\nhouses = false", [54, 52])):
        results = evaluate(block(), parse_project(head + lines), thermal_fixes=False)
        assert limits(results, "Room 1.0.0", "Room 1.0.1") == expected


def test_a_covering_counts_in_france_only():
    carpet = '[elements]\n"Concrete 200" = { covering = { delta_lw = 30 } }\n'
    bare, belgian, french = (
        pair_of(checked(lines), OVER, BED) for lines in ("", carpet, f'{carpet}[rules]\nfacade = "france"')
    )
    assert belgian.lnt_w < bare.lnt_w - 25
    assert (belgian.limits[1].value, belgian.limits[1].verdict) == (bare.lnt_w, "fail")
    assert (french.limits[1].value, french.limits[1].verdict) == (belgian.lnt_w, "pass")


def test_a_failing_pair_fails_its_receiver_only():
    results = checked()
    rooms = {space.name: space for space in results.spaces}
    assert (rooms[BED].status, rooms[BED].pairs_status) == ("fail", "fail")
    assert OVER in rooms[BED].status_reason and OVER in rooms[BED].worst_in.other
    assert results.pairs[rooms[BED].worst_in.pair] == pair_of(results, OVER, BED)
    assert (rooms[STAIR].pairs_status, rooms[STAIR].worst_out.status) == ("not_checked", "fail")


def test_a_building_that_is_no_dwelling_gets_figures_without_verdicts():
    results = evaluate(block(), parse_project("format = 1\n[building]\ndwelling = false"), thermal_fixes=False)
    assert {pair.status for pair in results.pairs} == {"not_checked"}
    assert pair_of(results, OVER, BED).dnt_w > 40


@pytest.mark.parametrize(
    ("rule", "changes", "status"),
    [
        ("C", {}, "pass"),
        ("C", {"c": -2.1}, "fail"),
        ("normal", {"c": -9.0}, "pass"),
        ("C", {"lnt_w": 52.1}, "fail"),
        ("C", {"lnt_w": None, "impact_gap": Message("pairs.no_floor")}, "not_checked"),
        ("C", {"dnt_w": None, "lnt_w": 60.0}, "fail"),
        ("C", {"dnt_w": 50.0, "is_bound": True}, "not_checked"),
    ],
)
def test_a_pass_needs_every_limit_to_be_met(rule, changes, status):
    project = parse_project(f'{FLATS}[rules]\nacoustic_class = "{rule}"')
    design = resolve(block(), project)
    ids = {room.space.name: key for key, room in design.rooms.items()}
    just_passing = PairSound(ids[OVER], ids[BED], 20.0, (), dnt_w=56.0, c=-2.0, lnt_w=52.0)
    assert Assessment(design).pairs.judged(replace(just_passing, **changes)).status == status
