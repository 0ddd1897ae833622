"""The sound insulation between two rooms."""

from dataclasses import dataclass
from typing import Literal

from bimcheck.model.building import Point
from bimcheck.results.basis import Basis, Verdict
from bimcheck.results.facade import Spectrum
from bimcheck.results.figures import decimals_for
from bimcheck.results.units import Area, Decibels, Metres, Share

PathKind = Literal["Dd", "Ff", "Fd", "Df"]


@dataclass(frozen=True)
class PairJunction:
    """A junction that both rooms touch. `start` and `end` are in the model's world coordinates."""

    kind: str
    """cross, t, corner, thickness_change, light_facade, light_double_wall, flexible or parted."""
    length: Metres
    """Between the rooms' inner faces."""
    start: Point
    end: Point


@dataclass(frozen=True)
class SoundPath:
    """One way for sound, from a surface of the source room to one of the receiver, by their indices."""

    kind: PathKind
    """The first letter is the element in the source room: D the separating one, F a flanking one."""
    source_surface: int
    receiver_surface: int
    junction: int | None
    """An index in the pair's junctions; None for a direct path."""
    kij: Decibels | None
    """The vibration reduction index."""
    value: Decibels
    """Rij,w of an airborne path, or Ln,ij,w of an impact path."""
    share: Share
    """Its part of the sound."""
    name: str | None = None
    """Of an opening in the surface, such as "transfer opening"; None for a path through the surface itself."""


@dataclass(frozen=True)
class PairLimit:
    """A figure held against a rule. A margin under 0 fails, whichever way the limit points."""

    sound: Literal["airborne", "impact"]
    quantity: str
    """As the rule names it: "DnT,w + C"."""
    value: Decibels | None
    limit: Decibels
    margin: Decibels | None
    verdict: Verdict
    case: str
    """The line of the rule that applies, in words."""

    @property
    def figures(self) -> str:
        """As in "DnT,w + C 51.0 dB, needs 54 (-3.0)"."""
        asked = f"{'at most' if self.sound == 'impact' else 'needs'} {self.limit:g}"
        if self.value is None or self.margin is None:
            return f"{self.quantity} not checked, {asked}"
        decimals = decimals_for(self.margin, 1)
        return f"{self.quantity} {self.value:.{decimals}f} dB, {asked} ({self.margin:+.{decimals}f})"


@dataclass(frozen=True)
class PairFix:
    """What makes a pair pass."""

    advice: str
    """The dominant path, the change, and what it does to heat."""
    elements: tuple[str, ...]
    """The ids of the elements that it changes."""
    lines: str
    """To add at the end of the project file; empty if nothing was found that passes."""
    margin: Decibels | None
    """The pair's least margin once they are added."""


@dataclass(frozen=True)
class Pair:
    """Sound from one room to another (EN 12354-1 and -2). The figures are None where it cannot be predicted."""

    source: str
    """The id of the room where the sound is made."""
    receiver: str
    area: Area
    """The inner area that they share; 0 where they meet only along an edge."""
    junctions: tuple[PairJunction, ...]
    r_w: Decibels | None = None
    """The apparent index R'w."""
    dnt_w: Decibels | None = None
    """DnT,w, whose adaptation terms are `c` and `ctr`."""
    c: Decibels | None = None
    ctr: Decibels | None = None
    ln_w: Decibels | None = None
    """L'n,w."""
    lnt_w: Decibels | None = None
    """L'nT,w. None too where no impact path leads to the receiver, as when it lies above."""
    airborne_paths: tuple[SoundPath, ...] = ()
    """The strongest first, as in `impact_paths`."""
    impact_paths: tuple[SoundPath, ...] = ()
    dnt: Spectrum | None = None
    """DnT in each band, as `lnt` is L'nT; from the detailed model."""
    lnt: Spectrum | None = None
    basis: Basis | None = None
    """The model that was used, and the weakest source among the paths that matter."""
    airborne_gap: str | None = None
    """Why there is no `dnt_w`, and what to supply."""
    impact_gap: str | None = None
    """Likewise, where there are impact paths but no `lnt_w`."""
    status: Verdict = "not_checked"
    status_reason: str = ""
    limits: tuple[PairLimit, ...] = ()
    """Those that apply to it."""
    fix: PairFix | None = None
    """None unless it fails."""
    remark: str = ""
    """`status_reason` without the figures of the limits."""

    @property
    def margin(self) -> float | None:
        """The least of its limits' margins, in dB; None if none could be checked."""
        return min((limit.margin for limit in self.limits if limit.margin is not None), default=None)

    @property
    def rests_on_assumptions(self) -> bool:
        return self.basis is not None and self.basis.source == "assumption"


@dataclass(frozen=True)
class WorstPair:
    """Of a room's pairs one way, that with the least margin, or else with the least DnT,w; in short."""

    pair: int
    """An index in `Results.pairs`."""
    other: str
    """The other room, for people."""
    dnt_w: Decibels | None
    lnt_w: Decibels | None
    margin: Decibels | None
    status: Verdict
    status_reason: str
    rests_on_assumptions: bool
    advice: str | None
    """That of its fix."""
