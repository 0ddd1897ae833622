"""From the rooms' surfaces to panels that close round every zone."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from bimcheck.design.elements import Elements
from bimcheck.design.orientation import flow_through
from bimcheck.design.rooms import Rooms
from bimcheck.geometry.planes import PlanarFace
from bimcheck.model.building import Outline, Ring
from bimcheck.model.survey import Array
from bimcheck.outputs.simulation.constructions import UNBUILT, construction_of
from bimcheck.outputs.simulation.faces import Gross, gross_faces
from bimcheck.outputs.simulation.pieces import as_ring, panels_of
from bimcheck.outputs.simulation.records import FaceRole, Panel
from bimcheck.outputs.simulation.seals import is_fin, seals
from bimcheck.outputs.simulation.snap import is_closed, snapped
from bimcheck.predict.envelope.paths import Envelope
from bimcheck.project import Project

_REACHES = (0.027, 0.035, 0.045, 0.06, 0.08)
"""m. Tried in turn until every zone closes. Half of the first just exceeds EnergyPlus's own tolerance."""


def find_panels(
    rooms: Rooms, envelopes: Mapping[str, Envelope], elements: Elements, project: Project, convex: bool
) -> tuple[list[Panel], list[str]]:
    """The panels, and the rooms that they leave open. With `convex`, all that can cast a shadow are convex."""
    faces = gross_faces(_outlines(rooms, envelopes, elements, project))
    polygons = [(face, rings) for face in faces for rings in PlanarFace(face.plane, face.region).rings()]
    tries = []
    for reach in _REACHES:
        tries.append(sealed(_panels(polygons, reach, convex)))
        if not tries[-1][1]:
            break
    return min(tries, key=lambda each: len(each[1]))


def _outlines(
    rooms: Rooms, envelopes: Mapping[str, Envelope], elements: Elements, project: Project
) -> Iterator[tuple[FaceRole, Outline]]:
    """What two rooms share is taken from one of them, the heated one if they differ, so that both sides match."""
    rank = {key: n for n, key in enumerate(sorted(rooms, key=lambda key: not rooms[key].heated))}
    for key in rooms:
        for path in envelopes[key].paths:
            surface = path.surface
            other = surface.neighbour if surface.beyond == "space" and surface.neighbour in rooms else None
            if surface.beyond == "solid" or not surface.outer or (other and rank[other] <= rank[key]):
                continue
            beyond = "adjoining" if surface.beyond == "space" and not other else surface.beyond
            construction = construction_of(path, elements, project)
            role = FaceRole(key, beyond, other, flow_through(surface), construction)
            yield from ((role, outline) for outline in surface.outer)


def _panels(polygons: Sequence[tuple[Gross, list[Array]]], reach: float, convex: bool) -> list[Panel]:
    moved = iter(snapped([ring for _, rings in polygons for ring in rings], reach))
    return [
        panel
        for face, rings in polygons
        for panel in panels_of(face, [next(moved) for _ in rings], convex and face.role.beyond == "outside")
    ]


def sealed(panels: Sequence[Panel]) -> tuple[list[Panel], list[str]]:
    """The panels with seals over their slits, and the zones that stay open even so."""
    shells: dict[str, dict[int, Array]] = defaultdict(dict)
    for n, panel in enumerate(panels):
        shells[panel.role.zone][n] = np.array(panel.ring)
        if panel.role.neighbour:
            shells[panel.role.neighbour][n] = np.array(panel.ring[::-1])
    kept, added, unclosed = dict(enumerate(panels)), [], []
    for key, shell in shells.items():
        if is_closed(rings := list(shell.values())):
            continue
        found = seals(rings)
        if not is_closed(rings + found):
            # Snapping can leave a sliver of a shared face standing out from one of its zones, like a fin.
            fins = [n for n, ring in shell.items() if _is_plain_shared(kept[n]) and is_fin(ring, found)]
            rings = [ring for n, ring in shell.items() if n not in fins]
            if fins and is_closed(rings + (fewer := seals(rings))):
                found = fewer
                kept |= {n: _left_to_other(kept[n], key) for n in fins}
            else:
                unclosed.append(key)
        added += [_seal(key, as_ring(ring)) for ring in found]
    return [*kept.values(), *added], unclosed


def _is_plain_shared(panel: Panel) -> bool:
    return panel.role.neighbour is not None and not panel.openings


def _left_to_other(panel: Panel, zone: str) -> Panel:
    """A shared panel as a seal of its other zone alone."""
    role = panel.role
    return (
        _seal(role.neighbour, panel.ring[::-1])
        if role.neighbour and role.zone == zone
        else _seal(role.zone, panel.ring)
    )


def _seal(zone: str, ring: Ring) -> Panel:
    return Panel(FaceRole(zone, "solid", None, "horizontal", UNBUILT), ring)
