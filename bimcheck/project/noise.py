"""The table `[noise]`."""

from dataclasses import dataclass
from typing import Literal, get_args

from bimcheck.project.facing import Facing, direction, facing
from bimcheck.project.schema import Invalid, choice, list_of, number, setting, table

Traffic = Literal["road", "rail", "air"]
STREET_CLASSES = (1, 2, 3, 4)

_LEVEL = number(20, 110)


@dataclass(frozen=True)
class Level:
    """The noise on some planes, as measured or calculated, or as a noise map shows it."""

    facing: Facing | None = setting(None, facing, 'which planes: a direction or "roof"; else all', '"south"')
    day: float | None = setting(None, _LEVEL, "LA by day, 2 m before the plane, in dB(A)", "68")
    night: float | None = setting(None, _LEVEL, "LA by night; else 5 dB under that by day", "61")
    lday: float | None = setting(None, _LEVEL, "Lday on a noise map, instead of `day`", "64")
    lden: float | None = setting(None, _LEVEL, "Lden on a noise map, instead of `day`", "66")
    lnight: float | None = setting(None, _LEVEL, "Lnight on a noise map, instead of `night`", "53")
    traffic: Traffic = setting("road", choice(get_args(Traffic)), 'what `lden` is of: "road", "rail" or "air"')

    def __post_init__(self) -> None:
        if sum(level is not None for level in (self.day, self.lday, self.lden)) != 1:
            raise Invalid("needs exactly one of `day`, `lday` and `lden`.")
        if self.night is not None and self.lnight is not None:
            raise Invalid("gives the night level too. Keep either `night` or `lnight`.", "lnight")


@dataclass(frozen=True)
class Noise:
    """The noise outdoors, under the Belgian rule."""

    street_class: int = setting(2, choice(STREET_CLASSES), "1 (quiet) to 4 (heavy traffic)")
    street_direction: float | None = setting(
        None, direction, "where the street lies, seen from the building; else every plane faces it", '"south"'
    )
    second_street_class: int | None = setting(None, choice(STREET_CLASSES), "that of a second street, 1 to 4", "1")
    second_street_direction: float | None = setting(None, direction, "where the second street lies", '"east"')
    levels: tuple[Level, ...] = setting(
        (),
        list_of(table(Level)),
        "known levels, which replace the streets on their planes",
        '[{ facing = "south", lden = 66, lnight = 57 }]',
    )
    night_peaks: float | None = setting(None, _LEVEL, "LAmax,3x,night of aircraft or trains, in dB(A)", "72")
    airport_requirement: float | None = setting(
        None, number(20, 55), "the D_Atr that an airport's zone asks, in dB; 28 to 42 in Wallonia", "38"
    )

    def __post_init__(self) -> None:
        if self.second_street_direction is not None and self.second_street_class is None:
            raise Invalid("needs `noise.second_street_class` too.", "second_street_direction")
