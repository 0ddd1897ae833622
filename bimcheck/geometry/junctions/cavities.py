"""Tell a double wall by what the model states of its layers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from bimcheck.geometry import tolerances as tol
from bimcheck.model.building import Element, Layer, Leaf

THINNEST_LEAF = 0.07
"""In m, of the thickest layer in each leaf of a double wall. Boards on studs are thinner."""
LIGHTEST_LEAF = 200.0
"""In kg/m³. A lighter layer is insulation."""
LEAST_CONDUCTIVITY = 0.07
"""In W/(m·K). So is one that conducts less."""


@dataclass(frozen=True)
class WallCavity:
    """The gap between two leaves, filled or not. `middle` is its depth from the first layer's face."""

    middle: float
    width: float


def layers_of(build_up: Sequence[Leaf], elements: Mapping[str, Element]) -> list[Layer]:
    """From the room outwards. An element whose layers do not add up to its solid counts as its thickest one."""
    found: list[Layer] = []
    for leaf in build_up:
        layers = elements[leaf.element].layers if leaf.element else (Layer("", None, air=True),)
        if layers and abs(sum(map(_thickness, layers)) - leaf.thickness) < tol.SAME_PLANE:
            found += reversed(layers) if leaf.flipped else layers
        else:
            found.append(replace(max(layers, key=_thickness, default=Layer("", None)), thickness=leaf.thickness))
    return found


def cavity_of(layers: Sequence[Layer]) -> WallCavity | None:
    """Air or insulation between two leaves, or a layer that has only a name between two of one material.

    >>> cavity_of([Layer("Block", 0.125), Layer("Gap", 0.0625), Layer("Block", 0.125)])
    WallCavity(middle=0.15625, width=0.0625)
    """
    depths = [0.0, *accumulate(map(_thickness, layers))]
    leaves = [
        n for n, layer in enumerate(layers) if _thickness(layer) > THINNEST_LEAF - tol.LEEWAY and not is_soft(layer)
    ]
    gaps: list[int] = []
    for one, other in pairwise(leaves):
        between = range(one + 1, other)
        unknown = [n for n in between if layers[n].density is None and layers[n].conductivity is None]
        is_twin = layers[one].material == layers[other].material
        gaps += [n for n in between if is_soft(layers[n])] or (unknown if is_twin else [])
    cavities = [WallCavity((depths[n] + depths[n + 1]) / 2, depths[n + 1] - depths[n]) for n in gaps]
    wide = [cavity for cavity in cavities if cavity.width > tol.SAME_PLANE]
    return min(wide, key=lambda cavity: abs(cavity.middle - depths[-1] / 2), default=None)


def is_soft(layer: Layer) -> bool:
    """Whether it is air or insulation."""
    is_light = layer.density is not None and layer.density.value < LIGHTEST_LEAF
    return layer.air or is_light or (layer.conductivity is not None and layer.conductivity.value < LEAST_CONDUCTIVITY)


def _thickness(layer: Layer) -> float:
    return layer.thickness or 0.0
