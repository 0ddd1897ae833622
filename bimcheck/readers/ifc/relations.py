"""What IFC ties to an object through relations: its type, its sets, its parts, its wholes and its openings."""

from typing import Any

from ifcopenshell import entity_instance


def definitions_of(entity: Any) -> tuple[list[entity_instance], list[entity_instance]]:
    """The property and quantity sets of an occurrence, and its types, of which there should be one at most."""
    definitions: list[entity_instance] = []
    types: list[entity_instance] = []
    for relation in (*entity.IsDefinedBy, *getattr(entity, "IsTypedBy", ())):
        target = relation[5]  # RelatingType or RelatingPropertyDefinition; by position, as this is the hot loop
        (types if relation.is_a("IfcRelDefinesByType") else definitions).extend(_entities_in(target))
    return definitions, types


def _entities_in(target: object) -> list[entity_instance]:
    """One or, since IFC4, an IfcPropertySetDefinitionSet of several."""
    if isinstance(target, entity_instance):
        return [target] if target.id() else _entities_in(target[0])
    return [one for one in target if isinstance(one, entity_instance)] if isinstance(target, tuple) else []


def predefined_type(entity: Any) -> str | None:
    """The occurrence's own, else its type's: since IFC4, an occurrence with a type should leave it to that."""
    own: str | None = getattr(entity, "PredefinedType", None)
    if own not in (None, "NOTDEFINED"):
        return own
    relations = getattr(entity, "IsTypedBy", None)
    if relations is None:  # IFC2X3
        relations = [relation for relation in entity.IsDefinedBy if relation.is_a("IfcRelDefinesByType")]
    typed: str | None = getattr(relations[0][5], "PredefinedType", None) if relations else None
    return own if typed in (None, "NOTDEFINED") else typed


def parts_of(entity: Any) -> list[Any]:
    """What it is an aggregate of."""
    return [part for relation in entity.IsDecomposedBy for part in relation.RelatedObjects or ()]


def wholes_of(entity: Any) -> list[Any]:
    """What it is a part of; one at most in a valid model."""
    return [whole for relation in entity.Decomposes if (whole := relation.RelatingObject) is not None]


def openings_in(host: Any) -> list[Any]:
    """The openings that are cut from an element."""
    return [opening for r in getattr(host, "HasOpenings", None) or () if (opening := r.RelatedOpeningElement)]


def fillings_of(opening: Any) -> list[Any]:
    """What stands in an opening."""
    return [filling for r in getattr(opening, "HasFillings", None) or () if (filling := r.RelatedBuildingElement)]
