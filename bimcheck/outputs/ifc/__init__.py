"""`<stem>.checked.ifc`: the model, with our property sets and colours on its spaces and, if asked for, boundaries."""

from collections.abc import Sequence

import ifcopenshell

from bimcheck.model.boundary import Boundary
from bimcheck.model.building import Point
from bimcheck.outputs.ifc.boundaries import add_boundaries, remove_boundaries
from bimcheck.outputs.ifc.colours import add_colours, remove_colours
from bimcheck.outputs.ifc.ownership import owner_history, remove_unused_histories
from bimcheck.outputs.ifc.sets import add_sets, remove_sets
from bimcheck.results import Results


def annotated_ifc(
    model: ifcopenshell.file,
    results: Results,
    boundaries: Sequence[Boundary] | None = None,
    origin: Point = (0.0, 0.0, 0.0),
) -> bytes:
    """Replace our entities in `model`, and return it as a file. Of the rest, only the spaces' styled items change.

    With no `boundaries`, those of an earlier check stay. `origin` is the point that they are measured from.
    """
    removed = remove_sets(model) + remove_colours(model)
    if boundaries is not None:
        removed += remove_boundaries(model)
    if removed:
        remove_unused_histories(model)
        model.recalculate_id_counter()  # so that the new entities take the numbers of the old
    history = owner_history(model)
    if boundaries is not None:
        add_boundaries(model, boundaries, origin, history)
    add_sets(model, results, history)
    add_colours(model, results)
    text: str = model.to_string()
    return text.encode()
