"""Giving every element its values: from the project file, else the model, else the library, else a stated default."""

from dataclasses import replace
from math import isfinite

from bimcheck.library.details import with_named_frame
from bimcheck.library.materials import fallback_material
from bimcheck.library.overrides import FILLINGS, LAYER_VALUES, apply_overrides, categories_for, layer_of, with_product
from bimcheck.library.products import generic_rating, generic_u_value, generic_window, names_glazed_door
from bimcheck.library.shelf import Library
from bimcheck.model.building import Building, Element, Layer, Rating, Sourced
from bimcheck.project import Project

NOT_RECOGNISED = "its name is not recognised"
"""The note on the values of a layer that has not even a doubtful match."""


def complete(building: Building, project: Project, library: Library | None = None) -> Building:
    """Apply the project's overrides and north, and give every layer, window and door the values that it lacks.

    Without a `library`, the shipped entries alone are used. Completing twice changes nothing.
    """
    library = library or Library()
    north = building.true_north
    if project.site.true_north is not None:
        north = Sourced(project.site.true_north, "project", "site.true_north")
    elif not isfinite(north.value):
        north = Sourced(0.0, "assumption", "the model's north is not a number")
    plausible = replace(building, elements=tuple(map(_plausible, building.elements)))
    building, findings = apply_overrides(plausible, project, library)
    return replace(
        building,
        true_north=north,
        elements=tuple(_filled(element, library) for element in building.elements),
        findings=tuple(dict.fromkeys([*building.findings, *findings])),
    )


def complete_element(element: Element, library: Library | None = None) -> Element:
    """An element with all that the evaluators need of it."""
    return _filled(_plausible(element), library or Library())


def _plausible(element: Element) -> Element:
    """An element without the values that no formula could use."""
    layers = (
        replace(
            layer,
            thickness=layer.thickness if 0 <= (layer.thickness or 0) < 100 else None,
            conductivity=_within(layer.conductivity, 1e-3, 1e3),
            density=_within(layer.density, 0.1, 3e4),
            specific_heat=_within(layer.specific_heat, 1, 1e5),
            wave_speed=_within(layer.wave_speed, 10, 1e5),
            loss_factor=_within(layer.loss_factor, 1e-5, 1),
            dynamic_stiffness=_within(layer.dynamic_stiffness, 1e-3, 1e6),
        )
        for layer in element.layers
    )
    return replace(
        element,
        layers=tuple(layers),
        u_value=_within(element.u_value, 1e-3, 1e3),
        g_value=_within(element.g_value, 0, 1),
        glazed_fraction=_within(element.glazed_fraction, 0, 1),
        rating=element.rating if element.rating and _is_usable(element.rating.value) else None,
    )


def _filled(element: Element, library: Library) -> Element:
    element = _with_matched_product(element, library)
    if element.kind not in FILLINGS:
        layers = (with_named_frame(_filled_layer(layer, library), element) for layer in element.layers)
        return replace(element, layers=tuple(layers))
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


def _is_glazed_door(door: Element) -> bool:
    if door.glazed_fraction:
        return door.glazed_fraction.value >= 0.5
    return bool(door.g_value and door.g_value.value) or names_glazed_door(f"{door.name} {door.type_name}")


def _with_matched_product(element: Element, library: Library) -> Element:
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
    )


def _filled_layer(layer: Layer, library: Library) -> Layer:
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
        meanings = " or ".join(f'"{candidate.id}"' for candidate in match.candidates)
        note = f"its name may mean {meanings}" if meanings else NOT_RECOGNISED
        figures = (material.conductivity, material.density, material.specific_heat)
        conductivity, density, specific_heat = (Sourced(figure, "assumption", note) for figure in figures)
        known = Layer(layer.material, layer.thickness, conductivity, density, specific_heat)
    return replace(layer, **{key: getattr(layer, key) or getattr(known, key) for key in LAYER_VALUES})


def _is_from_project(value: Sourced[float] | None) -> bool:
    return value is not None and value.source == "project"


def _within(value: Sourced[float] | None, low: float, high: float) -> Sourced[float] | None:
    return value if value and low <= value.value <= high else None


def _is_usable(rating: Rating) -> bool:
    figures = (rating.rw, rating.c or 0, rating.ctr or 0, *rating.spectrum)
    return len(rating.spectrum) in (0, 5, 16) and all(abs(figure) < 200 for figure in figures)
