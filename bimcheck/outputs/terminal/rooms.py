"""The summary's table of rooms."""

from collections.abc import Iterator

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from bimcheck.outputs.summaries.quantities import deciding, is_room, yearly_kwh
from bimcheck.outputs.terminal.layout import STYLES, figure, first, listed, plain, rest
from bimcheck.results import Results, SpaceResult, Verdict
from bimcheck.results.figures import signed
from bimcheck.results.names import room_label, room_name

_MOST_ROOMS = 30
_MOST_NAMES = 3
_HOT = 6500
"""In Kh: the limit for a dwelling, and so a hint for a room."""
_ROOMY = 110
"""A narrower terminal does without the rooms' storeys, sizes, air and heating need."""


def room_table(results: Results, width: int, everything: bool) -> Iterator[RenderableType]:
    """In the model's order. Of too many rooms, the most urgent are kept."""
    rooms, roomy = list(filter(is_room, results.spaces)), width >= _ROOMY
    over_limit = {key for dwelling in results.dwellings for one in dwelling.requirements for key in one.spaces}
    kept = {room.id for room in first(sorted(rooms, key=_urgency), _MOST_ROOMS, everything)}
    shown = [room for room in rooms if room.id in kept]
    if not shown:
        return
    worst = [deciding(room) for room in shown]
    words = {
        "Room": [room_name(room) for room in shown],
        **({"Storey": [room.storey for room in shown]} if roomy else {}),
        "Use": [room.use or "-" for room in shown],
    }
    if any(room.dwelling not in (None, "Dwelling") for room in shown):
        words["Dwelling"] = [room.dwelling or "-" for room in shown]
    sizes = {
        "Floor\nm²": [figure(room.floor_area, ".1f") for room in shown],
        "Air\nm³/h": [_air(room) for room in shown],
        "Heating\nkWh/yr": [figure(yearly_kwh(room.thermal) if room.thermal else None, ".0f") for room in shown],
    }
    facades = [one or room.facade for room, one in zip(shown, worst, strict=True)]
    quantity = next((one.quantity for one in worst if one), "D_Atr")
    numbers = {
        **(sizes if roomy else {}),
        "Load\nW": [figure(room.heat_load.total if room.heat_load else None, ".0f") for room in shown],
        "Overheat\nKh": [figure(room.summer.overheating if room.summer else None, ".0f") for room in shown],
        f"{quantity}\ndB": [figure(facade.d_atr if facade else None, ".1f") for facade in facades],
        "Margin\ndB": [signed(one.margin) if one else "-" for one in worst],
    }
    numbers = {heading: cells for heading, cells in numbers.items() if set(cells) - {"-", ""}}
    marks = ["*" if one and one.plane.rests_on_assumptions else "" for one in worst]
    table = Table(
        box=None, pad_edge=False, header_style="dim", padding=(0, 1) if roomy and len(words) < 4 else (0, 1, 0, 0)
    )
    for heading in words:
        table.add_column(heading, overflow="fold", no_wrap=heading == "Use")
    for heading in numbers:
        table.add_column(heading, justify="right", no_wrap=True)
    table.add_column("Facade", no_wrap=True)
    has_pairs = any(room.pairs_status != "not_checked" for room in shown)
    if has_pairs:
        table.add_column("From\nrooms", no_wrap=True)
    if over_limit:
        table.add_column("U-values", no_wrap=True)
    for room, mark, *cells in zip(shown, marks, *words.values(), *numbers.values(), strict=True):
        verdicts = [_verdict(room.facade_status, mark), *([_verdict(room.pairs_status)] if has_pairs else [])]
        elements = [Text("fail", STYLES["fail"])] if room.id in over_limit else []
        table.add_row(*map(plain, cells), *verdicts, *elements)
    yield table
    yield from rest(rooms, shown, "room")
    notes = [f"With a verdict, {quantity} and margin are those that decide it."] if any(worst) else []
    notes += ["* rests on assumed values."] if any(marks) else []
    notes += ["Air: + supply, - exhaust."] if roomy and any(room.ventilation for room in shown) else []
    if notes:
        yield Text(" ".join(notes), "dim")
    summers = ((room.summer.overheating or 0.0, room_label(room)) for room in rooms if room.summer)
    if hot := [label for value, label in sorted(summers, reverse=True) if value > _HOT]:
        names = listed(hot, None if everything else _MOST_NAMES)
        yield plain(f"Likely to overheat (over {_HOT} Kh): {names}.", "yellow")


def _verdict(status: Verdict, mark: str = "") -> Text:
    return Text("-" if status == "not_checked" else status + mark, STYLES[status])


def _air(room: SpaceResult) -> str:
    air = room.ventilation
    return "" if air is None else f"{air.flow if air.direction == 'supply' else -air.flow:+.0f}"


def _urgency(room: SpaceResult) -> tuple[bool, float]:
    """Sorts the smallest margins first, then the rooms with no verdict by falling heating need."""
    if worst := deciding(room):
        return False, worst.margin
    return True, -yearly_kwh(room.thermal) if room.thermal else 0.0
