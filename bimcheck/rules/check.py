"""`Check`: one quantity held to the strictest of the rows that apply to it."""

from collections.abc import Iterable, Sequence
from math import ceil, floor, inf
from typing import NamedTuple

from bimcheck.common.messages import Message, Notice, Text
from bimcheck.predict.energy.u_values import Enclosure
from bimcheck.predict.quantity import Quantity
from bimcheck.results import Verdict, ViewAngle
from bimcheck.rules.rule_set import Row


class Working(NamedTuple):
    """One line of the working behind a limit."""

    label: Text
    value: float | None
    unit: str = "dB"


class PlaneWorking(NamedTuple):
    """What a method found of the noise on one plane of a facade. Levels are in dB(A)."""

    steps: tuple[Working, ...]
    required: float | None = None
    views: tuple[ViewAngle, ...] = ()
    day: float | None = None
    night: float | None = None


class Limit(NamedTuple):
    """What one row asks of one quantity."""

    row: Row
    value: float | None
    remark: Text | None = None
    """Why there is no value; or else, after the row's case, what the value includes."""
    waived: bool = False
    """The quantity does not count, or a part of it."""
    assumed: bool = False
    planes: tuple[tuple[int, PlaneWorking], ...] = ()
    findings: tuple[Notice, ...] = ()


class Check(NamedTuple):
    """A verdict. `value` is the quantity's, as the rule rounds it; `margin` is negative if that misses the `limit`."""

    quantity: Quantity
    verdict: Verdict
    value: float | None
    limit: float | None = None
    margin: float | None = None
    row: Row | None = None
    """The one that governs."""
    reason: Text | None = None
    """Why it is not checked, or why it passes with a value beyond the limit."""
    limits: tuple[Limit, ...] = ()
    """Of every row that applies."""
    over: tuple[Enclosure, ...] = ()
    """For a U-value that fails: the surfaces that are over the limit."""

    @property
    def code(self) -> str:
        return self.quantity.descriptor.code

    @property
    def topic(self) -> str:
        return self.quantity.descriptor.topic

    @property
    def elements(self) -> tuple[str, ...]:
        """Those that are `over`."""
        return tuple(dict.fromkeys(part.element for part in self.over if part.element))

    @property
    def rooms(self) -> tuple[str, ...]:
        """The subject's; but a limit on a dwelling singles out only the rooms whose surfaces are `over`."""
        subject = self.quantity.subject
        return subject.spaces if subject.dwelling is None else tuple(dict.fromkeys(part.room for part in self.over))

    @property
    def proven_margin(self) -> float | None:
        """None without a verdict."""
        return None if self.verdict == "not_checked" else self.margin

    @property
    def rests_on_assumptions(self) -> bool:
        basis = self.quantity.basis
        return bool(basis and basis.source == "assumption") or any(one.assumed for one in self.limits)


def limit_of(row: Row) -> Limit:
    """Of a row that calls for no method."""
    if row.limit is None:
        return Limit(row, None, Message("rules.unknown_limit", standard=row.standard, case=row.case))
    return Limit(row, row.limit)


def hold(quantity: Quantity, limits: Sequence[Limit]) -> Check:
    """Hold a quantity to one limit or more. It passes only if it meets them all, and all are known."""
    sign = 1.0 if quantity.descriptor.comparison == "at_least" else -1.0
    strictest = max(limits, key=lambda one: -inf if one.value is None else sign * one.value)
    unknown = next((one.remark for one in limits if one.value is None and not one.waived), None)
    row, limit = strictest.row, strictest.value
    value = None if quantity.value is None else _rounded(quantity.value, row)
    if limit is None or value is None:
        is_waived = limit is None and unknown is None
        reason = (unknown or strictest.remark) if limit is None else quantity.gap
        return Check(quantity, "pass" if is_waived else "not_checked", value, limit, None, row, reason, tuple(limits))
    margin = round(sign * (value - limit), 9) + 0.0  # so that the last bit of a sum fails nothing
    doubt = quantity.may_be_better if margin < 0 else quantity.may_be_worse or unknown
    if margin >= 0 and quantity.worst is not None and sign * (_rounded(quantity.worst, row) - limit) < 0:
        doubt = doubt or Message("rules.only_assumed")
    verdict: Verdict = "not_checked" if doubt else "fail" if margin < 0 else "pass"
    return Check(quantity, verdict, value, limit, margin, row, doubt, tuple(limits))


def verdict_of(checks: Iterable[Check]) -> Verdict:
    """Of several together. A pass needs every one to pass."""
    verdicts = {check.verdict for check in checks}
    return "fail" if "fail" in verdicts else "pass" if verdicts == {"pass"} else "not_checked"


def least_margin(checks: Iterable[Check]) -> float | None:
    """Of those that have a verdict."""
    return min((margin for check in checks if (margin := check.proven_margin) is not None), default=None)


def _rounded(value: float, row: Row) -> float:
    if row.rounding is None:
        return value
    return float(ceil(round(value, 6)) if row.rounding == "up" else floor(value + 0.5))
