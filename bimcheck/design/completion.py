"""An element's values: those of the model that are plausible, and for the rest the library's or a stated default."""

from dataclasses import replace
from functools import lru_cache

from bimcheck.common.messages import Message
from bimcheck.design.elements import FILLINGS, LAYER_VALUES, ResolvedElement, ResolvedLayer
from bimcheck.design.overrides import categories_for, layer_of, with_product
from bimcheck.library import Library
from bimcheck.library.materials import fallback_material, read_material
from bimcheck.library.names import has_word
from bimcheck.library.products import framed, generic_rating, generic_u_value, generic_window, names_glazed_door
from bimcheck.library.tables import credit, table
from bimcheck.model.building import Element, Rating, Sourced
from bimcheck.model.provenance import Input

NOT_RECOGNISED = Message("design.not_recognised")
"""The note on the values of a layer that has not even a doubtful match."""
INSULANT = 0.08
"""A material with a lower conductivity, in W/(mK), is insulation."""

_THINNEST_FRAME = 0.035  # m


def from_model(element: Element) -> ResolvedElement:
    """What the model says of an element, without the values that no formula could use."""
    layers = (
        ResolvedLayer(
            layer.material,
            thickness=layer.thickness if 0 <= (layer.thickness or 0) < 100 else None,
            conductivity=_within(layer.conductivity, 1e-3, 1e3),
            density=_within(layer.density, 0.1, 3e4),
            specific_heat=_within(layer.specific_heat, 1, 1e5),
            air=layer.air,
            wave_speed=_within(layer.wave_speed, 10, 1e5),
            loss_factor=_within(layer.loss_factor, 1e-5, 1),
            dynamic_stiffness=_within(layer.dynamic_stiffness, 1e-3, 1e6),
        )
        for layer in element.layers
    )
    rating = element.rating
    return ResolvedElement(
        element.id,
        element.name,
        element.kind,
        element.type_name,
        layers=tuple(layers),
        u_value=_within(element.u_value, 1e-3, 1e3),
        u_value_is_bare=element.u_value_is_bare,
        g_value=_within(element.g_value, 0, 1),
        glazed_fraction=_within(element.glazed_fraction, 0, 1),
        rating=Input(rating.value, rating.source, rating.note) if rating and _is_usable(rating.value) else None,
        glazing_u_value=_within(element.glazing_u_value, 1e-3, 1e3),
        order_is_guess=element.layer_order != "stated" and element.layers != element.layers[::-1],
    )


def completed(element: ResolvedElement, library: Library, known: dict[ResolvedLayer, ResolvedLayer]) -> ResolvedElement:
    """An element with the values that it lacks. `known` keeps the layers that were completed from this library."""
    element = _with_matched_product(element, library)
    if element.kind not in FILLINGS:
        filled = (known.get(one) or known.setdefault(one, _filled_layer(one, library)) for one in element.layers)
        layers = (_with_named_frame(layer, element) for layer in filled)
        return replace(element, layers=tuple(layers))
    if element.glazing_u_value and not element.u_value and element.kind != "door":
        element = replace(element, u_value=_in_generic_frame(element.glazing_u_value))
    window = generic_window(element.u_value.value if element.u_value and element.kind != "door" else None)
    if element.kind == "door" and not _is_glazed_door(element):
        element = replace(
            element,
            u_value=element.u_value or generic_u_value("door"),
            rating=element.rating or generic_rating("door"),
        )
        if not (element.glazed_fraction and element.glazed_fraction.value):
            return element
    return replace(
        element,
        u_value=element.u_value or window.u_value,
        g_value=element.g_value or window.g_value,
        glazed_fraction=element.glazed_fraction or window.glazed_fraction,
        rating=element.rating or generic_rating("window"),
    )


def known_as(layer: ResolvedLayer) -> str:
    """A layer's id in the shipped library: the entry that its values credit, else the one that its name means."""
    for value in (layer.specific_heat, layer.density, layer.conductivity):
        if value and value.entry and (material := _shipped().material(value.entry)):
            return material.id
    return _matched(layer.material)


@lru_cache(maxsize=1024)
def _matched(name: str) -> str:
    entry = _shipped().match(name).entry
    return entry.id if entry else ""


@lru_cache(maxsize=1)
def _shipped() -> Library:
    return Library()


def _in_generic_frame(glass: Input[float]) -> Input[float]:
    note = Message("envelope.glass_in_frame", glass=glass.value)
    return Input(framed(glass.value)[0], "assumption", note)


def _is_glazed_door(door: ResolvedElement) -> bool:
    if door.glazed_fraction:
        return door.glazed_fraction.value >= 0.5
    return bool(door.g_value and door.g_value.value) or names_glazed_door(f"{door.name} {door.type_name}")


def _with_matched_product(element: ResolvedElement, library: Library) -> ResolvedElement:
    """Fill the gaps from the product that the element's name or type means, unless the project file says its make."""
    if any(_is_from_project(layer.conductivity) for layer in element.layers):
        return element
    matches = (library.match_product(name, *categories_for(element.kind)) for name in (element.name, element.type_name))
    if (product := next((match.entry for match in matches if match.entry), None)) is None:
        return element
    known = with_product(element, product, "library")
    return replace(
        element,
        u_value=element.u_value or known.u_value,
        u_value_is_bare=(element if element.u_value else known).u_value_is_bare,
        g_value=element.g_value or known.g_value,
        glazed_fraction=element.glazed_fraction or known.glazed_fraction,
        rating=element.rating or known.rating,
        glazing_u_value=element.glazing_u_value or known.glazing_u_value,
    )


def _filled_layer(layer: ResolvedLayer, library: Library) -> ResolvedLayer:
    is_given = _is_from_project(layer.conductivity)
    if layer.air or (is_given and all(_is_from_project(value) for value in (layer.density, layer.specific_heat))):
        return layer
    match = library.match(layer.material, layer.thickness)
    if match.entry and match.entry.air and not is_given:
        return replace(layer, air=True)
    if match.entry and not match.entry.air:
        known = layer_of(layer.material, layer.thickness, match.entry, "library")
    else:
        material = fallback_material() if (guess := library.stand_in(match)).air else guess
        meanings = tuple(candidate.id for candidate in match.candidates)
        note = Message("design.doubtful", meanings=meanings) if meanings else NOT_RECOGNISED
        figures = (material.conductivity, material.density, material.specific_heat)
        conductivity, density, specific_heat = (Input(figure, "assumption", note) for figure in figures)
        known = ResolvedLayer(layer.material, layer.thickness, conductivity, density, specific_heat)
    return replace(layer, **{key: getattr(layer, key) or getattr(known, key) for key in LAYER_VALUES})


def _is_from_project(value: Input[float] | None) -> bool:
    return value is not None and value.source == "project"


def _with_named_frame(layer: ResolvedLayer, element: ResolvedElement) -> ResolvedLayer:
    """A layer with the usual share of timber, if its name speaks of studs, joists or rafters.

    Such a layer that is given as wood throughout is the frame alone, with air between its members.
    """
    shares = table("defaults")["framing"]
    is_thick = (layer.thickness or 0) >= _THINNEST_FRAME
    if layer.framing or element.kind not in shares or not is_thick or not _names_timber(layer.material):
        return layer
    share = shares[element.kind]
    note = Message("design.timber_share", share=share, credit=credit(shares))
    own = replace(layer, framing=Input(share, "library", note))
    if layer.air or not layer.conductivity or layer.conductivity.value < INSULANT:
        return own
    is_wood = read_material(layer.material).ids[:1] == ("softwood",) and layer.conductivity.source != "project"
    return replace(own, air=True) if is_wood and len(element.layers) > 1 else layer


@lru_cache(maxsize=1024)
def names_metal_frame(name: str) -> bool:
    return has_word(name, "defaults", "words", "metal_frame")


@lru_cache(maxsize=1024)
def _names_timber(name: str) -> bool:
    is_framed = has_word(name, "defaults", "words", "timber_frame")
    return is_framed and not names_metal_frame(name) and not has_word(name, "defaults", "words", "beside_frame")


def _within(value: Sourced[float] | None, low: float, high: float) -> Input[float] | None:
    return Input(value.value, value.source, value.note) if value and low <= value.value <= high else None


def _is_usable(rating: Rating) -> bool:
    figures = (rating.rw, rating.c or 0, rating.ctr or 0, *rating.spectrum)
    return len(rating.spectrum) in (0, 5, 16) and all(abs(figure) < 200 for figure in figures)
