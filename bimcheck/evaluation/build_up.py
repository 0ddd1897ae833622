"""What a surface is made of, as one list of plies from the room outwards."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import get_args

from bimcheck.evaluation.memory import remembered
from bimcheck.evaluation.orientation import flow_through
from bimcheck.library.completion import NOT_RECOGNISED, complete_element
from bimcheck.library.details import TIMBER, DetailedLayer
from bimcheck.library.materials import fallback_material
from bimcheck.library.overrides import FILLINGS
from bimcheck.model.building import Element, Layer, Leaf, Source, Sourced, Surface

Elements = Mapping[str, Element]
"""By id."""

FILM = 0.005
"""A ply thinner than this, in m, matters too little for a guess at its make to count as an assumption."""
_INSULATION = 0.08  # W/(mK)
_METAL = 10.0  # W/(mK)
_THICKEST_PLATE = 0.01  # m; a thicker metal layer is the depth of a profile
_PROFILED_SHEET = 0.001  # m
_SOURCES: tuple[Source, ...] = get_args(Source)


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
    doubt: str = ""
    """What the name of its material may mean, where the conductivity is that of a doubtful match."""
    specific_heat: float = 0.0
    framing: Sourced[float] | None = None
    """The share of its area that is frame."""
    framing_conductivity: float = TIMBER
    emissivity: float | None = None
    declared: float | None = None
    """Its R in m²K/W, where a declared U-value stands in for its conductivity."""

    @property
    def air(self) -> bool:
        return self.conductivity == 0

    @property
    def insulates(self) -> bool:
        return 0 < self.conductivity < _INSULATION

    @property
    def is_profile(self) -> bool:
        """Metal too thick to be solid."""
        return self.conductivity > _METAL and self.thickness > _THICKEST_PLATE

    @property
    def mass(self) -> float:
        """In kg/m²."""
        return self.density * (_PROFILED_SHEET if self.is_profile else self.thickness)


def filling_of(surface: Surface, elements: Elements) -> Element | None:
    """The window, door or curtain wall that a surface is; a generic window for an empty opening in an outer wall."""
    element = elements.get(surface.element or "")
    if surface.kind == "virtual":
        return _GENERIC["window"] if surface.beyond == "outside" and flow_through(surface) == "horizontal" else None
    if element and element.kind in FILLINGS:
        return element
    return _GENERIC.get(surface.kind)


def plies_of(surface: Surface, elements: Elements) -> list[Ply]:
    """All the layers and gaps of an opaque surface, from the room outwards."""
    return [ply for leaf in surface.build_up for ply in leaf_plies(leaf, elements)]


def leaf_plies(leaf: Leaf, elements: Elements) -> list[Ply]:
    """The layers of one leaf, from the room outwards. Those without a thickness share what the others leave."""
    if leaf.element is None:
        return [Ply(leaf.thickness)]
    layers = element.layers if (element := elements.get(leaf.element)) else ()
    plies = remembered((leaf_plies, leaf.element, leaf.thickness), [layers], lambda: _plies(leaf, layers))
    return plies[::-1] if leaf.flipped else plies.copy()


def parts_of(surface: Surface, elements: Elements) -> list[Element | None]:
    """The elements that a surface names: all of `elements` that its make can depend on."""
    return [elements.get(surface.element or ""), *[elements.get(leaf.element or "") for leaf in surface.build_up]]


def weakest(sources: Iterable[Source]) -> Source:
    """The least trustworthy of some sources."""
    return max(sources, key=_SOURCES.index, default="model")


def _plies(leaf: Leaf, stated: Iterable[Layer]) -> list[Ply]:
    layers = [layer for layer in stated if layer.thickness != 0] or [Layer("", None)]
    unsized = sum(layer.thickness is None for layer in layers)
    rest = max(0.0, leaf.thickness - sum(layer.thickness or 0 for layer in layers))
    return [
        replace(
            _ply(layer, layer.thickness or rest / unsized),
            element=leaf.element,
            thickness_is_guess=layer.thickness is None and unsized > 1,
        )
        for layer in layers
    ]


def _ply(layer: Layer, thickness: float) -> Ply:
    ply = _plain_ply(layer, thickness)
    if not isinstance(layer, DetailedLayer):
        return ply
    return replace(
        ply, framing=layer.framing, framing_conductivity=layer.framing_conductivity, emissivity=layer.emissivity
    )


def _plain_ply(layer: Layer, thickness: float) -> Ply:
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


_GENERIC: dict[str, Element] = {
    "window": complete_element(Element("", "unmodelled window", "window")),
    "door": complete_element(Element("", "unmodelled door", "door")),
}
