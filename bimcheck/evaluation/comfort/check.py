"""The rating of each dwelling that has neighbours in the model, or that the project file speaks of."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from bimcheck.common.codes import ENTRY_MATCHES_NOTHING
from bimcheck.common.messages import Notice
from bimcheck.evaluation.comfort.built import built_items
from bimcheck.evaluation.comfort.estimates import estimates
from bimcheck.evaluation.comfort.plans import Plans
from bimcheck.evaluation.rooms import Room, Rooms
from bimcheck.model.building import Building
from bimcheck.project import Project
from bimcheck.project.overrides import Override
from bimcheck.project.selection import Index, Subject
from bimcheck.results import Pair
from bimcheck.results.comfort import Comfort, ComfortEstimate, ComfortItem

_LEAST_AREA = 0.5  # m² that a pair shares
_UNRATED = ("garage", "cellar", "attic", "utility", "outdoor")
"""Nobody stays in these rooms to hear."""


def check_comfort(
    building: Building, rooms: Rooms, pairs: Sequence[Pair], project: Project
) -> tuple[tuple[Comfort, ...], tuple[Notice, ...]]:
    """`building` is completed, and `pairs` are predicted."""
    homes: dict[str, list[Room]] = defaultdict(list)
    for room in rooms.values():
        if room.dwelling:
            homes[room.dwelling].append(room)
    if len(homes) < 2 and not project.comfort.dwellings:
        return (), ()
    elements = {element.id: element for element in building.elements}
    heard: dict[str, list[ComfortEstimate]] = defaultdict(list)
    for pair in pairs:
        source, receiver = rooms[pair.source], rooms[pair.receiver]
        is_rated = receiver.use not in _UNRATED and not source.space.void and pair.area >= _LEAST_AREA
        if is_rated and receiver.dwelling and receiver.dwelling != source.dwelling:
            heard[receiver.dwelling] += estimates(pair, source, receiver, elements)

    index = Index(Subject(name, (name,)) for name in homes)
    entries = [Override(one.name, one) for one in project.comfort.dwellings]
    applying, plans = index.applying(entries), Plans(building, rooms, elements, project)

    def rated(name: str) -> Comfort:
        own = [one.values for one in applying.get(name, ())]
        from_plans = plans.items(homes[name], heard[name], own)
        measured = next((one.measured for one in reversed(own) if one.measured), None)
        built = built_items(measured) if measured else ()
        has_points = any(item.points is not None for item in built)
        return Comfort(
            name, tuple(heard[name]), _total(from_plans), from_plans, _total(built) if has_points else None, built
        )

    idle = (one.selector for one in entries if not index.picked(one.selector))
    findings = (ENTRY_MATCHES_NOTHING(setting="comfort.dwellings", selector=one, thing="dwelling") for one in idle)
    return tuple(map(rated, sorted(homes))), tuple(findings)


def _total(items: Iterable[ComfortItem]) -> float:
    return round(sum((item.points or 0.0 for item in items), 0.0), 6)
