"""The headline figures that several views share."""

from dataclasses import dataclass

from bimcheck.results import Dwelling, ElementPart, Facade, FacadePlane, SpaceResult, Summer, Thermal, VentPart, Verdict
from bimcheck.results.figures import beside_limit, signed

MJ_PER_KWH = 3.6
_DECIMALS = {"W/m²K": 2, "kWh/m²": 1, "%": 1}


def decimals(unit: str) -> int:
    """How many are worth showing of an energy limit in this unit."""
    return _DECIMALS.get(unit, 0)


def is_room(space: SpaceResult) -> bool:
    """It is neither a void nor left out."""
    return space.excluded is None and not space.void


def yearly_kwh(thermal: Thermal) -> float:
    """The net heating need of a year."""
    return sum(thermal.heating_need) / MJ_PER_KWH


def cooling_kwh(summer: Summer) -> float:
    """The net cooling need of a year."""
    return sum(summer.cooling_need) / MJ_PER_KWH


def energy_status(dwelling: Dwelling) -> Verdict:
    """A pass needs every limit to be met, but that on glazing, which no model tells."""
    verdicts = {one.verdict for one in dwelling.requirements if one.code != "u_glazing"}
    return "fail" if "fail" in verdicts else "pass" if verdicts == {"pass"} else "not_checked"


@dataclass(frozen=True)
class Deciding:
    """What a room's verdict hangs on: its worst plane, or under the French rule its planes together."""

    name: str
    quantity: str
    d_atr: float
    required: float
    margin: float
    plane: FacadePlane
    """The plane that lets most sound in, where they are judged together."""
    loudest: ElementPart | VentPart
    share: float

    @property
    def figures(self) -> str:
        """As in "D_Atr 29.0 dB, needs 31 (-2.0)"."""
        plane = self.plane
        figures = f"{self.quantity} {beside_limit(self.d_atr, self.required)} dB, needs {self.required:g}"
        if plane.d_a is not None:
            figures += (
                f"; D_A {beside_limit(plane.d_a, plane.required_a)} dB, needs {plane.required_a:g} on the gallery"
            )
        return f"{figures} ({signed(self.margin)})"


def deciding(space: SpaceResult) -> Deciding | None:
    """None where the room is held to no requirement."""
    facade = space.facade
    if facade is None:
        return None
    if facade.required is not None and facade.margin is not None:
        plane = max(facade.planes, key=lambda plane: plane.share * plane.parts[0].share)
        name, part = plane.name if len(facade.planes) == 1 else "all planes", plane.parts[0]
        return Deciding(
            name, "DnT,A,tr", facade.d_atr, facade.required, facade.margin, plane, part, plane.share * part.share
        )
    return min(plane_verdicts(facade), key=lambda one: one.margin, default=None)


def plane_verdicts(facade: Facade) -> list[Deciding]:
    """The planes that are judged each on its own."""
    return [
        Deciding(one.name, "D_Atr", one.d_atr, one.required, one.margin, one, one.parts[0], one.parts[0].share)
        for one in facade.planes
        if one.required is not None and one.margin is not None
    ]
