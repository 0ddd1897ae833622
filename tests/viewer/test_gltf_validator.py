"""`spaces.glb` before Khronos' validator."""

import json
from dataclasses import replace

import pytest

from bimcheck.model.building import Mesh
from bimcheck.outputs.glb import spaces_glb
from tests.records import BUILDING, RESULTS
from tests.viewer.node import run_script

SHAPED = [space for space in BUILDING.spaces if space.shape]
SPACES = {
    "rooms": BUILDING.spaces,
    "no shape": tuple(replace(space, shape=None) for space in BUILDING.spaces),
    "an empty mesh": tuple(replace(space, shape=replace(space.shape, outer=Mesh((), ()))) for space in SHAPED),
    "odd names": tuple(replace(space, name='Séjour 寝 "\ud800') for space in SHAPED),
}


@pytest.mark.parametrize("case", SPACES)
def test_it_has_no_remark(case):
    glb = spaces_glb(replace(BUILDING, spaces=SPACES[case]), RESULTS)
    assert json.loads(run_script("validate.js", "gltf-validator", given=glb)) == []
