"""The thermal fixes of every dwelling. Each change is tried once, on the whole building, by its own lines."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from bimcheck.common.cores import beside
from bimcheck.evaluation.design import Design, parsed
from bimcheck.evaluation.energy.limits import newly_failing
from bimcheck.evaluation.fixes.between_rooms import pair_effect
from bimcheck.evaluation.fixes.limits import cures, failures
from bimcheck.evaluation.fixes.measures import measures
from bimcheck.evaluation.fixes.proposal import Proposal
from bimcheck.evaluation.fixes.sound import sound_effect, sound_lines, with_heat_effects
from bimcheck.evaluation.pairs.fix_trial import Bench
from bimcheck.evaluation.pairs.fixes import mend
from bimcheck.evaluation.words import listed
from bimcheck.project import Project
from bimcheck.results import Dwelling, Results
from bimcheck.results.fixes import ElementFix, Fixes, Improvement, Measure, Shift, SoundShift
from bimcheck.thermal.systems import MJ_PER_KWH

_WORTHWHILE = 0.005  # of a figure; a change that lowers none by this share is not listed

_Outcome = tuple[Dwelling, tuple[SoundShift, ...], str | None]
"""A dwelling after a change, the change in its rooms' facades, and a warning."""


class _Trial(NamedTuple):
    """The dwellings after a change, the change in the rooms' facades, and sentences on any harm to those."""

    dwellings: tuple[Dwelling, ...]
    shifts: tuple[SoundShift, ...]
    on_facades: list[str]


def with_fixes(results: Results, design: Design) -> Results:
    """The design's results with each pair's `fix` and each dwelling's `fixes`."""
    homes = {space.dwelling for space in results.spaces}
    for_sound = sound_lines(results)
    if not (any(homes) or for_sound or failures(results.dwellings)):
        return results
    bench = Bench(design)
    if not results.dwellings:
        return replace(results, pairs=mend(results, bench).pairs)
    cured = cures(results.dwellings, design)
    options = list(measures(design)) if any(homes) else []
    proposals = [*cured.values(), *(proposal for _, proposal in options)]

    with beside(lambda: [_tried(one, design, for_sound) for one in proposals], bool(proposals)) as trials:
        mended = mend(results, bench)
        results = replace(results, pairs=mended.pairs)
        heard = [list(pair_effect(one, results, mended, bench)) for one in proposals]
        spaces = with_heat_effects(results, design)
        outcomes = {
            proposal: list(_outcomes(results.dwellings, trial, on_pairs))
            for proposal, trial, on_pairs in zip(proposals, trials(), heard, strict=True)
        }
    dwellings = []
    for n, dwelling in enumerate(results.dwellings):
        own = {code: (proposal, outcomes[proposal][n]) for code, proposal in cured.items()}
        found = (_improvement(measure, one, dwelling, outcomes[one][n], design.project) for measure, one in options)
        ranked = sorted(filter(_is_worthwhile, found), key=_gain, reverse=True) if dwelling.name in homes else []
        dwellings.append(replace(dwelling, fixes=Fixes(tuple(_element_fixes(dwelling, own)), tuple(ranked))))
    return replace(results, dwellings=tuple(dwellings), spaces=spaces)


def _tried(proposal: Proposal, design: Design, for_sound: str) -> _Trial:
    return _Trial(design.energy(proposal.lines, proposal.drops).dwellings, *sound_effect(proposal, design, for_sound))


def _outcomes(dwellings: Sequence[Dwelling], trial: _Trial, on_pairs: Sequence[str]) -> Iterator[_Outcome]:
    shifts = {shift.space: shift for shift in trial.shifts}
    for old, new in zip(dwellings, trial.dwellings, strict=True):
        tipped = newly_failing(old, new)
        on_limits = [f"It would then fail on {listed(tipped)}."] if tipped else []
        warning = " ".join([*trial.on_facades, *on_pairs, *on_limits])
        yield new, tuple(shifts[key] for key in old.spaces if key in shifts), warning or None


def _element_fixes(dwelling: Dwelling, cured: dict[str, tuple[Proposal, _Outcome]]) -> Iterator[ElementFix]:
    for code, (one,) in failures([dwelling]).items():
        if code in cured:
            proposal, (after, sound, warning) = cured[code]
            value = next(other.value for other in after.requirements if other.code == code)
            advice = f"It passes with {proposal.advice}."
            yield ElementFix(code, one.elements, advice, proposal.lines, value, sound, warning)
        else:
            advice = "No added insulation or product was found that passes. Give the elements their U-values."
            yield ElementFix(code, one.elements, advice, "", None)


def _improvement(
    measure: Measure, proposal: Proposal, dwelling: Dwelling, outcome: _Outcome, project: Project
) -> Improvement:
    after, sound, warning = outcome
    old, new = _figures(dwelling), _figures(after)
    shifts = (Shift(name, unit, value, new[name, unit]) for (name, unit), value in old.items() if (name, unit) in new)
    replaces = project.given & {*parsed(proposal.lines).given, *proposal.drops}
    return Improvement(
        measure, f"{proposal.advice}.", proposal.lines, tuple(sorted(replaces)), tuple(shifts), sound, warning
    )


def _figures(dwelling: Dwelling) -> dict[tuple[str, str], float]:
    """By name and unit. Lower is better in each."""
    use, levels, summer, load = dwelling.energy_use, dwelling.levels, dwelling.summer, dwelling.heat_load
    figures = {
        ("heating need", "kWh"): sum(dwelling.thermal.heating_need) / MJ_PER_KWH,
        ("primary energy", "kWh"): use.primary / MJ_PER_KWH if use else None,
        ("cooling need", "kWh"): sum(summer.cooling_need) / MJ_PER_KWH if summer else None,
        ("overheating", "Kh"): summer.overheating if summer else None,
        ("K-level", ""): levels.k if levels else None,
        ("S-level", ""): levels.s if levels else None,
        ("E-level", ""): levels.e if levels else None,
        ("heat load", "W"): load.total if load else None,
    }
    return {key: value for key, value in figures.items() if value is not None}


def _is_worthwhile(one: Improvement) -> bool:
    return any(shift.before - shift.after > _WORTHWHILE * abs(shift.before) for shift in one.shifts)


def _gain(one: Improvement) -> tuple[float, float]:
    saved = {shift.name: round(shift.before - shift.after, 3) for shift in one.shifts}
    return saved.get("primary energy", 0.0), saved["heating need"]
