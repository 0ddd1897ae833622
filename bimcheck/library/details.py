"""What a model's layers cannot say: frames, foils, fasteners and vents. Only a completed building has these."""

from dataclasses import dataclass, field, replace
from functools import lru_cache

from bimcheck.library.materials import read_material
from bimcheck.library.names import has_word
from bimcheck.library.tables import credit, table
from bimcheck.model.building import Element, Layer, Sourced
from bimcheck.project.overrides import AdditionKey, AdditionValues, SoundValues, Workmanship

TIMBER = 0.13
"""The conductivity of a frame of unknown make, in W/(mK)."""
_INSULATION = 0.08  # W/(mK)
_THINNEST_FRAME = 0.035  # m


@dataclass(frozen=True)
class DetailedLayer(Layer):
    """A layer with the share of its area that is frame, or with the emissivity of a foil that faces it."""

    framing: Sourced[float] | None = None
    framing_conductivity: float = TIMBER
    emissivity: float | None = None


@dataclass(frozen=True)
class Placed:
    """What the project file adds to an element's face in some `rooms`, by their ids; in all, if that is None."""

    key: AdditionKey
    values: AdditionValues
    rooms: frozenset[str] | None
    element: str | None
    """The id of the `AddedElement` that holds its layers."""


@dataclass(frozen=True)
class AddedElement(Element):
    """The layers of a lining, ceiling, floating floor or covering from the project file. The model has no such id."""


@dataclass(frozen=True)
class DetailedElement(Element):
    """An element with what the project file says of how it is put together."""

    workmanship: Workmanship = field(default_factory=Workmanship)
    sound: SoundValues = field(default_factory=SoundValues)
    placed: tuple[Placed, ...] = ()
    """Of two under one key in one room, the later counts."""


def detailed(layer: Layer) -> DetailedLayer:
    return layer if isinstance(layer, DetailedLayer) else DetailedLayer(**vars(layer))


def detailed_element(element: Element) -> DetailedElement:
    return element if isinstance(element, DetailedElement) else DetailedElement(**vars(element))


def with_workmanship(element: Element, values: Workmanship) -> Element:
    """An element with the keys that `values` sets."""
    given = {key: getattr(values, key) for key in values.stated}
    own = detailed_element(element)
    return replace(own, workmanship=replace(own.workmanship, **given))


def with_named_frame(layer: Layer, element: Element) -> Layer:
    """A layer with the usual share of timber, if its name speaks of studs, joists or rafters.

    Such a layer that is given as wood throughout is the frame alone, with air between its members.
    """
    shares = table("defaults")["framing"]
    if element.kind not in shares or (layer.thickness or 0) < _THINNEST_FRAME or not _names_timber(layer.material):
        return layer
    if (own := detailed(layer)).framing:
        return layer
    share = shares[element.kind]
    own = replace(own, framing=Sourced(share, "library", f"{share:.0%} timber in framed layers ({credit(shares)})"))
    if layer.air or not layer.conductivity or layer.conductivity.value < _INSULATION:
        return own
    is_wood = read_material(layer.material).ids[:1] == ("softwood",) and layer.conductivity.source != "project"
    return replace(own, air=True) if is_wood and len(element.layers) > 1 else layer


@lru_cache(maxsize=1024)
def names_metal_frame(name: str) -> bool:
    return has_word(name, "defaults", "words", "metal_frame")


@lru_cache(maxsize=1024)
def _names_timber(name: str) -> bool:
    is_framed = has_word(name, "defaults", "words", "timber_frame")
    return is_framed and not names_metal_frame(name) and not has_word(name, "defaults", "words", "beside_frame")
