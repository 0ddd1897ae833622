"""The sum of EN 12354-3 over the parts of one or more planes, and each room's facade."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from bimcheck.acoustics import facade, rate_airborne
from bimcheck.acoustics.bands import to_octaves
from bimcheck.acoustics.ratings import traffic_index
from bimcheck.common import codes
from bimcheck.common.messages import Message, Notice
from bimcheck.design.incremental import Incremental, kept_unless, room_is_touched
from bimcheck.design.orientation import compass_point
from bimcheck.design.rooms import Room
from bimcheck.design.ventilation import room_ventilation, supply_findings, vent_count
from bimcheck.model.building import Source
from bimcheck.model.provenance import Provenance, weakest
from bimcheck.predict.facade.parts import Frontage, frontages_of
from bimcheck.predict.facade.planes import facade_planes
from bimcheck.predict.quantity import Descriptor, Quantity, Subject
from bimcheck.project.facing import Facing
from bimcheck.results import RoomVentilation

D_ATR = Descriptor("d_atr", "facade", "plane", "dB", "at_least")
D_A = Descriptor("d_a", "facade", "plane", "dB", "at_least")
"""D2m,nT,w + C, of a plane along an access gallery."""
DNT_A_TR = Descriptor("dnt_a_tr", "facade", "facade", "dB", "at_least")
DESCRIPTORS = (D_ATR, D_A, DNT_A_TR)

TELLING_SHARE = 0.1
"""From this share of the sound, about 0.5 dB, a verdict rests on what is assumed."""


@dataclass(frozen=True)
class FacadeSum:
    """Some planes of a room of `volume` m³, taken together.

    It runs per band where every part has a spectrum, which gives whole decibels; else on single numbers.
    """

    sides: Sequence[Frontage]
    volume: float
    edition: facade.Edition

    @property
    def area(self) -> float:
        """Seen from inside, in m²."""
        return sum(part.size for side in self.sides for part in side.parts if part.kind)

    def apparent_index(self) -> float:
        """R'w + Ctr, in dB."""
        indices = [facade.apparent_index(self._transmissions(band, shaped=False)) for band in self._bands()]
        return _single_number(indices)

    def level_difference(self, pink: bool = False) -> float:
        """D2m,nT,w + Ctr, or with `pink` D2m,nT,w + C, in dB."""
        area = self.area
        indices = (facade.apparent_index(self._transmissions(band)) for band in self._bands(pink))
        differences = [facade.standardized_level_difference(r, self.volume, area, 0.0, self.edition) for r in indices]
        return _single_number(differences, pink)

    def shares(self) -> list[float]:
        """Each part's share of the traffic noise that comes in, plane by plane."""
        bands = self._bands()
        powers = self._transmissions(bands[0] if len(bands) == 1 else map(traffic_index, zip(*bands, strict=True)))
        total = sum(powers)
        return [power / total for power in powers]

    def apart(self) -> list[tuple["FacadeSum", float]]:
        """Each plane on its own, with its share of the sound."""
        shares = iter(self.shares())
        return [(replace(self, sides=(side,)), sum(next(shares) for _ in side.parts)) for side in self.sides]

    @cached_property
    def basis(self) -> Provenance:
        """The weakest source that carries a telling share of the sound."""
        shares: dict[Source, float] = defaultdict(float)
        for plane, weight in self.apart() if len(self.sides) > 1 else [(self, 1.0)]:
            for part, share in zip(plane.sides[0].parts, plane.shares(), strict=True):
                shares[part.insulation.basis.source] += weight * share
        source = weakest(source for source, share in shares.items() if share >= TELLING_SHARE)
        return Provenance(source, f"EN 12354-3:{self.edition}")

    def _bands(self, pink: bool = False) -> list[tuple[float, ...]]:
        """The parts' indices in each band, or their single numbers as the one band."""
        parts = [part for side in self.sides for part in side.parts]
        spectra = [part.insulation.spectrum for part in parts]
        if not all(spectra):
            return [tuple(part.pink if pink else part.insulation.atr for part in parts)]
        if len(set(map(len, spectra))) > 1:
            spectra = [to_octaves(spectrum) for spectrum in spectra]
        return list(zip(*spectra, strict=True))

    def _transmissions(self, indices: Iterable[float], shaped: bool = True) -> list[float]:
        """A plane's shape term goes on each of its parts, since planes that are summed may differ in it."""
        area = self.area
        parts = ((part, side.shape_term if shaped else 0.0) for side in self.sides for part in side.parts)
        return [
            (facade.element_transmission if part.kind else facade.small_element_transmission)(
                index + part.buffer + shape, part.size, area
            )
            for (part, shape), index in zip(parts, indices, strict=True)
        ]


@dataclass(frozen=True)
class RoomFacade:
    """All that a room shows to outdoors, and the fresh air that comes through it. It may have no planes."""

    room: Room
    whole: FacadeSum
    air: RoomVentilation | None

    @property
    def sides(self) -> Sequence[Frontage]:
        return self.whole.sides

    def of(self, plane: int | None) -> FacadeSum:
        """One plane, or for None all of them."""
        return self.whole if plane is None else FacadeSum((self.sides[plane],), self.whole.volume, self.whole.edition)

    def quantities(self, descriptor: Descriptor, with_basis: bool = True) -> Iterator[Quantity]:
        """For each plane that has one, or for all together. Their `detail` is this record."""
        planes = [n for n, side in enumerate(self.sides) if side.gallery or descriptor is not D_A]
        for plane in (None,) if descriptor is DNT_A_TR else planes:
            total = self.of(plane)
            value, basis = total.level_difference(pink=descriptor is D_A), total.basis if with_basis else None
            yield Quantity(descriptor, Subject((self.room.id,), plane), value, basis, detail=self)


class FacadePredictor(Incremental):
    """Gives each room its facade."""

    UNAFFECTED = frozenset(
        {"noise", "rules", "energy", "envelope", "sun", "climate", "systems", "heat_load", "services"}
    )

    @kept_unless(room_is_touched)
    def of(self, key: str) -> RoomFacade:
        design, room = self.design, self.design.rooms[key]
        neighbours = (design.rooms.get(surface.neighbour or "") for surface in room.shape.surfaces)
        buffers = {other.id for other in neighbours if other and other.given.buffer and not room.given.buffer}
        air = room_ventilation(room, design.rooms, design.project)
        planes = facade_planes(room.shape.surfaces, design.true_north.value, buffers)
        sides = frontages_of(room, planes, vent_count(room, air), design)
        return RoomFacade(room, FacadeSum(sides, room.shape.inner_volume, design.project.facade.edition), air)

    def findings(self) -> Iterator[Notice]:
        """The limits of the estimates, what is amiss with the vents, and entries for a plane that is not there."""
        project, facades = self.design.project, list(map(self.of, self.design.rooms))
        every = [side for one in facades for side in one.sides]
        yield from self._missing("noise.levels", (entry.facing for entry in project.noise.levels), every)
        yield from self._missing("facade.planes", (entry.facing for entry in project.facade.planes), every)
        for one in facades:
            room, given, parts = one.room, one.room.given, [part for side in one.sides for part in side.parts]
            yield from self._missing("levels", (entry.facing for entry in given.levels or ()), one.sides, room.id)
            yield from self._missing("planes", (entry.facing for entry in given.planes or ()), one.sides, room.id)
            yield from self._missing("vent_facing", [given.vent_facing], one.sides, room.id)
            if not room.space.void:
                yield from (finding for part in parts for finding in part.insulation.findings)
            if one.air and room.residential:
                yield from supply_findings(room, one.air, project)
                if one.air.vents and not any(part.category == "vent" for part in parts):
                    yield codes.NO_PLACE_FOR_VENT(room.id)

    def _missing(
        self, key: str, facings: Iterable[Facing | None], among: Sequence[Frontage], *ids: str
    ) -> Iterator[Notice]:
        for facing in (one for one in facings if one is not None):
            if not any(side.plane.faces(facing, self.design.true_north.value) for side in among):
                side = None if facing == "roof" else compass_point(facing)
                planes = Message("facade.facing", side=side)
                yield codes.NO_SUCH_PLANE(*ids, setting=key, planes=planes)


def _single_number(values: Sequence[float], pink: bool = False) -> float:
    if len(values) == 1:
        return values[0]
    rating = rate_airborne(values)
    return float(rating.rw + (rating.c if pink else rating.ctr))
