"""The sound insulation of a room's facade, and the vents in it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Literal

from bimcheck.model.building import SurfaceKind
from bimcheck.results.basis import Basis, Verdict
from bimcheck.results.site import ViewAngle
from bimcheck.results.units import Airflow, Area, Azimuth, Decibels, Share, Tilt


@dataclass(frozen=True)
class Spectrum:
    """Values in dB by band in Hz, with the reference curve of ISO 717 where their `rating` puts it."""

    bands: tuple[int, ...]
    values: tuple[float, ...]
    reference: tuple[float, ...]
    rating: int


class Part:
    """An `ElementPart` or a `VentPart`."""


@dataclass(frozen=True)
class ElementPart(Part):
    """A wall, roof, window or door in a facade plane. `share` is its part of the plane's sound."""

    element: str | None
    name: str
    kind: SurfaceKind
    area: Area
    r_atr: Decibels
    """Rw + Ctr."""
    share: Share
    basis: Basis
    buffer: Decibels = 0.0
    """What a closed space in front adds to `r_atr`."""
    spectrum: Spectrum | None = None
    """None where only a single number is known."""


@dataclass(frozen=True)
class VentPart(Part):
    """The vents or the shutter boxes in a facade plane, as `name` tells."""

    name: Annotated[str, {"enum": ["vent", "shutter box"]}]
    count: float
    dne_atr: Decibels
    """Dn,e,w + Ctr of one vent."""
    share: Share
    """Their part of the plane's sound."""
    basis: Basis
    buffer: Decibels = 0.0
    """What a closed space in front adds to `dne_atr`."""
    spectrum: Spectrum | None = None
    """None where only a single number is known."""


if TYPE_CHECKING:
    ElementOrVent = ElementPart | VentPart
else:
    ElementOrVent = Part  # msgspec reads no union of dataclasses, but leaves a plain class to a hook


@dataclass(frozen=True)
class Step:
    """One line of the working behind a requirement."""

    label: str
    value: float | None
    """None for a remark."""
    unit: str


@dataclass(frozen=True)
class Change:
    """Parts of one kind to replace. Ratings are Rw + Ctr, or Dn,e,w + Ctr for a vent or a shutter box."""

    kind: Annotated[str, {"enum": ["window", "door", "wall", "roof", "floor", "vent", "shutter box"]}]
    elements: tuple[str, ...]
    """Their ids; empty for parts that are not in the model."""
    present: Decibels
    needed: Decibels
    products: tuple[str, ...]
    """The ids of the library's products that reach `needed`, the weakest first."""


@dataclass(frozen=True)
class Fix:
    """The fewest changes that make a room pass; none if no rating would."""

    advice: str
    """For people."""
    changes: tuple[Change, ...]
    lines: str
    """To add at the end of the project file."""
    margin: Decibels | None
    """The room's least margin once they are added."""


@dataclass(frozen=True)
class FacadePlane:
    """One plane of a room's facade, held against its requirement."""

    name: str
    """For people: "south facade", "roof, east slope"."""
    azimuth: Azimuth
    tilt: Tilt
    area: Area
    """Seen from inside."""
    r_atr: Decibels
    """The apparent index R'w + Ctr."""
    d_atr: Decibels
    """D2m,nT,w + Ctr."""
    required: Decibels | None
    """The least `d_atr` that passes. Under the French rule: what this plane's noise asks of the facade as a whole."""
    margin: Decibels | None
    """Above the requirement; negative below it. None under the French rule."""
    verdict: Verdict
    """Under the French rule, that of the facade as a whole."""
    reason: str | None
    """Why the plane is not checked."""
    rests_on_assumptions: bool
    """A default stood in for evidence."""
    parts: tuple[ElementOrVent, ...]
    """The part that lets most sound in comes first."""
    share: Share = 1.0
    """Its part of the room's sound, with the same level on every plane."""
    shape_term: Decibels = 0.0
    """ΔLfs, which is part of `d_atr`."""
    level_day: float | None = None
    """LA, 2 m before the plane, in dB(A), as is `level_night`; None without a Belgian verdict."""
    level_night: float | None = None
    d_a: Decibels | None = None
    """D2m,nT,w + C, only towards an access gallery. `margin` is then the lesser of the two."""
    required_a: Decibels | None = None
    """The least `d_a` that passes."""
    steps: tuple[Step, ...] = ()
    """How `required` comes about."""
    views: tuple[ViewAngle, ...] = ()
    """Under the French rule: what it sees of each road and railway within reach."""
    case: str = ""
    """The row of the rule that gives `required`, in words; empty where the planes are judged together."""


@dataclass(frozen=True)
class Facade:
    """The sound insulation of all of a room's planes together."""

    area: Area
    """Seen from inside."""
    r_atr: Decibels
    """R'w + Ctr."""
    d_atr: Decibels
    """D2m,nT,w + Ctr."""
    planes: tuple[FacadePlane, ...]
    rule: str = ""
    """The standard and class that it is held to."""
    required: Decibels | None = None
    """The least `d_atr` that passes; only under the French rule, which judges the planes together."""
    margin: Decibels | None = None
    """Above `required`."""
    fix: Fix | None = None
    """For a room that fails, or that would fail after the other rooms' fixes."""


@dataclass(frozen=True)
class RoomVentilation:
    """The air that a room needs under NBN D 50-001, and the vents in its facade that bring it."""

    system: Annotated[str, {"enum": ["A", "B", "C", "D"]}]
    direction: Literal["supply", "exhaust"]
    flow: Airflow
    natural: bool
    """No fan moves this room's air."""
    vents: float
    """How many vents in the facade it takes."""
    transfer: Airflow | None
    """The flow that the opening to the next room must pass; None for an open kitchen."""
