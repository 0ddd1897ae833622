"""The rooms' remedies, made to agree with each other and tried out."""

from collections.abc import Iterable, Mapping
from math import inf
from typing import NamedTuple

from bimcheck.advice.facade.explanation import cause, cure
from bimcheck.advice.facade.sizing import HIGHEST_RATING, Remedy, Upgrade, find_remedy, offers
from bimcheck.advice.recommendation import Recommendation
from bimcheck.common.messages import Message
from bimcheck.predict.facade.parts import PartKey
from bimcheck.project.edits import Edit, Target
from bimcheck.results import Change
from bimcheck.rules.assessment import Assessment

_RESERVES = (0.5, 1.0, 1.5, 2.0, 3.0)
"""In dB. A product or a neighbour's change can switch a sum to or from whole decibels; then we aim this much higher."""


class Replacement(NamedTuple):
    """A product of the library, or else a bare rating. `atr` is what it gives at its size, in dB."""

    atr: float
    product: str | None = None


_Replacements = Mapping[PartKey, Replacement]


def facade_fixes(assessment: Assessment) -> dict[str, Recommendation]:
    """A fix for each failing room, by id. Each holds on its own, and with the edits of all others.

    An element that rooms share gets the best that any of them needs. Should the others' edits tip a room that only
    just passed, that room gets a fix too.
    """
    judge = assessment.facades
    before = {key: least for key in assessment.design.rooms if (least := judge.margin(key)) is not None}
    if not (failing := [key for key in before if before[key] < 0]):
        return {}

    def margin(trial: Assessment, key: str) -> float:
        return -inf if (found := trial.facades.margin(key)) is None else found

    products = offers(assessment.design.library)
    remedies = {key: find_remedy(judge, key, products) for key in failing}
    for reserve in (*_RESERVES, None):
        agreed = _strongest(remedies.values())
        own = {key: {target: agreed[target] for target in _replacements(one)} for key, one in remedies.items()}
        alone = {key: margin(assessment.after(_edits(new)), key) for key, new in own.items() if new}
        together = assessment.after(_edits(agreed))
        mendable = (key for key in before if key in alone or key not in remedies)
        short = [key for key in mendable if alone.get(key, 0.0) < 0 or margin(together, key) < 0]
        if not short or reserve is None:
            break
        remedies |= {key: find_remedy(judge, key, products, reserve) for key in short}
    return {
        key: _fix(remedy, own[key], alone.get(key), key in failing)
        for key, remedy in remedies.items()
        if key in failing or remedy.upgrades
    }


def _replacements(remedy: Remedy) -> _Replacements:
    found: dict[PartKey, Replacement] = {}
    for upgrade in remedy.upgrades:
        first = next(iter(upgrade.products), None)
        new = (
            Replacement((first.atr or 0.0) - upgrade.group.oversize, first.id) if first else Replacement(upgrade.needed)
        )
        found |= dict.fromkeys(upgrade.group.targets, new)
    return found


def _strongest(remedies: Iterable[Remedy]) -> _Replacements:
    every = (item for remedy in remedies for item in _replacements(remedy).items())
    return dict(sorted(every, key=lambda item: item[1].atr))


def _edits(replacements: _Replacements) -> tuple[Edit, ...]:
    def edit(part: PartKey, new: Replacement) -> Edit:
        rating = {"dne_w" if part.key in ("vent", "shutter_box") else "rw": new.atr, "c": 0, "ctr": 0}
        return Edit(
            Target(part.table, part.id), part.key or ("product" if new.product else "rating"), new.product or rating
        )

    return tuple(edit(*item) for item in sorted(replacements.items(), key=lambda item: item[0].table))


def _fix(remedy: Remedy, replacements: _Replacements, margin: float | None, fails: bool) -> Recommendation:
    opening = cause(remedy) if fails else Message("facade_advice.only_just")
    if margin is None or margin < 0:
        return Recommendation((opening, Message("facade_advice.nothing", highest=HIGHEST_RATING)))
    sentences = [opening, cure(remedy)]
    if less := max(upgrade.group.oversize for upgrade in remedy.upgrades):
        sentences.append(Message("facade_advice.oversize", less=less))
    if replacements != _replacements(remedy):
        sentences.append(Message("facade_advice.shared"))
    return Recommendation(tuple(sentences), _edits(replacements), margin, changes=tuple(map(_change, remedy.upgrades)))


def _change(upgrade: Upgrade) -> Change:
    group = upgrade.group
    elements = tuple(target.id for target in group.targets if target.table == "elements")
    return Change(group.category, elements, group.present, float(upgrade.needed), tuple(p.id for p in upgrade.products))
