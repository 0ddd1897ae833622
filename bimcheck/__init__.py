"""A spelling checker for the thermal and acoustic design of buildings.

The names below are the public interface, with the four ratings in `acoustics`. All else is internal.
Each is loaded when it is first used, so that the command has imported nothing before it can take a Ctrl-C.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bimcheck import acoustics
    from bimcheck.common.errors import InputError
    from bimcheck.pipeline import Model, check, load
    from bimcheck.results import (
        Assumption,
        Basis,
        Change,
        CheckResult,
        Comfort,
        ComfortEstimate,
        ComfortItem,
        Condition,
        Construction,
        Dwelling,
        ElementFix,
        ElementPart,
        EnergyUse,
        Facade,
        FacadePlane,
        Finding,
        Fix,
        Fixes,
        Guarantee,
        HeatLoad,
        Improvement,
        LayerResult,
        Levels,
        Pair,
        PairFix,
        PairJunction,
        PairLimit,
        PartyWall,
        Requirement,
        Results,
        RoomVentilation,
        ServiceLevel,
        Setting,
        Shift,
        SiteFeature,
        SitePlan,
        SoundPath,
        SoundShift,
        SpaceResult,
        Spectrum,
        Step,
        Summer,
        SurfaceResult,
        Thermal,
        Totals,
        VentPart,
        ViewAngle,
        WorstPair,
    )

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
    "InputError",
    "LayerResult",
    "Levels",
    "Model",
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
    "ViewAngle",
    "WorstPair",
    "acoustics",
    "check",
    "load",
]

_MODULES = {"check": "pipeline", "load": "pipeline", "Model": "pipeline", "InputError": "common.errors"}
"""Where the names lie that are not records of the results."""

if not TYPE_CHECKING:  # which would otherwise take any misspelt name for valid

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        if name == "acoustics":
            return import_module(f"{__name__}.acoustics")
        return getattr(import_module(f"{__name__}.{_MODULES.get(name, 'results')}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
