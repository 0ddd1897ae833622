"""The detailed model of EN 12354-1 and -2: each third-octave, with every element's damping as built."""

from math import log10

from bimcheck.acoustics import between_rooms, junctions, rate_airborne, rate_impact
from bimcheck.acoustics.bands import THIRDS
from bimcheck.acoustics.impact import REFERENCE_THIRDS
from bimcheck.common.messages import Message
from bimcheck.model.building import Rating
from bimcheck.predict.elements.insulation import airborne_spectrum
from bimcheck.predict.pairs import bands
from bimcheck.predict.pairs.bands import OnSite, Thirds
from bimcheck.predict.pairs.coupling import kij
from bimcheck.predict.pairs.damping import edge_sum, sides_of
from bimcheck.predict.pairs.layout import Layout, RoomFace
from bimcheck.predict.pairs.model import STANDARDS, Crossing, Rated, Values, tested_length
from bimcheck.predict.pairs.partitions import Body
from bimcheck.predict.pairs.routes import DirectPath, End, FlankingPath
from bimcheck.predict.pairs.simplified import flanking_index, tested_level
from bimcheck.predict.pairs.vents import Vent
from bimcheck.results import Spectrum

_MOST = 150.0  # dB; a band beyond it moves no rating
_BANDS = range(len(THIRDS))


class Detailed:
    """A `Model`."""

    def __init__(self, layout: Layout) -> None:
        self._layout, self._settings = layout, layout.project.acoustics
        self._sites: dict[tuple[str, tuple[int, ...], Body], OnSite] = {}
        standard, method = STANDARDS[self._settings.edition], self._settings.site_reverberation
        self.name = Message("pairs.detailed", standard=standard, method=method)

    def direct(self, part: DirectPath, area: float) -> Values:
        partition = part.telling.partition
        near, far = bands.gains(partition.direct_finish), bands.gains(part.receiver.partition.direct_finish)
        if partition.direct is not partition.whole and partition.direct.tested:  # tested with more than its core
            indices = bands.rated_bands(partition.direct.tested)
        else:
            indices = self._indices(part.telling, partition.whole)
        return [between_rooms.part_index(indices[n] + near[n] + far[n], part.area, area) for n in _BANDS]

    def vent(self, vent: Vent, area: float) -> Values:
        rating = vent.rating.value
        is_flat = not rating.spectrum and rating.ctr == 0
        differences = (rating.rw,) * len(THIRDS) if is_flat else bands.rated_bands(rating)
        return [between_rooms.small_element_index(one, vent.number, area) for one in differences]

    def flanking(self, flank: FlankingPath, crossing: Crossing, area: float) -> Values:
        source, receiver, length = flank.source, flank.receiver, flank.length
        near, far = bands.gains(source.face.partition.finish), bands.gains(receiver.face.partition.finish)
        if crossing.by == "dnf":
            tested = bands.rated_bands(Rating(crossing.value))
            index = between_rooms.lightweight_flanking_index(0.0, area, length, tested_length(source.face))
            return [tested[n] + index + near[n] + far[n] for n in _BANDS]
        one, other = self._flanking_indices(source, crossing), self._flanking_indices(receiver, crossing)
        drops, areas = self._drops(flank, crossing), (source.face.area, receiver.face.area)
        if crossing.by == "frame":
            return [
                between_rooms.flanking_index(one[n], other[n], near[n] + far[n], drops[n], area, length) for n in _BANDS
            ]
        return [
            between_rooms.detailed_flanking_index(one[n], other[n], near[n] + far[n], drops[n], area, areas)
            for n in _BANDS
        ]

    def direct_impact(self, part: DirectPath, struck: float) -> Values:
        ceiling, tested = part.receiver.partition.finish, part.source.partition.sound.ln_w
        gain = ceiling.reduction if tested is None else ceiling.added
        return [level - gain + 10 * log10(part.area / struck) for level in self._levels(part.source, tested)]

    def flanking_impact(self, flank: FlankingPath, crossing: Crossing, struck: float) -> Values:
        source, receiver = flank.source, flank.receiver
        levels, gain = (
            self._levels(source.face, tested_level(source.face.partition)),
            bands.gains(receiver.face.partition.finish),
        )
        one, other = self._flanking_indices(source, crossing), self._flanking_indices(receiver, crossing)
        drops = self._drops(flank, crossing)
        if crossing.by == "frame":
            return [
                between_rooms.flanking_impact_level(
                    levels[n], one[n], other[n], gain[n], drops[n], struck, flank.length
                )
                for n in _BANDS
            ]
        areas, nearer = (source.face.area, receiver.face.area), 10 * log10(max(1.0, source.face.area / struck))
        return [
            between_rooms.detailed_impact_level(levels[n], one[n], other[n], gain[n], drops[n], areas) + nearer
            for n in _BANDS
        ]

    def index(self, values: Values) -> float:
        return rate_airborne(_bounded(values)).rw

    def level(self, values: Values) -> float:
        return rate_impact(_bounded(values)).lnw

    def rated_index(self, values: Values) -> Rated:
        rating = rate_airborne(_bounded(values))
        return Rated(rating.rw, rating.c, rating.ctr, airborne_spectrum(_bounded(values)))

    def rated_level(self, values: Values) -> Rated:
        level = rate_impact(_bounded(values)).lnw
        at_500_hz = REFERENCE_THIRDS[THIRDS.index(500)]
        reference = tuple(float(value + level - at_500_hz) for value in REFERENCE_THIRDS)
        return Rated(level, spectrum=Spectrum(THIRDS, _bounded(values), reference, level))

    def _site(self, face: RoomFace, body: Body) -> OnSite:
        key = (face.room, face.panel, body)
        if key not in self._sites:
            needs_edges = self._settings.site_reverberation in ("iso-full", "tabulated")
            edges = edge_sum(face, body, self._layout) if needs_edges else None
            edges = edges and round(edges, 3)
            measured = face.partition.sound.lab_reverberation_time
            self._sites[key] = bands.on_site(body, sides_of(face, self._layout), edges, measured, self._settings)
        return self._sites[key]

    def _indices(self, face: RoomFace, body: Body) -> Thirds:
        if body.build == "heavy":
            return self._site(face, body).indices
        return bands.rated_bands(body.tested or Rating(body.index.rw))

    def _flanking_indices(self, end: End, crossing: Crossing) -> Thirds:
        rw = flanking_index(end, crossing).rw
        return self._indices(end.face, end.body) if rw == end.body.index.rw else bands.rated_bands(Rating(rw))

    def _levels(self, face: RoomFace, tested: float | None) -> Values:
        """Ln of a floor on site, with what lies on it."""
        body, finish = face.partition.whole, face.partition.finish
        if tested is None:
            bare, reductions = self._site(face, body).levels, bands.reductions(finish)
            return [bare[n] - reductions[n] for n in _BANDS]
        levels = bands.impact_bands(tested - max(0.0, finish.added - finish.modelled))
        if body.build != "heavy":
            return levels
        return [level + one for level, one in zip(levels, self._site(face, body).corrections, strict=True)]

    def _drops(self, flank: FlankingPath, crossing: Crossing) -> Values:
        """Dv,ij on site; of a frame, Dv,ij,n."""
        if crossing.by == "frame":
            return [crossing.value + junctions.rise(band) for band in THIRDS]
        one, other = self._absorption(flank.source), self._absorption(flank.receiver)
        indices = (kij(flank.legs, flank.source.leg, flank.receiver.leg, self._settings.edition, f) for f in THIRDS)
        return [
            between_rooms.velocity_difference(
                crossing.value if index is None else index, flank.length, one[n], other[n]
            )
            for n, index in enumerate(indices)
        ]

    def _absorption(self, end: End) -> Thirds:
        if end.body.build == "heavy":
            return self._site(end.face, end.body).absorption
        return (end.face.area,) * len(THIRDS)


def _bounded(values: Values) -> Thirds:
    return tuple(max(-_MOST, min(_MOST, value)) for value in values)
