"""The same building, exported again: with new GlobalIds, its entities in another order, or turned and shifted."""

import math
import random
import re
from dataclasses import dataclass
from pathlib import Path

import ifcopenshell
import ifcopenshell.guid
from ifcopenshell.util.placement import get_local_placement

from bimcheck.readers.ifc.file import open_model
from bimcheck.readers.ifc.ids import unique_ids
from bimcheck.readers.ifc.north import true_north
from bimcheck.readers.ifc.units import Units

NUDGE = 0.001  # m
_STRING_OR_REFERENCE = re.compile(r"'(?:[^']|'')*'|#(\d+)")
_SETS = {
    "IfcRelAggregates": "RelatedObjects",
    "IfcRelAssignsToGroup": "RelatedObjects",
    "IfcRelContainedInSpatialStructure": "RelatedElements",
    "IfcPropertySet": "HasProperties",
}
"""Attributes whose order means nothing."""


@dataclass(frozen=True)
class Reexport:
    """`turn` is in degrees anticlockwise about the world's zero, and north turns too. `shift` follows it, in m.

    `nudges` is how many walls and openings move by a millimetre, each on its own: the spaces stay as they are.
    """

    new_ids: bool = False
    shuffled: bool = False
    turn: float = 0.0
    shift: tuple[float, float, float] = (0.0, 0.0, 0.0)
    nudges: int = 0
    seed: int = 1

    def moved(self, point: tuple[float, float, float]) -> tuple[float, float, float]:
        """Where a point of the first export lies in this one."""
        x, y = _turned(point[0], point[1], self.turn)
        return x + self.shift[0], y + self.shift[1], point[2] + self.shift[2]

    def write(self, source: Path, target: Path) -> dict[str, str]:
        """Returns the new id of each product by its old one."""
        model, dice = open_model(source), random.Random(self.seed)
        before = unique_ids(model)
        _nudge(model, self.nudges, dice)
        if self.new_ids:
            _renew_ids(model, dice)
        if self.turn or any(self.shift):
            _turn_north(model, self.turn)
            _place(model, self.turn, self.shift)
        numbers = {entity.id(): entity.id() for entity in model}
        if self.shuffled:
            numbers = dict(zip(numbers, dice.sample(range(1, len(numbers) + 1), len(numbers)), strict=True))
            _shuffle_sets(model, dice)
        target.write_text(_renumbered(model.to_string(), numbers), encoding="utf-8")
        after = unique_ids(open_model(target))
        return {id: after[numbers[step]] for step, id in before.items()}


def _turned(x: float, y: float, degrees: float) -> tuple[float, float]:
    cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return x * cosine - y * sine, x * sine + y * cosine


def _nudge(model: ifcopenshell.file, count: int, dice: random.Random) -> None:
    """A wall moves sideways, with its openings. An opening moves along its wall, or up or down."""
    walls = [wall for wall in model.by_type("IfcWall") if wall.ObjectPlacement]
    moves = [(wall, wall, 1) for wall in walls]
    moves += [(r.RelatedOpeningElement, wall, dice.choice((0, 2))) for wall in walls for r in wall.HasOpenings]
    for moved, wall, axis in dice.sample(moves, min(count, len(moves))):
        step = (
            get_local_placement(wall.ObjectPlacement)[:3, axis] * dice.choice((-NUDGE, NUDGE)) / Units.of(model).length
        )
        for product in filter(lambda product: product.ObjectPlacement, _with_all_in_it(moved)):
            own = model.createIfcCartesianPoint((step @ get_local_placement(product.ObjectPlacement)[:3, :3]).tolist())
            axes = model.createIfcAxis2Placement3D(own)
            product.ObjectPlacement = model.createIfcLocalPlacement(product.ObjectPlacement, axes)


def _with_all_in_it(product: ifcopenshell.entity_instance) -> list[ifcopenshell.entity_instance]:
    held = [part for relation in product.IsDecomposedBy or () for part in relation.RelatedObjects]
    held += [relation.RelatedOpeningElement for relation in getattr(product, "HasOpenings", ())]
    held += [relation.RelatedBuildingElement for relation in getattr(product, "HasFillings", ())]
    return [product, *(one for other in held if other for one in _with_all_in_it(other))]


def _renew_ids(model: ifcopenshell.file, dice: random.Random) -> None:
    for entity in model.by_type("IfcRoot"):
        entity.GlobalId = ifcopenshell.guid.compress(f"{dice.getrandbits(128):032x}")


def _turn_north(model: ifcopenshell.file, turn: float) -> None:
    """The north that the model had, or was taken to have, is stated anew wherever it can be."""
    north = true_north(model)[0].value - turn
    east, up = math.sin(math.radians(north)), math.cos(math.radians(north))
    contexts = model.by_type("IfcGeometricRepresentationContext", include_subtypes=False)
    for context in contexts or [model.createIfcGeometricRepresentationContext(None, "Model", 3)]:
        context.TrueNorth = model.createIfcDirection((east, up))
    for conversion in model.by_type("IfcMapConversion") if model.schema != "IFC2X3" else ():
        conversion.XAxisAbscissa, conversion.XAxisOrdinate = up, east
    for value in model.by_type("IfcPropertySingleValue"):
        if value.Name in ("XAxisAbscissa", "XAxisOrdinate"):
            value.NominalValue = model.createIfcReal(up if value.Name == "XAxisAbscissa" else east)


def _place(model: ifcopenshell.file, turn: float, shift: tuple[float, float, float]) -> None:
    """Hang all that is placed in the world from one new placement."""
    roots = [placement for placement in model.by_type("IfcLocalPlacement") if placement.PlacementRelTo is None]
    axes = model.createIfcAxis2Placement3D(
        model.createIfcCartesianPoint([metres / Units.of(model).length for metres in shift]),
        model.createIfcDirection((0.0, 0.0, 1.0)),
        model.createIfcDirection((*_turned(1.0, 0.0, turn), 0.0)),
    )
    world = model.createIfcLocalPlacement(None, axes)
    for placement in roots:
        placement.PlacementRelTo = world
    for product in model.by_type("IfcProduct"):
        product.ObjectPlacement = product.ObjectPlacement or world


def _shuffle_sets(model: ifcopenshell.file, dice: random.Random) -> None:
    for kind, attribute in _SETS.items():
        for entity in model.by_type(kind):
            if len(members := getattr(entity, attribute) or ()) > 1:
                setattr(entity, attribute, dice.sample(members, len(members)))


def _renumbered(text: str, numbers: dict[int, int]) -> str:
    head, rest = text.split("\nDATA;\n", 1)
    data, tail = rest.rsplit("\nENDSEC;", 1)
    data = _STRING_OR_REFERENCE.sub(lambda found: f"#{numbers[int(found[1])]}" if found[1] else found[0], data)
    lines = sorted(data.split("\n"), key=lambda line: int(line[1 : line.index("=")]))
    return "\n".join([head, "DATA;", *lines, f"ENDSEC;{tail}"])
