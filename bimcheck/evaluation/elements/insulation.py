"""The airborne sound insulation of the construction behind a surface."""

from dataclasses import dataclass, replace

from bimcheck.acoustics import rate_airborne
from bimcheck.acoustics.bands import rating_bands
from bimcheck.common.codes import NOT_PREDICTED
from bimcheck.common.messages import Notice
from bimcheck.evaluation.build_up import FILM, Elements, filling_of, parts_of
from bimcheck.evaluation.elements.construction import Construction, construction_of
from bimcheck.evaluation.elements.prediction import Airborne, airborne
from bimcheck.evaluation.memory import remembered
from bimcheck.evaluation.orientation import FLAT_ROOF, flow_through, tilt_of
from bimcheck.library.products import assumed_ctr, generic_rating
from bimcheck.model.building import Rating, Sourced, Surface
from bimcheck.project.acoustics import Acoustics
from bimcheck.results import Basis

_SHEET = 0.04  # m
_THINNEST_MASONRY = 0.2  # m, of an outer wall of unknown make
_DEFAULTS = Acoustics()


@dataclass(frozen=True)
class Insulation:
    """Rw + Ctr or Dn,e,w + Ctr, in dB, and the spectrum behind it if there is one."""

    atr: float
    spectrum: tuple[float, ...]
    basis: Basis
    findings: tuple[Notice, ...] = ()
    """The limits of the estimate that apply, with the element's id. They belong in the results."""


def insulation(surface: Surface, elements: Elements, settings: Acoustics = _DEFAULTS) -> Insulation:
    """The main element's own rating; else a prediction or a generic value, or a lining's rating if that is better.

    `settings` are the project's.
    """
    records = [surface, settings, *parts_of(surface, elements)]
    return remembered((insulation, id(surface)), records, lambda: _insulation(surface, elements, settings))


def rated(rating: Sourced[Rating], kind: str) -> Insulation:
    """A rating as an insulation against traffic noise. A missing Ctr comes from the spectrum, or is assumed."""
    value, basis = rating.value, Basis(rating.source, rating.note)
    if value.ctr is not None:
        return Insulation(value.rw + value.ctr, value.spectrum, basis)
    if value.spectrum:
        return Insulation(value.rw + rate_airborne(value.spectrum).ctr, value.spectrum, basis)
    ctr = assumed_ctr(kind)
    return Insulation(value.rw + ctr, (), Basis("assumption", f"Rw is declared without Ctr, taken as {ctr:g} dB"))


def stand_in(surface: Surface, construction: Construction) -> Sourced[Rating]:
    """The tested construction from the library that stands in for one that is not predicted."""
    return generic_rating(_nearest_generic(surface, construction))


def _insulation(surface: Surface, elements: Elements, settings: Acoustics) -> Insulation:
    filling = filling_of(surface, elements)
    main = filling or elements.get(surface.element or "")
    if main and main.rating:
        return rated(main.rating, "opaque" if not filling else "door" if main.kind == "door" else "window")
    leaves = (elements.get(leaf.element or "") for leaf in surface.build_up)
    declared = [rated(element.rating, "opaque") for element in leaves if element and element.rating]
    return max([_estimated(surface, elements, settings), *declared], key=lambda one: one.atr)


def _estimated(surface: Surface, elements: Elements, settings: Acoustics) -> Insulation:
    construction = construction_of(surface, elements)
    if predicted := airborne(construction, settings):
        estimate = Insulation(predicted.rw + predicted.ctr, _spectrum(predicted), predicted.basis, predicted.findings)
    else:
        generic = stand_in(surface, construction)
        findings = () if construction.kind == "unknown" else (NOT_PREDICTED(stand_in=generic.note),)
        estimate = replace(rated(generic, "opaque"), findings=findings)
    ids = (surface.element,) if surface.element else ()
    return replace(estimate, findings=tuple(replace(finding, ids=ids) for finding in estimate.findings))


def _spectrum(predicted: Airborne) -> tuple[float, ...]:
    """Empty where outside insulation does worse against traffic than the ΔRw by which the spectrum is shifted."""
    return rating_bands(predicted.spectrum) if all(one.gain.ratr == one.gain.rw for one in predicted.effects) else ()


def _nearest_generic(surface: Surface, construction: Construction) -> str:
    flow, plies = flow_through(surface), [stratum.ply for stratum in construction.strata]
    if 0 < sum(ply.thickness for ply in plies) < _SHEET:
        return "sheet"
    if flow == "down":
        return "light_floor"
    if flow == "up":
        return "flat_roof" if tilt_of(surface.normal) < FLAT_ROOF else "pitched_roof"
    unknown = sum(ply.thickness for ply in plies if ply.density_source == "assumption")
    if not plies or unknown >= _THINNEST_MASONRY - FILM:
        return "masonry_wall"
    return "insulated_light_wall" if any(ply.insulates for ply in plies) else "light_wall"
