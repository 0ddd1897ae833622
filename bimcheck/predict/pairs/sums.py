"""The sum of a pair's paths, for airborne and for impact sound, or why there is none."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bimcheck.acoustics.bands import index_sum, level_sum
from bimcheck.acoustics.monolithic import Edition
from bimcheck.common.messages import Message, Text
from bimcheck.model.provenance import Provenance
from bimcheck.predict.pairs.layout import RoomFace
from bimcheck.predict.pairs.model import Crossing, PairModel, Values, crossing_of
from bimcheck.predict.pairs.routes import DirectPath, FlankingPath, Routes
from bimcheck.predict.pairs.simplified import Simplified, level_2000, tested_level
from bimcheck.predict.pairs.vents import Vent
from bimcheck.results.pairs import PathKind

_UNDECISIVE = 0.2  # of the sound, which is 1 dB
_STRUCK_AREA = 10.0  # m²


class TransmissionPath(NamedTuple):
    """A path with its values. `value` is their single number."""

    via: DirectPath | FlankingPath | Vent
    crossing: Crossing | None
    values: Values
    value: float

    @property
    def faces(self) -> tuple[RoomFace, RoomFace]:
        via = self.via
        if isinstance(via, FlankingPath):
            return via.source.face, via.receiver.face
        part = via.part if isinstance(via, Vent) else via
        return part.source, part.receiver

    @property
    def kind(self) -> PathKind:
        return self.via.kind if isinstance(self.via, FlankingPath) else "Dd"

    @property
    def lacks_data(self) -> bool:
        return self.crossing is not None and self.crossing.by == "nothing"

    @property
    def runs_on(self) -> bool:
        """It follows one heavy wall or floor past a junction that hardly holds it back."""
        is_free = self.crossing is not None and self.crossing.by == "kij" and self.crossing.value < 0
        return is_free and isinstance(self.via, FlankingPath) and self.via.straight

    @property
    def stands_in(self) -> bool:
        """It leads straight through a frame that may insulate far better than its stand-in."""
        body = self.via.telling.partition.direct if isinstance(self.via, DirectPath) else None
        return bool(body and body.build == "double" and body.basis.source == "assumption")

    def bases(self) -> Iterable[tuple[Text, Provenance]]:
        """What the path rests on, each with the name of what it is of."""
        via = self.via
        if isinstance(via, Vent):
            yield via.name, via.rating.basis
            return
        if isinstance(via, DirectPath):
            yield via.telling.partition.name, via.telling.partition.direct.basis
        elif self.crossing and self.crossing.by == "dnf":
            yield via.source.face.partition.name, Provenance("project", "dnf_w")
        else:
            yield from ((end.face.partition.name, end.body.basis) for end in (via.source, via.receiver))
        if self.lacks_data:
            yield Message("pairs.without_data"), Provenance("assumption", Message("pairs.at_worst"))
        if isinstance(via, FlankingPath) and via.junction is None:
            yield Message("pairs.bare_edge"), Provenance("assumption", Message("pairs.as_t"))
        for face in self.faces:
            if face.partition.finish.source == "assumption":
                what = "floating floor" if face.is_floor else "lining" if face.upright else "ceiling"
                yield face.partition.name, Provenance("assumption", Message("pairs.unknown_finish", finish=what))


@dataclass(frozen=True)
class PathSum:
    """The paths with their shares, the strongest first, and their total. Without paths there may be a `gap`."""

    ways: Sequence[tuple[TransmissionPath, float]] = ()
    total: Values = ()
    gap: Message | None = None
    lacking: tuple[RoomFace, ...] = ()
    """The faces whose junctions need data."""


def airborne_sum(routes: Routes, vents: Iterable[Vent], area: float, model: PairModel, edition: Edition) -> PathSum:
    """R' over `area`, in m²."""
    if any(part.telling.partition.direct.build == "absent" for part in routes.parts):
        return PathSum(gap=Message("pairs.no_partition"))
    if routes.over_the_wall:
        return PathSum(gap=Message("pairs.over_the_wall"))
    found: list[tuple[DirectPath | FlankingPath | Vent, Crossing | None, Values]] = []
    found += [(part, None, model.direct(part, area)) for part in routes.parts]
    found += [(vent, None, model.vent(vent, area)) for vent in vents]
    for flank in routes.flanks:
        if crossing := crossing_of(flank, edition):
            found.append((flank, crossing, model.flanking(flank, crossing, area)))
    if not found:
        return PathSum(gap=Message("pairs.no_path"))
    ways = [TransmissionPath(via, crossing, values, model.index(values)) for via, crossing, values in found]
    total = [index_sum(band) for band in zip(*(way.values for way in ways), strict=True)]
    return _summed(ways, [10 ** (-way.value / 10) for way in ways], total, airborne=True)


def impact_sum(routes: Routes, floor_area: float, model: PairModel, edition: Edition) -> PathSum:
    """L'n from a floor of `floor_area` m². Over the receiver, the 10 m² nearest to it are struck, or all they share."""
    parts = [part for part in routes.parts if part.source.is_floor]
    shared = sum(part.area for part in parts)
    struck = max(shared, min(floor_area, _STRUCK_AREA)) if parts else floor_area
    beyond_shared = struck > 1.05 * shared
    flanks = [one for one in routes.flanks if one.source.face.is_floor and (beyond_shared or one.source.separates)]
    if not (parts or flanks) or struck <= 0:
        return PathSum()
    if gap := _floor_gap(parts, flanks):
        return PathSum(gap=gap)
    found: list[tuple[DirectPath | FlankingPath, Crossing | None, Values]]
    if edition == 2000 and isinstance(model, Simplified):
        if not parts or any(part.source.partition.whole.build != "heavy" for part in parts):
            return PathSum(gap=Message("pairs.edition_2000"))
        found = [(part, None, (level_2000(part, routes, struck),)) for part in parts]
    else:
        found = [(part, None, model.direct_impact(part, struck)) for part in parts]
        for flank in flanks:
            if crossing := crossing_of(flank, edition, airborne=False):
                found.append((flank, crossing, model.flanking_impact(flank, crossing, struck)))
    ways = [TransmissionPath(via, crossing, values, model.level(values)) for via, crossing, values in found]
    total = [level_sum(band) for band in zip(*(way.values for way in ways), strict=True)]
    return _summed(ways, [10 ** (way.value / 10) for way in ways], total, airborne=False)


def _floor_gap(parts: Sequence[DirectPath], flanks: Sequence[FlankingPath]) -> Message | None:
    direct = (part.source.partition for part in parts if part.source.partition.sound.ln_w is None)
    flanking = (flank.source.face.partition for flank in flanks if tested_level(flank.source.face.partition) is None)
    for partition in (*direct, *flanking):
        if partition.whole.build == "absent":
            return Message("pairs.no_floor")
        if partition.whole.build != "heavy":
            return Message("pairs.light_floor", name=partition.name)
    return None


def _summed(ways: Sequence[TransmissionPath], energies: Sequence[float], total: Values, airborne: bool) -> PathSum:
    """Paths without data stay in at their worst if that costs at most 1 dB. Otherwise they could decide the result."""
    whole = sum(energies)
    shared = sorted(zip(ways, (energy / whole for energy in energies), strict=True), key=lambda one: -round(one[1], 9))
    doubtful = [(way, share) for way, share in shared if way.lacks_data]
    firm = sum(share for way, share in shared if not (airborne and way.stands_in))
    if sum(share for _, share in doubtful) <= _UNDECISIVE * firm:
        return PathSum(shared, total)
    faces = tuple(face for way, _ in doubtful for face in way.faces if face.partition.leaf.build != "heavy")
    if modelled := [face for face in faces if face.surface.element]:
        names = tuple(sorted({face.partition.name for face in modelled}))
        gap = Message("pairs.no_junction_data", names=names, airborne=airborne)
        return PathSum(gap=gap, lacking=tuple(modelled))
    return PathSum(gap=Message("pairs.no_flank"))
