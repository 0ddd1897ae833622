"""What the model says of an element's build-up: its layers, U-value, glazing and sound insulation."""

from dataclasses import asdict, dataclass

import ifcopenshell

from bimcheck.common.codes import IMPLAUSIBLE_MATERIAL, IMPLAUSIBLE_PROPERTY, UNREADABLE_RATING
from bimcheck.common.messages import Notice
from bimcheck.model.building import Element, ElementKind, Rating, Sourced
from bimcheck.readers.ifc.materials import MaterialReader, StatedLayers
from bimcheck.readers.ifc.properties import Properties, PropertySets, Range, StatedProperty, merged, text
from bimcheck.readers.ifc.ratings import is_blank, parse_rating
from bimcheck.readers.ifc.relations import definitions_of, parts_of, wholes_of
from bimcheck.readers.ifc.units import Units

U_VALUE = Range("ThermalTransmittance", 0.03, 7.5, " W/(m²·K)")  # a metre of insulation to bare sheet metal
BARE_U_VALUE = Range("ThermalTransmittance", 0.03, 10, " W/(m²·K)")
G_VALUE = Range("The g-value", 0.03, 0.95)
GLAZED_FRACTION = Range("GlazingAreaFraction", 0.01, 1)

_GLAZED: tuple[ElementKind, ...] = ("window", "door", "curtain_wall")
_LENDING_PARTS = ("IfcWall", "IfcSlab", "IfcRoof", "IfcPlate", "IfcCovering")
"""The parts that stand for their whole; a mullion or a door does not."""


@dataclass(frozen=True)
class _Data:
    """What an occurrence or a type carries."""

    build_up: StatedLayers
    properties: Properties
    type_name: str = ""


class ElementReader:
    """Reads elements of one model. What it had to set aside is in `findings`."""

    def __init__(self, model: ifcopenshell.file, units: Units) -> None:
        self.findings: list[Notice] = []
        self._units = units
        self._materials = MaterialReader(model, units)
        self._sets = PropertySets()
        self._cache: dict[int, _Data] = {}
        self.from_revit = _is_from_revit(model)

    def read(self, entity: ifcopenshell.entity_instance, id: str, kind: ElementKind) -> Element:
        """Each value comes from the occurrence, else its type, else the whole that it is part of, else its parts."""
        relatives = () if kind in ("window", "door") else _relatives(entity)
        sources = [self._occurrence(source) for source in (entity, *relatives)]
        properties = merged(source.properties for source in sources)
        build_up = next(
            (source.build_up for source in sources if source.build_up.layers), None
        ) or self._build_up_of_parts(entity)
        self.findings += [
            IMPLAUSIBLE_MATERIAL(id, **asdict(r)) for r in sorted(build_up.implausible, key=lambda r: r.name)
        ]

        bare = self.from_revit and kind not in _GLAZED and not entity.is_a("IfcPlate")
        u_range = BARE_U_VALUE if bare else U_VALUE
        u_value = self._number(id, properties.get("u", []), u_range, self._units.transmittance)
        return Element(
            id=id,
            name=text(entity.Name),
            kind=kind,
            type_name=sources[0].type_name or text(entity.ObjectType),
            layers=build_up.layers,
            u_value=u_value,
            u_value_is_bare=bare and u_value is not None,
            g_value=self._number(id, properties.get("g", []), G_VALUE),
            glazed_fraction=self._number(id, properties.get("glazed", []), GLAZED_FRACTION),
            rating=self._rating(id, properties.get("rating", [])),
        )

    def _occurrence(self, entity: ifcopenshell.entity_instance) -> _Data:
        step = entity.id()
        if step not in self._cache:
            definitions, types = definitions_of(entity)
            typed = self._type(types[0]) if types else _Data(StatedLayers(), {})
            material = _material_of(entity)
            if material is not None and material.is_a() == "IfcMaterialConstituentSet":
                build_up = self._materials.with_widths(material, _layer_widths(definitions))
            else:
                build_up = self._materials.read(material)
            if not build_up.layers or (_has_thickness(typed.build_up) and not _has_thickness(build_up)):
                build_up = typed.build_up
            properties = merged([self._sets.read(definitions), typed.properties])
            self._cache[step] = _Data(build_up, properties, typed.type_name)
        return self._cache[step]

    def _type(self, entity: ifcopenshell.entity_instance) -> _Data:
        step = entity.id()
        if step not in self._cache:
            build_up = self._materials.read(_material_of(entity))
            self._cache[step] = _Data(build_up, self._sets.read(entity.HasPropertySets or ()), text(entity.Name))
        return self._cache[step]

    def _build_up_of_parts(self, entity: ifcopenshell.entity_instance) -> StatedLayers:
        """A wall that is exported in parts has one part for each layer."""
        parts = (part for part in parts_of(entity) if part.is_a("IfcBuildingElementPart"))
        return sum((self._occurrence(part).build_up for part in parts), StatedLayers())

    def _number(
        self, id: str, stated: list[StatedProperty], plausible: Range, scale: float = 1.0
    ) -> Sourced[float] | None:
        refused = False
        value = None
        for candidate in stated:
            if (number := candidate.number(scale)) is not None:
                if number in plausible:
                    value = Sourced(number, "model", candidate.name)
                    break
                refused = True
        if refused:
            self.findings.append(IMPLAUSIBLE_PROPERTY(id, **asdict(plausible)))
        return value

    def _rating(self, id: str, stated: list[StatedProperty]) -> Sourced[Rating] | None:
        for candidate in stated:
            words = " ".join(str(candidate.value).split())
            if is_blank(words):
                continue
            if rating := parse_rating(words):
                return Sourced(rating, "model", f'{candidate.name} "{words}"')
            self.findings.append(UNREADABLE_RATING(id, text=words))
        return None


def _is_from_revit(model: ifcopenshell.file) -> bool:
    names = [application.ApplicationFullName for application in model.by_type("IfcApplication")]
    header = model.header.file_name
    return any("revit" in text(name).casefold() for name in (*names, header.originating_system))


def _material_of(entity: ifcopenshell.entity_instance) -> ifcopenshell.entity_instance | None:
    relations = (r for r in entity.HasAssociations if r.is_a("IfcRelAssociatesMaterial"))
    materials = [r.RelatingMaterial for r in relations if r.RelatingMaterial is not None]
    return min(materials, key=lambda material: "Layer" not in material.is_a(), default=None)


def _layer_widths(definitions: list[ifcopenshell.entity_instance]) -> dict[str, float]:
    """The Reference View has no layer sets: it gives each constituent's width as a complex quantity of that name."""
    return {
        group.Name: quantity.LengthValue
        for definition in definitions
        if definition.is_a("IfcElementQuantity")
        for group in definition.Quantities or ()
        if group.is_a("IfcPhysicalComplexQuantity")
        for quantity in group.HasQuantities or ()
        if quantity.is_a("IfcQuantityLength") and quantity.LengthValue
    }


def _relatives(entity: ifcopenshell.entity_instance) -> list[ifcopenshell.entity_instance]:
    wholes = [whole for whole in wholes_of(entity) if whole.is_a("IfcElement")]
    return wholes + [part for part in parts_of(entity) if any(map(part.is_a, _LENDING_PARTS))]


def _has_thickness(build_up: StatedLayers) -> bool:
    return any(layer.thickness for layer in build_up.layers)
