"""Hold two checks of one building against each other: every figure, every verdict, and what `diff` makes of them."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields

from bimcheck import CheckResult, ElementPart, FacadePlane, Results, SpaceResult, pipeline
from bimcheck.model.building import Point
from bimcheck.outputs.diff.stored import Revision

DECIBELS, SHARE = 0.1, 0.002
"""How far a level, and any other figure, may move."""
LEAST = 1.0
"""A smaller figure, in m², W/K, MJ or whatever it is in, may move as far as one of this size."""
LEAST_IF_NUDGED = {"area": 4.0, "solar_gains": 1000.0, "overheating": 1000.0, "cooling_need": 1000.0, "cooling": 1000.0}
"""A nudge does change the building. It moves these by more than 0.2 % where they are small: the strip that two rooms
share by 0.008 m² along 8 m, and the sun in a room by what comes through a millimetre of window."""
OF_THE_FILE = ("north-turned-twice", "north-contradicted")
"""Findings on how the file states north, which a turned export states anew."""
SAME_PLACE = 2.0
"""In m, between the centres of the boxes round one room. Those do not quite turn with it."""

Key = tuple[Hashable, ...]


@dataclass(frozen=True)
class Moved:
    """A figure of both checks. It is None in one that lacks it."""

    what: str
    before: float | None
    after: float | None
    is_level: bool
    least: float = LEAST

    @property
    def excess(self) -> float:
        """The change, in tolerances."""
        if self.before is None or self.after is None:
            return 0.0 if self.before is self.after else math.inf
        return abs(self.after - self.before) / (
            DECIBELS if self.is_level else SHARE * max(abs(self.before), self.least)
        )

    def __str__(self) -> str:
        before, after = ("none" if value is None else f"{value:.3f}" for value in (self.before, self.after))
        return f"{self.what}: {before} to {after}"


@dataclass(frozen=True)
class Changes:
    """`figures` has them all, the most changed first. `statements` are the names, findings and advice that differ."""

    figures: list[Moved]
    verdicts: list[str]
    statements: list[str]
    reported: list[str]
    """By `diff`."""

    @property
    def faults(self) -> list[str]:
        """In words; empty if the two checks agree."""
        moved = [str(figure) for figure in self.figures if figure.excess > 1]
        return [*self.verdicts, *moved, *self.statements, *self.reported]


def changes(
    old: Results,
    new: Results,
    ids: Mapping[str, str] | None = None,
    moved: Callable[[Point], Point] = lambda at: at,
    nudged: bool = False,
) -> Changes:
    """`ids` gives the new id for an old one, and `moved` the new place. Rooms that the model lacks go by place."""
    names = {space.id: f"{space.number} {space.name} ({n})".strip() for n, space in enumerate(old.spaces)}
    renamed = {space.id: f"new {space.name}" for space in new.spaces}
    renamed |= {after: names[before] for before, after in _matched(old, new, ids or {}, moved).items()}
    before, after = dict(_figures(old, names)), dict(_figures(new, renamed))
    least: Mapping[Hashable, float] = LEAST_IF_NUDGED if nudged else {}
    figures = [
        Moved(", ".join(map(str, key[1:])), before.get(key), after.get(key), key[0] == "dB", least.get(key[-1], LEAST))
        for key in before | after
    ]
    said, says = Counter(_statements(old, names)), Counter(_statements(new, renamed))
    if not nudged:
        said.update(_advice(old, names))
        says.update(_advice(new, renamed))
    entries = pipeline.difference(Revision(old), Revision(new)).entries
    turned = _turned(_checks(old, names), _checks(new, renamed))
    if any(turned.values()):  # those that are not excused are listed as verdicts
        entries = tuple(entry for entry in entries if entry.kind not in ("newly_fails", "fixed"))
    return Changes(
        sorted(figures, key=lambda figure: -figure.excess),
        [text for text, is_excused in turned.items() if not is_excused],
        [*(f"no longer: {text}" for text in said - says), *(f"now: {text}" for text in says - said)],
        [f"diff: {entry.subject}: {entry.text}" for entry in entries],
    )


def _matched(old: Results, new: Results, ids: Mapping[str, str], moved: Callable[[Point], Point]) -> dict[str, str]:
    left = {space.id: space for space in new.spaces}
    found = {s.id: left.pop(ids.get(s.id, s.id)).id for s in old.spaces if ids.get(s.id, s.id) in left and not s.void}
    candidates = sorted(
        (distance + abs(math.log(one.inner_volume / other.inner_volume)), one.id, other.id)
        for one in old.spaces
        for other in left.values()
        if one.id not in found and one.centre and other.centre
        if (distance := math.dist(moved(one.centre), other.centre)) < SAME_PLACE + one.inner_volume ** (1 / 3)
    )
    for _, one, other in candidates:
        if one not in found and other in left:
            found[one] = left.pop(other).id
    return found


def _figures(results: Results, names: Mapping[str, str]) -> Iterator[tuple[Key, float | None]]:
    """Each by its unit, which is "dB" or nothing, and its name."""
    yield from _numbers(("building",), results.building, results.building.heat_load)
    for space in results.spaces:
        yield from _of_room(space, names[space.id])
    for pair in results.pairs:
        name = f"{names[pair.source]} to {names[pair.receiver]}"
        yield ("", name, "area"), pair.area
        yield from ((("dB", name, level), getattr(pair, level)) for level in ("r_w", "dnt_w", "c", "ctr", "lnt_w"))
    for dwelling in results.dwellings:
        records = (dwelling.thermal, dwelling.summer, dwelling.heat_load, dwelling.energy_use, dwelling.levels)
        yield from _numbers((dwelling.name,), dwelling, *records)
    for comfort in results.comfort:
        yield from _numbers((comfort.dwelling, "comfort"), comfort)


def _of_room(space: SpaceResult, name: str) -> Iterator[tuple[Key, float | None]]:
    yield from _numbers((name,), space, space.thermal, space.summer, space.heat_load, space.ventilation)
    if space.facade:
        yield ("", name, "facade area"), space.facade.area
        yield ("dB", name, "d_atr"), _unrounded(space.facade.d_atr, space.facade.planes, space.inner_volume)
        for n, plane in enumerate(sorted(space.facade.planes, key=lambda p: (p.name, round(p.azimuth + 0.3) % 360))):
            yield ("dB", name, n, plane.name, "d_atr"), _unrounded(plane.d_atr, [plane], space.inner_volume)
            yield ("dB", name, n, plane.name, "required"), plane.required


def _unrounded(level: float, planes: Sequence[FacadePlane], volume: float) -> float:
    """A sum by bands is rated in whole decibels (ISO 717-1). The sum of the parts' ratings then stands for it."""
    passed = sum(
        part.area * 10 ** (-part.r_atr / 10)
        if isinstance(part, ElementPart)
        else 10 * part.count * 10 ** (-part.dne_atr / 10)
        for plane in planes
        for part in plane.parts
    )
    return 10 * math.log10(volume / 3 / passed) if level % 1 == 0 else level


def _numbers(subject: Key, *records: object) -> Iterator[tuple[Key, float]]:
    """The figures of records. Monthly ones are summed."""
    for record in filter(None, records):
        for field in fields(record):
            value = getattr(record, field.name)
            if isinstance(value, tuple) and len(value) == 12 and isinstance(value[0], float):
                value = sum(value)
            if isinstance(value, float):
                yield ("", *subject, type(record).__name__, field.name), value


def _checks(results: Results, names: Mapping[str, str]) -> dict[str, list[CheckResult]]:
    """By subject and quantity, the least margin first."""
    found = defaultdict(list)
    for check in sorted(results.checks, key=lambda check: (check.verdict, check.margin or 0.0)):
        subject = check.dwelling or " to ".join(names[id] for id in check.spaces)
        found[f"{subject}, {check.quantity}"].append(check)
    return dict(found)


def _turned(before: Mapping[str, list[CheckResult]], after: Mapping[str, list[CheckResult]]) -> dict[str, bool]:
    """The verdicts that changed, in words, and whether each is excused."""
    found = {}
    for key in {**before, **after}:
        old, new = before.get(key, []), after.get(key, [])
        said, says = ([check.verdict for check in checks] for checks in (old, new))
        if said != says:
            found[f"{key}: {said} to {says}"] = len(old) == len(new) and all(map(_is_excused, old, new))
    return found


def _is_excused(old: CheckResult, new: CheckResult) -> bool:
    """It stands, or turns within the tolerance of its limit. A figure that is rounded first passes with no margin."""
    if old.verdict == new.verdict or old.margin is None or new.margin is None:
        return old.verdict == new.verdict
    return min(abs(old.margin), abs(new.margin)) <= (DECIBELS if old.unit == "dB" else SHARE * abs(old.limit))


def _advice(results: Results, names: Mapping[str, str]) -> Iterator[str]:
    """Word for word, with its rounded figures."""
    yield from (f"{names[s.id]}: {s.facade.fix.advice}" for s in results.spaces if s.facade and s.facade.fix)
    yield from (f"{names[p.source]} to {names[p.receiver]}: {p.fix.advice}" for p in results.pairs if p.fix)
    for dwelling in results.dwellings:
        yield from (
            f"{dwelling.name}: {one.advice}" for one in (*dwelling.fixes.elements, *dwelling.fixes.improvements)
        )


def _statements(results: Results, names: Mapping[str, str]) -> Iterator[str]:
    for space in results.spaces:
        yield f"{names[space.id]} is {space.excluded or space.use}, in {space.dwelling}"
        if space.facade and space.facade.fix:
            yield f"{names[space.id]} needs {[(one.kind, round(one.needed)) for one in space.facade.fix.changes]}"
    for dwelling in results.dwellings:
        yield f"{dwelling.name} may have {sorted(one.measure for one in dwelling.fixes.improvements)}"
    grave = (one for one in results.findings if one.severity != "note" and one.code not in OF_THE_FILE)
    yield from {f"{one.severity} {one.code}" for one in grave}
