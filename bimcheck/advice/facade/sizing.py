"""The fewest changes that make one room's facade pass, and the rating that each then needs.

This inverts the sum of EN 12354-3 by search and not by algebra, since a better part can also lower the requirement.
It only sizes: the edits that come of it are tried as all others are.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain, combinations, islice
from math import ceil, floor, log10

from bimcheck.acoustics.facade import REFERENCE_AREA
from bimcheck.common.messages import Message
from bimcheck.library import Category, Library, Product
from bimcheck.model.building import Rating
from bimcheck.model.provenance import Input
from bimcheck.predict.facade.insulation import RoomFacade
from bimcheck.predict.facade.parts import FacadePart, PartKey
from bimcheck.rules.check import least_margin
from bimcheck.rules.facade import FacadeJudge, FacadeVerdict

HIGHEST_RATING = 80
"""In dB. No part is asked for more."""
_MOST_SETS = 500  # to try one by one; enough for all the sets of nine kinds of part
# Shipped products that cannot stand in for a natural vent or an outer wall, by the start of their ids.
_UNSUITED = ("system D intake", "wall fan unit", "sleeved wall pipe, vent nearly", "metal stud", "twin metal stud")


@dataclass(frozen=True, eq=False)
class PartGroup:
    """Parts of one kind and rating, which are replaced together. `share` is of the sound where the room is worst."""

    category: Category
    parts: tuple[FacadePart, ...]
    share: float
    places: tuple[Message, ...]
    """The names of the planes that they are in."""

    @property
    def oversize(self) -> int:
        """What a window of the library loses in the largest of these openings, in dB."""
        return max(part.oversize for part in self.parts)

    @property
    def present(self) -> float:
        return min(part.insulation.atr for part in self.parts)

    @property
    def targets(self) -> tuple[PartKey, ...]:
        return tuple(dict.fromkeys(part.target for part in self.parts))


@dataclass(frozen=True)
class Upgrade:
    """What a group needs, in whole dB, and the products that reach it, the weakest first."""

    group: PartGroup
    needed: int
    products: tuple[Product, ...]
    best: float | None
    """The highest rating of its kind in the library, at the size of these parts."""


@dataclass(frozen=True)
class Remedy:
    """The group that lets most sound in, and the upgrades; none if no rating is enough."""

    loudest: PartGroup
    upgrades: tuple[Upgrade, ...]


_Ratings = Mapping[PartGroup, int]
_Passes = Callable[[_Ratings], bool]


def _bare(rating: float) -> Rating:
    """A part of which only Rw + Ctr is said."""
    return Rating(float(rating), 0.0, 0.0)


def offers(library: Library) -> dict[Category, list[Product]]:
    """The rated products of each kind that suit a facade, the weakest first."""
    found: dict[Category, list[Product]] = defaultdict(list)
    for product in sorted(library.products(), key=lambda product: product.atr or 0.0):
        if product.atr is not None and not product.id.startswith(_UNSUITED):
            found[product.category].append(product)
    return found


def find_remedy(
    judge: FacadeJudge, room: str, products: Mapping[Category, Sequence[Product]], reserve: float = 0.0
) -> Remedy:
    """The smallest set that leaves a margin of `reserve` dB: within the library, else as little beyond it as can be."""
    facade, groups = judge.of(room).facade, _groups(judge.of(room), reserve)
    suited = {g: [p for p in products.get(g.category, ()) if not _has_same_glass(p, g)] for g in groups}
    best = {group: max(((p.atr or 0.0) - group.oversize for p in suited[group]), default=None) for group in groups}

    def enough(ratings: Mapping[PartGroup, Rating], listed: PartGroup | None = None) -> bool:
        margin = least_margin(judge.checks(_with(facade, ratings, listed), with_basis=False))
        return margin is not None and margin >= reserve

    def passes(ratings: _Ratings) -> bool:
        return enough({group: _bare(rating) for group, rating in ratings.items()})

    def ceilings(beyond: int) -> _Ratings:
        tops = {g: min(HIGHEST_RATING, floor(max(best[g] or 0.0, g.present)) + beyond) for g in groups}
        return {group: top for group, top in tops.items() if top > group.present}

    beyond = 0 if passes(ceilings(0)) else _least(1, HIGHEST_RATING, lambda more: passes(ceilings(more)))
    if beyond > HIGHEST_RATING:
        return Remedy(groups[0], ())
    needed = _lowest_ratings(_smallest_set(ceilings(beyond), passes), passes)

    def reaches(product: Product, group: PartGroup) -> bool:
        """One with a spectrum may switch the sum to bands, where it can do less than its single number."""
        if product.rating is None or (product.atr or 0.0) - group.oversize < needed[group]:
            return False
        ratings = {other: _bare(rating) for other, rating in needed.items()} | {group: product.rating}
        return not product.rating.spectrum or enough(ratings, listed=group)

    upgrades = (
        Upgrade(group, rating, tuple(p for p in suited[group] if reaches(p, group)), best[group])
        for group, rating in needed.items()
    )
    return Remedy(groups[0], tuple(upgrades))


def _has_same_glass(product: Product, group: PartGroup) -> bool:
    """A "window 4-4" is rated above a "glazing 4-4", but to fit one is no change of design."""
    glass = product.id.replace("window", "glazing", 1)
    return glass.startswith("glazing") and any(part.insulation.product == glass for part in group.parts)


def _groups(verdict: FacadeVerdict, reserve: float) -> list[PartGroup]:
    """The loudest first. Parts of planes that pass are kept apart, so that they are not replaced for nothing."""
    keys: dict[PartKey, tuple[Category, int, bool]] = {}
    parts: dict[tuple[Category, int, bool], list[FacadePart]] = defaultdict(list)
    shares: dict[tuple[Category, int, bool], float] = defaultdict(float)
    places: dict[tuple[Category, int, bool], dict[Message, None]] = defaultdict(dict)
    margins = {plane: margin for plane, own in verdict.by_plane.items() if (margin := least_margin(own)) is not None}
    for rank, plane in enumerate(sorted(margins, key=margins.__getitem__)):
        total = verdict.facade.of(plane)
        own = ((side.name, part) for side in total.sides for part in side.parts)
        for (place, part), share in zip(own, total.shares(), strict=True):
            key = keys.setdefault(part.target, (part.category, round(part.insulation.atr), margins[plane] < reserve))
            parts[key].append(part)
            places[key][place] = None
            shares[key] += 0.0 if rank else share
    groups = (PartGroup(key[0], tuple(own), shares[key], tuple(places[key])) for key, own in parts.items())
    return sorted(groups, key=lambda group: -round(group.share, 9))


def _with(facade: RoomFacade, ratings: Mapping[PartGroup, Rating], listed: PartGroup | None) -> RoomFacade:
    """The rating of the group `listed` is a product's, which may drop with size."""
    new = {target: Input(rating, "project") for group, rating in ratings.items() for target in group.targets}
    sized = listed.targets if listed else ()

    def changed(part: FacadePart) -> FacadePart:
        part = part.rated_at(new[part.target])
        return part.as_library_window() if part.target in sized else part

    sides = [
        replace(side, parts=tuple(changed(p) if p.target in new else p for p in side.parts)) for side in facade.sides
    ]
    return replace(facade, whole=replace(facade.whole, sides=sides))


def _smallest_set(ceilings: _Ratings, passes: _Passes) -> _Ratings:
    """The fewest groups that pass at their ceilings, the louder ones preferred. All of them together do pass."""

    def only(kept: Container[PartGroup]) -> _Ratings:
        return {group: top for group, top in ceilings.items() if group in kept}

    for group, top in islice(ceilings.items(), 1):  # the usual answer, found cheaply
        if passes({group: top}):
            return {group: top}
    vital = {group for group in ceilings if not passes(only(ceilings.keys() - {group}))}
    optional = [group for group in ceilings if group not in vital]
    sets = chain.from_iterable(combinations(optional, size) for size in range(len(optional) + 1))
    for extra in islice(sets, _MOST_SETS):
        if passes(chosen := only(vital.union(extra))):
            return chosen
    kept = dict(ceilings)
    for group in reversed(optional):
        if passes(fewer := {other: top for other, top in kept.items() if other is not group}):
            kept = fewer
    return kept


def _lowest_ratings(ceilings: _Ratings, passes: _Passes) -> _Ratings:
    """Let each group pass about the same sound, then lower each as far as the others allow."""
    sizes = {g: 10 * log10(sum(p.size * (1 if p.kind else REFERENCE_AREA) for p in g.parts)) for g in ceilings}
    floors = {group: floor(group.present) + 1 for group in ceilings}

    def balanced(level: int) -> dict[PartGroup, int]:
        return {group: min(top, max(floors[group], ceil(level + sizes[group]))) for group, top in ceilings.items()}

    ratings = dict(ceilings)
    if len(ceilings) > 1:
        ratings = balanced(_least(0, 2 * HIGHEST_RATING, lambda level: passes(balanced(level))))
    for group in ceilings:
        ratings[group] = _lowered(group, floors[group], ratings, passes)
    return ratings


def _lowered(group: PartGroup, lowest: int, ratings: _Ratings, passes: _Passes) -> int:
    return _least(lowest, ratings[group] - 1, lambda rating: passes({**ratings, group: rating}))


def _least(low: int, high: int, holds: Callable[[int], bool]) -> int:
    """The least whole number from which a condition holds; `high + 1` if it does not up to `high`."""
    return low + bisect_left(range(low, high + 1), True, key=holds)
