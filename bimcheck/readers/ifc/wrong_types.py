"""Values of the wrong type, which ifcopenshell reads without a word and hands on."""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import ifcopenshell

from bimcheck.common.errors import InputError
from bimcheck.readers.ifc import damage

Read = TypeVar("Read")

_FAULTS = (AttributeError, TypeError, ValueError, IndexError, RuntimeError)
_DATA = (
    *("IfcNamedUnit", "IfcDerivedUnit", "IfcDerivedUnitElement", "IfcMeasureWithUnit", "IfcUnitAssignment"),
    *("IfcRepresentationContext", "IfcCoordinateOperation", "IfcMaterialDefinition", "IfcMaterialUsageDefinition"),
    *("IfcMaterial", "IfcMaterialLayer", "IfcMaterialLayerSet", "IfcMaterialLayerSetUsage", "IfcMaterialList"),
    *("IfcMaterialProperties", "IfcRoot", "IfcProperty", "IfcPhysicalQuantity", "IfcDirection"),
)
"""What is read outside the bodies. A malformed body is a finding on its element instead."""


def all_of(model: Any, kind: str) -> Any:
    """The entities of a kind; none where the model's schema lacks it."""
    try:
        return model.by_type(kind)
    except RuntimeError:
        return ()


def despite_wrong_types(model: Any, read: Callable[[], Read]) -> Read:
    """Where reading fails and the model has such values, unset them, note them as damage, and read again.

    The search takes longer than a check, so it is made only then. Raises `InputError` if that does not help, or if a
    value is in a unit.
    """
    try:
        return read()
    except _FAULTS as error:
        if not (wrong := list(_wrong_values(model))):
            raise
        if in_units := [one for one in wrong if "Unit" in one[0].is_a() or "Unit" in one[1].name()]:
            raise _refusal(*in_units[0]) from error
    try:
        for entity, attribute in wrong:
            is_list = attribute.type_of_attribute().as_aggregation_type() and not attribute.optional()
            setattr(entity, attribute.name(), () if is_list else None)
        damage.add(model, (entity.id() for entity, _ in wrong))
        return read()
    except _FAULTS as error:
        raise _refusal(*wrong[0]) from error


def _refusal(entity: Any, attribute: Any) -> InputError:
    place = f"the {attribute.name()} of entity #{entity.id()} ({entity.is_a()})"
    return InputError(f"The IFC file is damaged: {place} holds a value of the wrong type. Export the model again.")


def _wrong_values(model: Any) -> Iterator[tuple[Any, Any]]:
    """Each with its entity and the declaration of its attribute."""
    from ifcopenshell.validate import ValidationError, assert_valid

    schema = ifcopenshell.schema_by_name(model.schema_identifier)
    for entity in dict.fromkeys(entity for kind in _DATA for entity in all_of(model, kind)):
        for attribute, value in zip(entity.declaration.all_attributes(), entity, strict=False):
            if value is None or value == ():  # exporters leave out much that is required, and we expect that
                continue
            try:
                assert_valid(attribute.type_of_attribute(), value, schema)
            except ValidationError:
                yield entity, attribute
