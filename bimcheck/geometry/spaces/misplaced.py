"""Find the spaces that lie off their walls or on the wrong storey, and the shift that puts each right.

The evidence is how a space sits on the elements, the walls that the model ties to it, the height of its storey, and
the other spaces: none is moved into a place that is taken.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import fmean

import numpy as np

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.fabric import ElementSolid, Fabric
from bimcheck.geometry.planes import UP
from bimcheck.geometry.room import RoomSolid
from bimcheck.geometry.scene import RayScene
from bimcheck.geometry.solids import box_of, union
from bimcheck.geometry.spaces.seating import NO_SHIFT, Sampled, Seat, likely_shifts
from bimcheck.model.survey import Array, Storey, Survey, SurveyedSpace

SEATED = 0.9
"""A space with this share of its sides and floor on elements or on other spaces is where it belongs."""
SEATED_TOGETHER = 0.75
"""So are several spaces with this share on elements: some of their sides are open to each other."""
WALLED = 0.5
"""A space is only moved to where this share of its sides lies on elements."""
LEFT_OFF = 0.4
"""And only if no more than this part of what lay off the elements still does."""
TRUER = 0.25
"""Or if this much more of its sides comes to lie right on elements: doors and open sides keep any share from 1."""
NOISE = 0.1
"""Shares that differ by less are alike: they come from samples, and walls have holes."""
TAKEN = 0.3
"""A place is taken if other spaces fill this share of it."""
FEWEST_TOGETHER = 3
"""Spaces that fit at one shift are better evidence than their storey's height, if they are this many."""
MOST_TRIED = 8
"""Of many spaces, a shift is tried on this many of the largest."""


@dataclass(frozen=True, eq=False)
class _Placed:
    """A space's shell, shifted."""

    space: SurveyedSpace
    shell: Sampled
    fabric: Fabric
    heights: tuple[float, ...]
    """Where its storey may lie."""
    shift: Array

    def shifted(self, by: Array) -> "_Placed":
        return replace(self, shift=self.shift + by)

    @property
    def box(self) -> Array:
        box: Array = self.shell.air.box + self.shift
        return box

    @cached_property
    def room(self) -> RoomSolid:
        return RoomSolid(self.space.id, "body", self.shell.air.solid.translate(self.shift))

    @cached_property
    def seat(self) -> Seat:
        return self.shell.seat(self.fabric.scene, self.shift)

    @cached_property
    def own_elements(self) -> list[ElementSolid]:
        """Those that the model ties to the space, if they hold walls enough to place it."""
        own = [self.fabric.by_id[id] for id in self.space.elements if id in self.fabric.by_id]
        return own if sum(piece.kind == "wall" for piece in own) > 2 else []

    @cached_property
    def at_own_walls(self) -> float | None:
        """The share of its own walls that it lies beside."""
        if not self.own_elements:
            return None
        boxes = np.array([piece.box for piece in self.own_elements if piece.kind == "wall"])
        shared = np.minimum(boxes[:, 1], self.box[1]) - np.maximum(boxes[:, 0], self.box[0])
        return float((shared > (-tol.OPEN_GAP, -tol.OPEN_GAP, tol.TOUCH)).all(axis=1).mean())

    @property
    def off_storey(self) -> float:
        """How far its floor lies from its storey; 0 if it has none."""
        return min((abs(self.box[0, 2] - height) for height in self.heights), default=0.0)


Placing = dict[str, _Placed]


def shifts_of(rooms: Mapping[str, RoomSolid], survey: Survey, fabric: Fabric) -> dict[str, Array]:
    """For each misplaced space, the shift that puts it right."""
    if not fabric.has_walls:
        return {}
    heights = _storey_heights(survey)
    placing = {
        space.id: _Placed(space, Sampled(rooms[space.id].air[0]), fabric, heights.get(space.storey, ()), NO_SHIFT)
        for space in survey.spaces
        if space.id in rooms
    }
    placing = _without_roof_terraces(placing)
    placing |= _to_own_storeys(placing, survey.storeys)
    storeys = defaultdict(list)
    for id, placed in placing.items():
        storeys[placed.space.building, placed.space.storey].append(id)
    for group in (list(placing), *(storeys.values() if len(storeys) > 1 else ())):
        placing |= _together([placing[id] for id in group], placing, fabric)
    placing |= _one_by_one(placing, fabric)
    return {id: placed.shift for id, placed in placing.items() if np.linalg.norm(placed.shift) > tol.CAVITY}


def off_their_storeys(rooms: Mapping[str, RoomSolid], survey: Survey) -> set[str]:
    """The spaces that have their floor a storey's height or more from where their storey lies, or is said to."""
    heights = _storey_heights(survey)
    return {
        space.id
        for space in survey.spaces
        if space.id in rooms
        and any(abs(box_of(rooms[space.id].solid)[0, 2] - at) > tol.STOREY for at in heights.get(space.storey, ()))
    }


def _storey_heights(survey: Survey) -> dict[str, tuple[float, ...]]:
    """By a storey's name, the heights at which it is placed and at which its elevation says that it lies."""
    placed = [(storey.elevation, storey.level) for storey in survey.storeys if storey.level is not None]
    elevation, level = min(placed, key=lambda pair: abs(pair[0]), default=(0.0, 0.0))
    heights: dict[str, tuple[float, ...]] = defaultdict(tuple)
    for storey in survey.storeys:
        stated = (storey.elevation + level - elevation, *(() if storey.level is None else (storey.level,)))
        heights[storey.name] += tuple(height - survey.origin[2] for height in stated)
    return dict(heights)


def _without_roof_terraces(placing: Placing) -> Placing:
    """These stand on the roof of their storey, while its other spaces lie in it. They would fit the room below."""
    occupied = {placed.space.storey for placed in placing.values() if placed.off_storey < tol.STOREY}
    return {
        id: placed
        for id, placed in placing.items()
        if placed.off_storey < tol.STOREY
        or placed.space.storey not in occupied
        or placed.own_elements
        or placed.seat.floor < SEATED
        or placed.seat.sides > WALLED
    }


def _to_own_storeys(placing: Placing, storeys: Sequence[Storey]) -> Placing:
    """Storeys are often alike, so a space may fit the wrong one. It then moves if another has a claim to its place."""
    offers = {id: home for id, placed in placing.items() if (home := _on_own_storey(placed, storeys))}
    moves: Placing = {}
    while offers:
        settled = [moves.get(id, placed) for id, placed in placing.items() if id not in offers]
        arriving = [*settled, *offers.values()]
        more = {
            id: home
            for id, home in offers.items()
            if not _is_taken(home, settled) and (_is_better(home, placing[id]) or _is_claimed(placing[id], arriving))
        }
        if not more:
            break
        moves |= more
        offers = {id: home for id, home in offers.items() if id not in more}
    return moves | _followers(placing, moves)


def _on_own_storey(placed: _Placed, storeys: Sequence[Storey]) -> _Placed | None:
    """The space at its storey's height, if it lies elsewhere and fits there no worse."""
    rises = [height - placed.box[0, 2] for height in placed.heights]
    homes = [placed.shifted(UP * rise) for rise in rises if abs(rise) > tol.STOREY]
    if len(homes) < len(rises) and placed.at_own_walls is not None and placed.at_own_walls > WALLED:
        return None
    # A floor may lie above or below its storey; adding or taking away the elevation keeps that step.
    elevations = [one.elevation for one in storeys if homes and one.name == placed.space.storey]
    stepped = (placed.shifted(UP * rise) for one in elevations for rise in (one, -one) if abs(one) > tol.STOREY)
    homes += [home for home in stepped if home.off_storey < tol.STOREY]
    fitting = [
        home
        for home in homes
        if home.seat.sides > max(WALLED, placed.seat.sides - 2 * NOISE) and _nearer_own_walls(home, placed) > -NOISE
    ]
    return max(fitting, key=lambda home: round(home.seat.closeness + home.seat.floor, 2), default=None)


def _followers(placing: Placing, moves: Placing) -> Placing:
    """Where most spaces of a storey rise alike, so do its terraces and others that have too few walls to tell."""
    counts = Counter(placed.space.storey for placed in placing.values())
    led = defaultdict(list)
    for id, home in moves.items():
        led[home.space.storey, round(float(placing[id].box[0, 2]))].append(home.shift)
    followers: Placing = {}
    for id, placed in placing.items():
        shifts = led.get((placed.space.storey, round(float(placed.box[0, 2]))), [])
        if id not in moves and 2 * len(shifts) >= counts[placed.space.storey]:
            follower = placed.shifted(np.median(shifts, axis=0))
            followers |= {id: follower} if _nearer_own_walls(follower, placed) > -NOISE else {}
    return followers


def _nearer_own_walls(new: _Placed, old: _Placed) -> float:
    return (new.at_own_walls or 0.0) - (old.at_own_walls or 0.0)


def _is_better(new: _Placed, old: _Placed) -> bool:
    fits_better = _is_mended(old.seat.sides, new.seat.sides) and not old.space.outdoors
    return fits_better or _nearer_own_walls(new, old) > WALLED


def _is_mended(before: float, after: float) -> bool:
    return after > before + NOISE and 1 - after <= LEFT_OFF * (1 - before)


def _is_truer(before: Seat, after: Seat) -> bool:
    """Whether it comes to stand on a floor, with far more of its sides right on walls or with no floor before."""
    finds_floor = before.floor < NOISE and after.exact > before.exact - NOISE
    return after.floor > SEATED and (after.exact > before.exact + TRUER or finds_floor)


def _is_claimed(placed: _Placed, others: Sequence[_Placed]) -> bool:
    return _is_taken(placed, [other for other in others if other.space.storey != placed.space.storey])


def _is_taken(placed: _Placed, others: Sequence[_Placed]) -> bool:
    rivals = [other for other in others if other.space.id != placed.space.id and not other.space.overlay]
    boxes = np.array([other.box for other in rivals]).reshape(-1, 2, 3)
    reaching = (np.minimum(boxes[:, 1], placed.box[1]) - np.maximum(boxes[:, 0], placed.box[0]) > tol.FIT).all(axis=1)
    if not reaching.any():
        return False
    solid = placed.room.solid
    filled = solid ^ union([rivals[n].room.solid for n in np.flatnonzero(reaching)])
    return bool(filled.volume() > TAKEN * solid.volume())


def _together(group: Sequence[_Placed], placing: Placing, fabric: Fabric) -> Placing:
    """One shift for all of the group that it does not take off their elements."""
    indoors = [placed for placed in group if not placed.space.outdoors and not placed.space.overlay]
    if len(indoors) < 2 or fmean(placed.seat.whole for placed in indoors) > SEATED_TOGETHER:
        return {}
    indoors = [placed for placed in indoors if placed.seat.whole < SEATED]
    if len(indoors) < 2:
        return {}
    tried = sorted(indoors, key=lambda placed: -round(placed.shell.air.solid.volume(), 2))[:MOST_TRIED]
    trials = {
        tuple(shift): [placed.shifted(shift) for placed in tried]
        for shift in likely_shifts([placed.room.air[0] for placed in indoors], fabric.pieces)
    }
    best = max(trials, key=lambda shift: _merit(trials[shift]), default=None)
    if best is None:
        return {}
    moved = [placed.shifted(np.array(best)) for placed in indoors]
    before, after = (Seat(*np.mean([placed.seat for placed in some], axis=0)) for some in (indoors, moved))
    is_proven = len(indoors) >= FEWEST_TOGETHER and after.sides > before.sides + NOISE
    if after.sides < WALLED or not (_is_mended(before.whole, after.whole) or _is_truer(before, after)):
        return {}
    if not is_proven and not all(map(_keeps_to_storey, moved, indoors)):
        return {}
    moves = {
        placed.space.id: new
        for placed in group
        if (new := placed.shifted(np.array(best))).seat.whole > placed.seat.whole - NOISE or placed.seat.whole < SEATED
    }
    staying = [placed for id, placed in placing.items() if id not in moves and placed.seat.whole > WALLED]
    return {id: new for id, new in moves.items() if not _is_taken(new, staying)}


def _merit(trial: Sequence[_Placed]) -> tuple[float, ...]:
    """First the fit, then the spaces' own walls and storeys, then the shorter way."""
    return (
        round(fmean(placed.seat.closeness + (placed.at_own_walls or 0.0) for placed in trial), 2),
        -round(fmean(placed.off_storey for placed in trial), 1),
        -float(np.linalg.norm(trial[0].shift)),
    )


def _keeps_to_storey(new: _Placed, old: _Placed) -> bool:
    """The upper part of a stair well has no floor either, and must not drop to the one below."""
    if _nearer_own_walls(new, old) > WALLED:
        return True
    if not new.heights:
        return bool(abs(new.shift[2] - old.shift[2]) < tol.STOREY)
    return new.off_storey < max(old.off_storey, tol.CAVITY) + tol.WELD


def _one_by_one(placing: Placing, fabric: Fabric) -> Placing:
    doubtful = [placed for placed in placing.values() if _is_doubtful(placed, placed.seat)]
    if not doubtful:
        return {}
    airs = [placed.room.air[0] if placed.shift.any() else placed.shell.air for placed in placing.values()]
    among_rooms = RayScene([*fabric.pieces, *airs])
    doubtful = [placed for placed in doubtful if _is_doubtful(placed, placed.shell.seat(among_rooms, placed.shift))]
    settled = [placed for placed in placing.values() if placed not in doubtful or placed.seat.whole > SEATED_TOGETHER]
    moves = {}
    for placed in doubtful:
        places = sorted(_better_places(placed, settled, among_rooms), key=lambda new: _merit([new]), reverse=True)
        if places and not any(_is_as_likely(other, places[0]) for other in places[1:]):
            moves[placed.space.id] = places[0]
            settled = [*(other for other in settled if other is not placed), places[0]]
    return moves


def _is_doubtful(placed: _Placed, seat: Seat) -> bool:
    if placed.space.outdoors or placed.space.overlay:
        return False
    return seat.whole < SEATED or (placed.at_own_walls is not None and placed.at_own_walls < WALLED)


def _better_places(placed: _Placed, settled: Sequence[_Placed], among_rooms: RayScene) -> Iterator[_Placed]:
    fabric = placed.fabric
    size = float(np.linalg.norm(np.ptp(placed.box, axis=0)))
    near = among_rooms.near(placed.box, size) if placed.seat.whole > NOISE else fabric.pieces
    near = [target for target in near if target.id != placed.space.id]
    before = placed.shell.seat(among_rooms, placed.shift).whole
    for shift in likely_shifts([placed.room.air[0]], placed.own_elements or near):
        new = placed.shifted(shift)
        if not _keeps_to_storey(new, placed) or _nearer_own_walls(new, placed) < -NOISE or new.seat.sides < WALLED:
            continue
        after = new.shell.seat(among_rooms, new.shift)
        is_mended = _is_mended(before, after.whole) or _is_truer(placed.seat, new.seat)
        if not (is_mended and new.seat.whole > placed.seat.whole) and _nearer_own_walls(new, placed) <= WALLED:
            continue
        # A space of another size could lie loosely in many places; a leap to one needs a true fit, or its own walls.
        is_near = placed.own_elements or _is_taken(new, [replace(placed, space=replace(placed.space, id=""))])
        if (is_near or after.exact > SEATED_TOGETHER) and not _is_taken(new, settled):
            yield new


def _is_as_likely(other: _Placed, best: _Placed) -> bool:
    """Whether this is another place that fits as well, and is not much further away."""
    is_elsewhere = np.linalg.norm(other.shift - best.shift) > tol.OPEN_GAP
    fits = other.seat.closeness > best.seat.closeness - NOISE / 2 and _nearer_own_walls(other, best) > -NOISE
    return bool(is_elsewhere and fits and np.linalg.norm(other.shift) < 1.5 * np.linalg.norm(best.shift))
