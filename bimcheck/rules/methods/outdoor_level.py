"""What NBN S 01-400-1 asks of each facade plane, going by the noise in front of it and by the room's other planes."""

import tomllib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple

from bimcheck.acoustics.facade import interpolate
from bimcheck.common.messages import Message
from bimcheck.design import Design
from bimcheck.design.orientation import FLAT_ROOF, compass_point, tilt_of
from bimcheck.model.provenance import Default
from bimcheck.predict.facade.insulation import RoomFacade
from bimcheck.predict.facade.parts import Frontage
from bimcheck.predict.facade.planes import OutdoorPlane
from bimcheck.predict.quantity import Quantity
from bimcheck.project.noise import Level, Noise
from bimcheck.project.schema import REQUIRED, Invalid, choice, flag, number, setting
from bimcheck.rules.check import Check, Limit, PlaneWorking, Working
from bimcheck.rules.methods.named import NamedMethod, NoiseFeature
from bimcheck.rules.rule_set import Row

NIGHT_DROP = 5.0
"""From day to night, in dB, as in every street class; for a level that is given only by day."""
_SIDEWAYS = 90.0
_DB = number(0, 130)


@dataclass(frozen=True)
class LineParameters:
    """The keys of `outdoor_level`."""

    line: str = setting(REQUIRED, choice(["day", "night", "peaks", "airport"]), "what the limit follows from")
    indoors: float | None = setting(None, _DB, "by day or by night, the limit is the level outdoors less this")
    peaks_from: float | None = setting(None, _DB, "the least LAmax,3x,night at which the row's limit holds")
    second_plane: float = setting(0.0, _DB, "what is added on a loud plane if another of the room's is weak")
    loud: float = setting(0.0, _DB, "the least level of a loud plane, by day unless the line is the night's")
    weak_below: float = setting(0.0, _DB, "a plane is weak if it has a vent, or an element with a lower RAtr")
    mutual: bool = setting(False, flag, "whether both planes must be weak and loud")

    def __post_init__(self) -> None:
        needed = {"day": "indoors", "night": "indoors", "peaks": "peaks_from"}.get(self.line)
        if needed and getattr(self, needed) is None:
            raise Invalid(f"needs `{needed}` too.", "line")


class Street(NamedTuple):
    """The outdoor level 2 m in front of a facade, in dB(A)."""

    day: float
    night: float
    description: str


class Outdoor(NamedTuple):
    """LA, 2 m before a plane, in dB(A), and how it was found."""

    day: float
    night: float
    steps: tuple[Working, ...]
    from_street: bool = False
    night_assumed: bool = False


class OutdoorLevel(NamedMethod):
    """Gives the lines by day, by night, for peaks at night and in an airport's zone."""

    name, quantities, parameters = "outdoor_level", ("d_atr",), LineParameters

    def __init__(self, design: Design) -> None:
        super().__init__(design)
        self._noise = design.project.noise
        self._levels: dict[str, list[Outdoor]] = {}

    @classmethod
    def needs_limit(cls, parameters: LineParameters) -> bool:
        return parameters.line == "peaks"

    @classmethod
    def own_settings(cls, design: Design) -> list[str]:
        in_rooms = any(room.given.levels for room in design.rooms.values())
        return [*sorted(key for key in design.project.given if key.startswith("noise.")), *["levels"] * in_rooms]

    def limit(self, row: Row, quantity: Quantity) -> Limit | None:
        own: LineParameters = row.parameters
        facade, plane, noise = quantity.detail, quantity.subject.plane or 0, self._noise
        if own.line == "airport":
            return None if noise.airport_requirement is None else Limit(row, noise.airport_requirement)
        if own.line == "peaks" and (noise.night_peaks or 0.0) < (own.peaks_from or 0.0):
            return None
        outdoors = self._outdoors(facade)
        here, levels = outdoors[plane], [one.night if own.line == "night" else one.day for one in outdoors]
        term = second_plane_term(own, levels, plane, lambda n: _is_weak(facade.sides[n], own.weak_below))
        start = (row.limit or 0.0) if own.line == "peaks" else levels[plane] - (own.indoors or 0.0)
        remark = Message("facade.second_plane", term=term) if term else None
        is_default = here.from_street and "noise.street_class" not in self.design.project.given
        assumed = is_default or (own.line == "night" and here.night_assumed)
        working = PlaneWorking(here.steps, day=here.day, night=here.night)
        return Limit(row, round(float(start + term), 6), remark, assumed=assumed, planes=((plane, working),))

    def assumptions(self, checks: Sequence[Check]) -> Iterator[Default]:
        noise, own = self._noise, [check.quantity for check in checks if check.code in self.quantities]
        by_street = [self._outdoors(one.detail)[one.subject.plane or 0].from_street for one in own]
        if any(by_street):
            street = streets()[noise.street_class]
            if noise.street_direction is not None:
                subject = Message("assumed.stands_on")
            else:
                subject = Message("assumed.faces", every=all(by_street))
            text = Message("assumed.street", subject=subject, number=noise.street_class, **street._asdict())
            yield Default("Noise", text, "noise.street_class")
            yield Default("Noise", Message("assumed.all_sides"), "noise.street_direction")
            if noise.second_street_class is not None:
                yield Default("Noise", Message("assumed.second_street"), "noise.second_street_direction")
        if {"noise.night_peaks", "noise.airport_requirement"}.isdisjoint(self.design.project.given):
            yield Default("Noise", Message("assumed.no_peaks"), "noise.night_peaks")

    def features(self) -> Iterator[NoiseFeature]:
        noise = self._noise
        if any(level.facing is None for level in noise.levels):
            return  # a given level replaces the streets on every plane
        for key, grade, azimuth in (
            ("noise.street_class", noise.street_class, noise.street_direction),
            ("noise.second_street_class", noise.second_street_class, noise.second_street_direction),
        ):
            if grade is not None:
                name = Message("site.street", number=grade)
                levels = Message("site.street_levels", **streets()[grade]._asdict())
                yield NoiseFeature(
                    "street", name, levels, azimuth=azimuth, assumed=key not in self.design.project.given
                )

    def _outdoors(self, facade: RoomFacade) -> list[Outdoor]:
        """For each plane, the last level given for it, the room's own coming last; else what the streets make there."""
        room, north = facade.room, self.design.true_north.value
        if room.id not in self._levels:
            entries = (*self._noise.levels, *(room.given.levels or ()))
            found = self._levels[room.id] = []
            for plane in (side.plane for side in facade.sides):
                given = [level for level in entries if plane.faces(level.facing, north)]
                found.append(_given(given[-1]) if given else _from_streets(plane, north, self._noise))
        return self._levels[room.id]


def second_plane_term(
    rule: LineParameters, levels: Sequence[float], plane: int, is_weak: Callable[[int], bool]
) -> float:
    """The term m on one of a room's planes, in dB. `levels` are those in front of all of them, in dB(A)."""
    if levels[plane] < rule.loud or (rule.mutual and not is_weak(plane)):
        return 0.0
    others = (n for n, level in enumerate(levels) if n != plane and (level >= rule.loud or not rule.mutual))
    return rule.second_plane if any(map(is_weak, others)) else 0.0


@cache
def streets() -> dict[int, Street]:
    """The street classes by number."""
    return {int(key): Street(**row) for key, row in _tables()["streets"].items() if key.isdigit()}


@cache
def _tables() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


def _is_weak(side: Frontage, below: float) -> bool:
    return any(part.kind is None or part.insulation.atr + part.buffer < below for part in side.parts)


def _given(level: Level) -> Outdoor:
    maps, as_given = _tables()["maps"], Message("facade.as_given")
    mapped = partial(Message, "facade.from_map")
    if level.lden is not None:
        day, by_day = (
            level.lden + maps["lden"][level.traffic],
            mapped(indicator="Lden", level=level.lden, traffic=level.traffic),
        )
    elif level.lday is not None:
        day, by_day = level.lday + maps["lday"], mapped(indicator="Lday", level=level.lday, traffic=None)
    else:
        day, by_day = level.day, as_given
    if level.lnight is not None:
        night, by_night = level.lnight + maps["lnight"], mapped(indicator="Lnight", level=level.lnight, traffic=None)
    elif level.night is not None:
        night, by_night = level.night, as_given
    else:
        night, by_night = day - NIGHT_DROP, Message("facade.assumed")
    steps = (
        Working(Message("facade.day_level", origin=by_day), day, "dB(A)"),
        Working(Message("facade.night_level", origin=by_night), night, "dB(A)"),
    )
    return Outdoor(day, night, steps, night_assumed=level.lnight is None and level.night is None)


def _from_streets(plane: OutdoorPlane, true_north: float, noise: Noise) -> Outdoor:
    roads, tables = [(noise.street_class, noise.street_direction)], _tables()["direction"]
    if noise.second_street_class is not None:
        roads.append((noise.second_street_class, noise.second_street_direction))
    steps, days, nights = [], [], []
    for grade, direction in roads:
        street, term = streets()[grade], 0.0
        side = None if direction is None else compass_point(direction)
        steps.append(Working(Message("facade.street", number=grade, side=side), street.day, "dB(A)"))
        if direction is not None:
            angle = _angle_to_street(plane, direction, true_north)
            term = round(interpolate(angle, tables["angles"], tables["terms"]), 1)
            steps.append(Working(Message("facade.turned", angle=angle), term))
        days.append(street.day + term)
        nights.append(street.night + term)
    added = 0.0
    if noise.second_street_class is not None:
        gap, terms = abs(noise.street_class - noise.second_street_class), tables["second_road"]
        added = float(terms[gap]) if gap < len(terms) else 0.0
        steps.append(Working(Message("facade.two_streets"), added))
    return Outdoor(max(days) + added, max(nights) + added, tuple(steps), from_street=True)


def _angle_to_street(plane: OutdoorPlane, direction: float, true_north: float) -> float:
    """The standard draws only walls. A roof is never more sheltered than a side, and an underside is a front."""
    if plane.flow == "down":
        return 0.0
    angle = plane.degrees_from(direction, true_north)
    if plane.flow == "up":
        return _SIDEWAYS if tilt_of(plane.normal) < FLAT_ROOF else min(angle, _SIDEWAYS)
    return angle
