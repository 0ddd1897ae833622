"""What was not read as it was written. The parser tells only its log, and a polygon that lost a corner looks whole."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any
from weakref import WeakKeyDictionary

import ifcopenshell

from bimcheck.common.codes import DAMAGED_FILE, UNKNOWN_ENCODING, VALUE_SET_ASIDE
from bimcheck.common.errors import InputError
from bimcheck.common.messages import Notice

_NAMED = re.compile(r"(?:used by instance|Overwriting instance with name) #(\d+)")
_OFFSET = re.compile(r"^\[error\].* at offset (\d+)")
_COUNT = re.compile(r"Expected (\d+) attribute values, found (\d+) for instance #(\d+)")
_UNKNOWN_WORD = re.compile(r"An enumeration literal '[A-Za-z_](?!.*IfcSIPrefix)")
"""The attribute is then read as unset. That is common and harmless, except where it turns millimetres into metres."""
_ENTITY = re.compile(rb"#(\d+)\s*=")
_MOST_SHOWN = 5
_MOST_LOOKED_UP = 1000
_NOT_READ = (
    *("IfcDistributionControlElement", "IfcFlowSegment", "IfcFlowFitting", "IfcFlowController", "IfcPort"),
    *("IfcAnnotation", "IfcGrid", "IfcElementComponent", "IfcReinforcingElement", "IfcStructuralItem"),
)
"""The products that no result rests on."""
_NEVER_READ = ("IfcOwnerHistory", "IfcStyledItem", "IfcPresentationLayerAssignment", "IfcAddress")
_FIXTURES = ("IfcFurnishingElement", "IfcDistributionElement")
"""Of these only the kind, the name and the place are read."""


@dataclass(frozen=True)
class Damage:
    """`entities` are the STEP ids of those that were not read as they were written."""

    entities: frozenset[int] = frozenset()
    findings: tuple[Notice, ...] = ()


_noted: WeakKeyDictionary[ifcopenshell.file, Damage] = WeakKeyDictionary()


def breaks_syntax(log: str) -> bool:
    """Whether the parser met something after which it may have misread, and not just a missing entity or word."""
    return bool(overfull(log)) or any(
        line.startswith("[error]") and not _NAMED.search(line) and not _UNKNOWN_WORD.search(line)
        for line in log.splitlines()
    )


def overfull(log: str) -> frozenset[int]:
    """The entities with too many values, or with a typed value that is empty."""
    counts = (map(int, found) for found in _COUNT.findall(log))
    return frozenset(step for wanted, found, step in counts if found > wanted or not found)


def note(
    model: ifcopenshell.file,
    log: str,
    content: Callable[[], bytes],
    encoding_is_sure: bool = True,
    repaired: Iterable[int] = (),
) -> None:
    """Keep what the parser's `log` says of the model and what was `repaired` in it, for as long as it lives."""
    entities = frozenset({*_entities(log, content), *repaired})
    _noted[model] = Damage(entities, () if encoding_is_sure else (UNKNOWN_ENCODING(),))


def add(model: ifcopenshell.file, entities: Iterable[int]) -> None:
    """Note further entities that have lost a value."""
    _noted[model] = Damage(of(model).entities.union(entities), of(model).findings)


def of(model: ifcopenshell.file) -> Damage:
    """What was noted when the model was opened."""
    return _noted.get(model, Damage())


def findings_on(model: ifcopenshell.file, ids: Mapping[int, str]) -> list[Notice]:
    """A warning that names the products whose data are damaged, and a note for damage that no result rests on.

    `ids` are the products' ids by STEP id. Raises `InputError` for a damaged unit of length, as every size rests on it.
    """
    found = of(model)
    needed: list[int] = []
    spare: list[int] = []
    products: set[str] = set()
    for number, step in enumerate(sorted(found.entities)):
        entity = _by_id(model, step) if number < _MOST_LOOKED_UP else None
        users = [] if entity is None else list(_users(model, entity))
        if any(map(_is_project_length, users)):
            raise InputError(
                f"The IFC file is damaged in its unit of length, at entity #{step}. Export the model again."
            )
        read = [user for user in users if _is_read(user, entity)]
        (needed if read or entity is None else spare).append(step)
        products |= {ids[user.id()] for user in read if user.id() in ids}
    warning = [DAMAGED_FILE(*sorted(products), entities=_listed(needed))] if needed else []
    return [*found.findings, *warning, *([VALUE_SET_ASIDE(entities=_listed(spare))] if spare else [])]


def place(log: str, content: bytes) -> str:
    """Where the parser gave up, as the end of a sentence; empty if the log does not say."""
    offsets = [int(found[1]) for line in log.splitlines() if (found := _OFFSET.match(line))]
    step = _entity_at(content, offsets[-1]) if offsets else None
    return "" if step is None else f" at entity #{step}"


def _listed(steps: list[int]) -> str:
    return ", ".join(f"#{step}" for step in steps[:_MOST_SHOWN]) + " and more" * (len(steps) > _MOST_SHOWN)


def _by_id(model: ifcopenshell.file, step: int) -> Any:
    try:
        return model.by_id(step)
    except (RuntimeError, OverflowError, TypeError):  # the parser left it out
        return None


def _users(model: ifcopenshell.file, start: Any) -> Iterator[Any]:
    """The entity and all that hold it or are described by it, up to the products and the project."""
    seen, waiting = {start.id()}, [start]
    while waiting:
        entity = waiting.pop()
        if any(map(entity.is_a, _NEVER_READ)):
            continue
        yield entity
        if entity.is_a("IfcProduct") or entity.is_a("IfcProject") or _is_length(entity):
            continue
        if entity.is_a("IfcRelationship"):
            held = [value for name, value in zip(entity.get_attribute_names(), entity, strict=False) if "Relat" in name]
            further = [one for value in held for one in (value if isinstance(value, tuple) else (value,))]
            further = [
                one for one in further if isinstance(one, ifcopenshell.entity_instance) and one.is_a("IfcObject")
            ]
        elif entity.is_a("IfcMaterialProperties"):
            further = [one for one in (entity.Material,) if isinstance(one, ifcopenshell.entity_instance)]
        else:
            further = list(model.get_inverse(entity))
        waiting += [one for one in further if one.id() not in seen]
        seen.update(one.id() for one in further)


def _is_length(entity: Any) -> bool:
    return bool(entity.is_a("IfcNamedUnit") and entity.UnitType == "LENGTHUNIT")


def _is_project_length(entity: Any) -> bool:
    if entity.is_a("IfcUnitAssignment"):
        return not any(_is_length(unit) for unit in entity.Units or ())
    return _is_length(entity)


def _is_read(user: Any, damaged: Any) -> bool:
    """Whether a result may rest on what the `damaged` entity says of this one."""
    if user.is_a("IfcProject") or user.is_a("IfcCoordinateOperation"):
        return True
    if damaged.is_a("IfcRelationship") or damaged.is_a("IfcMaterialProperties"):  # whom it was about may be lost
        return True
    is_property = damaged.is_a("IfcProperty") or damaged.is_a("IfcPhysicalQuantity")
    return bool(user.is_a("IfcProduct") and not any(map(user.is_a, _NOT_READ + _FIXTURES * is_property)))


def _entities(log: str, content: Callable[[], bytes]) -> set[int]:
    entities: set[int] = set()
    offsets = []
    for line in log.splitlines():
        if named := _NAMED.search(line):
            entities.add(int(named[1]))
        elif (found := _OFFSET.match(line)) and not _UNKNOWN_WORD.search(line):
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
