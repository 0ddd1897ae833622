"""What brings the elements that fail under their maximum U-values."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from math import inf

from bimcheck.evaluation.design import Design
from bimcheck.evaluation.envelope.paths import find_envelopes
from bimcheck.evaluation.fixes.glazing import replacements
from bimcheck.evaluation.fixes.insulation import Construction, constructions, insulating, is_cold
from bimcheck.evaluation.fixes.proposal import Proposal
from bimcheck.evaluation.rooms import SLIVER, is_party, unheated_beyond
from bimcheck.library.overrides import FILLINGS
from bimcheck.model.building import Sourced
from bimcheck.results import Dwelling, Requirement

_PARTY = ("u_party_wall", "u_between_dwellings")
_ROUNDS = 3
_MOST_RAISES = 8

_Failures = Mapping[str, Sequence[Requirement]]
"""By code, of all dwellings."""
_Limits = Mapping[tuple[str, bool], float]
"""By an element's id and whether a heated room or another building lies beyond it."""


def failures(dwellings: Iterable[Dwelling]) -> _Failures:
    """The maximum U-values that are exceeded."""
    found = defaultdict(list)
    for one in (one for dwelling in dwellings for one in dwelling.requirements):
        if one.verdict == "fail" and one.code.startswith("u_"):
            found[one.code].append(one)
    return found


def cures(dwellings: Sequence[Dwelling], design: Design) -> dict[str, Proposal]:
    """By the requirement's code, a proposal with which no dwelling fails it; none where the search finds none."""
    failing = failures(dwellings)
    options: dict[str, Iterable[Proposal]] = {}
    opaque = {}
    for code, own in failing.items():
        elements = [design.elements[id_] for id_ in _ids(own) if id_ in design.elements]
        if elements and all(element.kind in FILLINGS for element in elements):
            options[code] = replacements(elements, own[0].limit or 0.0, design)
        elif elements:
            opaque[code] = own
    together = _insulation(opaque, design)

    def joint_then_alone(code: str) -> Iterator[Proposal]:
        """The joint sizes can lean on another kind's fix, where that also wraps the unheated space."""
        yield together[code]
        yield from _insulation({code: opaque[code]}, design).values()

    options |= {code: joint_then_alone(code) for code in together}

    def cure(code: str) -> Proposal | None:
        return next((one for one in options[code] if code not in failures(design.energy(one.lines).dwellings)), None)

    return {code: proposal for code in options if (proposal := cure(code))}


def _ids(requirements: Iterable[Requirement]) -> list[str]:
    return list(dict.fromkeys(id_ for one in requirements for id_ in one.elements))


def _insulation(failing: _Failures, design: Design) -> dict[str, Proposal]:
    """All kinds are sized together: insulating towards an unheated space makes it colder for the other elements."""
    proposals: dict[str, Proposal] = {}
    for _ in range(_ROUNDS if failing else 0):
        limits = {(id_, code in _PARTY): own[0].limit or 0.0 for code, own in failing.items() for id_ in _ids(own)}
        sized = _thicknesses(constructions(design, {id_ for id_, _ in limits}), limits, design)
        for code, own in failing.items():
            ids = set(_ids(own))
            if mine := {one: size for one, size in sized.items() if not ids.isdisjoint(one.elements)}:
                proposals[code] = insulating(mine, design)
        if not any(unheated_beyond(one.surface, design.rooms) for one in sized):
            break
        left = failures(design.energy("".join(one.lines for one in proposals.values())).dwellings)
        widened = {code: [*own, *left.get(code, ())] for code, own in failing.items()}
        if set(_ids(chain(*widened.values()))) == set(_ids(chain(*failing.values()))):
            break
        failing = widened
    return proposals


def _thicknesses(found: Sequence[Construction], limits: _Limits, design: Design) -> dict[Construction, int]:
    """The fewest centimetres on each. Only the ground and unheated spaces need a search, which is one for all."""

    def limit(one: Construction) -> float:
        return min(limits.get((id_, party), inf) for id_ in one.elements for party in (False, True))

    high = {one: max(1, one.reaching(limit(one))) for one in found}
    low = {one: 1 if one.surface.beyond != "outside" and is_cold(one.surface, design) else high[one] for one in found}
    while any(low[one] < high[one] for one in found):
        middle = {one: (low[one] + high[one]) // 2 for one in found}
        over = _still_over(middle, limits, design)
        for one in (one for one in found if low[one] < high[one]):
            low[one], high[one] = (middle[one] + 1, high[one]) if one in over else (low[one], middle[one])
    for step in range(_MOST_RAISES):  # where an element's largest surface is not its worst
        if not (over := _still_over(high, limits, design)):
            break
        high |= {one: high[one] + 1 + step // 2 for one in over}
    return high


def _still_over(thicknesses: Mapping[Construction, int], limits: _Limits, design: Design) -> set[Construction]:
    owners = {id_: one for one in thicknesses for id_ in one.elements}
    elements = dict(design.elements)
    for id_, one in owners.items():
        u_value = Sourced(one.own_u_value(thicknesses[one]), "project")
        elements[id_] = replace(elements[id_], u_value=u_value, u_value_is_bare=False)
    envelopes, over = find_envelopes(design.rooms, elements, design.project), set()
    for room in (room for room in design.rooms.values() if room.heated):
        for path in envelopes[room.id].paths:
            id_, party = path.surface.element or "", is_party(path.surface, room, design.rooms)
            if id_ in owners and path.transmittance and min(path.area, path.surface.inner_area) >= SLIVER:
                value = path.transmittance.u_value * (1.0 if party else path.reduction)
                if value > limits.get((id_, party), value):
                    over.add(owners[id_])
    return over
