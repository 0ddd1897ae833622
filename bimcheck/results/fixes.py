"""What should change to save energy, with the computed effect of each change on heat and on sound."""

from dataclasses import dataclass
from typing import Literal

Measure = Literal[
    "insulation", "glazing", "airtightness", "heat_recovery", "junctions", "screens", "heating", "photovoltaics"
]


@dataclass(frozen=True)
class Shift:
    """A figure of a dwelling before and after a change."""

    name: str
    unit: str
    before: float
    after: float
    code: str = ""
    """For programs: heating_need, primary_energy, e_level and so on, as in a requirement."""


@dataclass(frozen=True)
class SoundShift:
    """The least margin of a room's facade, in dB, before and after a change. Under 0 it fails."""

    space: str
    before: float
    after: float


@dataclass(frozen=True)
class Improvement:
    """One change to the design, tried on its own."""

    measure: Measure
    advice: str
    lines: str
    """To add at the end of the project file."""
    replaces: tuple[str, ...]
    """The settings to take out of the project file first, as `table.key`."""
    shifts: tuple[Shift, ...]
    """The heating need, then the indicators."""
    sound: tuple[SoundShift, ...] = ()
    """The rooms whose facade it changes."""
    warning: str | None = None
    """What it costs in sound, and the limits that it would break."""


@dataclass(frozen=True)
class ElementFix:
    """What brings elements of one kind under their maximum U-value. `code` is that of the requirement."""

    code: str
    elements: tuple[str, ...]
    advice: str
    lines: str
    """To add at the end of the project file; empty if nothing was found that passes."""
    after: float | None
    """The requirement's value with the lines, in W/(m²K)."""
    sound: tuple[SoundShift, ...] = ()
    warning: str | None = None


@dataclass(frozen=True)
class Fixes:
    """A dwelling's failing elements, and its possible improvements by the primary energy that they save."""

    elements: tuple[ElementFix, ...] = ()
    improvements: tuple[Improvement, ...] = ()
