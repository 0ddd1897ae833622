"""The advice on facades, on pairs and on energy, and what each does to the others."""

from bimcheck.advice.energy.fixes import ranked_advice, tried_proposals
from bimcheck.advice.facade.fixes import facade_fixes
from bimcheck.advice.pairs.fixes import mend
from bimcheck.advice.recommendation import Advice
from bimcheck.advice.side_effects import harm_between_rooms, with_heat_effects
from bimcheck.common.cores import beside
from bimcheck.rules.assessment import Assessment


def advise(assessment: Assessment, only_facades: bool = False) -> Advice:
    """The advice on pairs and on energy takes most of the time of a check."""
    with assessment.prediction.pairs.meanwhile():
        facades, is_heated = facade_fixes(assessment), bool(assessment.dwellings)
    if only_facades:
        return Advice(facades)
    soundproofed = assessment.after([edit for fix in facades.values() for edit in fix.edits])
    with beside(lambda: tried_proposals(assessment, soundproofed), is_heated) as tried:
        mended = mend(assessment)
        facades = with_heat_effects(facades, assessment, soundproofed)
        trials = [(trial, harm_between_rooms(trial.proposal, assessment, mended)) for trial in tried()]
    return Advice(facades, mended.fixes, *ranked_advice(assessment, trials))
