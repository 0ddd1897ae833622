"""`Survey`: what a reader saw in a file, before any of it is believed.

Points are in metres, in the model's world axes, less `Survey.origin`.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from bimcheck.common.messages import Notice
from bimcheck.model.building import Element, Point, Shade, Sourced

Array = NDArray[np.float64]
Indices = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Triangles:
    """A mesh as the file gave it: perhaps open, perhaps wound both ways. Shapes are (n, 3) and (m, 3)."""

    vertices: Array
    faces: Indices


def vertices_of(meshes: Iterable[Triangles]) -> Array:
    """Those of all the meshes, of shape (n, 3)."""
    return np.concatenate([mesh.vertices for mesh in meshes])


@dataclass(frozen=True, eq=False)
class BoundaryPatch:
    """A planar piece of a space boundary: its outer ring, then its holes, each of shape (n, 3)."""

    rings: tuple[Array, ...]
    element: str | None = None
    virtual: bool = False
    external: bool | None = None
    """The file's claim that no room lies beyond; None where it makes none."""


@dataclass(frozen=True, eq=False)
class SurveyedSpace:
    """What the model gives of one space's shape."""

    id: str
    name: str
    number: str = ""
    storey: str = ""
    zones: tuple[str, ...] = ()
    uses: tuple[str, ...] = ()
    patches: tuple[BoundaryPatch, ...] = ()
    unplaced_patches: tuple[BoundaryPatch, ...] = ()
    """The patches without the placement of the space, which some exporters apply beforehand."""
    body: tuple[Triangles, ...] = ()
    footprint: tuple[Array, ...] = ()
    elements: frozenset[str] = frozenset()
    """The elements that the file ties to this space, as boundaries or as contents."""
    party_walls: frozenset[str] = frozenset()
    """The elements that its boundaries say have another building beyond them."""
    buried: bool = False
    """A boundary says that one of its walls lies against the soil."""
    outdoors: bool = False
    """Its flags or its name say that it is outdoors."""
    overlay: bool = False
    """Its type or its name say that it measures a gross area or volume."""
    building: str = ""
    """The name of the building that it belongs to, where the model has several."""


@dataclass(frozen=True, eq=False)
class SurveyedPart:
    """The solids of a wall, slab, roof, covering, column or curtain wall, before openings are cut."""

    element: str
    solids: tuple[Triangles, ...]
    layer_direction: Array | None = None
    """From the first layer towards the last."""
    on_ground: bool = False
    """The file says that it lies against the soil."""


@dataclass(frozen=True, eq=False)
class Fixture:
    """A bed, toilet, hob, stair or the like, by points of shape (n, 3) that lie in it or at its corners."""

    id: str
    kind: str
    points: Array


@dataclass(frozen=True, eq=False)
class SurveyedOpening:
    """An opening in `host`, filled by a window or door or by nothing; or, with no host, that filling's own shape."""

    solids: tuple[Triangles, ...]
    host: str | None
    filling: str | None


@dataclass(frozen=True)
class Storey:
    """A storey and its height above the building's own zero."""

    name: str
    elevation: float
    level: float | None = None
    """The height at which the model places it, in world coordinates."""


@dataclass(frozen=True, eq=False)
class Survey:
    """One model, as read."""

    name: str
    origin: Point
    true_north: Sourced[float]
    storeys: tuple[Storey, ...]
    spaces: tuple[SurveyedSpace, ...]
    parts: tuple[SurveyedPart, ...]
    openings: tuple[SurveyedOpening, ...]
    elements: tuple[Element, ...]
    findings: tuple[Notice, ...] = ()
    terrain: tuple[Triangles, ...] = ()
    shades: tuple[Shade, ...] = ()
    """Polygons that the file itself gives as casting shade."""
    fixtures: tuple[Fixture, ...] = ()
    buildings: Mapping[str, str] = field(default_factory=dict)
    """By an element's id, the name of its building, where the model has several."""
