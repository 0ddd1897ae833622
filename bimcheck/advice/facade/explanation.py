"""What to say of a room's remedy."""

from collections import Counter
from collections.abc import Mapping

from bimcheck.advice.facade.sizing import PartGroup, Remedy, Upgrade
from bimcheck.advice.recommendation import counted
from bimcheck.common.messages import Message, Text, things
from bimcheck.predict.facade.parts import SMALL, FacadePart

_MOST_NAMED = 2


def cause(remedy: Remedy) -> Message:
    """The parts that let most sound in."""
    group = remedy.loudest
    return Message(
        "facade_advice.cause",
        count=_count(group),
        name=_name(group, remedy),
        percent=100 * group.share,
        index=_index(group),
        rating=group.present,
        assumed=any(part.insulation.basis.source == "assumption" for part in group.parts),
    )


def cure(remedy: Remedy) -> Text:
    """The ratings that would pass, and the products that have them."""
    if len(remedy.upgrades) > 1:
        each = tuple(
            Message(
                "facade_advice.each",
                index=_index(one.group),
                needed=one.needed,
                name=_name(one.group, remedy),
                offer=_offer(one, 1),
            )
            for one in remedy.upgrades
        )
        return Message("facade_advice.several", within=all(one.products for one in remedy.upgrades), each=each)
    (upgrade,) = remedy.upgrades
    group = upgrade.group
    passing = Message("facade_advice.passing", count=_count(group), index=_index(group), needed=upgrade.needed)
    if upgrade.products:
        sentence = Message("facade_advice.such_as", passing=passing, offer=_offer(upgrade, _MOST_NAMED))
    else:
        sentence = Message("facade_advice.beyond", passing=passing, offer=_offer(upgrade, 1))
    if group is remedy.loudest:
        return sentence
    return Message("facade_advice.other_part", name=_name(group, remedy)), sentence


def _offer(upgrade: Upgrade, most: int) -> Message:
    if upgrade.products:
        return Message("facade_advice.products", ids=tuple(product.id for product in upgrade.products[:most]))
    if upgrade.best is None:
        return Message("facade_advice.no_product")
    return Message("facade_advice.best_product", best=upgrade.best)


def _count(group: PartGroup) -> float:
    return sum(part.size for part in group.parts) if group.category in SMALL else len(group.targets)


def _name(group: PartGroup, remedy: Remedy) -> Message:
    """Its noun, and what tells it from others of its kind that the advice names."""
    named = (remedy.loudest, *(upgrade.group for upgrade in remedy.upgrades))
    alike = [other for other in named if other is not group and _counts(other).keys() & _counts(group).keys()]
    nouns = tuple(
        (things if count == 1 or count % 1 else counted)(noun, count) for noun, count in _counts(group).items()
    )
    is_beside = any(set(other.places) & set(group.places) for other in alike)
    return Message(
        "facade_advice.name",
        nouns=nouns,
        by_rating=is_beside,
        rating=group.present,
        places=group.places if alike and not is_beside else (),
    )


def _counts(group: PartGroup) -> Mapping[str, float]:
    """How many it has of each thing, by that thing's noun."""
    if group.category in SMALL:
        return {group.category: _count(group)}
    return Counter({part.target: _thing(part) for part in group.parts}.values())


def _thing(part: FacadePart) -> str:
    if part.target.key == "empty_opening":
        return "empty opening"
    return "glazed door" if (part.category, part.kind) == ("window", "door") else part.category


def _index(group: PartGroup) -> str:
    return "Dne,Atr" if group.category in SMALL else "R_Atr"
