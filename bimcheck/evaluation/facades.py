"""A room's facade as its released records."""

from math import inf

from bimcheck.advice.recommendation import Recommendation
from bimcheck.common.messages import Message, Text
from bimcheck.design import Design
from bimcheck.design.orientation import azimuth_of, tilt_of
from bimcheck.predict.elements.insulation import airborne_spectrum
from bimcheck.predict.facade.insulation import D_A, D_ATR, FacadeSum
from bimcheck.predict.facade.parts import FacadePart
from bimcheck.predict.quantity import quantity_name
from bimcheck.results import ElementPart, Facade, FacadePlane, Fix, Step, VentPart, Verdict
from bimcheck.rules.assessment import Assessment
from bimcheck.rules.check import Check, Limit, PlaneWorking, Working, least_margin, verdict_of
from bimcheck.rules.facade import FacadeVerdict
from bimcheck.wording import words
from bimcheck.wording.findings import basis_of
from bimcheck.wording.project_lines import project_lines


def facade_record(verdict: FacadeVerdict, fix: Recommendation | None, assessment: Assessment) -> Facade | None:
    """None for a room that shows nothing to outdoors."""
    if not verdict.facade.sides:
        return None
    whole, rows = verdict.facade.whole, assessment.book.on("facade")
    together = min(verdict.by_plane.get(None, ()), key=_badness, default=None)
    return Facade(
        whole.area,
        whole.apparent_index(),
        whole.level_difference(),
        tuple(_plane(n, total, share, verdict, assessment.design) for n, (total, share) in enumerate(whole.apart())),
        rule=words(rows[0].title) if rows else "",
        required=together.limit if together else None,
        margin=together.proven_margin if together else None,
        fix=Fix(words(fix.text), fix.changes, project_lines(fix.edits), fix.after) if fix else None,
    )


def facade_status(verdict: FacadeVerdict) -> tuple[Verdict, Text]:
    """With its reason."""
    if (status := verdict_of(verdict.checks)) == "not_checked":
        return status, verdict.reason or next(
            (one.reason for one in verdict.checks if one.reason), Message("rules.no_rule")
        )
    plane, checks = min(verdict.by_plane.items(), key=lambda item: min(map(_badness, item[1])))
    figures = tuple(
        Message(
            "facade.figures",
            name=quantity_name(one.code),
            value=one.value,
            limit=one.limit,
            gallery=one.code == D_A.code,
        )
        for one in checks
        if one.limit is not None
    )
    name = None if plane is None else verdict.facade.sides[plane].name
    if status == "fail":
        reason = Message("facade.fails", name=name, figures=figures)
    else:
        reason = Message("facade.passes", name=name, figures=figures)
    is_guessed = verdict.facade.room.use == "unknown"
    return status, (reason, Message("facade.as_bedroom")) if is_guessed else reason


def _badness(check: Check) -> float:
    return inf if check.proven_margin is None else check.proven_margin


def _plane(number: int, total: FacadeSum, share: float, verdict: FacadeVerdict, design: Design) -> FacadePlane:
    """A plane shares the verdict on all planes together, but not their margin."""
    (side,), own = total.sides, verdict.by_plane.get(number, [])
    checks, by_code = [*own, *verdict.by_plane.get(None, ())], {check.code: check for check in own}
    found = (
        working for check in checks for limit in check.limits for plane, working in limit.planes if plane == number
    )
    working, judged = next(found, PlaneWorking(())), [check for check in checks if check.margin is not None]
    needs = (
        Working(Message("facade.needs", case=_case(limit)), limit.value)
        for check in own
        for limit in check.limits
        if limit.value is not None
    )
    reason = verdict.reason or next((check.reason for check in checks if check.verdict == "not_checked"), None)
    is_assumed = total.basis.source == "assumption"
    if judged:
        is_assumed = verdict.facade.room.use == "unknown" or any(check.rests_on_assumptions for check in judged)
    parts = (_part(part, its_share, design) for part, its_share in zip(side.parts, total.shares(), strict=True))
    main, gallery = by_code.get(D_ATR.code), by_code.get(D_A.code)
    return FacadePlane(
        name=words(side.name),
        azimuth=azimuth_of(side.plane.normal, design.true_north.value),
        tilt=tilt_of(side.plane.normal),
        area=total.area,
        r_atr=total.apparent_index(),
        d_atr=total.level_difference(),
        required=main.limit if main else working.required,
        margin=least_margin(own),
        verdict=verdict_of(checks),
        reason=words(reason) if reason else None,
        rests_on_assumptions=is_assumed,
        parts=tuple(sorted(parts, key=lambda part: -round(part.share, 9))),
        share=share,
        shape_term=side.shape_term,
        level_day=working.day,
        level_night=working.night,
        d_a=gallery.value if gallery else None,
        required_a=gallery.limit if gallery else None,
        steps=tuple(Step(words(one.label), one.value, one.unit) for one in (*working.steps, *needs)),
        views=working.views,
        case=next((words(_case(limit)) for limit in main.limits if limit.row is main.row), "") if main else "",
    )


def _case(limit: Limit) -> Message:
    return Message("facade.case", case=limit.row.case, remark=limit.remark)


def _part(part: FacadePart, share: float, design: Design) -> ElementPart | VentPart:
    atr, basis = part.insulation.atr, basis_of(part.insulation.basis)
    spectrum = airborne_spectrum(part.insulation.spectrum)
    if part.kind is None:
        return VentPart(part.category, part.size, atr, share, basis, part.buffer, spectrum)
    element = design.elements.get(part.element or "")
    unnamed = "empty opening" if part.kind == "virtual" else part.kind
    name = (element.name or element.type_name) if element else ""
    return ElementPart(part.element, name or unnamed, part.kind, part.size, atr, share, basis, part.buffer, spectrum)
