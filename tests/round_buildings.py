"""Random small buildings of round sizes, often symmetric: such sizes make the ties and fall on the limits."""

import random
from dataclasses import dataclass
from itertools import pairwise

from sample_ifc.generator import Construction, Design, rectangle
from sample_ifc.generator import constructions as made
from sample_ifc.generator.design import Storey
from tests.reexports import NUDGE

OUTER = (
    made.CAVITY_WALL,
    Construction("Rendered 300", ((made.MINERAL_WOOL, 0.1), (made.SAND_LIME, 0.2))),
    Construction("Brick 500", ((made.BRICK, 0.5),)),
)
INNER = (
    Construction("Block 100", ((made.SAND_LIME, 0.1),)),
    Construction("Concrete 200", ((made.CONCRETE, 0.2),)),
    Construction("Studs 100", ((made.PLASTERBOARD, 0.025), (made.MINERAL_WOOL, 0.05), (made.PLASTERBOARD, 0.025))),
    Construction("Double 300", ((made.SAND_LIME, 0.125), (made.AIR, 0.05), (made.SAND_LIME, 0.125))),
)
NAMES = ("Living room", "Bedroom", "Kitchen", "Bedroom", "Bathroom", "Garage")


@dataclass
class _Draughtsman:
    """Draws by a seed. Of the positions of walls and openings, that with the number `nudged` is a millimetre off."""

    dice: random.Random
    nudged: int | None
    positions: int = 0

    def at(self, position: float) -> float:
        self.positions += 1
        return position + (NUDGE * (-1) ** self.nudged if self.positions - 1 == self.nudged else 0.0)

    def design(self, spaces: bool) -> Design:
        pick = self.dice.choice
        design = Design("Round", north=pick((0, 0, 22.5, 30, 45, 90, 135)))
        length, depth, outer = pick((6, 8, 9)), pick((5, 6, 8)), pick(OUTER)
        east, north = self.at(length), self.at(depth)
        for n in range(pick((1, 2, 2))):
            storey = design.storey(f"Level {n}", pick((2.5, 2.7, 3.0)), made.FLOOR if n else made.GROUND_FLOOR)
            for wall, side in zip(
                storey.enclose(rectangle(0, 0, east, north), outer), (length, depth) * 2, strict=True
            ):
                width, height, inset = pick((1.0, 1.5)), pick((1.0, 1.5, 1.8)), pick((0.0, 0.3, 0.5))
                for at in pick(((), (inset,), (inset, side - inset - width), ((side - width) / 2,))):
                    at = min(max(self.at(at), 0), wall.axis.length - width - 1e-9)
                    wall.open(made.WINDOW, at, width, height, sill=self.at(pick((0.5, 0.7))))
            self._divide(storey, (length, depth), (east, north))
            storey.rooms = storey.rooms if spaces else []
        if pitch := pick((None, None, 10, 20, 30, 45, 60)):
            design.gable_roof(made.PITCHED_ROOF, pitch, overhang=pick((0, 0.3, 0.5)))
        else:
            design.flat_roof(made.FLAT_ROOF)
        return design

    def _divide(self, storey: Storey, size: tuple[float, float], corner: tuple[float, float]) -> None:
        """A spine wall, and on each side of it one room or two."""
        pick, (east, north) = self.dice.choice, corner
        x, spine = self.at(size[0] / 2 + pick((0, 0, 0.1, 0.2, 0.5))), pick(INNER)
        wall = storey.partition((x, 0), (x, north), spine)
        if pick((True, False)):
            wall.open(made.INNER_DOOR, at=self.at(pick((0.1, 0.45, 1.0))), width=0.9, height=2.0)
        for left, right in ((0, x - spine.thickness / 2), (x + spine.thickness / 2, east)):
            edges = [0.0, north]
            if (shift := pick((None, 0, 0, 0.1, 0.3, 0.5))) is not None:
                y, make = self.at(size[1] / 2 + shift), pick(INNER)
                door = (made.INNER_DOOR, self.at(pick((0.2, 1.0))), 0.9, 2.0)
                storey.partition((left, y), (right, y), make).open(*door)
                edges[1:1] = y - make.thickness / 2, y + make.thickness / 2
            for low, high in list(pairwise(edges))[::2]:
                name = pick(NAMES) if storey.rooms else NAMES[0]
                storey.room(f"{name} {storey.name[-1]}.{len(storey.rooms)}", rectangle(left, low, right, high))


def round_building(seed: int, nudge: int | None = None, spaces: bool = True) -> Design:
    """`nudge` picks one wall or opening that is drawn a millimetre off; the rooms follow their walls."""
    plain = _Draughtsman(random.Random(seed), None)
    design = plain.design(spaces)
    return design if nudge is None else _Draughtsman(random.Random(seed), nudge % plain.positions).design(spaces)
