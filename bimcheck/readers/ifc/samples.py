"""A few points of a body, read straight from the file: enough to place a piece of furniture without meshing it."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from bimcheck.model.survey import Array
from bimcheck.readers.ifc.extrusions import extrusion
from bimcheck.readers.ifc.placements import axes, direction, moved, xyz
from bimcheck.readers.ifc.units import Units

_NO_POINTS = np.empty((0, 3))
_DEEPEST_MAPPING = 8


class PointSampler:
    """Takes points from at most `most` items of a representation, and from about as many faces of them all."""

    def __init__(self, units: Units, most: int) -> None:
        self._units, self._most = units, most
        self._known: dict[int, Array] = {}

    def points(self, representation: Any, depth: int = _DEEPEST_MAPPING) -> Array:
        """Shape (n, 3), in m, in the representation's own coordinates. Items of other kinds give none."""
        if (key := representation.id()) not in self._known:
            items = _some(representation.Items, self._most) if depth else ()
            found = [self._of_item(item, max(self._most // len(items), 2), depth) for item in items]
            self._known[key] = np.concatenate([_NO_POINTS, *found])
        return self._known[key]

    def _of_item(self, item: Any, most: int, depth: int) -> Array:
        scale = self._units.length
        while item.is_a("IfcBooleanResult") or item.is_a("IfcCsgSolid"):
            item = item.FirstOperand if item.is_a("IfcBooleanResult") else item.TreeRootExpression
        if item.is_a("IfcMappedItem"):
            source = item.MappingSource
            matrix = _transformation(item.MappingTarget, scale) @ axes(source.MappingOrigin, scale)
            return moved(matrix, self.points(source.MappedRepresentation, depth - 1))
        if item.is_a("IfcTessellatedFaceSet"):
            return np.array([xyz(point) * scale for point in _some(item.Coordinates.CoordList, 4 * most)]).reshape(
                -1, 3
            )
        if mesh := extrusion(item, np.eye(4), self._units):
            return mesh.vertices
        faces = _some([face for shell in _shells(item) for face in shell.CfsFaces], most)
        return np.array([xyz(point[0]) for face in faces for point in _corners(face)]).reshape(-1, 3) * scale


def _some(values: Sequence[Any], most: int) -> Sequence[Any]:
    return values[:: -(-len(values) // most) or 1]


def _shells(item: Any) -> Sequence[Any]:
    if item.is_a("IfcManifoldSolidBrep"):
        return (item.Outer,)
    is_surface = item.is_a("IfcFaceBasedSurfaceModel") or item.is_a("IfcShellBasedSurfaceModel")
    return item[0] if is_surface else ()


def _corners(face: Any) -> Iterator[Any]:
    loop = face.Bounds[0].Bound
    if loop.is_a("IfcPolyLoop"):
        yield from loop.Polygon
    elif loop.is_a("IfcEdgeLoop"):
        yield from (edge.EdgeElement.EdgeStart.VertexGeometry for edge in loop.EdgeList)


def _transformation(operator: Any, scale: float) -> Array:
    """An IfcCartesianTransformationOperator, which may turn, mirror and stretch."""
    x, z = direction(operator.Axis1, (1, 0, 0)), direction(getattr(operator, "Axis3", None), (0, 0, 1))
    y = direction(operator.Axis2, tuple(np.cross(z, x)))
    factors = [getattr(operator, name, None) or operator.Scale or 1.0 for name in ("Scale", "Scale2", "Scale3")]
    matrix = np.eye(4)
    matrix[:3, :3] = np.column_stack([x, y, z]) * factors
    matrix[:3, 3] = xyz(operator.LocalOrigin.Coordinates) * scale
    return matrix
