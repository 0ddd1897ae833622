"""What the project file says of materials and elements, put in the place of what the model says."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeVar, get_args

from bimcheck.common import codes
from bimcheck.common.messages import Message, Notice, Text
from bimcheck.design.elements import FILLINGS, LAYER_VALUES, ResolvedElement, ResolvedLayer
from bimcheck.library.entries import Category, Material, Product
from bimcheck.library.products import framed
from bimcheck.library.shelf import Library
from bimcheck.model.building import ElementKind, Source
from bimcheck.model.provenance import Input
from bimcheck.project.overrides import AdditionKey, ElementValues, LayerValues, MaterialValues, Override, Workmanship
from bimcheck.project.schema import keys_of

T = TypeVar("T")


def categories_for(kind: ElementKind) -> tuple[Category, ...]:
    """The products that an element of this kind can be."""
    return ("window", "glazing", "door") if kind in FILLINGS else ("wall", "roof", "floor")


def with_product(element: ResolvedElement, product: Product, source: Source) -> ResolvedElement:
    """An element with the values that a product has. A glazing is put in the generic frame."""
    note: Text = f"{product.id} ({product.credit})"
    u_value, glass = product.u_value, product.glazed_fraction
    glazing = element.glazing_u_value if u_value is None else None
    if product.category == "glazing" and u_value:
        glazing = Input(u_value, source, note)
        u_value, glass = framed(u_value)
        note = Message("design.generic_frame", glazing=product.id, credit=str(product.credit))
    rating = _sourced(product.rating, source, f"{product.id} ({product.acoustic_credit})", product.id)
    return replace(
        element,
        u_value=_sourced(u_value, source, note) or element.u_value,
        u_value_is_bare=element.u_value_is_bare and u_value is None,
        g_value=_sourced(product.g_value, source, note) or element.g_value,
        glazed_fraction=_sourced(glass, source, note) or element.glazed_fraction,
        rating=rating or element.rating,
        glazing_u_value=glazing,
    )


def layer_of(name: str, thickness: float | None, material: Material, source: Source) -> ResolvedLayer:
    """A layer with all the values of a material."""
    if material.air:
        return ResolvedLayer(name, thickness, air=True)
    note, acoustic_note = (f"{material.id} ({credit})" for credit in (material.credit, material.acoustic_credit))
    return ResolvedLayer(
        name,
        thickness,
        conductivity=Input(material.conductivity, source, note, material.id),
        density=Input(material.density, source, note, material.id),
        specific_heat=Input(material.specific_heat, source, note, material.id),
        wave_speed=_sourced(material.wave_speed, source, acoustic_note),
        loss_factor=_sourced(material.loss_factor, source, acoustic_note),
        dynamic_stiffness=_sourced(material.stiffness_at(thickness), source, acoustic_note),
    )


def with_materials(
    layer: ResolvedLayer, overrides: Sequence[Override[MaterialValues]], library: Library
) -> ResolvedLayer:
    """A layer under the entries that select its material."""
    for override in overrides:
        layer = _with_values(layer, override.values, _note("materials", override), library)
    return layer


def added_layers(
    given: Sequence[LayerValues], entry: Override[ElementValues], library: Library
) -> tuple[ResolvedLayer, ...]:
    """The layers that an entry lists."""
    note = _note("elements", entry)
    return tuple(_with_values(ResolvedLayer(one.material or "", one.thickness), one, note, library) for one in given)


def _with_values(layer: ResolvedLayer, values: MaterialValues, note: Text, library: Library) -> ResolvedLayer:
    if values.material and (material := library.material(values.material)):
        layer = layer_of(layer.material, layer.thickness, material, "project")
    for key in LAYER_VALUES:
        if (value := getattr(values, key)) is not None:
            layer = replace(layer, **{key: Input(value, "project", note)})  # type: ignore[arg-type]
    if values.framing is not None:
        share = Message("design.framing", share=values.framing)
        layer = replace(layer, framing=Input(values.framing, "project", share))
    if values.framing_conductivity:
        layer = replace(layer, framing_conductivity=values.framing_conductivity)
    if values.emissivity:
        layer = replace(layer, emissivity=values.emissivity)
    return replace(layer, air=False) if values.conductivity else layer


def with_entry(
    element: ResolvedElement,
    override: Override[ElementValues],
    library: Library,
    backwards: bool,
    findings: list[Notice],
) -> ResolvedElement:
    """An element under one entry, but for its linings and the like. Adds to `findings` what does not fit it."""
    values, note, is_filling = override.values, _note("elements", override), element.kind in FILLINGS
    unfit: list[Text] = [key for key in _unfit_keys(is_filling) if getattr(values, key) is not None]
    if not is_filling and (values.layers or values.from_layers):
        element = replace(element, u_value=None, u_value_is_bare=False, rating=None)
    if not is_filling and values.stated:
        stated = {key: getattr(values, key) for key in values.stated}
        element = replace(element, workmanship=replace(element.workmanship, **stated))
        if element.u_value and element.u_value.source == "model" and element.layers:
            element = replace(element, u_value=None, u_value_is_bare=False)
    if not is_filling and values.layers:
        layers = added_layers(values.layers, override, library)
        element = replace(element, layers=layers[::-1] if backwards else layers, is_believed=True, order_is_guess=False)
    if values.product and (product := library.product(values.product)):
        if product.category in categories_for(element.kind):
            element = with_product(element, product, "project")
        else:
            unfit.append(Message("design.product", category=product.category, product=product.id))
    if values.u_value:
        element = replace(element, u_value=Input(values.u_value, "project", note), u_value_is_bare=False)
    if rating := values.rating or values.spectrum:
        element = replace(element, rating=Input(rating, "project", note))
    if sound := {key: value for key, value in values.sound_keys.items() if key not in get_args(AdditionKey)}:
        element = replace(element, sound=replace(element.sound, **sound))
    if values.party_wall is not None:
        element = replace(element, party_wall=values.party_wall)
    if is_filling:
        element = replace(
            element,
            g_value=_sourced(values.g_value, "project", note) or element.g_value,
            glazed_fraction=_sourced(values.glazed_fraction, "project", note) or element.glazed_fraction,
            glazing_u_value=_sourced(values.glazing_u_value, "project", note) or element.glazing_u_value,
        )
    kind = element.kind.replace("_", " ")
    findings += [codes.UNFIT_OVERRIDE(element.id, selector=override.selector, what=one, kind=kind) for one in unfit]
    return element


def kept_values(
    element: ResolvedElement, overrides: Sequence[Override[ElementValues]], library: Library
) -> Iterator[Notice]:
    """What an element keeps from the model although the project file puts a product in its place."""
    named = (library.product(one.values.product or "") for one in overrides if one.values.product)
    for product in (one for one in named if one and one.category in categories_for(element.kind)):
        if element.rating and element.rating.source == "model":
            yield codes.RATING_KEPT(element.id, product=product.id)
        glass = element.glazed_fraction or element.g_value
        if product.category == "door" and glass and glass.source == "model" and glass.value:
            yield codes.GLASS_KEPT(element.id, product=product.id)


def _unfit_keys(is_filling: bool) -> tuple[str, ...]:
    return (
        ("layers", "from_layers", *keys_of(Workmanship))
        if is_filling
        else ("g_value", "glazed_fraction", "glazing_u_value")
    )


def outranked(element: ResolvedElement, overrides: Sequence[Override[MaterialValues]]) -> Iterator[Notice]:
    """The entries for materials that an element's declared values leave without effect."""
    for override in overrides if element.kind not in FILLINGS else ():
        values = override.values
        is_thermal = values.material or values.conductivity or values.framing or values.emissivity
        if element.u_value and element.u_value.source == "model" and is_thermal:
            yield codes.OUTRANKED_OVERRIDE(element.id, selector=override.selector, what=Message("design.heat"))
        if element.rating and element.rating.source == "model" and (values.material or values.density):
            yield codes.OUTRANKED_OVERRIDE(element.id, selector=override.selector, what=Message("design.sound"))


def _note(table: str, override: Override[object]) -> Message:
    return Message("design.entry", selector=override.selector, table=table)


def _sourced(value: T | None, source: Source, note: Text, entry: str = "") -> Input[T] | None:
    return None if value is None else Input(value, source, note, entry)
