"""What ifcopenshell's parser passed over. It tells only its log, and a polygon that lost a corner still looks whole."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import ifcopenshell

from bimcheck.common.codes import DAMAGED_FILE, UNKNOWN_ENCODING
from bimcheck.common.messages import Notice

_NAMED = re.compile(r"(?:used by instance|Overwriting instance with name) #(\d+)")
_OFFSET = re.compile(r"^\[error\].* at offset (\d+)")
_HARMLESS = "An enumeration literal"  # the attribute is then read as unset
_ENTITY = re.compile(rb"#(\d+)\s*=")
_MOST_SHOWN = 5
_MOST_LOOKED_UP = 1000


@dataclass(frozen=True)
class Damage:
    """`entities` are the STEP ids of those that were not read as they were written."""

    entities: frozenset[int] = frozenset()
    findings: tuple[Notice, ...] = ()


_noted: WeakKeyDictionary[ifcopenshell.file, Damage] = WeakKeyDictionary()


def note(model: ifcopenshell.file, log: str, content: Callable[[], bytes], encoding_is_sure: bool = True) -> None:
    """Keep what the parser's `log` says of the model, for as long as that lives."""
    entities = _entities(log, content)
    findings = [] if encoding_is_sure else [UNKNOWN_ENCODING()]
    if entities:
        shown = ", ".join(f"#{step}" for step in sorted(entities)[:_MOST_SHOWN])
        findings.append(DAMAGED_FILE(entities=shown + " and more" * (len(entities) > _MOST_SHOWN)))
    _noted[model] = Damage(frozenset(entities), tuple(findings))


def of(model: ifcopenshell.file) -> Damage:
    """What was noted when the model was opened."""
    return _noted.get(model, Damage())


def place(log: str, content: bytes) -> str:
    """Where the parser gave up, as the end of a sentence; empty if the log does not say."""
    offsets = [int(found[1]) for line in log.splitlines() if (found := _OFFSET.match(line))]
    step = _entity_at(content, offsets[-1]) if offsets else None
    return "" if step is None else f" at entity #{step}"


def _entities(log: str, content: Callable[[], bytes]) -> set[int]:
    entities: set[int] = set()
    offsets = []
    for line in log.splitlines():
        if named := _NAMED.search(line):
            entities.add(int(named[1]))
        elif _HARMLESS not in line and (found := _OFFSET.match(line)):
            offsets.append(int(found[1]))
    text = content() if offsets else b""
    return entities | {step for at in offsets[:_MOST_LOOKED_UP] if (step := _entity_at(text, at)) is not None}


def _entity_at(content: bytes, offset: int) -> int | None:
    end = offset
    while (equals := content.rfind(b"=", 0, end)) > 0:
        end = max(content.rfind(b"#", 0, equals), 0)
        if found := _ENTITY.match(content, end):
            return int(found[1][:18])
    return None
