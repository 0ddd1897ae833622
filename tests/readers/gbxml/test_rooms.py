"""Volumes and areas worked by hand from the boxes in models.py."""

import pytest
from pytest import approx

from bimcheck.wording import findings_of
from tests.readers.gbxml.models import Surface, box, gbxml, room, two_rooms

INNER = {"a": 3.7 * 4.6 * 2.6, "b": 5.7 * 4.6 * 2.6}
OUTER = {"a": 4.2 * 5.4 * 3.4, "b": 6.2 * 5.4 * 3.4}
SHELLS = {"a": (0, 4), "b": (4, 10)}
STOREY = '<BuildingStorey id="storey"><Name>Ground floor</Name><Level>0</Level></BuildingStorey>'


def assert_volumes(result, inner=INNER, outer=OUTER):
    shapes = {space.id: space.shape for space in result.building.spaces if space.shape}
    assert {id: shape.inner_volume for id, shape in shapes.items()} == approx(inner, rel=1e-3)
    assert {id: shape.outer_volume for id, shape in shapes.items()} == approx(outer, rel=1e-3)
    assert {shape.shell for shape in shapes.values()} == {"gbxml"}
    assert not found(result, "geometry-self-check")


def area(result, id, side="outer_area", **labels):
    (space,) = (space for space in result.building.spaces if space.id == id)
    return sum(getattr(s, side) for s in space.shape.surfaces if all(getattr(s, k) == v for k, v in labels.items()))


def found(result, code):
    return {id for finding in result.building.findings if finding.code == code for id in finding.ids or [""]}


def test_faces_lie_half_a_thickness_from_the_centre_lines(checked):
    result = checked(gbxml(two_rooms()))
    assert_volumes(result)
    assert area(result, "a", beyond="ground", element="a-floor") == approx(4.2 * 5.4)
    assert area(result, "a", kind="window", beyond="outside", element="window") == approx(2)
    assert area(result, "a", element="a-south") == approx(4.2 * 3.4 - 2)
    assert area(result, "b", kind="door", neighbour="a") == approx(2)
    assert area(result, "b", "inner_area", element="a-east", neighbour="a") == approx(4.6 * 2.6 - 2)
    assert {finding.code for finding in result.building.findings} == {"surface-position", "volume-not-stated"}


@pytest.mark.parametrize("unit", [("Feet", 0.3048), ("Inches", 0.0254), ("Millimeters", 0.001), ("Yards", 0.9144)])
def test_any_length_unit(checked, unit):
    assert_volumes(checked(gbxml(two_rooms(), SHELLS, unit=unit)))


def test_turn_origin_winding_and_order_do_not_matter(checked):
    def moved(ring):
        return [(0.6 * x - 0.8 * y + 6e5, 0.8 * x + 0.6 * y + 5e6, z + 40) for x, y, z in reversed(ring)]

    surfaces = dict(reversed(two_rooms().items()))
    for surface in surfaces.values():
        surface.ring = moved(surface.ring)
        surface.openings = {id: (type, moved(ring)) for id, (type, ring) in surface.openings.items()}
    result = checked(gbxml(surfaces))
    assert_volumes(result)
    assert area(result, "a", kind="window") == approx(2, rel=1e-3)


def test_a_room_with_a_reentrant_corner(checked):
    plan = [(0, 0), (6, 0), (6, 3), (3, 3), (3, 6), (0, 6)]
    surfaces = {
        f"wall{n}": Surface("ExteriorWall", ("a",), [(*p, 0), (*q, 0), (*q, 3), (*p, 3)])
        for n, (p, q) in enumerate(zip(plan, plan[1:] + plan[:1], strict=True))
    }
    surfaces |= {type: Surface(type, ("a",), [(*p, z) for p in plan]) for type, z in (("SlabOnGrade", 0), ("Roof", 3))}
    assert_volumes(checked(gbxml(surfaces)), {"a": (5.6**2 - 9) * 2.6}, {"a": (6.4**2 - 9) * 3.4})


def test_a_floor_at_its_storeys_level_is_the_top_of_the_slab_unless_the_file_says_otherwise(checked):
    result = checked(gbxml(room("a", 0, 4), campus=STOREY))
    assert_volumes(result, {"a": 3.6 * 4.6 * 2.8}, {"a": 4.4 * 5.4 * 3.6})
    assert result.building.spaces[0].storey == "Ground floor"
    result = checked(gbxml(room("a", 0, 4), campus=STOREY, root='SurfaceReferenceLocation="Centerline"'))
    assert_volumes(result, {"a": 3.6 * 4.6 * 2.6}, {"a": 4.4 * 5.4 * 3.4})


@pytest.mark.parametrize("root", ['SurfaceReferenceLocation="InteriorSurface"', ""])
def test_surfaces_on_the_rooms_faces_as_stated_or_as_the_gap_between_rooms_shows(checked, root):
    surfaces = room("a", 0, 4) | room("b", 4.2, 10)
    for id, spaces in (("a-east", ("a", "b")), ("b-west", ("b", "a"))):
        surfaces[id] = Surface("InteriorWall", spaces, surfaces[id].ring, "inner")
    result = checked(gbxml(surfaces, root=root))
    assert_volumes(result, {"a": 60, "b": 87}, {"a": 4.5 * 5.8 * 3.8, "b": 6.3 * 5.8 * 3.8})
    assert area(result, "a", "inner_area", neighbour="b") == approx(15)
    assert not found(result, "surface-unused")


def test_shells_inside_the_surfaces_give_the_faces_and_the_walls_thickness(checked):
    shells = {"a": (0.1, 3.95, 0.1, 4.9, 0, 2.8), "b": (4.05, 9.9, 0.1, 4.9, 0, 2.8)}
    result = checked(gbxml(two_rooms(), shells, constructions=""))
    assert_volumes(result, {"a": 3.85 * 4.8 * 2.8, "b": 5.85 * 4.8 * 2.8}, {"a": 4.1 * 5.2 * 3.4, "b": 6.1 * 5.2 * 3.4})
    assert found(result, "thickness-assumed") == {"a-floor", "a-roof", "b-floor", "b-roof"}


def test_missing_constructions_get_a_stated_thickness(checked):
    result = checked(gbxml(two_rooms(), constructions=""))
    assert_volumes(result, {"a": 3.8 * 4.7 * 2.7, "b": 5.8 * 4.7 * 2.7}, {"a": 4.15 * 5.3 * 3.3, "b": 6.15 * 5.3 * 3.3})
    assert found(result, "thickness-assumed") == set(two_rooms())


def test_shells_alone_show_neighbours_and_ground(checked):
    result = checked(gbxml({}, SHELLS))
    assert area(result, "a", neighbour="b") == approx(5.3 * 3.3)
    assert area(result, "a", beyond="ground") == approx(4.15 * 5.3)
    assert found(result, "surfaces-missing") == {"a", "b"}


def test_the_end_of_a_wall_between_two_shells_is_not_outdoors(checked):
    result = checked(gbxml({}, {"a": (0, 4), "b": (4.1, 8, 0, 2), "c": (4.1, 8, 2.1, 5)}))
    outer = {"a": 4.35 * 5.6 * 3.6, "b": 4.25 * 2.35 * 3.6, "c": 4.25 * 3.25 * 3.6}
    assert_volumes(result, {"a": 60, "b": 3.9 * 2 * 3, "c": 3.9 * 2.9 * 3}, outer)


@pytest.mark.parametrize("shells", [SHELLS, None])
@pytest.mark.parametrize(
    ("missing", "inner", "outer"), [("roof", 2.65 / 2.6, 3.35 / 3.4), ("west", 3.75 / 3.7, 4.15 / 4.2)]
)
def test_a_missing_surface_is_closed_with_an_assumed_thickness(checked, shells, missing, inner, outer):
    surfaces = two_rooms()
    del surfaces[f"a-{missing}"]
    result = checked(gbxml(surfaces, shells))
    assert_volumes(result, INNER | {"a": INNER["a"] * inner}, OUTER | {"a": OUTER["a"] * outer})
    assert found(result, "surfaces-missing") == {"a"}


def test_surfaces_that_stop_well_short_of_each_other_are_carried_on(checked):
    surfaces = two_rooms()
    surfaces["a-roof"].ring = box(0, 4, 0, 4.3)["roof"]
    surfaces["a-floor"].ring = box(0.7, 4)["floor"]
    surfaces["b-north"].ring = box(4, 9.3)["north"]
    result = checked(gbxml(surfaces))
    assert_volumes(result)
    assert area(result, "a", element="a-roof") == approx(4.2 * 5.4, rel=1e-3)


def test_air_surfaces_and_air_openings_are_virtual(checked):
    surfaces = two_rooms()
    surfaces["a-east"].openings["door"] = ("Air", surfaces["a-east"].openings["door"][1])
    result = checked(gbxml(surfaces))
    assert_volumes(result)
    assert area(result, "a", kind="virtual", neighbour="b", element=None) == approx(2)
    surfaces["a-east"] = Surface("Air", ("a", "b"), surfaces["a-east"].ring)
    result = checked(gbxml(surfaces))
    assert_volumes(result, {"a": 3.8 * 4.6 * 2.6, "b": 5.8 * 4.6 * 2.6})
    assert area(result, "b", "inner_area", kind="virtual", neighbour="a") == approx(4.6 * 2.6)


def test_shades_and_surfaces_inside_a_room_enclose_nothing(checked):
    surfaces = two_rooms()
    surfaces["shade"] = Surface("Shade", ("a",), box(0, 4, -1, 0)["roof"])
    surfaces["screen"] = Surface("InteriorWall", ("b", "b"), box(4, 7)["east"], "inner")
    result = checked(gbxml(surfaces))
    assert_volumes(result)
    assert found(result, "surface-inside-room") == {"screen"}
    assert "shade" not in {element.id for element in result.building.elements}


@pytest.mark.parametrize("spaces", [("a",), ("a", "a")])
def test_an_inner_wall_with_no_room_beyond_is_a_party_wall(checked, spaces):
    surfaces = room("a", 0, 4)
    surfaces["a-east"] = Surface("InteriorWall", spaces, surfaces["a-east"].ring, "inner")
    result = checked(gbxml(surfaces))
    assert_volumes(result, {"a": INNER["a"]}, {"a": OUTER["a"]})
    assert area(result, "a", beyond="adjoining") == approx(5.4 * 3.4)
    assert "a-east" in found(result, "no-room-beyond")


def test_an_outer_surface_that_names_its_room_twice_is_still_an_outer_one(checked):
    surfaces = room("a", 0, 4)
    surfaces["a-floor"].spaces = surfaces["a-south"].spaces = ("a", "a")
    result = checked(gbxml(surfaces))
    assert area(result, "a", beyond="ground") == approx(4.4 * 5.4)
    assert area(result, "a", beyond="adjoining") == 0


def test_the_surface_types_say_what_is_buried_unless_the_project_gives_a_level(checked):
    surfaces = room("a", 0, 4, 0, 5, -3, 0)
    for id, surface in surfaces.items():
        surface.type = {"a-floor": "UndergroundSlab", "a-roof": "Roof"}.get(id, "UndergroundWall")
    result = checked(gbxml(surfaces))
    assert area(result, "a", beyond="ground") == approx(4.4 * 5.4 + 2 * 9.8 * 3.4)
    assert result.building.ground_level.value == approx(0)
    result = checked(gbxml(surfaces), "format = 1\n[site]\nground_level = -1.5\n")
    assert area(result, "a", beyond="ground") == approx(4.4 * 5.4 + 2 * 9.8 * 1.7)


def test_a_buried_wall_above_the_ground_is_named(checked):
    surfaces = two_rooms()
    surfaces["a-west"].type = "UndergroundWall"
    result = checked(gbxml(surfaces))
    assert found(result, "buried-above-ground") == {"a-west"}
    assert result.building.ground_level.value == approx(0.2)


@pytest.mark.parametrize(
    "corner",
    [
        "<CartesianPoint><Coordinate>1</Coordinate><Coordinate>1.5</Coordinate></CartesianPoint>",
        "<Azimuth>0</Azimuth><CartesianPoint><Coordinate>3</Coordinate><Coordinate>5</Coordinate>"
        "<Coordinate>1.5</Coordinate></CartesianPoint>",
    ],
)
def test_rectangles_alone_with_openings_placed_from_their_host_or_from_zero(checked, corner):
    frames = {"south": (180, 90, 4, 3), "north": (0, 90, 4, 3), "west": (270, 90, 5, 3), "east": (90, 90, 5, 3)}
    frames |= {"roof": (180, 0, 4, 5), "floor": (270, 180, 5, 4)}
    surfaces = room("a", 0, 4)
    for side, (azimuth, tilt, width, height) in frames.items():
        surface = surfaces[f"a-{side}"]
        start = (4, 5, 0) if side == "floor" else surface.ring[0]
        point = "".join(f"<Coordinate>{value}</Coordinate>" for value in start)
        surface.ring = []
        surface.extra = (
            f"<RectangularGeometry><Azimuth>{azimuth}</Azimuth><CartesianPoint>{point}</CartesianPoint>"
            f"<Tilt>{tilt}</Tilt><Width>{width}</Width><Height>{height}</Height></RectangularGeometry>"
        )
    surfaces["a-north"].extra += (
        f'<Opening id="window" openingType="FixedWindow"><RectangularGeometry>{corner}'
        "<Width>2</Width><Height>1</Height></RectangularGeometry></Opening>"
    )
    result = checked(gbxml(surfaces))
    assert_volumes(result, {"a": 3.6 * 4.6 * 2.6}, {"a": 4.4 * 5.4 * 3.4})
    assert not found(result, "surfaces-missing")
    (window,) = (s for s in result.building.spaces[0].shape.surfaces if s.kind == "window")
    ox, _, oz = result.building.origin
    assert {(round(x + ox, 3), round(z + oz, 3)) for x, _, z in window.inner[0][0]} == {
        (x, z) for x in (1, 3) for z in (1.5, 2.5)
    }


def test_what_cannot_be_used_is_named_and_the_rest_goes_on(checked):
    surfaces = two_rooms()
    surfaces["orphan"] = Surface("ExteriorWall", (), box(20, 24)["south"])
    surfaces["garbled"] = Surface("ExteriorWall", ("a",), [(0, 0, 0), (1, 0, float("nan")), (1, 1, 1)])
    surfaces["a-north"].openings["astray"] = ("FixedWindow", box(30, 31)["south"])
    result = checked(gbxml(surfaces, {"copy": (4, 10)}, {"empty": ""}))
    assert_volumes(result)
    assert found(result, "surface-unused") == {"orphan", "garbled", "astray"}
    assert (found(result, "room-not-built"), found(result, "space-left-out")) == ({"empty"}, {"copy"})


def test_a_space_thinner_than_its_floors_is_kept_and_named(checked):
    assert found(checked(gbxml(room("a", 0, 4, 0, 5, 0, 0.3))), "space-thinner-than-walls") == {"a"}


@pytest.mark.parametrize(
    ("volume", "floor", "cause"),
    [
        (43, 16.56, None),
        (60, 20, "measures to its surfaces"),
        (52, 18, "another thickness than their layers"),
        (36.4, 16.56, "suspended ceiling"),
        (600, 20, "more than the room's own surfaces enclose"),
        (50, 10, "cannot both be right"),
        (5, 0, "too small"),
    ],
)
def test_a_volume_that_differs_from_the_files_is_explained(checked, volume, floor, cause):
    sizes = {"a": f"<Area>{floor}</Area><Volume>{volume / 0.3048**3}</Volume>"}
    result = checked(gbxml(room("a", 0, 4), sizes=sizes, root='volumeUnit="CubicFeet" areaUnit="SquareMeters"'))
    messages = [one.message for one in findings_of(result.building.findings) if one.code.startswith("volume-")]
    if cause is None:
        assert not messages
    else:
        (message,) = messages
        assert cause in message
        assert f"{100 * (3.6 * 4.6 * 2.6 / volume - 1):+.0f} %" in message
