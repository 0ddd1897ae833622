import io
import sys
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest

from bimcheck import Fix, Step
from bimcheck.outputs.terminal.summary import summary_text
from bimcheck.results import Basis
from bimcheck.results.concepts import PartyWall
from tests.records import BUILDING, FAILING_ROOM, RESULTS, room_with_margin

DOUBT = RESULTS.findings[0]
HUNDRED = tuple(room_with_margin(f"Room{n:02}", 79.5 - n) for n in range(100))


@pytest.fixture
def summary(capsys):
    def text(everything=False, **changes):
        print(summary_text(replace(RESULTS, **changes), BUILDING, [Path("out", "results.json")], everything=everything))
        return capsys.readouterr().out

    return text


def test_the_answer_comes_first(summary):
    assert summary().startswith("cottage: 1 of 1 checked room fails on facade sound insulation.")
    assert summary(spaces=HUNDRED[:2]).startswith("cottage: all 2 checked rooms pass")
    assert summary(spaces=(replace(FAILING_ROOM, facade_status="not_checked", facade=None),)).startswith(
        "cottage: no room has"
    )


@pytest.mark.parametrize(
    "words",
    [
        "1 space left out: outdoors",
        "2 Bedroom (Level 1)   south facade   D_Atr 29.0 dB, needs 31 (-2.0)",
        "EPB-style estimate",
        "Cottage     60        15     310      26",
        "40 % of the loss",
        "2 Bedroom (Level 1): Its body stops short of the slab. Raise it.",
        "Street class 2 on every plane. [noise.street_class]",
        str(Path("out", "results.json")),
    ],
)
def test_the_summary_says(summary, words):
    assert words in summary()


def test_a_hundred_rooms_are_cut_to_the_worst(summary):
    text = summary(spaces=HUNDRED, findings=(replace(DOUBT, ids=tuple(room.id for room in HUNDRED)),))
    assert text.index("Room99") < text.index("Room98")
    assert "Room50" not in text
    assert "15 more failing rooms" in text
    assert "70 more rooms" in text
    assert "and 97 more:" in text
    assert len(text.splitlines()) < 80


def test_a_code_is_one_entry_however_its_messages_vary(summary):
    alike = tuple(replace(DOUBT, message=f"Material {n} is unknown.") for n in range(200))
    text = summary(findings=alike)
    assert (text.count("warning"), text.count("Raise it. [doubt]"), text.count("is unknown")) == (1, 1, 2)
    assert "and 198 more of this kind" in text
    assert summary(everything=True, findings=alike).count("is unknown") == 200


def test_notes_that_need_no_action_share_a_line_and_hide_no_other(summary):
    settled = ("boundaries-open", "boundary-flag-wrong")
    idle = [replace(DOUBT, code=code, severity="note", message="Idle.") for code in settled]
    urgent = [replace(DOUBT, code=f"urgent-{n}", severity="note") for n in range(20)]
    text = summary(findings=(*idle, *urgent))
    assert "nothing for you to do: boundaries-open, boundary-flag-wrong." in text
    assert ("Idle." in text, text.count("Raise it.")) == (False, 20)
    assert summary(everything=True, findings=tuple(idle)).count("Idle.") == 2


def test_everything_shows_the_global_ids_of_a_finding(summary):
    assert f"2 Bedroom (Level 1) [{FAILING_ROOM.id}]: Its body" in summary(everything=True)


def test_everything_lists_every_room(summary):
    text = summary(everything=True, spaces=HUNDRED)
    assert all(room.name in text for room in HUNDRED)


def test_names_are_shown_and_not_obeyed(summary):
    text = summary(spaces=(replace(FAILING_ROOM, name="[/bold]:smile:\x1b[2J\x9b\u202e\nend"),))
    assert text.count("[/bold]:smile: [2J   end") == 3
    assert not set(text) & set("\x1b\x9b\u202e")


def test_a_narrow_character_set_is_no_error(monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), encoding="ascii", write_through=True)
    monkeypatch.setattr(sys, "stdout", stream)
    print(summary_text(replace(RESULTS, spaces=(replace(FAILING_ROOM, name="寝室"),)), BUILDING, []))
    assert b"2 ?? (Level 1)" in stream.buffer.getvalue()


def with_facade(room, **changes):
    return replace(room, facade=replace(room.facade, **changes))


def test_the_advice_and_its_lines_are_shown_whole_and_kept_short(summary):
    def fixed(room):
        return with_facade(room, fix=Fix("The vent is weak.", (), f'[rooms.{room.id}]\nvent = "{"x " * 70}"\n', 1.0))

    text = summary(spaces=tuple(fixed(room) if room.status == "fail" else room for room in HUNDRED))
    assert "(-19.5)\n    The vent is weak.\n" in text
    to_paste = text.partition("makes one)\n")[2].partition("\n\n")[0]
    assert list(tomllib.loads(to_paste)["rooms"]) == [f"Room{n}" for n in range(99, 91, -1)]
    assert "lines for 12 more rooms" in to_paste
    assert len(text.splitlines()) < 100


def test_a_room_shows_its_use_and_dwelling(summary):
    row = summary(spaces=(replace(FAILING_ROOM, use="bedroom", dwelling="Flat 7"),)).split()
    assert row[row.index("bedroom") :][:3] == ["bedroom", "Flat", "7"]


def test_the_french_steps_are_shown(summary):
    plane = replace(FAILING_ROOM.facade.planes[0], margin=None, steps=(Step("RD 7: view angle", 72.46, "°"),))
    text = summary(spaces=(with_facade(FAILING_ROOM, planes=(plane,), required=35.0, margin=-6.0),))
    assert "south facade   DnT,A,tr 29.0 dB, needs 35 (-6.0)" in text
    assert "RD 7: view angle 72.5°" in " ".join(text.split())
    assert "D_Atr" not in text


def test_the_party_walls_that_are_cut_are_counted_in_good_english(summary):
    walls = tuple(PartyWall(("A", "B"), 10.0, concept, "pass", (), (), Basis("model", "")) for concept in "3456")
    assert "and 2 more wall types;" in summary(party_walls=walls)
