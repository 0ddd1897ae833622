"""`RuleSet`: the rows of one data file. Each table is declared once, as those of the project file are."""

from collections import defaultdict
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass
from math import inf
from typing import Any, Literal, get_args

from bimcheck.common.messages import Message, Text
from bimcheck.design.rooms import Room
from bimcheck.predict.prediction import DESCRIPTORS
from bimcheck.project.schema import (
    REQUIRED,
    choice,
    flag,
    list_of,
    number,
    one_or_more,
    setting,
    table,
    text,
    whole_number,
)
from bimcheck.project.uses import Use, is_among

Rounding = Literal["up", "nearest"]

_WORDS = one_or_more(text)
_YEAR = whole_number(1900, 2100)


def _limit(value: object) -> float | Literal["unknown"]:
    return "unknown" if value == "unknown" else number(0, 1e6)(value)


@dataclass(frozen=True)
class RoomFilter:
    """Some rooms."""

    use: tuple[Use, ...] = setting(REQUIRED, one_or_more(choice(get_args(Use))), "what they are for")


@dataclass(frozen=True, kw_only=True)
class Row:
    """A limit on one quantity, and where it applies. Of all the rows that apply, the strictest governs."""

    quantity: str = setting(REQUIRED, text, "the code of a quantity, or a list of them")
    at_least: float | Literal["unknown"] | None = setting(None, _limit, 'the limit; "unknown" gives no verdict')
    at_most: float | Literal["unknown"] | None = setting(None, _limit, "likewise")
    method: str | None = setting(None, text, "a named method that works the limit out; it may take further keys")
    rooms: RoomFilter | None = setting(None, table(RoomFilter), "only in these rooms")
    from_: RoomFilter | None = setting(None, table(RoomFilter), "only for pairs with such a source")
    to: RoomFilter | None = setting(None, table(RoomFilter), "only for pairs with such a receiver")
    when: tuple[str, ...] = setting((), _WORDS, "only with all of these traits")
    unless: tuple[str, ...] = setting((), _WORDS, "only with none of these traits")
    dwellings: tuple[float, ...] = setting(
        (0, inf), list_of(number(0, inf), 2, 2), "the fewest and the most in the building"
    )
    since: int = setting(1900, _YEAR, "the first year of permit")
    until: int = setting(2100, _YEAR, "the last year of permit")
    rounding: Rounding | None = setting(None, choice(get_args(Rounding)), 'of the value: "up" or "nearest"')
    without_coverings: bool = setting(False, flag, "whether a soft floor covering is left out")
    case: str = setting("", text, "where it applies, in words")
    standard: str = setting("", text, "its name, if not that of the set")
    source: str = setting("", text, "where the limit was read, if not where the set's were")
    recalled: bool = setting(False, flag, "whether it was not checked against a source")
    parameters: Any = None
    """Those of its `method`."""
    grade: str | None = None
    """The class that it was read for, in a set that has classes."""

    @property
    def limit(self) -> float | None:
        limit = self.at_most if self.at_least is None else self.at_least
        return None if limit == "unknown" else limit

    @property
    def title(self) -> Text:
        """Its standard, with the class."""
        return Message("rules.graded", standard=self.standard, grade=self.grade) if self.grade else self.standard

    def covers(self, use: str | None) -> bool:
        """Whether it can protect a room of this use."""
        rooms = self.rooms or self.to
        return rooms is None or is_among(use, rooms.use)

    def fits(self, use: str | None, traits: Set[str], source: str | None = None) -> bool:
        """Whether it applies to a room of this use, or to a pair with such a receiver and `source`."""
        is_source = self.from_ is None or is_among(source, self.from_.use)
        return self.covers(use) and is_source and traits >= set(self.when) and traits.isdisjoint(self.unless)


def _classes(value: object) -> dict[str, str]:
    if not isinstance(value, dict):
        raise ValueError(f"must be a table that gives each class the name of its standard, not {value!r}.")
    return {name: text(standard) for name, standard in value.items()}


@dataclass(frozen=True, kw_only=True)
class RuleSet:
    """One file, read for one class."""

    format: int = setting(REQUIRED, choice([1]), "the version of the format, which is 1")
    name: str = setting(REQUIRED, text, "for people")
    standard: str = setting("", text, "what its rows are from; else its name")
    classes: Mapping[str, str] | None = setting(
        None, _classes, "the standard of each class; any value in a row may then be a table by class"
    )
    source: str = setting("", text, "where the limits were read")
    country: str = setting("", text, "where it holds")
    setting_: str = setting("", choice(["rules.facade", "rules.energy"]), "the key of the project file that chooses it")
    residential: bool = setting(False, flag, "whether it is for residential rooms only")
    exempt_share: float = setting(0.0, number(0, 1), "the part of the loss area that may be over its maximum U-value")
    rows: tuple[Row, ...] = ()
    traits: frozenset[str] = frozenset()
    """All that its rows ask for, in any class."""


class RuleBook:
    """The rows of the sets in force, for a permit of one year and a building with so many dwellings."""

    def __init__(self, sets: Sequence[RuleSet], year: int, dwellings: int) -> None:
        self.sets, self.dwellings = sets, dwellings
        self._rows: dict[str, list[Row]] = defaultdict(list)
        self._of_topic: dict[str, list[Row]] = defaultdict(list)
        self._sets: dict[str, RuleSet] = {}
        for one in sets:
            for row in (row for row in one.rows if row.since <= year <= row.until):
                topic = DESCRIPTORS[row.quantity].topic
                self._sets.setdefault(topic, one)
                self._of_topic[topic].append(row)
                self._rows[row.quantity].append(row)

    def rows(self, code: str) -> Sequence[Row]:
        """Those on one quantity."""
        return self._rows.get(code, ())

    def fitting(
        self, code: str, use: str | None = None, traits: Set[str] = frozenset(), source: str | None = None
    ) -> list[Row]:
        """Those on one quantity that apply to a room, a pair or a dwelling."""
        rows = (row for row in self.rows(code) if row.dwellings[0] <= self.dwellings <= row.dwellings[1])
        return [row for row in rows if row.fits(use, traits, source)]

    def on(self, *topics: str) -> list[Row]:
        """Those on some topics."""
        return [row for topic in topics for row in self._of_topic.get(topic, ())]

    def set_on(self, *topics: str) -> RuleSet | None:
        """The first set that has rows on one of some topics."""
        return next((self._sets[topic] for topic in topics if topic in self._sets), None)

    def exemption(self, room: Room, *topics: str) -> Message | None:
        """Why no row on these topics can hold for a room, whatever its use; None if one may."""
        if room.use is None:
            return Message("rules.void")
        if (rules := self.set_on(*topics)) is None:
            return Message("rules.no_rule")
        if rules.residential and not room.residential:
            return Message("rules.not_residential", standard=self.on(*topics)[0].standard)
        return None
