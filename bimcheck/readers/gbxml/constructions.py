"""What a surface or opening is made of: its Construction, with layers and materials, or its WindowType."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from bimcheck.common import codes
from bimcheck.common.codes import IMPLAUSIBLE_MATERIAL, IMPLAUSIBLE_PROPERTY
from bimcheck.common.messages import Notice
from bimcheck.model.building import Element, ElementKind, Layer, Sourced
from bimcheck.readers.gbxml import units
from bimcheck.readers.gbxml.document import Node, by_id, text

_VALUES: dict[str, tuple[units.Scales, float, float, str]] = {
    "U-value": (units.TRANSMITTANCE, 0.03, 7.5, " W/(m²·K)"),
    "SolarHeatGainCoeff": (units.FRACTION, 0.03, 0.95, ""),
    "Thickness": (units.LENGTH, 0, 2, " m"),
    "R-value": (units.RESISTANCE, 0, 30, " m²·K/W"),
    "Conductivity": (units.CONDUCTIVITY, 0.003, 450, " W/(m·K)"),
    "Density": (units.DENSITY, 1, 12_000, " kg/m³"),
    "SpecificHeat": (units.SPECIFIC_HEAT, 100, 5_000, " J/(kg·K)"),
}
"""Each value's units, and the range in which it is believed."""

_LIGHT_CONDUCTIVITY, _LIGHT_DENSITY = 0.04, 30.0
"""A material known only by its R-value is massless to energy programs; it is given the properties of mineral wool."""
_SURFACE_RESISTANCES = 0.17
"""m²K/W, of an outer wall; only to compare a U-value with its layers."""
_SAME_U_VALUE, _OTHER_U_VALUE = 1.01, 1.3
"""Ratios: rounding; and more than studs and the choice of surface resistances explain."""

_AIR_FILM = re.compile(r"\bair[ _-]?film|surface resistance", re.IGNORECASE)
_SOIL = re.compile(r"\b(fictitious|soil|earth)\b", re.IGNORECASE)
_NO_WALL = re.compile(r"air[ _-]?(wall|boundary)", re.IGNORECASE)
Share = tuple[Layer, float]
"""A material and its fraction of the layer; NaN where none is given."""

_WHOLE = 0.015
"""Thirds, rounded to a percent, still make a whole."""


class ConstructionReader:
    """Makes the elements of one file. What it had to set aside is in `findings`."""

    def __init__(self, root: Node, length: float) -> None:
        self.findings: list[Notice] = []
        self._length = length
        self._layers, self._materials = by_id(root, "Layer"), by_id(root, "Material")
        self._types = by_id(root, "WindowType") | by_id(root, "Construction")

    def is_air(self, node: Node) -> bool:
        """OpenStudio writes the boundary between two parts of one room as a wall with a construction of air."""
        construction = self._construction(node)
        return construction is not None and bool(_NO_WALL.fullmatch(text(construction, "Name")))

    def element(self, node: Node, id: str, kind: ElementKind, on_ground: bool = False) -> Element:
        """The element that a Surface or an Opening is."""
        element = self._of_its_construction(node, id, kind, on_ground)
        if node.tag != "Opening":
            return element
        if own := self._sourced(node.find("U-value"), id):
            element = replace(element, u_value=own, u_value_is_bare=False)
        return self._framed(element, node)

    def _of_its_construction(self, node: Node, id: str, kind: ElementKind, on_ground: bool) -> Element:
        construction = self._construction(node)
        element = Element(id, text(node, "Name") or id, kind, text(node, "CADObjectId").split(" [")[0])
        if construction is None:
            return element
        element = replace(element, type_name=text(construction, "Name") or element.type_name)
        if construction.tag == "WindowType":
            return self._glazed(element, construction)
        layers = self._layers_of(construction, id)
        u_value = self._sourced(construction.find("U-value"), id)
        if on_ground and any(_SOIL.search(layer.material) for layer in layers):
            self.findings.append(codes.SOIL_IN_CONSTRUCTION(id))
            layers, u_value = [layer for layer in layers if not _SOIL.search(layer.material)], None
        return self._with_u_value(replace(element, layers=tuple(layers), u_value=u_value))

    def _construction(self, node: Node) -> Node | None:
        references = (node.get("windowTypeIdRef"), node.get("constructionIdRef"))
        return next((self._types[reference] for reference in references if reference in self._types), None)

    def _glazed(self, element: Element, construction: Node) -> Element:
        """A WindowType's g-value is that of the centre of the glass."""
        return replace(
            element,
            kind=element.kind if element.kind in ("window", "door") else "curtain_wall",
            u_value=self._sourced(construction.find("U-value"), element.id),
            g_value=self._g_value(construction, element.id),
        )

    def _framed(self, element: Element, opening: Node) -> Element:
        """An Opening's own g-value is that of glass and frame together, so no frame is to be taken off it again."""
        whole = self._g_value(opening, element.id)
        if whole is None:
            return element
        glass = element.g_value if element.g_value and element.g_value.value > whole.value else whole
        share = Sourced(whole.value / glass.value, "model", "the opening's SolarHeatGainCoeff includes its frame")
        return replace(element, g_value=glass, glazed_fraction=share)

    def _g_value(self, node: Node, id: str) -> Sourced[float] | None:
        """At normal incidence."""
        gains = [n for n in node.iterfind("SolarHeatGainCoeff") if units.number(n.get("solarIncidentAngle", "0")) == 0]
        return self._sourced(gains[0] if gains else None, id)

    def _with_u_value(self, element: Element) -> Element:
        """Hold the stated U-value against the layers. A door is known only as a whole, so its layers give it one."""
        known = [n.thickness / n.conductivity.value for n in element.layers if n.thickness and n.conductivity]
        if not known or len(known) < len(element.layers):
            return element
        resistance = sum(known)
        if element.u_value is None:
            if element.kind not in ("window", "door"):
                return element
            return replace(element, u_value=Sourced(1 / resistance, "model", "from its layers"), u_value_is_bare=True)
        stated = element.u_value.value
        if 1 / _SAME_U_VALUE < stated * resistance < _SAME_U_VALUE:
            return replace(element, u_value_is_bare=True)
        layered = 1 / (resistance + _SURFACE_RESISTANCES)
        if not 1 / _OTHER_U_VALUE < stated / layered < _OTHER_U_VALUE:
            self.findings.append(codes.U_VALUE_OFF(element.id, name=element.type_name, stated=stated, layered=layered))
        return element

    def _layers_of(self, construction: Node, id: str) -> list[Layer]:
        """From the outside in; none if one is missing, since the rest would pass for the whole."""
        groups = [self._group(node.get("layerIdRef"), id) for node in construction.iterfind("LayerId")]
        if None in groups:
            self.findings.append(codes.BROKEN_CONSTRUCTION(id, name=text(construction, "Name")))
            return []
        return [layer for group in groups for layer in group or ()]

    def _group(self, reference: str | None, id: str) -> list[Layer] | None:
        """The materials of one Layer. They follow each other, unless they share it out, as studs and wool do."""
        if reference not in self._layers:
            return None
        uses = self._layers[reference].findall("MaterialId")
        materials = [self._materials.get(use.get("materialIdRef")) for use in uses]
        if any(material is None for material in materials):
            return None
        read = [(layer, use) for m, use in zip(materials, uses, strict=True) if (layer := self._layer(m, id))]
        return combined([(layer, units.number(use.get("percentOfLayer")) / 100) for layer, use in read])

    def _layer(self, material: Node, id: str) -> Layer | None:
        name = text(material, "Name") or material.get("id")
        if _AIR_FILM.search(name):
            return None
        thickness, resistance, conductivity, density, specific_heat = (
            self._sourced(material.find(tag), id)
            for tag in ("Thickness", "R-value", "Conductivity", "Density", "SpecificHeat")
        )
        size = thickness.value if thickness else None
        if resistance and not size:
            if not conductivity and not _SOIL.search(name):
                self.findings.append(codes.LAYER_WITHOUT_THICKNESS(id, conductivity=_LIGHT_CONDUCTIVITY))
            size = resistance.value * (conductivity.value if conductivity else _LIGHT_CONDUCTIVITY)
            density = density or Sourced(_LIGHT_DENSITY, "assumption", "known only by its R-value, so taken as light")
        if resistance and size and not conductivity:
            conductivity = replace(resistance, value=size / resistance.value)
        return Layer(name, size, conductivity, density, specific_heat)

    def _sourced(self, node: Node | None, id: str) -> Sourced[float] | None:
        """A value if it is plausible. Exporters write zero for unknown."""
        if node is None:
            return None
        scales, low, high, unit = _VALUES[node.tag]
        value = units.quantity(node, scales, self._length if node.tag == "Thickness" else 1.0)
        if not value:
            return None
        if low <= value <= high:
            return Sourced(value, "model", node.tag)
        code = IMPLAUSIBLE_MATERIAL if node.getparent().tag == "Material" else IMPLAUSIBLE_PROPERTY
        self.findings.append(code(id, name=node.tag, low=low, high=high, unit=unit))
        return None


def combined(materials: Sequence[Share]) -> list[Layer] | None:
    """The layers, with each run of equally thick materials whose shares make a whole as one.

    None if the conductivity of such a layer cannot be told.
    """
    layers: list[Layer] = []
    run: list[Share] = []
    for layer, share in materials:
        if run and not (0 < share < 1 and layer.thickness == run[0][0].thickness):
            layers += [one for one, _ in run]
            run = []
        if not 0 < share < 1:
            layers.append(layer)
            continue
        run.append((layer, share))
        if len(run) > 1 and math.isclose(sum(part for _, part in run), 1, abs_tol=_WHOLE):
            if (mixture := _mixture(run)).conductivity is None:
                return None
            layers.append(mixture)
            run = []
    return layers + [one for one, _ in run]


def _mixture(run: Sequence[Share]) -> Layer:
    """Conductivities by area, as in the lower limit of resistance of ISO 6946; specific heats by mass."""
    main, _ = max(run, key=lambda one: one[1])
    masses = [share * (layer.density.value if layer.density else 1.0) for layer, share in run]
    shares = [share for _, share in run]
    return Layer(
        main.material,
        main.thickness,
        conductivity=_mean([layer.conductivity for layer, _ in run], shares),
        density=_mean([layer.density for layer, _ in run], shares),
        specific_heat=_mean([layer.specific_heat for layer, _ in run], masses),
    )


def _mean(values: Sequence[Sourced[float] | None], weights: Sequence[float]) -> Sourced[float] | None:
    known = [value for value in values if value is not None]
    if len(known) < len(values):
        return None
    mean = sum(one.value * weight for one, weight in zip(known, weights, strict=True)) / sum(weights)
    is_stated = all(one.source == "model" for one in known)
    return Sourced(mean, "model" if is_stated else "assumption", "the mean by percentOfLayer")
