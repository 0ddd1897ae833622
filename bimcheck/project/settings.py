"""`Project`: all that the user says of a building."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from pathlib import Path
from typing import Any

from bimcheck.project.acoustics import Acoustics
from bimcheck.project.building import BuildingSettings
from bimcheck.project.climate import ClimateSettings
from bimcheck.project.comfort import ComfortSettings
from bimcheck.project.concepts import ConceptSettings
from bimcheck.project.energy import EnergySettings
from bimcheck.project.envelope import EnvelopeSettings
from bimcheck.project.facade import FacadeSettings
from bimcheck.project.heat_load import HeatLoadSettings
from bimcheck.project.noise import Noise
from bimcheck.project.overrides import ElementValues, MaterialValues, Override, RoomValues
from bimcheck.project.rules import Rules
from bimcheck.project.services import Services
from bimcheck.project.site import Site
from bimcheck.project.sun import SunSettings
from bimcheck.project.surroundings import Surroundings
from bimcheck.project.systems import Systems
from bimcheck.project.ventilation import Ventilation

FORMAT = 1


@dataclass(frozen=True)
class Project:
    """The tables of the project file, by their names there."""

    noise: Noise = field(default_factory=Noise)
    rules: Rules = field(default_factory=Rules)
    ventilation: Ventilation = field(default_factory=Ventilation)
    facade: FacadeSettings = field(default_factory=FacadeSettings)
    acoustics: Acoustics = field(default_factory=Acoustics)
    concepts: ConceptSettings = field(default_factory=ConceptSettings)
    services: Services = field(default_factory=Services)
    comfort: ComfortSettings = field(default_factory=ComfortSettings)
    surroundings: Surroundings = field(default_factory=Surroundings)
    energy: EnergySettings = field(default_factory=EnergySettings)
    envelope: EnvelopeSettings = field(default_factory=EnvelopeSettings)
    sun: SunSettings = field(default_factory=SunSettings)
    climate: ClimateSettings = field(default_factory=ClimateSettings)
    systems: Systems = field(default_factory=Systems)
    heat_load: HeatLoadSettings = field(default_factory=HeatLoadSettings)
    site: Site = field(default_factory=Site)
    building: BuildingSettings = field(default_factory=BuildingSettings)
    materials: tuple[Override[MaterialValues], ...] = ()
    elements: tuple[Override[ElementValues], ...] = ()
    rooms: tuple[Override[RoomValues], ...] = ()
    given: frozenset[str] = frozenset()
    """The keys that the file sets, as `table.key`. All else is an assumption."""
    path: Path | None = field(default=None, compare=False)
    lines: Mapping[str, int] = field(default_factory=dict, compare=False)
    """The line of each key in `given`."""
    stated: tuple[tuple[str, str], ...] = field(default=(), compare=False)
    """Every key in the file, overrides too, with its value as text."""

    @property
    def folder(self) -> Path:
        """Where the paths in the project file start from."""
        return self.path.parent if self.path else Path()

    @property
    def summary(self) -> str:
        """What the file sets, in a few words; empty if nothing."""
        counts = {"materials": len(self.materials), "elements": len(self.elements), "rooms": len(self.rooms)}
        overrides = [f"{n} {'entry' if n == 1 else 'entries'} under [{name}]" for name, n in counts.items() if n]
        return ", ".join([*sorted(self.given), *overrides])

    def place(self, line: int | None) -> str:
        """The file and a line in it, to start a message with."""
        return f"{self.path or 'The project file'}{f', line {line}' if line and line > 0 else ''}"


TABLES: dict[str, Any] = {f.name: f.default_factory for f in fields(Project) if is_dataclass(f.default_factory)}
"""The class of each table of settings, by its name."""
