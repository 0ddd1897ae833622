"""What a build-up is to sound: a heavy core with what is added to each face, or something that cannot be predicted."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Literal

from bimcheck.acoustics.mass_law import LOWEST_MASS, Family
from bimcheck.design.completion import known_as
from bimcheck.design.elements import Elements, ResolvedLayer
from bimcheck.design.orientation import flow_through
from bimcheck.design.plies import FILM, Ply, plies_by_leaf
from bimcheck.model.building import Leaf, Surface
from bimcheck.model.provenance import Input
from bimcheck.thermal.layers import Flow

Kind = Literal["single leaf", "cavity wall", "double leaf", "frame", "sheet", "unknown"]
Addition = Literal["lining", "outside insulation", "floating floor", "cladding", "roofing", "frame", "uncovered"]
"""`uncovered` is insulation or a carpet with nothing over it."""

_LIGHTEST_SOLID = 300.0  # kg/m³; insulants and carpets are springs, not masses
_FOIL = 2.0  # kg/m²; a lighter sheet does not divide a cavity
_LIGHTEST_CORE = 35.0  # kg/m², where the lowest mass law starts
_THINNEST_CORE = 0.06  # m; boards, tiles and claddings are thinner
_THINNEST_SLAB = 0.1  # m; a thinner layer with a deck under it is a screed
_SLACK = 0.0025  # m; a slab that is drawn at such a thickness may be measured a millimetre thinner
_LIGHTEST_SCREED = 15.0  # kg/m²; less on a roof is its membrane
_CAST = 2000.0  # kg/m³; lighter stony leaves are laid in units, or are porous
_WOOD_HEAT = 1300.0  # J/(kgK); stony materials lie near 1000, woods from 1600

# What no figure of a layer tells, by the ids of the shipped library.
_POROUS = ("mineral wool", "glass wool", "impact mineral wool", "cellulose", "wood fibre insulation", "hemp or flax")
_SAWN = ("softwood", "hardwood")
_FAMILIES: dict[str, Family] = {
    "lightweight concrete": "lightweight concrete",
    "expanded-clay block": "lightweight concrete",
    "softwood": "solid timber",
    "hardwood": "solid timber",
    "cross-laminated timber": "solid timber",
}


@dataclass(frozen=True)
class Stratum:
    """A ply with its acoustic values. `position` counts from the room; `known_as` is its id in the shipped library."""

    position: int
    ply: Ply
    layer: ResolvedLayer
    known_as: str

    @property
    def stiffness(self) -> Input[float] | None:
        return self.layer.dynamic_stiffness

    @property
    def soft(self) -> bool:
        """It parts two leaves."""
        return bool(self.stiffness) or (self.ply.density < _LIGHTEST_SOLID and self.ply.thickness >= FILM)

    @property
    def porous(self) -> bool:
        return self.known_as in _POROUS

    @property
    def counts(self) -> bool:
        """Its mass is known, and is that of a solid."""
        return self.ply.density >= _LIGHTEST_SOLID and self.ply.density_source != "assumption"


@dataclass(frozen=True)
class BondedLeaf:
    """Solid layers that lie directly on each other, and so move as one."""

    strata: tuple[Stratum, ...]

    @property
    def counted(self) -> list[Stratum]:
        return [stratum for stratum in self.strata if stratum.counts]

    @property
    def mass(self) -> float:
        """Of the layers of known density, in kg/m²."""
        return sum(stratum.ply.mass for stratum in self.counted)

    @property
    def thickness(self) -> float:
        return sum(stratum.ply.thickness for stratum in self.counted)

    @property
    def main(self) -> Stratum:
        """The heaviest layer, whose material the leaf takes after."""
        return max(self.counted or self.strata, key=lambda stratum: stratum.ply.mass)

    @property
    def body(self) -> float:
        """How thick the main material would be if it were solid, in m: a profiled sheet has next to no body."""
        main = self.main.ply
        return sum(one.ply.mass / one.ply.density for one in self.counted if one.ply.material == main.material)

    @property
    def family(self) -> Family:
        main = self.main
        if main.known_as in _FAMILIES:
            return _FAMILIES[main.known_as]
        if main.layer.specific_heat and main.layer.specific_heat.value >= _WOOD_HEAT and main.ply.density <= 1000:
            return "solid timber"
        return "aerated concrete" if main.ply.density <= 700 else "masonry"


@dataclass(frozen=True)
class Added:
    """What lies on one face of the core: air and soft layers, the leaf over them, and whatever follows that."""

    kind: Addition
    gap: tuple[Stratum, ...]
    cover: tuple[Stratum, ...]

    @property
    def mass(self) -> float:
        """Of the cover, in kg/m²."""
        return sum(stratum.ply.mass for stratum in self.cover)

    @property
    def soft(self) -> list[Stratum]:
        """The soft layers in the gap, without the air."""
        return [stratum for stratum in self.gap if stratum.soft and not stratum.ply.air]

    @property
    def has_air(self) -> bool:
        return any(stratum.soft and stratum.ply.air for stratum in self.gap)


@dataclass(frozen=True)
class BuildUp:
    """A build-up, recognised. Only a single leaf, a cavity wall and a sheet have a `core`."""

    kind: Kind
    strata: tuple[Stratum, ...]
    core: tuple[BondedLeaf, ...] = ()
    near: Added | None = None
    """On the room's side."""
    far: Added | None = None

    @property
    def mass(self) -> float:
        """Of the core, in kg/m²."""
        return sum(leaf.mass for leaf in self.core)

    @property
    def heaviest(self) -> BondedLeaf:
        return max(self.core, key=lambda leaf: leaf.mass)

    @property
    def added(self) -> list[Added]:
        return [added for added in (self.near, self.far) if added]

    @property
    def unsealed(self) -> bool:
        """It is masonry with nothing that closes its joints and pores."""
        leaf = self.heaviest
        laid = leaf.family != "solid timber" and leaf.main.ply.density < _CAST and self.kind != "sheet"
        coated = any(len({stratum.ply.material for stratum in one.strata}) > 1 for one in self.core)
        return laid and not coated and not any(added.kind in ("outside insulation", "lining") for added in self.added)

    def role(self, stratum: Stratum) -> str:
        """What a layer is in this construction, in a few words."""
        for added in self.added:
            if stratum in added.gap + added.cover:
                return "left out" if added.kind == "uncovered" else added.kind
        for leaf in self.core:
            if stratum in leaf.strata:
                return "core" if stratum == leaf.main else "bonded" if stratum.counts else "left out"
        return "cavity" if stratum.soft else "leaf"


def build_up_of(surface: Surface, elements: Elements) -> BuildUp:
    """Recognise the build-up behind an opaque surface."""
    return recognised(strata_of(surface.build_up, elements), flow_through(surface), surface.beyond == "outside")


def recognised(strata: tuple[Stratum, ...], flow: Flow, outdoors: bool) -> BuildUp:
    """What these strata are, seen from a room whose heat leaves through them in the direction of `flow`."""
    leaves = _leaves(strata)
    solid = [leaf for leaf in leaves if not _may_be_framing(leaf, strata)]
    if flow == "horizontal":
        heavy = [leaf for leaf in solid if _is_heavy(leaf, _THINNEST_CORE) or leaf.mass > LOWEST_MASS]
        stony = [leaf for leaf in heavy if leaf.family != "solid timber"]
        core = stony if len(stony) > 1 else sorted(heavy, key=lambda leaf: -leaf.mass)[:1]
    else:
        upward = leaves if flow == "up" else leaves[::-1]
        heavy = [leaf for n, leaf in enumerate(upward) if _is_heavy(leaf, _THINNEST_SLAB if n else _THINNEST_CORE)]
        heavy = [leaf for leaf in heavy if leaf in solid]
        core = sorted(heavy, key=lambda leaf: -leaf.body)[:1]

    if sum(leaf.mass for leaf in core) <= LOWEST_MASS:
        unknown = sum(one.ply.thickness for one in strata if not one.soft and not one.counts)
        if unknown >= sum(leaf.thickness for leaf in leaves):
            return BuildUp("unknown", strata)
        if len(heavy) > 1 and len(core) == 1 and flow == "horizontal":
            return BuildUp("double leaf", strata)
    if not core:
        lone = len(solid) == 1 and len(solid[0].strata) == len(strata)
        return BuildUp("sheet", strata, tuple(solid)) if lone else BuildUp("frame", strata)
    near = strata[: core[0].strata[0].position][::-1]
    far = strata[core[-1].strata[-1].position + 1 :]
    return BuildUp(
        "cavity wall" if len(core) > 1 else "single leaf",
        strata,
        tuple(core),
        added_to(near, on_top=flow == "down", outdoors=False),
        added_to(far, on_top=flow == "up", outdoors=outdoors),
    )


def strata_of(build_up: Sequence[Leaf], elements: Elements) -> tuple[Stratum, ...]:
    """The layers and gaps of a build-up, from the room outwards."""
    plies = [ply for own in plies_by_leaf(build_up, elements) for ply in own]
    layers = [_layer_of(ply, elements) for ply in plies]
    return tuple(Stratum(n, plies[n], layer, known_as(layer)) for n, layer in enumerate(layers))


def _layer_of(ply: Ply, elements: Elements) -> ResolvedLayer:
    element = elements.get(ply.element or "")
    for layer in element.layers if element else ():
        if layer.material == ply.material and layer.thickness in (ply.thickness, None):
            return replace(layer, dynamic_stiffness=None) if ply.air else layer
    return ResolvedLayer(ply.material, ply.thickness)


def _leaves(strata: Iterable[Stratum]) -> list[BondedLeaf]:
    runs = (tuple(run) for soft, run in groupby(strata, key=lambda stratum: stratum.soft) if not soft)
    return [BondedLeaf(run) for run in runs if sum(stratum.ply.mass for stratum in run) >= _FOIL]


def _may_be_framing(leaf: BondedLeaf, strata: Sequence[Stratum]) -> bool:
    """Models draw studs and joists as a solid layer of sawn timber, with boards beside it."""
    main = leaf.main
    return main.known_as in _SAWN and any(one.counts and one.ply.material != main.ply.material for one in strata)


def _is_heavy(leaf: BondedLeaf, thinnest: float) -> bool:
    return leaf.mass >= _LIGHTEST_CORE and leaf.body >= thinnest - _SLACK


def added_to(strata: Sequence[Stratum], on_top: bool, outdoors: bool) -> Added | None:
    """What lies on a face of a core. `strata` run from that face away from it."""
    if not strata:
        return None
    leaves = _leaves(strata)
    if not leaves:
        return Added("uncovered", tuple(strata), ())
    start = strata.index(leaves[0].strata[0])
    added = Added("lining", tuple(strata[:start]), tuple(strata[start:]))
    if on_top and outdoors and (added.has_air or len(leaves) > 1 or added.mass < _LIGHTEST_SCREED):
        return replace(added, kind="roofing")
    if len(leaves) > 1 or (on_top and added.has_air) or (not on_top and _is_heavy(leaves[0], _THINNEST_CORE)):
        return replace(added, kind="frame")
    if on_top:
        floats = not outdoors or any(stratum.stiffness for stratum in added.gap)
        return replace(added, kind="floating floor" if floats else "roofing")
    if outdoors:
        return replace(added, kind="cladding" if added.has_air else "outside insulation")
    return added
