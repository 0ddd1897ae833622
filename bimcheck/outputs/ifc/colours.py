"""Our colours on the bodies of the model's spaces.

No shape is copied or changed. The exporter's styled item is only unhooked from a shape, since readers disagree on which
of two styles counts.
"""

from collections.abc import Iterator, Mapping

import ifcopenshell
from ifcopenshell import entity_instance

from bimcheck.outputs.ifc.ownership import remove_if_unused
from bimcheck.outputs.palette import STATUS, Colour
from bimcheck.readers.ifc.bodies import body_of
from bimcheck.readers.ifc.placements import MALFORMED
from bimcheck.results import Results

_NAME = "Bimcheck_Status"
_STYLES: dict[str, tuple[Colour, float]] = {
    "pass": (STATUS["pass"], 0.4),
    "fail": (STATUS["fail"], 0.2),
    "not_checked": (STATUS["not_checked"], 0.4),
    "excluded": (STATUS["not_checked"], 0.85),  # it may be a gross volume, round rooms that must stay in sight
}
"""Each with its transparency."""


def add_colours(model: ifcopenshell.file, results: Results, spaces: Mapping[str, entity_instance]) -> None:
    """Colour each item of a space's body, unless that would give something else a colour that is not its own."""
    by_id = {space.id: "excluded" if space.excluded else space.status for space in results.spaces}
    coloured = {space: by_id[id] for id, space in spaces.items() if id in by_id}
    users = _Users(model, {space.id(): status for space, status in coloured.items()})
    styles: dict[str, entity_instance] = {}
    seen: set[int] = set()
    for space in coloured:
        try:
            items = [(item, users.of_item(item)) for item in _items(body_of(space), seen)]
        except MALFORMED:  # reading the model has made a finding of it
            continue
        for item, wanted in items:
            if None in wanted:
                continue
            for theirs in item.StyledByItem:
                theirs.Item = None
            if len(wanted) == 1 and (status := next(iter(wanted))):
                if status not in styles:
                    styles[status] = _style(model, status)
                model.create_entity("IfcStyledItem", item, [styles[status]], _NAME)


def remove_colours(model: ifcopenshell.file) -> int:
    """Remove the styled items of an earlier check, with the styles that only they used, and count them."""
    earlier = [styled for styled in model.by_type("IfcStyledItem") if styled.Name == _NAME]
    styles = {style.id(): style for styled in earlier for style in styled.Styles or ()}
    for styled in earlier:
        model.remove(styled)
    for style in styles.values():
        remove_if_unused(model, style)
    return len(earlier)


def _items(representation: entity_instance | None, seen: set[int]) -> Iterator[entity_instance]:
    """Those not yet seen, and those that they map in."""
    for item in representation.Items if representation else ():
        if item.id() not in seen and item.is_a("IfcRepresentationItem") and not item.is_a("IfcStyledItem"):
            seen.add(item.id())
            yield item
            if item.is_a("IfcMappedItem"):
                yield from _items(item.MappingSource.MappedRepresentation, seen)


class _Users:
    """Tells the styles wanted by all the products that show an item. None stands for a product that is no space."""

    def __init__(self, model: ifcopenshell.file, wanted: dict[int, str]) -> None:
        self._model = model
        self._wanted = wanted
        self._known: dict[int, set[str | None]] = {}

    def of_item(self, item: entity_instance) -> set[str | None]:
        holders = (holder for holder in self._model.get_inverse(item) if holder.is_a("IfcRepresentation"))
        return {status for holder in holders for status in self._of_representation(holder)}

    def _of_representation(self, representation: entity_instance) -> set[str | None]:
        if representation.id() not in self._known:
            found = self._known[representation.id()] = set()  # stored first, for a body that refers to itself
            for shape in representation.OfProductRepresentation:
                found.update(self._wanted.get(product.id()) for product in getattr(shape, "ShapeOfProduct", ()))
            for source in representation.RepresentationMap:
                for mapped in source.MapUsage:
                    found.update(self.of_item(mapped))
        return self._known[representation.id()]


def _style(model: ifcopenshell.file, status: str) -> entity_instance:
    colour, transparency = _STYLES[status]
    rgb = model.create_entity("IfcColourRgb", None, *(round(part / 255, 4) for part in colour))
    rendering = model.create_entity("IfcSurfaceStyleRendering", rgb, transparency, ReflectanceMethod="NOTDEFINED")
    style = model.create_entity("IfcSurfaceStyle", f"Bimcheck_{status.title().replace('_', '')}", "BOTH", [rendering])
    return model.create_entity("IfcPresentationStyleAssignment", [style]) if model.schema == "IFC2X3" else style
