"""Rooms that were found among the walls, and models that were turned, from one check to the next."""

import pytest

import bimcheck
from bimcheck import pipeline
from bimcheck.outputs.diff.stored import Revision
from sample_ifc.generator import Design, Options, rectangle, to_ifc
from sample_ifc.generator.constructions import CAVITY_WALL, FLAT_ROOF, GROUND_FLOOR, INNER_DOOR, PARTITION, WINDOW
from sample_ifc.generator.plan import outline
from tests.outputs.test_ifc_found_rooms import without_spaces

TURNED = [Options(turn=turn, origin=(1234.5, -765.4, 3.0), boundaries=False) for turn in (0, 37, 180, 271)]


def row(title: str, middle: float = 8.0, north: float = 0.0) -> Design:
    """Three like rooms with one name, of which the first has a cupboard in its corner. The title sets the GlobalIds."""
    design = Design(title, north=north)
    storey = design.storey("Ground", 2.6, GROUND_FLOOR)
    south, *_ = storey.enclose(rectangle(0, 0, 16, 5), CAVITY_WALL)
    for start, width in ((1, 1.0), (5, 1.5), (9, 2.0), (13, 2.5)):
        south.open(WINDOW, at=start, width=width, height=1.4, sill=0.8)
    for x in (4, middle, 12):
        storey.partition((x, 0), (x, 5), PARTITION).open(INNER_DOOR, at=1, width=0.85, height=2.05)
    storey.room("Room", outline((0, 0), (3.94, 0), (3.94, 3), (2, 3), (2, 5), (0, 5)))
    storey.room("Room", rectangle(2, 3, 3.94, 5))
    for west, east in ((4.06, middle - 0.06), (middle + 0.06, 11.94), (12.06, 16)):
        storey.room("Room", rectangle(west, 0, east, 5))
    design.flat_roof(FLAT_ROOF)
    return design


@pytest.fixture
def compared(tmp_path):
    def run(old: str, new: str):
        revisions = []
        for text in (old, new):
            (tmp_path / "model.ifc").write_text(text)
            revisions.append(Revision(bimcheck.check(tmp_path / "model.ifc")))
        return pipeline.difference(*revisions)

    return run


def bare(design: Design, options: Options = TURNED[0]) -> str:
    return without_spaces(to_ifc(design, options))


@pytest.mark.parametrize("options", TURNED, ids=lambda options: f"{options.turn}")
def test_new_ids_a_turn_and_a_shift_leave_nothing_to_report_of_found_rooms(compared, options):
    difference = compared(bare(row("Old"), Options(boundaries=False)), bare(row("New"), options))
    assert (difference.entries, difference.notes) == ((), ())


@pytest.mark.parametrize("options", TURNED[1:], ids=lambda options: f"{options.turn}")
def test_nor_of_spaces_that_all_have_one_name(compared, options):
    assert compared(to_ifc(row("Old")), to_ifc(row("New"), options)).entries == ()


def test_a_building_that_turns_under_a_new_north_keeps_its_rooms(compared):
    difference = compared(bare(row("Old")), bare(row("New", north=180)))
    assert difference.entries
    assert not {entry.kind for entry in difference.entries} & {"added", "removed"}


@pytest.mark.parametrize("title", ["Old", "New"], ids=["same ids", "new ids"])
def test_a_moved_wall_changes_its_rooms_figures_and_not_their_identity(compared, title):
    difference = compared(bare(row("Old")), bare(row(title, middle=8.7)))
    assert any("wall moved" in cause for entry in difference.entries for cause in entry.causes)
    assert not {entry.kind for entry in difference.entries} & {"added", "removed"}
    assert difference.notes == ()


def test_a_found_room_that_is_now_drawn_is_the_same_room(compared):
    drawn = row("Old")
    del drawn.storeys[0].rooms[:2]
    difference = compared(bare(row("Old")), to_ifc(drawn, TURNED[0]))
    assert (difference.entries, difference.notes) == ((), ())
