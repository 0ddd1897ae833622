"""The summary's sections on double party walls and the comfort rating."""

from collections.abc import Iterator, Mapping, Sequence

from rich.console import RenderableType
from rich.text import Text

from bimcheck.outputs.terminal.layout import counted, first, indented, labelled, listed, plain, rest
from bimcheck.results.comfort import Comfort, ComfortEstimate, ComfortItem
from bimcheck.results.concepts import PartyWall

CONCEPTS = "Double party walls against the robust concepts (they fail no room)"
COMFORT = "Acoustic comfort after the CMHC (a rating, not a regulation)"

_MOST_WALLS = 2
_MOST_NAMES = 4
_MOST_SCORES = 4
_OUTCOMES = {
    "pass": "meets concept {}",
    "not_checked": "meets concept {} as far as the model shows",
    "fail": "misses concept {}",
}
_SOURCES = {
    "wall_stc": "wall under STC 55",
    "floor_stc": "floor under STC 55",
    "floor_iic": "floor under IIC 55",
    "hard_floor": "hard floor above",
}


def party_walls(walls: Sequence[PartyWall], everything: bool) -> Iterator[RenderableType]:
    """Walls of which the same is said are told once."""
    alike: dict[object, list[PartyWall]] = {}
    for wall in walls:
        said = tuple((one.verdict, one.text) for one in wall.conditions)
        alike.setdefault((wall.concept, said, wall.guarantees), []).append(wall)
    groups = sorted(alike.values(), key=lambda group: group[0].status != "fail")
    shown = first(groups, _MOST_WALLS, everything)
    for group in shown:
        wall = group[0]
        sides = [" | ".join((*one.dwellings, "adjoining building")[:2]) for one in group]
        outcome = plain(_OUTCOMES[wall.status].format(wall.concept), "green" if wall.status == "pass" else "yellow")
        yield Text.assemble(plain(f"{_listed(sides, everything)}: ", "bold"), outcome)
        yield from map(indented, labelled(list(_wall_rows(wall, everything))))
    yield from rest(groups, shown, "wall type")


def comfort(dwellings: Sequence[Comfort], names: Mapping[str, str], everything: bool) -> Iterator[RenderableType]:
    """The estimates against their targets, then the scores, the lowest first."""
    by_quantity: dict[str, list[ComfortEstimate]] = {}
    for one in (one for dwelling in dwellings for one in dwelling.estimates):
        by_quantity.setdefault(one.quantity, []).append(one)
    rows = [(plain(quantity), _estimated(own, names)) for quantity, own in sorted(by_quantity.items())]
    alike: dict[str, list[str]] = {}
    for dwelling in sorted(dwellings, key=lambda one: one.plan_score):
        text = f"{dwelling.plan_score:g}{_items(dwelling.plan_items, everything)}"
        alike.setdefault(text, []).append(dwelling.dwelling)
    scores = [plain(f"{_listed(homes, everything)}: {text}") for text, homes in alike.items()]
    shown = first(scores, _MOST_SCORES, everything)
    rows += [(plain("" if n else "Plan score"), score) for n, score in enumerate(shown)]
    built = [_built(one, everything) for one in dwellings if one.built_score is not None]
    rows += [(plain("" if n else "As built"), score) for n, score in enumerate(built)]
    yield from labelled(rows)
    yield from rest(scores, shown, "score")
    if dwellings:
        yield Text("A plan score of 0 is best. Sources and their mitigation can be given [comfort.dwellings].", "dim")


def _wall_rows(wall: PartyWall, everything: bool) -> Iterator[tuple[Text, Text]]:
    def told(verdict: str) -> list[str]:
        return [one.text for one in wall.conditions if one.verdict == verdict]

    unknown = [one.text for one in wall.conditions if one.verdict == "not_checked" and not one.confirmable]
    points = [one for one in wall.conditions if one.verdict == "not_checked" and one.confirmable]
    if everything or wall.status != "fail":
        to_confirm = [f"{one.subject}: {one.text}" for one in points]
    else:
        to_confirm = [f"{', '.join(one.subject for one in points)}; --all says what each is."] if points else []
    blocks = {
        "Missing": told("fail"),
        "Not shown": unknown,
        "To confirm": [*to_confirm, "Once seen to, list them in `concepts.confirmed`."] if points else [],
        "Met": told("pass") if everything else [],
        "Guarantees" if wall.status == "pass" else "Would give": [
            f"{one.direction.capitalize()}ly {one.text}" for one in wall.guarantees
        ],
    }
    for label, lines in blocks.items():
        yield from ((plain("" if n else label), plain(line)) for n, line in enumerate(lines))


def _estimated(estimates: Sequence[ComfortEstimate], names: Mapping[str, str]) -> Text:
    rated = [(one.value - one.target, one) for one in estimates if one.value is not None]
    sentences = []
    if rated:
        _, worst = min(rated, key=lambda one: one[0])
        assumed = ", on assumed values" if worst.basis.source == "assumption" else ""
        sentences += [
            f"On target for {sum(margin >= 0 for margin, _ in rated)} of {counted(len(rated), 'pair')}.",
            f"The worst is about {worst.value} for a target of {worst.target},",
            f"{names[worst.source]} to {names[worst.receiver]}, taken {worst.basis.note}{assumed}.",
        ]
    if unrated := len(estimates) - len(rated):
        sentences.append(f"No prediction to rate for {counted(unrated, 'more pair' if rated else 'pair')}.")
    return plain(" ".join(sentences))


def _built(dwelling: Comfort, everything: bool) -> Text:
    score = dwelling.built_score or 0.0
    missing = sum(item.points is None for item in dwelling.built_items)
    outcome = "adequate" if score >= 0 else "not adequate"
    partial = (
        f" on the {len(dwelling.built_items) - missing} of {len(dwelling.built_items)} items measured"
        if missing
        else ""
    )
    scored = [item for item in dwelling.built_items if item.points is not None]
    return plain(f"{dwelling.dwelling}: {score:+g}, {outcome}{partial}{_items(scored, everything)}")


def _items(items: Sequence[ComfortItem], everything: bool) -> str:
    def told(item: ComfortItem) -> str:
        name = _SOURCES.get(item.name, item.name.replace("_", " "))
        text = f"{name}: not known" if item.points is None else f"{name}: {item.points:+g}"
        return f"{text} [{item.basis.note}]" if everything else text

    texts = [told(item) for item in items if everything or item.points != 0]
    return f" ({'; '.join(texts)})" if texts else ""


def _listed(names: Sequence[str], everything: bool) -> str:
    return listed(names, None if everything else _MOST_NAMES)
