"""The summary's sections on what the results rest on: the findings and the assumptions."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from rich.console import RenderableType
from rich.text import Text

from bimcheck.common.codes import SETTLED
from bimcheck.outputs.terminal.layout import STYLES, first, labelled, plain, rest
from bimcheck.results import Assumption, Finding

_MOST_VARIANTS = 2
_MOST_NAMES = 3
_MOST_PER_TOPIC = 2


def finding_list(findings: Sequence[Finding], names: Mapping[str, str], everything: bool) -> Iterator[RenderableType]:
    """One entry for each code, with its remedy once. Notes that ask for nothing share a last line."""
    codes: dict[str, list[Finding]] = {}
    for finding in findings:
        codes.setdefault(finding.code, []).append(finding)
    rows, quiet = [], []
    for code, alike in codes.items():
        if everything or any(map(_needs_action, alike)):
            severity = alike[0].severity
            rows.append((Text(severity, STYLES.get(severity, "dim")), _entry(alike, names, everything)))
        else:
            quiet.append(code)
    yield from labelled(rows)
    if quiet:
        yield plain(f"Worked around, with nothing for you to do: {', '.join(quiet)}.", "dim")
    if findings and not everything:
        yield Text("--all lists every finding in full, with GlobalIds; so does results.json.", "dim")


def _needs_action(finding: Finding) -> bool:
    return finding.code not in SETTLED


def _entry(alike: Sequence[Finding], names: Mapping[str, str], everything: bool) -> Text:
    """The findings of one code, those on the most rooms or elements first."""
    shown = first(sorted(alike, key=lambda finding: -len(finding.ids)), _MOST_VARIANTS, everything)
    lines = []
    for finding in shown:
        subjects = [
            f"{names[id_]} [{id_}]" if everything and id_ in names else names.get(id_, id_) for id_ in finding.ids
        ]
        lines.append(Text.assemble(plain(_subjects(subjects, everything), "bold"), plain(finding.message)))
    if hidden := len(alike) - len(shown):
        lines.append(Text(f"and {hidden} more of this kind.", "dim"))
    remedies = " ".join(dict.fromkeys(finding.remedy for finding in alike))
    remedy = Text.assemble(plain(remedies), plain(f" [{alike[0].code}]", "dim"))
    return Text("\n" if len(lines) > 1 else " ").join([*lines, remedy])


def _subjects(names: Sequence[str], everything: bool) -> str:
    """The names that a finding opens with: "Hall, Wall (4×) and 2 more: "."""
    counts = sorted(Counter(names).items())
    shown = first(counts, _MOST_NAMES, everything)
    joined = ", ".join(name if count == 1 else f"{name} ({count}×)" for name, count in shown)
    others = len(names) - sum(count for _, count in shown)
    return f"{joined} and {others} more: " if others else joined and f"{joined}: "


def assumption_list(assumptions: Sequence[Assumption], everything: bool) -> Iterator[RenderableType]:
    """By topic, each with the setting that would settle it."""
    topics: dict[str, list[Assumption]] = {}
    for assumption in assumptions:
        topics.setdefault(assumption.topic, []).append(assumption)
    rows = []
    for topic, own in topics.items():
        for index, assumption in enumerate(first(own, _MOST_PER_TOPIC, everything)):
            setting = plain(f" [{assumption.setting}]" if assumption.setting else "", "dim")
            rows.append((plain("" if index else topic), Text.assemble(plain(assumption.text), setting)))
    yield from labelled(rows)
    yield from rest(assumptions, rows, "assumption")
