"""What the simplified and the detailed model share: their interface, and what each junction is known by."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple, Protocol

from bimcheck.acoustics import between_rooms
from bimcheck.acoustics.monolithic import Edition
from bimcheck.common.messages import Message
from bimcheck.predict.pairs.coupling import kij
from bimcheck.predict.pairs.layout import RoomFace
from bimcheck.predict.pairs.routes import DirectPath, FlankingPath
from bimcheck.predict.pairs.vents import Vent
from bimcheck.results import Spectrum

Values = Sequence[float]
"""In dB: a value for each band, or the single numbers."""

STANDARDS: Mapping[Edition, str] = {2000: "EN 12354:2000", 2017: "ISO 12354:2017"}
WORST_KIJ = 5.0
"""The least Kij that EN 12354-1 gives any light junction, in dB. It tests whether a path without data can matter."""
WORST_INDEX = 40.0
"""The most Rw that such a path's light elements are credited with."""


class Crossing(NamedTuple):
    """What a path's junction is known by: Kij, a tested Dn,f, a frame's Dv,ij,n, or nothing; with its single number."""

    by: Literal["kij", "dnf", "frame", "nothing"]
    value: float


class Rated(NamedTuple):
    """The single number of a sum of paths, with what else its model gives."""

    value: float
    c: float | None = None
    ctr: float | None = None
    spectrum: Spectrum | None = None


class PairModel(Protocol):
    """One of the two models of EN 12354. Indices relate to the separating `area`; `struck` is the floor's, in m²."""

    name: Message

    def direct(self, part: DirectPath, area: float) -> Values: ...
    def vent(self, vent: Vent, area: float) -> Values: ...
    def flanking(self, flank: FlankingPath, crossing: Crossing, area: float) -> Values: ...
    def direct_impact(self, part: DirectPath, struck: float) -> Values: ...
    def flanking_impact(self, flank: FlankingPath, crossing: Crossing, struck: float) -> Values: ...
    def index(self, values: Values) -> float: ...
    def level(self, values: Values) -> float: ...
    def rated_index(self, values: Values) -> Rated: ...
    def rated_level(self, values: Values) -> Rated: ...


def crossing_of(flank: FlankingPath, edition: Edition, airborne: bool = True) -> Crossing | None:
    """None for a path that a tested Dn,f includes."""
    source, receiver = flank.source, flank.receiver
    one, other = source.face.partition.sound, receiver.face.partition.sound
    if airborne and (one.dnf_w or other.dnf_w):
        tested = [end.face.partition.sound.dnf_w for end in (source, receiver) if not end.separates]
        if all(tested) and flank.kind != "Ff":
            return None
        if all(tested):
            return Crossing("dnf", min(filter(None, tested)))
    frames = (end.face.partition.sound.frame_junctions for end in (source, receiver) if end.body.build != "heavy")
    if (one.frame_junctions or other.frame_junctions) and (given := list(filter(None, frames))):
        return Crossing("frame", min(data.straight if flank.straight else data.corner for data in given))
    value = kij(flank.legs, source.leg, receiver.leg, edition)
    return Crossing("nothing", WORST_KIJ) if value is None else Crossing("kij", value)


def tested_length(face: RoomFace) -> float:
    return between_rooms.TESTED_WALL_JUNCTION if face.upright else between_rooms.TESTED_FLOOR_JUNCTION
