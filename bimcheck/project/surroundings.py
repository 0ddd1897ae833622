"""The table `[surroundings]`: the noise round the building, for the French facade rule."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal, TypeVar, get_args

from bimcheck.project import features
from bimcheck.project.facing import FACINGS
from bimcheck.project.features import CATEGORIES, NOISE_LEVEL, Barrier, Neighbour, Source, SourceKind
from bimcheck.project.geojson import read_features
from bimcheck.project.schema import REQUIRED, Invalid, choice, flag, list_of, one_or_more, setting, table, text

AirportZone = Literal["A", "B", "C", "D"]
F = TypeVar("F", Source, Barrier, Neighbour)

_texts = one_or_more(text, least=0)


@dataclass(frozen=True, kw_only=True)
class StudiedLevels:
    """The noise 2 m before some facades, from a study or a measurement."""

    day: float = setting(REQUIRED, NOISE_LEVEL, "LAeq 6–22 h, in dB(A)")
    night: float = setting(REQUIRED, NOISE_LEVEL, "LAeq 22–6 h, in dB(A)")
    free_field: bool = setting(False, flag, "the levels lack the facade's reflection, so 3 dB is added")
    rooms: tuple[str, ...] = setting((), _texts, "only these rooms: names, numbers, GlobalIds or patterns")
    storey: tuple[str, ...] = setting((), _texts, "only on these storeys: names or patterns")
    facing: str | None = setting(None, choice(FACINGS), 'only planes that face this way, such as "south", or "roof"')
    source: str | None = setting(None, text, "the one road or railway that they are of; without it, they are of all")
    category: int | None = setting(None, choice(CATEGORIES), "of that source, to calibrate the levels")
    kind: SourceKind = setting("road", choice(get_args(SourceKind)), "of that source, likewise")
    reference_day: float | None = setting(None, NOISE_LEVEL, "what the same study found at the reference point")
    reference_night: float | None = setting(None, NOISE_LEVEL, "likewise, by night")

    def __post_init__(self) -> None:
        if len({value is None for value in (self.category, self.reference_day, self.reference_night)}) > 1:
            raise Invalid("needs `category`, `reference_day` and `reference_night` together, or none of them.")


@dataclass(frozen=True)
class Surroundings:
    """What lies round the building, for the French rule. Coordinates are the model's world coordinates, in metres."""

    geojson: tuple[str, ...] = setting(
        (), _texts, "GeoJSON files of roads, railways, barriers and neighbours, from this folder", '"site.geojson"'
    )
    sources: tuple[Source, ...] = setting(
        (),
        features.sources,
        "classed roads and railways, by their centre lines",
        '[{ name = "RD 7", category = 3, width = 7, line = [[-500, -20], [500, -20]] }]',
    )
    barriers: tuple[Barrier, ...] = setting(
        (), features.barriers, "noise barriers and berms", "[{ height = 3, line = [[-500, -15], [500, -15]] }]"
    )
    neighbours: tuple[Neighbour, ...] = setting(
        (),
        features.neighbours,
        "other buildings",
        "[{ height = 6, outline = [[30, 0], [40, 0], [40, 10], [30, 10]] }]",
    )
    airport_zone: AirportZone | None = setting(
        None, choice(get_args(AirportZone)), '"A" to "D" of an airport\'s noise exposure plan', '"D"'
    )
    levels: tuple[StudiedLevels, ...] = setting(
        (),
        list_of(table(StudiedLevels)),
        "levels 2 m before the facades, from a detailed study",
        '[{ facing = "south", day = 70, night = 63 }]',
    )

    def gathered(self, folder: Path) -> "Surroundings":
        """With what its GeoJSON files hold, and a name and an origin on every feature."""
        read = [feature for name in dict.fromkeys(self.geojson) for feature in read_features(_path(folder, name))]
        return replace(
            self,
            geojson=(),
            sources=(*_labelled(self.sources, "sources"), *(f for f in read if isinstance(f, Source))),
            barriers=(*_labelled(self.barriers, "barriers"), *(f for f in read if isinstance(f, Barrier))),
            neighbours=(*_labelled(self.neighbours, "neighbours"), *(f for f in read if isinstance(f, Neighbour))),
        )


def _path(folder: Path, name: str) -> Path:
    return folder / name.replace("\\", "/")


def _labelled(entries: tuple[F, ...], key: str) -> list[F]:
    return [
        replace(entry, name=entry.name or f"{key[:-1]} {count}", origin=f"`surroundings.{key}[{count}]`")
        for count, entry in enumerate(entries, 1)
    ]
