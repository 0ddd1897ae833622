"""Checks as the records that every view can show."""

from bimcheck.common.messages import Message
from bimcheck.predict.quantity import quantity_name
from bimcheck.results import CheckResult, ServiceLevel
from bimcheck.rules.check import Check
from bimcheck.wording import words


def name_of(code: str) -> str:
    """Of a quantity."""
    return words(quantity_name(code))


def check_record(check: Check) -> CheckResult:
    """Of a check on any topic."""
    descriptor, subject, row = check.quantity.descriptor, check.quantity.subject, check.row
    return CheckResult(
        topic=descriptor.topic,
        quantity=descriptor.code,
        name=name_of(descriptor.code),
        unit=descriptor.unit,
        spaces=check.rooms,
        value=check.value,
        limit=check.limit,
        comparison=descriptor.comparison,
        margin=check.proven_margin,
        verdict=check.verdict,
        rule=words(Message("rules.row", rule=row.title, case=row.case, recalled=row.recalled)) if row else "",
        reason=words(check.reason) if check.reason else None,
        rests_on_assumptions=check.rests_on_assumptions,
        elements=check.elements,
        dwelling=subject.dwelling,
        plane=subject.plane,
    )


def service_level(check: Check) -> ServiceLevel:
    """The older form of a check on service noise."""
    case = check.reason or ""
    if check.row and check.verdict != "not_checked":
        case = Message("rules.row", rule=check.row.title, case=case, recalled=check.row.recalled)
    return ServiceLevel(
        check.rooms[0], name_of(check.code), check.value or 0.0, check.limit, check.verdict, words(case)
    )
