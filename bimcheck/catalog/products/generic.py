"""Generic products: the shipped library, and our prediction for monolithic walls and floors."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from django.db import IntegrityError, transaction

from bimcheck.acoustics import bands, monolithic
from bimcheck.acoustics.plate import Plate
from bimcheck.catalog.products.content import THIRDS, Content, Performance
from bimcheck.catalog.products.models import Product
from bimcheck.catalog.products.saving import Conflict, save_product
from bimcheck.library import Credit, Library, Material, entries
from bimcheck.predict.elements.ratings import is_near_the_jump

_WALLS = {
    "reinforced concrete": (100, 140, 160, 180, 200, 250, 300),
    "lightweight concrete": (140, 190, 240),
    "aerated concrete": (100, 150, 200, 240, 300),
    "concrete block": (90, 140, 190),
    "brick": (90, 140, 190, 290),
    "sand-lime brick": (100, 150, 175, 214, 240, 300),
    "gypsum block": (70, 100),
}
_FLOORS = {"reinforced concrete": (140, 160, 180, 200, 220, 250, 300)}
"""Usual thicknesses, in mm."""


def load_generic_products() -> int:
    """Bring the generic products in line with this release, and say how many changed.

    A changed figure makes a new version. A product that the release no longer has is withdrawn.
    """
    wanted = dict(generic_products())
    generic = Product.objects.filter(generic_key__isnull=False)
    known = {product.generic_key: product for product in generic.select_related("current")}
    stale = [key for key in wanted if key not in known or known[key].current.content != wanted[key]]
    with transaction.atomic():
        for key in stale:
            with suppress(Conflict, IntegrityError):  # another server on the same database came first
                save_product(wanted[key], product=known.get(key), generic_key=key)
        dropped = generic.filter(withdrawn=False).exclude(generic_key__in=wanted).update(withdrawn=True)
        returned = generic.filter(withdrawn=True, generic_key__in=wanted).update(withdrawn=False)
    return len(stale) + dropped + returned


def generic_products() -> Iterator[tuple[str, Content]]:
    """Each under the key by which later releases know it."""
    library = Library()
    for entry in library.entries:
        if isinstance(entry, entries.Product):
            yield f"library:{entry.id}", _product(entry)
        elif entry.form == "solid":
            yield f"library:{entry.id}", _material(entry)
    for category, table in (("wall", _WALLS), ("floor", _FLOORS)):
        for id, thicknesses in table.items():
            material = library.material(id)
            assert material
            for millimetres in thicknesses:
                yield f"{category}:{id}:{millimetres}", _monolithic(category, material, millimetres)


def _product(product: entries.Product) -> Content:
    performances = {
        "u_value": _credited(product.credit, value=product.u_value),
        "glazing": _credited(product.credit, g_value=product.g_value, glazed_fraction=product.glazed_fraction),
    }
    if rating := product.rating:
        if product.sum_only:
            sound = _credited(product.acoustic_credit, weighted_plus_ctr=rating.rw)
        else:
            sound = _credited(product.acoustic_credit, weighted=rating.rw, c=rating.c, ctr=rating.ctr)
        octaves = len(rating.spectrum) == len(bands.OCTAVES)
        spectrum = dict(zip(bands.OCTAVES if octaves else bands.THIRDS, rating.spectrum, strict=False))
        kind = "dne" if product.category in ("vent", "shutter box") else "r"
        performances[kind] = replace(sound, bands=spectrum, octaves=octaves)
    return Content(
        _capitalised(product.id),
        product.category,
        _capitalised(product.description),
        _known(mass=product.mass),
        performances={key: one for key, one in performances.items() if one.declared},
    )


def _material(material: Material) -> Content:
    notes = [_capitalised(material.description)] if material.description else []
    if material.dynamic_stiffness:
        notes.append(f"Source of the dynamic stiffness: {material.acoustic_credit}")
    return Content(
        _capitalised(material.id),
        "material",
        ". ".join(notes),
        _known(density=material.density, thickness=material.thickness, dynamic_stiffness=material.dynamic_stiffness),
        performances={"conductivity": _credited(material.credit, value=material.conductivity)},
    )


def _monolithic(category: str, material: Material, millimetres: int) -> Content:
    assert material.wave_speed and material.loss_factor
    thickness = millimetres / 1000
    plate = Plate(material.density * thickness, thickness, material.wave_speed, material.loss_factor)
    inputs = (
        f"in the laboratory, with a wave speed of {plate.wave_speed:g} m/s and a loss factor of "
        f"{plate.internal_loss:g} ({material.acoustic_credit})"
    )
    performances = {
        "r": _predicted(monolithic.laboratory_indices(plate), f"ISO 12354-1:2017, annex B, {inputs}"),
        "thermal_resistance": Performance(
            {"value": round(thickness / material.conductivity, 3)},
            source=f"Thickness over a conductivity of {material.conductivity:g} W/mK ({material.credit})",
            status="calculated",
        ),
    }
    if category == "floor":
        levels = monolithic.laboratory_impact_levels(plate)
        performances["ln"] = _predicted(levels, f"ISO 12354-2:2017, annex B, {inputs}")
    description = f"One airtight leaf of {material.id}, without finishes."
    if is_near_the_jump(plate):
        description += " It is near a step in the model, where a tenth more or less thickness moves Rw by up to 4 dB."
    return Content(
        f"{_capitalised(material.id)} {category}, {millimetres} mm",
        category,
        description,
        {"thickness": thickness, "mass": round(plate.mass, 1), "density": material.density},
        performances=performances,
    )


def _predicted(spectrum: tuple[float, ...], source: str) -> Performance:
    rounded = {band: bands.tenths(value) / 10 for band, value in zip(THIRDS, spectrum, strict=True)}
    return Performance(bands=rounded, source=source, status="calculated")


def _credited(credit: Credit, **figures: float | None) -> Performance:
    return Performance(_known(**figures), source=credit.source, status=credit.status)


def _known(**figures: float | None) -> Mapping[str, float]:
    return {key: value for key, value in figures.items() if value is not None}


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
