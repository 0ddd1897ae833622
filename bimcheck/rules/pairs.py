"""Each pair of rooms, held to the rows on it."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

from bimcheck.common.messages import Message, Text
from bimcheck.design.incremental import Incremental, kept_unless
from bimcheck.design.rooms import Room
from bimcheck.model.provenance import Default
from bimcheck.predict.pairs.prediction import DESCRIPTORS, PairPredictor, PairSound
from bimcheck.predict.quantity import Descriptor, quantity_name
from bimcheck.results import Verdict
from bimcheck.rules.check import Check, hold, least_margin, verdict_of
from bimcheck.rules.methods import Methods
from bimcheck.rules.rule_set import Row, RuleBook
from bimcheck.rules.traits import Traits

SOUNDS = ("airborne", "impact")

_TOPIC = "Between rooms"
_LEAST_PARTY_WALL = 1.0  # m²
_DOOR_ELSEWHERE = Message("pairs.door_elsewhere")


class Demand(NamedTuple):
    """What the rules ask of one pair. `remark` says why they ask nothing, or else what is in doubt."""

    rows: tuple[tuple[Descriptor, Sequence[Row]], ...] = ()
    remark: Message | None = None
    door_elsewhere: bool = False
    """The limit allows for a door that is not in the pair's own partition."""
    in_doubt: bool = False
    """A limit may hold, but which is not known."""


@dataclass(frozen=True)
class PairVerdict:
    """A pair with its checks."""

    sound: PairSound
    demand: Demand
    checks: tuple[Check, ...]

    @property
    def key(self) -> tuple[str, str]:
        return self.sound.source, self.sound.receiver

    @cached_property
    def status(self) -> Verdict:
        return verdict_of(self.checks)

    @cached_property
    def margin(self) -> float | None:
        """The least of its checks' margins, in dB; None if none has a verdict."""
        return least_margin(self.checks)

    @property
    def failing(self) -> list[Check]:
        return [check for check in self.checks if check.verdict == "fail"]

    @property
    def remarks(self) -> tuple[Text, ...]:
        """All that there is to say of its verdict, but the figures."""
        said = [*dict.fromkeys(check.reason for check in self.checks if check.reason)]
        if self.sound.is_bound and self.status == "pass":
            said.append(Message("pairs.safe_bounds"))
        if self.demand.rows and not self.checks:
            return (Message("pairs.no_impact_path"),)
        return (*said, *filter(None, [self.demand.remark]))

    @property
    def reason(self) -> tuple[Text, ...]:
        """The figures of its checks, then the `remarks`."""
        figures = tuple(figures_of(check) for check in self.checks if check.proven_margin is not None)
        return (*([Message("common.sentence", items=figures)] if figures else []), *self.remarks)


def figures_of(check: Check) -> Message:
    """A pair's value beside its limit."""
    name, at_most = quantity_name(check.code), check.quantity.descriptor.comparison == "at_most"
    return Message(
        "pairs.figures", name=name, value=check.value, limit=check.limit, margin=check.margin, at_most=at_most
    )


class PairJudge(Incremental):
    """Judges the pairs of a design."""

    UNAFFECTED = PairPredictor.UNAFFECTED - {"rules"}

    def __init__(self, pairs: PairPredictor, book: RuleBook, methods: Methods, earlier: Self | None = None) -> None:
        super().__init__(pairs.design, earlier)
        self._pairs, self._book, self._methods = pairs, book, methods
        same = self.earlier if "rules" not in self.touched.tables else None
        self.traits: Traits = same.traits if same else Traits(self.design)
        self._demands: dict[tuple[str, str], Demand] = same._demands if same else {}

    def _is_touched(self, source: str, receiver: str) -> bool:
        return self._pairs.is_touched(source, receiver)

    @kept_unless(_is_touched)
    def of(self, source: str, receiver: str) -> PairVerdict:
        return self.judged(self._pairs.of(source, receiver))

    def all(self) -> list[PairVerdict]:
        return [self.of(*key) for key in self._pairs.keys]

    def judged(self, sound: PairSound) -> PairVerdict:
        """A prediction for two rooms of the design, held to their rows."""
        if (key := (sound.source, sound.receiver)) not in self._demands:
            self._demands[key] = self._demand(*(self.design.rooms[room] for room in key))
        demand, checks = self._demands[key], []
        for descriptor, rows in demand.rows:
            bare = (
                self._pairs.uncovered
                if sound.lnt_w is not None and any(row.without_coverings for row in rows)
                else None
            )
            if quantity := (bare.of(*key) if bare else sound).quantity(descriptor):
                if demand.door_elsewhere and descriptor.topic == "airborne":
                    quantity = quantity._replace(may_be_worse=_DOOR_ELSEWHERE)
                checks.append(hold(quantity, self._methods.limits(rows, quantity)))
        return PairVerdict(sound, demand, tuple(checks))

    def exemption(self, receiver: Room) -> Message | None:
        """Why no limit protects a room, or None if one may."""
        if exempt := self._book.exemption(receiver, *SOUNDS):
            return exempt
        rules, rows = self._book.set_on(*SOUNDS), self._book.on(*SOUNDS)
        if rules and rules.residential and receiver.dwelling is None:
            return Message("pairs.no_dwelling")
        if not any(row.covers(receiver.use) for row in rows):
            return Message("pairs.no_limit_into", standard=rows[0].standard, use=receiver.use)
        return None

    def assumptions(self) -> Iterator[Default]:
        """What the limits rest on, and what they leave out."""
        rooms, rules = self.design.rooms, self._book.set_on(*SOUNDS)
        held = (pair.key for pair in self.all() if any(check.limit is not None for check in pair.checks))
        judged = [(rooms[source].dwelling, rooms[receiver].dwelling) for source, receiver in held]
        homes = {home for source, receiver in judged if source and source != receiver for home in (source, receiver)}
        if homes and rules and "houses" in rules.traits:
            houses = len(homes & self.traits.houses)
            text = Message("assumed.houses", some=houses if houses < len(homes) else 0, houses=houses)
            yield Default(_TOPIC, text, "rules.houses")
        surfaces = (surface for room in rooms.values() if not self.exemption(room) for surface in room.shape.surfaces)
        if (area := sum(one.inner_area for one in surfaces if one.beyond == "adjoining")) >= _LEAST_PARTY_WALL:
            yield Default(_TOPIC, Message("assumed.party_wall", area=area))
        if judged:
            yield Default(_TOPIC, Message("assumed.no_way_round"))

    def _demand(self, source: Room, receiver: Room) -> Demand:
        if exempt := self.exemption(receiver):
            return Demand(remark=exempt)
        if source.use is None:
            return Demand(remark=Message("pairs.void_source"))
        traits = self.traits.of(source, receiver)
        rows = tuple(
            (one, own) for one in DESCRIPTORS if (own := self._book.fitting(one.code, receiver.use, traits, source.use))
        )
        if not rows:
            return Demand(remark=self._why_none(traits))
        if "within" in traits and "unknown" in (source.use, receiver.use):
            return Demand(remark=Message("pairs.uses_unknown"), in_doubt=True)
        has_door = any(one.kind == "door" and one.neighbour == source.id for one in receiver.shape.surfaces)
        remark = Message("pairs.as_bedroom") if receiver.use == "unknown" else None
        is_unknown = any(row.limit is None for _, own in rows for row in own)
        return Demand(rows, remark, "one_door" in traits and not has_door, is_unknown)

    def _why_none(self, traits: Set[str]) -> Message:
        if "en_suite" in traits:
            return Message("pairs.en_suite")
        rule, within, single = self._book.on(*SOUNDS)[0].title, "within" in traits, "one_bedroom" in traits
        return Message("pairs.no_limit", rule=rule, single=single, within=within and not single)
