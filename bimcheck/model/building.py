"""`Building`: all that the evaluators know of a model. `building.xml` is its lossless form.

Units are SI. Points are in the model's world axes (Z up), less `Building.origin`.
"""

from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from bimcheck.common.messages import Notice

T = TypeVar("T")

Point = tuple[float, float, float]
Ring = tuple[Point, ...]
"""A closed loop; its first point is not repeated."""
Outline = tuple[Ring, ...]
"""A planar polygon: its outer ring, anticlockwise seen from outside the room, then its holes."""

Source = Literal["project", "model", "library", "assumption"]
ElementKind = Literal["wall", "slab", "roof", "covering", "column", "member", "curtain_wall", "window", "door"]
"""A member is a beam, a footing or a generic object that closes a gap."""
LayerOrder = Literal["stated", "outside_first", "unknown"]
"""Whether the model says which way an element's layers run. `outside_first`: it does not, but the exporter's habit is
to list them from the outside or from the top."""
SurfaceKind = Literal["wall", "floor", "ceiling", "window", "door", "virtual"]
Beyond = Literal["outside", "ground", "adjoining", "space", "solid"]
JunctionKind = Literal["cross", "t", "corner", "in_line"]
"""By the arms: four, three, two at an angle, or two unlike ones in one plane."""
ShellSource = Literal["boundaries", "body", "elements", "gbxml", "walls"]
"""`walls`: the model has no space for the room, which was found among its walls, slabs and roofs."""

ENVELOPE: tuple[Beyond, ...] = ("outside", "ground", "adjoining")


@dataclass(frozen=True)
class Sourced(Generic[T]):
    """A value and where it came from. `note` names the property, the library entry or the reason for assuming."""

    value: T
    source: Source
    note: str = ""


@dataclass(frozen=True)
class Rating:
    """Airborne sound insulation, in dB. `spectrum` is empty, 5 octaves from 125 Hz or 16 thirds from 100 Hz."""

    rw: float
    c: float | None = None
    ctr: float | None = None
    spectrum: tuple[float, ...] = ()


@dataclass(frozen=True)
class Layer:
    """One material in an element."""

    material: str
    thickness: float | None
    """None where the model names materials but gives no layers: the thickness is then `Leaf.thickness`."""
    conductivity: Sourced[float] | None = None
    density: Sourced[float] | None = None
    specific_heat: Sourced[float] | None = None
    air: bool = False
    wave_speed: Sourced[float] | None = None
    """Of longitudinal waves, in m/s; with `loss_factor`, for materials that can form a monolithic leaf."""
    loss_factor: Sourced[float] | None = None
    dynamic_stiffness: Sourced[float] | None = None
    """Of this layer at its thickness, in MN/m³; for resilient materials."""


@dataclass(frozen=True)
class Element:
    """A wall, slab, window and so on, with what is known of its construction."""

    id: str
    name: str
    kind: ElementKind
    type_name: str = ""
    layers: tuple[Layer, ...] = ()
    u_value: Sourced[float] | None = None
    """With surface resistances, unless `u_value_is_bare`."""
    u_value_is_bare: bool = False
    """The U-value is 1/R of the layers alone, as Revit writes it for opaque elements."""
    g_value: Sourced[float] | None = None
    glazed_fraction: Sourced[float] | None = None
    rating: Sourced[Rating] | None = None
    glazing_u_value: Sourced[float] | None = None
    """Ug: of the glass alone."""
    layer_order: LayerOrder = "stated"
    """Unless it is stated, `Leaf.flipped` only tells the element's two sides apart."""


@dataclass(frozen=True)
class Leaf:
    """One element, or a gap of air (`element` is None), on the way out of a room."""

    element: str | None
    thickness: float
    """As measured on the solid."""
    flipped: bool = False
    """The room meets the element's last layer first."""


@dataclass(frozen=True)
class Border:
    """The edge that a surface shares, on the outer mesh, with the surface at this index in the same space."""

    surface: int
    length: float
    turn: float
    """Degrees between the two normals: 90 at the corner of a box, 0 in one plane, negative in a re-entrant corner."""


@dataclass(frozen=True)
class Surface:
    """A planar part of a room's shell with one build-up and one thing beyond it.

    The inner and outer meshes differ in their parts, so either area may be zero: the strip at the end of a
    partition exists only inside, and a step in the outer mesh only outside.
    """

    element: str | None
    """The window or door, else the thickest leaf; None where the model has no element."""
    kind: SurfaceKind
    beyond: Beyond
    neighbour: str | None
    inner_area: float
    outer_area: float
    normal: Point
    """Out of the room."""
    build_up: tuple[Leaf, ...] = ()
    """From the room outwards. A window or door is its own single leaf; empty where no element was found."""
    thickness: float = 0.0
    """From the inner face to the far face of the build-up; for a window or door, that of the wall round it."""
    depth: float = 0.0
    """Against ground: how far the lowest point of the outer face lies below ground level."""
    borders: tuple[Border, ...] = ()
    inner: tuple[Outline, ...] = ()
    outer: tuple[Outline, ...] = ()


@dataclass(frozen=True)
class Mesh:
    """A closed triangle mesh with outward normals."""

    vertices: tuple[Point, ...]
    triangles: tuple[tuple[int, int, int], ...]


@dataclass(frozen=True)
class Shape:
    """The geometry of a room or void."""

    shell: ShellSource
    inner_volume: float
    outer_volume: float
    inner: Mesh
    outer: Mesh
    surfaces: tuple[Surface, ...]


@dataclass(frozen=True)
class Space:
    """A space of the model, or a void that it leaves unnamed. It has either a `shape` or a reason to be `excluded`."""

    id: str
    name: str
    """LongName, else Name."""
    number: str = ""
    """Name, where there is a LongName too."""
    storey: str = ""
    void: bool = False
    excluded: str | None = None
    shape: Shape | None = None
    zones: tuple[str, ...] = ()
    """The names of the zones that the model puts it in."""
    uses: tuple[str, ...] = ()
    """What its type and properties say of its use, in the model's own words."""
    fixtures: tuple[str, ...] = ()
    """The kinds of thing that stand in it, such as a bed, a toilet or a stair."""
    building: str = ""
    """The name of the building that it belongs to, where the model has several."""


@dataclass(frozen=True)
class Facing:
    """A room's surface, by the room's id and the surface's index."""

    space: str
    surface: int


@dataclass(frozen=True)
class Arm:
    """A wall or floor that leaves a junction, with the rooms that face it there: two, one or none."""

    direction: Point
    """Away from the junction's line."""
    faces: tuple[Facing, ...]
    build_up: tuple[Leaf, ...]
    """From the first of `faces` onwards."""


@dataclass(frozen=True)
class Junction:
    """A line where walls and floors meet, along which the same rooms lie round it. At least two do."""

    kind: JunctionKind
    start: Point
    end: Point
    length: float
    """Between the rooms' inner faces."""
    arms: tuple[Arm, ...]
    """In their order round the line."""
    parted: int | None = None
    """The index of an arm that is a double wall whose cavity runs on through the junction, so that no slab or wall
    joins its leaves here."""
    short: int | None = None
    """The index of an arm that is a wall which stops under a suspended ceiling, so that the plenum runs on over it."""


@dataclass(frozen=True)
class Shade:
    """An opaque polygon outside the rooms' outer meshes: a face of an eave, a balcony or a parapet."""

    element: str
    """The model's id, which need not be among `Building.elements`."""
    ring: Ring
    """Planar and without holes. It stops the sun from both sides."""


@dataclass(frozen=True)
class Building:
    """A model, reduced to rooms and what surrounds them."""

    name: str
    origin: Point
    true_north: Sourced[float]
    """Degrees clockwise from the Y axis, seen from above."""
    ground_level: Sourced[float]
    """In the model's world coordinates."""
    spaces: tuple[Space, ...]
    elements: tuple[Element, ...]
    findings: tuple[Notice, ...] = ()
    """What reading the model and building its geometry found."""
    shades: tuple[Shade, ...] = ()
    """What can cast a shadow, besides the outer faces of the spaces."""
    junctions: tuple[Junction, ...] = ()
