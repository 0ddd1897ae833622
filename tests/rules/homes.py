"""A small block for the tests of verdicts and fixes. Each room upstairs is part of one flat; downstairs, with doors:

NEXT_DOOR    spare bedroom
    |
  STAIR  --  HALL
              |
   BED   --  LIVING
"""

import tempfile
from functools import cache
from pathlib import Path

from sample_ifc.generator.constructions import INNER_DOOR
from tests.blocks import built, grid

BED, LIVING, STAIR, HALL, NEXT_DOOR = (f"Room 0.{place}" for place in ("0.0", "0.1", "1.0", "1.1", "2.0"))
OVER = "Room 1.0.0"
FLATS = f"""format = 1
[rooms]
"Room 0.*" = {{ use = "bedroom", dwelling = "A" }}
"Room 1.*" = {{ use = "living", dwelling = "C" }}
"{LIVING}" = "living"
"{HALL}" = "circulation"
"{STAIR}" = {{ use = "circulation", dwelling = false }}
"{NEXT_DOOR}" = {{ use = "living", dwelling = "B" }}
"""


@cache
def block():
    design = grid(rows=3, through="neither")
    partitions = design.storeys[0].walls[4:]
    for number in (1, 2, 4, 5):
        partitions[number].open(INNER_DOOR, 1.0, 0.9, 2.1)
    with tempfile.TemporaryDirectory() as folder:
        return built(design, Path(folder))


def text(lines=""):
    return f"{FLATS}{lines}\n"


def pair_of(results, source, receiver):
    ids = {space.name: space.id for space in results.spaces}
    return next(pair for pair in results.pairs if (pair.source, pair.receiver) == (ids[source], ids[receiver]))
