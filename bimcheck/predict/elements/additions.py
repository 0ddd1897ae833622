"""What a lining, outside insulation or a floating floor does to the core that carries it."""

from collections.abc import Iterator
from dataclasses import dataclass

from bimcheck.acoustics import floating, linings
from bimcheck.acoustics.linings import Gain
from bimcheck.common import codes
from bimcheck.common.messages import Message, Notice, Text
from bimcheck.predict.elements.build_up import Added
from bimcheck.project.acoustics import Acoustics

_NO_GAIN = Gain(0.0, 0.0, 0.0)
_THINNEST_SCREED = 0.03  # m
_LIGHTEST_SCREED = 1500.0  # kg/m³
_FITTED_WALLS = (150.0, 600.0)  # kg/m²; our reading of "about 350"
_LEFT_OUT = {
    "cladding": Message("elements.cladding"),
    "frame": Message("elements.frame"),
}
_NOT_COUNTED = Message("elements.left_out")
_WORST_CASE = Message("elements.worst_case")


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
    how: Text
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
        return Effect(added.kind, _NO_GAIN, _NOT_COUNTED, (codes.LAYERS_LEFT_OUT(reason=reason),))
    return None


def out_of_range(
    formula: Message, quantity: Message, value: float, limits: tuple[float, float], unit: str
) -> Iterator[Notice]:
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
            finding = _no_stiffness(added, Message("elements.worst_lining"))
            return Effect("lining", _flat(linings.WORST_LINING), _WORST_CASE, (finding,), assumed=True)
        stiffness = linings.cavity_stiffness(depth)
    resonance = linings.resonance(stiffness, mass, added.mass)
    gain = linings.lining_improvement(resonance, index)
    how = Message("elements.lining", free=stands_free, resonance=resonance)
    if stands_free and not porous and gain > 0:
        finding = codes.LAYERS_LEFT_OUT(reason=Message("elements.no_filling"))
        return Effect("lining", _NO_GAIN, Message("elements.empty_cavity"), (finding,))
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
        finding = _no_stiffness(added, Message("elements.worst_outside"))
        return Effect(added.kind, linings.worst_outside_improvement(system), _WORST_CASE, (finding,), assumed=True)
    resonance = linings.resonance(stiffness, mass, added.mass)
    gain = linings.outside_improvement(resonance, system)
    if fixing == "anchored":
        gain = linings.with_anchors(gain)
    if fixing != "studs":
        gain = linings.with_glued_share(gain, settings.glued_share)
    formula = Message("elements.outside_fit")
    findings = out_of_range(formula, Message("elements.a_wall"), mass, _FITTED_WALLS, "kg/m²")
    how = Message("elements.outside", studs=fixing == "studs", fixing=fixing, system=system, resonance=resonance)
    return Effect(added.kind, linings.on_site(gain, resonance, index), how, tuple(findings), _is_assumed(added))


def _floating_floor(added: Added, index: float) -> Effect:
    stiffness = _stiffness(added)
    if stiffness is None:
        finding = _no_stiffness(added, Message("elements.too_stiff"))
        return Effect(added.kind, _NO_GAIN, _NOT_COUNTED, (finding,))
    main = max(added.cover, key=lambda stratum: stratum.ply.mass)
    wet = main.ply.density >= _LIGHTEST_SCREED and main.ply.thickness >= _THINNEST_SCREED
    floats = Float("screed" if wet and main.known_as != "asphalt" else "dry", added.mass, stiffness)
    gain = _flat(linings.lining_improvement(floats.resonance, index))
    how = Message("elements.floating", **vars(floats), resonance=floats.resonance)
    return Effect(added.kind, gain, how, tuple(_bare_range(index)), _is_assumed(added), floats)


def _stiffness(added: Added) -> float | None:
    """Of the resilient layers together. Boards with no stated stiffness are rigid beside them."""
    known = [stratum.stiffness.value for stratum in added.soft if stratum.stiffness]
    return floating.stacked_stiffness(known) if known else None


def _no_stiffness(added: Added, consequence: Message) -> Notice:
    thickest = max(added.soft or added.gap, key=lambda stratum: stratum.ply.thickness)
    return codes.UNKNOWN_STIFFNESS(material=thickest.ply.material.strip(), consequence=consequence)


def _is_assumed(added: Added) -> bool:
    return any(one.ply.density_source == "assumption" or one.ply.thickness_is_guess for one in added.gap + added.cover)


def _bare_range(index: float) -> Iterator[Notice]:
    formula = Message("elements.lining_formula")
    return out_of_range(formula, Message("elements.a_bare_rw"), index, linings.BARE_RANGE, "dB")


def _flat(gain: float) -> Gain:
    return Gain(gain, gain, gain)
