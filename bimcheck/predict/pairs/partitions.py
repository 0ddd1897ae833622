"""What a room's surface is to the sound between rooms: a body that vibrates, and what lies on the room's side of it."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from math import inf, nextafter
from typing import Literal, NamedTuple

from bimcheck.acoustics import mass_law
from bimcheck.common.codes import ASSUMED_MASS, NOT_PREDICTED
from bimcheck.common.hashing import hashed_once
from bimcheck.common.messages import Message, Notice
from bimcheck.design import Design
from bimcheck.design.additions import as_modelled, placed_on
from bimcheck.design.elements import Placed, ResolvedElement
from bimcheck.design.orientation import flow_through
from bimcheck.design.plies import construction_name, filling_of
from bimcheck.library.products import assumed_ctr
from bimcheck.model.building import Leaf, Rating, Surface
from bimcheck.model.provenance import Input, Provenance
from bimcheck.predict.elements.build_up import BondedLeaf, BuildUp, recognised, strata_of
from bimcheck.predict.elements.insulation import stand_in
from bimcheck.predict.elements.ratings import airborne
from bimcheck.predict.pairs.finishes import BARE, Carrier, Finish, finish_of
from bimcheck.project.overrides import SoundValues

Build = Literal["heavy", "double", "light", "absent"]
"""`double` is a frame with a leaf on each side; `light` is glass, a door, a sheet or solid timber."""

_LIGHT_MASSES = (10.0, 100.0)  # kg/m²; models draw studs as solid layers, so the sum of a frame's layers is kept within
_FILLING_MASS = 25.0  # kg/m², as 10 mm of glass
_BOARD = 9.0  # kg/m²; the leaf of a frame whose boards are not known
_THINNEST_UNMODELLED = 0.05  # m
_DENSEST = 2400.0  # kg/m³
_SCATTER = 3.0  # dB, of tested walls about the mass law


class Indices(NamedTuple):
    """Rw, Rw + C and Rw + Ctr, in dB."""

    rw: float
    ra: float
    ratr: float


@hashed_once
@dataclass(frozen=True)
class Body:
    """What vibrates. `mass` is in kg/m²."""

    build: Build
    mass: float
    index: Indices
    basis: Provenance
    core: BuildUp | None = None
    """Bare; of a heavy body."""
    tested: Rating | None = None


@dataclass(frozen=True)
class Partition:
    """A wall, floor, window or door, as one room faces it."""

    name: str
    direct: Body
    """For the way straight through. A rating stands for all the layers of its element."""
    whole: Body
    """For the flanking paths of a separating element: the leaves of a double wall together."""
    leaf: Body
    """For those of any other: the leaf that the room faces."""
    finish: Finish = BARE
    direct_finish: Finish = BARE
    """What of `finish` the rating of `direct` does not hold."""
    facing_index: float = 0.0
    """Rw of the boards that face the room, in a frame."""
    sound: SoundValues = SoundValues()  # noqa: RUF009
    findings: tuple[Notice, ...] = ()
    """Without ids."""


class KnownPartitions:
    """What was recognised so far, by value. Designs that differ by edits share it."""

    def __init__(self) -> None:
        self.exact: dict[Hashable, Partition] = {}
        self._kinds: dict[Hashable, int] = {}

    def kind(self, element: ResolvedElement | str | None) -> int:
        """A number that elements of one type and construction share. What lies on a face is told apart room by room."""
        if element not in self._kinds:
            alike = (
                replace(element, id="", name=element.type_name or element.name, placed=())
                if isinstance(element, ResolvedElement)
                else element
            )
            self._kinds[element] = self._kinds.setdefault(alike, len(self._kinds))
        return self._kinds[element]


class Partitions:
    """Recognises each distinct construction of a design once. Without `coverings`, floors are bare of those."""

    def __init__(self, design: Design, known: KnownPartitions, coverings: bool) -> None:
        self._elements, self._settings = design.elements, design.project.acoustics
        self._known, self._coverings = known, coverings
        self._made: dict[object, Partition] = {}

    def of(self, room: str, surface: Surface) -> Partition:
        build_up = as_modelled(surface.build_up)
        on_face = placed_on(room, surface.kind, build_up, self._elements)
        placed = tuple(one for one in on_face if self._coverings or one.key != "covering")
        leaves = tuple((self._kind(leaf.element), round(leaf.thickness, 3), leaf.flipped) for leaf in build_up)
        place = (surface.kind, flow_through(surface), surface.beyond == "outside")
        key = (self._kind(surface.element), leaves, round(surface.thickness, 3), place, placed)
        if key not in self._made:
            self._made[key] = self._exactly(replace(surface, build_up=build_up), placed)
        return self._made[key]

    def _exactly(self, surface: Surface, placed: tuple[Placed, ...]) -> Partition:
        """Designs share a partition only where no measure differs at all, so that their order has no effect."""
        leaves = tuple(
            (self._kind(leaf.element), leaf.thickness, leaf.flipped, leaf.element == surface.element)
            for leaf in surface.build_up
        )
        added = tuple((one.key, one.values, self._known.kind(one.element)) for one in placed)
        place = (surface.kind, surface.beyond, surface.normal)
        key = (self._kind(surface.element), leaves, surface.thickness, place, added, self._settings)
        if key not in self._known.exact:
            self._known.exact[key] = self._recognised(surface, placed)
        return self._known.exact[key]

    def _kind(self, id: str | None) -> int:
        return self._known.kind(self._elements.get(id or "") or id)

    def _recognised(self, surface: Surface, placed: tuple[Placed, ...]) -> Partition:
        main = self._elements.get(surface.element or "")
        name = construction_name(surface, self._elements)
        sound = self._sound(surface, main)
        if (filling := filling_of(surface, self._elements)) and filling.rating:
            kind = "door" if filling.kind == "door" else "window"
            body = _rated(Body("light", _FILLING_MASS, Indices(0, 0, 0), Provenance("model", "")), filling.rating, kind)
            return Partition(name, body, body, body, facing_index=body.index.rw, sound=sound)

        construction, assumed = self._construction(
            surface, is_frame=sound.frame_junctions is not None or _beats_its_mass(main, surface)
        )
        whole, findings = self._body(surface, construction)
        leaf = whole
        if whole.build == "heavy" and len(construction.core) > 1:
            leaf, _ = self._body(surface, BuildUp("single leaf", construction.strata, construction.core[:1]))
        if assumed:
            findings = [ASSUMED_MASS()]
            whole, leaf = (_assumed(body) for body in (whole, leaf))
        direct, near = whole, construction.near
        if main and main.rating:
            direct, findings = _rated(whole, main.rating, "opaque"), findings if assumed else []
            own = [one for one in construction.added if any(s.ply.element == main.id for s in one.gap + one.cover)]
            near = None if near in own else near
            if whole.build != "heavy" or not (own or assumed or len(construction.core) > 1):
                whole = leaf = direct
        carrier = Carrier(leaf.mass, leaf.index.rw, leaf.build == "heavy") if leaf.core else None
        finish, direct_finish = (
            finish_of(added, placed, carrier, self._settings) for added in (construction.near, near)
        )
        facing_index = _facing_index(construction, leaf, sound)
        return Partition(
            name, direct, whole, leaf, finish, direct_finish, facing_index, sound, (*findings, *finish.findings)
        )

    def _sound(self, surface: Surface, main: ResolvedElement | None) -> SoundValues:
        sound = SoundValues()
        for element in (*(self._elements.get(leaf.element or "") for leaf in surface.build_up), main):
            if element and element.claims:
                sound = replace(sound, **element.sound.sound_keys)
        return sound

    def _construction(self, surface: Surface, is_frame: bool) -> tuple[BuildUp, bool]:
        """With whether it rests on assumed densities."""
        unmodelled = (Leaf("", surface.thickness),) if surface.thickness >= _THINNEST_UNMODELLED else ()
        solid = any(leaf.element for leaf in surface.build_up)
        strata = strata_of(surface.build_up if solid else unmodelled, self._elements)
        place = (flow_through(surface), surface.beyond == "outside")
        construction = recognised(strata, *place)
        if construction.kind != "unknown" or is_frame or not strata:
            return construction, False
        believed = tuple(replace(one, ply=replace(one.ply, density_source="library")) for one in strata)
        guess = recognised(believed, *place)
        return (guess, True) if guess.kind in ("single leaf", "cavity wall") else (construction, False)

    def _body(self, surface: Surface, construction: BuildUp) -> tuple[Body, list[Notice]]:
        bare = replace(construction, near=None, far=None)
        if bare.kind != "sheet" and (estimate := airborne(bare, self._settings)):
            index = Indices(estimate.rw, estimate.rw + estimate.c, estimate.rw + estimate.ctr)
            build: Build = "light" if bare.heaviest.family == "solid timber" else "heavy"
            return Body(build, bare.mass, index, estimate.basis, bare), list(_limits(estimate.findings))
        is_floor_above = surface.kind == "ceiling" and surface.beyond == "space"
        generic = stand_in(replace(surface, normal=(0.0, 0.0, -1.0)) if is_floor_above else surface, construction)
        mass = min(max(sum(one.ply.mass for one in construction.strata), _LIGHT_MASSES[0]), _LIGHT_MASSES[1])
        build = "absent" if not construction.strata else "light" if bare.kind == "sheet" else "double"
        body = replace(
            _rated(Body(build, mass, Indices(0, 0, 0), Provenance("model", "")), generic, "opaque"), build=build
        )
        return body, [] if build == "absent" else [NOT_PREDICTED(stand_in=generic.note)]


def index_of(rating: Rating, kind: str) -> Indices:
    """A missing Ctr is assumed, and a missing C is taken as half of it."""
    ctr = assumed_ctr(kind) if rating.ctr is None else rating.ctr
    return Indices(rating.rw, rating.rw + (ctr / 2 if rating.c is None else rating.c), rating.rw + ctr)


def _rated(body: Body, rating: Input[Rating], kind: str) -> Body:
    build = "double" if body.build == "absent" else body.build
    basis = rating.basis
    return replace(body, build=build, index=index_of(rating.value, kind), basis=basis, tested=rating.value)


def _beats_its_mass(element: ResolvedElement | None, surface: Surface) -> bool:
    """Its rating is more than concrete of its thickness would give, so it is no solid leaf."""
    most = max(nextafter(mass_law.LOWEST_MASS, inf), _DENSEST * surface.thickness)  # the law starts above it
    return bool(element and element.rating and element.rating.value.rw > mass_law.weighted_index(most) + _SCATTER)


def _assumed(body: Body) -> Body:
    note = Message("pairs.assumed_mass", mass=body.mass)
    return replace(body, basis=Provenance("assumption", note))


def _limits(findings: tuple[Notice, ...]) -> Iterator[Notice]:
    """Those that bear on a figure between rooms."""
    return (finding for finding in findings if finding.severity != "note")


def _facing_index(construction: BuildUp, body: Body, sound: SoundValues) -> float:
    if sound.frame_junctions and sound.frame_junctions.leaf_rw:
        return sound.frame_junctions.leaf_rw
    if body.core:
        return body.index.rw
    boards = BondedLeaf(construction.strata[:1]).mass
    return min(body.index.rw, mass_law.limp_sheet_index(max(boards, _BOARD)))
