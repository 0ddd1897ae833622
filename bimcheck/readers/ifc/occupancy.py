"""What a model says of a space beside its name: the zones that it is in, and what it is for."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from bimcheck.readers.ifc.properties import text
from bimcheck.readers.ifc.relations import definitions_of, predefined_type, wholes_of

_USE = re.compile(
    r"occupancy( ?type)?|(room|space) ?(type|usage|use|function|category)|usage|use|function|category( description)?"
    r"|omniclass table 13 category|condition ?type|(raum)?(nutzung|nutzungsart|kategorie|funktion)|raumtyp|belegung"
    r"|bedingungstyp|(gebruiks|ruimte)?functie|ruimtetype|cat[eé]gorie|fonction|occupation|type d.espace|categoria"
    r"|ocupação|uso|função|funci[oó]n?|ús|destinazione d.uso|funkcja|przeznaczenie|(rums?|rom)(typ|type|funktion)"
    r"|käyttötarkoitus|tilatyyppi|назначение|classification ?(code|\.space\.(number|description))?"
    r"|classification\.uniclass\.sl\.(number|description)|din ?277.*",
    re.IGNORECASE,
)
_DWELLING = re.compile(
    r"((apartment|flat|dwelling|unit|appartement|woning|logement|wohnungs?|wohneinheit|apartamento|fração)"
    r"[ _-]?(name|number|no|nr|id|naam|nummer)?\.?)"
    r"|n(°|uméro) (de |d.)?(logement|appartement)",
    re.IGNORECASE,
)
_ZONE = re.compile(r"(occupancy ?)?zone ?(name)?", re.IGNORECASE)
_NUMBERED_SYSTEM = re.compile(r"DIN ?277|SfB", re.IGNORECASE)
"""The classifications whose codes are mere numbers, which tell nothing without the system's name."""
_UNREAD_SETS = ("Bimcheck_", "AC_Pset_")  # our own, and the hundreds of drawing parameters of an Archicad stamp
_PLACEHOLDER = re.compile(r"<.*>|notdefined|userdefined|n/?a|\W*", re.IGNORECASE)


def zones_and_uses(space: Any) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The names of a space's zones, and the texts that may tell its use, the most telling first."""
    zones, uses = sorted(_zones(space, set())), [text(space.ObjectType)]
    definitions, types = definitions_of(space)
    types = [kind for kind in types if kind.is_a("IfcTypeObject")]
    definitions += [one for kind in types for one in kind.HasPropertySets or ()]
    uses += [label for holder in (space, *types) for label in _classes(holder)]
    for name, value in sorted(_properties(definitions), key=lambda one: ("categ" in one[0].casefold(), one)):
        if _USE.fullmatch(name):
            uses.append(f"DIN 277 {value}" if _NUMBERED_SYSTEM.match(name) else value)
        elif _DWELLING.fullmatch(name):
            zones.append(f"Dwelling {value}" if len(re.findall(r"[^\W\d_]", value)) < 3 else value)
        elif _ZONE.fullmatch(name):
            zones.append(value.removesuffix(name).strip())
    uses += [text(kind.Name) for kind in types]
    uses.append(text(predefined_type(space)).replace("SPACE", "").replace("INTERNAL", ""))
    return _telling(zones), _telling(uses)


def _telling(labels: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(label for label in labels if not _PLACEHOLDER.fullmatch(label)))


def _zones(member: Any, seen: set[int]) -> Iterator[str]:
    """The zones that hold it, those that hold them, and a space of which it is a part."""
    holders: list[Any] = [getattr(relation, "RelatingGroup", None) for relation in member.HasAssignments or ()]
    holders += [relation.RelatingStructure for relation in getattr(member, "ReferencedInStructures", None) or ()]
    holders += wholes_of(member)
    for holder in holders:
        if _is(holder, "IfcZone", "IfcSpatialZone", "IfcSpace") and holder.id() not in seen:
            seen.add(holder.id())
            labels = (holder.ObjectType, getattr(holder, "LongName", None), holder.Name)
            parts = list(dict.fromkeys(filter(None, map(text, labels))))
            yield " ".join(part for part in parts if not any(part in other for other in parts if other != part))
            yield from _zones(holder, seen)


def _classes(holder: Any) -> list[str]:
    """The name and the code of each classification reference. Archicad writes the name as the code."""
    references: list[Any] = [getattr(one, "RelatingClassification", None) for one in holder.HasAssociations or ()]
    labels = []
    for reference in (one for one in references if _is(one, "IfcClassificationReference")):
        code, system = text(reference[1]), _NUMBERED_SYSTEM.search(_system(reference))
        code = f"{system[0].upper()} {code}" if system and code else code
        labels.append((text(reference.Name), code if re.search(r"\D\D|\d-\d", code) else ""))
    return [label for pair in sorted(labels) for label in pair]


def _system(reference: Any) -> str:
    """The name of the classification at the top of a chain of references."""
    seen = set()
    while _is(reference, "IfcClassificationReference") and reference.id() not in seen:
        seen.add(reference.id())
        reference = reference.ReferencedSource
    return text(reference.Name) if _is(reference, "IfcClassification") else ""


def _properties(definitions: Iterable[Any]) -> Iterator[tuple[str, str]]:
    for definition in definitions:
        if _is(definition, "IfcPropertySet") and not text(definition.Name).startswith(_UNREAD_SETS):
            for one in definition.HasProperties or ():
                name = text(one[0])
                if (_USE.fullmatch(name) or _DWELLING.fullmatch(name) or _ZONE.fullmatch(name)) and (
                    value := _value(one)
                ):
                    yield name, value


def _value(one: Any) -> str:
    stated = getattr(one, "NominalValue", None) or next(iter(getattr(one, "EnumerationValues", None) or ()), None)
    value = getattr(stated, "wrappedValue", stated)
    said = str(value) if type(value) is int and value else text(value)
    return "" if _PLACEHOLDER.fullmatch(said) else said


def _is(entity: Any, *kinds: str) -> bool:
    return hasattr(entity, "is_a") and any(map(entity.is_a, kinds))
