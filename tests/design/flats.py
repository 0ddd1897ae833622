"""Three dwellings, a shared hall and an unheated garage."""

from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from sample_ifc.generator.constructions import FRONT_DOOR, INNER_DOOR, WINDOW
from tests.blocks import built, grid

ROOMS = """format = 1
[rooms]
"Room 0.*" = { use = "bedroom", dwelling = "A" }
"Room 1.*" = { use = "living", dwelling = "B" }
"Room 0.0.1" = "living"
"Room 0.1.0" = { use = "circulation", dwelling = false }
"Room 0.2.0" = { use = "garage", dwelling = false }
"Room 1.0.0" = "bedroom"
"Room 1.2.*" = { use = "bedroom", dwelling = "C" }
"""


@cache
def flats():
    """Two storeys of six rooms, with a window in each, and doors downstairs."""
    design = grid(rows=3, through="neither")
    for storey in design.storeys:
        for wall in (wall for wall in storey.walls[:4] if wall.axis.length > 12):
            for at in (1.5, 6.7, 11.9):
                wall.open(WINDOW, at, 1.5, 1.2, 0.9)
    design.storeys[0].walls[0].open(FRONT_DOOR, 1.0, 0.9, 2.1)
    for number in (1, 2, 4, 5):
        design.storeys[0].walls[4 + number].open(INNER_DOOR, 1.0, 0.9, 2.1)
    with TemporaryDirectory() as folder:
        return built(design, Path(folder))
