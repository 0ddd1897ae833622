"""What to say of a pair's fix, with what it does to heat."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from bimcheck.advice.pairs.measures import Placement, Slot, SoundMeasure, edits_for
from bimcheck.advice.pairs.search import lack
from bimcheck.advice.recommendation import Recommendation, quoted_name
from bimcheck.common import codes
from bimcheck.common.messages import Message
from bimcheck.predict.pairs.prediction import PairSound
from bimcheck.project.selection import tidy
from bimcheck.results import SoundPath
from bimcheck.rules.assessment import Assessment
from bimcheck.rules.energy import DwellingVerdict, newly_failing
from bimcheck.rules.pairs import PairVerdict
from bimcheck.thermal.systems import MJ_PER_KWH

_NOTICEABLE = 0.01  # of a dwelling's heating need or overheating
_LEAST_U_CHANGE = 0.005  # W/(m²K)
_INSTEAD = Message("pair_advice.instead")
_ON = Message("pair_advice.on")
_WHERE = {
    "layers": _INSTEAD,
    "product": _INSTEAD,
    "vents": Message("pair_advice.in"),
    "flexible_joints": Message("pair_advice.of"),
    "ceiling": Message("pair_advice.under"),
}


class Explainer:
    """Explains the fixes of one design. `agreed` is all of them, which give `together`."""

    def __init__(self, assessment: Assessment, together: Assessment, agreed: Placement) -> None:
        self._before, self._together, self._agreed = assessment, together, agreed
        self._design, self._layout = assessment.design, assessment.prediction.pairs.layout

    def fix(self, pair: PairVerdict, placement: Placement, alone: PairVerdict) -> Recommendation:
        """`alone` is the pair after its own edits."""
        shared = {slot: self._agreed[slot] for slot in placement}
        places = defaultdict(list)
        for slot, measure in shared.items():
            places[measure].append(slot)
        cures = tuple(self._cure(measure, slots) for measure, slots in places.items())
        outcome = Message("pair_advice.passes", whole=alone.status == "pass", cures=cures)
        sentences = [*self._cause(pair), outcome]
        if shared != placement:
            sentences.append(Message("pair_advice.shared"))
        if (short := lack(self._together.pairs.of(*pair.key), pair)) > 0:
            sentences.append(Message("pair_advice.short", short=short))
        sentences += self._heat(pair.sound.receiver, shared)
        elements = tuple(dict.fromkeys(slot.element for slot in placement))
        return Recommendation(tuple(sentences), edits_for(shared, self._design), alone.margin, elements)

    def no_fix(self, pair: PairVerdict) -> Recommendation:
        return Recommendation((*self._cause(pair), Message("pair_advice.nothing")))

    def warning(self, pair: PairVerdict) -> Recommendation:
        reason = self._together.pairs.of(*pair.key).reason
        return Recommendation(Message("pair_advice.tipped", reason=reason))

    def _cause(self, pair: PairVerdict) -> Iterator[Message]:
        """The dominant path of each sound that fails, and any layer on it that would float if it were known to."""
        sound, parts = pair.sound, defaultdict(list)
        for check in pair.failing:
            route, share = self._dominant(sound, check.topic)
            parts[route].append(Message("pair_advice.share", percent=100 * share, impact=check.topic == "impact"))
        routes = tuple(Message("pair_advice.goes", shares=tuple(own), route=route) for route, own in parts.items())
        yield Message("pair_advice.cause", routes=routes)
        struck = (self._layout.face(sound.source, path.source_surface) for path in sound.impact_paths[:1])
        doubts = (one.code == codes.UNKNOWN_STIFFNESS.code for face in struck for one in face.partition.finish.findings)
        if any(doubts) and any(check.topic == "impact" for check in pair.failing):
            yield Message("pair_advice.may_float")

    def _dominant(self, sound: PairSound, topic: str) -> tuple[Message, float]:
        """Like paths count as one."""
        shares: dict[Message, float] = defaultdict(float)
        for path in sound.paths(topic):
            shares[self._route(sound, path)] += path.share
        return max(shares.items(), key=lambda item: round(item[1], 6))

    def _route(self, sound: PairSound, path: SoundPath) -> Message:
        """A floor and the ceiling under it are one element."""
        start = tidy(self._layout.face(sound.source, path.source_surface).partition.name)
        end = tidy(self._layout.face(sound.receiver, path.receiver_surface).partition.name)
        if path.kind == "Dd":
            return Message("pair_advice.through", start=start)
        if start == end:
            return Message("pair_advice.along", start=start)
        return Message("pair_advice.across", start=start, end=end)

    def _cure(self, measure: SoundMeasure, slots: Sequence[Slot]) -> Message:
        names = tuple(dict.fromkeys(self._name(slot.element) for slot in slots))
        rooms = tuple(dict.fromkeys(self._design.rooms[slot.room].name for slot in slots if slot.room))
        return Message(
            "pair_advice.cure", measure=measure.text, where=_WHERE.get(measure.key, _ON), names=names, rooms=rooms
        )

    def _name(self, id_: str) -> Message:
        return quoted_name(self._design.elements[id_])

    def _heat(self, receiver: str, placement: Placement) -> Iterator[Message]:
        """The U-value that changes most, and the receiver's dwelling. Both are after all pairs' edits."""
        values = ((self._u_values(slot.room or receiver, slot.element), slot.element) for slot in placement)
        if not (changes := [(value, id_) for value, id_ in values if value and _is_visible(*value)]):
            yield Message("pair_advice.same_u")
            return
        (before, after), id_ = max(changes, key=lambda change: abs(change[0][0] - change[0][1]))
        name = None if len({self._name(slot.element) for slot in placement}) == 1 else self._name(id_)
        yield Message("pair_advice.u_value", name=name, before=before, after=after)
        if effect := self._of_dwellings.get(receiver):
            yield effect

    def _u_values(self, room: str, element: str) -> tuple[float, float] | None:
        """Before and after, of the element's largest surface in a room."""
        surfaces = enumerate(self._design.rooms[room].shape.surfaces)
        if not (own := [(one.inner_area, n) for n, one in surfaces if one.element == element]):
            return None
        before, after = (
            one.prediction.envelopes.transmittances(room)[max(own)[1]] for one in (self._before, self._together)
        )
        return (before.u_value, after.u_value) if before and after else None

    @cached_property
    def _of_dwellings(self) -> dict[str, Message]:
        """By the id of each heated room, a sentence on its dwelling."""
        both = zip(self._before.dwellings, self._together.dwellings, strict=True)
        effects = ((old.energy.group, _effect(old, new)) for old, new in both)
        return {key: effect for group, effect in effects for key in group.spaces}


def _is_visible(before: float, after: float) -> bool:
    """Whether a change of U-value shows in two decimals."""
    return abs(before - after) >= _LEAST_U_CHANGE and round(before, 2) != round(after, 2)


def _effect(old: DwellingVerdict, new: DwellingVerdict) -> Message:
    before, after = (sum(one.energy.thermal.heating_need) / MJ_PER_KWH for one in (old, new))
    effects = []
    if abs(after - before) > _NOTICEABLE * before:
        effects.append(Message("pair_advice.heat", energy=abs(after - before), more=after > before))
    hot, hotter = (one.energy.summer.overheating or 0.0 for one in (old, new))
    if hotter - hot > max(1.0, _NOTICEABLE * hot):
        effects.append(Message("pair_advice.overheats", more=hotter - hot))
    if tipped := newly_failing(old, new):
        effects.append(Message("pair_advice.would_fail", limits=tipped))
    return Message("pair_advice.on_dwelling", effects=tuple(effects))
