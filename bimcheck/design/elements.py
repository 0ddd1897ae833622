"""Elements and layers with the values that are calculated with. The model's own are `Element` and `Layer`."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from bimcheck.common.hashing import hashed_once
from bimcheck.common.messages import Notice
from bimcheck.model.building import ElementKind, Rating
from bimcheck.model.provenance import Input
from bimcheck.project.overrides import AdditionKey, AdditionValues, ElementValues, Override, SoundValues, Workmanship

FILLINGS = ("window", "door", "curtain_wall")
"""The kinds of element that are known by their ratings as a whole, not by their layers."""
LAYER_VALUES = ("conductivity", "density", "specific_heat", "wave_speed", "loss_factor", "dynamic_stiffness")
TIMBER = 0.13
"""The conductivity of a frame of unknown make, in W/(mK)."""

Claim = tuple[int, Override[ElementValues]]
"""An entry under `[elements]`, and how strongly it selects an element."""


@dataclass(frozen=True)
class ResolvedLayer:
    """One material in an element. Units are those of `Layer`."""

    material: str
    thickness: float | None
    conductivity: Input[float] | None = None
    density: Input[float] | None = None
    specific_heat: Input[float] | None = None
    air: bool = False
    wave_speed: Input[float] | None = None
    loss_factor: Input[float] | None = None
    dynamic_stiffness: Input[float] | None = None
    framing: Input[float] | None = None
    """The share of its area that is frame."""
    framing_conductivity: float = TIMBER
    emissivity: float | None = None
    """Of a foil that faces it."""


@dataclass(frozen=True)
class Placed:
    """What the project file adds to an element's face in some `rooms`, by their ids; in all, if that is None."""

    key: AdditionKey
    values: AdditionValues
    rooms: frozenset[str] | None
    element: "ResolvedElement | None"
    """It holds the added layers, under an id that the model does not have."""


@hashed_once
@dataclass(frozen=True)
class ResolvedElement:
    """A wall, slab, window and so on. The first fields are as in `Element`."""

    id: str
    name: str
    kind: ElementKind
    type_name: str = ""
    layers: tuple[ResolvedLayer, ...] = ()
    u_value: Input[float] | None = None
    u_value_is_bare: bool = False
    g_value: Input[float] | None = None
    glazed_fraction: Input[float] | None = None
    rating: Input[Rating] | None = None
    glazing_u_value: Input[float] | None = None
    order_is_guess: bool = False
    """Its layers differ from one side to the other, and the model does not say which side is which."""
    is_believed: bool = False
    """Its layers need not stand by themselves: the project file gives them, or it mostly lies on another element."""
    workmanship: Workmanship = Workmanship()  # noqa: RUF009
    sound: SoundValues = SoundValues()  # noqa: RUF009
    """Without the linings and the like, which are `placed`."""
    placed: tuple[Placed, ...] = ()
    """Of two under one key in one room, the later counts."""
    party_wall: bool | None = None
    claims: tuple[Claim, ...] = field(default=(), compare=False)
    """The entries that select it. The one that wins comes last."""
    findings: tuple[Notice, ...] = field(default=(), compare=False)
    """What in those came to nothing."""

    @property
    def claim(self) -> int:
        """How strongly the project file selects it. An entry with a weaker selector may change nothing."""
        return self.claims[-1][0] if self.claims else 0

    @property
    def label(self) -> str:
        """What its construction is called."""
        return self.type_name or self.name or self.kind


Elements = Mapping[str, ResolvedElement]
"""By id."""
