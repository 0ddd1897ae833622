"""All that the page knows: the results, what the digest says of them, and the rooms' outlines."""

import json
import zlib
from functools import partial

from bimcheck.model.building import Building
from bimcheck.outputs.diff.difference import Difference
from bimcheck.outputs.plain import plain, with_numbered_lines
from bimcheck.outputs.report.assumptions import weightiest
from bimcheck.outputs.report.outlines import outlines, storeys
from bimcheck.outputs.summaries.failures import Failure, failures
from bimcheck.outputs.summaries.pairs import pair_label
from bimcheck.outputs.summaries.quantities import MJ_PER_KWH, deciding, decimals, energy_status, yearly_kwh
from bimcheck.results import Dwelling, Fix, PairFix, Results, SoundPath, SpaceResult
from bimcheck.results.fixes import ElementFix, Improvement
from bimcheck.results.names import housed_name, room_label, room_name
from bimcheck.version import VERSION

_WITH_LINES = (Fix, PairFix, ElementFix, Improvement, Failure)
_QUICK = 3
"""A level of compression: a third of the time of the default, and little larger."""


def packed_content(building: Building, results: Results, difference: Difference | None) -> bytes:
    """Deflated JSON: the content, then the lines of its fixes. `rooms`, `pairs` and `dwellings` follow the results'."""
    spaces = {space.id: space for space in results.spaces}
    records = {
        "results": results,
        "difference": difference,
        "failures": failures(results),
        "weightiest": weightiest(results),
        "rooms": [_room(space) for space in results.spaces],
        "dwellings": [_dwelling(dwelling) for dwelling in results.dwellings],
    }
    lines: dict[str, int] = {}
    content = {
        "version": VERSION,
        **plain(records, {SoundPath: _row, **dict.fromkeys(_WITH_LINES, partial(with_numbered_lines, lines))}),
        "pairs": [(pair_label(pair, spaces), pair.margin) for pair in results.pairs],
        "decimals": {one.unit: decimals(one.unit) for home in results.dwellings for one in home.requirements},
        "mj_per_kwh": MJ_PER_KWH,
        "elements": [(element.id, element.name or element.type_name or element.kind) for element in building.elements],
        "storeys": storeys(building),
        "origin": building.origin,
        "true_north": results.site.true_north if results.site else building.true_north.value,
        "outlines": outlines(building),
    }
    text = json.dumps([content, list(lines)], separators=(",", ":"), allow_nan=False, check_circular=False)
    return zlib.compress(text.encode(), _QUICK)


def _room(space: SpaceResult) -> dict[str, object]:
    worst = deciding(space)
    shown = ("name", "quantity", "d_atr", "required", "margin", "figures")
    return {
        "title": room_name(space),
        "label": room_label(space),
        "housed": housed_name(space),
        "yearly_kwh": yearly_kwh(space.thermal) if space.thermal else None,
        "deciding": {name: getattr(worst, name) for name in shown} if worst else None,
        "rests_on_assumptions": bool(worst and worst.plane.rests_on_assumptions),
    }


def _dwelling(dwelling: Dwelling) -> dict[str, object]:
    return {"status": energy_status(dwelling), "yearly_kwh": yearly_kwh(dwelling.thermal)}


def _row(path: SoundPath) -> tuple[object, ...]:
    """Paths outnumber all other records, so they go without the names of their fields. `pairs.js` reads them."""
    return tuple(vars(path).values())
