"""The working of the French rule, in lines that an architect can check by hand."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import get_args

from bimcheck.acoustics.bands import level_sum
from bimcheck.common.messages import Message
from bimcheck.project.surroundings import AirportZone, StudiedLevels
from bimcheck.rules.check import Working
from bimcheck.rules.methods.classed_roads import tables
from bimcheck.rules.rule_set import Row

CONTINUOUS = 0.9
"""The share of the view angle that barriers must hide to count as continuous. The arrêté gives no figure."""

_ZONES: dict[tables.Protection, Message] = {
    "light": Message("roads.light"),
    "heavy": Message("roads.heavy"),
    "none": Message("roads.unprotected"),
}


@dataclass(frozen=True)
class Angles:
    """What a facade sees of a source, in degrees; `SourceView` explains each."""

    past_building: float
    open: float
    screened: float
    deeply_screened: float
    open_but_for_barriers: float

    @property
    def protection(self) -> tables.Protection:
        if not self.screened or self.screened < CONTINUOUS * self.open:
            return "none"
        return "heavy" if self.deeply_screened >= CONTINUOUS * self.open else "light"

    @property
    def correction(self) -> int:
        """A neighbour that a barrier hides does not add to that barrier, but holds where it does more."""
        return min(tables.correction(self.open), tables.correction(self.open_but_for_barriers, self.protection))


def source_steps(name: str, base: int, angles: Angles, barriers: bool) -> list[Working]:
    """From a source's base value to its corrected one. `barriers` tells whether the site has any."""
    by_angle, by_barrier = tables.angle_correction(angles.open), tables.barrier_correction(angles.protection)
    base_value = Message("roads.base", name=name, status=tables.status("base"))
    steps = [Working(base_value, base)]
    if angles.open < angles.past_building:
        masked = round(angles.past_building - angles.open, 1)
        steps.append(Working(Message("roads.past_building", name=name), angles.past_building, "°"))
        steps.append(Working(Message("roads.masked", name=name), masked, "°"))
    steps.append(Working(Message("roads.angle", name=name), angles.open, "°"))
    steps.append(Working(Message("roads.by_angle", name=name), by_angle))
    if barriers and angles.open:
        steps.append(Working(Message("roads.screened", name=name), angles.screened, "°"))
        steps.append(Working(Message("roads.by_barrier", name=name, zone=_ZONES[angles.protection]), by_barrier))
    if angles.correction != by_angle + by_barrier:
        limited = angles.correction == tables.correction(angles.open, angles.protection)
        why = Message("roads.both", name=name, limited=limited)
        steps.append(Working(why, angles.correction))
    return [*steps, Working(Message("roads.corrected", name=name), base + angles.correction)]


def level_steps(entries: Sequence[StudiedLevels], indoors: Sequence[float]) -> tuple[int, list[Working]]:
    """The detailed method: the value that the levels of one or more sources call for, and how."""
    steps, totals = [], []
    for index, (period, limit) in enumerate(zip(("day", "night"), indoors, strict=True)):
        levels = []
        for entry in entries:
            name, level = entry.source or Message("roads.all"), (entry.day, entry.night)[index]
            steps.append(Working(Message("roads.given", name=name, period=period), level, "dB(A)"))
            if entry.free_field:
                level += tables.reflection()
                steps.append(Working(Message("roads.reflection", name=name), tables.reflection()))
            if entry.category and (found := (entry.reference_day, entry.reference_night)[index]) is not None:
                shift = tables.reference_levels(entry.category, entry.kind)[index] - found
                level += shift
                steps.append(Working(Message("roads.shift", name=name, category=entry.category), shift))
            levels.append(level)
        totals.append(level_sum(levels))
        if len(levels) > 1 or levels[0] != (entries[0].day, entries[0].night)[index]:
            steps.append(Working(Message("roads.total", period=period), round(totals[-1], 1), "dB(A)"))
        steps.append(Working(Message("roads.to_keep", limit=limit, period=period), round(totals[-1] - limit, 1)))
    value = tables.detailed_value(totals[0], totals[1], indoors)
    return value, [*steps, Working(Message("roads.from_levels"), value)]


def closing_steps(values: Sequence[int], zone: AirportZone | None, row: Row) -> tuple[float, list[Working]]:
    """Combine the roads and railways, then the airport, and apply the row's minimum."""
    steps = []
    total: int | None = None
    for value in sorted(values):
        if total is not None:
            steps.append(Working(Message("roads.together", one=total, other=value), tables.combine(total, value)))
        total = value if total is None else tables.combine(total, value)
    if zone:
        airport = row.parameters.airport_zones[get_args(AirportZone).index(zone)]
        steps.append(Working(Message("roads.airport", zone=zone), airport))
        if total is not None:
            steps.append(Working(Message("roads.with_airport", total=total), tables.combine(total, airport)))
        total = airport if total is None else tables.combine(total, airport)
    required = float(max(total or 0, row.limit or 0))
    label = Message("roads.required", raised=required != total, minimum=row.limit)
    return required, [*steps, Working(label, required)]
