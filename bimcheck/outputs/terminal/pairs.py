"""The summary's parts on sound between rooms: its answer, what fails and why, and the lines that mend it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from rich.console import RenderableType
from rich.text import Text

from bimcheck.outputs.summaries.pairs import FailingConstruction, merged_lines, pair_label
from bimcheck.outputs.terminal.layout import counted, first, indented, outcome, plain, rest
from bimcheck.results import Pair, Results

_MOST_FAILURES = 2
_MOST_GAPS = 2
_MOST_LINES = 12
_SENTENCE = re.compile(r'(?>"[^"]*"|.)+?(?:\.(?= )|$)')  # a full stop in a quoted name ends none


def pairs_answer(results: Results) -> Iterator[Text]:
    """How the pairs came out, in one sentence; none if no rooms touch."""
    if not results.pairs:
        return
    if (answer := outcome((pair.status for pair in results.pairs), "pair")) is None:
        predicted = sum(pair.dnt_w is not None for pair in results.pairs)
        answer = plain(f"no verdict; figures for {predicted} of {counted(len(results.pairs), 'pair')}", "bold")
    open_ = len(_undecided(results.pairs))
    yield Text.assemble(plain("Between rooms: ", "bold"), answer, f"; {open_} could not be checked." if open_ else ".")


def between_rooms(
    results: Results, groups: Sequence[FailingConstruction], everything: bool
) -> Iterator[RenderableType]:
    """The worst pair across each construction that fails, then why pairs with a limit have no verdict."""
    spaces = {space.id: space for space in results.spaces}
    shown = first(groups, _MOST_FAILURES, everything)
    said: set[str] = set()
    for group in shown:
        count = f"{group.limit.sound}, {counted(len(group.misses), 'pair')}"
        figures = group.limit.figures + "*" * group.worst.rests_on_assumptions
        yield Text("   ").join([plain(group.construction, "bold"), plain(count), plain(figures, "red")])
        opening = "Worst: " if len(group.misses) > 1 else ""
        yield indented(plain(f"{opening}{pair_label(group.worst, spaces)}; {group.limit.case}.", "dim"))
        if fix := group.worst.fix:
            yield indented(plain(_unsaid(fix.advice, said) or "The fix above covers this too."))
        for pair, limit in group.misses[1:] if everything else ():
            yield indented(plain(f"{pair_label(pair, spaces)}: {limit.figures}", "dim"))
    yield from rest(groups, shown, "failing construction")
    gaps = Counter(_gap(pair) for pair in _undecided(results.pairs)).most_common()
    for gap, number in (kept := first(gaps, _MOST_GAPS, everything)):
        yield plain(f"{counted(number, 'pair')} not checked: {gap}", "yellow")
    yield from rest(gaps, kept, "reason")
    passing = [pair for pair in results.pairs if pair.status == "pass"]
    if passing and not groups:
        closest = min(passing, key=lambda pair: pair.margin or 0.0)
        yield plain(f"Closest to its limit: {pair_label(closest, spaces)}. {closest.status_reason}")


def pair_lines(groups: Sequence[FailingConstruction], everything: bool) -> Iterator[Text]:
    """The lines of all fixes, as TOML. Half of them would mend nothing whole, so a long list is left to `--all`."""
    lines = merged_lines([group.lines for group in groups]).splitlines()
    if len(lines) > _MOST_LINES and not everything:
        yield Text(f"# --all gives the {len(lines)} lines for sound between rooms.", "dim")
    elif lines:
        yield Text("# Between rooms", "dim")
        yield from map(plain, lines)


def _unsaid(advice: str, said: set[str]) -> str:
    """Without the sentences that earlier advice had, which `said` keeps."""
    sentences = [one.strip() for one in _SENTENCE.findall(advice)]
    new = [one for one in sentences if one not in said]
    said.update(sentences)
    return " ".join(new)


def _undecided(pairs: Sequence[Pair]) -> list[Pair]:
    """Those that have a limit but no verdict."""
    return [pair for pair in pairs if pair.status == "not_checked" and pair.limits]


def _gap(pair: Pair) -> str:
    sounds = {limit.sound for limit in pair.limits if limit.value is None}
    gap = pair.airborne_gap if "airborne" in sounds else pair.impact_gap if sounds else None
    return gap or pair.remark
