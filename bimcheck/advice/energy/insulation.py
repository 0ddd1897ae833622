"""More insulation on walls, roofs and floors: where it goes, the U-value that it gives, and what it costs in sound."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from math import ceil, floor
from typing import Any, Literal

from bimcheck.advice.energy.proposal import Proposal, on_elements
from bimcheck.advice.recommendation import quoted_name
from bimcheck.common.messages import Message
from bimcheck.design import Design
from bimcheck.design.elements import Elements, ResolvedElement, ResolvedLayer
from bimcheck.design.orientation import flow_through
from bimcheck.design.overrides import layer_of
from bimcheck.design.places import ranks_by_place
from bimcheck.design.plies import filling_of, ids_in, leaf_plies
from bimcheck.design.rooms import SLIVER, Room, is_party, unheated_beyond
from bimcheck.library import Library
from bimcheck.model.building import Surface
from bimcheck.model.provenance import Input
from bimcheck.predict.elements.build_up import build_up_of
from bimcheck.predict.elements.insulation import insulation
from bimcheck.predict.elements.ratings import airborne
from bimcheck.predict.envelope.transmittance import transmittance
from bimcheck.project.edits import Edit
from bimcheck.project.selection import tidy

Position = Literal["wall", "roof", "floor"]

_POSITIONS: dict[str, Position] = {"horizontal": "wall", "up": "roof", "down": "floor"}
_PROBE = 1.0  # W/(m²K); any U-value would do
_THINNEST_INSULATION = 0.02  # m; thinner layers are there against impact sound
_MOST_NAMED = 2
_AUDIBLE = 0.5  # dB, of an element


@dataclass(frozen=True)
class InsulationSystem:
    """A way to insulate. The cover's own resistance is left out, which errs on the safe side."""

    text: Message
    material: ResolvedLayer
    place: Literal["inside", "outside", "beside"]
    """`beside` is against the insulation that is there."""
    cover: tuple[ResolvedLayer, ...] = ()

    def resistance(self, centimetres: int) -> float:
        assert self.material.conductivity
        return centimetres / 100 / self.material.conductivity.value


@dataclass(frozen=True, eq=False)
class Candidate:
    """Elements of one construction, U-value and sound insulation. `surface` stands for them all."""

    name: Message
    position: Position
    elements: tuple[str, ...]
    surface: Surface
    u_value: float
    """Of the whole build-up, with no allowance for the ground or for an unheated space."""
    own_resistance: float
    """The element's part of 1/U, with the surface resistances."""
    assumed: bool
    method: InsulationSystem

    def reaching(self, u_value: float) -> int:
        """The centimetres that bring the build-up to a U-value."""
        return max(0, ceil(round((1 / u_value - 1 / self.u_value) / self.method.resistance(1), 6)))

    def own_u_value(self, centimetres: int) -> float:
        """Of the element with that much more insulation."""
        return round(1 / (self.own_resistance + self.method.resistance(centimetres)), 4)


def candidates(design: Design, among: Collection[str] | None = None) -> list[Candidate]:
    """Those of some elements, or else of all that part heated rooms from the cold. The largest comes first."""
    faces: dict[str, list[tuple[Surface, Room]]] = defaultdict(list)
    heated = {key: room for key, room in design.rooms.items() if room.heated}
    for room in map(heated.__getitem__, ranks_by_place(heated, design.true_north.value)):
        for surface in room.shape.surfaces:
            is_built = surface.element in design.elements and surface.element in (x.element for x in surface.build_up)
            is_opaque = is_built and not filling_of(surface, design.elements)
            is_wanted = is_cold(surface, design) if among is None else surface.element in among
            if is_opaque and is_wanted and surface.kind != "virtual" and surface.beyond != "solid":
                faces[surface.element or ""].append((surface, room))
    alike: dict[object, list[Candidate]] = defaultdict(list)
    for own in faces.values():
        surface, room = max(own, key=lambda face: _rank(face[0], face[1], design, worst=among is not None))
        if (among is not None or surface.inner_area >= SLIVER) and (one := _construction(surface, room, design)):
            sound = insulation(surface, design.elements, design.project.acoustics).atr
            figures = (round(one.u_value, 3), round(one.own_resistance, 2), round(sound))
            layers = tuple((layer.material, layer.thickness) for layer in design.elements[one.elements[0]].layers)
            alike[layers, one.position, one.method.text, surface.beyond, figures].append(one)
    groups = sorted(alike.values(), key=lambda own: -sum(s.outer_area for c in own for s, _ in faces[c.elements[0]]))
    return list(map(_merged, groups))


def _rank(surface: Surface, room: Room, design: Design, worst: bool) -> tuple[bool, float, float]:
    """An element is known by its largest face, or, where it fails a limit, by its `worst` one."""
    is_limited = is_cold(surface, design) or is_party(surface, room, design.rooms)
    counts = worst and is_limited and surface.inner_area >= SLIVER
    value = transmittance(surface, room, design.rooms, design.elements) if counts else None
    return is_cold(surface, design), round(value.u_value, 2) if value else 0.0, round(surface.inner_area, 1)


def is_cold(surface: Surface, design: Design) -> bool:
    """Whether outdoors, the ground or an unheated space lies beyond."""
    return surface.beyond in ("outside", "ground") or unheated_beyond(surface, design.rooms) is not None


def insulating(thicknesses: Mapping[Candidate, int], design: Design) -> Proposal:
    """So many centimetres on each construction. The edits carry any loss of sound insulation, and credit no gain."""
    edits: list[Edit] = []
    each, losses = [], []
    for one, centimetres in thicknesses.items():
        values: dict[str, Any] = {"u_value": one.own_u_value(centimetres)}
        if lowered := _lowered_rating(one, centimetres, design):
            loss, values["rating"] = lowered
            losses.append((loss, one))
        added = Message("energy_advice.added", centimetres=centimetres, system=one.method.text)
        edits += on_elements(one.elements, design, added, **values)
        each.append(
            Message("energy_advice.added_to", added=added, name=one.name, u_value=one.u_value, assumed=one.assumed)
        )
    if len(each) > _MOST_NAMED + 1:
        each[_MOST_NAMED:] = [Message("energy_advice.more", count=len(each) - _MOST_NAMED)]
    heard = (
        Message("energy_advice.loss", name=one.name, loss=loss)
        for loss, one in sorted(losses, key=lambda item: -item[0])
        if one.surface.beyond != "ground"
    )
    return Proposal(Message("common.items", items=tuple(each)), tuple(edits), bool(losses), next(heard, None))


def _merged(alike: Sequence[Candidate]) -> Candidate:
    largest = max(alike, key=lambda one: round(one.surface.inner_area, 1))
    others = sum(one.name != largest.name for one in alike)
    name = Message("energy_advice.alike", name=largest.name, others=others) if others else largest.name
    return replace(largest, name=name, elements=tuple(one.elements[0] for one in alike))


def _construction(surface: Surface, room: Room, design: Design) -> Candidate | None:
    element = design.elements[surface.element or ""]
    probe = replace(element, u_value=Input(_PROBE, "project"), u_value_is_bare=False)
    whole, probed = (
        transmittance(surface, room, design.rooms, elements)
        for elements in (design.elements, _with(probe, surface, design))
    )
    if not whole or not probed:
        return None
    own = max(0.1, 1 / whole.u_value - (1 / probed.u_value - 1 / _PROBE))
    position = _POSITIONS[flow_through(surface)]
    name, method = quoted_name(element), _method(element, surface, position, design)
    return Candidate(
        name, position, (element.id,), surface, whole.u_value, own, whole.basis.source == "assumption", method
    )


def _with(element: ResolvedElement, surface: Surface, design: Design) -> Elements:
    """The elements of a surface, with another in the place of one."""
    return {id_: design.elements[id_] for id_ in ids_in(surface) if id_ in design.elements} | {element.id: element}


def _method(element: ResolvedElement, surface: Surface, position: Position, design: Design) -> InsulationSystem:
    plies = [
        ply for leaf in surface.build_up if leaf.element == element.id for ply in leaf_plies(leaf, design.elements)
    ]
    present = {ply.material for ply in plies if ply.insulates and ply.thickness > _THINNEST_INSULATION}
    if layers := [one for one in element.layers if one.material in present and one.conductivity]:
        layer = max(layers, key=lambda one: one.thickness or 0.0)
        return InsulationSystem(
            Message("energy_advice.thicker", material=_described(layer, tidy(layer.material))), layer, "beside"
        )
    if position != "wall":
        foam = _layer("polyisocyanurate")
        return InsulationSystem(Message("energy_advice.boards", material=_described(foam, "PIR")), foam, "outside")
    if surface.beyond == "outside" and not any(ply.air for ply in plies):
        foam = _layer("expanded polystyrene")
        text = Message("energy_advice.outside", material=_described(foam, "EPS"))
        return InsulationSystem(text, foam, "outside", (_layer("lime render", 0.01),))
    foam, board = _layer("polyisocyanurate"), _layer("plasterboard", 0.0125)
    text = Message("energy_advice.inside", material=_described(foam, "PIR"))
    return InsulationSystem(text, foam, "inside", (board,))


def _described(layer: ResolvedLayer, name: str) -> Message:
    assert layer.conductivity
    return Message("energy_advice.material", name=name, conductivity=layer.conductivity.value)


@cache
def _layer(id_: str, thickness: float | None = None) -> ResolvedLayer:
    material = Library().material(id_)
    assert material
    return layer_of(id_, thickness, material, "library")


def _lowered_rating(one: Candidate, centimetres: int, design: Design) -> tuple[float, dict[str, float]] | None:
    """The loss in dB and the new rating, if a loss is predicted. A declared rating drops by as much."""
    element, settings = design.elements[one.surface.element or ""], design.project.acoustics
    surface, changed = _insulated(one.surface, element, one.method, centimetres / 100)
    before = airborne(build_up_of(one.surface, design.elements), settings)
    after = airborne(build_up_of(surface, _with(changed, surface, design)), settings)
    if not before or not after or (loss := before.rw + before.ctr - after.rw - after.ctr) < _AUDIBLE:
        return None
    atr = insulation(one.surface, design.elements, settings).atr - loss
    c, ctr = round(after.c, 1), round(after.ctr, 1)
    return loss, {"rw": floor(10 * (atr - ctr)) / 10, "c": c, "ctr": ctr}


def _insulated(
    surface: Surface, element: ResolvedElement, method: InsulationSystem, thickness: float
) -> tuple[Surface, ResolvedElement]:
    leaf = next(leaf for leaf in surface.build_up if leaf.element == element.id)
    layers: Sequence[ResolvedLayer] = element.layers or (ResolvedLayer("", None),)
    if method.place == "beside":
        layers = [_thicker(layer, thickness) if layer is method.material else layer for layer in layers]
    else:
        added = [replace(method.material, thickness=thickness), *method.cover]
        layers = [*layers, *added] if (method.place == "outside") != leaf.flipped else [*added[::-1], *layers]
    thicker = replace(leaf, thickness=leaf.thickness + thickness + sum(one.thickness or 0.0 for one in method.cover))
    build_up = tuple(thicker if other is leaf else other for other in surface.build_up)
    return replace(surface, build_up=build_up), replace(element, layers=tuple(layers))


def _thicker(layer: ResolvedLayer, more: float) -> ResolvedLayer:
    if not layer.thickness:  # it shares what the others leave, so it grows with its leaf
        return layer
    thickness, stiffness = layer.thickness + more, layer.dynamic_stiffness
    softer = replace(stiffness, value=stiffness.value * layer.thickness / thickness) if stiffness else None
    return replace(layer, thickness=thickness, dynamic_stiffness=softer)
