"""What a thermal change does to the sound between rooms. Only pairs whose sound passes a changed element are tried."""

from collections.abc import Iterator, Mapping, Sequence, Set

from bimcheck.evaluation.fixes.proposal import Proposal
from bimcheck.evaluation.pairs.fix_search import lack
from bimcheck.evaluation.pairs.fix_trial import Bench
from bimcheck.evaluation.pairs.fixes import Mended
from bimcheck.outputs.summaries.pairs import pair_label
from bimcheck.results import Pair, Results
from bimcheck.results.figures import figure

_WORTH_TELLING = 0.5  # dB
_LEAST_SHARE = 0.001  # of a pair's sound; a loss of 10 dB on such a path costs the pair 0.04 dB


def pair_effect(proposal: Proposal, results: Results, mended: Mended, bench: Bench) -> Iterator[str]:
    """Sentences on any harm, also after the pairs' own fixes."""
    design = bench.design
    changed = design.changed(proposal.lines) if proposal.audible and mended.after else {}
    heard = {
        id_ for id_, one in changed.items() if id_ in design.elements and one.rating != design.elements[id_].rating
    }
    if not heard:
        return
    spaces = {space.id: space for space in results.spaces}

    def tried(pairs: Sequence[Pair], with_fixes: bool) -> list[tuple[Pair, Pair]]:
        touched = [pair for pair in pairs if _share(pair, heard, bench) >= _LEAST_SHARE]
        elements = bench.changed(mended.plan if with_fixes else {}, changed) if touched else {}
        return list(zip(touched, bench.all(touched, elements), strict=True))

    def named(pairs: Sequence[tuple[Pair, Pair]]) -> str:
        worst = max(pairs, key=lambda one: lack(one[1], one[0]))[0]
        return pair_label(worst, spaces) + (f" and {len(pairs) - 1} more" if len(pairs) > 1 else "")

    outcomes = tried([results.pairs[n] for n in mended.after], False)
    tipped = _tipped(outcomes)
    if losses := [one for one in outcomes if _loss(*one) >= _WORTH_TELLING] or tipped:
        whose = "One pair of rooms loses" if len(losses) == 1 else f"{len(losses)} pairs of rooms lose up to"
        most = max(_loss(*one) for one in losses)
        yield f"{whose} {figure(most, 1)} dB, and {named(tipped) if tipped else 'none that passes'} would then fail."
    cured = [pair for n, pair in mended.after.items() if results.pairs[n].status == "fail" and pair.status != "fail"]
    if undone := _tipped(tried(cured, True)):
        short = max(-(after.margin or 0.0) for _, after in undone)
        advice = f"The advice between rooms is no longer enough for {named(undone)}"
        yield f"{advice} (up to {figure(short, 1)} dB short)."


def _share(pair: Pair, elements: Set[str], bench: Bench) -> float:
    if all(elements.isdisjoint(bench.elements_of(room)) for room in (pair.source, pair.receiver)):
        return 0.0
    near, far = (bench.design.rooms[room].shape.surfaces for room in (pair.source, pair.receiver))
    paths = (*pair.airborne_paths, *pair.impact_paths)
    return sum(
        path.share
        for path in paths
        if near[path.source_surface].element in elements or far[path.receiver_surface].element in elements
    )


def _loss(before: Pair, after: Pair) -> float:
    now: Mapping[str, float | None] = {limit.sound: limit.margin for limit in after.limits}
    margins = ((limit.margin, now.get(limit.sound)) for limit in before.limits)
    return max((old - new for old, new in margins if old is not None and new is not None), default=0.0)


def _tipped(pairs: Sequence[tuple[Pair, Pair]]) -> list[tuple[Pair, Pair]]:
    return [(before, after) for before, after in pairs if before.status != "fail" and after.status == "fail"]
