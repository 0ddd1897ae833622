"""Which end of a list of layers is the outside or the top, where the model does not say: from what the layers are."""

import re
from collections.abc import Sequence
from typing import Literal

from bimcheck.design.completion import INSULANT, known_as
from bimcheck.design.elements import ResolvedLayer
from bimcheck.model.building import LayerOrder

Place = Literal["wall", "roof", "floor", "lowest floor"]
"""A lowest floor lies on the ground or over the open air."""

# The weights of the evidence. A finish outweighs the exporter's habit, and that outweighs how such things are built.
_FINISH, _HABIT, _USUAL, _DEFAULT = 3.0, 1.5, 1.0, 0.25

_LININGS = ("gypsum plaster", "plasterboard", "clay plaster", "ceiling tile")
_CLADDINGS = ("facing brick", "fibre cement", "insulating render", "zinc", "copper", "slate")
_TILES = ("clay roof tile", "concrete roof tile")
_ROOFINGS = ("bitumen sheet", "asphalt", "EPDM", "PVC", "roofing membrane", "green roof substrate")
_FILLS = ("sand or gravel", "clay soil")
_FLOORINGS = ("ceramic tile", "carpet", "linoleum", "laminate", "hardwood", "underlay", "rubber", "marble", "granite")
_SCREEDS = ("screed", "anhydrite screed")
_WEATHERING = ("brick", "cement mortar", "lime render", "granite", "limestone", "hard limestone", "sandstone")

_OUTWARDS: dict[Place, dict[str, float]] = {
    "wall": dict.fromkeys((*_LININGS, "gypsum fibreboard", "gypsum block"), -_FINISH)
    | dict.fromkeys((*_CLADDINGS, *_TILES, "bitumen sheet"), _FINISH)
    | dict.fromkeys((*_WEATHERING, "aluminium"), _USUAL / 2),
    "roof": dict.fromkeys((*_LININGS, "gypsum fibreboard"), -_FINISH)
    | dict.fromkeys((*_CLADDINGS, *_TILES, *_ROOFINGS, *_FILLS, "ceramic tile"), _FINISH),
    "floor": dict.fromkeys((*_LININGS, "lime render"), -_FINISH)
    | dict.fromkeys((*_FLOORINGS, *_SCREEDS, "PVC"), _FINISH),
    "lowest floor": dict.fromkeys((*_LININGS, *_FILLS, "lean concrete", "insulating render", "geotextile"), -_FINISH)
    | dict.fromkeys((*_FLOORINGS, *_SCREEDS), _FINISH),
}
"""How much a material at one end of the list says that this end is the outside or the top."""

_OUTER = re.compile(r"\bext(\b|[eé]r[inm])|outside|outer|au(ß|ss)en|buiten|estern|fa[cç]ade|fassade|наружн", re.I)
_INNER = re.compile(r"\bint(\b|[eé]r[in])|inside|inner|innen|binnen|внутрен", re.I)
_HEAVY = 300.0  # kg/m³; a lighter layer bears nothing
_HEAVIER = 1.15  # a leaf that bears has at least so many times the mass of one that covers


def is_outside_first(layers: Sequence[ResolvedLayer], place: Place, habit: LayerOrder) -> bool:
    """Whether the layers are listed from the outside or from the top, as most are where nothing tells."""
    evidence = _HABIT if habit == "outside_first" else _DEFAULT
    if len(layers) > 1:
        evidence += _outwards(layers, place) - _outwards(layers[::-1], place) + _by_structure(layers, place)
    return evidence > 0


def _outwards(layers: Sequence[ResolvedLayer], place: Place) -> float:
    """Of the first layer. Where that is paint or a foil, of the one behind it."""
    for layer in layers[: len(layers) // 2]:
        said = bool(_OUTER.search(layer.material)) - bool(_INNER.search(layer.material))
        if said and place in ("wall", "roof"):
            return 2 * _FINISH * said
        if (material := known_as(layer)) not in ("paint", "polyethylene film"):
            return _OUTWARDS[place].get(material, 0.0)
    return 0.0


def _by_structure(layers: Sequence[ResolvedLayer], place: Place) -> float:
    """Insulation lies outside or on top of what bears it, or under a bare lowest floor; a cavity lies outside it."""
    soft = [n for n, layer in enumerate(layers) if _insulates(layer)] or [n for n, one in enumerate(layers) if one.air]
    if not soft:
        return 0.0
    before, after = layers[: soft[0]], layers[soft[-1] + 1 :]
    first, last = (sum(map(_mass, side)) for side in (before, after))
    evidence = _USUAL * ((last > _HEAVIER * first) - (first > _HEAVIER * last))
    if place == "lowest floor" and not (first and last):
        return -evidence
    if place in ("wall", "roof"):
        evidence += _USUAL * (any(one.air for one in before) - any(one.air for one in after)) / 2
    return evidence


def _insulates(layer: ResolvedLayer) -> bool:
    is_light = layer.conductivity is not None and layer.conductivity.value < INSULANT
    return not layer.air and (is_light or layer.dynamic_stiffness is not None)


def _mass(layer: ResolvedLayer) -> float:
    """In kg/m²; a layer of unknown thickness is taken as 0.1 m."""
    density = layer.density.value if layer.density and not layer.air else 0.0
    return density * (layer.thickness or 0.1) if density >= _HEAVY else 0.0
