"""Dwellings as their released records, each verdict with the assumptions and the recalled constants behind it."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import cast

from bimcheck.advice.recommendation import Advice, Recommendation
from bimcheck.common.messages import Message
from bimcheck.design.rooms import Room
from bimcheck.evaluation.checks import name_of
from bimcheck.model.provenance import weakest
from bimcheck.project import Project
from bimcheck.results import Assumption, Basis, Dwelling, Requirement
from bimcheck.results.fixes import ElementFix, Fixes, Improvement, Measure, Shift
from bimcheck.rules.assessment import Assessment
from bimcheck.rules.check import Check
from bimcheck.rules.energy import DwellingVerdict
from bimcheck.wording import words
from bimcheck.wording.findings import basis_of
from bimcheck.wording.project_lines import project_lines

# Topics of `Results.assumptions`.
_RULE = ("Energy limits", "Dwellings", "Heating")
_GROUND = ("Soil", "Ground floor", "Ground")
_OPAQUE = ("Layers", "Cavities", "Unheated spaces")
_LOSS = ("U-values", "Thermal bridges", *_OPAQUE, "Neighbours", *_GROUND)
_ENVELOPE = (*_LOSS, "Airtightness", "Thermal mass", "Shading", "Reveals", "Screens", "Glazing", "North", "Climate")
_WINTER = (*_ENVELOPE, "Ventilation")
# Values of `Requirement.recalled`.
_BRIDGES = ("the allowance for thermal bridges",)
_BALANCE = (*_BRIDGES, "Uccle's climate", "the air flows", "the thermal capacity", "the factors on solar gains")
_SYSTEMS = (*_BALANCE, "the systems' efficiencies", "the auxiliaries")

_RESTS_ON: Mapping[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "e_level": ((*_WINTER, "Systems"), (*_SYSTEMS, "the reference energy")),
    "s_level": (_ENVELOPE, (*_BALANCE, "the details of the S-level")),
    "k_level": (_LOSS, (*_BRIDGES, "the rounding")),
    "heating_need": (_WINTER, _BALANCE),
    "primary_energy": ((*_WINTER, "Systems"), _SYSTEMS),
    "overheating": ((*_WINTER, "Summer"), _BALANCE),
    "time_above_25": ((*_WINTER, "Summer"), _BALANCE),
    "u_floor": ((*_OPAQUE, *_GROUND), ()),
    **dict.fromkeys(("u_roof", "u_wall", "u_party_wall", "u_between_dwellings"), (_OPAQUE, ())),
}
"""By a quantity's code: the topics that can move it, and the constants that were not checked against a source."""
_SHIFT_UNITS = {
    "heating_need": "kWh",
    "primary_energy": "kWh",
    "cooling_need": "kWh",
    "overheating": "Kh",
    "heat_load": "W",
}


def dwelling_record(
    verdict: DwellingVerdict, assessment: Assessment, advice: Advice, assumptions: Iterable[Assumption]
) -> Dwelling:
    """Each verdict names only those of the `assumptions` that bear on it."""
    energy, design, rules = verdict.energy, assessment.design, assessment.book.set_on("energy")
    group, found = energy.group, energy.indicators
    made = dict.fromkeys(one.topic for one in assumptions if one.topic != "U-values" or energy.thermal.assumed_share)
    rule = Message("energy.rule", region=rules.name, year=design.project.rules.permit_year) if rules else None
    return Dwelling(
        group.name,
        group.spaces,
        energy.whole.volume,
        energy.whole.loss_area,
        energy.floor_area,
        energy.thermal,
        basis=_basis([design.rooms[key] for key in group.spaces]),
        rule=words(rule) if rule else None,
        summer=energy.summer,
        heat_load=energy.heat_load,
        energy_use=found.use if found else None,
        levels=found.levels if found else None,
        requirements=tuple(_requirement(check, made) for check in verdict.checks),
        fixes=Fixes(
            tuple(map(_element_fix, advice.cures.get(group, ()))),
            tuple(_improvement(one, design.project) for one in advice.improvements.get(group, ())),
        ),
    )


def _requirement(check: Check, made: Iterable[str]) -> Requirement:
    quantity, reason = check.quantity, words(check.reason) if check.reason else None
    record = Requirement(
        check.code,
        name_of(check.code),
        check.value,
        check.limit,
        quantity.descriptor.unit,
        check.margin,
        check.verdict,
        reason,
    )
    if check.margin is None or check.limit is None or check.value is None or check.row is None:
        return record
    topics, constants = _RESTS_ON.get(check.code, ((), ()))
    is_exempt = any(limit.waived for limit in check.limits)
    is_assumed = check.code.startswith("u_") and quantity.basis is not None and quantity.basis.source == "assumption"
    limit = ["the limit"] if check.row.recalled else []
    if not limit and check.limit != check.row.limit:
        limit = ["the allowance on the limit"]
    return replace(
        record,
        margin=round(check.limit - check.value, 2) if is_exempt else check.margin,
        assumptions=(*["U-values"] * is_assumed, *(topic for topic in made if topic in (*_RULE, *topics))),
        recalled=(*limit, *["the exempt share"] * is_exempt, *constants),
        elements=check.elements,
        spaces=check.rooms,
    )


def _element_fix(one: Recommendation) -> ElementFix:
    return ElementFix(
        one.code,
        one.elements,
        words(one.text),
        project_lines(one.edits),
        one.after,
        one.sound,
        words(one.warning) or None,
    )


def _improvement(one: Recommendation, project: Project) -> Improvement:
    return Improvement(
        cast(Measure, one.code),
        words(one.text),
        project_lines(one.edits),
        replaces=tuple(sorted(project.given.intersection(edit.setting for edit in one.edits))),
        shifts=tuple(Shift(name_of(code), _SHIFT_UNITS.get(code, ""), old, new, code) for code, old, new in one.shifts),
        sound=one.sound,
        warning=words(one.warning) or None,
    )


def _basis(rooms: Sequence[Room]) -> Basis | None:
    """The weakest source of the rooms' bases, with their notes, the commonest first."""
    bases = [room.dwelling_basis for room in rooms if room.dwelling_basis]
    if len(notes := Counter(basis.note for basis in bases).most_common()) <= 1:
        return basis_of(bases[0]) if bases else None
    each = tuple(Message("design.rooms_by", count=count, note=note) for note, count in notes)
    return Basis(weakest(basis.source for basis in bases), words(Message("common.items", items=each)))
