"""The record of which spaces are still rooms, and why the others are not."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from bimcheck.common import codes
from bimcheck.common.cores import sharing_cores, spread
from bimcheck.common.messages import Notice
from bimcheck.geometry.solids import GEOMETRY_FAULTS
from bimcheck.model.building import Shape, Space
from bimcheck.model.survey import SurveyedSpace

T = TypeVar("T")
R = TypeVar("R")
Progress = Callable[[int, int], None]
PASSES = 14
"""How often the stages go over all the rooms."""
FEWEST_ROOMS = 6
"""To a process: with fewer, the fork takes longer than it saves."""


class _GeometryFault(NamedTuple):
    name: str


class _Rough(NamedTuple):
    result: Any


class Ledger:
    """What has become of the spaces so far. A room that fails in one stage is named, and the others go on."""

    def __init__(self, spaces: int, progress: Progress | None) -> None:
        self.findings: list[Notice] = []
        self.excluded: dict[str, str] = {}
        self._progress, self._done, self._total = progress, 0, spaces * PASSES

    def each(
        self, items: Mapping[str, T], stage: Callable[[T], R], roughly: Callable[[T], R] | None = None
    ) -> dict[str, R]:
        """Apply a stage to every room's item. Where it fails, `roughly` stands in for it, and a finding says so."""
        with sharing_cores(False):
            return self.shared(items, stage, roughly)

    def shared(
        self, items: Mapping[str, T], stage: Callable[[T], R], roughly: Callable[[T], R] | None = None
    ) -> dict[str, R]:
        """Likewise, on all cores. The stage changes nothing and returns no solid, since solids cannot be pickled."""

        def attempt(item: T) -> R | _Rough | _GeometryFault:
            try:
                return stage(item)
            except GEOMETRY_FAULTS as fault:
                if roughly:
                    with suppress(*GEOMETRY_FAULTS):
                        return _Rough(roughly(item))
                return _GeometryFault(type(fault).__name__)

        results = {}
        for id, found in zip(items, spread(attempt, list(items.values()), FEWEST_ROOMS, self._tell), strict=True):
            if isinstance(found, _GeometryFault):
                self.fail(id, f"its geometry is too irregular to build ({found.name})")
            elif isinstance(found, _Rough):
                results[id] = found.result
                self.findings.append(codes.BUILT_ROUGHLY(id))
            else:
                results[id] = found
        self._done += len(items)
        return results

    def _tell(self, more: int) -> None:
        if self._progress:
            self._progress(min(self._done + more, self._total), self._total)

    def fail(self, id: str, cause: str) -> None:
        """A room that could not be built."""
        self.excluded[id] = cause
        self.findings.append(codes.NOT_BUILT(id, cause=cause))

    def leave_out(self, id: str, cause: str) -> None:
        """A space that is no room."""
        self.excluded[id] = cause
        self.findings = [finding for finding in self.findings if finding.ids != (id,)]
        self.findings.append(codes.LEFT_OUT(id, cause=cause))

    def space(self, space: SurveyedSpace, shape: Shape | None) -> Space:
        """The space as the evaluators get it."""
        labels = (space.id, space.name, space.number, space.storey)
        told = Space(*labels, zones=space.zones, uses=space.uses, building=space.building)
        return replace(told, excluded=self.excluded.get(space.id), shape=shape)
