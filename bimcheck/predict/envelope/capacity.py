"""The heat that a room's walls, floors and ceilings can store, from their layers."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import takewhile

from bimcheck.design.elements import Elements
from bimcheck.design.plies import FILM, filling_of, plies_of
from bimcheck.design.rooms import Room
from bimcheck.model.building import Surface
from bimcheck.thermal.capacity import ACTIVE_DEPTH, areal_capacity


@dataclass(frozen=True)
class Capacity:
    """C in J/K, and the part of it that lies in layers of unknown material."""

    total: float
    assumed: float


def layer_capacity(rooms: Iterable[Room], elements: Elements) -> Capacity:
    """C of some rooms, on their inner areas. Windows, doors, furniture and what the model lacks store nothing."""
    total = assumed = 0.0
    for surface in (surface for room in rooms for surface in room.shape.surfaces):
        if surface.inner_area > 0 and surface.kind != "virtual" and not filling_of(surface, elements):
            own = _per_area(surface, elements)
            total += own.total * surface.inner_area
            assumed += own.assumed * surface.inner_area
    return Capacity(total, assumed)


def _per_area(surface: Surface, elements: Elements) -> Capacity:
    plies = [ply for ply in plies_of(surface, elements) if ply.thickness > 0]
    is_shared = surface.beyond in ("space", "adjoining")
    depth = min(ACTIVE_DEPTH, sum(ply.thickness for ply in plies) / 2) if is_shared else ACTIVE_DEPTH
    active = list(takewhile(lambda ply: not ply.insulates or ply.thickness < FILM, plies))
    layers = [(ply.thickness, ply.mass / ply.thickness * ply.specific_heat) for ply in active]
    guessed = [(d, c * (ply.density_source == "assumption")) for ply, (d, c) in zip(active, layers, strict=True)]
    return Capacity(areal_capacity(layers, depth), areal_capacity(guessed, depth))
