"""An IFC model as a `Survey`."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from bimcheck.common.codes import DEMOLISHED, UNKNOWN_ENCODING
from bimcheck.common.text_files import is_garbled
from bimcheck.model.survey import Storey, Survey, SurveyedOpening
from bimcheck.readers.ifc.contents import building_names, buildings_of, read_fixtures
from bimcheck.readers.ifc.context import ReaderContext, read_all
from bimcheck.readers.ifc.fabric import read_fabric
from bimcheck.readers.ifc.inventory import FILLINGS
from bimcheck.readers.ifc.north import true_north
from bimcheck.readers.ifc.ours import is_found_room
from bimcheck.readers.ifc.spaces import read_space, storey_name
from bimcheck.readers.ifc.terrain import read_terrain
from bimcheck.readers.ifc.wrong_types import despite_wrong_types
from bimcheck.readers.origin import centred


def read_survey(model: Any, name: str, is_partial: bool = False) -> Survey:
    """Read the spaces, the fabric round them and the data of its elements.

    A model that `is_partial` may have openings whose walls are in another file. They get "" as their host.
    """
    return despite_wrong_types(model, partial(_survey, model, name, is_partial))


def _survey(model: Any, name: str, is_partial: bool) -> Survey:
    context = ReaderContext(model)
    buildings = building_names(model)
    spaces = read_all([partial(read_space, space, context, buildings) for space in _spaces(context)], context)
    parts, openings, elements = read_fabric(context)
    openings += _lone_openings(context) if is_partial else ()
    terrain = read_terrain(context)
    fixtures = read_fixtures(context)
    north, doubts = true_north(model)
    if any(is_garbled(space.name) for space in spaces):  # escapes stand for Latin-1, but exporters put any page in them
        doubts.append(UNKNOWN_ENCODING())
    storeys = [
        Storey(storey_name(s), _elevation(s, context), context.height(s)) for s in model.by_type("IfcBuildingStorey")
    ]
    return centred(
        Survey(
            name=name,
            origin=(0.0, 0.0, 0.0),
            true_north=north,
            storeys=tuple(storeys),
            spaces=tuple(spaces),
            parts=tuple(parts),
            openings=tuple(openings),
            elements=tuple(elements),
            terrain=terrain,
            fixtures=fixtures,
            buildings=buildings_of(context, buildings),
            findings=(*context.findings, *doubts),
        )
    )


def _spaces(context: ReaderContext) -> list[Any]:
    """Those of the finished building, without the rooms that an earlier check found among the walls."""
    drawn = [space for space in context.model.by_type("IfcSpace") if not is_found_room(space)]
    if gone := [context.id(space) for space in drawn if space.id() in context.statuses.gone]:
        context.findings.append(DEMOLISHED(*gone))
    return [space for space in drawn if space.id() not in context.statuses.gone]


def _lone_openings(context: ReaderContext) -> Iterator[SurveyedOpening]:
    gone = context.statuses.gone
    for opening in context.model.by_type("IfcOpeningElement"):
        if not any(relation.RelatingBuildingElement for relation in opening.VoidsElements) and opening.id() not in gone:
            filled = [relation.RelatedBuildingElement for relation in opening.HasFillings]
            fillings = [one for one in filled if one and any(map(one.is_a, FILLINGS)) and one.id() not in gone]
            if (len(fillings) == 1 or not filled) and (solids := context.solids(opening)):
                yield SurveyedOpening(solids, "", context.id(fillings[0]) if fillings else None)


def _elevation(storey: Any, context: ReaderContext) -> float:
    stated = storey.Elevation
    return stated * context.units.length if isinstance(stated, float) else context.height(storey)
