"""What the model says of an element's build-up: its layers, U-value, glazing and sound insulation."""

import re
from collections import Counter
from dataclasses import asdict, dataclass

import ifcopenshell

from bimcheck.common.codes import IMPLAUSIBLE_MATERIAL, IMPLAUSIBLE_PROPERTY, UNREADABLE_RATING
from bimcheck.common.messages import Notice
from bimcheck.model.building import Element, ElementKind, Layer, Rating, Sourced
from bimcheck.readers.ifc.materials import MaterialReader, StatedLayers
from bimcheck.readers.ifc.properties import Properties, PropertySets, Range, StatedProperty, merged, text
from bimcheck.readers.ifc.ratings import is_blank, parse_rating
from bimcheck.readers.ifc.relations import definitions_of, parts_of, wholes_of
from bimcheck.readers.ifc.units import Units

U_VALUE = Range("ThermalTransmittance", 0.03, 7.5, " W/(m²·K)")  # a metre of insulation to bare sheet metal
BARE_U_VALUE = Range("ThermalTransmittance", 0.03, 10, " W/(m²·K)")
GLAZING_U_VALUE = Range("The U-value of the glass", 0.2, 7.5, " W/(m²·K)")  # vacuum glazing to a lying single pane
G_VALUE = Range("The g-value", 0.03, 0.95)
GLAZED_FRACTION = Range("GlazingAreaFraction", 0.01, 1)

_WIDTH = re.compile(r"width|thick|dicke|breite|paisseur|espesor|dikte", re.IGNORECASE)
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
        self._related: dict[int, list[_Data]] = {}
        exporter = _exporter(model)
        self.from_revit = "revit" in exporter
        self.lists_outside_first = self.from_revit or "archicad" in exporter

    def read(self, entity: ifcopenshell.entity_instance, id: str, kind: ElementKind) -> Element:
        """Each value comes from the occurrence, else its type, else the whole that it is part of, else its parts."""
        sources = [self._occurrence(entity)] if kind in ("window", "door") else self._sources(entity)
        properties = merged(source.properties for source in sources)
        build_up = _first_layered(sources) or self._build_up_of_parts(entity)
        self.findings += [
            IMPLAUSIBLE_MATERIAL(id, **asdict(r)) for r in sorted(build_up.implausible, key=lambda r: r.name)
        ]

        bare = self.from_revit and kind not in _GLAZED and not entity.is_a("IfcPlate")
        u_range = BARE_U_VALUE if bare else U_VALUE
        u_value = self._number(id, properties.get("u", []), u_range, self._units.transmittance)
        glass = [*properties.get("ug", []), *properties.get("ug in summer", [])] if kind in _GLAZED else []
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
            glazing_u_value=self._number(id, glass, GLAZING_U_VALUE, self._units.transmittance),
        )

    def layers_of(self, part: ifcopenshell.entity_instance) -> tuple[Layer, ...]:
        """Those of a part of an element, or of its type."""
        return self._occurrence(part).build_up.layers

    def has_own_layers(self, entity: ifcopenshell.entity_instance) -> bool:
        """Whether its layers are listed for it as a whole, and not gathered from its parts."""
        return any(self._occurrence(source).build_up.layers for source in (entity, *_wholes(entity)))

    def constituents(self, entity: ifcopenshell.entity_instance) -> dict[str, Layer]:
        """Its layers by the names of their constituents, if it has those."""
        build_up = _first_layered(self._sources(entity)) or StatedLayers()
        return {one.name: layer for one, layer in zip(build_up.constituents, build_up.layers, strict=False)}

    def fractions(self, entity: ifcopenshell.entity_instance) -> list[float]:
        """The share that each of its layers has of it, if they are constituents."""
        return [one.fraction for one in (_first_layered(self._sources(entity)) or StatedLayers()).constituents]

    def _sources(self, entity: ifcopenshell.entity_instance) -> list[_Data]:
        if entity.id() not in self._related:
            parts = [self._occurrence(part) for part in parts_of(entity) if any(map(part.is_a, _LENDING_PARTS))]
            self._related[entity.id()] = [*map(self._occurrence, (entity, *_wholes(entity))), *_commonest_first(parts)]
        return self._related[entity.id()]

    def _occurrence(self, entity: ifcopenshell.entity_instance) -> _Data:
        step = entity.id()
        if step not in self._cache:
            definitions, types = definitions_of(entity)
            typed = self._type(types[0]) if types else _Data(StatedLayers(), {})
            material = _material_of(entity) or (_material_of(types[0]) if types else None)
            if material is not None and material.is_a() in ("IfcMaterialConstituentSet", "IfcMaterialList"):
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


def _exporter(model: ifcopenshell.file) -> str:
    """All that the file says of the program that wrote it, in small letters."""
    names = [application.ApplicationFullName for application in model.by_type("IfcApplication")]
    return " ".join(text(name) for name in (*names, model.header.file_name.originating_system)).casefold()


def _material_of(entity: ifcopenshell.entity_instance) -> ifcopenshell.entity_instance | None:
    relations = (r for r in entity.HasAssociations if r.is_a("IfcRelAssociatesMaterial"))
    materials = [r.RelatingMaterial for r in relations if r.RelatingMaterial is not None]
    return min(materials, key=_precedence, default=None)


def _precedence(material: ifcopenshell.entity_instance) -> tuple[bool, bool, bool, str]:
    """Of several that one element has, the one that says the most comes first."""
    kind = material.is_a()
    return "Layer" not in kind, "Usage" not in kind, kind == "IfcMaterial", text(getattr(material, "Name", None))


def _layer_widths(definitions: list[ifcopenshell.entity_instance]) -> list[tuple[str, float]]:
    """The Reference View has no layer sets: it gives each constituent's width as a complex quantity of that name."""
    widths = []
    for definition in (one for one in definitions if one.is_a("IfcElementQuantity")):
        for group in (one for one in definition.Quantities or () if one.is_a("IfcPhysicalComplexQuantity")):
            lengths = [one for one in group.HasQuantities or () if one.is_a("IfcQuantityLength")]
            width = min(lengths, key=lambda one: not _WIDTH.search(text(one.Name)), default=None)
            if width is not None and isinstance(width.LengthValue, float):
                widths.append((text(group.Name), width.LengthValue))
    return widths


def _wholes(entity: ifcopenshell.entity_instance) -> list[ifcopenshell.entity_instance]:
    return [whole for whole in wholes_of(entity) if whole.is_a("IfcElement")]


def _commonest_first(parts: list[_Data]) -> list[_Data]:
    """Each make of part once, whatever the order of the parts in the file."""
    makes = [repr((one.build_up.layers, sorted(one.properties.items()))) for one in parts]
    counts, by_make = Counter(makes), dict(zip(makes, parts, strict=True))
    return [by_make[make] for make in sorted(counts, key=lambda make: (-counts[make], make))]


def _first_layered(sources: list[_Data]) -> StatedLayers | None:
    return next((source.build_up for source in sources if source.build_up.layers), None)


def _has_thickness(build_up: StatedLayers) -> bool:
    return any(layer.thickness for layer in build_up.layers)
