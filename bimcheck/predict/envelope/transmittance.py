"""The U-value of the construction behind a surface, before any allowance for the ground."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from bimcheck.common import codes
from bimcheck.common.messages import Message, Notice, Text
from bimcheck.design.completion import names_metal_frame
from bimcheck.design.elements import Elements, ResolvedElement
from bimcheck.design.orientation import flow_through
from bimcheck.design.plies import FILM, Ply, filling_of, plies_by_leaf
from bimcheck.design.rooms import SLIVER, Room, Rooms, room_beyond
from bimcheck.library.materials import fallback_material
from bimcheck.library.products import WORST_UPRIGHT, generic_u_value, generic_window, is_preset
from bimcheck.model.building import Source, Surface
from bimcheck.model.provenance import Provenance, weakest
from bimcheck.predict.envelope.declared import Declared, as_declared, contradictions, is_plausible
from bimcheck.predict.envelope.resistance import Total, total_of
from bimcheck.project.overrides import Workmanship
from bimcheck.thermal.layers import FarSide, Flow, layer_resistance, surface_resistances
from bimcheck.thermal.windows import sheltered_u_value

_WIDEST_BOUNDS = 1.5  # ISO 6946 holds up to this ratio of the bounds of R_T
_UNDRAWN_THICKNESS = 0.1  # m, of an inner element that the model lacks


@dataclass(frozen=True)
class Transmittance:
    """U with the surface resistances, in W/(m²K), and R without them, in m²K/W."""

    u_value: float
    resistance: float
    basis: Provenance
    findings: tuple[Notice, ...] = ()
    ventilated_cavity: bool = False
    is_uncorrected: bool = False
    """It comes from layers with insulation, of whose gaps and fasteners nothing is said."""
    is_suspended: bool = False
    """A ground floor over a crawl space or a cellar that the model does not show."""
    periodic: float | None = None
    """Through the ground: H_pe of ISO 13370 per m², in W/(m²K)."""


@dataclass
class _Layering:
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
    encloses = other.heated != room.heated if other else room.heated and surface.beyond in ("outside", "ground")
    flow = flow_through(surface)
    if other and other.heated and not room.heated:  # the heat comes in
        flow = "down" if flow == "up" else "up" if flow == "down" else flow
    elif other and other.heated == room.heated and flow == "down":  # it may go either way, and upwards is the worse
        flow = "up"
    far: FarSide = "outside" if surface.beyond == "outside" else "ground" if surface.beyond == "ground" else "sheltered"

    if filling := filling_of(surface, elements):
        result = _of_filling(filling, flow, sheltered=far == "sheltered")
    else:
        result = _of_opaque(surface, room, elements, flow, far, encloses)
    if surface.kind == "virtual" and surface.beyond == "outside":
        result = replace(result, findings=(codes.OPEN_TO_OUTSIDE(room.id),))
    worth_telling = room.heated and encloses and surface.inner_area >= SLIVER
    return result if worth_telling or not result.findings else replace(result, findings=())


def _of_filling(filling: ResolvedElement, flow: Flow, sheltered: bool) -> Transmittance:
    declared = filling.u_value or generic_u_value("door")
    surfaces = surface_resistances("horizontal", "outside")
    bare = filling.u_value_is_bare and declared.source != "assumption"
    u_value = 1 / (1 / declared.value + surfaces) if bare else declared.value
    findings = []
    if declared.source == "model" and flow == "horizontal" and u_value > WORST_UPRIGHT:
        findings.append(
            codes.IMPOSSIBLE_U_VALUE(filling.id, u_value=u_value, why=Message("envelope.worse_than_a_pane"))
        )
        declared = generic_window().u_value if filling.g_value else generic_u_value("door")
        u_value = declared.value
    elif declared.source == "model" and is_preset(u_value):
        findings.append(codes.PRESET_U_VALUE(filling.id, u_value=u_value))
    return Transmittance(
        sheltered_u_value(u_value) if sheltered else u_value,
        max(0.0, 1 / u_value - surfaces),
        declared.basis,
        tuple(findings),
    )


def _of_opaque(
    surface: Surface, room: Room, elements: Elements, flow: Flow, far: FarSide, encloses: bool
) -> Transmittance:
    surfaces = surface_resistances(flow, far)
    layering = _layering_of(surface, elements, flow, surfaces)
    solids = [ply for ply in layering.undeclared if not ply.air]
    if not layering.declared and encloses and not _are_telling(solids):
        unknown = _of_unknown_envelope(solids, room, surfaces)
        return replace(unknown, findings=(*layering.findings, *unknown.findings))
    if not layering.declared and not solids:
        fallback = fallback_material()
        resistance = layer_resistance(surface.thickness or _UNDRAWN_THICKNESS, fallback.conductivity)
        basis = Provenance("assumption", Message("envelope.no_element", material=fallback.name))
        return Transmittance(1 / (resistance + surfaces), resistance, basis)

    guess_vents = all(one.element.u_value_is_bare for one in layering.declared)
    total = total_of(layering.plies, flow, far, layering.workmanship, guess_vents)
    findings = []
    if encloses:
        findings += [*layering.findings, *_unknown_materials(solids), *_doubts(layering, solids, total)]
        findings += contradictions(layering.declared, flow, 1 / total.u_value, surfaces)
    return Transmittance(
        total.u_value,
        total.resistance,
        _basis(layering),
        tuple(findings),
        ventilated_cavity=total.assumed_ventilation,
        is_uncorrected=not layering.workmanship.stated and any(ply.insulates for ply in solids),
    )


def _layering_of(surface: Surface, elements: Elements, flow: Flow, surfaces: float) -> _Layering:
    layering = _Layering()
    for leaf, plies in zip(surface.build_up, plies_by_leaf(surface.build_up, elements), strict=True):
        element = elements.get(leaf.element or "")
        if element and element.u_value_is_bare and plies[0].is_disbelieved:  # it was worked out from those layers
            element = replace(element, u_value=None)
        if element and element.claims:
            given = {key: getattr(element.workmanship, key) for key in element.workmanship.stated}
            layering.workmanship = replace(layering.workmanship, **given)
        if element and element.u_value and is_plausible(element, plies, flow, surfaces):
            declared = as_declared(element, plies, flow, surfaces)
            layering.declared.append(declared)
            layering.plies += declared.plies
            layering.findings += declared.findings
            continue
        if element and element.u_value:
            why = Message("envelope.too_good")
            layering.findings.append(codes.IMPOSSIBLE_U_VALUE(element.id, u_value=element.u_value.value, why=why))
        layering.plies += plies
        layering.undeclared += plies
    return layering


def _are_telling(solids: list[Ply]) -> bool:
    """Whether layers say what an element is. A known film on an unknown body does not, nor does a slab of metal."""
    known = [ply for ply in solids if ply.conductivity_source != "assumption"]
    body = [ply for ply in solids if ply.thickness >= FILM]
    if not body:
        return bool(known)
    return any(ply.thickness >= FILM and not ply.is_profile for ply in known)


def _of_unknown_envelope(solids: list[Ply], room: Room, surfaces: float) -> Transmittance:
    default = generic_u_value("envelope")
    findings = _unknown_materials(solids, Message("envelope.as_new", u_value=default.value))
    if not findings and not any(ply.is_disbelieved for ply in solids):
        ids = [ply.element for ply in solids if ply.element]
        code = codes.UNKNOWN_CONSTRUCTION if ids else codes.MISSING_ELEMENT
        code = codes.SOLID_METAL if any(ply.is_profile for ply in solids) else code
        findings = (code(*(ids or [room.id]), u_value=default.value),)
    basis = Provenance("assumption", default.note)
    return Transmittance(default.value, 1 / default.value - surfaces, basis, findings)


def _doubts(layering: _Layering, solids: list[Ply], total: Total) -> Iterator[Notice]:
    ids = list(dict.fromkeys(ply.element for ply in solids or layering.plies if ply.element))
    if not layering.declared and all(ply.thickness < FILM for ply in solids):
        yield codes.BARE_SHEET(*ids, u_value=total.u_value)
    insulation = [ply for ply in solids if ply.insulates]
    if total.spread > _WIDEST_BOUNDS or any(names_metal_frame(ply.material) for ply in insulation):
        yield codes.BRIDGED_INSULATION(*ids)
    for key in layering.workmanship.stated:
        if key == "cavity_openings" and not any(ply.air for ply in layering.plies):
            yield codes.IDLE_CORRECTION(*ids, key=key, needs=Message("envelope.air_layer"))
        elif key != "cavity_openings" and not any(ply.insulates for ply in layering.plies):
            yield codes.IDLE_CORRECTION(*ids, key=key, needs=Message("envelope.insulation"))


def _unknown_materials(solids: list[Ply], instead: Message | None = None) -> tuple[Notice, ...]:
    """`instead` says what is used where the guesses at the layers are not."""

    def finding(ply: Ply, element: str) -> Notice:
        code = codes.DOUBTFUL_MATERIAL if ply.doubt else codes.UNKNOWN_MATERIAL
        taken_as = None if ply.doubt else fallback_material().name
        fallback = instead or Message("envelope.guessed", material=taken_as, conductivity=ply.conductivity)
        return code(element, material=ply.material.strip(), doubt=ply.doubt, fallback=fallback)

    return tuple(
        finding(ply, ply.element)
        for ply in solids
        if ply.element and ply.material.strip() and ply.conductivity_source == "assumption" and ply.thickness >= FILM
    )


def _basis(layering: _Layering) -> Provenance:
    declared = [one.element for one in layering.declared]
    solids = [ply for ply in layering.undeclared if not ply.air and ply.thickness >= FILM]
    if not solids and not declared:
        solids = [ply for ply in layering.undeclared if not ply.air and ply.conductivity_source != "assumption"]
    frames = [ply.framing for ply in layering.undeclared if ply.framing and ply.framing.value > 0]
    values = [element.u_value for element in declared if element.u_value]
    sources: list[Source] = [value.source for value in (*values, *frames)]
    if any(ply.thickness_is_guess for ply in solids):
        return Provenance("assumption", Message("envelope.shared_thickness"))
    if any(ply.doubt for ply in solids):
        return Provenance("assumption", Message("envelope.doubtful_layers"))
    if any(ply.conductivity_source == "assumption" for ply in solids):
        return Provenance("assumption", Message("envelope.unknown_layers", material=fallback_material().name))
    notes: list[Text] = [value.note or Message("envelope.declared") for value in values]
    if any(element.u_value_is_bare for element in declared):
        notes.append(Message("envelope.surfaces_added"))
    if any(one.findings for one in layering.declared):
        notes.append(Message("envelope.air_layers"))
    if solids or not declared:
        notes.append(Message("envelope.from_layers"))
    notes += [frame.note for frame in frames]
    if layering.workmanship.stated:
        notes.append(Message("envelope.workmanship", keys=tuple(layering.workmanship.stated)))
    return Provenance(
        weakest(sources + [ply.conductivity_source for ply in solids]),
        Message("common.clauses", items=tuple(dict.fromkeys(notes))),
    )
