"""The checks of single rooms. Every view shows these in one way, whatever their topic."""

from collections import defaultdict
from dataclasses import dataclass

from bimcheck.common.messages import Message
from bimcheck.results import CheckResult, Results
from bimcheck.wording import words

_WITH_OWN_VIEWS = ("facade", "airborne", "impact", "energy")
_ORDER = ("fail", "not_checked", "pass")


@dataclass(frozen=True)
class TopicChecks:
    """The checks of one topic, those that fail first. `basis` says where their values come from."""

    topic: str
    title: str
    basis: str
    checks: tuple[CheckResult, ...]


def is_room_check(check: CheckResult) -> bool:
    return check.topic not in _WITH_OWN_VIEWS


def room_checks(results: Results) -> list[TopicChecks]:
    """By topic."""
    found = defaultdict(list)
    for check in filter(is_room_check, results.checks):
        found[check.topic].append(check)
    return [
        TopicChecks(
            topic,
            words(Message("common.capital", text=Message(f"topics.{topic}"))),
            words(Message(f"topics.{topic}_basis")),
            tuple(sorted(checks, key=lambda check: _ORDER.index(check.verdict))),
        )
        for topic, checks in found.items()
    ]


def shown_value(check: CheckResult) -> float | None:
    """To four figures, unless it would then read as its limit."""
    shown = None if check.value is None else float(f"{check.value:.4g}")
    return check.value if shown == check.limit else shown


def check_figures(check: CheckResult) -> str:
    """As in "LAeq,nT of continuous plant 35 dB, at most 30"."""
    if check.value is None:
        return check.name
    value = f"{check.name} {shown_value(check):g} {check.unit}".rstrip()
    return value if check.limit is None else f"{value}, {check.comparison.replace('_', ' ')} {check.limit:g}"


def why(check: CheckResult) -> str:
    """The rule behind a verdict, or why there is none; without a full stop."""
    rule = "" if check.verdict == "not_checked" else check.rule
    return ": ".join(filter(None, [rule, check.reason])).removesuffix(".")
