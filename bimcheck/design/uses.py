"""What each room is for, and whether the building is one that people live in."""

from collections.abc import Mapping
from dataclasses import dataclass

from bimcheck.common.messages import Message
from bimcheck.design.access import Access
from bimcheck.design.elements import Elements
from bimcheck.design.guesses import guess_use, guesses_by_place
from bimcheck.design.measures import plan_area
from bimcheck.library.uses import is_found, use_of
from bimcheck.model.building import Shape, Space
from bimcheck.model.provenance import Input
from bimcheck.project.uses import RESIDENTIAL_USES, WORK_USES, Use

_LEAST_LIVING_SHARE = 0.2  # a caretaker's room or a lounge does not make an office block a dwelling
_SEVERAL = 2  # workplaces; a house may have one office


@dataclass(frozen=True)
class Uses:
    """The use of each room but the voids, by its id."""

    of: Mapping[str, Input[Use]]
    residential: bool


def find_uses(
    spaces: Mapping[str, Space], stated: Mapping[str, Use], elements: Elements, residential: bool | None
) -> Uses:
    """`stated` and `residential` are what the project file says. The rest is from the model's words, or guessed.

    Some words and fixtures mean one thing in a home and another at work, as "Reception" and a sofa do.
    """
    shapes = {id: space.shape for id, space in spaces.items() if space.shape and (id in stated or not space.void)}

    def read(at_work: bool) -> dict[str, Input[Use]]:
        return {
            id: Input(stated[id], "project", Message("design.stated_room"))
            if id in stated
            else _use(spaces[id], shape, elements, at_work)
            for id, shape in shapes.items()
        }

    at_home = read(at_work=False)
    is_all_home = residential is not False and not any(use.value in WORK_USES for use in at_home.values())
    at_work = at_home if is_all_home else read(at_work=True)
    sure = {id: use.value for id, use in at_home.items() if use.value == at_work[id].value}
    if residential is None:
        residential = _is_residential(shapes, {id: use.value for id, use in at_home.items()}, sure)
    uses = at_home if residential else at_work
    if residential and len(sure) < len(uses) and _has_workplaces(sure):
        uses |= {id: at_work[id] for id in _among_workplaces(spaces, sure) if id in uses}
    if any(map(is_found, spaces.values())):
        by_place = guesses_by_place(spaces, {id: uses[id].value if id in uses else None for id in spaces})
        uses |= {id: guess for id, guess in by_place.items() if id not in stated}
    return Uses(uses, residential)


def _use(space: Space, shape: Shape, elements: Elements, at_work: bool) -> Input[Use]:
    told = use_of(space, at_work, plan_area(shape))
    return told if told.source == "model" else _chosen(guess_use(space, shape, elements, at_work), told)


def _chosen(guess: Input[Use] | None, told: Input[Use]) -> Input[Use]:
    """Of a guess and what a found room's shape tells: a bed makes a bedroom of an attic, and a boiler does not."""
    if guess is None or (told.value != "unknown" and guess.value not in (*RESIDENTIAL_USES, "study", "kitchen")):
        return told
    return guess


def _has_workplaces(uses: Mapping[str, Use]) -> bool:
    return sum(use in WORK_USES for use in uses.values()) >= _SEVERAL


def _is_residential(shapes: Mapping[str, Shape], at_home: Mapping[str, Use], sure: Mapping[str, Use]) -> bool:
    """A building is residential unless offices and other workplaces far outweigh its living rooms and bedrooms."""
    uses = sure if _has_workplaces(sure) and "bedroom" not in sure.values() else at_home
    living = sum(shapes[id].inner_volume for id, use in uses.items() if use in RESIDENTIAL_USES)
    working = sum(shapes[id].inner_volume for id, use in uses.items() if use in WORK_USES)
    return living >= _LEAST_LIVING_SHARE * (living + working)


def _among_workplaces(spaces: Mapping[str, Space], sure: Mapping[str, Use]) -> list[str]:
    """The rooms that doors join to several workplaces and to no home: the offices under a block of flats."""
    access = Access(
        spaces.values(), {id: None if space.void else sure.get(id, "unknown") for id, space in spaces.items()}
    )
    groups = access.groups((id for id in access.spaces if id not in access.halls), access.ways)
    told = (({id: sure[id] for id in group if id in sure}, group) for group in groups)
    return [
        id
        for uses, group in told
        if _has_workplaces(uses) and RESIDENTIAL_USES.isdisjoint(uses.values())
        for id in group
    ]
