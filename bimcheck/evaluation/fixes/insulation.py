"""More insulation on walls, roofs and floors: where it goes, the U-value that it gives, and what it costs in sound."""

from collections import ChainMap, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from math import ceil, floor
from typing import Literal

from bimcheck.evaluation.build_up import filling_of, leaf_plies
from bimcheck.evaluation.design import Design
from bimcheck.evaluation.elements.construction import construction_of
from bimcheck.evaluation.elements.insulation import insulation
from bimcheck.evaluation.elements.prediction import airborne
from bimcheck.evaluation.envelope.transmittance import transmittance
from bimcheck.evaluation.fixes.proposal import Proposal
from bimcheck.evaluation.orientation import flow_through
from bimcheck.evaluation.rooms import SLIVER, Room, is_party, unheated_beyond
from bimcheck.evaluation.words import quoted_name
from bimcheck.library import Library
from bimcheck.library.overrides import layer_of
from bimcheck.model.building import Element, Layer, Sourced, Surface
from bimcheck.project.selection import tidy
from bimcheck.results.figures import figure

Position = Literal["wall", "roof", "floor"]

_POSITIONS: dict[str, Position] = {"horizontal": "wall", "up": "roof", "down": "floor"}
_PROBE = 1.0  # W/(m²K); any U-value would do
_THINNEST_INSULATION = 0.02  # m; thinner layers are there against impact sound
_MOST_NAMED = 2
_AUDIBLE = 0.5  # dB, of an element


@dataclass(frozen=True)
class Method:
    """A way to insulate. The cover's own resistance is left out, which errs on the safe side."""

    words: str
    material: Layer
    place: Literal["inside", "outside", "beside"]
    """`beside` is against the insulation that is there."""
    cover: tuple[Layer, ...] = ()

    def resistance(self, centimetres: int) -> float:
        assert self.material.conductivity
        return centimetres / 100 / self.material.conductivity.value


@dataclass(frozen=True, eq=False)
class Construction:
    """Elements of one make, U-value and sound insulation. `surface` stands for them all."""

    name: str
    position: Position
    elements: tuple[str, ...]
    surface: Surface
    u_value: float
    """Of the whole build-up, with no allowance for the ground or for an unheated space."""
    own_resistance: float
    """The element's part of 1/U, with the surface resistances."""
    assumed: bool
    method: Method

    def reaching(self, u_value: float) -> int:
        """The centimetres that bring the build-up to a U-value."""
        return max(0, ceil(round((1 / u_value - 1 / self.u_value) / self.method.resistance(1), 6)))

    def own_u_value(self, centimetres: int) -> float:
        """Of the element with that much more insulation."""
        return round(1 / (self.own_resistance + self.method.resistance(centimetres)), 4)


def constructions(design: Design, among: Collection[str] | None = None) -> list[Construction]:
    """Those of some elements, or else of all that part heated rooms from the cold. The largest comes first."""
    faces: dict[str, list[tuple[Surface, Room]]] = defaultdict(list)
    for room in (room for room in design.rooms.values() if room.heated):
        for surface in room.shape.surfaces:
            is_built = surface.element in design.elements and surface.element in (x.element for x in surface.build_up)
            is_opaque = is_built and not filling_of(surface, design.elements)
            is_wanted = is_cold(surface, design) if among is None else surface.element in among
            if is_opaque and is_wanted and surface.kind != "virtual" and surface.beyond != "solid":
                faces[surface.element or ""].append((surface, room))
    alike: dict[object, list[Construction]] = defaultdict(list)
    for own in faces.values():
        surface, room = max(own, key=lambda face: _rank(face[0], face[1], design, worst=among is not None))
        if (among is not None or surface.inner_area >= SLIVER) and (one := _construction(surface, room, design)):
            sound = insulation(surface, design.elements, design.project.acoustics).atr
            figures = (round(one.u_value, 3), round(one.own_resistance, 2), round(sound))
            make = tuple((layer.material, layer.thickness) for layer in design.elements[one.elements[0]].layers)
            alike[make, one.position, one.method.words, surface.beyond, figures].append(one)
    groups = sorted(alike.values(), key=lambda own: -sum(s.outer_area for c in own for s, _ in faces[c.elements[0]]))
    return list(map(_merged, groups))


def _rank(surface: Surface, room: Room, design: Design, worst: bool) -> tuple[bool, float, float]:
    """An element is known by its largest face, or, where it fails a limit, by its `worst` one."""
    is_limited = is_cold(surface, design) or is_party(surface, room, design.rooms)
    counts = worst and is_limited and surface.inner_area >= SLIVER
    value = transmittance(surface, room, design.rooms, design.elements) if counts else None
    return is_cold(surface, design), round(value.u_value, 2) if value else 0.0, surface.inner_area


def is_cold(surface: Surface, design: Design) -> bool:
    """Whether outdoors, the ground or an unheated space lies beyond."""
    return surface.beyond in ("outside", "ground") or unheated_beyond(surface, design.rooms) is not None


def insulating(thicknesses: Mapping[Construction, int], design: Design) -> Proposal:
    """So many centimetres on each construction. The lines carry any loss of sound insulation, and credit no gain."""
    lines, each, losses = "[elements]\n", [], []
    for one, centimetres in thicknesses.items():
        value = f"u_value = {one.own_u_value(centimetres):g}"
        if lowered := _lowered_rating(one, centimetres, design):
            loss, rating = lowered
            value += f", rating = {rating}"
            losses.append((loss, one))
        words = f"{centimetres} cm {one.method.words}"
        lines += f"# {words}\n{design.entries(dict.fromkeys(one.elements, f'{{ {value} }}'))}"
        each.append(f"{words} for {one.name} (now U {one.u_value:.2f}{', assumed' * one.assumed})")
    if len(each) > _MOST_NAMED + 1:
        each[_MOST_NAMED:] = [f"the lines give {len(each) - _MOST_NAMED} more constructions"]
    heard = [(loss, one.name) for loss, one in losses if one.surface.beyond != "ground"]
    most, name = max(heard, default=(0.0, ""))
    worst = f"The R_Atr of {name} may drop by {figure(most)} dB." if heard else ""
    return Proposal("; ".join(each), lines, audible=bool(losses), loss=worst)


def _merged(alike: Sequence[Construction]) -> Construction:
    largest = max(alike, key=lambda one: one.surface.inner_area)
    others = sum(one.name != largest.name for one in alike)
    name = f"{largest.name} and {others} like it" if others else largest.name
    return replace(largest, name=name, elements=tuple(one.elements[0] for one in alike))


def _construction(surface: Surface, room: Room, design: Design) -> Construction | None:
    element = design.elements[surface.element or ""]
    probe = replace(element, u_value=Sourced(_PROBE, "project"), u_value_is_bare=False)
    whole, probed = (
        transmittance(surface, room, design.rooms, elements)
        for elements in (design.elements, ChainMap({element.id: probe}, design.elements))
    )
    if not whole or not probed:
        return None
    own = max(0.1, 1 / whole.u_value - (1 / probed.u_value - 1 / _PROBE))
    position = _POSITIONS[flow_through(surface)]
    name, method = quoted_name(element), _method(element, surface, position, design)
    return Construction(
        name, position, (element.id,), surface, whole.u_value, own, whole.basis.source == "assumption", method
    )


def _method(element: Element, surface: Surface, position: Position, design: Design) -> Method:
    plies = [
        ply for leaf in surface.build_up if leaf.element == element.id for ply in leaf_plies(leaf, design.elements)
    ]
    present = {ply.material for ply in plies if ply.insulates and ply.thickness > _THINNEST_INSULATION}
    if layers := [one for one in element.layers if one.material in present and one.conductivity]:
        layer = max(layers, key=lambda one: one.thickness or 0.0)
        return Method(f"more of {_described(layer, tidy(layer.material))} in an unbroken layer", layer, "beside")
    if position != "wall":
        foam = _layer("polyisocyanurate")
        return Method(f"of {_described(foam, 'PIR')}", foam, "outside")
    if surface.beyond == "outside" and not any(ply.air for ply in plies):
        foam = _layer("expanded polystyrene")
        return Method(
            f"of {_described(foam, 'EPS')} outside under render", foam, "outside", (_layer("lime render", 0.01),)
        )
    foam, board = _layer("polyisocyanurate"), _layer("plasterboard", 0.0125)
    return Method(f"of {_described(foam, 'PIR')} inside behind plasterboard", foam, "inside", (board,))


def _described(layer: Layer, name: str) -> str:
    assert layer.conductivity
    return f"{name} (λ {layer.conductivity.value:.3g})"


@cache
def _layer(id_: str, thickness: float | None = None) -> Layer:
    material = Library().material(id_)
    assert material
    return layer_of(id_, thickness, material, "library")


def _lowered_rating(one: Construction, centimetres: int, design: Design) -> tuple[float, str] | None:
    """The loss in dB and the new rating as TOML, if a loss is predicted. A declared rating drops by as much."""
    element, settings = design.elements[one.surface.element or ""], design.project.acoustics
    surface, changed = _insulated(one.surface, element, one.method, centimetres / 100)
    before = airborne(construction_of(one.surface, design.elements), settings)
    after = airborne(construction_of(surface, {**design.elements, element.id: changed}), settings)
    if not before or not after or (loss := before.rw + before.ctr - after.rw - after.ctr) < _AUDIBLE:
        return None
    atr = insulation(one.surface, design.elements, settings).atr - loss
    c, ctr = round(after.c, 1), round(after.ctr, 1)
    return loss, f"{{ rw = {floor(10 * (atr - ctr)) / 10:g}, c = {c:g}, ctr = {ctr:g} }}"


def _insulated(surface: Surface, element: Element, method: Method, thickness: float) -> tuple[Surface, Element]:
    leaf = next(leaf for leaf in surface.build_up if leaf.element == element.id)
    layers: Sequence[Layer] = element.layers or (Layer("", None),)
    if method.place == "beside":
        layers = [_thicker(layer, thickness) if layer is method.material else layer for layer in layers]
    else:
        added = [replace(method.material, thickness=thickness), *method.cover]
        layers = [*layers, *added] if (method.place == "outside") != leaf.flipped else [*added[::-1], *layers]
    thicker = replace(leaf, thickness=leaf.thickness + thickness + sum(one.thickness or 0.0 for one in method.cover))
    build_up = tuple(thicker if other is leaf else other for other in surface.build_up)
    return replace(surface, build_up=build_up), replace(element, layers=tuple(layers))


def _thicker(layer: Layer, more: float) -> Layer:
    if not layer.thickness:  # it shares what the others leave, so it grows with its leaf
        return layer
    thickness, stiffness = layer.thickness + more, layer.dynamic_stiffness
    softer = replace(stiffness, value=stiffness.value * layer.thickness / thickness) if stiffness else None
    return replace(layer, thickness=thickness, dynamic_stiffness=softer)
