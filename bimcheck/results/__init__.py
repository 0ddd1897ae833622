"""`Results`: what a check found. Field names are those of `results.json`.

Units are metres, W, MJ, dB and degrees. What is unknown is None.
"""

from bimcheck.results.basis import Assumption, Basis, Finding, Setting, Verdict
from bimcheck.results.checks import CheckResult
from bimcheck.results.comfort import Comfort, ComfortEstimate, ComfortItem
from bimcheck.results.concepts import Condition, Guarantee, PartyWall, ServiceLevel
from bimcheck.results.energy import Dwelling, EnergyUse, HeatLoad, Levels, Requirement, Summer, Thermal
from bimcheck.results.facade import (
    Change,
    ElementPart,
    Facade,
    FacadePlane,
    Fix,
    RoomVentilation,
    Spectrum,
    Step,
    VentPart,
)
from bimcheck.results.fixes import ElementFix, Fixes, Improvement, Shift, SoundShift
from bimcheck.results.pairs import Pair, PairFix, PairJunction, PairLimit, SoundPath, WorstPair
from bimcheck.results.site import SiteFeature, SitePlan, ViewAngle
from bimcheck.results.spaces import Construction, LayerResult, SpaceResult, SurfaceResult
from bimcheck.results.units import Monthly
from bimcheck.results.whole import Results, Totals

__all__ = [
    "Assumption",
    "Basis",
    "Change",
    "CheckResult",
    "Comfort",
    "ComfortEstimate",
    "ComfortItem",
    "Condition",
    "Construction",
    "Dwelling",
    "ElementFix",
    "ElementPart",
    "EnergyUse",
    "Facade",
    "FacadePlane",
    "Finding",
    "Fix",
    "Fixes",
    "Guarantee",
    "HeatLoad",
    "Improvement",
    "LayerResult",
    "Levels",
    "Monthly",
    "Pair",
    "PairFix",
    "PairJunction",
    "PairLimit",
    "PartyWall",
    "Requirement",
    "Results",
    "RoomVentilation",
    "ServiceLevel",
    "Setting",
    "Shift",
    "SiteFeature",
    "SitePlan",
    "SoundPath",
    "SoundShift",
    "SpaceResult",
    "Spectrum",
    "Step",
    "Summer",
    "SurfaceResult",
    "Thermal",
    "Totals",
    "VentPart",
    "Verdict",
    "ViewAngle",
    "WorstPair",
]
