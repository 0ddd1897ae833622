"""The summary's lines on the checks of single rooms."""

from collections.abc import Iterator, Mapping

from rich.console import RenderableType
from rich.text import Text

from bimcheck.outputs.summaries.room_checks import TopicChecks, check_figures, why
from bimcheck.outputs.terminal.layout import STYLES, counted, first, labelled, listed, plain, rest

_MOST_ROWS = 8
_MOST_NAMES = 4


def topic_answer(topic: TopicChecks) -> Iterator[Text]:
    """One sentence, if any limit is missed."""
    if failing := sum(check.verdict == "fail" for check in topic.checks):
        answer = plain(f"{counted(failing, 'limit')} missed", STYLES["fail"])
        yield Text.assemble(plain(f"{topic.title}: ", "bold"), answer, ".")


def topic_section(topic: TopicChecks, names: Mapping[str, str], everything: bool) -> Iterator[RenderableType]:
    """What fails, then what has no verdict. What passes is only counted, unless `everything` is asked for."""
    alike: dict[tuple[str, str], list[str]] = {}
    for one in (one for one in topic.checks if everything or one.verdict != "pass"):
        text = f"{check_figures(one)}. {why(one)}."
        alike.setdefault((one.verdict, text), []).append(names[one.spaces[0]])
    rows = [
        (
            Text(verdict.replace("_", " "), STYLES[verdict]),
            plain(f"{listed(rooms, None if everything else _MOST_NAMES)}: {text}"),
        )
        for (verdict, text), rooms in alike.items()
    ]
    yield from labelled(shown := first(rows, _MOST_ROWS, everything))
    yield from rest(rows, shown, "check")
    if not everything and (passed := sum(one.verdict == "pass" for one in topic.checks)):
        yield Text(f"{counted(passed, 'limit')} met.", STYLES["pass"])
