"""The targets and points of the CMHC's comfort rating (MJM Acoustical Consultants, phase II, 2002, tables 1 to 3)."""

from typing import Literal

AIRBORNE = 55
"""FSTC of walls and floors to other dwellings, corridors and stairs."""
LOW_REDUCTION = 38
"""In dB at 125 and 160 Hz, between dwellings."""
IMPACT = {"hard": 55, "carpet": 65, "ceramic": 50}
"""FIIC by floor finish. That for ceramic holds in halls, kitchens and bathrooms; stairs count as hard."""
DOOR = 25
LOBBY_DOOR = 35
"""FSTC of an entrance door that faces a lift lobby or the entrance hall."""
OUTDOOR = 55
"""In dB(A): the highest L95, and the Leq from which traffic counts as a source."""
ENVELOPE = 25
"""In dB(A), outside less inside."""
RESIDUAL_NC = (20, 25)
EQUIPMENT_NC = 20
EQUIPMENT = ("plumbing", "garage_door", "condenser", "transformer", "lift", "chute")
Heard = float | Literal["absent", "inaudible"]
"""An NC rating, or why there is none."""

PENALTY = 5
LEAST_MITIGATION = {
    "entrance_hall": 2,
    "lift": 3,
    "garage_door": 2,
    "plant_room": 3,
    "stair": 3,
    "chute": 3,
    "plumbing": 5,
    "shaft": 2,
    "terrace": 0,
    "pool": 0,
    "roof_plant": 3,
    "garage_fans": 3,
    "hard_floor": 0,
    "aircraft": 0,
    "traffic": 0,
    "wall_stc": 0,
    "floor_stc": 0,
    "floor_iic": 0,
}
"""The sources of the score from plans, each with the low end of the report's range; 0 where it gives none."""
BUSY_STAIR_MITIGATION = 2
"""On the lowest two and the highest two storeys."""


def outdoor_points(l95: float) -> float:
    """For the residual level outdoors, in dB(A)."""
    return min(0.0, OUTDOOR - l95)


def indoor_points(nc: float) -> float:
    """For the residual noise indoors. Too little of it costs points too, as it masks nothing.

    >>> [indoor_points(nc) for nc in (18, 20, 25, 28)]
    [-2, 1, 1, -3]
    """
    low, high = RESIDUAL_NC
    return nc - low if nc < low else high - nc if nc > high else 1


def envelope_points(outside: float, inside: float) -> float:
    """For the Leq outside and inside, in dB(A)."""
    return outside - inside - ENVELOPE


def equipment_points(heard: Heard) -> float:
    """For one piece of the building's equipment, as heard in the main rooms."""
    if isinstance(heard, str):
        return 1 if heard == "inaudible" else 0
    return min(0.0, EQUIPMENT_NC - heard)


def plan_points(mitigation: float) -> float:
    """For a source that the plans show."""
    return mitigation - PENALTY
