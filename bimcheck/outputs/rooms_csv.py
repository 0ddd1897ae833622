"""`rooms.csv`: a row for each space, as a spreadsheet in Belgium or France reads it."""

import csv
import io
import math
import re
from collections.abc import Iterator

from bimcheck.outputs.summaries.quantities import cooling_kwh, deciding, energy_status, yearly_kwh
from bimcheck.outputs.text import printable
from bimcheck.results import Dwelling, Results, SpaceResult
from bimcheck.results.names import room_name

_FORMULA = re.compile(r"[=+\-@＝＋－＠]")
_FIGURES = re.compile(r"[\W\d]*\d[\W\d]*([eE][+-]?\d+)?")  # taken for a number, a date or a time
_AFTER_COMMA = re.compile(r',(?="*[=+\-@])')  # starts a cell in a spreadsheet that splits at commas

_OF_A_PAIR = ("other room", "DnT,w (dB)", "L'nT,w (dB)", "margin (dB)", "fix")
_HEADINGS = (
    "Room",
    "Storey",
    "Dwelling",
    "Use",
    "Status",
    "Reason",
    "Floor area (m²)",
    "Inner volume (m³)",
    "Outer volume (m³)",
    "Facade status",
    "Deciding plane",
    "Sound quantity",
    "Insulation (dB)",
    "Required (dB)",
    "Margin (dB)",
    "Loudest part",
    "Loudest part's share (%)",
    "Facade rests on assumptions",
    "Facade fix",
    "Status between rooms",
    *(f"Worst {way}: {cell}" for way in ("in", "out") for cell in _OF_A_PAIR),
    "Heating need (kWh/year)",
    "Loss on assumed U-values (%)",
    "Cooling need (kWh/year)",
    "Overheating (Kh)",
    "Heat load (W)",
    "Dwelling's energy status",
    "Dwelling's missed limits",
    "Id",
)


def rooms_csv(results: Results) -> bytes:
    """Semicolons, decimal commas, and UTF-8 with the mark that makes Excel show accents. Unknown is empty."""
    dwellings = {key: dwelling for dwelling in results.dwellings for key in dwelling.spaces}
    text = io.StringIO()
    writer = csv.DictWriter(text, _HEADINGS, delimiter=";")
    writer.writeheader()
    for space in results.spaces:
        sound = [*_sound(space), *_between_rooms(space)]
        writer.writerow(dict([*_room(space), *sound, *_energy(space, dwellings.get(space.id))]))
    return text.getvalue().encode("utf-8-sig")


def _room(space: SpaceResult) -> Iterator[tuple[str, str]]:
    yield "Room", _text(room_name(space))
    yield "Storey", _text(space.storey)
    yield "Dwelling", _text(space.dwelling)
    yield "Use", _text(space.use)
    yield "Status", space.status
    yield "Reason", _text(space.status_reason or space.excluded)
    yield "Floor area (m²)", _number(space.floor_area, 2)
    yield "Inner volume (m³)", _number(space.inner_volume, 2)
    yield "Outer volume (m³)", _number(space.outer_volume, 2)
    yield "Id", _text(space.id)


def _sound(space: SpaceResult) -> Iterator[tuple[str, str]]:
    yield "Facade status", space.facade_status
    if worst := deciding(space):
        yield "Deciding plane", _text(worst.name)
        yield "Sound quantity", worst.quantity
        yield "Insulation (dB)", _number(worst.d_atr, 1)
        yield "Required (dB)", _number(worst.required, 1)
        yield "Margin (dB)", _number(worst.margin, 1)
        yield "Loudest part", _text(worst.loudest.name)
        yield "Loudest part's share (%)", _number(100 * worst.share, 0)
        yield "Facade rests on assumptions", "yes" if worst.plane.rests_on_assumptions else "no"
    if space.facade and space.facade.fix:
        yield "Facade fix", _text(space.facade.fix.advice)


def _between_rooms(space: SpaceResult) -> Iterator[tuple[str, str]]:
    yield "Status between rooms", space.pairs_status
    for way, worst in (("in", space.worst_in), ("out", space.worst_out)):
        if worst:
            figures = (_number(value, 1) for value in (worst.dnt_w, worst.lnt_w, worst.margin))
            cells = (_text(worst.other), *figures, _text(worst.advice))
            yield from zip((f"Worst {way}: {heading}" for heading in _OF_A_PAIR), cells, strict=True)


def _energy(space: SpaceResult, dwelling: Dwelling | None) -> Iterator[tuple[str, str]]:
    if space.thermal:
        yield "Heating need (kWh/year)", _number(yearly_kwh(space.thermal), 0)
        yield "Loss on assumed U-values (%)", _number(100 * space.thermal.assumed_share, 0)
    if space.summer:
        yield "Cooling need (kWh/year)", _number(cooling_kwh(space.summer), 0)
        yield "Overheating (Kh)", _number(space.summer.overheating, 0)
    if space.heat_load:
        yield "Heat load (W)", _number(space.heat_load.total, 0)
    if dwelling:
        missed = (one.name for one in dwelling.requirements if one.verdict == "fail")
        yield "Dwelling's energy status", energy_status(dwelling)
        yield "Dwelling's missed limits", _text(", ".join(missed))


def _number(value: float | None, decimals: int) -> str:
    return "" if value is None or not math.isfinite(value) else f"{value:z.{decimals}f}".replace(".", ",")


def _text(text: str | None) -> str:
    """Behind an apostrophe, if a spreadsheet would not leave it as it is.

    >>> _text("=1+1"), _text("1-2"), _text("1st floor")
    ("'=1+1", "'1-2", '1st floor')
    """
    plain = _AFTER_COMMA.sub(", ", printable(text or "").strip())
    return f"'{plain}" if _FORMULA.match(plain) or _FIGURES.fullmatch(plain) else plain
