"""Shapes that once lost a room, misread a wall or a floor, or took minutes."""

import math
from itertools import pairwise

import numpy as np
import pytest
import shapely

from bimcheck.geometry import close
from bimcheck.geometry.intersect import face_of
from bimcheck.geometry.planes import OrientedPlane, common, merged, widened, without
from bimcheck.geometry.probing import outers, probe
from bimcheck.geometry.shapes import build as shapes
from bimcheck.geometry.shapes.contacts import outer_faces
from bimcheck.geometry.solids import cube, triangles_of
from bimcheck.model.survey import Triangles
from sample_ifc.generator import Options
from sample_ifc.generator.draft import Draft, Prism, box
from tests.faults.cottage import DEPTH, HEIGHT, WALL, WEST, assert_building, cottage, walls
from tests.figures import area, assert_consistent, named, near, rooms, voids

UNBOUNDED = Options(boundaries=False)
FLOOR_AREA = 4.94 * 5
NORTH = (0, 1, 0)


def test_regions_whose_rings_cross_are_still_overlaid():
    """Two squares of 1 m² that share half a square metre, held as one region."""
    crossed = shapely.MultiPolygon([shapely.box(0, 0, 1, 1), shapely.box(0.5, 0, 1.5, 1)])
    knife = shapely.Polygon([(-1, -1), (3, -1), (3, 0.5), (-1, 0.5), (-2, 0)])
    assert common(crossed, knife).area == near(0.75, rel=1e-5)
    assert without(crossed, knife).area == near(0.75, rel=1e-5)
    assert merged([crossed, shapely.box(5, 0, 6, 1)]).area == near(2.5, rel=1e-5)


def test_a_carried_region_is_valid():
    plane = OrientedPlane.through(np.zeros(3), np.array([0.0, 0.0, 1.0]))
    hole_over_the_edge = shapely.Polygon(shapely.box(0, 0, 2, 2).exterior, [[(-1e-9, 1), (1, 0.5), (1, 1.5)]])
    carried = plane.carry(hole_over_the_edge, plane.shifted(1))
    assert carried.is_valid
    assert carried.area == near(3.5, rel=1e-6)


@pytest.mark.parametrize(
    ("module", "stage"),
    [(outers, "probe"), (outers, "inflate"), (outers, "zones_of"), (shapes, "outer_faces"), (shapes, "surfaces_of")],
)
def test_a_room_that_defeats_geos_is_built_roughly_and_named(check, monkeypatch, module, stage):
    def gives_up(*arguments):
        raise shapely.errors.GEOSException("TopologyException: side location conflict")

    monkeypatch.setattr(module, stage, gives_up)
    results = check(Draft(cottage(), UNBOUNDED))
    living, bedroom = rooms(results)["Living room"], rooms(results)["Bedroom"]
    assert named(results, "room-built-roughly") == {living.id, bedroom.id}
    assert living.inner_volume == near(FLOOR_AREA * HEIGHT)
    assert area(living, facing=NORTH, beyond="outside") == near(4.94 * HEIGHT)


def test_a_boundary_that_runs_back_along_itself_is_widened_without_a_warning():
    ring = [(3, 0), (3, 2), (1, 2), (1, 1e-16), (2.5, 0), (0, -1e-16), (0, 4), (4, 4), (4, 0)]
    face = face_of([np.array([(x, y, 0) for x, y in ring], dtype=float)])
    with np.errstate(all="raise"):
        assert widened(face.region, 0.02).area == near(12 + 0.02 * 20 + 4 * 0.02**2, rel=1e-5)


def test_a_hairline_fin_is_no_face_of_an_outer_solid():
    finned = cube(np.zeros(3), np.ones(3)) + cube(np.array([0.5, 0, 0]), np.array([2, 1, 3e-4]))
    assert sum(face.region.area for face in outer_faces(finned)) == near(6, rel=1e-3)


def test_a_mesh_with_a_crack_and_a_stray_face_is_sewn_without_cutting(monkeypatch):
    sound = triangles_of(cube(np.zeros(3), np.array([4.0, 3.0, 2.0])))
    corners = np.concatenate([sound.vertices[sound.faces], [[(0, 0, 0), (4, 0, 0), (2, -1, 0)]]])
    corners[0] += 2e-4
    monkeypatch.delattr(close, "enclosed")
    solid = close.repaired([Triangles(corners.reshape(-1, 3), np.arange(corners.size // 3).reshape(-1, 3))])
    assert solid.volume() == near(24, rel=1e-3)


@pytest.mark.parametrize("cut", ["upright", "level"])
def test_a_wall_of_pieces_smaller_than_its_thickness_is_a_facade(check, cut):
    draft = Draft(cottage(), UNBOUNDED)
    north, across = walls(draft, "north")[0], (5, 5 + WALL)
    draft.reshape(north, box((-WALL, 0), across, (0, HEIGHT)), box((8, 8 + WALL), across, (0, HEIGHT)))
    if cut == "upright":
        pieces = [box(along, across, (0, HEIGHT)) for along in pairwise(np.linspace(0, 8, 62))]
    else:
        pieces = [box((0, 8), across, heights) for heights in pairwise(np.linspace(0, HEIGHT, 21))]
    for piece in pieces:
        draft.add("IfcWall", piece)
    results = check(draft)
    assert_building(results)
    assert area(rooms(results)["Living room"], facing=NORTH, beyond="outside") == near(4.94 * HEIGHT)


@pytest.mark.parametrize(
    ("heights", "lost"),
    [((0.15, 0.28), 0.28), ((0.6, 0.7), 0.0), ((2.3, 2.4), 0.3), ((1.9, 2.0), 0.0)],
    ids=["finish floor", "platform", "ceiling", "low ceiling"],
)
def test_a_slab_in_a_room_gives_it_no_second_floor(check, heights, lost):
    """The slab covers 4.5 m by 5 m. A gap as narrow as a cavity leaves the room with it; a wider one stays."""
    draft = Draft(cottage(), UNBOUNDED)
    draft.add("IfcSlab", box((0, 4.5), DEPTH, heights), PredefinedType="FLOOR")
    results = check(draft)
    living = rooms(results)["Living room"]
    assert living.floor_area == near(FLOOR_AREA, rel=0.002)
    assert living.inner_volume == near(FLOOR_AREA * HEIGHT - 22.5 * lost, rel=0.002)
    assert not [one for one in living.surfaces if one.beyond == "outside" and not one.element]
    assert_building(results)


def test_a_gallery_is_floor_area(check):
    draft = Draft(cottage(2), UNBOUNDED)
    draft.remove(draft.space("Study"))
    draft.reshape(draft.space("Living room"), box(WEST, DEPTH, (0, 5.5)))
    deck = next(slab for slab in draft.file.by_type("IfcSlab") if slab.PredefinedType == "FLOOR")
    draft.cut(deck, box((0, 3), DEPTH, (2.5, 3)))
    assert rooms(check(draft))["Living room"].floor_area == near(FLOOR_AREA + 1.94 * 5)


def circle(x, y, radius, facets, turn=0.0):
    angles = np.linspace(0, math.tau, facets, endpoint=False) + turn
    return [(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]


def test_round_columns_and_their_grooves_take_few_rays(check, monkeypatch):
    """The columns stand half in the partition, and the room is cut round them with other facets than theirs."""
    draft = Draft(cottage(), UNBOUNDED)
    plan = shapely.box(0, 0, 4.94, 5)
    for y in (2.5, 3.5, 4.5):
        draft.add("IfcColumn", Prism(circle(4.94, y, 0.075, 52), 0, HEIGHT))
        plan -= shapely.Polygon(circle(4.94, y, 0.075, 70, turn=0.02))
    draft.reshape(draft.space("Living room"), Prism(shapely.orient_polygons(plan).exterior.coords[:-1], 0, HEIGHT))
    rays, read = [], probe.read
    monkeypatch.setattr(probe, "read", lambda *arguments: rays.append(1) or read(*arguments))
    results = check(draft)
    assert len(rays) < 500
    assert rooms(results)["Living room"].inner_volume == near((FLOOR_AREA - 1.5 * math.pi * 0.075**2) * HEIGHT, 1e-4)
    assert_building(results)
    assert voids(results) == []


@pytest.mark.parametrize("nudge", [-0.001, 0.0, 0.001])
def test_a_millimetre_does_not_decide_which_of_two_like_leaves_names_the_wall(check, nudge):
    draft = Draft(cottage(), UNBOUNDED)
    inner = walls(draft, "north")[0]
    draft.reshape(inner, box((-WALL, 8 + WALL), (5, 5.2), (0, HEIGHT)))
    draft.add("IfcWall", box((-WALL, 8 + WALL), (5.2, 5.4 + nudge), (0, HEIGHT)))
    results = check(draft)
    assert area(rooms(results)["Living room"], element=inner.GlobalId) == near(4.94 * HEIGHT)
    assert_consistent(results)
