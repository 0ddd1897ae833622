"""What a lining, outside insulation or a floating floor does to the core that carries it."""

from collections.abc import Iterator
from dataclasses import dataclass

from bimcheck.acoustics import floating, linings
from bimcheck.acoustics.linings import Gain
from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.evaluation.elements.construction import Added
from bimcheck.project.acoustics import Acoustics

_NO_GAIN = Gain(0.0, 0.0, 0.0)
_THINNEST_SCREED = 0.03  # m
_LIGHTEST_SCREED = 1500.0  # kg/m³
_FITTED_WALLS = (150.0, 600.0)  # kg/m²; our reading of "about 350"
_LEFT_OUT = {
    "cladding": "a cladding before an air gap is not airtight",
    "frame": "a frame or a second leaf beside it is never predicted",
}


@dataclass(frozen=True)
class Float:
    """A floating slab of `mass` kg/m² on a `stiffness` in MN/m³."""

    slab: floating.Slab
    mass: float
    stiffness: float

    @property
    def resonance(self) -> float:
        return floating.resonance(self.stiffness, self.mass)


@dataclass(frozen=True)
class Effect:
    """The gain in airborne insulation from what is on one face, and a few words on how it was found."""

    name: str
    gain: Gain
    how: str
    findings: tuple[Notice, ...] = ()
    assumed: bool = False
    floats: Float | None = None


def effect_of(added: Added, mass: float, index: float, settings: Acoustics) -> Effect | None:
    """The effect on a core of `mass` kg/m² whose bare Rw is `index`. None if there is nothing to say."""
    if added.kind == "lining":
        return _lining(added, mass, index)
    if added.kind == "outside insulation":
        return _outside_insulation(added, mass, index, settings)
    if added.kind == "floating floor":
        return _floating_floor(added, index)
    if reason := _LEFT_OUT.get(added.kind):
        return Effect(added.kind, _NO_GAIN, "left out", (codes.LAYERS_LEFT_OUT(reason=reason),))
    return None


def out_of_range(formula: str, quantity: str, value: float, limits: tuple[float, float], unit: str) -> Iterator[Notice]:
    """The finding for a value outside the limits of a formula, if it is."""
    low, high = limits
    if not low <= round(value, 6) <= high:
        yield codes.OUT_OF_RANGE(formula=formula, quantity=quantity, value=value, low=low, high=high, unit=unit)


def _lining(added: Added, mass: float, index: float) -> Effect:
    porous = any(stratum.porous for stratum in added.soft)
    stiffness = None if added.has_air else _stiffness(added)
    stands_free = stiffness is None
    if stiffness is None:
        depth = sum(one.ply.thickness for one in added.gap if one.soft and (one.ply.air or one.porous))
        if not depth:
            finding = _no_stiffness(added, "the lining is given the worst loss of ISO 12354-1")
            return Effect("lining", _flat(linings.WORST_LINING), "the worst case", (finding,), assumed=True)
        stiffness = linings.cavity_stiffness(depth)
    resonance = linings.resonance(stiffness, mass, added.mass)
    gain = linings.lining_improvement(resonance, index)
    how = f"{'standing free' if stands_free else 'bonded'}, resonance at {resonance:.0f} Hz"
    if stands_free and not porous and gain > 0:
        finding = codes.LAYERS_LEFT_OUT(
            reason="a lining gains only where its cavity has a porous filling, such as wool"
        )
        return Effect("lining", _NO_GAIN, "over an empty cavity", (finding,))
    findings = [*_bare_range(index), *([codes.LINING_GAIN()] if gain > 0 else [])]
    return Effect("lining", _flat(gain), how, tuple(findings), _is_assumed(added))


def _outside_insulation(added: Added, mass: float, index: float, settings: Acoustics) -> Effect:
    fixing = settings.outside_insulation
    foam = all(stratum.known_as not in ("", "insulation") and not stratum.porous for stratum in added.soft)
    system: linings.System = "studs" if fixing == "studs" else "foam" if foam else "mineral wool"
    stiffness = _stiffness(added)
    if system == "studs" and (depth := sum(one.ply.thickness for one in added.soft if one.porous)):
        stiffness = linings.cavity_stiffness(depth)
    if stiffness is None:
        finding = _no_stiffness(added, "the outside insulation is given the worst loss of ISO 12354-1")
        return Effect(added.kind, linings.worst_outside_improvement(system), "the worst case", (finding,), assumed=True)
    resonance = linings.resonance(stiffness, mass, added.mass)
    gain = linings.outside_improvement(resonance, system)
    if fixing == "anchored":
        gain = linings.with_anchors(gain)
    if fixing != "studs":
        gain = linings.with_glued_share(gain, settings.glued_share)
    findings = out_of_range("The fit for outside insulation", "a wall", mass, _FITTED_WALLS, "kg/m²")
    how = f"{'on studs' if fixing == 'studs' else f'{fixing} {system}'}, resonance at {resonance:.0f} Hz"
    return Effect(added.kind, linings.on_site(gain, resonance, index), how, tuple(findings), _is_assumed(added))


def _floating_floor(added: Added, index: float) -> Effect:
    stiffness = _stiffness(added)
    if stiffness is None:
        finding = _no_stiffness(added, "it is taken as too stiff for the floor on it to float, and that is left out")
        return Effect(added.kind, _NO_GAIN, "left out", (finding,))
    main = max(added.cover, key=lambda stratum: stratum.ply.mass)
    wet = main.ply.density >= _LIGHTEST_SCREED and main.ply.thickness >= _THINNEST_SCREED
    floats = Float("screed" if wet and main.known_as != "asphalt" else "dry", added.mass, stiffness)
    gain = _flat(linings.lining_improvement(floats.resonance, index))
    how = f"{floats.slab}, {floats.mass:.0f} kg/m² on {stiffness:.3g} MN/m³, resonance at {floats.resonance:.0f} Hz"
    return Effect(added.kind, gain, how, tuple(_bare_range(index)), _is_assumed(added), floats)


def _stiffness(added: Added) -> float | None:
    """Of the resilient layers together. Boards with no stated stiffness are rigid beside them."""
    known = [stratum.stiffness.value for stratum in added.soft if stratum.stiffness]
    return floating.stacked_stiffness(known) if known else None


def _no_stiffness(added: Added, consequence: str) -> Notice:
    thickest = max(added.soft or added.gap, key=lambda stratum: stratum.ply.thickness)
    return codes.UNKNOWN_STIFFNESS(material=thickest.ply.material.strip(), consequence=consequence)


def _is_assumed(added: Added) -> bool:
    return any(one.ply.density_source == "assumption" or one.ply.thickness_is_guess for one in added.gap + added.cover)


def _bare_range(index: float) -> Iterator[Notice]:
    return out_of_range("The formula for linings and floating floors", "a bare Rw", index, linings.BARE_RANGE, "dB")


def _flat(gain: float) -> Gain:
    return Gain(gain, gain, gain)
