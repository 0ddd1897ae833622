"""The airborne sound insulation of the construction behind a surface."""

from dataclasses import dataclass, replace
from functools import lru_cache

from bimcheck.acoustics.bands import OCTAVES, THIRDS, rating_bands
from bimcheck.acoustics.ratings import rate_airborne, reference_curve
from bimcheck.common.codes import NOT_PREDICTED
from bimcheck.common.messages import Message, Notice
from bimcheck.design.elements import Elements
from bimcheck.design.orientation import FLAT_ROOF, flow_through, tilt_of
from bimcheck.design.plies import FILM, filling_of, per_construction
from bimcheck.library.products import assumed_ctr, generic_rating
from bimcheck.model.building import Rating, Surface
from bimcheck.model.provenance import Input, Provenance
from bimcheck.predict.elements.build_up import BuildUp, build_up_of
from bimcheck.predict.elements.ratings import Airborne, airborne
from bimcheck.project.acoustics import Acoustics
from bimcheck.results import Spectrum


@lru_cache(maxsize=256)
def airborne_spectrum(values: tuple[float, ...]) -> Spectrum | None:
    """Of 16 third-octaves or 5 octaves; None of no values."""
    if not values:
        return None
    rating = rate_airborne(values).rw
    bands = THIRDS if len(values) == len(THIRDS) else OCTAVES
    return Spectrum(bands, values, tuple(map(float, reference_curve(rating, len(values)))), rating)


_SHEET = 0.0375  # m; a panel of 40 mm is no sheet, even if it is measured a millimetre thinner
_THINNEST_MASONRY = 0.2  # m, of an outer wall of unknown make
_DEFAULTS = Acoustics()


@dataclass(frozen=True)
class Insulation:
    """Rw + Ctr or Dn,e,w + Ctr, in dB, and the spectrum behind it if there is one."""

    atr: float
    spectrum: tuple[float, ...]
    basis: Provenance
    findings: tuple[Notice, ...] = ()
    """The limits of the estimate that apply, with the element's id. They belong in the results."""
    product: str = ""
    """The id of the library's product that it is of, or that stands in."""


@per_construction
def insulation(surface: Surface, elements: Elements, settings: Acoustics = _DEFAULTS) -> Insulation:
    """The main element's own rating; else a prediction or a generic value, or a lining's rating if that is better."""
    filling = filling_of(surface, elements)
    main = filling or elements.get(surface.element or "")
    if main and main.rating:
        return rated(main.rating, "opaque" if not filling else "door" if main.kind == "door" else "window")
    leaves = (elements.get(leaf.element or "") for leaf in surface.build_up)
    declared = [rated(element.rating, "opaque") for element in leaves if element and element.rating]
    return max([_estimated(surface, elements, settings), *declared], key=lambda one: one.atr)


def rated(rating: Input[Rating], kind: str) -> Insulation:
    """A rating as an insulation against traffic noise. A missing Ctr comes from the spectrum, or is assumed."""
    value, basis = rating.value, rating.basis
    if value.ctr is not None:
        return Insulation(value.rw + value.ctr, value.spectrum, basis, product=rating.entry)
    if value.spectrum:
        return Insulation(value.rw + rate_airborne(value.spectrum).ctr, value.spectrum, basis, product=rating.entry)
    ctr = assumed_ctr(kind)
    return Insulation(value.rw + ctr, (), Provenance("assumption", Message("elements.no_ctr", ctr=ctr)))


def stand_in(surface: Surface, construction: BuildUp) -> Input[Rating]:
    """The tested construction from the library that stands in for one that is not predicted."""
    return generic_rating(_nearest_generic(surface, construction))


def _estimated(surface: Surface, elements: Elements, settings: Acoustics) -> Insulation:
    construction = build_up_of(surface, elements)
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


def _nearest_generic(surface: Surface, construction: BuildUp) -> str:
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
