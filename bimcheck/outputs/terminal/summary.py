"""The summary on the terminal: the answer first, then what lies behind it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path

from rich.console import Console
from rich.text import Text

from bimcheck.model.building import Building
from bimcheck.outputs.summaries.coverage import part_unchecked
from bimcheck.outputs.summaries.pairs import shortfalls
from bimcheck.outputs.summaries.quantities import is_room
from bimcheck.outputs.summaries.room_checks import room_checks
from bimcheck.outputs.terminal import comfort
from bimcheck.outputs.terminal.console import Piece, Unbroken, laid_out, standard_console
from bimcheck.outputs.terminal.energy import energy_answer, figures, limits
from bimcheck.outputs.terminal.facade import facade_answer, failures, project_lines, working
from bimcheck.outputs.terminal.findings import assumption_list, finding_list
from bimcheck.outputs.terminal.fixes import thermal_fixes
from bimcheck.outputs.terminal.layout import STYLES, counted, indented, plain
from bimcheck.outputs.terminal.pairs import between_rooms, pair_lines, pairs_answer
from bimcheck.outputs.terminal.room_checks import topic_answer, topic_section
from bimcheck.outputs.terminal.rooms import room_table
from bimcheck.results import Results, SpaceResult
from bimcheck.results.names import room_label

_TO_PASTE = "To follow the advice, add this at the end of the project file (`bimcheck init` makes one)"


def summary_text(results: Results, building: Building, written: Sequence[Path], *, everything: bool = False) -> str:
    """Laid out for standard output. Long lists are cut short, the worst kept, unless `everything` is asked for."""
    console = standard_console()
    return laid_out(_pieces(results, building, written, console, everything), console)


def _pieces(
    results: Results, building: Building, written: Sequence[Path], console: Console, everything: bool
) -> Iterator[Piece]:
    rooms = list(filter(is_room, results.spaces))
    names = {element.id: element.name or element.kind for element in building.elements}
    names |= {space.id: room_label(space) for space in results.spaces}
    short, topics = shortfalls(results), room_checks(results)
    answer = Text("\n").join(
        [
            facade_answer(results.building.name, rooms),
            *([plain(partly, STYLES["warning"])] if (partly := part_unchecked(results)) else []),
            *pairs_answer(results),
            *chain.from_iterable(map(topic_answer, topics)),
            energy_answer(results),
        ]
    )
    to_paste = chain(project_lines(rooms, everything), pair_lines(short, everything))
    sections: dict[str, Iterable[Piece]] = {
        "Facade sound insulation: what fails, worst first": failures(rooms, everything),
        "Sound between rooms": between_rooms(results, short, everything),
        _TO_PASTE: (Unbroken(Text("  ") + line) for line in to_paste),
        **{f"{one.title} ({one.basis})": topic_section(one, names, everything) for one in topics},
        comfort.CONCEPTS: comfort.party_walls(results.party_walls, everything),
        comfort.COMFORT: comfort.comfort(results.comfort, names, everything),
        "The requirement, step by step": working(rooms, everything),
        "Energy limits (EPB-style estimates, not a declaration)": limits(results, names, everything),
        "Energy figures (EPB-style estimates)": figures(results, everything),
        **_with_own_heading(*thermal_fixes(results, console.width, everything)),
        "Rooms": room_table(results, console.width, everything),
        "Findings": finding_list(results.findings, names, everything),
        "Assumed (in brackets: the project file's setting)": assumption_list(results.assumptions, everything),
    }
    yield answer
    yield from map(indented, _unchecked(results.spaces, rooms))
    for title, section in sections.items():
        if pieces := list(section):
            yield Text(f"\n{title}", "bold")
            yield from (piece if isinstance(piece, Unbroken) else indented(piece) for piece in pieces)
    yield Text("\nWritten", "bold")
    yield from (Unbroken(plain(f"  {path}")) for path in written)
    if console.is_terminal:  # where the first line has scrolled away
        yield Text("\n") + answer


def _with_own_heading(heading: str = "", *lines: str) -> dict[str, Iterable[Piece]]:
    """A section that comes laid out."""
    return {heading: [Unbroken(plain(line)) for line in lines]}


def _unchecked(spaces: Sequence[SpaceResult], rooms: Sequence[SpaceResult]) -> Iterator[Text]:
    if found := sum(room.shell == "walls" for room in rooms):
        yield plain(f"{counted(found, 'room')} found among the walls, where the model has no space")
    reasons = Counter(room.facade_reason for room in rooms if room.facade_status == "not_checked")
    for reason, number in reasons.most_common():
        yield plain(f"{counted(number, 'room')} without a facade verdict: {reason}")
    for excluded, number in Counter(space.excluded for space in spaces if space.excluded).most_common():
        yield plain(f"{counted(number, 'space')} left out: {excluded}")
