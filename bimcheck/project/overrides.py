"""The tables `[materials]`, `[elements]` and `[rooms]`: what the user says of things in the model.

Each key is a selector: a GlobalId, a name, a type's name, or a pattern with `*` and `?`.

    [elements]
    "Window 1200" = { u_value = 1.1, rating = { rw = 38, c = -2, ctr = -5 } }
"""

from dataclasses import dataclass, field, fields
from typing import Any, Generic, Literal, TypeVar, get_args

from bimcheck.model.building import ElementKind, Rating
from bimcheck.project.facade import RoomFacadeValues
from bimcheck.project.ratings import rating, spectrum
from bimcheck.project.schema import (
    REQUIRED,
    Invalid,
    choice,
    flag,
    list_of,
    number,
    one_or_more,
    setting,
    table,
    text,
    whole_number,
)
from bimcheck.project.uses import Use

T = TypeVar("T", covariant=True)

Edge = Literal["bottom", "top", "sides"]
AdditionKey = Literal["lining", "ceiling", "floating_floor", "covering"]


@dataclass(frozen=True)
class Override(Generic[T]):
    """One entry: what it selects, what it says of that, and its line in the project file; negative for an edit."""

    selector: str
    values: T
    line: int = field(default=0, compare=False)


@dataclass(frozen=True)
class MaterialValues:
    """What a material of the model is. A value that is given beats that of `material`."""

    material: str | None = setting(None, text, "the id of a material in the library")
    conductivity: float | None = setting(None, number(0.001, 500), "W/mK")
    density: float | None = setting(None, number(5, 25_000), "kg/m³")
    specific_heat: float | None = setting(None, number(100, 5000), "J/kgK")
    wave_speed: float | None = setting(None, number(100, 7000), "of longitudinal waves, in m/s")
    loss_factor: float | None = setting(None, number(0.0001, 1), "the internal loss factor")
    dynamic_stiffness: float | None = setting(None, number(0.1, 1000), "of a resilient layer, in MN/m³")
    framing: float | None = setting(None, number(0, 0.9), "the share of the layer's area that is studs or joists")
    framing_conductivity: float | None = setting(None, number(0.01, 500), "W/mK of that frame; else 0.13, as timber")
    emissivity: float | None = setting(None, number(0.01, 1), "of a foil that faces this air layer")


@dataclass(frozen=True, kw_only=True)
class LayerValues(MaterialValues):
    """One layer of a construction."""

    thickness: float = setting(REQUIRED, number(0.00001, 3), "in m")

    def __post_init__(self) -> None:
        if self.material is None and (self.conductivity is None or self.density is None):
            raise Invalid("needs a `material`, or a `conductivity` and a `density`.")


@dataclass(frozen=True)
class Fasteners:
    """Wall ties or screws through the insulation. The defaults are those of Belgian practice for ties (recalled)."""

    count: float = setting(5.0, number(0, 100), "per m²")
    section: float = setting(13.0, number(0.1, 2000), "of each, in mm²")
    conductivity: float = setting(50.0, number(0.1, 500), "W/mK: steel 50, stainless steel 17")
    penetration: float = setting(1.0, number(0, 1), "the share of the insulation's thickness that they cross")

    @property
    def area(self) -> float:
        """The section in m²."""
        return self.section * 1e-6


@dataclass(frozen=True, kw_only=True)
class Workmanship:
    """How an element's layers are put together."""

    cavity_openings: float | None = setting(
        None, number(0, 1e6), "of its outermost air layer to outdoors, in mm² per m of wall or per m² of roof"
    )
    air_gaps: int | None = setting(
        None, whole_number(0, 2), "in the insulation: 0 none, 1 right through it, 2 with air circulating too"
    )
    fasteners: Fasteners | None = setting(
        None, table(Fasteners), "`{ count = 5, section = 13, conductivity = 50, penetration = 1 }`: per m², mm², W/mK"
    )
    rain: float | None = setting(None, number(0, 20), "on an inverted roof, in mm a day in winter; 2 in Belgium")
    tolerance: bool | None = setting(None, flag, "true takes 0.10 m²K/W off for workmanship (NBN B 62-002:2008)")

    @property
    def stated(self) -> list[str]:
        """Which of these keys are given."""
        return [key.name for key in fields(Workmanship) if getattr(self, key.name) is not None]


@dataclass(frozen=True)
class AdditionValues:
    """A lining, ceiling, floating floor or covering that the model lacks. Tested figures beat those of `layers`."""

    facing: tuple[str, ...] | None = setting(None, one_or_more(text), "the rooms that get it; else all that face it")
    layers: tuple[LayerValues, ...] | None = setting(
        None, list_of(table(LayerValues), least=1), "from the room towards the element"
    )
    delta_rw: float | None = setting(None, number(-20, 40), "its tested ΔRw, in dB")
    delta_lw: float | None = setting(None, number(0, 50), "its tested ΔLw, in dB")

    def __post_init__(self) -> None:
        if self.layers is None and self.delta_rw is None and self.delta_lw is None:
            raise Invalid("needs `layers`, or a tested `delta_rw` or `delta_lw`.")


@dataclass(frozen=True)
class FrameJunctions:
    """The junctions of a frame or solid timber element, as ISO 10848 measures them."""

    straight: float = setting(REQUIRED, number(0, 60), "Dv,ij,n at 500 Hz of a path that runs on in one plane, in dB")
    corner: float = setting(REQUIRED, number(0, 60), "the same of a path that turns the corner")
    leaf_rw: float | None = setting(None, number(10, 70), "Rw of the leaf that faces the room, in dB")


@dataclass(frozen=True)
class PartitionVents:
    """Vents or ducts through a wall or floor between two rooms."""

    rating: Rating = setting(REQUIRED, rating("dne_w"), "of each: `{ dne_w = 39, c = 0, ctr = -2 }`")
    count: int = setting(1, whole_number(0, 100), "between each two rooms that the element parts")


def _times(value: object) -> tuple[float, ...]:
    return list_of(number(0.001, 10), least=16, most=16)(value)


_ADDITIONS = one_or_more(table(AdditionValues))


@dataclass(frozen=True, kw_only=True)
class SoundValues:
    """What the sound between rooms needs of an element, and models do not hold."""

    lining: tuple[AdditionValues, ...] | None = setting(
        None,
        _ADDITIONS,
        'on a wall: `{ facing = "Bedroom", layers = [...] }` or `{ delta_rw = 12 }`, or a list of such',
    )
    ceiling: tuple[AdditionValues, ...] | None = setting(None, _ADDITIONS, "under a floor or roof; written as `lining`")
    floating_floor: tuple[AdditionValues, ...] | None = setting(
        None, _ADDITIONS, "on a floor; written as `lining`, or `{ delta_lw = 24, delta_rw = 6 }`"
    )
    covering: tuple[AdditionValues, ...] | None = setting(None, _ADDITIONS, "on a floor: `{ delta_lw = 18 }`")
    flexible_joints: tuple[Edge, ...] | None = setting(
        None, one_or_more(choice(get_args(Edge))), 'its edges with a resilient strip: `["bottom", "top", "sides"]`'
    )
    joint_load: float | None = setting(None, number(0, 1e4), "on those strips, in kN/m²; else over 750, the worst")
    tied: bool | None = setting(None, flag, "true if ties or mortar join the leaves of a double wall")
    vents: PartitionVents | None = setting(
        None, table(PartitionVents), "through it between rooms: `{ count = 1, rating = { dne_w = 39, ctr = -2 } }`"
    )
    ln_w: float | None = setting(None, number(10, 120), "the tested Ln,w of a floor, in dB")
    ln_w_without_ceiling: float | None = setting(None, number(10, 120), "the same without its ceiling, for flanking")
    dnf_w: float | None = setting(None, number(10, 100), "the tested Dn,f,w of a light flanking element, in dB")
    frame_junctions: FrameJunctions | None = setting(
        None,
        table(FrameJunctions),
        "Dv,ij,n of a timber or steel frame: `{ straight = 22, corner = 18, leaf_rw = 31 }`",
    )
    lab_reverberation_time: tuple[float, ...] | None = setting(
        None, _times, "Ts as measured with its `rating` or `spectrum`, in s, in 16 third-octaves from 100 Hz"
    )

    @property
    def sound_keys(self) -> dict[str, Any]:
        """Those of these keys that are given, with their values."""
        return {key.name: value for key in fields(SoundValues) if (value := getattr(self, key.name)) is not None}

    @property
    def additions(self) -> list[tuple[AdditionKey, AdditionValues]]:
        return [(key, one) for key in get_args(AdditionKey) for one in getattr(self, key) or ()]


@dataclass(frozen=True)
class ElementValues(SoundValues, Workmanship):
    """What a wall, roof, window or door is. A value that is given beats that of `product` and of `layers`."""

    kind: ElementKind | None = setting(None, choice(get_args(ElementKind)), "select only elements of this kind")
    product: str | None = setting(None, text, "the id of a product in the library")
    layers: tuple[LayerValues, ...] | None = setting(
        None, list_of(table(LayerValues), least=1), "the build-up, from the inside out"
    )
    from_layers: bool | None = setting(None, flag, "true sets aside the U-value and rating that the model declares")
    u_value: float | None = setting(None, number(0.01, 10), "W/m²K, of the whole element with its surface resistances")
    rating: Rating | None = setting(None, rating("rw"), "`{ rw = 38, c = -2, ctr = -5 }`, in dB")
    spectrum: Rating | None = setting(None, spectrum, "R in 5 octaves from 125 Hz or 16 third-octaves from 100 Hz")
    g_value: float | None = setting(None, number(0, 1), "the solar factor of the glass")
    glazed_fraction: float | None = setting(None, number(0, 1), "the share of the opening that is glass")
    glazing_u_value: float | None = setting(None, number(0.1, 10), "Ug in W/m²K, of the glass alone")
    party_wall: bool | None = setting(None, flag, "true if another building stands against it: no loss, no facade")

    def __post_init__(self) -> None:
        if self.rating and self.spectrum:
            raise Invalid("gives the rating too. Keep either `spectrum` or `rating`.", "spectrum")
        if self.u_value and self.stated:
            raise Invalid("corrects a U-value that comes from layers. Keep either it or `u_value`.", self.stated[0])


def _dwelling(value: object) -> str | bool:
    if value is True:
        raise ValueError('must be the name of a dwelling, such as "Flat 1", or false for a shared room.')
    return value if value is False else text(str(value) if isinstance(value, int) else value)


@dataclass(frozen=True)
class RoomValues(RoomFacadeValues):
    """What a room is."""

    use: Use | None = setting(None, choice(get_args(Use)), "what the room is for")
    heated: bool | None = setting(None, flag, "whether it is heated, whatever its use")
    dwelling: str | bool | None = setting(None, _dwelling, "the name of its dwelling, or false for a shared room")
    air_changes: float | None = setting(None, number(0, 50), "per hour with outdoors, if it is not heated")
    extra_bridges: float | None = setting(None, number(0, 1000), "W/K through its balconies and point thermal bridges")


def material_values(value: object) -> MaterialValues:
    """An entry under `[materials]`. A text alone is its `material`."""
    return MaterialValues(material=text(value)) if isinstance(value, str) else table(MaterialValues)(value)


def element_values(value: object) -> ElementValues:
    """An entry under `[elements]`. A text alone is its `product`."""
    return ElementValues(product=text(value)) if isinstance(value, str) else table(ElementValues)(value)


def room_values(value: object) -> RoomValues:
    """An entry under `[rooms]`. A text alone is its `use`."""
    return RoomValues(use=choice(get_args(Use))(value)) if isinstance(value, str) else table(RoomValues)(value)
