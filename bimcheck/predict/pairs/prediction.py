"""Sound from each room to its neighbours (EN 12354-1 and -2)."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from bimcheck.acoustics import between_rooms
from bimcheck.acoustics.facade import REFERENCE_AREA
from bimcheck.common import codes
from bimcheck.common.cores import beside
from bimcheck.common.messages import Message, Notice, Text
from bimcheck.design import Design
from bimcheck.design.incremental import Incremental, kept_unless
from bimcheck.design.rooms import SLIVER
from bimcheck.model.provenance import SOURCES, Default, Provenance
from bimcheck.predict.facade.insulation import FacadePredictor
from bimcheck.predict.pairs.detailed import Detailed
from bimcheck.predict.pairs.layout import Adjacency, Layout, RoomFace
from bimcheck.predict.pairs.model import PairModel
from bimcheck.predict.pairs.routes import FlankingPath, Routes, routes_between
from bimcheck.predict.pairs.simplified import Simplified
from bimcheck.predict.pairs.sums import PathSum, airborne_sum, impact_sum
from bimcheck.predict.pairs.vents import Vent, Vents
from bimcheck.predict.quantity import Descriptor, Quantity, Subject
from bimcheck.results import PairJunction, Spectrum
from bimcheck.results.pairs import PathKind, SoundPath

AIRBORNE = tuple(
    Descriptor(code, "airborne", "pair", "dB", "at_least") for code in ("dnt_w", "dnt_w_c", "dnt_w_ctr", "r_w")
)
IMPACT = tuple(Descriptor(code, "impact", "pair", "dB", "at_most") for code in ("lnt_w", "ln_w"))
DESCRIPTORS = (*AIRBORNE, *IMPACT)

OPEN_PLAN = Message("pairs.open_plan")
_ONLY_A_BOUND = Message("pairs.only_a_bound")
_NOT_PREDICTED = Message("pairs.not_predicted")
_TOPIC = "Between rooms"
_MANY_ROOMS = 20  # the pairs of fewer take less time than a second process costs
_MATTERS = 0.1  # of the sound
_BACKWARDS: dict[PathKind, PathKind] = {"Dd": "Dd", "Ff": "Ff", "Fd": "Df", "Df": "Fd"}


@dataclass(frozen=True)
class PairSound:
    """Sound from one room to another. The figures are as in the released `Pair`, and None where not predicted."""

    source: str
    receiver: str
    area: float
    junctions: tuple[PairJunction, ...]
    r_w: float | None = None
    dnt_w: float | None = None
    c: float | None = None
    ctr: float | None = None
    ln_w: float | None = None
    lnt_w: float | None = None
    airborne_paths: tuple[SoundPath, ...] = ()
    impact_paths: tuple[SoundPath, ...] = ()
    dnt: Spectrum | None = None
    lnt: Spectrum | None = None
    basis: Provenance | None = None
    airborne_gap: Message | None = None
    impact_gap: Message | None = None
    is_bound: bool = False
    """A parted wall is taken as tied: the insulation is at least, and the impact level at most, what is said."""
    findings: frozenset[Notice] = frozenset()
    met: frozenset[str] = frozenset()
    """What brings an assumption with it: "figures", "runs_on", "strips", "floating" or "transfer"."""

    def paths(self, sound: str) -> tuple[SoundPath, ...]:
        return self.impact_paths if sound == "impact" else self.airborne_paths

    def quantity(self, descriptor: Descriptor) -> Quantity | None:
        """None for impact sound where no path leads to the receiver."""
        term = {"dnt_w_c": self.c, "dnt_w_ctr": self.ctr}.get(descriptor.code, 0.0)
        level = self.dnt_w if descriptor.code.startswith("dnt_w") else getattr(self, descriptor.code)
        value = None if level is None or term is None else level + term
        gap = self.impact_gap if descriptor.topic == "impact" else self.airborne_gap or _NOT_PREDICTED
        if value is None and gap is None:
            return None
        subject, bound = Subject((self.source, self.receiver)), _ONLY_A_BOUND if self.is_bound else None
        return Quantity(descriptor, subject, value, self.basis, gap if value is None else None, bound, detail=self)


class PairPredictor(Incremental):
    """Predicts the pairs of a design. Without `coverings`, soft floor coverings are left out."""

    UNAFFECTED = FacadePredictor.UNAFFECTED | {"facade"}

    def __init__(self, design: Design, earlier: Self | None = None, coverings: bool = True) -> None:
        super().__init__(design, earlier)
        self.adjacency: Adjacency = self.earlier.adjacency if self.earlier else Adjacency(design)
        self._coverings, self._settings = coverings, design.project.acoustics
        self._airborne: dict[tuple[str, str], tuple[Routes, PathSum, bool]] = {}

    @cached_property
    def layout(self) -> Layout:
        return Layout(self.design, self.adjacency, self._coverings)

    @cached_property
    def uncovered(self) -> "PairPredictor | None":
        """The same without floor coverings; None if there are none."""
        if not any(entry.values.covering for entry in self.design.project.elements):
            return None
        return PairPredictor(self.design, self.earlier.uncovered if self.earlier else None, coverings=False)

    @cached_property
    def keys(self) -> Sequence[tuple[str, str]]:
        """The source and the receiver of every two rooms that share a face or an edge, in both directions."""
        if self.earlier:
            return self.earlier.keys
        order = {key: number for number, (key, room) in enumerate(self.design.rooms.items()) if not room.space.void}
        found = {(key, other) for key in order for other in self.adjacency.neighbours(key)}
        found |= {(other, key) for key, other in found}
        return sorted(found, key=lambda pair: (order[pair[0]], order[pair[1]]))

    def is_touched(self, source: str, receiver: str) -> bool:
        """Whether an edited element can bear on a pair."""
        return source in self._reached or receiver in self._reached

    @kept_unless(is_touched)
    def of(self, source: str, receiver: str) -> PairSound:
        """The figures and paths of a pair."""
        one, other = sorted((source, receiver), key=self.adjacency.ranks.__getitem__)
        backwards = source != one  # airborne paths are the same both ways
        routes, airborne, has_transfer = self._both_ways(one, other)
        area, junctions = routes.area, tuple(routes.junctions)
        if routes.opening >= SLIVER:
            return PairSound(source, receiver, area, junctions, airborne_gap=OPEN_PLAN)
        model, volume = self._model, self.design.rooms[receiver].shape.inner_volume
        impact = impact_sum(
            routes.reversed() if backwards else routes,
            self.design.rooms[source].floor_area,
            model,
            self._settings.edition,
        )
        apparent = difference = level = standardized = None
        if airborne.ways:
            shift = between_rooms.standardized_difference(0.0, volume, area or REFERENCE_AREA)
            apparent = model.index(airborne.total)
            difference = model.rated_index([value + shift for value in airborne.total])
        if impact.ways:
            shift = between_rooms.standardized_impact_level(0.0, volume)
            level, standardized = model.level(impact.total), model.rated_level([one + shift for one in impact.total])
        basis = _basis(model.name, routes.parted, airborne, impact)
        paths = [*airborne.ways, *impact.ways]
        faces = {
            face for way, share in paths if share >= _MATTERS and not isinstance(way.via, Vent) for face in way.faces
        }
        met = {
            "figures": bool(paths),
            "runs_on": self._settings.between_rooms == "detailed" and any(way.runs_on for way, _ in paths),
            "strips": any(face.partition.sound.flexible_joints for face in faces),
            "floating": any(face.is_floor and face.partition.finish.reduction for face in faces),
            "transfer": has_transfer,
        }
        return PairSound(
            source,
            receiver,
            area,
            junctions,
            r_w=apparent,
            dnt_w=difference.value if difference else None,
            c=difference.c if difference else None,
            ctr=difference.ctr if difference else None,
            ln_w=level,
            lnt_w=standardized.value if standardized else None,
            airborne_paths=tuple(_paths(airborne, backwards)),
            impact_paths=tuple(_paths(impact, False)),
            dnt=difference.spectrum if difference else None,
            lnt=standardized.spectrum if standardized else None,
            basis=basis,
            airborne_gap=airborne.gap,
            impact_gap=impact.gap,
            is_bound=routes.parted and basis is not None,
            findings=frozenset(_findings(one, other, routes, faces, (*airborne.lacking, *impact.lacking))),
            met=frozenset(name for name, is_so in met.items() if is_so),
        )

    @contextmanager
    def meanwhile(self) -> Iterator[None]:
        """Predict every pair while the block runs, on another core if the command shares them."""
        with beside(lambda: [self.of(*key) for key in self.keys], len(self.design.rooms) >= _MANY_ROOMS) as predicted:
            yield
            self._answers.update({("of", (one.source, one.receiver)): one for one in predicted()})

    def findings(self) -> list[Notice]:
        """Of all pairs."""
        return sorted({finding for key in self.keys for finding in self.of(*key).findings}, key=repr)

    def assumptions(self) -> Iterator[Default]:
        """The defaults behind all pairs."""
        met = {name for key in self.keys for name in self.of(*key).met}
        if "figures" not in met:
            return
        yield Default(_TOPIC, Message("assumed.pair_model", model=self._model.name), "acoustics.between_rooms")
        if "strips" not in met:
            yield Default(_TOPIC, Message("assumed.rigid_joints"), "elements")
        if self._settings.between_rooms == "detailed":
            yield Default(_TOPIC, Message("assumed.damping"), "acoustics.site_reverberation")
            if self._settings.site_reverberation == "iso-full" and "runs_on" in met:
                yield Default(_TOPIC, Message("assumed.nothing_returns"))
        if "floating" in met:
            yield Default(_TOPIC, Message("assumed.floating_floors"))
        if "transfer" in met:
            yield Default(_TOPIC, Message("assumed.transfer_openings"), "elements")

    @cached_property
    def _reached(self) -> set[str]:
        is_detailed = self._settings.between_rooms == "detailed"
        return {room for id_ in self.touched.elements for room in self.adjacency.reached_by(id_, is_detailed)}

    @cached_property
    def _model(self) -> PairModel:
        is_detailed = self._settings.between_rooms == "detailed"
        return Detailed(self.layout) if is_detailed else Simplified(self._settings.edition)

    @cached_property
    def _vents(self) -> Vents:
        return Vents(self.layout)

    def _both_ways(self, one: str, other: str) -> tuple[Routes, PathSum, bool]:
        """With whether a transfer opening is assumed."""
        if (one, other) not in self._airborne:
            routes, airborne, vents = routes_between(one, other, self.layout), PathSum(), []
            if routes.opening < SLIVER:
                vents = list(self._vents.between(routes))
                airborne = airborne_sum(
                    routes, vents, routes.area or REFERENCE_AREA, self._model, self._settings.edition
                )
            self._airborne[one, other] = routes, airborne, any(vent.rating.source == "assumption" for vent in vents)
        return self._airborne[one, other]


def _findings(
    one: str, other: str, routes: Routes, telling: Iterable[RoomFace], lacking: Iterable[RoomFace]
) -> Iterator[Notice]:
    if routes.missing:
        yield codes.EDGE_WITHOUT_JUNCTION(one, other)
    if routes.parted and routes.parts:
        yield codes.PARTED_WALL(routes.parts[0].source.surface.element or one)
    yield from (codes.NO_JUNCTION_DATA(face.surface.element or face.room) for face in lacking)
    for face in telling:
        yield from (replace(finding, ids=(face.surface.element or face.room,)) for finding in face.partition.findings)


def _paths(found: PathSum, backwards: bool) -> Iterator[SoundPath]:
    for way, share in found.ways:
        start, end = way.faces
        junction = way.via.junction if isinstance(way.via, FlankingPath) else None
        kij = way.crossing.value if way.crossing and way.crossing.by == "kij" else None
        name = way.via.name if isinstance(way.via, Vent) else None
        if backwards:
            yield SoundPath(_BACKWARDS[way.kind], end.index, start.index, junction, kij, way.value, share, name)
        else:
            yield SoundPath(way.kind, start.index, end.index, junction, kij, way.value, share, name)


def _basis(model: Message, is_bound: bool, *sums: PathSum) -> Provenance | None:
    """The weakest source that carries a tenth of the sound, with the main thing that is assumed."""
    weakest = -1
    assumed: tuple[Text, Text] | None = None
    for found in sums:
        shares: dict[int, float] = defaultdict(float)
        first = None
        for way, share in found.ways:
            if share < _MATTERS / 20:
                break
            name, basis = max(way.bases(), key=lambda one: SOURCES.index(one[1].source))
            shares[SOURCES.index(basis.source)] += share
            if basis.source == "assumption":
                first = first or (name, basis.note)
        rank = max((rank for rank, share in shares.items() if share >= _MATTERS), default=-1)
        if rank > weakest:
            weakest, assumed = rank, first if SOURCES[rank] == "assumption" else None
    if weakest < 0:
        return None
    what, how = assumed or (None, None)
    note = Message("pairs.basis", bound=is_bound, model=model, what=what, how=how)
    return Provenance(SOURCES[weakest], note)
