"""One form for every verdict, whatever it is about."""

from dataclasses import dataclass
from typing import Literal

from bimcheck.results.basis import Verdict


@dataclass(frozen=True)
class CheckResult:
    """One quantity held to one row of a rule set."""

    topic: str
    """facade, airborne, impact, services or energy. Later releases add others."""
    quantity: str
    """Its code in the rule sets, such as d_atr or e_level."""
    name: str
    """The quantity, for people."""
    unit: str
    spaces: tuple[str, ...]
    """The room; a pair's source and receiver; or, of a dwelling, the rooms whose elements are over the limit."""
    value: float | None
    limit: float | None
    comparison: Literal["at_least", "at_most"]
    margin: float | None
    """Negative only if the value misses the limit, after the rule's rounding and exemptions."""
    verdict: Verdict
    rule: str = ""
    """The row that governs, in words."""
    reason: str | None = None
    """Why it is not checked, or why it passes with a value beyond the limit."""
    rests_on_assumptions: bool = False
    elements: tuple[str, ...] = ()
    """Those that are over the limit."""
    dwelling: str | None = None
    """The name of the dwelling, if the check is of it as a whole."""
    plane: int | None = None
    """An index in the planes of the room's facade, if the check is of one."""
