"""The U-value of the construction behind a surface, before any allowance for the ground."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.evaluation.build_up import FILM, Elements, Ply, filling_of, leaf_plies, parts_of, weakest
from bimcheck.evaluation.envelope.declared import Declared, as_declared, contradictions, is_plausible
from bimcheck.evaluation.envelope.resistance import Total, total_of
from bimcheck.evaluation.memory import remembered
from bimcheck.evaluation.orientation import flow_through
from bimcheck.evaluation.rooms import SLIVER, Room, Rooms, room_beyond
from bimcheck.library.details import DetailedElement, names_metal_frame
from bimcheck.library.materials import fallback_material
from bimcheck.library.products import WORST_UPRIGHT, generic_u_value, generic_window, is_preset
from bimcheck.model.building import Element, Source, Surface
from bimcheck.project.overrides import Workmanship
from bimcheck.results import Basis
from bimcheck.thermal.layers import FarSide, Flow, layer_resistance, surface_resistances
from bimcheck.thermal.windows import sheltered_u_value

_WIDEST_BOUNDS = 1.5  # ISO 6946 holds up to this ratio of the bounds of R_T
_UNDRAWN_THICKNESS = 0.1  # m, of an inner element that the model lacks


@dataclass(frozen=True)
class Transmittance:
    """U with the surface resistances, in W/(m²K), and R without them, in m²K/W."""

    u_value: float
    resistance: float
    basis: Basis
    findings: tuple[Notice, ...] = ()
    ventilated_cavity: bool = False
    is_uncorrected: bool = False
    """It comes from layers with insulation, of whose gaps and fasteners nothing is said."""
    is_suspended: bool = False
    """A ground floor over a crawl space or a cellar that the model does not show."""
    periodic: float | None = None
    """Through the ground: H_pe of ISO 13370 per m², in W/(m²K)."""


@dataclass
class _Make:
    """A build-up from the room outwards. `plies` is all of it; `undeclared` are those that count by their material."""

    plies: list[Ply] = field(default_factory=list)
    undeclared: list[Ply] = field(default_factory=list)
    declared: list[Declared] = field(default_factory=list)
    workmanship: Workmanship = field(default_factory=Workmanship)
    findings: list[Notice] = field(default_factory=list)


def transmittance(surface: Surface, room: Room, rooms: Rooms, elements: Elements) -> Transmittance | None:
    """None for the end of a wall and for an opening to another space."""
    if surface.beyond == "solid" or (surface.kind == "virtual" and surface.beyond in ("space", "adjoining")):
        return None
    other = room_beyond(surface, rooms)
    question = (transmittance, room.id, id(surface), room.heated, other and other.heated)
    records = [surface, *parts_of(surface, elements)]
    return remembered(question, records, lambda: _between(surface, room, other, elements))


def _between(surface: Surface, room: Room, other: Room | None, elements: Elements) -> Transmittance:
    encloses = other.heated != room.heated if other else room.heated and surface.beyond in ("outside", "ground")
    flow = flow_through(surface)
    if other and other.heated and not room.heated:  # the heat comes in
        flow = "down" if flow == "up" else "up" if flow == "down" else flow
    far: FarSide = "outside" if surface.beyond == "outside" else "ground" if surface.beyond == "ground" else "sheltered"

    if filling := filling_of(surface, elements):
        result = _of_filling(filling, flow, sheltered=far == "sheltered")
    else:
        result = _of_opaque(surface, room, elements, flow, far, encloses)
    if surface.kind == "virtual" and surface.beyond == "outside":
        result = replace(result, findings=(codes.OPEN_TO_OUTSIDE(room.id),))
    worth_telling = room.heated and encloses and surface.inner_area >= SLIVER
    return result if worth_telling or not result.findings else replace(result, findings=())


def _of_filling(filling: Element, flow: Flow, sheltered: bool) -> Transmittance:
    declared = filling.u_value or generic_u_value("door")
    surfaces = surface_resistances("horizontal", "outside")
    bare = filling.u_value_is_bare and declared.source != "assumption"
    u_value = 1 / (1 / declared.value + surfaces) if bare else declared.value
    findings = []
    if declared.source == "model" and flow == "horizontal" and u_value > WORST_UPRIGHT:
        findings.append(codes.IMPOSSIBLE_U_VALUE(filling.id, u_value=u_value, why="is worse than a single pane"))
        declared = generic_window().u_value if filling.g_value else generic_u_value("door")
        u_value = declared.value
    elif declared.source == "model" and is_preset(u_value):
        findings.append(codes.PRESET_U_VALUE(filling.id, u_value=u_value))
    return Transmittance(
        sheltered_u_value(u_value) if sheltered else u_value,
        max(0.0, 1 / u_value - surfaces),
        Basis(declared.source, declared.note),
        tuple(findings),
    )


def _of_opaque(
    surface: Surface, room: Room, elements: Elements, flow: Flow, far: FarSide, encloses: bool
) -> Transmittance:
    surfaces = surface_resistances(flow, far)
    make = _make_of(surface, elements, flow, surfaces)
    solids = [ply for ply in make.undeclared if not ply.air]
    if not make.declared and encloses and not _tell_the_make(solids):
        unknown = _of_unknown_envelope(solids, room, surfaces)
        return replace(unknown, findings=(*make.findings, *unknown.findings))
    if not make.declared and not solids:
        fallback = fallback_material()
        resistance = layer_resistance(surface.thickness or _UNDRAWN_THICKNESS, fallback.conductivity)
        basis = Basis("assumption", f"no element in the model, so taken as {fallback.name}")
        return Transmittance(1 / (resistance + surfaces), resistance, basis)

    guess_vents = all(one.element.u_value_is_bare for one in make.declared)
    total = total_of(make.plies, flow, far, make.workmanship, guess_vents)
    findings = []
    if encloses:
        findings += [*make.findings, *_unknown_materials(solids), *_doubts(make, solids, total)]
        findings += contradictions(make.declared, flow, 1 / total.u_value, surfaces)
    return Transmittance(
        total.u_value,
        total.resistance,
        _basis(make),
        tuple(findings),
        ventilated_cavity=total.assumed_ventilation,
        is_uncorrected=not make.workmanship.stated and any(ply.insulates for ply in solids),
    )


def _make_of(surface: Surface, elements: Elements, flow: Flow, surfaces: float) -> _Make:
    make = _Make()
    for leaf in surface.build_up:
        element, plies = elements.get(leaf.element or ""), leaf_plies(leaf, elements)
        if isinstance(element, DetailedElement):
            given = {key: getattr(element.workmanship, key) for key in element.workmanship.stated}
            make.workmanship = replace(make.workmanship, **given)
        if element and element.u_value and is_plausible(element, plies, flow, surfaces):
            declared = as_declared(element, plies, flow, surfaces)
            make.declared.append(declared)
            make.plies += declared.plies
            make.findings += declared.findings
            continue
        if element and element.u_value:
            why = "no insulation could give in its thickness"
            make.findings.append(codes.IMPOSSIBLE_U_VALUE(element.id, u_value=element.u_value.value, why=why))
        make.plies += plies
        make.undeclared += plies
    return make


def _tell_the_make(solids: list[Ply]) -> bool:
    """Whether layers say what an element is. A known film on an unknown body does not, nor does a slab of metal."""
    known = [ply for ply in solids if ply.conductivity_source != "assumption"]
    body = [ply for ply in solids if ply.thickness >= FILM]
    if not body:
        return bool(known)
    return any(ply.thickness >= FILM and not ply.is_profile for ply in known)


def _of_unknown_envelope(solids: list[Ply], room: Room, surfaces: float) -> Transmittance:
    default = generic_u_value("envelope")
    findings = _unknown_materials(solids, f"The element is given {default.value:g} W/m²K, as in a new building")
    if not findings:
        ids = [ply.element for ply in solids if ply.element]
        code = codes.UNKNOWN_CONSTRUCTION if ids else codes.MISSING_ELEMENT
        code = codes.SOLID_METAL if any(ply.is_profile for ply in solids) else code
        findings = (code(*(ids or [room.id]), u_value=default.value),)
    basis = Basis("assumption", default.note)
    return Transmittance(default.value, 1 / default.value - surfaces, basis, findings)


def _doubts(make: _Make, solids: list[Ply], total: Total) -> Iterator[Notice]:
    ids = list(dict.fromkeys(ply.element for ply in solids or make.plies if ply.element))
    if not make.declared and all(ply.thickness < FILM for ply in solids):
        yield codes.BARE_SHEET(*ids, u_value=total.u_value)
    insulation = [ply for ply in solids if ply.insulates]
    if total.spread > _WIDEST_BOUNDS or any(names_metal_frame(ply.material) for ply in insulation):
        yield codes.BRIDGED_INSULATION(*ids)
    for key in make.workmanship.stated:
        if key == "cavity_openings" and not any(ply.air for ply in make.plies):
            yield codes.IDLE_CORRECTION(*ids, key=key, needs="air layer")
        elif key != "cavity_openings" and not any(ply.insulates for ply in make.plies):
            yield codes.IDLE_CORRECTION(*ids, key=key, needs="insulation")


def _unknown_materials(solids: list[Ply], instead: str = "") -> tuple[Notice, ...]:
    """`instead` says what is used where the guesses at the layers are not."""

    def finding(ply: Ply, element: str) -> Notice:
        code = codes.DOUBTFUL_MATERIAL if ply.doubt else codes.UNKNOWN_MATERIAL
        guess = "It is given" if ply.doubt else f"It counts as {fallback_material().name}, at"
        fallback = instead or f"{guess} {ply.conductivity:g} W/mK"
        return code(element, material=ply.material.strip(), doubt=ply.doubt, fallback=fallback)

    return tuple(
        finding(ply, ply.element)
        for ply in solids
        if ply.element and ply.material.strip() and ply.conductivity_source == "assumption" and ply.thickness >= FILM
    )


def _basis(make: _Make) -> Basis:
    declared = [one.element for one in make.declared]
    solids = [ply for ply in make.undeclared if not ply.air and ply.thickness >= FILM]
    if not solids and not declared:
        solids = [ply for ply in make.undeclared if not ply.air and ply.conductivity_source != "assumption"]
    frames = [ply.framing for ply in make.undeclared if ply.framing and ply.framing.value > 0]
    values = [element.u_value for element in declared if element.u_value]
    sources: list[Source] = [value.source for value in (*values, *frames)]
    if any(ply.thickness_is_guess for ply in solids):
        return Basis("assumption", "materials listed without thicknesses share the element's thickness equally")
    if any(ply.doubt for ply in solids):
        return Basis("assumption", "layers whose names are doubtful count as the likeliest material")
    if any(ply.conductivity_source == "assumption" for ply in solids):
        return Basis("assumption", f"layers of unknown material count as {fallback_material().name}")
    notes = [value.note or "declared U-value" for value in values]
    if any(element.u_value_is_bare for element in declared):
        notes.append("surface resistances added")
    if any(one.findings for one in make.declared):
        notes.append("air layers by ISO 6946")
    if solids or not declared:
        notes.append("from the layers (ISO 6946)")
    notes += [frame.note for frame in frames]
    if make.workmanship.stated:
        notes.append(f"with {', '.join(make.workmanship.stated)} from the project file")
    return Basis(weakest(sources + [ply.conductivity_source for ply in solids]), "; ".join(dict.fromkeys(notes)))
