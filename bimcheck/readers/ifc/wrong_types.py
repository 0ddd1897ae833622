"""Values of the wrong type, which ifcopenshell reads without a word and hands on."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import ifcopenshell

from bimcheck.common.errors import InputError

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


@contextmanager
def naming_wrong_types(model: Any) -> Iterator[None]:
    """Where reading fails and the model has such a value, raise an `InputError` that names it.

    The search takes longer than a check, so it is made only then.
    """
    try:
        yield
    except (AttributeError, TypeError, ValueError, IndexError, RuntimeError) as error:
        if (place := next(_wrong_values(model), None)) is None:
            raise
        raise InputError(
            f"The IFC file is damaged: {place} holds a value of the wrong type. Export the model again."
        ) from error


def _wrong_values(model: Any) -> Iterator[str]:
    from ifcopenshell.validate import ValidationError, assert_valid

    schema = ifcopenshell.schema_by_name(model.schema_identifier)
    for entity in (entity for kind in _DATA for entity in all_of(model, kind)):
        for attribute, value in zip(entity.declaration.all_attributes(), entity, strict=False):
            if value is None or value == ():  # exporters leave out much that is required, and we expect that
                continue
            try:
                assert_valid(attribute.type_of_attribute(), value, schema)
            except ValidationError:
                yield f"the {attribute.name()} of entity #{entity.id()} ({entity.is_a()})"
