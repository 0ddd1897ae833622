"""What can be done to a wall, a floor or a door against the sound between rooms, each kind with the least first."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Literal, NamedTuple

from bimcheck.advice.recommendation import quoted_name
from bimcheck.common.messages import Message
from bimcheck.design import Design
from bimcheck.library import Library
from bimcheck.project.edits import Edit, Target
from bimcheck.project.selection import tidy

Key = Literal["lining", "ceiling", "floating_floor", "product", "vents", "layers", "flexible_joints"]
"""Under `[elements]` in the project file."""

FACING: tuple[Key, ...] = ("lining", "ceiling", "floating_floor")
"""These go on the side of one room."""
STRUCTURAL: tuple[Key, ...] = ("layers", "flexible_joints")
"""These change a junction, and so may harm another pair."""


@dataclass(frozen=True)
class SoundMeasure:
    """A value for a key of an element. Of two under one key, the higher `rank` wins."""

    key: Key
    value: Any = field(compare=False)
    text: Message
    rank: int = 0


class Slot(NamedTuple):
    """Where a measure goes. `room` is empty for one on the whole element."""

    element: str
    key: Key
    room: str = ""


Ladder = tuple[SoundMeasure, ...]
Placement = Mapping[Slot, SoundMeasure]


def edits_for(placement: Placement, design: Design) -> tuple[Edit, ...]:
    """A room is called by its name if no other answers to that, else by its id."""

    def edit(slot: Slot, measure: SoundMeasure) -> Edit:
        value = measure.value
        if slot.room:
            name = tidy(design.rooms[slot.room].name)
            value = {
                "facing": name if design.resolver.facing_index.picked(name).keys() == {slot.room} else slot.room,
                **value,
            }
        return Edit(Target("elements", slot.element), slot.key, value, quoted_name(design.elements[slot.element]))

    return tuple(edit(*item) for item in placement.items())


def doors(library: Library) -> Ladder:
    """The library's rated doors."""
    products = (one for one in library.products() if one.category == "door")
    rated = sorted((one.rating.rw + (one.rating.c or 0.0), one.id) for one in products if one.rating)
    return _ladder("product", ((Message("pair_advice.door", index=index, id=id_), id_) for index, id_ in rated))


_Rung = tuple[Message, Any]


def _ladder(key: Key, rungs: Iterable[_Rung]) -> Ladder:
    return tuple(SoundMeasure(key, value, text, rank) for rank, (text, value) in enumerate(rungs))


def _layers(*layers: tuple[str, float]) -> list[dict[str, Any]]:
    return [{"material": name, "thickness": millimetres / 1000} for name, millimetres in layers]


def _boarded(key: Key) -> Ladder:
    def rung(boards: int, wool: int) -> _Rung:
        text = Message("pair_advice.boarded", hung=key == "ceiling", double=boards > 1, wool=wool)
        return text, {"layers": _layers(("plasterboard", 12.5 * boards), ("mineral wool", wool))}

    return _ladder(key, (rung(1, 50), rung(2, 50), rung(2, 100)))


def _tested(key: Key) -> Ladder:
    text = partial(Message, "pair_advice.tested", hung=key == "ceiling")
    return _ladder(key, ((text(gain=gain), {"delta_rw": gain}) for gain in (5, 10, 15)))


def _tested_floor(impact: int, airborne: int) -> _Rung:
    text = Message("pair_advice.tested_floor", impact=impact, airborne=airborne)
    return text, {"delta_lw": impact, "delta_rw": airborne}


def _screed(screed: int, material: str, thickness: int) -> _Rung:
    text = Message("pair_advice.screed", screed=screed, thickness=thickness, material=material)
    return text, {"layers": _layers(("screed", screed), (material, thickness))}


def _masonry(thickness: int) -> _Rung:
    plaster = ("gypsum plaster", 10)
    text = Message("pair_advice.masonry", thickness=thickness)
    return text, _layers(plaster, ("sand-lime brick", thickness), plaster)


def _vent(index: int) -> _Rung:
    return Message("pair_advice.vent", index=index), {"rating": {"dne_w": index, "c": 0, "ctr": 0}}


_WOOL = "impact mineral wool"
_SCREEDS = (_screed(50, "elastified EPS", 20), _screed(50, _WOOL, 20), _screed(60, _WOOL, 30), _screed(80, _WOOL, 50))

ON_HEAVY: Mapping[str, Ladder] = {
    "wall": _boarded("lining"),
    "ceiling": _boarded("ceiling"),
    "floor": _ladder("floating_floor", _SCREEDS),
}
"""By the kind of surface."""
ON_LIGHT: Mapping[str, Ladder] = {
    "wall": _tested("lining"),
    "ceiling": _tested("ceiling"),
    "floor": _ladder("floating_floor", map(_tested_floor, (10, 15, 20, 25), (3, 6, 9, 12))),
}
"""What layers add to a light element is never predicted, so these name the figure to ask of a supplier."""
MASS = _ladder("layers", map(_masonry, (100, 150, 175, 214, 300)))
STRIPS = _ladder("flexible_joints", [(Message("pair_advice.strips"), ["bottom", "top", "sides"])])
VENTS = _ladder("vents", map(_vent, (35, 40, 45, 50)))
