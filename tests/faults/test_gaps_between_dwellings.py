"""A slit in the wall or floor between two dwellings is closed: the pair comes out as in the sound model."""

import pytest

import bimcheck
from sample_ifc.generator import Design, rectangle
from sample_ifc.generator.constructions import CAVITY_WALL, FLAT_ROOF, FLOOR, GROUND_FLOOR, PARTITION
from sample_ifc.generator.draft import Draft, box
from tests.faults.cottage import DECK, HEIGHT, slab, walls

NAMES = ("Bedroom west", "Bedroom east"), ("Bedroom above west", "Bedroom above east")
FLATS = "[rooms]\n" + "".join(f'"{name}" = {{ dwelling = "Flat {name[8:]}" }}\n' for names in NAMES for name in names)
ACROSS, DEPTH = (4.94, 5.06), (0, 5)


def block() -> Draft:
    design = Design("Block")
    for names, floor in zip(NAMES, (GROUND_FLOOR, FLOOR), strict=True):
        storey = design.storey(names[0], HEIGHT, floor)
        storey.enclose(rectangle(0, 0, 8, 5), CAVITY_WALL)
        storey.partition((5, 0), (5, 5), PARTITION)
        for name, (west, east) in zip(names, ((0, 4.94), (5.06, 8)), strict=True):
            storey.room(name, rectangle(west, 0, east, 5))
    design.flat_roof(FLAT_ROOF)
    draft = Draft(design)
    for space in draft.spaces:
        draft.unbound(space)
    return draft


def pair_of(results: bimcheck.Results, source: str, receiver: str) -> bimcheck.Pair:
    names = {space.id: space.name for space in results.spaces}
    return next(pair for pair in results.pairs if (names[pair.source], names[pair.receiver]) == (source, receiver))


def named(results: bimcheck.Results) -> list[tuple[str, ...]]:
    return [one.ids for one in results.findings if one.code == "gap-between-dwellings" and one.severity == "warning"]


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    folder = tmp_path_factory.mktemp("block")
    (folder / "bimcheck.toml").write_text(f"format = 1\n{FLATS}")
    return bimcheck.check(block().write(folder / "block.ifc"))


SHORT_WALLS = {
    "over": box(ACROSS, DEPTH, (0, HEIGHT - 0.05)),
    "wide, over": box(ACROSS, DEPTH, (0, HEIGHT - 0.25)),
    "under": box(ACROSS, DEPTH, (0.1, HEIGHT)),
    "beside": box(ACROSS, (0.15, 5), (0, HEIGHT)),
    "all round": box(ACROSS, (0.1, 4.9), (0.1, HEIGHT - 0.1)),
}
LOW_WALL = box(ACROSS, DEPTH, (0, HEIGHT - 0.6))


@pytest.mark.parametrize("gap", SHORT_WALLS)
def test_a_wall_that_stops_short_is_carried_on_and_named(check, whole, gap):
    draft = block()
    wall = walls(draft, "partition")[0]
    draft.reshape(wall, SHORT_WALLS[gap])
    results = check(draft, FLATS)
    found, right = (pair_of(one, *NAMES[0]) for one in (results, whole))
    assert (found.status, right.status) == ("fail", "fail")
    assert found.dnt_w == pytest.approx(right.dnt_w, abs=0.1)
    assert named(results) == [(wall.GlobalId,)]
    assert not named(whole)


def test_a_wall_that_is_too_low_to_make_its_junction_errs_on_the_safe_side(check, whole):
    draft = block()
    draft.reshape(walls(draft, "partition")[0], LOW_WALL)
    results = check(draft, FLATS)
    assert -1 < pair_of(results, *NAMES[0]).dnt_w - pair_of(whole, *NAMES[0]).dnt_w <= 0
    assert named(results)


@pytest.mark.parametrize("width", [0.05, 0.3])
def test_a_slit_along_a_floor_is_closed(check, whole, width):
    draft = block()
    floor = slab(draft, "FLOOR")
    draft.cut(floor, box((0, 4.94), (0, width), (HEIGHT - 0.1, HEIGHT + DECK + 0.1)))
    draft.cut(floor, box((0, width), (0, 5), (HEIGHT - 0.1, HEIGHT + DECK + 0.1)))
    results = check(draft, FLATS)
    found, right = (pair_of(one, NAMES[1][0], NAMES[0][0]) for one in (results, whole))
    assert (found.dnt_w, found.lnt_w) == pytest.approx((right.dnt_w, right.lnt_w), abs=0.5)
    assert found.status == right.status


def test_within_one_dwelling_the_rooms_stay_open_to_each_other(check):
    draft = block()
    draft.reshape(walls(draft, "partition")[0], LOW_WALL)
    results = check(draft)
    assert pair_of(results, *NAMES[0]).dnt_w is None
    assert not named(results)
