"""The rooms' remedies made to agree with each other, tried out, and put in words and in lines for the project file."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from bimcheck.evaluation.facade.demand import Demand, least_margin
from bimcheck.evaluation.facade.parts import SMALL, Part, Side, Target
from bimcheck.evaluation.facade.remedy import HIGHEST_RATING, Group, Remedy, Upgrade, bare, find_remedy, offers
from bimcheck.evaluation.words import quoted
from bimcheck.library import Library
from bimcheck.model.building import Rating
from bimcheck.results import Change, Fix

_RESERVES = (0.5, 1.0, 1.5, 2.0, 3.0)
"""In dB. A product or a neighbour's change can switch a sum to or from whole decibels; then we aim this much higher."""
_MOST_NAMED = 2


@dataclass(frozen=True)
class Choice:
    """What replaces a part: a product of the library, or else a bare rating."""

    rating: Rating
    product: str | None
    oversize: int = 0
    """What the product loses at this size, in dB."""

    @property
    def atr(self) -> float:
        return self.rating.rw + (self.rating.ctr or 0.0) - self.oversize


Choices = Mapping[Target, Choice]


@dataclass(frozen=True)
class Case:
    """A room with a verdict. `rebuilt` gives its planes as the next check would find them after some choices."""

    demand: Demand
    sides: Sequence[Side]
    rebuilt: Callable[[Choices], Sequence[Side]]

    def margin(self, choices: Choices) -> float:
        return least_margin(self.demand, self.rebuilt(choices))


def find_fixes(cases: Mapping[str, Case], failing: Iterable[str], library: Library) -> dict[str, Fix]:
    """A fix for each failing room, by id. Each holds on its own, and with the lines of all others.

    An element that rooms share gets the best that any of them needs. Should the others' lines tip a room that only
    just passed, that room gets a fix too.
    """
    failing = list(failing)
    if not failing:
        return {}
    products = offers(library)
    remedies = {key: find_remedy(cases[key].demand, cases[key].sides, products) for key in failing}
    for reserve in (*_RESERVES, None):
        agreed = _strongest(remedies.values())
        own = {key: {target: agreed[target] for target in _choices(one)} for key, one in remedies.items()}
        margins = {key: cases[key].margin(choices) for key, choices in own.items() if choices}
        short = [
            key
            for key, case in cases.items()
            if (key in margins or (key not in remedies and _is_touched(case, agreed)))
            and (margins.get(key, 0.0) < 0 or case.margin(agreed) < 0)
        ]
        if not short or reserve is None:
            break
        remedies |= {key: find_remedy(cases[key].demand, cases[key].sides, products, reserve) for key in short}
    return {
        key: _fix(remedy, own[key], margins.get(key), key in failing)
        for key, remedy in remedies.items()
        if key in failing or remedy.upgrades
    }


def _choices(remedy: Remedy) -> Choices:
    choices: dict[Target, Choice] = {}
    for upgrade in remedy.upgrades:
        first = next(iter(upgrade.products), None)
        choice = Choice(bare(upgrade.needed), None)
        if first and first.rating:
            choice = Choice(first.rating, first.id, upgrade.group.oversize)
        choices |= dict.fromkeys(upgrade.group.targets, choice)
    return choices


def _strongest(remedies: Iterable[Remedy]) -> Choices:
    every = (item for remedy in remedies for item in _choices(remedy).items())
    return dict(sorted(every, key=lambda item: item[1].atr))


def _is_touched(case: Case, choices: Choices) -> bool:
    leaves = (leaf for side in case.sides for surface in side.plane.surfaces for leaf in surface.build_up)
    return any(Target("elements", leaf.element or "") in choices for leaf in leaves)


def _fix(remedy: Remedy, choices: Choices, margin: float | None, fails: bool) -> Fix:
    opening = _cause(remedy) if fails else "It passes only just, and would not after the other rooms' changes."
    if margin is None or margin < 0:
        return Fix(f"{opening} No ratings up to {HIGHEST_RATING} dB were found that make it pass.", (), "", None)
    sentences = [opening, _cure(remedy)]
    if less := max(upgrade.group.oversize for upgrade in remedy.upgrades):
        sentences.append(f"At this size a library window counts up to {less} dB less than listed (EN 14351-1).")
    if choices != _choices(remedy):
        sentences.append("The lines ask more of an element that another room shares.")
    return Fix(" ".join(sentences), tuple(map(_change, remedy.upgrades)), _lines(choices), margin)


def _change(upgrade: Upgrade) -> Change:
    group = upgrade.group
    elements = tuple(target.id for target in group.targets if target.table == "elements")
    return Change(group.category, elements, group.present, float(upgrade.needed), tuple(p.id for p in upgrade.products))


def _cause(remedy: Remedy) -> str:
    group = remedy.loudest
    assumed = ", assumed" if any(part.insulation.basis.source == "assumption" for part in group.parts) else ""
    verb = "lets" if _count(group) == 1 else "let"
    rating = f"{_quantity(group)} {group.present:.0f} dB{assumed}"
    return f"The {_name(group, remedy)} {verb} in {100 * group.share:.0f} % of the sound ({rating})."


def _cure(remedy: Remedy) -> str:
    if len(remedy.upgrades) > 1:
        each = (
            f"{_quantity(u.group)} {u.needed} dB for the {_name(u.group, remedy)} ({_offer(u, 1)})"
            for u in remedy.upgrades
        )
        within = all(upgrade.products for upgrade in remedy.upgrades)
        opening = "No single product is enough" if within else "Nothing in the library is enough"
        return f"{opening}. Together these would pass: {'; '.join(each)}."
    (upgrade,) = remedy.upgrades
    group, single = upgrade.group, _count(upgrade.group) == 1
    subject = "One" if single else "Others"
    if group is not remedy.loudest:
        subject = f"No product for that is enough, but replacing the {_name(group, remedy)} is. {subject}"
    passing = f"{subject} with {_quantity(group)} of {upgrade.needed} dB or more would pass"
    if upgrade.products:
        return f"{passing}, such as {_offer(upgrade, _MOST_NAMED)}."
    return f"{passing}. Nothing in the library is enough ({_offer(upgrade, 1)})."


def _offer(upgrade: Upgrade, most: int) -> str:
    if upgrade.products:
        return " or ".join(f'"{product.id}"' for product in upgrade.products[:most])
    return "the library has none" if upgrade.best is None else f"the library's best has {upgrade.best:g} dB"


def _count(group: Group) -> float:
    if group.category in SMALL:
        return sum(part.size for part in group.parts)
    return len(group.targets)


def _name(group: Group, remedy: Remedy) -> str:
    """Its noun, and what tells it from others of its kind that the advice names."""
    named = (remedy.loudest, *(upgrade.group for upgrade in remedy.upgrades))
    alike = [other for other in named if other is not group and _counts(other).keys() & _counts(group).keys()]
    name = " and ".join(_noun(noun, count) for noun, count in _counts(group).items())
    if not alike:
        return name
    if any(set(other.places) & set(group.places) for other in alike):
        return f"{name} of {group.present:.0f} dB"
    return f"{name} in the {' and the '.join(group.places)}"


def _counts(group: Group) -> Mapping[str, float]:
    """How many it has of each thing, by that thing's noun."""
    if group.category in SMALL:
        return {group.category: _count(group)}
    return Counter({part.target: _thing(part) for part in group.parts}.values())


def _thing(part: Part) -> str:
    if part.target.key == "empty_opening":
        return "empty opening"
    return "glazed door" if (part.category, part.kind) == ("window", "door") else part.category


def _noun(noun: str, count: float) -> str:
    plural = f"{noun}es" if noun.endswith("x") else f"{noun}s"
    return noun if count == 1 else plural if count % 1 else f"{count:g} {plural}"


def _quantity(group: Group) -> str:
    return "Dne,Atr" if group.category in SMALL else "R_Atr"


def _lines(choices: Choices) -> str:
    """Each table is opened anew, and a selector may come again: the project file allows both, and the last holds."""
    elements: list[str] = []
    rooms: dict[str, list[str]] = {}
    for target, choice in choices.items():
        index = "dne_w" if target.key in ("vent", "shutter_box") else "rw"
        value = quoted(choice.product) if choice.product else f"{{ {index} = {choice.atr:g}, c = 0, ctr = 0 }}"
        if target.table == "rooms":
            rooms.setdefault(target.id, []).append(f"{target.key} = {value}")
        else:
            elements.append(f"{quoted(target.id)} = {value if choice.product else f'{{ rating = {value} }}'}")
    tables = {"elements": elements, "rooms": [f"{quoted(id_)} = {{ {', '.join(v)} }}" for id_, v in rooms.items()]}
    return "".join(f"{line}\n" for name, lines in tables.items() if lines for line in (f"[{name}]", *lines))
