"""Generated revisions, each with exactly the difference that is expected of it."""

from dataclasses import replace
from math import log10
from unittest.mock import ANY

import pytest

from bimcheck.outputs.diff.difference import Difference
from bimcheck.outputs.diff.entries import NO_CAUSE
from sample_ifc.generator.constructions import CAVITY_WALL
from tests.outputs.diff.designs import BEDROOM, GOOD, LIVING, POOR, ROOMS, SPLIT, STUDY, THIN_WALL, between, checked
from tests.records import RESULTS, room_with_margin

GUEST = "0.04 Guest bedroom (Ground)"
THIN_EAST = (CAVITY_WALL, THIN_WALL, CAVITY_WALL, CAVITY_WALL)
THIN_ENDS = (CAVITY_WALL, THIN_WALL, CAVITY_WALL, THIN_WALL)
RENEWED = {"name": "Exported again", "origin": (4, 0, 0)}
"""Other GlobalIds, and a base point that puts each room about where its neighbour was."""

either_ids = pytest.mark.parametrize("export", [{}, RENEWED], ids=["same ids", "renewed ids"])


def told(difference, *kinds):
    entries = [one for one in difference.entries if not kinds or one.kind in kinds]
    found = {(one.kind, one.subject, one.quantity): one.causes for one in entries}
    assert len(found) == len(entries)
    return found


def with_rooms(*rooms):
    return replace(RESULTS, spaces=rooms, dwellings=())


def test_no_change():
    assert between(checked(), checked("# a comment")) == Difference((), (), ())


def test_renewed_ids_are_no_change():
    old, new = checked(), checked(**RENEWED)
    assert {room.id for room in old.spaces}.isdisjoint(room.id for room in new.spaces)
    note = "Matched by place and name, since their GlobalIds are new: 3 of 3 rooms."
    assert between(old, new) == Difference((), (), (note,))


@either_ids
def test_a_worse_window(export):
    old, new = checked(), checked(windows=(GOOD, GOOD, POOR, GOOD), **export)
    difference = between(old, new)
    assert told(difference) == {("newly_fails", BEDROOM, "facade margin"): ('window "Pane": R_Atr 37 to 22 dB',)}
    assert told(between(new, old)) == {("fixed", BEDROOM, "facade margin"): ('window "Pane": R_Atr 22 to 37 dB',)}

    def let_in(window):  # 1.8 m² of window, 7.9 m² of wall at 51 dB, and a vent of 37 dB on 10 m²
        return 1.8 * 10 ** (-window / 10) + 7.9 * 10**-5.1 + 10 * 10**-3.7

    (entry,) = difference.entries
    assert entry.after - entry.before == pytest.approx(10 * log10(let_in(37) / let_in(22)), abs=0.01)
    assert (entry.spaces, entry.verdict_before, entry.verdict_after) == ((new.spaces[1].id,), "pass", "fail")


@either_ids
def test_a_moved_wall(export):
    new = checked(rooms=(ROOMS[0], ("Bedroom", 5, 8.5), ("Study", 8.5, 12)), **export)
    smaller, larger = ("wall moved: floor area 15.5 to 13.5 m²",), ("wall moved: floor area 11.8 to 13.8 m²",)
    assert told(between(checked(), new)) == {
        **{("worse", BEDROOM, quantity): smaller for quantity in ("facade margin", "overheating")},
        **{("better", BEDROOM, quantity): smaller for quantity in ("heating need", "heat load")},
        **{("better", STUDY, quantity): larger for quantity in ("facade margin", "overheating")},
        **{("worse", STUDY, quantity): larger for quantity in ("heating need", "heat load")},
    }


@either_ids
def test_a_split_room(export):
    difference = between(checked(), checked(rooms=SPLIT, **export))
    split = "split into 0.01 Living room and 0.04 Guest bedroom"
    causes = (f"{split}: floor area 19.8 to 9.8 m²", 'window "Pane" removed: 1.8 m² towards outdoor air')
    assert told(difference) == {
        ("worse", LIVING, "facade margin"): causes,
        ("better", LIVING, "overheating"): causes,
        ("better", "Dwelling", "heat load"): (f"0.01 Living room: {split}",),  # EN 12831: one exposed opening each
        ("newly_checked", f"0.02 Bedroom to {STUDY} and 1 more pair", "airborne sound margin"): ANY,  # two bedrooms
        ("added", GUEST, ""): (),
    }
    assert difference.entries[-1].text == "split from 0.01 Living room"


def test_merged_rooms():
    removed = between(checked(rooms=SPLIT), checked(**RENEWED)).entries[-1]
    assert (removed.kind, removed.subject, removed.text) == ("removed", GUEST, "merged into 0.01 Living room")


def test_a_split_that_leaves_no_name_or_id():
    new = checked(rooms=SPLIT, name="Exported again")
    new = replace(new, spaces=(replace(new.spaces[0], name="Den"), *new.spaces[1:]))
    entries = between(checked(), new).entries
    assert {(one.kind, one.subject, one.text) for one in entries if not one.quantity} == {
        ("added", "0.01 Den (Ground)", "split from 0.01 Living room"),
        ("added", GUEST, "split from 0.01 Living room"),
        ("removed", LIVING, "split into 0.01 Den and 0.04 Guest bedroom"),
    }


def test_a_changed_setting_is_the_cause_only_of_what_it_bears_on():
    difference = between(checked(), checked("[noise]\nstreet_class = 3\n[systems]\nphotovoltaics = 3"))
    street, panels = "noise.street_class 2 (default) to 3", "systems.photovoltaics 0 (default) to 3"
    assert difference.settings == (street, panels)
    assert told(difference) == {
        ("worse", LIVING, "facade margin"): (street, "required D_Atr 31 to 36 dB"),
        ("worse", BEDROOM, "facade margin"): (street, "required D_Atr 32 to 37 dB"),
        ("worse", STUDY, "facade margin"): (street, "required D_Atr 31 to 36 dB"),
        ("better", "Dwelling", "E-level"): (panels,),
    }


def test_a_default_that_is_written_out_changes_nothing():
    assert between(checked(), checked("[noise]\nstreet_class = 2")).entries == ()


@either_ids
def test_thinner_insulation(export):
    causes = ('wall "Cavity wall 400": Mineral wool 0.16 to 0.08 m, U 0.20 to 0.37 W/m²K',)
    assert told(between(checked(), checked(walls=THIN_EAST, **export)), "newly_fails") == {
        ("newly_fails", "Dwelling", "U of walls"): causes,
        ("newly_fails", STUDY, "U of walls"): causes,
    }


def test_a_limit_that_the_dwelling_already_missed_newly_fails_another_room():
    difference = between(checked(walls=THIN_EAST), checked(walls=THIN_ENDS))
    assert list(told(difference, "newly_fails")) == [("newly_fails", LIVING, "U of walls")]


def test_a_room_that_already_failed_newly_fails_another_limit():
    windows = (GOOD, GOOD, GOOD, replace(POOR, rating="Rw 22 (-1;-4) dB"))
    old, new = checked(windows=windows), checked(windows=windows, walls=THIN_EAST)
    assert old.spaces[2].status == "fail"
    assert ("newly_fails", STUDY, "U of walls") in told(between(old, new))


def test_a_neighbour_that_is_no_longer_heated():
    found = told(between(checked(), checked("[rooms]\nStudy = { heated = false }")))
    assert found["newly_fails", BEDROOM, "U of walls"] == ('wall "Partition 120": neighbour now unheated',)
    assert "no longer among its heated rooms: 0.03 Study" in found["worse", "Dwelling", "S-level"]


def test_a_changed_library_value():
    def from_library(results):
        def layers(one):
            return tuple(replace(layer, conductivity_source="library") for layer in one.layers)

        return replace(results, constructions=tuple(replace(c, layers=layers(c)) for c in results.constructions))

    new = checked('[materials]\n"Mineral wool" = { conductivity = 0.07 }')
    found = told(between(from_library(checked()), replace(from_library(new), settings=())))
    assert found["newly_fails", "Dwelling", "U of walls"] == (
        'wall "Cavity wall 400": Mineral wool λ 0.035 to 0.07 W/mK (library value changed), U 0.20 to 0.37 W/m²K',
    )


def test_rooms_of_one_name_are_told_apart_by_place_though_renumbered():
    def row(prefix, numbers):
        rooms = (replace(room_with_margin("Bedroom", at - 1.5), centre=(4.0 * at, 0, 1)) for at in range(4))
        return with_rooms(*(replace(one, id=prefix + n, number=n) for one, n in zip(rooms, numbers, strict=True)))

    assert between(row("old", "1234"), row("new", "2345")).entries == ()


def test_a_renamed_room_with_a_new_id_is_known_by_its_place():
    new = checked(**RENEWED)
    difference = between(checked(), replace(new, spaces=(*new.spaces[:2], replace(new.spaces[2], name="Office"))))
    assert (difference.entries, difference.notes[1]) == ((), "Renamed: 0.03 Study is now 0.03 Office.")


def test_dwellings_are_matched_by_their_rooms():
    def flats(first, second):
        return checked(f'[rooms]\n"*" = {{ dwelling = "{first}" }}\nStudy = {{ dwelling = "{second}" }}')

    assert len(flats("A", "B").dwellings) == 2
    assert between(flats("A", "B"), flats("B", "A")).entries == ()


@pytest.mark.parametrize(
    ("before", "after", "kinds"),
    [(1, 1.09, []), (1, 1.1, ["better"]), (-1, -2, ["worse"]), (0.01, -0.01, ["newly_fails"]), (-0.01, 0, ["fixed"])],
)
def test_noise_is_no_change_unless_the_verdict_turns_and_no_cause_is_made_up(before, after, kinds):
    entries = between(with_rooms(room_with_margin("A", before)), with_rooms(room_with_margin("A", after))).entries
    assert [(one.kind, one.causes) for one in entries] == [(kind, (NO_CAUSE,)) for kind in kinds]


def test_the_failure_of_an_added_room_is_new_and_that_of_a_removed_one_is_not_fixed():
    old, new = with_rooms(room_with_margin("A", 1)), with_rooms(room_with_margin("A", 1), room_with_margin("B", -1))
    assert [one.kind for one in between(old, new).entries] == ["newly_fails", "added"]
    assert [(one.kind, one.verdict_before) for one in between(new, old).entries] == [("removed", "fail")]


def test_a_failure_that_is_no_longer_checked_is_not_fixed():
    room = room_with_margin("A", -1)
    dropped = replace(room, facade=None, facade_status="not_checked", facade_reason="It has no facade.")
    (entry,) = between(with_rooms(room), with_rooms(dropped)).entries
    assert (entry.kind, entry.causes[-1]) == ("no_longer_checked", "It has no facade.")
