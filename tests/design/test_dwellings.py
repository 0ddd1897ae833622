"""Dwellings, on plans that are only rooms and the ways between them, and on real models."""

from dataclasses import replace

import pytest

import bimcheck
from bimcheck.design.dwellings import SHARED, find_dwellings
from bimcheck.library.uses import use_of
from bimcheck.model.building import Mesh, Shape, Space, Surface
from bimcheck.wording import words

KINDS = {"-": "door", "~": "virtual", "|": "wall", "^": "ceiling"}
ROOMS = ("hall", "living", "bedroom", "bath")


def flat(mark, entrance="out"):
    return f"hall{mark}-{entrance} hall{mark}-living{mark} hall{mark}-bedroom{mark} hall{mark}-bath{mark} "


def found(plan, labels=lambda id: {}):
    """In a plan, a-b is a door, a~b an opening, a|b a wall and a^b a ceiling. Ids are also names."""
    surfaces = {}
    for link in plan.split():
        sign = next(sign for sign in KINDS if sign in link)
        one, other = link.split(sign)
        for room, beyond in ((one, other), (other, one)):
            where = ("outside", None) if beyond == "out" else ("space", beyond)
            surfaces.setdefault(room, []).append(Surface(None, KINDS[sign], *where, 2.0, 2.0, (1.0, 0.0, 0.0)))
    surfaces.pop("out", None)
    mesh = Mesh((), ())
    spaces = [Space(id, id, shape=Shape("body", 30, 40, mesh, mesh, tuple(own))) for id, own in surfaces.items()]
    spaces = [replace(space, **labels(space.id)) for space in spaces]
    return find_dwellings(spaces, {one.id: use_of(one).value for one in spaces})


def members(dwellings):
    return {
        frozenset(id for id, one in dwellings.of.items() if one.value == name) for name in (*dwellings.names, SHARED)
    } - {frozenset()}


def rooms(mark, *more):
    return frozenset([*(f"{room}{mark}" for room in ROOMS), *more])


def test_flats_on_a_stair_with_a_cellar():
    dwellings = found(flat(1, "landing1") + flat(2, "landing2") + "landing1-landing2 landing1-out landing1-cellar")
    assert members(dwellings) == {rooms(1), rooms(2), frozenset({"landing1", "landing2", "cellar"})}
    assert dwellings.of["landing2"].value == SHARED
    assert "doors" in words(dwellings.of["hall1"].note)


def test_stairs_above_each_other_are_one_stairwell():
    dwellings = found(flat(1, "stair1") + flat(2, "stair2") + "stair1^stair2 stair1-out")
    assert members(dwellings) == {rooms(1), rooms(2), frozenset({"stair1", "stair2"})}


@pytest.mark.parametrize(
    "plan",
    [
        "hall-out hall-living living-wc hall-bedroom1 hall-lounge lounge-bath",
        "hall1-out hall1-living hall1-wc living^lounge lounge-bedroom bedroom-bath bedroom-out",
    ],
)
def test_a_house_with_two_sitting_rooms_is_one_dwelling(plan):
    assert found(plan).names == ("Dwelling",)


def test_numbers_that_go_by_storey_do_not_split_a_house():
    dwellings = found(flat(1) + flat(2) + "hall1~hall2", lambda id: {"number": f"{id[-1]}.01", "storey": id[-1]})
    assert dwellings.names == ("Dwelling",)


def test_numbers_that_go_by_storey_do_not_merge_flats():
    plan = "".join(flat(mark, "stair") for mark in (11, 12, 21, 22))
    assert len(found(plan, lambda id: {"number": f"{id[-2]}.01", "storey": id[-2]}).names) == 4


def test_numbers_tell_flats_that_have_no_doors():
    plan = (flat(1) + flat(2)).replace("-", "|")
    assert found(plan, lambda id: {"number": f"{'AB'[int(id[-1]) - 1]}101"}).names == ("Dwelling A", "Dwelling B")


def test_nested_zones_name_the_flats_and_leave_the_stair_shared():
    def zones(id):
        return {"zones": ("Haus 1",) if id == "stair" else ("Haus 1", f"Wohnung {id[-1]}", "Heating unit 7")}

    dwellings = found(flat(1, "stair") + flat(2, "stair"), zones)
    assert dwellings.names == ("Haus 1, Wohnung 1", "Haus 1, Wohnung 2")
    assert dwellings.of["stair"].value == SHARED


def test_zones_of_the_installations_are_no_dwellings():
    assert found(flat(1) + flat(2) + "living1~living2", lambda id: {"zones": (f"HVAC {id[-1]}",)}).names == (
        "Dwelling",
    )


def test_a_room_with_no_door_is_placed_by_a_guess_that_is_reported():
    dwellings = found(flat(1) + flat(2) + "bedroom9|living2")
    assert members(dwellings) == {rooms(1), rooms(2, "bedroom9")}
    assert [(finding.code, finding.ids) for finding in dwellings.findings] == [("dwelling-guessed", ("bedroom9",))]


def test_many_kitchens_in_one_dwelling_are_reported():
    dwellings = found("kitchen1|kitchen2 kitchen2|kitchen3")
    assert [finding.code for finding in dwellings.findings] == ["dwellings-unclear"]


def test_two_kitchens_with_an_entrance_each_and_no_door_between():
    plan = "hall1-out hall1-kitchen1 hall1-room1 hall2-out hall2-kitchen2 hall2-room2 room1|room2 bedroom2^room2"
    assert members(found(plan)) == {
        frozenset({"hall1", "kitchen1", "room1"}),
        frozenset({"hall2", "kitchen2", "room2", "bedroom2"}),
    }
    assert found(plan.replace("|", "-")).names == ("Dwelling",)


def test_a_summer_kitchen_is_no_dwelling():
    assert found(flat(1) + "hall1-kitchen1 kitchen2-out kitchen2-store store|hall1").names == ("Dwelling",)


def test_buildings_with_a_bedroom_or_a_living_room_each():
    def building(id):
        return {"building": {"1": "North house", "2": "South house", "3": "Garages"}[id[-1]]}

    assert found("bedroom1|living2 garage3-living2", building).names == ("North house", "South house")
    assert found("bedroom1|garage3 bedroom1-living1", building).names == ("Dwelling",)


def test_flats_of_one_name_in_two_buildings():
    def labels(id):
        return {"building": f"Block {'AB'[int(id[-1]) - 1]}", "zones": ("Flat 1",)}

    assert found(flat(1) + flat(2), labels).names == ("Block A, Flat 1", "Block B, Flat 1")


def test_numbers_of_four_parts():
    plan = flat(1, "stair") + flat(2, "stair")
    dwellings = found(plan, lambda id: {"number": "1-302" if id == "stair" else f"1-1.1{id[-1]}-0{len(id)}"})
    assert dwellings.names == ("Dwelling 1-1.11", "Dwelling 1-1.12")


def test_the_sample_flats(samples):
    spaces = [space for space in bimcheck.check(samples / "flats.ifc").spaces if not space.void]
    assert {space.name for space in spaces if space.dwelling is None} == {"Stairs"}
    assert len({(space.storey, space.dwelling) for space in spaces if space.dwelling}) == 4
    assert len({space.dwelling for space in spaces if space.dwelling}) == 4


def test_the_duplex(corpus):
    spaces = bimcheck.check(next(corpus.rglob("revit2011-duplex.ifc"))).spaces
    assert {(s.number[0], s.dwelling) for s in spaces if s.number[:1] in ("A", "B")} == {
        ("A", "Unit A"),
        ("B", "Unit B"),
    }
