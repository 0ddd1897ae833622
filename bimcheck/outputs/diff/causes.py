"""A change in the design, and the sides of the calculation that it bears on."""

from dataclasses import dataclass

Aspects = frozenset[str]
"""What ties a cause to a figure: the cause is listed if they share one.

    sound    the facade's insulation      loss     heat through the envelope    summer   what counts in summer alone
    vents    vents in the facade          sun      solar gains                  load     the design temperatures
    rule     the facade rule              mass     thermal mass                 systems  heating, hot water, panels
    streets  noise by the Belgian rule    air      ventilation                  limits   the energy limits
    roads    noise by the French rule     leaks    airtightness                 u        any U-value
    size     volumes and areas            climate  weather and set points       u_wall   one kind's, by its limit's code
    pairs    sound between rooms          rooms    checks of single rooms
"""


def aspects(words: str) -> Aspects:
    return frozenset(words.split())


@dataclass(frozen=True)
class Cause:
    """`local` marks what tells of a room but not of its dwelling, such as a partition that moved."""

    text: str
    bears_on: Aspects
    local: bool = False


def moved(name: str, before: float | None, after: float | None, unit: str, digits: int) -> str | None:
    """A change in words; None if it is less than the last digit shown, or if a value is unknown.

    >>> moved("floor area", 12, 10.5, "m²", 1), moved("floor area", 12.04, 12.06, "m²", 1)
    ('floor area 12.0 to 10.5 m²', None)
    """
    if before is None or after is None or abs(after - before) < 0.999 * 10**-digits:
        return None
    return f"{name} {before:.{digits}f} to {after:.{digits}f} {unit}".strip()
