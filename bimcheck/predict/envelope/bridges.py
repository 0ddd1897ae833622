"""Thermal bridges: the junctions on the outer mesh, and what they and the blanket allowance lose."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import sqrt

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.design.orientation import flow_through
from bimcheck.design.rooms import SLIVER, Room
from bimcheck.model.building import Surface
from bimcheck.predict.envelope.paths import Envelope, HeatPath
from bimcheck.project import Project
from bimcheck.thermal import bridges
from bimcheck.thermal.bridges import JunctionKind

_IN_LINE = 19.7  # degrees; faces that turn less make no corner. Roofs are pitched at 20 exactly
_LEAST_REDUCTION = 1e-6


@dataclass(frozen=True)
class LinearBridge:
    """All of one kind in a room. `length` is the room's share, in m, and `weighted_length` is Σ b·l."""

    kind: JunctionKind
    length: float
    weighted_length: float
    psi: float = 0.0
    """What a metre adds under the chosen option, in W/(mK)."""


@dataclass(frozen=True)
class Bridges:
    """A room's H_j in W/K, with the ΔU in W/(m²K) and the junctions that went into it."""

    loss: float
    surcharge: float
    junctions: tuple[LinearBridge, ...]
    findings: tuple[Notice, ...] = ()


def thermal_bridges(rooms: Sequence[Room], envelopes: Mapping[str, Envelope], project: Project) -> dict[str, Bridges]:
    """The thermal bridges of the heated rooms of one dwelling, by room. Junctions are measured only if they count."""
    option, settings = project.energy.thermal_bridges, project.envelope
    volume = sum(envelopes[room.id].volume for room in rooms)
    loss_area = sum(envelopes[room.id].loss_area for room in rooms)
    surcharge = settings.bridge_surcharge
    if surcharge is None:
        surcharge = bridges.bridge_surcharge(option, bridges.compactness(volume, loss_area) if loss_area > 0 else 0.0)
    given: Mapping[str, float | None] = vars(settings.psi) if settings.psi else {}
    is_measured = option == "A" or (option == "B" and bool(given))

    def of_room(room: Room) -> Bridges:
        paths = envelopes[room.id].paths
        junctions = tuple(
            replace(one, psi=bridges.counted_psi(option, one.kind, given.get(one.kind)))
            for one in (measure_junctions(paths) if is_measured else ())
        )
        area = sum(path.reduction * path.area for path in paths if _takes_surcharge(path))
        loss = surcharge * area + sum(one.psi * one.weighted_length for one in junctions)
        findings = [
            codes.UNKNOWN_PSI(room.id, kind=one.kind, psi=one.psi)
            for one in junctions
            if option == "A" and given.get(one.kind) is None
        ]
        findings += [codes.UNUSED_PSI()] if given and not is_measured else []
        return Bridges(loss + (room.given.extra_bridges or 0.0), surcharge, junctions, tuple(findings))

    found = {room.id: of_room(room) for room in rooms}
    if option == "B" and sum(one.loss for one in found.values()) < 0:  # good details may cancel the allowance, no more
        return {key: replace(one, loss=0.0) for key, one in found.items()}
    return found


def measure_junctions(paths: Sequence[HeatPath]) -> tuple[LinearBridge, ...]:
    """The junctions of one heated room. Summed over rooms, each counts once."""
    lengths: dict[JunctionKind, float] = defaultdict(float)
    weighted: dict[JunctionKind, float] = defaultdict(float)
    for kind, length, reduction in _edges(paths):
        lengths[kind] += length
        weighted[kind] += length * reduction
    return tuple(LinearBridge(kind, lengths[kind], weighted[kind]) for kind in bridges.PSI_LIMITS if kind in lengths)


def _takes_surcharge(path: HeatPath) -> bool:
    return path.transmittance is not None and (path.surface.beyond != "ground" or path.transmittance.is_suspended)


def _edges(paths: Sequence[HeatPath]) -> Iterator[tuple[JunctionKind, float, float]]:
    """An edge is met twice: from both its faces, or from the rooms on both sides of an inner wall or floor."""
    loses = [path.transmittance is not None and path.reduction > _LEAST_REDUCTION for path in paths]
    steps = [_is_step(path.surface, paths) for path in paths]
    for index, path in enumerate(paths):
        surface = path.surface
        if not loses[index] or steps[index]:
            continue
        if _is_opening(surface):
            around = [one.length for one in surface.borders if not _is_opening(paths[one.surface].surface)]
            yield "opening", sum(around) if surface.borders else 4 * sqrt(path.area), path.reduction
            continue
        for border in surface.borders:
            other = paths[border.surface]
            if loses[border.surface] and not _is_opening(other.surface) and not steps[border.surface]:
                if kind := _corner(surface, other.surface, border.turn):
                    yield kind, border.length / 2, max(path.reduction, other.reduction)
            elif not loses[border.surface] and other.surface.kind != "virtual":
                yield _abutment(surface, other.surface), border.length / 2, path.reduction


def _corner(one: Surface, other: Surface, turn: float) -> JunctionKind | None:
    if abs(turn) < _IN_LINE:
        return None
    if turn < 0:
        return "inner_corner"
    if _is_on_ground(one) or _is_on_ground(other):
        return "foundation"
    return "wall_corner" if flow_through(one) == flow_through(other) == "horizontal" else "outer_corner"


def _abutment(outer: Surface, inner: Surface) -> JunctionKind:
    if flow_through(inner) != "horizontal":
        return "inner_floor"
    return "wall_foot" if _is_on_ground(outer) else "inner_wall"


def _is_on_ground(surface: Surface) -> bool:
    return surface.beyond == "ground" and flow_through(surface) == "down"


def _is_opening(surface: Surface) -> bool:
    return surface.kind in ("window", "door", "virtual")


def _is_step(surface: Surface, paths: Sequence[HeatPath]) -> bool:
    """Whether a face is only the ledge between two thicknesses: it is not seen from inside and continues no other."""
    if surface.inner_area >= SLIVER:
        return False
    in_line = (paths[border.surface].surface for border in surface.borders if abs(border.turn) < _IN_LINE)
    return not any(other.inner_area >= SLIVER and other.beyond in (surface.beyond, "outside") for other in in_line)
