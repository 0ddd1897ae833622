"""What the project file says of materials and elements, put in the place of what the model says."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches
from functools import cache, partial
from typing import TypeVar

from bimcheck.common import codes
from bimcheck.common.errors import InputError
from bimcheck.common.messages import Notice
from bimcheck.library.additions import with_added_leaves, with_sound
from bimcheck.library.details import AddedElement, detailed, with_workmanship
from bimcheck.library.entries import Category, Material, Product
from bimcheck.library.products import framed
from bimcheck.library.shelf import Library
from bimcheck.model.building import Building, Element, ElementKind, Layer, Source, Sourced, Space, Surface
from bimcheck.project import Project
from bimcheck.project.overrides import ElementValues, LayerValues, MaterialValues, Override, Workmanship
from bimcheck.project.schema import keys_of
from bimcheck.project.selection import Index, element_subject, folded, material_subject, room_subject

T = TypeVar("T")

FILLINGS = ("window", "door", "curtain_wall")
"""The kinds of element that are known by their ratings as a whole, not by their layers."""
LAYER_VALUES = ("conductivity", "density", "specific_heat", "wave_speed", "loss_factor", "dynamic_stiffness")


def apply_overrides(building: Building, project: Project, library: Library) -> tuple[Building, list[Notice]]:
    """The building as the project file has it, and what in that file came to nothing."""
    check_references(project, library)
    if not project.materials and not project.elements:
        return building, []
    building = replace(building, elements=tuple(one for one in building.elements if not isinstance(one, AddedElement)))
    names = {layer.material for element in building.elements for layer in element.layers}
    material_index = Index(map(material_subject, sorted(names)))
    element_index = Index(map(element_subject, building.elements))
    for_material, for_element = material_index.applying(project.materials), element_index.applying(project.elements)
    room_index = cache(lambda: Index(map(room_subject, building.spaces)))
    backwards = _listed_from_outside(building)

    findings = list(unmatched("materials", project.materials, material_index))
    elements, used, party_walls = [], set(), {}
    added: dict[str, Element] = {}
    for element in building.elements:
        layers = tuple(_layer(one, for_material.get(one.material, ()), library) for one in element.layers)
        element = replace(element, layers=layers)
        for override in for_element.get(element.id, ()):
            if override.values.kind in (None, element.kind):
                used.add(override)
                if override.values.party_wall is not None:
                    party_walls[element.id] = override.values.party_wall
                element, unfit = _element(element, override, library, element.id in backwards)
                findings += unfit
                if override.values.sound_keys:
                    layers_of = partial(_layers, note=_note("elements", override), library=library)
                    element, own, idle = with_sound(element, override, layers_of, room_index)
                    added |= own
                    findings += idle
        findings += _kept(element, for_element.get(element.id, ()), library)
        if element.layers is layers:
            findings += _outranked(element, [one for layer in layers for one in for_material.get(layer.material, ())])
        elements.append(element)
    for override in (override for override in project.elements if override not in used):
        findings.append(_unmatched("elements", override.selector, element_index))
    spaces = tuple(_with_party_walls(space, party_walls) for space in building.spaces)
    building = replace(
        building, elements=(*elements, *added.values()), spaces=spaces if party_walls else building.spaces
    )
    building, unplaced = with_added_leaves(building)
    return building, [*findings, *unplaced]


def _with_party_walls(space: Space, stated: Mapping[str, bool]) -> Space:
    def placed(surface: Surface) -> Surface:
        said = [stated[leaf.element] for leaf in surface.build_up if leaf.element and leaf.element in stated]
        if said and surface.beyond in ("outside", "adjoining"):
            return replace(surface, beyond="adjoining" if any(said) else "outside")
        return surface

    if space.shape is None:
        return space
    return replace(space, shape=replace(space.shape, surfaces=tuple(map(placed, space.shape.surfaces))))


def check_references(project: Project, library: Library) -> None:
    """Raise `InputError` if an override names a material or a product that the library does not hold."""
    wanted = [(one.line, one.values.material, "material") for one in project.materials]
    wanted += [(one.line, layer.material, "material") for one in project.elements for layer in one.values.layers or ()]
    for one in project.elements:
        layers = (layer for _, addition in one.values.additions for layer in addition.layers or ())
        wanted += [(one.line, layer.material, "material") for layer in layers]
    wanted += [(one.line, one.values.product, "product") for one in project.elements]
    for line, id, kind in wanted:
        if id is not None and (library.material(id) if kind == "material" else library.product(id)) is None:
            problem = f'"{id}" is in the library, but is no {kind}.' if library.get(id) else library.unknown(id)
            if kind == "material" and (meant := library.match(id).entry):
                problem = f'The library has no "{id}", and calls that material "{meant.id}".'
            raise InputError(f"{project.place(line)}: {problem} `bimcheck library search` finds others.")


def unmatched(table: str, overrides: Sequence[Override[object]], index: Index) -> Iterator[Notice]:
    """A finding for each override that selects nothing."""
    return (_unmatched(table, one.selector, index) for one in overrides if not index.picked(one.selector))


def categories_for(kind: ElementKind) -> tuple[Category, ...]:
    """The products that an element of this kind can be."""
    return ("window", "glazing", "door") if kind in FILLINGS else ("wall", "roof", "floor")


def with_product(element: Element, product: Product, source: Source) -> Element:
    """An element with the values that a product has. A glazing is put in the generic frame."""
    note = f"{product.id} ({product.credit})"
    u_value, glass = product.u_value, product.glazed_fraction
    if product.category == "glazing" and u_value:
        (u_value, glass), note = framed(u_value), f"{product.id} in a generic frame ({product.credit})"
    return replace(
        element,
        u_value=_sourced(u_value, source, note) or element.u_value,
        u_value_is_bare=element.u_value_is_bare and u_value is None,
        g_value=_sourced(product.g_value, source, note) or element.g_value,
        glazed_fraction=_sourced(glass, source, note) or element.glazed_fraction,
        rating=_sourced(product.rating, source, f"{product.id} ({product.acoustic_credit})") or element.rating,
    )


def layer_of(name: str, thickness: float | None, material: Material, source: Source) -> Layer:
    """A layer with all the values of a material."""
    if material.air:
        return Layer(name, thickness, air=True)
    note, acoustic_note = (f"{material.id} ({credit})" for credit in (material.credit, material.acoustic_credit))
    return Layer(
        name,
        thickness,
        conductivity=Sourced(material.conductivity, source, note),
        density=Sourced(material.density, source, note),
        specific_heat=Sourced(material.specific_heat, source, note),
        wave_speed=_sourced(material.wave_speed, source, acoustic_note),
        loss_factor=_sourced(material.loss_factor, source, acoustic_note),
        dynamic_stiffness=_sourced(material.stiffness_at(thickness), source, acoustic_note),
    )


def _layer(layer: Layer, overrides: Sequence[Override[MaterialValues]], library: Library) -> Layer:
    for override in overrides:
        layer = _with_values(layer, override.values, _note("materials", override), library)
    return layer


def _layers(given: Sequence[LayerValues], note: str, library: Library) -> tuple[Layer, ...]:
    return tuple(_with_values(Layer(one.material or "", one.thickness), one, note, library) for one in given)


def _with_values(layer: Layer, values: MaterialValues, note: str, library: Library) -> Layer:
    if values.material and (material := library.material(values.material)):
        layer = layer_of(layer.material, layer.thickness, material, "project")
    for key in LAYER_VALUES:
        if (value := getattr(values, key)) is not None:
            layer = replace(layer, **{key: Sourced(value, "project", note)})  # type: ignore[arg-type]
    if values.framing is not None:
        layer = replace(detailed(layer), framing=Sourced(values.framing, "project", f"{values.framing:.0%} framing"))
    if values.framing_conductivity:
        layer = replace(detailed(layer), framing_conductivity=values.framing_conductivity)
    if values.emissivity:
        layer = replace(detailed(layer), emissivity=values.emissivity)
    return replace(layer, air=False) if values.conductivity else layer


def _element(
    element: Element, override: Override[ElementValues], library: Library, backwards: bool
) -> tuple[Element, list[Notice]]:
    values, note, is_filling = override.values, _note("elements", override), element.kind in FILLINGS
    unfit = [key for key in _unfit_keys(is_filling) if getattr(values, key) is not None]
    if not is_filling and (values.layers or values.from_layers):
        element = replace(element, u_value=None, u_value_is_bare=False, rating=None)
    if not is_filling and values.stated:
        element = with_workmanship(element, values)
        if element.u_value and element.u_value.source == "model" and element.layers:
            element = replace(element, u_value=None, u_value_is_bare=False)
    if not is_filling and values.layers:
        layers = _layers(values.layers, note, library)
        element = replace(element, layers=layers[::-1] if backwards else layers)
    if values.product and (product := library.product(values.product)):
        if product.category in categories_for(element.kind):
            element = with_product(element, product, "project")
        else:
            unfit.append(f'the {product.category} "{product.id}"')
    if values.u_value:
        element = replace(element, u_value=Sourced(values.u_value, "project", note), u_value_is_bare=False)
    element = replace(element, rating=_sourced(values.rating or values.spectrum, "project", note) or element.rating)
    if is_filling:
        element = replace(
            element,
            g_value=_sourced(values.g_value, "project", note) or element.g_value,
            glazed_fraction=_sourced(values.glazed_fraction, "project", note) or element.glazed_fraction,
        )
    kind = element.kind.replace("_", " ")
    return element, [codes.UNFIT_OVERRIDE(element.id, selector=override.selector, what=one, kind=kind) for one in unfit]


def _kept(element: Element, overrides: Sequence[Override[ElementValues]], library: Library) -> Iterator[Notice]:
    """What an element keeps from the model although the project file puts a product in its place."""
    named = (library.product(one.values.product or "") for one in overrides if one.values.kind in (None, element.kind))
    for product in (one for one in named if one and one.category in categories_for(element.kind)):
        if element.rating and element.rating.source == "model":
            yield codes.RATING_KEPT(element.id, product=product.id)
        glass = element.glazed_fraction or element.g_value
        if product.category == "door" and glass and glass.source == "model" and glass.value:
            yield codes.GLASS_KEPT(element.id, product=product.id)


def _unfit_keys(is_filling: bool) -> tuple[str, ...]:
    return ("layers", "from_layers", *keys_of(Workmanship)) if is_filling else ("g_value", "glazed_fraction")


def _outranked(element: Element, overrides: Sequence[Override[MaterialValues]]) -> Iterator[Notice]:
    for override in overrides if element.kind not in FILLINGS else ():
        values = override.values
        is_thermal = values.material or values.conductivity or values.framing or values.emissivity
        if element.u_value and element.u_value.source == "model" and is_thermal:
            yield codes.OUTRANKED_OVERRIDE(element.id, selector=override.selector, what="U-value")
        if element.rating and element.rating.source == "model" and (values.material or values.density):
            yield codes.OUTRANKED_OVERRIDE(element.id, selector=override.selector, what="sound insulation")


def _listed_from_outside(building: Building) -> set[str]:
    """The elements whose layers the model lists from the outside in, or, between rooms, from the bottom up."""
    votes: dict[str, list[float]] = defaultdict(lambda: [0.0, 0.0])
    for surface in (surface for space in building.spaces if space.shape for surface in space.shape.surfaces):
        is_outer = surface.beyond in ("outside", "ground", "adjoining")
        for leaf in surface.build_up if is_outer or surface.kind == "floor" else ():
            votes[leaf.element or ""][not is_outer] += surface.inner_area * (1 if leaf.flipped else -1)
    return {id for id, (outer, inner) in votes.items() if (outer or inner) > 0}


def _unmatched(table: str, selector: str, index: Index) -> Notice:
    close = [key for key in get_close_matches(folded(selector), index.names, n=1) if key != folded(selector)]
    nearest = f' The nearest name is "{index.names[close[0]]}".' if close else ""
    return codes.UNMATCHED_OVERRIDE(table=table, selector=selector, nearest=nearest)


def _note(table: str, override: Override[object]) -> str:
    return f'"{override.selector}" under [{table}] in the project file'


def _sourced(value: T | None, source: Source, note: str) -> Sourced[T] | None:
    return None if value is None else Sourced(value, source, note)
