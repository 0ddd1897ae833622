"""Windows on the outer meshes, also where no inner face lies behind them: over a ceiling, or past a floor's edge."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from bimcheck.geometry import tolerances as tol
from bimcheck.geometry.apertures import Aperture
from bimcheck.geometry.boxes import Boxes
from bimcheck.geometry.levels import first_of_most
from bimcheck.geometry.planes import PlanarFace, common, is_sliver
from bimcheck.geometry.probing.zones import FaceZone
from bimcheck.model.building import Leaf, Surface


class Panes:
    """The model's windows. `zones` are those of all the rooms."""

    def __init__(self, apertures: Iterable[Aperture], zones: Iterable[FaceZone]) -> None:
        self._windows = [aperture for aperture in apertures if aperture.kind == "window"]
        self._boxes = Boxes([window.box for window in self._windows])
        self._seen = {zone.element for zone in zones if zone.outline is not None}

    def unseen(self, part: PlanarFace, other: str | None, behind: Sequence[FaceZone]) -> Iterator[FaceZone]:
        """A zone of no inner area for each window in a part of an outer face that the zones behind it do not hold.

        `other` is the room that the part touches.
        """
        plane = part.plane
        depth = max((zone.offset for zone in behind), default=0.0)
        held = {zone.element for zone in behind if zone.outline is not None and zone.neighbour == other}
        for window in (self._windows[n] for n in self._boxes.near(part.box, max(depth, tol.OPEN_GAP))):
            if window.element in held or abs(window.axis @ plane.normal) < tol.PARALLEL:
                continue
            height = float(plane.local(window.outline.mean(axis=0))[2])
            ahead = tol.FIT if other or window.element in self._seen else tol.LINING
            if not -(0.0 if other else depth) - tol.FIT - window.depth / 2 < height < ahead + window.depth / 2:
                continue
            outline = window.on(plane)
            if not is_sliver(common(part.region, outline), tol.SLIVER):
                yield FaceZone(
                    face=PlanarFace(plane, shapely.Polygon()),
                    kind="window",
                    element=window.element,
                    beyond="space" if other else "outside",
                    neighbour=other,
                    leaves=(Leaf(window.element, 0.0),),
                    thickness=window.depth,
                    offset=0.0,
                    outline=outline,
                )


def with_whole_windows(surfaces: Sequence[Surface], panes: Sequence[bool]) -> tuple[Surface, ...]:
    """Give each outside window all of the area indoors that it has outdoors. `panes` says which surfaces are windows.

    Sound comes in through all of the glass, also where a ceiling or the end of a wall hides some of it.
    """
    whole = list(surfaces)
    outside = [n for n in np.flatnonzero(panes).tolist() if surfaces[n].beyond == "outside"]
    for element in dict.fromkeys(surfaces[n].element for n in outside):
        own = [n for n in outside if surfaces[n].element == element]
        hidden = sum(surfaces[n].outer_area - surfaces[n].inner_area for n in own)
        if hidden > 10 * tol.SPECK:
            most = first_of_most(own, lambda n: surfaces[n].outer_area - surfaces[n].inner_area, hidden / 30)
            whole[most] = replace(surfaces[most], inner_area=round(surfaces[most].inner_area + hidden, 6))
    return tuple(whole)
