"""Revisions that move the sound between rooms, and service noise."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

import bimcheck
from bimcheck.outputs.terminal.difference import print_difference
from sample_ifc.generator.constructions import CONCRETE, PARTY_FLOOR
from tests.outputs.diff.designs import BEDROOM, FLATS, between, checked, two_flats
from tests.records import RESULTS, room_with_margin

LIGHT_FLOOR = replace(
    PARTY_FLOOR, layers=tuple((what, 0.08 if what == CONCRETE else depth) for what, depth in PARTY_FLOOR.layers)
)
LIGHTER = f'floor "{PARTY_FLOOR.name}": {CONCRETE.name} 0.2 to 0.08 m'


@cache
def flats(delta_lw=26, **design):
    project = f'[elements."{PARTY_FLOOR.name}"]\nfloating_floor = {{ delta_lw = {delta_lw}, delta_rw = 6 }}'
    project += '\n[materials]\n"Impact mineral wool" = "mineral wool"'  # so that the tested figures decide
    with TemporaryDirectory() as folder:
        Path(folder, "model.ifc").write_text(two_flats(**design))
        Path(folder, "bimcheck.toml").write_text(f"{FLATS}\n{project}")
        return bimcheck.check(Path(folder, "model.ifc"))


def misses(results, sound):
    return {
        (pair.source, pair.receiver)
        for pair in results.pairs
        for limit in pair.limits
        if (limit.sound, limit.verdict) == (sound, "fail")
    }


def of_kind(difference, kind):
    return {entry.quantity: entry for entry in difference.entries if entry.kind == kind and "sound" in entry.quantity}


def test_renewed_ids_move_no_pair():
    assert flats().pairs and between(flats(), flats(name="Again")).entries == ()


@pytest.mark.parametrize("export", [{}, {"name": "Again"}], ids=["same ids", "renewed ids"])
def test_a_lighter_party_floor_is_one_new_failure_for_each_kind_of_sound(export):
    old, new = flats(), flats(floor=LIGHT_FLOOR, **export)
    difference = between(old, new)
    failures = [entry for entry in difference.entries if entry.kind == "newly_fails"]
    assert sorted(entry.quantity for entry in failures) == ["airborne sound margin", "impact sound margin"]
    for entry in failures:
        sound = entry.quantity.split()[0]
        assert entry.causes == (LIGHTER,)
        assert len(entry.pairs) == len(misses(new, sound)) - len(misses(old, sound)) > 1
        assert {receiver for _, receiver in misses(new, sound)} >= {entry.spaces[0]}
    heavier = LIGHTER.replace("0.2 to 0.08", "0.08 to 0.2")
    assert [entry.causes for entry in of_kind(between(new, old), "fixed").values()] == [(heavier,)] * 2


def test_all_lists_the_pairs_of_a_group(capsys):
    difference = between(flats(), flats(floor=LIGHT_FLOOR))
    last = difference.entries[0].pairs[-1]
    for everything in (False, True):
        print_difference(difference, "then", everything=everything)
        assert (last in capsys.readouterr().out) == everything


def test_a_new_failure_counts_in_a_room_that_failed_already():
    new = flats(floor=LIGHT_FLOOR)
    index, pair = next((index, pair) for index, pair in enumerate(new.pairs) if pair.status == "fail")
    passing = replace(pair, limits=tuple(replace(limit, margin=0.01, verdict="pass") for limit in pair.limits))
    for pairs in ((passing,), ()):
        old = replace(new, pairs=(*new.pairs[:index], *pairs, *new.pairs[index + 1 :]))
        failures = of_kind(between(old, new), "newly_fails").values()
        assert {entry.spaces for entry in failures} == {(pair.receiver, pair.source)}


def test_an_override_is_the_cause_where_its_element_is_heard():
    new = flats(delta_lw=5)
    entry = of_kind(between(flats(), new), "newly_fails")["impact sound margin"]
    assert all("floating_floor" in cause for cause in entry.causes)


def test_service_noise():
    old, new = (checked(f'[services]\nlevels = [{{ room = "Bedroom", continuous = {level} }}]') for level in (20, 45))
    (entry,) = between(old, new).entries
    assert (entry.kind, entry.subject, entry.before, entry.after) == ("newly_fails", BEDROOM, 20, 45)
    assert [cause.partition(" ")[0] for cause in entry.causes] == ["services.levels"]


def test_a_room_that_fails_for_any_other_reason_is_a_new_failure():
    room = room_with_margin("Bedroom", 2.0)
    failing = replace(room, status="fail", status_reason="Too dark.")
    (entry,) = between(*(replace(RESULTS, spaces=(one,), dwellings=()) for one in (room, failing))).entries
    assert (entry.kind, entry.causes) == ("newly_fails", ("Too dark.",))


def test_the_name_of_the_file_is_no_change():
    old = flats()
    new = replace(old, building=replace(old.building, name=f"{old.building.name}.checked"))
    assert between(old, new) == between(old, old)
