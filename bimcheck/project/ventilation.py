"""The table `[ventilation]`."""

from dataclasses import dataclass
from typing import Literal, get_args

from bimcheck.model.building import Rating
from bimcheck.project.ratings import product_or_rating
from bimcheck.project.schema import Invalid, choice, flag, number, setting
from bimcheck.thermal.airflow import SYSTEMS
from bimcheck.thermal.ventilation import Bypass

VentilationSystem = Literal["A", "B", "C", "D"]

_UNMEASURED = 1.5


@dataclass(frozen=True)
class Ventilation:
    """How fresh air comes in."""

    system: VentilationSystem = setting(
        "C", choice(get_args(VentilationSystem)), '"A" to "D" of NBN D 50-001; A and C have vents in the facade'
    )
    vent: str | Rating = setting(
        Rating(39, 0, -2),
        product_or_rating("dne_w"),
        "one vent: a product, or its Dn,e",
        "{ dne_w = 39, c = 0, ctr = -2 }",
    )
    vent_capacity: float | None = setting(
        None, number(5, 1000), "m³/h through one vent at 2 Pa; else one vent serves a room", "50"
    )
    heat_recovery: float = setting(0.0, number(0, 1), "tested efficiency, from 0 to 1; system D only")
    installation_factor: float = setting(_UNMEASURED, number(1, 1.5), "the EPB factor m; 1.5 means not measured")
    flow_balancing: bool = setting(False, flag, "whether the heat recovery unit balances its flows by itself")
    bypass: Bypass = setting(
        "full", choice(get_args(Bypass)), 'of the heat recovery in summer: "full", "partial" or "none"'
    )
    demand_factor: float = setting(1.0, number(0.3, 1), "f_reduc of a certified demand control; 1 without")
    summer_airing: float = setting(0.0, number(0, 10), "air changes an hour through open windows, against overheating")

    def __post_init__(self) -> None:
        if self.heat_recovery and self.system != "D":
            raise Invalid('needs fans both ways. Set `ventilation.system` to "D".', "heat_recovery")
        if self.installation_factor < (best := SYSTEMS[self.system].best_installation):
            raise Invalid(f"cannot be under {best:g} with system {self.system}.", "installation_factor")

    @property
    def summer_installation_factor(self) -> float:
        """Flows that were not measured get no surcharge in summer, where it would flatter."""
        return 1.0 if self.installation_factor == _UNMEASURED else self.installation_factor
