"""A fix for each failing pair. Each holds on its own, and with the edits of all others."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from bimcheck.advice.pairs.explanation import Explainer
from bimcheck.advice.pairs.measures import STRUCTURAL, Placement, Slot, SoundMeasure, edits_for
from bimcheck.advice.pairs.search import Recipe, Search, lack
from bimcheck.advice.recommendation import PairKey, Recommendation
from bimcheck.rules.assessment import Assessment
from bimcheck.rules.pairs import PairVerdict

_ROUNDS = 4

_Placements = dict[PairKey, Placement]


class Mended(NamedTuple):
    """The pairs' fixes, and the design with all of them."""

    fixes: Mapping[PairKey, Recommendation]
    after: Assessment


def mend(assessment: Assessment) -> Mended:
    """Like pairs share one search. An element that pairs share gets the most that any of them needs.

    Should the whole harm a pair, the fixes that change junctions near it are sought again without doing so.
    """
    judged = {pair.key: pair for pair in assessment.pairs.all() if pair.margin is not None}
    if not (keys := [key for key, pair in judged.items() if pair.status == "fail"]):
        return Mended({}, assessment)
    ranks = assessment.prediction.pairs.adjacency.ranks
    failing = {key: judged[key] for key in sorted(keys, key=lambda key: (ranks[key[0]], ranks[key[1]]))}
    search = Search(assessment)
    placements, alone = _first_placements(failing, search)
    for last in (False,) * _ROUNDS + (True,):
        agreed = _strongest(placements.values())
        for key, placement in placements.items():
            if (shared := {slot: agreed[slot] for slot in placement}) != placement:
                alone[key] = search.tried(judged[key], shared)
        together = assessment.after(edits_for(agreed, assessment.design))
        watched = (key for key in judged if key in placements or key not in failing)
        harmed = {key for key in watched if lack(together.pairs.of(*key), judged[key]) > 0}
        harmed |= {key for key in placements if lack(alone[key], judged[key]) > 0}
        culprits = _culprits(harmed, placements, assessment)
        if last or not culprits:
            break
        for key in culprits:
            del placements[key]
            if recipe := search.recipe(judged[key], structural=False):
                placements[key] = search.placed(judged[key], recipe)
                alone[key] = search.tried(judged[key], placements[key])

    explainer, fixes = Explainer(assessment, together, agreed), {}
    for key, pair in judged.items():
        if key in placements and lack(alone[key], pair) == 0:
            fixes[key] = explainer.fix(pair, placements[key], alone[key])
        elif key in failing:
            fixes[key] = explainer.no_fix(pair)
        elif key in harmed:
            fixes[key] = explainer.warning(pair)
    return Mended(fixes, together)


def _first_placements(
    failing: Mapping[PairKey, PairVerdict], search: Search
) -> tuple[_Placements, dict[PairKey, PairVerdict]]:
    """Measures for each pair that has any, and the pair after them. The worst of a group sets its recipe."""
    recipes: dict[object, list[Recipe | None]] = {}
    placements, alone = {}, {}

    def serves(pair: PairVerdict, recipe: Recipe) -> bool:
        placement = search.placed(pair, recipe)
        after = search.tried(pair, placement)
        if passes := lack(after, pair) == 0:
            placements[pair.key], alone[pair.key] = placement, after
        return passes

    for pair in sorted(failing.values(), key=lambda pair: round(pair.margin or 0.0, 3)):
        known = recipes.setdefault(search.likeness(pair), [])
        if any(recipe and serves(pair, recipe) for recipe in known) or known.count(None) > 1:
            continue
        known.append(recipe := search.recipe(pair))
        if recipe:
            serves(pair, recipe)
    return placements, alone


def _strongest(placements: Iterable[Placement]) -> dict[Slot, SoundMeasure]:
    return dict(sorted((item for one in placements for item in one.items()), key=lambda item: item[1].rank))


def _culprits(harmed: Iterable[PairKey], placements: _Placements, assessment: Assessment) -> list[PairKey]:
    """The pairs whose measures change a junction of the harmed ones' rooms."""
    rooms = {room for key in harmed for room in key}
    rooms |= {other for room in rooms for other in assessment.prediction.pairs.adjacency.neighbours(room)}

    def is_near(slot: Slot) -> bool:
        return slot.key in STRUCTURAL and not rooms.isdisjoint(assessment.design.resolver.rooms_with(slot.element))

    return [key for key, placement in placements.items() if any(map(is_near, placement))]
