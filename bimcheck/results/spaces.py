"""A room, its surfaces and what they are made of."""

from dataclasses import dataclass

from bimcheck.model.building import Beyond, Point, ShellSource, Source, SurfaceKind
from bimcheck.results.basis import Basis, Verdict
from bimcheck.results.energy import HeatLoad, Summer, Thermal
from bimcheck.results.facade import Facade, RoomVentilation
from bimcheck.results.pairs import WorstPair
from bimcheck.results.units import Area, Azimuth, Metres, Tilt, Volume


@dataclass(frozen=True)
class LayerResult:
    """A layer with the values that were used. Air has neither."""

    material: str
    thickness: Metres
    conductivity: float | None
    """In W/(m·K)."""
    conductivity_source: Source | None
    density: float | None
    """In kg/m³."""
    density_source: Source | None


@dataclass(frozen=True)
class Construction:
    """What one or more surfaces are made of. `name` is the type of the main element, or else its name."""

    name: str
    layers: tuple[LayerResult, ...]
    """From the room outwards; empty for a window or door, and where the model has no element."""
    g_value: float | None = None
    g_basis: Basis | None = None


@dataclass(frozen=True)
class SurfaceResult:
    """A planar part of a room's shell."""

    element: str | None
    """The element's id; None where the model has none."""
    kind: SurfaceKind
    beyond: Beyond
    """`adjoining` is another building; `solid` is the end of a wall."""
    neighbour: str | None
    """The id of the space or void beyond."""
    inner_area: Area
    """A wall's is net of its windows and doors."""
    outer_area: Area
    """On the outer mesh."""
    normal: Point
    """Out of the room, in the model's world axes."""
    azimuth: Azimuth
    tilt: Tilt
    u_value: float | None
    """In W/(m²·K), with surface resistances; on ground, the ISO 13370 value."""
    u_basis: Basis | None
    heat_loss: float | None = None
    """b·U·A on exterior dimensions, in W/K; None in an unheated space. Thermal bridges are not in it."""
    construction: int | None = None
    """An index in `Results.constructions`; None for an opening and for the end of a wall."""


@dataclass(frozen=True)
class SpaceResult:
    """A space of the model, or a void. An excluded space has no figures."""

    id: str
    """The GlobalId, with -2, -3 and so on where the model repeats it. A void has an id of bimcheck's."""
    name: str
    """LongName, else Name."""
    number: str
    """Name, where there is a LongName too."""
    storey: str
    excluded: str | None
    """Why this space is no room."""
    void: bool
    """Enclosed air with no IfcSpace."""
    status: Verdict
    """That of its facade; or a fail if a pair into it fails or an element round it is over its maximum U-value."""
    status_reason: str
    use: str | None = None
    """The kind of room that it was taken for. `use_basis` is what tells it."""
    shell: ShellSource | None = None
    """What its shape came from."""
    inner_volume: Volume | None = None
    """The clear volume."""
    outer_volume: Volume | None = None
    """To the outer face of the envelope and the middle of inner walls and floors."""
    floor_area: Area | None = None
    """Inside."""
    surfaces: tuple[SurfaceResult, ...] = ()
    thermal: Thermal | None = None
    """None if unheated, as are `summer` and `heat_load`."""
    facade: Facade | None = None
    """None if nothing faces outdoors."""
    use_basis: Basis | None = None
    dwelling: str | None = None
    """The name of its dwelling; None for shared halls and stairs, voids, and rooms of no dwelling."""
    ventilation: RoomVentilation | None = None
    """None for a room that needs no air of its own, and outside dwellings."""
    facade_status: Verdict = "not_checked"
    """The verdict on the facade alone."""
    facade_reason: str = ""
    summer: Summer | None = None
    heat_load: HeatLoad | None = None
    centre: Point | None = None
    """Of the box round its inner mesh, in the model's world coordinates."""
    pairs_status: Verdict = "not_checked"
    """The verdict on the sound that reaches it from other rooms."""
    pairs_reason: str = ""
    worst_in: WorstPair | None = None
    """Of the pairs into it, as `worst_out` is of those from it; None if there are none."""
    worst_out: WorstPair | None = None
