"""Each dwelling's indicators and U-values, held to the rows on them."""

from collections.abc import Sequence
from typing import NamedTuple

from bimcheck.common.messages import Message
from bimcheck.design import Design
from bimcheck.predict.energy import u_values
from bimcheck.predict.energy.dwellings import DwellingEnergy
from bimcheck.predict.energy.u_values import Enclosure, u_value_of
from bimcheck.predict.quantity import quantity_name
from bimcheck.rules.check import Check, hold
from bimcheck.rules.methods import Methods
from bimcheck.rules.rule_set import RuleBook, RuleSet


class DwellingVerdict(NamedTuple):
    """A dwelling, or other heated rooms, with its checks."""

    energy: DwellingEnergy
    checks: tuple[Check, ...]

    def check(self, code: str) -> Check | None:
        return next((check for check in self.checks if check.code == code), None)


def judge_dwelling(energy: DwellingEnergy, design: Design, book: RuleBook, methods: Methods) -> DwellingVerdict:
    """A check for each quantity that has a row."""
    if (rules := book.set_on("energy")) is None:
        return DwellingVerdict(energy, ())
    held = [
        hold(one, limits)
        for one in energy.quantities
        if (limits := methods.limits(book.fitting(one.descriptor.code), one))
    ]
    maxima = [check for check in held if check.quantity.descriptor in u_values.DESCRIPTORS and check.margin is not None]
    exempt = _exempt(maxima, rules.exempt_share * energy.whole.loss_area)
    redone = {check.code: _by_surface(check, exempt.get(check.code, 0.0), rules) for check in maxima}
    checks = tuple(redone.get(check.code, check) for check in held)
    if reason := _set_aside(energy, design, book, rules):
        checks = tuple(Check(check.quantity, "not_checked", check.value, reason=reason) for check in checks)
    return DwellingVerdict(energy, checks)


def newly_failing(before: DwellingVerdict, after: DwellingVerdict) -> tuple[Message, ...]:
    """The names of the limits that a dwelling misses only after a change."""
    failing = {check.code for check in before.checks if check.verdict == "fail"}
    tipped = (check.code for check in after.checks if check.verdict == "fail" and check.code not in failing)
    return tuple(quantity_name(code) for code in tipped)


def _set_aside(energy: DwellingEnergy, design: Design, book: RuleBook, rules: RuleSet) -> Message | None:
    """Why the limits do not hold, or why the default ones are not believed."""
    if rules.residential and energy.group.kind == "other":
        return Message("energy.no_dwelling")
    if "rules.energy" in design.project.given:
        return None
    if design.weather:
        return Message("energy.own_weather", country=rules.country)
    if other := next((one.country for one in book.sets if one.country not in ("", rules.country)), None):
        return Message("energy.other_country", other=other, country=rules.country)
    return None


def _over(check: Check) -> list[Enclosure]:
    return [
        part for part in check.quantity.detail if not part.assumed and round(part.u_value, 2) > (check.limit or 0.0)
    ]


def _exempt(maxima: Sequence[Check], budget: float) -> dict[str, float]:
    """The kinds whose area over the limit fits in the exemption, the smallest first, each with that area."""
    areas = {check.code: sum(part.area for part in _over(check)) for check in maxima if check.code != u_values.MEAN}
    exempt = {}
    for code in sorted(areas, key=lambda code: (areas[code], code)):
        if 0 < areas[code] <= budget:
            exempt[code] = areas[code]
            budget -= areas[code]
    return exempt


def _by_surface(check: Check, exempt: float, rules: RuleSet) -> Check:
    """A maximum U-value, where some surfaces may be exempt and an assumed value proves nothing either way."""
    parts: list[Enclosure] = check.quantity.detail
    code, limit, known = check.code, check.limit or 0.0, [part for part in parts if not part.assumed]
    # A mean is certainly too high only if it would be so with the assumed windows losing nothing.
    least = [part._replace(u_value=0.0) if part.assumed else part for part in parts]
    fails = not exempt and u_value_of(code, least) > limit
    value = u_value_of(code, known if fails and code != u_values.MEAN else parts)
    limits = tuple(one._replace(waived=bool(exempt)) for one in check.limits)
    check = check._replace(value=value, margin=round(limit - value, 2), limits=limits)
    if fails:
        return check._replace(verdict="fail", reason=None, over=tuple(_over(check)))
    if len(known) < len(parts):
        return check._replace(verdict="not_checked", reason=Message("energy.assumed_u"))
    if exempt:
        remark = Message("energy.exempt", area=exempt, percent=100 * rules.exempt_share)
        return check._replace(verdict="pass", margin=0.0, reason=remark)
    return check
