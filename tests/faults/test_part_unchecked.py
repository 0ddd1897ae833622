"""A part of the building that belongs to no room is named, and the headline says so."""

import pytest

import bimcheck
from bimcheck.cli import main
from sample_ifc.generator.draft import Draft, box
from tests.faults.cottage import HEIGHT, cottage, walls
from tests.faults.unspaced import codes, finding, unspaced


def open_upstairs() -> Draft:
    """It has only its south wall and its partition, so that no room can be found there."""
    draft = unspaced(cottage(2), keep=("Living room", "Bedroom"))
    for wall in [walls(draft, side)[1] for side in ("north", "east", "west")]:
        draft.remove(wall)
    return draft


def test_a_storey_with_no_room_is_named_with_its_windows_and_walls(check):
    draft = open_upstairs()
    warning = finding(check(draft), "part-unchecked")
    assert warning.severity == "warning"
    assert 'no room on "Study floor". No room has 2 of the 4 windows. No room lies behind' in warning.message
    upstairs = [*draft.file.by_type("IfcWall")[5:], *draft.file.by_type("IfcWindow")[2:]]
    assert set(warning.ids) == {element.GlobalId for element in upstairs}


def test_the_findings_come_back_from_the_xml(tmp_path):
    draft = open_upstairs()
    draft.reshape(walls(draft, "north")[0], box((-0.4, 8.4), (5, 5.4), (0, HEIGHT - 0.2)))
    draft.remove(draft.space("Bedroom"))
    model = draft.write(tmp_path / "model.ifc")
    with pytest.raises(SystemExit, match="0"):
        main(["check", str(model), "--out", str(tmp_path / "out")])
    results = bimcheck.check(model)
    assert {"part-unchecked", "gap-bridged"} <= codes(results)
    assert bimcheck.check(tmp_path / "out" / "building.xml").findings == results.findings


def test_the_headline_says_it(tmp_path, capsys):
    model = open_upstairs().write(tmp_path / "model.ifc")
    with pytest.raises(SystemExit, match="0"):
        main(["check", str(model), "--out", str(tmp_path / "out")])
    assert capsys.readouterr().out.splitlines()[1].startswith("Only part of the building is checked.")


def test_one_lost_room_is_named_by_its_window(check):
    draft = unspaced(cottage())
    for wall in [walls(draft, side)[0] for side in ("north", "east")]:
        draft.remove(wall)
    draft.add("IfcWall", box((-0.4, 5.06), (5, 5.4), (0, HEIGHT)))
    assert "1 of the 2 windows" in finding(check(draft), "part-unchecked").message


def test_an_open_wing_is_named_by_its_walls(check):
    draft = Draft(cottage())
    wing = [draft.add("IfcWall", box((8.4, 14), y, (0, HEIGHT))) for y in ((0, 0.3), (4.7, 5))]
    draft.add("IfcRoof", box((8.4, 14), (0, 5), (HEIGHT, HEIGHT + 0.3)))
    warning = finding(check(draft), "part-unchecked")
    assert set(warning.ids) == {wall.GlobalId for wall in wing}
    assert "no room on" not in warning.message


@pytest.mark.parametrize(
    "solid",
    [
        box((10, 30), (0, 0.3), (0, 2.2)),
        box((-0.4, 8.4), (-0.4, 0), (2.96, 4.1)),
        box((-0.4, 8.4), (5.8, 5.9), (0, 2.9)),
    ],
    ids=["garden wall", "parapet", "screen before the facade"],
)
def test_walls_that_bound_no_room_by_design_raise_no_alarm(check, solid):
    draft = Draft(cottage())
    draft.add("IfcWall", solid)
    assert "part-unchecked" not in codes(check(draft))
