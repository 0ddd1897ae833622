"""A pair's fix in words and in lines for the project file, with what it does to heat."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from bimcheck.common.codes import UNKNOWN_STIFFNESS
from bimcheck.evaluation.energy.limits import newly_failing
from bimcheck.evaluation.envelope.transmittance import transmittance
from bimcheck.evaluation.pairs.fix_measures import Measure, Plan, Slot, entry
from bimcheck.evaluation.pairs.fix_search import lack, paths_of
from bimcheck.evaluation.pairs.fix_trial import Bench
from bimcheck.evaluation.pairs.layout import Face
from bimcheck.evaluation.rooms import Rooms, room_index
from bimcheck.evaluation.words import listed, quoted, quoted_name
from bimcheck.library.additions import with_added_leaves
from bimcheck.model.building import Building, Element
from bimcheck.project.selection import tidy
from bimcheck.results import Dwelling, Pair, PairFix, PairLimit, Results, SoundPath
from bimcheck.results.figures import figure
from bimcheck.thermal.systems import MJ_PER_KWH

_NOTICEABLE = 0.01  # of a dwelling's heating need or overheating
_LEAST_U_CHANGE = 0.005  # W/(m²K)
_MAY_FLOAT = "The floor as drawn may float already: first give its layer a `dynamic_stiffness` under [materials]."
_WHERE = {
    "layers": "in place of",
    "product": "in place of",
    "vents": "in",
    "flexible_joints": "of",
    "ceiling": "under",
}


class Adviser:
    """Words the fixes of one building. `agreed` is all of them together."""

    def __init__(self, results: Results, bench: Bench, agreed: Plan) -> None:
        self._results, self._bench, self._agreed, self._design = results, bench, agreed, bench.design
        self._index = room_index(self._design.completed)
        self._u_values: dict[tuple[str, str], tuple[float, float] | None] = {}

    def fix(self, pair: Pair, plan: Plan, alone: Pair, together: Pair) -> PairFix:
        """`alone` is the pair after its own lines, and `together` after those of all pairs."""
        shared = {slot: self._agreed[slot] for slot in plan}
        places = defaultdict(list)
        for slot, measure in shared.items():
            places[measure].append(slot)
        cures = "; ".join(self._cure(measure, slots) for measure, slots in places.items())
        outcome = "It passes" if alone.status == "pass" else "The one limit that can be checked is met"
        sentences = [self._cause(pair), f"{outcome} with {cures}."]
        if shared != plan:
            sentences.append("Another pair needs this much.")
        if (short := lack(together, pair)) > 0:
            sentences.append(f"After the other pairs' changes it is {figure(short, 1)} dB short: check again.")
        sentences += self._heat(pair, shared)
        elements = tuple(dict.fromkeys(slot.element for slot in plan))
        return PairFix(" ".join(sentences), elements, self._lines(shared), alone.margin)

    def no_fix(self, pair: Pair) -> PairFix:
        advice = "No lining, floating floor, mass, door or strip was found that makes it pass."
        return PairFix(f"{self._cause(pair)} {advice}", (), "", None)

    def warning(self, after: Pair) -> PairFix:
        advice = f"It passes, but would not after the other pairs' changes: {after.status_reason} Check again."
        return PairFix(advice, (), "", None)

    def _cause(self, pair: Pair) -> str:
        """The dominant path of each sound that fails, and any layer on it that would float if it were known to."""
        failing = [limit for limit in pair.limits if limit.verdict == "fail"]
        parts = defaultdict(list)
        for limit in failing:
            way, share = self._dominant(pair, limit)
            parts[way].append(f"{100 * share:.0f} % of the {limit.sound}")
        ways = ", and ".join(f"{' and '.join(own)} sound goes {way}" for way, own in parts.items())
        struck = (self._bench.layout.face(pair.source, path.source_surface) for path in pair.impact_paths[:1])
        doubts = (one for face in struck for one in face.make.finish.findings if one.code == UNKNOWN_STIFFNESS.code)
        is_in_doubt = any(doubts) and any(limit.sound == "impact" for limit in failing)
        return f"{ways}. {_MAY_FLOAT}" if is_in_doubt else f"{ways}."

    def _dominant(self, pair: Pair, limit: PairLimit) -> tuple[str, float]:
        """Like paths count as one."""
        shares: dict[str, float] = defaultdict(float)
        for path in paths_of(pair, limit):
            shares[self._way(pair, path)] += path.share
        way = max(shares, key=lambda way: round(shares[way], 6))
        return way, shares[way]

    def _way(self, pair: Pair, path: SoundPath) -> str:
        start = _named(self._bench.layout.face(pair.source, path.source_surface))
        end = _named(self._bench.layout.face(pair.receiver, path.receiver_surface))
        if path.kind == "Dd":
            return f"straight through {start}"
        return f"along {start}" if start == end else f"from {start} into {end}"

    def _cure(self, measure: Measure, slots: Sequence[Slot]) -> str:
        names = listed(list(dict.fromkeys(self._name(slot.element) for slot in slots)))
        rooms = list(dict.fromkeys(self._design.rooms[slot.room].name for slot in slots if slot.room))
        return f"{measure.words} {_WHERE.get(measure.key, 'on')} {names}{f' in {listed(rooms)}' if rooms else ''}"

    def _name(self, id_: str) -> str:
        return quoted_name(self._design.elements[id_])

    def _lines(self, plan: Plan) -> str:
        lines = ["[elements]"]
        for slot, measure in plan.items():
            value = entry(measure, self._selector(slot.room))
            lines.append(f"{quoted(slot.element)} = {value}  # {self._name(slot.element)}")
        return "".join(f"{line}\n" for line in lines)

    def _selector(self, room: str) -> str:
        """Its name if no other room answers to that, else its id."""
        name = tidy(self._design.rooms[room].name) if room else ""
        return name if self._index.picked(name).keys() == {room} else room

    def _heat(self, pair: Pair, plan: Plan) -> Iterator[str]:
        """The U-value that changes most, and the receiver's dwelling. Both are after all pairs' lines."""
        values = ((self._u_value(slot.room or pair.receiver, slot.element), slot.element) for slot in plan)
        changes = [(value, id_) for value, id_ in values if value and _is_visible(*value)]
        if not changes:
            yield "No U-value changes."
            return
        (before, after), id_ = max(changes, key=lambda change: abs(change[0][0] - change[0][1]))
        whose = "its U" if len({self._name(slot.element) for slot in plan}) == 1 else f"the U of {self._name(id_)}"
        yield f"With all the fixes between rooms, {whose} goes from {before:.2f} to {after:.2f} W/m²K."
        if effect := self._of_dwellings.get(pair.receiver):
            yield effect

    def _u_value(self, room: str, element: str) -> tuple[float, float] | None:
        """Before and after, of the element's largest surface in a room."""
        if (room, element) not in self._u_values:
            old, (_, rooms) = self._design.rooms, self._after
            own = [(one.inner_area, n) for n, one in enumerate(old[room].shape.surfaces) if one.element == element]
            found = []
            for among, elements in ((old, self._design.elements), (rooms, self._elements)) if own else ():
                found.append(transmittance(among[room].shape.surfaces[max(own)[1]], among[room], among, elements))
            values = [one.u_value for one in found if one]
            self._u_values[room, element] = (values[0], values[1]) if len(values) == 2 else None
        return self._u_values[room, element]

    @cached_property
    def _elements(self) -> dict[str, Element]:
        return self._design.elements | self._bench.changed(self._agreed)

    @cached_property
    def _after(self) -> tuple[Building, Rooms]:
        building, _ = with_added_leaves(replace(self._design.completed, elements=tuple(self._elements.values())))
        spaces = {space.id: space for space in building.spaces}
        rooms = self._design.rooms.items()
        return building, {key: replace(room, shape=spaces[key].shape or room.shape) for key, room in rooms}

    @cached_property
    def _of_dwellings(self) -> dict[str, str]:
        """By the id of each heated room, a sentence on its dwelling."""
        old = self._results.dwellings
        new = self._design.energy_of(*self._after).dwellings if old else ()
        effects = [_effect(before, after) for before, after in zip(old, new, strict=True)]
        return {key: effect for one, effect in zip(old, effects, strict=True) for key in one.spaces}


def _named(face: Face) -> str:
    """A floor and the ceiling under it are one element."""
    return quoted(tidy(face.make.name))


def _is_visible(before: float, after: float) -> bool:
    """Whether a change of U-value shows in two decimals."""
    return abs(before - after) >= _LEAST_U_CHANGE and round(before, 2) != round(after, 2)


def _effect(old: Dwelling, new: Dwelling) -> str:
    before, after = (sum(one.thermal.heating_need) / MJ_PER_KWH for one in (old, new))
    effects = []
    if abs(after - before) > _NOTICEABLE * before:
        effects.append(f"needs {figure(abs(after - before))} kWh a year {'more' if after > before else 'less'} heat")
    hot, hotter = (one.summer.overheating or 0.0 if one.summer else 0.0 for one in (old, new))
    if hotter - hot > max(1.0, _NOTICEABLE * hot):
        effects.append(f"overheats {hotter - hot:.0f} Kh more")
    if tipped := newly_failing(old, new):
        effects.append(f"would fail on {listed(tipped)}")
    effect = f"the dwelling {listed(effects)}" if effects else "the heating need hardly moves"
    return f"With them, {effect}."
