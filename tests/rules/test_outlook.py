"""View angles against closed forms, and against rays cast one at a time with shapely."""

from math import atan, cos, degrees, radians, sin

import numpy as np
import pytest
import shapely

from bimcheck.rules.methods.classed_roads.sight_lines.alignments import Alignment, Stretch
from bimcheck.rules.methods.classed_roads.sight_lines.obstacles import Obstacle, rings, wall_panels
from bimcheck.rules.methods.classed_roads.sight_lines.outlook import Obstacles, Outlook
from bimcheck.rules.methods.classed_roads.sight_lines.viewpoint import Viewpoint


def view(line, width, height, normal=(0, -1, 0), neighbours=()):
    walls = [wall_panels(ring, top) for area, top in neighbours for ring in rings(area)]
    scene = Obstacles(Obstacle([], solid=True), Obstacle(walls, solid=False), Obstacle([], solid=False))
    point = Viewpoint(np.array([0.0, 0.0, height]), np.array(normal, dtype=float), shapely.Point(0, 0))
    return Outlook(scene, point).view(Alignment([Stretch(np.array(line, dtype=float), width, 0.0)])).open.angle


def test_a_road_that_doubles_back_is_counted_once():
    assert view([(-20, -21), (10, -21), (-10, -61), (60, -61)], 2, 1.5) == pytest.approx(90)


def test_a_road_that_points_at_the_facade_is_as_wide_as_its_end():
    assert view([(0, -20), (0, -500)], 8, 1.5) == pytest.approx(2 * degrees(atan(4 / 20)))


def test_a_slit_between_two_neighbours_is_found():
    blocks = [(shapely.box(-900, -10, -0.05, -5), 20), (shapely.box(0.05, -10, 900, -5), 20)]
    assert view([(-500, -20), (500, -20)], 6, 1.5, neighbours=blocks) == pytest.approx(2 * degrees(atan(0.05 / 10)))


def test_an_underside_sees_all_round_and_a_flat_roof_nothing():
    ring_road = [(-30, -30), (30, -30), (30, 30), (-30, 30), (-30, -30)]
    assert view(ring_road, 6, 5, normal=(0, 0, -1)) == pytest.approx(360)
    assert view(ring_road, 6, 5, normal=(0, 0, 1)) == 0


@pytest.mark.parametrize("seed", range(6))
def test_random_streets_against_single_rays(seed):
    random = np.random.default_rng(seed)
    line = np.c_[np.linspace(-150, 150, 7), random.uniform(-70, -45, 7)]
    height, heading = random.uniform(1, 15), random.uniform(-150, -30)
    centres = np.c_[random.uniform(-60, 60, 10), random.uniform(-30, -12, 10)]
    blocks = [
        (shapely.MultiPoint(centre + random.uniform(-7, 7, (5, 2))).convex_hull, random.uniform(2, 10))
        for centre in centres
    ]
    road = shapely.LineString(line).buffer(4, cap_style="flat", quad_segs=4)

    step, seen = 0.2, 0
    for angle in np.radians(heading + np.arange(-90 + step / 2, 90, step)):
        ray = shapely.LineString([(0, 0), (1000 * cos(angle), 1000 * sin(angle))])

        def exits(area, ray=ray):
            parts = [part for part in shapely.get_parts(ray.intersection(area)) if not part.is_empty]
            return [np.hypot(*shapely.get_coordinates(part).T).max() for part in parts]

        masks = [(far, top) for area, top in blocks if ray.intersects(area) for far in exits(area)]
        seen += any(all(height * (1 - far / edge) > top for far, top in masks) for edge in exits(road))

    normal = (cos(radians(heading)), sin(radians(heading)), 0)
    assert view(line, 8, height, normal, blocks) == pytest.approx(seen * step, abs=0.5)
