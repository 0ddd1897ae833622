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


@dataclass(frozen=True)
class Totals:
    """All spaces and voids, heated or not."""

    name: str
    outer_volume: float
    envelope_area: float
    heat_load: HeatLoad | None = None


@dataclass(frozen=True)
class Results:
    """The outcome of one check."""

    building: Totals
    spaces: tuple[SpaceResult, ...]
    dwellings: tuple[Dwelling, ...]
    assumptions: tuple[Assumption, ...]
    findings: tuple[Finding, ...]
    pairs: tuple[Pair, ...] = ()
    """Every ordered pair of rooms that share a face or an edge."""
    constructions: tuple[Construction, ...] = ()
    site: SitePlan | None = None
    settings: tuple[Setting, ...] = ()
    party_walls: tuple[PartyWall, ...] = ()
    comfort: tuple[Comfort, ...] = ()
    services: tuple[ServiceLevel, ...] = ()
    checks: tuple[CheckResult, ...] = ()
    """Every verdict in one form. The records above tell how each figure comes about."""
