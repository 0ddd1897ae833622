"""The results of a building."""

from dataclasses import dataclass

from bimcheck.results.basis import Assumption, Finding, Setting
from bimcheck.results.checks import CheckResult
from bimcheck.results.comfort import Comfort
from bimcheck.results.concepts import PartyWall, ServiceLevel
from bimcheck.results.energy import Dwelling, HeatLoad
from bimcheck.results.pairs import Pair
from bimcheck.results.site import SitePlan
from bimcheck.results.spaces import Construction, SpaceResult
from bimcheck.results.units import Area, Volume


@dataclass(frozen=True)
class Totals:
    """All spaces and voids, heated or not."""

    name: str
    outer_volume: Volume
    envelope_area: Area
    """What faces outside, ground or another building."""
    heat_load: HeatLoad | None = None
    """None if nothing is heated."""


@dataclass(frozen=True)
class Results:
    """The outcome of one check."""

    building: Totals
    spaces: tuple[SpaceResult, ...]
    """Every IfcSpace, then the voids that were found."""
    dwellings: tuple[Dwelling, ...]
    assumptions: tuple[Assumption, ...]
    findings: tuple[Finding, ...]
    """The gravest first."""
    pairs: tuple[Pair, ...] = ()
    """Every ordered pair of rooms that share a face or an edge."""
    constructions: tuple[Construction, ...] = ()
    """What the surfaces are made of, each once."""
    site: SitePlan | None = None
    settings: tuple[Setting, ...] = ()
    """All that the project file says."""
    party_walls: tuple[PartyWall, ...] = ()
    comfort: tuple[Comfort, ...] = ()
    services: tuple[ServiceLevel, ...] = ()
    checks: tuple[CheckResult, ...] = ()
    """Every verdict in one form. The records above tell how each figure comes about."""
