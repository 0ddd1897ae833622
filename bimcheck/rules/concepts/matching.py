"""For each double party wall, the concept that it meets or the nearest, and what that guarantees."""

from collections.abc import Sequence, Set
from typing import Literal, NamedTuple

from bimcheck.common import codes
from bimcheck.common.messages import Message, Notice, Text
from bimcheck.predict.party_walls import PartyLayout, PartyLayouts
from bimcheck.project import Project
from bimcheck.project.concepts import ConceptSettings
from bimcheck.results import Verdict
from bimcheck.rules.assessment import Assessment
from bimcheck.rules.concepts.conditions import Stipulation, stipulations
from bimcheck.rules.concepts.variants import Concept, Promise, concepts
from bimcheck.rules.rule_set import Row, RuleBook

Direction = Literal["horizontal", "vertical"]

_TERMS = {"dnt_w": 0.0, "dnt_w_c": -2.0}
"""The concepts guarantee DnT,w alone. Heavy constructions have a C of -1 or -2 dB, and we take the worse."""


class Assurance(NamedTuple):
    """What a concept guarantees one way, and how that stands to the rules in force."""

    direction: Direction
    promise: Promise
    verdict: Verdict
    text: Text


class ConceptMatch(NamedTuple):
    """A double party wall, with the concept that it meets or else the nearest."""

    layout: PartyLayout
    concept: str
    status: Verdict
    conditions: Sequence[Stipulation]
    assurances: Sequence[Assurance]


def match_concepts(assessment: Assessment) -> tuple[list[ConceptMatch], list[Notice]]:
    """The double party walls of a design."""
    project, layouts = assessment.design.project, list(PartyLayouts(assessment.design))
    if not layouts:
        return [], [] if project.concepts == ConceptSettings() else [codes.NO_DOUBLE_PARTY_WALL()]
    houses = assessment.pairs.traits.houses
    return [_best(layout, project, assessment.book, houses.issuperset(layout.sides)) for layout in layouts], []


def _best(layout: PartyLayout, project: Project, book: RuleBook, terraced: bool) -> ConceptMatch:
    """One that is not missed comes first, then one that satisfies the rule, then the nearest, then the strongest."""
    settings = project.concepts
    both_new = terraced and (not layout.adjoining or bool(project.rules.houses))
    beside = {"outside", "houses"} if both_new else {"outside"}
    has_two_slabs = any(floor.built.stacked for floor in layout.floors)
    candidates = [concepts()[settings.aim]] if settings.aim else concepts().values()

    def ranked(concept: Concept) -> tuple[tuple[float, ...], ConceptMatch]:
        conditions = stipulations(layout, concept, settings, terraced)
        assurances = [_assurance("horizontal", concept.horizontal, book, beside)]
        if layout.stacked:
            assurances.append(_assurance("vertical", concept.vertical, book, {"outside", "above"}))
        verdicts = {one.verdict for one in conditions}
        status: Verdict = "fail" if "fail" in verdicts else "not_checked" if "not_checked" in verdicts else "pass"
        rank = (
            status == "fail",
            concept.stacked and not has_two_slabs,
            terraced and not concept.terraced,
            sum(one.verdict == "fail" for one in assurances),
            any(one.subject == "slabs" and one.verdict == "fail" for one in conditions),
            sum(one.distance for one in conditions)
            + sum(one.subject == "strips" and one.verdict != "pass" for one in conditions),
            status != "pass",
            sum(one.promise.lnt_w - (one.promise.dnt_w or 0.0) for one in assurances),
        )
        return rank, ConceptMatch(layout, concept.name, status, conditions, assurances)

    return min(map(ranked, candidates), key=lambda one: one[0])[1]


def _assurance(direction: Direction, promise: Promise, book: RuleBook, traits: Set[str]) -> Assurance:
    """Against the limits between living rooms."""

    def rows(*quantities: str) -> list[tuple[float, Row]]:
        fitting = (row for code in quantities for row in book.fitting(code, "living", traits, "living"))
        return [(row.limit, row) for row in fitting if row.limit is not None]

    airborne, impact = rows(*_TERMS), rows("lnt_w")
    if not airborne or not impact:
        text: Text = Message("concepts.other_descriptors")
        return Assurance(direction, promise, "not_checked", text)
    (least, row), most = max(airborne, key=lambda one: one[0]), min(limit for limit, _ in impact)
    term = _TERMS[row.quantity]
    if promise.dnt_w is None:
        insulation = Message("concepts.no_airborne", least=least)
    else:
        insulation = Message(
            "concepts.airborne", value=promise.dnt_w, adapted=promise.dnt_w + term, term=term, least=least
        )
    enough = _is_enough(promise, least - term, most)
    text = Message(
        "concepts.guarantee", airborne=insulation, level=promise.lnt_w, most=most, enough=enough, rule=row.title
    )
    if not any(_is_enough(getattr(one, direction), least - term, most) for one in concepts().values()):
        text = (text, Message("concepts.none_enough"))
    return Assurance(direction, promise, "pass" if enough else "fail", text)


def _is_enough(promise: Promise, least: float, most: float) -> bool:
    return promise.dnt_w is not None and promise.dnt_w >= least and promise.lnt_w <= most
