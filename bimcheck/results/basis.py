"""What results of every kind share: verdicts, and what they rest on."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from bimcheck.common.messages import Severity
from bimcheck.model.building import Source

Verdict = Literal["pass", "fail", "not_checked"]
Plain = str | bool | int | float | tuple[str, ...] | None


@dataclass(frozen=True)
class Finding:
    """Something that the architect should know. `ids` are the GlobalIds of the rooms or elements concerned."""

    code: str
    """Stable between releases, unlike the message."""
    severity: Severity
    message: str
    remedy: str
    ids: tuple[str, ...] = ()
    arguments: Mapping[str, Plain] = field(default_factory=dict, compare=False)
    """The names and figures in the message."""


@dataclass(frozen=True)
class Basis:
    """What a value rests on: its weakest source, and a few words on it."""

    source: Source
    note: str


@dataclass(frozen=True)
class Assumption:
    """A default that stood in for evidence. `setting` is the project file's key for it, if it has one."""

    topic: str
    text: str
    setting: str | None = None


@dataclass(frozen=True)
class Setting:
    """Something that the project file says: "noise.street_class" and "3", or 'elements."Door".u_value' and "1.2"."""

    key: str
    value: str
    """As JSON text."""
