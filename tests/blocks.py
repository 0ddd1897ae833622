"""Blocks of box rooms whose junctions are known, as designs for the generator."""

from dataclasses import replace
from itertools import pairwise, product
from pathlib import Path

from bimcheck.geometry.build import build
from bimcheck.model.building import Building
from bimcheck.readers.ifc.file import open_model
from bimcheck.readers.ifc.survey import read_survey
from sample_ifc.generator import Construction, Design, Options, rectangle, write
from sample_ifc.generator.constructions import CONCRETE, SAND_LIME
from sample_ifc.generator.design import Slab, Wall
from sample_ifc.generator.draft import Draft
from sample_ifc.generator.plan import Edge, band

WIDTH, DEPTH, HEIGHT = 4.0, 5.0, 2.6
"""Of each room, inside: along X, along Y, and clear."""
WALL = Construction("Sand-lime 200", ((SAND_LIME, 0.2),))
FACADE = Construction("Sand-lime 300", ((SAND_LIME, 0.3),))
SLAB = Construction("Concrete 200", ((CONCRETE, 0.2),))
LEAF = Construction("Sand-lime 150", ((SAND_LIME, 0.15),))


def grid(columns=2, rows=2, storeys=2, *, through="x", stagger=0.0, wall=WALL, facade=FACADE, floor=SLAB) -> Design:
    """Rooms named "Room <storey>.<row>.<column>", counted from 0.

    The partitions along the axis `through` ("x" or "y") run through, and the others butt against them; with "neither",
    all are split at every junction. On every other storey, the partitions across X stand `stagger` further along it.
    """
    design, half = Design("Grid"), wall.thickness / 2
    for level in range(storeys):
        xs = [n * (WIDTH + 2 * half) - half for n in range(columns + 1)]
        ys = [n * (DEPTH + 2 * half) - half for n in range(rows + 1)]
        xs[1:-1] = [x + stagger * (level % 2) for x in xs[1:-1]]
        east, north = xs[-1] - half, ys[-1] - half
        storey = design.storey(f"Level {level}", HEIGHT, floor)
        storey.enclose(rectangle(0, 0, east, north), facade)
        clear_x, clear_y = ([(low + half, high - half) for low, high in pairwise(lines)] for lines in (xs, ys))
        along_x = {"x": [(0, east)], "y": clear_x, "neither": list(pairwise([0, *xs[1:-1], east]))}[through]
        for y, (start, end) in product(ys[1:-1], along_x):
            storey.partition((start, y), (end, y), wall)
        for x, (start, end) in product(xs[1:-1], [(0, north)] if through == "y" else clear_y):
            storey.partition((x, start), (x, end), wall)
        for (row, y), (column, x) in product(enumerate(clear_y), enumerate(clear_x)):
            storey.room(f"Room {level}.{row}.{column}", rectangle(x[0], y[0], x[1], y[1]))
    design.flat_roof(floor)
    return design


def semi_detached(
    storeys=2, *, cavity=0.04, split_slabs=True, split_facades=True, leaf=LEAF, facade=FACADE, floor=SLAB
) -> Design:
    """Two houses of one room a storey, "West <storey>" and "East <storey>", with two leaves and a cavity between them.

    The slabs, the roof among them, and the facades either stop at the cavity or run across it.
    """
    design, rim = Design("Semi-detached"), facade.thickness
    near = WIDTH + leaf.thickness
    far = near + cavity
    east = far + leaf.thickness + WIDTH
    for level in range(storeys):
        storey = design.storey(f"Level {level}", HEIGHT, floor)
        south, _, north, _ = storey.enclose(rectangle(0, 0, east, DEPTH), facade)
        for x in (near - leaf.thickness / 2, far + leaf.thickness / 2):
            storey.partition((x, 0), (x, DEPTH), leaf)
        if split_facades:
            storey.walls = [wall for wall in storey.walls if wall not in (south, north)]
            for (low, high), y in product(((0, near), (far, east)), (0, DEPTH)):
                axis = Edge((low, y), (high, y)) if y == 0 else Edge((high, y), (low, y))
                storey.walls.append(Wall(axis, band(axis, 0, rim), facade, external=True))
            for wall in storey.walls[:2]:  # the gables close the corners
                wall.footprint = band(wall.axis.part(-rim, DEPTH + rim), 0, rim)
        storey.room(f"West {level}", rectangle(0, 0, WIDTH, DEPTH))
        storey.room(f"East {level}", rectangle(east - WIDTH, 0, east, DEPTH))
    design.flat_roof(floor)
    for storey in design.storeys if split_slabs else ():
        storey.slabs = [half for slab in storey.slabs for half in _halves(slab, near, far)]
    return design


def _halves(slab: Slab, near: float, far: float) -> list[Slab]:
    (west, south), (east, north) = slab.outline[0].start, slab.outline[2].start
    return [replace(slab, outline=rectangle(low, south, high, north)) for low, high in ((west, near), (far, east))]


def built(model: Design | Draft, folder: Path, options: Options | None = None) -> Building:
    """The geometry alone of a design, by way of its IFC file."""
    path = folder / "block.ifc"
    if isinstance(model, Draft):
        model.write(path)
    else:
        write(model, path, options)
    return build(read_survey(open_model(path), path.stem))
