"""All that the page knows: the results, what the summaries say of them, and the rooms' outlines."""

import zlib
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from bimcheck.model.building import Building
from bimcheck.outputs.diff.difference import Difference
from bimcheck.outputs.json import builtins_of, dwellings_fixes, encoded, rounded, take_lines
from bimcheck.outputs.report.assumptions import weightiest
from bimcheck.outputs.report.outlines import outlines, storeys
from bimcheck.outputs.summaries.coverage import part_unchecked
from bimcheck.outputs.summaries.failures import failures
from bimcheck.outputs.summaries.pairs import pair_label
from bimcheck.outputs.summaries.quantities import MJ_PER_KWH, deciding, decimals, energy_status, yearly_kwh
from bimcheck.outputs.summaries.room_checks import TopicChecks, room_checks, shown_value, why
from bimcheck.results import Dwelling, Results, SpaceResult
from bimcheck.results.names import housed_name, room_label, room_name
from bimcheck.version import VERSION

_QUICK = 3
"""A level of compression: a third of the time of the default, and little larger."""


def packed_content(building: Building, results: Results, difference: Difference | None) -> bytes:
    """Deflated JSON: the content, then the lines of its fixes. `rooms`, `pairs` and `dwellings` follow the results'."""
    spaces = {space.id: space for space in results.spaces}
    records = {
        "results": replace(results, checks=(), services=()),
        "room_checks": list(map(_topic, room_checks(results))),
        "difference": difference,
        "part_unchecked": part_unchecked(results),
        "failures": failures(results),
        "weightiest": weightiest(results),
        "rooms": [_room(space) for space in results.spaces],
        "dwellings": [_dwelling(dwelling) for dwelling in results.dwellings],
    }
    plain = builtins_of(records)
    lines = take_lines([*_fixes(plain["results"]), *plain["failures"]])
    _shorten_paths(plain["results"])
    content = {
        "version": VERSION,
        **rounded(plain),
        "pairs": [(pair_label(pair, spaces), pair.margin) for pair in results.pairs],
        "decimals": {one.unit: decimals(one.unit) for home in results.dwellings for one in home.requirements},
        "mj_per_kwh": MJ_PER_KWH,
        "elements": [(element.id, element.name or element.type_name or element.kind) for element in building.elements],
        "storeys": storeys(building),
        "origin": building.origin,
        "true_north": results.site.true_north if results.site else building.true_north.value,
        "outlines": outlines(building),
    }
    return zlib.compress(encoded([content, lines]), _QUICK)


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


def _topic(topic: TopicChecks) -> dict[str, object]:
    return {
        **vars(topic),
        "checks": [{**vars(check), "value": shown_value(check), "why": why(check)} for check in topic.checks],
    }


def _dwelling(dwelling: Dwelling) -> dict[str, object]:
    return {"status": energy_status(dwelling), "yearly_kwh": yearly_kwh(dwelling.thermal)}


def _fixes(results: dict[str, Any]) -> Iterator[dict[str, Any]]:
    yield from (space["facade"]["fix"] for space in results["spaces"] if space["facade"] and space["facade"]["fix"])
    yield from dwellings_fixes(results)
    yield from (pair["fix"] for pair in results["pairs"] if pair["fix"])


def _shorten_paths(results: dict[str, Any]) -> None:
    """Paths outnumber all other records, so they go without the names of their fields. `pairs.js` reads them."""
    for pair in results["pairs"]:
        for paths in ("airborne_paths", "impact_paths"):
            pair[paths] = [list(path.values()) for path in pair[paths]]
