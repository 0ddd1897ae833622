"""The surroundings in plan. Points are in the model's world coordinates."""

from dataclasses import dataclass
from typing import Literal

from bimcheck.results.units import Degrees, Metres

XY = tuple[float, float]
Span = tuple[float, float]


@dataclass(frozen=True)
class SiteFeature:
    """A source of noise, or something in its way. A street of the Belgian rule has no `line`."""

    kind: Literal["street", "road", "railway", "high_speed", "barrier", "neighbour"]
    name: str
    description: str
    line: tuple[XY, ...] = ()
    """A centre line, or a neighbour's outline, in the model's world coordinates."""
    width: Metres | None = None
    azimuth: float | None = None
    """Where a street lies, seen from the building; None if every facade faces it."""
    assumed: bool = False


@dataclass(frozen=True)
class SitePlan:
    """What the check knew of the site. `true_north` is in degrees clockwise from the Y axis."""

    true_north: float
    features: tuple[SiteFeature, ...]


@dataclass(frozen=True)
class ViewAngle:
    """What the middle of a facade, at `eye`, sees of a source. `angle` is the sum of the sectors in `open`."""

    source: str
    eye: XY
    """In the model's world coordinates."""
    distance: Metres
    """To the source's nearest edge."""
    angle: Degrees
    open: tuple[Span, ...]
    """Sectors, each clockwise from its first azimuth to its second, which is the greater and may pass 360."""
    screened: tuple[Span, ...]
    """The part of `open` that lies behind a barrier."""
