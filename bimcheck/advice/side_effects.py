"""What a thermal change does to sound, and what the advice on facades does to heat."""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import replace

from bimcheck.advice.energy.proposal import Proposal
from bimcheck.advice.pairs.fixes import Mended
from bimcheck.advice.pairs.search import lack
from bimcheck.advice.recommendation import Recommendation
from bimcheck.common.messages import Message, Text
from bimcheck.design import Design
from bimcheck.design.rooms import Room
from bimcheck.predict.energy.u_values import MEAN
from bimcheck.predict.pairs.prediction import PairSound
from bimcheck.results import SoundShift
from bimcheck.rules.assessment import Assessment
from bimcheck.rules.energy import newly_failing
from bimcheck.rules.pairs import PairVerdict
from bimcheck.thermal.systems import MJ_PER_KWH

_AUDIBLE = 0.05  # dB, of a facade; less is told only if it turns a verdict
_WORTH_TELLING = 0.5  # dB, of a pair
_LEAST_SHARE = 0.001  # of a pair's sound; a loss of 10 dB on such a path costs the pair 0.04 dB

_Turn = tuple[PairVerdict, PairVerdict]
"""A pair before and after."""


def effect_on_facades(
    proposal: Proposal, before: Assessment, after: Assessment, soundproofed: Assessment
) -> tuple[dict[str, SoundShift], tuple[Text, ...]]:
    """The rooms whose facade a proposal changes, and sentences on any harm, also after the advice on facades."""
    shifts, sentences = {}, [proposal.loss] if proposal.loss else []
    if not (proposal.audible or proposal.risk):
        return {}, tuple(sentences)
    both = soundproofed.after(proposal.edits) if soundproofed is not before else None
    if proposal.audible:
        shifts = {shift.space: shift for shift in _shifts(before, after)}
        sentences += (Message("side_effects.harm", harm=harm) for harm in _harm(before, after, soundproofed, both))
    if risk := proposal.risk:
        harms = tuple(_harm(before, after.after(risk.edits), soundproofed, both.after(risk.edits) if both else None))
        if harms:
            sentences.append(Message("side_effects.risk", condition=risk.condition, harms=harms))
    return shifts, tuple(sentences)


def harm_between_rooms(proposal: Proposal, assessment: Assessment, mended: Mended) -> list[Message]:
    """Sentences on any harm, also after the pairs' fixes. Only pairs whose sound passes a changed element count."""
    if not proposal.audible or not (judged := [pair for pair in assessment.pairs.all() if pair.margin is not None]):
        return []
    design, after = assessment.design, assessment.after(proposal.edits)
    heard = {id_ for id_, one in design.elements.items() if one.rating != after.design.elements[id_].rating}
    rooms = {room for id_ in heard for room in design.resolver.rooms_with(id_)}

    def turns(pairs: Iterable[PairVerdict], trial: Assessment) -> list[_Turn]:
        near = (pair for pair in pairs if not rooms.isdisjoint(pair.key))
        return [(pair, trial.pairs.of(*pair.key)) for pair in near if _share(pair.sound, heard, design) >= _LEAST_SHARE]

    sentences, outcomes = [], turns(judged, after)
    tipped = _tipped(outcomes)
    if losses := [one for one in outcomes if _loss(*one) >= _WORTH_TELLING] or tipped:
        sentences.append(
            Message(
                "side_effects.pairs_lose",
                count=len(losses),
                most=max(_loss(*one) for one in losses),
                tipped=_named(tipped, design) if tipped else None,
            )
        )
    cured = [
        new for pair in judged if pair.status == "fail" and (new := mended.after.pairs.of(*pair.key)).status != "fail"
    ]
    if heard and cured and (undone := _tipped(turns(cured, mended.after.after(proposal.edits)))):
        short = max(-(new.margin or 0.0) for _, new in undone)
        sentences.append(Message("side_effects.pairs_undone", pairs=_named(undone, design), short=short))
    return sentences


def with_heat_effects(
    fixes: Mapping[str, Recommendation], before: Assessment, after: Assessment
) -> dict[str, Recommendation]:
    """The advice on facades, which gives `after`, with what it does to heat."""
    homes = {key: n for n, one in enumerate(before.dwellings) for key in one.energy.group.spaces}
    return {
        key: replace(fix, text=(fix.text, *_heat_effect(key, fix, homes[key], before, after))) if key in homes else fix
        for key, fix in fixes.items()
    }


def _shifts(before: Assessment, after: Assessment) -> Iterator[SoundShift]:
    for key in before.design.rooms:
        old, new = before.facades.margin(key), after.facades.margin(key)
        if old is not None and new is not None and (abs(new - old) >= _AUDIBLE or (new < 0) != (old < 0)):
            yield SoundShift(key, old, new)


def _harm(
    before: Assessment, after: Assessment, soundproofed: Assessment, both: Assessment | None
) -> Iterator[Message]:
    def names(shifts: Sequence[SoundShift]) -> tuple[str, ...]:
        return tuple(before.design.rooms[shift.space].name for shift in shifts)

    losses = [shift for shift in _shifts(before, after) if shift.after < shift.before]
    tipped = [shift for shift in losses if shift.after < 0 <= shift.before]
    if losses:
        yield Message(
            "side_effects.facades_lose",
            count=len(losses),
            most=max(shift.before - shift.after for shift in losses),
            tipped=names(tipped),
        )
    known, later = {shift.space for shift in tipped}, _shifts(soundproofed, both) if both else ()
    if undone := [shift for shift in later if shift.after < 0 <= shift.before and shift.space not in known]:
        yield Message("side_effects.facades_undone", rooms=names(undone), short=-min(shift.after for shift in undone))


def _share(sound: PairSound, elements: Set[str], design: Design) -> float:
    near, far = (design.rooms[room].shape.surfaces for room in (sound.source, sound.receiver))
    return sum(
        path.share
        for path in (*sound.airborne_paths, *sound.impact_paths)
        if near[path.source_surface].element in elements or far[path.receiver_surface].element in elements
    )


def _loss(before: PairVerdict, after: PairVerdict) -> float:
    now = {check.code: check.proven_margin for check in after.checks}
    margins = ((check.proven_margin, now.get(check.code)) for check in before.checks)
    return max((old - new for old, new in margins if old is not None and new is not None), default=0.0)


def _tipped(turns: Sequence[_Turn]) -> list[_Turn]:
    return [(before, after) for before, after in turns if before.status != "fail" and after.status == "fail"]


def _named(turns: Sequence[_Turn], design: Design) -> Message:
    worst, _ = max(turns, key=lambda one: lack(one[1], one[0]))
    source, receiver = (design.rooms[key] for key in worst.key)

    def name(room: Room, other: Room) -> str:
        told, storey = room.name_beside(other), room.space.storey
        return f"{told} ({storey})" if told == room.name and storey not in ("", other.space.storey) else told

    return Message(
        "side_effects.pair",
        source=name(source, receiver),
        receiver=name(receiver, source),
        more=len(turns) - 1,
    )


def _heat_effect(room: str, fix: Recommendation, home: int, before: Assessment, after: Assessment) -> Iterator[Message]:
    """`home` is the index of the room's dwelling."""
    design, old = before.design, before.dwellings[home]
    products = {edit.target.selector: design.library.product(edit.value) for edit in fix.edits if edit.key == "product"}
    thermal = {key for key, one in products.items() if one and (one.u_value or one.g_value is not None)}
    glazed = {id_ for change in fix.changes if change.kind == "window" for id_ in change.elements} - thermal
    if kept := [own.value for id_ in glazed if (own := design.elements[id_].u_value)]:
        limit = check.limit if (check := old.check(MEAN)) and check.limit and min(kept) > check.limit else None
        yield Message("side_effects.keeps_u", kept=min(kept), limit=limit)
    if not thermal:
        return
    now, then = (sum(one.prediction.energy.of_room(room).thermal.heating_need) / MJ_PER_KWH for one in (before, after))
    yield Message("side_effects.room_heat", energy=abs(round(then - now)), more=then > now)
    if tipped := newly_failing(old, after.dwellings[home]):
        yield Message("side_effects.would_fail", dwelling=old.energy.group.name, limits=tipped)
