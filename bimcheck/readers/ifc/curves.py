"""IFC curves as chains of points, in metres."""

import math
from typing import Any

import numpy as np

from bimcheck.model.survey import Array, Indices
from bimcheck.readers.ifc.placements import UnreadableGeometry, axes, direction, moved, on_earth, xyz
from bimcheck.readers.ifc.units import Units

FINEST_STEP = math.radians(5)
"""A polygon of such steps holds 99.87 % of its circle."""
COARSEST_STEP = math.radians(30)
SHORTEST_CHORD = 0.15
"""Small radii, as of columns, get fewer steps: they hold no volume to speak of."""
SAME_POINT = 1e-6


def points(curve: Any, units: Units) -> Array:
    """The curve's points, shape (n, 3), none twice in a row. A closed curve may end on its first point."""
    kind = curve.is_a()
    if kind in ("IfcPolyline", "IfcPolyLoop"):
        found = np.array([(*p[0], 0.0)[:3] for p in curve[0]], dtype=float) * units.length
    elif kind == "IfcIndexedPolyCurve":
        found = _indexed(curve, units)
    elif curve.is_a("IfcCompositeCurve"):
        found = _joined([_directed(points(s.ParentCurve, units), s.SameSense) for s in curve.Segments])
    elif kind == "IfcTrimmedCurve":
        found = _trimmed(curve, curve.BasisCurve, units)
    elif curve.is_a("IfcConic"):
        found = _conic(curve, 0.0, math.tau, units)
    elif kind == "IfcEdgeLoop":
        found = _joined([_directed(edge_points(e.EdgeElement, units), e.Orientation) for e in curve.EdgeList])
    else:
        raise UnreadableGeometry(f"it is drawn with an {kind}")
    on_earth(found)
    distinct: Array = found[np.r_[True, np.abs(np.diff(found, axis=0)).max(axis=1, initial=0) > SAME_POINT]]
    return distinct


def from_zero(numbers: Any) -> Indices:
    """IFC's numbers of points as indices. A 0 would silently become the last point."""
    indices = np.array(numbers, dtype=np.int64) - 1
    if indices.min() < 0:
        raise UnreadableGeometry("its points are not counted from 1")
    return indices


def _directed(chain: Array, forwards: object) -> Array:
    return chain[::-1] if forwards is False else chain


def _joined(chains: list[Array]) -> Array:
    """Join end to end. Exporters get the sense flags wrong, so a chain that fits better reversed is reversed."""

    def gap(point: Array, chain: Array) -> float:
        return min(math.dist(point, chain[0]), math.dist(point, chain[-1]))

    if len(chains) > 1 and gap(chains[0][0], chains[1]) + SAME_POINT < gap(chains[0][-1], chains[1]):
        chains[0] = chains[0][::-1]
    for n in range(1, len(chains)):
        end = chains[n - 1][-1]
        if gap(end, chains[n]) + SAME_POINT < math.dist(end, chains[n][0]):
            chains[n] = chains[n][::-1]
    return np.concatenate(chains)


def _indexed(curve: Any, units: Units) -> Array:
    listed: Array = np.array([(*p, 0.0)[:3] for p in curve.Points.CoordList], dtype=float) * units.length
    if not curve.Segments:
        return listed
    chains = [(listed[from_zero(s.wrappedValue)], s.is_a("IfcArcIndex")) for s in curve.Segments]
    return np.concatenate([_arc_through(chain) if arc else chain for chain, arc in chains])


def _angles(start: float, sweep: float, radius: float) -> Array:
    step = min(max(SHORTEST_CHORD / radius, FINEST_STEP), COARSEST_STEP)
    return np.linspace(start, start + sweep, max(1, math.ceil(abs(sweep) / step - 1e-6)) + 1)


def _arc_through(three: Array) -> Array:
    start, a, b = three[0], three[1] - three[0], three[2] - three[0]
    normal = np.cross(a, b)
    if normal @ normal < 1e-18:
        return three
    centre = start + np.cross((a @ a) * b - (b @ b) * a, normal) / (2 * normal @ normal)
    u = start - centre
    v = np.cross(normal / np.linalg.norm(normal), u)
    sweep = math.atan2((three[2] - centre) @ v, (three[2] - centre) @ u) % math.tau
    angles = _angles(0.0, sweep, float(np.linalg.norm(u)))
    arc: Array = centre + np.outer(np.cos(angles), u) + np.outer(np.sin(angles), v)
    return arc


def _radii(conic: Any, units: Units) -> tuple[float, float]:
    a, b = (conic.Radius, conic.Radius) if conic.is_a("IfcCircle") else (conic.SemiAxis1, conic.SemiAxis2)
    if not (a > 0 and b > 0):
        raise UnreadableGeometry("an arc has no radius")
    return a * units.length, b * units.length


def _conic(conic: Any, start: float, sweep: float, units: Units) -> Array:
    a, b = _radii(conic, units)
    angles = _angles(start, sweep, max(a, b))
    return moved(axes(conic.Position, units.length), np.c_[a * np.cos(angles), b * np.sin(angles), 0 * angles])


def _angle_at(conic: Any, point: Array, units: Units) -> float:
    frame, (a, b) = axes(conic.Position, units.length), _radii(conic, units)
    x, y, _ = (point - frame[:3, 3]) @ frame[:3, :3]
    return math.atan2(y / b, x / a)


def _arc(conic: Any, start: float, end: float, forwards: bool, units: Units) -> Array:
    sweep = (end - start if forwards else start - end) % math.tau
    sweep = sweep if sweep > 1e-9 else math.tau
    return _conic(conic, start, sweep if forwards else -sweep, units)


def _trimmed(curve: Any, basis: Any, units: Units) -> Array:
    """A point is preferred to a parameter, whose unit is often not the declared one."""
    ends: list[Any] = []
    for trim in (curve.Trim1, curve.Trim2):
        point = next((xyz(t.Coordinates) * units.length for t in trim if t.is_a("IfcCartesianPoint")), None)
        if basis.is_a("IfcConic"):
            ends.append(trim[0].wrappedValue * units.angle if point is None else _angle_at(basis, point, units))
        elif point is not None:
            ends.append(point)
        elif basis.is_a("IfcLine"):
            along = direction(basis.Dir.Orientation, (1, 0, 0)) * basis.Dir.Magnitude * trim[0].wrappedValue
            ends.append((xyz(basis.Pnt.Coordinates) + along) * units.length)
    if basis.is_a("IfcConic"):
        return _arc(basis, ends[0], ends[1], curve.SenseAgreement, units)
    if basis.is_a("IfcLine"):
        return np.array(ends)
    raise UnreadableGeometry(f"it is drawn with a trimmed {basis.is_a()}")


def edge_points(edge: Any, units: Units) -> Array:
    """The points of an edge, shape (n, 3), from its start to its end."""
    ends = np.array([xyz(v.VertexGeometry.Coordinates) for v in (edge.EdgeStart, edge.EdgeEnd)]) * units.length
    curve = edge.EdgeGeometry if edge.is_a("IfcEdgeCurve") else None
    if curve is None or curve.is_a("IfcLine"):
        return ends
    if curve.is_a("IfcConic"):
        return _arc(curve, _angle_at(curve, ends[0], units), _angle_at(curve, ends[1], units), edge.SameSense, units)
    return _directed(points(curve, units), edge.SameSense)
