"""Properties of random small buildings: neither the export nor a millimetre changes a result; outer meshes tile."""

import random
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from math import cos, radians, tan

import numpy as np
import pytest
import trimesh
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from manifold3d import Manifold, Mesh64, OpType

import bimcheck
from bimcheck import pipeline
from sample_ifc.generator import Construction, Design, Options, rectangle, write
from sample_ifc.generator.constructions import CONCRETE, INNER_DOOR, MINERAL_WOOL, WINDOW
from tests.figures import assert_same, near
from tests.reexports import Reexport
from tests.round_buildings import round_building
from tests.sameness import changes

TOLERANCE = 0.002


@dataclass(frozen=True)
class Level:
    """`across` and `along` place two partitions in a T, as parts of the building's length and depth."""

    height: float
    floor: float
    partition: float
    across: float
    along: float | None


@dataclass(frozen=True)
class Plan:
    """Inner dimensions. The walls are the south, east, north and west ones."""

    length: float
    depth: float
    walls: tuple[float, float, float, float]
    roof: float
    pitch: int | None
    levels: tuple[Level, ...]

    def design(self) -> Design:
        design = Design("Random", north=25)
        for n, level in enumerate(self.levels):
            storey = design.storey(f"Level {n}", level.height, insulated(level.floor))
            south, east, _, _ = storey.enclose(
                rectangle(0, 0, self.length, self.depth), list(map(insulated, self.walls))
            )
            south.open(WINDOW, at=0.3, width=1.1, height=1.2, sill=0.9)
            east.open(WINDOW, at=0.2, width=0.8, height=1.0, sill=1.0)
            x, half, make = level.across * self.length, level.partition / 2, insulated(level.partition)
            storey.partition((x, 0), (x, self.depth), make).open(INNER_DOOR, at=0.2, width=0.8, height=2)
            storey.room(f"Living room {n}", rectangle(0, 0, x - half, self.depth))
            if level.along is None:
                storey.room(f"Bedroom {n}", rectangle(x + half, 0, self.length, self.depth))
                continue
            y = level.along * self.depth
            storey.partition((x + half, y), (self.length, y), make)
            storey.room(f"Bedroom {n}", rectangle(x + half, 0, self.length, y - half))
            storey.room(f"Kitchen {n}", rectangle(x + half, y + half, self.length, self.depth))
        if self.pitch is None:
            design.flat_roof(insulated(self.roof))
        else:
            design.gable_roof(insulated(self.roof), self.pitch, overhang=0.3)
        return design

    def outer_volume(self) -> float:
        """A box up to the roof's upper face at the eaves, and the two slopes, which start lower over thicker walls."""
        south, east, north, west = self.walls
        rise, run = tan(radians(self.pitch or 0)), cos(radians(self.pitch or 0))
        ridge = sum(level.floor + level.height for level in self.levels) + self.roof / run + rise * self.depth / 2
        halves = (self.depth / 2 + south, self.depth / 2 + north)
        return (self.length + east + west) * sum(half * ridge - rise * half**2 / 2 for half in halves)


def insulated(thickness: float) -> Construction:
    return Construction(f"Build-up {thickness}", ((MINERAL_WOOL, thickness / 4), (CONCRETE, thickness * 3 / 4)))


def hundredths(low: float, high: float):
    return st.sampled_from(range(round(low * 100), round(high * 100) + 1)).map(lambda value: value / 100)


SHARE, THICKNESS = hundredths(0.35, 0.65), hundredths(0.15, 0.5)
LEVELS = st.builds(Level, hundredths(2.3, 3.2), hundredths(0.15, 0.4), hundredths(0.07, 0.25), SHARE, st.none() | SHARE)
PLANS = st.builds(
    Plan,
    length=hundredths(5, 11),
    depth=hundredths(4, 8),
    walls=st.tuples(THICKNESS, THICKNESS, THICKNESS, THICKNESS),
    roof=THICKNESS,
    pitch=st.none() | st.integers(15, 50),
    levels=st.tuples(LEVELS) | st.tuples(LEVELS, LEVELS),
)
FAR = st.sampled_from(range(-3_000_000, 3_000_000, 7)).map(lambda metres: metres + 0.123)
EXPORTS = {
    "unit": st.builds(Options, unit=st.sampled_from(["ft", "mm", "cm"])),
    "turn": st.builds(Options, turn=hundredths(0.3, 359.7)),
    "origin": st.builds(Options, origin=st.tuples(FAR, FAR, hundredths(-20, 900))),
    "entity order": st.builds(Options, shuffle=st.integers(0, 1000)),
    "schema": st.builds(Options, schema=st.sampled_from(["IFC2X3", "IFC4X3"])),
    "flipped normals": st.builds(
        Options, flipped=st.just(True), surface=st.sampled_from(["plane", "face", "extrusion"])
    ),
    "deleted boundaries": st.just(Options(boundaries=False)),
}


def seeded(examples: int):
    """The same few examples on every run. A check is too slow for shrinking."""
    return settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("random")


@pytest.fixture(scope="module")
def plain(folder):
    return cache(lambda plan: bimcheck.check(write(plan.design(), folder / "model.ifc")))


@pytest.mark.parametrize("change", EXPORTS)
@seeded(examples=3)
@given(plan=PLANS, data=st.data())
def test_the_form_of_the_export_changes_no_result(folder, plain, change, plan, data):
    results = bimcheck.check(write(plan.design(), folder / "model.ifc", data.draw(EXPORTS[change])))
    assert_same(results, plain(plan), TOLERANCE)
    assert {space.id: space.status for space in results.spaces} == {s.id: s.status for s in plain(plan).spaces}


ROUND = [(seed, seed < 5) for seed in range(7)]
"""The seeds of buildings of round sizes, and whether the model has their spaces."""


@pytest.fixture(scope="module")
def first_export(folder):
    @cache
    def checked(seed: int, spaces: bool):
        model = write(
            round_building(seed, spaces=spaces), folder / f"round {seed}.ifc", Options(boundaries=seed % 2 == 0)
        )
        return model, bimcheck.check(model)

    return checked


@pytest.mark.parametrize(("seed", "spaces"), ROUND)
def test_new_ids_another_order_a_turn_and_a_shift_change_nothing(folder, first_export, seed, spaces):
    model, first = first_export(seed, spaces)
    dice = random.Random(seed)
    turn, shift = dice.choice((180, dice.uniform(0, 360))), tuple(dice.uniform(-900, 900) for _ in "xyz")
    again = Reexport(new_ids=True, shuffled=True, turn=turn, shift=shift, seed=seed)
    ids = again.write(model, folder / "again.ifc")
    assert changes(first, bimcheck.check(folder / "again.ifc"), ids, again.moved).faults == []


@pytest.mark.parametrize(("seed", "spaces"), ROUND)
def test_drawing_a_wall_or_an_opening_a_millimetre_off_changes_nothing(folder, first_export, seed, spaces):
    design = round_building(seed, random.Random(seed).randrange(1000), spaces)
    second = bimcheck.check(write(design, folder / "again.ifc", Options(boundaries=seed % 2 == 0)))
    assert changes(first_export(seed, spaces)[1], second, nudged=True).faults == []


@pytest.mark.parametrize(("seed", "spaces"), ROUND)
def test_walls_and_openings_that_slip_a_millimetre_change_nothing(folder, first_export, seed, spaces):
    model, first = first_export(seed, spaces)
    Reexport(nudges=3, seed=seed).write(model, folder / "again.ifc")
    assert changes(first, bimcheck.check(folder / "again.ifc"), nudged=True).faults == []


@seeded(examples=8)
@given(plan=PLANS, turn=hundredths(0, 359), boundaries=st.booleans())
def test_outer_meshes_are_closed_and_fill_the_building_once(folder, plan, turn, boundaries):
    model = write(plan.design(), folder / "model.ifc", Options(turn=turn, boundaries=boundaries))
    pipeline.save(pipeline.run(model, None, lambda *_: None), folder / "out")
    scene = trimesh.load(folder / "out" / "spaces.glb", force="scene")
    meshes = [scene.geometry[scene.graph[n][1]] for n in scene.graph.nodes_geometry if n.endswith("/outer")]

    assert len(meshes) == sum(len(storey.rooms) for storey in plan.design().storeys)
    assert all(mesh.is_volume for mesh in meshes)
    solids = [Manifold(Mesh64(np.array(mesh.vertices), np.array(mesh.faces, dtype=np.uint64))) for mesh in meshes]
    for a, b in combinations(solids, 2):
        assert (a ^ b).volume() < TOLERANCE * min(a.volume(), b.volume())
    assert Manifold.batch_boolean(solids, OpType.Add).volume() == near(plan.outer_volume(), TOLERANCE)
