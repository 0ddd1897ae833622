"""Airborne and impact sound of a construction with a core, by a mass law or by the spectral model."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from bimcheck.acoustics import floating, linings, mass_law, monolithic, rate_airborne, rate_covering, rate_impact
from bimcheck.acoustics.bands import EXTENDED_THIRDS, rating_bands
from bimcheck.acoustics.linings import Gain
from bimcheck.acoustics.plate import HEAVIEST, Plate, critical_frequency, first_mode
from bimcheck.common import codes
from bimcheck.common.messages import Message, Notice, Text
from bimcheck.model.provenance import Provenance, weakest
from bimcheck.predict.elements.additions import Effect, Float, effect_of, out_of_range
from bimcheck.predict.elements.build_up import BuildUp
from bimcheck.project.acoustics import Acoustics

_VERY_HEAVY = 500.0  # kg/m²
_HIGHEST_RATED = 150.0  # dB; a higher band moves no rating
_NEAR_THE_JUMP = (0.8, 1.25)  # of 2 f11 / fc, which goes with the square of the thickness

_A_MASS = Message("elements.a_mass")
_laboratory_indices = lru_cache(maxsize=256)(monolithic.laboratory_indices)


@dataclass(frozen=True)
class Airborne:
    """Rw (C; Ctr) in dB. `spectrum` is R in the 21 thirds from 50 Hz, or empty. The findings have no ids yet."""

    rw: float
    c: float
    ctr: float
    basis: Provenance
    findings: tuple[Notice, ...] = ()
    spectrum: tuple[float, ...] = ()
    effects: tuple[Effect, ...] = ()


@dataclass(frozen=True)
class Impact:
    """Ln,w (CI) with the floating floor, and that floor's ΔLw, in dB. `spectrum` is Ln, as in `Airborne`."""

    lnw: float
    ci: float | None
    delta_lw: float | None
    findings: tuple[Notice, ...]
    spectrum: tuple[float, ...] = ()


def airborne(construction: BuildUp, settings: Acoustics) -> Airborne | None:
    """The laboratory value by the chosen model, or by the mass law where that has no answer. None if neither has."""
    plate = plate_of(construction) if settings.element_model == "spectral" else None
    if isinstance(plate, Plate):
        bare = _spectral(construction, plate, settings.edition)
    elif construction.kind in ("single leaf", "cavity wall"):
        bare = _by_mass(construction, din=settings.element_model == "din-4109")
        if plate:
            bare = replace(bare, findings=(*bare.findings, plate))
    else:
        return None
    found = (effect_of(added, construction.mass, bare.rw, settings) for added in construction.added)
    effects = tuple(effect for effect in found if effect)
    whole = _improved(bare, effects)
    findings = (*whole.findings, *_limits(construction), *(finding for one in effects for finding in one.findings))
    basis = _basis(construction, bare.basis.note, effects)
    return replace(whole, basis=basis, findings=findings, effects=effects)


def impact(construction: BuildUp, estimate: Airborne) -> Impact | None:
    """The laboratory value of a floor, by the model that gave `estimate`. None unless the floor is one heavy leaf."""
    if construction.kind != "single leaf":
        return None
    floats = next((effect.floats for effect in estimate.effects if effect.floats), None)
    findings = [codes.TIMBER_FLOOR()] if construction.heaviest.family == "solid timber" else []
    if estimate.spectrum and isinstance(plate := plate_of(construction), Plate):
        reductions = _reductions(floats)
        levels = tuple(a - b for a, b in zip(monolithic.laboratory_impact_levels(plate), reductions, strict=True))
        rating = rate_impact(rating_bands(levels))
        delta = rate_covering(rating_bands(reductions)).delta_lw if floats else None
        return Impact(rating.lnw, rating.ci, delta, tuple(findings), levels)
    mass = min(construction.mass, HEAVIEST)
    law = Message("elements.impact_law")
    findings += out_of_range(law, Message("elements.a_floor"), construction.mass, mass_law.IMPACT_RANGE, "kg/m²")
    if not floats:
        return Impact(mass_law.equivalent_impact_level(mass), None, None, tuple(findings))
    fit = Message("elements.floating_fit", wet=floats.slab == "screed")
    findings += out_of_range(fit, _A_MASS, floats.mass, floating.MASS_RANGES[floats.slab], "kg/m²")
    findings += out_of_range(
        fit, Message("elements.a_stiffness"), floats.stiffness, floating.STIFFNESS_RANGES[floats.slab], "MN/m³"
    )
    reduction = max(0.0, floating.weighted_reduction(floats.stiffness, floats.mass, floats.slab))
    return Impact(mass_law.equivalent_impact_level(mass) - reduction, None, reduction, tuple(findings))


def plate_of(construction: BuildUp) -> Plate | Notice:
    """The core as one plate of its main material, or why it is none."""
    if len(construction.core) != 1:
        return codes.NO_SPECTRUM(reason=Message("elements.single_leaf_only"))
    leaf = construction.heaviest
    ply, speed, loss = leaf.main.ply, leaf.main.layer.wave_speed, leaf.main.layer.loss_factor
    if ply.mass < ply.density * ply.thickness:
        return codes.NO_SPECTRUM(reason=Message("elements.not_profiled"))
    if not speed or not loss:
        return codes.NO_SPECTRUM(
            reason=Message("elements.lacks_value", material=ply.material.strip(), has_speed=bool(speed))
        )
    return Plate(leaf.mass, leaf.thickness, speed.value, loss.value)


def is_near_the_jump(plate: Plate) -> bool:
    """Whether a little more or less thickness puts the plate on the spectral model's other branch."""
    return _NEAR_THE_JUMP[0] < 2 * first_mode(plate) / critical_frequency(plate) < _NEAR_THE_JUMP[1]


def _by_mass(construction: BuildUp, din: bool) -> Airborne:
    mass, family = min(construction.mass, HEAVIEST), construction.heaviest.family
    findings: list[Notice] = []
    if din or mass <= mass_law.LOWEST_MASS:
        rw, law = mass_law.din_index(mass, family), f"DIN 4109, {family}"
        findings += [] if din else [codes.LIGHT_LEAF(family=family)]
        formula = Message("elements.din_law", family=family)
        findings += out_of_range(formula, _A_MASS, mass, mass_law.DIN_RANGES[family], "kg/m²")
    else:
        rw, law = mass_law.weighted_index(mass), "ISO 12354-1"
    ctr = mass_law.traffic_term(max(mass, mass_law.LOWEST_MASS))  # carried on downwards, it would flatter light leaves
    basis = Provenance("library", Message("elements.mass_law", mass=mass, law=law))
    return Airborne(rw, mass_law.pink_term(mass), ctr, basis, tuple(findings))


def _spectral(construction: BuildUp, plate: Plate, edition: monolithic.Edition) -> Airborne:
    spectrum = _laboratory_indices(plate, edition)
    rating = rate_airborne(rating_bands(spectrum))
    findings = [codes.GLASS()] if construction.heaviest.main.known_as == "glass" else []
    if is_near_the_jump(plate):
        findings.append(codes.SPECTRAL_JUMP())
    standard = "ISO 12354-1:2017" if edition == 2017 else "EN 12354-1:2000"
    basis = Provenance("library", Message("elements.spectral", mass=plate.mass, standard=standard))
    return Airborne(rating.rw, rating.c, rating.ctr, basis, tuple(findings), spectrum)


def _improved(bare: Airborne, effects: Sequence[Effect]) -> Airborne:
    if bare.spectrum and (floats := next((effect.floats for effect in effects if effect.floats), None)):
        spectrum = tuple(a + b for a, b in zip(bare.spectrum, _reductions(floats), strict=True))
        rating = rate_airborne(rating_bands([min(index, _HIGHEST_RATED) for index in spectrum]))
        findings = (*bare.findings, codes.FLOATING_GAIN())
        bare = Airborne(rating.rw, rating.c, rating.ctr, bare.basis, findings, spectrum)
        effects = [effect for effect in effects if not effect.floats]
    gains = [effect.gain for effect in effects if any(effect.gain)]
    if not gains:
        return bare
    gain = gains[0] if len(gains) == 1 else Gain(*map(linings.both_sides, *gains))
    return replace(
        bare,
        rw=bare.rw + gain.rw,
        c=bare.c + gain.ra - gain.rw,
        ctr=bare.ctr + gain.ratr - gain.rw,
        spectrum=tuple(index + gain.rw for index in bare.spectrum),
    )


def _reductions(floats: Float | None) -> tuple[float, ...]:
    return tuple(floating.reduction(band, floats.resonance, floats.slab) if floats else 0.0 for band in EXTENDED_THIRDS)


def _limits(construction: BuildUp) -> Iterator[Notice]:
    if construction.kind == "cavity wall":
        yield codes.TIED_LEAVES()
    if construction.mass > _VERY_HEAVY:
        yield codes.VERY_HEAVY()
    if construction.unsealed:
        yield codes.UNSEALED()


def _basis(construction: BuildUp, model: Text, effects: Sequence[Effect]) -> Provenance:
    plies = [stratum.ply for leaf in construction.core for stratum in leaf.counted]
    if any(ply.thickness_is_guess for ply in plies):
        return Provenance("assumption", Message("elements.shared_thickness", model=model))
    counted = [effect for effect in effects if any(effect.gain) or effect.floats]
    note = model
    for one in counted:
        note = Message("elements.with_addition", core=note, addition=one.name, how=one.how)
    assumed = any(effect.assumed for effect in counted)
    return Provenance("assumption" if assumed else weakest(ply.density_source for ply in plies), note)
