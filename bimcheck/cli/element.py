"""`bimcheck element`: one build-up, typed on the command line, put through the calculations of `check`."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, get_args

import click

from bimcheck.acoustics import stc
from bimcheck.acoustics.astm import iic
from bimcheck.acoustics.bands import EXTENDED_THIRDS, OCTAVES, THIRDS, rating_bands, round_half_up
from bimcheck.acoustics.linings import USUAL_GLUED_SHARE
from bimcheck.acoustics.mass_law import limp_sheet_index
from bimcheck.acoustics.monolithic import Edition
from bimcheck.acoustics.plate import Plate, critical_frequency
from bimcheck.cli import owning_faults
from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.design.elements import ResolvedElement, ResolvedLayer
from bimcheck.design.rooms import Room
from bimcheck.design.typed_layers import typed_layers
from bimcheck.library import Product, load_library
from bimcheck.model.building import Beyond, Leaf, Mesh, Point, Rating, Shape, Space, Surface, SurfaceKind
from bimcheck.outputs.terminal.element import Datasheet, DatasheetLine, Spectra, print_datasheet
from bimcheck.predict.elements.build_up import BuildUp, Stratum, build_up_of
from bimcheck.predict.elements.insulation import stand_in
from bimcheck.predict.elements.ratings import Airborne, Impact, airborne, impact, plate_of
from bimcheck.predict.envelope.transmittance import transmittance
from bimcheck.project.acoustics import Acoustics, ElementModel, Fixing
from bimcheck.wording import findings_of, words


class _Place(NamedTuple):
    """Where an element is in a building, and the order in which its layers are typed."""

    name: str
    order: str
    kind: SurfaceKind
    beyond: Beyond
    normal: Point


_PLACES = {
    "wall": _Place("Outer wall", "from the inside out", "wall", "outside", (1, 0, 0)),
    "inner-wall": _Place("Inner wall", "from one room to the other", "wall", "space", (1, 0, 0)),
    "floor": _Place("Floor between rooms", "from the top down", "floor", "space", (0, 0, -1)),
    "roof": _Place("Pitched roof", "from the inside out", "ceiling", "outside", (0.6, 0, 0.8)),
    "flat-roof": _Place("Flat roof", "from the inside out", "ceiling", "outside", (0, 0, 1)),
}


@click.command(short_help="Give the U-value and the sound insulation of a build-up.", no_args_is_help=True)
@click.argument("layers", nargs=-1, required=True)
@click.option("--as", "place", type=click.Choice(_PLACES, False), default="wall", help="What it is.  [default: wall]")
@click.option(
    "--model",
    type=click.Choice(get_args(ElementModel), False),
    default="mass-law",
    help="What gives the rating. The others are shown beside it.  [default: mass-law]",
)
@click.option(
    "--edition", type=click.Choice(get_args(Edition)), default=2017, help="Of the spectral model.  [default: 2017]"
)
@click.option(
    "--outside-insulation",
    type=click.Choice(get_args(Fixing), False),
    default="glued",
    help="How rendered insulation is fixed.  [default: glued]",
)
@click.option(
    "--glued-share",
    type=click.IntRange(10, 100),
    default=int(USUAL_GLUED_SHARE),
    metavar="PERCENT",
    help="Of the area of that insulation.  [default: 40]",
)
@click.option("--debug", is_flag=True, help="Show the traceback if bimcheck itself breaks.")
def element(
    layers: Sequence[str],
    place: str,
    model: ElementModel,
    edition: Edition,
    outside_insulation: Fixing,
    glued_share: int,
    debug: bool,
) -> None:
    """Give the U-value, the sound ratings and the spectra of a wall, floor or roof.

    Type its LAYERS from the inside out, or for a floor from the top down: each a material, in English, Dutch, French,
    German or Portuguese, and a thickness in mm, cm or m. Or type the id of one product in the library.

    \b
      bimcheck element plaster 10mm, sand-lime brick 17.5cm, EPS 160mm s=37, render 1cm
      bimcheck element --as floor chape 6cm, impact mineral wool 2cm, béton 20cm
      bimcheck element "my block 190mm lambda=0.3 rho=950 cl=2500 eta=0.015"
      bimcheck element "stud wall 117 with wool"

    \b
    Values after a layer take the place of the library's:
      lambda  conductivity, W/mK        cl   longitudinal wave speed, m/s
      rho     density, kg/m³            E    Young's modulus, GPa, instead of cl
      s       dynamic stiffness, MN/m³  eta  internal loss factor
    """
    with owning_faults("this build-up", debug):
        library = load_library()
        if product := library.match_product(" ".join(layers)).entry:
            print_datasheet(_of_product(product))
        else:
            settings = Acoustics(model, edition, outside_insulation, glued_share)
            print_datasheet(_of_layers(typed_layers(layers, library), _PLACES[place], settings))


def _of_product(product: Product) -> Datasheet:
    figures = [DatasheetLine("U", f"{product.u_value:g} W/m²K", str(product.credit))] if product.u_value else []
    figures += [DatasheetLine("g", f"{product.g_value:g}", str(product.credit))] if product.g_value else []
    index = "Dn,e" if product.category in ("vent", "shutter box") else "R"
    if product.rating:
        figures += _tested(product.rating, str(product.acoustic_credit), index)
    title = (
        f"{product.id} ({product.category}), from the library{': ' * bool(product.description)}{product.description}"
    )
    return Datasheet(title, figures, spectra=_tested_spectrum(product.rating, index, "Spectrum, in dB"))


def _of_layers(layers: tuple[ResolvedLayer, ...], place: _Place, settings: Acoustics) -> Datasheet:
    thickness = sum(layer.thickness or 0 for layer in layers)
    typed = {"typed": ResolvedElement("typed", "", "wall" if place.kind == "wall" else "slab", layers=layers)}
    surface = Surface("typed", place.kind, place.beyond, None, 1, 1, place.normal, (Leaf("typed", thickness),))
    construction = build_up_of(surface, typed)
    mass = sum(stratum.ply.mass for stratum in construction.strata)
    sheet = Datasheet(
        title=f"{place.name}, {1000 * thickness:g} mm, {mass:.0f} kg/m²: {construction.kind}",
        figures=[_u_value(surface, typed)],
        order=place.order,
        layers=[(stratum.layer, _role(stratum, construction)) for stratum in construction.strata],
    )
    if chosen := airborne(construction, settings):
        return _predicted(sheet, construction, chosen, settings, is_floor=place.kind == "floor")
    if not any(stratum.counts for stratum in construction.strata):
        return replace(
            sheet, figures=[*sheet.figures, DatasheetLine("Rw", "unknown", "no layer is heavy enough to stop sound")]
        )
    generic = stand_in(surface, construction)
    figures = _tested(generic.value, f"assumed, not predicted: {words(generic.note)}")
    findings = [codes.NOT_PREDICTED(stand_in="taken from a tested one in the library, which may differ from yours")]
    comparisons = []
    if construction.kind == "sheet":
        comparisons.append(DatasheetLine("Rw", f"{limp_sheet_index(mass):.0f} dB", "a limp sheet of this mass"))
        if spectral := airborne(construction, replace(settings, element_model="spectral")):
            comparisons += _airborne(spectral)[:1]
            findings += spectral.findings
    if place.kind == "floor":
        figures.append(DatasheetLine("Ln,w", "unknown", "the impact sound of a light floor is never predicted"))
    spectra = _tested_spectrum(generic.value, "R", "Spectrum of that library entry, in dB")
    figures = [*sheet.figures, *figures]
    return replace(sheet, figures=figures, comparisons=comparisons, spectra=spectra, findings=findings_of(findings))


def _role(stratum: Stratum, construction: BuildUp) -> str:
    ply, role = stratum.ply, construction.role(stratum)
    is_profile = ply.mass < ply.density * ply.thickness
    return f"{role}, as a profile of {1000 * ply.mass / ply.density:g} mm" if is_profile else role


def _u_value(surface: Surface, typed: dict[str, ResolvedElement]) -> DatasheetLine:
    """From the layers alone: the room is not heated, so that no default for an envelope stands in for thin ones."""
    nothing = Mesh((), ())
    room = Room(Space("", ""), Shape("elements", 1, 1, nothing, nothing, (surface,)), None, heated=False)
    result = transmittance(surface, room, {}, typed)
    assert result
    cavity = "; the outer cavity is taken as ventilated" if result.ventilated_cavity else ""
    basis = f"ISO 6946, with R = {result.resistance:.2f} m²K/W; no allowance for studs, ties or fixings{cavity}"
    return DatasheetLine("U", f"{result.u_value:.3f} W/m²K", basis)


def _predicted(
    sheet: Datasheet, construction: BuildUp, chosen: Airborne, settings: Acoustics, is_floor: bool
) -> Datasheet:
    models: Sequence[ElementModel] = get_args(ElementModel)
    estimates = [one for model in models if (one := airborne(construction, replace(settings, element_model=model)))]
    others = {one.basis: one for one in estimates if one.basis != chosen.basis}.values()
    steps = impact(construction, chosen) if is_floor else None
    figures = [*sheet.figures, *_airborne(chosen), *_effects(chosen), *(_impact(steps) if steps else ())]
    comparisons = [_airborne(one)[0] for one in others]
    findings: list[Notice] = [*chosen.findings, *(steps.findings if steps else ())]

    spectra, plate = None, plate_of(construction)
    if not isinstance(plate, Plate):
        findings.append(plate if settings.element_model == "spectral" else replace(plate, severity="note"))
    elif spectral := next((one for one in estimates if one.spectrum), None):
        levels = impact(construction, spectral) if is_floor else None
        findings += spectral.findings
        comparisons.append(
            DatasheetLine("STC", str(stc(spectral.spectrum[4:20])), "the spectrum of R, rated by ASTM E413")
        )
        rows = {"R": spectral.spectrum}
        if levels:
            rows["Ln"] = levels.spectrum
            comparisons += [] if levels == steps else _impact(levels)
            comparisons.append(
                DatasheetLine("IIC", str(iic(rating_bands(levels.spectrum))), "that of Ln, by ASTM E989")
            )
        title = f"Spectra by the {settings.edition} spectral model, in dB"
        spectra = Spectra(f"{title} (critical frequency {critical_frequency(plate):.0f} Hz)", EXTENDED_THIRDS, rows)
    return replace(sheet, figures=figures, comparisons=comparisons, spectra=spectra, findings=findings_of(findings))


def _airborne(estimate: Airborne) -> list[DatasheetLine]:
    rw = round_half_up(estimate.rw)
    c, ctr = (round_half_up(estimate.rw + term) - rw for term in (estimate.c, estimate.ctr))
    return [
        DatasheetLine("Rw (C; Ctr)", f"{rw} ({c}; {ctr}) dB", words(estimate.basis.note)),
        DatasheetLine(
            "Rw + Ctr", f"{estimate.rw + estimate.ctr:.1f} dB", "against traffic; in the laboratory, no flanking"
        ),
    ]


def _effects(estimate: Airborne) -> Iterator[DatasheetLine]:
    for effect in estimate.effects:
        gain = effect.gain
        if effect.floats and estimate.spectrum:
            yield DatasheetLine("  ΔR", "ΔL in each band", effect.name)
        else:
            traffic = f"; {gain.ratr:+.1f} dB against traffic" if gain.ratr != gain.rw else ""
            yield DatasheetLine("  ΔRw", f"{gain.rw:+.1f} dB", f"{effect.name}: {words(effect.how)}{traffic}")


def _impact(steps: Impact) -> list[DatasheetLine]:
    model = "spectral model" if steps.spectrum else "mass law"
    name, term = ("Ln,w", "") if steps.ci is None else ("Ln,w (CI)", f" ({steps.ci:g})")
    basis = f"{model} (ISO 12354-2); lower is better; soft coverings and ceilings are left out"
    figures = [DatasheetLine(name, f"{round_half_up(steps.lnw)}{term} dB", basis)]
    if steps.delta_lw is not None:
        figures.append(DatasheetLine("  ΔLw", f"{round(steps.delta_lw, 1):g} dB", "taken off by the floating floor"))
    return figures


def _tested(rating: Rating, basis: str, index: str = "R") -> list[DatasheetLine]:
    name = "Rw" if index == "R" else f"{index},w"
    if rating.ctr is None:
        return [DatasheetLine(name, f"{rating.rw:g} dB", basis)]
    traffic = DatasheetLine(f"{name} + Ctr", f"{rating.rw + rating.ctr:g} dB", "against traffic")
    if not rating.ctr and not rating.c and not rating.spectrum:  # only the sum is published
        return [replace(traffic, basis=basis)]
    pink = "?" if rating.c is None else f"{rating.c:g}"
    return [DatasheetLine(f"{name} (C; Ctr)", f"{rating.rw:g} ({pink}; {rating.ctr:g}) dB", basis), traffic]


def _tested_spectrum(rating: Rating | None, index: str, title: str) -> Spectra | None:
    if rating is None or not rating.spectrum:
        return None
    return Spectra(title, OCTAVES if len(rating.spectrum) == len(OCTAVES) else THIRDS, {index: rating.spectrum})
