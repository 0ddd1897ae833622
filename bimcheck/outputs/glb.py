"""`spaces.glb`: every space's inner and outer mesh, as binary glTF 2.0."""

import json
import struct
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bimcheck.model.building import Building, Mesh
from bimcheck.outputs.palette import FABRIC, STATUS, linear
from bimcheck.results import Results
from bimcheck.version import VERSION

_COLOURS = {
    **{str(status): (*linear(colour), 1.0) for status, colour in STATUS.items()},
    "outer": (*linear(FABRIC), 0.25),
}
"""Linear red, green, blue and opacity. An inner mesh shows its room's status, through the outer one."""

# glTF's own numbers
_FLOAT, _UNSIGNED_INT = 5126, 5125
_VERTEX_BUFFER, _INDEX_BUFFER = 34962, 34963


@dataclass
class _Arrays:
    """The binary chunk, and the tables that describe it."""

    data: bytearray = field(default_factory=bytearray)
    views: list[dict[str, object]] = field(default_factory=list)
    accessors: list[dict[str, object]] = field(default_factory=list)

    def add(self, array: NDArray[Any], target: int, **accessor: object) -> int:
        """Append an array of four-byte numbers, and return the index of its accessor."""
        self.accessors.append({"bufferView": len(self.views), "count": len(array), **accessor})
        self.views.append({"buffer": 0, "byteOffset": len(self.data), "byteLength": array.nbytes, "target": target})
        self.data += array.tobytes()
        return len(self.accessors) - 1


def spaces_glb(building: Building, results: Results) -> bytes:
    """Nodes are named `<space id>/inner` and `<space id>/outer`; metres, Y up, from `Building.origin`."""
    status = {space.id: space.status for space in results.spaces}
    arrays = _Arrays()
    nodes: list[dict[str, object]] = []
    meshes: list[dict[str, object]] = []
    materials: dict[str, int] = {}
    for space in building.spaces:
        if space.shape is None:
            continue
        sides = ("inner", space.shape.inner, status[space.id]), ("outer", space.shape.outer, "outer")
        for side, mesh, colour in sides:
            if mesh.triangles:  # glTF has no empty mesh
                name, material = f"{space.id}/{side}", materials.setdefault(colour, len(materials))
                nodes.append({"name": name, "mesh": len(meshes), "extras": {"space": space.name}})
                meshes.append({"name": name, "primitives": [_primitive(mesh, material, arrays)]})
    document = _without_empty_lists(
        asset={"version": "2.0", "generator": f"bimcheck {VERSION}"},
        scene=0,
        scenes=[_without_empty_lists(nodes=list(range(len(nodes))), extras={"origin": building.origin})],
        nodes=nodes,
        meshes=meshes,
        materials=[_material(name) for name in materials],
        accessors=arrays.accessors,
        bufferViews=arrays.views,
        buffers=[{"byteLength": len(arrays.data)}] if arrays.data else [],
    )
    text = json.dumps(document, separators=(",", ":"), allow_nan=False).encode()
    chunks = _chunk(b"JSON", text + b" " * (-len(text) % 4))
    if arrays.data:
        chunks += _chunk(b"BIN\0", bytes(arrays.data))
    return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


def _without_empty_lists(**members: object) -> dict[str, object]:
    """glTF allows none."""
    return {name: value for name, value in members.items() if value != []}


def _primitive(mesh: Mesh, material: int, arrays: _Arrays) -> dict[str, object]:
    """It has no normals, which in glTF means flat ones."""
    x, y, z = np.array(mesh.vertices, dtype="<f4").T
    points = np.column_stack([x, z, -y])  # a turn about X, not a mirror, so the normals stay outward
    bounds = {"min": points.min(axis=0).tolist(), "max": points.max(axis=0).tolist()}
    corners = np.array(mesh.triangles, dtype="<u4").ravel()
    return {
        "attributes": {"POSITION": arrays.add(points, _VERTEX_BUFFER, componentType=_FLOAT, type="VEC3", **bounds)},
        "indices": arrays.add(corners, _INDEX_BUFFER, componentType=_UNSIGNED_INT, type="SCALAR"),
        "material": material,
    }


def _material(name: str) -> dict[str, object]:
    colour = _COLOURS[name]
    return {
        "name": name,
        "pbrMetallicRoughness": {"baseColorFactor": colour, "metallicFactor": 0},
        "alphaMode": "OPAQUE" if colour[3] == 1 else "BLEND",
    }


def _chunk(kind: bytes, content: bytes) -> bytes:
    return struct.pack("<I4s", len(content), kind) + content
