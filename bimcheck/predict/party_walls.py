"""The double party walls of a building, each with what the model shows of the dwellings beside it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise
from typing import Generic, TypeVar

from bimcheck.design import Design
from bimcheck.design.additions import as_modelled, placed_on
from bimcheck.design.elements import Placed
from bimcheck.design.orientation import flow_through
from bimcheck.design.plies import filling_of
from bimcheck.design.rooms import Room, is_floor, room_beyond
from bimcheck.model.building import Arm, Source, Surface
from bimcheck.model.provenance import weakest
from bimcheck.predict.elements.build_up import BondedLeaf, BuildUp, Stratum, build_up_of
from bimcheck.predict.pairs.finishes import Carrier, finish_of
from bimcheck.project.acoustics import Acoustics
from bimcheck.project.concepts import Strips
from bimcheck.project.overrides import SoundValues

_THINNEST_LEAF = 0.06  # m; boards are thinner
_THINNEST_SLAB = 0.12  # m; screeds are thinner
_ANY_INDEX = 50.0  # dB; ΔLw does not depend on the bare floor's Rw


@dataclass(frozen=True)
class PartyCavity:
    """Its width, and how much of that is air, rigid insulation, and a filling that may be rigid, in m."""

    width: float
    air: float
    rigid: float
    unknown: float


@dataclass(frozen=True)
class Wall:
    """The mass of the lighter leaf in kg/m², None if unknown. A single leaf has no `cavity`."""

    leaf: float | None
    cavity: PartyCavity | None


@dataclass(frozen=True)
class Floor:
    """A slab's mass in kg/m², 0 for a frame, and its floating floor's ΔLw in dB, 0 for none. None is unknown."""

    slab: float | None
    floating: float | None
    stacked: bool
    """It has two slabs, one over the other."""


def wall_of(construction: BuildUp) -> Wall:
    """Of more than two heavy leaves, the heaviest two that face each other count. A frame has a leaf of 0."""
    leaves = _heavy_leaves(construction, _THINNEST_LEAF)
    if len(leaves) < 2:
        is_unknown = construction.kind == "unknown"
        return Wall(_mass(leaves[0]) if leaves else None if is_unknown else 0.0, None)
    one, other = max(pairwise(leaves), key=lambda two: min(_mass(leaf) or 0.0 for leaf in two))
    between = construction.strata[one.strata[-1].position + 1 : other.strata[0].position]
    masses = [mass for leaf in (one, other) if (mass := _mass(leaf)) is not None]
    return Wall(min(masses) if len(masses) == 2 else None, _cavity(between))


def inner_leaf(construction: BuildUp) -> float | None:
    """The mass of the heavy leaf nearest the room, in kg/m²; 0 for a frame, and None if unknown."""
    leaves = _heavy_leaves(construction, _THINNEST_LEAF)
    return _mass(leaves[0]) if leaves else None if construction.kind == "unknown" else 0.0


def floor_of(construction: BuildUp, placed: Sequence[Placed], settings: Acoustics) -> Floor:
    """`construction` is as modelled, seen from above. Of what is `placed` on it, a covering does not count."""
    is_known = construction.kind != "unknown"
    modelled = construction.near if construction.near and construction.near.kind == "floating floor" else None
    given = [one for one in placed if one.key == "floating_floor"]
    is_stony = bool(construction.core) and construction.heaviest.family != "solid timber"
    carrier = Carrier(construction.mass, _ANY_INDEX, is_stony) if construction.core else None
    reduction = finish_of(modelled, given, carrier, settings).reduction
    may_float = bool(modelled or given) or not is_known
    return Floor(
        slab=construction.mass if is_known else None,
        floating=None if may_float and not reduction else reduction,
        stacked=len(_heavy_leaves(construction, _THINNEST_SLAB)) > 1,
    )


def _heavy_leaves(construction: BuildUp, thinnest: float) -> list[BondedLeaf]:
    """Stony leaves, and those of unknown make that are thick enough to be."""
    runs = (BondedLeaf(tuple(run)) for soft, run in groupby(construction.strata, lambda one: one.soft) if not soft)
    return [
        leaf
        for leaf in runs
        if _unknown(leaf) >= thinnest or (round(leaf.body, 6) >= thinnest and leaf.family != "solid timber")
    ]


def _unknown(leaf: BondedLeaf) -> float:
    return sum(stratum.ply.thickness for stratum in leaf.strata if not stratum.counts)


def _mass(leaf: BondedLeaf) -> float | None:
    return None if _unknown(leaf) >= _THINNEST_LEAF else leaf.mass


def _cavity(strata: tuple[Stratum, ...]) -> PartyCavity:
    fillings = [one for one in strata if not one.ply.air and not one.porous]
    unknown = sum(one.ply.thickness for one in fillings if one.known_as in ("", "insulation"))
    return PartyCavity(
        width=sum(one.ply.thickness for one in strata),
        air=sum(one.ply.thickness for one in strata if one.ply.air),
        rigid=sum(one.ply.thickness for one in fillings) - unknown,
        unknown=unknown,
    )


T = TypeVar("T", covariant=True)
M = TypeVar("M")
Sides = tuple[str, ...]
"""The two dwellings that a wall parts, or the one that it parts from an adjoining building."""

_LEAST_AREA = 0.5  # m²; smaller surfaces are the ends of walls and the edges of slabs
_LEAST_LENGTH = 0.5  # m of junction
_LEAST_STACKED = 2.0  # m² of floor on a neighbour
_STEEP = 0.7  # an arm that rises more than this for each metre is a wall


@dataclass(frozen=True)
class Portion(Generic[T]):
    """A surface, and what it is made of."""

    built: T
    element: str | None
    area: float
    unknown: str = ""
    """The name of its thickest material of unknown density."""


@dataclass(frozen=True)
class PartyLayout:
    """A party wall, and the floors and other walls of the heated rooms on both sides."""

    sides: Sides
    walls: tuple[Portion[Wall], ...]
    floors: tuple[Portion[Floor], ...]
    """Those over a heated room."""
    over_bedrooms: tuple[Portion[Floor], ...]
    """Of those, the floors of other rooms over a neighbour's bedroom."""
    lowest: tuple[Portion[Floor], ...]
    facades: tuple[Portion[float | None], ...]
    """With the mass of the inner leaf, as are `inner_walls`."""
    inner_walls: tuple[Portion[float | None], ...]
    split: float
    """The length in m along which slabs stop at the cavity; along `continuous` they run on."""
    continuous: float
    stacked: bool
    """Somebody else lives over or under one of the dwellings."""
    strips: Strips | None
    """Those that `[elements]` puts at the party wall."""
    tied: bool
    source: Source
    """The weakest among the densities of the party wall."""

    @property
    def adjoining(self) -> bool:
        return len(self.sides) == 1


class PartyLayouts:
    """Finds them. A building with no party wall costs one pass over its surfaces."""

    def __init__(self, design: Design) -> None:
        self._building, self._rooms, self._project = design.building, design.rooms, design.project
        self._elements = design.elements
        self._constructions: dict[object, BuildUp] = {}
        self._homes: dict[str, list[Room]] = defaultdict(list)
        for room in design.rooms.values():
            if room.dwelling and room.heated:
                self._homes[room.dwelling].append(room)

    def __iter__(self) -> Iterator[PartyLayout]:
        party: dict[Sides, list[Surface]] = defaultdict(list)
        for room in (room for rooms in self._homes.values() for room in rooms):
            for surface in room.shape.surfaces:
                sides, other = self._sides(room, surface), room_beyond(surface, self._rooms)
                is_twin = other and other.heated and room.dwelling != min(sides, default=None)
                if sides and not is_twin and surface.inner_area >= _LEAST_AREA:
                    party[sides].append(surface)
        for sides, surfaces in sorted(party.items()):
            walls = tuple(self._part(self._wall(one), one) for one in surfaces)
            if any(wall.built.cavity or (len(sides) == 1 and wall.built.leaf) for wall in walls):
                yield self._layout(sides, walls, surfaces)

    def _layout(self, sides: Sides, walls: tuple[Portion[Wall], ...], party: list[Surface]) -> PartyLayout:
        floors: list[Portion[Floor]] = []
        lowest: list[Portion[Floor]] = []
        facades: list[Portion[float | None]] = []
        inner_walls: list[Portion[float | None]] = []
        over_bedrooms, stacked = [], 0.0
        for room in (room for home in sides for room in self._homes[home]):
            for surface in room.shape.surfaces:
                if surface.inner_area < _LEAST_AREA or surface.beyond == "solid" or not self._is_opaque(surface):
                    continue
                other = room_beyond(surface, self._rooms)
                foreign = other if other and other.dwelling not in (None, room.dwelling) else None
                if is_floor(surface):
                    floor = self._part(self._floor(room, surface), surface)
                    (floors if self._is_lived_under(other) else lowest).append(floor)
                    if foreign and foreign.use == "bedroom" and room.use != "bedroom":
                        over_bedrooms.append(floor)
                if flow_through(surface) != "horizontal":
                    stacked += surface.inner_area if foreign else 0.0
                elif not self._sides(room, surface) and surface.beyond != "ground":
                    wall = self._part(inner_leaf(self._construction(surface)), surface)
                    (inner_walls if other else facades).append(wall)
        strata = (one for surface in party for one in self._construction(surface).strata if one.counts)
        return PartyLayout(
            sides=sides,
            walls=walls,
            floors=tuple(floors),
            over_bedrooms=tuple(over_bedrooms),
            lowest=tuple(lowest),
            facades=tuple(facades),
            inner_walls=tuple(inner_walls),
            split=_length(self._slab_lengths[sides, True]),
            continuous=_length(self._slab_lengths[sides, False]),
            stacked=stacked >= _LEAST_STACKED,
            strips=self._strips(party),
            tied=any(one.tied for surface in party for one in self._stated(surface)),
            source=weakest(one.ply.density_source for one in strata),
        )

    def _sides(self, room: Room, surface: Surface) -> Sides:
        """Empty if the surface is no party wall."""
        if not room.dwelling or surface.beyond not in ("space", "adjoining"):
            return ()
        other = room_beyond(surface, self._rooms)
        if other and other.dwelling and other.dwelling != room.dwelling:
            sides: Sides = tuple(sorted((room.dwelling, other.dwelling)))
        else:
            sides = (room.dwelling,) if surface.beyond == "adjoining" else ()
        return sides if sides and flow_through(surface) == "horizontal" else ()

    def _part(self, built: M, surface: Surface) -> Portion[M]:
        plies = (one.ply for one in self._construction(surface).strata if not one.soft and not one.counts)
        thickest = max(plies, key=lambda ply: ply.thickness, default=None)
        return Portion(built, surface.element, surface.inner_area, thickest.material.strip() if thickest else "")

    def _wall(self, surface: Surface) -> Wall:
        return wall_of(self._construction(surface)) if self._is_opaque(surface) else Wall(0.0, None)

    def _floor(self, room: Room, surface: Surface) -> Floor:
        placed = placed_on(room.id, surface.kind, surface.build_up, self._elements)
        return floor_of(self._construction(surface), placed, self._project.acoustics)

    def _stated(self, surface: Surface) -> list[SoundValues]:
        """What the project file says of the surface's elements."""
        elements = (self._elements.get(leaf.element or "") for leaf in surface.build_up)
        return [element.sound for element in elements if element]

    def _strips(self, party: list[Surface]) -> Strips | None:
        edges = [{edge for one in self._stated(wall) for edge in one.flexible_joints or ()} for wall in party]
        everywhere = set.intersection(*edges)
        return None if "bottom" not in everywhere else "under_and_over" if "top" in everywhere else "under"

    def _is_opaque(self, surface: Surface) -> bool:
        return surface.kind != "virtual" and not filling_of(surface, self._elements)

    def _construction(self, surface: Surface) -> BuildUp:
        key = (surface.build_up, flow_through(surface), surface.beyond == "outside")
        if key not in self._constructions:
            modelled = replace(surface, build_up=as_modelled(surface.build_up))
            self._constructions[key] = build_up_of(modelled, self._elements)
        return self._constructions[key]

    def _is_lived_under(self, below: Room | None) -> bool:
        """A void may be the space over a suspended ceiling."""
        if below and below.space.void:
            further = (room_beyond(one, self._rooms) for one in below.shape.surfaces if flow_through(one) == "down")
            return any(room and room.heated for room in further)
        return bool(below and below.heated)

    @cached_property
    def _slab_lengths(self) -> dict[tuple[Sides, bool], float]:
        """By party wall, and whether the slabs are split. Ground slabs and roofs are points to confirm."""
        lengths: dict[tuple[Sides, bool], float] = defaultdict(float)
        for junction in self._building.junctions:
            if any(
                len(arm.faces) == 2 and abs(arm.direction[2]) < _STEEP and self._is_slab(arm) for arm in junction.arms
            ):
                for sides in {self._parted_by(arm) for arm in junction.arms} - {()}:
                    lengths[sides, junction.parted is not None] += junction.length
        return lengths

    def _is_slab(self, arm: Arm) -> bool:
        return any(is_floor(surface) and room.heated for room, surface in self._faces(arm))

    def _parted_by(self, arm: Arm) -> Sides:
        """The dwellings, if the arm is a double wall between two."""
        for room, surface in self._faces(arm):
            if len(sides := self._sides(room, surface)) == 2 and self._wall(surface).cavity:
                return sides
        return ()

    def _faces(self, arm: Arm) -> Iterator[tuple[Room, Surface]]:
        for face in arm.faces:
            if room := self._rooms.get(face.space):
                yield room, room.shape.surfaces[face.surface]


def _length(length: float) -> float:
    return length if length >= _LEAST_LENGTH else 0.0
