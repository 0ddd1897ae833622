"""Small buildings of the elements in ISO 12354-1:2017, annex L."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from bimcheck.design import resolve
from bimcheck.design.findings import design_findings
from bimcheck.geometry.build import build
from bimcheck.predict.pairs.prediction import PairPredictor
from bimcheck.readers.ifc.file import open_model
from bimcheck.readers.ifc.survey import read_survey
from sample_ifc.generator import Construction, Design, Material, rectangle, write
from sample_ifc.generator.constructions import INNER_DOOR, MINERAL_WOOL, OSB, PLASTERBOARD, SAND_LIME
from tests.boxes import project

CONCRETE = Material("Concrete", 2.0, 2200, 1000)
SLAB = Construction("Slab", ((CONCRETE, 0.22),))  # 484 kg/m²
FLOATING = Construction(
    "Floating floor", ((Material("Cement screed", 1.3, 2100, 1000), 0.035), (MINERAL_WOOL, 0.02), (CONCRETE, 0.22))
)
OUTER = Construction("Outer wall", ((Material("Aerated concrete", 0.18, 600, 1000), 0.365),))  # 219 kg/m²
INNER = Construction("Inner wall", ((SAND_LIME, 0.2),))  # 360 kg/m²
DOUBLE = Construction("Party wall", ((SAND_LIME, 0.15), (MINERAL_WOOL, 0.04), (SAND_LIME, 0.15)))  # 2 × 270 kg/m²
STUDS = Construction("Stud wall", ((PLASTERBOARD, 0.025), (MINERAL_WOOL, 0.075), (PLASTERBOARD, 0.025)))
JOISTS = Construction("Joist floor", ((OSB, 0.022), (MINERAL_WOOL, 0.2), (PLASTERBOARD, 0.0125)))
UNKNOWN = Construction("Generic 200", ((Material("Xq 17"), 0.2),))
HEIGHT = 2.75

MATERIALS = """
[materials]
"Mineral wool" = { dynamic_stiffness = 8 }
"Concrete" = { wave_speed = 3800, loss_factor = 0.005 }
"Aerated concrete" = { wave_speed = 1900, loss_factor = 0.0125 }
"Sand-lime brick" = { wave_speed = 2500, loss_factor = 0.01 }
"""
"""The values of annex L that IFC does not hold."""


def annex_l():
    """Four storeys of four rooms of 5 × 4 m, so that the middle two have the example's junctions all round."""
    design = Design("Annex L")
    for level in range(4):
        storey = design.storey(f"Level {level}", HEIGHT, FLOATING)
        storey.enclose(rectangle(0, 0, 10.2, 8.2), OUTER)
        storey.partition((5.1, 0), (5.1, 8.2), INNER)
        storey.partition((0, 4.1), (5, 4.1), INNER)
        storey.partition((5.2, 4.1), (10.2, 4.1), INNER)
        for name, (x, y) in zip("ABCD", [(0, 0), (5.2, 0), (0, 4.2), (5.2, 4.2)], strict=True):
            storey.room(f"{name}{level}", rectangle(x, y, x + 5, y + 4))
    design.flat_roof(SLAB)
    return design


@cache
def row(partitions=(5.1,), wall=INNER, floor=SLAB, outer=OUTER, length=10.2, door=False):
    """On each storey a Bedroom and a Hall, 4 m deep, with a partition at the given X; without `wall`, an open plan."""
    design = Design("Row")
    for level, at in enumerate(partitions):
        storey = design.storey(f"Level {level}", HEIGHT, floor)
        storey.enclose(rectangle(0, 0, length, 4), outer)
        half = wall.thickness / 2 if wall else 0
        partition = storey.partition((at, 0), (at, 4), wall) if wall else None
        if door:
            partition.open(INNER_DOOR, 1, 1, 2)
        storey.room(f"Bedroom {level}", rectangle(0, 0, at - half, 4))
        storey.room(f"Hall {level}", rectangle(at + half, 0, length, 4))
    design.flat_roof(floor)
    with TemporaryDirectory() as folder:
        return build(read_survey(open_model(write(design, Path(folder) / "row.ifc")), "row"), None, lambda *_: None)


def predicted(building, source, receiver, *lines):
    """A pair by its rooms' names, with the codes of what was found on the way."""
    design = resolve(building, project("building.dwelling = true", *lines))
    ids = {room.space.name: key for key, room in design.rooms.items()}
    pair = PairPredictor(design).of(ids[source], ids[receiver])
    return pair, {finding.code for finding in (*pair.findings, *design_findings(design))}


def parted(building, name=DOUBLE.name):
    """The building with the cavity of its party wall running on through every junction."""
    walls = {element.id for element in building.elements if name in (element.type_name, element.name)}

    def cut(junction):
        arms = (n for n, arm in enumerate(junction.arms) if any(leaf.element in walls for leaf in arm.build_up))
        return replace(junction, parted=next(arms, None))

    return replace(building, junctions=tuple(map(cut, building.junctions)))
