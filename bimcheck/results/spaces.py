"""A room, its surfaces and what they are made of."""

from dataclasses import dataclass

from bimcheck.model.building import Beyond, Point, ShellSource, Source, SurfaceKind
from bimcheck.results.basis import Basis, Verdict
from bimcheck.results.energy import HeatLoad, Summer, Thermal
from bimcheck.results.facade import Facade, RoomVentilation
from bimcheck.results.pairs import WorstPair


@dataclass(frozen=True)
class LayerResult:
    """A layer with the values that were used, in W/(mK) and kg/m³. Air has neither."""

    material: str
    thickness: float
    conductivity: float | None
    conductivity_source: Source | None
    density: float | None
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
    kind: SurfaceKind
    beyond: Beyond
    neighbour: str | None
    inner_area: float
    outer_area: float
    normal: Point
    azimuth: float
    tilt: float
    u_value: float | None
    u_basis: Basis | None
    heat_loss: float | None = None
    """b·U·A on exterior dimensions, in W/K; None in an unheated space. Thermal bridges are not in it."""
    construction: int | None = None
    """An index in `Results.constructions`; None for an opening and for the end of a wall."""


@dataclass(frozen=True)
class SpaceResult:
    """A space of the model, or a void. An excluded space has no figures."""

    id: str
    name: str
    number: str
    storey: str
    excluded: str | None
    void: bool
    status: Verdict
    status_reason: str
    use: str | None = None
    shell: ShellSource | None = None
    inner_volume: float | None = None
    outer_volume: float | None = None
    floor_area: float | None = None
    surfaces: tuple[SurfaceResult, ...] = ()
    thermal: Thermal | None = None
    facade: Facade | None = None
    use_basis: Basis | None = None
    dwelling: str | None = None
    """The name of its dwelling; None for shared halls and stairs, voids, and rooms of no dwelling."""
    ventilation: RoomVentilation | None = None
    facade_status: Verdict = "not_checked"
    """The verdict on the facade alone. `status` also fails with `pairs_status`, and for an element's U-value."""
    facade_reason: str = ""
    summer: Summer | None = None
    heat_load: HeatLoad | None = None
    centre: Point | None = None
    """Of the box round its inner mesh, in the model's world coordinates."""
    pairs_status: Verdict = "not_checked"
    """The verdict on the sound that reaches it from other rooms."""
    pairs_reason: str = ""
    worst_in: WorstPair | None = None
    worst_out: WorstPair | None = None
