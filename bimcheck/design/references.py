"""The materials and products that the project file names, looked up in the library."""

from collections.abc import Sequence

from bimcheck.common.errors import InputError
from bimcheck.library import Category, Library
from bimcheck.model.building import Rating
from bimcheck.model.provenance import Input
from bimcheck.project import Project


def check_references(project: Project, library: Library) -> None:
    """Raise `InputError` if the project file names a material or a product that the library does not hold."""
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
    given_rating(project.ventilation.vent, "ventilation.vent", ("vent",), project, library)
    if project.facade.shutter_box:
        given_rating(project.facade.shutter_box, "facade.shutter_box", ("shutter box",), project, library)
    for values in (entry.values for entry in project.rooms):
        if values.vent:
            given_rating(values.vent, "vent", ("vent",), project, library)
        if values.shutter_box:
            given_rating(values.shutter_box, "shutter_box", ("shutter box",), project, library)


def given_rating(
    value: str | Rating, key: str, categories: Sequence[Category], project: Project, library: Library
) -> Input[Rating]:
    """The rating that the project file means under `key`. Raises `InputError` for a product that does not fit."""
    if isinstance(value, Rating):
        return Input(value, "project", key)
    product = library.product(value)
    if product and product.rating and product.category in categories:
        return Input(product.rating, "project", f"{product.id} ({product.acoustic_credit})", product.id)
    if library.get(value) is None:
        problem = library.unknown(value)
    else:
        problem = f'"{value}" is no {" or ".join(categories)} with a sound rating. `bimcheck library list` shows those.'
    own = (entry.line for entry in project.rooms if value in vars(entry.values).values())
    raise InputError(f"{project.place(project.lines.get(key) or next(own, None))}: `{key}`: {problem}")
