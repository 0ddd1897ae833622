"""For each double party wall, the concept that it meets or the nearest, and what that guarantees."""

from collections.abc import Iterable, Set
from typing import Literal

from bimcheck.common.codes import NO_DOUBLE_PARTY_WALL
from bimcheck.common.messages import Notice
from bimcheck.evaluation.concepts.conditions import hold
from bimcheck.evaluation.concepts.designs import Design, Designs
from bimcheck.evaluation.pairs.traits import Traits
from bimcheck.evaluation.pairs.verdicts import rule_of
from bimcheck.evaluation.rooms import Rooms
from bimcheck.model.building import Building
from bimcheck.project import Project
from bimcheck.project.concepts import ConceptSettings
from bimcheck.results import Basis, Verdict
from bimcheck.results.concepts import Guarantee, PartyWall
from bimcheck.rules.concepts import Concept, Promise, concepts
from bimcheck.rules.rooms import RoomRule, Trait

_TERM_C = -2.0
"""The concepts guarantee DnT,w alone. Heavy constructions have a C of -1 or -2 dB, and we take the worse."""


def check_concepts(
    building: Building, rooms: Rooms, project: Project
) -> tuple[tuple[PartyWall, ...], tuple[Notice, ...]]:
    """The double party walls of a completed building."""
    designs = list(Designs(building, rooms, project))
    if not designs:
        return (), () if project.concepts == ConceptSettings() else (NO_DOUBLE_PARTY_WALL(),)
    houses = Traits(building, rooms, project).houses
    return tuple(_best(design, project, houses.issuperset(design.sides)) for design in designs), ()


def _best(design: Design, project: Project, terraced: bool) -> PartyWall:
    """One that is not missed comes first, then one that satisfies the rule, then the nearest, then the strongest."""
    settings, rule = project.concepts, rule_of(project)
    both_new = terraced and (not design.adjoining or bool(project.rules.houses))
    beside: set[Trait] = {"outside", "houses"} if both_new else {"outside"}
    has_two_slabs = any(floor.make.stacked for floor in design.floors)
    candidates = [concepts()[settings.aim]] if settings.aim else concepts().values()

    def ranked(concept: Concept) -> tuple[tuple[float, ...], PartyWall]:
        held = hold(design, concept, settings, terraced)
        conditions = tuple(one.condition for one in held)
        guarantees = [_guarantee("horizontal", concept.horizontal, rule, beside)]
        if design.stacked:
            guarantees.append(_guarantee("vertical", concept.vertical, rule, {"outside", "above"}))
        status = _worst(one.verdict for one in conditions)
        rank = (
            status == "fail",
            concept.stacked and not has_two_slabs,
            terraced and not concept.terraced,
            sum(one.verdict == "fail" for one in guarantees),
            any(one.subject == "slabs" and one.verdict == "fail" for one in conditions),
            sum(one.distance for one in held)
            + sum(one.subject == "strips" and one.verdict != "pass" for one in conditions),
            status != "pass",
            sum(one.lnt_w - (one.dnt_w or 0.0) for one in guarantees),
        )
        basis = Basis(design.source, "masses from the layers' thicknesses and densities")
        area = sum(wall.area for wall in design.walls)
        return rank, PartyWall(design.sides, area, concept.name, status, conditions, tuple(guarantees), basis)

    return min(map(ranked, candidates), key=lambda one: one[0])[1]


def _guarantee(
    direction: Literal["horizontal", "vertical"], promise: Promise, rule: RoomRule, traits: Set[Trait]
) -> Guarantee:
    """Against the limits between living rooms."""
    limits = {demand.sound: demand.limit for demand in rule.demands("living", "living", traits)}
    least, most = limits["airborne"], limits["impact"]
    assert least is not None and most is not None
    term = _TERM_C if rule.with_c else 0.0
    if promise.dnt_w is None:
        airborne = f"no DnT,w (needs {least:g})"
    else:
        with_c = f"{promise.dnt_w + term:g} with a C of {term:g}; " if rule.with_c else ""
        airborne = f"DnT,w ≥ {promise.dnt_w:g} dB ({with_c}needs {least:g})"
    verdict: Verdict = "pass" if _is_enough(promise, least - term, most) else "fail"
    outcome = "enough" if verdict == "pass" else "not enough"
    text = f"{airborne} and L'nT,w ≤ {promise.lnt_w:g} dB (at most {most:g}): {outcome} for {rule.name}."
    if not any(_is_enough(getattr(one, direction), least - term, most) for one in concepts().values()):
        text += " No concept guarantees that much, so only the predicted pairs can show it."
    return Guarantee(direction, promise.dnt_w, promise.lnt_w, verdict, text)


def _is_enough(promise: Promise, least: float, most: float) -> bool:
    return promise.dnt_w is not None and promise.dnt_w >= least and promise.lnt_w <= most


def _worst(verdicts: Iterable[Verdict]) -> Verdict:
    found = set(verdicts)
    return "fail" if "fail" in found else "not_checked" if "not_checked" in found else "pass"
