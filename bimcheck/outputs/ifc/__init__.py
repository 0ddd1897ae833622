"""`<stem>.checked.ifc`: the model, with the rooms that it lacks, our sets and colours and, if asked for, boundaries."""

from collections.abc import Sequence

import ifcopenshell

from bimcheck.model.boundary import Boundary
from bimcheck.model.building import Building
from bimcheck.outputs.ifc.boundaries import add_boundaries, remove_boundaries
from bimcheck.outputs.ifc.colours import add_colours, remove_colours
from bimcheck.outputs.ifc.ownership import owner_history, remove_unused_histories
from bimcheck.outputs.ifc.rooms import add_rooms, remove_rooms
from bimcheck.outputs.ifc.sets import add_sets, remove_sets
from bimcheck.readers.ifc.ids import unique_ids
from bimcheck.readers.ifc.ours import is_found_room
from bimcheck.results import Results


def annotated_ifc(
    model: ifcopenshell.file,
    results: Results,
    building: Building | None = None,
    boundaries: Sequence[Boundary] | None = None,
) -> bytes:
    """Replace our entities in `model`, and return it as a file. Of the rest, only the spaces' styled items change.

    The rooms of the `building` that the model lacks are added. With no `boundaries`, those of an earlier check stay,
    unless it added rooms too.
    """
    removed = remove_sets(model) + remove_colours(model)
    if boundaries is not None or any(map(is_found_room, model.by_type("IfcSpace"))):
        removed += remove_boundaries(model) + remove_rooms(model)
    if removed:
        remove_unused_histories(model)
        model.recalculate_id_counter()  # so that the new entities take the numbers of the old
    history = owner_history(model)
    products = {id: model.by_id(step) for step, id in unique_ids(model).items()}
    if building is not None:
        products |= add_rooms(model, building, products, history)
        if boundaries is not None:
            add_boundaries(model, boundaries, products, building.origin, history)
    spaces = {id: product for id, product in products.items() if product.is_a("IfcSpace")}
    add_sets(model, results, spaces, history)
    add_colours(model, results, spaces)
    text: str = model.to_string()
    return text.encode()
