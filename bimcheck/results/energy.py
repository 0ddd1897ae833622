"""Heat balances, levels and energy limits. All are EPB-style estimates."""

from dataclasses import dataclass, field

from bimcheck.results.basis import Basis, Verdict
from bimcheck.results.fixes import Fixes
from bimcheck.results.units import (
    Area,
    Celsius,
    Monthly,
    MonthlyEnergy,
    Share,
    Volume,
    Watts,
    WattsPerKelvin,
    YearlyEnergy,
)


@dataclass(frozen=True)
class Thermal:
    """The monthly heat balance of a room or dwelling: an EPB-style estimate."""

    h_transmission: WattsPerKelvin
    """With ground, unheated spaces and thermal bridges."""
    h_ventilation: WattsPerKelvin
    transmission: MonthlyEnergy
    ventilation: MonthlyEnergy
    internal_gains: MonthlyEnergy
    solar_gains: MonthlyEnergy
    utilisation: Monthly
    """The part of the gains that is of use, from 0 to 1."""
    heating_need: MonthlyEnergy
    """The net need."""
    assumed_share: Share
    """The part of the loss through elements that rests on assumed U-values."""


@dataclass(frozen=True)
class Summer:
    """How warm a room or dwelling gets: an EPB-style estimate."""

    overheating: float | None
    """The indicator, in Kh. None with a weather file, as are the next two."""
    time_above_25: Share | None
    """The share of the year."""
    cooling_probability: Share | None
    solar_gains: MonthlyEnergy
    """With the screens in use."""
    cooling_need: MonthlyEnergy
    """The net need, times `cooling_probability` where there is one."""


@dataclass(frozen=True)
class HeatLoad:
    """The power that keeps a room or the building warm on the coldest days (EN 12831). `total` is the sum."""

    total: Watts
    """Never under 0."""
    transmission: Watts
    ventilation: Watts
    reheating: Watts
    indoor: Celsius | None
    """None for several rooms."""
    outdoor: Celsius


@dataclass(frozen=True)
class EnergyUse:
    """What a dwelling buys in a year for each purpose, and what its panels make. `primary` weighs and adds them."""

    heating: YearlyEnergy
    """Final energy, as are the next four."""
    hot_water: YearlyEnergy
    cooling: YearlyEnergy
    auxiliaries: YearlyEnergy
    photovoltaics: YearlyEnergy
    primary: YearlyEnergy
    """Less what the panels make."""


@dataclass(frozen=True)
class Levels:
    """The levels of the Belgian regulations, before rounding: EPB-style estimates. None where they have no meaning."""

    k: float | None
    s: float | None
    e: float | None


@dataclass(frozen=True)
class Requirement:
    """An energy figure held against its upper limit. `margin` is the limit less the value."""

    code: str
    """For programs: "e_level", "overheating", "u_wall"."""
    name: str
    value: float | None
    """In `unit`, rounded as the regulation rounds it."""
    limit: float | None
    unit: str
    margin: float | None
    verdict: Verdict
    reason: str | None = None
    """Why it is not checked, or why it passes with a negative margin."""
    assumptions: tuple[str, ...] = ()
    """The topics in `Results.assumptions` that it rests on."""
    recalled: tuple[str, ...] = ()
    """The constants behind it that were not checked against a source."""
    elements: tuple[str, ...] = ()
    """For a U-value: the elements that are over the limit."""
    spaces: tuple[str, ...] = ()
    """The rooms that those elements bound."""


@dataclass(frozen=True)
class Dwelling:
    """Heated rooms taken as one energy sector. `volume` is the protected volume, `loss_area` its loss area."""

    name: str
    spaces: tuple[str, ...]
    """The ids of its rooms."""
    volume: Volume
    loss_area: Area
    floor_area: Area
    """Gross, on exterior dimensions."""
    thermal: Thermal
    method: str = "EPB-style estimate"
    basis: Basis | None = None
    """What tells that these rooms belong together."""
    rule: str | None = None
    """The region and permit year of its `requirements`."""
    summer: Summer | None = None
    heat_load: HeatLoad | None = None
    energy_use: EnergyUse | None = None
    """None with a weather file, and for rooms that are no dwelling; as is `levels`."""
    levels: Levels | None = None
    requirements: tuple[Requirement, ...] = ()
    fixes: Fixes = field(default_factory=Fixes)
