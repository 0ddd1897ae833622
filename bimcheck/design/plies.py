"""What a surface is made of, as one list of plies from the room outwards."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from bimcheck.common.messages import Message, Text
from bimcheck.design.completion import INSULANT, NOT_RECOGNISED, completed
from bimcheck.design.elements import FILLINGS, TIMBER, Elements, ResolvedElement, ResolvedLayer
from bimcheck.design.impossible import StatedPly, why_impossible
from bimcheck.design.orientation import flow_through
from bimcheck.library import Library
from bimcheck.library.materials import fallback_material
from bimcheck.model.building import Leaf, Source, Surface
from bimcheck.model.provenance import Input

T = TypeVar("T")
P = ParamSpec("P")

FILM = 0.005
"""A ply thinner than this, in m, matters too little for a guess at its make to count as an assumption."""
_METAL = 10.0  # W/(mK)
_THICKEST_PLATE = 0.01  # m; a thicker metal layer is the depth of a profile
_PROFILED_SHEET = 0.001  # m


@dataclass(frozen=True)
class Ply:
    """A layer with all its values. Air has a conductivity and a density of 0."""

    thickness: float
    conductivity: float = 0.0
    density: float = 0.0
    conductivity_source: Source = "model"
    density_source: Source = "model"
    material: str = ""
    element: str | None = None
    """None for a gap between elements."""
    thickness_is_guess: bool = False
    doubt: Text = ""
    """What the name of its material may mean, where the conductivity is that of a doubtful match."""
    specific_heat: float = 0.0
    framing: Input[float] | None = None
    """The share of its area that is frame."""
    framing_conductivity: float = TIMBER
    emissivity: float | None = None
    declared: float | None = None
    """Its R in m²K/W, where a declared U-value stands in for its conductivity."""
    is_disbelieved: bool = False
    """It stands in for layers that cannot be."""

    @property
    def air(self) -> bool:
        return self.conductivity == 0

    @property
    def insulates(self) -> bool:
        return 0 < self.conductivity < INSULANT

    @property
    def is_profile(self) -> bool:
        """Metal too thick to be solid."""
        return self.conductivity > _METAL and self.thickness > _THICKEST_PLATE

    @property
    def mass(self) -> float:
        """In kg/m²."""
        return self.density * (_PROFILED_SHEET if self.is_profile else self.thickness)


def filling_of(surface: Surface, elements: Elements) -> ResolvedElement | None:
    """The window, door or curtain wall that a surface is; a generic window for an empty opening in an outer wall."""
    element = elements.get(surface.element or "")
    if surface.kind == "virtual":
        return _GENERIC["window"] if surface.beyond == "outside" and flow_through(surface) == "horizontal" else None
    if element and element.kind in FILLINGS:
        return element
    return _GENERIC.get(surface.kind)


def plies_of(surface: Surface, elements: Elements) -> list[Ply]:
    """All the layers and gaps of an opaque surface, from the room outwards."""
    return [ply for plies in plies_by_leaf(surface.build_up, elements) for ply in plies]


def plies_by_leaf(build_up: Sequence[Leaf], elements: Elements) -> list[list[Ply]]:
    """Those of each leaf. In a build-up that cannot be, each element is one ply of unknown material."""
    if not impossibility(build_up, elements):
        return [leaf_plies(leaf, elements) for leaf in build_up]
    return [
        [replace(_ply(ResolvedLayer("", None), leaf.thickness), element=leaf.element, is_disbelieved=True)]
        if leaf.element
        else [Ply(leaf.thickness)]
        for leaf in build_up
    ]


def impossibility(build_up: Sequence[Leaf], elements: Elements) -> Message | None:
    """Why a build-up cannot be as the model states it; None if it can."""
    return _impossibility(tuple((elements.get(leaf.element), leaf.thickness) for leaf in build_up if leaf.element))


def leaf_plies(leaf: Leaf, elements: Elements) -> list[Ply]:
    """The layers of one leaf, from the room outwards. Those without a thickness share what the others leave."""
    if leaf.element is None:
        return [Ply(leaf.thickness)]
    plies = _plies(leaf.element, leaf.thickness, elements.get(leaf.element))
    return plies[::-1] if leaf.flipped else plies.copy()


def ids_in(surface: Surface) -> list[str]:
    """The elements that a surface names: all that its construction can depend on."""
    return [id_ for id_ in (surface.element, *[leaf.element for leaf in surface.build_up]) if id_]


def construction_name(surface: Surface, elements: Elements) -> str:
    """After its main element."""
    element = elements.get(surface.element or "")
    return element.label if element else f"unmodelled {surface.kind}"


def per_construction(
    work: Callable[Concatenate[Surface, Elements, P], T],
) -> Callable[Concatenate[Surface, Elements, P], T]:
    """Keep the answers of a function that looks at what a surface is built of and where it faces, but not its size."""

    @lru_cache(maxsize=16384)
    def answer(traits: tuple[Any, ...], parts: tuple[ResolvedElement, ...], *more: Any, **named: Any) -> T:
        element, kind, beyond, normal, build_up = traits
        surface = Surface(element, kind, beyond, None, 0.0, 0.0, normal, build_up)
        return work(surface, {part.id: part for part in parts}, *more, **named)

    @wraps(work)
    def kept(surface: Surface, elements: Elements, /, *more: P.args, **named: P.kwargs) -> T:
        traits = (surface.element, surface.kind, surface.beyond, surface.normal, surface.build_up)
        return answer(traits, tuple([elements[id_] for id_ in ids_in(surface) if id_ in elements]), *more, **named)  # type: ignore[arg-type]

    return kept


@lru_cache(maxsize=16384)
def _impossibility(leaves: tuple[tuple[ResolvedElement | None, float], ...]) -> Message | None:
    parts: list[StatedPly] = []
    for element, thickness in leaves:
        layers = [layer for layer in element.layers if layer.thickness != 0] if element else []
        if not element or not layers or element.kind in FILLINGS:
            return None
        plies = _plies(element.id, thickness, element)
        parts += (StatedPly(element, layer, ply.thickness) for layer, ply in zip(layers, plies, strict=True))
    return why_impossible(parts)


@lru_cache(maxsize=16384)
def _plies(id_: str, thickness: float, element: ResolvedElement | None) -> list[Ply]:
    stated = element.layers if element else ()
    layers = [layer for layer in stated if layer.thickness != 0] or [ResolvedLayer("", None)]
    unsized = sum(layer.thickness is None for layer in layers)
    rest = max(0.0, thickness - sum(layer.thickness or 0 for layer in layers))
    return [
        replace(
            _ply(layer, layer.thickness or rest / unsized),
            element=id_,
            framing=layer.framing,
            framing_conductivity=layer.framing_conductivity,
            emissivity=layer.emissivity,
            thickness_is_guess=layer.thickness is None and unsized > 1,
        )
        for layer in layers
    ]


def _ply(layer: ResolvedLayer, thickness: float) -> Ply:
    if layer.air:
        return Ply(thickness, material=layer.material)
    fallback = fallback_material()
    if layer.conductivity and layer.density:
        conductivity, density = layer.conductivity, layer.density
        doubt = conductivity.note if conductivity.source == "assumption" and conductivity.note != NOT_RECOGNISED else ""
        values = (conductivity.value, density.value, conductivity.source, density.source)
        heat = layer.specific_heat.value if layer.specific_heat else fallback.specific_heat
        return Ply(thickness, *values, layer.material, doubt=doubt, specific_heat=heat)
    guess = Ply(thickness, fallback.conductivity, fallback.density, "assumption", "assumption", layer.material)
    return replace(guess, specific_heat=fallback.specific_heat)


_GENERIC: dict[str, ResolvedElement] = {
    "window": completed(ResolvedElement("", "unmodelled window", "window"), Library(), {}),
    "door": completed(ResolvedElement("", "unmodelled door", "door"), Library(), {}),
}
