"""Sound from each room to its neighbours (EN 12354-1 and -2)."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import get_args

from bimcheck.acoustics import between_rooms
from bimcheck.acoustics.facade import REFERENCE_AREA
from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.evaluation.pairs.detailed import Detailed
from bimcheck.evaluation.pairs.layout import Face, Layout
from bimcheck.evaluation.pairs.model import Model
from bimcheck.evaluation.pairs.routes import Flank, Routes, routes_between
from bimcheck.evaluation.pairs.simplified import Simplified
from bimcheck.evaluation.pairs.sums import Sum, airborne_sum, impact_sum
from bimcheck.evaluation.pairs.vents import Vent, Vents
from bimcheck.evaluation.rooms import SLIVER, Rooms
from bimcheck.model.building import Building, Source
from bimcheck.project import Project
from bimcheck.results import Assumption, Basis
from bimcheck.results.pairs import Pair, PathKind, SoundPath

OPEN_PLAN = "The rooms are open to each other, so there is no insulation to predict."
BOUND = "a bound, not a prediction: the parted wall is taken as tied"
"""Starts the note of a pair's basis if its insulation is at least, and its impact level at most, what it says."""

_NOTHING_RETURNS = (
    "Where a heavy wall or floor runs on past light ones, no vibration comes back from the rest of it. That is on the "
    "hopeful side; `bimcheck compare` shows how much it matters."
)
_MATTERS = 0.1  # of the sound
_BACKWARDS: dict[PathKind, PathKind] = {"Dd": "Dd", "Ff": "Ff", "Fd": "Df", "Df": "Fd"}
_SOURCES: tuple[Source, ...] = get_args(Source)


class Predictor:
    """Predicts the pairs of a completed building. Making one costs next to nothing; each pair is worked out once."""

    def __init__(self, building: Building, rooms: Rooms, project: Project) -> None:
        self._layout = Layout(building, rooms, project)
        self._rooms, self._settings = rooms, project.acoustics
        self._vents = Vents(self._layout)
        self._airborne: dict[tuple[str, str], tuple[Routes, Sum]] = {}
        self._floor_areas: dict[str, float] = {}
        self._faces: set[Face] = set()
        self._findings: set[Notice] = set()
        self._has_transfers = self._has_figures = self._runs_on = False

    def pairs(self) -> Sequence[tuple[str, str]]:
        """The source and the receiver of every two rooms that share a face or an edge, in both directions."""
        order = {key: number for number, (key, room) in enumerate(self._rooms.items()) if not room.space.void}
        found = {(key, other) for key in order for other in self._layout.neighbours(key)}
        found |= {(other, key) for key, other in found}
        return sorted(found, key=lambda pair: (order[pair[0]], order[pair[1]]))

    def predict(self, source: str, receiver: str) -> Pair:
        """The figures and paths of a pair, without a verdict."""
        backwards = source > receiver  # airborne paths are the same both ways
        routes, airborne = self._both_ways(*sorted((source, receiver)))
        area, junctions = routes.area, tuple(routes.junctions)
        if routes.opening >= SLIVER:
            return Pair(source, receiver, area, junctions, airborne_gap=OPEN_PLAN)
        if source not in self._floor_areas:
            self._floor_areas[source] = self._rooms[source].floor_area
        model, volume = self._model, self._rooms[receiver].shape.inner_volume
        impact = impact_sum(
            routes.reversed() if backwards else routes, self._floor_areas[source], model, self._settings.edition
        )
        self._note(impact)
        apparent = difference = level = standardized = None
        if airborne.ways:
            shift = between_rooms.standardized_difference(0.0, volume, area or REFERENCE_AREA)
            apparent = model.index(airborne.total)
            difference = model.rated_index([value + shift for value in airborne.total])
        if impact.ways:
            shift = between_rooms.standardized_impact_level(0.0, volume)
            level, standardized = model.level(impact.total), model.rated_level([one + shift for one in impact.total])
        return Pair(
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
            basis=_basis(model.name, routes.parted, airborne, impact),
            airborne_gap=airborne.gap,
            impact_gap=impact.gap,
        )

    @property
    def findings(self) -> list[Notice]:
        """Of the pairs that were predicted so far."""
        found = set(self._findings)
        for face in self._faces:
            ids = (face.surface.element or face.room,)
            found.update(replace(finding, ids=ids) for finding in face.make.findings)
        return sorted(found, key=lambda finding: (finding.code, repr(finding.arguments), finding.ids))

    def assumptions(self) -> list[Assumption]:
        """The defaults behind the pairs that were predicted so far."""
        if not self._has_figures:
            return []
        topic = "Between rooms"
        found = [
            Assumption(topic, f"Sound between rooms is predicted by {self._model.name}.", "acoustics.between_rooms")
        ]
        if not any(face.make.sound.flexible_joints for face in self._faces):
            found.append(
                Assumption(topic, "Walls and floors are joined rigidly, with no resilient strips.", "elements")
            )
        if self._settings.between_rooms == "detailed":
            text = "Heavy elements are damped by their junctions, or by the short form where these are not all known."
            found.append(Assumption(topic, text, "acoustics.site_reverberation"))
            if self._settings.site_reverberation == "iso-full" and self._runs_on:
                found.append(Assumption(topic, _NOTHING_RETURNS))
        if any(face.is_floor and face.make.finish.reduction for face in self._faces):
            found.append(Assumption(topic, "Floating floors stop at every wall, and touch none."))
        if self._has_transfers:
            text = "The ventilation's transfer openings are bare slots, each in its room's door to the hall."
            found.append(Assumption(topic, text, "elements"))
        return found

    @cached_property
    def _model(self) -> Model:
        is_detailed = self._settings.between_rooms == "detailed"
        return Detailed(self._layout) if is_detailed else Simplified(self._settings.edition)

    def _both_ways(self, one: str, other: str) -> tuple[Routes, Sum]:
        if (one, other) not in self._airborne:
            routes, airborne = routes_between(one, other, self._layout), Sum()
            if routes.opening < SLIVER:
                vents = list(self._vents.between(routes))
                self._has_transfers |= any(vent.rating.source == "assumption" for vent in vents)
                area = routes.area or REFERENCE_AREA
                airborne = airborne_sum(routes, vents, area, self._model, self._settings.edition)
                self._note(airborne)
                if routes.missing:
                    self._findings.add(codes.EDGE_WITHOUT_JUNCTION(one, other))
                if routes.parted and routes.parts:
                    self._findings.add(codes.PARTED_WALL(routes.parts[0].source.surface.element or one))
            self._airborne[one, other] = routes, airborne
        return self._airborne[one, other]

    def _note(self, found: Sum) -> None:
        self._has_figures |= bool(found.ways)
        self._runs_on = self._runs_on or any(way.runs_on for way, _ in found.ways)
        for way, share in found.ways:
            if share >= _MATTERS and not isinstance(way.via, Vent):
                self._faces.update(way.faces)
        self._findings.update(codes.NO_JUNCTION_DATA(face.surface.element or face.room) for face in found.lacking)


def _paths(found: Sum, backwards: bool) -> Iterator[SoundPath]:
    for way, share in found.ways:
        start, end = way.faces
        junction = way.via.junction if isinstance(way.via, Flank) else None
        kij = way.crossing.value if way.crossing and way.crossing.by == "kij" else None
        name = way.via.name if isinstance(way.via, Vent) else None
        if backwards:
            yield SoundPath(_BACKWARDS[way.kind], end.index, start.index, junction, kij, way.value, share, name)
        else:
            yield SoundPath(way.kind, start.index, end.index, junction, kij, way.value, share, name)


def _basis(model: str, is_bound: bool, *sums: Sum) -> Basis | None:
    """The weakest source that carries a tenth of the sound, with the main thing that is assumed."""
    weakest, note = -1, ""
    for found in sums:
        shares: dict[int, float] = defaultdict(float)
        first = ""
        for way, share in found.ways:
            if share < _MATTERS / 20:
                break
            name, basis = max(way.bases(), key=lambda one: _SOURCES.index(one[1].source))
            shares[_SOURCES.index(basis.source)] += share
            if basis.source == "assumption":
                first = first or f"; {name}: {basis.note}"
        rank = max((rank for rank, share in shares.items() if share >= _MATTERS), default=-1)
        if rank > weakest:
            weakest, note = rank, first if _SOURCES[rank] == "assumption" else ""
    if weakest < 0:
        return None
    return Basis(_SOURCES[weakest], f"{BOUND}; {model}{note}" if is_bound else model + note)
