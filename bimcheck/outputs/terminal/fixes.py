"""The thermal fixes, as the terminal shows them."""

from collections.abc import Iterator, Sequence
from math import ceil
from textwrap import wrap

from bimcheck.outputs.terminal.layout import counted
from bimcheck.results import Dwelling, Results
from bimcheck.results.fixes import Improvement, Shift, SoundShift

_HEADING = "What to change for energy (EPB-style estimates)"
_COLUMNS = {"heating_need": "Heating", "primary_energy": "Primary", "overheating": "Overheat"}
_LEVELS = {"s_level": "S", "e_level": "E"}
_MOST_LINES = 9
_NARROWEST = 30


def thermal_fixes(results: Results, width: int, everything: bool = False) -> Iterator[str]:
    """The lines of a whole section, with its heading; none if there is nothing to propose."""
    homes = [dwelling for dwelling in results.dwellings if dwelling.fixes.improvements]
    lines = list(_elements(results.dwellings, width, everything))
    if homes:
        neediest = max(homes, key=lambda one: sum(one.thermal.heating_need) / (one.floor_area or 1.0))
        lines += _improvements(neediest, len(homes) - 1, width, everything)
    if lines:
        yield _HEADING
        yield from lines


def _elements(dwellings: Sequence[Dwelling], width: int, everything: bool) -> Iterator[str]:
    """The dwellings share their lines, so each kind of element is shown once, where it stays worst."""
    found = [(fix, dwelling) for dwelling in dwellings for fix in dwelling.fixes.elements]
    for code in dict.fromkeys(fix.code for fix, _ in found):
        fix, dwelling = max((pair for pair in found if pair[0].code == code), key=lambda pair: pair[0].after or 0.0)
        name = next(one.name for one in dwelling.requirements if one.code == code)
        after = "" if fix.after is None else f" It is then {fix.after:.2f} W/m²K."
        yield from _wrapped(f"{name[0].upper()}{name[1:]}: {fix.advice}{after}", "  ", width, hanging=2)
        yield from _wrapped(fix.warning or "", "    ! ", width)
        lines = fix.lines.splitlines()
        if len(lines) > _MOST_LINES and not everything:
            lines = [f"# results.json has the {len(lines)} lines for the project file."]
        yield from (f"    {line}" for line in lines)


def _present(shift: Shift) -> str:
    """A level is rounded up, as in its verdict."""
    return f"{ceil(round(shift.before, 6)) if shift.code in _LEVELS else shift.before:.0f}"


def _improvements(dwelling: Dwelling, others: int, width: int, everything: bool) -> Iterator[str]:
    found = dwelling.fixes.improvements
    units = {shift.code: shift.unit for shift in found[0].shifts}
    columns = {code: heading for code, heading in (_COLUMNS | _LEVELS).items() if code in units}
    rows = [
        list(columns.values()),
        [units[code] for code in columns],
        [_present(shift) for code in columns for shift in found[0].shifts if shift.code == code],
        *([_change(one, code) for code in columns] for one in found),
    ]
    sizes = [max(map(len, column)) for column in zip(*rows, strict=True)]
    heads = ["  " + " ".join(map(str.rjust, row, sizes)) + "  " for row in rows]
    yield heads[0]
    yield heads[1]
    yield from _wrapped(f"{dwelling.name} as it is, in a year; then each change on its own:", heads[2], width)
    for head, one in zip(heads[3:], found, strict=True):
        margin = " " * len(head)
        yield from _wrapped(one.advice + _sound_gain(one.sound), head, width)
        yield from _wrapped(one.warning or "", f"{margin}! ", width)
        if everything:
            yield from (f"{margin}# first take out {key}" for key in one.replaces)
            yield from (margin + line for line in one.lines.splitlines())
    rest = f", and the figures of {counted(others, 'more dwelling')}" if others else ""
    note = f"The effects do not add up. results.json has each change's lines for the project file{rest}."
    yield from _wrapped(note, "  ", width)


def _change(one: Improvement, code: str) -> str:
    change = next((round(shift.after - shift.before) for shift in one.shifts if shift.code == code), None)
    return "-" if change is None else f"{change:+d}" if change else "0"


def _sound_gain(shifts: Sequence[SoundShift]) -> str:
    if not (gains := [shift.after - shift.before for shift in shifts if shift.after > shift.before]):
        return ""
    mended = sum(shift.before < 0 <= shift.after for shift in shifts)
    passing = f", and {counted(mended, 'failing room')} would pass" if mended else ""
    return f" The facades gain up to {max(*gains, 0.1):.1f} dB{passing}."


def _wrapped(text: str, head: str, width: int, hanging: int = 0) -> list[str]:
    margin = " " * (len(head) + hanging)
    return wrap(text, max(width, len(margin) + _NARROWEST), initial_indent=head, subsequent_indent=margin)
