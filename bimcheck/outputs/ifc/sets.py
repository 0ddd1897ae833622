"""Our property sets on the model's spaces."""

import math
from collections.abc import Mapping

import ifcopenshell
from ifcopenshell import entity_instance

from bimcheck.outputs.ifc.ownership import global_id
from bimcheck.outputs.property_sets import SET_NAMES, ResultProperty, property_sets
from bimcheck.readers.ifc.units import Units
from bimcheck.results import Results

_SIGNIFICANT_DIGITS = 7
_NAME, _NOMINAL_VALUE = 0, 2  # among the attributes of a single value


def add_sets(
    model: ifcopenshell.file, results: Results, spaces: Mapping[str, entity_instance], history: entity_instance
) -> None:
    """Give each of the model's `spaces`, which are by id, its results."""
    units = Units.of(model)
    dwellings = {key: dwelling for dwelling in results.dwellings for key in dwelling.spaces}
    for result in results.spaces:
        if result.id not in spaces:
            continue
        for name, properties in property_sets(result, dwellings.get(result.id)).items():
            values = [_single_value(model, each, units) for each in properties if _is_finite(each)]
            pset = model.create_entity("IfcPropertySet", global_id(result.id, name), history, name, None, values)
            relation_id = global_id(result.id, name, "relation")
            model.create_entity(
                "IfcRelDefinesByProperties", relation_id, history, None, None, [spaces[result.id]], pset
            )


def remove_sets(model: ifcopenshell.file) -> int:
    """Remove the sets of an earlier check, with the properties that only they used, and count them."""
    earlier = [pset for pset in model.by_type("IfcPropertySet") if pset.Name in SET_NAMES]
    for pset in earlier:
        for relation in model.get_inverse(pset):
            if relation.is_a("IfcRelDefinesByProperties") and relation.RelatingPropertyDefinition == pset:
                model.remove(relation)
        properties = set(pset.HasProperties or ())
        model.remove(pset)
        for prop in properties:
            if not model.get_total_inverses(prop):  # some exporters share equal properties between sets
                model.remove(prop)
    return len(earlier)


def _is_finite(prop: ResultProperty) -> bool:
    return not isinstance(prop.value, float) or math.isfinite(prop.value)


def _single_value(model: ifcopenshell.file, prop: ResultProperty, units: Units) -> entity_instance:
    value = prop.value
    if isinstance(value, int | float) and prop.measure != "IfcBoolean":
        unit = {"IfcVolumeMeasure": units.volume, "IfcAreaMeasure": units.area}.get(prop.measure, 1.0)
        value = float(f"{value / unit:.{_SIGNIFICANT_DIGITS}g}")
    # Passing the attributes to `create_entity` takes nearly three times as long, and a room has sixty of these.
    measure, single = model.create_entity(prop.measure), model.create_entity("IfcPropertySingleValue")
    measure.set_attribute_value_py(0, value)
    single.set_attribute_value_py(_NAME, prop.name)
    single.set_attribute_value_py(_NOMINAL_VALUE, measure)
    return single
