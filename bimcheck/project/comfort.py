"""The table `[comfort]`."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

from bimcheck.acoustics.cmhc import EQUIPMENT, IMPACT, LEAST_MITIGATION, PENALTY, Heard
from bimcheck.acoustics.criteria import NC_BANDS
from bimcheck.project.schema import (
    REQUIRED,
    Invalid,
    Parser,
    UnknownKey,
    choice,
    flag,
    inside,
    list_of,
    number,
    plain_key,
    setting,
    table,
    text,
)

T = TypeVar("T")
Octaves = tuple[float, ...]
"""Levels in dB from 63 to 8000 Hz."""

_LEVEL = number(0, 130)
_CLASS = number(0, 100)
_SOURCES = list_of(choice(LEAST_MITIGATION))


def _by_name(names: Iterable[str], item: Parser[T]) -> Parser[tuple[tuple[str, T], ...]]:
    known = tuple(names)

    def parse(value: object) -> tuple[tuple[str, T], ...]:
        if not isinstance(value, dict):
            raise ValueError(f"must be a table with some of the keys {', '.join(known)}, not {value!r}.")
        items = []
        for written, one in value.items():
            if plain_key(written) not in known:
                raise UnknownKey(written, known)
            with inside(written):
                items.append((plain_key(written), item(one)))
        return tuple(items)

    return parse


def _noise(value: object) -> float | Octaves:
    octaves = list_of(number(-20, 130), len(NC_BANDS), len(NC_BANDS))
    return octaves(value) if isinstance(value, list) else number(0, 70)(value)


def _heard(value: object) -> Heard | Octaves:
    if isinstance(value, str):
        return "absent" if choice(("absent", "inaudible"))(value) == "absent" else "inaudible"
    return _noise(value)


@dataclass(frozen=True)
class QuickTest:
    """A level difference taken on site, with what turns it into an FSTC."""

    nic: float = setting(REQUIRED, _CLASS, "the noise isolation class")
    area: float = setting(REQUIRED, number(0.1, 1000), "of the partition, in m²")
    volume: float = setting(REQUIRED, number(1, 10_000), "of the receiving room, in m³")
    reverberation: float = setting(REQUIRED, number(0.1, 10), "of the receiving room, in s")
    weighted_decay: bool = setting(True, flag, "whether the decay was read in dB(A)")


def _airborne(value: object) -> float | QuickTest:
    return table(QuickTest)(value) if isinstance(value, dict) else _CLASS(value)


@dataclass(frozen=True)
class Measured:
    """What was measured in a built dwelling."""

    outdoor_l95: float | None = setting(None, _LEVEL, "2 m from the facade, in dB(A)")
    outdoor_leq: float | None = setting(None, _LEVEL, "in dB(A)")
    indoor_leq: float | None = setting(None, _LEVEL, "at the same time, in dB(A)")
    indoor_nc: float | Octaves | None = setting(None, _noise, "of the residual L95: its NC, or 8 octaves from 63 Hz")
    fstc: tuple[float | QuickTest, ...] = setting((), list_of(_airborne), "of each wall and floor")
    fiic: tuple[tuple[str, tuple[float, ...]], ...] = setting(
        (), _by_name(IMPACT, list_of(_CLASS)), "of each floor and stair, by finish"
    )
    door: float | None = setting(None, _CLASS, "the FSTC of the entrance door")
    door_faces_lobby: bool = setting(False, flag, "whether it faces a lift lobby or the entrance hall")
    equipment: tuple[tuple[str, Heard | Octaves], ...] = setting(
        (), _by_name(EQUIPMENT, _heard), 'for each: its NC, 8 octaves, "inaudible" or "absent"'
    )

    def __post_init__(self) -> None:
        if (self.outdoor_leq is None) != (self.indoor_leq is None):
            raise Invalid("needs both `outdoor_leq` and `indoor_leq`, or neither.")


@dataclass(frozen=True)
class DwellingComfort:
    """What the user knows of some dwellings."""

    name: str = setting("*", text, "of a dwelling, or a pattern; else all")
    present: tuple[str, ...] = setting((), _SOURCES, "sources that the model does not show")
    absent: tuple[str, ...] = setting((), _SOURCES, "sources that are not there, whatever the model shows")
    mitigation: tuple[tuple[str, float], ...] = setting(
        (), _by_name(LEAST_MITIGATION, number(0, PENALTY)), "the points won back for each source, from 0 to 5"
    )
    measured: Measured | None = setting(None, table(Measured), "what was measured once it was built")

    def __post_init__(self) -> None:
        if both := sorted(set(self.present) & set(self.absent)):
            raise Invalid(f"has {both[0]!r}, which is under `present` too. Keep one.", "absent")


@dataclass(frozen=True)
class ComfortSettings:
    """The CMHC's rating of acoustic comfort."""

    dwellings: tuple[DwellingComfort, ...] = setting(
        (),
        list_of(table(DwellingComfort)),
        "noise sources, their mitigation and measurements, for the CMHC's rating",
        '[{ name = "Flat 1", present = ["terrace"], mitigation = { lift = 4 } }]',
    )
