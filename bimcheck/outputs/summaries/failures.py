"""Every requirement that is missed, in one form, with its fix."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from bimcheck.common.messages import Message
from bimcheck.outputs.summaries.pairs import FailingConstruction, pair_label, shortfalls
from bimcheck.outputs.summaries.quantities import deciding, decimals
from bimcheck.outputs.summaries.room_checks import check_figures, room_checks
from bimcheck.results import CheckResult, Dwelling, Requirement, Results, SpaceResult
from bimcheck.results.names import room_label
from bimcheck.wording import words

_MOST_MEASURES = 3


@dataclass(frozen=True)
class Failure:
    """One missed requirement of a room, of a dwelling, or of the pairs of rooms that one construction parts."""

    topic: str
    """facade, pairs, energy, or that of a check of a single room."""
    code: str
    """The requirement: "facade", "airborne" or "impact" with "_within" in a dwelling, or an energy limit's code."""
    owners: tuple[str, ...]
    """A room's id, or a dwelling's or a construction's name. With `code`, this tells it from all others."""
    subject: str
    """The owners, for people."""
    title: str
    figures: str
    shortfall: float
    """For ranking within a topic: in dB for sound, and as a share of the limit for energy."""
    fix: str
    """Empty if none was found."""
    lines: str
    """The fix, for the project file."""
    spaces: tuple[str, ...]
    elements: tuple[str, ...]
    """Those to change."""
    rests_on_assumptions: bool


def failures(results: Results) -> list[Failure]:
    """By topic, the worst first."""
    spaces = {space.id: space for space in results.spaces}
    topics = (
        (failure for space in results.spaces for failure in _of_facade(space)),
        (_of_pairs(group, spaces) for group in shortfalls(results)),
        *(
            [_of_room(one, spaces[one.spaces[0]]) for one in own.checks if one.verdict == "fail"]
            for own in room_checks(results)
        ),
        (_of_limit(home, one) for home in results.dwellings for one in home.requirements if one.verdict == "fail"),
    )
    return [failure for topic in topics for failure in sorted(topic, key=lambda one: -one.shortfall)]


def _of_facade(space: SpaceResult) -> Iterator[Failure]:
    if space.facade and space.facade_status == "fail" and (worst := deciding(space)):
        fix = space.facade.fix
        yield Failure(
            topic="facade",
            code="facade",
            owners=(space.id,),
            subject=room_label(space),
            title=f"Too much sound from outside: {worst.name}",
            figures=worst.figures,
            shortfall=-worst.margin,
            fix=fix.advice if fix else "",
            lines=fix.lines if fix else "",
            spaces=(space.id,),
            elements=tuple(id_ for change in fix.changes for id_ in change.elements) if fix else (),
            rests_on_assumptions=worst.plane.rests_on_assumptions,
        )


def _of_pairs(group: FailingConstruction, spaces: Mapping[str, SpaceResult]) -> Failure:
    """Its rooms are the worst pair's receiver and source, then the other receivers."""
    worst, limit, pairs = group.worst, group.limit, [pair for pair, _ in group.misses]
    among = f", the worst of {len(pairs)} pairs" if len(pairs) > 1 else ""
    return Failure(
        topic="pairs",
        code=f"{limit.sound}_within" if group.within else limit.sound,
        owners=group.names[:1],
        subject=group.construction,
        title=f"Too much {limit.sound} sound {group.where}",
        figures=f"{limit.figures}: {pair_label(worst, spaces)}{among}",
        shortfall=-(limit.margin or 0.0),
        fix=worst.fix.advice if worst.fix else "",
        lines=group.lines,
        spaces=tuple(dict.fromkeys([worst.receiver, worst.source, *(pair.receiver for pair in pairs)])),
        elements=tuple(dict.fromkeys(id_ for pair in pairs if pair.fix for id_ in pair.fix.elements)),
        rests_on_assumptions=worst.rests_on_assumptions,
    )


def _of_room(check: CheckResult, space: SpaceResult) -> Failure:
    short = -(check.margin or 0.0)
    return Failure(
        topic=check.topic,
        code=check.name,
        owners=(space.id,),
        subject=room_label(space),
        title=words(Message(f"topics.{check.topic}_failure")),
        figures=check_figures(check),
        shortfall=short,
        fix=words(Message(f"topics.{check.topic}_fix", short=float(f"{short:.4g}"), unit=check.unit)),
        lines="",
        spaces=(space.id,),
        elements=check.elements,
        rests_on_assumptions=check.rests_on_assumptions,
    )


def _of_limit(dwelling: Dwelling, limit: Requirement) -> Failure:
    assert limit.value is not None and limit.limit is not None
    digits = decimals(limit.unit)
    value = f"{limit.value:.{digits}f} {limit.unit}".strip()
    fix, lines = _energy_fix(dwelling, limit)
    return Failure(
        topic="energy",
        code=limit.code,
        owners=(dwelling.name,),
        subject=dwelling.name,
        title=f"{limit.name[0].upper()}{limit.name[1:]} over the limit",
        figures=f"{value}, at most {limit.limit:.{digits}f} ({dwelling.method})",
        shortfall=limit.value / limit.limit - 1 if limit.limit else limit.value,
        fix=fix,
        lines=lines,
        spaces=limit.spaces or dwelling.spaces,
        elements=limit.elements,
        rests_on_assumptions=bool(limit.assumptions),
    )


def _energy_fix(dwelling: Dwelling, limit: Requirement) -> tuple[str, str]:
    """What mends the elements; for a limit on the whole, the changes that lower it most and the lines of the first."""
    if own := [fix for fix in dwelling.fixes.elements if fix.code == limit.code]:
        words = (text for fix in own for text in (fix.advice, fix.warning) if text)
        return " ".join(words), "".join(fix.lines for fix in own)
    helping = [
        (shift, one)
        for one in dwelling.fixes.improvements
        for shift in one.shifts
        if shift.code == limit.code and round(shift.after - shift.before, decimals(limit.unit)) < 0
    ]
    best = sorted(helping, key=lambda pair: pair[0].after)[:_MOST_MEASURES]
    advice = (
        f"{one.advice} That alone gives {shift.after:.{decimals(limit.unit)}f}. {one.warning or ''}".strip()
        for shift, one in best
    )
    return "\n".join(advice), best[0][1].lines if best else ""
