"""The least that makes one pair pass: the loudest paths are treated until it does, and then what is spare is undone."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from math import floor, inf
from typing import Literal, NamedTuple

from bimcheck.advice.pairs import measures
from bimcheck.advice.pairs.measures import FACING, STRUCTURAL, Ladder, Placement, Slot, SoundMeasure, edits_for
from bimcheck.model.building import ENVELOPE
from bimcheck.predict.pairs.layout import RoomFace
from bimcheck.results import SoundPath
from bimcheck.rules.assessment import Assessment
from bimcheck.rules.check import Check
from bimcheck.rules.pairs import PairVerdict

_MOST_TRIALS = 16  # on the way up
_LEAST_GAIN = 0.02  # dB
_LEAST_SHARE = 0.01  # of the sound, for a surface to be worth treating
_TELLING_SHARE = 0.1  # of the sound, for a surface to tell one group of pairs from another
_PARTITION = 160.0  # kg/m²; a lighter wall is taken to bear no load


class SurfaceRole(NamedTuple):
    """Surfaces of one construction that play one part in a pair. Like pairs have the same roles."""

    side: Literal["source", "receiver"]
    kind: str
    name: str
    is_heavy: bool
    separates: bool


Recipe = tuple[tuple[SurfaceRole, SoundMeasure], ...]


class Search:
    """Finds recipes, and places them on a pair's own elements."""

    def __init__(self, assessment: Assessment) -> None:
        self._assessment, self._design, self._layout = assessment, assessment.design, assessment.prediction.pairs.layout
        self._doors = measures.doors(self._design.library)
        self._faces: dict[tuple[str, str], dict[SurfaceRole, list[RoomFace]]] = {}

    def likeness(self, pair: PairVerdict) -> object:
        """Equal for pairs that miss the same limits by the same whole decibels, on the same main paths."""

        def of(check: Check) -> object:
            roles = frozenset(role for role, share in self._shares(pair, check).items() if share >= _TELLING_SHARE)
            return check.code, check.limit, floor(check.margin or 0.0), roles

        return tuple(map(of, pair.failing))

    def tried(self, pair: PairVerdict, placement: Placement) -> PairVerdict:
        """The pair with those measures."""
        return self._assessment.after(edits_for(placement, self._design)).pairs.of(*pair.key)

    def placed(self, pair: PairVerdict, recipe: Recipe) -> Placement:
        faces = self._roles(pair)
        return {
            Slot(face.surface.element or "", measure.key, face.room if measure.key in FACING else ""): measure
            for role, measure in recipe
            for face in faces.get(role, ())
            if self._suits(face, measure)
        }

    def recipe(self, pair: PairVerdict, structural: bool = True) -> Recipe | None:
        """None if nothing passes. Without `structural`, no wall gets another mass or strips."""
        chosen: list[tuple[SurfaceRole, Ladder]] = []
        tried: set[tuple[SurfaceRole, Ladder]] = set()
        now = pair
        while lack(now, pair) > 0:
            step = next((one for one in self._steps(pair, now, structural) if one not in tried), None)
            if step is None or len(tried) == _MOST_TRIALS:
                return None
            tried.add(step)
            after = self._after(pair, tuple((role, ladder[-1]) for role, ladder in (*chosen, step)))
            if lack(after, pair) <= max(0.0, lack(now, pair) - _LEAST_GAIN):
                chosen, now = [*chosen, step], after
        return self._pared(pair, chosen)

    def _pared(self, pair: PairVerdict, chosen: list[tuple[SurfaceRole, Ladder]]) -> Recipe:
        """Without the steps that later ones made needless, and with each of the rest as low as it can be."""
        rungs = {step: step[1][-1] for step in chosen}

        def passes(trial: Mapping[tuple[SurfaceRole, Ladder], SoundMeasure]) -> bool:
            return lack(self._after(pair, tuple((role, one) for (role, _), one in trial.items())), pair) == 0

        for step in chosen[-2::-1]:
            if passes(without := {other: rung for other, rung in rungs.items() if other != step}):
                rungs = without
        for step in reversed(list(rungs)):
            rungs[step] = next((rung for rung in step[1][:-1] if passes(rungs | {step: rung})), rungs[step])
        return tuple((role, rung) for (role, _), rung in rungs.items())

    def _after(self, pair: PairVerdict, recipe: Recipe) -> PairVerdict:
        return self.tried(pair, self.placed(pair, recipe))

    def _steps(self, pair: PairVerdict, now: PairVerdict, structural: bool) -> Iterator[tuple[SurfaceRole, Ladder]]:
        """What may be done next, on the surfaces that carry most of the sound that is furthest over its limit."""
        faces = self._roles(pair)
        for check in sorted(now.failing, key=lambda one: one.margin or 0.0):
            shares = self._shares(now, check)
            for role in sorted(shares, key=lambda role: (-round(shares[role], 6), role.kind != "floor", role)):
                if shares[role] >= _LEAST_SHARE and role in faces:
                    for ladder in self._ladders(role, faces[role][0]):
                        suits = any(self._suits(face, ladder[0]) for face in faces[role])
                        if suits and (structural or ladder[0].key not in STRUCTURAL):
                            yield role, ladder

    def _ladders(self, role: SurfaceRole, face: RoomFace) -> list[Ladder]:
        """A thin wall is better built heavier or parted from the floors; any other is better lined."""
        if role.kind == "door":
            return [measures.VENTS, self._doors] if role.separates and role.side == "receiver" and self._doors else []
        finish = (measures.ON_HEAVY if role.is_heavy else measures.ON_LIGHT).get(role.kind)
        if finish is None or role.kind != "wall":
            return [finish] if finish else []
        is_thin = face.partition.whole.mass <= _PARTITION or not role.is_heavy
        if role.separates:
            return [measures.MASS, finish] if is_thin else [finish, measures.MASS]
        return [measures.STRIPS, finish] if is_thin and role.is_heavy else [finish]

    def _suits(self, face: RoomFace, measure: SoundMeasure) -> bool:
        """An element that the model lacks cannot be named, and an outer wall is not rebuilt."""
        id_ = face.surface.element
        element = self._design.elements.get(id_ or "")
        if element is None or all(leaf.element != id_ for leaf in face.surface.build_up):
            return False
        if measure.key in STRUCTURAL:
            return element.kind == "wall" and id_ not in self._outer
        return (element.kind == "door") if face.surface.kind == "door" else element.kind != "curtain_wall"

    def _shares(self, pair: PairVerdict, check: Check) -> dict[SurfaceRole, float]:
        shares: dict[SurfaceRole, float] = defaultdict(float)
        for path in pair.sound.paths(check.topic):
            for role, _ in self._ends(pair, path):
                shares[role] += path.share
        return shares

    def _roles(self, pair: PairVerdict) -> Mapping[SurfaceRole, list[RoomFace]]:
        if (key := pair.key) not in self._faces:
            found = self._faces[key] = {}
            paths = (*pair.sound.airborne_paths, *pair.sound.impact_paths)
            for role, face in dict.fromkeys(end for path in paths for end in self._ends(pair, path)):
                found.setdefault(role, []).append(face)
        return self._faces[key]

    def _ends(self, pair: PairVerdict, path: SoundPath) -> Iterator[tuple[SurfaceRole, RoomFace]]:
        source, receiver = pair.key
        start = self._layout.face(source, path.source_surface)
        end = self._layout.face(receiver, path.receiver_surface)
        yield SurfaceRole("source", *_traits(start), start.surface.neighbour == receiver), start
        yield SurfaceRole("receiver", *_traits(end), end.surface.neighbour == source), end

    @cached_property
    def _outer(self) -> set[str | None]:
        surfaces = (surface for room in self._design.rooms.values() for surface in room.shape.surfaces)
        return {leaf.element for surface in surfaces if surface.beyond in ENVELOPE for leaf in surface.build_up}


def lack(after: PairVerdict, before: PairVerdict) -> float:
    """The decibels by which a pair misses its limits, together. A change that leaves one unchecked mends nothing."""
    margins = {check.code: check.proven_margin for check in after.checks}
    now = (margins.get(check.code) for check in before.checks if check.proven_margin is not None)
    return sum(inf if margin is None else max(0.0, -margin) for margin in now)


def _traits(face: RoomFace) -> tuple[str, str, bool]:
    return face.surface.kind, face.partition.name, face.partition.leaf.core is not None
