"""Uses and dwellings of generated models: from names, classes and fixtures, and with no spaces at all."""

import random
import tomllib
from dataclasses import replace

import pytest

import bimcheck
from bimcheck.cli import main
from bimcheck.design.design import resolve
from bimcheck.project import Project
from bimcheck.rules.rule_set import RoomFilter, Row
from sample_ifc.generator import Design, Options, rectangle
from sample_ifc.generator.constructions import CAVITY_WALL, FLAT_ROOF, FRONT_DOOR, GROUND_FLOOR, INNER_DOOR, PARTITION
from sample_ifc.generator.draft import Draft, box
from sample_ifc.generator.flats import flats
from tests.blocks import built, grid
from tests.faults.cottage import cottage


def rooms(model, folder, options=None):
    return [room for room in resolve(built(model, folder, options), Project()).rooms.values() if room.use]


def west_to_east(found):
    return sorted(found, key=lambda room: (round(room.level), min(room.shape.inner.vertices)))


def named(design: Design, *names: str) -> Draft:
    """The rooms get these names, and no numbers."""
    draft = Draft(design)
    for space, name in zip(draft.spaces, names, strict=True):
        space.Name, space.LongName = None, name
    return draft


def without_spaces(design: Design) -> Draft:
    draft = Draft(design)
    for space in draft.spaces:
        draft.unbound(space)
        draft.remove(space)
    return draft


def furnish(draft: Draft, name: str, x: float, y: float, floor: float = 0.0) -> None:
    draft.add("IfcFurnishingElement", box((x, x + 0.6), (y, y + 0.6), (floor, floor + 0.5)), Name=name)


def terrace(houses=3, north=0.0) -> Design:
    """Equal houses in a row, each a kitchen with the front door and a living room behind it."""
    design = Design("Terrace", north=north)
    storey = design.storey("Ground", 2.6, GROUND_FLOOR)
    south, *_ = storey.enclose(rectangle(0, 0, 4 * houses, 8), CAVITY_WALL)
    for n in range(houses):
        west, east = 4 * n + 0.06 * (n > 0), 4 * n + 4 - 0.06 * (n < houses - 1)
        south.open(FRONT_DOOR, 4 * n + 1, 1.0, 2.1)
        if n:
            storey.partition((4 * n, 0), (4 * n, 8), PARTITION)
        storey.partition((west, 3), (east, 3), PARTITION).open(INNER_DOOR, 1, 0.85, 2.05)
        storey.room("Kitchen", rectangle(west, 0, east, 2.94))
        storey.room("Living room", rectangle(west, 3.06, east, 8))
    design.flat_roof(FLAT_ROOF)
    return design


def test_a_reception_is_a_living_room_in_a_house_and_a_workplace_in_an_office(tmp_path):
    house = rooms(named(cottage(2), "Reception room", "Terrace room", "Office", "Bedroom with en-suite"), tmp_path)
    assert [(room.use, room.heated, room.residential) for room in house] == [
        (use, True, True) for use in ("living", "living", "office", "bedroom")
    ]
    office = rooms(named(cottage(2), "Sala 01", "Despatx 1", "Reception", "Despatx 2"), tmp_path)
    assert [(room.use, room.residential) for room in office] == [("workplace", False), ("office", False)] * 2


def test_classification_references(tmp_path):
    draft = named(cottage(2), *["Room"] * 4)
    references = [
        ("Uniclass 2015", "SL_45_10_49", "Living rooms"),
        ("Uniclass 2015", "SL_45_10_09", None),
        ("DIN277-2", "7.1", None),
        ("Our own", "7.1", None),
    ]
    for space, (system, code, name) in zip(draft.spaces, references, strict=True):
        source = draft.file.createIfcClassification(Name=system)
        reference = draft.file.createIfcClassificationReference(None, code, name, source)
        draft.rooted("IfcRelAssociatesClassification", RelatedObjects=[space], RelatingClassification=reference)
    assert [room.use for room in rooms(draft, tmp_path)] == ["living", "bedroom", "bathroom", "unknown"]


def test_fixtures_tell_the_use_where_the_name_does_not(tmp_path):
    draft = named(cottage(2), "Room", "Room", "Room", "Study")
    furnish(draft, "Bed", 1, 1)
    furnish(draft, "Shower", 3, 3)
    furnish(draft, "Toilet", 6, 1)
    furnish(draft, "Basin", 1, 1, floor=2.9)  # in 24.7 m², which is no cloakroom
    furnish(draft, "Sofa", 6, 1, floor=2.9)
    assert [(room.use, room.is_guessed) for room in rooms(draft, tmp_path)] == [
        ("bedroom", True),
        ("bathroom", True),
        ("unknown", False),
        ("study", False),
    ]


def test_a_garage_door(tmp_path):
    design = cottage()
    door = replace(FRONT_DOOR, name="Overhead sectional door")
    design.storeys[0].walls[1].open(door, 1.0, 2.5, 2.1)
    found = west_to_east(rooms(without_spaces(design), tmp_path))
    assert [(room.use, room.heated, room.dwelling) for room in found] == [
        ("unknown", True, "Dwelling"),
        ("garage", False, "Dwelling"),
    ]


def test_guesses_have_one_finding_and_the_starter_file_corrects_them(tmp_path, monkeypatch):
    draft = without_spaces(cottage())
    furnish(draft, "Sofa", 1, 1)
    furnish(draft, "Toilet", 6, 1)
    path = draft.write(tmp_path / "model.ifc")
    results = bimcheck.check(path)
    assert {space.use: space.use_basis.source for space in results.spaces} == dict.fromkeys(
        ("living", "bathroom"), "assumption"
    )
    assert [len(finding.ids) for finding in results.findings if finding.code == "use-guessed"] == [2]
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit, match="0"):
        main(["init", str(path)])
    (starter,) = tmp_path.glob("*.toml")
    lines = [line.lstrip("# ") for line in starter.read_text(encoding="utf-8").splitlines() if "GUESSED" in line]
    assert sorted(entry["use"] for entry in tomllib.loads("\n".join(lines)).values()) == ["bathroom", "living"]
    starter.write_text("\n".join(["format = 1", "[rooms]", *lines]).replace("bathroom", "bedroom"), encoding="utf-8")
    results = bimcheck.check(path, starter)
    assert sorted(space.use for space in results.spaces) == ["bedroom", "living"]
    assert "use-guessed" not in [finding.code for finding in results.findings]


@pytest.mark.parametrize("furnished", [False, True])
def test_flats_without_spaces(tmp_path, furnished):
    design = flats()
    draft = without_spaces(design)
    for storey in design.storeys if furnished else ():
        furnish(draft, "Toilet", 3, 7, storey.elevation)
        furnish(draft, "Cooker", 6, 7, storey.elevation)
    found = west_to_east(rooms(draft, tmp_path))
    assert [room.dwelling for room in found if not room.shared] == [f"Dwelling {n // 6 + 1}" for n in range(24)]
    assert [room.use for room in found if room.shared] == ["circulation"] * 4
    assert {room.dwelling_basis.source for room in found if room.dwelling} == {"model" if furnished else "assumption"}


@pytest.mark.parametrize(("joined", "names"), [(False, {"Dwelling 1", "Dwelling 2"}), (True, {"Dwelling"})])
def test_nameless_rooms_with_a_front_door_each_and_no_door_between(tmp_path, joined, names):
    design = grid(rows=4, storeys=1, through="y")
    south, *others = design.storeys[0].walls
    for at in (1.0, 5.2):
        south.open(FRONT_DOOR, at, 1.0, 2.1)
    *across, party = others[3:]
    for wall in (*across, party) if joined else across:
        wall.open(INNER_DOOR, 1.0, 0.85, 2.05)
    assert {room.dwelling for room in rooms(without_spaces(design), tmp_path)} == names


def test_volumes_that_do_not_touch(tmp_path):
    def dwellings(annex):
        design = Design("Farm")
        storey = design.storey("Ground", 2.6, GROUND_FLOOR)
        for west, name in ((0, "Living room"), (9, annex)):
            storey.enclose(rectangle(west, 0, west + 4, 5), CAVITY_WALL)
            storey.room(name, rectangle(west, 0, west + 4, 5))
        design.flat_roof(FLAT_ROOF)
        return [room.dwelling for room in rooms(design, tmp_path)]

    assert dwellings("Bedroom") == ["Dwelling 1", "Dwelling 2"]
    assert dwellings("Store") == ["Dwelling", "Dwelling"]


def test_two_buildings_that_touch(tmp_path):
    draft = named(grid(rows=1, storeys=1), "Bedroom", "Living room")
    draft.file.by_type("IfcBuilding")[0].Name = "No. 1"
    moved = draft.spaces[1]
    moved.Decomposes[0].RelatedObjects = [draft.spaces[0]]
    draft.aggregate(draft.rooted("IfcBuilding", Name="No. 3"), [moved])
    assert [room.dwelling for room in rooms(draft, tmp_path)] == ["No. 1", "No. 3"]


@pytest.mark.parametrize("turn", [0, 37, 180])
def test_the_names_of_dwellings_survive_a_turn_and_another_order(tmp_path, turn):
    building = built(terrace(), tmp_path, Options(turn=turn))
    spaces = [replace(space, number="") for space in building.spaces]
    shuffled = random.Random(turn).sample(spaces, len(spaces))
    found = resolve(replace(building, spaces=tuple(shuffled)), Project()).rooms
    assert [found[space.id].dwelling for space in spaces] == [f"Dwelling {n}" for n in (1, 1, 2, 2, 3, 3)]


def test_a_row_for_workplaces_covers_the_kinds_of_workplace():
    row = Row(quantity="dnt_w", to=RoomFilter(("workplace",)), from_=RoomFilter(("office",)))
    assert row.fits("classroom", set(), "open_office")
    assert not row.fits("office", set(), "office")
