"""The table `[facade]`, and what `[rooms]` can say of one room's facade."""

from dataclasses import dataclass
from typing import Literal, get_args

from bimcheck.acoustics import facade
from bimcheck.model.building import Rating
from bimcheck.project.facing import Facing, facing
from bimcheck.project.noise import Level
from bimcheck.project.ratings import product_or_rating
from bimcheck.project.schema import REQUIRED, Invalid, choice, flag, list_of, number, setting, table
from bimcheck.thermal.airflow import NEEDS

_SMALL_ELEMENT = product_or_rating("dne_w")


@dataclass(frozen=True)
class FacadeShape:
    """A gallery, balcony or terrace, as in annex C of EN 12354-3."""

    shape: str = setting(REQUIRED, choice(facade.SHAPES), 'such as "balcony 6" or "closed terrace"')
    sight_height: float = setting(0.0, number(0, 10), "where the line of sight from the street meets the facade, in m")
    absorption: float = setting(0.0, number(0, 1), "αw of the soffit overhead")


def _shape_term(value: object) -> float:
    if not isinstance(value, dict):
        return number(-1, 7)(value)
    given = table(FacadeShape)(value)
    try:
        return facade.shape_term(given.shape, given.sight_height, given.absorption)
    except ValueError as error:
        raise Invalid(f"does not fit the shape: {error}", "sight_height") from None


def _shutter_box(value: object) -> str | Rating | Literal[False]:
    return False if value is False else _SMALL_ELEMENT(value)


@dataclass(frozen=True)
class PlaneValues:
    """What lies before some planes. Each is None where the entry does not set it."""

    facing: Facing | None = setting(None, facing, 'which planes: a direction or "roof"; else all', '"south"')
    shape_term: float | None = setting(None, _shape_term, "ΔLfs in dB, or a shape", "1")
    access_gallery: bool | None = setting(None, flag, "whether an access gallery runs along them", "true")
    buffer: bool | None = setting(None, flag, "whether a closed veranda that is not modelled covers them", "true")


@dataclass(frozen=True)
class FacadeSettings:
    """How facades are calculated."""

    edition: facade.Edition = setting(2000, choice(get_args(facade.Edition)), "of EN 12354-3: 2000 or 2017")
    shape_term: float = setting(
        0.0, _shape_term, 'ΔLfs on every plane, in dB, or `{ shape = "balcony 6", sight_height = 2, absorption = 0.6 }`'
    )
    shutter_box: str | Rating | Literal[False] | None = setting(
        None, _shutter_box, "the box over every window: a product or a rating", "{ dne_w = 44, c = -1, ctr = -1 }"
    )
    planes: tuple[PlaneValues, ...] = setting(
        (),
        list_of(table(PlaneValues)),
        "what lies before the planes that face one way",
        '[{ facing = "north", access_gallery = true }]',
    )


@dataclass(frozen=True)
class RoomFacadeValues:
    """The keys of an entry under `[rooms]` that concern the facade. Each is None where the entry does not set it."""

    vent: str | Rating | None = setting(None, _SMALL_ELEMENT, "the room's vents: a product or a rating")
    vents: float | None = setting(None, number(0, 100), "how many it has, or their length over the tested length")
    vent_facing: Facing | None = setting(None, facing, 'the plane that holds them: a direction or "roof"')
    ventilated_as: str | None = setting(None, choice(NEEDS), 'its kind under NBN D 50-001, such as "open kitchen"')
    shutter_box: str | Rating | Literal[False] | None = setting(
        None, _shutter_box, "the box over each of its windows: a product, a rating or false"
    )
    shape_term: float | None = setting(None, _shape_term, "ΔLfs on the room's planes, in dB, or a shape")
    planes: tuple[PlaneValues, ...] | None = setting(None, list_of(table(PlaneValues)), "as `facade.planes`")
    levels: tuple[Level, ...] | None = setting(None, list_of(table(Level)), "as `noise.levels`")
    buffer: bool | None = setting(None, flag, "whether it is a veranda or attic through which noise reaches others")
    missing_element: str | Rating | None = setting(
        None, product_or_rating("rw"), "what stands where its facade has no element: a product or a rating"
    )
    empty_opening: str | Rating | None = setting(
        None, product_or_rating("rw"), "what fills the empty openings in its facade: a product or a rating"
    )
