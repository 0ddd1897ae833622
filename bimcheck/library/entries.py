"""What the library holds: materials, which make layers, and products, which are rated as a whole."""

from dataclasses import dataclass
from typing import Literal

from bimcheck.model.building import Rating

Category = Literal["glazing", "window", "door", "roof", "wall", "floor", "vent", "shutter box"]
Status = Literal["checked", "recalled", "declared", "calculated"]
"""Checked against the source; recalled from it; declared by the user or a manufacturer; or predicted."""


@dataclass(frozen=True)
class Credit:
    """Where figures come from."""

    source: str
    status: Status

    def __str__(self) -> str:
        return f"{self.source}; {self.status}"


@dataclass(frozen=True)
class Material:
    """Design values in W/(mK), kg/m³ and J/(kgK). The id is the material's name."""

    id: str
    conductivity: float
    density: float
    specific_heat: float
    credit: Credit
    acoustic_credit: Credit
    """Of `wave_speed`, `loss_factor` and `dynamic_stiffness`."""
    description: str = ""
    form: Literal["solid", "air", "film"] = "solid"
    """A film is a membrane or a coat of paint: it is never the body of an element."""
    wave_speed: float | None = None
    """Of longitudinal waves, in m/s."""
    loss_factor: float | None = None
    dynamic_stiffness: float | None = None
    """In MN/m³, of a layer of `thickness`."""
    thickness: float | None = None

    @property
    def category(self) -> Literal["material"]:
        return "material"

    @property
    def name(self) -> str:
        return self.id

    @property
    def air(self) -> bool:
        return self.form == "air"

    def stiffness_at(self, thickness: float | None) -> float | None:
        """s' of a layer so many metres thick, in MN/m³: inversely as the thickness. None if it is not resilient."""
        if self.dynamic_stiffness and self.thickness and thickness:
            return self.dynamic_stiffness * self.thickness / thickness
        return self.dynamic_stiffness


@dataclass(frozen=True)
class Product:
    """A glazing, window, vent and so on. What is None is not known, and leaves an element's own value as it is."""

    id: str
    category: Category
    credit: Credit
    acoustic_credit: Credit
    """Of `rating`."""
    description: str = ""
    rating: Rating | None = None
    """Rw (C; Ctr); for a vent or a shutter box, Dn,e,w (C; Ctr)."""
    sum_only: bool = False
    """Only Rw + Ctr is known: `rating.rw` holds it, with a Ctr of 0."""
    u_value: float | None = None
    """In W/(m²K); for a glazing, of the glass alone."""
    g_value: float | None = None
    glazed_fraction: float | None = None
    mass: float | None = None
    """In kg/m²."""

    @property
    def atr(self) -> float | None:
        """Rw + Ctr or Dn,e,w + Ctr, in dB."""
        return None if self.rating is None or self.rating.ctr is None else self.rating.rw + self.rating.ctr


Entry = Material | Product
