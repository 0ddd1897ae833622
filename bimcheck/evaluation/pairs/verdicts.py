"""The limits on each pair of rooms, and its verdict."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from bimcheck.evaluation.pairs.prediction import BOUND
from bimcheck.evaluation.pairs.traits import Traits
from bimcheck.evaluation.rooms import Room, Rooms
from bimcheck.model.building import Building
from bimcheck.project import Project
from bimcheck.results import Pair, PairLimit, Verdict
from bimcheck.rules.rooms import Demand, RoomRule, Trait, room_rules

_USES_UNKNOWN = "Within a dwelling the limit depends on the rooms' uses. Give them under [rooms]."
_ONLY_A_BOUND = (
    "Across a parted double wall only a safe bound is predicted, and that misses the limit. "
    "The robust concepts judge such a wall; if its leaves are joined, say `tied = true` under [elements]."
)
_DOOR_ELSEWHERE = "The entrance door opens on a room that is open to this one, and that way is not predicted."


@dataclass(frozen=True)
class Asked:
    """What a rule asks of one pair. `remark` says why it asks nothing, or else what is in doubt."""

    demands: tuple[Demand, ...] = ()
    remark: str = ""
    door_elsewhere: bool = False
    """The limit allows for a door that is not in the pair's own partition."""
    in_doubt: bool = False
    """A limit may hold, but which is not known."""


def rule_of(project: Project) -> RoomRule:
    """The rule between rooms goes with that for facades."""
    return room_rules()["france" if project.rules.facade == "france" else project.rules.acoustic_class]


class Judge:
    """Holds the pairs of one building against the project's rule. `lived_in` is whether it holds dwellings."""

    def __init__(self, building: Building, rooms: Rooms, lived_in: bool, project: Project) -> None:
        self.rule, self.traits = rule_of(project), Traits(building, rooms, project)
        self._rooms, self._lived_in = rooms, lived_in
        self._asked: dict[tuple[str, str], Asked] = {}

    def asked(self, source: str, receiver: str) -> Asked:
        if (source, receiver) not in self._asked:
            self._asked[source, receiver] = self._ask(self._rooms[source], self._rooms[receiver])
        return self._asked[source, receiver]

    def exemption(self, receiver: Room) -> str | None:
        """Why no limit protects a room, or None if one may."""
        if receiver.use is None:
            return "This is enclosed air, not a room."
        if not self._lived_in:
            return f"The building is no dwelling, and {self.rule.standard} is for dwellings."
        if receiver.dwelling is None:
            return "The receiving room is in no dwelling."
        if _use(receiver) not in self.rule.receivers:
            return f"{self.rule.standard} sets no limit on sound into a room of this use ({receiver.use})."
        return None

    def judged(self, pair: Pair, uncovered: Pair | None = None) -> Pair:
        """A predicted pair with its limits and verdict. `uncovered` is the same without its soft floor covering."""
        asked = self.asked(pair.source, pair.receiver)
        struck = pair if uncovered is None or self.rule.coverings_count else uncovered
        is_bound = pair.basis is not None and pair.basis.note.startswith(BOUND)
        limits, gaps = [], []
        for demand in asked.demands:
            value, gap = _impact(struck) if demand.sound == "impact" else self._airborne(pair)
            if value is None and gap is None:
                continue  # no impact path leads there
            if demand.limit is None:
                gaps.append(f"{self.rule.standard} has limits {demand.case}, which bimcheck does not hold.")
                continue
            bare = ", without the floor covering" if demand.sound == "impact" and struck.lnt_w != pair.lnt_w else ""
            limit = _held(demand, self.rule.quantity(demand.sound), value, demand.case + bare)
            if demand.sound == "airborne" and asked.door_elsewhere and limit.verdict == "pass":
                limit, gap = replace(limit, margin=None, verdict="not_checked"), _DOOR_ELSEWHERE
            if is_bound and limit.verdict == "fail":
                limit, gap = replace(limit, margin=None, verdict="not_checked"), _ONLY_A_BOUND
            limits.append(limit)
            gaps += [gap] if gap else []
        status, reason = _verdict(limits, gaps)
        reason += " These are bounds on the safe side." if is_bound and status == "pass" else ""
        remark = asked.remark if reason or not asked.demands else "No impact path leads to the room."
        return replace(pair, limits=tuple(limits), status=status, status_reason=f"{reason} {remark}".strip())

    def _airborne(self, pair: Pair) -> tuple[float | None, str | None]:
        if pair.dnt_w is None:
            return None, pair.airborne_gap or "The airborne insulation is not predicted."
        if not self.rule.with_c:
            return pair.dnt_w, None
        return (None, "The term C is not known.") if pair.c is None else (pair.dnt_w + pair.c, None)

    def _ask(self, source: Room, receiver: Room) -> Asked:
        if exempt := self.exemption(receiver):
            return Asked(remark=exempt)
        if source.use is None:
            return Asked(remark="The source is enclosed air, not a room.")
        traits = self.traits.of(source, receiver)
        demands = tuple(self.rule.demands(_use(source), _use(receiver), traits))
        if not demands:
            return Asked(remark=self._why_none(traits))
        if "within" in traits and "unknown" in (source.use, receiver.use):
            return Asked(remark=_USES_UNKNOWN, in_doubt=True)
        has_door = any(one.kind == "door" and one.neighbour == source.id for one in receiver.shape.surfaces)
        remark = "The receiver's use is unknown, so it is checked as a bedroom." if receiver.use == "unknown" else ""
        return Asked(demands, remark, "one_door" in traits and not has_door, any(one.limit is None for one in demands))

    def _why_none(self, traits: frozenset[Trait]) -> str:
        if "en_suite" in traits:
            return "No limit holds from a room's own bathroom."
        where = "in a dwelling with one bedroom" if "one_bedroom" in traits else "of one dwelling"
        return f"{self.rule.name} sets no limit between these rooms {where}."


def _use(room: Room) -> str:
    """Only in a dwelling is an office a study."""
    return (room.held_as if room.dwelling else room.use) or ""


def _impact(pair: Pair) -> tuple[float | None, str | None]:
    return pair.lnt_w, pair.impact_gap if pair.lnt_w is None else None


def _held(demand: Demand, quantity: str, value: float | None, case: str) -> PairLimit:
    assert demand.limit is not None
    case += " (a recalled limit)" if demand.recalled else ""
    if value is None:
        return PairLimit(demand.sound, quantity, None, demand.limit, None, "not_checked", case)
    excess = value - demand.limit
    margin = round(-excess if demand.sound == "impact" else excess, 9) + 0.0  # so that a last bit fails no pair
    return PairLimit(demand.sound, quantity, value, demand.limit, margin, "fail" if margin < 0 else "pass", case)


def _verdict(limits: Sequence[PairLimit], gaps: Sequence[str]) -> tuple[Verdict, str]:
    """A pass needs every limit to be met."""
    figures = "; ".join(limit.figures for limit in limits if limit.margin is not None)
    reason = " ".join([*([f"{figures}."] if figures else []), *dict.fromkeys(gaps)])
    if any(limit.verdict == "fail" for limit in limits):
        return "fail", reason
    return "pass" if limits and not gaps else "not_checked", reason
