"""The summary's sections on facades: what fails and why, the lines that mend it, and the requirement's working."""

from collections.abc import Iterator, Sequence

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from bimcheck.outputs.summaries.quantities import Deciding, deciding, plane_verdicts
from bimcheck.outputs.terminal.layout import counted, first, indented, outcome, plain, rest
from bimcheck.results import Facade, FacadePlane, SpaceResult
from bimcheck.results.figures import signed
from bimcheck.results.names import room_label

_MOST_FAILURES = 5
_MOST_LINES = 24
_MOST_PLANES = 2


def facade_answer(building: str, rooms: Sequence[SpaceResult]) -> Text:
    """How the facades came out, in one sentence that opens with the building's name."""
    answer = outcome((room.facade_status for room in rooms), "room") or plain("no room has a verdict", "bold")
    return Text.assemble(plain(f"{building}: ", "bold"), answer, " on facade sound insulation.")


def failures(rooms: Sequence[SpaceResult], everything: bool) -> Iterator[RenderableType]:
    """Each failing room with its failing planes and the advice."""
    failing = _needing_advice(rooms)
    shown = first(failing, _MOST_FAILURES, everything)
    for room, facade, worst in shown:
        yield Text("   ").join([plain(room_label(room), "bold"), plain(worst.name), plain(worst.figures, "red")])
        if facade.fix:
            yield indented(plain(facade.fix.advice))
        others = [one for one in plane_verdicts(facade) if one.margin < 0 and one.plane is not worst.plane]
        context = [_origin(worst.plane)] if worst.plane.level_day is not None else []
        if others:
            context.append(f"Also short: {'; '.join(f'{one.name} ({signed(one.margin)})' for one in others)}.")
        if context:
            yield indented(plain(" ".join(context), "dim"))
    yield from rest(failing, shown, "failing room")
    if failing:
        yield Text("Predictions are good to about 2 or 3 dB.", "dim")


def project_lines(rooms: Sequence[SpaceResult], everything: bool) -> Iterator[Text]:
    """Whole rooms' lines, the worst room first. All of it is TOML, so that it can be copied in one piece."""
    blocks = [(room, facade.fix.lines) for room, facade, _ in _needing_advice(rooms) if facade.fix and facade.fix.lines]
    used = 0
    for number, (room, lines) in enumerate(blocks):
        used += 1 + lines.count("\n")
        if number and used > _MOST_LINES and not everything:
            yield Text(f"# --all gives the lines for {counted(len(blocks) - number, 'more room')}.", "dim")
            return
        yield plain(f"# {room_label(room)}", "dim")
        yield from map(plain, lines.splitlines())


def working(rooms: Sequence[SpaceResult], everything: bool) -> Iterator[RenderableType]:
    """The French rule's steps for the room with the least margin; with `everything`, either rule's for all rooms."""
    worked = (one for one in _judged(rooms) if any(plane.steps for plane in one[1].planes))
    judged = [one for one in worked if everything or one[1].required is not None]
    shown = judged if everything else judged[:1]
    for room, facade, _ in shown:
        planes = sorted((plane for plane in facade.planes if plane.steps), key=lambda plane: -(plane.required or 0))
        for plane in (kept := first(planes, _MOST_PLANES, everything)):
            yield Text("   ").join([plain(room_label(room), "bold"), plain(plane.name)])
            yield indented(_steps(plane))
        yield from rest(planes, kept, "plane")
        if facade.required is not None and len(planes) > 1:
            yield plain(f"The room's planes together must reach the highest of these: {facade.required:g} dB.")
    yield from rest(judged, shown, "room")


def _judged(rooms: Sequence[SpaceResult]) -> list[tuple[SpaceResult, Facade, Deciding]]:
    found = ((room, room.facade, worst) for room in rooms if room.facade and (worst := deciding(room)))
    return sorted(found, key=lambda one: one[2].margin)


def _needing_advice(rooms: Sequence[SpaceResult]) -> list[tuple[SpaceResult, Facade, Deciding]]:
    return [
        (room, facade, worst) for room, facade, worst in _judged(rooms) if room.facade_status == "fail" or facade.fix
    ]


def _origin(plane: FacadePlane) -> str:
    """The level outside, and the row of the rule that governs."""
    line = f"; it needs {plane.required:g} {plane.case}" if plane.case else ""
    return f"Outside: {plane.level_day:g} dB(A) by day, {plane.level_night:g} by night{line}."


def _steps(plane: FacadePlane) -> Table:
    table = Table.grid(padding=(0, 1))
    table.add_column(overflow="fold")
    table.add_column(no_wrap=True)
    for step in plane.steps:
        unit = step.unit if step.unit == "°" else f" {step.unit}"
        table.add_row(plain(step.label), Text("" if step.value is None else f"{round(step.value, 1) + 0:6g}{unit}"))
    return table
