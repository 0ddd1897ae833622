"""A bungalow of 12 m by 4 m inside, with three rooms in a row and their windows to the south, and its revisions."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import bimcheck
from bimcheck import pipeline
from bimcheck.outputs.diff.stored import Revision
from sample_ifc.generator import Design, Filling, Options, rectangle, to_ifc
from sample_ifc.generator.constructions import (
    CAVITY_WALL,
    FLAT_ROOF,
    GROUND_FLOOR,
    MINERAL_WOOL,
    PARTITION,
    PARTY_FLOOR,
    STAIR_WALL,
)

GOOD = Filling("Pane", "window", 1.3, 0.55, 0.7, "Rw 42 (-2;-5) dB")
POOR = replace(GOOD, rating="Rw 26 (-1;-4) dB")
THIN_WALL = replace(
    CAVITY_WALL, layers=tuple((what, 0.08 if what == MINERAL_WOOL else depth) for what, depth in CAVITY_WALL.layers)
)
ROOMS = (("Living room", 0, 5), ("Bedroom", 5, 9), ("Study", 9, 12))
"""Each with the centre lines of its partitions."""
SPLIT = (("Living room", 0, 2.5), *ROOMS[1:], ("Guest bedroom", 2.5, 5))
LIVING, BEDROOM, STUDY = "0.01 Living room (Ground)", "0.02 Bedroom (Ground)", "0.03 Study (Ground)"


def bungalow(rooms=ROOMS, windows=(GOOD,) * 4, walls=CAVITY_WALL, name="Bungalow", origin=(0, 0, 0)) -> str:
    """Every GlobalId is drawn from `name`. The first two windows are the living room's."""
    design = Design(name)
    storey = design.storey("Ground", height=2.5, floor=GROUND_FLOOR)
    south, *_ = storey.enclose(rectangle(0, 0, 12, 4), walls)
    for window, at in zip(windows, (0.5, 3, 6, 10), strict=True):
        south.open(window, at=at, width=1.5, height=1.2, sill=0.9)
    for room, west, east in rooms:
        if west:
            storey.partition((west, 0), (west, 4), PARTITION)
        storey.room(room, rectangle(west and west + 0.06, 0, east if east == 12 else east - 0.06, 4))
    design.flat_roof(FLAT_ROOF)
    return to_ifc(design, Options(origin=origin))


FLATS = """format = 1
[rooms]
"Lower*" = { dwelling = "Flat 1" }
"Upper*" = { dwelling = "Flat 2" }
"""


def two_flats(floor=PARTY_FLOOR, name="Two flats") -> str:
    """One above the other, each of two rooms. `FLATS` is their project file."""
    design = Design(name)
    for level, slab in (("Lower", GROUND_FLOOR), ("Upper", floor)):
        storey = design.storey(level, height=2.5, floor=slab)
        storey.enclose(rectangle(0, 0, 10, 5), CAVITY_WALL)
        storey.partition((5, 0), (5, 5), STAIR_WALL)
        storey.room(f"{level} living room", rectangle(0, 0, 4.88, 5))
        storey.room(f"{level} kitchen", rectangle(5.12, 0, 10, 5))
    design.flat_roof(FLAT_ROOF)
    return to_ifc(design, Options())


@cache
def checked(project="", **design):
    with TemporaryDirectory() as folder:
        Path(folder, "model.ifc").write_text(bungalow(**design))
        Path(folder, "bimcheck.toml").write_text(f"format = 1\n{project}")
        return bimcheck.check(Path(folder, "model.ifc"))


def between(old, new):
    return pipeline.difference(Revision(old), Revision(new))
