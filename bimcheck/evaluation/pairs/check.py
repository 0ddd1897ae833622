"""The sound between all rooms of a building: each pair's figures and verdict, and what they mean for each room."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import inf

from bimcheck.common.messages import Notice
from bimcheck.evaluation.pairs.prediction import Predictor
from bimcheck.evaluation.pairs.verdicts import Judge
from bimcheck.evaluation.rooms import Room, Rooms
from bimcheck.evaluation.status import Judged
from bimcheck.library.details import DetailedElement
from bimcheck.model.building import Building, Element
from bimcheck.outputs.summaries.pairs import housed_name
from bimcheck.project import Project
from bimcheck.results import Assumption, Pair, Results, WorstPair

_TOPIC = "Between rooms"
_LEAST_PARTY_WALL = 1.0  # m²


@dataclass(frozen=True)
class Pairs:
    """Every pair, and by id the verdict on the sound that reaches each room."""

    pairs: tuple[Pair, ...]
    rooms: Mapping[str, Judged]
    findings: tuple[Notice, ...]
    assumptions: tuple[Assumption, ...]


class Checker:
    """Predicts and judges pairs of a completed building."""

    def __init__(self, building: Building, rooms: Rooms, project: Project, judge: Judge) -> None:
        self.predictor, self._judge = Predictor(building, rooms, project), judge
        self._uncovered = None
        if not judge.rule.coverings_count and any(map(_is_covered, building.elements)):
            bare = replace(building, elements=tuple(map(_without_covering, building.elements)))
            self._uncovered = Predictor(bare, rooms, project)

    def checked(self, source: str, receiver: str) -> Pair:
        pair, bare = self.predictor.predict(source, receiver), None
        if self._uncovered and pair.lnt_w is not None and self._judge.asked(source, receiver).demands:
            bare = self._uncovered.predict(source, receiver)
        return self._judge.judged(pair, bare)


def check_pairs(building: Building, rooms: Rooms, lived_in: bool, project: Project) -> Pairs:
    """Check every two rooms of a completed building that touch. `lived_in` is whether it holds dwellings."""
    judge = Judge(building, rooms, lived_in, project)
    checker = Checker(building, rooms, project, judge)
    pairs = tuple(checker.checked(*key) for key in checker.predictor.pairs())
    into = defaultdict(list)
    for pair in pairs:
        into[pair.receiver].append(pair)
    verdicts = {key: _of_room(room, into[key], rooms, judge) for key, room in rooms.items()}
    assumptions = (*_assumptions(pairs, rooms, judge, project), *checker.predictor.assumptions())
    return Pairs(pairs, verdicts, tuple(checker.predictor.findings), assumptions)


def with_worst_pairs(results: Results) -> Results:
    """The results with each room's worst pair in and out."""
    spaces = {space.id: space for space in results.spaces}
    ins: dict[str, WorstPair] = {}
    outs: dict[str, WorstPair] = {}
    for index, pair in sorted(enumerate(results.pairs), key=lambda item: _badness(item[1])):
        for found, room, other in ((ins, pair.receiver, pair.source), (outs, pair.source, pair.receiver)):
            if room not in found:
                found[room] = _in_short(index, pair, housed_name(spaces[other]))
    told = (replace(space, worst_in=ins.get(key), worst_out=outs.get(key)) for key, space in spaces.items())
    return replace(results, spaces=tuple(told)) if results.pairs else results


def _in_short(index: int, pair: Pair, other: str) -> WorstPair:
    figures = (pair.dnt_w, pair.lnt_w, pair.margin)
    advice = pair.fix.advice if pair.fix else None
    return WorstPair(index, other, *figures, pair.status, pair.status_reason, pair.rests_on_assumptions, advice)


def _badness(pair: Pair) -> tuple[float, ...]:
    """Sorts the worst first. Rounded, so that the last bits do not choose between like pairs."""
    return tuple(inf if value is None else round(value, 6) for value in (pair.margin, pair.dnt_w))


def _of_room(room: Room, pairs: Sequence[Pair], rooms: Rooms, judge: Judge) -> Judged:
    """A pass needs a verdict on every pair that has a limit."""

    def source(pair: Pair) -> str:
        other = rooms[pair.source]
        is_apart = other.dwelling and other.dwelling != room.dwelling and other.dwelling not in other.name
        return f"{other.name} ({other.dwelling})" if is_apart else other.name

    if exempt := judge.exemption(room):
        return "not_checked", exempt
    if failing := [pair for pair in pairs if pair.status == "fail"]:
        worst = min(failing, key=_badness)
        others = f" and {len(failing) - 1} more" if len(failing) > 1 else ""
        figures = "; ".join(limit.figures for limit in worst.limits if limit.verdict == "fail")
        return "fail", f"Too much sound comes from {source(worst)}{others}: {figures}."
    for pair in pairs:
        if pair.status == "not_checked" and (pair.limits or judge.asked(pair.source, pair.receiver).in_doubt):
            return "not_checked", f"From {source(pair)}: {pair.status_reason}"
    if passing := [pair for pair in pairs if pair.status == "pass"]:
        closest = min(passing, key=_badness)
        return "pass", f"Every pair passes. The closest is from {source(closest)}: {closest.status_reason}"
    return "not_checked", "No limit holds from any room that touches it."


def _assumptions(pairs: Sequence[Pair], rooms: Rooms, judge: Judge, project: Project) -> Iterator[Assumption]:
    is_belgian = project.rules.facade != "france"
    judged = [(rooms[pair.source].dwelling, rooms[pair.receiver].dwelling) for pair in pairs if pair.limits]
    homes = {home for source, receiver in judged if source and source != receiver for home in (source, receiver)}
    if homes and is_belgian:
        houses = len(homes & judge.traits.houses)
        kind = "new terraced houses, which need more between them" if houses else "flats, not terraced houses"
        which = f"{houses} of the dwellings" if 0 < houses < len(homes) else "The dwellings"
        yield Assumption(_TOPIC, f"{which} are {kind}.", "rules.houses")
    surfaces = (surface for room in rooms.values() if not judge.exemption(room) for surface in room.shape.surfaces)
    if (area := sum(one.inner_area for one in surfaces if one.beyond == "adjoining")) >= _LEAST_PARTY_WALL:
        text = f"{area:.0f} m² of party wall is not checked, since the model has no rooms beyond it."
        yield Assumption(_TOPIC, text)
    if judged:
        yield Assumption(_TOPIC, "No sound goes round through a hall, a lobby or a duct, and no room is over 80 dB(A).")


def _is_covered(element: Element) -> bool:
    return isinstance(element, DetailedElement) and any(one.key == "covering" for one in element.placed)


def _without_covering(element: Element) -> Element:
    if not isinstance(element, DetailedElement):
        return element
    return replace(element, placed=tuple(one for one in element.placed if one.key != "covering"))
