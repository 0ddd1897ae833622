"""Generated buildings among roads, with view angles in closed form and the French requirement worked by hand.

The box is 10 by 8 m inside walls of 0.4 m, so its outer faces are at x = -0.4 and 10.4, and y = -0.4 and 8.4. Each of
its three storeys has a front and a rear room, whose facades have their middles 1.35, 4.35 and 7.35 m up. The main road,
of category 1, is 8 m wide and 2 km long: its near edge is 18 m from the front (base value 44), and its far edge 26 m.
"""

import json
from functools import cache
from math import atan, degrees, radians

import pytest

import bimcheck
from sample_ifc.generator import Design, Options, outline, rectangle, write
from sample_ifc.generator.constructions import CAVITY_WALL, FLAT_ROOF, FLOOR, GROUND_FLOOR, PARTITION, PITCHED_ROOF
from sample_ifc.generator.plan import rotated

HOME = Options()
FAR_OUT = Options(turn=37, origin=(652_000.0, 6_862_000.0, 48.0), unit="mm")
ANYWHERE = pytest.mark.parametrize("options", [HOME, FAR_OUT], ids=["at the origin", "turned and far out"])

ROAD = {"name": "Main", "category": 1, "width": 8, "line": [(-995, -22.4), (1005, -22.4)]}
EAST_ROAD = {"name": "East", "category": 3, "width": 6, "line": [(25.4, -1000), (25.4, 1000)]}
BARRIER = {"height": 2, "line": [(-995, -16.4), (1005, -16.4)]}
NEIGHBOUR = {"height": 3, "outline": [(-15, -12.4), (25, -12.4), (25, -8.4), (-15, -8.4)]}


def angle(along, across):
    return degrees(atan(along / across))


FULL_VIEW = 2 * angle(1000, 18)


def box():
    design = Design("Box")
    for n in range(3):
        storey = design.storey(f"Level {n}", 2.7, FLOOR if n else GROUND_FLOOR)
        storey.enclose(rectangle(0, 0, 10, 8), CAVITY_WALL)
        storey.partition((0, 4), (10, 4), PARTITION)
        storey.room(f"Living {n}", rectangle(0, 0, 10, 3.94))
        storey.room(f"Bedroom {n}", rectangle(0, 4.06, 10, 8))
    design.flat_roof(FLAT_ROOF)
    return design


def ell():
    """A wing reaches 10 m towards the road; its outer corner is at (5.4, -10.4)."""
    design = Design("L")
    storey = design.storey("Level 0", 2.7, GROUND_FLOOR)
    storey.enclose(outline((0, -10), (5, -10), (5, 0), (15, 0), (15, 6), (0, 6)), CAVITY_WALL)
    storey.partition((7, 0), (7, 6), PARTITION)
    storey.room("Living", outline((0, -10), (5, -10), (5, 0), (6.94, 0), (6.94, 6), (0, 6)))
    storey.room("Bedroom", rectangle(7.06, 0, 15, 6))
    design.flat_roof(FLAT_ROOF)
    return design


def cottage():
    design = Design("Cottage")
    storey = design.storey("Level 0", 2.7, GROUND_FLOOR)
    storey.enclose(rectangle(0, 0, 10, 8), CAVITY_WALL)
    storey.room("Bedroom", rectangle(0, 0, 10, 8))
    design.gable_roof(PITCHED_ROOF, pitch=40)
    return design


def placed(points, options):
    turned = (rotated(point, radians(options.turn)) for point in points)
    return [[x + options.origin[0], y + options.origin[1]] for x, y in turned]


def inline(entry, options):
    values = {key: placed(value, options) if key in ("line", "outline") else value for key, value in entry.items()}
    return "{ " + ", ".join(f"{key} = {json.dumps(value)}" for key, value in values.items()) + " }"


class Scene:
    def __init__(self, results):
        self.rooms = {space.name: space for space in results.spaces}
        self.findings = {finding.code: finding for finding in results.findings}

    def plane(self, room, name):
        return next(plane for plane in self.rooms[room].facade.planes if plane.name.startswith(name))

    def step(self, room, name, label):
        return next(step.value for step in self.plane(room, name).steps if label in step.label)

    def needs(self, room, name):
        """What the noise on this plane alone calls for."""
        assert self.plane(room, name).required == self.step(room, name, "Required")
        return self.plane(room, name).required

    def seen(self, room, name, source="Main"):
        return pytest.approx(self.step(room, name, f"{source}: view angle"), abs=0.06), self.needs(room, name)


@pytest.fixture(scope="module")
def scene(tmp_path_factory):
    folder = tmp_path_factory.mktemp("france")

    @cache
    def model(design, options):
        return write(design(), folder / f"{design.__name__}{options.turn:.0f}.ifc", options)

    def scene(design=box, options=HOME, text="", features=(), **lists):
        lines = ["format = 1", "[rules]", 'facade = "france"', "[surroundings]", text]
        lines += [f"{key} = [{', '.join(inline(one, options) for one in entries)}]" for key, entries in lists.items()]
        if features:
            (folder / "site.geojson").write_text(json.dumps({"features": features}), encoding="utf-8-sig")
            lines.append('geojson = "site.geojson"')
        (folder / "project.toml").write_text("\n".join(lines), encoding="utf-8")
        return Scene(bimcheck.check(model(design, options), folder / "project.toml"))

    return scene


@ANYWHERE
def test_front_side_and_rear_of_a_box(scene, options):
    site = scene(box, options, sources=[ROAD])
    assert site.step("Living 0", "south", "distance") == 18
    assert site.step("Living 2", "south", "Middle") == 7.35
    assert site.seen("Living 0", "south") == (FULL_VIEW, 44)
    assert site.seen("Living 0", "east") == (angle(994.6, 20.37), 44 - 3)
    assert site.seen("Bedroom 1", "west") == (angle(994.6, 24.43), 43 - 3)  # 22.4 m away
    assert site.seen("Bedroom 0", "north") == (0, 42 - 9)  # 26.8 m away
    assert site.seen("Living 2", "roof") == (0, 44 - 9)
    assert not [code for code in site.findings if code.startswith(("source", "no-noise"))]


@ANYWHERE
def test_a_wing_masks_its_own_building(scene, options):
    """The bedroom's middle is at x = 11.03, and the road's near edge 28 m away: base value 42."""
    site = scene(ell, options, sources=[{**ROAD, "line": [(-995, -32.4), (1005, -32.4)]}])
    assert site.seen("Bedroom", "south") == (angle(11.03 - 5.4, 10) + angle(1005 - 11.03, 28), 42 - 1)  # 118°


@ANYWHERE
def test_a_neighbour_masks_the_ground_floor_but_not_the_top_one(scene, options):
    """It stands 8 to 12 m from the front. From the first floor, sight lines clear its eaves and come down on its
    roof, 26 (1 - 3/4.35) m out. From the top they are still 7.35 (14/26) = 3.96 m up at its far wall."""
    site = scene(box, options, sources=[ROAD], neighbours=[NEIGHBOUR])
    assert site.seen("Living 0", "south") == (FULL_VIEW - 2 * angle(20, 8), 44 - 4)
    assert site.seen("Living 1", "south") == (FULL_VIEW - 2 * angle(20, 26 * (1 - 3 / 4.35)), 44 - 4)
    assert site.seen("Living 2", "south") == (FULL_VIEW, 44)


@ANYWHERE
def test_a_barrier_protects_each_storey_differently(scene, options):
    """At the barrier, 2 m high, the sight lines are 10/26 of their height: 0.52, 1.67 and 2.83 m."""
    site = scene(box, options, sources=[ROAD], barriers=[BARRIER])
    assert [site.needs(f"Living {n}", "south") for n in range(3)] == [44 - 6, 44 - 3, 44]
    assert [site.needs(f"Living {n}", "east") for n in range(3)] == [44 - 9, 44 - 6, 44 - 3]
    assert "barrier-not-continuous" not in site.findings


@ANYWHERE
def test_two_roads(scene, options):
    """The second is 12 m from the east wall (38) and 22.8 m from the west one (36)."""
    site = scene(box, options, sources=[ROAD, EAST_ROAD])
    assert site.seen("Living 0", "east", "East") == (angle(1001.97, 12) + angle(998.03, 12), 43)  # 41 and 38
    assert site.seen("Living 0", "south", "East") == (angle(999.6, 17.4), 45)  # 44 and 38 - 3
    assert site.needs("Bedroom 0", "north") == 37  # 33 and 35
    assert site.needs("Living 0", "west") == 41  # 41 and 36 - 9


def test_a_room_is_held_as_a_whole_to_its_noisiest_plane(scene):
    site = scene(sources=[ROAD])
    for name, required in (("Living 0", 44), ("Bedroom 0", 40)):
        facade = site.rooms[name].facade
        assert facade.required == required
        assert facade.margin == pytest.approx(facade.d_atr - required)
        assert site.rooms[name].status == ("pass" if facade.d_atr >= required else "fail")


def test_a_roof_slope_sees_the_road_only_from_the_front(scene):
    site = scene(cottage, sources=[ROAD])
    assert site.needs("Bedroom", "roof, south") == 44
    assert site.needs("Bedroom", "roof, north") == 43 - 9


def test_the_airport_joins_before_the_minimum(scene):
    site = scene(text='airport_zone = "D"', sources=[{**ROAD, "category": 4}])
    assert site.needs("Living 0", "south") == 35  # 32 and 32
    assert site.needs("Bedroom 0", "north") == 32  # 30 - 9 and 32; with the minimum first it would be 34


def test_a_neighbour_adds_to_a_barrier_unless_the_barrier_hides_it(scene):
    assert scene(sources=[ROAD], barriers=[BARRIER], neighbours=[NEIGHBOUR]).needs("Living 1", "south") == 44 - 4 - 3
    before_it = {"height": 4, "line": [(-995, -6.4), (1005, -6.4)]}
    site = scene(sources=[ROAD], barriers=[before_it], neighbours=[NEIGHBOUR])
    assert site.needs("Living 0", "south") == 44 - 6
    assert site.needs("Living 1", "south") == 44 - 4


def test_a_short_barrier_earns_nothing(scene):
    site = scene(sources=[ROAD], barriers=[{"height": 2, "line": [(-11, -16.4), (21, -16.4)]}])
    assert site.step("Living 0", "south", "behind a barrier") == 90
    assert site.needs("Living 0", "south") == 44
    assert "barrier-not-continuous" in site.findings


def test_a_viaduct_is_seen_over_a_neighbour(scene):
    site = scene(box, FAR_OUT, sources=[{**ROAD, "level": 48 + 8}], neighbours=[NEIGHBOUR])
    assert site.seen("Living 0", "south") == (FULL_VIEW, 44)


def test_geojson_in_pieces_is_one_road(scene):
    def feature(form, coordinates, **properties):
        return {"properties": properties, "geometry": {"type": form, "coordinates": coordinates}}

    halves = [placed([end, (5, -22.4)], FAR_OUT) for end in ROAD["line"]]
    block = feature("MultiPolygon", [[placed(NEIGHBOUR["outline"], FAR_OUT)]], height=3)
    pieces = [feature("LineString", half, name="Main", category=1, width=8) for half in halves]
    site = scene(box, FAR_OUT, features=[*pieces, block])
    assert site.seen("Living 0", "south") == (FULL_VIEW - 2 * angle(20, 8), 44 - 4)
    unnamed = scene(box, FAR_OUT, features=[feature("LineString", half, category=1, width=8) for half in halves])
    assert "source-in-pieces" in unnamed.findings


def test_the_category_follows_from_levels(scene):
    railway = {"name": "Main", "kind": "railway", "day": 78, "night": 75, "width": 8, "line": ROAD["line"]}
    assert scene(sources=[railway]).needs("Living 0", "south") == 41  # the night's 75 is over 71 + 3: category 2


def test_given_levels(scene):
    study = {"free_field": True, "category": 2, "reference_day": 77, "reference_night": 70}
    levels = [
        {"day": 60, "night": 50},
        {"facing": "south", "day": 72.4, "night": 63},
        {"facing": "south", "storey": "level 1", "day": 68, "night": 63, **study},
        {"rooms": "Bed*2", "source": "A", "day": 70, "night": 50},
        {"rooms": "Bed*2", "source": "B", "day": 70, "night": 50},
        {"rooms": "Kitchen", "day": 80, "night": 70},
    ]
    site = scene(levels=levels, sources=[ROAD])
    assert site.needs("Bedroom 0", "north") == 30
    assert site.needs("Living 0", "south") == 38  # 72.4 - 35, rounded up
    assert site.needs("Living 1", "south") == 40  # 63 + 3 + (74 - 70) - 30
    assert site.needs("Bedroom 2", "north") == 39  # 70, 70 and 60 make 73.2
    assert "Entry 6" in site.findings["levels-unused"].message


def test_levels_of_one_source_leave_the_others_to_the_tables(scene):
    site = scene(sources=[ROAD, EAST_ROAD], levels=[{"source": "main", "day": 72, "night": 60}])
    assert site.needs("Living 0", "east") == 41  # 37 and 38


@pytest.mark.parametrize(
    ("line", "code"),
    [
        ([(650_000, 6_860_000), (651_000, 6_860_000)], "source-far-away"),
        ([(-99, 4), (99, 4)], "source-through-building"),
    ],
)
def test_a_misplaced_road_gives_no_verdict(scene, line, code):
    site = scene(sources=[{**ROAD, "line": line}])
    assert site.findings[code].severity == "error"
    assert {room.status for room in site.rooms.values()} == {"not_checked"}


def test_doubtful_surroundings_are_findings(scene):
    itself = {"height": 12, "outline": [(-1, -1), (11, -1), (11, 9), (-1, 9)]}
    site = scene(
        sources=[{**ROAD, "line": [(-13, -22.4), (23, -22.4)]}, {**EAST_ROAD, "category": 5, "level": 140}],
        neighbours=[itself],
        barriers=[{"height": 2, "line": [(9000, 0), (9000, 50)]}],
    )
    assert site.seen("Living 0", "south") == (90, 44 - 3)
    expected = {"neighbour-on-building", "source-drawn-short", "source-out-of-reach", "obstacle-far-away"}
    assert expected | {"source-off-level"} <= set(site.findings)


def test_the_minimum_is_never_silent(scene):
    site = scene(cottage)
    assert site.needs("Bedroom", "south") == 30
    assert "no-noise-given" in site.findings
    assert "no-noise-given" not in scene(cottage, sources=[]).findings
