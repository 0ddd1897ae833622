"""Build-ups that cannot stand as the model states them, because it names only a part of what they are made of."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from bimcheck.common.messages import Message
from bimcheck.design.completion import INSULANT, known_as, names_metal_frame
from bimcheck.design.elements import ResolvedElement, ResolvedLayer

_BEARING = ("wall", "slab", "roof")
_LIGHTEST_BEARING = 250.0  # kg/m³; the lightest aerated concrete insulates too, but is heavier
_THINNEST = 0.018  # m; less is a sheet, which has a finding of its own
_THICKEST_FINISH = 0.157  # m; gypsum blocks and stud walls, which go by the name of their boards, are thinner
_THICKEST_BLOCK = 0.257  # m; the same for a layer that the model gives a thickness, and so means as a body
_THICKEST_COAT = 0.047  # m
_COATS = ("gypsum plaster", "clay plaster", "lime render", "cement mortar", "ceramic tile", "carpet", "linoleum")
_FILMS = ("paint", "polyethylene film", "geotextile")
_STANDING = ("straw bale",)
_FINISHES = (
    *("gypsum plaster", "plasterboard", "gypsum fibreboard", "clay plaster", "lime render", "fibre cement"),
    *("ceramic tile", "clay roof tile", "concrete roof tile", "carpet", "linoleum", "laminate", "ceiling tile"),
    *("bitumen sheet", "EPDM", "PVC", "roofing membrane", "glass"),
)
_SKINNED = re.compile(
    r"sandwich|sándwich|сэндвич|\bsips?\b|(insulated|composite) (metal |wall |roof )?panel|isopane|cold.?(room|store)"
    r"|\bstuds?\b|fram(e|ed|ing)\b|ständer|rahmen|ossature|skelet|\bhsb\b|entramado",
    re.IGNORECASE,
)
"""A panel or a frame is known by its core."""


class StatedPly(NamedTuple):
    """A layer of an element in a build-up, with its thickness in m."""

    element: ResolvedElement
    layer: ResolvedLayer
    thickness: float


def why_impossible(parts: Sequence[StatedPly]) -> Message | None:
    """What is wrong with a whole build-up; None if it can be built, or if an element in it is believed."""
    elements = [part.element for part in parts]
    if not any(one.kind in _BEARING for one in elements) or any(one.is_believed for one in elements):
        return None
    solid = [part for part in parts if not part.layer.air and not _is_film(part)]
    if not all(part.layer.conductivity and part.layer.conductivity.source != "assumption" for part in solid):
        return None
    is_thin = sum(part.thickness for part in solid) < _THICKEST_COAT
    if solid and is_thin and all(known_as(part.layer) in (*_COATS, *_FILMS) for part in parts):
        return Message("envelope.only_coat")
    if not solid or sum(part.thickness for part in solid) < _THINNEST:
        return None
    if all(map(_is_loose_insulation, solid)):
        return Message("envelope.only_insulation")
    (first, *others) = solid
    thickest = _THICKEST_BLOCK if first.layer.thickness else _THICKEST_FINISH
    if not others and first.thickness > thickest and known_as(first.layer) in _FINISHES:
        return Message("envelope.only_finish")
    return None


def may_be_impossible(element: ResolvedElement) -> bool:
    """Whether it would be doubted if it stood alone, at some thickness."""
    sizes = (_THINNEST / 2, _THICKEST_BLOCK)
    return any(
        why_impossible([StatedPly(element, one, one.thickness or size) for one in element.layers]) for size in sizes
    )


def _is_film(part: StatedPly) -> bool:
    return part.thickness < _THINNEST and known_as(part.layer) in _FILMS


def _is_loose_insulation(part: StatedPly) -> bool:
    layer = part.layer
    if not layer.conductivity or not layer.density or layer.framing or known_as(layer) in _STANDING:
        return False
    is_held = names_metal_frame(layer.material) or _SKINNED.search(f"{layer.material} {part.element.label}")
    return layer.conductivity.value < INSULANT and layer.density.value < _LIGHTEST_BEARING and not is_held
