"""Pairs of rooms as their released records, and what they mean for each room."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf
from typing import Literal

from bimcheck.advice.recommendation import Recommendation
from bimcheck.common.messages import Message, Text
from bimcheck.design.rooms import Room
from bimcheck.evaluation.checks import name_of
from bimcheck.predict.pairs.prediction import PairSound
from bimcheck.results import Pair, PairFix, PairLimit, SpaceResult, Verdict, WorstPair
from bimcheck.results.names import housed_name
from bimcheck.rules.pairs import PairJudge, PairVerdict, figures_of
from bimcheck.wording import words
from bimcheck.wording.findings import basis_of
from bimcheck.wording.project_lines import project_lines


def predicted_pair(sound: PairSound) -> Pair:
    """Without a verdict."""
    return Pair(
        sound.source,
        sound.receiver,
        sound.area,
        sound.junctions,
        r_w=sound.r_w,
        dnt_w=sound.dnt_w,
        c=sound.c,
        ctr=sound.ctr,
        ln_w=sound.ln_w,
        lnt_w=sound.lnt_w,
        airborne_paths=sound.airborne_paths,
        impact_paths=sound.impact_paths,
        dnt=sound.dnt,
        lnt=sound.lnt,
        basis=basis_of(sound.basis) if sound.basis else None,
        airborne_gap=words(sound.airborne_gap) if sound.airborne_gap else None,
        impact_gap=words(sound.impact_gap) if sound.impact_gap else None,
    )


def pair_record(pair: PairVerdict, fix: Recommendation | None) -> Pair:
    """With its verdict and its fix."""
    return replace(
        predicted_pair(pair.sound),
        status=pair.status,
        status_reason=words(pair.reason),
        remark=words(pair.remarks),
        limits=tuple(_limits(pair)),
        fix=PairFix(words(fix.text), fix.elements, project_lines(fix.edits), fix.after) if fix else None,
    )


def pairs_status(room: Room, into: Sequence[PairVerdict], judge: PairJudge) -> tuple[Verdict, Text]:
    """Of the sound that reaches a room, with its reason. A pass needs a verdict on every pair that has a limit."""

    def source(pair: PairVerdict) -> str:
        return judge.design.rooms[pair.sound.source].name_beside(room)

    def worst(pairs: Sequence[PairVerdict]) -> PairVerdict:
        return min(pairs, key=lambda pair: _badness(pair.margin, pair.sound.dnt_w))

    if exempt := judge.exemption(room):
        return "not_checked", exempt
    if failing := [pair for pair in into if pair.status == "fail"]:
        figures = tuple(map(figures_of, worst(failing).failing))
        return "fail", Message(
            "pairs.room_fails", source=source(worst(failing)), more=len(failing) - 1, figures=figures
        )
    for pair in into:
        if pair.status == "not_checked" and (pair.checks or pair.demand.in_doubt):
            return "not_checked", Message("pairs.room_in_doubt", source=source(pair), reason=pair.reason)
    if passing := [pair for pair in into if pair.status == "pass"]:
        return "pass", Message("pairs.room_passes", source=source(worst(passing)), reason=worst(passing).reason)
    return "not_checked", Message("pairs.room_has_no_limit")


def with_worst_pairs(spaces: Sequence[SpaceResult], pairs: Sequence[Pair]) -> tuple[SpaceResult, ...]:
    """The spaces with each one's worst pair in and out."""
    by_id = {space.id: space for space in spaces}
    ins: dict[str, WorstPair] = {}
    outs: dict[str, WorstPair] = {}
    for index, pair in sorted(enumerate(pairs), key=lambda item: _badness(item[1].margin, item[1].dnt_w)):
        for found, room, other in ((ins, pair.receiver, pair.source), (outs, pair.source, pair.receiver)):
            if room not in found:
                found[room] = _in_short(index, pair, housed_name(by_id[other]))
    return tuple(replace(space, worst_in=ins.get(space.id), worst_out=outs.get(space.id)) for space in spaces)


def _limits(pair: PairVerdict) -> Iterator[PairLimit]:
    for check in pair.checks:
        if check.limit is not None and check.row:
            is_bare = check.quantity.detail.lnt_w != pair.sound.lnt_w
            case = Message("pairs.case", case=check.row.case, bare=is_bare, recalled=check.row.recalled)
            sound: Literal["airborne", "impact"] = "impact" if check.topic == "impact" else "airborne"
            yield PairLimit(
                sound, name_of(check.code), check.value, check.limit, check.proven_margin, check.verdict, words(case)
            )


def _in_short(index: int, pair: Pair, other: str) -> WorstPair:
    figures = (pair.dnt_w, pair.lnt_w, pair.margin)
    advice = pair.fix.advice if pair.fix else None
    return WorstPair(index, other, *figures, pair.status, pair.status_reason, pair.rests_on_assumptions, advice)


def _badness(*figures: float | None) -> tuple[float, ...]:
    """Sorts the worst first. Rounded, so that the last bits do not choose between like pairs."""
    return tuple(inf if value is None else round(value, 6) for value in figures)
