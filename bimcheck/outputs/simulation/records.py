"""A building as simulation programs want it. Units are SI, and points are those of the `Building`."""

from dataclasses import dataclass, field
from typing import Literal

from bimcheck.design.rooms import Room
from bimcheck.model.building import Beyond, Ring
from bimcheck.thermal.layers import Flow


@dataclass(frozen=True)
class MaterialLayer:
    """One layer. A gap of air has no density, and the conductivity that gives its resistance."""

    name: str
    thickness: float
    conductivity: float
    density: float
    specific_heat: float

    @property
    def resistance(self) -> float:
        return self.thickness / self.conductivity


@dataclass(frozen=True)
class SurfaceConstruction:
    """What a face or an opening is made of."""

    name: str
    kind: Literal["opaque", "window", "door", "air"]
    resistance: float = 0.0
    """Without surface resistances or soil."""
    u_value: float = 0.0
    """With surface resistances, without soil. That of a window or door is as towards outdoors."""
    layers: tuple[MaterialLayer, ...] = ()
    """From the room outwards; their resistances add up to `resistance`."""
    g_value: float = 0.0
    """Of the whole opening, frame included."""
    soil: float = 0.0
    """The resistance that the ground adds; infinite under a floor with no exposed edge."""
    swing: float = 1.0
    """The share of the outdoor temperature's swing that comes through the ground."""
    reveal: float = field(default=0.0, compare=False)
    """How far a window lies behind the outer face."""


@dataclass(frozen=True)
class Subsurface:
    """A convex part of a window or door, inside its face."""

    construction: SurfaceConstruction
    ring: Ring
    reveal: float
    """0 for a window in several parts, since each part would get reveals of its own."""


@dataclass(frozen=True)
class FaceRole:
    """What a face lies between. A face that two zones share exists once, and points out of `zone`."""

    zone: str
    beyond: Beyond
    neighbour: str | None
    flow: Flow
    construction: SurfaceConstruction


@dataclass(frozen=True)
class Panel:
    """A planar face without holes, gross of its openings."""

    role: FaceRole
    ring: Ring
    openings: tuple[Subsurface, ...] = ()


@dataclass(frozen=True)
class ThermalZone:
    """A room or void. `air` is outdoor air in m³/s, and `bridges` the flow that loses as much as they do."""

    room: Room
    air: float
    bridges: float
    gains: float
    """In W."""


@dataclass(frozen=True)
class Scheme:
    """All that an exporter writes. Temperatures are in °C."""

    name: str
    true_north: float
    ground: float
    """The ground level, as a height of the points."""
    zones: tuple[ThermalZone, ...]
    panels: tuple[Panel, ...]
    shades: tuple[Ring, ...]
    heating: float
    cooling: float
    mean_outdoors: float
    absorptance: float
    warnings: tuple[str, ...]
