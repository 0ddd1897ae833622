"""The simplified model of EN 12354-1 and -2: single numbers. Airborne paths run on Rw, Rw + C and Rw + Ctr."""

from math import log10

from bimcheck.acoustics import between_rooms, junctions, mass_law
from bimcheck.acoustics.linings import both_sides
from bimcheck.acoustics.monolithic import Edition
from bimcheck.acoustics.plate import HEAVIEST
from bimcheck.common.messages import Message
from bimcheck.predict.pairs.model import STANDARDS, WORST_INDEX, Crossing, Rated, Values, tested_length
from bimcheck.predict.pairs.partitions import Indices, Partition, index_of
from bimcheck.predict.pairs.routes import DirectPath, End, FlankingPath, Routes
from bimcheck.predict.pairs.vents import Vent


class Simplified:
    """A `Model`."""

    def __init__(self, edition: Edition) -> None:
        self.name = Message("pairs.simplified", standard=STANDARDS[edition])

    def direct(self, part: DirectPath, area: float) -> Values:
        gain = _gain(part.source.partition.direct_finish.gain, part.receiver.partition.direct_finish.gain)
        return [
            between_rooms.part_index(index + gain, part.area, area) for index in part.telling.partition.direct.index
        ]

    def vent(self, vent: Vent, area: float) -> Values:
        return [
            between_rooms.small_element_index(one, vent.number, area) for one in index_of(vent.rating.value, "door")
        ]

    def flanking(self, flank: FlankingPath, crossing: Crossing, area: float) -> Values:
        source, receiver = flank.source, flank.receiver
        gain = _gain(source.face.partition.finish.gain, receiver.face.partition.finish.gain)
        one, other = flanking_index(source, crossing), flanking_index(receiver, crossing)
        if crossing.by == "dnf":
            rw = gain + between_rooms.lightweight_flanking_index(
                crossing.value, area, flank.length, tested_length(source.face)
            )
        else:
            rw = between_rooms.flanking_index(one.rw, other.rw, gain, _junction(flank, crossing), area, flank.length)
        shift = rw - (one.rw + other.rw) / 2
        return rw, shift + (one.ra + other.ra) / 2, shift + (one.ratr + other.ratr) / 2

    def direct_impact(self, part: DirectPath, struck: float) -> Values:
        floor, ceiling = part.source.partition, part.receiver.partition.finish
        if floor.sound.ln_w is None:
            level, gain = covered_level(floor), ceiling.reduction
        else:
            level, gain = _with_added(floor.sound.ln_w, floor), ceiling.added
        gain = between_rooms.gain_under_covering(gain, floor.finish.reduction > 0)
        return (level - gain + 10 * log10(part.area / struck),)

    def flanking_impact(self, flank: FlankingPath, crossing: Crossing, struck: float) -> Values:
        floor = flank.source.face.partition
        gain = between_rooms.gain_under_covering(flank.receiver.face.partition.finish.gain, floor.finish.reduction > 0)
        one, other = flanking_index(flank.source, crossing).rw, flanking_index(flank.receiver, crossing).rw
        junction = _junction(flank, crossing)
        return (
            between_rooms.flanking_impact_level(covered_level(floor), one, other, gain, junction, struck, flank.length),
        )

    def index(self, values: Values) -> float:
        return values[0]

    def level(self, values: Values) -> float:
        return values[0]

    def rated_index(self, values: Values) -> Rated:
        return Rated(values[0], values[1] - values[0], values[2] - values[0])

    def rated_level(self, values: Values) -> Rated:
        return Rated(values[0])


def level_2000(part: DirectPath, routes: Routes, struck: float) -> float:
    """L'n,w through a part of the floor, with the table's correction for all flanking (EN 12354-2:2000, 4.3)."""
    floor = part.source.partition
    ends = (flank.receiver for flank in routes.flanks if flank.kind == "Df")
    walls = {
        end.face: end.body.mass for end in ends if end.body.build == "heavy" and end.face.partition.finish.gain <= 0
    }
    correction = 0
    if walls:
        mean = sum(face.area * mass for face, mass in walls.items()) / sum(face.area for face in walls)
        correction = between_rooms.flanking_correction(floor.whole.mass, mean)
    return covered_level(floor) + correction + 10 * log10(part.area / struck)


def covered_level(floor: Partition) -> float:
    """Ln,w of a floor with what lies on it, but without its ceiling."""
    if (tested := tested_level(floor)) is not None:
        return _with_added(tested, floor)
    return mass_law.equivalent_impact_level(min(floor.whole.mass, HEAVIEST)) - floor.finish.reduction


def tested_level(floor: Partition) -> float | None:
    """The tested Ln,w that serves for flanking. That of a heavy floor does, unless the project file gives another."""
    return floor.sound.ln_w_without_ceiling or (floor.sound.ln_w if floor.whole.build == "heavy" else None)


def flanking_index(end: End, crossing: Crossing) -> Indices:
    """Frames flank by the leaf that faces the room; without data they get little credit."""
    index = end.body.index
    if crossing.by == "kij" or end.body.build == "heavy":
        return index
    rw = end.face.partition.facing_index if crossing.by == "frame" else min(index.rw, WORST_INDEX)
    return Indices(rw, rw + index.ra - index.rw, rw + index.ratr - index.rw)


def _with_added(tested: float, floor: Partition) -> float:
    """A tested floor gains only what an added finish does better than its own."""
    finish = floor.finish
    return tested - max(0.0, finish.added - finish.modelled)


def _junction(flank: FlankingPath, crossing: Crossing) -> float:
    if crossing.by == "frame":
        return crossing.value
    return max(crossing.value, junctions.least_index(flank.length, flank.source.face.area, flank.receiver.face.area))


def _gain(one: float, other: float) -> float:
    return both_sides(one, other) if one and other else one + other
