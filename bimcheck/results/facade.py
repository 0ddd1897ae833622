"""The sound insulation of a room's facade, and the vents in it."""

from dataclasses import dataclass
from typing import Literal

from bimcheck.model.building import SurfaceKind
from bimcheck.results.basis import Basis, Verdict
from bimcheck.results.site import ViewAngle


@dataclass(frozen=True)
class Spectrum:
    """Values in dB by band in Hz, with the reference curve of ISO 717 where their `rating` puts it."""

    bands: tuple[int, ...]
    values: tuple[float, ...]
    reference: tuple[float, ...]
    rating: int


@dataclass(frozen=True)
class ElementPart:
    """A wall, roof, window or door in a facade plane. `share` is its part of the plane's sound, from 0 to 1."""

    element: str | None
    name: str
    kind: SurfaceKind
    area: float
    r_atr: float
    share: float
    basis: Basis
    buffer: float = 0.0
    """What a closed space in front adds to `r_atr`."""
    spectrum: Spectrum | None = None
    """None where only a single number is known."""


@dataclass(frozen=True)
class VentPart:
    """The vents or the shutter boxes in a facade plane, as `name` tells."""

    name: str
    count: float
    dne_atr: float
    share: float
    basis: Basis
    buffer: float = 0.0
    spectrum: Spectrum | None = None
    """None where only a single number is known."""


@dataclass(frozen=True)
class Step:
    """One line of the working behind a requirement."""

    label: str
    value: float | None
    unit: str


@dataclass(frozen=True)
class Change:
    """Parts of one kind to replace. Ratings are Rw + Ctr, or Dn,e,w + Ctr for a vent or a shutter box."""

    kind: str
    elements: tuple[str, ...]
    present: float
    needed: float
    products: tuple[str, ...]
    """The ids of the library's products that reach `needed`, the weakest first."""


@dataclass(frozen=True)
class Fix:
    """The fewest changes that make a room pass; none if no rating would."""

    advice: str
    changes: tuple[Change, ...]
    lines: str
    """To add at the end of the project file."""
    margin: float | None
    """The room's least margin once they are added."""


@dataclass(frozen=True)
class FacadePlane:
    """One plane of a room's facade, held against its requirement."""

    name: str
    """For people: "south facade", "roof, east slope"."""
    azimuth: float
    tilt: float
    area: float
    r_atr: float
    """The apparent index R'w + Ctr."""
    d_atr: float
    required: float | None
    margin: float | None
    verdict: Verdict
    reason: str | None
    """Why the plane is not checked."""
    rests_on_assumptions: bool
    parts: tuple[ElementPart | VentPart, ...]
    """The part that lets most sound in comes first."""
    share: float = 1.0
    """Its part of the room's sound, with the same level on every plane."""
    shape_term: float = 0.0
    level_day: float | None = None
    """LA, 2 m before the plane; None under the French rule."""
    level_night: float | None = None
    d_a: float | None = None
    """D2m,nT,w + C, towards an access gallery. `margin` is then the lesser of the two."""
    required_a: float | None = None
    steps: tuple[Step, ...] = ()
    """How `required` comes about."""
    views: tuple[ViewAngle, ...] = ()
    """Under the French rule: what it sees of each road and railway within reach."""


@dataclass(frozen=True)
class Facade:
    """The sound insulation of all of a room's planes together."""

    area: float
    r_atr: float
    d_atr: float
    planes: tuple[FacadePlane, ...]
    rule: str = ""
    required: float | None = None
    """Only under the French rule, which judges the planes together. They share its verdict and have no margin."""
    margin: float | None = None
    fix: Fix | None = None


@dataclass(frozen=True)
class RoomVentilation:
    """The air that a room needs under NBN D 50-001, in m³/h, and the vents in its facade that bring it."""

    system: str
    direction: Literal["supply", "exhaust"]
    flow: float
    natural: bool
    """No fan moves this room's air."""
    vents: float
    transfer: float | None
    """The flow that the opening to the next room must pass; None for an open kitchen."""
