"""From the figures of one room or dwelling in two checks to the entries of a difference."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from bimcheck.outputs.diff.causes import Cause, moved
from bimcheck.outputs.diff.difference import Entry, Kind
from bimcheck.outputs.diff.figures import Figure, Figures
from bimcheck.results import Verdict

NO_CAUSE = "no cause found in the elements, sizes and settings that the results hold"

Ranked = tuple[float, Entry]
"""With the size of its change, in units of the figure's noise."""


@dataclass(frozen=True)
class Owner:
    """A room or a dwelling: its name for people, and its rooms' ids in the new check."""

    name: str
    spaces: tuple[str, ...]


def changes(subject: Owner, old: Figures, new: Figures, causes: Sequence[Cause]) -> Iterator[Ranked]:
    for key, figure in (old | new).items():
        before, after = old.get(key), new.get(key)
        if kind := kind_of(before, after):
            depends_on = figure.depends_on | (before or figure).depends_on
            own = [cause.text for cause in causes if cause.bears_on & depends_on]
            if before and after and (limit := moved("limit", before.limit, after.limit, after.unit, after.digits)):
                own.append(limit)
            own += verdict_causes(kind, before, after)
            yield entry_of(kind, subject, figure, before, after, own or [NO_CAUSE])


def verdict_causes(kind: Kind, before: Figure | None, after: Figure | None) -> Iterator[str]:
    """Why a figure is not checked, or was not."""
    if kind == "no_longer_checked" and after and after.reason:
        yield after.reason
    if before and before.verdict == "not_checked" and before.reason and kind in ("newly_checked", "newly_fails"):
        yield f"not checked before: {before.reason}"


def other_failure(subject: Owner, before: Verdict | None, reason: str) -> Ranked:
    """A room that now fails for something that no figure follows."""
    text = "the room now fails"
    return 0.0, Entry(
        "newly_fails", subject.name, subject.spaces, "status", "", None, None, before, "fail", text, (reason,)
    )


def arrival(subject: Owner, text: str, figures: Figures) -> Iterator[Ranked]:
    """What was added, and each of its failures, which are all new."""
    yield 0.0, Entry("added", subject.name, subject.spaces, "", "", None, None, None, None, text, ())
    for figure in figures.values():
        if figure.verdict == "fail":
            yield entry_of("newly_fails", subject, figure, None, figure, [text])


def departure(name: str, text: str, figures: Figures) -> Ranked:
    """A failure that goes with its room is not called fixed."""
    failed = [figure.name for figure in figures.values() if figure.verdict == "fail"]
    text += f"; it failed on {', '.join(failed)}" if failed else ""
    return 0.0, Entry("removed", name, (), "", "", None, None, "fail" if failed else None, None, text, ())


def kind_of(before: Figure | None, after: Figure | None) -> Kind | None:
    was, now = ((one and one.verdict) or "not_checked" for one in (before, after))
    if was != now and ("fail" in (was, now) or not any(one and one.only_failure_counts for one in (before, after))):
        if now == "pass":
            return "fixed" if was == "fail" else "newly_checked"
        return "newly_fails" if now == "fail" else "no_longer_checked"
    if before is None or after is None or before.value is None or after.value is None:
        return None
    step = round(after.value - before.value, 5)
    if abs(step) < max(after.noise, after.noise_share * abs(before.value)):
        return None
    return "better" if (step > 0) == after.more_is_better else "worse"


def entry_of(
    kind: Kind, subject: Owner, figure: Figure, before: Figure | None, after: Figure | None, causes: Sequence[str]
) -> Ranked:
    was, now = (None if one is None or one.value is None else round(one.value, 3) + 0.0 for one in (before, after))
    entry = Entry(
        kind=kind,
        subject=subject.name,
        spaces=subject.spaces,
        quantity=figure.name,
        unit=figure.unit,
        before=was,
        after=now,
        verdict_before=before.verdict if before else None,
        verdict_after=after.verdict if after else None,
        text=_text(kind, figure, was, now),
        causes=tuple(dict.fromkeys(causes)),
    )
    noise = max(figure.noise, figure.noise_share * abs(was or 0.0))
    return (0.0 if was is None or now is None else abs(now - was) / noise), entry


def _text(kind: Kind, figure: Figure, was: float | None, now: float | None) -> str:
    spec, unit = f"{'+' if figure.signed else ''}.{figure.digits}f", f" {figure.unit}".rstrip()
    limit = "" if figure.limit is None else f"{figure.limit:.{figure.digits}f}"
    if was is not None and now is not None:
        step = round(now, figure.digits) - round(was, figure.digits)
        text = f"{figure.name} {was:{spec}} to {now:{spec}}{unit} ({step:+.{figure.digits}f})"
    elif now is not None:
        text = f"{figure.name} {now:{spec}}{unit}"
    elif was is not None:
        text = f"{figure.name} was {was:{spec}}{unit}"
    elif limit:
        verb = {"newly_fails": "has an element", "fixed": "no longer fails for an element"}.get(kind, "had an element")
        return f"{figure.name}: the room {verb} over {limit}{unit}"
    else:
        text = figure.name
    return f"{text}, at {'least' if figure.more_is_better else 'most'} {limit}" if limit else text
