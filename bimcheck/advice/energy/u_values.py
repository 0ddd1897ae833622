"""What brings the elements that fail under their maximum U-values."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from math import inf

from bimcheck.advice.energy.glazing import reglazings, replacements
from bimcheck.advice.energy.insulation import Candidate, candidates, insulating, is_cold
from bimcheck.advice.energy.proposal import Proposal
from bimcheck.design.elements import FILLINGS
from bimcheck.design.rooms import unheated_beyond
from bimcheck.predict.energy.u_values import BETWEEN_HEATED, DESCRIPTORS, GLAZING, enclosures
from bimcheck.project.edits import Edit, Target
from bimcheck.rules.assessment import Assessment
from bimcheck.rules.check import Check

_ROUNDS = 3
_MOST_RAISES = 8

_Failures = Mapping[str, Sequence[Check]]
"""By code, of all dwellings."""
_Limits = Mapping[tuple[str, bool], float]
"""By an element's id and whether a heated room or another building lies beyond it."""


def is_over(check: Check) -> bool:
    """Whether it is a maximum U-value that is exceeded."""
    return check.verdict == "fail" and check.quantity.descriptor in DESCRIPTORS


def cures(assessment: Assessment) -> Iterator[tuple[str, Proposal, Assessment]]:
    """For each limit's code, a proposal with which no dwelling fails it, and its trial; none where none is found."""
    design, failing = assessment.design, _failures(assessment)
    options: dict[str, Iterable[Proposal]] = {}
    opaque = {}
    for code, own in failing.items():
        elements = [design.elements[id_] for id_ in _ids(own) if id_ in design.elements]
        if elements and all(element.kind in FILLINGS for element in elements):
            options[code] = (reglazings if code == GLAZING else replacements)(elements, own[0].limit or 0.0, design)
        elif elements:
            opaque[code] = own
    together = _insulation(opaque, assessment)

    def joint_then_alone(code: str) -> Iterator[Proposal]:
        """The joint sizes can lean on another kind's fix, where that also wraps the unheated space."""
        yield together[code]
        yield from _insulation({code: opaque[code]}, assessment).values()

    for code, proposals in (options | {code: joint_then_alone(code) for code in together}).items():
        for proposal in proposals:
            if code not in _failures(after := assessment.after(proposal.edits)):
                yield code, proposal, after
                break


def _failures(assessment: Assessment) -> _Failures:
    found = defaultdict(list)
    for check in (check for dwelling in assessment.dwellings for check in dwelling.checks if is_over(check)):
        found[check.code].append(check)
    return found


def _ids(checks: Iterable[Check]) -> list[str]:
    return list(dict.fromkeys(id_ for check in checks for id_ in check.elements))


def _insulation(failing: _Failures, assessment: Assessment) -> dict[str, Proposal]:
    """All kinds are sized together: insulating towards an unheated space makes it colder for the other elements."""
    design, proposals = assessment.design, {}
    for _ in range(_ROUNDS if failing else 0):
        limits = {
            (id_, code in BETWEEN_HEATED): own[0].limit or 0.0 for code, own in failing.items() for id_ in _ids(own)
        }
        sized = _thicknesses(candidates(design, {id_ for id_, _ in limits}), limits, assessment)
        for code, own in failing.items():
            ids = set(_ids(own))
            if mine := {one: size for one, size in sized.items() if not ids.isdisjoint(one.elements)}:
                proposals[code] = insulating(mine, design)
        if not any(unheated_beyond(one.surface, design.rooms) for one in sized):
            break
        left = _failures(assessment.after([edit for one in proposals.values() for edit in one.edits]))
        widened = {code: [*own, *left.get(code, ())] for code, own in failing.items()}
        if set(_ids(chain(*widened.values()))) == set(_ids(chain(*failing.values()))):
            break
        failing = widened
    return proposals


def _thicknesses(found: Sequence[Candidate], limits: _Limits, assessment: Assessment) -> dict[Candidate, int]:
    """The fewest centimetres on each. Only the ground and unheated spaces need a search, which is one for all."""

    def limit(one: Candidate) -> float:
        return min(limits.get((id_, party), inf) for id_ in one.elements for party in (False, True))

    high = {one: max(1, one.reaching(limit(one))) for one in found}
    sheltered = (one for one in found if one.surface.beyond != "outside" and is_cold(one.surface, assessment.design))
    low = high | dict.fromkeys(sheltered, 1)
    while any(low[one] < high[one] for one in found):
        middle = {one: (low[one] + high[one]) // 2 for one in found}
        over = _still_over(middle, limits, assessment)
        for one in (one for one in found if low[one] < high[one]):
            low[one], high[one] = (middle[one] + 1, high[one]) if one in over else (low[one], middle[one])
    for step in range(_MOST_RAISES):  # where an element's largest surface is not its worst
        if not (over := _still_over(high, limits, assessment)):
            break
        high |= {one: high[one] + 1 + step // 2 for one in over}
    return high


def _still_over(thicknesses: Mapping[Candidate, int], limits: _Limits, assessment: Assessment) -> set[Candidate]:
    owners = {id_: one for one in thicknesses for id_ in one.elements}
    trial = assessment.after(
        [Edit(Target("elements", id_), "u_value", one.own_u_value(thicknesses[one])) for id_, one in owners.items()]
    )
    return {
        owners[part.element]
        for key, envelope in trial.prediction.energy.heated.items()
        for code, part in enclosures(trial.design.rooms[key], trial.design, envelope)
        if part.element in owners and part.u_value > limits.get((part.element, code in BETWEEN_HEATED), inf)
    }
