"""What the readers of spaces and of fabric share while they read one model, on one core or several."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from bimcheck.common import codes
from bimcheck.common.cores import spread
from bimcheck.common.messages import Notice
from bimcheck.model.survey import Array, Triangles
from bimcheck.readers.ifc import damage
from bimcheck.readers.ifc.bodies import Tessellator, body_of
from bimcheck.readers.ifc.guard import unsound_geometry
from bimcheck.readers.ifc.ids import unique_ids
from bimcheck.readers.ifc.placements import MALFORMED, Placements, UnreadableGeometry, on_earth
from bimcheck.readers.ifc.status import Statuses, read_statuses
from bimcheck.readers.ifc.units import Units

Read = TypeVar("Read")

FEWEST_PRODUCTS = 20
"""To a process: with fewer, the fork takes longer than it saves."""


def cause(error: Exception) -> str:
    """Why geometry could not be read, for a finding."""
    return str(error) if isinstance(error, UnreadableGeometry) else "its geometry is malformed"


class ReaderContext:
    """Ids, units, placements and solids of one model, and the findings so far."""

    def __init__(self, model: Any) -> None:
        self.model = model
        self._ids = unique_ids(model)
        self.findings: list[Notice] = damage.findings_on(model, self._ids)
        self.units = Units.of(model)
        self._unsound = unsound_geometry(model, damage.of(model).entities, self.units.length)
        self._placements = Placements(self.units.length)
        self._tessellator = Tessellator(self.units)

    @cached_property
    def statuses(self) -> Statuses:
        """What is marked for demolition or as temporary."""
        return read_statuses(self.model)

    def id(self, product: Any) -> str:
        """The product's id in our results."""
        return self._ids[product.id()]

    def sound(self, geometry: Any) -> Any:
        """The representation, placement or connection itself, if it is safe to read. Raises `UnreadableGeometry`."""
        if self._unsound and geometry is not None and (fault := self._unsound.get(geometry.id())):
            raise UnreadableGeometry(fault)
        return geometry

    def placement(self, product: Any) -> Array:
        """From the product's coordinates to the world's."""
        if self._unsound:
            self.sound(product.ObjectPlacement)
        return self._placements.of(product)

    def solids(self, product: Any) -> tuple[Triangles, ...]:
        """The product's body; empty if it has none, and empty with a finding if it cannot be read."""
        try:
            body = self.sound(body_of(product))
            with np.errstate(all="ignore"):
                solids = self._tessellator.solids(body, self.placement(product)) if body else ()
            for solid in solids:
                on_earth(solid.vertices)
            return solids
        except MALFORMED as error:
            self.findings.append(codes.UNREADABLE_BODY(self.id(product), cause=cause(error)))
            return ()

    def height(self, product: Any) -> float:
        """The world height of the product's placement, or 0 if that cannot be read."""
        try:
            return float(np.nan_to_num(self.placement(product)[2, 3]))
        except MALFORMED:
            return 0.0


def read_all(jobs: Sequence[Callable[[], Read]], context: ReaderContext) -> list[Read]:
    """What each job reads. It must hold no entity, since those cannot be pickled."""

    def noting(job: Callable[[], Read]) -> tuple[Read, list[Notice]]:
        before = len(context.findings)
        read, findings = job(), context.findings[before:]
        del context.findings[before:]
        return read, findings

    done = spread(noting, jobs, FEWEST_PRODUCTS)
    context.findings += [finding for _, findings in done for finding in findings]
    return [read for read, _ in done]
