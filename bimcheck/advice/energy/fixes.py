"""The thermal fixes of every dwelling. Each change is tried once, on the whole building."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from bimcheck.advice.energy.measures import measures
from bimcheck.advice.energy.proposal import Proposal
from bimcheck.advice.energy.u_values import cures, is_over
from bimcheck.advice.recommendation import Recommendation
from bimcheck.advice.side_effects import effect_on_facades
from bimcheck.common.messages import Message, Text
from bimcheck.predict.energy.dwellings import DwellingEnergy, HeatedGroup
from bimcheck.results import SoundShift
from bimcheck.rules.assessment import Assessment
from bimcheck.rules.check import Check
from bimcheck.rules.energy import DwellingVerdict, newly_failing
from bimcheck.thermal.systems import MJ_PER_KWH

_WORTHWHILE = 0.005  # of a figure; a change that lowers none by this share is not listed

_ByDwelling = dict[HeatedGroup, list[Recommendation]]


class Trial(NamedTuple):
    """A proposal, and for each dwelling what it does there. The warnings of those are on the dwelling's own limits."""

    proposal: Proposal
    is_cure: bool
    outcomes: Sequence[Recommendation]
    on_facades: tuple[Text, ...]


def tried_proposals(assessment: Assessment, soundproofed: Assessment) -> list[Trial]:
    """The cures of the maximum U-values, then the improvements. `soundproofed` has the advice on facades."""

    def tried(code: str, proposal: Proposal, after: Assessment, is_cure: bool) -> Trial:
        sound, on_facades = effect_on_facades(proposal, assessment, after, soundproofed)
        both = zip(assessment.dwellings, after.dwellings, strict=True)
        return Trial(proposal, is_cure, [_outcome(code, proposal, old, new, sound) for old, new in both], on_facades)

    has_homes = any(one.energy.group.kind == "dwelling" for one in assessment.dwellings)
    options = measures(assessment.design) if has_homes else ()
    return [
        *(tried(code, proposal, after, True) for code, proposal, after in cures(assessment)),
        *(tried(measure, proposal, assessment.after(proposal.edits), False) for measure, proposal in options),
    ]


def ranked_advice(
    assessment: Assessment, trials: Sequence[tuple[Trial, Sequence[Text]]]
) -> tuple[_ByDwelling, _ByDwelling]:
    """Each dwelling's cures and improvements. A trial comes with the harm that it does between rooms."""
    cured, improved = {}, {}
    for n, dwelling in enumerate(assessment.dwellings):
        own = [
            (trial.is_cure, replace(trial.outcomes[n], warning=(*trial.on_facades, *harm, *trial.outcomes[n].warning)))
            for trial, harm in trials
        ]
        found, group = {one.code: one for is_cure, one in own if is_cure}, dwelling.energy.group
        cured[group] = [_cure(check, found.get(check.code)) for check in dwelling.checks if is_over(check)]
        worthwhile = (one for is_cure, one in own if not is_cure and group.kind == "dwelling" and _is_worthwhile(one))
        improved[group] = sorted(worthwhile, key=_gain, reverse=True)
    return cured, improved


def _outcome(
    code: str, proposal: Proposal, old: DwellingVerdict, new: DwellingVerdict, sound: Mapping[str, SoundShift]
) -> Recommendation:
    before, after, check = _figures(old.energy), _figures(new.energy), new.check(code)
    tipped = newly_failing(old, new)
    return Recommendation(
        Message("common.sentence", items=(proposal.text,)),
        proposal.edits,
        check.value if check else None,
        code=code,
        shifts=tuple((name, value, after[name]) for name, value in before.items() if name in after),
        sound=tuple(sound[key] for key in old.energy.group.spaces if key in sound),
        warning=(Message("energy_advice.would_fail", limits=tipped),) if tipped else (),
    )


def _cure(check: Check, found: Recommendation | None) -> Recommendation:
    if found:
        return replace(found, text=Message("energy_advice.passes", change=found.text), elements=check.elements)
    text = Message("energy_advice.nothing")
    return Recommendation(text, elements=check.elements, code=check.code)


def _figures(dwelling: DwellingEnergy) -> dict[str, float]:
    """By code; energy is in kWh a year. Lower is better in each."""
    found = dwelling.indicators
    figures = {
        "heating_need": sum(dwelling.thermal.heating_need) / MJ_PER_KWH,
        "primary_energy": found.use.primary / MJ_PER_KWH if found else None,
        "cooling_need": sum(dwelling.summer.cooling_need) / MJ_PER_KWH,
        "overheating": dwelling.summer.overheating,
        "k_level": found.levels.k if found else None,
        "s_level": found.levels.s if found else None,
        "e_level": found.levels.e if found else None,
        "heat_load": dwelling.heat_load.total,
    }
    return {code: value for code, value in figures.items() if value is not None}


def _is_worthwhile(one: Recommendation) -> bool:
    return any(before - after > _WORTHWHILE * abs(before) for _, before, after in one.shifts)


def _gain(one: Recommendation) -> tuple[float, float]:
    saved = {code: round(before - after, 3) for code, before, after in one.shifts}
    return saved.get("primary_energy", 0.0), saved["heating_need"]
