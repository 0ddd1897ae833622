"""The rating of each dwelling that has neighbours in the model, or that the project file speaks of."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from bimcheck.common.codes import ENTRY_MATCHES_NOTHING
from bimcheck.common.messages import Notice
from bimcheck.design import Design
from bimcheck.design.rooms import Room
from bimcheck.predict.pairs.prediction import PairSound
from bimcheck.project.overrides import Override
from bimcheck.project.selection import Index, Selectable
from bimcheck.rules.comfort.built import ScoreLine, built_items
from bimcheck.rules.comfort.estimates import FieldRating, estimates
from bimcheck.rules.comfort.plans import Plans

_LEAST_AREA = 0.5  # m² that a pair shares
_UNRATED = ("garage", "cellar", "attic", "utility", "outdoor")
"""Nobody stays in these rooms to hear."""


class ComfortRating(NamedTuple):
    """One dwelling's rating, with the fields of the released `Comfort`."""

    dwelling: str
    estimates: tuple[FieldRating, ...]
    plan_score: float
    plan_items: tuple[ScoreLine, ...]
    built_score: float | None
    built_items: tuple[ScoreLine, ...]


def rate_comfort(design: Design, pairs: Iterable[PairSound]) -> tuple[tuple[ComfortRating, ...], tuple[Notice, ...]]:
    """Of each dwelling, with the entries that select none."""
    rooms, elements, project = design.rooms, design.elements, design.project
    homes: dict[str, list[Room]] = defaultdict(list)
    for room in rooms.values():
        if room.dwelling:
            homes[room.dwelling].append(room)
    if len(homes) < 2 and not project.comfort.dwellings:
        return (), ()
    heard: dict[str, list[FieldRating]] = defaultdict(list)
    for pair in pairs:
        source, receiver = rooms[pair.source], rooms[pair.receiver]
        is_rated = receiver.use not in _UNRATED and not source.space.void and pair.area >= _LEAST_AREA
        if is_rated and receiver.dwelling and receiver.dwelling != source.dwelling:
            heard[receiver.dwelling] += estimates(pair, source, receiver, elements)

    index = Index(Selectable(name, (name,)) for name in homes)
    entries = [Override(one.name, one) for one in project.comfort.dwellings]
    applying, plans = index.applying(entries), Plans(design)

    def rated(name: str) -> ComfortRating:
        own = [one.values for one in applying.get(name, ())]
        from_plans = plans.items(homes[name], heard[name], own)
        measured = next((one.measured for one in reversed(own) if one.measured), None)
        built = built_items(measured) if measured else ()
        has_points = any(item.points is not None for item in built)
        return ComfortRating(
            name, tuple(heard[name]), _total(from_plans), from_plans, _total(built) if has_points else None, built
        )

    idle = (one.selector for one in entries if not index.picked(one.selector))
    findings = (ENTRY_MATCHES_NOTHING(setting="comfort.dwellings", selector=one, thing="dwelling") for one in idle)
    return tuple(map(rated, sorted(homes))), tuple(findings)


def _total(items: Iterable[ScoreLine]) -> float:
    return round(sum((item.points or 0.0 for item in items), 0.0), 6)
