"""An assessment and its advice as `Results`."""

from collections.abc import Iterable

from bimcheck.advice.recommendation import Advice
from bimcheck.common.messages import Message
from bimcheck.evaluation.checks import check_record, service_level
from bimcheck.evaluation.constructions import Constructions
from bimcheck.evaluation.dwellings import dwelling_record
from bimcheck.evaluation.pairs import pair_record, with_worst_pairs
from bimcheck.evaluation.spaces import space_records
from bimcheck.model.building import ENVELOPE
from bimcheck.predict.energy.heat_load import total_load
from bimcheck.results import (
    Assumption,
    Basis,
    Comfort,
    ComfortEstimate,
    ComfortItem,
    Condition,
    Guarantee,
    PartyWall,
    Results,
    Setting,
    SiteFeature,
    SitePlan,
    Totals,
)
from bimcheck.rules.assessment import Assessment
from bimcheck.rules.comfort.built import ScoreLine
from bimcheck.rules.comfort.rating import ComfortRating, rate_comfort
from bimcheck.rules.concepts.matching import ConceptMatch, match_concepts
from bimcheck.rules.methods.named import NoiseFeature
from bimcheck.wording import findings_of, words
from bimcheck.wording.findings import basis_of


def results_of(assessment: Assessment, advice: Advice) -> Results:
    """All in words."""
    design, energy, checks = assessment.design, assessment.prediction.energy, list(assessment.checks())
    constructions = Constructions(design.elements)
    pairs = tuple(pair_record(pair, advice.pairs.get(pair.key)) for pair in assessment.pairs.all())
    spaces = with_worst_pairs(space_records(assessment, checks, advice, constructions), pairs)
    party_walls, of_walls = match_concepts(assessment)
    comfort, of_comfort = rate_comfort(design, [pair.sound for pair in assessment.pairs.all()])
    assumptions = tuple(Assumption(one.topic, words(one.text), one.setting) for one in assessment.assumptions())
    shapes = [room.shape for room in design.rooms.values()]
    return Results(
        building=Totals(
            design.building.name,
            outer_volume=sum((shape.outer_volume for shape in shapes), 0.0),
            envelope_area=sum((s.outer_area for shape in shapes for s in shape.surfaces if s.beyond in ENVELOPE), 0.0),
            heat_load=total_load((one.heat_load for one in energy.dwellings), energy.winter.outdoor)
            if energy.groups
            else None,
        ),
        spaces=spaces,
        dwellings=tuple(dwelling_record(one, assessment, advice, assumptions) for one in assessment.dwellings),
        assumptions=assumptions,
        findings=findings_of([*assessment.findings(), *of_walls, *of_comfort]),
        pairs=pairs,
        constructions=constructions.listed,
        site=_site_plan(assessment),
        settings=tuple(Setting(key, value) for key, value in design.project.stated),
        party_walls=tuple(map(_party_wall, party_walls)),
        comfort=tuple(map(_comfort, comfort)),
        services=tuple(service_level(check) for check in checks if check.topic == "services"),
        checks=tuple(map(check_record, checks)),
    )


def _site_plan(assessment: Assessment) -> SitePlan:
    """Neighbours are always in it, since they cast shade. The sources are those that the rules in force heed."""
    design = assessment.design
    features = [
        NoiseFeature("neighbour", one.name, Message("site.height", height=one.height), one.outline)
        for one in design.surroundings.neighbours
    ]
    features += (one for method in assessment.methods.in_use.values() for one in method.features())
    shown = (
        SiteFeature(one.kind, words(one.name), words(one.description), one.line, one.width, one.azimuth, one.assumed)
        for one in features
    )
    return SitePlan(design.true_north.value, tuple(shown))


def _party_wall(match: ConceptMatch) -> PartyWall:
    layout = match.layout
    return PartyWall(
        layout.sides,
        sum(wall.area for wall in layout.walls),
        match.concept,
        match.status,
        tuple(
            Condition(one.subject, one.verdict, words(one.text), one.elements, one.confirmable)
            for one in match.conditions
        ),
        tuple(
            Guarantee(one.direction, one.promise.dnt_w, one.promise.lnt_w, one.verdict, words(one.text))
            for one in match.assurances
        ),
        Basis(layout.source, words(Message("concepts.masses"))),
    )


def _comfort(rating: ComfortRating) -> Comfort:
    def items(lines: Iterable[ScoreLine]) -> tuple[ComfortItem, ...]:
        return tuple(ComfortItem(one.name, one.points, basis_of(one.basis)) for one in lines)

    estimates = (
        ComfortEstimate(one.source, one.receiver, one.quantity, one.value, one.target, basis_of(one.basis))
        for one in rating.estimates
    )
    return Comfort(
        rating.dwelling,
        tuple(estimates),
        rating.plan_score,
        items(rating.plan_items),
        rating.built_score,
        items(rating.built_items),
    )
