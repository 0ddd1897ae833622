"""The figures that are compared. To compare another, add a function to `_OF_ROOMS` or `_OF_DWELLINGS`."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

from bimcheck.outputs.diff.causes import Aspects, aspects
from bimcheck.outputs.summaries.quantities import cooling_kwh, deciding, decimals, yearly_kwh
from bimcheck.outputs.summaries.room_checks import is_room_check
from bimcheck.results import Dwelling, Pair, Results, SpaceResult, VentPart, Verdict


@dataclass(frozen=True)
class Figure:
    """One quantity of a room or a dwelling. `key` tells it from its owner's others, in any revision."""

    key: str
    name: str
    unit: str
    value: float | None
    depends_on: Aspects
    noise: float
    """A smaller change is none, unless the verdict turns."""
    noise_share: float = 0.0
    """Likewise, as a share of the earlier value."""
    digits: int = 0
    verdict: Verdict | None = None
    """None where there is no requirement."""
    limit: float | None = None
    reason: str | None = None
    """Why it is not checked."""
    more_is_better: bool = False
    signed: bool = False
    grows_with_size: bool = False
    only_failure_counts: bool = False
    """For a room's part in a verdict on its dwelling."""


Figures = dict[str, Figure]

_BETWEEN = aspects("pairs")
_ENVELOPE = aspects("loss sun mass leaks size climate")
_WINTER = _ENVELOPE | {"air"}
_SUMMER = _WINTER | {"summer"}
_ANY_ENERGY = _SUMMER | {"systems"}
_LIMITS = {
    "s_level": _ENVELOPE,
    "k_level": aspects("loss size"),
    "heating_need": _WINTER,
    "overheating": _SUMMER,
    "time_above_25": _SUMMER,
}
_LIMIT_NOISE = {"Kh": 100.0, "kWh/m²": 0.5}
_DECIBELS = 0.1
_PAIR_DECIBELS = 0.5
_FREE_PAIR_DECIBELS = 2.0
"""Where no limit holds."""
_SHARE = 0.02


def room_figures(results: Results) -> dict[str, Figures]:
    """By the room's id."""
    found: dict[str, Figures] = defaultdict(dict)
    for source in _OF_ROOMS:
        for room, figure in source(results):
            found[room][figure.key] = figure
    return found


def dwelling_figures(dwelling: Dwelling) -> Figures:
    return {figure.key: figure for source in _OF_DWELLINGS for figure in source(dwelling)}


def pair_figures(pair: Pair) -> Figures:
    """By kind of sound: the least margin, or the level where no limit holds."""
    found = {}
    sounds = ("airborne", "DnT,w", pair.dnt_w, pair.airborne_gap), ("impact", "L'nT,w", pair.lnt_w, pair.impact_gap)
    for sound, name, level, gap in sounds:
        figure = Figure(sound, name, "dB", level, _BETWEEN, _PAIR_DECIBELS, digits=1, reason=gap or pair.status_reason)
        if limits := [limit for limit in pair.limits if limit.sound == sound]:
            worst = min(limits, key=lambda limit: (limit.verdict == "pass", limit.margin or 0.0))
            found[sound] = replace(
                figure,
                name=f"{sound} sound margin",
                value=worst.margin,
                depends_on=_BETWEEN | {"rule"},
                verdict=worst.verdict,
                more_is_better=True,
                signed=True,
            )
        elif level is not None:
            found[sound] = replace(figure, noise=_FREE_PAIR_DECIBELS, more_is_better=sound == "airborne")
    return found


def _facades(results: Results) -> Iterator[tuple[str, Figure]]:
    for room in results.spaces:
        worst, depends_on = deciding(room), {"sound"}
        if room.facade and any(isinstance(part, VentPart) for plane in room.facade.planes for part in plane.parts):
            depends_on.add("vents")
        if room.facade and not worst:
            value, own = room.facade.d_atr, frozenset(depends_on)
            yield room.id, Figure("d_atr", "facade D_Atr", "dB", value, own, _DECIBELS, digits=1, more_is_better=True)
        if worst and room.facade:
            depends_on |= {"rule", "streets" if room.facade.required is None else "roads"}
        margin = Figure(
            key="facade",
            name="facade margin",
            unit="dB",
            value=worst.margin if worst else None,
            depends_on=frozenset(depends_on),
            noise=_DECIBELS,
            digits=1,
            verdict=room.facade_status,
            reason=room.facade_reason or room.excluded,
            more_is_better=True,
            signed=True,
        )
        yield room.id, margin


def _checks_of_rooms(results: Results) -> Iterator[tuple[str, Figure]]:
    for one in filter(is_room_check, results.checks):
        digits = 1 if one.unit == "dB" else 2
        figure = Figure(one.name, one.name, one.unit, one.value, aspects("rooms rule"), 10**-digits, digits=digits)
        is_rising = one.comparison == "at_least"
        yield (
            one.spaces[0],
            replace(figure, verdict=one.verdict, limit=one.limit, reason=one.reason, more_is_better=is_rising),
        )


def _elements_over_limits(results: Results) -> Iterator[tuple[str, Figure]]:
    """A room fails for each maximum U-value that one of its own elements is over."""
    for home in results.dwellings:
        for limit in (one for one in home.requirements if one.code.startswith("u_")):
            over = set(limit.spaces)
            otherwise: Verdict = "pass" if limit.verdict == "fail" else limit.verdict
            for room in dict.fromkeys([*home.spaces, *limit.spaces]):
                figure = Figure(
                    key=limit.code,
                    name=limit.name,
                    unit=limit.unit,
                    value=None,
                    depends_on=_depends_on(limit.code),
                    noise=0.01,
                    digits=decimals(limit.unit),
                    verdict="fail" if room in over else otherwise,
                    limit=limit.limit,
                    reason=limit.reason,
                    only_failure_counts=True,
                )
                yield room, figure


def _heat_of_rooms(results: Results) -> Iterator[tuple[str, Figure]]:
    return ((room.id, figure) for room in results.spaces for figure in _heat(room))


def _heat(owner: SpaceResult | Dwelling) -> Iterator[Figure]:
    if owner.thermal:
        need = yearly_kwh(owner.thermal)
        yield Figure("heating", "heating need", "kWh/yr", need, _WINTER, 10, _SHARE, grows_with_size=True)
    if owner.heat_load:
        load, depends_on = owner.heat_load.total, aspects("loss air leaks size load climate")
        yield Figure("heat_load", "heat load", "W", load, depends_on, 10, _SHARE, grows_with_size=True)
    if owner.summer and owner.summer.overheating is not None:
        yield Figure("overheating", "overheating", "Kh", owner.summer.overheating, _SUMMER, _LIMIT_NOISE["Kh"], _SHARE)
    elif owner.summer:
        need = cooling_kwh(owner.summer)
        yield Figure("cooling", "cooling need", "kWh/yr", need, _SUMMER, 10, _SHARE, grows_with_size=True)


def _limits(dwelling: Dwelling) -> Iterator[Figure]:
    for one in dwelling.requirements:
        digits = decimals(one.unit)
        yield Figure(
            key=one.code,
            name=one.name,
            unit=one.unit,
            value=one.value,
            depends_on=_depends_on(one.code),
            noise=_LIMIT_NOISE.get(one.unit, 10**-digits),
            digits=digits,
            verdict=one.verdict,
            limit=one.limit,
            reason=one.reason,
        )


def _depends_on(code: str) -> Aspects:
    own = frozenset({"u", code}) if code.startswith("u_") else _LIMITS.get(code, _ANY_ENERGY)
    return own | {"limits"}


_OF_ROOMS: tuple[Callable[[Results], Iterable[tuple[str, Figure]]], ...] = (
    _facades,
    _checks_of_rooms,
    _elements_over_limits,
    _heat_of_rooms,
)
_OF_DWELLINGS: tuple[Callable[[Dwelling], Iterable[Figure]], ...] = (_heat, _limits)
"""Where two give one key, the later holds."""
