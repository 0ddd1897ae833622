"""A building is the same on any number of cores, and the quick ways give what the plain ones do."""

import os
import sys
from collections import Counter
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
import shapely
from manifold3d import Manifold

import sample_ifc
from bimcheck.geometry import shades
from bimcheck.geometry.boxes import Boxes
from bimcheck.geometry.build import build
from bimcheck.geometry.ledger import Ledger
from bimcheck.geometry.planes import FEW_BOXES, common, overlapping
from bimcheck.geometry.solids import Parcel
from bimcheck.readers.ifc.file import open_model
from bimcheck.readers.ifc.survey import read_survey
from sample_ifc.generator import Options, write
from tests.benchmarks.big_block import block


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
def test_two_cores_build_what_one_does(two_cores, monkeypatch, tmp_path):
    path = tmp_path / "block.ifc"
    write(block(40), path, Options())
    forks, fork = [], os.fork
    monkeypatch.setattr(os, "fork", lambda: forks.append(None) or fork())
    shared = build(read_survey(open_model(path), "block"))
    made = len(forks)
    monkeypatch.setenv("BIMCHECK_CORES", "1")
    assert build(read_survey(open_model(path), "block")) == shared
    assert len(forks) == made > 0


def test_a_room_that_fails_in_any_process_fails_alone(two_cores):
    ledger = Ledger(30, None)
    found = ledger.shared({str(n): n % 10 for n in range(30)}, lambda n: 1 / n)
    assert list(ledger.excluded) == ["0", "10", "20"]
    assert len(found) == 27 and found["24"] == 0.25


def test_a_parcel_keeps_a_solid_and_its_precision():
    box = Manifold.cube((2, 3, 4))
    opened = Parcel.of(box).opened()
    assert opened.volume() == pytest.approx(24) and opened.get_precision() == box.get_precision()


@pytest.mark.parametrize("count", [0, 30, FEW_BOXES + 1])
def test_boxes_that_touch_are_found(count):
    low = np.random.default_rng(1).integers(0, 8, (count, 3)).astype(float)
    pairs = [(i, j) for i, j in combinations(range(count), 2) if abs(low[i] - low[j]).max() <= 1]
    assert list(zip(*overlapping(low, low + 1), strict=True)) == pairs
    near = Boxes(list(np.stack([low, low + 1], axis=1))).near(np.array([[3.0, 3, 3], [4, 4, 4]]), margin=1)
    assert near.tolist() == [n for n in range(count) if abs(low[n] - 3).max() <= 2]


def test_a_thin_overlap_counts_and_a_touch_does_not():
    square = shapely.box(0, 0, 1, 1)
    assert common(square, shapely.box(0.999, 0, 2, 1)).area == pytest.approx(0.001)
    assert common(square, shapely.box(1, 0, 2, 1)).is_empty
    assert common(square, shapely.Polygon()).is_empty and common(shapely.Polygon(), square).is_empty


def test_shades_are_the_same_when_the_rooms_are_cut_into_blocks(monkeypatch):
    def by_element(building):
        areas = Counter()
        for shade in building.shades:
            ring = np.array(shade.ring)
            areas[shade.element] += np.linalg.norm(np.cross(ring, np.roll(ring, -1, axis=0)).sum(axis=0)) / 2
        return areas

    monkeypatch.setattr(shades, "_BLOCK", 3.0)
    survey = read_survey(open_model(Path(sample_ifc.__path__[0]) / "house.ifc"), "house")
    whole = by_element(build(survey))
    monkeypatch.setattr(shades, "_MANY_ROOMS", 0)
    assert whole and by_element(build(survey)) == pytest.approx(whole, abs=1e-4)
