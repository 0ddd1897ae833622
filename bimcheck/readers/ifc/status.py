"""What the model marks as to be demolished or as temporary, and so is no part of the finished building."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from bimcheck.readers.ifc.properties import text
from bimcheck.readers.ifc.relations import fillings_of, openings_in, parts_of

_SETS = re.compile(
    r"common$|phas|\bfas[ei]|\bfaz[ay]|etap|стади|renov|rénov|umbau|rehabilit|reform|ristruttur|status|allplan",
    re.IGNORECASE,
)
"""Only sets with these names are opened."""
_STATUS = re.compile(
    r"(element ?|construction ?)?status( ?construction)?|.*(renovation|renovatie|umbau).?(status|kategorie)"
    r"|(état|statut|estado|stato|status) d\w+ (rénovation|rehabilitación|reforma|renova\w+|ristrutturazione)"
    r"|статус реконструкции",
    re.IGNORECASE,
)
_GOES = re.compile(
    r"(to be |à |a |da |para |te |zu |do )?"
    r"(d[eé]mol|tempor|provisor|provvisor|abbruch|abzubrech|abgebroch|abriss|rückbau|slo+p|gesloopt|tijdelijk|derrib"
    r"|enderro|wyburz|rozbi[oó]r|tymczas|riv(es|s|ning|as)|nedriv|puret|демонт|снос|времен)",
    re.IGNORECASE,
)
_PHASE_DEMOLISHED = re.compile(
    r"phase ?demolished|phase abgebrochen|phase de démolition|fase de (derribo|demolición|demolição)|fase demolida"
    r"|fase di demolizione|fase gesloopt|(etap|faza) wyburzenia|fáze demolice|стадия сноса",
    re.IGNORECASE,
)
"""Revit's parameter. It holds the name of a phase, or a word for none."""
_NO_PHASE = re.compile(
    r"\W*(none|n/?a|keine?r?|aucun(e|\(e\))?|ningun[oa]|nessun[oa]|nenhuma?|geen|brak|žádn\w|нет|-1|0)?\W*",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Statuses:
    """Products by their STEP ids."""

    gone: frozenset[int] = frozenset()
    """Those that go, with their parts and with the windows and doors in them."""
    stay: frozenset[int] = frozenset()
    """Those that have another status."""


def read_statuses(model: Any) -> Statuses:
    """An occurrence's own status overrides its type's."""
    sets = [(one, goes) for one in model.by_type("IfcPropertySet") if (goes := _says_it_goes(one)) is not None]
    if not any(goes for _, goes in sets):
        return Statuses()
    gone = {product for one, goes in sets if goes for product in _occurrences(one)}
    stay = {product for one, goes in sets if not goes for product in _occurrences(one)} - gone
    gone |= {product for one, goes in sets if goes for product in _typed(one)} - stay
    pending = list(gone)
    while pending:
        whole = pending.pop()
        fillings = (one for opening in openings_in(whole) for one in fillings_of(opening))
        held = {*parts_of(whole), *fillings} - stay - gone
        gone |= held
        pending += held
    return Statuses(frozenset(one.id() for one in gone), frozenset(one.id() for one in stay))


def _says_it_goes(properties: Any) -> bool | None:
    """None if the set gives no status."""
    if not _SETS.search(text(properties[2])):
        return None
    answer = None
    for one in properties.HasProperties or ():
        name = text(one[0])
        if _STATUS.fullmatch(name) and (value := _value(one)):
            answer = answer or bool(_GOES.match(value))
        elif _PHASE_DEMOLISHED.fullmatch(name) and not _NO_PHASE.fullmatch(_value(one)):
            answer = True
    return answer


def _value(one: Any) -> str:
    """Of a single or an enumerated value. An exporter that lists all the choices has chosen none."""
    value = one[2] if one.is_a() in ("IfcPropertySingleValue", "IfcPropertyEnumeratedValue") else None
    if isinstance(value, tuple):
        value = value[0] if len(value) == 1 else None
    return text(getattr(value, "wrappedValue", value))


def _occurrences(properties: Any) -> Iterator[Any]:
    for relation in properties.file.get_inverse(properties):
        if relation.is_a("IfcRelDefinesByProperties"):
            yield from _products(relation)


def _typed(properties: Any) -> Iterator[Any]:
    for kind in properties.DefinesType or ():
        for relation in properties.file.get_inverse(kind):
            if relation.is_a("IfcRelDefinesByType"):
                yield from _products(relation)


def _products(relation: Any) -> Iterator[Any]:
    """The status of a project, a building or a storey is that of its drawings."""
    return (one for one in relation.RelatedObjects or () if one.is_a("IfcElement") or one.is_a("IfcSpace"))
