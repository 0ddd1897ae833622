"""What the BCF says: a topic for each failure, and one for each kind of finding."""

import uuid
from collections import Counter
from dataclasses import dataclass, replace

from bimcheck.model.building import Building
from bimcheck.outputs.palette import DOUBT, STATUS, Colour
from bimcheck.outputs.summaries.failures import Failure, failures
from bimcheck.outputs.text import printable
from bimcheck.results import Finding, Results, SpaceResult
from bimcheck.results.names import housed_name, room_label

_NAMESPACE = uuid.UUID("6f1d0c52-8b0e-4c5a-9d47-3b7a1e52c9f4")  # a change would renew every topic in users' tools
_KINDS = {"error": ("Error", "High"), "warning": ("Warning", "Normal"), "note": ("Info", "Low")}
_MOST_NAMES = 8
_MOST_MESSAGES = 20
_MOST_SHARED_LINES = 40


@dataclass(frozen=True)
class Topic:
    """`key` is what stays the same from one revision to the next."""

    key: tuple[str, ...]
    kind: str
    priority: str
    label: str
    title: str
    description: str
    spaces: tuple[str, ...]
    elements: tuple[str, ...]
    colour: Colour
    """Of the spaces."""
    is_pair: bool = False
    """The spaces are two, and the subject lies between them."""


def topics(building: Building, results: Results) -> dict[uuid.UUID, Topic]:
    """By GUID: the failures, then the findings. A note about nothing in the model is no topic."""
    rooms = {space.id: room_label(space) for space in results.spaces}
    names = {element.id: element.name or element.kind for element in building.elements} | rooms
    by_code: dict[str, list[Finding]] = {}
    for finding in results.findings:
        if finding.ids or finding.severity != "note":
            by_code.setdefault(finding.code, []).append(finding)
    spaces = {space.id: space for space in results.spaces}
    fixes = {(pair.source, pair.receiver): pair.fix.elements for pair in results.pairs if pair.fix}
    found = [_of_pairs(one, spaces, fixes) if one.topic == "pairs" else _of_failure(one) for one in failures(results)]
    found += [_of_findings(own, rooms, names) for own in by_code.values()]
    seen: Counter[tuple[str, ...]] = Counter()
    by_guid = {}
    for topic in found:
        seen[topic.key] += 1
        by_guid[uuid.uuid5(_NAMESPACE, ascii((*topic.key, seen[topic.key])))] = topic
    return by_guid


def _of_failure(failure: Failure) -> Topic:
    paragraphs = (
        f"{printable(failure.figures)}.",
        f"Fix: {failure.fix}" if failure.fix else "No fix was found.",
        _to_try(failure),
        "This result rests on assumptions, which the report lists." if failure.rests_on_assumptions else "",
    )
    return Topic(
        key=("failure", failure.code, *sorted(failure.owners)),
        kind="Issue",
        priority="High",
        label=failure.topic,
        title=f"{failure.subject}: {failure.title}",
        description="\n\n".join(filter(None, paragraphs)),
        spaces=failure.spaces,
        elements=failure.elements,
        colour=STATUS["fail"],
    )


def _to_try(failure: Failure) -> str:
    """All dwellings share the lines of a fix for energy, so long ones are not repeated in the topic of each."""
    if failure.topic == "energy" and (count := failure.lines.count("\n")) > _MOST_SHARED_LINES:
        return f"To try it, add to the project file the {count} lines that the report gives."
    return f"To try it, add to the project file:\n{failure.lines.strip()}" if failure.lines else ""


def _of_pairs(failure: Failure, spaces: dict[str, SpaceResult], fixes: dict[tuple[str, str], tuple[str, ...]]) -> Topic:
    """Shows the worst pair, with its elements to change or else those between its rooms. The other rooms are named."""
    topic, (receiver, source, *others) = _of_failure(failure), failure.spaces
    surfaces = [*spaces[receiver].surfaces, *spaces[source].surfaces]
    between = [one.element for one in surfaces if one.element and one.neighbour in (receiver, source)]
    elements = fixes.get((source, receiver)) or between
    names = {id_: housed_name(spaces[id_]) for id_ in others}
    rest = f"\n\nThe view shows the worst pair. The sound also reaches {_listed(tuple(others), names)}."
    return replace(
        topic,
        description=topic.description + (rest if others else ""),
        spaces=(receiver, source),
        elements=tuple(dict.fromkeys(elements)),
        is_pair=True,
    )


def _of_findings(findings: list[Finding], rooms: dict[str, str], names: dict[str, str]) -> Topic:
    """They share a code. Their messages hold figures, which change between revisions."""
    first = findings[0]
    ids = sorted({id_ for finding in findings for id_ in finding.ids})
    paragraphs = [f"{printable(one.message)}\n{_listed(one.ids, names)}".strip() for one in findings[:_MOST_MESSAGES]]
    if len(findings) > _MOST_MESSAGES:
        paragraphs.append(f"And {len(findings) - _MOST_MESSAGES} more of this kind, in results.json.")
    paragraphs += dict.fromkeys(f"Fix: {finding.remedy}" for finding in findings)
    kind, priority = _KINDS[first.severity]
    subject = "Model" if not ids else names.get(ids[0], "1 object") if len(ids) == 1 else f"{len(ids)} objects"
    return Topic(
        key=("finding", first.code),
        kind=kind,
        priority=priority,
        label="model",
        title=f"{subject}: {first.code}",
        description="\n\n".join(paragraphs),
        spaces=tuple(id_ for id_ in ids if id_ in rooms),
        elements=tuple(id_ for id_ in ids if id_ not in rooms),
        colour=DOUBT,
    )


def _listed(ids: tuple[str, ...], names: dict[str, str]) -> str:
    counts = Counter(printable(names.get(id_, id_)) for id_ in ids)
    shown = [name if count == 1 else f"{name} ({count}×)" for name, count in counts.items()]
    rest = f" and {len(shown) - _MOST_NAMES} more" if len(shown) > _MOST_NAMES else ""
    return ", ".join(shown[:_MOST_NAMES]) + rest
