"""The outlines of surfaces, openings and shells, in metres."""

import math

import numpy as np
import shapely

from bimcheck.common.size_limits import FARTHEST, WIDEST
from bimcheck.model.survey import Array, Triangles
from bimcheck.readers.gbxml.document import Node
from bimcheck.readers.gbxml.units import LENGTH, number, quantity, scale_of

_IN_PLANE = 0.01
"""m. How far from its surface an opening's corner may be for its coordinates to count as the model's own."""


def outline_of(node: Node, scale: float, host: Node | None = None) -> Array | None:
    """The polygon of a surface, or of an opening in `host`, else its rectangle; None if neither can be read."""
    planar, rectangle = node.find("PlanarGeometry"), node.find("RectangularGeometry")
    frame = None if host is None else host.find("RectangularGeometry")
    stated = node.get("coordinatesAbsolute", "").strip().lower()
    is_absolute = stated in ("true", "1") if stated and host is not None else None
    ring = None
    if planar is not None:
        points = _points(planar.find("PolyLoop"), _scale(planar, scale), 3)
        if is_absolute is False and not np.nan_to_num(points[:, 2]).any():  # some say so of the model's coordinates
            points = points[:0] if frame is None else _corner(frame, scale) + points[:, :2] @ _axes_of(frame)[:2]
        ring = _ring(points)
    if ring is None and rectangle is not None:
        ring = _ring(_rectangle(rectangle, scale, frame, bool(is_absolute)))
    return ring


def shell_of(space: Node, scale: float) -> tuple[Triangles, ...]:
    """The space's ShellGeometry as loose triangles, wound as the file has them."""
    corners = [
        _triangles(ring)
        for shell in space.findall("ShellGeometry")
        for loop in shell.iterfind("ClosedShell/PolyLoop")
        if (ring := _ring(_points(loop, _scale(shell, scale), 3))) is not None
    ]
    if not corners:
        return ()
    vertices = np.concatenate(corners)
    return (Triangles(vertices, np.arange(len(vertices), dtype=np.int64).reshape(-1, 3)),)


def normal_of(ring: Array) -> Array:
    """The unit normal about which the ring runs anticlockwise."""
    doubled = _doubled_area(ring)
    return doubled / math.hypot(*doubled)


def _doubled_area(ring: Array) -> Array:
    return np.cross(ring - ring[0], np.roll(ring, -1, axis=0) - ring[0]).sum(axis=0)  # type: ignore[no-any-return]


def _scale(node: Node, scale: float) -> float:
    return scale_of(node.get("unit"), LENGTH) if node.get("unit") else scale


def _points(parent: Node | None, scale: float, dimensions: int) -> Array:
    """Missing coordinates are NaN."""
    points = [] if parent is None else parent.findall("CartesianPoint")
    rows = [[*(number(c.text) for c in point.iterfind("Coordinate")), *[math.nan] * 3][:dimensions] for point in points]
    return np.array(rows).reshape(-1, dimensions) * scale  # type: ignore[no-any-return]


def _ring(points: Array) -> Array | None:
    if len(points) < 3 or not (np.abs(points) < FARTHEST).all() or np.ptp(points, axis=0).max() > WIDEST:
        return None
    return points if np.linalg.norm(_doubled_area(points)) > 1e-9 else None


def _axes(azimuth: float, tilt: float) -> Array:
    """Right and up as seen from outside, and the outward normal."""
    normal = np.array([math.sin(azimuth) * math.sin(tilt), math.cos(azimuth) * math.sin(tilt), math.cos(tilt)])
    right = np.array([-math.cos(azimuth), math.sin(azimuth), 0.0])
    return np.array([right, np.cross(normal, right), normal])


def _axes_of(rectangle: Node) -> Array:
    return _axes(*(math.radians(number(rectangle.findtext(angle))) for angle in ("Azimuth", "Tilt")))


def _corner(rectangle: Node, scale: float) -> Array:
    return np.r_[_points(rectangle, _scale(rectangle, scale), 3).ravel(), [math.nan] * 3][:3]  # type: ignore[no-any-return]


def _rectangle(rectangle: Node, scale: float, host: Node | None, is_absolute: bool) -> Array:
    """It starts at its lower left corner. An opening's is measured from its host's, or in newer files from zero."""
    axes = _axes_of(rectangle if host is None else host)
    corner = _corner(rectangle, scale)
    if host is not None and not is_absolute:
        start = _corner(host, scale)
        if rectangle.find("Azimuth") is None or not abs((corner - start) @ axes[2]) < _IN_PLANE:
            corner = start + corner[:2] @ axes[:2]
    own = _scale(rectangle, scale)
    flat = _points(rectangle.find("PolyLoop"), own, 2)
    if len(flat) < 3:
        width, height = (quantity(rectangle.find(side), LENGTH, own) or math.nan for side in ("Width", "Height"))
        flat = np.array([(0, 0), (width, 0), (width, height), (0, height)])
    return corner + flat @ axes[:2]


def _triangles(ring: Array) -> Array:
    normal = normal_of(ring)
    x, y, z = normal.tolist()
    axes = _axes(math.atan2(x, y), math.atan2(math.hypot(x, y), z))[:2]
    centre = ring.mean(axis=0)
    polygon = shapely.make_valid(shapely.Polygon((ring - centre) @ axes.T), method="structure", keep_collapsed=False)
    flat = shapely.get_coordinates(shapely.constrained_delaunay_triangles(polygon)).reshape(-1, 4, 2)[:, :3]
    return flat.reshape(-1, 2) @ axes + centre  # type: ignore[no-any-return]
