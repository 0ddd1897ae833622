"""The GLB as an independent reader, trimesh, sees it."""

import io
import struct

import numpy as np
import pytest
import trimesh

from bimcheck.outputs.glb import spaces_glb
from tests.records import BEDROOM, BUILDING, RESULTS, VOID

GLB = spaces_glb(BUILDING, RESULTS)
SCENE = trimesh.load(io.BytesIO(GLB), file_type="glb", force="scene")


def mesh_at(node):
    return SCENE.geometry[SCENE.graph[node][1]]


def test_each_shape_is_two_closed_meshes_with_outward_normals():
    volumes = {node: mesh_at(node).volume for node in SCENE.graph.nodes_geometry if mesh_at(node).is_watertight}
    assert volumes == pytest.approx(
        {f"{BEDROOM}/inner": 30, f"{BEDROOM}/outer": 60, f"{VOID}/inner": 6, f"{VOID}/outer": 20}
    )


def test_y_is_up_and_the_far_origin_is_left_out():
    np.testing.assert_allclose(mesh_at(f"{BEDROOM}/inner").bounds, [[0, 0, -3], [4, 2.5, 0]])


def test_the_inner_mesh_shows_the_status():
    assert mesh_at(f"{BEDROOM}/inner").visual.material.name == "fail"
    assert mesh_at(f"{BEDROOM}/outer").visual.material.alphaMode == "BLEND"


def test_the_container_states_its_length_and_is_aligned():
    magic, version, length, text_length = struct.unpack_from("<4sIII", GLB)
    assert (magic, version, length, text_length % 4) == (b"glTF", 2, len(GLB), 0)
